import { compileGlob, type PathMatcher } from '../glob.js';
import { folderOf } from '../paths.js';
import type { BuildFiles } from './files.js';

const WILDCARD = /[*?]/;

/** The folder that holds everything a path with wildcards can match. */
export function baseFolder(spec: string): string {
  return folderOf(spec.split(WILDCARD, 1)[0] ?? '');
}

/** Matches lower-case paths against any of some paths, which may hold MSBuild's wildcards. */
export function specMatcher(specs: readonly string[]): PathMatcher {
  const lowerCase = specs.map((spec) => spec.toLowerCase());
  const literals = new Set(lowerCase);
  const globs = lowerCase
    .filter((spec) => WILDCARD.test(spec))
    .map((spec) => ({ base: baseFolder(spec), matches: compileGlob(spec.replace(/[[\]{}]/g, '\\$&')) }));
  return (path) => literals.has(path) || globs.some(({ base, matches }) => path.startsWith(base) && matches(path));
}

/** The build files that a path, with or without wildcards, names. */
export function matchFiles(files: BuildFiles, spec: string): string[] {
  if (!WILDCARD.test(spec)) return [files.find(spec) ?? []].flat();
  const matches = specMatcher([spec]);
  return files.paths.filter((path) => matches(path.toLowerCase()));
}
