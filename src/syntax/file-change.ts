import type { SourceFile } from './source-file.js';
import type { Span } from './spans.js';

/** What a pull request does to one file. */
export interface FileChange {
  readonly after: SourceFile;
  /** The file as it was, parsed on the first call. */
  before(): SourceFile;
  /** In file order. */
  readonly runs: readonly ChangedRun[];
}

/** Whole lines: `before`, in the old text, gave way to `after`. Either may be empty. */
export interface ChangedRun {
  readonly before: Span;
  readonly after: Span;
}
