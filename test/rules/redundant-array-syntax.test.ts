import { testRewrite } from '../support/rewrite-cases.js';

/** An array of this one string, where nullability is checked. */
const strings = (value: string, before = '', members = '') => ({
  nullable: true,
  code: `${before} Show(new string[] { ${value} });`,
  members,
});
const inferred = (...given: Parameters<typeof strings>) => {
  const { code, ...rest } = strings(...given);
  return { ...rest, code: code.replace('new string[]', 'new« string→»[]') };
};

testRewrite('redundant-array-syntax', {
  fixes: {
    'a type that the elements give': 'Show(new« string→»[] { "a", "b" });',
    'a size and a type': 'Show(new« int[2→[»] { 1, Next() });',
    'a size, where the type must stay': 'Show(new long[«2→»] { 1, 2 });',
    'the size of a jagged array': 'Show(new int[«1→»][] { null });',
    'two dimensions': 'Show(new« int[2, 1→[,»] { { 1 }, { 2 } });',
    'the sizes of two dimensions': 'Show(new long[«1, 2→,»] { { 1, 2 } });',
    'new objects, enums and constants': {
      nullable: true,
      code: `
        Show(new Version[] { new Version(1, 2) });
        Show(new DayOfWeek[] { DayOfWeek.Monday });
        Show(new char[] { 'a', Comma });`,
      members: "const char Comma = ',';",
      after: {
        code: `
          Show(new[] { new Version(1, 2) });
          Show(new[] { DayOfWeek.Monday });
          Show(new[] { 'a', Comma });`,
      },
    },
    'variables and calls under nullable': {
      nullable: true,
      code: 'Use("a");',
      members: `
        static void Use(string s)
        {
            var t = s + "!";
            Show(new« string→»[] { s, t, Log("c"), s.ToUpper(), string.Empty, $"{s}" });
        }`,
    },
    'a base and a derived element': {
      code: 'var e = new Exception(); Show(new« Exception→»[] { e, new Mine() });',
      types: 'class Mine : Exception { }',
    },
    'a type parameter': {
      code: 'Show(Pair(1));',
      members: 'static T[] Pair<T>(T x) => new« T→»[] { x, x };',
    },
    arithmetic:
      'var n = 2; Show(new« double→»[] { n * 1.5, -n / 2.0 }); Show(new« int→»[] { n++, n << 1, "a".Length });',
    'in an attribute and an expression tree': {
      code: 'Expression<Func<int[]>> e = () => new« int→»[] { 1 }; Show(e);',
      members: '[Tag(new« int→»[] { 1 })] static void Run() { }',
      types: 'class TagAttribute(int[] all) : Attribute { public int[] All = all; }',
    },
    'properties, fields and elements': {
      nullable: true,
      code: `
        var r = new R("a");
        var all = new List<string> { "b" };
        Show(new« string→»[] { r.Name, Title, all[0] });`,
      members: 'static readonly string Title = "t";',
      types: 'record R(string Name);',
    },
    'rows that are arrays': 'Show(new« int[][]→[]» { new[] { 1 }, new int[2] });',
    'loop variables': {
      nullable: true,
      code: 'foreach (var w in "a b".Split(\' \')) Show(new« string→»[] { w, w + w });',
    },
    casts: 'Show(new« byte→»[] { (byte)1, (byte)count });',
    types: 'Show(new« Type→»[] { typeof(int) });',
    'a nameof, which is never null': inferred('nameof(count)'),
    'strings that are joined, one of which may be null': inferred('"a" + s', 'string? s = null;'),
    'a constant that is not null': inferred('Name', '', 'const string Name = "a";'),
    'a member of the framework': inferred('string.Empty'),
    'a value in parentheses': inferred('("a")'),
    'a variable that is given to a method': inferred(
      's',
      'var s = "a"; Console.Write(s, null, null); Show(Equals(s, "b"));',
    ),
    'a variable that is assigned no null': inferred('s', 'var s = "a"; s = "b"; string t; t = s;'),
    'a method with an attribute that says nothing of null': inferred(
      'Name()',
      '',
      '[MethodImpl(MethodImplOptions.NoInlining)] static string Name() => "a";',
    ),
    'a method that is given null and infers nothing from it': inferred(
      'Name(null)',
      '',
      'static string Name(string? s) => "a";',
    ),
    'a field that is set above': {
      members: `
        static string name = "a";
        static object all = new« string→»[] { name };`,
      nullable: true,
    },
    'a member of another type in an initial value': {
      members: 'static object all = new« string→»[] { Q.Name };',
      types: 'class Q { public static string Name = "a"; }',
      nullable: true,
    },
    'numbers, where nullability is checked': {
      code: 'Show(new« int→»[] { -count });',
      nullable: true,
    },
    'a field of the framework, which is annotated': `
      #nullable enable
      Show(new« string→»[] { string.Empty });`,
  },

  isQuietOn: {
    'elements of a narrower type': 'Show(new long[] { 1 }); Show(new object[] { "a" }); Show(new byte[] { 1 });',
    'small numbers, which arithmetic widens':
      'byte b = 1; const byte C = 1; Show(new byte[] { C + C }); Show(new long[] { b + b, -b });',
    'elements without a type':
      'Show(new Version[] { new(1, 2) }); Show(new Func<int>[] { () => 1 }); Show(new string[] { null });',
    'a null among the elements': 'Show(new string[] { "a", null });',
    'an annotated type': {
      nullable: true,
      code: 'var a = new string?[] { "a" }; a[0] = null;',
    },
    'an element that the compiler thinks may be null': {
      nullable: true,
      code: 'Use("a");',
      members: 'static void Use(string s) { if (s == null) Show(0); var a = new string[] { s }; Show(a[0].Length); }',
    },
    'an element that was assigned null': {
      nullable: true,
      code: 'var s = "a"; s = null; var a = new string[] { s }; Show(a[0]?.Length); string[] b = a;',
    },
    'an element that an argument makes null': {
      nullable: true,
      code: 'string? s = null; var a = new string[] { Log(s) }; string[] b = a;',
    },
    'an annotated element that is known not to be null': {
      nullable: true,
      code: 'string? s = "a"; var a = new string?[] { s }; a[0] = null;',
    },
    'tuple names': 'var a = new (int X, int Y)[] { (1, 2) }; Show(a[0].X);',
    'a dynamic element': {
      code: 'dynamic d = 1; Show(new int[] { Twice(d) });',
      members: 'static int Twice(int n) => n * 2;',
    },
    'an operator of the repository': {
      code: 'var m = new M(); Show(new M[] { m + m });',
      types: 'class M { public static D operator +(M a, M b) => new D(); } class D : M { }',
    },
    'a subtraction that reads as a cast': 'var Int32 = 3L; Show(new double[] { (Int32) - 1 });',
    'a named size': 'const int Size = 1; Show(new long[Size] { 1 });',
    'no elements': 'Show(new int[0] { });',
    'elements that differ between builds': `
      Show(new long[] {
      #if A
      1L,
      #endif
      2 });`,
    'a comment in the type': 'Show(new int[/* one */] { 1 });',
    'a nullable struct beside its value': 'Show(new int?[] { 1, 2 });',
    'an interface that no element has as its type': 'Show(new IComparable[] { 1, "a" });',
    'a constant that fits a narrower element': 'byte b = 1; Show(new long[] { b, 1 });',
    'an element whose own annotations differ': {
      nullable: true,
      code: 'var inner = new List<string>(); var a = new IEnumerable<string?>[] { inner }; a[0] = new string?[1];',
    },
    'a formattable string': 'Show(new FormattableString[] { $"{count}" });',
    'C# 2': {
      language: 2,
      code: 'Console.Write(new int[] { 1 });',
    },
    'a size that only one build has': `
      Show(new long[2] { 1,
      #if !A
      2
      #endif
      });`,
    'a named size of the second dimension': 'const int Size = 1; Show(new long[1, Size] { { 1 } });',
    'a null constant': strings('Name', '', 'const string Name = null;'),
    'a method that may return null by an attribute': strings(
      'Name()',
      '',
      '[return: MaybeNull] static string Name() => null;',
    ),
    'a generic method that is given null': strings('Log(s)', 'string s = null;'),
    'a variable that an out argument sets': strings(
      's',
      'string s = "a"; Get(out s);',
      'static void Get(out string? s) => s = null;',
    ),
    'a variable that a ref argument sets': strings(
      's',
      'string s = "a"; Get(ref s);',
      'static void Get(ref string? s) => s = null;',
    ),
    'a variable that is compared with default': strings('s', 'var s = "a"; Show(s == default);'),
    'a variable that has a fallback elsewhere': strings('s', 'var s = "a"; Show(s ?? "b");'),
    'a variable that a pattern tests': strings('s', 'var s = "a"; Show(s is null);'),
    'a variable that ReferenceEquals tests for null': strings('s', 'var s = "a"; Show(ReferenceEquals(s, null));'),
    'a member that the constructor has not set yet': {
      types: 'class Q { string name; public Q() { Program.Show(new string[] { name }); name = "a"; } }',
      nullable: true,
    },
    'a field that is set below': {
      members: `
        static object all = new string[] { name };
        static string name = "a";`,
      nullable: true,
    },
    'a fallback that is null too': strings('s ?? t', 'string s = null, t = null;'),
    'a typed loop variable over an array that holds null': {
      code: 'foreach (string s in new[] { "a", null }) Show(new string[] { s });',
      nullable: true,
    },
    'an out variable': strings('s', 'Get(out string s);', 'static void Get(out string? s) => s = null;'),
    'a cast of an operator that may give null': {
      ...strings('(string)(q + q)', 'var q = new Q();'),
      types: 'class Q { public static string? operator +(Q a, Q b) => null; }',
    },
    'a method of the framework that may give null': {
      ...strings('all.Find(w => w == "b")', 'var all = new List<string>();'),
    },
    'a method that a base class out of sight may overload': {
      ...strings('(string)q.Get(1)', 'var q = new Q();'),
      types: 'class Q : Vendor { public string Get(string key) => key; }',
      hidden: 'class Vendor { public string? Get(int key) => null; }',
    },
    'an extension method out of sight': {
      ...strings('(string)q.Get()', 'var q = new Q();'),
      types: 'class Q { }',
      hidden: 'static class Vendor { public static string? Get(this object q) => null; }',
    },
    'a parameter of a lambda whose type is out of sight': {
      code: 'Vendor.Each(w => Show(new string[] { (string)w }));',
      nullable: true,
      hidden: 'class Vendor { public static void Each(System.Action<string?> use) { } }',
    },
    'a boxed tuple that holds null': {
      code: 'Show(new object[] { (object)(1, (string?)null) });',
      nullable: true,
    },
  },
});
