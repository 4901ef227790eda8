import type { SourceFile } from './source-file.js';
import { spanAt, type Span } from './spans.js';

/** The span's text with `from` at the start of each later line replaced by `to`. The inside of a string never moves. */
export function reindented(file: SourceFile, span: Span, from: string, to: string): string {
  return file
    .slice(span)
    .replace(/\r?\n([ \t]*)(?=(.?))/g, (lineBreak, indent: string, next: string, offset: number) => {
      if (spanAt(file.literals, span.start + offset)) return lineBreak;
      const isBlank = next === '' && offset + lineBreak.length < span.end - span.start;
      if (isBlank) return '\n';
      return `\n${indent.startsWith(from) ? to + indent.slice(from.length) : indent}`;
    });
}

export function isMultiLine(file: SourceFile, span: Span): boolean {
  return file.lines.lineAt(span.start) !== file.lines.lineAt(span.end);
}

/** The white space that ends at the offset. */
export function spaceBefore({ text }: SourceFile, end: number): Span {
  let start = end;
  while (/\s/.test(text.charAt(start - 1))) start--;
  return { start, end };
}

/** The white space that starts at the offset. */
export function spaceAfter({ text }: SourceFile, start: number): Span {
  let end = start;
  while (/\s/.test(text.charAt(end))) end++;
  return { start, end };
}
