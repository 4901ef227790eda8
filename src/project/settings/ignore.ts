import { compileAnchoredGlob, type PathMatcher } from '../glob.js';
import type { Settings } from './settings.js';

/** As in .gitignore: a pattern with no slash matches at any depth, and one that names a folder covers what is in it. */
export function ignoreMatcher({ ignore }: Settings): PathMatcher {
  const patterns = ignore.map((pattern) => pattern.replace(/^\.\//, '/').replace(/\/$/, ''));
  const folders = patterns.map((pattern) => (pattern.includes('/') ? `${pattern}/**` : `**/${pattern}/**`));
  const matchers = [...patterns, ...folders].map(compileAnchoredGlob);
  return (path) => matchers.some((matches) => matches(path));
}
