/** Whether now is the time to review a pull request, given that events and reads can both be late. */
import type { Settings } from '../project/settings/settings.js';
import { isFinishedFor, type CheckRun } from './check-runs.js';
import { readAgain, type PullRequest } from './pull-request.js';

/** An open pull request as a webhook described it. */
export interface Sighting {
  readonly head: string;
  readonly previousHead?: string;
  readonly baseRef: string;
  readonly isDraft: boolean;
  readonly updatedAt: string;
}

export function isWaiting(pull: PullRequest, settings: Settings): boolean {
  return pull.isDraft && !settings.drafts;
}

export async function hasMovedOn(pull: PullRequest, settings: Settings): Promise<boolean> {
  const now = await readAgain(pull);
  return now.head.sha !== pull.head.sha || now.base.ref !== pull.base.ref || !now.isOpen || isWaiting(now, settings);
}

/** Just after an event, the API can still show what came before. */
export function lagsBehind(pull: PullRequest, sighting: Sighting | undefined): boolean {
  if (!sighting) return false;
  const [seenAt, readAt] = [Date.parse(sighting.updatedAt), Date.parse(pull.updatedAt)];
  const { head, base, isDraft, isOpen } = pull;
  const agrees = head.sha === sighting.head && base.ref === sighting.baseRef && isDraft === sighting.isDraft && isOpen;
  if (agrees || readAt > seenAt) return false;
  // Times are whole seconds, so two pushes can share one.
  return readAt < seenAt || head.sha === sighting.previousHead;
}

/** A check that ended before the push is of an earlier visit to this commit, and other commits came between. */
export function isUpToDate(pull: PullRequest, latest: CheckRun | undefined, sighting: Sighting | undefined): boolean {
  if (!isFinishedFor(pull, latest)) return false;
  return !(
    sighting?.previousHead &&
    latest.completedAt &&
    Date.parse(latest.completedAt) < Date.parse(sighting.updatedAt)
  );
}
