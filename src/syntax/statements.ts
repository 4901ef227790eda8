import { nodeTypes, STATEMENTS } from './node-groups.js';
import { firstIndex, type Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

const STATEMENT_LISTS = nodeTypes('block', 'switch_section', 'compilation_unit');

function placeOf(statement: SyntaxNode): { list: readonly SyntaxNode[]; index: number } | undefined {
  const item = statement.parent?.type === 'global_statement' ? statement.parent : statement;
  if (!item.parent || !STATEMENT_LISTS.has(item.parent.type)) return undefined;
  const list = item.parent.children;
  const index = firstIndex(list, ({ start }) => start >= item.start);
  const gap = { start: list[index - 1]?.end ?? item.parent.start, end: item.start };
  const mayBeEmbedded = item.file.hiddenArms.some((arm) => gap.start <= arm.start && arm.end <= gap.end);
  return mayBeEmbedded ? undefined : { list, index };
}

/** Whether in every build the statement is one of a list, and not the body of an `if`, a loop or a label. */
export function standsInList(statement: SyntaxNode): boolean {
  return STATEMENTS.has(statement.type) && !!placeOf(statement);
}

/** The statements that follow this one in its list. */
export function* statementsAfter(statement: SyntaxNode): Generator<SyntaxNode> {
  const { list = [], index = 0 } = placeOf(statement) ?? {};
  for (let at = index + 1, next; (next = list[at]); at++) {
    yield unwrapped(next);
  }
}

/** The first of this statement's list, or itself where it stands in none. */
export function firstStatementBeside(statement: SyntaxNode): SyntaxNode {
  const first = placeOf(statement)?.list.find((item) => STATEMENTS.has(unwrapped(item).type));
  return first ? unwrapped(first) : statement;
}

function unwrapped(item: SyntaxNode): SyntaxNode {
  return item.type === 'global_statement' ? (item.children[0] ?? item) : item;
}

/** The comments between a statement and the end of its line. Empty, at the statement's end, when code follows them. */
export function commentsBeside({ file, end }: SyntaxNode): Span {
  const lineEnd = file.lines.endOf(file.lines.lineAt(end));
  const last = file.commentsIn({ start: end, end: lineEnd }).at(-1);
  const isBeside = last && last.end <= lineEnd && file.code.slice(end, lineEnd).trim() === '';
  return { start: end, end: isBeside ? last.end : end };
}

/** Whether nothing but comments follows the statement on its line. */
export function endsLine(statement: SyntaxNode): boolean {
  const { file, endLine } = statement;
  return file.text.slice(commentsBeside(statement).end, file.lines.endOf(endLine)).trim() === '';
}

/** Where the statement or member starts, with the comments on the lines right above it. */
export function startWithComments({ file, start }: SyntaxNode): number {
  const { comments, lines } = file;
  let first = start;
  for (let index = firstIndex(comments, ({ end }) => end > start) - 1, comment; (comment = comments[index]); index--) {
    const isRightAbove = lines.lineAt(comment.end) === lines.lineAt(first) - 1 && lines.startsLine(comment.start);
    if (!isRightAbove || file.text.slice(comment.end, first).trim() !== '') break;
    first = comment.start;
  }
  return first;
}

/** The statement that is just this expression and a semicolon. */
export function statementMadeOf({ parent }: SyntaxNode): SyntaxNode | undefined {
  return parent?.type === 'expression_statement' ? parent : undefined;
}
