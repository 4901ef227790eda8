import { creationsIn, entriesOf, type Creation } from '../../syntax/creations.js';
import { isBraces } from '../../syntax/expressions.js';
import { LexedText } from '../../syntax/lexed-text.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { detached } from '../../util/detached.js';
import type { SemanticModel } from '../core/model.js';

const NAME_BEFORE_BRACES = /=\s*\{(?<=([\p{L}\p{N}_]+)\s*=\s*\{)/gu;

/** The names that a file may give nested braces, found without parsing. */
export function scanForNestedNames(text: string): string[] {
  const names = Array.from(new LexedText(text).code().matchAll(NAME_BEFORE_BRACES), ([, name = '']) => name);
  return [...new Set(names)].map(detached);
}

/** The creations, anywhere in the repository, that hold `Name = { … }` for one of these names. */
export function creationsNestingInto({ files }: SemanticModel, names: ReadonlySet<string>): Creation[] {
  const mayNest = (path: string): boolean =>
    files
      .digest('nested names', path, scanForNestedNames, (found) => 100 + 50 * found.length)
      .some((name) => names.has(name));
  const nests = (braces: SyntaxNode | undefined): boolean =>
    entriesOf(braces).some(
      (entry) =>
        entry.kind !== 'element' &&
        isBraces(entry.value) &&
        ((entry.kind === 'member' && names.has(entry.name)) || nests(entry.value)),
    );
  return files.paths
    .filter(mayNest)
    .flatMap((path) => files.parsed(path) ?? [])
    .flatMap((file) => creationsIn(file, [file.root]))
    .filter(({ initializer }) => nests(initializer));
}
