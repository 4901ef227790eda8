import { isMultiLine, reindented } from '../../syntax/indentation.js';
import type { SourceFile } from '../../syntax/source-file.js';
import type { Span } from '../../syntax/spans.js';
import { commentsBeside } from '../../syntax/statements.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { nestedItem, type BraceStyle, type Item } from './braces.js';
import { isNestedStep, type Step } from './steps.js';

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
export function movedItem(file: SourceFile, span: Span, wrap: (text: string) => string = (text) => text): Item {
  const from = file.lines.indentAt(span.start);
  return {
    above: [],
    beside: '',
    render: (indent) => wrap(isMultiLine(file, span) ? reindented(file, span, from, indent) : file.slice(span)),
  };
}

/** The entries for the steps that follow `statement`, with their comments. */
export function itemsFor(statement: SyntaxNode, steps: readonly Step[], style: BraceStyle): Item[] {
  const { file } = statement;
  const groups: { member: string | undefined; items: Item[] }[] = [];
  let previous = statement;
  for (const step of steps) {
    const isPair = step.kind === 'add' && step.values.length > 1;
    const item = {
      ...movedItem(file, step.moved, isPair ? (text) => `{ ${text} }` : undefined),
      isKeyed: step.values.length > 1,
      above: commentsAbove(file, { start: commentsBeside(previous).end, end: step.statement.start }),
      beside: file.slice(commentsBeside(step.statement)).trim(),
    };
    const member = isNestedStep(step) ? step.member?.text : undefined;
    const last = groups.at(-1);
    if (last && last.member === member) last.items.push(item);
    else groups.push({ member, items: [item] });
    previous = step.statement;
  }
  return groups.flatMap(({ member, items }) => (member === undefined ? items : [nestedItem(member, items, style)]));
}
