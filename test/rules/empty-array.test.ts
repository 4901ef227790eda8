import { testRewrite } from '../support/rewrite-cases.js';

/** Keeps the array by way of `code`, then compares what comes back. */
const compared = (code: string, kept: string) => `${code} Show(${kept} == Array.Empty<int>());`;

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
    'bare braces on lines of their own': {
      code: `
        string[] a =
        {
        };
        Show(a);`,
      isAboutLayout: true,
      after: { code: 'string[] a = [];\nShow(a);' },
    },
    'bare braces below a comment': {
      code: `
        string[] a = // none =
            «{ }→[]»;
        Show(a);`,
      isAboutLayout: true,
    },
    'a creation on a line of its own': {
      code: `
        string[] a =
            «new string[0]→[]»;
        Show(a);`,
      isAboutLayout: true,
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
    'an argument for an object parameter': {
      code: 'Print(«new int[0]→Array.Empty<int>()»);',
      members: 'static void Print(object all) => Console.Write(all);',
    },
    'a length that is compared': 'var all = new[] { «new int[0]→Array.Empty<int>()» }; Show(all.Length == count);',
    'a member of it that is compared': 'var a = «new int[0]→Array.Empty<int>()»; Show(a.Rank == count);',
    'an element of it that is compared':
      'var a = «new int[0]→Array.Empty<int>()»; foreach (var n in a) Show(n == count);',
    'an operand that is not compared': 'var label = "a"; Show(label + «new int[0]→Array.Empty<int>()»);',
    'a value in the braces of a dictionary': {
      code: 'Show(new Dictionary<int, int[]> { { 1, «new int[0]→Array.Empty<int>()» } }.Count);',
      language: 11,
    },
    'a value for the Add of a dictionary': {
      code: 'var d = new Dictionary<int, int[]>(); d.Add(1, «new int[0]→Array.Empty<int>()»); Show(d.Count);',
      language: 11,
    },
    'an item of a queue': {
      code: 'var q = new Queue<int[]>(); q.Enqueue(«new int[0]→Array.Empty<int>()»); Show(q.Count);',
      language: 11,
    },
    'a private field whose name another file compares': {
      code: 'Show(none);',
      members: 'static int[] none = «new int[0]→[]»;',
      otherFile: 'class Other { bool Is(int[] none, int[] a) => a == none; }',
    },
    'a local whose name another method compares': {
      code: 'var a = «new int[0]→Array.Empty<int>()»; Show(a);',
      members: 'static bool Is(int[] a, int[] b) => a == b;',
    },
    'a static member of records that are compared': {
      code: 'Show(new R() == new R());',
      types: 'record R { public static int[] None = «new int[0]→[]»; }',
    },
    'the result of a method of records that are compared': {
      code: 'Show(new R() == new R());',
      types: 'record R { public int[] None() => «new int[0]→[]»; }',
    },
    'a member of a record that is only tested against literals': {
      code: 'Show(count == 0); Show(count != default);',
      types: 'record R { public int[] All = «new int[0]→[]»; }',
    },
    'variables that are assigned to each other': 'var a = «new int[0]→Array.Empty<int>()»; var b = a; a = b; Show(a);',
    'another argument than the out parameter that is compared': {
      code: 'int n = 1; Get(n, out var a); Show(n == count);',
      members: 'static void Get(int size, out int[] all) { all = «new int[0]→[]»; }',
    },
    'an out parameter that nothing compares': {
      code: 'int[] a; Get(out a); Show(a);',
      members: 'static void Get(out int[] all) { all = «new int[0]→[]»; }',
    },
    'a name that another file uses beside a comparison': {
      members: 'public static int[] None = «new int[0]→[]»;',
      otherFile: `
        class Other
        {
            bool Is(object a, object b) => ReferenceEquals(a, b) && System.Convert.ToBoolean(Program.None.Length);
            int Size =>
        #if A
                1
        #else
                2
        #endif
            ;
        }`,
    },
    'a record that a comparing file names only in a comment': {
      types: 'record Row { public int[] All = «new int[0]→[]»; }',
      otherFile: 'class Other { /* Row */ bool Is(int a, int b) => a == b; }',
    },
    'a text made of it that is compared': 'var text = "a"; Show($"{«new int[0]→Array.Empty<int>()»}" == text);',
    'the result of a getter': { members: 'static int[] None { get { return «new int[0]→[]»; } }' },
    'a deconstruction that nothing compares': 'var (a, n) = («new int[0]→Array.Empty<int>()», 1); Show(a);',
    'an out variable whose name another file compares': {
      code: 'Get(out var a); Show(a);',
      members: 'static void Get(out int[] all) { all = «new int[0]→[]»; }',
      otherFile: 'class Other { bool Is(int[] a, int[] b) => a == b; }',
    },
    'a variable that is assigned anew inside a comparison':
      'var a = «new int[0]→Array.Empty<int>()»; var b = new int[1]; Show((a = b) == b);',
    'a variable that is called like a named argument of a comparison':
      'var objA = «new int[0]→Array.Empty<int>()»; Show(objA.Length); Show(ReferenceEquals(objA: "a", objB: "b"));',
    'a switch whose arm names a variable that is compared':
      'var a = «new int[0]→Array.Empty<int>()»; int n = 1, m = 2; Show(a switch { { Length: 0 } => n, _ => 0 }); Show(n == m);',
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
    'an inequality': 'var a = new int[0]; Show(a != Array.Empty<int>());',
    'a comparison after ??': compared('int[] given = null; var a = given ?? new int[0];', 'a'),
    'a comparison after a switch': compared('var a = count switch { 0 => new int[0], _ => null };', 'a'),
    'a comparison after a deconstruction into variables': compared('int[] a; int n; (a, n) = (new int[0], 1);', 'a'),
    'a comparison of a slot that it is stored in': compared(
      'var all = new int[1][]; Show(0); all[0] = new int[0];',
      'all[0]',
    ),
    'a comparison of a value that an index entry stores': compared(
      'var d = new Dictionary<int, int[]> { [1] = new int[0] };',
      'd[1]',
    ),
    'a key in the braces of a dictionary':
      'Show(new Dictionary<int[], int> { { new int[0], 1 }, { new int[0], 2 } }.Count);',
    'a comparison of a row of bare braces': compared('int[][] all = { new int[0] };', 'all[0]'),
    'a comparison of what a lambda returns': compared('Func<int[]> make = () => { return new int[0]; };', 'make()'),
    'a comparison of what an anonymous method returns': compared(
      'Func<int[]> make = delegate { return new int[0]; };',
      'make()',
    ),
    'a comparison of what a local function returns': compared('int[] Make() => new int[0];', 'Make()'),
    'a comparison of what an iterator yields': {
      code: compared('var a = All().First();', 'a'),
      members: 'static IEnumerable<int[]> All() { yield return new int[0]; }',
    },
    'a comparison of what an async method returns': {
      code: compared('var a = Make().Result;', 'a'),
      members: 'static async Task<int[]> Make() { await Task.Yield(); return new int[0]; }',
    },
    'a comparison of an element of what a method returns': {
      code: compared('var a = All()[0];', 'a'),
      members: 'static int[][] All() { return new[] { new int[0] }; }',
    },
    'a comparison in a lambda over the list that holds it':
      'var l = new List<int[]> { new int[0] }; l.ForEach(a => Show(a == Array.Empty<int>()));',
    'a search for it': 'var l = new List<int[]> { Array.Empty<int>() }; Show(l.Contains(new int[0]));',
    'a list that holds it and is compared with another':
      'var l = new List<int[]>(); Show(l.SequenceEqual(new[] { new int[0] }));',
    'a comparison of an element in the method that takes its list': {
      code: 'Check(new[] { new int[0] });',
      members: 'static void Check(int[][] all) => Show(all[0] == Array.Empty<int>());',
    },
    'a comparison in a method that takes it among params': {
      code: 'Check(new int[0]);',
      members: 'static void Check(params int[][] all) => Show(all[0] == Array.Empty<int>());',
    },
    'an inequality in another file': {
      members: 'public static int[] None = new int[0];',
      otherFile: 'class Other { bool Is(int[] a) => a != Program.None; }',
    },
    'a lock in another file': {
      members: 'public static int[] None = new int[0];',
      otherFile: 'class Other { void Run() { lock (Program.None) { } } }',
    },
    'ReferenceEquals in another file': {
      members: 'public static int[] None = new int[0];',
      otherFile: 'class Other { bool Is(int[] a) => ReferenceEquals(a, Program.None); }',
    },
    'a comparison that only another build of another file makes': {
      members: 'public static int[] None = new int[0];',
      otherFile: `
        class Other
        {
            bool Is(int[] a) =>
        #if A
                false
        #else
                a == Program.None
        #endif
            ;
        }`,
    },
    'a comparison of a private field in another part': {
      types: 'partial class Q { int[] none = new int[0]; }',
      otherFile: 'partial class Q { bool Is(int[] a) => a == none; }',
    },
    'a comparison of a property of a record in another file': {
      code: 'Show(new R(new int[0]));',
      types: 'record R(int[] All);',
      otherFile: 'class Other { void Run(R r) { lock (r.All) { } } }',
    },
    'a comparison of a member that another file declares': {
      code: 'var q = new Q { All = new int[0] }; Show(q.All.Equals(Array.Empty<int>()));',
      otherFile: 'class Q { public int[] All; }',
    },
    'a member that its own file hashes': {
      code: 'var q = new Q(); Show(q); q.All = new int[0];',
      otherFile: 'class Q { public int[] All; public int Key => All.GetHashCode(); }',
    },
    'a comparison of a member that is read with ?.': {
      code: 'var q = new Q { All = new int[0] }; var a = q?.All; Show(a == Array.Empty<int>());',
      types: 'class Q { public int[] All; }',
    },
    'a comparison of a member out of sight': {
      code: 'var v = new Vendor(); Show(v); v.All = new int[0]; Show(v.All.Equals(Array.Empty<int>()));',
      hidden: 'class Vendor { public int[] All; }',
    },
    'a comparison in another file of a member out of sight': {
      code: 'Show(new Vendor { All = new int[0] });',
      otherFile: 'class Other { bool Is(Vendor v, int[] a) => a == v.All; }',
      hidden: 'class Vendor { public int[] All; }',
    },
    'an out parameter that a method hands to itself': {
      members: 'static void Get(int n, out int[] all) { if (n > 0) Get(n - 1, out all); else all = new int[0]; }',
    },
    'a variable that holds first the array and then an array around it':
      'IEnumerable kept = new int[0]; kept = new[] { kept }; foreach (var item in kept) Show(item == Array.Empty<int>());',
  },
});
