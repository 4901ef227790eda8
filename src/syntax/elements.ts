import { operatorOf } from './expressions.js';
import { nodeTypes } from './node-groups.js';
import type { SyntaxNode } from './tree.js';

const ENCLOSED = nodeTypes(
  'parenthesized_expression',
  'argument_list',
  'bracketed_argument_list',
  'initializer_expression',
  'block',
);
const STARTS_WITH_NAME = /^[\p{L}_@]/u;
/** After these, the compiler reads what stands between `<` and `>` as type arguments. */
const CLOSES_TYPE_ARGUMENTS = /^[\p{L}\w\s.@,<>?]*>\s*[([]/u;
const SPREADS_OR_CONFIGURES = /^(\.\.|with\s*\()/;

/** Whether the expressions read the same between commas. `a < b, c > (d)` is one generic call, not two comparisons. */
export function readApart(values: readonly SyntaxNode[]): boolean {
  return firstThatJoins(values) === values.length;
}

/** The index of the first expression that would be read as the end of an earlier one; their count if there is none. */
export function firstThatJoins(values: readonly SyntaxNode[]): number {
  const opening = values.findIndex(endsInLessThanName);
  const closes = ({ file, start, end }: SyntaxNode, index: number): boolean =>
    index > opening && CLOSES_TYPE_ARGUMENTS.test(file.code.slice(start, end));
  const closing = opening < 0 ? -1 : values.findIndex(closes);
  return closing < 0 ? values.length : closing;
}

function endsInLessThanName(value: SyntaxNode): boolean {
  const opens = (node: SyntaxNode): boolean =>
    node.type === 'binary_expression' &&
    operatorOf(node) === '<' &&
    STARTS_WITH_NAME.test(node.field('right')?.text ?? '');
  return value.text.includes('<') && [...value.walk(({ type }) => !ENCLOSED.has(type))].some(opens);
}

/** Whether the expression is still an argument of `Add` in a collection initializer, where `a = b` and `[k]` set members. */
export function readsAsElement(value: SyntaxNode, placeInPair = 0): boolean {
  return value.type !== 'assignment_expression' && (placeInPair > 0 || !value.text.startsWith('['));
}

/** Whether the expression is still one element between `[` and `]`, where `..x` spreads and `with(…)` configures. */
export function readsAsBracketElement(value: SyntaxNode): boolean {
  return !SPREADS_OR_CONFIGURES.test(value.file.code.slice(value.start, value.end));
}
