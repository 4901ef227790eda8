import { describe, expect, it } from 'vitest';
import { groupsOf } from '../../src/review/drafts.js';
import { BUG_RULES } from '../../src/rules/bugs/index.js';
import { findingsOnChange, sidesOf } from '../support/changed-code.js';
import { compileAndRun, hasDotnet, type Files } from '../support/compiler.js';
import { fixesOf, projectFor, review, reviewChange, withFixes } from '../support/review.js';

const rules = BUG_RULES.filter(({ isOptional }) => !isOptional).map(({ id }) => id);
const using = (code: string) => `class Use { object M() => ${code}; }`;
const NESTS = using('new Order { Lines = { 1 } }');
const TABLE = using('new Dictionary<int, int> { { Codes.Get, 1 }, { Codes.Put, 2 } }');

describe('a bug in untouched code is reported on the line that caused it:', () => {
  it.each([
    [
      'a getter that becomes a copy',
      NESTS,
      'nested-initializer-lost',
      'public List<int> Lines => new(lines);',
      `class Order {
        readonly List<int> lines = [];
        -public List<int> Lines => lines;
        +public List<int> Lines => new(lines);
      }`,
    ],
    [
      'a backing field that becomes static',
      NESTS,
      'nested-initializer-on-shared',
      'static readonly List<int> lines = [];',
      `class Order {
        -readonly List<int> lines = [];
        +static readonly List<int> lines = [];
        public List<int> Lines => lines;
      }`,
    ],
    [
      'a new constructor, among other new members',
      NESTS,
      'nested-initializer-on-null',
      'public Order() { }',
      `class Order {
        +public int Early;
        public List<int> Lines { get; set; }
        public Order(int room = 0) { Lines = new(room); }
        +public int Late;
        +public Order() { }
      }`,
    ],
    [
      'a member that hides the inherited one',
      NESTS,
      'nested-initializer-on-null',
      'public new List<int> Lines;',
      `class Base { public List<int> Lines = []; }
      class Order : Base {
        +public new List<int> Lines;
      }`,
    ],
    [
      'a new default that has the key',
      using('new Order { Lines = { { 1, 1 } } }'),
      'duplicate-key',
      '{ 1, 0 },',
      `class Order { public Dictionary<int, int> Lines = new() {
        +{ 1, 0 },
      }; }`,
    ],
    [
      'a constant that now equals another',
      TABLE,
      'duplicate-key',
      'public const int Put = 1;',
      `class Codes {
        public const int Get = 1;
        -public const int Put = 2;
        +public const int Other = 9;
        +public const int Put = 1;
      }`,
    ],
    [
      'a constant that a key is made from',
      TABLE,
      'duplicate-key',
      'const int First = 0;',
      `class Codes {
        -const int First = 1;
        +const int First = 0;
        public const int Get = 1;
        public const int Put = First + 1;
      }`,
    ],
    [
      'an enum value that pushes a later one along',
      using('new HashSet<E> { E.B, E.C }'),
      'duplicate-key',
      'New,',
      `enum E { A,
        +New,
        B, C = 2 }`,
    ],
    [
      'a class in place of a struct',
      'class Use { void M() { var all = new Seat[2]; all[0].Row = 1; } }',
      'unfilled-element',
      'class Seat',
      `-struct Seat
      +class Seat
      { public int Row; }`,
    ],
    [
      'the earlier of two keys',
      '',
      'duplicate-key',
      '{ "a", 0 },',
      `class T { object all = new Dictionary<string, int> {
        +{ "a", 0 },
        { "b", 1 },
        { "a", 2 },
      }; }`,
    ],
    [
      'a comparer',
      '',
      'duplicate-key',
      '(StringComparer.OrdinalIgnoreCase)',
      `class T { object all = new Dictionary<string, int>
        +(StringComparer.OrdinalIgnoreCase)
        { { "a", 1 },
        { "A", 2 } }; }`,
    ],
    [
      'a constant that becomes a static below its use',
      '',
      'static-initializer-order',
      'static readonly int Size = 5;',
      `class T {
        static int[] All = { Size };
        int other;
        -const int Size = 5;
        +static readonly int Size = 5;
      }`,
    ],
  ])('%s', async (_, use, rule, code, changed) => {
    const findings = await findingsOnChange({ 'Use.cs': use, 'A.cs': changed }, { rules });
    expect(findings).toMatchObject([{ rule, path: 'A.cs', code, evidence: [{ path: use ? 'Use.cs' : 'A.cs' }] }]);
  });

  it('a setter that is taken away', async () => {
    const changed =
      'class Order {\n-public List<int> Lines { get; set; } = [];\n+public List<int> Lines { get; } = [];\n}';
    const files = { 'Use.cs': using('new Order { Lines = new List<int> { 1 } }'), 'A.cs': changed };
    expect(await findingsOnChange(files, { rules, breaksBuild: true })).toMatchObject([
      { rule: 'invalid-initializer', line: 2, fix: null },
    ]);
  });

  it('in the file that is to blame, where another changes too', async () => {
    const files = {
      'Use.cs': NESTS,
      'A.cs': 'partial class Order {\npublic List<int> Lines;\n-int a = 1;\n+int a = 2;\n}',
      'B.cs': 'partial class Order {\n-public Order() { Lines = []; }\n}',
    };
    expect(await findingsOnChange(files, { rules })).toMatchObject([{ path: 'B.cs' }]);
  });

  it('or on the initializer itself, where the cause is a deleted file', async () => {
    const files = {
      'Use.cs': NESTS,
      'A.cs': 'partial class Order { public List<int> Lines; } partial class Order { }',
      'B.cs': '-partial class Order { public Order() { Lines = []; } }',
    };
    expect(await findingsOnChange(files, { rules })).toMatchObject([{ path: 'Use.cs', fix: null }]);
  });
});

it('does not report a bug that was there before, near the change or far from it', async () => {
  const changed = `class Order {
    -public List<int> Lines { get; set; }
    +public List<int> Lines { get; init; }
    object all = new Dictionary<int, int> { { 1, 1 },
    +{ 2, 2 },
    { 1, 3 } };
  }`;
  expect(await findingsOnChange({ 'Use.cs': NESTS, 'A.cs': changed }, { rules })).toEqual([]);
});

describe('where a project is renamed, and the diff shows only some of its files as moved', () => {
  const use = (name: string) => `using ${name};\n${NESTS}\n`;
  const order = (name: string, value: string) =>
    `namespace ${name};\nclass Order : Base {\npublic System.Collections.Generic.List<int> Lines { get; set; }${value}\n}\n`;
  const findingsAfter = (oldValue: string) => {
    const head = {
      'Store/Store.csproj': projectFor({}),
      'Store/Base.cs': 'class Base { }',
      'Store/Use.cs': use('Store'),
    };
    const base = { ...head, 'Store/Use.cs': use('Shop'), 'Shop/Order.cs': order('Shop', oldValue) };
    return reviewChange(base, { ...head, 'Store/Order.cs': order('Store', '') }, { rules }).findings;
  };

  it('an old bug is not blamed on the change', () => expect(findingsAfter('')).toEqual([]));
  it('a new one is', () => expect(findingsAfter(' = [];')).toMatchObject([{ rule: 'nested-initializer-on-null' }]));
});

describe('a declaration is given a value only where that ends the crash', () => {
  const BUYER = 'class Buyer { public List<int> Tags { get; set; } public List<int> Marks { get; } = []; }';
  const changeFor = (member: string, order: string, path = 'Use.cs') => {
    const use = `class Use { public static Order Make() => new Order { Buyer = { ${member} = { 7 } } }; }`;
    const main = `class Entry { static void Main() => Console.Write(Use.Make().Buyer.${member}[0]); }`;
    const files = path === 'A.cs' ? { 'A.cs': `${order}\n${use}` } : { 'A.cs': order, 'Use.cs': use };
    return { ...files, 'Buyer.cs': BUYER, 'Main.cs': main };
  };
  const expectToPrint = async (files: Files, text: string) => {
    if (hasDotnet) expect((await compileAndRun(files)).output).toBe(text);
  };

  it.each(['Use.cs', 'A.cs'])('after a change, for braces in %s', async (path) => {
    const order = 'class Order {\npublic Buyer Buyer { get; }\n-public Order() { Buyer = new() { Tags = [] }; }\n}';
    expect(await findingsOnChange(changeFor('Tags', order, path), { rules })).toMatchObject([{ fix: null }]);

    const change = changeFor('Marks', order, path);
    const fixes = fixesOf(await findingsOnChange(change, { rules }));
    expect(fixes).toMatchObject([{ text: 'public Buyer Buyer { get; } = new Buyer();' }]);
    await expectToPrint(withFixes(sidesOf(change)[1], fixes), '7');
  });

  it('in new code', async () => {
    const codeFor = (member: string, value = '') =>
      sidesOf(changeFor(member, `class Order { public Buyer Buyer { get; }${value} }`, 'A.cs'))[1];
    expect(review(codeFor('Tags'), { rules }).findings).toMatchObject([{ fix: null }]);
    await expectToPrint(codeFor('Tags', ' = new Buyer();'), 'threw NullReferenceException');

    const fixes = fixesOf(review(codeFor('Marks'), { rules }).findings);
    expect(fixes).toHaveLength(1);
    await expectToPrint(withFixes(codeFor('Marks'), fixes), '7');
  });
});

it('keeps the fingerprint that earlier releases gave a removed value', async () => {
  const changed =
    'class Order {\n-public List<int> Lines { get; set; } = [];\n+public List<int> Lines { get; set; }\n}';
  const [{ fingerprint }] = await findingsOnChange({ 'Use.cs': NESTS, 'A.cs': changed }, { rules });
  expect(fingerprint).toBe('af0125175e549615');
});

describe('many repeated keys in one initializer', () => {
  const tableOf = (keys: number[]) => ({
    'A.cs': `var all = new System.Collections.Generic.Dictionary<int, int>\n{\n${keys.map((key) => `    { ${key}, 0 },\n`).join('')}};\nSystem.Console.Write(all.Count);`,
  });

  it('are one finding, whose repair removes them all', async () => {
    const files = tableOf([1, 2, 3, 1, 2, 3]);
    const { findings } = review(files);
    expect(findings).toMatchObject([
      { line: 6, endLine: 8, message: expect.stringMatching(/^3 entries/), evidence: { length: 3 } },
    ]);
    if (hasDotnet) expect((await compileAndRun(withFixes(files, fixesOf(findings)))).output).toBe('3');
  });

  it('are not two', () => {
    expect(review(tableOf([1, 2, 1, 2])).findings).toHaveLength(2);
  });
});

describe('an old repeat', () => {
  const OWN = 'class Table : List<int> { public void Add(int a, int b) { } }';
  const findingsOn = (members: string) =>
    findingsOnChange({ 'T.cs': `class T {\n${members}\n}`, 'Table.cs': OWN }, { rules });

  it('is not blamed on the change that makes its array a set', async () => {
    expect(await findingsOn('-object all = new[]\n+object all = new HashSet<string>\n{ "a", "a" };')).toEqual([]);
  });

  it('names its twin where two constants have one value', async () => {
    const set = '-object all = new[]\n+object all = new HashSet<int>\n{ A, B';
    const messageOn = async (rest: string) =>
      (await findingsOn(`const int A = 1, B = 1;\n${set}${rest} };`))[0].message;
    expect(await messageOn('')).toMatch(
      /^This change affects code that it does not touch\. `B` is already in this set as `A`, so/,
    );
    expect(await messageOn(', 1')).toMatch(/^This change affects 2 places that it does not touch\. In the first: `B` /);
  });

  it.each([
    ['writes its twin', 'object all = new HashSet<string> {\n+"a",\n"a" };'],
    [
      'makes a set lose an element',
      '-object all = new[]\n+object all = new HashSet<string>(StringComparer.OrdinalIgnoreCase)\n{ "a", "A" };',
    ],
    [
      'makes a dictionary lose a value',
      '-object all = new Table\n+object all = new Dictionary<int, int>\n{ [1] = 1, [1] = 2 };',
    ],
    ['makes it throw', '-object all = new Table\n+object all = new Dictionary<int, int>\n{ { 1, 1 }, { 1, 1 } };'],
  ])('is blamed on the change that %s', async (_, members) => {
    expect(await findingsOn(members)).toMatchObject([{ rule: 'duplicate-key' }]);
  });
});

it('gives one comment to two files that cause a bug together', async () => {
  const findings = await findingsOnChange(
    {
      'Use.cs': NESTS,
      'Order.cs': 'class Order {\n-public List<int> Lines = [];\n+public List<int> Lines = Stock.Lines;\n}',
      'Stock.cs': 'class Stock {\n-public List<int> Lines = [];\n+public static List<int> Lines = [];\n}',
    },
    { rules },
  );
  expect(groupsOf(findings).map((group) => group.map(({ path }) => path))).toEqual([['Order.cs', 'Stock.cs']]);
});
