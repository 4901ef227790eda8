import type { ReviewComment } from '../test/stand-in/pull-request.js';

export interface DiffRow {
  readonly kind: 'hunk' | 'context' | 'added' | 'removed';
  /** In the new file. */
  readonly line?: number;
  readonly text: string;
}

export const SIGNS = { hunk: '', context: ' ', added: '+', removed: '-' };

/** The rows of one file's patch, as GitHub gives it. */
export function rowsOf(patch = ''): DiffRow[] {
  let line = 0;
  return patch.split(/\r?\n/).flatMap((row): DiffRow | [] => {
    const text = row.slice(1).replace(/^\uFEFF|\r$/g, '');
    if (row.startsWith('-')) return { kind: 'removed', text };
    if (/^[+ ]/.test(row)) return { kind: row.startsWith('+') ? 'added' : 'context', line: line++, text };
    if (!row.startsWith('@@')) return [];
    line = Number(/\+(\d+)/.exec(row)?.[1]);
    return { kind: 'hunk', text: row };
  });
}

/** The lines that a comment sits on, which its suggestion replaces. */
export function linesUnder(
  { original_start_line: start, original_line: end }: ReviewComment,
  rows: readonly DiffRow[],
): string[] {
  return rows.filter(({ line = 0 }) => line >= (start ?? end) && line <= end).map(({ text }) => text);
}

/** A fenced block of a comment as a diff. A suggestion shows what it replaces. */
export function blockRows(language: string | undefined, code: string, replaced: readonly string[]): DiffRow[] {
  const lines = code === '' ? [] : code.split('\n');
  if (language === 'diff') return rowsOf(code).map(({ kind, text }) => ({ kind, text }));
  if (language !== 'suggestion') return lines.map((text) => ({ kind: 'context', text }));
  return [
    ...replaced.map((text): DiffRow => ({ kind: 'removed', text })),
    ...lines.map((text): DiffRow => ({ kind: 'added', text })),
  ];
}
