import { expect } from 'vitest';
import { compileAndRun, hasDotnet, type Files } from './compiler.js';
import { reviewChange, type ReviewOptions } from './review.js';
import { expectToParse } from './whole-review.js';

const USINGS = 'global using System; global using System.Linq; global using System.Collections.Generic;';

/** Both sides of a pull request, from files in which a line that starts with `+` or `-` is added or removed. */
export function sidesOf(files: Files): [base: Files, head: Files] {
  const side = (dropped: string): Files => {
    const texts = Object.entries(files).map(([path, text]) => {
      const lines = text.split('\n').map((line) => line.trim());
      return [
        path,
        lines
          .filter((line) => line && line[0] !== dropped)
          .map((line) => `${line.replace(/^[+-]/, '')}\n`)
          .join(''),
      ];
    });
    return {
      'Usings.cs': USINGS,
      'Main.cs': 'class Entry { static void Main() { } }',
      ...Object.fromEntries(texts.filter(([, text]) => text)),
    };
  };
  return [side('+'), side('-')];
}

/** Its findings, each with the code of its first line. The compiler must accept both sides. */
export async function findingsOnChange(files: Files, options?: ReviewOptions & { breaksBuild?: boolean }) {
  const [base, head] = sidesOf(files);
  expectToParse(head);
  const { findings, skipped } = reviewChange(base, head, options);
  expect(skipped).toEqual([]);
  if (hasDotnet) {
    expect((await compileAndRun(base)).errors).toEqual([]);
    expect((await compileAndRun(head)).errors.length > 0).toBe(!!options?.breaksBuild);
  }
  return findings.map((finding) => ({ ...finding, code: head[finding.path].split('\n')[finding.line - 1] }));
}
