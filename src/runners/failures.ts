import type { Analysis, Target } from '../engine/analysis.js';

export function skipped({ path }: Target, reason: string): Analysis {
  return { findings: [], skipped: [{ path, reason }], problems: [] };
}

/** A fault of ours on one file must not cost the others their review. */
export function skippedForError(target: Target, error: unknown): Analysis {
  const message = error instanceof Error ? error.message : String(error);
  if (message.includes('call stack')) return skipped(target, 'it is nested too deeply');
  return skipped(target, `initlint failed on it (${message.split('\n', 1).join('').slice(0, 200)})`);
}
