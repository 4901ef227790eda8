import { parametersOf } from '../../syntax/declarations.js';
import { asMemberAccess, asMethodCall, type MethodCall } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, UNKNOWN, type Type } from '../core/types.js';
import { keywordType, libraryType, sequenceOf } from '../library/library-types.js';
import { linqResultOf, type LinqResult } from '../library/linq-operators.js';
import { STAY_IN_MEMORY, TAKE_A_COUNT } from '../library/methods.js';
import { isCollectionsType, isFrameworkSequence } from '../library/type-traits.js';
import { LINQ_NAMESPACE, WellKnown } from '../library/well-known-types.js';
import { extensionsFor, libraryExtensionsFor } from '../symbols/extensions.js';
import { elementTypeOf, supertypesOf } from '../symbols/hierarchy.js';
import { isNamespaceInScope } from '../symbols/imports.js';
import { hasMember, overloadsOf } from '../symbols/members.js';
import { hasUnseenNamespace } from '../symbols/sight.js';
import { receiverTypeOf } from './bindings.js';
import { typeOf } from './expression-types.js';

/** Whether `receiver.name(…)` can only be LINQ to Objects, or a member of the framework that does the same. */
export function isLinqCall(model: SemanticModel, receiver: Type, name: string, at: SyntaxNode): boolean {
  return (
    isFrameworkSequence(receiver) &&
    isNamespaceInScope(model, LINQ_NAMESPACE, at) === 'yes' &&
    !hasUnseenNamespace(model, at) &&
    extensionsFor(model, receiver, name, at).length === 0 &&
    libraryExtensionsFor(model, receiver, name, at).every(({ namespace }) => namespace.split('.')[0] === 'System')
  );
}

/** Whether calling `name` on the expression reaches a library's method for sequences in memory, which takes no expression tree. */
export function isInMemoryCall(model: SemanticModel, receiver: SyntaxNode, name: string): boolean {
  const type = inMemoryTypeOf(model, receiver);
  if (!type || extensionsFor(model, type, name, receiver).length > 0) return false;
  if (libraryName(type) === WellKnown.Enum || libraryName(type) === WellKnown.Enumerable) return true;
  const isOwn = type.kind === 'named' && !type.symbol.hasSource && hasMember(model, type, name, receiver) !== 'no';
  const extensions = libraryExtensionsFor(model, type, name, receiver);
  return (
    !hasUnseenNamespace(model, receiver) &&
    (isOwn || extensions.length > 0) &&
    !extensions.some(({ takesExpressionTree }) => takesExpressionTree) &&
    !(type.kind === 'named' && type.symbol.hasSource && overloadsOf(model, type, name, receiver).members.length > 0)
  );
}

/** The type of a receiver that is surely no query for a provider. Where only that much is known, it is some sequence. */
function inMemoryTypeOf(model: SemanticModel, receiver: SyntaxNode): Type | undefined {
  const type = receiverTypeOf(model, receiver);
  if (type.kind === 'named' && type.symbol.hasSource) {
    const { known, isComplete } = supertypesOf(model, type);
    const isQueryable = known.some((base) => !base.symbol.hasSource && !isCollectionsType(base));
    return isComplete && !isQueryable ? type : undefined;
  }
  const name = libraryName(type);
  if (isFrameworkSequence(type) || name === WellKnown.Enum || name === WellKnown.Enumerable) return type;
  const link = type.kind === 'unknown' && (asMethodCall(receiver) ?? asMemberAccess(receiver));
  const staysInMemory = link && STAY_IN_MEMORY.has(link.name) && isInMemoryCall(model, link.receiver, link.name);
  if (!staysInMemory) return undefined;
  return link.name === 'ToList'
    ? libraryType(WellKnown.List, UNKNOWN)
    : libraryType(WellKnown.IOrderedEnumerable, UNKNOWN);
}

/** The type of what `foreach` or a query takes from a sequence. A type of the repository may enumerate its own way. */
export function itemTypeOf(model: SemanticModel, sequence: Type): Type {
  if (sequence.kind === 'named' && libraryName(sequence) === WellKnown.IOrderedEnumerable)
    return sequence.args[0] ?? UNKNOWN;
  return sequence.kind === 'array' || libraryName(sequence) ? elementTypeOf(model, sequence) : UNKNOWN;
}

/** For a call of a known LINQ operator, the type of the elements that its lambda is given. */
export function elementTypeOfLinqCall(model: SemanticModel, invocation: SyntaxNode): Type | undefined {
  const call = asMethodCall(invocation);
  if (call?.nameNode.type !== 'identifier' || !linqResultOf(call.name)) return undefined;
  const receiver = typeOf(model, call.receiver);
  return isLinqCall(model, receiver, call.name, invocation) ? itemTypeOf(model, receiver) : undefined;
}

/** What a call of a known LINQ operator returns; undefined for any other call. */
export function typeOfLinqCall(model: SemanticModel, invocation: SyntaxNode): Type | undefined {
  const call = asMethodCall(invocation);
  const element = call && elementTypeOfLinqCall(model, invocation);
  if (!call || !element) return undefined;
  if (call.name === 'Select') return sequenceOf(resultOfSelector(model, call));
  return typeOfResult(linqResultOf(call.name), mayWidenElement(call) ? UNKNOWN : element);
}

function typeOfResult(result: LinqResult | undefined, element: Type): Type {
  switch (result) {
    case 'sequence':
      return sequenceOf(element);
    case 'projection':
      return sequenceOf(UNKNOWN);
    case 'ordered':
      return libraryType(WellKnown.IOrderedEnumerable, element);
    case 'list':
      return libraryType(WellKnown.List, element);
    case 'array':
      return { kind: 'array', element, rank: 1 };
    case 'element':
      return element;
    case 'bool':
    case 'int':
      return keywordType(result);
    default:
      return UNKNOWN;
  }
}

/** A delegate or comparer that takes a base type makes the operator see a sequence of that type. */
function mayWidenElement({ name, arguments: args }: MethodCall): boolean {
  return !TAKE_A_COUNT.has(name) && !args.every(({ value }) => isUntypedLambda(value));
}

function isUntypedLambda(node: SyntaxNode): boolean {
  return node.type === 'lambda_expression' && parametersOf(node).every(({ typeNode }) => !typeNode);
}

function resultOfSelector(model: SemanticModel, call: MethodCall): Type {
  const lambda = call.arguments[0]?.value;
  const isPlain = lambda?.type === 'lambda_expression' && !lambda.hasModifier('async') && !lambda.field('type');
  return isPlain ? typeOf(model, lambda.field('body')) : UNKNOWN;
}
