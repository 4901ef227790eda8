/** The two ends of GitHub's manifest flow: what to register, and the credentials that come back. */
import { Octokit } from '@octokit/rest';
import { NO_LOG, wellBehaved } from '../../github/client.js';
import { messageOf } from '../../util/errors.js';
import { mayReach } from '../addresses.js';
import type { SetUpConfig } from '../config.js';
import { wantedManifest } from '../manifest.js';
import { createChannel } from '../relay.js';
import type { Offer } from './page.js';

/** The operator can mend this and go on. The message says how. */
export class SetUpProblem extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Registered {
  readonly variables: Readonly<Record<string, string>>;
  /** Where on GitHub the operator picks repositories. */
  readonly installUrl: string;
}

const PUBLIC_ADDRESS = 'set INITLINT_PUBLIC_URL to the address at which GitHub reaches this server';

export class Registration {
  private readonly manifest = wantedManifest();
  /** Made when the page first needs one. */
  private channel: string | undefined;

  constructor(private readonly config: SetUpConfig) {}

  /** `siteUrl` is where the operator's browser reached this server. */
  async offer(siteUrl: string, callbackPath: string, organization: string): Promise<Omit<Offer, 'key'>> {
    const { github, webhookPath, webhookProxy, publicUrl } = this.config;
    if (!/^[\w-]*$/.test(organization)) {
      throw new SetUpProblem(
        400,
        `"${organization}" is no organization's name. Give it as it stands in GitHub's address.`,
      );
    }
    const direct = this.manifest.hook_attributes?.url ?? (publicUrl ?? siteUrl) + webhookPath;
    const webhookUrl = webhookProxy ?? (mayReach(github, direct) ? direct : await this.relayInsteadOf(direct));
    return {
      organization,
      action: `${github.webUrl}${organization && `/organizations/${organization}`}/settings/apps/new`,
      manifest: {
        ...this.manifest,
        hook_attributes: { ...this.manifest.hook_attributes, url: webhookUrl },
        redirect_url: siteUrl + callbackPath,
      },
      webhookUrl,
      isRelayed: webhookUrl !== direct,
    };
  }

  async complete(code: string): Promise<Registered> {
    const client = wellBehaved(new Octokit({ baseUrl: this.config.github.apiUrl, userAgent: 'initlint', log: NO_LOG }));
    const { data: app } = await client.rest.apps.createFromManifest({ code }).catch((error: unknown) => {
      const remedy =
        'Reload this page. If that fails too, delete the App on GitHub and register again: its code is good once, for an hour.';
      throw new SetUpProblem(502, `GitHub did not hand over the App's key (${messageOf(error)}). ${remedy}`);
    });
    const relay = this.config.webhookProxy ?? this.channel;
    return {
      variables: {
        APP_ID: String(app.id),
        // One line, as every reader of such files takes it.
        PRIVATE_KEY: Buffer.from(app.pem).toString('base64'),
        WEBHOOK_SECRET: app.webhook_secret ?? '',
        ...(relay && { WEBHOOK_PROXY_URL: relay }),
      },
      installUrl: `${app.html_url}/installations/new`,
    };
  }

  private async relayInsteadOf(direct: string): Promise<string> {
    const { smeeUrl } = this.config;
    const problem = `GitHub cannot send webhooks to ${direct}`;
    const remedies = `${PUBLIC_ADDRESS}, or WEBHOOK_PROXY_URL to a smee channel, and start initlint again.`;
    if (!smeeUrl)
      throw new SetUpProblem(409, `${problem}, and NO_SMEE_SETUP forbids a relay. Unset that, or ${remedies}`);
    return (this.channel ??= await createChannel(smeeUrl).catch((error: unknown) => {
      throw new SetUpProblem(
        502,
        `${problem}, and ${smeeUrl} gave no relay (${messageOf(error)}). Reload this page, or ${remedies}`,
      );
    }));
  }
}
