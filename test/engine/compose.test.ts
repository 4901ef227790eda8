import { describe, expect, it } from 'vitest';
import { compileAndRun, harmDone, hasDotnet, type Files } from '../support/compiler.js';
import { fixesOf, review, withFixes } from '../support/review.js';

const TYPES = `using System.Collections.Generic;
class Crop { public string Name { get; set; } public int[] Months { get; set; } public List<int> Rows { get; set; } public List<int> Beds { get; } }`;
const program = (...lines: string[]): Files => ({
  'Types.cs': TYPES,
  'Program.cs': ['using System;', 'using System.Collections.Generic;', ...lines, ''].join('\n'),
});

/** The fixes as text. Each alone and all together must be harmless, and all together must leave nothing to say. */
async function rewritesOf(files: Files) {
  const fixes = fixesOf(review(files).findings);
  expect(review(withFixes(files, fixes)).findings).toEqual([]);
  if (hasDotnet) {
    const before = await compileAndRun(files);
    expect(before.errors).toEqual([]);
    for (const subset of [...fixes.map((fix) => [fix]), fixes]) {
      expect(harmDone(before, await compileAndRun(withFixes(files, subset)))).toEqual([]);
    }
  }
  return fixes.map(({ startLine, endLine, text }) => `${startLine}-${endLine}: ${text}`);
}

describe('rewrites', () => {
  it('on one line become one fix in final form', async () => {
    const files = program(
      'List<Crop> a = new List<Crop>() { new Crop() { Months = new int[2] { 3, 4 } } };',
      'Console.Write(a[0].Months[1]);',
    );
    expect(await rewritesOf(files)).toEqual(['3-3: List<Crop> a = [new() { Months = [3, 4] }];']);
    expect(review(files).findings.length).toBeGreaterThan(3);
  });

  it('that a fold makes possible are part of it', async () => {
    const files = program('List<int> a = new List<int>();', 'a.Add(1);', 'a.Add(2);', 'Console.Write(a.Count);');
    expect(await rewritesOf(files)).toEqual(['3-5: List<int> a = [1, 2];']);
  });

  it('may take in the lines below', async () => {
    const files = program('var a = new List<int>(new int[1]);', 'a.Capacity = 4;', 'a[0] = 2;', 'Console.Write(a[0]);');
    expect(await rewritesOf(files)).toEqual(['3-5: var a = new List<int>(new int[1]) { Capacity = 4, [0] = 2 };']);
  });

  it('on separate lines stay separate, and leave unchanged lines out', async () => {
    const files = program(
      'var a = new Crop()',
      '{',
      '    Name = "leek",',
      '    Months = new int[] { 1 },',
      '};',
      'Console.Write(a.Name);',
    );
    expect(await rewritesOf(files)).toEqual(['3-3: var a = new Crop', '6-6:     Months = [1],']);
  });

  it('that exclude each other are never offered apart', async () => {
    const files = program('var a = new Crop[]', '{', '    new Crop(),', '};', 'Console.Write(a.Length);');
    expect(await rewritesOf(files)).toEqual(['3-3: var a = new[]']);
  });

  it('are withdrawn when their result would earn a bug comment', async () => {
    expect(
      await rewritesOf(program('var a = new HashSet<string>(new[] { "a", "a" });', 'Console.Write(a.Count);')),
    ).toEqual([]);
  });

  it('have LF in their text, whatever the file has', async () => {
    const files = program('var a = new Crop();', 'a.Name = "a";', 'a.Rows = null;', 'Console.Write(a.Name);');
    files['Program.cs'] = files['Program.cs'].replaceAll('\n', '\r\n');
    expect(await rewritesOf(files)).toEqual(['3-5: var a = new Crop\n{\n    Name = "a",\n    Rows = null\n};']);
  });

  it('are withheld where one line ending for all lines would change a string', async () => {
    const files = program('var a = new Crop();', 'a.Name = @"a\r', 'b";', 'Console.Write(a.Name.Length);');
    expect(await rewritesOf(files)).toEqual([]);
  });
});

describe('a repair', () => {
  it('makes a rewrite on its line wait, and tidies only the code that it writes', async () => {
    const files = program('var a = new Crop() { Rows = { 1 } };', 'Console.Write(a.Rows[0]);');
    const { findings } = review(files);
    expect(findings.map(({ rule, fix }) => [rule, fix?.text])).toEqual([
      ['nested-initializer-on-null', 'var a = new Crop() { Rows = [1] };'],
    ]);
    if (hasDotnet) expect((await compileAndRun(withFixes(files, fixesOf(findings)))).output).toBe('1');
  });

  it('of a declaration is one fix for all its uses, and wins over a rewrite of that line', async () => {
    const files = {
      'Types.cs':
        'using System.Collections.Generic;\nclass Crop { public List<int> Beds { get; } object o = new List<int>() { 1 }; }',
      'Other.cs': 'class Other { public static Crop Make() => new Crop { Beds = { 2 } }; }',
      'Program.cs': 'System.Console.Write(new Crop { Beds = { 1 } }.Beds[0] + Other.Make().Beds[0]);',
    };
    const { findings } = review(files);
    expect(findings.map(({ path, fix }) => [path, fix?.path])).toEqual([
      ['Other.cs', 'Types.cs'],
      ['Program.cs', 'Types.cs'],
    ]);
    expect(fixesOf(findings)).toHaveLength(1);
    if (hasDotnet) expect((await compileAndRun(withFixes(files, fixesOf(findings)))).output).toBe('3');
  });
});
