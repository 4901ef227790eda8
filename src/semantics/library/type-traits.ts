// Groups of library types that behave alike. Each test is false for any type of the repository.

import { libraryName, type Type } from '../core/types.js';
import { IMMUTABLE_COLLECTIONS } from './behaviour.js';
import { rowOfSymbol } from './library-types.js';
import { WellKnown } from './well-known-types.js';

function matching(pattern: RegExp): (type: Type | undefined) => boolean {
  return (type) => pattern.test(libraryName(type));
}

export const isSpan = matching(/^System\.(ReadOnly)?Span$/);
/** Disposable, but with nothing but memory to free when new. A message also disposes its content and attachments. */
export const holdsOnlyMemory = matching(
  /^System\.(Data\.Data(Table|Set)|Net\.Mail\.(SmtpClient|MailMessage)|Net\.Http\.(Http(Request|Response)Message|(String|ByteArray|FormUrlEncoded|Json\.Json)Content))$/,
);
export const isTask = matching(/^System\.Threading\.Tasks\.(Value)?Task$/);

/** Any type of `System.Collections` or a namespace inside it. */
export const isCollectionsType = matching(/^System\.Collections\./);
export const isCollectionInterface = matching(/^System\.Collections\.(Generic\.)?I[A-Z]/);
/** As a constructor's argument, it gives elements and is no comparer. */
export const isGenericCollectionInterface = matching(/^System\.Collections\.Generic\.I(?!.*Comparer)/);
/** `[…]` makes a `List<T>` for these. For the read-only interfaces it makes a type of the compiler's own. */
export const isWritableListInterface = matching(/\.I(List|Collection)$/);

/** Its `Add` takes a key and a value. */
export const isDictionary = matching(/Dictionary$|SortedList$|Hashtable$/);
/** Its `Add` takes one element. */
export const isListOrSet = matching(/\.I?(List|Collection|Set|HashSet|SortedSet|ObservableCollection)$/);
/** A set or a map, which has a comparer. */
export const hasKeys = matching(/Set$|Dictionary$|SortedList$|Hashtable$/);
/** An unsorted set or map that cannot change, and is no view of another. */
export const isFixedHashTable = matching(/\.(Immutable(HashSet|Dictionary)|Frozen(Set|Dictionary))$/);
/** Its indexer takes a position, and throws past the end. */
export const isIndexedByPosition = matching(/(?<!Sorted)List$|Collection$/);
/** A type of `System.Collections.Immutable`, interfaces included. */
export const isImmutableType = matching(/Immutable/);

/** Its constructor without arguments has no effect that a program could see. */
export const hasPureConstructor = matching(/^System\.Collections\.Generic\.(List|HashSet|Dictionary|Queue|Stack)$/);
/** Its constructor copies a sequence as if by `Add`. */
export const copiesByAdding = matching(
  /^System\.Collections\.(Generic\.(List|HashSet)|ObjectModel\.ObservableCollection)$/,
);
/** `[…]` makes it with its plain constructor and `Add`. */
export const isBuiltByAdding = matching(
  /^System\.Collections\.(Generic\.(List|HashSet|SortedSet)|ObjectModel\.(Observable)?Collection|Concurrent\.ConcurrentBag)$/,
);

/** Two equal constants or fixed names of this type are one key. Numbers and enums are so too. */
export const hasPlainEquality = matching(/^System\.(String|Object|Type|Guid)$/);
/** `Comparer<T>` and `EqualityComparer<T>`, whose `Default` compares as the key type does. */
export const offersDefaultComparer = matching(/^System\.Collections\.Generic\.(Equality)?Comparer$/);

export const COMPARER_INTERFACES = [
  'System.Collections.Generic.IEqualityComparer',
  'System.Collections.Generic.IComparer',
];
export const UNIQUE_KEY_INTERFACES = [
  'System.Collections.IDictionary',
  'System.Collections.Generic.IDictionary',
  'System.Collections.Generic.ISet',
];

/** Whether every lambda that the type's constructors and static methods take is a delegate, and no expression tree. */
export function takesOnlyDelegates(type: Type): boolean {
  if (type.kind !== 'named' || type.args.some((argument) => libraryName(argument) === WellKnown.Expression))
    return false;
  const row = rowOfSymbol(type.symbol);
  return !!row && !row.takesTrees;
}

/** An array, a string or a collection. No such type is a query that a provider translates. */
export function isFrameworkSequence(type: Type): boolean {
  if (type.kind === 'array') return type.rank === 1;
  const name = libraryName(type);
  return isCollectionsType(type) || name === WellKnown.String || name === WellKnown.IOrderedEnumerable;
}

/** Its `Add` returns a new collection. */
export function isImmutableCollection(type: Type): boolean {
  return IMMUTABLE_COLLECTIONS.has(libraryName(type));
}

/** A class with a public constructor that takes no arguments. */
export function hasDefaultConstructor(type: Type): boolean {
  return type.kind === 'named' && !!rowOfSymbol(type.symbol)?.isCreatable;
}
