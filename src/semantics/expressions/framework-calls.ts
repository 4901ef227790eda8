import { asMethodCall } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isPrimitive, UNKNOWN, type Type } from '../core/types.js';
import { keywordType } from '../library/library-types.js';
import { libraryResultOf } from '../symbols/members.js';
import { typeArgumentsOf } from '../symbols/type-syntax.js';
import { bind, receiverTypeOf } from './bindings.js';
import { mayCallExtension } from './calls.js';

/** What a call returns, where the table knows only that of the method; unknown for any other call. */
export function typeOfFrameworkCall(model: SemanticModel, invocation: SyntaxNode): Type {
  const call = asMethodCall(invocation);
  if (!call) return UNKNOWN;
  const receiver = receiverTypeOf(model, call.receiver);
  const isStatic = bind(model, call.receiver).kind === 'type';
  const typeArguments = typeArgumentsOf(model, call.nameNode);
  const shape = { name: call.name, isStatic, argumentCount: call.arguments.length, typeArguments };
  const result =
    call.nameNode.text === 'ToString' && isPrimitive(receiver)
      ? keywordType('string')
      : libraryResultOf(model, receiver, shape, invocation);
  return result.kind === 'unknown' || mayCallExtension(model, invocation) ? UNKNOWN : result;
}
