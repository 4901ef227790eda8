// Each guard against code out of sight, beside the nearest code that it must leave alone.
// test/generated/packages.test.ts holds the same kinds of code against the compiler.

import { describe, expect, test } from 'vitest';
import type { Files } from '../support/compiler.js';
import { USINGS } from '../support/prelude.js';
import { projectFor } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

interface Setting {
  /** `Vendor.Toolkit` by default. */
  packages?: string[];
  language?: number;
  nullable?: boolean;
  files?: Files;
}

function findingsOf(rule: string, code: string, { packages = ['Vendor.Toolkit'], files, ...options }: Setting = {}) {
  const project = projectFor({ packages, ...options }).replace(
    '"Shouldly" Version="1.0.0"',
    '"Shouldly" Version="4.3.0"',
  );
  const all = { 'App.csproj': project, 'A.cs': USINGS + code, ...files };
  return findingsIn(all, { rules: [rule] }).filter(({ path }) => path === 'A.cs');
}

/** In the code, `«a→b»` marks the difference: with `a` the rule speaks, and with `b` it is quiet. */
function testGuards(
  rule: string,
  cases: Record<string, string | [code: string, setting: Setting, whenQuiet?: Setting]>,
) {
  describe(`${rule} is quiet for`, () => {
    test.each(Object.entries(cases))('%s', (_, given) => {
      const [code, setting, whenQuiet = setting] = typeof given === 'string' ? [given] : given;
      const side = (which: string) => code.replace(/«(.*?)→(.*?)»/gs, which);
      expect(findingsOf(rule, side('$1'), setting)).not.toEqual([]);
      expect(findingsOf(rule, side('$2'), whenQuiet)).toEqual([]);
    });
  });
}

const VENDOR = '«→using Vendor;»';
const NONE = { packages: [] };
const NOTIFYING = { packages: ['Fody', 'PropertyChanged.Fody'] };
const ITEM = 'class Item { public int[] Codes; public bool Ok; }';
const HAS_ARRAY = 'new Item { Codes = new[] { 1 } }.Ok';
const inMethod = (code: string, members = '') =>
  `class C { ${members} void M(List<int> all, int n, string text) { ${code} } } ${ITEM}`;

testGuards('use-collection-expression', {
  'a method that cannot be resolved': inMethod(`all.«Any→ShouldAllBe»(i => ${HAS_ARRAY});`),
  'a static method that the type lacks': inMethod(`Enumerable.«Any→ShouldAllBe»(all, i => ${HAS_ARRAY});`),
  'a method after a chain of LINQ': inMethod(`all.Concat(all).«Any→ShouldAllBe»(i => ${HAS_ARRAY});`),
  "a described package's method that takes a tree": [
    `using Shouldly; ${inMethod(`all.«Any→ShouldAllBe»(i => ${HAS_ARRAY});`)}`,
    { packages: ['Shouldly'] },
  ],
  'an import that may compete with LINQ': VENDOR + inMethod(`all.Any(i => ${HAS_ARRAY});`),
  'a static import that may': `«→using static Vendor.Sugar;» ${inMethod(`all.Any(i => ${HAS_ARRAY});`)}`,
  'a namespace that a package shares': `namespace «Shop→Vendor.Shop»; ${inMethod(`all.Any(i => ${HAS_ARRAY});`)}`,
  'an import that may compete with an extension in sight': `${VENDOR} ${inMethod(`all.Each(i => ${HAS_ARRAY});`)}
    static class E { public static void Each(this List<int> all, Func<int, bool> run) { } }`,
  'an extension method, but not an instance method that applies': `using Vendor; ${inMethod(`all.«RemoveAll→Any»(i => ${HAS_ARRAY});`)}`,
  'a lambda, unless it holds what no tree can': `using Vendor; ${inMethod(`all.Check(i => ${HAS_ARRAY} && text is «null→string»);`)}`,
  'a lambda, unless it assigns': `using Vendor; ${inMethod(`all.Check(i => «n = →»Take(${HAS_ARRAY}));`)}`,
  'an element that may go to an extension Add': inMethod('List<int> l = new List<int> { «n→Source.Numbers» };'),
  'an argument beside one that may not fit': `using Vendor; ${inMethod(
    'this.Take(new[] { 1 }, «n→Source.Name»);',
    'void Take(int[] a, long b) { }',
  )}`,
  'an argument beside one that does not fit': inMethod(
    'this.Take(new[] { 1 }, «n→all»);',
    'void Take(int[] a, int b) { }',
  ),
  'an overload that a generator may add': [
    'partial class C { void Take(int[] a) { } void M() => Take(new[] { 1 }); }',
    NONE,
    {},
  ],
  "a generator, but not one of .NET's": `partial class C {
    [«GeneratedRegex("a")→Generate»] partial void R(); void Take(int[] a) { } void M() => Take(new[] { 1 }); }`,
  'a List that a nearer import may hide': `«using Vendor;→» namespace Shop { ${VENDOR} ${inMethod('List<int> l = new List<int> { 1 };')} }`,
});

testGuards('use-target-typed-new', {
  'a pair whose key may go to an extension Add': inMethod(
    '_ = new Dictionary<int, Item> { { «n→Source.Key», new Item() } };',
  ),
});

testGuards('use-object-initializer', {
  'a setter that may tell the compiler that another member is not null': [
    inMethod('var a = new Account(); a.Url = "x"; _ = a.«Url→Host».Length;'),
    { nullable: true },
  ],
});

testGuards('use-collection-initializer', {
  'an Add that only a package can have': inMethod('var l = new «List→Queue»<int>(); l.Add(1);'),
  'a key that may be an Index': [
    inMethod('var l = new «Dictionary<int, int>→List<int>»(); l[Source.Last] = 1;'),
    { language: 12 },
  ],
});

testGuards('temporary-collection', {
  'a type that may be obsolete, and would be named once more': inMethod('_ = new« Relic→»[] { new Relic() }.ToList();'),
  'a ToList that a package may have': VENDOR + inMethod('_ = new[] { 1 }.ToList();'),
});

testGuards('constant-array-in-loop', {
  'a Contains that a package may have': VENDOR + inMethod('while (new[] { 1, 2 }.Contains(n)) n++;'),
  'a Trim that only a package can have': `using Vendor; ${inMethod(`\nwhile (n > 0) text = text.Trim(new[] { «'a'→"a"» });`)}`,
});

const PAIR = 'class P { public P() { } public P(object a) { A = a; } public object A { get; set; } }';

testGuards('prefer-constructor', {
  'a result that may be dynamic': `${inMethod('_ = new P { A = all.«Max→Query»() };')} ${PAIR}`,
  'a dynamic value on the way': `${inMethod('_ = new P { A = all.Select(i => «i→Source.Row»).Max() };')} ${PAIR}`,
  'a weaver': [`${inMethod('_ = new P { A = n };')} ${PAIR}`, {}, { packages: ['NullGuard.Fody'] }],
});

const page = (members: string, store = 'page.Rows = new int[0];', header = 'class Page') =>
  `${header} { ${members} } class C { void M(Page page) { ${store} } }`;
const SETTER = 'set { «→if (rows != value)» rows = value; }';
const AUTO = 'public int[] Rows { get; set; }';

testGuards('empty-array', {
  'a type that may be obsolete, and would be named once more': [inMethod('«int→Relic»[] a = { };'), { language: 11 }],
  'a setter that compares': page(`int[] rows; public int[] Rows { ${SETTER} }`),
  'an entry for it': page(`int[] rows; public int[] Rows { ${SETTER} }`, '_ = new Page { Rows = new int[0] };'),
  'an indexer that compares': page(`int[] rows; public int[] this[int i] { ${SETTER} }`, 'page[1] = new int[0];'),
  'an implementation that compares': page(
    'int[] Rows { set; }',
    undefined,
    `class Grid : Page { int[] rows; public int[] Rows { ${SETTER} } } interface Page`,
  ),
  'an implementation of a method that compares': page(
    'void Show(int[] given);',
    'page.Show(new int[0]);',
    'class Grid : Page { int[] rows; public void Show(int[] a) { «→if (rows != a)» rows = a; } } interface Page',
  ),
  'a setter that hands it to a package': page(
    'int[] rows; public int[] Rows { set => «rows = value→Tool.Set(ref rows, value)»; }',
  ),
  'the first value of a `field` that is compared': page(
    'public int[] Rows { get; set { «→if (!field.Equals(value))» field = value; } } = new int[0];',
    '',
  ),
  "a package's setter": page(AUTO, '«page→Source.Grid».Rows = new int[0];'),
  "a package's setter in an initializer": page(AUTO, '_ = new «Page→Grid» { Rows = new int[0] };'),
  "a package's method": page('', '«Console.Write→Source.Update»(new int[0]);'),
  "a package's extension method": page('', 'var rows = new int[0]; rows.«Any→Track»();'),
  'a delegate': page('public Action<int[]> Run;', '«Console.Write→page.Run»(new int[0]);'),
  'a generated setter': page('«public int[] Rows;→»', undefined, 'partial class Page'),
  'a partial property': page('public «→partial» int[] Rows { get; set; }', undefined, 'partial class Page'),
  'the first value of a generated property': page(
    '«→[ObservableProperty]» int[] rows = new int[0];',
    '',
    'partial class Page',
  ),
  'a woven setter': [page(AUTO, undefined, 'class Page «→: System.ComponentModel.INotifyPropertyChanged»'), NOTIFYING],
  'a weaver that only its settings name': [page(AUTO), {}, { files: { 'FodyWeavers.xml': '<Weavers />' } }],
  'a weaver, unless it leaves members alone': [page(AUTO), { packages: ['Costura.Fody'] }, { packages: ['PostSharp'] }],
  'a patcher, unless it only runs with the program': [
    page(AUTO),
    { packages: ['MonoMod.RuntimeDetour'] },
    { packages: ['MonoMod'] },
  ],
  'a result that a view model in another file stores': [
    'class Search { public static int[] «Count→Find»() => new int[0]; }',
    { files: { 'B.cs': 'partial class Vm { [ObservableProperty] int[] hits; void M() { Hits = Search.Find(); } }' } },
  ],
  'a result that it stores past a comment': [
    'class Search { public static int[] «Count→Find»() => new int[0]; }',
    { files: { 'B.cs': 'partial class V { [ObservableProperty] int[] a; void M() { A = /* ; */ Search.Find(); } }' } },
  ],
});

describe('a type that a fix names', () => {
  const EMPTY = 'object M() => Console.ReadLine() + new int[0].Length;';
  const IN_CLASS = `class C { ${EMPTY} }`;
  const USE = 'class D { int M(int[] a) => Array.IndexOf(a, 1); }';
  test.each<[string, string, string, Files?]>([
    ['is short where all imports are known', IN_CLASS, ' Array'],
    ['has its namespace beside an unknown import', `using Vendor; ${IN_CLASS}`, ' System.Array'],
    ['is short where the file uses it beside that import', `using Vendor; ${IN_CLASS} ${USE}`, ' Array'],
    [
      'is short where another file does',
      `using Vendor; ${IN_CLASS}`,
      ' Array',
      { 'B.cs': `using System; using Vendor; ${USE}` },
    ],
    [
      'learns nothing from a file without the import',
      `using Vendor; ${IN_CLASS}`,
      ' System.Array',
      { 'B.cs': `using System; /* Vendor */ ${USE}` },
    ],
    [
      'learns nothing from a variable',
      `using Vendor; ${IN_CLASS} class D { int M(int[] Array) => Array.Length; }`,
      ' System.Array',
    ],
    ['starts at the root in a shared namespace', `namespace Vendor.Shop; ${IN_CLASS}`, ' global::System.Array'],
    ['starts at the root below an unknown base class', `class C : Vendor.Actor { ${EMPTY} }`, ' global::System.Array'],
    [
      'is short where that class uses it',
      `class C : Vendor.Actor { ${EMPTY} void N(int[] a) => Array.Sort(a); }`,
      ' Array',
    ],
  ])('%s', (_, code, name, files) => {
    const [finding] = findingsOf('empty-array', code, { files });
    expect(finding.fix?.text).toContain(`+${name}.Empty<int>()`);
  });
});

testGuards('duplicate-key', {
  'values that an extension Add may gather': inMethod(
    '_ = new Dictionary<int, «int→List<int>»> { { 1, Source.A }, { 1, Source.B } };',
  ),
  'a Dictionary that a nearer import may hide': `namespace Shop { ${VENDOR} ${inMethod('_ = new Dictionary<int, int> { { 1, 1 }, { 1, 2 } };')} }`,
});

const LIST = 'public List<int> Items { get; set; }';
const form = (declaration: string, entries = 'Items = { 1 }') =>
  `${declaration} class C { object M(List<int> more) => new Form { ${entries} }; }`;

testGuards('nested-initializer-on-null', {
  'a hook that a woven setter calls': [
    form(`[Notify] class Form { ${LIST} public int Size { get; set; } }`, '«→Size = 1,» Items = { 1 }'),
    NOTIFYING,
  ],
  'a weaver that may rewrite anything': [form(`class Form { ${LIST} }`), NOTIFYING, { packages: ['Realm'] }],
  'a generated constructor that would fit better': form(
    `partial class Form { ${LIST} public Form(«→int size = 0») { } }`,
  ),
  'an element that only an extension Add takes': form(`class Form { ${LIST} }`, 'Items = { «1→more» }'),
});

testGuards('unfilled-element', {
  'a hook that a generated setter calls': `partial class C {
    Item[] all; void M() { all = new Item[1]; «→Size = 1;» all[0].Ok = true; } void OnSizeChanged() => all[0] = new Item(); } ${ITEM}`,
});

describe('a message in a .proto file', () => {
  const code = 'using Contracts; namespace MyShop.V1 { class C { object M() => new Order { Lines = { 1 } }; } }';
  const order = (namespace: string) =>
    `namespace ${namespace} { class Order { public List<int> Lines { get; set; } } }`;
  const bugsBeside = (proto: string, more = '') =>
    findingsOf('nested-initializer-on-null', code + order('Contracts') + more, { files: { 'shop.proto': proto } });

  test.each([
    ['option csharp_namespace = "MyShop.V1"; package other; message Order { }', 0],
    ['package my_shop.v1;\nmessage Order\n{ }', 0],
    ['package my_shop; message Order { }', 0],
    ['message Order { }', 0],
    ['package other; message Order { }', 1],
    ['package my_shop.v1; message Orders { } // message Order { }', 1],
  ])('hides an imported class only by its name and namespace: %j', (proto, count) => {
    expect(bugsBeside(proto)).toHaveLength(count);
  });

  test('hides no class that is written in the same namespace', () => {
    expect(bugsBeside('package my_shop.v1; message Order { }', order('MyShop.V1'))).toHaveLength(1);
  });
});
