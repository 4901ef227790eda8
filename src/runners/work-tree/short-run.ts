import { setFlagsFromString } from 'node:v8';

/** For a process that ends with one check. It is over before inlining repays its compile time, on cores that are all busy. */
export function tuneForShortRun(): void {
  setFlagsFromString('--no-turbo-inlining');
}
