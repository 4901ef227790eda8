import { LRUCache } from 'lru-cache';
import type { Probot, ProbotOctokit } from 'probot';
import { NO_LOG, wellBehaved, type Access, type Client, type Conduct } from '../github/client.js';
import type { Delays } from '../github/delays.js';
import { TryLater } from '../github/errors.js';
import { RateLimits } from '../github/rate-limits.js';
import type { Counters } from './queue.js';

/** A token lasts an hour, and a job that starts with it must be able to finish. */
const ACCESS_TTL_MS = 45 * 60_000;
const MAX_INSTALLATIONS = 5000;

/** Without a token, the client speaks as the App itself. */
type ClientMaker = (conduct?: Conduct, token?: string) => Client;

interface Grant {
  readonly access: Promise<Access>;
  readonly withdrawal: AbortController;
  /** How often the installation's access had changed when the token was made. */
  readonly changes: number;
}

export interface InstallationParts {
  readonly counters: Counters;
  readonly delays: Delays;
  readonly onResponse: Conduct['onResponse'];
}

/** Gives each installation a client of its own, so that one's rate limit never holds up another. */
export class Installations {
  private readonly grants = new LRUCache<number, Grant>({ max: MAX_INSTALLATIONS, ttl: ACCESS_TTL_MS });
  private slug: string | undefined;

  constructor(
    private readonly makeClient: ClientMaker,
    private readonly parts: InstallationParts,
  ) {}

  /** Speaks as the App itself. */
  appClient(): Client {
    const { delays, onResponse } = this.parts;
    return this.makeClient({ delays, onResponse });
  }

  async access(installationId: number): Promise<Access> {
    const [changes = 0] = await this.parts.counters.read([changesOf(installationId)]);
    const known = this.grants.get(installationId);
    if (known?.changes === changes) return known.access;
    const withdrawal = new AbortController();
    const access = this.authenticate(installationId, withdrawal.signal);
    this.grants.set(installationId, { access, withdrawal, changes });
    access.catch(() => this.forget(installationId));
    return access;
  }

  /** A token keeps the permissions that it was made with. This has every process get a new one for its next job. */
  async refresh(installationId: number): Promise<void> {
    await this.parts.counters.increment(changesOf(installationId), 2 * ACCESS_TTL_MS);
  }

  /** The next job in this process gets a new token. */
  forget(installationId: number): void {
    this.grants.delete(installationId);
  }

  /** Also stops the jobs that are running, at their next request. */
  withdraw(installationId: number): void {
    this.grants.get(installationId)?.withdrawal.abort(new TryLater("The installation's access has changed."));
    this.forget(installationId);
  }

  private async authenticate(installationId: number, signal: AbortSignal): Promise<Access> {
    const [{ data }, app] = await Promise.all([
      this.appClient().rest.apps.createInstallationAccessToken({ installation_id: installationId }),
      this.ownSlug(),
    ]);
    const { delays, onResponse } = this.parts;
    const limits = new RateLimits();
    return {
      client: this.makeClient({ signal, limits, delays, onResponse, issuedAt: Date.now() }, data.token),
      scope: `installation-${installationId}`,
      login: app && `${app}[bot]`,
      app,
      mayWriteContents: data.permissions?.contents === 'write',
      limits,
      delays,
    };
  }

  /** No review waits for this: until GitHub tells, any bot's marker counts. */
  private async ownSlug(): Promise<string | undefined> {
    this.slug ??= await this.appClient()
      .rest.apps.getAuthenticated()
      .then(
        ({ data }) => data?.slug,
        () => undefined,
      );
    return this.slug;
  }
}

export async function clientMakerOf(probot: Probot): Promise<ClientMaker> {
  // This class carries the App's key and GitHub's address.
  const Octokit = (await probot.auth()).constructor as typeof ProbotOctokit;
  // Probot's own retries would post a review again after a 502, and its throttle sleeps inside a job for up to an hour.
  const plain = { log: NO_LOG, retry: { enabled: false }, throttle: { enabled: false } };
  return (conduct, token) => wellBehaved(new Octokit({ ...plain, ...(token && { auth: { token } }) }), conduct);
}

function changesOf(installationId: number): string {
  return `access:${installationId}`;
}
