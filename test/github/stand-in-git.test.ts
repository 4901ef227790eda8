import { expect, it } from 'vitest';
import { Folder } from '../cli/folder.js';
import { Git } from '../stand-in/git.js';

const FILES = { 'a/x.cs': 'x', 'a.cs': 'a', 'a-b/deep/y.cs': 'y', 'é "1".cs': 'é', '😀': '', Ｚ: 'z', file: 'f' };
const treeIn = (folder: Folder) => folder.git('rev-parse', 'HEAD^{tree}').trim();

it('writes the trees that git writes, on top of its own commits and of borrowed ones', () => {
  const real = Folder.repository(FILES);
  const [own, borrower] = [1, 2].map(() => new Git(new Folder().path));
  borrower.borrowFrom(real.path);
  const bases = new Map([
    [own, own.commit(undefined, FILES, 'First')],
    [borrower, real.git('rev-parse', 'HEAD').trim()],
  ]);
  expect(own.treeOf(bases.get(own)!)).toBe(treeIn(real));

  const added = { 'a/z.cs': 'z', 'file/now-a-folder': 'f' };
  real.git('rm', '--quiet', 'a-b/deep/y.cs', 'file');
  real.commit(added);
  for (const [git, base] of bases) {
    const [one, other] = ['One', 'Other'].map((message) =>
      git.commit(base, { 'a-b/deep/y.cs': null, file: null, ...added }, message),
    );
    expect(git.text(['rev-parse', `${one}^{tree}`])).toBe(treeIn(real));
    expect(git.mergeBase(one, other)).toBe(git.text(['merge-base', one, other]));
    expect(() => git.run(['fsck', '--strict'])).not.toThrow();
  }
});
