import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('temporary-collection', {
  fixes: {
    'another List in scope': {
      types:
        'namespace Mine { class List<T> { } class Q { object all = new«[] { 1 }.ToList()→ System.Collections.Generic.List<int> { 1 }»; } }',
    },
    'an array for a list': 'Show(new List<int>«(new[] { Next(), Next() }))→ { Next(), Next() })»;',
    'an array for a set': 'Show(new HashSet<string>«(new string[2] { "a", "b" }))→ { "a", "b" })»;',
    'an array for a set with a comparer':
      'Show(new HashSet<string>(«new[] { "a", "B" }, StringComparer.OrdinalIgnoreCase))→StringComparer.OrdinalIgnoreCase) { "a", "B" })»;',
    'an array for a set of types': 'Show(new HashSet<Type>«(new[]→» { typeof(int), typeof(long) })«)→»;',
    'an array for an observable collection': 'Show(new ObservableCollection<int>«(new[] { 1, 2 }))→ { 1, 2 })»;',
    'an array for a target-typed list': 'List<int> l = new(«new[] { 1, 2 })→) { 1, 2 }»; Show(l);',
    'an array of new objects for a list': 'Show(new List<Version>«(new[]→» { new Version(1, 2), null })«)→»;',
    'a list for a list': 'Show(new List<int>«(new List<int> { 1, 2 }))→ { 1, 2 })»;',
    'brackets for a list': 'Show(new List<long>«([1, 2]))→ { 1, 2 })»;',
    'an array of several lines': {
      code: `
        var l = new List<int>(new[]
        {
            1, // one
            2,
        });
        Show(l);`,
      after: {
        code: `
          var l = new List<int>
          {
              1, // one
              2,
          };
          Show(l);`,
      },
    },
    'an array on a line of its own': {
      code: `
        var l = new List<int>(
            new[]
            {
                1,
            });
        Show(l);`,
      after: {
        code: `
          var l = new List<int>
          {
              1,
          };
          Show(l);`,
      },
    },
    'an array for ToList': 'Show(new«[] { "a", "b" }.ToList())→ List<string> { "a", "b" })»;',
    'an array in parentheses for ToList': 'Show(«(new long[] { 1 }).ToList())→new List<long> { 1 })»;',
    'mixed numbers for ToList': 'Show(new«[] { 1, 2.5 }.ToList())→ List<double> { 1, 2.5 })»;',
    'results of a generic method for ToList': {
      nullable: true,
      code: 'Show(new«[] { Log("a"), Log("b") }.ToList())→ List<string> { Log("a"), Log("b") })»;',
    },
    'variables for ToList under nullable': {
      nullable: true,
      code: 'var s = "a"; Show(new«[] { s, s.Trim() }.ToList())→ List<string> { s, s.Trim() })»;',
    },
    'an annotated array for ToList': {
      nullable: true,
      code: 'var l = new «string?[] { "a", null }.ToList()→List<string?> { "a", null }»; l.Add(null); Show(l);',
    },
    'an array for ToHashSet': 'Show(new«[] { 1, 2 }.ToHashSet())→ HashSet<int> { 1, 2 })»;',
    'an array for ToArray': 'Show(new«[] { 1, 2 }.ToArray())→ int[] { 1, 2 })»;',
    'a list for ToList': 'Show(new List<int> { 1, 2 }«.ToList())→)»;',
    'a list for ToArray': 'Show(new «List<double>() { 1, 2 }.ToArray())→double[] { 1, 2 })»;',
    'a list of arrays for ToArray': 'Show(new «List<int[]> { new int[1] }.ToArray())→int[][] { new int[1] })»;',
    'a list of tuples for ToArray':
      'var a = new «List<(int, string)> { (1, "a") }.ToArray()→(int, string)[] { (1, "a") }»; Show(a);',
    'a list for ToArray in a lambda that returns it':
      'Show(Enumerable.Range(1, 2).Select(n => new «List<int> { n }.ToArray()))→int[] { n }))»;',
    'a list for ToArray in an expression body': {
      code: 'Show(Make());',
      members: 'static int[] Make() => new «List<int> { 1 }.ToArray()→int[] { 1 }»;',
    },
    'records for ToList': {
      nullable: true,
      code: 'Show(new«[] { new R(1), new R(2) }.ToList())→ List<R> { new R(1), new R(2) })»;',
      types: 'record R(int Id);',
    },
    'enums for a set in a field': {
      code: 'Show(Weekend);',
      members:
        'static readonly HashSet<DayOfWeek> Weekend = new HashSet<DayOfWeek>«(new[]→» { DayOfWeek.Saturday, DayOfWeek.Sunday }«)→»;',
    },
    'parameters of a type parameter': {
      nullable: true,
      code: 'Show(Pair(1, 2));',
      members: 'static List<T> Pair<T>(T a, T b) => new List<T>«(new[] { a, b })→ { a, b }»;',
    },
    'parameters of a type parameter for ToList': {
      nullable: true,
      code: 'Show(Pair(1, 2));',
      members: 'static List<T> Pair<T>(T a, T b) => new«[] { a, b }.ToList()→ List<T> { a, b }»;',
    },
    'results of library calls for a list': 'Show(new List<double>«(new[]→» { Math.Sqrt(4), Math.PI })«)→»;',
    'tuples for ToList': 'Show(new«[] { (1, "a"), (2, "b") }.ToList())→ List<(int, string)> { (1, "a"), (2, "b") })»;',
    'ToList on the next line': {
      code: `
        var l = new[] { 1, 2 }
            .ToList();
        Show(l);`,
      after: {
        code: `
          var l = new List<int> { 1, 2 };
          Show(l);`,
      },
    },
    'a receiver of further calls':
      'Show(new«[] { 2, 1 }.ToList().IndexOf(1)); Show(new List<int> { 3 }.ToArray()→ List<int> { 2, 1 }.IndexOf(1)); Show(new int[] { 3 }»[0]);',
    'a list for a set under a target type':
      'ISet<int> s = new HashSet<int>«(new List<int> { 1, 2 })→ { 1, 2 }»; Show(s);',
    'an array for a span': 'ReadOnlySpan<byte> s = new «List<byte> { 1 }.ToArray()→byte[] { 1 }»; Show(s[0]);',
    'a list of named tuples for ToArray':
      'Show(new «List<(int X, int Y)> { (1, 2) }.ToArray()→(int X, int Y)[] { (1, 2) }»[0].Y);',
    'a set of numbers that calls give': 'Show(new HashSet<int>«(new[] { Next(), Next() })→ { Next(), Next() }»);',
    'a list whose result is not used': '«new[] { Next() }.ToList()→new List<int> { Next() }»;',
    'an array of nullable strings': {
      code: 'Show(«new List<string?> { null }.ToArray()→new string?[] { null }»);',
      nullable: true,
    },
    'braces with no space before them': 'Show(«new[]{ 1 }.ToList()→new List<int> { 1 }»);',
    'the ToArray of a list, which no extension can replace': {
      code: 'Show(«new List<int> { 1 }.ToArray()→new int[] { 1 }»);',
      types: 'static class Q { public static int ToArray(this List<int> all) => 0; }',
    },
    'brackets on the line below': {
      code: `
        Show(new List<int>(
            [1, 2]));`,
      after: {
        code: 'Show(new List<int> { 1, 2 });',
      },
    },
  },

  isQuietOn: {
    'a constructor that wraps': 'Show(new Collection<int>(new[] { 1 }));',
    'a type without Add': 'Show(new Stack<int>(new[] { 1 }));',
    'a creation that has braces already': 'Show(new List<int>(new[] { 1 }) { 2 });',
    'an array of another element type': 'Show(new List<object>(new[] { "a" }));',
    'a set that hashes between the elements': {
      code: 'new HashSet<K>(new[] { new K(), new K() });',
      types: `
        class K
        {
            public K() => Console.Write("made");
            public override int GetHashCode() { Console.Write("hashed"); return 0; }
        }`,
    },
    'a comparer that is computed after the elements':
      'Show(new HashSet<string>(new[] { Log("a") }, Log(StringComparer.Ordinal)));',
    'a set as the temporary': 'Show(new HashSet<int> { 1, 1 }.ToArray());',
    'a list that starts with other elements': 'Show(new List<int>(Enumerable.Range(1, 2)) { 3 }.ToArray());',
    'a list with members': 'Show(new List<int> { Capacity = 4 }.ToArray());',
    'no elements': 'Show(new List<int> { }.ToArray() == Array.Empty<int>());',
    'a spread': 'Show(new List<int>([1, .. Enumerable.Range(1, 2)]));',
    'an element for an extension Add': {
      code: 'Show(new List<int> { "abc" }.ToArray());',
      types: 'static class E { public static void Add(this List<int> l, string s) => l.Add(s.Length); }',
    },
    'a pair for an extension Add': {
      code: 'Show(new List<int> { { 1, 2 } }.ToArray());',
      types: 'static class E { public static void Add(this List<int> l, int a, int b) => l.Add(a + b); }',
    },
    'a ToList of the repository': {
      code: 'Show(new[] { 1, 1 }.ToList());',
      types: 'static class E { public static List<int> ToList(this int[] a) => null; }',
    },
    'a ToList of the repository that takes a span': {
      code: 'Show(new[] { 1, 1 }.ToList());',
      types: 'static class E { public static List<int> ToList(this ReadOnlySpan<int> a) => null; }',
    },
    'a type argument for ToList': 'Show(new[] { "a" }.ToList<object>());',
    'elements of an obsolete type, which the fix would have to name': {
      code: '#pragma warning disable CS0612\nvar old = new Old();\n#pragma warning restore CS0612\nShow(new[] { old }.ToList());',
      types: '[Obsolete] class Old { }',
    },
    'anonymous elements': 'Show(new[] { new { A = 1 } }.ToList());',
    'an assignment as an element': 'Show(new List<int>(new[] { count = 1 }));',
    'a dynamic element': 'dynamic d = null; Show(new List<object>(new object[] { d }));',
    'an element that warns of null': {
      nullable: true,
      code: 'string? s = null; Show(new List<string>(new string[] { s }));',
    },
    'a library result that warns of null': {
      nullable: true,
      code: 'Show(new List<string>(new string[] { System.IO.Path.GetDirectoryName("a") }));',
    },
    'a variable that warns of null': {
      nullable: true,
      code: 'var s = Next() > 0 ? "a" : null; Show(new List<string> { s }.ToArray());',
    },
    'an inferred type that may be null': {
      nullable: true,
      code: 'var s = "a"; s = null; var l = new[] { s }.ToList(); l.Add(null);',
    },
    'an inferred type that is oblivious': {
      nullable: true,
      code: 'var l = new[] { Old.Name }.ToList(); l.Add(null);',
      types: `
        #nullable disable
        class Old { public static string Name = "a"; }`,
    },
    'a call that is a statement': 'new List<int> { 1 }.ToArray();',
    'a call that is the body of an Action': 'Action run = () => new List<int> { 1 }.ToArray();',
    'a call that is the body of a void method': {
      members: 'static void Run() => new List<int> { 1 }.ToArray();',
    },
    'a call that is the body of an async method': {
      members: 'static async Task Run() => new List<int> { await Task.FromResult(1) }.ToArray();',
    },
    'a comment outside the braces': 'Show(new List<int>(/* seeds */ new[] { 1 }));',
    'an expression tree': 'Expression<Func<List<int>>> e = () => new[] { 1 }.ToList(); Show(e);',
    'tuples whose names are inferred': 'int x = 1, y = 2; Show(new[] { (x, y) }.ToList()[0].y);',
    'an empty array, which has a rule of its own': 'Show(new int[] { }.ToList());',
    'a named size': 'const int Size = 1; Show(new int[Size] { 1 }.ToList());',
    'an element that another build has': `
      Show(new int[] { 1 +
      #if A
      1
      #else
      1, count = 2
      #endif
      }.ToList());`,
    'an imported method that warns of null': {
      nullable: true,
      usings: 'using static E;',
      code: 'Show(new List<string>(new string[] { Maybe() }));',
      types: 'static class E { public static string? Maybe() => null; }',
    },
    'an extension method that warns of null': {
      nullable: true,
      code: 'Show(new List<string>(new string[] { count.Maybe() }));',
      types: 'static class E { public static string? Maybe(this int n) => null; }',
    },
    'named arguments in another order':
      'Show(new HashSet<string>(collection: new[] { "a" }, comparer: StringComparer.Ordinal));',
    'a comparer that a type of the repository gives': {
      code: 'Show(new HashSet<string>(new[] { Log("a") }, Q.Comparer));',
      types: 'static class Q { public static StringComparer Comparer => Program.Log(StringComparer.Ordinal); }',
    },
    'a ToList of the repository on a list': {
      code: 'Show(new List<int> { 1 }.ToList());',
      types: 'static class Q { public static int ToList(this List<int> all) => 0; }',
    },
    'a ToArray of the repository on an array': {
      code: 'Show(new[] { 1 }.ToArray());',
      types: 'static class Q { public static int ToArray(this int[] all) => 0; }',
    },
    'an array of nullable arrays': {
      code: 'Show(new List<int[]?> { null }.ToArray());',
      nullable: true,
    },
    'an element type that only another file can name': {
      code: 'Show(new[] { Q.Make() }.ToArray());',
      otherFile: 'using Vendor; class Q { public static V Make() => new V(); }',
      hidden: 'namespace Vendor { class V { } }',
    },
  },
});
