import { asMemberAccess, unwrap, type MemberAccess } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import { isKnownReferenceType, keywordOf, libraryName, UNKNOWN, type NamedType, type Type } from '../core/types.js';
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
import { keywordType } from '../library/library-types.js';
import { NEVER_ADDING_METHOD } from '../library/methods.js';
import {
  COMPARER_INTERFACES,
  isGenericCollectionInterface,
  isImmutableCollection,
  offersDefaultComparer,
} from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { librarySupertypes } from '../symbols/hierarchy.js';
import { escapeToUnknownCode, newCell, readCell, writeCell, type Frame } from './frames.js';
import type { Arguments } from './invocations.js';
import type { Location } from './locations.js';
import {
  ANYTHING,
  asSharedBy,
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

function contentsFor(type: Type, hasElements: Answer, comparer: Comparer | undefined): Contents | undefined {
  const kind = kindOf(type);
  const keyType = type.kind === 'named' ? (type.args[0] ?? keywordType('object')) : keywordType('long');
  return kind && { kind, keyType, comparer, hasElements, slots: new Map(), isListed: hasElements === 'no' };
}

export function newCollection(frame: Frame, type: Type, origin: SyntaxNode, hasElements: Answer): Instance {
  const comparer = hasElements === 'no' || type.kind === 'array' ? DEFAULT_COMPARER : undefined;
  return { ...newInstance(type, origin, frame.region), contents: contentsFor(type, hasElements, comparer) };
}

/** Sets the comparer of a collection that was just made. Undefined means that it is not known. */
export function withComparer(instance: Instance, comparer: Comparer | undefined): Instance {
  instance.contents &&= { ...instance.contents, comparer };
  return instance;
}

/** What is still known of a collection's elements. */
export function contentsOf(value: Value): Contents | undefined {
  if (value.kind !== 'instance') return undefined;
  const { contents, isEscaped } = constructed(value);
  // Nothing can change an array's length, and nothing can be added to an immutable collection.
  const isFixed = contents?.kind === 'array' || isImmutableCollection(value.type);
  if (contents && isEscaped) forget(contents, isFixed ? contents.hasElements : 'unknown');
  return contents;
}

export function holdsElements(value: Value): Answer {
  // A wrapper shows whatever its source holds by now.
  const isView = value.kind === 'instance' && READ_ONLY_WRAPPERS.has(libraryName(value.type));
  return (!isView && contentsOf(value)?.hasElements) || 'unknown';
}

export function isKnownEmpty(value: Value): boolean {
  return holdsElements(value) === 'no';
}

function forget(contents: Contents, hasElements: Answer): void {
  for (const { cell } of contents.slots.values()) escape(cell.value);
  contents.slots.clear();
  contents.isListed = false;
  contents.hasElements = hasElements;
}

/** The constructor of a framework class: the instance's own, or that of its base class. */
export function constructLibraryPart(
  frame: Frame,
  instance: Instance,
  type: NamedType,
  { written, values }: Arguments,
): void {
  let comparer: Comparer | undefined = DEFAULT_COMPARER;
  let hasElements: Answer = 'no';
  const copies = COPYING_COLLECTIONS.has(libraryName(type));
  for (const [index, value] of values.entries()) {
    const node = written[index]?.value;
    const argumentType = typeOf(frame.run.model, node);
    const named = comparerOf(value);
    const source = contentsOf(value);
    if (named) comparer = named;
    else if (source) hasElements = holdsElements(value);
    else if (isComparer(frame, argumentType)) comparer = undefined;
    else if (keywordOf(argumentType) === 'string') hasElements = 'unknown';
    else if (value.kind === 'constant' || value.kind === 'null' || isNumeric(argumentType)) continue;
    else {
      hasElements = 'unknown';
      if (!kindOf(argumentType) && !isGenericCollectionInterface(argumentType)) comparer = undefined;
    }
    if (copies && source) for (const { cell } of source.slots.values()) escape(cell.value);
    else escape(value);
  }
  const writesThrough = WRAPPING_COLLECTIONS.has(libraryName(type)) && values.length > 0;
  instance.contents = writesThrough ? undefined : contentsFor(type, hasElements, comparer);
}

function isComparer({ run: { model } }: Frame, type: Type): boolean {
  return (
    libraryName(type) === WellKnown.StringComparer ||
    COMPARER_INTERFACES.some((name) => librarySupertypes(model, type, name).length > 0)
  );
}

function comparerOf(value: Value): Comparer | undefined {
  if (value.kind !== 'instance') return undefined;
  if (offersDefaultComparer(value.type)) return DEFAULT_COMPARER;
  const name = libraryName(value.type) === WellKnown.StringComparer && asMemberAccess(unwrap(value.origin))?.name;
  return name ? { name, ignoresCase: !!STRING_COMPARERS.get(name) } : undefined;
}

/** A comparer or an empty collection that a framework type offers. */
export function libraryStaticOf(frame: Frame, { receiver, name, nameNode }: MemberAccess): Value | undefined {
  if (name !== 'Empty' && name !== 'Default' && !STRING_COMPARERS.has(name)) return undefined;
  const owner = bind(frame.run.model, receiver);
  if (owner.kind !== 'type') return undefined;
  const origin = nameNode.parent ?? nameNode;
  if (kindOf(owner.type) === 'read-only') return newCollection(frame, owner.type, origin, 'no');
  const offersComparers = libraryName(owner.type) === WellKnown.StringComparer || offersDefaultComparer(owner.type);
  return offersComparers ? newInstance(owner.type, origin, frame.region) : undefined;
}

/** A member of a framework class other than `Add` and the indexer. A base class cannot hand on the object that derives from it. */
export function useLibraryMember(frame: Frame, instance: Instance, name: string, isOwnCode: boolean): Value {
  if (READING_MEMBERS.has(name)) return ANYTHING;
  if (instance.sharedBy && name === 'Value' && libraryName(instance.type) === WellKnown.Lazy)
    return asSharedBy(instance, instance.sharedBy, false);
  const contents = contentsOf(instance);
  if (contents) forget(contents, contents.hasElements === 'no' && NEVER_ADDING_METHOD.test(name) ? 'no' : 'unknown');
  return isOwnCode || (contents && CHANGING_MEMBERS.has(name))
    ? noteChange(frame, instance)
    : escapeToUnknownCode(frame, [instance]);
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
  return contents.hasElements === 'no' || (contents.isListed && !!key?.isDistinct && !contents.slots.has(key.id));
}

function store(frame: Frame, instance: Instance, keyNode: SyntaxNode | undefined, keyValue: Value, value: Value): void {
  const contents = contentsOf(instance);
  if (!contents) return void escapeToUnknownCode(frame, [instance, value]);
  noteChange(frame, instance);
  if (frame.region.deferral !== instance.region.deferral) return void escapeToUnknownCode(frame, [instance, value]);
  const alwaysRuns = frame.region === instance.region;
  const hasElements =
    contents.kind === 'array' || contents.hasElements === 'yes' ? contents.hasElements : alwaysRuns ? 'yes' : 'unknown';
  const key = contents.kind !== 'list' && keyNode ? keyIn(contents, keyValue) : undefined;
  if (!key?.isDistinct || !keyNode) {
    escape(value);
    return forget(contents, hasElements);
  }
  contents.hasElements = hasElements;
  const slot = contents.slots.get(key.id);
  if (slot) return writeCell(frame, slot.cell, value);
  if (!alwaysRuns) escape(value);
  const cell = newCell(alwaysRuns ? value : ANYTHING, keyNode, instance.region, instance);
  contents.slots.set(key.id, { cell, addedAt: alwaysRuns ? keyNode : undefined });
}

/** A framework collection's own `Add`. */
export function addTo(frame: Frame, instance: Instance, nodes: readonly SyntaxNode[], values: readonly Value[]): Value {
  const [key = ANYTHING, value = ANYTHING] = values;
  if (instance.contents?.kind === 'read-only' || instance.contents?.kind === 'array')
    return escapeToUnknownCode(frame, values);
  escape(key);
  store(frame, instance, nodes[0], key, value);
  return ANYTHING;
}

/** A list's `AddRange`. */
export function addAllTo(frame: Frame, list: Instance, source: Value): Value {
  const hasElements = holdsElements(source);
  if (hasElements === 'yes') store(frame, list, undefined, ANYTHING, ANYTHING);
  if (hasElements === 'unknown') useLibraryMember(frame, list, 'AddRange', false);
  if (hasElements !== 'no') escape(source);
  return ANYTHING;
}

/** A framework collection's own indexer, or an element of an array. */
export function slotOf(frame: Frame, instance: Instance, keyNode: SyntaxNode, keyValue: Value): Location {
  const read = (): Value => {
    const contents = contentsOf(instance);
    if (!contents) return escapeToUnknownCode(frame, [instance]);
    const slot = contents.slots.get(keyIn(contents, keyValue)?.id ?? '');
    if (slot) return readCell(frame, slot.cell);
    const element = instance.type.kind === 'array' ? instance.type.element : UNKNOWN;
    const isLaterCode = frame.region.deferral !== instance.region.deferral;
    if (lacksKey(contents, keyValue) && !isLaterCode)
      return isKnownReferenceType(element) && contents.hasElements !== 'no'
        ? { kind: 'null', origin: instance.origin }
        : ANYTHING;
    // It may be any of the elements.
    forget(contents, contents.hasElements);
    return ANYTHING;
  };
  return { read, write: (value) => (store(frame, instance, keyNode, keyValue, value), value) };
}
