import { found, nextId, ok, paged, Refusal, type ApiRequest, type Route } from '../http.js';
import type { PullRequest, ReviewComment } from '../pull-request.js';
import { diffRows, rowsBetween } from '../suggestions.js';

const MAX_FILES = 3000;
const MAX_BODY = 65_536;
const TOO_LONG = `Body is too long (maximum is ${MAX_BODY} characters)`;
const STATES: Record<string, string> = {
  COMMENT: 'COMMENTED',
  APPROVE: 'APPROVED',
  REQUEST_CHANGES: 'CHANGES_REQUESTED',
};

function pullOf({ repository, params }: ApiRequest): PullRequest {
  return found(repository.pulls[Number(params.number) - 1]);
}

/** Whether a comment is hidden or resolved is told by GraphQL alone. */
function view(comment: ReviewComment) {
  const reactions = { '+1': 0, '-1': 0, ...comment.reactions };
  return { ...comment, reactions, isMinimized: undefined, isResolved: undefined };
}

function commentError(pull: PullRequest, commit: string, comment: any): string | undefined {
  const { path, body, line, side = 'RIGHT', start_line: start, start_side } = comment;
  if (!body) return "Body can't be blank";
  if (body.length > MAX_BODY) return TOO_LONG;
  const file = pull.files(commit).find((each) => each.filename === path);
  if (!file) return 'Path could not be resolved';
  if (start !== undefined && (start >= line || start_side !== side)) return 'Start position could not be resolved';
  if (side !== 'RIGHT' || !rowsBetween(diffRows(file.patch), start ?? line, line)) return 'Line could not be resolved';
  return undefined;
}

function reviewError({ body, caller }: ApiRequest, pull: PullRequest, commit: string): string | undefined {
  if (pull.locked) return 'lock prevents review';
  if (body.event && !STATES[body.event]) return 'Event is invalid';
  if (!pull.heads.includes(commit)) return 'The commitOID is not part of the pull request';
  if (body.body?.length > MAX_BODY) return TOO_LONG;
  if (body.event && !body.body && !body.comments?.length) return "Body can't be blank";
  if (pull.reviews.some((each) => each.state === 'PENDING' && each.user.login === caller.user.login)) {
    return 'User can only have one pending review per pull request';
  }
  const errors = (body.comments ?? []).map((comment: unknown) => commentError(pull, commit, comment));
  return [...new Set(errors.filter(Boolean))].join(' and ') || undefined;
}

export const pullRoutes = {
  // Before `getPull`, whose pattern fits this address too.
  listRepositoryComments: {
    pattern: 'GET /repos/:owner/:repo/pulls/comments',
    needs: 'pull_requests:read',
    handle(request) {
      const { searchParams } = request.url;
      const oldestFirst = request.repository.pulls.flatMap((pull) => pull.comments).sort((a, b) => a.id - b.id);
      // The direction is ignored without `sort`.
      const isReversed = searchParams.has('sort') && searchParams.get('direction') !== 'asc';
      return paged(request, (isReversed ? oldestFirst.reverse() : oldestFirst).map(view));
    },
  },

  listPulls: {
    pattern: 'GET /repos/:owner/:repo/pulls',
    needs: 'pull_requests:read',
    handle(request) {
      const query = request.url.searchParams;
      const pulls = request.repository.pulls.filter((pull) => pull.state === (query.get('state') ?? 'open'));
      if (query.get('sort') === 'updated') pulls.sort((a, b) => a.updatedAt.getTime() - b.updatedAt.getTime());
      if ((query.get('direction') ?? (query.has('sort') ? 'asc' : 'desc')) === 'desc') pulls.reverse();
      return paged(request, pulls, (page) => page.map((pull) => ({ ...pull.toJSON(), changed_files: undefined })));
    },
  },

  getPull: {
    pattern: 'GET /repos/:owner/:repo/pulls/:number',
    needs: 'pull_requests:read',
    handle: (request) => ok(pullOf(request).toJSON()),
  },

  listFiles: {
    pattern: 'GET /repos/:owner/:repo/pulls/:number/files',
    needs: 'pull_requests:read',
    handle(request) {
      const pull = pullOf(request);
      const contents = `${request.root}/repos/${request.params.owner}/${request.params.repo}/contents`;
      return paged(request, pull.files().slice(0, MAX_FILES), (page) =>
        page.map((file) => {
          const [additions, deletions] = [/\n\+/g, /\n-/g].map((sign) => file.patch?.match(sign)?.length ?? 0);
          const ref = file.status === 'removed' ? pull.base : pull.head;
          const contents_url = `${contents}/${encodeURIComponent(file.filename)}?ref=${ref}`;
          return { ...file, additions, deletions, changes: additions + deletions, contents_url };
        }),
      );
    },
  },

  listReviews: {
    pattern: 'GET /repos/:owner/:repo/pulls/:number/reviews',
    needs: 'pull_requests:read',
    handle(request) {
      const { login } = request.caller.user;
      const visible = pullOf(request).reviews.filter((each) => each.state !== 'PENDING' || each.user.login === login);
      return paged(request, visible);
    },
  },

  createReview: {
    pattern: 'POST /repos/:owner/:repo/pulls/:number/reviews',
    needs: 'pull_requests:write',
    handle(request) {
      const { body, caller } = request;
      const pull = pullOf(request);
      const commit = body.commit_id ?? pull.head;
      const error = reviewError(request, pull, commit);
      if (error) throw new Refusal(422, 'Unprocessable Entity', [error]);
      const state = STATES[body.event] ?? 'PENDING';
      const review = { id: nextId(), user: caller.user, body: body.body ?? '', state, commit_id: commit };
      pull.reviews.push(review);
      for (const { path, body: text, line, start_line = null } of body.comments ?? []) {
        const id = nextId();
        pull.comments.push({
          id,
          node_id: `PRRC_${id}`,
          pull_request_review_id: review.id,
          user: caller.user,
          body: text,
          path,
          ...(commit === pull.head ? { line, start_line } : { line: null, start_line: null }),
          original_line: line,
          original_start_line: start_line,
          commit_id: commit,
          original_commit_id: commit,
          isMinimized: false,
          isResolved: false,
        });
      }
      return ok(review);
    },
  },

  updateReview: {
    pattern: 'PUT /repos/:owner/:repo/pulls/:number/reviews/:id',
    needs: 'pull_requests:write',
    handle(request) {
      const review = found(pullOf(request).reviews.find((each) => each.id === Number(request.params.id)));
      if (request.body.body.length > MAX_BODY) throw new Refusal(422, 'Unprocessable Entity', [TOO_LONG]);
      return ok(Object.assign(review, { body: request.body.body }));
    },
  },

  deletePendingReview: {
    pattern: 'DELETE /repos/:owner/:repo/pulls/:number/reviews/:id',
    needs: 'pull_requests:write',
    handle(request) {
      const { reviews } = pullOf(request);
      const review = found(reviews.find((each) => each.id === Number(request.params.id)));
      if (review.state !== 'PENDING') throw new Refusal(422, 'Can not delete a non-pending pull request review');
      reviews.splice(reviews.indexOf(review), 1);
      return ok(review);
    },
  },

  listComments: {
    pattern: 'GET /repos/:owner/:repo/pulls/:number/comments',
    needs: 'pull_requests:read',
    handle: (request) => paged(request, pullOf(request).comments.map(view)),
  },

  updateComment: {
    pattern: 'PATCH /repos/:owner/:repo/pulls/comments/:id',
    needs: 'pull_requests:write',
    handle({ repository, params, body }) {
      const comments = repository.pulls.flatMap((pull) => pull.comments);
      const comment = found(comments.find((each) => each.id === Number(params.id)));
      if (body.body.length > MAX_BODY) throw new Refusal(422, 'Validation Failed', [{ message: TOO_LONG }]);
      return ok(view(Object.assign(comment, { body: body.body })));
    },
  },
} satisfies Record<string, Route>;
