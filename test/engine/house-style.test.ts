import { describe, expect, it } from 'vitest';
import type { Files } from '../support/compiler.js';
import { reviewChange, type ReviewOptions } from '../support/review.js';
import { FLAGGED, method } from './samples.js';

const BRACES = 'F(new Other { X = 1 });';
const statements = (type = 'A') => `{ var a = new ${type}(); a.X = 1; a.Y = 2; F(a); }`;
const times = (count: number, code: string): string[] => Array(count).fill(code);
const filesOf = (count: number, code: string, name = 'Old'): Files =>
  Object.fromEntries(times(count, code).map((each, n) => [`${name}${n}.cs`, method(each)]));

const YOUNG = filesOf(19, BRACES);
const GROWN = filesOf(50, BRACES);

/** What becomes of the findings on new code. */
function fateOf(code: string | Files, base: Files, options?: ReviewOptions) {
  const added = typeof code === 'string' ? { 'A.cs': method(code) } : code;
  const old = { 'Usings.cs': 'global using System.Collections.Generic;', ...base };
  const { findings } = reviewChange(old, { ...old, ...added }, options);
  return [...new Set(findings.map(({ isSlight }) => (isSlight ? 'listed' : 'comment')))].join();
}

const isNit = (base: Files, code: string) => !!reviewChange(base, { ...base, 'A.cs': method(code) }).findings[0].isNit;

describe('a repository has a style of its own', () => {
  const among = (base: Files) => fateOf(FLAGGED, base);

  it('from 50 creations on, whether or not they have initializers', () => {
    expect([49, 50].map((count) => among(filesOf(count, 'F(new Other());')))).toEqual(['comment', 'listed']);
  });

  it('by no creation in a comment, in generated code or in the change itself', () => {
    const many = method(...times(50, 'F(new Other());'));
    expect(among(filesOf(50, '// F(new Other());'))).toBe('comment');
    expect(among({ 'Form.Designer.cs': many })).toBe('comment');
    expect(fateOf({ 'A.cs': method(FLAGGED), 'B.cs': many }, {})).toBe('comment');
  });
});

describe('a merge', () => {
  const ADDS = '{ var a = new List<int>(); a.Add(1); a.Add(2); F(a); }';
  const SLOTS = '{ var a = new int[1]; a[0] = 1; F(a); }';
  const addsOver = (lines: number) => `var a = new List<int>();${'\na.Add(1);'.repeat(lines - 1)}`;
  const inTest = (code: string) => ({ 'A.cs': `class T { [Fact] void M() { ${code} } }` });
  const setting = (members: string) => `var a = new A(); ${members.replace(/./g, 'a.$& = 1; ')}F(a);`;

  it('is only listed where the repository sets that type up by statements in over a third of places', () => {
    expect(fateOf(statements(), filesOf(4, statements()))).toBe('listed');
    expect(fateOf(statements(), filesOf(4, statements('N.A')))).toBe('listed');
    expect(fateOf(statements(), filesOf(4, statements('N.A<int>')))).toBe('listed');
    expect(fateOf(statements(), filesOf(3, statements()))).toBe('comment');
    expect(fateOf(statements(), filesOf(4, statements('Other')))).toBe('comment');
    for (const braces of ['F(new A { X = 1 });', 'F(new N.A { X = 1 });'])
      expect(fateOf(statements(), { ...filesOf(4, statements()), ...filesOf(8, braces, 'B') })).toBe('comment');
    expect(fateOf(statements(), { ...filesOf(4, statements()), ...filesOf(7, 'F(new A { X = 1 });', 'B') })).toBe(
      'listed',
    );
  });

  it.each(['@"a\nb"', '"""\na\n"""', '$@"{c}\nb"'])('is only listed where a value has lines of text: %j', (text) => {
    const holding = (value: string) => fateOf(`var a = new A(); a.X = 1; a.Y = ${value}; F(a);`, YOUNG);
    expect([holding(text), holding('@"a" +\n"b"')]).toEqual(['listed', 'comment']);
  });

  it.each([
    ['one statement, while the set-up goes on later', 'var a = new A(); a.X = 1; F(a); a.Y = 2;'],
    ['statements that share lines', 'var a = new A();\na.X = 1; a.Y = 2; a.Z = 3;\nF(a);'],
  ])('of %s is only listed', (_, code) => {
    expect(fateOf(code, YOUNG)).toBe('listed');
  });

  it('of members is only listed where most objects are set up by statements', () => {
    const among = (count: number, braces = GROWN) => ({ ...braces, ...filesOf(count, statements('Other'), 'B') });
    expect([fateOf(statements(), among(50)), fateOf(statements(), among(51))]).toEqual(['comment', 'listed']);
    expect([fateOf(ADDS, among(51)), fateOf(SLOTS, among(51))]).toEqual(['comment', 'comment']);
    expect(fateOf(statements(), among(51, filesOf(60, 'F(new { X = 1 });')))).toBe('listed');
  });

  it('of under three statements is a nit, unless the repository is young', () => {
    const [two, three] = [setting('XY'), setting('XYZ')];
    expect([isNit(GROWN, two), isNit(GROWN, three), isNit(YOUNG, two)]).toEqual([true, false, false]);
  });

  it.each([
    ['one statement', 'var a = new A(); a.X = 1; F(a);'],
    ['members of which more are set below', 'var a = new A(); a.X = 1; a.Y = 2; a.Z = 3; if (c) a.W = 4; F(a);'],
    [
      "nothing but a member's elements",
      'var a = new System.Data.DataTable(); a.Columns.Add("x"); a.Columns.Add("y"); F(a);',
    ],
    ['members of which one is set much later', 'var a = new A(); a.X = 1; a.Y = 2; F(a); a.W = 4;'],
    ['members before an event', 'var a = new A(); a.X = 1; a.Y = 2; a.Run += G;'],
    ["members before a member's member", 'var a = new A(); a.X = 1; a.Y = 2; a.Z.W = 3; F(a);'],
    ["members before a member's slot", 'var a = new A(); a.X = 1; a.Y = 2; a.Z[0] = 3;'],
    ["members before a member's elements", 'var a = new A(); a.X = 1; a.Y = 2; a.Z.AddRange(c);'],
    [
      'elements of which more are added below',
      'var a = new List<int>(); a.Add(1); a.Add(2); a.Add(3); if (c) a.Add(4);',
    ],
    ['two members after long arguments', 'var a = new A(1,\n2); a.X = 1; a.Y = 2;'],
    ['two members with a long value', 'var a = new A(); a.X = 1; a.Y = "a" +\n"b"; F(a);'],
    ['31 lines', addsOver(31)],
    ["an array's slots in a test", inTest('var a = new int[2]; a[0] = 1; a[1] = 2; F(a);')],
    ['statements that a blank line parts', 'var a = new A(); a.X = 1;\n\na.Y = 2; F(a);'],
    ['five statements in a test', inTest(setting('VWXYZ'))],
    ['a set-up that its file has three times', { 'A.cs': method(...times(3, ADDS)) }],
    ['a pull request of over 100 files', { ...filesOf(100, 'F();', 'New'), 'A.cs': method(statements()) }],
  ])('of %s gets a comment only in a young repository', (_, code) => {
    expect([fateOf(code, YOUNG), fateOf(code, GROWN)]).toEqual(['comment', 'listed']);
  });

  it.each([
    ['two statements', statements()],
    ['one statement that joins braces', 'var a = new A { X = 1 }; a.Y = 2; F(a);'],
    ['members that are only read below', 'var a = new A(); a.X = 1; a.Y = 2; if (a.X > a.Z.W) a.Run(c[a]);'],
    ['members of an object that is only a key below', 'var a = new A(); a.X = 1; a.Y = 2; c[a] = 3;'],
    ['three members after long arguments', 'var a = new A(1,\n2); a.X = 1; a.Y = 2;\na.Z = 3;'],
    ['30 lines', addsOver(30)],
    ['a pull request of 100 files', { ...filesOf(99, 'F();', 'New'), 'A.cs': method(statements()) }],
    ['six statements in a test', inTest(setting('UVWXYZ'))],
    ["an array's one slot", SLOTS],
  ])('of %s gets a comment in any repository that writes initializers', (_, code) => {
    expect(fateOf(code, GROWN)).toBe('comment');
  });

  it("keeps to the repository's way although another analyzer's setting asks for it", () => {
    const setting = { '.editorconfig': '[*.cs]\ndotnet_diagnostic.IDE0017.severity = warning' };
    expect(fateOf(statements(), { ...filesOf(4, statements()), ...setting })).toBe('listed');
  });

  it('always gets one under the preset all, or where the settings name its rule', () => {
    const base = filesOf(40, statements());
    expect(fateOf(statements(), base, { settings: { preset: 'all' } })).toBe('comment');
    expect(fateOf(statements(), base, { settings: { rules: { 'use-object-initializer': 'warning' } } })).toBe(
      'comment',
    );
  });
});

describe('a remark on taste', () => {
  const BRACKETS = 'int[] a = new[] { 1 };';

  const brackets = (count: number) => filesOf(count, 'int[] a = [1];', 'P');

  it('is only listed where three places and over a twentieth have the flagged form', () => {
    const among = (flagged: number, preferred: number) =>
      fateOf(BRACKETS, { ...brackets(preferred), ...filesOf(flagged, BRACKETS, 'B') });
    expect([among(2, 0), among(3, 0)]).toEqual(['comment', 'listed']);
    expect([among(2, 30), among(3, 30), among(3, 60)]).toEqual(['comment', 'listed', 'comment']);
  });

  it.each([
    ['`()`', FLAGGED, BRACES],
    ["an array's type", 'F(new int[] { 1 });', 'F(new[] { 1 });'],
  ])('on %s gets a comment beside three older ones only where the change adds several', (_, flagged, preferred) => {
    const among = (added: number, older: number) =>
      fateOf(filesOf(added, flagged, 'New'), { ...filesOf(96, preferred), ...filesOf(older, flagged, 'B') });
    expect([among(1, 2), among(1, 3), among(2, 4), among(2, 6)]).toEqual(['comment', 'listed', 'comment', 'listed']);
  });

  it('is only listed among samples', () => {
    const fates = ['examples', 'src/Shop.Samples', 'Resamples'].map((folder) =>
      fateOf({ [`${folder}/A.cs`]: method(FLAGGED) }, {}),
    );
    expect(fates).toEqual(['listed', 'listed', 'comment']);
  });

  it('gets a comment in tests only where the whole repository keeps to it', () => {
    const inTest = { 'A.cs': `class T { [Fact] void M() { ${FLAGGED} } }` };
    const among = (flagged: number) => fateOf(inTest, { ...filesOf(100, BRACES), ...filesOf(flagged, FLAGGED, 'B') });
    expect([among(2), among(3), fateOf(inTest, YOUNG)]).toEqual(['comment', 'listed', 'listed']);
  });

  it('on `[…]` is only listed in tests beside three older ones, however rare', () => {
    const inTest = { 'A.cs': `class T { [Fact] void M() { ${BRACKETS} } }` };
    const among = (older: number) => fateOf(inTest, { ...brackets(100), ...filesOf(older, BRACKETS, 'B') });
    expect([among(2), among(3)]).toEqual(['comment', 'listed']);
  });

  it('is only listed where the change writes it twice, and three older places have it too', () => {
    const among = (added: number, older: number) =>
      fateOf(filesOf(added, BRACKETS, 'New'), { ...brackets(100), ...filesOf(older, BRACKETS, 'B') });
    expect([among(2, 3), among(1, 3), among(2, 2)]).toEqual(['listed', 'comment', 'comment']);
  });

  it('counts places with a space before their brackets', () => {
    expect(fateOf(FLAGGED, { ...GROWN, ...filesOf(20, 'F(new A () { X = 1 });', 'B') })).toBe('');
    expect(fateOf(statements(), filesOf(4, statements().replace('A()', 'A ()')))).toBe('listed');
  });

  it("that is only initlint's default gets a comment only in a young repository", () => {
    for (const code of [BRACKETS, 'F(new object { });'])
      expect([fateOf(code, YOUNG), fateOf(code, GROWN)]).toEqual(['comment', 'listed']);
  });

  describe("that an option of the IDE's asks for", () => {
    const REPEATS = 'Dial a = new Dial { X = 1 };';
    const option = (value: string) => ({
      'Dial.cs': 'class Dial { public int X; }',
      '.editorconfig': `[*.cs]\ncsharp_style_implicit_object_creation_when_type_is_apparent = ${value}`,
    });
    const ignored = filesOf(3, REPEATS, 'B');

    it.each([
      ['true', 'listed'],
      ['true:suggestion', 'listed'],
      ['true:warning', 'comment'],
      ['true\ndotnet_diagnostic.IDE0090.severity = suggestion', 'listed'],
      ['true:suggestion\ndotnet_diagnostic.IDE0090.severity = warning', 'comment'],
    ])('with %j, where older code ignores it: %s', (value, fate) => {
      expect(fateOf(REPEATS, { ...GROWN, ...ignored, ...option(value) })).toBe(fate);
    });

    it('gets a comment where older code does not ignore it, or the repository is young', () => {
      const bases = [GROWN, ignored].map((base) => ({ ...base, ...option('true:suggestion') }));
      expect(bases.map((base) => fateOf(REPEATS, base))).toEqual(['comment', 'comment']);
    });

    it('is a nit below a warning, over several lines too', () => {
      const under = (value: string) => isNit({ ...GROWN, ...option(value) }, 'Dial a = new Dial\n{\nX = 1\n};');
      expect([under('true:suggestion'), under('true:warning')]).toEqual([true, false]);
    });
  });

  it('is only listed in a pull request of over 100 files, unless a setting asks for it', () => {
    const sweeping = { ...filesOf(100, 'F();', 'New'), 'A.cs': method(FLAGGED) };
    const setting = { '.editorconfig': '[*.cs]\nroslynator_object_creation_parentheses_style = omit' };
    expect([fateOf(sweeping, GROWN), fateOf(sweeping, { ...GROWN, ...setting })]).toEqual(['listed', 'comment']);
  });
});

it('lists any other rewrite in a pull request of over 100 files, and still comments on its bugs', () => {
  const among = (count: number, code: string) =>
    fateOf({ ...filesOf(count, 'F();', 'New'), 'A.cs': method(code) }, GROWN);
  const EMPTY = 'int[] a = new int[0];';
  expect([among(99, EMPTY), among(100, EMPTY)]).toEqual(['comment', 'listed']);
  expect(among(100, 'F(new Dictionary<int, int> { { 1, 1 }, { 1, 2 } });')).toBe('comment');
});

it('makes a rewrite within one line a nit, unless the repository is young', () => {
  const EMPTY = 'int[] a = new int[0];';
  expect([isNit(YOUNG, EMPTY), isNit(GROWN, EMPTY)]).toEqual([false, true]);
  expect(isNit(GROWN, 'var a = new int[1];\na[0] = 1;\nF(a);')).toBe(false);
});

it('gives all missing trailing commas one comment, although a setting asks for them', () => {
  const base = { '.editorconfig': '[*.cs]\nroslynator_trailing_comma_style = include' };
  const { findings } = reviewChange(base, { ...base, 'A.cs': method('F(new A\n{\nX = 1\n});') });
  expect(findings).toMatchObject([{ rule: 'trailing-comma', isNit: true }]);
});

it('lists a trailing comma that only a suggestion asks for, unless the repository is young', () => {
  const fate = (base: Files, severity: string) =>
    fateOf('F(new A\n{\nX = 1\n});', {
      ...base,
      '.editorconfig': `[*.cs]\ndotnet_diagnostic.SA1413.severity = ${severity}`,
    });
  expect([fate(GROWN, 'suggestion'), fate(GROWN, 'warning'), fate(YOUNG, 'suggestion')]).toEqual([
    'listed',
    'comment',
    'comment',
  ]);
});

it('lists an empty array where the team allocates three, and over a twentieth, unless the repository is young', () => {
  const among = (base: Files, allocated: number, shared: number) =>
    fateOf('int[] a = new int[0];', {
      ...base,
      ...filesOf(allocated, 'F(new string[] { });', 'B'),
      ...filesOf(shared, 'F(Array.Empty<int>(), []);', 'P'),
    });
  expect([among(GROWN, 3, 10), among(GROWN, 2, 0), among(GROWN, 3, 30), among(YOUNG, 3, 0)]).toEqual([
    'listed',
    'comment',
    'comment',
    'comment',
  ]);
});

describe('a small saving', () => {
  const member = (code: string) => ({ 'A.cs': `class C { ${code} }` });
  const COPY = 'List<int> a = new List<int>(new[] { 1 });';

  it.each([
    ['a copy in a static field', member(`static ${COPY}`), member(COPY)],
    [
      'a copy in a static property',
      member(`static ${COPY.replace('=', '{ get; } =')}`),
      member(`static void M() { ${COPY} }`),
    ],
    ['an empty array that is replaced below', 'var a = new int[0]; if (c) a = b;', 'var a = new int[0]; F(a.Length);'],
    [
      "a local's empty array, unlike a field's",
      member('void M() { int[] a = new int[0]; a = null; }'),
      member('int[] a = new int[0]; void M() { a = null; }'),
    ],
  ])('is only listed, unless the repository is young: %s', (_, slight, wanted) => {
    expect([fateOf(slight, GROWN), fateOf(slight, YOUNG), fateOf(wanted, GROWN)]).toEqual([
      'listed',
      'comment',
      'comment',
    ]);
  });

  it('that also shortens a static field gets a comment', () => {
    expect(fateOf(member('static int[] a = new int[0];'), GROWN)).toBe('comment');
  });

  it("of an element's type gets a comment only where that type is generic", () => {
    const base = { ...filesOf(50, 'Other a = new();'), 'Box.cs': 'class Box { } class Box<T> { }' };
    const of = (type: string) => fateOf(`F(new List<${type}> { new ${type}() });`, base);
    expect([of('Box'), of('Box<int>')]).toEqual(['listed', 'comment']);
  });
});
