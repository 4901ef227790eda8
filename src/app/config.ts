import { createPrivateKey } from 'node:crypto';
import { getPrivateKey } from '@probot/get-private-key';
import type { Options } from 'probot';
import { z } from 'zod';
import { messageOf } from '../util/errors.js';

type Environment = Readonly<Record<string, string | undefined>>;

/** The environment is wrong. The message says how to mend it, and holds no secret. */
export class ConfigError extends Error {}

export interface QueueConfig {
  readonly redisUrl: string | undefined;
  readonly isWorker: boolean;
}

export interface ServerConfig extends QueueConfig {
  readonly probot: Options;
  readonly host: string | undefined;
  readonly port: number;
  readonly webhookPath: string;
  readonly webhookProxy: string | undefined;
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

const serverVariables = z.object({
  APP_ID: z.string("is not set; it is the number on the App's settings page").regex(/^\d+$/, 'must be a number'),
  WEBHOOK_SECRET: z.string("is not set; without it anyone could send events. Use the secret from the App's settings"),
  WEBHOOK_PATH: z.string().startsWith('/', 'must start with /').default('/api/github/webhooks'),
  WEBHOOK_PROXY_URL: z.url('must be a URL').optional(),
  HOST: z.string().optional(),
  PORT: z.coerce.number('must be a number').pipe(z.int().min(1).max(65_535, 'must be at most 65535')).default(3000),
  GHE_HOST: z
    .string()
    .regex(/^[^/]+$/, 'must be a host name, such as github.example.com')
    .optional(),
  GHE_PROTOCOL: oneOf('https', 'http').default('https'),
  LOG_LEVEL: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').default('info'),
  LOG_FORMAT: oneOf('json', 'pretty').optional(),
});

export function readQueueConfig(env: Environment): QueueConfig {
  const { REDIS_URL: redisUrl, INITLINT_ROLE: role } = parse(queueVariables, env);
  if (role !== 'all' && !redisUrl) throw new ConfigError(`INITLINT_ROLE=${role} needs REDIS_URL, to share the queue.`);
  return { redisUrl, isWorker: role !== 'web' };
}

/** Whether the App has yet to be registered, which Probot's set-up page does. */
export function needsSetUp(env: Environment): boolean {
  return !env.APP_ID && !env.PRIVATE_KEY && !env.PRIVATE_KEY_PATH && env.NODE_ENV !== 'production';
}

/** Probot's variables, checked: Probot itself falls back on a public webhook secret and starts with a broken key. */
export function readServerConfig(env: Environment): ServerConfig {
  const variables = parse(serverVariables, env);
  const { GHE_HOST, GHE_PROTOCOL, LOG_FORMAT } = variables;
  return {
    ...readQueueConfig(env),
    host: variables.HOST,
    port: variables.PORT,
    webhookPath: variables.WEBHOOK_PATH,
    webhookProxy: variables.WEBHOOK_PROXY_URL,
    probot: {
      appId: variables.APP_ID,
      privateKey: readPrivateKey(env),
      secret: variables.WEBHOOK_SECRET,
      baseUrl: GHE_HOST && `${GHE_PROTOCOL}://${GHE_HOST}/api/v3`,
      // Probot's type lacks `silent`, which its logger takes.
      logLevel: variables.LOG_LEVEL as Options['logLevel'],
      logFormat: LOG_FORMAT ?? (env.NODE_ENV === 'production' ? 'json' : 'pretty'),
      logLevelInString: env.LOG_LEVEL_IN_STRING === 'true',
      logMessageKey: env.LOG_MESSAGE_KEY,
      sentryDsn: env.SENTRY_DSN,
    },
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
