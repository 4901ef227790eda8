import { ok, type ApiRequest, type ApiResponse, type Route } from '../http.js';

const PAGE_SIZE = 100;

function failure(type: string, message: string): ApiResponse {
  return ok({ data: null, errors: [{ type, message }] });
}

function reachablePulls({ github, caller }: ApiRequest) {
  const reachable = github.repositories.filter(
    (each) => !caller.installation || each.installation === caller.installation,
  );
  return reachable.flatMap((repository) => repository.pulls);
}

function listThreads(request: ApiRequest): ApiResponse {
  const { owner, repo, number, cursor } = request.body.variables;
  const pull = reachablePulls(request).find(
    (each) => each.repository.owner === owner && each.repository.name === repo && each.number === number,
  );
  if (!pull) return failure('NOT_FOUND', 'Could not resolve to a PullRequest.');
  const roots = pull.comments.filter((comment) => !comment.in_reply_to_id);
  const end = Number(cursor ?? 0) + PAGE_SIZE;
  const nodes = roots.slice(end - PAGE_SIZE, end).map(({ id, node_id, isResolved, isMinimized }) => ({
    id: `PRRT_${id}`,
    isResolved,
    comments: { nodes: [{ id: node_id, isMinimized }] },
  }));
  const pageInfo = { hasNextPage: end < roots.length, endCursor: String(end) };
  return ok({ data: { repository: { pullRequest: { reviewThreads: { nodes, pageInfo } } } } });
}

function mutate(request: ApiRequest, name: string, idPrefix: string, permission: string, change: object): ApiResponse {
  const comments = reachablePulls(request).flatMap((pull) => pull.comments);
  const comment = comments.find((each) => `${idPrefix}_${each.id}` === request.body.variables.id);
  if (!comment) return failure('NOT_FOUND', 'Could not resolve to a node with that global id.');
  const { permissions } = request.caller;
  if (permissions.pull_requests !== 'write' || permissions[permission] !== 'write') {
    return failure('FORBIDDEN', 'Resource not accessible by integration');
  }
  Object.assign(comment, change);
  return ok({ data: { [name]: { clientMutationId: null } } });
}

/** Operations are told apart by the field that they name; their text is not checked against GitHub's schema. */
export const graphqlRoutes = {
  graphql: {
    pattern: 'POST /graphql',
    needs: 'token',
    handle(request) {
      const [field] =
        /\b(reviewThreads|minimizeComment|resolveReviewThread)\(/.exec(request.body.query)?.slice(1) ?? [];
      if (field === 'reviewThreads') return listThreads(request);
      if (field === 'minimizeComment') return mutate(request, field, 'PRRC', 'pull_requests', { isMinimized: true });
      if (field === 'resolveReviewThread') return mutate(request, field, 'PRRT', 'contents', { isResolved: true });
      return failure('UNKNOWN', 'The stand-in does not know this operation.');
    },
  },
} satisfies Record<string, Route>;
