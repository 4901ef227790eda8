import type { Parameter } from '../../syntax/declarations.js';
import { asMemberAccess, asMethodCall, ownerOfArgument, withWrappers } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeAliased, mayBeWritten } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { isPrimitive, keywordOf, libraryName, type Type } from '../core/types.js';
import { receiverTypeOf } from '../expressions/bindings.js';
import { callAt, mayCallExtension, parameterFor, type Callee } from '../expressions/calls.js';
import { typeOf } from '../expressions/expression-types.js';
import { isLinqCall, itemTypeOf } from '../expressions/linq.js';
import {
  READ_THEIR_ARRAY,
  READ_THEIR_RECEIVER,
  READ_THEIR_SEQUENCE,
  SIZE_MEMBERS,
  TAKE_THE_ARRAY_FIRST,
} from '../library/methods.js';
import { isFrameworkSequence } from '../library/type-traits.js';
import { extensionsFor } from '../symbols/extensions.js';
import { lookupLocal, type Local } from '../symbols/locals.js';
import { hasMember, isOverridable } from '../symbols/members.js';
import { hasUnseenCode } from '../symbols/sight.js';
import { usesOfLocal } from './observers.js';

const MAX_CALL_DEPTH = 3;

/** Whether the code around this array of primitives, seen as `type`, neither writes to it nor lets it go anywhere else. */
export function isOnlyRead(model: SemanticModel, array: SyntaxNode, type: Type, depth = 0): boolean {
  const node = withWrappers(array);
  const { parent } = node;
  switch (parent?.type) {
    case 'foreach_statement':
      return true;
    case 'from_clause':
      return isLinqCall(model, type, 'Select', node);
    case 'element_access_expression':
      return isElementOnlyRead(model, withWrappers(parent), itemTypeOf(model, type));
    case 'member_access_expression': {
      const name = asMemberAccess(parent)?.name ?? '';
      if (parent.role !== 'function') return SIZE_MEMBERS.has(name);
      return READ_THEIR_RECEIVER.has(name) && isLinqCall(model, type, name, node);
    }
    case 'argument':
      return isOnlyReadByCallee(model, parent, depth);
    default:
      return false;
  }
}

/** Whether each use of the variable only reads the array that it holds. */
export function isVariableOnlyRead(model: SemanticModel, local: Local, type: Type, depth = 0): boolean {
  const { scope } = local;
  if (scope.hasError || scope.file.hidesCodeIn(scope)) return false;
  return usesOfLocal(local).every((use) => isOnlyRead(model, use, type, depth));
}

function isElementOnlyRead(model: SemanticModel, element: SyntaxNode, type: Type): boolean {
  if (mayBeWritten(element) || mayBeAliased(element)) return false;
  // An extension method may take its receiver by reference.
  const access = asMemberAccess(element.parent);
  if (!access) return true;
  const mayBePackages =
    access.nameNode.parent?.role === 'function' &&
    keywordOf(type) !== 'string' &&
    hasMember(model, type, access.name, element) === 'no' &&
    hasUnseenCode(model, element);
  return !mayBePackages && extensionsFor(model, type, access.name, element).length === 0;
}

function isOnlyReadByCallee(model: SemanticModel, argument: SyntaxNode, depth: number): boolean {
  const invocation = ownerOfArgument(argument);
  if (invocation?.type !== 'invocation_expression') return false;
  if (mayCallExtension(model, invocation) && !staysInFramework(model, invocation)) return false;
  const index = argument.parent?.children.indexOf(argument) ?? 0;
  const call = asMethodCall(invocation);
  const receiver = call && receiverTypeOf(model, call.receiver);
  if (call && receiver && (libraryName(receiver) || receiver.kind === 'array')) {
    if (index > 0 && TAKE_THE_ARRAY_FIRST.has(libraryName(receiver))) return false;
    const isListed = READ_THEIR_ARRAY.get(libraryName(receiver))?.has(call.name);
    return isListed || (READ_THEIR_SEQUENCE.has(call.name) && isFrameworkSequence(receiver));
  }

  const { candidates, isComplete, arguments: args } = callAt(model, invocation);
  const onlyReads = (callee: Callee): boolean =>
    onlyReadsParameter(model, callee, parameterFor(callee, args, index), depth);
  return isComplete && candidates.length > 0 && depth < MAX_CALL_DEPTH && candidates.every(onlyReads);
}

/** Whether the call reaches LINQ, or one of the methods of `string` that take a `char[]`, whose signatures the table lacks. */
function staysInFramework(model: SemanticModel, invocation: SyntaxNode): boolean {
  const call = asMethodCall(invocation);
  const receiver = typeOf(model, call?.receiver);
  if (!call || extensionsFor(model, receiver, call.name, invocation).length > 0) return false;
  if (keywordOf(receiver) !== 'string') return isLinqCall(model, receiver, call.name, invocation);
  const [array, ...rest] = call.arguments.map(({ value }) => typeOf(model, value));
  const element = array?.kind === 'array' && keywordOf(array.element);
  const hasOptions = libraryName(rest.at(-1)) === 'System.StringSplitOptions';
  const numbers = hasOptions ? rest.slice(0, -1) : rest;
  const takesNumbers = call.name === 'Split' || call.name.endsWith('IndexOfAny');
  return (
    (element === 'char' || (element === 'string' && hasOptions)) &&
    (rest.length === 0 || (takesNumbers && numbers.every((type) => keywordOf(type) === 'int')))
  );
}

function onlyReadsParameter(
  model: SemanticModel,
  callee: Callee,
  parameter: Parameter | undefined,
  depth: number,
): boolean {
  const hasOtherBody = !callee.declaration.field('body') || (callee.member && isOverridable(callee.member));
  if (!parameter || hasOtherBody) return false;
  const type = callee.typeOf(parameter.typeNode);
  const local = lookupLocal(parameter.name, parameter.nameNode);
  const takesItAsItIs = isFrameworkSequence(type) && isPrimitive(itemTypeOf(model, type));
  return takesItAsItIs && !!local && isVariableOnlyRead(model, local, type, depth + 1);
}
