import { LRUCache } from 'lru-cache';
import type { Probot, ProbotOctokit } from 'probot';
import { NO_LOG, wellBehaved, type Access, type Client, type Conduct } from '../github/client.js';
import { TryLater } from '../github/errors.js';

/** A token lasts an hour, and a job that starts with it must be able to finish. */
const ACCESS_TTL_MS = 45 * 60_000;
const MAX_INSTALLATIONS = 5000;

interface Grant {
  readonly access: Promise<Access>;
  readonly withdrawal: AbortController;
}

/** Gives each installation a client of its own, so that one's rate limit never holds up another. */
export class Installations {
  private readonly grants = new LRUCache<number, Grant>({ max: MAX_INSTALLATIONS, ttl: ACCESS_TTL_MS });
  private slug: string | undefined;

  private constructor(
    private readonly Octokit: typeof ProbotOctokit,
    private readonly onResponse: Conduct['onResponse'],
  ) {}

  static async of(probot: Probot, onResponse: Conduct['onResponse']): Promise<Installations> {
    // This class carries the App's key and GitHub's address.
    return new Installations((await probot.auth()).constructor as typeof ProbotOctokit, onResponse);
  }

  /** Speaks as the App itself. */
  appClient(): Client {
    return this.createClient({});
  }

  access(installationId: number): Promise<Access> {
    const known = this.grants.get(installationId);
    if (known) return known.access;
    const withdrawal = new AbortController();
    const access = this.authenticate(installationId, withdrawal.signal);
    this.grants.set(installationId, { access, withdrawal });
    access.catch(() => this.forget(installationId));
    return access;
  }

  /** The next job gets a new token, with the permissions of that moment. */
  forget(installationId: number): void {
    this.grants.delete(installationId);
  }

  /** Also stops the jobs that are running, at their next request. */
  withdraw(installationId: number): void {
    this.grants.get(installationId)?.withdrawal.abort(new TryLater("The installation's access has changed."));
    this.forget(installationId);
  }

  private async authenticate(installationId: number, signal: AbortSignal): Promise<Access> {
    const [{ data }, login] = await Promise.all([
      this.appClient().rest.apps.createInstallationAccessToken({ installation_id: installationId }),
      this.ownLogin(),
    ]);
    return {
      client: this.createClient({ auth: { token: data.token } }, signal),
      scope: `installation-${installationId}`,
      login,
      mayWriteContents: data.permissions?.contents === 'write',
    };
  }

  /** No review waits for this: until GitHub tells, any bot's marker counts. */
  private async ownLogin(): Promise<string | undefined> {
    this.slug ??= await this.appClient()
      .rest.apps.getAuthenticated()
      .then(
        ({ data }) => data?.slug,
        () => undefined,
      );
    return this.slug && `${this.slug}[bot]`;
  }

  /** Probot's own retries would post a review again after a 502, and its throttle sleeps inside a job for up to an hour. */
  private createClient(options: { auth?: { token: string } }, signal?: AbortSignal): Client {
    const octokit = new this.Octokit({
      ...options,
      log: NO_LOG,
      retry: { enabled: false },
      throttle: { enabled: false },
    });
    return wellBehaved(octokit, { signal, onResponse: this.onResponse });
  }
}
