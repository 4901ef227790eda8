import { describe, expect, it } from 'vitest';
import { SAVED_FORMS } from '../support/saved-forms.js';
import { flagged, Folder, SHOP } from './folder.js';

const placesSinceMain = (folder: Folder, ...paths: string[]) => folder.check(['--diff', 'main', ...paths]).places;

function branchOf(files) {
  const folder = Folder.repository(files);
  folder.git('switch', '--quiet', '--create', 'topic');
  return folder;
}

describe('check --diff', () => {
  it('takes committed, staged, unstaged and untracked changes, and nothing older', () => {
    const folder = branchOf({ 'A.cs': flagged('A'), 'B.cs': flagged('B'), 'Old.cs': flagged('Old') });
    folder.commit({ 'A.cs': flagged('A') + flagged('A2') });
    folder.write({ 'B.cs': flagged('B2') + flagged('B'), 'Staged.cs': flagged('S'), 'sub/New.CS': flagged('N') });
    folder.git('add', 'Staged.cs');
    expect(placesSinceMain(folder)).toEqual(['A.cs:9', 'B.cs:4', 'Staged.cs:4', 'sub/New.CS:4']);
    expect(placesSinceMain(folder, 'sub')).toEqual(['sub/New.CS:4']);
  });

  it('compares with the merge base, not with what main has since become', () => {
    const folder = branchOf({ 'A.cs': flagged() });
    folder.git('switch', '--quiet', 'main');
    folder.commit({ 'A.cs': 'class A { }' });
    folder.git('switch', '--quiet', 'topic');
    expect(placesSinceMain(folder)).toEqual([]);
  });

  it('follows renames and passes over deletions', () => {
    const folder = branchOf({
      'A.cs': flagged('A') + flagged('A2'),
      'B.cs': flagged('Bee'),
      'Gone.cs': 'class Gone { }',
    });
    folder.git('mv', 'A.cs', 'Moved.cs');
    folder.git('mv', 'B.cs', 'Same.cs');
    folder.git('rm', '--quiet', 'Gone.cs');
    folder.write({ 'Moved.cs': flagged('A') + flagged('A2') + flagged('A3') });
    expect(folder.check(['--diff', 'main'])).toMatchObject({ places: ['Moved.cs:14'], skipped: [] });
  });

  it('leaves code alone that moved from a deleted file to an untracked one, also outside the given path', () => {
    const folder = branchOf({ 'old dir/Größe.cs': flagged('A') });
    folder.git('rm', '--quiet', 'old dir/Größe.cs');
    folder.write({ 'new/B.cs': flagged('A') + flagged('A2') });
    expect(placesSinceMain(folder, 'new')).toHaveLength(1);
  });

  it('asks a question without changing the exit code, unless the settings name its rule', () => {
    const job = (more: string) =>
      `class Job\n{\n    int A, B;\n    Job Clone() => new Job\n    {\n        A = A,\n${more}    };\n}\n`;
    const folder = branchOf({ 'Job.cs': job('') });
    folder.write({ 'Job.cs': job('        B = A,\n') });
    expect(folder.check(['--diff', 'main'])).toMatchObject({ status: 0, places: ['Job.cs:7'] });
    folder.write({ '.github/initlint.yml': 'rules:\n  wrong-source-member: suggestion' });
    expect(folder.check(['--diff', 'main']).status).toBe(1);
  });

  it('reads unusual names, whatever git is configured to print', () => {
    const names = ['C# dir/a b.cs', 'Größe😀.cs', 'say "hi"\t\\.cs'];
    const folder = branchOf({ '.gitattributes': '*.cs -diff' });
    for (const setting of ['diff.noprefix', 'color.ui', 'diff.external']) folder.git('config', setting, 'true');
    folder.commit(Object.fromEntries(names.map((name, index) => [name, flagged(`C${index}`)])));
    expect(placesSinceMain(folder)).toEqual(names.map((name) => `${name}:4`));
  });

  it.each(Object.entries(SAVED_FORMS))('finds the changed lines in %s', (_, save) => {
    const folder = branchOf({ 'A.cs': save(flagged('Café') + flagged('Z')) });
    folder.write({ 'A.cs': save(flagged('Café') + flagged('Thé') + flagged('Z')) });
    expect(placesSinceMain(folder)).toEqual(['A.cs:9']);
  });

  it('reports a removed initial value that untouched code relies on', () => {
    const folder = branchOf({ ...SHOP, 'Order.cs': SHOP['Order.cs'].replace('set; }', 'set; } = new List<int>();') });
    folder.write(SHOP);
    expect(folder.check(['--diff', 'main']).findings).toMatchObject([
      { rule: 'nested-initializer-on-null', path: 'Order.cs', line: 5 },
    ]);
  });

  it('fixes only what changed', () => {
    const folder = branchOf({ 'A.cs': flagged('A') });
    folder.write({ 'A.cs': flagged('A') + flagged('B') });
    expect(folder.check(['--diff', 'main', '--fix']).status).toBe(0);
    expect(folder.check().places).toEqual(['A.cs:4']);
  });

  it.each([
    ['nope', 'cannot compare with nope: '],
    ['--output=x', 'cannot compare with --output=x: '],
    ['main', 'it shares no commit with HEAD'],
  ])('explains why it cannot compare with %s', (ref, message) => {
    const folder = Folder.repository({});
    folder.git('switch', '--quiet', '--orphan', 'other');
    folder.commit({ 'A.cs': '' });
    expect(folder.run(['check', `--diff=${ref}`])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
