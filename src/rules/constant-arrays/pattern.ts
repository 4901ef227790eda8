import { typeOf } from '../../semantics/expression-types.js';
import { bind } from '../../semantics/bindings.js';
import { isConstant } from '../../semantics/effects.js';
import type { SemanticModel } from '../../semantics/model.js';
import { possibleTargetsOf } from '../../semantics/target-types.js';
import { isSameType, keywordOf, withoutAnnotation, type Type } from '../../semantics/types.js';
import { replace, type TextEdit } from '../../syntax/edits.js';
import { asMethodCall, isNameof, operatorOf, unwrap } from '../../syntax/nodes.js';
import type { SyntaxNode } from '../../syntax/tree.js';

const OR_PATTERN_VERSION = 9;
const MAX_PATTERN_VALUES = 6;
/** Two booleans cover every case, which the compiler objects to. A pattern treats NaN and -0 its own way. */
const UNSUITED = /^(bool|float|double|decimal)$/;
const TAKES_ANY_EXPRESSION =
  /^(if|while|do|return|yield)_statement$|^(lambda|parenthesized|assignment)_expression$|^(argument|variable_declarator|where_clause)$/;

/** `new[] { 1, 3 }.Contains(x)` as `x is 1 or 3`. */
export function asPattern(
  invocation: SyntaxNode,
  values: readonly SyntaxNode[],
  element: Type,
  model: SemanticModel,
): TextEdit | undefined {
  const [argument, comparer] = asMethodCall(invocation)?.arguments ?? [];
  if (!argument || comparer || values.length < 2 || values.length > MAX_PATTERN_VALUES) return undefined;
  const tested = argument.value;
  if (model.compilationAt(tested).languageVersion < OR_PATTERN_VERSION || UNSUITED.test(keywordOf(element) ?? ''))
    return undefined;
  if (!isSameType(withoutAnnotation(typeOf(model, tested)), withoutAnnotation(element))) return undefined;
  // The compiler warns of a pattern that always or never matches, or that repeats a value.
  if (!variesAtRunTime(tested, model) || !areDistinct(values, model)) return undefined;

  const { parent } = invocation;
  const isNegated =
    parent?.type === 'prefix_unary_expression' &&
    operatorOf(parent) === '!' &&
    !parent.file.hasCommentOrDirectiveIn(parent);
  const whole = isNegated ? parent : invocation;
  if (whole.parent?.type === 'expression_statement' || mayBeDiscarded(whole, model)) return undefined;

  const alternatives = values.map(({ text }) => text).join(' or ');
  const isPrimary = /^(identifier|(member_access|invocation|element_access|parenthesized)_expression)$/.test(
    tested.type,
  );
  const test = `${isPrimary ? tested.text : `(${tested.text})`} is ${isNegated ? `not (${alternatives})` : alternatives}`;
  return replace(whole, needsNoParentheses(whole) ? test : `(${test})`);
}

function variesAtRunTime(value: SyntaxNode, model: SemanticModel): boolean {
  const node = unwrap(value);
  if (node.type === 'binary_expression') return node.children.some((operand) => variesAtRunTime(operand, model));
  if (node.type === 'invocation_expression') return !isNameof(node);
  const binding = bind(model, node);
  if (binding.kind === 'local') return !binding.local.declaration.parent?.parent?.hasModifier('const');
  return binding.kind === 'member' ? !isConstant(binding.member) : node.type === 'element_access_expression';
}

function areDistinct(values: readonly SyntaxNode[], model: SemanticModel): boolean {
  const constants = values.map((value) => (value.type.endsWith('_literal') && model ? value.text : undefined));
  return !constants.includes(undefined) && new Set(constants).size === values.length;
}

/** A call can be the body of a lambda that returns nothing; a pattern cannot. */
function mayBeDiscarded({ parent }: SyntaxNode, model: SemanticModel): boolean {
  if (parent?.type === 'for_statement') return true;
  if (parent?.type !== 'lambda_expression') return false;
  const returnsNothing = (type: Type): boolean =>
    type.kind !== 'named' || type.symbol.parts[0]?.field('type')?.text === 'void' || type.symbol.parts.length === 0;
  return possibleTargetsOf(model, parent).some(returnsNothing);
}

function needsNoParentheses({ parent }: SyntaxNode): boolean {
  if (parent?.type === 'binary_expression') return /^(&&|\|\|)$/.test(operatorOf(parent));
  return TAKES_ANY_EXPRESSION.test(parent?.type ?? '');
}
