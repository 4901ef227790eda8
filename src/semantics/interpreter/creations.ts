import { createsObject, outerRankOf, type Creation } from '../../syntax/creations.js';
import { isSpread } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { anyOf, type Answer } from '../../util/answer.js';
import { isKnownValueType, keywordOf, libraryName, nullableValueOf, type Type } from '../core/types.js';
import { zeroOf } from '../expressions/constants.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { DEFAULT_COMPARER } from '../expressions/keys.js';
import { FILE_OPENING_TYPES } from '../library/behaviour.js';
import { usualClassFor } from '../library/library-types.js';
import { isWritableListInterface } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { holdsElements, newCollection, withComparer } from './collections.js';
import { construct } from './construction.js';
import { evaluate } from './expressions.js';
import { escapeToUnknownCode, frameFor, noteThrowSite, type Frame } from './frames.js';
import { applyEntries } from './initializers.js';
import { evaluateArguments } from './invocations.js';
import { ANYTHING, constructed, escape, newInstance, type Value } from './values.js';

/** What a variable of this type holds before it is set. An external type is taken for a class. */
export function defaultValueOf(frame: Frame, type: Type, origin: SyntaxNode): Value {
  const zero = zeroOf(type);
  if (zero) return { kind: 'constant', constant: zero };
  if (type.kind === 'unknown') return ANYTHING;
  if (!isKnownValueType(type) || nullableValueOf(type)) return { kind: 'null', origin };
  const isFollowed = type.kind === 'named' && (type.symbol.hasSource || libraryName(type) === WellKnown.ImmutableArray);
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
  const { model, throwSites } = frame.run;
  const { node, argumentList } = creation;
  const type = createdTypeOf(model, creation);
  const args = evaluateArguments(frame, argumentList);
  const header = { start: node.start, end: creation.initializer?.start ?? node.end };
  const isFollowed = type.kind === 'named' && (type.symbol.hasSource || type.symbol.isFramework);
  if (!isFollowed || node.file.variesIn(header)) return escapeToUnknownCode(frame, args.values);
  const opensFile =
    FILE_OPENING_TYPES.has(libraryName(type)) && keywordOf(typeOf(model, args.written[0]?.value)) === 'string';
  if (opensFile) noteThrowSite(frame);

  const instance = newInstance(type, node, frame.region);
  const inside = frameFor(frame, instance);
  instance.construct = () => construct(inside, instance, type, args, node);
  // A constructor runs when the object is first looked into, unless it could change its arguments or its throws are wanted.
  return throwSites || libraryName(type) || args.values.some(({ kind }) => kind === 'instance')
    ? constructed(instance)
    : instance;
}

/** An array, or `[…]`. */
function createSequence(frame: Frame, creation: Creation): Value {
  const { node, initializer, typeNode } = creation;
  const written = createdTypeOf(frame.run.model, creation);
  const rank = typeNode && outerRankOf(typeNode);
  const [size] = rank?.children.map((length) => evaluate(frame, length)) ?? [];
  const added = (initializer ?? (rank ? undefined : node))?.children.map((element) => addsElements(frame, element));
  const hasNone = added ? anyOf(added) === 'no' : size?.kind === 'constant' && size.constant.value === 0n;
  const hasElements = hasNone ? 'no' : added?.includes('yes') && !node.file.variesIn(node) ? 'yes' : 'unknown';

  const type = isWritableListInterface(written) ? usualClassFor(written) : written;
  const instance = withComparer(newCollection(frame, type, node, hasElements), DEFAULT_COMPARER);
  if (!instance.contents) return ANYTHING;
  instance.contents.isListed ||= !added;
  return instance;
}

function addsElements(frame: Frame, element: SyntaxNode): Answer {
  const inner = element.type === 'collection_element' ? element.children[0] : undefined;
  const value = evaluate(frame, inner ? inner.children[0] : element);
  const hasElements = isSpread(element) ? holdsElements(value) : 'yes';
  if (hasElements !== 'no') escape(value);
  return hasElements;
}
