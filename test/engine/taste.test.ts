import { describe, expect, it } from 'vitest';
import type { Files } from '../support/compiler.js';
import { review, reviewChange, type ReviewOptions } from '../support/review.js';
import { added, FLAGGED, linesOf, method } from './samples.js';

describe("the repository's habit", () => {
  const repository = (flagged: number, preferred: number): Files => ({
    'A.cs': method(FLAGGED),
    ...Object.fromEntries(Array.from({ length: flagged - 1 }, (_, n) => [`F${n}.cs`, method(FLAGGED)])),
    ...Object.fromEntries(Array.from({ length: preferred }, (_, n) => [`P${n}.cs`, method(FLAGGED.replace('()', ''))])),
  });
  const isReported = (files: Files, options?: ReviewOptions) => linesOf(files, { ...added(5), ...options }).length > 0;

  it('silences a check of everything from 20 sites on, when most have the flagged form', () => {
    const repositories = [repository(19, 0), repository(11, 9), repository(10, 10)];
    expect(repositories.map((files) => linesOf(files).length > 0)).toEqual([true, false, true]);
  });

  it('silences a pull request unless the code before it is of one mind', () => {
    const repositories = [repository(19, 0), repository(20, 0), repository(5, 26), repository(4, 27)];
    expect(repositories.map((files) => isReported(files))).toEqual([true, false, false, true]);
  });

  it("is not shaken by the pull request's own sites", () => {
    const base = { ...repository(1, 20), 'A.cs': method() };
    const { findings } = reviewChange(base, { ...base, 'New.cs': method(...Array(9).fill(FLAGGED)) });
    expect(findings).toHaveLength(9);
  });

  it("gives way to a changed file's own habit, and marks what is left as a nit", () => {
    const files = repository(1, 30);
    expect(review(files, added(5)).findings).toMatchObject([{ isNit: true }]);
    expect(isReported({ ...files, 'A.cs': method(...Array(4).fill(FLAGGED)) })).toBe(false);
  });

  it("keeps a peer's setting to the check, where the changed file has its own habit", () => {
    const setting = { '.editorconfig': '[*.cs]\nroslynator_object_creation_parentheses_style = omit' };
    const files = { ...setting, 'A.cs': method(...Array(4).fill(FLAGGED)) };
    expect(review(files, added(5)).findings).toMatchObject([{ isSlight: true }]);
  });

  it('does not count generated code', () => {
    expect(isReported({ 'A.cs': method(FLAGGED), 'B.g.cs': method(...Array(30).fill(FLAGGED)) })).toBe(true);
  });

  it('gives way to the preset all, to a rule run by name, and to settings', () => {
    const files = repository(30, 0);
    expect(isReported(files, { settings: { preset: 'all' } })).toBe(true);
    expect(isReported(files, { rules: ['redundant-parentheses'] })).toBe(true);
    expect(isReported(files, { settings: { rules: { 'redundant-parentheses': 'warning' } } })).toBe(true);
    expect(
      isReported({ ...files, '.editorconfig': '[*.cs]\nroslynator_object_creation_parentheses_style = omit' }),
    ).toBe(true);
  });

  it.each([
    ['redundant-array-syntax', 'var a = new int[] { 1 };', 'var a = new[] { 1 };'],
    ['use-collection-expression', 'int[] a = new[] { 1 };', 'int[] a = [1];'],
    ['use-target-typed-new', 'A a = new A { X = 1 };', 'A a = new() { X = 1 };'],
  ])('decides %s', (rule, flagged, preferred) => {
    const rulesAmong = (usual: string) =>
      review({ 'A.cs': method(flagged), 'B.cs': method(...Array(25).fill(usual)) }, added(5)).findings.map(
        (finding) => finding.rule,
      );
    expect([rulesAmong(flagged), rulesAmong(preferred)]).toEqual([[], [rule]]);
  });
});

describe('a remark on taste says whose it is', () => {
  const usual = (count: number) => method(...Array(count).fill('F(new A { X = 1 });'));
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`P${n}.cs`, usual(20)]));
  const config = (line: string) => ({ '.editorconfig': `[*.cs]\n${line}` });

  it.each([
    [{ 'B.cs': usual(48), 'C.cs': method(FLAGGED, FLAGGED) }, {}, 'This repository writes it so in 96% of 50 places.'],
    [many, {}, 'This repository writes it so in 100% of 500 sampled places.'],
    [{}, {}, "This is initlint's default; the repository has too few such places to show a style of its own."],
    [
      config('dotnet_diagnostic.s3235.severity = warning'),
      {},
      'asks for that style in `dotnet_diagnostic.S3235.severity`.',
    ],
    [
      config('roslynator_object_creation_parentheses_style = omit'),
      {},
      '`roslynator_object_creation_parentheses_style`.',
    ],
    [{}, { rules: { 'redundant-parentheses': 'warning' } }, 'asks for that style in `.github/initlint.yml`.'],
    [{}, { preset: 'all' }, '`preset: all` asks for that style.'],
  ] as const)('case %#', (files, settings, reason) => {
    const [{ message }] = review({ ...files, 'A.cs': method(FLAGGED) }, { ...added(5), settings }).findings;
    expect(message.slice(-reason.length)).toBe(reason);
  });
});

describe("a peer's setting overrides the habit only where that peer reports", () => {
  const contrary = method(...Array(25).fill('A a = new A { X = 1 }; int[] b = new int[] { c };'));
  const IDE0090 = 'csharp_style_implicit_object_creation_when_type_is_apparent = true';

  it.each([
    [IDE0090, 'A a = new A { X = 1 };', true],
    [IDE0090, 'var a = new A[] { new A() };', true],
    [IDE0090, 'A[] a = [new A()];', false],
    [IDE0090, 'List<A> a = new() { new A() };', false],
    [IDE0090, 'var a = new Dictionary<int, A> { { 1, new A() } };', false],
    ['roslynator_object_creation_type_style = implicit', 'A[] a = [new A()];', true],
    ['dotnet_diagnostic.IDE0028.severity = warning', 'List<int> a = new() { 1 };', true],
    ['dotnet_diagnostic.IDE0028.severity = warning', 'int[] a = new[] { 1 };', false],
    ['dotnet_analyzer_diagnostic.severity = warning', 'int[] a = new[] { 1 };', false],
    ['dotnet_diagnostic.IDE0305.severity = warning', 'int[] a = new[] { 1 };', false],
    ['dotnet_style_prefer_collection_expression = true', 'int[] a = new[] { 1 };', true],
    ['dotnet_style_prefer_collection_expression = true', 'List<int> a = new() { 1 };', true],
    ['roslynator_array_creation_type_style = implicit', 'var a = new long[1] { 1 };', false],
    ['dotnet_diagnostic.S3257.severity = warning', 'var a = new long[1] { 1 };', true],
  ])('%s: %s', (setting, code, isReported) => {
    const files = {
      '.editorconfig': `[*.cs]\n${setting}`,
      'Types.cs': 'global using System.Collections.Generic; class A { public int X; }',
      'A.cs': method(code),
      'B.cs': contrary,
    };
    expect(linesOf(files, added(5))).toEqual(isReported ? [5] : []);
  });
});
