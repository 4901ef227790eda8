import type { FileToAnalyze, LineChange } from '../engine/analysis.js';
import { isCSharp } from '../project/snapshot.js';
import { compareTexts } from '../review/compare-texts.js';
import { lineChanges, parsePatch, type Hunk } from '../review/patch.js';
import { decode } from '../syntax/decode.js';
import { UnreadableFile } from '../syntax/limits.js';
import { lazy } from '../util/memoize.js';
import { doingWithout } from './attempts.js';
import { readBlob } from './blobs.js';
import { readFile } from './contents.js';
import { TryLater } from './errors.js';
import { addressOf, type PullRequest } from './pull-request.js';
import { readTree } from './tree.js';

export const MAX_LISTED_FILES = 3000;
const MAX_DELETED_READS = 10;

export interface ChangedFile {
  readonly path: string;
  readonly id: string;
  /** Its path at the merge base; undefined for a new file. */
  readonly oldPath: string | undefined;
  /** Undefined where GitHub gives no patch, as for a large diff or a UTF-16 file. */
  readonly hunks: readonly Hunk[] | undefined;
}

export interface DeletedFile {
  readonly path: string;
  readonly id: string;
  readonly patch: string | undefined;
}

/** GitHub did not give what is needed to review a changed file. */
export class WithheldFile extends UnreadableFile {}

/** The C# files that the pull request adds, edits or deletes, and how many files of any kind GitHub would not list. */
export async function listChangedFiles(
  pull: PullRequest,
  mergeBase: () => Promise<string>,
  attempt: number,
): Promise<{ files: ChangedFile[]; deleted: DeletedFile[]; unlisted: number }> {
  const { client } = pull.access;
  const entries = await client.paginate(client.rest.pulls.listFiles, { ...addressOf(pull), per_page: 100 });
  const files: ChangedFile[] = [];
  const deleted: DeletedFile[] = [];
  const baseTree = lazy(async () => {
    const commit = await mergeBase().catch(doingWithout(attempt));
    return commit === undefined ? undefined : readTree(pull, commit, attempt);
  });
  for (const { filename: path, previous_filename, sha, status, patch, changes, contents_url } of entries) {
    if (!sha || !isCSharp(path)) continue;
    if (status === 'removed') {
      deleted.push({ path, id: sha, patch });
      continue;
    }
    // The listing takes no commit, so only this address tells which one it describes.
    const listedCommit = /[?&]ref=([\da-f]{40})$/.exec(contents_url ?? '')?.[1] ?? pull.head.sha;
    if (listedCommit !== pull.head.sha) throw new TryLater('GitHub listed the changed files of another commit.');
    const oldPath = status === 'added' ? undefined : (previous_filename ?? path);
    // With no patch and no count, only the hash tells a mere rename from one with an edit that git takes for binary.
    const looksUnedited = ['renamed', 'changed', 'unchanged'].includes(status) && !patch && !changes;
    if (looksUnedited && (await baseTree())?.listing.get(oldPath ?? path) === sha) continue;
    files.push({ path, id: sha, oldPath, hunks: patch ? parsePatch(patch) : undefined });
  }
  return { files, deleted, unlisted: entries.length < MAX_LISTED_FILES ? 0 : pull.changedFileCount - entries.length };
}

/** What deleted files held, since their code may have moved or be missed. Those that cannot be had in a few requests are left out. */
export async function describeDeleted(pull: PullRequest, files: readonly DeletedFile[]): Promise<FileToAnalyze[]> {
  const withPatch = files.flatMap(({ path, patch }) => (patch ? [{ path, changes: lineChanges(patch) }] : []));
  const reads = files
    .filter(({ patch }) => !patch)
    .slice(0, MAX_DELETED_READS)
    .map(async ({ path, id }) => {
      const removed = decode((await readBlob(pull, id)) ?? new Uint8Array()).text.split(/\r?\n/);
      return [{ path, changes: [{ line: 1, added: 0, removed }] }];
    });
  const read = await Promise.all(reads.map((reading) => reading.catch(() => [])));
  return [...withPatch, ...read.flat()].map((file) => ({ ...file, isDeleted: true }));
}

export async function readMergeBase({ access, repository, base, head }: PullRequest): Promise<string> {
  const basehead = `${base.sha}...${head.sha}`;
  const { data } = await access.client.rest.repos.compareCommitsWithBasehead({ ...repository, basehead, per_page: 1 });
  return data.merge_base_commit.sha;
}

/** @throws UnreadableFile when the changes cannot be worked out from the two versions either. */
export async function changesWithoutPatch(
  pull: PullRequest,
  { oldPath }: ChangedFile,
  bytes: Uint8Array,
  mergeBase: () => Promise<string>,
): Promise<LineChange[]> {
  const { text } = decode(bytes);
  if (oldPath === undefined) return [{ line: 1, added: text.split('\n').length, removed: [] }];
  const oldBytes = await readFile(pull, oldPath, await mergeBase());
  if (!oldBytes) throw new WithheldFile('GitHub gave neither its diff nor its earlier version');
  const changes = compareTexts(decode(oldBytes).text, text);
  if (!changes) throw new WithheldFile('GitHub gave no diff, and it has changed too much to work one out');
  return changes;
}
