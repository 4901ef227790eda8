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
  // The client's own forwarding ends the process on a post without a body, so it only listens.
  const client = new SmeeClient({ source, target: source, forward: false, logger: { info() {}, error() {} } });
  let isConnected: boolean | undefined;
  let retry: NodeJS.Timeout | undefined;
  const connect = async (): Promise<unknown> => {
    await client.stop();
    return client.start().catch(() => undefined);
  };
  client.onopen = () => {
    isConnected = true;
    log.info(`Taking webhooks from ${source}`);
  };
  client.onerror = () => {
    if (isConnected !== false)
      log.warn(`Cannot reach ${source} (WEBHOOK_PROXY_URL), so no webhook arrives. Trying again`);
    isConnected = false;
    // The client reconnects after a network fault, but not after an error page.
    clearTimeout(retry);
    retry = setTimeout(() => void (isConnected || connect()), retryMs);
  };
  client.onmessage = ({ data }) => {
    // Probot logs a wrong signature and a handler's failure itself.
    receive(webhooks, String(data)).catch(() => undefined);
  };
  await Promise.race([connect(), sleep(CONNECT_TIMEOUT_MS, undefined, { ref: false })]);
  return () => {
    clearTimeout(retry);
    return client.stop();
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
