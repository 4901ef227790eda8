import { expect, it } from 'vitest';
import { Analyzer } from '../../src/engine/analyzer.js';
import { ContentCache } from '../../src/project/content-cache.js';
import { DEFAULT_SETTINGS } from '../../src/project/settings/settings.js';
import type { Files } from '../support/compiler.js';
import { projectFor, snapshotOf } from '../support/review.js';

const EMPTY_ARRAY = 'using System; class A { int[] Make() => new int[0]; }';
const language = (version: number) =>
  `<Project><PropertyGroup><LangVersion>${version}</LangVersion></PropertyGroup></Project>`;
const commit = (version: number): Files => ({
  'A.cs': EMPTY_ARRAY,
  'App.csproj': projectFor({}),
  'Directory.Build.targets': language(version),
});

function reviewWith(cache: ContentCache, files: Files) {
  const snapshot = snapshotOf(files);
  const reads: string[] = [];
  const read = (path: string) => (reads.push(path), snapshot.read(path));
  const analyzer = new Analyzer(
    { ...snapshot, read, contentId: (path) => files[path] },
    { settings: DEFAULT_SETTINGS },
    cache,
  );
  const { findings, problems } = analyzer.analyze({ path: 'A.cs' });
  return { fix: findings[0]?.fix?.text, problems, reads };
}

it('evaluates no project again while the build files stay the same', () => {
  const cache = new ContentCache();
  const cold = reviewWith(cache, commit(12));
  cold.reads.length = 0;
  const warm = reviewWith(cache, { ...commit(12), 'B.cs': 'class B { }' });
  expect(warm.fix).toBe(cold.fix);
  expect([...cold.reads, ...warm.reads]).not.toContain('App.csproj');
});

it('follows a build file that changes, goes or comes back', () => {
  const cache = new ContentCache();
  const without = { 'A.cs': EMPTY_ARRAY, 'App.csproj': projectFor({}) };
  const fixes = [commit(12), commit(11), without, commit(11)].map((files) => reviewWith(cache, files).fix);
  expect(fixes.map((fix) => fix?.includes('=> []'))).toEqual([true, false, true, false]);
});

it('names a broken project file in every review', () => {
  const cache = new ContentCache();
  const broken = { ...commit(12), 'Directory.Build.props': '<Project>' };
  const named = [broken, broken, { ...broken, 'Other.props': '<Project />' }].map((files) =>
    reviewWith(cache, files).problems.map(({ path }) => path),
  );
  expect(named).toEqual(Array(3).fill(['Directory.Build.props']));
});
