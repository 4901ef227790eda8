import type { EarlierComment, History } from '../review/history.js';
import { readMarker, type Marker } from '../review/marker.js';
import type { ReviewPlan } from '../review/plan.js';
import { COMMENTS_LOOKED_AT, type Votes } from '../review/votes.js';
import { isOwn } from './client.js';
import type { Warn } from './errors.js';
import { addressOf, type PullRequest } from './pull-request.js';
import { minimizeComment, readThreads, resolveThread, type Thread } from './threads.js';

export interface PostedComment extends EarlierComment {
  readonly nodeId: string;
  readonly threadId: string | undefined;
  readonly hasReplies: boolean;
}

export interface PostedReview extends Marker {
  readonly id: number;
  readonly isPending: boolean;
}

export async function readHistory(pull: PullRequest, warn: Warn): Promise<History<PostedComment>> {
  const [comments, reviews] = await Promise.all([readOwnComments(pull, warn), readOwnReviews(pull)]);
  return { comments, reviews: reviews.filter((review) => !review.isPending) };
}

/** The reactions to initlint's latest comments in the whole repository. A review goes on without them. */
export async function readVotes({ access, repository }: PullRequest, warn: Warn): Promise<Votes[]> {
  const latest = { sort: 'created', direction: 'desc', per_page: COMMENTS_LOOKED_AT } as const;
  try {
    const { data } = await access.client.rest.pulls.listReviewCommentsForRepo({ ...repository, ...latest });
    return data.flatMap(({ id, user, body, reactions, in_reply_to_id }) => {
      const marker = !in_reply_to_id && isOwn(access, user) && readMarker(body);
      if (!marker || !reactions) return [];
      const rules = [...new Set(marker.marks.map(({ rule }) => rule))];
      return [{ commentId: id, rules, up: reactions['+1'], down: reactions['-1'] }];
    });
  } catch (error) {
    warn('Could not read the reactions to earlier comments', error);
    return [];
  }
}

/** A marker counts only in what initlint wrote itself: anyone can paste one. */
export async function readOwnReviews(pull: PullRequest): Promise<PostedReview[]> {
  const { client } = pull.access;
  const reviews = await client.paginate(client.rest.pulls.listReviews, { ...addressOf(pull), per_page: 100 });
  return reviews.flatMap(({ id, user, body, state }) => {
    const marker = isOwn(pull.access, user) && readMarker(body ?? '');
    return marker ? [{ ...marker, id, isPending: state === 'PENDING' }] : [];
  });
}

async function readOwnComments(pull: PullRequest, warn: Warn): Promise<PostedComment[]> {
  const { client } = pull.access;
  const all = await client.paginate(client.rest.pulls.listReviewComments, { ...addressOf(pull), per_page: 100 });
  const own = all.flatMap((comment) => {
    const marker = !comment.in_reply_to_id && isOwn(pull.access, comment.user) && readMarker(comment.body);
    return marker ? [{ comment, marker }] : [];
  });
  if (own.length === 0) return [];
  const threads = await readThreads(pull).catch((error: unknown) => {
    warn('Could not read which comments are resolved', error);
    return new Map<string, Thread>();
  });
  return own.map(({ comment: { id, node_id, body, path, line, start_line, commit_id }, marker }) => ({
    ...marker,
    id,
    body,
    // GitHub moves a comment to a new head some time after the push; until then its lines are of the old one.
    place: line && commit_id === pull.head.sha ? { path, start: start_line ?? line, end: line } : undefined,
    isOpen: threads.get(node_id)?.isOpen ?? true,
    nodeId: node_id,
    threadId: threads.get(node_id)?.id,
    hasReplies: all.some((other) => other.in_reply_to_id === id),
  }));
}

/** Edits and retires earlier comments, and returns those that it retired. What fails is tried again on the next push. */
export async function tidy(pull: PullRequest, plan: ReviewPlan<PostedComment>, warn: Warn): Promise<PostedComment[]> {
  const succeeds = async (what: string, work: Promise<unknown>): Promise<boolean> => {
    try {
      await work;
      return true;
    } catch (error) {
      warn(`Could not ${what}`, error);
      return false;
    }
  };
  const { client, mayWriteContents } = pull.access;
  for (const { comment, body } of plan.edits) {
    const edit = client.rest.pulls.updateReviewComment({ ...pull.repository, comment_id: comment.id, body });
    await succeeds('edit a comment', edit);
  }
  const retired: PostedComment[] = [];
  for (const comment of plan.retired) {
    // Resolving would fold away what people said in reply.
    const threadId = mayWriteContents && !comment.hasReplies ? comment.threadId : undefined;
    const isResolved = threadId !== undefined && (await succeeds('resolve a thread', resolveThread(pull, threadId)));
    if (isResolved || (await succeeds('hide a comment', minimizeComment(pull, comment.nodeId)))) retired.push(comment);
  }
  return retired;
}
