import { expect, it } from 'vitest';
import { Analyzer } from '../../src/engine/analyzer.js';
import { DEFAULT_SETTINGS } from '../../src/project/settings/settings.js';
import { lineChanges } from '../../src/review/patch.js';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { projectFor, review, snapshotOf } from '../support/review.js';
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
    'a comment in a size that is too small': { code: '_ = new int[1 /* why */ + 0] { 1, 2 };' },
    'objects without new, as rows': { code: `P[] a = { { X = 1 } };\n${POINT}`, becomes: '{ new P { X = 1 } }' },
    'rows in an array of numbers': { code: 'int[] a = { { 1 } };' },
    'no common type, and an element that the declared type cannot take': { code: 'int[] a = new[] { 1, "a" };' },
    'no elements in two dimensions': { code: 'int[,] a = new[,] { };' },
    'only target-typed creations': { code: 'object[] a = new[] { new() };', becomes: 'new object[] { new() }' },
    'variables with no common type': { code: 'var n = 1; var s = "a"; _ = new[] { n, s };' },
    'a number and an array': { code: '_ = new[] { 1, new int[1] };' },
    'many numbers and a string': { code: `_ = new[] { ${'1, '.repeat(20)}"a" };` },
    'bare braces for var, with strings': { code: 'var a = { "a", "b" };', becomes: 'new[] { "a", "b" }' },
    'empty bare braces for var': { code: 'var a = { };' },
    'bare braces for a generic type out of sight': { code: 'Vendor<int> v = { 1 };', hidden: 'class Vendor<T> { }' },
    'empty bare braces for a class': { code: 'C c = { };\nclass C { }', becomes: 'new C { }' },
    'empty bare braces for a number': { code: 'int n = { };' },
    'bare braces for a collection without Add': { code: 'Queue<int> q = { 1 };' },
    'bare braces with a member that the type lacks': { code: `P p = { Y = 1 };\n${POINT}` },
    'a member set twice, to different values': { code: `_ = new P { X = 1, X = 2 };\n${POINT}` },
    'a member set twice, first only in some builds': {
      code: `_ = new P {\n#if A\nX = 1,\n#endif\nX = 1 };\n${POINT}`,
      symbols: ['A'],
    },
    'an empty list for a get-only member': {
      code: '_ = new C { M = new List<int>() };\nclass C { public List<int> M { get; } = new(); }',
      says: 'has no setter',
    },
    'empty braces for a get-only member': {
      code: '_ = new C { M = new List<int> { } };\nclass C { public List<int> M { get; } = new(); }',
    },
    'a list with arguments for a get-only member': {
      code: '_ = new C { M = new List<int>(new int[1]) { 1 } };\nclass C { public List<int> M { get; } = new(); }',
    },
    'a struct for a get-only member': {
      code: `_ = new C { M = new P { X = 1 } };\nclass C { public P M { get; } }\n${POINT}`,
    },
    'a spread for a get-only member': {
      code: '_ = new C { M = [.. new int[1]] };\nclass C { public List<int> M { get; } = new(); }',
    },
    'brackets for a get-only member without Add': {
      code: '_ = new C { M = [1] };\nclass C { public IEnumerable<int> M { get; } = new List<int>(); }',
    },
    'brackets over several lines for a get-only member': {
      code: '_ = new C { M = [\n1\n] };\nclass C { public List<int> M { get; } = new(); }',
      becomes: 'M = {\n1\n} }',
    },
    'no space after the = of a get-only member': {
      code: '_ = new C { M = new List<int>{ 1 } };\nclass C { public List<int> M { get; } = new(); }',
      becomes: 'M = { 1 }',
    },
    'indexes for a get-only member': {
      code: '_ = new C { M = new() { [1] = 2 } };\nclass C { public Dictionary<int, int> M { get; } = new(); }',
      becomes: 'M = { [1] = 2 }',
    },
    'an init member of the object for a get-only member': {
      code: '_ = new C { M = new D { N = 1 } };\nclass C { public D M { get; } = new(); }\nclass D { public int N { get; init; } }',
    },
    'a property of a record for a get-only member': {
      code: '_ = new C { M = new() { N = 1 } };\nclass C { public D M { get; } = new(0); }\nrecord D(int N);',
    },
    'a member that only the new object has, for a get-only member': {
      code: '_ = new C { M = new D { N = 1 } };\nclass C { public object M { get; } = new(); }\nclass D { public int N; }',
    },
    'nested braces on an init member, for a get-only member': {
      code: '_ = new C { M = new D { L = { 1 } } };\nclass C { public D M { get; } = new(); }\nclass D { public List<int> L { get; init; } = new(); }',
      becomes: 'M = { L = { 1 } }',
    },
    'a list for a get-only member that holds an array': {
      code: '_ = new C { M = new List<int> { 1 } };\nclass C { public IList<int> M { get; } = new int[1]; }',
    },
    'a list for a get-only member that holds a read-only wrapper': {
      code: '_ = new C { M = new List<int> { 1 } };\nclass C { public IList<int> M { get; } = new List<int>().AsReadOnly(); }',
    },
    'one value for an Add that takes two': {
      code: '_ = new C { 1 };\nclass C : Stack<int> { public void Add(int a, int b) { } }',
      says: 'takes one value',
    },
    'three values for a dictionary': { code: '_ = new Dictionary<int, int> { { 1, 2, 3 } };', says: 'takes 3 values' },
    'keys and values beside a pair': { code: '_ = new Dictionary<int, int> { 1, { 2, 3 } };' },
    'creations that may be pairs': { code: '_ = new Dictionary<int, int> { new(1, 2), new(3, 4) };' },
    'tuples for a dictionary': { code: '_ = new Dictionary<int, int> { (1, 2), (3, 4) };' },
    'pairs that a method makes': {
      code: '_ = new Dictionary<int, int> { KeyValuePair.Create(1, 2), KeyValuePair.Create(3, 4) };',
    },
    'a key and a new value without their braces': {
      code: '_ = new Dictionary<int, object> { 1, new object() };',
      becomes: '{ { 1, new object() } }',
    },
    'elements for a settable queue, which a new one could not take either': {
      code: '_ = new C { M = { 1 } };\nclass C { public Queue<int> M = new(); }',
    },
    'a required member, where the constructor does not say that it sets it': {
      code: '_ = new C { M = { 1 } };\nclass C { public C() { M = new(); } public required List<int> M; }',
      becomes: 'M = new List<int> { 1 }',
    },
    'no common type, in braces of their own': { code: 'object[] a = new[] { { 1, "a" } };' },
    'bare braces for a class that may not be a collection': {
      code: 'C c = { 1 };\nclass C : Vendor { }',
      hidden: 'class Vendor { }',
    },
    'an immutable list from out of sight, for a get-only member': {
      code: '_ = new C { M = new() { 1 } };\nclass C { public ImmutableList<int> M { get; } = Vendor.All; }',
      hidden: 'class Vendor { public static System.Collections.Immutable.ImmutableList<int> All; }',
    },
    'elements for a get-only member that may not be a collection': {
      code: '_ = new C { M = new E { 1 } };\nclass C { public D M { get; } = new(); }\nclass D : Vendor { }\nclass E : D { }',
      hidden: 'class Vendor { }',
    },
    'elements for a settable array': {
      code: '_ = new C { M = { 1 } };\nclass C { public int[] M; }',
      becomes: 'M = new int[] { 1 }',
    },
    'a required member that holds a collection out of sight': {
      code: '_ = new C { M = { "a" } };\nclass C { public required HashSet<string> M = Vendor.Names(); }',
      hidden: 'class Vendor { public static System.Collections.Generic.HashSet<string> Names() => new(); }',
    },
    'an immutable array out of sight, which has no other class and no comparer': {
      code: '_ = new C { M = { 1 } };\nclass C { public ImmutableArray<int> M { get; set; } = Vendor.None(); }',
      hidden: 'class Vendor { public static System.Collections.Immutable.ImmutableArray<int> None() => []; }',
      becomes: 'M = [1]',
    },
    'an array out of sight, which has no other class and no comparer': {
      code: '_ = new C { M = { 1 } };\nclass C { public int[] M = Vendor.None(); }',
      hidden: 'class Vendor { public static int[] None() => []; }',
      becomes: 'M = new int[] { 1 }',
    },
    'brackets for a get-only member, with an element that braces would misread': {
      code: '_ = new C { Rows = [[1]] };\nclass C { public List<int[]> Rows { get; } = []; }',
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
    'a size that is a constant out of sight': {
      code: '_ = new int[Vendor.Size] { 1 };',
      hidden: 'class Vendor { public const int Size = 1; }',
    },
    'a size that is a constant of unknown value': {
      code: 'const int N = Vendor.Size; _ = new int[N] { 1 }; _ = new int[C.M] { 1 };\nclass C { public const int M = Vendor.Size; }',
      hidden: 'class Vendor { public const int Size = 1; }',
    },
    'bare braces for an alias of an array out of sight': {
      code: 'Row r = { 1 };',
      hidden: 'global using Row = int[];',
    },
    'a member in one build and elements in the other':
      '_ = new List<int> {\n#if A\nCapacity = 1,\n#else\n1,\n#endif\n};',
    'a member that each build sets once': '_ = new List<int> {\n#if A\nCapacity = 1,\n#else\nCapacity = 2,\n#endif\n};',
    'rows whose values differ in form': 'int[,] a = { { 1, -2 }, { 1 + 1, 3 } };',
    'a pair that is whole only in the build that is not read':
      '_ = new Dictionary<int, int> { {\n#if A\n1\n#else\n1, 2\n#endif\n} };',
    'braces for an alias that differs between builds':
      '#if A\nusing Row = int[];\n#else\nusing Row = long[];\n#endif\nRow row = { 1 };',
  },
});

it.each([
  ['a package, which needs no import', { 'App.csproj': projectFor({ packages: ['Vendor'] }) }, '', 0],
  ['what a file outside any project imports', { 'Other/App.csproj': projectFor({}) }, 'using Vendor.Sugar;', 0],
  [
    'no namespace that is only given an alias',
    { 'Other/App.csproj': projectFor({}) },
    'using Sugar = Vendor.Sugar;',
    1,
  ],
  ['no namespace of the repository', { 'Sugar.cs': 'namespace Shop.Sugar { class S { } }' }, 'using Shop.Sugar;', 1],
])('allows for an extension Add in %s', (_, others, using, count) => {
  const findings = findingsIn({ ...others, 'Program.cs': `${USINGS} ${using}\n_ = new Queue<int> { 1 };` });
  expect(findings.map(({ rule }) => rule)).toEqual(Array(count).fill('invalid-initializer'));
});

it('allows for an extension Add in files that could not be read', () => {
  const files = { 'Program.cs': '_ = new C { M = { 1 } };\nclass C { public int[] M = new int[1]; }' };
  const snapshot = { ...snapshotOf(files), isComplete: () => false };
  expect(new Analyzer(snapshot, { settings: DEFAULT_SETTINGS }).analyze({ path: 'Program.cs' }).findings).toEqual([]);
});

it('shows a creation from its `new`, not from the `=` above', () => {
  const code = `${USINGS} var a =\nnew int[2] { 1 };`;
  expect(findingsIn({ 'Program.cs': code })).toMatchObject([{ line: 2, endLine: 2 }]);
});

it.each([
  ['blames a change to the type in front of bare braces', 'List<int> a =\n{\n1,\n};', 1, 1],
  ['blames a change to a repeated member', '_ = new List<int> {\nCapacity = 1,\nCapacity = 2,\n};', 3, 1],
  ['spares a change to another entry of the same braces', '_ = new C {\nA = 1,\nB = 1,\nB = 2,\n};', 2, 0],
])('%s', (_, code, line, count) => {
  const text = `${USINGS} ${code}\nclass C { public int A, B; }`;
  const changes = { 'Program.cs': lineChanges(`@@ -${line} +${line} @@\n-// gone\n+${text.split('\n')[line - 1]}`) };
  expect(findingsIn({ 'Program.cs': text }, { changes })).toHaveLength(count);
});

it('shows the whole creation, from the line of its `=`', () => {
  const code = 'List<int> a =\n{\n1,\n};\n_ = new List<int>\n{\nCapacity = 1,\nCapacity = 2,\n};';
  expect(review({ 'Program.cs': USINGS + code }).findings).toMatchObject([
    { line: 1, endLine: 4 },
    { line: 5, endLine: 9 },
  ]);
});

it('leaves a member of the framework that has no setter to the compiler', () => {
  const code = '_ = new KeyValuePair<int, List<int>> { Value = new List<int> { 1 } };';
  expect(findingsIn({ 'Program.cs': `${USINGS}\n${code}` }, { rules: ['invalid-initializer'] })).toEqual([]);
});
