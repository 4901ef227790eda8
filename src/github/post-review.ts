import { setTimeout as sleep } from 'node:timers/promises';
import { reviewBody, type Source } from '../review/comment-text.js';
import type { NewComment } from '../review/drafts.js';
import type { ReviewPlan } from '../review/plan.js';
import { messageOf } from '../util/errors.js';
import { readOwnReviews, type PostedReview } from './earlier-posts.js';
import { ignoreRefusal, isRefusal, isServerFault, statusOf, TryLater } from './errors.js';
import { addressOf, type PullRequest } from './pull-request.js';

export interface Posting {
  /** The comments that sit on the diff. Those that GitHub refused are listed in the review's body. */
  readonly inline: readonly NewComment[];
  /** Why there is no review, where GitHub refused one. */
  readonly refusal?: string;
}

const MAX_GUESSES = 4;

/** Posts at most one review, whatever GitHub answers. */
export async function postReview(
  pull: PullRequest,
  plan: ReviewPlan,
  revision: string,
  source: Source,
): Promise<Posting> {
  if (plan.comments.length + plan.unplaced.length === 0) return { inline: [] };
  const bodyFor = (inline: readonly NewComment[]): string => {
    const refused = plan.comments.filter((comment) => !inline.includes(comment));
    const unplaced = [...plan.unplaced, ...refused.flatMap((comment) => comment.findings)];
    const findings = inline.flatMap((comment) => comment.findings);
    return reviewBody({ revision, inline: findings, unplaced, onlyInCheck: plan.heldBack.length }, source);
  };
  const { pulls } = pull.access.client.rest;

  let refusal = '';
  for (const inline of selections(plan.comments)) {
    try {
      const review = { commit_id: pull.head.sha, body: bodyFor(inline), comments: inline.map(asParameter) };
      await pulls.createReview({ ...addressOf(pull), ...review, event: 'COMMENT' });
      return { inline };
    } catch (error) {
      if (isServerFault(error) && (await appearsSoon(pull, revision))) return { inline };
      if (!isRefusal(error)) throw error;
      refusal = messageOf(error);
      if (/not part of the pull request/i.test(refusal)) throw new TryLater('GitHub does not know the head commit.');
      if (statusOf(error) !== 422 || /\block(ed)?\b/i.test(refusal)) break;
    }
    await sleep(pull.access.delays.writeIntervalMs);
    // On a large diff, a refusal has been seen to leave the review's body behind.
    const leftBehind = await findStored(pull, revision);
    if (leftBehind) {
      await pulls
        .updateReview({ ...addressOf(pull), review_id: leftBehind.id, body: bodyFor([]) })
        .catch(ignoreRefusal);
      return { inline: [] };
    }
  }
  return { inline: [], refusal };
}

/**
 * One bad anchor fails the whole review, and GitHub does not say which. So: all of them, twice, as its diff may lag a
 * push; then all but one file's; then all but a quarter; then none.
 */
function selections(comments: readonly NewComment[]): (readonly NewComment[])[] {
  const paths = [...new Set(comments.map((comment) => comment.place.path))];
  const byFile = paths.slice(0, MAX_GUESSES).map((path) => comments.filter((comment) => comment.place.path !== path));
  const byPart = Array.from({ length: MAX_GUESSES }, (_, part) =>
    comments.filter((_, at) => at % MAX_GUESSES !== part),
  );
  const keyOf = (selection: readonly NewComment[]): string => selection.map((each) => comments.indexOf(each)).join();
  const guesses = [...new Map([...byFile, ...byPart].map((guess) => [keyOf(guess), guess])).values()]
    .filter((guess) => guess.length > 0 && guess.length < comments.length)
    .sort((one, other) => other.length - one.length);
  return [comments, comments, ...guesses, []];
}

function asParameter({ place: { path, start, end }, body }: NewComment): { path: string; body: string } {
  const range = start < end && { start_line: start, start_side: 'RIGHT' };
  const anchor = { line: end, side: 'RIGHT', ...range };
  return { path, body, ...anchor };
}

async function appearsSoon(pull: PullRequest, revision: string): Promise<boolean> {
  for (const delay of pull.access.delays.settlingMs) {
    await sleep(delay);
    if (await findStored(pull, revision)) return true;
  }
  return false;
}

/** Also discards a review of ours that a fault left pending, since it would block every later one. */
async function findStored(pull: PullRequest, revision: string): Promise<PostedReview | undefined> {
  const reviews = await readOwnReviews(pull);
  for (const { id } of reviews.filter((review) => review.isPending)) {
    await pull.access.client.rest.pulls.deletePendingReview({ ...addressOf(pull), review_id: id }).catch(ignoreRefusal);
  }
  return reviews.find((review) => !review.isPending && review.revision === revision);
}
