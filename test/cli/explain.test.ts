import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { explainCommand } from '../../src/cli/explain-command.js';
import { RULES } from '../../src/rules/index.js';

function explain(ruleId?: string) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  expect(explainCommand(ruleId)).toBe(0);
  return write.mock.calls.map(([text]) => text).join('');
}

beforeEach(() => vi.stubEnv('NO_COLOR', '1'));

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

it('lists every rule with its summary', () => {
  const lines = explain().split('\n');
  for (const { id, summary } of RULES) expect(lines.find((line) => line.startsWith(`  ${id} `))).toContain(summary);
});

it.each(RULES)('explains $id with its examples and no Markdown fences', ({ id, examples, lesson }) => {
  const text = explain(id);
  expect(text).toContain(`    ${examples[0].before.split('\n')[0]}\n`);
  expect(text.replace(/\s+/g, ' ')).toContain(lesson.split('\n')[0]);
  expect(text).not.toContain('```');
});

it.each([
  ['nope', '"initlint explain" lists them'],
  ['missing-key', 'did you mean nested-initializer-missing-key?'],
  ['ide0017', 'did you mean use-object-initializer?'],
])('refuses %s with a hint', (typed, hint) => {
  expect(() => explainCommand(typed)).toThrow(`there is no rule "${typed}"; ${hint}`);
});
