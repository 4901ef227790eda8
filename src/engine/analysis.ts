import type { SettingProblem, Settings, Severity } from '../project/settings/settings.js';

/** Replaces whole lines. `text` is joined with `\n` and has no final newline; '' deletes the lines. */
export interface Fix {
  readonly kind: 'rewrite' | 'repair';
  readonly path: string;
  readonly startLine: number;
  readonly endLine: number;
  readonly text: string;
}

/** A place that proves a finding. */
export interface Evidence {
  /** Prose with code spans, like `Finding.message`. */
  readonly label: string;
  readonly path: string;
  readonly line: number;
}

/** Lines count from 1. Two findings' fixes are identical or share no line. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly isBug: boolean;
  /** A matter of taste that no setting asks for, only the repository's habit. A few comments make its point. */
  readonly isNit?: boolean;
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  /** One line of plain prose. Text from the repository appears only inside Markdown code spans. */
  readonly message: string;
  /** A repair may lie in another file than its finding. */
  readonly fix: Fix | null;
  readonly evidence: readonly Evidence[];
  /** Unique within the file, and free of line numbers and the path, so it outlives moves and renames. */
  readonly fingerprint: string;
}

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
}

/** One unbroken run of a diff: `removed` lines gave way to `added` lines, the first of which is `line`. */
export interface LineChange {
  /** In the new file. Where nothing was added, the line that follows the removal. */
  readonly line: number;
  readonly added: number;
  /** Without line endings. */
  readonly removed: readonly string[];
}

export interface FileToAnalyze {
  readonly path: string;
  /** In file order. When given, only what these changes touch or break is reported. */
  readonly changes?: readonly LineChange[];
}

export interface AnalysisOptions {
  readonly settings: Settings;
  /** Run just these rules, whatever the preset and the repository's habits say. */
  readonly onlyRules?: readonly string[];
  /** Overrides what the project files say. */
  readonly languageVersion?: number;
}

export interface Analysis {
  readonly findings: readonly Finding[];
  readonly skipped: readonly SkippedFile[];
  readonly problems: readonly SettingProblem[];
}
