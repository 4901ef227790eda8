import { asCreation } from '../../syntax/creations.js';
import { asDeclarator, parametersOf } from '../../syntax/declarations.js';
import {
  argumentsOf,
  asMethodCall,
  isInitializerEntry,
  ownerOfArgument,
  withWrappers,
} from '../../syntax/expressions.js';
import { FUNCTIONS, LITERALS, nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import type { SemanticModel } from '../core/model.js';
import { asSeenFrom, commonType, keywordOf, isDelegate, libraryName, UNKNOWN, type Type } from '../core/types.js';
import { isFrameworkSequence, takesOnlyDelegates } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { extensionsFor, mayReachPackageExtension } from '../symbols/extensions.js';
import type { Local } from '../symbols/locals.js';
import { hasMember, overloadsOf } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { bind } from './bindings.js';
import { mayCallExtension } from './calls.js';
import { createdTypeOf, typeOf } from './expression-types.js';
import { elementTypeOfLinqCall, isInMemoryCall, isLinqCall } from './linq.js';
import { possibleTargetsOf, targetOf } from './target-types.js';

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** Undefined unless the type is a delegate that the repository declares or `library/` describes. */
export function signatureOf(model: SemanticModel, type: Type): Signature | undefined {
  const [declaration] = type.kind === 'named' && isDelegate(type) ? type.symbol.parts : [];
  if (!declaration || type.kind !== 'named') return undefined;
  const seen = (node: SyntaxNode | undefined): Type => asSeenFrom(type, resolveType(model, node));
  const parameters = parametersOf(declaration).map(({ typeNode }) => seen(typeNode));
  return { parameters, result: seen(declaration.field('type')) };
}

/** The call or creation that a lambda is an argument of. */
function callTaking(lambda: SyntaxNode): SyntaxNode | undefined {
  return ownerOfArgument(withWrappers(lambda).parent);
}

function linqElementFor(model: SemanticModel, lambda: SyntaxNode): Type | undefined {
  const call = callTaking(lambda);
  return call && elementTypeOfLinqCall(model, call);
}

/** The type of a lambda's parameter that is written without one. */
export function lambdaParameterTypeOf(model: SemanticModel, { scope: lambda, name }: Local): Type {
  const parameters = parametersOf(lambda);
  const element = linqElementFor(model, lambda);
  // With more parameters, the first may be a key.
  if (element) return parameters.length === 1 ? element : UNKNOWN;
  const index = parameters.findIndex((parameter) => parameter.name === name);
  const types = possibleTargetsOf(model, lambda).map((type) => signatureOf(model, type)?.parameters[index] ?? UNKNOWN);
  return commonType(types);
}

/** Whether the value of an expression is surely used. Where it may be dropped, only a call or the like can stand. */
export function isValueUsed(model: SemanticModel, expression: SyntaxNode): boolean {
  const { parent } = expression;
  switch (parent?.type) {
    case 'expression_statement':
      return false;
    case 'for_statement':
      return expression.role === 'condition';
    case 'arrow_expression_clause': {
      const target = targetOf(model, expression);
      return !!target && keywordOf(target.type) !== 'void';
    }
    case 'lambda_expression': {
      if (linqElementFor(model, parent)) return true;
      const results = possibleTargetsOf(model, expression);
      return results.length > 0 && results.every((type) => type.kind !== 'unknown' && keywordOf(type) !== 'void');
    }
    default:
      return true;
  }
}

/** Whether the expression is the body of a lambda for which overloads offer both a `Func` and an `Action`. */
export function mayPickAction(model: SemanticModel, { parent }: SyntaxNode): boolean {
  const returnsValue = (type: Type): boolean => keywordOf(signatureOf(model, type)?.result ?? UNKNOWN) !== 'void';
  const targets = parent?.type === 'lambda_expression' ? possibleTargetsOf(model, parent) : [];
  return targets.length > 1 && !targets.every((type) => signatureOf(model, type) && returnsValue(type));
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

/** No version of C# allows these in an expression tree. */
const NEVER_IN_A_TREE = nodeTypes(
  'block',
  'await_expression',
  'conditional_access_expression',
  'is_pattern_expression',
  'switch_expression',
  'throw_expression',
  'tuple_expression',
  'with_expression',
);

/** The code compiles, so a lambda that holds what no expression tree can is a delegate, whichever method takes it. */
function holdsWhatNoTreeCan(lambda: SyntaxNode): boolean {
  const isRefused = (node: SyntaxNode): boolean =>
    // The parser takes some `x is T` for patterns, and a tree can hold that test.
    (NEVER_IN_A_TREE.has(node.type) && (node.type !== 'is_pattern_expression' || testsMoreThanType(node))) ||
    (node.type === 'assignment_expression' && !isInitializerEntry(node));
  return !lambda.file.variesIn(lambda) && [...lambda.walk()].some(isRefused);
}

function testsMoreThanType(test: SyntaxNode): boolean {
  const pattern = test.field('pattern');
  return pattern?.type === 'constant_pattern'
    ? LITERALS.has(pattern.children[0]?.type ?? pattern.type)
    : pattern?.type !== 'type_pattern';
}

function becomesExpressionTree(model: SemanticModel, node: SyntaxNode): Answer {
  if (node.type === 'lambda_expression' && holdsWhatNoTreeCan(node)) return 'no';
  if (node.type === 'query_expression') {
    const source = typeOf(model, node.children[0]?.children.at(-1));
    return ['Where', 'Select'].every((name) => isLinqCall(model, source, name, node)) ? 'no' : 'unknown';
  }
  if (node.type !== 'lambda_expression' || node.hasModifier('async') || linqElementFor(model, node)) return 'no';
  // Only `var` leaves a declared lambda without a target, and it then infers a delegate.
  if (asDeclarator(node.parent)?.typeNode?.type === 'implicit_type') return 'no';

  const targets = possibleTargetsOf(model, node);
  if (targets.length === 0) return goesToDelegate(model, node) ? 'no' : 'unknown';
  if (targets.every(isDelegate)) return 'no';
  return targets.every((type) => libraryName(type) === WellKnown.Expression) ? 'yes' : 'unknown';
}

/** For calls whose overloads are not listed: the framework's statics, constructors and sequences, and the repository's extensions. */
function goesToDelegate(model: SemanticModel, lambda: SyntaxNode): boolean {
  const taker = callTaking(lambda);
  const creation = asCreation(taker);
  if (creation) return takesOnlyDelegates(createdTypeOf(model, creation));
  const call = asMethodCall(taker);
  if (!call) return false;
  const binding = bind(model, call.receiver);
  // From C# 14, a package can give a type static methods too.
  if (binding.kind === 'type')
    return takesOnlyDelegates(binding.type) && hasMember(model, binding.type, call.name, lambda) !== 'no';
  if (isInMemoryCall(model, call.receiver, call.name)) return true;

  const receiver = typeOf(model, call.receiver);
  const isOwnMethod = takesOnlyDelegates(receiver) && hasMember(model, receiver, call.name, lambda) !== 'no';
  if (taker && isOwnMethod && !mayCallExtension(model, taker)) return true;
  const own = overloadsOf(model, receiver, call.name, lambda);
  if (own.members.length > 0 || !(own.isComplete || isFrameworkSequence(receiver))) return false;
  if (mayReachPackageExtension(model, receiver, { name: call.name, count: call.arguments.length }, lambda))
    return false;
  const index = argumentsOf(call.argumentList).findIndex(({ value }) => value === withWrappers(lambda));
  const extensions = extensionsFor(model, receiver, call.name, lambda);
  const takesDelegate = extensions.map(({ parameters }) => isDelegate(resolveType(model, parameters[index]?.typeNode)));
  return takesDelegate.length > 0 && !takesDelegate.includes(false);
}
