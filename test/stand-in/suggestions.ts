/** What GitHub does with anchors and suggestions. It shares no code with the App, whose mistakes it must catch. */
import { diffArrays } from 'diff';

export interface Row {
  hunk: number;
  /** Undefined for a deleted line. */
  line?: number;
}

export function diffRows(patch = ''): Row[] {
  const rows: Row[] = [];
  let hunk = 0;
  let line = 0;
  for (const text of patch.split('\n')) {
    if (text.startsWith('@@')) [hunk, line] = [hunk + 1, Number(/\+(\d+)/.exec(text)![1])];
    else if (text.startsWith('-')) rows.push({ hunk });
    else if (/^[+ ]/.test(text)) rows.push({ hunk, line: line++ });
  }
  return rows;
}

/** The rows from `start` to `end`, or undefined unless both lie in one hunk. */
export function rowsBetween(rows: Row[], start: number, end: number): Row[] | undefined {
  const [first, last] = [start, end].map((line) => rows.findIndex((row) => row.line === line));
  return first >= 0 && last >= 0 && rows[first].hunk === rows[last].hunk ? rows.slice(first, last + 1) : undefined;
}

/** The lines of a comment's suggestion block, read by Markdown's rules for fences. */
export function suggestedLines(body: string): string[] | undefined {
  let block: { fence: string; info: string; lines: string[] } | undefined;
  for (const line of body.split('\n')) {
    const [, fence, info] = /^ {0,3}(`{3,})([^`]*)$/.exec(line) ?? [];
    if (!block) block = fence ? { fence, info: info.trim(), lines: [] } : undefined;
    else if (!fence || fence.length < block.fence.length || info.trim()) block.lines.push(line);
    else if (block.info === 'suggestion') return block.lines;
    else block = undefined;
  }
  return undefined;
}

/** As the button does it: the file is taken for UTF-8, and one CRLF anywhere makes every line end in CRLF. */
export function applySuggestions(file: Buffer, edits: { start: number; end: number; lines: string[] }[]): Buffer {
  const text = file.toString();
  const lines = text.split(/\r?\n/);
  let firstEdited = Infinity;
  for (const edit of edits.toSorted((a, b) => b.start - a.start)) {
    if (edit.end >= firstEdited) throw new Error('Only one suggestion per line can be applied in a batch.');
    const replaced = lines.splice(edit.start - 1, edit.end - edit.start + 1, ...edit.lines);
    if (JSON.stringify(replaced) === JSON.stringify(edit.lines)) throw new Error('The suggestion changes nothing.');
    firstEdited = edit.start;
  }
  return Buffer.from(lines.join(text.includes('\r\n') ? '\r\n' : '\n'));
}

/** How far the lines `start` to `end` moved, or undefined if they were changed. */
export function shiftOf(before: Buffer, after: Buffer, start: number, end: number): number | undefined {
  let [oldLine, newLine] = [1, 1];
  for (const part of diffArrays(before.toString().split('\n'), after.toString().split('\n'))) {
    if (!part.added && !part.removed && oldLine <= start && end < oldLine + part.count) return newLine - oldLine;
    if (!part.added) oldLine += part.count;
    if (!part.removed) newLine += part.count;
  }
  return undefined;
}
