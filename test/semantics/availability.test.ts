import { describe, expect, it } from 'vitest';
import { compileAndRun, hasDotnet, type Files } from '../support/compiler.js';
import { fixesOf, projectFor, review, withFixes, type ReviewOptions } from '../support/review.js';

const program = (code: string) =>
  `using System;\nclass A\n{\n    int[] All { get; set; }\n    static void Main()\n    {\n        ${code}\n    }\n}`;
const ALLOCATES = program('Console.Write(new int[0].Length);');
const CALLER = 'class B { int[] none = System.Array.Empty<int>(); }';

/** What a fix writes into `A.cs`, one of `count` C# files. The only project is a tool's, in a folder of its own. */
async function fixAmong(count: number, given: Files = {}, options?: ReviewOptions) {
  const files = { 'A.cs': ALLOCATES, ...given };
  const missing = count - Object.keys(files).filter((path) => path.endsWith('.cs')).length;
  for (let n = 0; n < missing; n++) files[`F${n}.cs`] = `class F${n} { }`;
  const fixes = fixesOf(review({ 'Tool/Tool.csproj': projectFor({}), ...files }, options).findings);
  if (hasDotnet && fixes.length > 0) {
    const sources = Object.entries(withFixes(files, fixes)).filter(([path]) => path.endsWith('.cs'));
    expect(await compileAndRun(Object.fromEntries(sources))).toMatchObject({ errors: [], output: '0' });
  }
  return fixes.map(({ text }) => text.trim()).join();
}

describe('a file that no project builds gets `Array.Empty`', () => {
  const SHARED = 'Console.Write(Array.Empty<int>().Length);';

  it('among few files, but not among 20', async () => {
    expect([await fixAmong(19), await fixAmong(20)]).toEqual([SHARED, '']);
  });

  it('where code that is built with it calls it', async () => {
    expect(await fixAmong(20, { 'B.cs': CALLER })).toBe(SHARED);
    expect(await fixAmong(20, { 'B.cs': `// ${CALLER}` })).toBe('');
    expect(await fixAmong(20, { 'Tool/B.cs': CALLER })).toBe('');
  });

  it('where a later language version is given', async () => {
    const under = (languageVersion: number) => fixAmong(20, {}, { languageVersion });
    expect([await under(7.3), await under(8)]).toEqual(['', SHARED]);
  });

  it('in a repair on the same terms', async () => {
    const bug = { 'A.cs': program('Console.Write(new A { All = { } }.All.Length);') };
    expect(await fixAmong(19, bug)).toContain('All = Array.Empty<int>()');
    expect(await fixAmong(20, bug)).toContain('All = new int[] { }');
  });
});

it('a project or a Unity version shows that there is `Array.Empty`', async () => {
  expect(await fixAmong(20, { 'App.csproj': projectFor({ language: 7.3 }) })).toContain('Array.Empty');
  const unity = {
    'A.cs': '',
    'Assets/A.cs': ALLOCATES,
    'ProjectSettings/ProjectVersion.txt': 'm_EditorVersion: 2019.4.1f1',
  };
  expect(await fixAmong(20, unity)).toContain('Array.Empty');
});
