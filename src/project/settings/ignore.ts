import { compileAnchoredGlob, type PathMatcher } from '../glob.js';
import type { Settings } from './settings.js';

/**
 * As in .gitignore: a pattern with no slash matches at any depth, one that names a folder covers what is in it, `!` takes
 * files back, and the last pattern that matches decides. Unlike in git, a file can be taken back from an ignored folder.
 */
export function ignoreMatcher({ ignore }: Settings): PathMatcher {
  const rules = ignore.map((written) => {
    const pattern = written.replace(/^!/, '').replace(/^\.\//, '/').replace(/\/$/, '');
    const folder = pattern.includes('/') ? `${pattern}/**` : `**/${pattern}/**`;
    return { ignores: !written.startsWith('!'), matchers: [pattern, folder].map(compileAnchoredGlob) };
  });
  return (path) => rules.findLast(({ matchers }) => matchers.some((matches) => matches(path)))?.ignores ?? false;
}
