import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fixFromEdits } from '../../src/engine/line-fix.js';
import { applyEdits, insert, replace } from '../../src/syntax/edits.js';
import { SourceFile } from '../../src/syntax/source-file.js';
import { withFixes } from '../support/review.js';

const SEEDED = { seed: 7, numRuns: 1000 };
const text = fc
  .array(fc.constantFrom('a', 'b ', '\t', 'é', '🙂', '\n', '\n'), { maxLength: 5 })
  .map((parts) => parts.join(''));

/** A text in pieces, each with what it should become. The edits and the result follow from that. */
const edited = fc.array(fc.tuple(text, fc.option(text, { freq: 2 })), { minLength: 1 }).map((pieces) => {
  let before = '';
  const edits = pieces.flatMap(([old, replacement]) => {
    const start = before.length;
    before += old;
    return replacement === null ? [] : [replace({ start, end: before.length }, replacement)];
  });
  return { before, edits, after: pieces.map(([old, replacement]) => replacement ?? old).join('') };
});

it('applies edits and keeps everything else', () => {
  fc.assert(
    fc.property(edited, ({ before, edits, after }) => applyEdits(before, edits) === after),
    SEEDED,
  );
});

it('turns edits into whole lines that give the same text', () => {
  fc.assert(
    fc.property(edited, ({ before, edits, after }) => {
      // Code on the first and last line, as in any real fix.
      const shifted = edits.map((edit) => ({ ...edit, start: edit.start + 1, end: edit.end + 1 }));
      const fix =
        edits.length > 0 ? fixFromEdits('rewrite', new SourceFile('A.cs', `x${before}x`), shifted) : undefined;
      expect(withFixes({ 'A.cs': `x${before}x` }, fix ? [fix] : [])['A.cs']).toBe(`x${after}x`);
    }),
    SEEDED,
  );
});

it('takes edits in any order, and keeps the order of insertions at one offset', () => {
  expect(applyEdits('ac', [insert(2, 'd'), insert(1, 'b'), insert(2, 'e')])).toBe('abcde');
});

it('refuses edits that overlap', () => {
  expect(() => applyEdits('abc', [replace({ start: 0, end: 2 }, ''), insert(1, 'x')])).toThrow('overlap');
});
