import { asMemberAccess, unwrap, type MemberAccess } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { isKnownReferenceType, libraryName, UNKNOWN, type NamedType, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { isNumeric } from '../expressions/constant-arithmetic.js';
import { typeOf } from '../expressions/expression-types.js';
import { DEFAULT_COMPARER, keyFromConstant, type Comparer, type Key } from '../expressions/keys.js';
import {
  CHANGING_MEMBERS,
  COPYING_COLLECTIONS,
  IMMUTABLE_COLLECTIONS,
  READ_ONLY_WRAPPERS,
  READING_MEMBERS,
  STRING_COMPARERS,
  WRAPPING_COLLECTIONS,
} from '../library/behaviour.js';
import { librarySupertypes } from '../symbols/hierarchy.js';
import { keywordType } from '../symbols/type-syntax.js';
import { handOver, newCell, readCell, writeCell, type Frame } from './frames.js';
import type { Arguments } from './invocations.js';
import type { Place } from './places.js';
import { shared } from './storage.js';
import {
  ANYTHING,
  constructed,
  escape,
  isTemporary,
  newInstance,
  type Contents,
  type Instance,
  type Value,
} from './values.js';

function kindOf(type: Type): Contents['kind'] | undefined {
  if (type.kind === 'array') return 'array';
  const name = libraryName(type);
  if (READ_ONLY_WRAPPERS.has(name) || IMMUTABLE_COLLECTIONS.has(name)) return 'read-only';
  return COPYING_COLLECTIONS.get(name) ?? WRAPPING_COLLECTIONS.get(name);
}

function contentsFor(type: Type, fill: Contents['fill'], comparer: Comparer | undefined): Contents | undefined {
  const kind = kindOf(type);
  const keyType = type.kind === 'named' ? (type.args[0] ?? keywordType('object')) : keywordType('long');
  return kind && { kind, keyType, comparer, fill, slots: new Map(), isListed: fill === 'empty' };
}

export function newCollection(frame: Frame, type: Type, origin: SyntaxNode, fill: Contents['fill']): Instance {
  const comparer = fill === 'empty' || type.kind === 'array' ? DEFAULT_COMPARER : undefined;
  return { ...newInstance(type, origin, frame.region), contents: contentsFor(type, fill, comparer) };
}

/** What is still known of a collection's elements. */
export function contentsOf(value: Value): Contents | undefined {
  if (value.kind !== 'instance') return undefined;
  const { contents, isEscaped } = constructed(value);
  // Nothing can change an array's length, and nothing can be added to an immutable collection.
  const isFixed = contents?.kind === 'array' || IMMUTABLE_COLLECTIONS.has(libraryName(value.type));
  if (contents && isEscaped) forget(contents, isFixed ? contents.fill : 'unknown');
  return contents;
}

export function fillOf(value: Value): Contents['fill'] {
  // A wrapper shows whatever its source holds by now.
  const isView = value.kind === 'instance' && READ_ONLY_WRAPPERS.has(libraryName(value.type));
  return (!isView && contentsOf(value)?.fill) || 'unknown';
}

export function isKnownEmpty(value: Value): boolean {
  return fillOf(value) === 'empty';
}

function forget(contents: Contents, fill: Contents['fill']): void {
  for (const { cell } of contents.slots.values()) escape(cell.value);
  contents.slots.clear();
  contents.isListed = false;
  contents.fill = fill;
}

/** The constructor of a framework class: the instance's own, or that of its base class. */
export function constructLibraryPart(
  frame: Frame,
  instance: Instance,
  type: NamedType,
  { written, values }: Arguments,
): void {
  let comparer: Comparer | undefined = DEFAULT_COMPARER;
  let fill: Contents['fill'] = 'empty';
  const copies = COPYING_COLLECTIONS.has(libraryName(type));
  for (const [index, value] of values.entries()) {
    const node = written[index]?.value;
    const argumentType = typeOf(frame.run.model, node);
    const named = comparerOf(value);
    const source = contentsOf(value);
    if (named) comparer = named;
    else if (source) fill = fillOf(value);
    else if (isComparer(frame, argumentType)) comparer = undefined;
    else if (value.kind === 'constant' || value.kind === 'null' || isNumeric(argumentType)) continue;
    else {
      fill = 'unknown';
      if (!kindOf(argumentType) && !/^System\.Collections\.Generic\.I(?!.*Comparer)/.test(libraryName(argumentType)))
        comparer = undefined;
    }
    if (copies && source) for (const { cell } of source.slots.values()) escape(cell.value);
    else escape(value);
  }
  const writesThrough = WRAPPING_COLLECTIONS.has(libraryName(type)) && values.length > 0;
  instance.contents = writesThrough ? undefined : contentsFor(type, fill, comparer);
}

const DEFAULT_COMPARERS = /^System\.Collections\.Generic\.(Equality)?Comparer$/;

function isComparer({ run: { model } }: Frame, type: Type): boolean {
  const names = ['IEqualityComparer', 'IComparer'].map((name) => `System.Collections.Generic.${name}`);
  return (
    libraryName(type) === 'System.StringComparer' ||
    names.some((name) => librarySupertypes(model, type, name).length > 0)
  );
}

function comparerOf(value: Value): Comparer | undefined {
  if (value.kind !== 'instance') return undefined;
  if (DEFAULT_COMPARERS.test(libraryName(value.type))) return DEFAULT_COMPARER;
  const name = libraryName(value.type) === 'System.StringComparer' && asMemberAccess(unwrap(value.origin))?.name;
  return name ? { name, ignoresCase: !!STRING_COMPARERS.get(name) } : undefined;
}

/** A comparer or an empty collection that a framework type offers. */
export function libraryStaticOf(frame: Frame, { receiver, name, nameNode }: MemberAccess): Value | undefined {
  if (name !== 'Empty' && name !== 'Default' && !STRING_COMPARERS.has(name)) return undefined;
  const owner = bind(frame.run.model, receiver);
  if (owner.kind !== 'type') return undefined;
  const origin = nameNode.parent ?? nameNode;
  if (kindOf(owner.type) === 'read-only') return newCollection(frame, owner.type, origin, 'empty');
  const offersComparers =
    libraryName(owner.type) === 'System.StringComparer' || DEFAULT_COMPARERS.test(libraryName(owner.type));
  return offersComparers ? newInstance(owner.type, origin, frame.region) : undefined;
}

/** A member of a framework class other than `Add` and the indexer. A base class cannot hand on the object that derives from it. */
export function useLibraryMember(frame: Frame, instance: Instance, name: string, isOwnCode: boolean): Value {
  if (READING_MEMBERS.has(name)) return ANYTHING;
  if (instance.sharedBy && name === 'Value' && libraryName(instance.type) === 'System.Lazy')
    return shared(instance, instance.sharedBy, false);
  const contents = contentsOf(instance);
  if (contents) forget(contents, contents.fill === 'empty' && /^(Sort|Remove|Clear)/.test(name) ? 'empty' : 'unknown');
  return isOwnCode || (contents && CHANGING_MEMBERS.has(name))
    ? noteChange(frame, instance)
    : handOver(frame, [instance]);
}

function noteChange(frame: Frame, instance: Instance): Value {
  if (!isTemporary(instance)) frame.run.effects++;
  return ANYTHING;
}

function keyIn({ keyType, comparer }: Contents, value: Value): Key | undefined {
  return comparer && value.kind === 'constant' ? keyFromConstant(value.constant, keyType, comparer) : undefined;
}

/** Whether the collection provably has no entry for the key. */
export function lacksKey(contents: Contents, value: Value): boolean {
  const key = keyIn(contents, value);
  return contents.fill === 'empty' || (contents.isListed && !!key?.isDistinct && !contents.slots.has(key.id));
}

function store(frame: Frame, instance: Instance, keyNode: SyntaxNode | undefined, keyValue: Value, value: Value): void {
  const contents = contentsOf(instance);
  if (!contents) return void handOver(frame, [instance, value]);
  noteChange(frame, instance);
  if (frame.region.deferral !== instance.region.deferral) return void handOver(frame, [instance, value]);
  const isCertain = frame.region === instance.region;
  const fill =
    contents.kind === 'array' || contents.fill === 'filled' ? contents.fill : isCertain ? 'filled' : 'unknown';
  const key = contents.kind !== 'list' && keyNode ? keyIn(contents, keyValue) : undefined;
  if (!key?.isDistinct || !keyNode) {
    escape(value);
    return forget(contents, fill);
  }
  contents.fill = fill;
  const slot = contents.slots.get(key.id);
  if (slot) return writeCell(frame, slot.cell, value);
  if (!isCertain) escape(value);
  const cell = newCell(isCertain ? value : ANYTHING, keyNode, instance.region, instance);
  contents.slots.set(key.id, { cell, addedAt: isCertain ? keyNode : undefined });
}

/** A framework collection's own `Add`. */
export function addTo(frame: Frame, instance: Instance, nodes: readonly SyntaxNode[], values: readonly Value[]): Value {
  const [key = ANYTHING, value = ANYTHING] = values;
  if (instance.contents?.kind === 'read-only' || instance.contents?.kind === 'array') return handOver(frame, values);
  escape(key);
  store(frame, instance, nodes[0], key, value);
  return ANYTHING;
}

/** A list's `AddRange`. */
export function addAllTo(frame: Frame, list: Instance, source: Value): Value {
  const fill = fillOf(source);
  if (fill === 'filled') store(frame, list, undefined, ANYTHING, ANYTHING);
  if (fill === 'unknown') useLibraryMember(frame, list, 'AddRange', false);
  if (fill !== 'empty') escape(source);
  return ANYTHING;
}

/** A framework collection's own indexer, or an element of an array. */
export function slotOf(frame: Frame, instance: Instance, keyNode: SyntaxNode, keyValue: Value): Place {
  const read = (): Value => {
    const contents = contentsOf(instance);
    if (!contents) return handOver(frame, [instance]);
    const slot = contents.slots.get(keyIn(contents, keyValue)?.id ?? '');
    if (slot) return readCell(frame, slot.cell);
    const element = instance.type.kind === 'array' ? instance.type.element : UNKNOWN;
    const isLaterCode = frame.region.deferral !== instance.region.deferral;
    if (lacksKey(contents, keyValue) && !isLaterCode)
      return isKnownReferenceType(element) && contents.fill !== 'empty'
        ? { kind: 'null', origin: instance.origin }
        : ANYTHING;
    // It may be any of the elements.
    forget(contents, contents.fill);
    return ANYTHING;
  };
  return { read, write: (value) => (store(frame, instance, keyNode, keyValue, value), value) };
}
