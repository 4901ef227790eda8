import { closeSync, constants, fstatSync, openSync, readFileSync, readSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isAnalysisInput, isCSharp, type Snapshot } from '../../project/snapshot.js';
import { MAX_FILE_BYTES, UnreadableFile } from '../../syntax/limits.js';
import type { DiskListing } from './listing.js';

/** Where a file really lies. @throws UnreadableFile when a link leads out of the root. */
export function realPathIn(root: string, path: string): string {
  const real = realpathSync.native(`${root}/${path}`);
  if (!real.startsWith(join(root, sep))) throw new UnreadableFile('it is a link that leaves the work tree');
  return real;
}

/** A file's bytes; of one that is too large, just enough to show that. @throws UnreadableFile with the reason. */
export function readFileIn(root: string, path: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    // Without the second flag, opening a named pipe would wait for ever.
    descriptor = openSync(realPathIn(root, path), constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new UnreadableFile('it is not a regular file');
    if (stats.size <= MAX_FILE_BYTES) return readFileSync(descriptor);
    const start = Buffer.alloc(MAX_FILE_BYTES + 1);
    readSync(descriptor, start);
    return start;
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    throw new UnreadableFile(`it cannot be read (${(error as NodeJS.ErrnoException).code})`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function diskSnapshot({ root, paths, unusual, missing, isTooLarge }: DiskListing): Snapshot {
  const listed = new Set(paths);
  const visible = paths.filter((path) => isAnalysisInput(path) && !(isTooLarge && isCSharp(path)));
  const read = (path: string): Uint8Array | undefined => {
    if (!listed.has(path)) return undefined;
    try {
      return unusual.has(path) ? readFileIn(root, path) : readFileSync(`${root}/${path}`);
    } catch {
      // One unreadable file must not silence every rule that looks into others. As a target, it is skipped by name.
      return undefined;
    }
  };
  const isComplete = !isTooLarge && !missing.some(isAnalysisInput);
  return { paths: () => visible, read, contentId: () => undefined, isComplete: () => isComplete };
}
