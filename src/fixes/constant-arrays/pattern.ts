import {
  bind,
  constantOf,
  isConstant,
  isSameType,
  isValueUsed,
  keywordOf,
  typeOf,
  withoutAnnotation,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { declaresConstant } from '../../syntax/declarations.js';
import { replace, type TextEdit } from '../../syntax/edits.js';
import { isNameof, methodCallOn, operatorOf, unwrap } from '../../syntax/expressions.js';
import { isName } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { RepeatedArray } from './repeated-array.js';

const MAX_PATTERN_VALUES = 6;
/** Two booleans cover every case, which the compiler objects to. A pattern treats NaN and -0 its own way. */
const UNSUITED_TYPES = new Set(['bool', 'float', 'double', 'decimal']);
const PRIMARY_EXPRESSIONS = nodeTypes(
  'identifier',
  'member_access_expression',
  'invocation_expression',
  'element_access_expression',
  'parenthesized_expression',
);
const TAKE_ANY_EXPRESSION = nodeTypes(
  'if_statement',
  'while_statement',
  'do_statement',
  'for_statement',
  'return_statement',
  'yield_statement',
  'lambda_expression',
  'parenthesized_expression',
  'assignment_expression',
  'argument',
  'variable_declarator',
  'where_clause',
);

/** `new[] { 1, 3 }.Contains(x)` as `x is 1 or 3`. */
export function asPattern({ node, values }: RepeatedArray, element: Type, model: SemanticModel): TextEdit | undefined {
  const call = methodCallOn(node);
  const [argument, comparer] = call && isName(call.nameNode, 'Contains') ? call.arguments : [];
  if (!call || !argument || comparer) return undefined;
  if (!model.canUse('or patterns', node) || !suitPattern(values, element, model)) return undefined;
  if (values.some((value, index) => readsAsDeclaration(values[index - 1], value))) return undefined;
  const tested = argument.value;
  const hasElementType = isSameType(withoutAnnotation(typeOf(model, tested)), withoutAnnotation(element));
  if (!hasElementType || !variesAtRunTime(tested, model)) return undefined;

  const { parent } = call.node;
  const isNegated = parent?.type === 'prefix_unary_expression' && operatorOf(parent) === '!';
  const whole = isNegated ? parent : call.node;
  if (!isValueUsed(model, whole) || node.file.hasCommentOrDirectiveIn(whole)) return undefined;

  const alternatives = values.map(({ text }) => text).join(' or ');
  const subject = PRIMARY_EXPRESSIONS.has(tested.type) ? tested.text : `(${tested.text})`;
  const test = `${subject} is ${isNegated ? `not (${alternatives})` : alternatives}`;
  return replace(whole, needsParentheses(whole) ? `(${test})` : test);
}

/** In `Limit or -1`, the compiler takes `or` for a variable of the type `Limit`. */
function readsAsDeclaration(previous: SyntaxNode | undefined, value: SyntaxNode): boolean {
  const followsName = previous?.type === 'identifier' || previous?.type === 'member_access_expression';
  return followsName && value.type === 'prefix_unary_expression';
}

/** The compiler warns of a pattern that repeats a value. The values of the framework's enums are not known. */
function suitPattern(values: readonly SyntaxNode[], element: Type, model: SemanticModel): boolean {
  if (values.length < 2 || values.length > MAX_PATTERN_VALUES || UNSUITED_TYPES.has(keywordOf(element) ?? ''))
    return false;
  const constants = new Set(values.map((value) => constantOf(model, value)?.value));
  return !constants.has(undefined) && constants.size === values.length;
}

/** The compiler warns of a pattern that always or never matches. */
function variesAtRunTime(value: SyntaxNode, model: SemanticModel): boolean {
  const node = unwrap(value);
  if (node.type === 'invocation_expression') return !isNameof(node);
  if (node.type === 'element_access_expression') return true;
  const binding = bind(model, node);
  if (binding.kind === 'local') return !declaresConstant(binding.local.declaration);
  if (binding.kind === 'member') return !isConstant(binding.member);
  return node.type !== 'member_access_expression' && node.children.some((operand) => variesAtRunTime(operand, model));
}

function needsParentheses({ parent }: SyntaxNode): boolean {
  if (parent?.type === 'binary_expression') return operatorOf(parent) !== '&&' && operatorOf(parent) !== '||';
  return !parent || !TAKE_ANY_EXPRESSION.has(parent.type);
}
