/** Where GitHub sends the App's webhooks, and how that went. */
import { groupBy } from '../../util/group-by.js';
import { mayReach } from '../addresses.js';
import type { SiteConfig } from '../config.js';
import { failed, noted, passed, withoutPassword, type Diagnosis } from './result.js';

interface Webhook {
  readonly url?: string;
  readonly content_type?: string;
  readonly secret?: string;
}

interface Delivery {
  readonly event: string;
  readonly status: string;
  readonly status_code: number;
  readonly delivered_at: string;
}

export function checkWebhook(
  { url, content_type, secret }: Webhook,
  config: SiteConfig,
  settingsUrl: string,
): Diagnosis[] {
  const results = [checkAddress(url, config, settingsUrl)];
  if (url && !secret)
    results.push(
      failed(
        'The webhook has no secret, so every delivery is refused.',
        `Enter the value of WEBHOOK_SECRET at ${settingsUrl}`,
      ),
    );
  if (content_type === 'form')
    results.push(failed('Webhooks are sent as a form.', 'Set content_type to json, with PATCH /app/hook/config.'));
  return results;
}

function checkAddress(url: string | undefined, config: SiteConfig, settingsUrl: string): Diagnosis {
  const { github, webhookPath, webhookProxy } = config;
  const change = `Set the webhook URL at ${settingsUrl} to ${webhookProxy ? withoutPassword(webhookProxy) : `this server's public address, ending in ${webhookPath}`}`;
  if (!url || !URL.canParse(url)) return failed('The App has no webhook URL.', change);
  const fact = `Webhooks go to ${withoutPassword(url)}`;
  const { hostname, pathname } = new URL(url);
  if (webhookProxy) {
    const isSame = url.replace(/\/$/, '') === webhookProxy.replace(/\/$/, '');
    if (isSame) return passed(`${fact}, the relay that this server listens to.`);
    return failed(`${fact}, but WEBHOOK_PROXY_URL names another address.`, `${change}, or unset WEBHOOK_PROXY_URL.`);
  }
  if (hostname === 'smee.io')
    return failed(`${fact}, a relay that this server does not listen to.`, 'Set WEBHOOK_PROXY_URL to that address.');
  if (!mayReach(github, url))
    return failed(
      `${fact}, which GitHub cannot reach.`,
      `${change}, or to a smee channel that WEBHOOK_PROXY_URL names too.`,
    );
  if (pathname === '/' || pathname === webhookPath) return passed(`${fact}.`);
  return noted(
    `${fact}, but this server takes them at ${webhookPath}.`,
    `Unless a proxy changes the path, set WEBHOOK_PATH to ${pathname}`,
  );
}

/** `deliveries` are newest first. */
export function checkDeliveries(deliveries: readonly Delivery[], config: SiteConfig, settingsUrl: string): Diagnosis[] {
  const [latest] = deliveries;
  if (!latest)
    return [
      noted(
        'GitHub lists no recent delivery.',
        `Push to a pull request and run this again. If there is still none, tick "Active" at ${settingsUrl}`,
      ),
    ];
  const failures = deliveries.filter(({ status_code }) => status_code < 200 || status_code > 299);
  const recent = `the latest ${deliveries.length === 1 ? 'delivery' : `${deliveries.length} deliveries`}`;
  if (failures.length === 0) {
    const receiver = config.webhookProxy ? 'The relay' : 'The server';
    const caveat = config.webhookProxy ? " Only the App's log shows what came through it." : '';
    return [passed(`${receiver} accepted ${recent}, last ${latest.event} at ${latest.delivered_at}.${caveat}`)];
  }
  return [...groupBy(failures, ({ status_code }) => status_code)].map(([code, alike]) => {
    const [{ status, event, delivered_at } = latest] = alike;
    const text = `${alike.length} of ${recent} failed with ${code || 'no answer'} (${status}), last ${event} at ${delivered_at}.`;
    const remedy = remedyFor(code, config, settingsUrl);
    if (alike.includes(latest)) return failed(text, remedy);
    return noted(text, `The newest did not, and the catch-up finds what was missed. If it comes back: ${remedy}`);
  });
}

function remedyFor(code: number, { webhookPath }: SiteConfig, settingsUrl: string): string {
  if (code === 400 || code === 401) return `Make WEBHOOK_SECRET the same as the secret at ${settingsUrl}`;
  if (code === 403) return 'Finish the set-up, or let GitHub through the firewall or proxy in front of the server.';
  if (code === 500) return "Read the App's log. It answers 500 while Redis is away.";
  if (code >= 300 && code < 500)
    return `Set the webhook URL at ${settingsUrl} to the server's exact address, ending in ${webhookPath}`;
  return 'Start the server, and check that its address and certificate are good from outside. In a container it needs HOST=0.0.0.0.';
}
