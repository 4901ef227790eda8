/** Takes webhooks from a smee channel, for a machine that GitHub cannot reach. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Probot } from 'probot';
import { SmeeClient } from 'smee-client';
import { z } from 'zod';

const CONNECT_TIMEOUT_MS = 5000;

/** Anyone may post to a channel. The signature tells what GitHub sent. */
const delivery = z.object({
  'x-github-delivery': z.string(),
  'x-github-event': z.string(),
  'x-hub-signature-256': z.string(),
  body: z.unknown(),
});

export function createChannel(smeeUrl: string): Promise<string> {
  return SmeeClient.createChannel({ newChannelUrl: `${smeeUrl.replace(/\/+$/, '')}/new` });
}

/** Resolves after the first try at connecting, with a way to stop. It goes on trying for as long as the App runs. */
export async function listenToRelay(
  source: string,
  { webhooks, log }: Probot,
  retryMs: number,
): Promise<() => Promise<void>> {
  let client: SmeeClient | undefined;
  let isConnected: boolean | undefined;
  let retry: NodeJS.Timeout | undefined;
  const onOpen = (): void => {
    isConnected = true;
    log.info(`Taking webhooks from ${source}`);
  };
  const onError = (): void => {
    if (isConnected !== false)
      log.warn(`Cannot reach ${source} (WEBHOOK_PROXY_URL), so no webhook arrives. Trying again`);
    isConnected = false;
    // The client reconnects after a network fault, but not after an error page.
    clearTimeout(retry);
    retry = setTimeout(() => void (isConnected || connect()), retryMs);
  };
  const connect = async (): Promise<unknown> => {
    await client?.stop();
    // The client's own forwarding ends the process on a post without a body, and a stopped client switches it back on.
    client = new SmeeClient({ source, target: source, forward: false, logger: { info() {}, error() {} } });
    client.onopen = onOpen;
    client.onerror = onError;
    // Probot logs a wrong signature and a handler's failure itself.
    client.onmessage = ({ data }) => void receive(webhooks, String(data)).catch(() => undefined);
    return client.start().catch(() => undefined);
  };
  await Promise.race([connect(), sleep(CONNECT_TIMEOUT_MS, undefined, { ref: false })]);
  return async () => {
    clearTimeout(retry);
    await client?.stop();
  };
}

async function receive(webhooks: Probot['webhooks'], message: string): Promise<void> {
  const event = delivery.parse(JSON.parse(message));
  await webhooks.verifyAndReceive({
    id: event['x-github-delivery'],
    name: event['x-github-event'],
    signature: event['x-hub-signature-256'],
    payload: JSON.stringify(event.body),
  });
}
