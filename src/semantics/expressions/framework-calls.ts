import { asMethodCall } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, UNKNOWN, type Type } from '../core/types.js';
import { isPrimitive } from '../safety/effects.js';
import { keywordType } from '../symbols/type-syntax.js';
import { bind, receiverTypeOf } from './bindings.js';
import { mayCallExtension } from './calls.js';
import { sequenceOf } from './linq.js';

/** Everyday methods of the framework whose overloads all return one type, which is never null. `string*` is a sequence. */
export const FRAMEWORK_RESULTS: Readonly<Record<string, Readonly<Record<string, string>> | undefined>> = {
  'System.String': {
    string:
      'Trim TrimStart TrimEnd ToLower ToUpper Substring Replace PadLeft PadRight Insert Remove Join Format Concat',
    'string[]': 'Split',
    'char[]': 'ToCharArray',
    int: 'IndexOf LastIndexOf',
    bool: 'Contains StartsWith EndsWith IsNullOrEmpty IsNullOrWhiteSpace',
  },
  'System.Char': { char: 'ToLower ToUpper ToLowerInvariant ToUpperInvariant' },
  'System.Int32': { int: 'Parse' },
  'System.Guid': { string: 'ToString' },
  'System.Text.StringBuilder': { string: 'ToString' },
  'System.IO.Path': { string: 'Combine' },
  'System.IO.File': { string: 'ReadAllText', 'string[]': 'ReadAllLines', 'string*': 'ReadLines' },
  'System.IO.Directory': { 'string[]': 'GetFiles GetDirectories', 'string*': 'EnumerateFiles' },
  'System.Linq.Enumerable': { 'int*': 'Range' },
};

/** Called on a string instead of on its type, these give a sequence. */
const ALSO_LINQ_OPERATORS = new Set(['Concat', 'Join']);

function typeSpelled(text: string): Type {
  if (text.endsWith('[]')) return { kind: 'array', element: keywordType(text.slice(0, -2)), rank: 1 };
  return text.endsWith('*') ? sequenceOf(keywordType(text.slice(0, -1))) : keywordType(text);
}

/** What a call of one of those methods returns; unknown for any other call. */
export function typeOfFrameworkCall(model: SemanticModel, invocation: SyntaxNode): Type {
  const call = asMethodCall(invocation);
  if (!call || (ALSO_LINQ_OPERATORS.has(call.name) && bind(model, call.receiver).kind !== 'type')) return UNKNOWN;
  const receiver = receiverTypeOf(model, call.receiver);
  const results = Object.entries(FRAMEWORK_RESULTS[libraryName(receiver)] ?? {});
  const listed = results.find(([, names]) => names.split(' ').includes(call.name))?.[0];
  const result = call.name === 'ToString' && isPrimitive(receiver) ? 'string' : listed;
  return result && !mayCallExtension(model, invocation) ? typeSpelled(result) : UNKNOWN;
}
