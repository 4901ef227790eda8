// Whether anything in the repository compares a name or a type. A pattern picks the files to parse, and the tree decides.

import { operatorOf } from '../../syntax/expressions.js';
import { LexedText } from '../../syntax/lexed-text.js';
import { identifiersNamed, spellsName } from '../../syntax/name-uses.js';
import { isName, lastPartOf, nameOf } from '../../syntax/names.js';
import { LITERALS } from '../../syntax/node-groups.js';
import { syntaxErrorsIn } from '../../syntax/problems.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { detached } from '../../util/detached.js';
import { append } from '../../util/group-by.js';
import { memoized, memoizedByName, type SemanticModel } from '../core/model.js';
import { COMPARING_NAME } from '../library/methods.js';

const NO_LITERAL = /(?!null|default|true|false|[\d"'-])/.source;
const LOCK = /\block\s*\([\w.\s]*?(\w+)\s*\)/;
const REFERENCE_EQUALS = /\bReferenceEquals\s*\([^;]{0,400}/;
/** Captures the last name on each side. */
const EQUALITY = new RegExp(String.raw`[=!]=(?<=(\w+)(?:\s*\(\s*\))?\s*..)\s*${NO_LITERAL}(?:\w+\s*\.\s*)*(\w+)`);
const COMPARED_NAME = new RegExp([LOCK, REFERENCE_EQUALS, EQUALITY].map(({ source }) => source).join('|'), 'g');

/** Whether any file may lock this name or compare it with another name. */
export function mayNameBeCompared(model: SemanticModel, name: string): boolean {
  const isInComparison = (use: SyntaxNode): boolean => [...use.ancestors()].some(takesIdentity);
  return remembered(model, `name ${name}`, () =>
    anyFile(model, filesByComparedName(model, model).get(name) ?? [], name, (uses) => uses.some(isInComparison)),
  );
}

/** Whether a file that names this type also compares or hashes anything. */
export function mayTypeBeCompared(model: SemanticModel, name: string): boolean {
  const compares = (node: SyntaxNode): boolean =>
    isEquality(node) || (node.type === 'identifier' && COMPARING_NAME.test(nameOf(node)));
  return remembered(model, `type ${name}`, () => {
    const paths = model.files.paths.filter((path) => model.files.textOf(path)?.includes(name));
    return anyFile(model, paths, name, ([use]) => !!use && [...use.file.root.walk()].some(compares));
  });
}

const NOTIFIES = /ObservableProperty|PropertyChanged|SetProperty|RaiseAndSet|[!=]= *value\b|\bvalue *[!=]=(?! *null)/;

const filesThatNotify = memoized([], ({ files }: SemanticModel): readonly string[] =>
  files.paths.filter((path) => NOTIFIES.test(files.textOf(path) ?? '')),
);

/** The files that use this name and look as if they have setters that compare, as a view model does. */
export function notifyingFilesNaming(model: SemanticModel, name: string): SyntaxNode[] {
  const use = new RegExp(String.raw`=[^;{}]*\b${name}\b`);
  return filesThatNotify(model, model)
    .filter((path) => model.files.textOf(path)?.includes(name) && use.test(model.files.codeOf(path)))
    .flatMap((path) => model.files.parsed(path)?.root ?? []);
}

const remembered = memoizedByName<boolean>();

/** Whether the uses of a name in one of these files pass a test. Code that has no tree is taken to. */
function anyFile(
  model: SemanticModel,
  paths: readonly string[],
  name: string,
  test: (uses: SyntaxNode[]) => boolean,
): boolean {
  return paths.some((path) => {
    const file = model.files.parsed(path);
    if (!file) return false;
    const uses = identifiersNamed(file.root, name);
    const isUnread = [...file.hiddenArms, ...syntaxErrorsIn(file)].some((span) => spellsName(file, span, name));
    return isUnread || test(uses);
  });
}

/** `a == b` or `a != b`, where `b` is no literal. */
function isEquality(node: SyntaxNode): boolean {
  if (node.type !== 'binary_expression' || (operatorOf(node) !== '==' && operatorOf(node) !== '!=')) return false;
  const right = node.field('right') ?? node;
  return !LITERALS.has(right.type) && right.type !== 'default_expression';
}

function takesIdentity(node: SyntaxNode): boolean {
  const callee = node.field('function');
  return (
    node.type === 'lock_statement' || isEquality(node) || (!!callee && isName(lastPartOf(callee), 'ReferenceEquals'))
  );
}

const filesByComparedName = memoized(new Map<string, string[]>(), ({ files }: SemanticModel) => {
  const scan = (path: string): string[] => {
    const code = new LexedText(files.textOf(path) ?? '').code();
    const names = [...code.matchAll(COMPARED_NAME)].flatMap(([whole, ...groups]) =>
      whole.startsWith('ReferenceEquals') ? whole.split(/\W+/) : groups,
    );
    return [...new Set(names.filter(Boolean))].map(detached);
  };
  const sizeOf = (names: readonly string[]): number => 50 + 40 * names.length;
  const paths = new Map<string, string[]>();
  for (const path of files.paths)
    for (const name of files.digest('compared', path, () => scan(path), sizeOf)) append(paths, name, path);
  return paths;
});
