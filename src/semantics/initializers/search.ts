/** Finds initializers anywhere in the repository. Patterns pick the places to parse; callers decide from the tree. */
import { asCreation, type Creation } from '../../syntax/creations.js';
import { isInBrokenCode } from '../../syntax/problems.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { statementMadeOf } from '../../syntax/statements.js';
import { assignmentsBeside } from '../../syntax/steps.js';
import { detached } from '../../util/detached.js';
import type { SemanticModel } from '../core/model.js';
import type { SourceFiles } from '../core/source-files.js';

/** A name that is used this widely is not followed further, so that one edit cannot parse a whole repository. */
const MAX_FILES = 300;

/** Each captures the name. `Name = { … }`, and an entry or assignment whose value names it again, as `Name = other.Name` does. */
const ENTRIES = {
  nested: /=\s*\{(?<=([\p{L}\p{N}_]+)\s*=\s*\{)/gu,
  copied: /[{,.]\s*@?([\p{L}\p{N}_]+)\s*=[^;,{}=]{0,100}?\b\1\b/gu,
};

function scanEntries(files: SourceFiles, path: string): Record<keyof typeof ENTRIES, string[]> {
  const code = files.textOf(path)?.includes('new') ? files.codeOf(path) : '';
  const namesOf = (pattern: RegExp): string[] =>
    [...new Set(Array.from(code.matchAll(pattern), ([, name = '']) => name))].map(detached);
  return { nested: namesOf(ENTRIES.nested), copied: namesOf(ENTRIES.copied) };
}

/** The creations that may have such an entry for one of the names, in files that have one for at least `least` of them. */
export function creationsWithEntries(
  { files }: SemanticModel,
  form: keyof typeof ENTRIES,
  names: ReadonlySet<string>,
  least = 1,
): Creation[] {
  if (names.size === 0) return [];
  const sizeOf = ({ nested, copied }: ReturnType<typeof scanEntries>): number =>
    100 + 50 * (nested.length + copied.length);
  const mayHold = (path: string): boolean => {
    const entries = files.digest('entries', path, () => scanEntries(files, path), sizeOf);
    return entries[form].filter((name) => names.has(name)).length >= least;
  };
  const parsed = files.paths
    .filter(mayHold)
    .slice(0, MAX_FILES)
    .flatMap((path) => files.parsed(path) ?? []);
  return parsed.flatMap((file) => {
    const matches = [...file.code.matchAll(ENTRIES[form])].filter(([, name = '']) => names.has(name));
    const offsets = matches.map((match) => match.index + match[0].indexOf('='));
    return creationsAround(file, offsets);
  });
}

/** The creations around each match of a pattern with the `g` flag, in the files that mention one of the words. */
export function creationsMatching(model: SemanticModel, words: readonly string[], pattern: RegExp): Creation[] {
  return filesMatching(model, words, pattern).flatMap((file) =>
    creationsAround(
      file,
      Array.from(file.code.matchAll(pattern), ({ index }) => index),
    ),
  );
}

/** The files that mention one of the words, and whose code matches the pattern. */
export function pathsMatching({ files }: SemanticModel, words: readonly string[], pattern: RegExp): string[] {
  return files.mentioning(words).filter((path) => files.codeOf(path).search(pattern) >= 0);
}

/** The first of those files, parsed. */
export function filesMatching(model: SemanticModel, words: readonly string[], pattern: RegExp): SourceFile[] {
  return pathsMatching(model, words, pattern)
    .slice(0, MAX_FILES)
    .flatMap((path) => model.files.parsed(path) ?? []);
}

/** The innermost creation around each offset, and those that are set up by a statement there or by its neighbours. */
function creationsAround(file: SourceFile, offsets: readonly number[]): Creation[] {
  const found = offsets.map((offset) => file.root.nodeAt(offset));
  const around = found.flatMap((node) => [node, ...node.ancestors()].find((each) => asCreation(each)) ?? []);
  const lists = new Set(found.flatMap((node) => statementMadeOf(node) ?? []).map(assignmentsBeside));
  const nodes = new Set([...around, ...[...lists].flatMap((assignments) => [...assignments.keys()])]);
  return [...nodes].flatMap((node) => (isInBrokenCode(node) ? [] : (asCreation(node) ?? [])));
}
