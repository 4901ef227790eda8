import { expect } from 'vitest';
import { isCSharp } from '../../src/project/snapshot.js';
import { syntaxErrorsIn } from '../../src/syntax/problems.js';
import { SourceFile } from '../../src/syntax/source-file.js';
import type { Files } from './compiler.js';
import { review, type ReviewOptions } from './review.js';

/** The engine parses only the bodies that it needs, so its own account of errors is not enough. */
export function expectToParse(files: Files) {
  const brokenLines = Object.keys(files)
    .filter(isCSharp)
    .flatMap((path) => {
      const file = new SourceFile(path, files[path]);
      file.parseBodiesIn(file.root);
      return syntaxErrorsIn(file).map(({ start }) => `${path}:${file.lines.lineAt(start)}`);
    });
  expect(brokenLines, 'lines that do not parse').toEqual([]);
}

/** Rules are quiet on code that does not parse or was skipped, so a case like that would pass and prove nothing. */
export function findingsIn(files: Files, options?: ReviewOptions) {
  expectToParse(files);
  const { findings, skipped, problems } = review(files, options);
  expect({ skipped, problems }).toEqual({ skipped: [], problems: [] });
  return findings;
}
