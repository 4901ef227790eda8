import type { ApplyRequest } from '../github/apply-rewrites.js';
import type { RepositoryName } from '../github/client.js';
import type { Reach } from '../github/discovery.js';
import type { PullRequestName } from '../github/pull-request.js';
import type { ReviewRequest } from '../github/review-pull-request.js';

type InstallationTask =
  /** `isUnannounced`: a search found the pull request, and no webhook has asked for it. */
  | ({ readonly kind: 'review'; readonly isUnannounced?: boolean } & ReviewRequest)
  | ({ readonly kind: 'tidy' } & PullRequestName)
  | ({ readonly kind: 'apply-rewrites' } & ApplyRequest)
  | ({ readonly kind: 'rerun-suite' | 'merge-group'; readonly head: string } & RepositoryName)
  | ({ readonly kind: 'scan-repository'; readonly reach: Reach } & RepositoryName)
  | { readonly kind: 'scan-installation'; readonly reach: Reach; readonly page?: number };

/** Work to do. It holds names and commit hashes only, never code. */
export type Task = (InstallationTask & { readonly installationId: number }) | { readonly kind: 'catch-up' };

export type Job = Task & { readonly queuedAt: number };

/** Each lane has its own slots, so that what a webhook asked for never waits behind the others. */
export type Lane = 'webhook' | 'search' | 'backlog';

export function laneOf(job: Job): Lane {
  if (job.kind === 'catch-up' || job.kind === 'scan-installation' || job.kind === 'scan-repository') return 'search';
  return job.kind === 'tidy' || (job.kind === 'review' && job.isUnannounced) ? 'backlog' : 'webhook';
}

/** Jobs with one key never run side by side, and those that wait are merged. */
export function keyOf(job: Job): string {
  switch (job.kind) {
    case 'catch-up':
      return job.kind;
    case 'scan-installation':
      return `${job.kind}/${job.installationId}/${Object.keys(job.reach).join()}`;
    case 'scan-repository':
      return `${job.kind}/${job.owner}/${job.repo}/${Object.keys(job.reach).join()}`;
    case 'review':
    case 'tidy':
    case 'apply-rewrites':
      return `${job.kind}/${job.owner}/${job.repo}/${job.number}`;
    default:
      return `${job.kind}/${job.owner}/${job.repo}/${job.head}`;
  }
}

/** The newer job supersedes the older, but what the older asked of a review is kept. */
export function merge(older: Job, newer: Job): Job {
  if (older.kind === 'scan-installation' && newer.kind === 'scan-installation') {
    // A round that is under way goes on to its end, or a large installation's last pages would never be reached.
    return { ...newer, page: Math.max(older.page ?? 1, newer.page ?? 1) };
  }
  if (older.kind !== 'review' || newer.kind !== 'review') return newer;
  // Deliveries can arrive out of order.
  const isOlderLater = older.sighting && (!newer.sighting || older.sighting.updatedAt > newer.sighting.updatedAt);
  return {
    ...newer,
    isForced: older.isForced || newer.isForced,
    isUnannounced: older.isUnannounced && newer.isUnannounced,
    sighting: (isOlderLater ? older : newer).sighting,
  };
}
