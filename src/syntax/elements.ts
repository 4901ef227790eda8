import { operatorOf } from './nodes.js';
import type { SyntaxNode } from './tree.js';

const ENCLOSED = new Set([
  'parenthesized_expression',
  'argument_list',
  'bracketed_argument_list',
  'initializer_expression',
  'block',
]);

/** Whether the expression reads the same between commas. `a < b, c > (d)` is one generic call, not two comparisons. */
export function readsAloneInList(value: SyntaxNode): boolean {
  if (!value.text.includes('<')) return true;
  const isLessThan = (node: SyntaxNode): boolean => node.type === 'binary_expression' && operatorOf(node) === '<';
  const endsInName = (node: SyntaxNode): boolean => /^[\p{L}_@]/u.test(node.field('right')?.text ?? '');
  return ![...value.walk(({ type }) => !ENCLOSED.has(type))].some(
    (node) => isLessThan(node) && endsInName(node) && node.end === value.end,
  );
}

/** Whether the expression is still an argument of `Add` in a collection initializer, where `a = b` and `[k]` set members. */
export function readsAsElement(value: SyntaxNode): boolean {
  return value.type !== 'assignment_expression' && !value.text.startsWith('[') && readsAloneInList(value);
}

/** Whether the expression is still one element between `[` and `]`, where `..x` spreads and `with(…)` configures. */
export function readsAsBracketElement(value: SyntaxNode): boolean {
  return !/^(\.\.|with\s*\()/.test(value.text);
}
