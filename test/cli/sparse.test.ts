import { expect, it } from 'vitest';
import { flagged, Folder, SHOP } from './folder.js';

it('says what a sparse checkout lacks', () => {
  const files = { 'app/A.cs': flagged(), 'lib/a/B.cs': '', 'lib/b/C.cs': '', 'app/D.cs': '', 'docs/a.md': '' };
  const folder = Folder.repository({ ...files, '.github/initlint.yml': '' });
  folder.git('sparse-checkout', 'set', '--no-cone', '/app/A.cs');
  expect(folder.check().skipped).toEqual([
    { path: '.', reason: expect.stringContaining('lacks 3 C# or project files (app/D.cs, lib/)') },
    { path: '.github/initlint.yml', reason: expect.stringContaining('default settings') },
  ]);
});

it('misses nothing where git is only told to overlook changes to a file', () => {
  const folder = Folder.repository(SHOP);
  folder.git('update-index', '--skip-worktree', 'Order.cs');
  expect(folder.check()).toMatchObject({ skipped: [], places: ['Program.cs:1', 'Program.cs:2'] });
});
