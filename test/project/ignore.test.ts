import { expect, it } from 'vitest';
import { ignoreMatcher } from '../../src/project/settings/ignore.js';
import { parseSettings } from '../../src/project/settings/settings-file.js';

const PATHS = ['samples/A.cs', 'samples/keep/B.cs', 'samples/keep/Old.cs', 'src/Old.cs'];

it.each([
  ['["samples/**", "!samples/keep/**"]', ['samples/A.cs']],
  ['[samples, "!keep/", Old.cs]', ['samples/A.cs', 'samples/keep/Old.cs', 'src/Old.cs']],
  ['["!samples/keep", samples]', ['samples/A.cs', 'samples/keep/B.cs', 'samples/keep/Old.cs']],
  ['["**", "!./src"]', ['samples/A.cs', 'samples/keep/B.cs', 'samples/keep/Old.cs']],
  ['\n  - samples\n  - !samples/keep/**\n', ['samples/A.cs']],
  ['[samples, !**/*.cs]', []],
])('ignore: %s takes files back with !, and the last match decides', (patterns, ignored) => {
  const { settings, problems } = parseSettings(Buffer.from(`ignore: ${patterns}`), []);
  expect(problems).toEqual([]);
  expect(PATHS.filter(ignoreMatcher(settings))).toEqual(ignored);
});
