import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('empty-array', {
  fixes: {
    'a size of zero': 'var a = «new string[0]→Array.Empty<string>()»; Show(a);',
    'empty braces': {
      language: 7.3,
      code: 'string[] a = «new string[] { }→Array.Empty<string>()»; Show(a);',
    },
    'bare braces': {
      language: 7.3,
      code: 'string[] a = «{ }→Array.Empty<string>()»; Show(a);',
    },
    'a target of the same type, with brackets': 'string[] a = «new string[0→[»]; Show(a);',
    'a target of the same type, where settings forbid brackets': {
      setting: 'dotnet_style_prefer_collection_expression = never',
      code: 'string[] a = «new string[0]→Array.Empty<string>()»; Show(a);',
    },
    'an interface target': 'IList<int> a = «new int[0]→Array.Empty<int>()»; Show(a);',
    'a jagged array': 'Show(«new int[0][])→Array.Empty<int[]>())»;',
    'annotated elements': {
      nullable: true,
      code: 'var a = «new string?[0]→Array.Empty<string?>()»; Show(a);',
    },
    'a params argument': {
      code: 'Take(«new int[0])→Array.Empty<int>())»;',
      members: 'static void Take(params object[] all) => Show(all);',
    },
    'a fallback': 'int[] a = null; Show(a ?? «new int[0])→Array.Empty<int>())»;',
    'where Array means something else': 'var Array = 1; Show(«new int[0])→System.Array.Empty<int>())»; Show(Array);',
    'a property': {
      code: 'Show(new Q().Tags.Length == count);',
      types: 'class Q { public string[] Tags { get; set; } = «new string[0→[»]; }',
    },
    'a property of a record that nothing compares': {
      code: 'Show(new R().Tags);',
      types: 'record R { public string[] Tags { get; init; } = «new string[0→[»]; }',
    },
    'an array whose elements are compared':
      'var a = «new int[0]→Array.Empty<int>()»; Show(a.Length > 0 && a[0] == count); Show(a.Contains(1)); Show(a == null);',
    'an element of a list': 'var l = new List<int[]>(); Show(0); l.Add(«new int[0→[»]); Show(l);',
    'an out parameter': {
      code: 'Get(out var a); Show(a);',
      members: 'static void Get(out int[] all) { all = «new int[0→[»]; }',
    },
    'the result of a task': 'Show(Task.FromResult(«new int[0])→Array.Empty<int>())».Result);',
    'the result of a lambda': 'Show(Enumerable.Range(1, 2).Select(n => «new int[0]))→Array.Empty<int>()))»;',
    'the result of a lambda for the framework':
      'Show(new Lazy<int[]>(() => «new int[0])→Array.Empty<int>())».Value); Show(Task.Run(() => «new int[0])→Array.Empty<int>())».Result);',
    'a member of an initializer': {
      code: 'Show(new Q { Tags = «new string[0→[»] }.Tags);',
      types: 'class Q { public string[] Tags { get; set; } }',
    },
    'a field that a constructor sets': {
      code: 'Show(new Q(«new int[0→[»]).Size);',
      types: 'class Q { readonly int[] all; public Q(int[] given) { all = given; } public int Size => all.Length; }',
    },
    'an arm of a switch': 'Show(Next() switch { 1 => «new int[0]→Array.Empty<int>()», _ => new int[1] });',
    'an argument of a library method': {
      code: `
        Show(Convert.ToBase64String(new byte[0]) == "");
        Show(typeof(object).GetConstructor(new Type[0]).Invoke(new object[0]));`,
      after: {
        code: `
          Show(Convert.ToBase64String(Array.Empty<byte>()) == "");
          Show(typeof(object).GetConstructor(Array.Empty<Type>()).Invoke(Array.Empty<object>()));`,
      },
    },
    'a field of a struct': {
      code: 'Show(new S(1).All);',
      types: 'struct S { public int[] All; public S(int n) { All = «new int[0→[»]; } }',
    },
    'a sequence that is compared by its elements': 'Show(Numbers.SequenceEqual(«new int[0]))→Array.Empty<int>()))»;',
    'a lambda whose overloads all return it': {
      code: 'Q.Run(() => «new int[0])→Array.Empty<int>())»;',
      types: 'class Q { public static void Run(Func<int[]> f) { } public static void Run(Func<string> f) { } }',
    },
  },

  isQuietOn: {
    'an array with elements': 'Show(new int[1]); Show(new int[] { 1 });',
    'two dimensions': 'Show(new int[0, 3]);',
    pointers: 'unsafe { Show(new int*[0].Length); }',
    'an attribute': {
      members: '[Tag(new int[0])] static void Run() { }',
      types: 'class TagAttribute(int[] all) : Attribute { public int[] All = all; }',
    },
    'a comment inside': 'Show(new int[] { /* none */ });',
    'an old framework': {
      framework: 'net45',
      code: 'Show(new int[0]);',
    },
    'a span': `
      ReadOnlySpan<byte> s = new byte[0];
      Show(System.Runtime.InteropServices.MemoryMarshal.Cast<byte, sbyte>(s).Length);`,
    'an expression tree': 'Expression<Func<int[]>> e = () => new int[0]; Show(e);',
    'a lambda that would fit another overload': {
      code: 'new D().Run(() => new int[0]);',
      types: `
        class Q { public void Run(Func<int[]> f) => Console.Write("func"); }
        class D : Q { public void Run(Action a) => Console.Write("action"); }`,
    },
    'a lock': {
      code: 'lock (Gate) { }',
      members: 'static readonly byte[] Gate = new byte[0];',
    },
    'an object': {
      code: 'Show(Token);',
      members: 'public static object Token = new int[0];',
    },
    'a comparison': 'var a = new int[0]; var b = a; Show(b == Array.Empty<int>());',
    'a comparison in another file': {
      otherFile: 'class Other { bool Is(int[] a) => a == Program.None; }',
      members: 'public static int[] None = new int[0];',
    },
    ReferenceEquals: {
      code: 'Show(ReferenceEquals(Make(), Make()));',
      members: 'static int[] Make() { return new int[0]; }',
    },
    Equals: 'var a = new int[0]; Show(a?.Equals(Array.Empty<int>()));',
    'a comparison in the method that takes it': {
      code: 'Check(new int[0]);',
      members: 'static void Check(int[] a) => Show(a == Array.Empty<int>());',
    },
    'a comparison after an out parameter': {
      code: 'Get(out var a); Show(a == Array.Empty<int>());',
      members: 'static void Get(out int[] all) { all = new int[0]; }',
    },
    'a comparison after a library call': 'var a = Task.FromResult(new int[0]).Result; Show(a == Array.Empty<int>());',
    'a comparison after a pattern': 'var a = new int[0]; if (a is int[] b) Show(b == Array.Empty<int>());',
    'a comparison in a loop over a list':
      'var l = new List<int[]> { new int[0] }; foreach (var a in l) Show(a == Array.Empty<int>());',
    'a comparison of an element': 'var all = new[] { new int[0] }; Show(all[0] == Array.Empty<int>());',
    'a search of the list that holds it':
      'var l = new List<int[]>(); Show(0); l.Add(new int[0]); Show(l.Contains(Array.Empty<int>()));',
    Distinct: 'Show(Enumerable.Range(1, 2).Select(n => new int[0]).Distinct());',
    'a set': 'Show(new HashSet<int[]> { new int[0], new int[0] });',
    "a set's Add": 'var s = new HashSet<int[]>(); Show(s.Add(new int[0])); Show(s.Add(new int[0]));',
    'a key': 'var d = new Dictionary<int[], int>(); Show(0); d[new int[0]] = 1; d[new int[0]] = 2; Show(d.Count);',
    'a weak reference': 'Show(new WeakReference(new int[0]) != null);',
    'records that are compared': {
      code: 'Show(new R(new int[0]) == new R(new int[0]));',
      types: 'record R(int[] All);',
    },
    'the default of records that are compared': {
      code: 'R a = new(), b = new(); Show(a == b);',
      types: 'record R { public int[] All { get; init; } = new int[0]; }',
    },
    'structs that are compared': {
      code: 'var a = new S { All = new int[0] }; Show(a.Equals(new S { All = new int[0] }));',
      types: 'struct S { public int[] All; }',
    },
    'tuples that are compared': 'var a = (1, new int[0]); Show(a == (1, new int[0]));',
    'anonymous objects that are compared': 'Show(new { A = new int[0] }.Equals(new { A = new int[0] }));',
    'the result of an indexer': {
      code: 'var q = new Q(); Show(q[0] == q[1]);',
      types: 'class Q { public int[] this[int n] => new int[0]; }',
    },
    'an annotated row': {
      nullable: true,
      code: 'var rows = new int[]?[] { }; Show(rows);',
    },
  },
});
