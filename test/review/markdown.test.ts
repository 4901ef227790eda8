import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkReport } from '../../src/review/check-report.js';
import { inert } from '../../src/review/markdown.js';
import { codeBlock, codeSpan } from '../../src/util/markdown.js';
import { suggestedLines } from '../stand-in/suggestions.js';
import { findingAt } from './support.js';

describe('text from a repository', () => {
  it.each([
    ['a`b', '``a`b``'],
    ['`a', '`` `a ``'],
    ['a\n\n@team', '`a\uFFFD\uFFFD@team`'],
  ])('stays inside its code span: %j', (text, span) => {
    expect(codeSpan(text)).toBe(span);
  });

  it('stays inside its block', () => {
    const lines = fc.array(fc.constantFrom('```', '````', ' ```suggestion', '', 'a ` b', '~~~'));
    const property = fc.property(lines, (given) => {
      expect(suggestedLines(codeBlock('suggestion', given))).toEqual(given);
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it.each(['ask @team', 'see #1', 'see GH-1', 'www.example.com', '<b>', '[a](b)', 'a `` @team `'])(
    'is quoted whole: %s',
    (text) => {
      expect(inert(text)).toBe(codeSpan(text));
    },
  );

  it('is left alone where it is plain words and code spans', () => {
    expect(inert('There is no rule `@team` for C#.')).toBe('There is no rule `@team` for C#.');
  });
});

describe('the check report', () => {
  it("names every one of very many findings, within GitHub's limits", () => {
    const findings = Array.from({ length: 3000 }, (_, index) => findingAt(index + 1, { message: '😀'.repeat(50) }));
    const skipped = findings.map(({ message }) => ({ path: message, reason: 'it is not text' }));
    const problems = findings.map(({ path, line, message }) => ({ path, line, message }));
    const { summary, annotations } = checkReport({
      analysis: { findings, skipped, problems },
      uncommented: findings,
      ...{ failOn: 'never', notes: [], filesUrl: '', fileCount: 1, head: 'h', base: { ref: 'main', sha: 'b' } },
    });
    expect(Buffer.byteLength(summary)).toBeLessThan(65_000);
    expect(summary).toContain(findings.map(({ line }) => line).join(', '));
    expect(annotations).toHaveLength(50);
  });
});
