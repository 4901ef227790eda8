import { isNameof, operatorOf } from './expressions.js';
import { CLOSURES, nodeTypes } from './node-groups.js';
import type { SyntaxNode } from './tree.js';

const JUMPS = nodeTypes('return_statement', 'goto_statement', 'yield_statement', 'await_expression');
const LOOP_JUMPS = nodeTypes('break_statement', 'continue_statement');
const BREAKABLE = nodeTypes('for_statement', 'foreach_statement', 'while_statement', 'do_statement');
const SHORT_CIRCUITS: ReadonlySet<string> = new Set(['&&', '||', '??', '??=']);
const CHAIN_LINKS = nodeTypes(
  'invocation_expression',
  'member_access_expression',
  'element_access_expression',
  'postfix_unary_expression',
);

/** Whether code runs where it stands, unlike a lambda's body or the operand of `nameof`. */
export function runsInPlace(node: SyntaxNode): boolean {
  return !CLOSURES.has(node.type) && !isNameof(node);
}

/** Whether the next statement may be skipped, or put off, other than by an exception. */
export function mayLeave(statement: SyntaxNode): boolean {
  const leaves = (node: SyntaxNode): boolean =>
    JUMPS.has(node.type) || (LOOP_JUMPS.has(node.type) && (node.closest(BREAKABLE)?.start ?? -1) < statement.start);
  return statement.type === 'throw_statement' || [...statement.walk(runsInPlace)].some(leaves);
}

/** The children that run whenever the node does, unless an exception ends it first. */
export function partsThatAlwaysRun(node: SyntaxNode): readonly SyntaxNode[] {
  if (!runsInPlace(node)) return [];
  return partsInAnyBuild(node).filter((part) => node.file.isCompiledWith(part, node));
}

function partsInAnyBuild(node: SyntaxNode): readonly SyntaxNode[] {
  const { children } = node;
  switch (node.type) {
    case 'block':
      return children.slice(0, children.findIndex(mayLeave) + 1 || undefined);
    case 'for_statement':
      return children.filter(({ role }) => role === 'initializer' || role === 'condition');
    case 'foreach_statement':
      return children.filter(({ role }) => role === 'right');
    case 'try_statement':
      return node.childOfType('catch_clause') ? [] : children;
    case 'if_statement':
    case 'while_statement':
    case 'do_statement':
    case 'switch_statement':
    case 'switch_expression':
    case 'conditional_expression':
    case 'conditional_access_expression':
    case 'is_pattern_expression':
      return children.slice(0, 1);
    default:
      return SHORT_CIRCUITS.has(operatorOf(node)) || followsNullTest(node) ? children.slice(0, 1) : children;
  }
}

/** In `a?.B.C(x)` and `a?.B = x`, a null `a` skips `x` too. */
function followsNullTest(node: SyntaxNode): boolean {
  let link = node.type === 'assignment_expression' ? node.children[0] : node;
  while (link && CHAIN_LINKS.has(link.type)) link = link.children[0];
  return link?.type === 'conditional_access_expression';
}

/** Whether `inner` runs whenever `outer`, which holds it, does. */
export function alwaysRunsIn(inner: SyntaxNode, outer: SyntaxNode): boolean {
  for (let node = inner; node !== outer; node = node.parent) {
    if (!node.parent || !partsThatAlwaysRun(node.parent).includes(node)) return false;
  }
  return true;
}
