import { describe, expect, it } from 'vitest';
import type { Operation } from '../stand-in/github.js';
import { Refusal } from '../stand-in/http.js';
import { BUG, classWith, clean } from '../stand-in/samples.js';
import { FORBIDDEN, SERVER_ERROR, settings, useApp } from './support.js';

const app = useApp();
const STRICT = settings('fail-on: error');
const CLEAN = { 'Desk.cs': classWith('Desk', clean('One')) };

describe('settings that cannot be read', () => {
  it.each([
    ['refused', FORBIDDEN],
    ['failing', SERVER_ERROR],
  ])('(%s) fail the check, post nothing, and are tried again by the catch-up', async (_, response) => {
    app.harness.github.intercept('getContent', () => response, Infinity);
    const pull = app.open(BUG, STRICT);
    const check = await app.harness.review(pull);
    expect(check).toMatchObject({ conclusion: 'failure', external_id: '1:', output: { title: 'Not reviewed' } });
    expect([pull.reviews, pull.repository.checkRuns]).toEqual([[], [check]]);
  });

  it('are named on the check', async () => {
    app.harness.github.intercept('getContent', () => FORBIDDEN, Infinity);
    expect((await app.harness.review(app.open(CLEAN))).output.summary).toContain(
      'refused to give .github/initlint.yml',
    );
  });
});

describe('a pull request that GitHub does not serve', () => {
  it.each<[Operation, object, string]>([
    ['listFiles', new Refusal(422, 'too many files changed').response, 'neutral'],
    ['listComments', SERVER_ERROR, 'neutral'],
    ['getBlob', SERVER_ERROR, 'success'],
  ])('(%s) fails under fail-on, and only then', async (operation, response: any, otherwise) => {
    app.harness.github.intercept(operation, () => response, Infinity);
    expect(await app.harness.review(app.open(CLEAN, STRICT))).toMatchObject({ conclusion: 'failure' });
    expect(await app.harness.review(app.open(CLEAN))).toMatchObject({ conclusion: otherwise });
  });

  it('fails when the files that would show a bug cannot be had', async () => {
    app.harness.github.intercept('getTree', () => SERVER_ERROR, Infinity);
    app.harness.github.intercept('getTarball', () => SERVER_ERROR, Infinity);
    const check = await app.harness.review(app.open(BUG, STRICT));
    expect(check).toMatchObject({ conclusion: 'failure', output: { summary: expect.stringContaining('Re-run') } });
  });
});

describe('under fail-on', () => {
  it("a file past initlint's own limits is only skipped", async () => {
    const check = await app.harness.review(app.open({ 'Data.cs': Buffer.alloc(100) }, STRICT));
    expect(check).toMatchObject({ conclusion: 'success', output: { title: 'No findings, 1 file skipped' } });
  });

  it('a superseded check does not pass', async () => {
    const pull = app.open(BUG, STRICT);
    app.harness.github.intercept('getBlob', (proceed) => ((pull.state = 'closed'), proceed()));
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'cancelled' });
  });
});
