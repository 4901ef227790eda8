/** Hiding and resolving comments, which only GraphQL can do or tell of. */
import type { PullRequest } from './pull-request.js';

export interface Thread {
  readonly id: string;
  readonly isOpen: boolean;
}

interface ThreadNode {
  id: string;
  isResolved: boolean;
  comments: { nodes: { id: string; isMinimized: boolean }[] };
}

interface ThreadPage {
  repository: {
    pullRequest: { reviewThreads: { nodes: ThreadNode[]; pageInfo?: { hasNextPage: boolean; endCursor: string } } };
  };
}

const THREADS = `query Threads($owner: String!, $repo: String!, $number: Int!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $cursor) {
        nodes { id isResolved comments(first: 1) { nodes { id isMinimized } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
}`;

const MINIMIZE = `mutation Minimize($id: ID!) {
  minimizeComment(input: { subjectId: $id, classifier: OUTDATED }) { clientMutationId }
}`;

const RESOLVE = `mutation Resolve($id: ID!) {
  resolveReviewThread(input: { threadId: $id }) { clientMutationId }
}`;

/** By the node id of each thread's first comment. */
export async function readThreads({ access, repository, number }: PullRequest): Promise<Map<string, Thread>> {
  const threads = new Map<string, Thread>();
  for (let cursor: string | null = null; ;) {
    const page: ThreadPage = await access.client.graphql(THREADS, { ...repository, number, cursor });
    const { nodes, pageInfo } = page.repository.pullRequest.reviewThreads;
    for (const { id, isResolved, comments } of nodes) {
      const [first] = comments.nodes;
      if (first) threads.set(first.id, { id, isOpen: !isResolved && !first.isMinimized });
    }
    if (!pageInfo?.hasNextPage) return threads;
    cursor = pageInfo.endCursor;
  }
}

export async function minimizeComment({ access }: PullRequest, nodeId: string): Promise<void> {
  await access.client.graphql(MINIMIZE, { id: nodeId });
}

export async function resolveThread({ access }: PullRequest, threadId: string): Promise<void> {
  await access.client.graphql(RESOLVE, { id: threadId });
}
