import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isAnalysisInput, isCSharp } from '../../project/snapshot.js';
import { MAX_FILE_BYTES, MAX_SNAPSHOT_BYTES } from '../../syntax/limits.js';
import { GitError, gitList } from './git.js';

/** The analysis inputs of a folder on disk. Plain data, so that a parser process can be sent one. */
export interface Listing {
  /** Absolute, with links resolved. */
  readonly root: string;
  /** Relative to the root, with `/`, sorted. */
  readonly paths: readonly string[];
  /** A sparse checkout has left some out. */
  readonly isSparse: boolean;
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
export function listFiles(root: string, wanted: readonly string[] = []): Listing {
  const entries = gitEntries(root);
  const known = entries?.map((entry) => entry.slice(2)).filter(isAnalysisInput) ?? walk(root, '');
  const listed = new Set(known);
  const unlisted = wanted.filter(
    (scope) => scope !== '' && !listed.has(scope) && !known.some((path) => isWithin(path, scope)),
  );
  const candidates = new Set([
    ...known,
    ...unlisted.flatMap((scope) => (sizeOf(root, scope) === undefined ? walk(root, scope) : scope)),
  ]);

  const sizes = [...candidates].sort().map((path) => ({ path, size: sizeOf(root, path) }));
  const present = sizes.filter(({ size }) => size !== undefined);
  const bytes = present.reduce(
    (sum, { path, size = 0 }) => (isCSharp(path) && size <= MAX_FILE_BYTES ? sum + size : sum),
    0,
  );
  return {
    root,
    paths: present.map(({ path }) => path),
    isSparse: entries?.some((entry) => entry.startsWith('S') && isAnalysisInput(entry)) ?? false,
    isTooLarge: bytes > MAX_SNAPSHOT_BYTES,
  };
}

/** Each is a status letter, a space and a path. Undefined outside git, or where git will not run. */
function gitEntries(root: string): string[] | undefined {
  if (findWorkTree(root) !== root) return undefined;
  try {
    return gitList(root, 'ls-files', '-t', '--cached', '--others', '--exclude-standard');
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

/** Undefined for all but a regular file. */
function sizeOf(root: string, path: string): number | undefined {
  const stats = orUndefined(() => statSync(`${root}/${path}`));
  return stats?.isFile() ? stats.size : undefined;
}

function orUndefined<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
