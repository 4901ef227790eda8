import { createTwoFilesPatch } from 'diff';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lineChanges, parsePatch } from '../../src/review/patch.js';

describe('parsePatch', () => {
  it('finds each run of changes and the lines that the hunk shows', () => {
    const patch = '@@ -3,5 +3,6 @@ class A\n a\n-b\n+B\n+B2\n c\n-d\n e\n+f';
    expect(parsePatch(patch)).toEqual([
      {
        start: 3,
        end: 8,
        changes: [
          { line: 4, added: 2, removed: ['b'] },
          { line: 7, added: 0, removed: ['d'] },
          { line: 8, added: 1, removed: [] },
        ],
      },
    ]);
  });

  it('places a removal without context on the line that follows it', () => {
    expect(lineChanges('@@ -5 +4,0 @@\n-gone\n')).toEqual([{ line: 5, added: 0, removed: ['gone'] }]);
    expect(parsePatch('@@ -1 +0,0 @@\n-gone')).toMatchObject([{ start: 1, end: 0 }]);
  });

  it('does not count the note about a missing final newline', () => {
    const patch = '@@ -1 +1,2 @@\n-a\n\\ No newline at end of file\n+a\n+b\n\\ No newline at end of file';
    expect(lineChanges(patch)).toEqual([{ line: 1, added: 2, removed: ['a'] }]);
  });

  it('drops line endings and the byte-order mark from removed lines', () => {
    expect(lineChanges('@@ -1 +1 @@\n-\uFEFFa\r\n+\uFEFFb\r')).toEqual([{ line: 1, added: 1, removed: ['a'] }]);
  });

  it('stops at the end of the hunk, whatever follows', () => {
    expect(lineChanges('@@ -1 +1 @@\n-a\n+b\n--- a/B.cs\n+++ b/B.cs\n')).toEqual([
      { line: 1, added: 1, removed: ['a'] },
    ]);
  });

  const line = fc.constantFrom('a', 'b', 'c', '', '+', '-- x', '@@ -1 +1 @@', '\\ x', ' é😀');
  const file = fc.array(line, { maxLength: 30 });
  const text = (lines: string[]) => lines.map((each) => `${each}\n`).join('');

  it('yields changes that lead from the new file back to the old one', () => {
    const property = fc.property(file, file, fc.nat(4), (before, after, context) => {
      const patch = createTwoFilesPatch('a', 'b', text(before), text(after), '', '', { context });
      const restored = [...after];
      for (const change of lineChanges(patch).reverse()) {
        restored.splice(change.line - 1, change.added, ...change.removed);
      }
      expect(restored).toEqual(before);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('never claims a line that a cut-off patch does not show', () => {
    const property = fc.property(file, file, fc.nat(200), (before, after, length) => {
      const patch = createTwoFilesPatch('a', 'b', text(before), text(after)).slice(0, length);
      const shown = parsePatch(patch).reduce((sum, hunk) => sum + hunk.end - hunk.start + 1, 0);
      expect(shown).toBeLessThanOrEqual(patch.split('\n').length);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
