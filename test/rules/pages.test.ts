import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GROUPS, rulePages } from '../../src/cli/rule-pages.js';
import { RULES } from '../../src/rules/index.js';
import { USINGS } from '../support/bug-cases.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';
import { fixesOf, withFixes } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

const DOCS = new URL('../../docs/', import.meta.url);
const pages = rulePages(RULES);

describe('docs/rules', () => {
  it.each([...pages])('%s is current (npm run docs rewrites it)', async (name, text) => {
    await expect(text).toMatchFileSnapshot(`../../docs/rules/${name}`);
  });

  it('holds no page of a rule that is gone', () => {
    expect(readdirSync(new URL('rules', DOCS)).filter((name) => !pages.has(name))).toEqual([]);
  });

  it.each(RULES)('lists $id once, with an example', (rule) => {
    expect(GROUPS.filter(({ holds }) => holds(rule))).toHaveLength(1);
    expect(rule.examples).not.toEqual([]);
  });
});

describe('the examples', () => {
  const examples = RULES.flatMap((rule) =>
    rule.examples.map((example, index) => [rule.id, index + 1, example] as const),
  );

  it.each(examples)('%s, number %i, does what its page says', async (id, _, example) => {
    const {
      before,
      after,
      declarations = '',
      prints,
      printsAfter,
      languageVersion: language,
      editorConfig = '',
    } = example;
    const programOf = (statements: string) => `${USINGS}\n\n${statements}\n\n${declarations}\n`;
    const files = { 'Program.cs': programOf(before), '.editorconfig': `root = true\n[*.cs]\n${editorConfig}\n` };
    const line = files['Program.cs'].split('\n').findIndex((text) => text.trim() === example.addedLine) + 1;
    const changes = line > 0 ? { 'Program.cs': [{ line, added: 1, removed: [] }] } : undefined;
    const findings = findingsIn(files, { rules: [id], language, changes });
    expect(findings).not.toEqual([]);
    const fixed = withFixes(files, fixesOf(findings));
    if (after !== undefined) expect(fixed['Program.cs']).toBe(programOf(after));
    else expect(fixed['Program.cs'] !== files['Program.cs']).toBe(printsAfter !== undefined);
    if (!hasDotnet) return;

    expect((await compileAndRun(files, { language })).output).toBe(prints ?? null);
    expect((await compileAndRun(fixed, { language })).output).toBe(printsAfter ?? prints ?? null);
  });
});

describe.skipIf(!hasDotnet)('docs/initializers.md', () => {
  const guide = readFileSync(new URL('initializers.md', DOCS), 'utf8');
  const blocks = [...guide.matchAll(/^```csharp\n(.*?)^```/gms)].map(([, code], index) => [index + 1, code] as const);

  // A block is a whole program. `// prints …` gives its output, and `// error CS…` marks a line that is refused.
  it.each(blocks)('block %i does what its comments say', async (_, code) => {
    const notes = (pattern: RegExp) => [...code.matchAll(pattern)].map(([, note]) => note);
    const expected = { errors: notes(/\/\/ error (CS\d+)/g), printed: notes(/\/\/ prints (.*)/g) };
    const thrown = notes(/\/\/ throws (\w+)/g).map((name) => `threw ${name}`);
    expect([...expected.errors, ...expected.printed, ...thrown]).not.toEqual([]);

    const { errors, output } = await compileAndRun({ 'Program.cs': `${USINGS}\n${code}` });
    const firstOnEachLine = new Map(errors.toReversed().map(({ line, id }) => [line, id]));
    expect([...firstOnEachLine].sort(([a], [b]) => a - b).map(([, id]) => id)).toEqual(expected.errors);
    expect(output ?? '').toBe([...expected.printed, ...thrown].join('\n'));
  });
});
