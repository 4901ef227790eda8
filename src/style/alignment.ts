/** Continuation lines and comments that their author lined up under something on the line above. */
import { applyEdits, inOrder, replace, type TextEdit } from '../syntax/edits.js';
import { spaceAfter } from '../syntax/indentation.js';
import type { SourceFile } from '../syntax/source-file.js';
import { overlaps, spanAt, type Span } from '../syntax/spans.js';

/** Less than this beyond the line's own indentation is ordinary indentation, whatever it happens to stand under. */
const MIN_ALIGNED_DEPTH = 5;

/** The offset on this line under which the next line starts: an item after an opener or a comma, or an operator. */
export function alignmentAnchorOn(file: SourceFile, line: number): number | undefined {
  const { lines, code } = file;
  const [start, next] = [lines.startOf(line), spaceAfter(file, lines.endOf(line)).end];
  const [own, below] = [lines.indentAt(start), lines.indentAt(next)];
  const isDeeper = below.startsWith(own) && /^ *$/.test(below.slice(own.length));
  if (!isDeeper || below.length < own.length + MIN_ALIGNED_DEPTH || startsInString(file, line + 1)) return undefined;
  const anchor = start + below.length;
  const character = code.charAt(anchor);
  if (anchor >= lines.endOf(line) || character === ' ') return undefined;
  return /[.?:+{]/.test(character) || /[({[,=>?] *$/.test(code.slice(start, anchor)) ? anchor : undefined;
}

/** The edits, and those that move aligned lines along with what they are aligned to. */
export function keepingAlignment(file: SourceFile, edits: readonly TextEdit[]): TextEdit[] {
  const { lines } = file;
  const all = inOrder(edits);
  for (const line of new Set(all.map(({ end }) => lines.lineAt(end)))) {
    const anchor = alignmentAnchorOn(file, line);
    if (anchor === undefined || all.some(({ start, end }) => start <= anchor && anchor < end)) continue;
    const column = anchor - lines.startOf(line);
    const shift = columnAfter(file, all, anchor) - column;
    for (let below = line + 1; shift !== 0 && below <= lines.count; below++) {
      const start = lines.startOf(below);
      const indent = lines.indentAt(start);
      if (startsInString(file, below) || lines.textOf(below) === indent) continue;
      const span = { start, end: start + indent.length };
      if (indent.length < column || all.some((edit) => overlaps(edit, span))) break;
      all.push(replace(span, indent.padEnd(indent.length + shift).slice(0, indent.length + shift)));
    }
  }
  return all;
}

/** Whether these comments, each with the space before it, were padded to start in one column. */
export function areLinedUp(file: SourceFile, comments: readonly Span[], tabWidth: number): boolean {
  const columnOf = ({ start }: Span): number =>
    [...file.text.slice(file.lines.startOf(file.lines.lineAt(start)), spaceAfter(file, start).end)].reduce(
      (column, character) => column + (character === '\t' ? tabWidth - (column % tabWidth) : 1),
      0,
    );
  const isPadded = comments.some(({ start }) => file.slice(spaceAfter(file, start)) !== ' ');
  return isPadded && new Set(comments.map(columnOf)).size === 1;
}

/** Where in its line the text at this offset stands once the edits are made. */
function columnAfter({ text, lines }: SourceFile, edits: readonly TextEdit[], offset: number): number {
  const lineStart = lines.startOf(lines.lineAt(offset));
  const earlier = edits.filter(({ end }) => lineStart <= end && end <= offset);
  const from = lines.startOf(lines.lineAt(Math.min(offset, ...earlier.map(({ start }) => start))));
  const moved = earlier.map((edit) => ({ ...edit, start: edit.start - from, end: edit.end - from }));
  const edited = applyEdits(text.slice(from, offset), moved);
  return edited.length - edited.lastIndexOf('\n') - 1;
}

function startsInString({ lines, literals }: SourceFile, line: number): boolean {
  return !!spanAt(literals, lines.startOf(line) - 1);
}
