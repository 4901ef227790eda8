import type { Analysis, AnalysisOptions, FileToAnalyze } from '../engine/analysis.js';

export interface BlobFile {
  /** The git blob hash. */
  readonly id: string;
  readonly bytes: Uint8Array;
}

/** A snapshot that costs requests to read: the targets are at hand, and the rest is loaded only if a rule asks. */
export interface LazySnapshot {
  /** Nothing cached under one scope is used under another. */
  readonly scope: string;
  readonly targets: ReadonlyMap<string, BlobFile>;
  /** Every analysis input of the commit. Called at most once. */
  loadAll(): Promise<{ readonly files: ReadonlyMap<string, BlobFile>; readonly isComplete: boolean }>;
}

/** Analyzes in child processes. A file that hangs or kills its process is skipped by name. */
export interface PooledAnalyzer {
  analyze(snapshot: LazySnapshot, targets: readonly FileToAnalyze[], options: AnalysisOptions): Promise<Analysis>;
  close(): Promise<void>;
}
