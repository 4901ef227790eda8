import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { findWorkTree } from '../runners/work-tree/listing.js';

/** What was asked for inside one snapshot. */
export interface Scope {
  readonly root: string;
  /** Files and folders, relative to the root; '' is all of it. */
  readonly wanted: readonly string[];
}

/** Groups the paths of the command line by the work tree that holds them or, outside git, by their own folder. */
export function scopesOf(paths: readonly string[]): Scope[] {
  const places = paths.map(locate);
  const looseRoots = places
    .filter(({ workTree }) => !workTree)
    .map(({ folder }) => folder)
    .sort((a, b) => a.length - b.length);
  const wantedByRoot = new Map<string, string[]>();
  for (const { path, folder, workTree } of places) {
    const root = workTree ?? looseRoots.find((outer) => holds(outer, folder)) ?? folder;
    wantedByRoot.set(root, [...(wantedByRoot.get(root) ?? []), relativePath(root, path)]);
  }
  return [...wantedByRoot].map(([root, wanted]) => ({ root, wanted }));
}

/** With `/` on every system. */
export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/');
}

function locate(given: string): { path: string; folder: string; workTree: string | undefined } {
  if (!existsSync(given)) throw new Error(`${given}: no such file or folder`);
  const isFolder = statSync(given).isDirectory();
  if (!isFolder && /\.(slnx?|csproj)$/i.test(given)) throw new Error(`${given}: give the folder, or C# files`);
  const folder = realpathSync.native(isFolder ? given : dirname(resolve(given)));
  return { path: isFolder ? folder : join(folder, basename(given)), folder, workTree: findWorkTree(folder) };
}

function holds(outer: string, inner: string): boolean {
  const way = relativePath(outer, inner);
  return !isAbsolute(way) && !`${way}/`.startsWith('../');
}
