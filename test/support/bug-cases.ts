import { describe, expect, it } from 'vitest';
import { BUG_RULES } from '../../src/rules/bugs/index.js';
import { compileAndRun, hasDotnet, type CompileOptions, type Files } from './compiler.js';
import { testMessages } from './messages.js';
import { fixesOf, withFixes } from './review.js';
import { describeTriviaProperty } from './trivia-property.js';
import { findingsIn } from './whole-review.js';

export const USINGS = [
  '',
  '.Collections',
  '.Collections.Generic',
  '.Collections.Immutable',
  '.Collections.ObjectModel',
  '.Linq',
]
  .map((namespace) => `using System${namespace};`)
  .join(' ');

interface Program extends CompileOptions {
  /** Top-level statements, then types. The usual namespaces are imported. */
  code: string;
  /** Further files. */
  files?: Files;
  /** What it prints, lines joined by ` / `. */
  prints?: string;
}

export interface Bug extends Program {
  /** How many findings; one by default. */
  count?: number;
  /** Part of the first finding's message. */
  says?: string;
  /** Part of the repaired code. Absent where there must be no repair. */
  becomes?: string;
  /** What the repaired program prints; nothing by default. */
  thenPrints?: string;
}

interface Cases {
  /** What a bug prints unless it says otherwise; null for code that does not compile. */
  usuallyPrints: string | null;
  bugs: Record<string, Bug>;
  /** Programs on which no bug rule may speak. They compile, and do not throw unless `prints` says so. */
  quiet: Record<string, string | Program>;
}

function filesOf({ code, files }: Program): Files {
  return { 'Program.cs': `${USINGS}\n${code}\n`, ...files };
}

async function outputOf(files: Files, options: CompileOptions) {
  const { output, errors } = await compileAndRun(files, options);
  return { output: output?.replaceAll('\n', ' / ') ?? null, errors: errors.map(({ message }) => message) };
}

/** Holds a bug rule against programs, and what it says of them against the compiler. */
export function describeBugRule(id: string, { usuallyPrints, bugs, quiet }: Cases) {
  const rules = BUG_RULES.filter((rule) => !rule.isOptional || rule.id === id).map((rule) => rule.id);
  const quietPrograms = Object.entries(quiet).map(
    ([name, given]) => [name, typeof given === 'string' ? { code: given } : given] as const,
  );

  describe(`${id} reports`, () => {
    it.each(Object.entries(bugs))('%s', async (_, bug) => {
      const files = filesOf(bug);
      const findings = findingsIn(files, { ...bug, rules });
      expect(findings.map(({ rule }) => rule)).toEqual(Array(bug.count ?? 1).fill(id));
      expect(findings[0].message).toContain(bug.says ?? '.');
      const fixes = fixesOf(findings);
      const repaired = withFixes(files, fixes);
      if (bug.becomes === undefined) expect(fixes).toEqual([]);
      else expect(Object.values(repaired).join('\n')).toContain(bug.becomes);
      if (!hasDotnet) return;

      const before = await outputOf(files, bug);
      expect(before.output, before.errors[0]).toBe(bug.prints ?? usuallyPrints);
      if (fixes.length > 0) expect(await outputOf(repaired, bug)).toEqual({ errors: [], output: bug.thenPrints ?? '' });
    });
  });

  describe(`${id} is quiet on`, () => {
    it.each(quietPrograms)('%s', async (_, program) => {
      const files = filesOf(program);
      expect(findingsIn(files, { ...program, rules })).toEqual([]);
      if (!hasDotnet) return;

      const { output, errors } = await outputOf(files, program);
      expect(errors).toEqual([]);
      if (program.prints === undefined) expect(output).not.toContain('threw');
      else expect(output).toBe(program.prints);
    });
  });

  testMessages(id, () =>
    Object.entries(bugs).map(([name, bug]) => [name, findingsIn(filesOf(bug), { ...bug, rules })]),
  );

  describeTriviaProperty(
    id,
    [...Object.entries(bugs), ...quietPrograms].map(([name, program]) => ({
      name,
      files: filesOf(program),
      options: { ...program, rules },
    })),
  );
}
