import { createsObject, outerRankOf, type Creation } from '../../syntax/creations.js';
import { isSpread } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { isKnownValueType, keywordOf, libraryName, nullableValueOf, type Type } from '../core/types.js';
import { zeroOf } from '../expressions/constants.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { FILE_OPENING_TYPES, IMMUTABLE_ARRAY, USUAL_IMPLEMENTATIONS } from '../library/behaviour.js';
import { libraryType } from '../library/library-types.js';
import { fillOf, newCollection } from './collections.js';
import { construct } from './construction.js';
import { evaluate } from './expressions.js';
import { frameFor, handOver, noteHazard, type Frame } from './frames.js';
import { applyEntries } from './initializers.js';
import { evaluateArguments } from './invocations.js';
import { ANYTHING, constructed, escape, newInstance, type Contents, type Value } from './values.js';

/** What a variable of this type holds before it is set. A type out of sight is taken for a class. */
export function defaultValueOf(frame: Frame, type: Type, origin: SyntaxNode): Value {
  const zero = zeroOf(type);
  if (zero) return { kind: 'constant', constant: zero };
  if (type.kind === 'unknown') return ANYTHING;
  if (!isKnownValueType(type) || nullableValueOf(type)) return { kind: 'null', origin };
  const isFollowed =
    type.kind === 'named' && (type.symbol.origin === 'source' || libraryName(type) === IMMUTABLE_ARRAY);
  return isFollowed ? { ...newInstance(type, origin, frame.region), isZeroed: true } : ANYTHING;
}

export function evaluateCreation(frame: Frame, creation: Creation): Value {
  if (!createsObject(creation)) return createSequence(frame, creation);
  const instance = createObject(frame, creation);
  if (creation.initializer) applyEntries(frame, instance, creation.initializer);
  return instance;
}

/** The object as its constructor leaves it, before the initializer. */
export function createObject(frame: Frame, creation: Creation): Value {
  const { model, hazards } = frame.run;
  const { node, argumentList } = creation;
  const type = createdTypeOf(model, creation);
  const args = evaluateArguments(frame, argumentList);
  const header = { start: node.start, end: creation.initializer?.start ?? node.end };
  if (type.kind !== 'named' || node.file.variesIn(header)) return handOver(frame, args.values);
  const opensFile =
    FILE_OPENING_TYPES.has(libraryName(type)) && keywordOf(typeOf(model, args.written[0]?.value)) === 'string';
  if (opensFile) noteHazard(frame, node);

  const instance = newInstance(type, node, frame.region);
  const inside = frameFor(frame, instance);
  instance.construct = () => construct(inside, instance, type, args, node);
  // A constructor can wait unless it may change an object that is being followed.
  return hazards || libraryName(type) || args.values.some(({ kind }) => kind === 'instance')
    ? constructed(instance)
    : instance;
}

/** An array, or `[…]`. */
function createSequence(frame: Frame, creation: Creation): Value {
  const { node, initializer, typeNode } = creation;
  const written = createdTypeOf(frame.run.model, creation);
  const rank = typeNode && outerRankOf(typeNode);
  const [size] = rank?.children.map((length) => evaluate(frame, length)) ?? [];
  const fills = (initializer ?? (rank ? undefined : node))?.children.map((element) => fillFrom(frame, element));
  const hasNone = fills
    ? fills.every((fill) => fill === 'empty')
    : size?.kind === 'constant' && size.constant.value === 0n;
  const fill = hasNone ? 'empty' : fills?.includes('filled') && !node.file.variesIn(node) ? 'filled' : 'unknown';

  // For a writable interface the compiler makes a `List<T>`; for the others, a type of its own.
  const isList = /\.I(List|Collection)$/.test(libraryName(written)) && written.kind === 'named';
  const type = isList ? libraryType(USUAL_IMPLEMENTATIONS.get(libraryName(written)) ?? '', ...written.args) : written;
  const instance = newCollection(frame, type, node, fill);
  if (!instance.contents) return ANYTHING;
  instance.contents.isListed ||= !fills;
  return instance;
}

function fillFrom(frame: Frame, element: SyntaxNode): Contents['fill'] {
  const inner = element.type === 'collection_element' ? element.children[0] : undefined;
  const value = evaluate(frame, inner ? inner.children[0] : element);
  const fill = isSpread(element) ? fillOf(value) : 'filled';
  if (fill !== 'empty') escape(value);
  return fill;
}
