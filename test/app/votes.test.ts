import { describe, expect, it } from 'vitest';
import { nextId } from '../stand-in/http.js';
import { BUG, buggy, classWith, REWRITE, rewritable } from '../stand-in/samples.js';
import { countOf, SERVER_ERROR, settings, useApp } from './support.js';

const app = useApp();
const RULE = 'use-object-initializer';

/** A repository in which three comments on rewrites, and three on bugs, have a 👎 each. */
async function votedOn() {
  const members = [1, 2, 3].flatMap((id) => [rewritable(`Make${id}`, id), buggy(`Fill${id}`, id)]);
  const earlier = app.open({ 'Desk.cs': classWith('Desk', ...members) });
  await app.harness.review(earlier);
  for (const comment of earlier.comments) comment.reactions = { '-1': 1 };
  const rewrites = earlier.comments.filter(({ body }) => body.includes(RULE));
  const next = async () => {
    const pull = earlier.repository.openPull({ ...REWRITE, ...BUG });
    app.harness.github.requests.length = 0;
    const check = await app.harness.review(pull);
    return { paths: pull.comments.map(({ path }) => path), summary: check.output.summary, check };
  };
  return { earlier, rewrites, next };
}

describe('a 👎 on three comments of a rewrite rule', () => {
  it('sends that rule to the check, which says why and how to bring it back; bugs still get comments', async () => {
    const { rewrites, next } = await votedOn();
    expect(rewrites[0].body).toContain('👎');
    const { paths, summary, check } = await next();
    expect(paths).toEqual(['Till.cs']);
    expect(summary).toContain(`\`${RULE}\` is listed here only, because 3 of its comments`);
    expect(summary).toContain(`put \`${RULE}: suggestion\` under \`rules:\``);
    expect(check.output.title).toBe('1 bug and 1 possible rewrite');
    expect(countOf(app.harness.github, 'listRepositoryComments')).toBe(1);
  });

  it('yields to settings that name the rule', async () => {
    const { earlier, next } = await votedOn();
    earlier.repository.commit(settings(`rules:\n  ${RULE}: suggestion`));
    expect(await next()).toMatchObject({ paths: ['Till.cs', 'Cart.cs'], summary: expect.not.stringContaining('👎') });
  });

  it('is not made up of many on two comments, nor of those on a pasted marker, nor of old ones', async () => {
    const { earlier, rewrites, next } = await votedOn();
    rewrites[0].reactions = { '-1': 5 };
    const { user } = rewrites[2];
    rewrites[2].user = { login: 'maintainer', type: 'User' };
    expect((await next()).paths).toHaveLength(2);

    rewrites[2].user = user;
    earlier.comments.push(...Array.from({ length: 100 }, () => ({ ...rewrites[0], id: nextId(), body: 'Fine.' })));
    expect((await next()).paths).toHaveLength(2);
  });

  it('holds up no review when it cannot be read', async () => {
    const { next } = await votedOn();
    app.harness.github.intercept('listRepositoryComments', () => SERVER_ERROR, Infinity);
    expect((await next()).paths).toHaveLength(2);
  });
});

it('counts each vote once in the metrics', async () => {
  const counted = async (vote: string) =>
    Number(
      new RegExp(`^initlint_votes_total{rule="${RULE}",vote="${vote}"} (\\d+)`, 'm').exec(
        await app.harness.metrics(),
      )?.[1] ?? 0,
    );
  const [down, up] = [await counted('down'), await counted('up')];
  const { rewrites, next } = await votedOn();
  await next();
  rewrites[0].reactions = { '-1': 2, '+1': 1 };
  await next();
  expect([(await counted('down')) - down, (await counted('up')) - up]).toEqual([4, 1]);
});
