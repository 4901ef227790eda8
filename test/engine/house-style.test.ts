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
const GROWN = filesOf(40, BRACES);

/** What becomes of the findings on new code. */
function fateOf(code: string | Files, base: Files, options?: ReviewOptions) {
  const added = typeof code === 'string' ? { 'A.cs': method(code) } : code;
  const old = { 'Usings.cs': 'global using System.Collections.Generic;', ...base };
  const { findings } = reviewChange(old, { ...old, ...added }, options);
  return [...new Set(findings.map(({ isSlight }) => (isSlight ? 'listed' : 'comment')))].join();
}

describe('a merge', () => {
  const ADDS = '{ var a = new List<int>(); a.Add(1); a.Add(2); F(a); }';
  const SLOTS = '{ var a = new int[1]; a[0] = 1; F(a); }';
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
    expect([holding(text), holding('"a" +\n"b"')]).toEqual(['listed', 'comment']);
  });

  it.each([
    ['one statement, while the set-up goes on later', 'var a = new A(); a.X = 1; F(a); a.Y = 2;'],
    ['statements that share lines', 'var a = new A();\na.X = 1; a.Y = 2; a.Z = 3;\nF(a);'],
  ])('of %s is only listed', (_, code) => {
    expect(fateOf(code, YOUNG)).toBe('listed');
  });

  it('of members is only listed where over a tenth of all objects are set up by statements', () => {
    const among = (count: number) => ({ ...GROWN, ...filesOf(count, statements('Other'), 'B') });
    expect([fateOf(statements(), among(4)), fateOf(statements(), among(5))]).toEqual(['comment', 'listed']);
    expect([fateOf(ADDS, among(40)), fateOf(SLOTS, among(40))]).toEqual(['comment', 'comment']);
  });

  it('takes no anonymous object for a choice between the two', () => {
    expect(fateOf('var a = new A(); a.X = 1; F(a);', filesOf(40, 'F(new { X = 1 });'))).toBe('comment');
  });

  it.each([
    ['one statement', 'var a = new A(); a.X = 1; F(a);'],
    ['members of which more are set below', 'var a = new A(); a.X = 1; a.Y = 2; a.Z = 3; if (c) a.W = 4; F(a);'],
    [
      "nothing but a member's elements",
      'var a = new System.Data.DataTable(); a.Columns.Add("x"); a.Columns.Add("y"); F(a);',
    ],
    ['members of which one is set much later', 'var a = new A(); a.X = 1; a.Y = 2; F(a); a.W = 4;'],
    ['statements that a blank line parts', 'var a = new A(); a.X = 1;\n\na.Y = 2; F(a);'],
    ['five statements in a test', inTest(setting('VWXYZ'))],
    ['a set-up that its file has three times', { 'A.cs': method(...times(3, ADDS)) }],
    ['a pull request of over 50 files', { ...filesOf(50, 'F();', 'New'), 'A.cs': method(statements()) }],
  ])('of %s gets a comment only in a young repository', (_, code) => {
    expect([fateOf(code, YOUNG), fateOf(code, GROWN)]).toEqual(['comment', 'listed']);
  });

  it.each([
    ['two statements', statements()],
    ['one statement that joins braces', 'var a = new A { X = 1 }; a.Y = 2; F(a);'],
    [
      'elements of which more are added below',
      'var a = new List<int>(); a.Add(1); a.Add(2); a.Add(3); if (c) a.Add(4);',
    ],
    ['six statements in a test', inTest(setting('UVWXYZ'))],
    ["an array's one slot", SLOTS],
  ])('of %s gets a comment in any repository that writes initializers', (_, code) => {
    expect(fateOf(code, GROWN)).toBe('comment');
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

  it('on `()` is only listed where three places have it, among however many', () => {
    const among = (flagged: number) => fateOf(FLAGGED, { ...filesOf(100, BRACES), ...filesOf(flagged, FLAGGED, 'B') });
    expect([among(2), among(3)]).toEqual(['comment', 'listed']);
  });

  it("on an array's type gets a comment only in a young repository, however clear the habit", () => {
    const habit = filesOf(20, 'F(new[] { 1 });', 'B');
    const fates = [YOUNG, GROWN].map((base) => fateOf('F(new int[] { 1 });', { ...base, ...habit }));
    expect(fates).toEqual(['comment', 'listed']);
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
      const isNit = (value: string) => {
        const base = { ...GROWN, ...option(value) };
        return !!reviewChange(base, { ...base, 'A.cs': method('Dial a = new Dial\n{\nX = 1\n};') }).findings[0].isNit;
      };
      expect([isNit('true:suggestion'), isNit('true:warning')]).toEqual([true, false]);
    });
  });

  it('is only listed in a pull request of over 50 files, unless a setting asks for it', () => {
    const sweeping = { ...filesOf(50, 'F();', 'New'), 'A.cs': method(FLAGGED) };
    const setting = { '.editorconfig': '[*.cs]\nroslynator_object_creation_parentheses_style = omit' };
    expect([fateOf(sweeping, GROWN), fateOf(sweeping, { ...GROWN, ...setting })]).toEqual(['listed', 'comment']);
  });
});

it('lists any other rewrite in a pull request of over 50 files, and still comments on its bugs', () => {
  const among = (count: number, code: string) =>
    fateOf({ ...filesOf(count, 'F();', 'New'), 'A.cs': method(code) }, GROWN);
  const EMPTY = 'int[] a = new int[0];';
  expect([among(49, EMPTY), among(50, EMPTY)]).toEqual(['comment', 'listed']);
  expect(among(50, 'F(new Dictionary<int, int> { { 1, 1 }, { 1, 2 } });')).toBe('comment');
});

it('makes a rewrite within one line a nit, unless the repository is young', () => {
  const isNit = (base: Files, code: string) =>
    !!reviewChange(base, { ...base, 'A.cs': method(code) }).findings[0].isNit;
  const EMPTY = 'int[] a = new int[0];';
  expect([isNit(YOUNG, EMPTY), isNit(GROWN, EMPTY)]).toEqual([false, true]);
  expect([isNit(GROWN, statements()), isNit(GROWN, 'var a = new int[1];\na[0] = 1;\nF(a);')]).toEqual([false, false]);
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
