/** Stores edited files in as few writes as may be: GitHub allows only 80 a minute. */
import { isUtf8 } from 'node:buffer';
import { inBatches } from '../util/batches.js';
import { blobId } from './blobs.js';
import { ignoreRefusal, TryLater } from './errors.js';
import type { PullRequest } from './pull-request.js';
import { EXECUTABLE_MODE, readTree } from './tree.js';

const MAX_REQUEST_BYTES = 4_000_000;

/** The head commit's tree with these files replaced. Returns its hash. */
export async function writeTree(pull: PullRequest, files: ReadonlyMap<string, Uint8Array>): Promise<string> {
  const { access, repository, head } = pull;
  const { git } = access.client.rest;
  const existing = await readTree(pull, head.sha, 0);
  if (!existing) throw new TryLater("GitHub did not give the files' modes.");
  let tree = (await git.getCommit({ ...repository, commit_sha: head.sha })).data.tree.sha;
  for (const batch of inBatches(files, MAX_REQUEST_BYTES, ([, bytes]) => bytes.length)) {
    const entries = [];
    for (const [path, bytes] of batch) {
      const mode = existing.executables.has(path) ? EXECUTABLE_MODE : '100644';
      // A tree takes text directly, which GitHub stores as UTF-8.
      const isText = isUtf8(bytes) && !bytes.includes(0);
      const source = isText ? { content: Buffer.from(bytes).toString() } : { sha: await storeBlob(pull, bytes) };
      entries.push({ path, mode, type: 'blob', ...source } as const);
    }
    tree = (await git.createTree({ ...repository, base_tree: tree, tree: entries })).data.sha;
  }
  return tree;
}

/** Looks first, so that an attempt that met the write limit is continued by the next, and not repeated. */
async function storeBlob({ access, repository }: PullRequest, bytes: Uint8Array): Promise<string> {
  const { git } = access.client.rest;
  const stored = await git.getBlob({ ...repository, file_sha: blobId(bytes) }).catch(ignoreRefusal);
  const content = Buffer.from(bytes).toString('base64');
  return (stored ?? (await git.createBlob({ ...repository, content, encoding: 'base64' }))).data.sha;
}
