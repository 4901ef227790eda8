/** Code that a pull request copies in from another project. A rewrite would only make it drift from its source. */
import { fileNameOf } from '../project/paths.js';
import { lex } from '../syntax/lexer.js';
import { Lines } from '../syntax/lines.js';
import { lazy, memoize } from '../util/memoize.js';
import type { WholeChange } from './whole-change.js';

/** Less may well be the team's own start on something new. */
const MIN_LINES_OF_IMPORT = 300;
const HEADER_LENGTH = 2000;
const ROOT_NAMESPACE = /\bnamespace\s+@?([\p{L}\p{N}_]+)/u;
const COPYRIGHT = /\bcopyright\b(?!\s+file=|>)(.*)/i;
const YEARS_AND_SIGNS = /\(c\)|all rights reserved|\P{L}/giu;

/** Gives a file's owner as the file names it, or undefined. */
type OwnerReader = (text: string, code: () => string) => string | undefined;

const rootNamespace: OwnerReader = (_, code) => ROOT_NAMESPACE.exec(code())?.[1];

const copyrightHolder: OwnerReader = (text) => {
  const header = text.slice(0, HEADER_LENGTH);
  const notices = lex(header).comments.map(({ start, end }) => COPYRIGHT.exec(header.slice(start, end))?.[1]);
  return notices.find(Boolean)?.replace(YEARS_AND_SIGNS, '').toLowerCase();
};

/** Whether a path is among many new lines whose root namespace, or copyright holder, no older file has. */
export function importTestFor(whole: WholeChange): (path: string) => boolean {
  const { files } = whole.head;
  const isNew = (path: string): boolean => whole.textBefore(path)?.trim() === '';
  const newPaths = lazy(() => whole.files.map(({ path }) => path).filter(isNew));

  const tests = [rootNamespace, copyrightHolder].map((read) => {
    const ownerNow = memoize((path: string) => read(files.textOf(path) ?? '', () => files.codeOf(path)));
    const ownerBefore = (path: string): string | undefined =>
      read(whole.textBefore(path) ?? files.textOf(path) ?? '', () => whole.codeBefore(path));
    const isStranger = memoize((owner: string): boolean => {
      const owned = newPaths().filter((path) => ownerNow(path) === owner);
      const lines = owned.reduce((sum, path) => sum + new Lines(files.textOf(path) ?? '').count, 0);
      const olderPaths = [...whole.files.map(({ path }) => path), ...files.paths];
      // An earlier copy of the same file does not make its owner one of the team.
      const names = new Set(owned.map(fileNameOf));
      const isOwners = (path: string): boolean => !names.has(fileNameOf(path)) && ownerBefore(path) === owner;
      return lines >= MIN_LINES_OF_IMPORT && !olderPaths.some(isOwners);
    });
    return (path: string): boolean => {
      const owner = ownerNow(path);
      return !!owner && isStranger(owner);
    };
  });
  return (path) => isNew(path) && tests.some((test) => test(path));
}
