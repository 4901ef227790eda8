import { describe, expect, it } from 'vitest';
import { parseSettings } from '../../src/project/settings/settings-file.js';
import { DEFAULT_SETTINGS } from '../../src/project/settings/settings.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

function parse(content: string | Buffer) {
  const { settings, problems } = parseSettings(Buffer.from(content), ['empty-array', 'duplicate-key']);
  return { settings, problems: problems.map(({ line, message }) => `${line}: ${message}`) };
}

describe('initlint.yml', () => {
  it.each(Object.entries(SAVED_FORMS))('reads every setting from %s', (_, save) => {
    const text =
      'preset: all # café\nrules:\n  empty-array: off\nignore: ["é/**"]\nmax-comments: 3\ndrafts: true\nfail-on: error\n';
    expect(parse(save(text))).toEqual({
      settings: {
        preset: 'all',
        rules: { 'empty-array': 'off' },
        ignore: ['é/**'],
        maxComments: 3,
        drafts: true,
        failOn: 'error',
      },
      problems: [],
    });
  });

  it.each(['', '# nothing yet\n', '---\n', 'rules:\nignore:\n'])('takes %j as the defaults', (text) => {
    expect(parse(text)).toEqual({ settings: DEFAULT_SETTINGS, problems: [] });
  });

  it('names each wrong setting with its line, and keeps the others', () => {
    const lines = [
      'preset: strict',
      'rules:',
      '  empty-array: loud',
      '  duplicate-key: warning',
      '  empty-aray: off',
      'ignore:',
      '  - 7',
      '  - samples/**',
      'max-comments: -1',
      'draft: true',
      'fail-on: error',
    ];
    expect(parse(lines.join('\n'))).toEqual({
      settings: { ...DEFAULT_SETTINGS, rules: { 'duplicate-key': 'warning' }, ignore: ['samples/**'], failOn: 'error' },
      problems: [
        '1: `preset` is `strict`; use recommended or all.',
        '3: `rules.empty-array` is `loud`; use off, suggestion, warning or error.',
        '5: There is no rule `empty-aray`.',
        '7: `ignore` is `7`; use a glob such as "samples/**".',
        '9: `max-comments` is `-1`; use a whole number, 0 or more.',
        '10: There is no setting `draft`.',
      ],
    });
  });

  it('names a setting that is written twice, and takes the last', () => {
    expect(parse('drafts: false\npreset: all\ndrafts: true')).toEqual({
      settings: { ...DEFAULT_SETTINGS, preset: 'all', drafts: true },
      problems: ['3: `drafts` is set twice; the last one counts.'],
    });
  });

  it('keeps what a user wrote inside a code span', () => {
    expect(parse('"`@team` <b>\\n": 1').problems).toEqual(['1: There is no setting `` `@team` <b> ``.']);
  });

  const aliasBomb = Array.from({ length: 12 }, (_, n) => `k${n}: &k${n} [${n ? Array(9).fill(`*k${n - 1}`) : 1}]`);
  it.each([
    ['bad YAML', 'preset: all\nrules:\n\tempty-array: off', /^3: This file is ignored: it is not valid YAML/],
    ['a list', '- preset', /^1: The file is not valid/],
    ['an unquoted glob', 'preset: all\nignore:\n  - **/gen/**', /^3: This file is ignored: .*quotes/],
    ['aliases without end', aliasBomb.join('\n'), /^1: This file is ignored/],
    ['deep nesting', `rules: ${'['.repeat(20_000)}`, /^1: This file is ignored/],
    ['a large file', '#'.repeat(100_001), /larger than 100 KB/],
    ['binary data', Buffer.of(1, 0, 0, 0, 2, 3, 4, 5), /it is not text/],
  ])('falls back to the defaults on %s', (_, content, problem) => {
    expect(parse(content)).toEqual({ settings: DEFAULT_SETTINGS, problems: [expect.stringMatching(problem)] });
  });

  it.each(['__proto__: { preset: all }', 'rules: &r { empty-array: *r }', '? [a]\n: 1', 'rules: { constructor: off }'])(
    'survives %j',
    (text) => {
      expect(parse(text)).toEqual({ settings: DEFAULT_SETTINGS, problems: [expect.stringMatching(/^1: /)] });
    },
  );
});
