import type { Analysis, FileToAnalyze } from '../engine/analysis.js';
import { messageOf } from '../util/errors.js';

// What becomes of a file whose analysis fails, in every runner. One file must not cost the others their review.

/** A process may be killed from outside, so one death proves nothing about a file. */
export const MAX_CRASHES = 2;

/** Work was cut off before it gave a result. The message can be shown as the reason for skipping a file. */
export class Interruption extends Error {
  constructor(
    /** 'queued': the process ended on an earlier request, and this one is not to blame. */
    readonly kind: 'timeout' | 'crash' | 'queued',
    message: string,
  ) {
    super(message);
  }
}

export function timeoutAfter(milliseconds: number): Interruption {
  return new Interruption('timeout', `it took more than ${milliseconds / 1000} s`);
}

/** An exception or a time-out would happen again, so the file is skipped at once. */
export function skippedFor({ path }: FileToAnalyze, error: unknown): Analysis {
  return { findings: [], skipped: [{ path, reason: reasonFor(error) }], problems: [] };
}

function reasonFor(error: unknown): string {
  const message = messageOf(error);
  if (error instanceof Interruption) return message;
  if (message.includes('call stack')) return 'it is nested too deeply';
  return `initlint failed on it (${message.split('\n', 1).join('').slice(0, 200)})`;
}

/** Decides, for the files of one run, which get another try after their child process has ended. */
export class RetryPolicy {
  private readonly crashes = new Map<string, number>();

  /** The file's result, or undefined if it is to be tried again. After a crash, that must be in a child process. */
  resultAfter(interruption: Interruption, target: FileToAnalyze): Analysis | undefined {
    if (interruption.kind === 'queued') return undefined;
    if (interruption.kind === 'crash') {
      const count = (this.crashes.get(target.path) ?? 0) + 1;
      this.crashes.set(target.path, count);
      if (count < MAX_CRASHES) return undefined;
    }
    return skippedFor(target, interruption);
  }
}
