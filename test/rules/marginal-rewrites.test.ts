import { describe, expect, test } from 'vitest';
import { compileAndRun, harmDone, hasDotnet, type Files } from '../support/compiler.js';
import { fixesOf, reviewChange, withFixes, type ReviewOptions } from '../support/review.js';
import { filesOf } from '../support/rewrite-cases.js';
import { findingsIn } from '../support/whole-review.js';

const TYPES = `
class P { public int A, B; public Action Run; public P Next; public List<P> Kin; public List<int> Ports { get; } = new(); }
class Family : List<P> { }
class FactAttribute : Attribute { }
static class Assert { public static void Equal(object a, object b) { } public static void ShouldBe(this int a, int b) { } }`;
const ALL = { settings: { preset: 'all' } } as const;

/** `|` starts a new line. */
const inMain = (code: string) => filesOf({ code: code.replaceAll('|', '\n') }, TYPES);
const inMethod = (header: string, code: string) =>
  filesOf({ members: `${header}\n{\n    ${code.replaceAll('|', '\n    ')}\n}` }, TYPES);
const inTest = (code: string) => inMethod('[Fact] static void Check()', code);

/** The lines that the fixes write, once the compiler has found that they do no harm. */
async function suggested(files: Files, options?: ReviewOptions) {
  const fixes = fixesOf(findingsIn(files, options));
  if (hasDotnet) {
    const original = await compileAndRun(files);
    expect(original.errors).toEqual([]);
    expect(harmDone(original, await compileAndRun(withFixes(files, fixes)))).toEqual([]);
  }
  return fixes.map(({ text }) => text.replace(/^ +/gm, '').replaceAll('\n', '|')).join('|');
}

test.each([
  ['a lone step that a blank line sets apart', inMain('var p = new P();||p.A = 1;')],
  ['steps under a heading', inMain('var p = new P();||// Sizes|p.A = 1;|p.B = 2;')],
  ["a merge for the sake of a lambda's body", inMain('var p = new P();|p.Run = () =>|{|    Next();|};')],
  ['a lone Add into nested braces', inMain('var p = new P();|p.Ports.Add(81);')],
  ['a lone step with braces over several lines', inMain('var p = new P();|p.Next = new P|{|    A = 1|};')],
  ['a lone step with brackets over several lines', inMain('var p = new P();|p.Kin =|[|    null|];')],
  ['an array of which a heading parts the stores', inMain('var a = new long[2];|a[0] = 1;||// Last|a[1] = 2;')],
  ['a step that is checked next', inTest('var p = new P();|p.A = 7;|Assert.Equal(7, p.B);')],
  ['a step whose object is checked whole', inTest('var p = new P();|p.A = 7;|Assert.Equal(null, p);')],
  ['steps that are checked through a local', inTest('var p = new P();|p.A = 7;|p.B = 1;|var b = p.B;|b.ShouldBe(1);')],
  [
    'a step whose effect elsewhere is checked',
    inTest('var seen = 0;|var p = new P();|p.A = 7;|Assert.Equal(0, seen);'),
  ],
  ['calls of Add that are checked next', inTest('var all = new List<int>();|all.Add(1);|Assert.Equal(1, all.Count);')],
  ["a test's Act step", inTest('var p = new P();|// Act|p.A = 7;|Show(p.A);')],
  ["an array's type in a test", inTest('Show(new int[] { 1 });')],
  ["an array's type that nothing else shows", inMain('var p = new P();|Show(new P[] { p });')],
  ['elements whose type nothing else shows', inMain('Show(new P { Kin = [new P { A = 1 }] });')],
  ['elements of a collection that does not name them', inMain('Show(new Family { new P { A = 1 } });')],
  ['brackets around `new()`', inMain('Show(new P { Kin = new List<P> { new() } });')],
  ['a set made from brackets', inMain('Show(new HashSet<int>([1, 2]));')],
  ['brackets for bare braces', inMain('int[] a = { 1 };')],
  [
    'a constant array that gets a name without meaning',
    inMain('foreach (var n in Numbers) Show(new[] { 1, 2 }.Sum());'),
  ],
  [
    'a constant array that has a name',
    inMain('foreach (var n in Numbers)|{|    var a = new[] { 1 };|    Show(a[0]);|}'),
  ],
  ['an empty array that needs global::', inMain('int Array = 0, System = 0;|Show(new int[0]);')],
])('%s is offered only under preset all', async (_, files) => {
  expect(findingsIn(files)).toEqual([]);
  expect(await suggested(files, ALL)).not.toBe('');
});

describe('by default', () => {
  const TWO_STEPS = 'var p = new P|{|A = 1,|B = 2|};';

  test.each([
    ['a lone step right below its creation', inMain('var p = new P();|p.A = 1;'), 'var p = new P { A = 1 };'],
    ['two steps that a blank line sets apart', inMain('var p = new P();||p.A = 1;|p.B = 2;'), TWO_STEPS],
    [
      'a step with its own comment',
      inMain('var p = new P();|// When idle|p.A = 1;'),
      'var p = new P|{|// When idle|A = 1|};',
    ],
    [
      'a value over several lines',
      inMain('var p = new P();|p.A = Math.Max(|    1, 2);'),
      'var p = new P|{|A = Math.Max(|1, 2)|};',
    ],
    [
      "a lambda's body on one line",
      inMain('var p = new P();|p.Run = () =>|    { Next(); };'),
      'var p = new P|{|Run = () =>|{ Next(); }|};',
    ],
    [
      "a lambda's body among three steps",
      inMain('var p = new P();|p.A = 1;|p.B = 2;|p.Run = () =>|{|    Next();|};'),
      'var p = new P|{|A = 1,|B = 2,|Run = () =>|{|Next();|}',
    ],
    ['the steps before a heading', inMain('var p = new P();|p.A = 1;||// Later|p.B = 2;'), 'var p = new P { A = 1 };'],
    [
      'a lone step with braces on one line',
      inMain('var p = new P();|p.Next = new P { A = 1 };'),
      'var p = new P { Next = new P { A = 1 } };',
    ],
    ['the steps before a lone Add', inMain('var p = new P();|p.A = 1;|p.B = 2;|p.Ports.Add(81);'), TWO_STEPS],
    [
      'two Adds into nested braces',
      inMain('var p = new P();|p.Ports.Add(80);|p.Ports.Add(81);'),
      'var p = new P|{|Ports = { 80, 81 }|};',
    ],
    [
      "a test's arrangement",
      inTest('var p = new P();|p.A = 1;|p.B = 2;|p.GetHashCode();|Assert.Equal(1, p.A);'),
      TWO_STEPS,
    ],
    [
      "a test's arrangement before a call whose result is kept",
      inTest('var p = new P();|p.A = 1;|p.B = 2;|var hash = p.GetHashCode();|Assert.Equal(1, hash);'),
      TWO_STEPS,
    ],
    [
      "a test's arrangement before another statement",
      inTest('var n = 0;|var p = new P();|p.A = 1;|p.B = 2;|n += p.A;|Assert.Equal(1, n);'),
      TWO_STEPS,
    ],
    [
      "the steps right above a test's Act step",
      inTest('var p = new P();|p.A = 1;|p.B = 2;|// Act|p.Run = null;|Assert.Equal(1, p.A);'),
      TWO_STEPS,
    ],
    [
      "a test's step with its own comment",
      inTest('var p = new P();|// Idle|p.A = 1;'),
      'var p = new P|{|// Idle|A = 1|};',
    ],
    [
      'an argument of the code under test',
      inTest('var p = new P();|p.A = 1;|p.B = 2;|Assert.Equal(true, Equals(p, p));'),
      TWO_STEPS,
    ],
    [
      'the steps before those that are checked',
      inTest('var p = new P();|p.A = 1;||p.B = 2;|Assert.Equal(2, p.B);'),
      'var p = new P { A = 1 };',
    ],
    [
      'an expected value',
      inTest('var expected = new P();|expected.A = 1;|Assert.Equal(expected, null);'),
      'var expected = new P { A = 1 };',
    ],
    ["an array's size in a test", inTest('Show(new int[1] { 1 });'), 'Show(new int[] { 1 });'],
    [
      "an array's type that an element shows",
      inMain('Show(new DayOfWeek[] { DayOfWeek.Monday });'),
      'Show(new[] { DayOfWeek.Monday });',
    ],
    [
      'elements that the declaration names',
      inMain('List<P> kin = new List<P> { new P { A = 1 } };'),
      'List<P> kin = [new() { A = 1 }];',
    ],
    [
      'brackets or `new()`, but not both',
      inMain('Show(new P { Kin = new List<P> { new P { A = 1 } } });'),
      'Show(new P { Kin = [new P { A = 1 }] });',
    ],
  ])('%s', async (_, files, text) => {
    expect(await suggested(files)).toBe(text);
  });

  test.each([
    ['Show(new P { Kin = { new P() } });', 'Kin = [new P()]'],
    ['Show(new Box { Text = { Capacity = 9 } });', 'Text = new System.Text.StringBuilder { Capacity = 9 }'],
    ['Show(new Box { Fixed = new ImmutableArray<P> { new() } });', 'ImmutableArray.Create'],
  ])('the repair of %s leaves its types in view', async (code, text) => {
    const files = filesOf(
      { code, usings: 'using System.Collections.Immutable;' },
      `${TYPES} class Box { public System.Text.StringBuilder Text; public ImmutableArray<P> Fixed; }`,
    );
    const fixes = fixesOf(findingsIn(files));
    expect(fixes[0].text).toContain(text);
    if (hasDotnet) expect((await compileAndRun(withFixes(files, fixes))).errors).toEqual([]);
  });

  test('a pull request does not get a finding that another rule leaves nothing to do', () => {
    const files = inMain('Show(new P { Kin = new List<P> { new P { A = 1 } } });');
    const rulesOf = (options?: ReviewOptions) => findingsIn(files, options).map(({ rule }) => rule);
    expect(rulesOf()).toEqual(['use-collection-expression', 'use-target-typed-new']);
    expect(rulesOf({ changes: { 'Program.cs': [{ line: 1, added: 99, removed: [] }] } })).toEqual([
      'use-collection-expression',
    ]);
  });

  test('nor one whose rule still mends another place in the same suggestion', async () => {
    const files = {
      ...inMain('Show(new P { Kin = new List<P>() { new P() { A = 1 } } });'),
      '.editorconfig': '[*.cs]\ndotnet_style_prefer_collection_expression = true',
    };
    const { findings } = reviewChange({}, files);
    expect(await suggested(files)).toContain('Kin = [new P { A = 1 }]');
    expect(findings.map(({ message }) => message.split(/[:,]/)[0])).toEqual([
      'A collection expression',
      'The `()` after `P` can go',
    ]);
  });

  test("but keeps one that is only worded anew after another rule's edit", async () => {
    const files = inMain('Show(new P { Kin = new List<P> { new P { A = 1 } } });');
    const { findings } = reviewChange({}, files, ALL);
    expect(await suggested(files, ALL)).toContain('[new() { A = 1 }]');
    expect(new Set(findings.map(({ rule }) => rule))).toEqual(
      new Set(['use-collection-expression', 'use-target-typed-new']),
    );
  });
});

describe('a finding is listed without a comment', () => {
  const BRACKETS = { '.editorconfig': '[*.cs]\ndotnet_style_prefer_collection_expression = true' };
  const TWO = 'var p = new P();|p.A = 1;|p.B = 2;';
  const inFolder = (folder: string, code: string) => ({ [`${folder}/A.cs`]: inMain(code)['Program.cs'] });
  const isSlight = (files: Files, options?: ReviewOptions) =>
    reviewChange({}, files, options).findings.map((each) => !!each.isSlight);

  test.each([
    ['one step after a constructor with arguments', inMain('var all = new List<int>(9);|all.Capacity = 10;'), true],
    ['one step on an older variable', inMain('P p;|p = new P();|p.A = 1;'), true],
    ['one step that takes more lines', inMain('var p = new P();|// Why|p.A = 1;'), true],
    ['one step in a test', inTest('var p = new P();|p.A = 1;'), true],
    ['a nit in a test', inTest('Show(new P() { A = 1 });'), true],
    ['a constant array in a test', inTest('foreach (var n in Numbers) Show(new[] { 1, 2 }.Contains(n));'), true],
    [
      'an Add before a loop of them',
      inMain('var all = new List<int>();|all.Add(1);|foreach (var n in Numbers) all.Add(n);'),
      true,
    ],
    [
      'steps that wait',
      inMethod('static async Task Wait()', 'var p = new P();|p.A = await Task.FromResult(1);|p.B = 2;'),
      true,
    ],
    ['steps that count', inMain('var p = new P();|p.A = count++;|p.B = count++;'), true],
    ['a hoisted array', inMain('foreach (var n in Numbers) Show($"{n}".Split(new[] { \'=\' }, 2));'), true],
    ['a pattern for an array', inMain('foreach (var n in Numbers) Show(new[] { 1, 2 }.Contains(n));'), false],
    ['one step of several', inMain('var p = new P();|p.A = 1;|p.B = p.A;'), true],
    ['taste that a setting asks for, in a test', { ...inTest('int[] a = new[] { 1 };'), ...BRACKETS }, true],
    ['the same elsewhere', { ...inMain('int[] a = new[] { 1 };'), ...BRACKETS }, false],
    ['the same over many lines', { ...inMain(`int[] a = new[]|{|${'1,|'.repeat(20)}};`), ...BRACKETS }, true],
    ['two steps in a sample among tests', inFolder('src/Shop.Tests/Cases', TWO), true],
    ['the same among benchmarks', inFolder('benchmarks', TWO), true],
    ["the same among a Unity package's tests", inFolder('Test~/Utils', TWO), true],
    ['the same where test data is made', inFolder('TestDataGenerator', TWO), true],
    ['the same among helpers of tests', inFolder('src/Shop.TestUtilities', TWO), true],
    ['the same in a folder that only starts alike', inFolder('Testimonials', TWO), false],
    ['the same in a folder that only ends alike', inFolder('src/Contests', TWO), false],
    ['a copy in a test', inTest('Show(new[] { 1 }.ToList());'), true],
    ['a longer empty array in a test', inTest('var none = new int[0];'), true],
    ['a shorter empty array in a test', inTest('int[] none = new int[0];'), false],
    ['an empty array elsewhere', inMain('var none = new int[0];'), false],
    ['one step that makes one line', inMain('var p = new P();|p.A = 1;'), false],
    ['one step that joins braces', inMain('var all = new List<int>(9) { 1 };|all.Add(2);'), false],
    ['two steps in a test', inTest('var p = new P();|p.A = 1;|p.B = 2;'), false],
  ])('or not: %s', (_, files, expected) => {
    expect(isSlight(files)).toEqual([expected]);
  });

  test('unless the settings name its rule, or the preset is all', () => {
    const files = inTest('var p = new P();|p.A = 1;');
    expect(isSlight(files, ALL)).toEqual([false]);
    expect(isSlight(files, { settings: { rules: { 'use-object-initializer': 'suggestion' } } })).toEqual([false]);
  });
});

test("a form's InitializeComponent gets no rewrite under any preset, but its bugs are reported", () => {
  const rulesIn = (header: string) =>
    findingsIn(inMethod(header, 'var p = new P();|p.A = 1;|Show(new P { Kin = { p } });'), ALL).map(({ rule }) => rule);
  expect(rulesIn('static void InitializeComponent()')).toEqual(['nested-initializer-on-null']);
  expect(rulesIn('static void InitializeComponent(int mode)')).toHaveLength(2);
});
