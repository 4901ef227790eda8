import { isAnalysisInput } from '../project/snapshot.js';
import { doingWithout } from './attempts.js';
import type { Client, Remote } from './client.js';
import { brokenOff } from './errors.js';

/** Blob hashes by path. */
export type Listing = ReadonlyMap<string, string>;

export interface Tree {
  readonly listing: Listing;
  readonly executables: ReadonlySet<string>;
  readonly bytes: number;
  readonly isTruncated: boolean;
}

type TreeAnswer = Awaited<ReturnType<Client['rest']['git']['getTree']>>['data'];

export const EXECUTABLE_MODE = '100755';
const LINK_MODE = '120000';

/** A commit's analysis inputs. Undefined where GitHub gives no tree. */
export async function readTree(remote: Remote, commit: string, attempt: number): Promise<Tree | undefined> {
  const answer = await requestTree(remote, commit).catch(doingWithout(attempt));
  if (!answer) return undefined;
  const inputs = answer.tree.filter(
    ({ type, mode, path }) => type === 'blob' && mode !== LINK_MODE && isAnalysisInput(path),
  );
  return {
    listing: new Map(inputs.map((entry) => [entry.path, entry.sha])),
    executables: new Set(inputs.filter(({ mode }) => mode === EXECUTABLE_MODE).map(({ path }) => path)),
    bytes: inputs.reduce((sum, entry) => sum + (entry.size ?? 0), 0),
    isTruncated: answer.truncated,
  };
}

async function requestTree({ access, repository }: Remote, commit: string): Promise<TreeAnswer> {
  // Octokit's parser guards big integers. A tree has none, and on a large one that is slow.
  const query = { ...repository, tree_sha: commit, recursive: '1', request: { parseSuccessResponseBody: false } };
  const { data } = await access.client.rest.git.getTree(query);
  const answer = await new Response(data as unknown as ReadableStream).json().catch(() => Promise.reject(brokenOff()));
  return answer as TreeAnswer;
}
