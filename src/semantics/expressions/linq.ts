import { parametersOf } from '../../syntax/declarations.js';
import { asMemberAccess, asMethodCall, type MethodCall } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, UNKNOWN, type Type } from '../core/types.js';
import { libraryType } from '../library/library-types.js';
import { extensionsFor } from '../symbols/extensions.js';
import { elementTypeOf, supertypesOf } from '../symbols/hierarchy.js';
import { isNamespaceInScope } from '../symbols/imports.js';
import { overloadsOf } from '../symbols/members.js';
import { keywordType } from '../symbols/type-syntax.js';
import { receiverTypeOf } from './bindings.js';
import { typeOf } from './expression-types.js';

const ORDERED = 'System.Linq.IOrderedEnumerable';

export function sequenceOf(element: Type): Type {
  return libraryType('System.Collections.Generic.IEnumerable', element);
}

function operators(names: string, resultFor: (element: Type) => Type): [string, (element: Type) => Type][] {
  return names.split(' ').map((name) => [name, resultFor]);
}

/** Operators of `System.Linq.Enumerable` whose element type comes from the receiver alone, with what each returns. */
const OPERATORS = new Map([
  ...operators('Where SkipWhile TakeWhile Skip Take Distinct DistinctBy AsEnumerable', sequenceOf),
  ...operators('OrderBy OrderByDescending ThenBy ThenByDescending', (element) => libraryType(ORDERED, element)),
  ...operators('First Last Single ElementAt', (element) => element),
  ...operators('ToList', (element) => libraryType('System.Collections.Generic.List', element)),
  ...operators('ToArray', (element) => ({ kind: 'array', element, rank: 1 })),
  ...operators('Any All', () => keywordType('bool')),
  ...operators('Count', () => keywordType('int')),
  ...operators('Select SelectMany', () => sequenceOf(UNKNOWN)),
  ...operators('FirstOrDefault LastOrDefault SingleOrDefault Sum Average Min Max MinBy MaxBy', () => UNKNOWN),
  ...operators('GroupBy ToDictionary ToLookup', () => UNKNOWN),
]);

/** An array, a string or a collection of the framework. No such type is a query that a provider translates. */
export function isFrameworkSequence(type: Type): boolean {
  if (type.kind === 'array') return type.rank === 1;
  const name = libraryName(type);
  return name.startsWith('System.Collections.') || name === 'System.String' || name === ORDERED;
}

/** Whether `receiver.name(…)` can only be LINQ to Objects, or a member of the framework that does the same. */
export function isLinqCall(model: SemanticModel, receiver: Type, name: string, at: SyntaxNode): boolean {
  return (
    isFrameworkSequence(receiver) &&
    isNamespaceInScope(model, 'System.Linq', at) === 'always' &&
    model.workspace.snapshot.isComplete() &&
    extensionsFor(model, receiver, name, at).length === 0
  );
}

/** Members and operators that make a sequence in memory from one, or from a framework type's name. */
const KEEP_IN_MEMORY = new Set(
  (
    'Keys Values GetValues GetNames Repeat Where Select SelectMany Cast OfType Concat Append Prepend Reverse Order OrderBy ' +
    'OrderByDescending ThenBy Union Except Intersect Distinct Zip Join GroupBy Skip Take ToList ToArray'
  ).split(' '),
);

/** Whether calling `name` on the expression reaches the framework's method for sequences in memory, whatever they hold. */
export function isInMemoryCall(model: SemanticModel, receiver: SyntaxNode, name: string): boolean {
  const type = receiverTypeOf(model, receiver);
  if (extensionsFor(model, type, name, receiver).length > 0 || !model.workspace.snapshot.isComplete()) return false;
  if (type.kind === 'named' && type.symbol.origin === 'source') {
    const { known, isComplete } = supertypesOf(model, type);
    const isQueryable = known.some(
      ({ symbol }) => symbol.origin === 'library' && !symbol.namespace.startsWith('System.Collections'),
    );
    return isComplete && !isQueryable && overloadsOf(model, type, name, receiver).members.length === 0;
  }
  if (type.kind !== 'unknown')
    return isFrameworkSequence(type) || ['System.Enum', 'System.Linq.Enumerable'].includes(libraryName(type));
  const link = asMethodCall(receiver) ?? asMemberAccess(receiver);
  return !!link && KEEP_IN_MEMORY.has(link.name) && isInMemoryCall(model, link.receiver, link.name);
}

/** The type of what `foreach` or a query takes from a sequence. A type of the repository may enumerate its own way. */
export function itemTypeOf(model: SemanticModel, sequence: Type): Type {
  if (sequence.kind === 'named' && libraryName(sequence) === ORDERED) return sequence.args[0] ?? UNKNOWN;
  return sequence.kind === 'array' || libraryName(sequence) ? elementTypeOf(model, sequence) : UNKNOWN;
}

/** For a call of a known LINQ operator, the type of the elements that its lambda is given. */
export function elementTypeOfLinqCall(model: SemanticModel, invocation: SyntaxNode): Type | undefined {
  const call = asMethodCall(invocation);
  if (call?.nameNode.type !== 'identifier' || !OPERATORS.has(call.name)) return undefined;
  const receiver = typeOf(model, call.receiver);
  return isLinqCall(model, receiver, call.name, invocation) ? itemTypeOf(model, receiver) : undefined;
}

/** What a call of a known LINQ operator returns; undefined for any other call. */
export function typeOfLinqCall(model: SemanticModel, invocation: SyntaxNode): Type | undefined {
  const call = asMethodCall(invocation);
  const element = call && elementTypeOfLinqCall(model, invocation);
  if (!call || !element) return undefined;
  if (call.name === 'Select') return sequenceOf(resultOfSelector(model, call));
  return OPERATORS.get(call.name)?.(mayWidenElement(call) ? UNKNOWN : element);
}

/** A delegate or comparer that takes a base type makes the operator see a sequence of that type. */
function mayWidenElement({ name, arguments: args }: MethodCall): boolean {
  const takesNumber = name === 'Skip' || name === 'Take' || name === 'ElementAt';
  return !takesNumber && !args.every(({ value }) => isUntypedLambda(value));
}

function isUntypedLambda(node: SyntaxNode): boolean {
  return node.type === 'lambda_expression' && parametersOf(node).every(({ typeNode }) => !typeNode);
}

function resultOfSelector(model: SemanticModel, call: MethodCall): Type {
  const lambda = call.arguments[0]?.value;
  const isPlain = lambda?.type === 'lambda_expression' && !lambda.hasModifier('async') && !lambda.field('type');
  return isPlain ? typeOf(model, lambda.field('body')) : UNKNOWN;
}
