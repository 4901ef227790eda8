import { expect, it } from 'vitest';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { projectFor, review } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

const POINT = 'struct P { public int X; }';
const ANIMALS = 'class Animal { } class Cat : Animal { } class Dog : Animal { }';

describeBugRule('invalid-initializer', {
  usuallyPrints: null,
  bugs: {
    'bare braces for a field of an interface type': {
      code: '_ = new C();\nclass C { ISet<int> s = { 1 }; }',
      says: 'make only arrays',
      becomes: 's = new HashSet<int> { 1 }',
    },
    'bare braces for a property': {
      code: '_ = new C();\nclass C { List<int> L { get; } = { }; }',
      becomes: '= new List<int> { };',
    },
    'bare braces for a struct': { code: `P p = { X = 1 };\n${POINT}`, becomes: 'new P { X = 1 }' },
    'bare braces for a struct, without names': { code: `P p = { 1 };\n${POINT}` },
    'bare braces with indexes': {
      code: 'Dictionary<int, int> d = { [1] = 2 };',
      becomes: 'new Dictionary<int, int> { [1] = 2 }',
    },
    'bare braces for a span': { code: 'Span<int> s = { 1 };', becomes: 's = new int[] { 1 }' },
    'bare braces for a number': { code: 'int n = { 1 };' },
    'bare braces for var': { code: 'var a = { 1, 2 };', becomes: 'new[] { 1, 2 }' },
    'bare braces for var, with numbers that widen': { code: 'var a = { 1, 2.5 };', becomes: 'new[] { 1, 2.5 }' },
    'bare braces for var, with no common type': { code: 'var a = { 1, "a" };' },
    'bare braces assigned to a field': {
      code: '_ = new C();\nclass C { int[,] grid; public C() { this.grid = { { 1 }, { 2 } }; } }',
      becomes: 'new int[,] { { 1 }, { 2 } }',
    },
    'bare braces assigned to a row': {
      code: 'var rows = new string[1][];\nrows[0] = { "a" };',
      becomes: 'new string[] { "a" }',
    },
    'too many elements': {
      code: 'const int N = 1; _ = new int[N + 1] { 1, 2, 3 };',
      says: 'says 2 but the braces hold 3',
      becomes: 'new int[] {',
    },
    'too few elements': { code: '_ = new int[3] { 1 };' },
    'a size that is not constant': { code: 'var n = 2; _ = new int[n] { 1, 2 };', becomes: 'new int[] {' },
    'a second dimension that is wrong': { code: '_ = new int[1, 2] { { 1, 2, 3 } };' },
    'rows of unequal length': { code: 'int[,] a = { { 1, 2 }, { 3 } };' },
    'jagged rows without new': {
      code: 'int[][] a = { { 1 }, { 2, 3 } };',
      becomes: '{ new int[] { 1 }, new int[] { 2, 3 } }',
    },
    'no elements, with a declared type': { code: 'IEnumerable<int> a = new[] { };', becomes: 'new int[] { }' },
    'only nulls': { code: '_ = new[] { null, null };' },
    'a number and null': { code: '_ = new[] { 1, null };' },
    'a number and a boolean': {
      code: 'var n = 1; object[] a = new[] { n, true };',
      becomes: 'new object[] { n, true }',
    },
    'a character and a string': { code: '_ = new[] { \'a\', "b" };' },
    'sibling classes': { code: `Animal[] a = new[] { new Cat(), new Dog() };\n${ANIMALS}`, becomes: 'new Animal[] {' },
    'members and elements in nested braces': {
      code: '_ = new C { L = { Capacity = 4, 1 } };\nclass C { public List<int> L = new(); }',
      says: 'mixing them',
    },
    'one member twice with one value': { code: `_ = new P { X = 1, X = 1 };\n${POINT}`, becomes: '{ X = 1 }' },
    'an event': { code: '_ = new C { Click += () => { } };\nclass C { public event Action Click; }', says: '`+=`' },
    'a dotted name': { code: `_ = new C { P.X = 1 };\nclass C { public P P; }\n${POINT}`, says: '`P.X`' },
    'nested braces on a struct property': {
      code: `_ = new C { P = { X = 1 } };\nclass C { public P P { get; set; } }\n${POINT}`,
      becomes: 'P = new P { X = 1 }',
    },
    'empty braces on a struct property': {
      code: `_ = new C { P = { } };\nclass C { public P P { get; set; } }\n${POINT}`,
      becomes: 'P = new P { }',
    },
    'nested braces on a nullable struct': {
      code: `_ = new C { P = { X = 1 } };\nclass C { public P? P { get; set; } }\n${POINT}`,
      becomes: 'P = new P { X = 1 }',
    },
    'nested braces on a read-only struct field': {
      code: `_ = new C { P = { X = 1 } };\nclass C { public readonly P P; }\n${POINT}`,
    },
    'nested braces on a struct in a dictionary': {
      code: `_ = new Dictionary<int, P> { [1] = { X = 1 } };\n${POINT}`,
      becomes: '[1] = new P { X = 1 }',
    },
    'nested braces on an ImmutableArray property': {
      code: '_ = new C { A = { 1 } };\nclass C { public ImmutableArray<int> A { get; set; } = []; }',
      becomes: 'A = [1]',
    },
    'nested braces on a required member': {
      code: '_ = new C { L = { 1 } };\nclass C { public required List<int> L { get; init; } = new(); }',
      says: '`required`',
      becomes: 'L = new List<int> { 1 }',
    },
    'elements for a read-only interface': {
      code: '_ = new C { L = { 1 } };\nclass C { public IReadOnlyList<int> L { get; set; } }',
      becomes: 'L = new List<int> { 1 }',
    },
    'elements for an array without a setter': {
      code: '_ = new C { L = { 1 } };\nclass C { public int[] L { get; } = new int[1]; }',
    },
    'elements for a queue': { code: '_ = new Queue<int> { 1 };', says: 'which `Queue` does not have' },
    'elements for a concurrent dictionary': {
      code: '_ = new System.Collections.Concurrent.ConcurrentDictionary<int, int> { { 1, 2 } };',
    },
    'elements for a type whose Add is private': {
      code: '_ = new C { 1 };\nclass C : IEnumerable { void Add(int n) { } public IEnumerator GetEnumerator() => null; }',
    },
    'elements for a record': {
      code: '_ = new R { 1 };\nrecord R { public int N { get; init; } }',
      says: '`IEnumerable`',
    },
    'an extension Add that is not imported': {
      code: '_ = new Stack<int> { 1 };\nnamespace Sugar { static class E { public static void Add<T>(this Stack<T> s, T x) => s.Push(x); } }',
    },
    'a pair for a list': { code: '_ = new List<(int, int)> { { 1, 2 } };', says: 'takes 2 values' },
    'pairs without their braces': {
      code: '_ = new Dictionary<string, int> { "a", 1, "b", 2 };',
      becomes: '{ { "a", 1 }, { "b", 2 } }',
    },
    'a pair without its braces, in nested braces': {
      code: '_ = new C { M = { "a", 1 } };\nclass C { public Dictionary<string, int> M { get; } = new(); }',
      becomes: 'M = { { "a", 1 } }',
    },
    'a pair without its braces, behind an interface': {
      code: '_ = new C { M = { "a", 1 } };\nclass C { public IDictionary<string, int> M { get; } = new Dictionary<string, int>(); }',
      becomes: 'M = { { "a", 1 } }',
    },
    'a KeyValuePair for a dictionary': {
      code: '_ = new Dictionary<int, int> { new KeyValuePair<int, int>(1, 2), new(3, 4) };',
    },
    'brackets for a get-only list': {
      code: '_ = new C { L = [1, 2] };\nclass C { public IList<int> L { get; } = []; }',
      becomes: 'L = { 1, 2 }',
    },
    'a new list on several lines for a private setter': {
      code: '_ = new C\n{\n    L = new()\n    {\n        1,\n    },\n};\nclass C { public List<int> L { get; private set; } = []; }',
      becomes: '    L =\n    {\n        1,',
    },
    'a new object for a read-only field': {
      code: '_ = new C { D = new D { N = 1 } };\nclass C { public readonly D D = new(); } class D { public int N; }',
      becomes: 'D = { N = 1 }',
    },
    'a new list for a get-only member that is null': {
      code: '_ = new C { L = new List<int> { 1 } };\nclass C { public List<int> L { get; } }',
    },
    'a new list for a getter that copies': {
      code: '_ = new C { L = new List<int> { 1 } };\nclass C { public List<int> L => new(); }',
    },
    'a new list for a get-only sequence': {
      code: '_ = new C { L = new List<int> { 1 } };\nclass C { public IEnumerable<int> L { get; } = []; }',
    },
  },
  quiet: {
    'numbers of several types':
      '_ = new[] { 1, 2L, 3.0f }; _ = new[] { 1, 2m }; _ = new[] { (byte)1, 2 }; int? n = null; _ = new[] { n, 1, null };',
    'a base class among its children': `_ = new[] { new Cat(), new Animal(), new Dog() };\n${ANIMALS}`,
    'an interface among its classes':
      'IComparable c = 1; _ = new[] { c, "a", 2 }; IEnumerable<char> e = ""; _ = new[] { e, "a", new List<char>() };',
    'a conversion operator':
      '_ = new[] { new K(), "a", 1 }; _ = new[] { new J(), "a" };\nclass K { public static implicit operator K(string s) => null; public static implicit operator K(int n) => null; } class J { public static implicit operator string(J j) => ""; }',
    'framework types that convert':
      '_ = new[] { DateTime.Now, DateTimeOffset.Now }; _ = new[] { new Exception(), new ArgumentException() }; _ = new[] { (System.Xml.Linq.XName)"a", "b" };',
    'a class that derives from a framework class':
      '_ = new[] { new E(), new Exception() }; _ = new[] { new L(), new List<int>() };\nclass E : ArgumentException { } class L : List<int> { }',
    'arrays that are covariant': `_ = new[] { new Cat[0], new Animal[0] }; _ = new[] { new int[0], new object() };\n${ANIMALS}`,
    'a string and an interpolation or a target-typed new':
      '_ = new[] { "a", $"{1}" }; _ = new[] { new List<int>(), new() }; dynamic d = 1; _ = new[] { d, "a", 1 };',
    'a size that #if changes': '_ = new int[1] {\n#if A\n1,\n#else\n2,\n#endif\n};',
    'a size that is an enum value, or zero':
      '_ = new int[(int)E.Count] { 1 };  _ = new int[0] { }; _ = new int[0, 2] { };\nenum E { A, Count }',
    'a nullable array and an array in a tuple alias': {
      code: 'int[]? a = { 1 }; int?[] b = { null };',
      nullable: true,
    },
    'assignments as elements of an array': 'int a, b; int[] all = { a = 1, b = 2, a = 3, 4 }; _ = new[] { a += 1 };',
    'an assignment inside a pair': 'int a; _ = new Dictionary<int, int> { { a = 1, a = 2 } };',
    'one name at two depths':
      '_ = new C { N = 1, Next = { N = 2 } };\nclass C { public int N; C next; public C Next => next ??= new(); }',
    'members beside indexes':
      '_ = new C { N = 1, [0] = 1, [0] = 2 };\nclass C { public int N; public int this[int i] { set { } } }',
    'a struct in an array': `_ = new C { All = { [0] = { X = 1 } } };\nclass C { public P[] All = new P[1]; }\n${POINT}`,
    'a required member that the constructor sets':
      '_ = new C { L = { 1 } };\nclass C { [System.Diagnostics.CodeAnalysis.SetsRequiredMembers] public C() { L = new(); } public required List<int> L; }',
    'a required member inside nested braces':
      '_ = new C { D = { L = { 1 } } };\nclass C { public D D = new() { L = new() }; } class D { public required List<int> L; }',
    'a private setter used from inside':
      'C.Make();\nclass C { public List<int> L { get; private set; } public static C Make() => new C { L = new List<int> { 1 } }; }',
    'a setter that an override inherits':
      '_ = new C { L = new List<int> { 1 } };\nclass B { public virtual List<int> L { get; set; } } class C : B { public override List<int> L => base.L; }',
    'a getter that returns by reference':
      '_ = new C { L = new List<int> { 1 } };\nclass C { List<int> l; public ref List<int> L => ref l; }',
    'a setter under #if': {
      code: '_ = new C { L = new List<int> { 1 } };\nclass C { public List<int> L { get;\n#if A\nset;\n#endif\n} }',
      symbols: ['A'],
    },
    'a params Add and a generic one':
      '_ = new C { 1, { 1, 2, 3 } };\nclass C : IEnumerable { public void Add<T>(params T[] all) { } public IEnumerator GetEnumerator() => null; }',
    'a KeyValuePair through the interface':
      '_ = new C { M = { new KeyValuePair<int, int>(1, 2), new(3, 4) } };\nclass C { public IDictionary<int, int> M = new Dictionary<int, int>(); }',
    'an extension Add on an interface or on any type':
      '_ = new Queue<int> { 1 }; _ = new LinkedList<int> { { 1, 2 } };\nstatic class E { public static void Add<T>(this IEnumerable<T> all, T x) { } public static void Add<T>(this T any, int a, int b) { } }',
    'an extension Add from a static import':
      'using static Sugar.E;\n_ = new Stack<int> { 1 };\nnamespace Sugar { static class E { public static void Add<T>(this Stack<T> s, T x) => s.Push(x); } }',
    'nested braces after a tuple type argument':
      '_ = new C<(int A, int B)> { L = { (1, 2) } };\nclass C<T> { public List<T> L = new(); }',
    'a dynamic member': '_ = new C { D = { 1 } };\nclass C { public dynamic D = new List<int>(); }',
    'a type parameter with constraints':
      'F<List<int>>();\nvoid F<T>() where T : ICollection<int>, new() => _ = new T { 1 };',
    'framework collections without a stub':
      '_ = new System.Text.Json.Nodes.JsonObject { { "a", 1 } }; _ = new System.Net.CookieCollection { new System.Net.Cookie("a", "b") };',
  },
});

it.each([
  ['a package that the file imports', 'using Vendor.Sugar;', []],
  ['packages that the file does not import', '', ['invalid-initializer']],
])('allows for an extension Add in %s', (_, using, rules) => {
  const project = projectFor({}).replace(
    '</Project>',
    '<ItemGroup><PackageReference Include="Vendor" /></ItemGroup></Project>',
  );
  const files = { 'App.csproj': project, 'Program.cs': `${USINGS} ${using}\n_ = new Queue<int> { 1 };` };
  expect(findingsIn(files).map(({ rule }) => rule)).toEqual(rules);
});

it('shows the whole creation, from the line of its `=`', () => {
  const code = 'List<int> a =\n{\n1,\n};\n_ = new List<int>\n{\nCapacity = 1,\nCapacity = 2,\n};';
  expect(review({ 'Program.cs': USINGS + code }).findings).toMatchObject([
    { line: 1, endLine: 4 },
    { line: 5, endLine: 9 },
  ]);
});
