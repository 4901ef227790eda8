import type { LineChange } from '../engine/analysis.js';

/** The lines `start` to `end` of the new file, which the diff shows and GitHub lets a comment sit on. */
export interface Hunk {
  readonly start: number;
  /** Below `start` when the hunk shows no line of the new file. */
  readonly end: number;
  readonly changes: readonly LineChange[];
}

const HUNK_HEADER = /^@@ -\d+(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;

/** Reads one file's unified diff, with any amount of context. Whatever lies outside its hunks is ignored. */
export function parsePatch(patch: string): Hunk[] {
  const lines = patch.split('\n');
  const hunks: Hunk[] = [];
  for (const [index, line] of lines.entries()) {
    const header = HUNK_HEADER.exec(line);
    if (!header) continue;
    const oldCount = Number(header[1] ?? 1);
    const newCount = Number(header[3] ?? 1);
    // An empty range is written as the line before it.
    const start = Number(header[2]) + (newCount === 0 ? 1 : 0);
    hunks.push(readHunk(lines, index + 1, start, oldCount + newCount));
  }
  return hunks;
}

export function lineChanges(patch: string): LineChange[] {
  return parsePatch(patch).flatMap((hunk) => hunk.changes);
}

/** `size` counts the hunk's lines on both sides, so a context line counts twice. */
function readHunk(lines: readonly string[], firstIndex: number, start: number, size: number): Hunk {
  const changes: LineChange[] = [];
  let run: { line: number; added: number; removed: string[] } | undefined;
  let nextLine = start;
  for (let index = firstIndex, left = size; left > 0; index++) {
    const text = lines[index];
    if (text === undefined || HUNK_HEADER.test(text)) break;
    const marker = text[0];
    if (marker === '\\') continue;
    if (marker !== '+' && marker !== '-') {
      run = undefined;
      nextLine++;
      left -= 2;
      continue;
    }
    if (!run) changes.push((run = { line: nextLine, added: 0, removed: [] }));
    if (marker === '-') {
      run.removed.push(text.slice(1).replace(/^\uFEFF|\r$/g, ''));
    } else {
      run.added++;
      nextLine++;
    }
    left--;
  }
  return { start, end: nextLine - 1, changes };
}
