/**
 * What initlint knows of the members of framework types, as C# declarations without bodies. Members are public.
 * A type lists only some of its members, but every overload of each name that it lists, and always `Add` and its
 * indexers. The tests hold this table against the real framework.
 */

const SEQUENCE = 'int Count { get; }';
const LIST = `${SEQUENCE} void Add(T item); T this[int index] { get; set; }`;
const MAP = `${SEQUENCE} void Add(TKey key, TValue value); TValue this[TKey key] { get; set; }`;
const MAP_BASES = 'IDictionary<TKey, TValue>, IReadOnlyDictionary<TKey, TValue>';

export const LIBRARY_TABLE: Readonly<Record<string, readonly string[] | undefined>> = {
  System: [
    'class String : IEnumerable<char> { int Length { get; } static readonly string Empty; char this[int index] { get; } ' +
      'string ToLowerInvariant(); string ToUpperInvariant(); }',
    'struct Nullable<T> { bool HasValue { get; } T Value { get; } }',
    'enum DayOfWeek { Sunday, Monday, Tuesday, Wednesday, Thursday, Friday, Saturday }',
    'delegate bool Predicate<T>(T item);',
    'delegate int Comparison<T>(T x, T y);',
    'delegate void Action<T>(T item);',
    'delegate TResult Func<TResult>();',
    'delegate TResult Func<T, TResult>(T item);',
    'delegate TResult Func<T1, T2, TResult>(T1 first, T2 second);',
  ],
  'System.Collections': [
    'interface IEnumerable { }',
    'interface IList : IEnumerable { int Add(object value); object this[int index] { get; set; } }',
    'interface IDictionary : IEnumerable { void Add(object key, object value); object this[object key] { get; set; } }',
    `class ArrayList : IList { ${SEQUENCE} int Add(object value); object this[int index] { get; set; } }`,
    `class Hashtable : IDictionary { ${SEQUENCE} void Add(object key, object value); object this[object key] { get; set; } }`,
  ],
  'System.Collections.Generic': [
    'interface IEnumerable<T> : IEnumerable { }',
    `interface ICollection<T> : IEnumerable<T> { ${SEQUENCE} void Add(T item); }`,
    'interface IList<T> : ICollection<T> { T this[int index] { get; set; } }',
    'interface ISet<T> : ICollection<T> { bool Add(T item); }',
    'interface IDictionary<TKey, TValue> : ICollection<KeyValuePair<TKey, TValue>> { ' +
      'void Add(TKey key, TValue value); TValue this[TKey key] { get; set; } }',
    `interface IReadOnlyCollection<T> : IEnumerable<T> { ${SEQUENCE} }`,
    'interface IReadOnlyList<T> : IReadOnlyCollection<T> { T this[int index] { get; } }',
    'interface IReadOnlyDictionary<TKey, TValue> : IReadOnlyCollection<KeyValuePair<TKey, TValue>> { TValue this[TKey key] { get; } }',
    'struct KeyValuePair<TKey, TValue> { TKey Key { get; } TValue Value { get; } }',
    `class List<T> : IList<T>, IReadOnlyList<T>, IList { ${LIST} int Capacity { get; set; } T[] ToArray(); ` +
      'ReadOnlyCollection<T> AsReadOnly(); int RemoveAll(Predicate<T> match); bool Exists(Predicate<T> match); ' +
      'bool TrueForAll(Predicate<T> match); T Find(Predicate<T> match); List<T> FindAll(Predicate<T> match); ' +
      'void ForEach(Action<T> action); }',
    `class HashSet<T> : ISet<T>, IReadOnlyCollection<T> { ${SEQUENCE} bool Add(T item); int RemoveWhere(Predicate<T> match); }`,
    `class SortedSet<T> : ISet<T>, IReadOnlyCollection<T> { ${SEQUENCE} bool Add(T item); int RemoveWhere(Predicate<T> match); }`,
    `class Dictionary<TKey, TValue> : ${MAP_BASES}, IDictionary { ${MAP} }`,
    `class SortedDictionary<TKey, TValue> : ${MAP_BASES}, IDictionary { ${MAP} }`,
    `class SortedList<TKey, TValue> : ${MAP_BASES}, IDictionary { ${MAP} }`,
    `class LinkedList<T> : ICollection<T>, IReadOnlyCollection<T> { ${SEQUENCE} }`,
    `class Queue<T> : IReadOnlyCollection<T> { ${SEQUENCE} }`,
    `class Stack<T> : IReadOnlyCollection<T> { ${SEQUENCE} }`,
  ],
  'System.Collections.ObjectModel': [
    `class Collection<T> : IList<T>, IReadOnlyList<T>, IList { ${LIST} }`,
    'class ObservableCollection<T> : Collection<T> { }',
    `class ReadOnlyCollection<T> : IList<T>, IReadOnlyList<T>, IList { ${SEQUENCE} T this[int index] { get; } }`,
    `class ReadOnlyDictionary<TKey, TValue> : ${MAP_BASES} { ${SEQUENCE} TValue this[TKey key] { get; } }`,
  ],
  'System.Collections.Concurrent': [
    `class ConcurrentDictionary<TKey, TValue> : ${MAP_BASES} { ${SEQUENCE} TValue this[TKey key] { get; set; } }`,
    `class ConcurrentBag<T> : IReadOnlyCollection<T> { ${SEQUENCE} void Add(T item); }`,
  ],
  'System.Collections.Immutable': [
    'struct ImmutableArray<T> : IList<T>, IReadOnlyList<T> { static readonly ImmutableArray<T> Empty; ' +
      'ImmutableArray<T> Add(T item); T this[int index] { get; } }',
    'class ImmutableList<T> : IList<T>, IReadOnlyList<T> { static readonly ImmutableList<T> Empty; ' +
      'ImmutableList<T> Add(T value); T this[int index] { get; } }',
    'class ImmutableHashSet<T> : ISet<T> { static readonly ImmutableHashSet<T> Empty; ImmutableHashSet<T> Add(T item); }',
    `class ImmutableDictionary<TKey, TValue> : ${MAP_BASES} { static readonly ImmutableDictionary<TKey, TValue> Empty; ` +
      'ImmutableDictionary<TKey, TValue> Add(TKey key, TValue value); TValue this[TKey key] { get; } }',
  ],
  'System.Threading.Tasks': ['class Task<TResult> : Task { TResult Result { get; } }'],
};
