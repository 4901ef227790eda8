import { expect, it } from 'vitest';
import { BUG } from '../stand-in/samples.js';
import { settings, useApp } from './support.js';

const app = useApp();
const jobWith = (more: string) => ({
  'Job.cs': `public class Job\n{\n    public int A, B, C, D, E;\n${more}}\n`,
});
const BASE = {
  ...jobWith(''),
  'Copier.cs': 'class Copier { Job Copy(Job j) => new Job { A = j.A, B = j.B, C = j.C, D = j.D, E = j.E }; }\n',
};
const CHANGE = jobWith('    public int Retries;\n');

it('posts a question with its link and no suggestion, for no more requests than a bug that needs a type', async () => {
  const { requests } = app.harness.github;
  await app.harness.review(app.open(BUG, BASE));
  const forBug = requests.splice(0).length;
  const pull = app.open(CHANGE, BASE);
  const check = await app.harness.review(pull);
  expect(pull.comments).toMatchObject([
    { line: 4, body: expect.stringMatching(/^\*\*Question\*\*: `Copier.Copy`[^]*Copier.cs#L1/) },
  ]);
  expect([pull.suggestions, check.output.title]).toEqual([[], '1 question']);
  expect(requests.length).toBeLessThanOrEqual(forBug);
});

it.each([
  ['fail-on: suggestion', 'neutral'],
  ['fail-on: warning\nrules:\n  member-not-copied: warning', 'failure'],
])('under `%s`, a question ends the check as %s', async (yaml, conclusion) => {
  const check = await app.harness.review(app.open(CHANGE, { ...BASE, ...settings(yaml) }));
  expect(check.conclusion).toBe(conclusion);
});

it('asks in a release too, which may be the only pull request that the code is ever in', async () => {
  const pull = Object.assign(app.open(CHANGE, BASE), { branch: 'develop' });
  await app.harness.review(pull);
  expect(pull.comments).toMatchObject([{ body: expect.stringMatching(/^\*\*Question/) }]);
});
