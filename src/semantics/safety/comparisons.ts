import { memoized, memoizedByName, type SemanticModel } from '../core/model.js';
import { detached } from '../core/name-index.js';

// Questions about the whole repository, answered from its text alone. They err toward yes.

const NO_LITERAL = /(?!null|default|true|false|[\d"'-])/.source;
const LOCK = /\block\s*\([\w.]*?(\w+)\)/;
const REFERENCE_EQUALS = /\bReferenceEquals\([^;]{0,200}/;
/** Captures the last name on each side. */
const EQUALITY = new RegExp(String.raw`[=!]=(?<=(\w+)(?:\(\))? ?..) ?${NO_LITERAL}[\w.]*?(\w+)\b(?![\w.])`);
const COMPARED_NAME = new RegExp([LOCK, REFERENCE_EQUALS, EQUALITY].map(({ source }) => source).join('|'), 'g');
const COMPARISON = new RegExp(
  String.raw`[=!]=\s*${NO_LITERAL}\S|Equal|Distinct|Contains|IndexOf|Remove|GroupBy|Hash|Dictionary`,
);

/** Whether any file locks this name or compares it with another name. */
export function isNameCompared(model: SemanticModel, name: string): boolean {
  return comparedNames(model, model).has(name);
}

const comparedNames = memoized<SemanticModel, ReadonlySet<string>>(new Set(), (model) => {
  const scan = (text: string): string[] => {
    const names = [...text.matchAll(COMPARED_NAME)].flatMap(([whole, ...groups]) =>
      whole.startsWith('ReferenceEquals') ? whole.split(/\W+/) : groups,
    );
    return [...new Set(names.filter(Boolean))].map(detached);
  };
  const sizeOf = (names: readonly string[]): number => 50 + 40 * names.length;
  return new Set(model.files.paths.flatMap((path) => model.files.digest('compared', path, scan, sizeOf)));
});

const comparedTypes = memoizedByName<boolean>();

/** Whether a file that names this type also compares or hashes anything. */
export function mayTypeBeCompared(model: SemanticModel, name: string): boolean {
  const word = new RegExp(String.raw`(?<!\w)${name.replace(/[^\p{L}\w]/gu, '.')}(?!\w)`, 'u');
  const compares = (text = ''): boolean => word.test(text) && COMPARISON.test(text);
  return comparedTypes(model, name, () => model.files.paths.some((path) => compares(model.files.textOf(path))));
}
