import type { FileToAnalyze, LineChange } from '../engine/analysis.js';
import { readFileIn } from '../runners/work-tree/disk-snapshot.js';
import { git, GitError } from '../runners/work-tree/git.js';
import { findWorkTree } from '../runners/work-tree/listing.js';
import { lineChanges } from '../review/patch.js';
import { decode } from '../syntax/decode.js';
import { UnreadableFile } from '../syntax/limits.js';

const C_SHARP_FILES = ':(icase)*.cs';
/** The user's git configuration must not change the form of the patch. */
const PLAIN_PATCH = [
  ...['--no-color', '--no-ext-diff', '--no-textconv', '--text', '--full-index', '--unified=0'],
  ...['--find-renames', '--diff-algorithm=myers', '--src-prefix=a/', '--dst-prefix=b/'],
];

/** The tracked C# files that a pull request against `ref` would change, were the work tree committed as it is. */
export async function changedSince(root: string, ref: string): Promise<FileToAnalyze[]> {
  const output = (await patchSince(root, ref)).toString();
  const files: FileToAnalyze[] = [];
  for (const patch of output.split(/\n(?=diff --git )/)) {
    const isDeleted = /^[^\n]*\ndeleted file mode/.test(patch);
    const path = await pathIn(patch, isDeleted ? /\n--- ("?)a\/([^\n]*?)\1\t?\n/ : /\n\+\+\+ ("?)b\/([^\n]*?)\1\t?\n/);
    if (path === undefined) continue;
    const isUtf8 = !/[\0\ufffd]/.test(patch);
    const changes = isUtf8 ? lineChanges(patch) : await compareDecoded(root, isDeleted ? undefined : path, patch);
    files.push({ path, changes, isDeleted });
  }
  return files;
}

async function patchSince(root: string, ref: string): Promise<Buffer> {
  if (findWorkTree(root) !== root) throw new Error(`--diff needs a git work tree, and ${root} is not in one`);
  const diff = (...base: string[]): Promise<Buffer> => git(root, 'diff', ...PLAIN_PATCH, ...base, '--', C_SHARP_FILES);
  // One call is faster, but fails before git 2.30 and where there are several merge bases.
  return diff('--merge-base', '--end-of-options', ref).catch(async () => diff(await mergeBase(root, ref)));
}

async function mergeBase(root: string, ref: string): Promise<string> {
  try {
    return (await git(root, 'merge-base', '--end-of-options', ref, 'HEAD')).toString().trim();
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    const reason = error.message || 'it shares no commit with HEAD; in a shallow clone, fetch more history';
    throw new Error(`cannot compare with ${ref}: ${reason}`, { cause: error });
  }
}

/** Git puts a name with unusual characters in C's quotes, and a tab after one with a space. */
async function pathIn(patch: string, header: RegExp): Promise<string | undefined> {
  const [, quote, name] = header.exec(patch) ?? [];
  if (!quote) return name;
  const { parsePatch } = await import('diff');
  return parsePatch(`--- /dev/null\n+++ "${name}"\n`)[0]?.newFileName;
}

/** Git's lines mean nothing in UTF-16, and its text is garbled in a code page. Undefined stands for the whole file. */
async function compareDecoded(
  root: string,
  newPath: string | undefined,
  patch: string,
): Promise<LineChange[] | undefined> {
  const oldBlob = /\nindex (?!0+\.)(\w+)\.\./.exec(patch)?.[1];
  if (oldBlob === undefined) return undefined;
  const { compareTexts } = await import('../review/compare-texts.js');
  try {
    const before = decode(await git(root, 'cat-file', 'blob', oldBlob)).text;
    return compareTexts(before, newPath === undefined ? '' : decode(readFileIn(root, newPath)).text);
  } catch (error) {
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}
