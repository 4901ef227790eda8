import { expect, test } from 'vitest';
import { compileAndRun, harmDone, hasDotnet } from '../support/compiler.js';
import { fixesOf, withFixes } from '../support/review.js';
import { filesOf } from '../support/rewrite-cases.js';
import { findingsIn } from '../support/whole-review.js';

const TYPES = 'class P { public int A, B; public Action Run; }';

test.each([
  ['a lone step that a blank line sets apart', 'var p = new P();\n\np.A = 1;'],
  ["a fold for the sake of a lambda's body", 'var p = new P();\np.Run = () =>\n{\n    Next();\n};'],
  ['brackets for bare braces', 'int[] a = { 1 };'],
  ['a constant array that gets a name without meaning', 'foreach (var n in Numbers) Show(new[] { 1, 2 }.Sum());'],
  ['a constant array that has a name', 'foreach (var n in Numbers)\n{\n    var a = new[] { 1 };\n    Show(a[0]);\n}'],
  ['an empty array that needs global::', 'int Array = 0, System = 0;\nShow(new int[0]);'],
])('%s is offered only under preset all', async (_, code) => {
  const files = filesOf({ code }, TYPES);
  expect(findingsIn(files)).toEqual([]);
  const findings = findingsIn(files, { settings: { preset: 'all' } });
  expect(findings).toHaveLength(1);
  if (!hasDotnet) return;
  expect(harmDone(await compileAndRun(files), await compileAndRun(withFixes(files, fixesOf(findings))))).toEqual([]);
});

test.each([
  ['a lone step right below its creation', 'var p = new P();\np.A = 1;'],
  ['two steps that a blank line sets apart', 'var p = new P();\n\np.A = 1;\np.B = 2;'],
  ['a value over several lines', 'var p = new P();\np.A = Math.Max(\n    1, 2);'],
  ["a lambda's body on one line", 'var p = new P();\np.Run = () =>\n    { Next(); };'],
  ["a lambda's body among three steps", 'var p = new P();\np.A = 1;\np.B = 2;\np.Run = () =>\n{\n    Next();\n};'],
])('%s is folded by default', async (_, code) => {
  const files = filesOf({ code }, TYPES);
  const findings = findingsIn(files);
  expect(findings.map(({ rule }) => rule)).toEqual(['use-object-initializer']);
  if (!hasDotnet) return;
  expect(harmDone(await compileAndRun(files), await compileAndRun(withFixes(files, fixesOf(findings))))).toEqual([]);
});
