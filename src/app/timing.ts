import { DELAYS, type Delays } from '../github/delays.js';

/** The App's waits. Tests pass shorter ones. */
export interface Timing extends Delays {
  /** How long a worker that has gone silent keeps its jobs in Redis. */
  readonly lockMs: number;
  /** Between tries at connecting to a smee channel. */
  readonly relayRetryMs: number;
  /** How long one file may take before its parser process is killed. By default, the pool's own limit. */
  readonly parserTimeoutMs?: number;
}

export const TIMING: Timing = { ...DELAYS, lockMs: 15_000, relayRetryMs: 3000 };
