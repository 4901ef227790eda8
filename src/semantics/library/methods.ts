// What the framework's methods do with the values that they are given.

import { linqOperatorsWith } from './linq-operators.js';
import { WellKnown } from './well-known-types.js';

function setOf(names: string): ReadonlySet<string> {
  return new Set(names.split(' '));
}

/** LINQ operators that never give back the sequence that they are called on. */
export const READ_THEIR_RECEIVER = linqOperatorsWith('only reads');

/** Methods of collections, and LINQ operators, that only read a sequence that they are given. */
export const READ_THEIR_SEQUENCE = new Set([
  ...setOf('AddRange UnionWith IntersectWith ExceptWith Overlaps SetEquals IsSubsetOf IsSupersetOf'),
  ...linqOperatorsWith('reads argument'),
]);

/** By type, other methods that only read an array that they are given. */
export const READ_THEIR_ARRAY: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  [WellKnown.String, setOf('Split Trim TrimStart TrimEnd IndexOfAny LastIndexOfAny Join Concat')],
  [WellKnown.Array, setOf('IndexOf LastIndexOf BinarySearch Exists TrueForAll Find FindAll FindIndex')],
  [WellKnown.Enumerable, READ_THEIR_RECEIVER],
]);

/** The methods of these types take the array first. A later argument is an element, which they may compare or return. */
export const TAKE_THE_ARRAY_FIRST: ReadonlySet<string> = new Set([WellKnown.Array, WellKnown.Enumerable]);

/** Members that make a sequence in memory from one, or from the name of a framework type. */
export const STAY_IN_MEMORY = new Set([
  ...setOf('Keys Values GetValues GetNames'),
  ...linqOperatorsWith('stays in memory'),
]);

export const TAKE_A_COUNT = linqOperatorsWith('takes a count');

/** Members that tell a collection's size and nothing else. */
export const SIZE_MEMBERS = setOf('Length Count');

/** Methods that keep their argument in the collection. */
export const INSERTING_METHODS = setOf('Add Insert Enqueue Push');

/** Methods that leave an empty collection empty. */
export const NEVER_ADDING_METHOD = /^(Sort|Remove|Clear)/;

/** Methods and types that take an object's identity. A test's `Assert.Equal` is none: it compares elements. */
export const TAKES_IDENTITY =
  /Same|^(ReferenceEquals|Equals|GetHashCode|SyncRoot|CompareExchange|(Try)?Enter|Wait|Pulse(All)?|WeakReference)$/;

/** Methods that look for their argument among a collection's elements. */
export const SEARCHES = /^(Contains(Key|Value)?|(Last)?IndexOf|Remove|TryAdd|TryGetValue)$/;

/** Parts of the names of methods and types that compare or hash. */
export const COMPARING_NAME = /Equal|Distinct|Contains|IndexOf|Remove|GroupBy|Hash|Dictionary/;

const COMPARING_OPERATORS = linqOperatorsWith('compares');

/** Whether a method or type of this name compares the elements of a sequence with others. */
export function comparesElements(name: string): boolean {
  return COMPARING_OPERATORS.has(name) || /Set$|Dictionary$|^Group$/.test(name);
}

/** Methods that add to their receiver, by full name, besides those of the lists, sets and maps. */
export const APPENDING_METHOD =
  /^System\.(Text\.StringBuilder\.Append\w*|Collections\.Generic\.(Queue\.Enqueue|Stack\.Push))$/;

/** Types whose static methods only write messages. */
export const WRITES_MESSAGES = /^System\.(Console|Diagnostics\.(Debug|Trace))$/;
