import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareTexts } from '../../src/review/compare-texts.js';

const numbered = (count: number, prefix: string) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

describe('compareTexts', () => {
  it('yields changes that lead from the new file back to the old one', () => {
    const file = fc.array(fc.constantFrom(...'abcdefgh', ''), { minLength: 1, maxLength: 20 });
    const property = fc.property(file, file, (before, after) => {
      const restored = [...after];
      for (const change of compareTexts(before.join('\r\n'), after.join('\n'))!.reverse()) {
        restored.splice(change.line - 1, change.added, ...change.removed);
      }
      expect(restored).toEqual(before);
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });

  it('finds the kept lines among very many new ones', () => {
    const [before, after] = ['old', 'new'].map((prefix) => ['first', ...numbered(20_000, prefix), 'last'].join('\n'));
    expect(compareTexts(before, after)).toEqual([{ line: 2, added: 20_000, removed: numbered(20_000, 'old') }]);
  });

  it('gives up on a file whose lines are all shuffled', () => {
    const lines = numbered(5000, 'line');
    expect(compareTexts(lines.join('\n'), lines.toReversed().join('\n'))).toBeUndefined();
  });
});
