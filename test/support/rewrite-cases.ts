import { describe, expect, test } from 'vitest';
import { compileAndRun, harmDone, hasDotnet, type CompileOptions, type Files } from './compiler.js';
import { testMessages } from './messages.js';
import { HELPERS, USINGS } from './prelude.js';
import { fixesOf, projectFor, withFixes } from './review.js';
import { describeTriviaProperty } from './trivia-property.js';
import { findingsIn } from './whole-review.js';

/** A program. In its text, `«old→new»` marks what the fix changes within a line. */
export interface RewriteCase extends CompileOptions {
  /** The statements of `Main`. */
  code?: string;
  /** Other members of `Program`. */
  members?: string;
  types?: string;
  /** The parts that the fix changes over several lines, as they then read. */
  after?: Pick<RewriteCase, 'code' | 'members' | 'types'>;
  usings?: string;
  otherFile?: string;
  /** A line of .editorconfig. */
  setting?: string;
  framework?: string;
  lineEnding?: string;
  /** Set where the outcome depends on where the lines break. */
  isAboutLayout?: boolean;
}

type Cases = Record<string, RewriteCase | string>;

export interface RewriteCases {
  /** Declarations that all cases share. */
  types?: string;
  fixes: Cases;
  isQuietOn: Cases;
}

const CHANGE = /«(.*?)→(.*?)»/gs;

/** Takes away the indentation that a template literal has in the test's file. */
function dedented(text = '') {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, '\n').trim();
}

function indented(text: string, indent: string) {
  return text.replace(/^(?=[^#\n])/gm, indent);
}

export function filesOf(given: RewriteCase, sharedTypes = '', side: '$1' | '$2' = '$1'): Files {
  const part = (text?: string) => dedented(text).replace(CHANGE, side);
  // The shared code is written in C# 6.
  const lacksSharedCode = (given.language ?? Infinity) < 6;
  const program = [
    `${USINGS}${given.usings ?? ''}`,
    'static class Program\n{\n    static void Main()\n    {',
    indented(part(given.code), '        '),
    '    }\n',
    indented(part(given.members), '    '),
    lacksSharedCode ? '' : HELPERS,
    '}\n',
    part(given.types),
    lacksSharedCode ? '' : dedented(sharedTypes),
  ].join('\n');
  return {
    'App.csproj': projectFor(given).replace('net10.0', given.framework ?? 'net10.0'),
    '.editorconfig': `[*.cs]\n${given.setting ?? ''}\n`,
    'Program.cs': program.replaceAll('\n', given.lineEnding ?? '\n'),
    'Other.cs': given.otherFile ?? '',
  };
}

/** Every case must parse and compile. A fix must give the marked text, do no harm, and leave nothing more to say. */
export function testRewrite(rule: string, { types, fixes, isQuietOn }: RewriteCases) {
  const findingsOf = (files: Files) => findingsIn(files, { rules: [rule] }).filter(({ path }) => path === 'Program.cs');
  const rows = (cases: Cases) =>
    Object.entries(cases).map(([name, given]) => [name, typeof given === 'string' ? { code: given } : given] as const);

  describe(`${rule} fixes`, () => {
    test.each(rows(fixes))('%s', async (_, given) => {
      const before = filesOf(given, types);
      const after = withFixes(before, fixesOf(findingsOf(before)));
      expect(after).not.toEqual(before);
      expect(after['Program.cs']).toBe(filesOf({ ...given, ...given.after }, types, '$2')['Program.cs']);
      expect(findingsOf(after)).toEqual([]);
      if (!hasDotnet) return;
      const original = await compileAndRun(before, given);
      expect(original.errors).toEqual([]);
      expect(harmDone(original, await compileAndRun(after, given))).toEqual([]);
    });
  });

  describe(`${rule} is quiet on`, () => {
    test.each(rows(isQuietOn))('%s', async (_, given) => {
      const files = filesOf(given, types);
      expect(findingsOf(files)).toEqual([]);
      if (hasDotnet) expect((await compileAndRun(files, given)).errors).toEqual([]);
    });
  });

  testMessages(rule, () => rows(fixes).map(([name, given]) => [name, findingsOf(filesOf(given, types))]));

  describeTriviaProperty(
    rule,
    [...rows(fixes), ...rows(isQuietOn)].map(([name, given]) => ({
      name,
      files: filesOf(given, types),
      options: { rules: [rule] },
      isAboutLayout: given.isAboutLayout,
    })),
  );
}
