import { isAnalysisInput } from '../project/snapshot.js';
import { doingWithout } from './attempts.js';
import type { PullRequest } from './pull-request.js';

/** Blob hashes by path. */
export type Listing = ReadonlyMap<string, string>;

export interface Tree {
  readonly listing: Listing;
  readonly bytes: number;
  /** False where GitHub truncated the tree, or gave none. */
  readonly isComplete: boolean;
}

const LINK_MODE = '120000';

/** The head commit's analysis inputs. */
export async function readTree({ access, repository, head }: PullRequest, attempt: number): Promise<Tree> {
  // Octokit's parser guards big integers. A tree has none, and on a large one that is slow.
  const query = { ...repository, tree_sha: head.sha, recursive: '1', request: { parseSuccessResponseBody: false } };
  const response = await access.client.rest.git.getTree(query).catch(doingWithout(attempt));
  if (!response) return { listing: new Map(), bytes: 0, isComplete: false };
  const { tree, truncated } = (await new Response(
    response.data as unknown as ReadableStream,
  ).json()) as typeof response.data;
  const inputs = tree.filter(({ type, mode, path }) => type === 'blob' && mode !== LINK_MODE && isAnalysisInput(path));
  return {
    listing: new Map(inputs.map((entry) => [entry.path, entry.sha])),
    bytes: inputs.reduce((sum, entry) => sum + (entry.size ?? 0), 0),
    isComplete: !truncated,
  };
}
