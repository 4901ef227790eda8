import { asMethodCall } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { receiverTypeOf } from './bindings.js';
import { typeOf } from './expression-types.js';
import { extensionsFor } from './extensions.js';
import { elementTypeOf } from './hierarchy.js';
import { isNamespaceInScope } from './imports.js';
import { libraryType } from './library.js';
import { SEQUENCE_OPERATORS } from './library-table.js';
import type { SemanticModel } from './model.js';
import { keywordType } from './type-syntax.js';
import { libraryName, UNKNOWN, type Type } from './types.js';

const ENUMERABLE = 'System.Collections.Generic.IEnumerable';

/** Whether `receiver.name(…)` can only be LINQ to Objects, or a member of the framework that does the same. */
export function isLinqCall(model: SemanticModel, receiver: Type, name: string, at: SyntaxNode): boolean {
  const isFrameworkSequence =
    receiver.kind === 'array' ? receiver.rank === 1 : /^System\.(Collections\.|String$)/.test(libraryName(receiver));
  return (
    isFrameworkSequence &&
    isNamespaceInScope(model, 'System.Linq', at) === 'always' &&
    model.workspace.snapshot.isComplete() &&
    extensionsFor(model, receiver, name, at).length === 0
  );
}

/** For a call of a known LINQ operator, the type of the elements that its lambda is given. */
export function elementTypeOfLinqCall(model: SemanticModel, invocation: SyntaxNode): Type | undefined {
  const call = asMethodCall(invocation);
  if (!call || call.nameNode.type !== 'identifier' || !Object.hasOwn(SEQUENCE_OPERATORS, call.name)) return undefined;
  const receiver = typeOf(model, call.receiver);
  return isLinqCall(model, receiver, call.name, invocation) ? elementTypeOf(model, receiver) : undefined;
}

/** What a call of a known LINQ operator returns; undefined for any other call. */
export function typeOfLinqCall(model: SemanticModel, invocation: SyntaxNode): Type | undefined {
  const call = asMethodCall(invocation);
  if (!call) return undefined;
  if (call.name === 'Range' && libraryName(receiverTypeOf(model, call.receiver)) === 'System.Linq.Enumerable') {
    return libraryType(ENUMERABLE, keywordType('int'));
  }
  const element = elementTypeOfLinqCall(model, invocation);
  if (!element) return undefined;
  switch (SEQUENCE_OPERATORS[call.name]) {
    case 'sequence':
      return libraryType(ENUMERABLE, element);
    case 'element':
      return element;
    case 'list':
      return libraryType('System.Collections.Generic.List', element);
    case 'array':
      return { kind: 'array', element, rank: 1 };
    default:
      return call.name === 'Select' ? libraryType(ENUMERABLE, UNKNOWN) : UNKNOWN;
  }
}
