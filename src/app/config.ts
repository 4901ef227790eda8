import { createPrivateKey } from 'node:crypto';
import { existsSync } from 'node:fs';
import { getPrivateKey } from '@probot/get-private-key';
import type { Options } from 'probot';
import { z } from 'zod';
import { messageOf } from '../util/errors.js';
import { githubAt, type GitHubAddress } from './addresses.js';

export type Environment = Readonly<Record<string, string | undefined>>;

export const ENV_FILE = '.env';

/** The environment is wrong. The message says how to mend it, and holds no secret. */
export class ConfigError extends Error {}

export interface QueueConfig {
  readonly redisUrl: string | undefined;
  readonly isWorker: boolean;
}

/** What the App and its set-up page both need. */
export interface SiteConfig {
  readonly github: GitHubAddress;
  readonly host: string;
  readonly port: number;
  readonly webhookPath: string;
  readonly webhookProxy: string | undefined;
}

export interface ServerConfig extends SiteConfig, QueueConfig {
  readonly probot: Options;
}

export interface SetUpConfig extends SiteConfig {
  readonly organization: string | undefined;
  /** Where the world reaches this server. Undefined: where the operator's browser does. */
  readonly publicUrl: string | undefined;
  /** The server that makes relay channels. Undefined where none is wanted. */
  readonly smeeUrl: string | undefined;
}

const oneOf = <const Values extends readonly string[]>(
  ...values: Values
): z.ZodEnum<z.core.util.ToEnum<Values[number]>> => z.enum(values, `must be one of ${values.join(', ')}`);

const queueVariables = z.object({
  REDIS_URL: z
    .string()
    .regex(/^rediss?:\/\//, 'must start with redis:// or rediss://')
    .optional(),
  INITLINT_ROLE: oneOf('all', 'web', 'worker').default('all'),
});

const webUrl = z.url({ protocol: /^https?$/, error: 'must be a URL that starts with https:// or http://' });

const siteVariables = z.object({
  WEBHOOK_PATH: z.string().startsWith('/', 'must start with /').default('/api/github/webhooks'),
  WEBHOOK_PROXY_URL: webUrl.optional(),
  HOST: z.string().default('localhost'),
  PORT: z.coerce.number('must be a number').pipe(z.int().min(1).max(65_535, 'must be at most 65535')).default(3000),
  GHE_HOST: z
    .string()
    .regex(/^[^/]+$/, 'must be a host name, such as github.example.com')
    .optional(),
  GHE_PROTOCOL: oneOf('https', 'http').default('https'),
  LOG_LEVEL: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  LOG_FORMAT: oneOf('json', 'pretty').optional(),
});

const serverVariables = siteVariables.extend({
  APP_ID: z.string("is not set; it is the number on the App's settings page").regex(/^\d+$/, 'must be a number'),
  WEBHOOK_SECRET: z.string("is not set; without it anyone could send events. Use the secret from the App's settings"),
});

const setUpVariables = siteVariables.extend({
  GH_ORG: z.string().optional(),
  NO_SMEE_SETUP: z.string().optional(),
  INITLINT_PUBLIC_URL: webUrl.optional(),
  INITLINT_SMEE_URL: webUrl.default('https://smee.io'),
});

/** Adds the variables of the working folder's .env to those that are not set. */
export function loadEnvironment(): Environment {
  if (existsSync(ENV_FILE)) process.loadEnvFile(ENV_FILE);
  return process.env;
}

export function readQueueConfig(env: Environment): QueueConfig {
  const { REDIS_URL: redisUrl, INITLINT_ROLE: role } = parse(queueVariables, env);
  if (role !== 'all' && !redisUrl) throw new ConfigError(`INITLINT_ROLE=${role} needs REDIS_URL, to share the queue.`);
  return { redisUrl, isWorker: role !== 'web' };
}

/** Whether the App has yet to be registered, which the set-up page does. */
export function needsSetUp(env: Environment): boolean {
  return !env.APP_ID && !env.PRIVATE_KEY && !env.PRIVATE_KEY_PATH && env.NODE_ENV !== 'production';
}

export function readSetUpConfig(env: Environment): SetUpConfig {
  // The App starts straight after the set-up, so a wrong variable of its own is better found now.
  readQueueConfig(env);
  const variables = parse(setUpVariables, env);
  return {
    ...siteOf(variables),
    organization: variables.GH_ORG,
    publicUrl: variables.INITLINT_PUBLIC_URL?.replace(/\/+$/, ''),
    smeeUrl: variables.NO_SMEE_SETUP === 'true' ? undefined : variables.INITLINT_SMEE_URL,
  };
}

/** Probot's variables, checked: Probot itself falls back on a public webhook secret and starts with a broken key. */
export function readServerConfig(env: Environment): ServerConfig {
  const variables = parse(serverVariables, env);
  const site = siteOf(variables);
  return {
    ...readQueueConfig(env),
    ...site,
    probot: {
      appId: variables.APP_ID,
      privateKey: readPrivateKey(env),
      secret: variables.WEBHOOK_SECRET,
      baseUrl: site.github.apiUrl,
      // Probot's type lacks `silent`, which its logger takes.
      logLevel: variables.LOG_LEVEL as Options['logLevel'],
      logFormat: variables.LOG_FORMAT ?? (env.NODE_ENV === 'production' ? 'json' : 'pretty'),
      logLevelInString: env.LOG_LEVEL_IN_STRING === 'true',
      logMessageKey: env.LOG_MESSAGE_KEY,
      sentryDsn: env.SENTRY_DSN,
    },
  };
}

function siteOf(variables: z.infer<typeof siteVariables>): SiteConfig {
  return {
    github: githubAt(variables.GHE_HOST, variables.GHE_PROTOCOL),
    host: variables.HOST,
    port: variables.PORT,
    webhookPath: variables.WEBHOOK_PATH,
    webhookProxy: variables.WEBHOOK_PROXY_URL,
  };
}

/** A variable that is set to nothing counts as not set. */
function parse<Variables>(schema: z.ZodType<Variables>, env: Environment): Variables {
  const result = schema.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (result.success) return result.data;
  throw new ConfigError(result.error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join('\n'));
}

function readPrivateKey(env: Environment): string {
  const origin = env.PRIVATE_KEY ? 'PRIVATE_KEY' : env.PRIVATE_KEY_PATH ? 'PRIVATE_KEY_PATH' : 'The .pem file';
  const remedy = "Generate a private key on the App's settings page, and give the whole .pem file.";
  let key: string | null;
  try {
    key = getPrivateKey({ env });
    if (key && createPrivateKey(key).asymmetricKeyType !== 'rsa') throw new Error('it is not an RSA key');
  } catch (error) {
    const cause = messageOf(error).replace('[@probot/get-private-key] ', '');
    throw new ConfigError(`${origin} gives no usable private key (${cause}). ${remedy}`);
  }
  if (!key) throw new ConfigError(`Neither PRIVATE_KEY nor PRIVATE_KEY_PATH is set. ${remedy}`);
  return key;
}
