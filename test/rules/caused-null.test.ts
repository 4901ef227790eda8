import { structuredPatch } from 'diff';
import { describe, expect, it } from 'vitest';
import { lineChanges } from '../../src/review/patch.js';
import { compileAndRun, hasDotnet, type Files } from '../support/compiler.js';
import { testMessages } from '../support/messages.js';
import { fixesOf, withFixes } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

const USES = 'using System.Collections.Generic;\n\n_ = new C { Items = { 1 } };\n_ = new C { Items = { 2 } };\n';
const typesOf = (members: string[], rest = '') =>
  ['using System.Collections.Generic;', 'class C', '{', ...members, '}', rest].join('\n');

/** Reviews the pull request that takes one file from `before` to `after`. */
function reviewChange(before: string, after: string, others: Files = { 'Program.cs': USES }) {
  const hunks = structuredPatch('', '', before, after).hunks.flatMap(
    ({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ],
  );
  const files = { ...others, 'C.cs': after };
  const changes = { 'C.cs': lineChanges(hunks.join('\n')) };
  return { files, findings: findingsIn(files, { changes, rules: ['nested-initializer-on-null'] }) };
}

async function expectQuiet({ files, findings }: ReturnType<typeof reviewChange>) {
  expect(findings).toEqual([]);
  if (hasDotnet) expect((await compileAndRun(files)).errors).toEqual([]);
}

const PROPERTY = 'public List<int> Items { get; set; }';
const SET = 'static void Set(out List<int> list) => list = new();';

describe('a change that takes a value away is reported', () => {
  it.each([
    ['an initial value', [`${PROPERTY} = new();`], [PROPERTY], 4],
    ['an initial value that becomes null!', [`${PROPERTY} = [];`], [`${PROPERTY} = null!;`], 4],
    ['an initial value on a line of its own', [PROPERTY, '= new();', 'int n;'], [PROPERTY, 'int n;'], 5],
    [
      'the value of a backing field',
      ['List<int> items = new();', 'public List<int> Items => items;'],
      ['List<int> items;', 'public List<int> Items => items;'],
      4,
    ],
    [
      'a lazy getter',
      ['List<int> items;', 'public List<int> Items => items ??= new();'],
      ['List<int> items;', 'public List<int> Items => items;'],
      5,
    ],
    [
      'an assignment in the constructor',
      [PROPERTY, 'public C()', '{', 'Items = new();', '}'],
      [PROPERTY, 'public C()', '{', '}'],
      7,
    ],
    ['the value of a field', ['public List<int> Items = new();'], ['public List<int> Items;'], 4],
    [
      'the value of a read-only field',
      ['public readonly List<int> Items = new();'],
      ['public readonly List<int> Items;'],
      4,
    ],
    [
      'a value that needs a name which went with it',
      ['static List<int> Make() => new();', `${PROPERTY} = new(Make());`],
      [PROPERTY],
      4,
    ],
    [
      'an assignment, between changes that take other values away',
      ['object a = new();', PROPERTY, 'public C()', '{', 'Items = new();', '}', 'object b = new();'],
      ['object a;', PROPERTY, 'public C()', '{', '}', 'object b;'],
      8,
    ],
    [
      'an initial value, below a change that takes another away',
      ['object a = new();', 'int n;', `${PROPERTY} = Make();`, 'static List<int> Make() => new();'],
      ['object a;', 'int n;', PROPERTY, 'static List<int> Make() => new();'],
      6,
    ],
    [
      'a call that names the member, below a change that takes another value away',
      ['object a = new();', 'public List<int> Items;', 'public C() {', 'Set(out Items);', '}', SET],
      ['object a;', 'public List<int> Items;', 'public C() {', '}', SET],
      7,
    ],
    [
      'a value that needs a constant which went with it',
      ['const int Size = 8;', `${PROPERTY} = new(Size);`],
      [PROPERTY],
      4,
    ],
    [
      'an initial value, on the second of two changed lines',
      ['object a = new();', `${PROPERTY} = new();`],
      ['object a;', PROPERTY],
      5,
    ],
    [
      'an assignment above the declaration',
      ['public C() {', 'Items = new();', '}', PROPERTY],
      ['public C() {', '}', PROPERTY],
      5,
    ],
    [
      'an assignment, below another change that names the member',
      ['public List<int> Items;', 'string name = nameof(Items);', 'public C() {', 'Items = new();', '}'],
      ['public List<int> Items;', 'string name;', 'public C() {', '}'],
      7,
    ],
    [
      'both an initial value and an assignment, at the declaration',
      ['public List<int> Items = new();', 'public C() {', 'Items = new();', '}'],
      ['public List<int> Items;', 'public C() {', '}'],
      4,
    ],
    ['a whole constructor', [PROPERTY, 'public C() => Items = new();', 'int n;'], [PROPERTY, 'int n;'], 5],
    [
      'a call in the constructor',
      [PROPERTY, 'public C() {', 'Reset();', '}', 'void Reset() => Items = new();'],
      [PROPERTY, 'public C() {', '}', 'void Reset() => Items = new();'],
      6,
    ],
    [
      'an assignment in a method that it calls',
      [PROPERTY, 'public C() => Reset();', 'void Reset() {', 'Items = new();', '}'],
      [PROPERTY, 'public C() => Reset();', 'void Reset() {', '}'],
      7,
    ],
  ])('%s', async (_, before, after, line) => {
    const { files, findings } = reviewChange(typesOf(before), typesOf(after));
    expect(findings).toMatchObject([
      {
        path: 'C.cs',
        line,
        severity: 'error',
        message: expect.stringContaining('`Items` starts out null, so 2 initializers'),
        evidence: [
          { path: 'Program.cs', line: 3 },
          { path: 'Program.cs', line: 4 },
        ],
      },
    ]);
    if (!hasDotnet) return;
    expect((await compileAndRun({ ...files, 'C.cs': typesOf(before) })).output).toBe('');
    expect((await compileAndRun(files)).output).toBe('threw NullReferenceException');
    expect((await compileAndRun(withFixes(files, fixesOf(findings)))).output).toBe('');
  });

  it('for a use further down in the same file', () => {
    const use = 'public static C Make() => new C { Items = { 1 } };';
    const { findings } = reviewChange(typesOf(['// gone', `${PROPERTY} = new();`, use]), typesOf([PROPERTY, use]), {});
    expect(findings).toMatchObject([{ line: 4, evidence: [{ path: 'C.cs', line: 5 }] }]);
  });

  it('for a use further up in the same file, of a private member', () => {
    const use = 'public static C Make() => new C { Items = { 1 } };';
    const { findings } = reviewChange(
      typesOf([use, 'List<int> Items = new();']),
      typesOf([use, 'List<int> Items;']),
      {},
    );
    expect(findings).toMatchObject([{ line: 5, evidence: [{ path: 'C.cs', line: 4 }] }]);
  });

  it('for braces that follow those of a member which was null already', () => {
    const others = { 'Program.cs': '_ = new C { More = { 1 }, Items = { 1 } };' };
    const more = 'public List<int> More;';
    const { findings } = reviewChange(typesOf([more, `${PROPERTY} = new();`]), typesOf([more, PROPERTY]), others);
    expect(findings).toMatchObject([{ message: expect.stringContaining('`Items` starts out null') }]);
  });

  it('for a class inside the braces of a namespace', () => {
    const inNamespace = (member: string) => `namespace Shop {\n${typesOf([member])}}`;
    const others = { 'Program.cs': '_ = new Shop.C { Items = { 1 } };' };
    expect(reviewChange(inNamespace(`${PROPERTY} = new();`), inNamespace(PROPERTY), others).findings).toHaveLength(1);
  });

  it('for an override that the constructor of a base class calls', () => {
    const base = 'abstract class B { public B() => Reset(); public abstract void Reset(); }';
    const withBody = (...body: string[]) =>
      typesOf([PROPERTY, 'public override void Reset() {', ...body, '}'], base).replace('class C', 'class C : B');
    expect(reviewChange(withBody('Items = new();'), withBody()).findings).toMatchObject([{ line: 6 }]);
  });

  it('for a property of a record', () => {
    const passing = (value: string) =>
      `using System.Collections.Generic;\nrecord C(List<int> Items)\n{\npublic C() : this(${value}) { }\n}\n`;
    expect(reviewChange(passing('new List<int>()'), passing('(List<int>)null')).findings).toMatchObject([{ line: 4 }]);
  });

  it('for a getter that now gives null, where nothing could take an initial value', () => {
    const before = typesOf(['List<int> items = new();', 'public List<int> Items => items;']);
    const { findings } = reviewChange(before, typesOf(['public List<int> Items => null;']));
    expect(findings).toHaveLength(1);
    expect(fixesOf(findings)).toEqual([]);
  });

  it('for a member that a derived class inherits', () => {
    const others = { 'Program.cs': '_ = new D { Items = { 1 } };\nclass D : C { }' };
    expect(reviewChange(typesOf([`${PROPERTY} = new();`]), typesOf([PROPERTY]), others).findings).toHaveLength(1);
  });

  it('for a member of an inner object', () => {
    const others = {
      'Program.cs': '_ = new C { D = { Items = { 1 } } };',
      'D.cs': `using System.Collections.Generic;\nclass D { ${PROPERTY} }`,
    };
    const { findings } = reviewChange(
      typesOf(['public D D = new() { Items = new() };']),
      typesOf(['public D D = new();']),
      others,
    );
    expect(findings).toMatchObject([{ path: 'C.cs', line: 4 }]);
  });

  describe('for a member that another file declares', () => {
    const others = { 'Program.cs': USES, 'B.cs': typesOf([PROPERTY]).replace('class C', 'class B') };
    const derived = (...members: string[]) => typesOf(members).replace('class C', 'class C : B');

    it('at the assignment, not at a change as far into its file as the declaration', () => {
      const before = derived('object a = new();', 'public C() {', 'Items = new();', '}');
      const { findings } = reviewChange(before, derived('object a;', 'public C() {', '}'), others);
      expect(findings).toMatchObject([{ path: 'C.cs', line: 6 }]);
    });

    it('at the first of the changed lines', () => {
      const lower = { ...others, 'B.cs': `// The base of C.\n${others['B.cs']}` };
      const { findings } = reviewChange(
        derived('public C() => Items = new();'),
        derived('int a;', 'int b, c, d;'),
        lower,
      );
      expect(findings).toMatchObject([{ path: 'C.cs', line: 4 }]);
    });

    it('unless the changed file turns the rule off', () => {
      const silenced = (...members: string[]) => `#pragma warning disable\n${derived(...members)}`;
      expect(reviewChange(silenced('public C() => Items = new();'), silenced('int n;'), others).findings).toEqual([]);
    });
  });

  it('with an empty value as its repair, where another file made the old one', () => {
    const defaults = typesOf(['public static readonly List<int> Items = new() { 7 };']).replace('class C', 'class D');
    const others = { 'Program.cs': USES, 'D.cs': defaults };
    const { files, findings } = reviewChange(typesOf([`${PROPERTY} = D.Items;`]), typesOf([PROPERTY]), others);
    expect(withFixes(files, fixesOf(findings))['C.cs']).toBe(typesOf([`${PROPERTY} = new List<int>();`]));
  });

  it('with the old value as its repair, defaults included', () => {
    const before = typesOf([`${PROPERTY} = new(8) { 7 };`]);
    const { files, findings } = reviewChange(before, typesOf([PROPERTY]));
    expect(withFixes(files, fixesOf(findings))['C.cs']).toBe(before);
  });

  it('with the old value as its repair, where that names only its type', () => {
    const before = typesOf([`${PROPERTY} = new List<int> { 7 };`]);
    const { files, findings } = reviewChange(before, typesOf([PROPERTY]));
    expect(withFixes(files, fixesOf(findings))['C.cs']).toBe(before);
  });

  describe('without losing a comparer', () => {
    const SET_OF_NAMES = 'public HashSet<string> Items { get; set; }';
    const others = { 'Program.cs': '_ = new C { Items = { "a" } };' };
    const fileOf = (members: string[]) => `using System; ${typesOf(members)}`;

    it('which is put back', () => {
      const before = fileOf([`${SET_OF_NAMES} = new(StringComparer.OrdinalIgnoreCase);`]);
      const { files, findings } = reviewChange(before, fileOf([SET_OF_NAMES]), others);
      expect(withFixes(files, fixesOf(findings))['C.cs']).toBe(before);
    });

    it.each([
      ['has gone with its name', ['static StringComparer Loose;', `${SET_OF_NAMES} = new(Loose);`]],
      ['a constructor gave', [SET_OF_NAMES, 'public C() => this.Items = new(StringComparer.Ordinal);']],
    ])('which %s, so that there is no repair', (_, before) => {
      expect(reviewChange(fileOf(before), fileOf([SET_OF_NAMES]), others).findings).toMatchObject([{ fix: null }]);
    });
  });

  it.each([
    ['was spread over lines', [`${PROPERTY} = new() {`, '7 };']],
    ['had another type', ['public HashSet<int> Items { get; set; } = new(8);']],
    ['belonged to another member', ['List<int> seven = new() { 7 };', PROPERTY, 'public C() => Items = seven;']],
  ])('with an empty value as its repair, where the old one %s', (_, before) => {
    const { files, findings } = reviewChange(typesOf(before), typesOf([PROPERTY]));
    expect(withFixes(files, fixesOf(findings))['C.cs']).toBe(typesOf([`${PROPERTY} = new List<int>();`]));
  });
});

testMessages('a change that takes a value away', () => {
  const withUses = (uses: string) =>
    reviewChange(typesOf([`${PROPERTY} = new();`]), typesOf([PROPERTY]), { 'Program.cs': uses });
  return [
    ['one use', withUses('_ = new C { Items = { 1 } };').findings],
    ['two uses', withUses(USES).findings],
  ];
});

describe('a change is not reported', () => {
  it.each([
    ['when the value moves to the constructor', [`${PROPERTY} = new();`], [PROPERTY, 'public C() => Items = new();']],
    ['when the member was null already', [PROPERTY, 'object a = new();'], [PROPERTY, 'object a;']],
    [
      'when the constructor still sets it',
      [`${PROPERTY} = new();`, 'public C() => Items = new();'],
      [PROPERTY, 'public C() => Items = new();'],
    ],
    [
      'when another member loses its value',
      [`${PROPERTY} = new();`, 'public List<int> More = new();'],
      [`${PROPERTY} = new();`, 'public List<int> More;'],
    ],
  ])('%s', (_, before, after) => expectQuiet(reviewChange(typesOf(before), typesOf(after))));

  it('when only another type of that name is nested into', async () => {
    const others = {
      'Program.cs': `using System.Collections.Generic;\n_ = new D { Items = { 1 } };\nclass D { ${PROPERTY} }`,
    };
    await expectQuiet(reviewChange(typesOf([`${PROPERTY} = new();`]), typesOf([PROPERTY]), others));
  });

  it('when a comment turns the rule off at the declaration', () => {
    const declared = ['// initlint-disable-next-line', PROPERTY];
    const before = typesOf([...declared, 'public C() {', 'Items = new();', '}']);
    expect(reviewChange(before, typesOf([...declared, 'public C() {', '}'])).findings).toEqual([]);
  });

  it('twice, when it also writes the use', () => {
    const after = typesOf([PROPERTY, 'int n;', 'public static C Make() => new C { Items = { 1 } };']);
    const { findings } = reviewChange(typesOf([`${PROPERTY} = new();`, 'int n;']), after, {});
    expect(findings).toMatchObject([{ line: 6 }]);
  });
});
