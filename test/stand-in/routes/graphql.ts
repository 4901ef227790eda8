import { ok, type ApiRequest, type ApiResponse, type Route } from '../http.js';

const PAGE_SIZE = 100;
const MAX_TEXT_BYTES = 512_000;

function failure(type: string, message: string): ApiResponse {
  return ok({ data: null, errors: [{ type, message }] });
}

function reachable({ github, caller }: ApiRequest) {
  return github.repositories.filter((each) => !caller.installation || each.installation === caller.installation);
}

function reachablePulls(request: ApiRequest) {
  return reachable(request).flatMap((repository) => repository.pulls);
}

/** Text is not the bytes: it is cut short, and here it also loses its byte-order mark and what is not UTF-8. */
function readBlobs(request: ApiRequest): ApiResponse {
  const { query, variables } = request.body;
  const repository = reachable(request).find((each) => each.owner === variables.owner && each.name === variables.repo);
  if (!repository) return failure('NOT_FOUND', 'Could not resolve to a Repository.');
  const textOf = (bytes: Buffer) =>
    bytes.includes(0) ? null : new TextDecoder().decode(bytes.subarray(0, MAX_TEXT_BYTES));
  const blobs = [...query.matchAll(/(\w+): object\(oid: "(\w+)"\)/g)].map(([, alias, id]) => [
    alias,
    { text: textOf(repository.git.blob(id)) },
  ]);
  return ok({ data: { repository: Object.fromEntries(blobs) } });
}

function readLatestPulls(request: ApiRequest): ApiResponse {
  const { ids } = request.body.variables;
  if (ids.length > PAGE_SIZE) return failure('ARGUMENT_LIMIT', 'You may not provide more than 100 node ids.');
  const byId = new Map(reachable(request).map((each) => [each.nodeId, each]));
  const nodes = ids.map((id: string) => {
    const pulls = byId.get(id)?.openPulls.toSorted((a, b) => b.updatedAt.getTime() - a.updatedAt.getTime());
    return pulls ? { pullRequests: { nodes: pulls.slice(0, 1).map(({ updatedAt }) => ({ updatedAt })) } } : null;
  });
  return ok({ data: { nodes } });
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

/** Operations are told apart by the field that they name; one test checks their text against GitHub's schema. */
export const graphqlRoutes = {
  graphql: {
    pattern: 'POST /graphql',
    needs: 'token',
    handle(request) {
      const [field] =
        /\b(reviewThreads|minimizeComment|resolveReviewThread|object|pullRequests)\(/
          .exec(request.body.query)
          ?.slice(1) ?? [];
      if (field === 'object') return readBlobs(request);
      if (field === 'pullRequests') return readLatestPulls(request);
      if (field === 'reviewThreads') return listThreads(request);
      if (field === 'minimizeComment') return mutate(request, field, 'PRRC', 'pull_requests', { isMinimized: true });
      if (field === 'resolveReviewThread') return mutate(request, field, 'PRRT', 'contents', { isResolved: true });
      return failure('UNKNOWN', 'The stand-in does not know this operation.');
    },
  },
} satisfies Record<string, Route>;
