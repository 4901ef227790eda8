/** `initlint doctor`: tries the App's configuration against GitHub and Redis. It only reads, and makes no token. */
import { Probot } from 'probot';
import type { Client } from '../../github/client.js';
import { RateLimited, statusOf } from '../../github/errors.js';
import { messageOf } from '../../util/errors.js';
import {
  ConfigError,
  needsSetUp,
  readQueueConfig,
  readServerConfig,
  type Environment,
  type ServerConfig,
} from '../config.js';
import { clientMakerOf } from '../installations.js';
import { checkInstallations, checkRegistration, type RegisteredApp } from './registration.js';
import { checkRedis } from './redis.js';
import { failed, passed, type Diagnosis } from './result.js';
import { checkDeliveries, checkWebhook } from './webhooks.js';

export async function diagnose(env: Environment): Promise<Diagnosis[]> {
  const [github, queue] = await Promise.all([
    checkGitHub(env).catch(wrongVariables),
    checkQueue(env).catch(wrongVariables),
  ]);
  // Both read the queue's variables, so both may complain of them.
  return [...github, ...queue.filter(({ text }) => !github.some((result) => result.text === text))];
}

function wrongVariables(error: unknown): Diagnosis[] {
  if (!(error instanceof ConfigError)) throw error;
  return error.message.split('\n').map((line) => failed(line, 'Set it in the environment, or in .env in this folder.'));
}

async function checkQueue(env: Environment): Promise<Diagnosis[]> {
  const { redisUrl } = readQueueConfig(env);
  return redisUrl
    ? checkRedis(redisUrl)
    : [passed('Redis is not used: REDIS_URL is not set, so run one process only.')];
}

async function checkGitHub(env: Environment): Promise<Diagnosis[]> {
  if (needsSetUp(env)) {
    const remedy = 'Run `initlint serve` and open the link that it prints, or run this in the folder that holds .env.';
    return [failed('The App is not registered: APP_ID and PRIVATE_KEY are not set.', remedy)];
  }
  const config = readServerConfig(env);
  const client = (await clientMakerOf(new Probot({ ...config.probot, logLevel: 'fatal', sentryDsn: undefined })))();
  let app: RegisteredApp;
  try {
    app = (await client.rest.apps.getAuthenticated()).data as RegisteredApp;
  } catch (error) {
    return [keyFailure(error, config)];
  }
  return [
    passed(`The key works: ${config.github.apiUrl} knows it as the App ${app.slug} (${app.id}).`),
    ...(await checkApp(client, app, config)),
  ];
}

async function checkApp(client: Client, app: RegisteredApp, config: ServerConfig): Promise<Diagnosis[]> {
  const { apps } = client.rest;
  const organization = app.owner?.type === 'Organization' ? `/organizations/${app.owner.login}` : '';
  const settingsUrl = `${config.github.webUrl}${organization}/settings/apps/${app.slug}`;
  const unread = (what: string) => (error: unknown) => [
    failed(`GitHub did not tell ${what}: ${messageOf(error)}`, `Try again, or look at ${settingsUrl}`),
  ];
  const results = await Promise.all([
    apps
      .getWebhookConfigForApp()
      .then(({ data }) => checkWebhook(data, config, settingsUrl), unread('where webhooks go')),
    apps
      .listWebhookDeliveries({ per_page: 20 })
      .then(({ data }) => checkDeliveries(data, config, settingsUrl), unread('how the latest deliveries ended')),
    client
      .paginate(apps.listInstallations, { per_page: 100 })
      .then((all) => checkInstallations(all, app), unread('where the App is installed')),
  ]);
  return [...checkRegistration(app, settingsUrl), ...results.flat()];
}

function keyFailure(error: unknown, { github, probot }: ServerConfig): Diagnosis {
  const answer = messageOf(error);
  if (error instanceof RateLimited) return failed(`The key could not be tried. ${answer}`, 'Try again then.');
  if (statusOf(error) !== 401 && statusOf(error) !== 404) {
    return failed(
      `The key could not be tried at ${github.apiUrl}: ${answer}`,
      "Check this machine's network, and GHE_HOST and GHE_PROTOCOL.",
    );
  }
  return failed(
    `${github.apiUrl} does not accept the key for APP_ID ${probot.appId}: ${answer}`,
    "Check APP_ID, GHE_HOST and this machine's clock. If they are right, generate a private key on the App's settings page, and put it in PRIVATE_KEY or PRIVATE_KEY_PATH.",
  );
}
