import { linqOperatorsWith } from './linq-operators.js';

/** What framework types do at run time. The tests run every row against the framework. */

const GENERIC = 'System.Collections.Generic';
const OBJECT_MODEL = 'System.Collections.ObjectModel';
const IMMUTABLE = 'System.Collections.Immutable';
const FROZEN = 'System.Collections.Frozen';

/**
 * - `list`: keeps every element.
 * - `set`: drops an element that it already has.
 * - `map`: `Add` throws on a key that it already has, and the indexer on one that it lacks.
 */
export type CollectionKind = 'list' | 'set' | 'map';

/** Collections that own their elements: a constructor copies the collection that it is given. */
export const COPYING_COLLECTIONS: ReadonlyMap<string, CollectionKind> = new Map([
  [`${GENERIC}.List`, 'list'],
  [`${GENERIC}.LinkedList`, 'list'],
  [`${GENERIC}.HashSet`, 'set'],
  [`${GENERIC}.SortedSet`, 'set'],
  [`${GENERIC}.Dictionary`, 'map'],
  [`${GENERIC}.SortedDictionary`, 'map'],
  [`${GENERIC}.SortedList`, 'map'],
  [`${GENERIC}.OrderedDictionary`, 'map'],
  [`${OBJECT_MODEL}.ObservableCollection`, 'list'],
  ['System.Collections.Concurrent.ConcurrentBag', 'list'],
  ['System.Collections.Concurrent.ConcurrentDictionary', 'map'],
  ['System.Collections.ArrayList', 'list'],
  ['System.Collections.Hashtable', 'map'],
  ['System.Collections.SortedList', 'map'],
]);

interface SpecialMap {
  readonly key: 'string' | 'object';
  readonly ignoresCase?: boolean;
  /** None of its constructors takes a comparer. */
  readonly takesNoComparer?: boolean;
  /** It has a second indexer, which takes a position. */
  readonly hasPositions?: boolean;
}

/** Maps without type arguments, of which only this is known: `Add` throws on a key that they have. */
export const SPECIAL_MAPS: ReadonlyMap<string, SpecialMap> = new Map<string, SpecialMap>([
  ['System.Collections.Specialized.HybridDictionary', { key: 'object', takesNoComparer: true }],
  ['System.Collections.Specialized.ListDictionary', { key: 'object' }],
  ['System.Collections.Specialized.OrderedDictionary', { key: 'object', hasPositions: true }],
  ['System.Collections.Specialized.StringDictionary', { key: 'string', ignoresCase: true }],
  ['System.Text.Json.Nodes.JsonObject', { key: 'string', takesNoComparer: true, hasPositions: true }],
]);

/** Sets that `[…]` makes through a builder, with the default comparer. */
export const BUILT_SETS: ReadonlySet<string> = new Set([
  ...['ImmutableHashSet', 'ImmutableSortedSet', 'IImmutableSet'].map((name) => `${IMMUTABLE}.${name}`),
  `${FROZEN}.FrozenSet`,
]);

/** Maps whose indexer returns null for a key that they lack. */
export const FORGIVING_MAPS: ReadonlySet<string> = new Set([
  'System.Collections.Hashtable',
  'System.Collections.SortedList',
]);

/** Collections that write through to the list that their constructor is given, and own their elements without one. */
export const WRAPPING_COLLECTIONS: ReadonlyMap<string, CollectionKind> = new Map([
  [`${OBJECT_MODEL}.Collection`, 'list'],
  ['System.ComponentModel.BindingList', 'list'],
]);

/** They implement the writable collection interfaces by throwing `NotSupportedException`. */
export const READ_ONLY_WRAPPERS: ReadonlySet<string> = new Set([
  ...['Collection', 'ObservableCollection', 'Dictionary', 'Set'].map((name) => `${OBJECT_MODEL}.ReadOnly${name}`),
  `${FROZEN}.FrozenSet`,
  `${FROZEN}.FrozenDictionary`,
]);

/** Their `Add` returns a new collection. Each has a static class of the same name that creates it. */
export const IMMUTABLE_COLLECTIONS: ReadonlyMap<string, CollectionKind> = new Map([
  [`${IMMUTABLE}.ImmutableArray`, 'list'],
  [`${IMMUTABLE}.ImmutableList`, 'list'],
  [`${IMMUTABLE}.ImmutableHashSet`, 'set'],
  [`${IMMUTABLE}.ImmutableSortedSet`, 'set'],
  [`${IMMUTABLE}.ImmutableDictionary`, 'map'],
  [`${IMMUTABLE}.ImmutableSortedDictionary`, 'map'],
]);

/** The usual class behind each collection interface. It takes the interface's type arguments. */
export const USUAL_IMPLEMENTATIONS: ReadonlyMap<string, string> = new Map([
  [`${GENERIC}.IEnumerable`, `${GENERIC}.List`],
  [`${GENERIC}.ICollection`, `${GENERIC}.List`],
  [`${GENERIC}.IList`, `${GENERIC}.List`],
  [`${GENERIC}.IReadOnlyCollection`, `${GENERIC}.List`],
  [`${GENERIC}.IReadOnlyList`, `${GENERIC}.List`],
  [`${GENERIC}.ISet`, `${GENERIC}.HashSet`],
  [`${GENERIC}.IReadOnlySet`, `${GENERIC}.HashSet`],
  [`${GENERIC}.IDictionary`, `${GENERIC}.Dictionary`],
  [`${GENERIC}.IReadOnlyDictionary`, `${GENERIC}.Dictionary`],
  ['System.Collections.IList', 'System.Collections.ArrayList'],
  ['System.Collections.IDictionary', 'System.Collections.Hashtable'],
  [`${IMMUTABLE}.IImmutableList`, `${IMMUTABLE}.ImmutableList`],
  [`${IMMUTABLE}.IImmutableSet`, `${IMMUTABLE}.ImmutableHashSet`],
  [`${IMMUTABLE}.IImmutableDictionary`, `${IMMUTABLE}.ImmutableDictionary`],
]);

/** Methods that return a collection with the receiver's elements, and its class; `[]` stands for an array. */
export const COLLECTION_CONVERSIONS: ReadonlyMap<string, string> = new Map([
  ['ToList', `${GENERIC}.List`],
  ['GetRange', `${GENERIC}.List`],
  ['FindAll', `${GENERIC}.List`],
  ['ToHashSet', `${GENERIC}.HashSet`],
  ['ToDictionary', `${GENERIC}.Dictionary`],
  ['ToArray', '[]'],
  ['Split', '[]'],
  ['ToFrozenSet', `${FROZEN}.FrozenSet`],
  ['ToFrozenDictionary', `${FROZEN}.FrozenDictionary`],
  ['AsReadOnly', `${OBJECT_MODEL}.ReadOnlyCollection`],
  ['ToImmutableArray', `${IMMUTABLE}.ImmutableArray`],
  ['ToImmutableList', `${IMMUTABLE}.ImmutableList`],
  ['ToImmutableHashSet', `${IMMUTABLE}.ImmutableHashSet`],
  ['ToImmutableDictionary', `${IMMUTABLE}.ImmutableDictionary`],
]);

/** LINQ operators that yield nothing for an empty source. */
export const QUERY_OPERATORS = linqOperatorsWith('keeps empty');

/** Members of collections that neither change the receiver nor hand it on. */
export const READING_MEMBERS: ReadonlySet<string> = new Set(
  'Count Length Capacity Contains ContainsKey IndexOf Any GetType ToString GetHashCode'.split(' '),
);

/** Members of collections that change the receiver, but do not hand it on. */
export const CHANGING_MEMBERS: ReadonlySet<string> = new Set(
  'Add AddRange TryAdd Insert InsertRange Remove RemoveAt RemoveAll Clear Sort UnionWith'.split(' '),
);

/** The members of `StringComparer`, and whether each ignores case. */
export const STRING_COMPARERS: ReadonlyMap<string, boolean> = new Map(
  ['Ordinal', 'InvariantCulture', 'CurrentCulture'].flatMap((name) => [
    [name, false],
    [`${name}IgnoreCase`, true],
  ]),
);

/** Static methods that throw on bad text or a missing file, by the full name of their type. */
export const THROWING_METHODS: ReadonlyMap<string, RegExp> = new Map([
  ['System.Convert', /^(To(U?Int\d\d|S?Byte|Single|Double|Decimal|Boolean|Char|DateTime)|From(Base64|Hex)String)$/],
  ['System.IO.File', /^(Open|Read|Create|Write|Append|Copy|Move)/],
  ['System.IO.Directory', /^(Get(Files|Directories|FileSystemEntries)|CreateDirectory)$/],
  ['System.Text.Json.JsonSerializer', /^Deserialize$/],
  ['System.Xml.Linq.XDocument', /^Load$/],
  ['System.Xml.Linq.XElement', /^Load$/],
]);

/** Static methods of any framework type that throw on bad text. */
export const PARSING_METHOD = /^Parse(Exact)?$/;

const ISO_DATE = '(19|20)\\d\\d-((0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)';
const ISO_TIME = '[T ]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,7})?)?(Z|[+-](0\\d|1[0-3]):[0-5]\\d)?';

/** Text that a type's `Parse` takes in every culture. Dates assume the Gregorian calendar. */
export const SURELY_PARSED: ReadonlyMap<string, RegExp> = new Map([
  ...['Int32', 'Int64', 'Double', 'Decimal'].map((name) => [`System.${name}`, /^\d{1,9}$/] as const),
  ['System.Boolean', /^(true|false)$/i],
  ['System.Guid', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i],
  ...['DateTime', 'DateTimeOffset'].map((name) => [`System.${name}`, RegExp(`^${ISO_DATE}(${ISO_TIME})?$`)] as const),
  ['System.DateOnly', RegExp(`^${ISO_DATE}$`)],
  ['System.TimeSpan', /^[01]\d(:[0-5]\d){2}$/],
  ['System.Version', /^\d{1,9}(\.\d{1,9}){1,3}$/],
  ['System.Net.IPAddress', /^((0|1\d\d|[1-9]\d?)\.){3}(0|1\d\d|[1-9]\d?)$/],
]);

/** Classes whose constructor opens a file, or for the readers and writers, does so when it is given a path. */
export const FILE_OPENING_TYPES: ReadonlySet<string> = new Set(
  ['FileStream', 'StreamReader', 'StreamWriter'].map((name) => `System.IO.${name}`),
);

/** Guards such as `ArgumentOutOfRangeException.ThrowIfNegative`: they throw when the argument compares so to the second one, or to zero. */
export const RANGE_GUARDS: ReadonlyMap<string, string> = new Map([
  ['ThrowIfZero', '=='],
  ['ThrowIfNegative', '<'],
  ['ThrowIfNegativeOrZero', '<='],
  ['ThrowIfEqual', '=='],
  ['ThrowIfNotEqual', '!='],
  ['ThrowIfLessThan', '<'],
  ['ThrowIfLessThanOrEqual', '<='],
  ['ThrowIfGreaterThan', '>'],
  ['ThrowIfGreaterThanOrEqual', '>='],
]);

/** Static methods whose result or exceptions the interpreter works out from the arguments. */
export type Intrinsic =
  'empty array' | 'read-only view' | 'immutable factory' | 'blank test' | 'guard' | 'deserializer';

const INTRINSICS: readonly (readonly [Intrinsic, RegExp])[] = [
  ['empty array', /^System\.Array\.Empty$/],
  ['read-only view', /^System\.Array\.AsReadOnly$/],
  ['blank test', /^System\.String\.IsNullOr(Empty|WhiteSpace)$/],
  ['guard', /Exception\.ThrowIf\w*$/],
  ['deserializer', /^System\.Text\.Json\.JsonSerializer\.Deserialize$/],
];

export function intrinsicOf(typeName: string, method: string): Intrinsic | undefined {
  if (IMMUTABLE_COLLECTIONS.has(typeName) && /^Create(Range)?$/.test(method)) return 'immutable factory';
  return INTRINSICS.find(([, pattern]) => pattern.test(`${typeName}.${method}`))?.[0];
}
