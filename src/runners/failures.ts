import type { Analysis, FileToAnalyze } from '../engine/analysis.js';
import { messageOf } from '../util/errors.js';

export function skipped({ path }: FileToAnalyze, reason: string): Analysis {
  return { findings: [], skipped: [{ path, reason }], problems: [] };
}

/** A fault of ours on one file must not cost the others their review. */
export function skippedForError(target: FileToAnalyze, error: unknown): Analysis {
  const message = messageOf(error);
  if (message.includes('call stack')) return skipped(target, 'it is nested too deeply');
  return skipped(target, `initlint failed on it (${message.split('\n', 1).join('').slice(0, 200)})`);
}
