import { createTwoFilesPatch } from 'diff';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linesOf, placeFor, suggestionFor } from '../../src/review/placement.js';
import { diffRows, rowsBetween } from '../stand-in/suggestions.js';
import { fileOf, findingAt, fixOf } from './support.js';

const EDITED = fileOf('a\nB\nc\nd\ne\nf\n', '@@ -1,4 +1,4 @@\n a\n-b\n+B\n c\n d');

describe('suggestionFor', () => {
  it.each([
    ['crosses a deleted line', EDITED, fixOf(1, 2, 'x')],
    ['leaves its hunk', EDITED, fixOf(4, 5, 'x')],
    ['changes nothing', EDITED, fixOf(2, 2, 'B')],
    ['replaces the line of a byte-order mark', fileOf('\uFEFFa\nb'), fixOf(1, 1, 'x')],
    ['is in a file with mixed line endings', fileOf('a\r\nb\nc'), fixOf(3, 3, 'x')],
    ['is in a file with a lone carriage return', fileOf('a\rb\nc'), fixOf(2, 2, 'x')],
  ])('offers none that %s', (_, file, fix) => {
    expect(suggestionFor(fix, file)).toBeUndefined();
  });

  it('narrows a fix to the lines that it alters, where the whole would not do', () => {
    expect(suggestionFor(fixOf(1, 5, 'a\nx\ny\nd\ne'), EDITED)).toMatchObject({ start: 2, end: 3, lines: ['x', 'y'] });
  });

  it('deletes lines with an empty block', () => {
    expect(suggestionFor(fixOf(2, 3, ''), EDITED)).toMatchObject({ start: 2, end: 3, lines: [] });
  });

  it('offers only what the stand-in would commit, and that makes exactly the fix', () => {
    const lines = (minLength: number, maxLength: number) =>
      fc.array(fc.constantFrom('a', 'b', 'c', ''), { minLength, maxLength });
    let offered = 0;
    const property = fc.property(
      lines(0, 20),
      lines(1, 20),
      lines(0, 4),
      fc.nat(),
      fc.nat(3),
      (before, after, text, at, span) => {
        const [oldText, newText] = [before, after].map((each) => each.map((line) => `${line}\n`).join(''));
        const patch = createTwoFilesPatch('a', 'b', oldText, newText, '', '', { context: 3 }).replace(/^[^@]*/, '');
        const start = (at % after.length) + 1;
        const fix = fixOf(start, Math.min(start + span, after.length), text.join('\n'));
        const suggestion = suggestionFor(fix, fileOf(newText, patch));
        if (!suggestion) return;
        offered++;
        const edited = (first: number, last: number, put: readonly string[]) =>
          after.toSpliced(first - 1, last - first + 1, ...put);
        expect(rowsBetween(diffRows(patch), suggestion.start, suggestion.end)?.every((row) => row.line)).toBe(true);
        expect(suggestion.lines).not.toEqual(['']);
        expect(edited(suggestion.start, suggestion.end, suggestion.lines)).toEqual(
          edited(start, fix.endLine, linesOf(fix)),
        );
      },
    );
    fc.assert(property, { seed: 6, numRuns: 2000 });
    expect(offered).toBeGreaterThan(1000);
  });
});

describe('placeFor', () => {
  it('keeps to what the hunk shows', () => {
    expect(placeFor(findingAt(3, { endLine: 6 }), EDITED)).toMatchObject({ start: 3, end: 4 });
    expect(placeFor(findingAt(5), EDITED)).toBeUndefined();
  });
});
