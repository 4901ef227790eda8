import { asMethodCall } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isPrimitive, libraryName, UNKNOWN, type Type } from '../core/types.js';
import { keywordType, sequenceOf } from '../library/library-types.js';
import { FRAMEWORK_RESULTS, STAY_IN_MEMORY } from '../library/methods.js';
import { bind, receiverTypeOf } from './bindings.js';
import { mayCallExtension } from './calls.js';

function typeSpelled(text: string): Type {
  if (text.endsWith('[]')) return { kind: 'array', element: keywordType(text.slice(0, -2)), rank: 1 };
  return text.endsWith('*') ? sequenceOf(keywordType(text.slice(0, -1))) : keywordType(text);
}

/** What a call of one of those methods returns; unknown for any other call. */
export function typeOfFrameworkCall(model: SemanticModel, invocation: SyntaxNode): Type {
  const call = asMethodCall(invocation);
  // Called on a string instead of on its type, `Concat` and `Join` are LINQ's and give a sequence.
  if (!call || (STAY_IN_MEMORY.has(call.name) && bind(model, call.receiver).kind !== 'type')) return UNKNOWN;
  const receiver = receiverTypeOf(model, call.receiver);
  const results = Object.entries(FRAMEWORK_RESULTS[libraryName(receiver)] ?? {});
  const listed = results.find(([, names]) => names.split(' ').includes(call.name))?.[0];
  const result = call.name === 'ToString' && isPrimitive(receiver) ? 'string' : listed;
  return result && !mayCallExtension(model, invocation) ? typeSpelled(result) : UNKNOWN;
}
