import { expect, it } from 'vitest';
import { applyFixes, check } from '../../src/index.js';
import { flagged, mended } from '../cli/folder.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const utf16 = SAVED_FORMS['UTF-16 LE'];
const FILES = { 'A.cs': flagged('A'), 'B.cs': utf16(flagged('B')), 'README.md': 'text' };

it('checks and fixes files in memory', async () => {
  const { findings } = await check(FILES);
  const fixed = applyFixes(
    FILES,
    findings.flatMap(({ fix }) => fix ?? []),
  );
  expect(fixed).toEqual({ 'A.cs': mended('A'), 'B.cs': utf16(mended('B')), 'README.md': 'text' });
});

it('obeys its options', async () => {
  expect((await check(FILES, { paths: ['B.cs'] })).findings).toMatchObject([{ path: 'B.cs' }]);
  expect((await check(FILES, { rules: { 'redundant-parentheses': 'off' } })).findings).toEqual([]);
  await expect(check(FILES, { rules: { nope: 'off' } })).rejects.toThrow('There is no rule "nope".');
});
