import { methodCallOn, type MemberAccess } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { answerOf, yesIfProven, type Answer } from '../../util/answer.js';
import { keywordOf, libraryName, UNKNOWN, type Type } from '../core/types.js';
import { bind, receiverTypeOf } from '../expressions/bindings.js';
import { applyBinary } from '../expressions/constant-arithmetic.js';
import { typeOf } from '../expressions/expression-types.js';
import { DEFAULT_COMPARER } from '../expressions/keys.js';
import {
  COLLECTION_CONVERSIONS,
  COPYING_COLLECTIONS,
  intrinsicOf,
  PARSING_METHOD,
  QUERY_OPERATORS,
  RANGE_GUARDS,
  SURELY_PARSED,
  THROWING_METHODS,
} from '../library/behaviour.js';
import { keywordType, librarySymbol } from '../library/library-types.js';
import { isFrameworkSequence } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { typeArgumentsOf } from '../symbols/type-syntax.js';
import { addAllTo, addTo, holdsElements, isKnownEmpty, newCollection, withComparer } from './collections.js';
import { isNull, truthValue } from './conditions.js';
import { escapeToUnknownCode, noteThrowSite, type Frame } from './frames.js';
import type { Arguments } from './invocations.js';
import { ANYTHING, escape, newInstance, type Instance, type Value } from './values.js';

export interface LibraryCall {
  readonly node: SyntaxNode;
  readonly access: MemberAccess | undefined;
  readonly name: string;
  readonly receiver: Value;
  readonly args: Arguments;
}

const SOME_ARRAY: Type = { kind: 'array', element: UNKNOWN, rank: 1 };

/** What a method of the framework gives. Undefined for one whose behaviour is not in the tables. */
export function callLibrary(frame: Frame, call: LibraryCall): Value | undefined {
  const { node, access, name, receiver, args } = call;
  const owner = access && bind(frame.run.model, access.receiver);
  if (owner?.kind === 'type') return callStatic(frame, libraryName(owner.type), call);
  if (name === 'Add' && receiver.kind === 'instance' && receiver.contents)
    return addTo(
      frame,
      receiver,
      args.written.map(({ value }) => value),
      args.values,
    );

  if (name === 'MemberwiseClone' || (name === 'Clone' && typeOf(frame.run.model, access?.receiver).kind === 'array')) {
    // The clone shares what the original refers to.
    escape(receiver);
    return name === 'Clone'
      ? newCollection(frame, SOME_ARRAY, node, 'unknown')
      : newInstance(UNKNOWN, node, frame.region);
  }
  const [source] = args.values;
  if (name === 'AddRange' && source && receiver.kind === 'instance' && receiver.contents?.kind === 'list')
    return addAllTo(frame, receiver, source);
  // A query runs later, so it is known to be empty only to the call that follows it at once.
  if (QUERY_OPERATORS.has(name) && isKnownEmpty(receiver) && methodCallOn(node)) {
    args.values.forEach(escape);
    return collectionCalled(frame, WellKnown.List, node, 'no');
  }

  const converted = COLLECTION_CONVERSIONS.get(name);
  if (!converted || !startsFromFrameworkSequence(frame, call)) return undefined;
  args.values.forEach(escape);
  const hasElements = holdsElements(receiver);
  // The copy shares its elements with the original.
  for (const { cell } of (receiver.kind === 'instance' && receiver.contents?.slots.values()) || []) escape(cell.value);
  const isPlain = args.values.length === 0;
  const copy = collectionCalled(frame, converted, node, isPlain || hasElements === 'no' ? hasElements : 'unknown');
  return withComparer(copy, isPlain ? DEFAULT_COMPARER : undefined);
}

/** Whether the receiver is a framework collection, or a chain of calls that starts at one. */
function startsFromFrameworkSequence({ run: { model } }: Frame, { access, receiver }: LibraryCall): boolean {
  if (receiver.kind === 'instance' && receiver.contents) return true;
  let source = access?.receiver;
  while (source) {
    const type = receiverTypeOf(model, source);
    if (isFrameworkSequence(type)) return true;
    if (type.kind !== 'unknown') return false;
    source = (source.field('function') ?? source).field('expression');
  }
  return false;
}

/** An instance of a generic framework class. Its type arguments do not matter. */
function collectionCalled(frame: Frame, fullName: string, origin: SyntaxNode, hasElements: Answer): Instance {
  const dot = fullName.lastIndexOf('.');
  const arity = fullName.endsWith('Dictionary') ? 2 : 1;
  const symbol = librarySymbol(fullName.slice(0, dot), fullName.slice(dot + 1), arity);
  const type: Type = symbol ? { kind: 'named', symbol, args: Array<Type>(arity).fill(UNKNOWN) } : SOME_ARRAY;
  return newCollection(frame, type, origin, hasElements);
}

function callStatic(frame: Frame, owner: string, call: LibraryCall): Value {
  const { node, name, args } = call;
  const [first = ANYTHING] = args.values;
  const intrinsic = intrinsicOf(owner, name);
  switch (intrinsic) {
    case 'empty array':
      return newCollection(frame, SOME_ARRAY, node, 'no');
    case 'read-only view':
      return collectionCalled(frame, COLLECTION_CONVERSIONS.get(name) ?? '', node, holdsElements(first));
    case 'immutable factory':
      args.values.forEach(escape);
      return collectionCalled(frame, owner, node, args.values.length === 0 ? 'no' : 'unknown');
    case 'blank test':
      return truthValue(isBlank(first, name));
    case 'guard':
      if (mayFailGuard(name, args.values)) noteThrowSite(frame);
      return ANYTHING;
    default:
      if (mayRejectInput(frame, owner, call)) noteThrowSite(frame);
      escapeToUnknownCode(frame, args.values);
      return intrinsic === 'deserializer' ? deserialized(frame, call) : ANYTHING;
  }
}

/** The serializer makes a new collection on every call, or gives null. */
function deserialized(frame: Frame, { node, access }: LibraryCall): Value {
  const [type = UNKNOWN] = access ? typeArgumentsOf(frame.run.model, access.nameNode) : [];
  return COPYING_COLLECTIONS.has(libraryName(type))
    ? { ...newCollection(frame, type, node, 'unknown'), mayBeNull: true }
    : ANYTHING;
}

function isBlank(value: Value, test: string): Answer {
  const text = value.kind === 'constant' && value.constant.value;
  if (typeof text !== 'string') return yesIfProven(isNull(value) === 'yes');
  return answerOf((test.endsWith('WhiteSpace') ? text.trim() : text) === '');
}

/** Only a range rejects some values. The other guards are against misuse. */
function mayFailGuard(name: string, [value = ANYTHING, limit]: readonly Value[]): boolean {
  const operator = RANGE_GUARDS.get(name);
  if (!operator || value.kind !== 'constant') return !!operator;
  const bound = /Zero|Negative/.test(name)
    ? { type: keywordType('int'), value: 0n }
    : limit?.kind === 'constant' && limit.constant;
  return !bound || applyBinary(operator, value.constant, bound)?.value !== false;
}

function mayRejectInput({ run: { model } }: Frame, owner: string, { name, args }: LibraryCall): boolean {
  const [input] = args.values;
  if (input?.kind === 'constant' && name === 'Parse' && isLikelyParsed(owner, String(input.constant.value)))
    return false;
  if (owner === WellKnown.Convert && keywordOf(typeOf(model, args.written[0]?.value)) !== 'string') return false;
  return owner !== '' && (PARSING_METHOD.test(name) || !!THROWING_METHODS.get(owner)?.test(name));
}

/** Text that failed would fail on every run, so that of a rich format, such as XML or a header, is taken on trust. */
function isLikelyParsed(owner: string, text: string): boolean {
  const isBasicType = /^System\.\w+$/.test(owner);
  return SURELY_PARSED.get(owner)?.test(text) ?? !isBasicType;
}
