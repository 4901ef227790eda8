import { setFlagsFromString } from 'node:v8';

/** Node 20's. V8 complains of a flag that it does not know, and later versions have renamed one of these. */
const HAS_OLD_FLAGS = process.versions.v8.startsWith('11.');

/**
 * For a process that ends with one check. Its cores are all busy, so the compiler's and the collector's threads only
 * take time from it, and it is over before much optimizing repays.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-turbo-inlining');
  if (!HAS_OLD_FLAGS) return;
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--no-parallel-scavenge');
}
