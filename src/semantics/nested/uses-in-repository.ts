import { creationsIn, type Creation } from '../../syntax/creations.js';
import type { SemanticModel } from '../core/model.js';

const NESTED_BRACES = /=\s*(?:\/\/.*\s*)*\{/g;
const NAME_AT_END = /([\p{L}\p{N}_]+)\s*$/u;
const LONGEST_NAME = 200;

function namesBeforeBraces(text: string): string[] {
  const names = [...text.matchAll(NESTED_BRACES)].map(({ index }) =>
    NAME_AT_END.exec(
      text
        .slice(Math.max(0, index - LONGEST_NAME), index)
        .split(/[^\p{L}\p{N}_\s]/u)
        .at(-1) ?? '',
    ),
  );
  // Copies, since a slice would keep the whole text alive.
  return [...new Set(names.flatMap((match) => match?.[1] ?? []))].map((name) => Buffer.from(name).toString());
}

/** The creations, anywhere in the repository, that may hold `Name = { … }` for one of these names. */
export function creationsNestingInto(model: SemanticModel, names: ReadonlySet<string>): Creation[] {
  const { files } = model;
  const mayNest = (path: string): boolean =>
    files
      .digest('nested names', path, namesBeforeBraces, (found) => 100 + 50 * found.length)
      .some((name) => names.has(name));
  return files.paths
    .filter(mayNest)
    .flatMap((path) => files.parsed(path) ?? [])
    .flatMap((file) => creationsIn(file, [file.root]))
    .filter(({ initializer }) => initializer && namesBeforeBraces(initializer.text).some((name) => names.has(name)));
}
