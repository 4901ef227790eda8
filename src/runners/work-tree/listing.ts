import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderOf, foldersAbove } from '../../project/paths.js';
import { SETTINGS_PATH } from '../../project/settings/settings.js';
import { isAnalysisInput, isCSharp } from '../../project/snapshot.js';
import { MAX_FILE_BYTES, MAX_SNAPSHOT_BYTES } from '../../syntax/limits.js';
import { memoize } from '../../util/memoize.js';
import { git, GitError } from './git.js';

/** The analysis inputs of a folder on disk. Plain data, so that a parser process can be sent one. */
export interface DiskListing {
  /** Absolute, with links resolved. */
  readonly root: string;
  /** Relative to the root, with `/`, sorted. */
  readonly paths: readonly string[];
  /** Those of the paths that lead through a link or are too large, and so must be opened with care. */
  readonly unusual: ReadonlySet<string>;
  /** Those that git neither tracks nor ignores. */
  readonly untracked: readonly string[];
  /** The inputs that a sparse checkout has left out, the settings file among them. */
  readonly missing: readonly string[];
  /** There is too much C# for rules to look into other files. */
  readonly isTooLarge: boolean;
}

const NEVER_ENTERED = new Set(['.git', 'node_modules', 'obj']);

/** The root of the git work tree that holds a folder. */
export function findWorkTree(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : findWorkTree(dirname(folder));
}

/** Whether a path is `scope` or lies under it. The scope '' is the root. */
export function isWithin(path: string, scope: string): boolean {
  return scope === '' || path === scope || path.startsWith(`${scope}/`);
}

/** Lists what git does not ignore, and those of `wanted` (files or folders) that it ignores whole. */
export async function listFiles(root: string, wanted: readonly string[] = []): Promise<DiskListing> {
  const all = await gitEntries(root);
  const entries = all?.filter(({ path }) => isAnalysisInput(path));
  const known = entries?.map(({ path }) => path) ?? walk(root, '');
  const listed = new Set(known);
  const isUnlisted = (scope: string): boolean =>
    scope !== '' && !listed.has(scope) && !known.some((path) => isWithin(path, scope));
  const extra = wanted
    .filter(isUnlisted)
    .flatMap((scope) => (statSync(join(root, scope)).isFile() ? scope : walk(root, scope)));

  const files = regularFiles(root, [...new Set([...known, ...extra])].sort());
  const sources = files.filter(({ path, size }) => isCSharp(path) && size <= MAX_FILE_BYTES);
  return {
    root,
    paths: files.map(({ path }) => path),
    unusual: new Set(files.filter(({ size, isLinked }) => isLinked || size > MAX_FILE_BYTES).map(({ path }) => path)),
    untracked: entries?.filter(({ status }) => status === '?').map(({ path }) => path) ?? [],
    missing: (all ?? [])
      .filter(({ status, path }) => status === 'S' && (isAnalysisInput(path) || path === SETTINGS_PATH))
      .map(({ path }) => path)
      .filter((path) => !existsSync(join(root, path))),
    isTooLarge: sources.reduce((sum, { size }) => sum + size, 0) > MAX_SNAPSHOT_BYTES,
  };
}

/** Undefined outside git, or where git will not run. */
async function gitEntries(root: string): Promise<{ status: string; path: string }[] | undefined> {
  if (findWorkTree(root) !== root) return undefined;
  try {
    const output = await git(root, 'ls-files', '-z', '-t', '--cached', '--others', '--exclude-standard');
    const entries = output.toString().split('\0').slice(0, -1);
    return entries.map((entry) => ({ status: entry.charAt(0), path: entry.slice(2) }));
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

/** Links to folders are not followed, and a folder that cannot be opened counts as empty. */
function walk(root: string, folder: string): string[] {
  const entries = orUndefined(() => readdirSync(join(root, folder), { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const path = folder === '' ? entry.name : `${folder}/${entry.name}`;
    if (entry.isDirectory()) return NEVER_ENTERED.has(entry.name) ? [] : walk(root, path);
    return isAnalysisInput(path) ? path : [];
  });
}

/** Leaves out what has been deleted, and pipes and devices. */
function regularFiles(root: string, paths: readonly string[]): { path: string; size: number; isLinked: boolean }[] {
  const isLink = memoize(
    (folder: string) => folder !== '' && lstatSync(`${root}/${folder.slice(0, -1)}`).isSymbolicLink(),
  );
  const isBehindLink = memoize((folder: string) => foldersAbove(folder).some(isLink));
  return paths.flatMap((path) => {
    const own = orUndefined(() => lstatSync(`${root}/${path}`));
    const stats = own?.isSymbolicLink() ? orUndefined(() => statSync(`${root}/${path}`)) : own;
    return stats?.isFile() ? { path, size: stats.size, isLinked: stats !== own || isBehindLink(folderOf(path)) } : [];
  });
}

function orUndefined<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
