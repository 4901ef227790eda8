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

  it('with the old value as its repair, defaults included', () => {
    const before = typesOf([`${PROPERTY} = new(8) { 7 };`]);
    const { files, findings } = reviewChange(before, typesOf([PROPERTY]));
    expect(withFixes(files, fixesOf(findings))['C.cs']).toBe(before);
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

  it('twice, when it also writes the use', () => {
    const after = typesOf([PROPERTY, 'int n;', 'public static C Make() => new C { Items = { 1 } };']);
    const { findings } = reviewChange(typesOf([`${PROPERTY} = new();`, 'int n;']), after, {});
    expect(findings).toMatchObject([{ line: 6 }]);
  });
});
