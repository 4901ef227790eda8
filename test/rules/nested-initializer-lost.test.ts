import { expect, it } from 'vitest';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { findingsIn } from '../support/whole-review.js';

const on = (members: string, rest = '') =>
  `var c = new C { M = { 1, 2 } };\nConsole.Write(c.M.Count());\nclass C { ${members} }\n${rest}`;
const copying = (getter: string) =>
  on(`List<int> m = new(); public IList<int> M { get ${getter} set => m = value.ToList(); }`);
const assigned = { becomes: 'M = new List<int> { 1, 2 }', thenPrints: '2' };
const refused = { prints: 'threw NotSupportedException', says: 'NotSupportedException' };

describeBugRule('nested-initializer-lost', {
  usuallyPrints: '0',
  bugs: {
    'a copy by constructor': { code: copying('=> new List<int>(m);'), says: 'thrown away', ...assigned },
    'a copy by spread': { code: copying('=> [.. m];'), ...assigned },
    'a copy in a local': {
      code: copying('{ var copy = m.ToList(); copy.Sort(); return copy; }'),
      becomes: assigned.becomes,
      thenPrints: '2',
    },
    'a copy by loop': {
      code: copying('{ var copy = new List<int>(); foreach (var n in m) copy.Add(n); return copy; }'),
      ...assigned,
    },
    'a copy by AddRange': {
      code: copying('{ var copy = new List<int>(); copy.AddRange(m); return copy; }'),
      ...assigned,
    },
    'a copy under a lock': { code: copying('{ lock (m) { return m.ToList(); } }'), ...assigned },
    'a copy of a query': { code: copying('=> m.Where(n => n > 0).OrderBy(n => n).ToList();'), ...assigned },
    'a copy that may be null': { code: copying('=> m?.ToList();'), ...assigned },
    'a copy made by a method': {
      code: on('List<int> m = new(); List<int> Copy() => new(m); public List<int> M => Copy();'),
    },
    'a copy of an array': { code: on('int[] m = { 7 }; public List<int> M => m.ToList();'), prints: '1' },
    'a list parsed from text': {
      code: on(
        'string text = ""; public List<int> M => text.Split(\',\', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse).ToList();',
      ),
    },
    'a copy of the keys of a dictionary': {
      code: on('Dictionary<int, int> m = new(); public List<int> M => m.Keys.ToList();'),
    },
    'a fallback that is not kept': {
      code: on('List<int> m; public List<int> M { get => m ?? new List<int>(); set => m = value; }'),
      ...assigned,
    },
    'a copy on either path': {
      code: on('List<int> m = new(); public List<int> M => Environment.TickCount > 0 ? m.ToList() : new List<int>();'),
    },
    'a copy that holds defaults, which assigning would drop': {
      code: on('List<int> m = [7]; public List<int> M { get => m.ToList(); set => m = value; }'),
      prints: '1',
    },
    'a copy in a class whose base is out of reach': {
      code: 'Console.Write(new C { M = { 1 } }.M.Count);\nclass C { List<int> m = new(); public C() { GC.KeepAlive(this); } public List<int> M => new List<int>(m); }',
    },
    'index writes to a copied array': {
      code: 'Console.Write(new C { M = { [0] = 5 } }.M[0]);\nclass C { int[] m = new int[1]; public int[] M => (int[])m.Clone(); }',
    },
    'index writes to a copied dictionary': {
      code: 'Console.Write(new C { M = { ["a"] = 5 } }.M.Count);\nclass C { Dictionary<string, int> m = new(); public Dictionary<string, int> M => new(m); }',
    },
    'members of a copied object': {
      code: 'Console.Write(new C { M = { N = 5 } }.M.N);\nclass C { D m = new(); public D M => new D { N = m.N }; } class D { int n; public int N { get => n; set => n = value; } }',
    },
    'members of a copied record': {
      code: 'Console.Write(new C { M = { N = 5 } }.M.N);\nclass C { D m = new(); public D M => m with { }; } record D { public int N { get; set; } }',
    },
    'members of a cloned object': {
      code: 'Console.Write(new C { M = { N = 5 } }.M.N);\nclass C { D m = new(); public D M => m.Clone(); } class D { public int N { get; set; } public D Clone() => (D)MemberwiseClone(); }',
    },
    'a list inside a new object': {
      code: 'Console.Write(new C { M = { L = { 5 } } }.M.L.Count);\nclass C { public D M => new(); } class D { public List<int> L { get; } = new(); }',
    },
    'an immutable set': {
      code: on('public ImmutableHashSet<int> M { get; set; } = ImmutableHashSet.Create<int>();'),
      says: 'is immutable',
      becomes: 'M = [1, 2]',
      thenPrints: '2',
    },
    'an immutable list before C# 12': {
      code: on('public IImmutableList<int> M { get; set; } = ImmutableList<int>.Empty;'),
      language: 9,
      becomes: 'M = ImmutableList.Create<int>(1, 2)',
      thenPrints: '2',
    },
    'an immutable list on several lines': {
      code: 'Console.Write(new C { M =\n{\n    1, // one\n} }.M.Count);\nclass C { public ImmutableList<int> M = []; }',
      becomes: 'M =\n[\n    1, // one\n]',
      thenPrints: '1',
    },
    'an immutable list that holds defaults': {
      code: on('public ImmutableList<int> M { get; set; } = [7];'),
      prints: '1',
    },
    'an immutable dictionary': {
      code: 'Console.Write(new C { M = { { "a", 1 } } }.M.Count);\nclass C { public ImmutableDictionary<string, int> M = ImmutableDictionary<string, int>.Empty; }',
      becomes: 'ImmutableDictionary.CreateRange(new Dictionary<string, int> { { "a", 1 } })',
      thenPrints: '1',
    },
    'an immutable array that was never set': {
      code: on('public ImmutableArray<int> M;'),
      prints: 'threw NullReferenceException',
      says: 'never set',
      becomes: 'M = [1, 2]',
      thenPrints: '2',
    },
    'an array from the constructor': {
      code: on('public C() { M = new int[0]; } public ICollection<int> M { get; set; }'),
      ...refused,
      ...assigned,
    },
    'a static empty array': {
      code: on('static readonly int[] None = { }; public IList<int> M { get; set; } = None;'),
      ...refused,
      ...assigned,
    },
    'an array behind a getter': { code: on('readonly int[] m = new int[2]; public IList<int> M => m;'), ...refused },
    'an array of the parts of a text': {
      code: '_ = new C { M = { "a" } };\nclass C { string text = ""; public IList<string> M => text.Split(); }',
      ...refused,
    },
    'a frozen set': {
      code: on('public ISet<int> M = System.Collections.Frozen.FrozenSet<int>.Empty;'),
      ...refused,
      becomes: 'new HashSet<int>',
      thenPrints: '2',
    },
    'a list read from JSON': {
      code: on(
        'string json = "[]"; public List<int> M => System.Text.Json.JsonSerializer.Deserialize<List<int>>(json);',
      ),
    },
    'a copy of a list that is still null': {
      code: on('List<int> m; public List<int> M { get => m == null ? new() : new(m); set => m = value; }'),
      ...assigned,
    },
    'a copy in an inherited getter': {
      code: 'Console.Write(new D { M = { 1 } }.M.Count);\nclass C<T> { protected readonly HashSet<T> m = new(); public ISet<T> M => new HashSet<T>(m); } class D : C<int> { }',
    },
    'a copy of what the caller passed': {
      code: 'var all = new List<int>();\nConsole.Write(new C(all) { M = { 1 } }.M.Count);\nclass C(IEnumerable<int> all) { public List<int> M => all.ToList(); }',
    },
    'a copy made by a static factory': {
      code: 'Console.Write(new C { M = { N = 5 } }.M.N);\nclass C { public D M => D.Default; } class D { public int N { get; set; } public static D Default => new() { N = 0 }; }',
    },
    'a copy of a collection class of the repository': {
      code: on(
        'L m = new(); public L M => new L(m);',
        'class L : List<int> { public L() { } public L(IEnumerable<int> all) : base(all) { } }',
      ),
    },
    'a copy with an Add of its own': {
      code: on(
        'public L M => new();',
        'class L : IEnumerable<int> { List<int> all = new(); public void Add(int n) { ArgumentOutOfRangeException.ThrowIfNegative(n); all.Add(n); } public IEnumerator<int> GetEnumerator() => all.GetEnumerator(); IEnumerator IEnumerable.GetEnumerator() => null; }',
      ),
    },
    'a copy from an indexer': {
      code: 'Console.Write(new C { [0] = { 1 } }[0].Count);\nclass C { Dictionary<int, List<int>> m = new(); public List<int> this[int k] => new List<int>(); }',
    },
    'a list inside a wrapper that a field keeps': {
      code: on(
        'readonly List<int> m = new(); readonly ReadOnlyCollection<int> view; public C() { view = new(m); } public IList<int> M => view;',
      ),
      ...refused,
    },
    'an array cast to the interface': {
      code: on('public IList<int> M { get; set; } = (IList<int>)new[] { 1 };'),
      ...refused,
    },
    'an array copy': { code: on('List<int> m = new(); public IList<int> M => m.ToArray();'), ...refused },
    'an array from params': {
      code: on('public C(params int[] all) { M = all; } public IList<int> M { get; }'),
      ...refused,
    },
    'an array that the caller passes': {
      code: 'var all = new int[1];\n_ = new C(all) { M = { 1 } };\nclass C(int[] all) { public IList<int> M { get; } = all; }',
      ...refused,
    },
    'an immutable list behind an interface': {
      code: on('public IList<int> M { get; set; } = ImmutableList<int>.Empty;'),
      ...refused,
      ...assigned,
    },
    'a wrapped array': { code: on('public IList<int> M { get; } = Array.AsReadOnly(new[] { 1 });'), ...refused },
    'index writes to a read-only dictionary': {
      code: '_ = new C { M = { ["a"] = 1 } };\nclass C { public IDictionary<string, int> M { get; } = new ReadOnlyDictionary<string, int>(new Dictionary<string, int>()); }',
      ...refused,
    },
    'an immutable array that the constructor sets': {
      code: on('public ImmutableArray<int> M; public C() { M = ImmutableArray.Create(1); }'),
      prints: '1',
      says: 'is immutable',
    },
    'a shared immutable list, which nothing can change': {
      code: on('static ImmutableList<int> all = ImmutableList.Create(1); public ImmutableList<int> M = all;'),
      prints: '1',
      says: 'is immutable',
    },
    'an interface of immutable lists': {
      code: on('public IImmutableList<int> M = ImmutableList<int>.Empty;'),
      becomes: 'ImmutableList.Create<int>(1, 2)',
      thenPrints: '2',
    },
    'a repeat in a set that is thrown away, which is one bug only': {
      code: 'var c = new C { M = { 1, 1 } };\nConsole.Write(c.M.Count);\nclass C { public HashSet<int> M => new(); }',
    },
    'a sorted immutable set behind an interface, whose order a repair would lose': {
      code: on('public ISet<int> M = ImmutableSortedSet<int>.Empty;'),
      ...refused,
    },
    'an immutable set behind an interface that a list would take': {
      code: on('public ICollection<int> M = ImmutableHashSet<int>.Empty;'),
      ...refused,
    },
    'an immutable set behind the interface of a set': {
      code: on('public ISet<int> M = ImmutableHashSet<int>.Empty;'),
      ...refused,
      becomes: 'M = new HashSet<int> { 1, 2 }',
      thenPrints: '2',
    },
    'an immutable set that a conversion gives a comparer': {
      code: on(
        'public ImmutableHashSet<int> M = new int[0].ToImmutableHashSet(EqualityComparer<int>.Create((a, b) => true, n => 0));',
      ),
    },
    'a sorted immutable set, which keeps its class': {
      code: on('public ImmutableSortedSet<int> M = [];'),
      becomes: 'M = [1, 2]',
      thenPrints: '2',
    },
    'a view of a dictionary, whose comparer a repair would lose': {
      code: '_ = new C { M = { ["a"] = 1 } };\nclass C { public IDictionary<string, int> M = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase).AsReadOnly(); }',
      ...refused,
    },
  },
  quiet: {
    'brackets behind a writable interface': {
      code: on('public IList<int> M { get; } = []; public ICollection<int> N { get; } = [1];'),
      prints: '2',
    },
    'a copy that the getter keeps': {
      code: on('List<int> m = new(); public List<int> M => m = m.ToList();'),
      prints: '2',
    },
    'a copy that a static keeps':
      '_ = new C { M = { 1 } };\nclass C { static List<int> last; public List<int> M => last = new(); }',
    'a new object that the getter registers': {
      code: 'Console.Write(new C { Next = { N = 1 } }.All[0].N);\nclass C { public List<D> All = new(); public D Next { get { var d = new D(); All.Add(d); return d; } } } class D { public int N; }',
      prints: '1',
    },
    'a new object that registers itself':
      '_ = new C { Next = { N = 1 } };\nclass C { public D Last; public D Next => new D(this); } class D { public int N; public D(C c) { c.Last = this; } }',
    'a new collection that the getter listens to': {
      code: on(
        'List<int> m = new(); public ObservableCollection<int> M { get { var view = new ObservableCollection<int>(m); view.CollectionChanged += (_, e) => m.Add((int)e.NewItems[0]); return view; } }',
      ),
      prints: '2',
    },
    'a view with an Add of its own': {
      code: on(
        'List<int> m = new(); public V M => new V(m);',
        'class V(List<int> m) : IEnumerable<int> { public void Add(int n) => m.Add(n); public IEnumerator<int> GetEnumerator() => m.GetEnumerator(); IEnumerator IEnumerable.GetEnumerator() => null; }',
      ),
      prints: '2',
    },
    'a view that overrides a framework method':
      '_ = new C { M = { 1 } };\nclass C { public int Sum; public V M => new V(this); } class V(C c) : Collection<int> { protected override void InsertItem(int i, int n) => c.Sum += n; }',
    'a view whose setter writes to a static or prints':
      '_ = new C { M = { N = 1 } };\nclass C { public V M => new(); } class V { public int N { set => Console.Write(value); } }',
    'a view whose setter calls back':
      '_ = new C { M = { N = 1 } };\nclass C { int n; public V M => new(x => n = x); } class V(Action<int> set) { public int N { set => set(value); } }',
    'a view whose setter counts in a static':
      '_ = new C { M = { N = 1 } };\nclass C { public V M => new(); } class V { static int n; public int N { set => n += value; } }',
    'a new object that shares its list': {
      code: 'Console.Write(new C { M = { L = { 5 } } }.M.L.Count);\nclass C { List<int> l = new(); public D M => new() { L = l }; } class D { public List<int> L; }',
      prints: '1',
    },
    'a clone that shares its list': {
      code: 'Console.Write(new C { M = { L = { 5 } } }.M.L.Count);\nclass C { D m = new(); public D M => m with { }; } record D { public List<int> L { get; } = new(); }',
      prints: '1',
    },
    'elements of a shallow copy': {
      code: 'Console.Write(new C { M = { [0] = { N = 5 } } }.M[0].N);\nclass C { List<D> m = [new()]; public List<D> M => m.ToList(); } class D { public int N; }',
      prints: '5',
    },
    'a view of a sorted set': {
      code: on('SortedSet<int> m = new(); public SortedSet<int> M => m.GetViewBetween(0, 9);'),
      prints: '2',
    },
    'a ToList of the repository that returns the list itself': {
      code: on(
        'D m = new(); public List<int> M => m.ToList();',
        'class D { List<int> all = new(); public List<int> ToList() => all; }',
      ),
      prints: '2',
    },
    'a copy only when the object is frozen': {
      code: on('List<int> m = new(); public bool Frozen; public IList<int> M => Frozen ? m.AsReadOnly() : m;'),
      prints: '2',
    },
    'index writes to an array behind an interface':
      '_ = new C { M = { [0] = 1 } };\nclass C { public IList<int> M { get; } = new int[1]; }',
    'an extension Add on an array behind an interface':
      '_ = new C { M = { "1" } };\nclass C { public IList<int> M { get; } = new int[1]; }\nstatic class E { public static void Add(this IList<int> all, string s) => all[0] = s.Length; }',
    'an array that an earlier entry replaces':
      '_ = new C { Open = true, M = { 1 } };\nclass C { public IList<int> M = Array.Empty<int>(); public bool Open { set => M = new List<int>(); } }',
    'elements of an immutable list that are filled':
      '_ = new C { M = { [0] = { 1 } } };\nclass C { public ImmutableList<List<int>> M = [[]]; }',
    'nested braces on an element of a read-only wrapper':
      '_ = new C { M = { [0] = { 1 } } };\nclass C { public IList<List<int>> M = new List<List<int>> { new() }.AsReadOnly(); }',
    'an Add that a class derived from a read-only wrapper has':
      '_ = new C { M = { 1 } };\nclass C { public D M = new(); }\nclass D : ReadOnlyCollection<int> { public D() : base(new List<int>()) { } public void Add(int n) { } }',
  },
});

it('links no declaration for an indexer of the framework', () => {
  const code = '_ = new Dictionary<int, ImmutableList<int>> { [1] = [], [1] = { 2 } };';
  const findings = findingsIn({ 'Program.cs': `${USINGS}\n${code}` }, { rules: ['nested-initializer-lost'] });
  expect(findings).toMatchObject([{ evidence: [] }]);
});
