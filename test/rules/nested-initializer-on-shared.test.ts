import { describeBugRule } from '../support/bug-cases.js';

const on = (members: string, rest = '') =>
  `_ = new C { M = { 1 } };\nConsole.Write(new C().M.Count);\nclass C { ${members} }\n${rest}`;
const assigned = { becomes: 'M = new List<int> { 1 }', thenPrints: '0' };
const unshared = (code: string) => ({ code, prints: '0' });

describeBugRule('nested-initializer-on-shared', {
  usuallyPrints: '1',
  bugs: {
    'a static field': {
      code: on('static List<int> none = []; public IList<int> M { get; set; } = none;'),
      says: '`C.none`',
    },
    'a static of another class': {
      code: on(
        'public List<int> M = D.None;',
        'static class D { public static List<int> None { get; } = Make(); static List<int> Make() => Enumerable.Repeat(0, 0).ToList(); }',
      ),
    },
    'a static that the static constructor sets': {
      code: on('static readonly List<int> none; static C() { none = new(); } public List<int> M = none;'),
    },
    'a static that is made on first use': {
      code: on('static List<int> none; static List<int> None => none ??= new(); public List<int> M = None;'),
    },
    'a static that an if makes on first use': {
      code: on(
        'static List<int> none; static List<int> None() { if (none == null) none = new(); return none; } public List<int> M = None();',
      ),
    },
    'a static in a Lazy': {
      code: on('static readonly Lazy<List<int>> none = new(() => new()); public List<int> M = none.Value;'),
    },
    'a fallback for a missing argument': {
      code: on(
        'static readonly List<int> none = new(); public C(List<int> m = null) { M = m ?? none; } public List<int> M { get; }',
      ),
    },
    'a static passed along a chain': {
      code: on(
        'static readonly List<int> none = new(); public C() : this(none) { } C(List<int> m) => M = m; public List<int> M;',
      ),
      ...assigned,
    },
    'a list inside a static object': {
      code: on(
        'static readonly D defaults = new(); public List<int> M = defaults.L;',
        'class D { public List<int> L { get; } = new(); }',
      ),
      ...assigned,
    },
    'a static of a generic base class': {
      code: on(
        '',
        'class B<T> { protected static readonly List<T> None = new(); public IList<T> M { get; init; } = None; }',
      ).replace('class C {', 'class C : B<int> {'),
      ...assigned,
    },
    'a static that a primary constructor falls back on': {
      code: on('', '').replace(
        'class C {',
        'class C(List<int> m = null) { static readonly List<int> none = []; public List<int> M { get; set; } = m ?? none;',
      ),
      ...assigned,
    },
    'a static that a static import names': {
      code: `using static D;\n${on('public List<int> M = None;', 'static class D { public static readonly List<int> None = []; }')}`,
      ...assigned,
    },
    'a singleton that nobody else can make': {
      code: '_ = new C { D = { N = 1 } };\nConsole.Write(new C().D.N);\nclass C { public D D { get; set; } = D.Instance; } class D { D() { } public static D Instance { get; } = new(); public int N; }',
    },
    'a static one level down': {
      code: '_ = new C { D = { M = { 1 } } };\nConsole.Write(new D().M.Count);\nclass C { public D D = new(); } class D { static readonly List<int> none = new(); public List<int> M = none; }',
      ...assigned,
    },
    'a static dictionary, whose comparer the repair keeps': {
      code: 'var c = new C { M = { ["a"] = 1 } };\nConsole.Write(c.M["A"] + new C().M.Count);\nclass C { static readonly Dictionary<string, int> none = new(StringComparer.OrdinalIgnoreCase); public IDictionary<string, int> M = none; }',
      prints: '2',
      becomes: 'new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) {',
      thenPrints: '1',
    },
    'index writes to a static array': {
      code: '_ = new C { M = { [0] = 1 } };\nConsole.Write(new C().M[0]);\nclass C { static readonly int[] none = new int[1]; public int[] M = none; }',
    },
    'a shared set behind an interface, which keeps its class': {
      code: on('static readonly HashSet<int> all = new(); public ICollection<int> M = all;'),
      becomes: 'M = new HashSet<int> { 1 }',
      thenPrints: '0',
    },
    'a dictionary in a static that is not read-only, whose comparer is not known': {
      code: 'Console.Write(new C { M = { ["a"] = 1 } }.M.ContainsKey("A"));\nclass C { static Dictionary<string, int> all = new(StringComparer.OrdinalIgnoreCase); public Dictionary<string, int> M = all; }',
      prints: 'True',
    },
    'a set in a static that is not read-only, whose class is not known': {
      code: on('static HashSet<int> all = new(); public ICollection<int> M = all;'),
    },
    'a set with a comparer of its own': {
      code: on(
        'static readonly HashSet<int> all = new(EqualityComparer<int>.Create((a, b) => a == b, n => n)); public HashSet<int> M = all;',
      ),
    },
    'a set that a conversion gives a comparer': {
      code: 'Console.Write(new C { M = { "a", "A" } }.M.Count);\nclass C { static readonly HashSet<string> all = new string[0].ToHashSet(StringComparer.OrdinalIgnoreCase); public HashSet<string> M = all; }',
    },
    'a collection of the repository, whose constructor gives it its comparer again': {
      code: 'Console.Write(new C { M = { "a" } }.M.Contains("A"));\nclass C { static readonly Tags all = new(); public Tags M = all; }\nclass Tags() : HashSet<string>(StringComparer.OrdinalIgnoreCase);',
      prints: 'True',
      becomes: 'M = new Tags { "a" }',
      thenPrints: 'True',
    },
    'a collection of the repository that was made with arguments': {
      code: on(
        'static readonly Tags all = new(5); public Tags M = all;',
        'class Tags(int size = 0) : List<int>(size);',
      ),
    },
    'a collection of the repository behind its base class': {
      code: on('static readonly Tags all = new(); public List<int> M = all;', 'class Tags : List<int>;'),
    },
    'a collection that has its Add only through the interface': {
      code: on('static readonly LinkedList<int> all = new(); public ICollection<int> M = all;'),
    },
    'a collection whose class this file has not imported': {
      code: on(
        'static readonly System.Collections.Concurrent.ConcurrentDictionary<int, int> all = new(); public IDictionary<int, int> M = all;',
      ).replace('{ 1 }', '{ [1] = 1 }'),
      becomes: 'M = new System.Collections.Concurrent.ConcurrentDictionary<int, int> {',
      thenPrints: '0',
    },
    'braces inside a shared object, which are one finding': {
      code: '_ = new C { D = { M = { 1 } } };\nConsole.Write(new C().D.M.Count);\nclass C { static readonly D one = new(); public D D { get; } = one; } class D { public readonly List<int> M = new(); }',
    },
    'an object that is no collection, in a static that is not read-only': {
      code: '_ = new C { D = { N = 1 } };\nConsole.Write(new C().D.N);\nclass C { static D one = new(); public D D = one; } class D { public int N; }',
      becomes: 'D = new D { N = 1 }',
      thenPrints: '0',
    },
    'a collection that writes through to another': {
      code: on('static readonly Collection<int> all = new(new List<int>()); public Collection<int> M = all;'),
    },
    'a list that copies a sequence out of sight': {
      code: on('static readonly List<int> all = new(Vendor.None()); public List<int> M = all;'),
      hidden: 'class Vendor { public static int[] None() => []; }',
      ...assigned,
    },
  },
  quiet: {
    'a copy': unshared(on('static readonly List<int> none = new(); public List<int> M = none.ToList();')),
    'a static that is copied on first use': unshared(
      on(
        'static readonly List<int> none = new(); List<int> m = none; public List<int> M { get { if (m == none) m = new(none); return m; } }',
      ),
    ),
    'a static that is copied when it is the same reference': unshared(
      on(
        'static readonly List<int> none = new(); List<int> m = none; public List<int> M => ReferenceEquals(m, none) ? m = new() : m;',
      ),
    ),
    'a static that is handed over and replaced': unshared(
      on('static List<int> next = new(); public List<int> M; public C() { M = next; next = new(); }'),
    ),
    'a static that remembers the latest object': unshared(
      on('static List<int> last; public List<int> M; public C() { last = new(); M = last; }'),
    ),
    'a static that remembers the latest object, through a property': unshared(
      on('static List<int> last; static List<int> Next => last = new(); public List<int> M = Next;'),
    ),
    'an override that nobody has set': unshared(
      on(
        'static List<int> forced; public static void Force() => forced = new(); public List<int> M = forced ?? new();',
      ),
    ),
    'an object from a static pool': unshared(
      on('static readonly Stack<List<int>> pool = new([[], []]); public List<int> M = pool.Pop();'),
    ),
    'a static factory delegate': unshared(
      on('static readonly Func<List<int>> make = () => new(); public List<int> M = make();'),
    ),
    'a static struct, which is copied': {
      code: '_ = new C { S = { N = 1 } };\nConsole.Write(new C().S.N);\nclass C { static readonly S none = new(); public S S = none; } struct S { public int N; }',
      prints: '0',
    },
    'an earlier entry that replaces it': unshared(
      '_ = new C { Own = true, M = { 1 } };\nConsole.Write(new C().M.Count);\nclass C { static List<int> none = new(); public List<int> M = none; public bool Own { set => M = new(); } }',
    ),
    'a shared object that ignores writes':
      '_ = new C { Log = { Level = 1 } };\nclass C { public Log Log = Log.Silent; } class Log { public static readonly Log Silent = new(); public int Level { get => 0; set { } } }',
    'a shared object that ignores writes, from a getter':
      '_ = new C { Log = { Level = 1 } };\nclass C { public Log Log => Log.Silent; } class Log { public static readonly Log Silent = new(); public int Level { get => 0; set { } } }',
  },
});
