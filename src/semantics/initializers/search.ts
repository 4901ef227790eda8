/** Finds initializers anywhere in the repository. Patterns pick the places to parse; callers decide from the tree. */
import { asCreation, creationsAround, type Creation } from '../../syntax/creations.js';
import { isInBrokenCode } from '../../syntax/problems.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { statementMadeOf } from '../../syntax/statements.js';
import { assignmentsBeside } from '../../syntax/steps.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { detached } from '../../util/detached.js';
import { lazy } from '../../util/memoize.js';
import type { SemanticModel } from '../core/model.js';
import type { SourceFiles } from '../core/source-files.js';

/** A name that is used this widely is not followed further, so that one edit cannot parse a whole repository. */
const MAX_FILES = 300;

/** `Name = { … }`, and an entry or assignment whose value names it again, as `Name = other.Name` does. */
const ENTRIES = {
  nested: /=\s*\{(?<=(?<name>[\p{L}\p{N}_]+)\s*=\s*\{)/gu,
  copied:
    /(?:[{,]|\.(?<=(?<variable>[\p{L}\p{N}_]*)\s*\.))\s*@?(?<name>[\p{L}\p{N}_]+)\s*=[^;,{}=]{0,100}?\b\k<name>\b/gu,
};
const NEW_VARIABLE = /=\s*new\b(?<=([\p{L}\p{N}_]+)\s*=\s*new)/gu;

type Form = keyof typeof ENTRIES;

/** Each with the offset of its `=`. An assignment counts only where the file gives its variable a new object. */
function entriesIn(code: string, form: Form): { name: string; offset: number }[] {
  const newVariables = lazy(() => new Set(Array.from(code.matchAll(NEW_VARIABLE), ([, name]) => name)));
  return [...code.matchAll(ENTRIES[form])].flatMap(({ 0: text, index, groups: { name = '', variable } = {} }) =>
    variable === undefined || newVariables().has(variable) ? { name, offset: index + text.indexOf('=') } : [],
  );
}

function scanEntries(files: SourceFiles, path: string): Record<Form, string[]> {
  const code = files.textOf(path)?.includes('new') ? files.codeOf(path) : '';
  const namesOf = (form: Form): string[] => [...new Set(entriesIn(code, form).map(({ name }) => name))].map(detached);
  return { nested: namesOf('nested'), copied: namesOf('copied') };
}

/** The creations that may have such an entry for one of the names, in files that have one for at least `least` of them. */
export function creationsWithEntries(
  { files }: SemanticModel,
  form: Form,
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
    const entries = entriesIn(file.code, form).filter(({ name }) => names.has(name));
    const nodes = entries.map(({ offset }) => file.root.nodeAt(offset));
    return soundCreations([...nodes.map(innermostCreation), ...(form === 'copied' ? valuesSetUpBeside(nodes) : [])]);
  });
}

/** The creations around each match of a pattern with the `g` flag, in the files that mention one of the words. */
export function creationsMatching(model: SemanticModel, words: readonly string[], pattern: RegExp): Creation[] {
  return filesMatching(model, words, pattern).flatMap((file) =>
    soundCreations(Array.from(file.code.matchAll(pattern), ({ index }) => innermostCreation(file.root.nodeAt(index)))),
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

function innermostCreation(node: SyntaxNode): SyntaxNode | undefined {
  return creationsAround(node)[0]?.node;
}

/** The values whose members are set by one of these assignments, or by a neighbouring statement. */
function valuesSetUpBeside(assignments: readonly SyntaxNode[]): SyntaxNode[] {
  const lists = new Set(assignments.flatMap((node) => statementMadeOf(node) ?? []).map(assignmentsBeside));
  return [...lists].flatMap((byValue) => [...byValue.keys()]);
}

/** Each once. */
function soundCreations(nodes: readonly (SyntaxNode | undefined)[]): Creation[] {
  return [...new Set(nodes)].flatMap((node) => (!node || isInBrokenCode(node) ? [] : (asCreation(node) ?? [])));
}
