import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('use-collection-expression', {
  fixes: {
    'a list': 'List<int> l = «new List<int> { 1, 2 }→[1, 2]»; Show(l);',
    'an array': 'long[] a = «new long[2] { 1, 2 }→[1, 2]»; Show(a);',
    'an array whose type is inferred': 'int[] a = «new[] { Math.Abs(-1) }→[Math.Abs(-1)]»; Show(a);',
    'bare braces': 'int[] a = «{ 1, 2 }→[1, 2]»; Show(a);',
    'a target-typed set': {
      nullable: true,
      code: 'HashSet<string>? s = «new() { "a", "b".Trim() }→["a", "b".Trim()]»; Show(s);',
    },
    'braces on lines of their own': {
      code: `
        List<int> l = new List<int>
        {
            1, // one
            2,
        };
        Show(l);`,
      after: {
        code: `
          List<int> l =
          [
              1, // one
              2,
          ];
          Show(l);`,
      },
    },
    'bare braces on lines of their own': {
      code: `
        int[] a =
        {
            1,
        };
        Show(a);`,
      after: {
        code: `
          int[] a =
          [
              1,
          ];
          Show(a);`,
      },
    },
    'braces that open on the same line': {
      code: `
        int[] a = new[] { // few
            1,
        };
        Show(a);`,
      after: {
        code: `
          int[] a = [ // few
              1,
          ];
          Show(a);`,
      },
    },
    'an assignment': 'int[] a; a = «new[] { 1 }; a ??= new[] { 2 }→[1]; a ??= [2]»; Show(a);',
    returns: {
      code: 'Show(A()); Show(B); Show(C().Result); Show(D());',
      members: `
        static int[] A() { return new[] { 1 }; }
        static int[] B => new[] { 2 };
        static async Task<int[]> C() { await Task.Yield(); return new[] { 3 }; }
        static IEnumerable<int[]> D() { yield return new[] { 4 }; }`,
      after: {
        members: `
          static int[] A() { return [1]; }
          static int[] B => [2];
          static async Task<int[]> C() { await Task.Yield(); return [3]; }
          static IEnumerable<int[]> D() { yield return [4]; }`,
      },
    },
    'the result of a lambda': 'Func<int[]> f = () => «new[] { 1 }→[1]»; Show(f());',
    'members and indexes of an initializer': {
      code: `
        Show(new Q<int> { All = new List<int> { 1 } }.All);
        Show(new Dictionary<int, int[]> { [0] = new[] { 1 } }[0]);`,
      types: 'class Q<T> { public List<T> All { get; init; } }',
      after: {
        code: `
          Show(new Q<int> { All = [1] }.All);
          Show(new Dictionary<int, int[]> { [0] = [1] }[0]);`,
      },
    },
    'a member of a with expression': {
      code: 'Show((new R(null) with { All = «new[] { 1 } }→[1] }»).All);',
      types: 'record R(int[] All);',
    },
    'arguments of methods and constructors': {
      code: 'Take(all: «new[] { 1 }); Show(new R(new List<int> { 1 }→[1]); Show(new R([1]»).All);',
      members: 'static void Take(int[] all, int n = 0) => Show(all);',
      types: 'record R(List<int> All);',
    },
    'an argument beside a library call': {
      code: 'Take(«new[] { 1 }→[1]», Math.Abs(-1));',
      members: 'static void Take(int[] all, int n) => Show(all);',
    },
    'an argument of a method that is overridden': {
      code: 'new D().Take(«new[] { 1 }→[1]»);',
      types: `
        class Q { public virtual void Take(int[] all) { } }
        class D : Q { public override void Take(int[] all) => Console.Write(all.Length); }`,
    },
    'rows of a jagged array': 'var rows = new int[][] { «new[] { 1 }, new int[] { 2 } }→[1], [2] }»; Show(rows);',
    'a collection of the repository': {
      code: 'Names n = «new Names { "a" }; Show(n); Own o = new Own { Next(), Next() }→["a"]; Show(n); Own o = [Next(), Next()]»;',
      types: `
        class Names : List<string> { }
        class Own : IEnumerable<int>
        {
            public void Add(int n) => Console.Write(Program.Next());
            public IEnumerator<int> GetEnumerator() => null;
            IEnumerator IEnumerable.GetEnumerator() => null;
        }`,
    },
    "an argument of a partial type's method": {
      code: 'Q.Take(«new[] { 1 }→[1]»);',
      types: 'partial class Q { public static void Take(int[] all) => Console.Write(all.Length); }',
    },
    'an argument of a local function and a base constructor': {
      code: 'Take(«new[] { 1 }→[1]»); new D(); void Take(int[] all) => Show(all);',
      types: 'class Q(int[] all) { public int[] All = all; } class D() : Q(«new[] { 2 }→[2]»);',
    },
    'an argument where the other overload takes more': {
      code: 'Take(«new List<string> { "a" }→["a"]»);',
      members: 'static void Take(List<string> all) => Show(all); static void Take(int a, int b) { }',
    },
    "an array of the repository's class": {
      nullable: true,
      code: 'Q[] all = «new[] { new Q(), Q.Make() }→[new Q(), Q.Make()]»; Show(all);',
      types: 'class Q { public static Q Make() => new Q(); }',
    },
    'an array of nullable numbers': 'int?[] a = «new int?[] { 1, null }→[1, null]»; Show(a);',
    'a jagged array': 'int[][] a = «new[] { new[] { 1 } }→[[1]]»; Show(a);',
    'a type parameter': {
      code: 'Show(Pair(1));',
      members: 'static List<T> Pair<T>(T x) => «new List<T> { x, x }→[x, x]»;',
    },
    'tuples with names': 'List<(int X, int Y)> l = «new List<(int X, int Y)> { (1, 2) }→[(1, 2)]»; Show(l[0].Y);',
    'a value that may be null for a nullable number': {
      code: 'List<int?> l = «new List<int?> { null }→[null]»; Show(l);',
      nullable: true,
    },
    'a creation that starts its line, with braces further in': {
      code: `
        List<int> all =
            new List<int>
                { 1, 2 };`,
      isAboutLayout: true,
      after: {
        code: `
          List<int> all =
              [1, 2];`,
      },
    },
  },

  isQuietOn: {
    'a value of unknown nullness, whose warning would get another number': {
      nullable: true,
      code: 'List<string> l = new List<string> { Vendor.Find() };',
      hidden: '#nullable enable\nclass Vendor { public static string? Find() => null; }',
    },
    'C# 11': {
      language: 11,
      code: 'int[] a = new[] { 1 };',
    },
    var: 'var a = new[] { 1 };',
    'an interface target': 'ICollection<int> c = new HashSet<int> { 1 }; IEnumerable<int> e = new[] { 1 };',
    'a span target': 'Span<int> s = new[] { 1 };',
    'a covariant array': 'object[] a = new[] { "a" }; object[] b = new string[] { "b" };',
    'parentheses around the creation': 'int[] a = (new[] { 1 });',
    'a branch': 'var a = Next() > 0 ? new[] { 1 } : new[] { 2 };',
    'two dimensions': 'int[,] a = new int[,] { { 1 } }; int[,] b = { { 1 } };',
    'a named size': 'const int Size = 1; int[] a = new int[Size] { 1 };',
    'constructor arguments': 'HashSet<string> s = new(StringComparer.OrdinalIgnoreCase) { "a", "A" };',
    members: 'List<int> l = new List<int> { Capacity = 4 };',
    pairs: 'Dictionary<int, int> d = new Dictionary<int, int> { { 1, 2 } };',
    'a range': 'Range[] r = new[] { ..2 };',
    'a call of a method named with': {
      code: 'int[] a = new[] { with(1) };',
      members: 'static int with(int n) => n;',
    },
    overloads: {
      code: 'Take(new[] { 1 });',
      members: 'static void Take(int[] all) => Show(1); static void Take(ReadOnlySpan<int> all) => Show(2);',
    },
    'an extension method that takes over': {
      code: 'new Q().Take(new[] { 1 });',
      types: `
        class Q { public void Take(long[] all) => Console.Write(1); }
        static class E { public static void Take(this Q q, int[] all) => Console.Write(2); }`,
    },
    'type inference': {
      code: 'Take(new long[] { 1 });',
      members: 'static void Take<T>(T[] all) => Show(all);',
    },
    params: {
      code: 'Take(new object[] { 1, 2 });',
      members: 'static void Take(params object[] all) => Show(all);',
    },
    'a dynamic argument beside it': {
      code: 'dynamic d = "a"; Take(new[] { 1 }, d.Length);',
      members: 'static void Take(int[] all, int n) { }',
    },
    'an in parameter': {
      code: 'Take(new[] { 1 });',
      members: 'static void Take(ref readonly int[] all) { }',
    },
    'an element of a collection initializer': 'var l = new List<int[]> { new[] { 1 } };',
    'an element of an inferred array': 'var a = new[] { new[] { 1 } };',
    'the result of a lambda that infers a type': 'Show(Enumerable.Range(1, 1).Select(n => new[] { n }));',
    'a builder': {
      code: 'Own o = new Own { 1 };',
      types: `
        [CollectionBuilder(typeof(Own), "Create")] class Own : List<int>
        {
            public static Own Create(ReadOnlySpan<int> all) => null;
        }`,
    },
    'several Add methods': {
      code: 'Own o = new Own { "a" };',
      types: 'class Own : List<int> { public void Add(string s) { } }',
    },
    'an Add that takes another type': {
      code: 'Own o = new Own { "a" };',
      types: `
        class Own : IEnumerable<int>
        {
            public void Add(string s) { }
            public IEnumerator<int> GetEnumerator() => null;
            IEnumerator IEnumerable.GetEnumerator() => null;
        }`,
    },
    'an obsolete Add': {
      code: 'Own o = new Own { 1 };',
      types: `
        class Own : IEnumerable<int>
        {
            [Obsolete] public void Add(int n) { }
            public IEnumerator<int> GetEnumerator() => null;
            IEnumerator IEnumerable.GetEnumerator() => null;
        }`,
    },
    'an enumerator of another type': {
      code: 'Own o = new Own { 1 };',
      types: 'class Own : List<int> { public new IEnumerator<string> GetEnumerator() => null; }',
    },
    'an extension Add': {
      code: 'List<int> l = new List<int> { "a" };',
      types: 'static class E { public static void Add(this List<int> l, string s) { } }',
    },
    'a dynamic element': 'dynamic d = 1; List<int> l = new List<int> { d };',
    'an element that warns of null': {
      nullable: true,
      code: 'string? s = null; string[] a = new[] { s };',
    },
    'an element that a null test makes warn': {
      nullable: true,
      code: 'Use("a");',
      members: 'static void Use(string s) { if (s == null) Show(0); string[] a = new[] { s }; }',
    },
    'an element that warns of null in one branch': {
      nullable: true,
      code: 'string? s = null; string[] a = new[] { count > 0 ? s : "a" };',
    },
    'a comment before the braces': 'int[] a = new /* few */ [] { 1 };',
    'an expression tree': {
      code: 'Expression<Func<R>> e = () => new R(new[] { 1 });',
      types: 'record R(int[] All);',
    },
    'a query': {
      code: 'var q = from n in new[] { 1 }.AsQueryable() select new R(new[] { n });',
      types: 'record R(int[] All);',
    },
    'an array that is converted': {
      code: 'Q q = new[] { 1 };',
      types: 'class Q { public static implicit operator Q(int[] all) => null; }',
    },
    'a branch whose other has another type':
      'IEnumerable<int> e = Next() > 0 ? new[] { 1 } : new List<int> { 2 }; Show(e);',
    'branches of a narrower array': 'object[] a = Next() > 0 ? new[] { "a" } : new[] { "b" }; Show(a);',
    'a derived collection': {
      code: 'List<int> l = new Own { 1 }; Show(l);',
      types: 'class Own : List<int> { }',
    },
    'a range that another build has': `
      Range[] r = new Range[] {
      #if A
      1..2
      #else
      ..2
      #endif
      };`,
    'a struct': {
      code: 'S s = new S { 1 };',
      types: `
        struct S : IEnumerable<int>
        {
            public void Add(int n) { }
            public IEnumerator<int> GetEnumerator() => null;
            IEnumerator IEnumerable.GetEnumerator() => null;
        }`,
    },
    'a partial collection, whose other parts may be generated': {
      code: 'Own o = new Own { 1 };',
      types: 'partial class Own : List<int> { }',
    },
    'the value of a dynamic key': 'dynamic k = 1; Show(new Dictionary<int, int[]> { [k] = new[] { 1 } });',
    'a member of the framework that may be null': {
      code: 'List<string> l = new List<string> { typeof(int).FullName }; Show(l);',
      nullable: true,
    },
    'a cast to a nullable type': {
      code: 'List<string> l = new List<string> { (string?)"a" }; Show(l);',
      nullable: true,
    },
  },
});
