import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import { libraryName, UNKNOWN, type Type } from '../core/types.js';
import type { Constant } from '../expressions/constant-arithmetic.js';
import type { Comparer } from '../expressions/keys.js';
import type { CollectionKind } from '../library/behaviour.js';
import type { Member } from '../symbols/members.js';

// docs/interpreter.md explains this folder.

/** What an expression gives on every path and in every build. */
export type Value = { readonly kind: 'unknown' } | Null | Scalar | Instance;

export const ANYTHING: Value = { kind: 'unknown' };

export interface Null {
  readonly kind: 'null';
  /** The `null` itself, or the declaration of what was never set. */
  readonly origin: SyntaxNode;
  /** The field or property whose declaration left it null. */
  readonly storage?: Member;
}

export interface Scalar {
  readonly kind: 'constant';
  readonly constant: Constant;
}

/** One object on the heap. */
export interface Instance {
  readonly kind: 'instance';
  /** Its exact type, where that is known. */
  readonly type: Type;
  readonly origin: SyntaxNode;
  readonly region: Region;
  /** Its fields and auto-properties that have been used so far. */
  readonly cells: Map<SyntaxNode, Cell>;
  /** The objects that refer to it. */
  readonly referrers: Set<Instance>;
  /** Runs its constructor. Most objects are never looked into, so that is put off until one is. */
  construct?: () => void;
  /** A struct made without a constructor: initial values do not run. */
  isZeroed?: boolean;
  /** Code that is not followed can reach it, and may have changed all but its `readonly` fields. */
  isEscaped?: boolean;
  /** Not even its construction was followed. */
  isOpaque?: boolean;
  /** A variable or a caller has it. For a struct, that makes the next use a copy. */
  isHeld?: boolean;
  /** Only its type is known, and there may be no object at all. */
  mayBeNull?: boolean;
  /** The static member that holds it. */
  sharedBy?: Member;
  contents?: Contents;
}

/** The elements of a framework collection or an array. */
export interface Contents {
  readonly kind: CollectionKind | 'array' | 'read-only';
  readonly keyType: Type;
  /** Undefined where it is not known. */
  readonly comparer: Comparer | undefined;
  hasElements: Answer;
  /** By the `id` of the key. */
  readonly slots: Map<string, Slot>;
  /** Whether every key that is not among the slots is absent; for an array, still holds the default. */
  isListed: boolean;
}

export interface Slot {
  readonly cell: Cell;
  /** The key as written, where it was added on every path. */
  readonly addedAt: SyntaxNode | undefined;
}

/** A stretch of code that runs from start to end once it is entered. A write from another region may not happen. */
export interface Region {
  /** Set inside a lambda or an override, which may run at any later time. */
  readonly deferral?: object;
}

/** A variable, field or element. */
export interface Cell {
  value: Value;
  readonly region: Region;
  readonly declaration: SyntaxNode;
  readonly owner?: Instance;
  /** Deferred code reads it, so whatever it holds escapes. */
  isExposed?: boolean;
  /** Deferred code writes it, so it may hold anything. */
  isPinned?: boolean;
}

export function newInstance(type: Type, origin: SyntaxNode, region: Region): Instance {
  return { kind: 'instance', type, origin, region, cells: new Map(), referrers: new Set() };
}

/** The instance, once its constructor has run. */
export function constructed(instance: Instance): Instance {
  const { construct } = instance;
  instance.construct = undefined;
  construct?.();
  return instance;
}

export function valueOfConstant(constant: Constant, origin: SyntaxNode): Value {
  return constant.value === null ? { kind: 'null', origin } : { kind: 'constant', constant };
}

/** Hands a value to code that is not followed. */
export function escape(value: Value): void {
  const pending = [value];
  for (let next; (next = pending.pop());) {
    if (next.kind !== 'instance' || next.isEscaped) continue;
    next.isEscaped = true;
    for (const cell of next.cells.values()) pending.push(cell.value);
    for (const { cell } of next.contents?.slots.values() ?? []) pending.push(cell.value);
  }
}

/** One value that stands for either. An object that is lost from view this way escapes. */
export function join(a: Value, b: Value): Value {
  const isSame =
    a === b ||
    (a.kind === 'null' && b.kind === 'null') ||
    (a.kind === 'constant' && b.kind === 'constant' && a.constant.value === b.constant.value);
  if (isSame) return a;
  const either = a.kind === 'instance' && b.kind === 'instance' && eitherCollection(a, b);
  escape(a);
  escape(b);
  return either || ANYTHING;
}

/** For `c ? new List<T>() : new List<T> { x }`: nothing else refers to either, so one collection can stand for both. */
function eitherCollection(a: Instance, b: Instance): Instance | undefined {
  const areLoose = [a, b].every(({ isHeld, isEscaped }) => !isHeld && !isEscaped);
  if (!areLoose || !a.contents || !b.contents || !libraryName(a.type) || libraryName(a.type) !== libraryName(b.type))
    return undefined;
  const hasElements = a.contents.hasElements === b.contents.hasElements ? a.contents.hasElements : 'unknown';
  const comparer = a.contents.comparer === b.contents.comparer ? a.contents.comparer : undefined;
  return {
    ...a,
    mayBeNull: a.mayBeNull ?? b.mayBeNull,
    contents: { ...a.contents, hasElements, comparer, slots: new Map(), isListed: false },
  };
}

/** Whether nothing that outlives the current expression refers to the object. */
export function isTemporary(instance: Instance): boolean {
  const reached = new Set([instance]);
  for (const current of reached) {
    if (current.isEscaped || current.referrers.has(current)) return false;
    for (const referrer of current.referrers) reached.add(referrer);
  }
  return true;
}

/** Marks an object as outliving the expression, so that `isTemporary` is false for it and all that it refers to. */
export function markRetained(instance: Instance): void {
  instance.referrers.add(instance);
}

/** What a read of a static gives. Unless the static `isFixed`, other code may have stored another object there, or null. */
export function asSharedBy(value: Instance, sharedBy: Member, isFixed: boolean): Instance {
  const held = isFixed ? constructed(value) : { ...newInstance(UNKNOWN, value.origin, value.region), mayBeNull: true };
  return { ...held, sharedBy, isEscaped: true };
}
