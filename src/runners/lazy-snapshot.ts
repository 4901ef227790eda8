import type { Analysis, AnalysisOptions, Target } from '../engine/analysis.js';

export interface RemoteFile {
  /** The git blob hash. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

/** A snapshot that costs requests to read: the targets are at hand, and the rest is loaded only if a rule asks. */
export interface RemoteSnapshot {
  /** Nothing cached under one scope is used under another. */
  readonly scope: string;
  readonly targets: ReadonlyMap<string, RemoteFile>;
  /** Every analysis input of the commit. Called at most once. */
  loadAll(): Promise<{ readonly files: ReadonlyMap<string, RemoteFile>; readonly isComplete: boolean }>;
}

/** Analyzes in child processes. A file that hangs or kills its process is skipped by name. */
export interface RemoteAnalyzer {
  analyze(snapshot: RemoteSnapshot, targets: readonly Target[], options: AnalysisOptions): Promise<Analysis>;
  close(): Promise<void>;
}
