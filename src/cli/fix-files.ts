import { accessSync, chmodSync, chownSync, constants, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Fix, SkippedFile } from '../engine/analysis.js';
import { applyFixesToBytes } from '../engine/apply-fixes.js';
import { readFileIn, realPathIn } from '../runners/work-tree/disk-snapshot.js';
import type { DiskListing } from '../runners/work-tree/listing.js';
import { UnreadableFile } from '../syntax/limits.js';
import { reasonOf } from './targets.js';

export interface Written {
  readonly applied: readonly Fix[];
  readonly refused: readonly SkippedFile[];
}

/** Writes fixes to disk. Make one before analyzing, so that it can tell a file that was saved in the meantime. */
export class FixWriter {
  private readonly root: string;
  private readonly stamps: ReadonlyMap<string, string>;

  constructor({ root, paths }: DiskListing) {
    this.root = root;
    this.stamps = new Map(paths.map((path) => [path, stampOf(join(root, path))]));
  }

  write(fixes: readonly Fix[]): Written {
    const byPath = new Map<string, Map<number, Fix>>();
    for (const fix of fixes)
      byPath.set(fix.path, (byPath.get(fix.path) ?? new Map<number, Fix>()).set(fix.startLine, fix));
    const applied: Fix[][] = [];
    const refused: SkippedFile[] = [];
    for (const [path, byLine] of byPath) {
      try {
        this.writeFile(path, [...byLine.values()]);
        applied.push([...byLine.values()]);
      } catch (error) {
        refused.push({ path, reason: `it was not fixed: ${reasonOf(error, 'written')}` });
      }
    }
    return { applied: applied.flat(), refused };
  }

  private writeFile(path: string, fixes: readonly Fix[]): void {
    const real = realPathIn(this.root, path);
    const bytes = readFileIn(this.root, path);
    if (stampOf(real) !== this.stamps.get(path)) throw new UnreadableFile('it changed while it was being checked');
    accessSync(real, constants.W_OK);
    replaceFile(real, applyFixesToBytes(bytes, fixes));
  }
}

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
}

/** By renaming, so that a crash or a full disk leaves the old file whole. */
function replaceFile(file: string, bytes: Uint8Array): void {
  const { mode, uid, gid } = statSync(file);
  const temporary = join(dirname(file), `.initlint-${crypto.randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode, flush: true });
    // Root in a container would otherwise take the user's files.
    if (process.getuid?.() === 0) chownSync(temporary, uid, gid);
    chmodSync(temporary, mode);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
