import { expect, it } from 'vitest';
import { compileAnchoredGlob, compileGlob } from '../../src/project/glob.js';

it.each([
  ['*', ['A.cs', 'src/A.cs'], []],
  ['*.cs', ['A.cs', 'src/deep/A.cs'], ['A.csx', 'A.cs/B.vb']],
  ['*.{cs,vb}', ['A.cs', 'x/A.vb'], ['A.fs', 'A.{cs,vb}']],
  ['{*.cs,{a,b}.txt}', ['A.cs', 'b.txt'], ['c.txt']],
  ['/A.cs', ['A.cs'], ['src/A.cs']],
  ['src/*.cs', ['src/A.cs'], ['src/deep/A.cs', 'lib/src/A.cs']],
  ['src/**.cs', ['src/A.cs', 'src/deep/A.cs'], ['A.cs']],
  ['src/**/A.cs', ['src/A.cs', 'src/x/y/A.cs'], ['src/BA.cs']],
  ['**/Tests/**', ['Tests/A.cs', 'a/Tests/b/A.cs'], ['UnitTests/A.cs']],
  ['?.cs', ['A.cs'], ['AB.cs', '.cs']],
  ['[a-cx].cs', ['b.cs', 'x.cs'], ['d.cs']],
  ['[!a].cs', ['b.cs'], ['a.cs']],
  ['V{2..10}.cs', ['V2.cs', 'V10.cs'], ['V1.cs', 'V11.cs']],
  ['C\\#/\\*.cs', ['C#/*.cs'], ['C#/A.cs']],
  ['a,b(c)+[.cs', ['a,b(c)+[.cs'], ['a']],
])('%s', (pattern, matching, others) => {
  expect([...matching, ...others].filter(compileAnchoredGlob(pattern))).toEqual(matching);
});

it('answers patterns that a backtracking matcher never would', () => {
  const path = 'a'.repeat(100);
  expect(compileGlob(`${'**a'.repeat(40)}b`)(path)).toBe(false);
  expect(compileGlob(`${'{*a,*'.repeat(15)}b${'}'.repeat(15)}c`)(path)).toBe(false);
  expect(compileGlob('{'.repeat(100_000))(path)).toBe(false);
});
