import { lookupLocal } from '../../semantics/index.js';
import { entriesOf, type Creation, type Entry } from '../../syntax/creations.js';
import { extentOf, insert, replace, type TextEdit } from '../../syntax/edits.js';
import { isBraces, type Argument } from '../../syntax/expressions.js';
import { identifiersNamed, usesOfName } from '../../syntax/name-uses.js';
import { nameOf } from '../../syntax/names.js';
import { LITERALS } from '../../syntax/node-groups.js';
import { contains, overlapping, type Span } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';

const DEFAULT_INDENT = '    ';

/** Turns the initializer of a `using` variable into statements that run once the variable is guarded. */
export function moveEntriesAfter(
  creation: Creation,
  declarator: SyntaxNode,
  statement: SyntaxNode,
): TextEdit[] | undefined {
  const { file } = statement;
  const { initializer } = creation;
  const header = creation.argumentList ?? creation.typeNode;
  const name = declarator.field('name')?.text;
  // A later declarator would see the object before its members are set.
  if (!initializer || !header || !name || declarator.parent?.children.at(-1) !== declarator) return undefined;
  const removed = { start: header.end, end: initializer.end };
  const hasLongString = overlapping(file.literals, removed).some((literal) => file.slice(literal).includes('\n'));
  if (file.hasDirectiveIn(removed) || hasLongString || usesOfName(initializer, name).length > 0) return undefined;
  const body = statement.field('body');
  // Another build may have another `using` in front of the same body.
  if (body && (file.variesIn({ start: statement.start, end: body.start }) || sharesName(initializer, body)))
    return undefined;
  if (repeatsKey(initializer)) return undefined;

  const moved = withComments(initializer, statementsFor(name, initializer));
  const placed = file.commentsIn({ start: header.end, end: initializer.start }).length === 0 && place(statement, moved);
  return placed ? [replace(removed, creation.argumentList ? '' : '()'), ...placed] : undefined;
}

/** Whether the body declares a variable under a name that the moved code uses for something else. */
function sharesName(moved: SyntaxNode, body: SyntaxNode): boolean {
  const names = new Set([...moved.walk()].filter(({ type }) => type === 'identifier').map(nameOf));
  const isDeclaredInBody = (use: SyntaxNode): boolean => lookupLocal(nameOf(use), use)?.nameNode === use;
  return [...names].some((name) => identifiersNamed(body, name).some(isDeclaredInBody));
}

/** `[key] = { … }` evaluates its key once. Statements would do so once each, and copy a comment in it. */
function repeatsKey(braces: SyntaxNode): boolean {
  const isPlain = ({ value }: Argument): boolean => LITERALS.has(value.type) || value.type === 'identifier';
  return entriesOf(braces).some((entry) => {
    if (entry.kind === 'element' || !isBraces(entry.value)) return false;
    const hasComment = braces.file.hasCommentOrDirectiveIn(entry.node.children[0] ?? entry.node);
    return (entry.kind === 'index' && (hasComment || !entry.keys.every(isPlain))) || repeatsKey(entry.value);
  });
}

interface Moved {
  readonly from: Span;
  /** Lines after the first are indented relative to it. */
  readonly text: string;
}

function statementsFor(receiver: string, braces: SyntaxNode): Moved[] {
  return entriesOf(braces).flatMap((entry: Entry) => {
    const { node } = entry;
    const indent = node.file.lines.indentAt(node.start);
    const copy = (text: string): string =>
      text
        .split(/\r?\n/)
        .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
        .join('\n');
    if (entry.kind === 'element') {
      // Comments around the values stay outside the parentheses.
      const from = extentOf(entry.values);
      return { from, text: `${receiver}.Add(${copy(node.file.slice(from))});` };
    }
    const prefix = entry.kind === 'member' ? `${receiver}.` : receiver;
    if (isBraces(entry.value)) return statementsFor(prefix + (node.children[0]?.text ?? ''), entry.value);
    return { from: node, text: `${prefix}${copy(node.text)};` };
  });
}

/** The statements as lines, each comment between the entries kept above or beside its own. */
function withComments(braces: SyntaxNode, statements: readonly Moved[]): string[] {
  const { file } = braces;
  const lines: string[] = [];
  let position = braces.start;
  const keepComments = (end: number): void => {
    for (const comment of file
      .commentsIn({ start: position, end })
      .filter((found) => contains({ start: position, end }, found))) {
      const beside = file.lines.startsLine(comment.start) ? undefined : lines.pop();
      lines.push(beside === undefined ? file.slice(comment) : `${beside} ${file.slice(comment)}`);
    }
  };
  for (const { from, text } of statements) {
    keepComments(from.start);
    lines.push(...text.split('\n'));
    position = from.end;
  }
  keepComments(braces.end);
  return lines;
}

function place(statement: SyntaxNode, lines: readonly string[]): TextEdit[] | undefined {
  const { file } = statement;
  const indent = file.lines.indentAt(statement.start);
  const below = (at: string): string => lines.map((line) => (line === '' ? '\n' : `\n${at}${line}`)).join('');
  // After a comment that ends the line, and before code that shares it.
  const insertAfter = (offset: number, at: string): TextEdit => {
    const lineEnd = file.lines.endOf(file.lines.lineAt(offset));
    const endsLine =
      file.code.slice(offset, lineEnd).trim() === '' && !file.commentsIn({ start: lineEnd, end: lineEnd + 1 }).length;
    if (endsLine) return insert(lineEnd, below(at));
    return insert(offset, lines.some((line) => line.includes('//')) ? `${below(at)}\n${at}` : ` ${lines.join(' ')}`);
  };

  const body = statement.field('body');
  if (!body) return [insertAfter(statement.end, indent)];
  const inner = indent + (indent.includes('\t') ? '\t' : DEFAULT_INDENT);
  const [first] = body.children;
  if (body.type === 'block')
    return [insertAfter(body.start + 1, first && first.line > body.line ? file.lines.indentAt(first.start) : inner)];

  // A body without braces gets them.
  const closing = statement.token(')');
  const hasLongString = overlapping(file.literals, body).some((literal) => file.slice(literal).includes('\n'));
  if (!closing || hasLongString || file.hasCommentOrDirectiveIn({ start: closing.end, end: body.start }))
    return undefined;
  const isIndented = file.lines.indentAt(body.start).length > indent.length;
  const text = body.text.split(/\r?\n/).join(isIndented ? '\n' : `\n${inner.slice(indent.length)}`);
  return [replace({ start: closing.end, end: body.end }, `\n${indent}{${below(inner)}\n${inner}${text}\n${indent}}`)];
}
