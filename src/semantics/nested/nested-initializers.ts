import {
  createsObject,
  entriesOf,
  hasLeaves,
  type Creation,
  type IndexEntry,
  type MemberEntry,
} from '../../syntax/creations.js';
import { isBraces } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { libraryName, type Type } from '../core/types.js';
import { constantOf } from '../expressions/constants.js';
import { typeInitializedBy } from '../expressions/target-types.js';
import { contentsOf, lacksKey } from '../interpreter/collections.js';
import { createObject } from '../interpreter/creations.js';
import { CALL_BUDGET, startRun, type Frame } from '../interpreter/frames.js';
import { applyEntries, entryRunner, type NestedHandler } from '../interpreter/initializers.js';
import { leavesToLibrary, locationOfMember } from '../interpreter/locations.js';
import {
  ANYTHING,
  isTemporary,
  markRetained,
  valueOfConstant,
  type Contents,
  type Null,
  type Value,
} from '../interpreter/values.js';
import { FORGIVING_MAPS } from '../library/behaviour.js';
import { INDEXER, lookupMember, overloadsOf, type Member } from '../symbols/members.js';

/** A collection as it is before a pair of braces adds to it. */
export interface Collection extends Pick<Contents, 'kind' | 'keyType' | 'comparer' | 'hasElements'> {
  /** Where each key that it surely holds was added, by the key's `id`. */
  readonly keys: ReadonlyMap<string, SyntaxNode>;
  /** False where a class of the repository derives from the collection and declares its own `Add` or indexer. */
  readonly hasLibraryAdd: boolean;
  readonly hasLibraryIndexer: boolean;
}

export interface HeldObject {
  readonly kind: 'object';
  /** Its exact type, where that is known. */
  readonly type: Type;
  /** The expression that made it. */
  readonly origin: SyntaxNode;
  /** The static member that holds it too. */
  readonly sharedBy: Member | undefined;
  /** The getter made it for this read alone, and the braces change nothing else. */
  readonly isThrownAway: boolean;
  /** For an array or a framework collection. */
  readonly collection: Collection | undefined;
}

/** `Member = { … }` or `[key] = { … }`, with what the braces are run on. */
export interface NestedInitializer {
  readonly entry: MemberEntry | IndexEntry;
  readonly braces: SyntaxNode;
  /** The member or indexer, where it can be resolved. */
  readonly member: Member | undefined;
  /** Its declared type. */
  readonly type: Type;
  readonly holds:
    Null | HeldObject | { readonly kind: 'missing-key'; readonly origin: SyntaxNode } | { readonly kind: 'unknown' };
}

const NONE: readonly NestedInitializer[] = [];

function isNestedEntry(node: SyntaxNode): boolean {
  return node.type === 'assignment_expression' && isBraces(node.children[1]);
}

/** Every pair of nested braces that belongs to the creation, outer ones first. */
export function nestedInitializersOf(model: SemanticModel, creation: Creation): readonly NestedInitializer[] {
  if (!createsObject(creation) || !creation.initializer?.children.some(isNestedEntry)) return NONE;
  const initializers = initializersByCreation(model, creation.node);
  if (initializers.length === 0) observe(model, creation, initializers);
  return initializers;
}

const initializersByCreation = memoized<SyntaxNode, NestedInitializer[]>([], () => []);

/** The framework collection that a creation makes, as its constructor leaves it. */
export function createdCollectionOf(model: SemanticModel, creation: Creation): Collection | undefined {
  const frame = startRun(model);
  return collectionOf(frame, createObject(frame, creation));
}

/** Whether nested braces on a member of the new object would plainly fail: it is null, a copy, or read-only. */
export function refusesNesting(model: SemanticModel, creation: Creation, member: Member): boolean {
  const frame = startRun(model);
  const root = createObject(frame, creation);
  if (root.kind === 'instance') markRetained(root);
  const value = locationOfMember(frame, root, member, creation.node).read();
  if (value.kind !== 'instance') return value.kind === 'null';
  const isFixed = value.contents?.kind === 'array' || value.contents?.kind === 'read-only';
  return isFixed || isTemporary(value);
}

function collectionOf(frame: Frame, value: Value, listsKeys = true): Collection | undefined {
  const contents = contentsOf(value);
  if (!contents || value.kind !== 'instance') return undefined;
  const keys = [...(listsKeys ? contents.slots : [])].flatMap(([id, { addedAt }]) =>
    addedAt ? [[id, addedAt] as const] : [],
  );
  return {
    ...contents,
    keys: new Map(keys),
    hasLibraryAdd: leavesToLibrary(frame, value.type, 'Add'),
    hasLibraryIndexer: leavesToLibrary(frame, value.type, INDEXER),
  };
}

function observe(model: SemanticModel, creation: Creation, initializers: NestedInitializer[]): void {
  const start = startRun(model);
  const root = createObject(start, creation);
  if (root.kind === 'instance') markRetained(root);

  const runEntries = (frame: Frame, target: Value, braces: SyntaxNode | undefined): void => {
    const apply = braces && entryRunner(frame, target, braces, onNested);
    const entries = entriesOf(braces);
    // What follows the last nested braces of the creation cannot change what they see.
    const count =
      braces === creation.initializer ? entries.findLastIndex(({ node }) => isNestedEntry(node)) + 1 : entries.length;
    for (const entry of entries.slice(0, count)) {
      frame.run.callsLeft = CALL_BUDGET;
      apply?.(entry);
    }
  };

  const onNested: NestedHandler = (frame, entry, location, receiver) => {
    const braces = entry.value;
    const described = { entry, braces, member: memberSetBy(model, entry), type: typeInitializedBy(model, braces) };
    if (receiver.kind === 'instance' && entry.kind === 'index' && isMissingKey(frame, receiver, entry)) {
      initializers.push({ ...described, holds: { kind: 'missing-key', origin: receiver.origin } });
      // The repair adds the key, so a later use of it is not wrong as well.
      if (hasLeaves(braces)) location.write(ANYTHING);
      return runEntries(frame, ANYTHING, braces);
    }
    const value = location.read();
    if (value.kind !== 'instance') {
      initializers.push({ ...described, holds: value.kind === 'null' ? value : { kind: 'unknown' } });
      if (value.kind === 'null' && entry.kind === 'index' && hasLeaves(braces)) location.write(ANYTHING);
      return runEntries(frame, ANYTHING, braces);
    }
    const { type, origin, sharedBy } = value;
    const holds = {
      kind: 'object' as const,
      type,
      origin,
      sharedBy,
      isThrownAway: false,
      // A table may nest into one `[key]` thousands of times, and copying the keys each time would be quadratic.
      collection: collectionOf(frame, value, entry.kind === 'member'),
    };
    initializers.push({ ...described, holds });
    // One report covers all that lies inside a shared object, so inner braces are listed as unknown.
    if (sharedBy) runEntries(frame, ANYTHING, braces);
    const { effects } = frame.run;
    if (sharedBy) applyEntries(frame, value, braces);
    else runEntries(frame, value, braces);
    const changesNothing = frame.run.effects === effects;
    holds.sharedBy = changesNothing ? undefined : sharedBy;
    holds.isThrownAway = changesNothing && value.referrers.size === 0 && isTemporary(value);
  };

  runEntries(start, root, creation.initializer);
}

/** The member or the one indexer that an entry names. */
export function memberSetBy(model: SemanticModel, entry: MemberEntry | IndexEntry): Member | undefined {
  const owner = typeInitializedBy(model, entry.node.parent ?? entry.node);
  if (entry.kind === 'member') {
    return lookupMember(model, owner, entry.name, entry.node);
  }
  const { members, isComplete } = overloadsOf(model, owner, INDEXER, entry.node);
  return isComplete && members.length === 1 ? members[0] : undefined;
}

function isMissingKey(frame: Frame, map: Value, { keys: [key, secondKey] }: IndexEntry): boolean {
  const contents = contentsOf(map);
  if (map.kind !== 'instance' || contents?.kind !== 'map' || !key || secondKey) return false;
  if (FORGIVING_MAPS.has(libraryName(map.type)) || !leavesToLibrary(frame, map.type, INDEXER)) return false;
  const constant = constantOf(frame.run.model, key.value);
  return lacksKey(contents, constant ? valueOfConstant(constant, key.value) : ANYTHING);
}
