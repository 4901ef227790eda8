import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('use-collection-initializer', {
  types: 'class Bag : IEnumerable { public IEnumerator GetEnumerator() => new List<int>().GetEnumerator(); }',

  fixes: {
    'adds to a list': {
      code: `
        var l = new List<int>();
        l.Add(1);
        l.Add(2);
        Show(l);`,
      after: {
        code: `
          var l = new List<int> { 1, 2 };
          Show(l);`,
      },
    },
    'one more plain element for a line of them': {
      code: `
        var l = new List<int> { 1, 2, 3, 4 };
        l.Add(5);
        Show(l);`,
      after: {
        code: `
          var l = new List<int> { 1, 2, 3, 4, 5 };
          Show(l);`,
      },
    },
    'calls, each on a line': {
      code: `
        var l = new List<int>(4);
        l.Add(Next());
        l.Add(Next());
        Show(l);`,
      after: {
        code: `
          var l = new List<int>(4)
          {
              Next(),
              Next()
          };
          Show(l);`,
      },
    },
    pairs: {
      code: `
        var d = new Dictionary<string, int>();
        d.Add("a", 1); // first
        d.Add("b", 2);
        Show(d);`,
      after: {
        code: `
          var d = new Dictionary<string, int>
          {
              { "a", 1 }, // first
              { "b", 2 }
          };
          Show(d);`,
      },
    },
    'pairs whose value is in brackets':
      'var d = new Dictionary<string, int[]>«(); d.Add("a", [1, 2])→ { { "a", [1, 2] } }»; Show(d["a"]);',
    indexes: {
      code: `
        var d = new Dictionary<string, int>();
        d["a"] = 1;
        d["b"] = 2;
        d.Add("c", 3);
        Show(d);`,
      after: {
        code: `
          var d = new Dictionary<string, int>
          {
              ["a"] = 1,
              ["b"] = 2
          };
          d.Add("c", 3);
          Show(d);`,
      },
    },
    'indexes after members':
      'var l = new List<int>(Enumerable.Range(1, 2)) { Capacity = 9« }; l[0] = 5→, [0] = 5 }»; Show(l);',
    'an int key that a library method gives': {
      language: 12,
      code: 'var d = new Dictionary<int, int>«(); d[Math.Abs(-1)] = 1→ { [Math.Abs(-1)] = 1 }»; Show(d);',
    },
    'an index from the end, from C# 13': {
      language: 13,
      code: 'var l = new List<int>(Enumerable.Range(1, 2))«; l[^1] = 5→ { [^1] = 5 }»; Show(l);',
    },
    'a library indexer': 'var b = new BitArray(2)«; b[0] = true→ { [0] = true }»; Show(b);',
    'an indexer with two keys': {
      code: 'var g = new Grid«(); g[1, 2] = 3→ { [1, 2] = 3 }»;',
      types: 'class Grid { public int this[int x, int y] { set => Console.Write(value); } }',
    },
    'into braces that hold elements': {
      code: `
        var l = new List<int> { 1 };
        l.Add(2);
        l.AddRange(l);
        Show(l);`,
      after: {
        code: `
          var l = new List<int> { 1, 2 };
          l.AddRange(l);
          Show(l);`,
      },
    },
    'elements that are too long for a line': {
      setting: 'max_line_length = 44',
      code: `
        var l = new List<string>();
        l.Add("one");
        l.Add("two");
        Show(l);`,
      after: {
        code: `
          var l = new List<string>
          {
              "one",
              "two"
          };
          Show(l);`,
      },
    },
    'elements of several lines': {
      code: `
        var l = new List<Version>();
        l.Add(new Version(
            1,
            2));
        l.Add(new Version(3, 4));
        Show(l);`,
      after: {
        code: `
          var l = new List<Version>
          {
              new Version(
                  1,
                  2),
              new Version(3, 4)
          };
          Show(l);`,
      },
    },
    'up to a repeated key': 'var d = new Dictionary<int, int>«(); d[16] = 1→ { [16] = 1 }»; d[0x10] = 2; Show(d);',
    'repeats in a list': 'var l = new List<int>«(); l.Add(1); l.Add(1)→ { 1, 1 }»; Show(l);',
    'a list behind its interface': 'IList<int> l = new List<int>«(); l.Add(1)→ { 1 }»; Show(l);',
    'a set behind its interface': 'ISet<int> l = new HashSet<int>«(); l.Add(1)→ { 1 }»; Show(l);',
    'a set behind ICollection': 'ICollection<int> l = new HashSet<int>«(); l.Add(1)→ { 1 }»; Show(l);',
    'a dictionary behind its interface':
      'IDictionary<string, int> d = new Dictionary<string, int>«(); d.Add("a", 1)→ { { "a", 1 } }»; Show(d);',
    'indexes behind an interface':
      'IDictionary<string, int> d = new SortedDictionary<string, int>«(); d["a"] = 1→ { ["a"] = 1 }»; Show(d);',
    'a library collection': `
      var c = new System.Collections.Specialized.NameValueCollection«(); c.Add("a", "1"); c.Add("a", "2")→ { { "a", "1" }, { "a", "2" } }»;
      Show(c["a"]);`,
    'a type that derives from a list': {
      code: 'var n = new Names«(); n.Add("a")→ { "a" }»; Show(n);',
      types: 'class Names : List<string> { }',
    },
    'overloads, params and defaults': {
      code: 'var b = new B«(); b.Add(1); b.Add("a", "b")→ { 1, { "a", "b" } }»;',
      types: `
        class B : Bag
        {
            public void Add(int n, int m = 2) => Console.Write(m);
            public void Add(params string[] all) => Console.Write(all.Length);
        }`,
    },
    'an extension Add': {
      code: 'var s = new Stack<int>«(); s.Add(1)→ { 1 }»; Show(s);',
      types: 'static class E { public static void Add<T>(this Stack<T> s, T item) => s.Push(item); }',
    },
    'an Add in an extension block': {
      code: 'var s = new Stack<int>«(); s.Add(1)→ { 1 }»; Show(s);',
      types: 'static class E { extension(Stack<int> s) { public void Add(int item) => s.Push(item); } }',
    },
    'a struct': {
      code: 'var s = new S«(); s.Add(1)→ { 1 }»; Show(s.Sum);',
      types: `
        struct S : IEnumerable
        {
            public int Sum;
            public void Add(int n) => Sum += n;
            public IEnumerator GetEnumerator() => null;
        }`,
    },
    'a type parameter': {
      code: 'Show(Make<List<int>>());',
      members: 'static T Make<T>() where T : ICollection<int>, new() { var t = new T«(); t.Add(1)→ { 1 }»; return t; }',
    },
    'a dynamic value': 'dynamic n = 1; var l = new List<int>«(); l.Add(n)→ { n }»; Show(l);',
    'up to a comparison that would read as type arguments':
      'int a = 1, b = 2; var l = new List<bool>«(); l.Add(a < b)→ { a < b }»; l.Add(b > (a)); Show(l);',
    comparisons:
      'var n = Next(); var l = new List<bool>«(); l.Add(n < 2); l.Add(n > count)→ { n < 2, n > count }»; Show(l);',
    'a field that takes plain elements': {
      code: 'Set("b"); Show(names);',
      members: `
        static List<string> names;
        static void Set(string s) { names = new List<string>«(); names.Add("a"); names.Add(s)→ { "a", s }»; }`,
    },
    'a field that takes constant keys': {
      code: 'days = new Dictionary<Day, int>«(); days.Add(Day.Mon, 1); days.Add(Day.Tue, 2)→ { { Day.Mon, 1 }, { Day.Tue, 2 } }»; Show(days);',
      members: 'static Dictionary<Day, int> days;',
      types: 'enum Day { Mon, Tue }',
    },
    'a field that is a set': {
      code: 'Set("b"); Show(names);',
      members: `
        static HashSet<string> names;
        static void Set(string s) { names = new HashSet<string>«(); names.Add(s)→ { s }»; }`,
    },
    'elements that may be null': {
      nullable: true,
      code: 'string? s = null; var l = new List<string>«(); l.Add(s); l.Add(null)→ { s, null }»; Show(l);',
    },
    'keys that may be null': {
      nullable: true,
      code: 'string? s = Next() > 0 ? "a" : null; var d = new Dictionary<string, string>«(); d[s] = null→ { [s] = null }»; Show(d);',
    },
    'tuples with names':
      'var l = new List<(string Name, int Age)>«(); l.Add(("a", 1))→ { ("a", 1) }»; Show(l[0].Name);',
    'lambdas and target-typed elements':
      'var l = new List<Func<int, Version>>«(); l.Add(n => new(n, 1))→ { n => new(n, 1) }»; Show(l[0](1));',
    'a collection of a partial type': {
      code: 'var b = new B«(); b.Add(1)→ { 1 }»;',
      types: 'partial class B : Bag { } partial class B { public void Add(int n) => Console.Write(n); }',
    },
    'a library type with a string key':
      'var o = new System.Text.Json.Nodes.JsonObject«(); o["a"] = 1→ { ["a"] = 1 }»; Show(o.ToJsonString());',
    'an untyped list': {
      language: 3,
      code: 'ArrayList l = new ArrayList«(); l.Add(1)→ { 1 }»; Console.Write(l.Count);',
    },
    'an alias': {
      usings: 'using Names = System.Collections.Generic.List<string>;',
      code: 'var n = new Names«(); n.Add("a")→ { "a" }»; Show(n);',
    },
    'a concurrent dictionary':
      'var c = new System.Collections.Concurrent.ConcurrentDictionary<string, int>«(); c["a"] = 1→ { ["a"] = 1 }»; Show(c);',
    'a variable of the base collection':
      'Collection<int> c = new ObservableCollection<int>«(); c.Add(1)→ { 1 }»; Show(c);',
    'a dynamic key': 'dynamic k = "a"; var d = new Dictionary<string, int>«(); d[k] = 1→ { [k] = 1 }»; Show(d);',
    'a key that the value changes':
      'var k = 0; var d = new Dictionary<int, int>«(); d[k] = ++k; d[k + 5] = k++→ { [k] = ++k, [k + 5] = k++ }»; Show(d);',
    'an indexer with params and an in key': {
      code: 'var k = 1; var g = new G«(); g[k] = ++k; g["a", "b"] = 2→ { [k] = ++k, ["a", "b"] = 2 }»;',
      types: `
        class G
        {
            public int this[in int n] { set => Console.Write(n); }
            public int this[params string[] all] { set => Console.Write(all.Length); }
        }`,
    },
    'an Add that only some builds call': {
      code: 'var b = new B«(); b.Add(Next())→ { Next() }»;',
      types: 'class B : Bag { [System.Diagnostics.Conditional("A")] public void Add(int n) { } }',
    },
    "an Add that takes its argument's text": {
      code: 'var b = new B«(); b.Add(1 + 2)→ { 1 + 2 }»;',
      types: `
        class B : Bag
        {
            public void Add(int n, [CallerArgumentExpression(nameof(n))] string text = "") => Console.Write(text);
        }`,
    },
    'an Add that returns a task': {
      code: 'Run().Wait();',
      members: 'static async Task Run() { var b = new B«(); b.Add(1)→ { 1 }»; await Task.Yield(); }',
      types: 'class B : Bag { public Task Add(int n) => Task.CompletedTask; }',
    },
    'an Add with an in parameter': {
      code: 'var k = 1; var b = new B«(); b.Add(k, ++k)→ { { k, ++k } }»;',
      types: 'class B : Bag { public void Add(in int n, int m) => Console.Write(n); }',
    },
    'an index from the end whose value is logged':
      'var l = new List<int>(Numbers)«; l[^Log(1)] = Log(5)→ { [^Log(1)] = Log(5) }»; Show(l);',
    'a library collection with several Add methods':
      'var c = new System.Net.CookieCollection«(); c.Add(→ { »new System.Net.Cookie("a", "b")«)→ }»; Show(c.Count);',
    'tuples with names, into braces':
      'var l = new List<(string Name, int Age)> { ("b", 2)« }; l.Add(("a", 1))→, ("a", 1) }»; Show(l[0].Name);',
    'an index of two keys, the first of which counts from the end': {
      code: 'var q = new Q«(); q[^1, 2] = 3→ { [^1, 2] = 3 }»;',
      types:
        'class Q { public int this[Index a, int b] { set => Program.Show(value); } public int this[int a] { set { } } }',
    },
    'an indexer that takes an Index': {
      code: 'var q = new Q«(); q[^1] = 3→ { [^1] = 3 }»;',
      types: 'class Q { public int this[Index a] { set => Program.Show(value); } }',
    },
    'an indexer of a struct': {
      code: 'var s = new S«(); s[1] = 3→ { [1] = 3 }»; Show(s);',
      types: 'struct S { public int this[int a] { set => Program.Show(value); } }',
    },
    'a repeated index of a list, up to the repeat':
      'var l = new List<int>(Numbers)«; l[0] = 1→ { [0] = 1 }»; l[0] = 2; Show(l);',
    'a run that ends at the Add of a member': {
      code: 'var q = new Q«(); q.Add(1)→ { 1 }»; q.More.Add(2); Show(q.More);',
      types: 'class Q : List<int> { public List<int> More = new(); }',
    },
    'pairs, which get a line each': {
      code: `
        var d = new Dictionary<int, int>();
        d.Add(1, 2);
        d.Add(3, 4);
        Show(d);`,
      after: {
        code: `
          var d = new Dictionary<int, int>
          {
              { 1, 2 },
              { 3, 4 }
          };
          Show(d);`,
      },
    },
    'interpolated strings, which get a line each': {
      code: `
        var l = new List<string>();
        l.Add($"a");
        l.Add($"b");
        Show(l);`,
      after: {
        code: `
          var l = new List<string>
          {
              $"a",
              $"b"
          };
          Show(l);`,
      },
    },
    'creations with braces, which get a line each': {
      code: `
        var l = new List<int[]>();
        l.Add(new[] { 1 });
        l.Add(new[] { 2 });
        Show(l);`,
      after: {
        code: `
          var l = new List<int[]>
          {
              new[] { 1 },
              new[] { 2 }
          };
          Show(l);`,
      },
    },
    'a comment above a plain element': {
      code: `
        var l = new List<int>();
        // first
        l.Add(1);
        Show(l);`,
      after: {
        code: `
          var l = new List<int>
          {
              // first
              1
          };
          Show(l);`,
      },
    },
    'a comment beside a plain element': {
      code: `
        var l = new List<int>();
        l.Add(1); // first
        Show(l);`,
      after: {
        code: `
          var l = new List<int>
          {
              1 // first
          };
          Show(l);`,
      },
    },
    'an extension Add for other counts, through an interface': {
      code: 'ICollection<int> l = new List<int>«(); l.Add(1)→ { 1 }»; Show(l);',
      types: 'static class Q { public static void Add(this ICollection<int> l, int a, int b) { } }',
    },
    'an index through the interface of a list':
      'IList<int> l = new List<int>(Numbers)«; l[0] = 1→ { [0] = 1 }»; Show(l);',
  },

  isQuietOn: {
    'indexes before C# 6': {
      language: 5,
      code: 'var d = new Dictionary<int, int>(); d[1] = 1;',
    },
    'an extension Add before C# 6': {
      language: 5,
      code: 'var s = new Stack<int>(); s.Add(1);',
      types: 'static class E { public static void Add(this Stack<int> s, int n) { } }',
    },
    'an index from the end before C# 13': {
      language: 12,
      code: 'var l = new List<int>(Enumerable.Range(1, 2)); l[^1] = 5;',
    },
    'an Index before C# 13': {
      language: 12,
      code: 'var l = new List<int>(Enumerable.Range(1, 2)); l[Index.FromEnd(1)] = 5;',
    },
    'an index from the end whose value shortens the list': {
      language: 13,
      code: 'var w = new W(); w[^1] = W.Shrink();',
      types: `
        class W
        {
            static int size = 3;
            public static int Shrink() => --size;
            public int Length => size;
            public int this[int i] { set => Console.Write(i); }
        }`,
    },
    'an inline array': {
      code: 'var b = new Four(); b[0] = Next(); Show(b[0]);',
      types: '[InlineArray(4)] struct Four { int first; }',
    },
    'a type that is not enumerable': {
      code: 'var t = new T(); t.Add(1);',
      types: 'class T { public void Add(int n) { } }',
    },
    'Add only through an interface': 'ICollection<int> c = new LinkedList<int>(); c.Add(1);',
    'Add with another signature behind an interface': 'IList l = new List<int>(); l.Add("a");',
    'an Add that the created type hides': {
      code: 'List<int> l = new D(); l.Add(1); Show(l);',
      types: 'class D : List<int> { public new void Add(int n) { } }',
    },
    'an overload that only the created type has': {
      code: 'List<long> l = new D(); l.Add(1); Show(l);',
      types: 'class D : List<long> { public void Add(int n) { } }',
    },
    'a default value that differs behind an interface': {
      code: 'I i = new D(); i.Add(1);',
      types: `
        interface I { void Add(int n, int m = 1); }
        class D : Bag, I { public void Add(int n, int m = 2) => Console.Write(m); }`,
    },
    'an Add that is a delegate': {
      code: 'var b = new B(); b.Add(1);',
      types: 'class B : Bag { public Action<int> Add = n => { }; }',
    },
    'a static Add': {
      code: 'var B = new B(); B.Add(1);',
      types: 'class B : Bag { public static void Add(int n) { } }',
    },
    'an obsolete Add': {
      code: 'var b = new B(); b.Add(1);',
      types: 'class B : Bag { [Obsolete] public void Add(int n) { } }',
    },
    'an Add that proves a member': {
      nullable: true,
      code: 'var b = new B(); b.Add(1); Show(b.Last.Length);',
      types: `
        class B : Bag
        {
            public string? Last;
            [MemberNotNull(nameof(Last))] public void Add(int n) => Last = "";
        }`,
    },
    'an Add that is told its caller': {
      code: 'var b = new B(); b.Add(1);',
      types: 'class B : Bag { public void Add(int n, [CallerMemberName] string by = "") => Console.Write(by); }',
    },
    'an indexer that is told its caller': {
      code: 'var b = new B(); b[1] = 1;',
      types: 'class B { public int this[int n, [CallerMemberName] string by = ""] { set => Console.Write(by); } }',
    },
    'an indexer whose handler takes the receiver': {
      code: 'var b = new B(); b[$"{count}"] = 1;',
      types: `
        class B { public int this[[InterpolatedStringHandlerArgument("")] H h] { set { } } }
        [InterpolatedStringHandler] struct H
        {
            public H(int a, int b, B to) { }
            public void AppendFormatted(int n) { }
        }`,
    },
    'an extension Add that takes a struct by reference': {
      code: 'var s = new S(); s.Add(1); Show(s.Sum);',
      types: `
        struct S : IEnumerable { public int Sum; public IEnumerator GetEnumerator() => null; }
        static class E { public static void Add(this ref S s, int n) => s.Sum += n; }`,
    },
    AddRange: 'var l = new List<object>(); l.AddRange(Enumerable.Repeat("a", 2));',
    'a named argument': 'var d = new Dictionary<int, int>(); d.Add(value: 1, key: 2);',
    'a named key': {
      code: 'var g = new G(); g[y: 1, x: 2] = 3;',
      types: 'class G { public int this[int x, int y] { set { } } }',
    },
    'a ref argument': {
      code: 'var b = new B(); b.Add(ref count);',
      types: 'class B : Bag { public void Add(ref int n) { } }',
    },
    'a type argument': {
      code: 'var b = new B(); b.Add<long>(1);',
      types: 'class B : Bag { public void Add<T>(T n) { } }',
    },
    'no argument': {
      code: 'var b = new B(); b.Add();',
      types: 'class B : Bag { public void Add() { } }',
    },
    'an assignment': 'var l = new List<int>(); l.Add(count = 1);',
    'a leading bracket': 'var l = new List<int[]>(); l.Add([1]);',
    'a comparison in the braces that would start type arguments':
      'int a = 1, b = 2; var l = new List<bool> { a < b }; l.Add(b > (a));',
    stackalloc: {
      code: 'var b = new B(); b.Add(stackalloc int[1]);',
      types: 'class B : Bag { public void Add(Span<int> s) { } }',
    },
    'elements after members': 'var l = new List<int> { Capacity = 8 }; l.Add(1);',
    'indexes after elements': 'var l = new List<int> { 1 }; l[0] = 2;',
    'a key that the braces hold': 'var s = new HashSet<int> { 1 }; s.Add(1);',
    'a field whose key may be null': {
      code: 'string s = null; try { map = new Dictionary<string, int>(); map[s] = 1; } catch { Show(map); }',
      members: 'static Dictionary<string, int> map;',
    },
    'a field whose key may repeat': {
      code: 'var k = 1; try { map = new Dictionary<int, int> { { k, 1 } }; map.Add(1, 1); } catch { Show(map); }',
      members: 'static Dictionary<int, int> map;',
    },
    'a field with a comparer': {
      code: 'try { map = new Dictionary<string, int>(new C()); map.Add("a", 1); } catch { Show(map); }',
      members: 'static Dictionary<string, int> map;',
      types: `
        class C : IEqualityComparer<string>
        {
            public bool Equals(string a, string b) => true;
            public int GetHashCode(string a) => throw null;
        }`,
    },
    'a field whose index may be out of range': {
      code: 'try { list = new List<int>(); list[0] = 1; } catch { Show(list); }',
      members: 'static List<int> list;',
    },
    'a field whose elements hash with code': {
      code: 'var k = new K(); try { set = new HashSet<K>(); set.Add(k); } catch { Show(set); }',
      members: 'static HashSet<K> set;',
      types: 'class K { public override int GetHashCode() => throw null; }',
    },
    'an element that reads the collection': 'var l = new List<int>(); l.Add(l.Count);',
    'C# 2': {
      language: 2,
      code: 'List<int> l = new List<int>(); l.Add(1);',
    },
    'a field that takes the result of a call': {
      code: 'list = new List<int>(); list.Add(Read()); Show(list);',
      members: 'static List<int> list; static int Read() => list == null ? 0 : 1;',
    },
    'a field whose key is null': {
      code: 'try { map = new Dictionary<string, int>(); map[None] = 1; } catch { Show(map); }',
      members: 'const string None = null; static Dictionary<string, int> map;',
    },
    'a field whose type has code of its own': {
      code: 'Field = new Own<int, int>(); Field.Add(1, 1);',
      members: 'public static Own<int, int> Field;',
      types: 'class Own<K, V> : Bag { public void Add(K k, V v) => Console.Write(Program.Field == null); }',
    },
    'an immutable array, whose Add changes nothing':
      'var q = new System.Collections.Immutable.ImmutableArray<int>(); q.Add(1); Show(q.IsDefault);',
    'an extension that takes a struct with its own Add by reference': {
      code: 'var s = new S(); s.Add("a"); Show(s.N);',
      types: `
        struct S : IEnumerable { public int N; public void Add(int n) { } public IEnumerator GetEnumerator() => null; }
        static class Q { public static void Add(this ref S s, string text) => s.N++; }`,
    },
    'an extension Add out of sight in C# 5': {
      code: 'var q = new Queue<int>(); q.Add(1);',
      hidden: 'static class Q { public static void Add(this System.Collections.Generic.Queue<int> q, int n) { } }',
      language: 5,
    },
    'an index from the end of a list out of sight': {
      code: 'var q = new Q(); q[^1] = 1;',
      types: 'class Q : Vendor { }',
      hidden: 'class Vendor { public int Count => 1; public int this[int n] { set { } } }',
      language: 12,
    },
    'an index of unknown type, which may count from the end': {
      code: 'var last = Vendor.Last; var l = new List<int>(Numbers); l[last] = 1;',
      hidden: 'class Vendor { public static System.Index Last = ^1; }',
      language: 12,
    },
    'an extension Add for the interface alone': {
      code: 'ICollection<int> l = new Q(); l.Add("a");',
      types: `
        class Q : List<int> { }
        static class E
        {
            public static void Add(this ICollection<int> l, string s) => Program.Show(1);
            public static void Add(this Q l, string s) => Program.Show(2);
        }`,
    },
    'an Add with params, through a base class': {
      code: 'A a = new B(); a.Add(1);',
      types: `
        class A : Bag { public virtual void Add(params int[] all) { } }
        class B : A { public override void Add(params int[] all) { } }`,
    },
    'an index of two keys that the braces have already': {
      code: 'var q = new Q { [1, 2] = 3 }; q[1, 2] = 4;',
      types: 'class Q { public int this[int a, int b] { set { } } }',
    },
    'an extension Add for a dictionary in a field, which could read the field': {
      code: 'd = new Dictionary<int, int>(); d.Add(1);',
      members: 'public static Dictionary<int, int> d;',
      types:
        'static class Q { public static void Add(this Dictionary<int, int> d, int n) => Program.Show(Program.d); }',
    },
    'a struct that only its steps use': {
      code: 'var s = new S(); s[1] = 3;',
      types: 'struct S { public int this[int a] { set { } } }',
    },
    'a part out of sight, which may hide the Add of the declared class': {
      code: 'B b = new Q(); b.Add(1);',
      types: 'class B : Bag { public void Add(int n) => Console.Write("B"); } partial class Q : B { }',
      hidden: 'partial class Q { public new void Add(int n) => System.Console.Write("Q"); }',
    },
    'an Add of an interface that takes a reference, unlike that of the class': {
      code: 'I q = new Q(); q.Add(1);',
      types:
        'interface I { void Add(in int n) => Console.Write("I"); } class Q : Bag, I { public void Add(int n) => Console.Write("Q"); }',
    },
  },
});
