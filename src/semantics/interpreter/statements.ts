import { asDeclarator, initialValueOf } from '../../syntax/declarations.js';
import { nodeTypes, STATEMENTS } from '../../syntax/node-groups.js';
import { hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { isKnownEmpty } from './collections.js';
import { branchOn, matchesPattern } from './conditions.js';
import { evaluate, withDepthLimit } from './expressions.js';
import { giveUp, maybe, newCell, noteThrowSite, repeat, whereCompiled, type Frame } from './frames.js';
import { ANYTHING, escape, join, type Value } from './values.js';

const HOLD_STATEMENTS = nodeTypes(...STATEMENTS, 'block', 'catch_clause', 'finally_clause');

/** Runs a block or an expression body, and gives what it returns. */
export function runBody(frame: Frame, body: SyntaxNode): Value {
  if (body.hasError || body.file.hidesCodeIn(body)) return giveUp(frame);
  if (body.type !== 'block') return evaluate(frame, body.type === 'arrow_expression_clause' ? body.children[0] : body);
  if (hasToken(body, 'goto')) return giveUp(frame);
  execute(frame, body);
  return frame.returned ?? ANYTHING;
}

function execute(frame: Frame, node: SyntaxNode | undefined): void {
  if (node && !frame.isDead) whereCompiled(frame, node, () => withDepthLimit(frame, node, () => step(frame, node)));
}

function executeAll(frame: Frame, nodes: readonly SyntaxNode[]): void {
  for (const node of nodes) execute(frame, node);
}

function step(frame: Frame, node: SyntaxNode): void {
  const [first] = node.children;
  switch (node.type) {
    case 'expression_statement':
      return void evaluate(frame, first);
    case 'variable_declaration':
      return node.childrenOfType('variable_declarator').forEach((declarator) => declare(frame, declarator));
    case 'if_statement':
      return void branchOn(frame, node.field('condition'), (isTrue) =>
        execute(frame, node.field(isTrue ? 'consequence' : 'alternative')),
      );
    case 'return_statement':
      return leave(frame, evaluate(frame, first));
    case 'throw_statement':
      escape(evaluate(frame, first));
      noteThrowSite(frame);
      frame.isDead = true;
      return;
    case 'break_statement':
    case 'continue_statement':
      frame.isDead = true;
      return;
    case 'for_statement':
    case 'foreach_statement':
    case 'while_statement':
    case 'do_statement':
      return loop(frame, node);
    case 'switch_statement':
      return runSwitch(frame, node);
    case 'try_statement':
      return runTry(frame, node);
    case 'lock_statement':
      evaluate(frame, first);
      return execute(frame, node.children[1]);
    case 'local_function_statement':
    case 'modifier':
      return;
    default:
      if (HOLD_STATEMENTS.has(node.type)) executeAll(frame, node.children);
      else escape(evaluate(frame, node));
  }
}

function declare(frame: Frame, declarator: SyntaxNode): void {
  const value = evaluate(frame, initialValueOf(declarator));
  const name = declarator.field('name');
  // The `Dispose` of a `using` variable is not followed.
  if (!name || asDeclarator(declarator)?.owner.token('using')) return escape(value);
  frame.locals.set(name, newCell(value, name, frame.region));
}

function leave(frame: Frame, value: Value): void {
  frame.returned = frame.returned ? join(frame.returned, value) : value;
  frame.isDead = true;
}

function loop(frame: Frame, node: SyntaxNode): void {
  if (node.type === 'foreach_statement') {
    const source = evaluate(frame, node.field('right'));
    if (isKnownEmpty(source)) return;
    escape(source);
    return repeat(frame, () => execute(frame, node.field('body')));
  }
  const eachTime = node.children.filter(({ role }) => role !== 'initializer');
  executeAll(
    frame,
    node.children.filter(({ role }) => role === 'initializer'),
  );
  repeat(frame, () => eachTime.forEach((part) => maybe(frame, () => execute(frame, part))));
}

function runSwitch(frame: Frame, node: SyntaxNode): void {
  const subject = evaluate(frame, node.field('value'));
  // A pattern may give the subject another name.
  escape(subject);
  const sections = node.field('body')?.children ?? [];
  const matches = sections.map((section) => {
    const [label, guard] = section.children;
    if (section.token('default')) return 'no';
    const isPlain = guard?.type !== 'when_clause' && !node.file.variesIn(node);
    return label && isPlain ? matchesPattern(frame, subject, label) : 'unknown';
  });
  const chosen = matches.includes('yes')
    ? matches.indexOf('yes')
    : sections.findIndex((section) => section.token('default'));
  // The parser makes each label a section of its own, so the statements may come in a later one.
  const hasStatements = (section: SyntaxNode): boolean =>
    section.children.some(({ type }) => HOLD_STATEMENTS.has(type));
  const known = sections
    .filter((section, index) => chosen >= 0 && index >= chosen && hasStatements(section))
    .slice(0, 1);
  const [taken] = matches.includes('unknown') ? [] : known;
  if (taken && !hasToken(taken, 'break')) return executeAll(frame, taken.children);
  for (const section of matches.includes('unknown') ? sections : known)
    maybe(frame, () => executeAll(frame, section.children));
}

function runTry(frame: Frame, node: SyntaxNode): void {
  const { catches } = frame;
  for (const part of node.children) {
    frame.catches = catches || (part.role === 'body' && !!node.childOfType('catch_clause'));
    maybe(frame, () => execute(frame, part));
  }
}
