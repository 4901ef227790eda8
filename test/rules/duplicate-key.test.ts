import { expect, it } from 'vitest';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';
import { fixesOf, review, withFixes } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

const pairs = (type: string, a: string, b: string, rest = '') => ({
  code: `_ = new Dictionary<${type}, int> { { ${a}, 1 }, { ${b}, 2 } };\n${rest}`,
});
const different = (type: string, a: string, b: string, rest = '') => pairs(type, a, b, rest).code;
const MAP = 'Dictionary<string, int>';

const own = (add: string, entries = '{ "a", 1 }, { "a", 2 }', members = '') =>
  `_ = new C { ${entries} };\nclass C : IEnumerable { ${MAP} map = new(); Dictionary<int, string> back = new(); HashSet<string> keys = new(); ` +
  `public void Add(string k, int v) { ${add} } public IEnumerator GetEnumerator() => null; ${members} }`;
const TWO_WAY =
  'if (map.ContainsKey(k)) return; if (back.TryGetValue(v, out _)) { Console.Write(""); return; } map.Add(k, v); back.Add(v, k);';
const TWO_LISTS =
  'class Web { public const string Name = "n", Nick = "n"; } class Phone { public const string Name = "n"; }';
const SPECIALIZED = 'System.Collections.Specialized';

describeBugRule('duplicate-key', {
  usuallyPrints: 'threw ArgumentException',
  bugs: {
    'one string twice': { ...pairs('string', '"a"', '"a"'), says: 'throws `ArgumentException`' },
    'an escape and a verbatim string': pairs('string', '"a\\\\\\u0062"', '@"a\\b"'),
    'a raw string': pairs('string', '"""a"b"""', '"a\\"b"'),
    'a concatenation and an interpolation': pairs(
      'string',
      'K.P + "b"',
      '$"{K.P}b"',
      'class K { public const string P = "a"; }',
    ),
    'string.Empty': pairs('string', 'string.Empty', '""'),
    'binary, separators and suffixes': pairs('long', '0b1_0000', '16L'),
    'a shift and a sum': pairs('int', '1 << 4', '(10 + 6)'),
    'negative numbers': pairs('int', '-1', '~0'),
    'a character among numbers': pairs('int', "'a'", '97'),
    'characters spelled two ways': pairs('char', "'\\x41'", '(char)65'),
    'an integer among doubles': pairs('double', '1', '1.0'),
    'decimals of different scale': pairs('decimal', '1.0m', '1.00m'),
    booleans: pairs('bool', 'true', '!false'),
    'a nullable key': pairs('int?', '1', '0x1'),
    'boxed numbers of one type': pairs('object', '1', '0x1'),
    'a local constant': { code: `const string K = "a";\n${different('string', 'K', '"a"')}` },
    'enum members with one value': pairs('E', 'E.B', 'E.C', 'enum E { A = 4, B, C = A + 1 }'),
    'an enum member and a cast': pairs('E', 'E.A | E.B', '(E)3', 'enum E { A = 1, B = 2 }'),
    'a member of a framework enum': pairs('DayOfWeek', 'DayOfWeek.Monday', 'DayOfWeek.Monday'),
    'a type': pairs('Type', 'typeof(int)', 'typeof(Int32)'),
    'a tuple': pairs('(int, string)', '(1, "a")', '(0x1, "a")'),
    'a static read-only field': pairs(
      'Guid',
      'K.Id',
      'K.Id',
      'class K { public static readonly Guid Id = Guid.NewGuid(); }',
    ),
    'an ignore-case comparer with a capacity': {
      code: `${MAP} d = new(4, comparer: StringComparer.InvariantCultureIgnoreCase) { { "é", 1 }, { "É", 2 } };`,
      says: 'ignores case',
    },
    'an ignore-case comparer in a static field': {
      code: `_ = new ${MAP}(K.Names) { { "a", 1 }, { "A", 2 } };\nclass K { public static readonly IEqualityComparer<string> Names = StringComparer.OrdinalIgnoreCase; }`,
    },
    'the default comparer, written out': {
      code: `_ = new ${MAP}(EqualityComparer<string>.Default) { { "a", 1 }, { "a", 2 } };`,
    },
    'a copy of another dictionary': { code: `var d = new ${MAP}();\n_ = new ${MAP}(d) { { "a", 1 }, { "a", 2 } };` },
    'a Hashtable': { code: '_ = new Hashtable { { 1, 1 }, { 1, 2 } };' },
    'a sorted list': { code: '_ = new SortedList<int, int> { { 1, 1 }, { 1, 2 } };' },
    'a derived dictionary with a comparer': {
      code: `_ = new C { { "a", 1 }, { "A", 2 } };\nclass C : ${MAP} { public C() : base(StringComparer.OrdinalIgnoreCase) { } }`,
    },
    'nested braces': {
      code: `_ = new C { M = { { "a", 1 }, { "a", 2 } } };\nclass C { public I${MAP} M { get; } = new ${MAP}(); }`,
    },
    'a key that the member holds by default': {
      code: `_ = new C { M = { { "a", 1 } } };\nclass C { public ${MAP} M { get; } = new() { ["a"] = 0 }; }`,
    },
    'an extension Add that loses to the real one': pairs(
      'string',
      '"a"',
      '"a"',
      `static class E { public static void Add(this ${MAP} d, string k, string v) { } }`,
    ),
    'a repeat inside one #if arm': {
      code: `_ = new ${MAP} { { "a", 1 },\n#if A\n{ "a", 2 },\n#endif\n};`,
      symbols: ['A'],
    },
    'an overwritten index': {
      code: 'Console.Write(new System.Collections.Concurrent.ConcurrentDictionary<int, int> { [1] = 1, [1] = 2 }[1]);',
      says: 'overwrites',
      prints: '2',
    },
    'identical entries on one line': {
      code: `_ = new ${MAP} { { "a", 1 }, {"a",1}, { "a", 1 } };`,
      count: 2,
      becomes: '{ { "a", 1 } };',
    },
    'an identical entry beside a comment': {
      code: `_ = new ${MAP}\n{\n    { "a", 1 },\n    { "a", 1 }, // again\n    { "b", 1 },\n};`,
      becomes: '    { "a", 1 },\n    // again\n    { "b", 1 },',
    },
    'identical entries whose value has an effect': {
      code: `int n = 0; _ = new ${MAP} { { "a", n++ }, { "a", n++ } };`,
    },
    'an identical entry that undoes the one between': {
      code: `Console.Write(new ${MAP} { ["a"] = 1, ["a"] = 2, ["a"] = 1 }["a"]);`,
      count: 2,
      prints: '1',
    },
    'a set': {
      code: 'Console.Write(new SortedSet<string>(StringComparer.OrdinalIgnoreCase) { "a", "A" }.Count);',
      says: 'is dropped',
      prints: '1',
      becomes: '{ "a" }',
      thenPrints: '1',
    },
    'a value that a call gives, which may differ': {
      code: 'var n = 0;\n_ = new Dictionary<int, int> { { 1, Next() }, { 1, Next() } };\nint Next() => ++n;',
    },
    'a value that counts down': { code: 'var n = 0;\n_ = new Dictionary<int, int> { { 1, n-- }, { 1, n-- } };' },
    'the same variable as the value': {
      code: 'var n = 0;\n_ = new Dictionary<int, int> { { 1, n }, { 1, n } };',
      becomes: '{ { 1, n } }',
    },
    'the same nameof as the value': {
      code: '_ = new Dictionary<int, string> { { 1, nameof(args) }, { 1, nameof(args) } };',
      becomes: '{ { 1, nameof(args) } }',
    },
    'a first entry that only some builds have, so the repeat must stay': {
      code: '_ = new Dictionary<int, int> {\n#if A\n{ 1, 1 },\n#endif\n{ 1, 1 } };',
      symbols: ['A'],
    },
    'one key that the constructor adds too': {
      code: '_ = new C { { 1, 2 } };\nclass C : Dictionary<int, int> { public C() { Add(1, 1); } }',
    },
    'a repeat of the pair that was added first': {
      code: '_ = new Dictionary<int, int> { { 1, 1 }, { 1, 2 }, { 1, 2 } };',
      count: 2,
    },
    'a comment before the comma of the repeat': {
      code: 'Console.Write(new HashSet<int> { 1, 1 /* why */, 2 }.Count);',
      prints: '2',
    },
    'a comment before a repeat that is last': {
      code: 'Console.Write(new HashSet<int> { 1, /* why */ 1 }.Count);',
      prints: '1',
      becomes: '{ 1, /* why */ }',
      thenPrints: '1',
    },
    'a repeat that ends its line, above a comment': {
      code: 'Console.Write(new HashSet<int> {\n1, 1,\n// why\n2 }.Count);',
      prints: '2',
      becomes: '{\n1, \n// why',
      thenPrints: '2',
    },
    'a key that each build overwrites': {
      code: 'Console.Write(new Dictionary<int, int> { [1] = 1,\n#if A\n[1] = 2,\n#else\n[1] = 3,\n#endif\n}[1]);',
      prints: '3',
      count: 2,
    },
    "a test's dictionary": {
      code: `new T().M();\nclass FactAttribute : Attribute { }\nclass T { [Fact] public void M() { ${pairs('int', '1', '1').code} } }`,
    },
    'a set with equal constants of one type': {
      code: `Console.Write(new HashSet<string> { Web.Name, Web.Nick }.Count);\n${TWO_LISTS}`,
      prints: '1',
      becomes: '{ Web.Name }',
      thenPrints: '1',
    },
    'a set with a constant and its text': {
      code: `Console.Write(new HashSet<string> { Web.Name, "n" }.Count);\n${TWO_LISTS}`,
      prints: '1',
      becomes: '{ Web.Name }',
      thenPrints: '1',
    },
    'a set that unites two lists and repeats a constant of the second': {
      code: `Console.Write(new HashSet<string> { Web.Name, Phone.Name, Phone.Name }.Count);\n${TWO_LISTS}`,
      prints: '1',
      becomes: '{ Web.Name, Phone.Name }',
      thenPrints: '1',
    },
    'a dictionary with equal constants of two types': pairs('string', 'Web.Name', 'Phone.Name', TWO_LISTS),
    'a set in brackets': {
      code: 'HashSet<int> s = [1, .. new[] { 3 }, 0x1];',
      prints: '',
      becomes: '[1, .. new[] { 3 }]',
    },
    'an immutable set in brackets that are returned': {
      code: 'Console.Write(F().Count);\nImmutableHashSet<string> F() => ["a", "a", "b"];',
      prints: '2',
      becomes: '["a", "b"]',
      thenPrints: '2',
    },
    'a JsonObject': { code: '_ = new System.Text.Json.Nodes.JsonObject { ["a"] = 1, ["a"] = 2 };', prints: '' },
    'a StringDictionary, which ignores case': {
      code: `_ = new ${SPECIALIZED}.StringDictionary { { "a", "1" }, { "A", "2" } };`,
    },
    'a special dictionary behind a member': {
      code: `_ = new C { M = { { 1, 1 }, { 1, 2 } } };\nclass C { public ${SPECIALIZED}.ListDictionary M = new(); }`,
    },
    'a constant of the framework': pairs('TimeSpan', 'TimeSpan.Zero', 'TimeSpan.Zero'),
    'a local': { code: `var k = "a"; k += "b";\n${different('string', 'k', 'k')}` },
    'a parameter of a class type': { code: `F(new K());\nvoid F(K k) { ${different('K', 'k', 'k')} }\nclass K { }` },
    'a parameter of a primary constructor': {
      code: `_ = new C("a");\nclass C(string k) { object m = new ${MAP} { { k, 1 }, { k, 2 } }; }`,
    },
    'a static getter without a setter': pairs('K', 'K.A', 'K.A', 'record K { public static K A { get; } = new(); }'),
    'one generic type spelled two ways': pairs('Type', 'typeof(List<int>[])', 'typeof(List<Int32>[])'),
    'an Add that hands the key to a dictionary': { code: own('map.Add(k, v);'), says: 'its `Add` throws' },
    'an Add that hands the value to another': {
      code: own('map.Add(k, v); this.back.Add(v, k);', '{ "a", 1 }, { "b", 1 }'),
      says: 'The key `1`',
    },
    'an Add that tests for the key and throws': {
      code: own('if (map.ContainsKey(k)) throw new ArgumentException(); map.Add(k, v);'),
    },
    'an Add that drops a repeat': { code: own(TWO_WAY), says: 'drops this entry', prints: '' },
    'an Add that hands the key to a set': { code: own('keys.Add(k);'), prints: '' },
    'an Add that hands the key to its base class': {
      code: `_ = new C { { "a", 1, 1 }, { "a", 2, 2 } };\nclass C : ${MAP} { public void Add(string k, int a, int b) => Add(k, a + b); }`,
    },
    'an Add that hides that of its base class': {
      code: `_ = new C { { "a", 1 }, { "a", 2 } };\nclass C : ${MAP} { public new void Add(string k, int v) => base.Add(k, v + 1); }`,
    },
    'identical entries for an Add': {
      code: own('map.Add(k, v); back.Add(v, k);', '{ "a", 1 }, { "a", 1 }'),
      becomes: '{ { "a", 1 } }',
    },
    'a capacity that is a name, for keys of a class': {
      code: 'var n = 2; var k = new K(); _ = new Dictionary<K, K>(n) { { k, null }, { k, k } };\nclass K { }',
    },
    'an index of a derived dictionary with its own Add': {
      code: `_ = new C { ["a"] = 1, ["a"] = 2 };\nclass C : ${MAP} { public new void Add(string k, int v) { } }`,
      prints: '',
    },
  },
  quiet: {
    "a test's set": `new T().M();\nclass FactAttribute : Attribute { }\nclass T { [Fact] public void M() { _ = new HashSet<int> { 1, 1 }; } }`,
    'a set that unites two lists of constants': `_ = new HashSet<string> { Web.Name, Phone.Name };\n${TWO_LISTS}`,
    'a type and its open generic namesake': different('Type', 'typeof(R)', 'typeof(R<>)', 'class R { } class R<T> { }'),
    'a static of the framework that changes': '_ = new HashSet<DateTime> { DateTime.Now, DateTime.Now };',
    'a local that an entry changes': 'var k = 1;\n_ = new Dictionary<int, int> { { k, k++ }, { k, 0 } };',
    'a local that a function changes':
      'var k = 1;\n_ = new Dictionary<int, int> { { k, F() }, { k, 0 } };\nint F() => k++;',
    'a local with another name':
      'var k = 1; ref var r = ref k;\n_ = new Dictionary<int, int> { { k, r++ }, { k, 0 } };',
    'a reference to a local': 'var k = 1; ref int r = ref k;\n_ = new Dictionary<int, int> { { r, k++ }, { r, 0 } };',
    'a struct that its method changes':
      'var k = new S();\n_ = new Dictionary<S, int> { { k, k.Next() }, { k, 0 } };\nstruct S { int n; public int Next() => n++; }',
    'a parameter of a primary constructor that changes':
      '_ = new C(1);\nclass C(int k) { object m = new Dictionary<int, int> { { k, k++ }, { k, 2 } }; }',
    'a local that is converted to the key': `var k = "a";\n${different('K', 'k', 'k', 'class K { public static implicit operator K(string s) => new(); }')}`,
    'a constant of the framework that is converted': different(
      'K',
      'Guid.Empty',
      'Guid.Empty',
      'class K { public static implicit operator K(Guid s) => new(); }',
    ),
    'a special dictionary with a comparer': `_ = new ${SPECIALIZED}.ListDictionary(Comparer<object>.Create((a, b) => 1)) { { 1, 1 }, { 1, 2 } };`,
    'positions of an ordered dictionary': {
      code: `_ = new ${SPECIALIZED}.OrderedDictionary { [0] = 1, [0] = 2 };`,
      prints: 'threw ArgumentOutOfRangeException',
    },
    'a set that a builder makes':
      'C c = [1, 1];\n[System.Runtime.CompilerServices.CollectionBuilder(typeof(C), "Make")] class C : HashSet<int> { public static C Make(ReadOnlySpan<int> all) => new(); }',
    'an Add that has its base class remove the key': `_ = new C { { "a", 1 }, { "a", 2 } };\nclass C : ${MAP} { public new void Add(string k, int v) { Remove(k); base.Add(k, v); } }`,
    'an Add that the object overrides':
      `_ = new H { M = { { "a", 1 }, { "a", 2 } } };\nclass H { public C M = new D(); }\nclass D : C { public override void Add(string k, int v) { } }\n` +
      `class C : IEnumerable { ${MAP} map = new(); public virtual void Add(string k, int v) => map.Add(k, v); public IEnumerator GetEnumerator() => null; }`,
    'an Add that overwrites': own('map[k] = v;'),
    'an Add that changes the key': own('k += v; map.Add(k, v);'),
    'an Add that removes the key first': own('map.Remove(k); map.Add(k, v);'),
    'an Add that calls a method': own('Trim(); map.Add(k, v);', undefined, 'void Trim() => map.Clear();'),
    'an Add that may return first': own('if (v > 1) return; map.Add(k, v);'),
    'an Add that gathers repeats': own('if (map.ContainsKey(k)) { back.Add(v, k); return; } map.Add(k, v);'),
    'an Add that keeps a set beside the entries': own('keys.Add(k); Console.Write("");'),
    'an Add whose dictionary has an unknown comparer': own(
      'map.Add(k, v);',
      undefined,
      'public C() { map = new(EqualityComparer<string>.Create((a, b) => false, a => 0)); }',
    ),
    'another Add in between': own(
      'map.Add(k, v);',
      '{ "a", 1 }, 0, { "a", 2 }',
      'public void Add(int n) => map.Clear();',
    ),
    'a key whose first entry was dropped for its value': own(TWO_WAY, '{ "a", 1 }, { "b", 1 }, { "b", 2 }'),
    'a key whose first entry may have been dropped': own(TWO_WAY, '{ "a", 1 }, { "b", int.Parse("1") }, { "b", 2 }'),
    'a character and a number that are boxed': different('object', "'a'", '97'),
    'members of two enums that are boxed': different('object', 'E.A', 'F.A', 'enum E { A } enum F { A }'),
    'an enum member and a number that are boxed': different('object', 'E.A', '0', 'enum E { A }'),
    'a float and a double': different('double', '0.1f', '0.1'),
    'long decimals': different('decimal', '1.0000000000000000001m', '1.0000000000000000002m'),
    'constants of one name in two types': different(
      'int',
      'K<int>.Id',
      'K<long>.Id',
      'class K<T> { public static readonly int Id = typeof(T).Name.Length + (typeof(T) == typeof(int) ? 1 : 0); }',
    ),
    'a key type that converts from text': different(
      'K',
      '"a"',
      '"a"',
      'class K { public static implicit operator K(string s) => new(); }',
    ),
    'new objects': different('object', 'new object()', 'new object()'),
    'a static field that a value changes':
      '_ = new Dictionary<int, int> { { K.N, K.N++ }, { K.N, 0 } };\nclass K { public static int N; }',
    'a read-only struct that is boxed twice and never equal': different(
      'object',
      'K.S',
      'K.S',
      'class K { public static readonly S S; } struct S { public override bool Equals(object o) => false; public override int GetHashCode() => 0; }',
    ),
    'enum values that #if shifts': {
      code: different('E', 'E.B', '(E)0', 'enum E {\n#if A\nA,\n#endif\nB }'),
      symbols: ['A'],
    },
    'a derived dictionary with its own Add': `_ = new C { { "a", 1 }, { "a", 2 } };\nclass C : ${MAP} { public new void Add(string k, int v) => this[k] = v; }`,
    'a derived dictionary with its own indexer': `_ = new C { ["a"] = 1, ["a"] = 2 };\nclass C : ${MAP} { public new int this[string k] { set => base[k] = this.GetValueOrDefault(k) + value; } }`,
    'a default that an index replaces': `_ = new C { M = { ["a"] = 1 } };\nclass C { public ${MAP} M { get; } = new() { ["a"] = 0 }; }`,
    'a default that the constructor removes': `_ = new C { M = { { "a", 1 } } };\nclass C { public ${MAP} M { get; } = new() { ["a"] = 0 }; public C() { M.Remove("a"); } }`,
    'separate #if blocks': `_ = new ${MAP} {\n#if A\n{ "a", 1 },\n#endif\n#if !A\n{ "a", 2 },\n#endif\n};`,
    'a reference comparer':
      '_ = new Dictionary<object, int>(ReferenceEqualityComparer.Instance) { { 1, 1 }, { 1, 2 } };',
    'repeated values': `_ = new ${MAP} { { "a", 1 }, { "b", 1 } };`,
    'a list in brackets': 'List<int> l = [1, 1]; int[] a = [1, 1];',
    'an extension Add that takes the pair':
      '_ = new Dictionary<int, List<int>> { { 1, 1 }, { 1, 2 } };\nstatic class E { public static void Add(this Dictionary<int, List<int>> d, int key, int value) { } }',
    'a list behind a member': '_ = new C { M = { 1, 1 } };\nclass C { public List<int> M = new(); }',
    'an element that the constructor of a set adds too':
      '_ = new C { 1 };\nclass C : HashSet<int> { public C() { Add(1); } }',
    'nested braces that fill the value of a key': '_ = new Dictionary<int, List<int>> { [1] = new(), [1] = { 2 } };',
    'an indexer with two keys': `_ = new C { ["a", 1] = 1, ["a", 2] = 2 };\nclass C : ${MAP} { public int this[string k, int n] { set { } } }`,
    'brackets for a set with its own Add':
      'C c = [1, 1];\nclass C : HashSet<int> { public new void Add(int n) => base.Add(n + Count); }',
    'an Add of the repository in opposite #if arms': own(
      'map.Add(k, v);',
      '\n#if A\n{ "a", 1 },\n#else\n{ "a", 2 },\n#endif\n',
    ),
    'an Add that loses to an extension': `${own('map.Add(k, v);', '{ "a", "b" }, { "a", "c" }')}\nstatic class E { public static void Add(this C c, string k, string v) { } }`,
    'an Add that may lose to one out of sight': {
      code: own('map.Add(k, v);', '{ "a", Vendor.N }, { "a", Vendor.N }').replace('C : ', 'C : Vendor, '),
      hidden: 'class Vendor { public static long N; public void Add(string k, long v) { } }',
    },
    'an Add that may lose to an overload': {
      code: own('map.Add(k, v);', '{ "a", Vendor.N }, { "a", Vendor.N }', 'public void Add(string k, long v) { }'),
      hidden: 'class Vendor { public static long N; }',
    },
    'an Add that hands the key to a list': own('list.Add(k);', undefined, 'List<string> list = new();'),
    'an Add that converts the key': own(
      'other.Add(k, v);',
      undefined,
      'Dictionary<K, int> other = new(); class K { public static implicit operator K(string s) => new(); }',
    ),
    'an Add that hands on another key': own('back.Add(back.Count, k);'),
    'an Add that names its arguments': own('back.Add(value: k, key: v);'),
    'an Add that stores only in some builds': own('\n#if A\nmap.Add(k, v);\n#endif\n'),
    'an Add whose guard is on another collection': own(
      'if (back.ContainsKey(v)) return; map.Add(k, v);',
      '{ "a", 1 }, { "a", 2 }',
      'public C() => back[2] = "";',
    ),
    'an Add whose guard has an else': own('if (map.ContainsKey(k)) return; else if (v == 1) return; map.Add(k, v);'),
    'an Add that tests for the key after storing': own('keys.Add(k); if (keys.Contains(k)) return;'),
    'an Add that removes the key when it is there': own('if (map.ContainsKey(k)) map.Remove(k); map.Add(k, v);'),
    'an Add that keeps a repeat before it returns': own(
      'if (map.ContainsKey(k)) { Spare.Keep(k); return; } map.Add(k, v);',
      undefined,
      'class Spare { public static void Keep(string k) { } }',
    ),
    'an Add that tells its caller of a repeat': own(
      'if (map.ContainsKey(k)) return false; map.Add(k, v); return true;',
    ).replace('void Add', 'bool Add'),
    'an Add whose dictionary is new each time': own('Fresh.Add(k, v);', undefined, `${MAP} Fresh => new();`),
    'an Add whose dictionary has its own Add': own(
      'kind.Add(k, v);',
      undefined,
      `Kind kind = new(); class Kind : ${MAP} { public new void Add(string k, int v) { } }`,
    ),
    'an Add that hands the pair to an extension': `${own('map.Add(k, "");')}\nstatic class E { public static void Add(this ${MAP} d, string k, string v) { } }`,
    'an Add that hands itself to other code': own(
      'reset(this); map.Add(k, v);',
      undefined,
      'Action<C> reset = c => c.map.Clear();',
    ),
    'an Add that has its base class clear itself': `_ = new C { { "a", 1 }, { "a", 2 } };\nclass C : ${MAP} { public new void Add(string k, int v) { base.Clear(); base.Add(k, v); } }`,
    'a key whose first entry some builds drop': own(TWO_WAY, '\n#if A\n{ "a", 1 },\n#endif\n{ "b", 1 }, { "b", 2 }'),
    'an Add that takes any number of keys':
      '_ = new C { "a", "a" };\nclass C : IEnumerable { HashSet<string[]> keys = new(); public void Add(params string[] k) => keys.Add(k); public IEnumerator GetEnumerator() => null; }',
    'an Add that does more than write a message': own(
      'if (map.ContainsKey(k)) { if (v > 0) back[v] = k; return; } map.Add(k, v);',
    ),
  },
});

it.each([
  ['HashSet<int> { 1, 2, 3, 1, 2, 3 }', /^3 entries here repeat .* `1` .* dropped[^`]*$/],
  [
    'Dictionary<int, int> { { 1, 1 }, { 1, 2 }, { 1, 3 }, { 1, 4 } }',
    /^3 entries here repeat .* throws `ArgumentException`\.$/,
  ],
])('tells of many repeats in a %s at once, with what they do there', (creation, message) => {
  const { findings } = review({ 'Program.cs': `${USINGS}\n_ = new ${creation};` });
  expect(findings.map((finding) => finding.message)).toEqual([expect.stringMatching(message)]);
});

it.each([
  ['in the middle', '1 2 3 1 2 4'],
  ['at the end', '1 2 3 4 1 2'],
])('removes both of two neighbouring repeats %s of a set over many lines', async (_, elements) => {
  const set = `var set = new HashSet<int>\n{\n    ${elements.replaceAll(' ', ',\n    ')}\n};`;
  const files = { 'Program.cs': `${USINGS}\n${set}\nConsole.Write(string.Concat(set));` };
  const repaired = withFixes(files, fixesOf(findingsIn(files)));
  expect(repaired['Program.cs']).toContain('{\n    1,\n    2,\n    3,\n    4\n};');
  if (hasDotnet) expect((await compileAndRun(repaired)).output).toBe('1234');
});
