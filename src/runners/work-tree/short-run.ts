import { setFlagsFromString } from 'node:v8';

/** For a process that ends with one check. */
export function tuneForShortRun(): void {
  // It is over before inlining repays its compile time, on cores that are all busy.
  setFlagsFromString('--no-turbo-inlining');
  // Most of what it allocates lives on, and a young generation that grows slowly would copy that many times.
  setFlagsFromString('--semi-space-growth-factor=16');
}
