import { applyEdits, extentOf, type TextEdit } from '../syntax/edits.js';
import type { SourceFile } from '../syntax/source-file.js';
import { overlapping, type Span } from '../syntax/spans.js';
import type { Fix } from './analysis.js';

/** The span grown to whole lines, without the last line's ending. */
export function wholeLines({ lines }: SourceFile, span: Span): Span {
  return { start: lines.startOf(lines.lineAt(span.start)), end: lines.endOf(lines.lineAt(span.end)) };
}

export function fixFromEdits(kind: Fix['kind'], file: SourceFile, edits: readonly TextEdit[]): Fix | undefined {
  const span = wholeLines(file, extentOf(edits));
  const shifted = edits.map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
  return lineFix(kind, file, span, applyEdits(file.slice(span), shifted));
}

/** The fix that turns these whole lines into `text`, without the lines at either end that stay. Undefined if none can. */
export function lineFix(kind: Fix['kind'], file: SourceFile, span: Span, text: string): Fix | undefined {
  const before = file.slice(span).split(/\r?\n/);
  const after = text.split(/\r?\n/);
  if (before.join('\n') === after.join('\n') || dependsOnLineEndings(file, span)) return undefined;

  let head = 0;
  let tail = 0;
  const kept = (): string[] => after.slice(head, after.length - tail);
  const canTrim = (): boolean => before.length - head - tail > 1 && after.length - head - tail > 0;
  while (canTrim() && before[head] === after[head]) head++;
  while (canTrim() && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // An empty text means "delete the lines", so a lone blank line needs a neighbour.
  if (kept().length === 1 && kept()[0] === '') {
    if (tail > 0) tail--;
    else if (head > 0) head--;
  }
  const firstLine = file.lines.lineAt(span.start);
  const endLine = firstLine + before.length - 1 - tail;
  return { kind, path: file.path, startLine: firstLine + head, endLine, text: kept().join('\n') };
}

/** A fix's lines all get one ending. That changes a string that spans lines with other endings; a lone CR is lost too. */
function dependsOnLineEndings(file: SourceFile, span: Span): boolean {
  if (/\r(?!\n)/.test(file.slice(span))) return true;
  const hasMultiLineString = overlapping(file.literals, span).some((literal) => file.slice(literal).includes('\n'));
  return hasMultiLineString && file.text.includes('\r\n') && /(?<!\r)\n/.test(file.text);
}
