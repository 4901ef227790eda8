import type { Analysis, AnalysisOptions, FileToAnalyze } from '../../engine/analysis.js';
import type { DiskListing } from '../work-tree/listing.js';

/** A snapshot whose bytes were sent ahead. */
export interface SentSource {
  readonly kind: 'sent';
  readonly scope: string;
  /** Blob ids by path. */
  readonly ids: ReadonlyMap<string, string>;
  /** 'targets' until a rule has asked for another file; 'partial' when some of the rest is withheld. */
  readonly extent: 'targets' | 'partial' | 'complete';
}

/** A snapshot that the worker reads from disk itself. */
export interface DiskSource {
  readonly kind: 'disk';
  readonly listing: DiskListing;
}

/** A worker answers each request with one reply, in order. */
export type Request =
  | { readonly type: 'store'; readonly scope: string; readonly blobs: ReadonlyMap<string, Uint8Array> }
  | { readonly type: 'open'; readonly source: SentSource | DiskSource; readonly options: AnalysisOptions }
  | { readonly type: 'analyze'; readonly target: FileToAnalyze };

export interface Reply {
  /** The answer to `analyze`, missing when that needs more of the snapshot than was sent. */
  readonly analysis?: Analysis;
  /** The worker's resident memory, in bytes. */
  readonly memory: number;
}
