import { decode } from '../syntax/decode.js';
import { applyEdits, type TextEdit } from '../syntax/edits.js';
import { lex } from '../syntax/lexer.js';
import { Lines } from '../syntax/lines.js';
import type { Fix } from './analysis.js';

/**
 * A file's bytes after some of its fixes. The encoding, the byte-order mark and all that the fixes leave alone are kept.
 * Fixes that findings share count once.
 */
export function applyFixesToBytes(bytes: Uint8Array, fixes: readonly Fix[]): Uint8Array {
  const decoded = decode(bytes);
  const { text } = decoded;
  const lines = new Lines(text);
  const distinct = new Map(fixes.map((fix) => [fix.startLine, fix]));
  const edited = applyEdits(
    text,
    [...distinct.values()].map((fix) => toEdit(text, lines, fix)),
  );
  return decoded.encode(text.endsWith('\n') ? edited : edited.replace(/\r?\n$/, ''));
}

function toEdit(text: string, lines: Lines, fix: Fix): TextEdit {
  const start = lines.startOf(fix.startLine);
  if (fix.text === '') return { start, end: lines.startOf(fix.endLine + 1), text: '' };
  const end = lines.endOf(fix.endLine);
  // The last line of a file may have no ending to copy.
  const model = Math.min(fix.startLine, lines.count - 1);
  const usualEnding = text.slice(lines.endOf(model), lines.startOf(model + 1)) === '\r\n' ? '\r\n' : '\n';
  return { start, end, text: withLineEndings(fix.text, text.slice(start, end), model > 0 ? usualEnding : '\n') };
}

/** In a file of mixed endings, a line that survives keeps its own, and so does a string: there they are its value. */
function withLineEndings(replacement: string, original: string, usualEnding: string): string {
  const endingOfLine = new Map(linesOf(original).map(({ content, ending }) => [content, ending]));
  const newLines = replacement.split('\n');
  const endings = newLines.map((line) => endingOfLine.get(line) ?? usualEnding);

  const lineMap = new Lines(replacement);
  let searchFrom = 0;
  for (const { start, end } of lex(original).literals) {
    const literal = original.slice(start, end);
    const at = literal.includes('\n') ? replacement.indexOf(literal.replaceAll('\r\n', '\n'), searchFrom) : -1;
    if (at < 0) continue;
    const first = lineMap.lineAt(at) - 1;
    for (const [index, { ending }] of linesOf(literal).entries()) endings[first + index] = ending;
    searchFrom = at + 1;
  }
  return newLines.map((line, index) => (index < newLines.length - 1 ? line + endings[index] : line)).join('');
}

/** The lines that have an ending. */
function linesOf(text: string): { content: string; ending: string }[] {
  return text
    .split('\n')
    .slice(0, -1)
    .map((line) =>
      line.endsWith('\r') ? { content: line.slice(0, -1), ending: '\r\n' } : { content: line, ending: '\n' },
    );
}
