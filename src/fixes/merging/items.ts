import { alignmentAnchorOn, areLinedUp } from '../../style/alignment.js';
import { fitsOnLine } from '../../style/layout.js';
import { isMultiLine, reindented } from '../../syntax/indentation.js';
import type { SourceFile } from '../../syntax/source-file.js';
import type { Span } from '../../syntax/spans.js';
import { commentsBeside } from '../../syntax/statements.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { itemLines, nestedItem, onOneLine, type BraceStyle, type Item } from './braces.js';
import { isNestedStep, type Step } from '../../syntax/steps.js';

/** The comments in the gap before a statement, with one '' wherever blank lines stood. */
function commentsAbove(file: SourceFile, gap: Span): string[] {
  const above: string[] = [];
  let position = gap.start;
  for (const next of [...file.commentsIn(gap), { start: gap.end, end: gap.end }]) {
    if (file.lines.lineAt(next.start) - file.lines.lineAt(position) > 1) above.push('');
    if (next.end > next.start) above.push(reindented(file, next, file.lines.indentAt(next.start), ''));
    position = next.end;
  }
  return above;
}

/** Text that moves as it is, its later lines keeping their place relative to the first. */
export function movedItem(file: SourceFile, span: Span): Item {
  const { lines } = file;
  const line = lines.lineAt(span.start);
  const isAligned = (alignmentAnchorOn(file, line) ?? -1) >= span.start;
  const from = lines.indentAt(span.start).padEnd(isAligned ? span.start - lines.startOf(line) : 0);
  return {
    above: [],
    beside: '',
    render: (indent) => (isMultiLine(file, span) ? reindented(file, span, from, indent) : file.slice(span)),
  };
}

/** `{ key, value }`. Where that takes several lines, the braces and each value get their own. */
function pairItem({ statement: { file }, values, moved }: Step, style: BraceStyle): Item {
  const hasCommentBetween = file.commentsIn(moved).length > values.flatMap((value) => file.commentsIn(value)).length;
  const spans = hasCommentBetween || !isMultiLine(file, moved) ? [moved] : values;
  const parts = spans.map((span) => movedItem(file, span));
  const render = (indent: string): string => {
    const compact = onOneLine(parts);
    if (compact && (parts.length === 1 || fitsOnLine(style, `${indent}${compact},`))) return compact;
    return `{${itemLines(parts, indent + style.indentUnit, false)}\n${indent}}`;
  };
  return { above: [], beside: '', render };
}

/** The entries for the steps that follow `statement`, with their comments. */
export function itemsFor(statement: SyntaxNode, steps: readonly Step[], style: BraceStyle): Item[] {
  const { file } = statement;
  const groups: { member: string | undefined; items: Item[] }[] = [];
  const comments = steps.map((step) => commentsBeside(step.statement)).filter(({ start, end }) => end > start);
  const isLinedUp = areLinedUp(file, comments, style.tabWidth);
  let previous = statement;
  for (const step of steps) {
    const isPair = step.kind === 'add' && step.values.length > 1;
    const item = {
      ...(isPair ? pairItem(step, style) : movedItem(file, step.moved)),
      isKeyed: step.values.length > 1,
      above: commentsAbove(file, { start: commentsBeside(previous).end, end: step.statement.start }),
      beside: file.slice(commentsBeside(step.statement)).trim(),
      isLinedUp,
    };
    const member = isNestedStep(step) ? step.member?.text : undefined;
    const last = groups.at(-1);
    if (last && last.member === member) last.items.push(item);
    else groups.push({ member, items: [item] });
    previous = step.statement;
  }
  return groups.flatMap(({ member, items }) => (member === undefined ? items : [nestedItem(member, items, style)]));
}
