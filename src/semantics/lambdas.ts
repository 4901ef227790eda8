import type { Answer } from '../project/answer.js';
import { FUNCTIONS, withWrappers } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { parametersOf } from './declarations.js';
import { typeOf } from './expression-types.js';
import type { Local } from './locals.js';
import type { SemanticModel } from './model.js';
import { elementTypeOfLinqCall } from './sequences.js';
import { possibleTargetsOf } from './target-types.js';
import { resolveType } from './type-syntax.js';
import { asSeenFrom, commonType, libraryName, UNKNOWN, type Type } from './types.js';

/** The call that a lambda is an argument of. */
function callTaking(lambda: SyntaxNode): SyntaxNode | undefined {
  const argument = withWrappers(lambda).parent;
  return argument?.type === 'argument' ? argument.parent?.parent : undefined;
}

function linqElementFor(model: SemanticModel, lambda: SyntaxNode): Type | undefined {
  const call = callTaking(lambda);
  return call && elementTypeOfLinqCall(model, call);
}

/** The type of a lambda's parameter that is written without one. */
export function lambdaParameterTypeOf(model: SemanticModel, { scope: lambda, name }: Local): Type {
  const index = parametersOf(lambda).findIndex((parameter) => parameter.name === name);
  const element = linqElementFor(model, lambda);
  if (element) return index === 0 ? element : UNKNOWN;
  const parameterOf = (type: Type): Type => {
    const [declaration] = type.kind === 'named' && type.symbol.kind === 'delegate' ? type.symbol.parts : [];
    if (!declaration || type.kind !== 'named') return UNKNOWN;
    return asSeenFrom(type, resolveType(model, parametersOf(declaration)[index]?.typeNode));
  };
  return commonType(possibleTargetsOf(model, lambda).map(parameterOf));
}

/** Whether the node is compiled into an expression tree, which a query provider reads instead of running. */
export function isInExpressionTree(model: SemanticModel, node: SyntaxNode): Answer {
  let answer: Answer = 'no';
  for (const ancestor of node.ancestors()) {
    // No expression tree holds a statement.
    if (ancestor.type === 'block') break;
    if (!FUNCTIONS.has(ancestor.type)) continue;
    const verdict = becomesExpressionTree(model, ancestor);
    if (verdict === 'yes') return verdict;
    if (verdict === 'unknown') answer = verdict;
  }
  return answer;
}

function becomesExpressionTree(model: SemanticModel, node: SyntaxNode): Answer {
  if (node.type === 'query_expression') {
    const source = typeOf(model, node.children[0]?.children.at(-1));
    return source.kind === 'array' || libraryName(source).startsWith('System.Collections.') ? 'no' : 'unknown';
  }
  if (node.type !== 'lambda_expression' || node.hasModifier('async') || linqElementFor(model, node)) return 'no';
  const targets = possibleTargetsOf(model, node);
  if (targets.length === 0) return 'unknown';
  if (targets.every((type) => type.kind === 'named' && type.symbol.kind === 'delegate')) return 'no';
  return targets.every((type) => libraryName(type) === 'System.Linq.Expressions.Expression') ? 'yes' : 'unknown';
}
