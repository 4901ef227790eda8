import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { settingsSchema } from '../../src/project/settings/settings-file.js';
import { RULES } from '../../src/rules/index.js';

const schema = z.toJSONSchema(
  settingsSchema(RULES.map(({ id }) => id).sort()).meta({ title: '.github/initlint.yml' }),
  {
    target: 'draft-7',
  },
);

it('the published JSON schema is current (npm run schema rewrites it)', async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../schema/initlint.schema.json');
});

it.each([
  [{}, true],
  [
    {
      preset: 'all',
      rules: { 'redundant-parentheses': 'off' },
      ignore: ['a/**'],
      'max-comments': 0,
      'fail-on': 'error',
    },
    true,
  ],
  [{ preset: 'strict' }, false],
  [{ rules: { 'no-such-rule': 'off' } }, false],
  [{ draft: true }, false],
])('%j is valid: %s', (settings, isValid) => {
  expect(new Ajv().validate(schema, settings)).toBe(isValid);
});
