import { covering, type Span } from './spans.js';

export interface TextEdit extends Span {
  /** Lines are joined with `\n`. */
  readonly text: string;
}

export function replace(span: Span, text: string): TextEdit {
  return { start: span.start, end: span.end, text };
}

export function remove(span: Span): TextEdit {
  return replace(span, '');
}

export function insert(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function inOrder<T extends Span>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The smallest span that holds all of a list that is not empty. */
export function extentOf(spans: readonly Span[]): Span {
  return spans.reduce(covering);
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of inOrder(edits)) {
    if (edit.start < copied) throw new Error(`two edits overlap at offset ${edit.start}`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Where the text that starts at this offset is once the edits are made. */
export function offsetAfter(edits: readonly TextEdit[], offset: number): number {
  return offset + growthOf(edits.filter(({ end }) => end <= offset));
}

/** By how many characters the edits make the text longer. */
export function growthOf(edits: readonly TextEdit[]): number {
  return edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
}
