import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { FileToAnalyze, SkippedFile } from '../engine/analysis.js';
import { realPathIn } from '../runners/work-tree/disk-snapshot.js';
import { isWithin, type DiskListing } from '../runners/work-tree/listing.js';
import { isCSharp } from '../project/snapshot.js';
import { UnreadableFile } from '../syntax/limits.js';

export interface Selection {
  readonly targets: readonly FileToAnalyze[];
  /** All that changed, wanted or not. */
  readonly change: readonly FileToAnalyze[] | undefined;
  readonly skipped: readonly SkippedFile[];
}

/** The files to analyze: the C# under the wanted paths or, given the tracked files that changed, what has changed of it. */
export function selectTargets(
  listing: DiskListing,
  wanted: readonly string[],
  changed?: readonly FileToAnalyze[],
): Selection {
  const { root, untracked } = listing;
  const listed = new Set(listing.paths);
  const change: FileToAnalyze[] | undefined = changed && [
    ...changed,
    ...untracked.filter(isCSharp).map((path) => ({ path })),
  ];
  const candidates =
    change?.filter(({ isDeleted }) => !isDeleted) ?? listing.paths.filter(isCSharp).map((path) => ({ path }));
  const skipped = wanted
    .filter((path) => !isCSharp(path) && !statSync(join(root, path)).isDirectory())
    .map((path) => ({ path, reason: 'it is not a C# file' }));

  const isWanted = ({ path }: FileToAnalyze): boolean =>
    listed.has(path) && wanted.some((scope) => isWithin(path, scope));
  const byRealPath = new Map<string, FileToAnalyze>();
  for (const target of candidates.filter(isWanted)) {
    try {
      const real = listing.unusual.has(target.path) ? realPathIn(root, target.path) : join(root, target.path);
      // A file that links also lead to is checked once, under its own name.
      if (!byRealPath.has(real) || real === join(root, target.path)) byRealPath.set(real, target);
    } catch (error) {
      skipped.push({ path: target.path, reason: reasonOf(error, 'read') });
    }
  }
  const deleted =
    change?.filter(({ path, isDeleted }) => isDeleted && wanted.some((scope) => isWithin(path, scope))) ?? [];
  return { targets: [...byRealPath.values(), ...deleted], change, skipped };
}

/** Why a file could not be read or written, as the reason for skipping it. */
export function reasonOf(error: unknown, action: 'read' | 'written'): string {
  if (error instanceof UnreadableFile) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) throw error;
  return `it cannot be ${action} (${code})`;
}
