import { expect, it } from 'vitest';
import type { Finding } from '../../src/engine/analysis.js';
import type { Settings } from '../../src/project/settings/settings.js';
import { REWRITE_RULES } from '../../src/rules/rewrites/index.js';
import { compileAndRun, harmDone, hasDotnet, type Files, type Outcome } from '../support/compiler.js';
import { seeded, type Random } from '../support/random.js';
import { fixesOf, review, withFixes, type ReviewOptions } from '../support/review.js';
import { EXTENSIONS, modelFor } from './rewrites-model.js';
import { ProgramWriter } from './rewrites-writer.js';

// The long run: REWRITES=10000 REWRITES_SEED=1 npx vitest run test/generated/rewrites
const COUNT = Number(process.env.REWRITES ?? 200);
const SEED = Number(process.env.REWRITES_SEED ?? 1);
/** So many programs share one compilation, each in a file of its own. */
const BATCH = 25;
const LANGUAGES = [7.3, 14, 8, 12, 9, 14, 11, 13];
const SETTINGS = [
  '',
  'roslynator_trailing_comma_style = include',
  'roslynator_trailing_comma_style = omit\nroslynator_object_creation_parentheses_style = include',
];

function writeBatch(batch: number, random: Random) {
  const language = LANGUAGES[batch % LANGUAGES.length];
  const nullable = language >= 8 && random() < 0.5;
  const names = Array.from(
    { length: Math.min(BATCH, COUNT - batch * BATCH) },
    (_, index) => `Case${batch * BATCH + index}`,
  );
  const calls = names.map((name) => `World.Try("${name}", ${name}.Run);`).join(' ');
  const files: Files = {
    '.editorconfig': `[*.cs]\n${SETTINGS[batch % SETTINGS.length]}\n`,
    'Model.cs': `${modelFor(nullable)}${EXTENSIONS}\nstatic class Program { static void Main() { ${calls} } }`,
  };
  for (const name of names) files[`${name}.cs`] = new ProgramWriter(random, language, nullable).write(name);
  return { names, files, language, nullable };
}

/** Each rule of taste is on or off by chance, as a repository's habit would have it. */
function settingsFor(preset: Settings['preset'], random: Random): Partial<Settings> {
  const tastes = preset === 'all' ? [] : REWRITE_RULES.filter(({ habit }) => habit);
  return { preset, rules: Object.fromEntries(tastes.map(({ id }) => [id, random() < 0.6 ? 'suggestion' : 'off'])) };
}

function rewritesIn(files: Files, options: ReviewOptions): Finding[] {
  const { findings, skipped } = review(files, options);
  expect(skipped).toEqual([]);
  return findings.filter(({ fix, path }) => fix?.kind === 'rewrite' && path !== 'Model.cs');
}

/** One program's share of a compilation. Comments are compared for the whole. */
function shareOf(name: string, { errors, warnings, output }: Outcome): Outcome {
  const isOwn = ({ path }: { path: string }) => path === `${name}.cs`;
  const printed = output?.split('### ').find((part) => part.startsWith(`${name}\n`)) ?? null;
  return { errors: errors.filter(isOwn), warnings: warnings.filter(isOwn), comments: [], output: printed };
}

it.skipIf(!hasDotnet)(
  `any subset of the rewrites leaves ${COUNT} generated programs as they were`,
  { timeout: 300_000 + COUNT * 1000 },
  async () => {
    const applied = Object.fromEntries(REWRITE_RULES.map(({ id }) => [id, 0]));
    for (let batch = 0; batch * BATCH < COUNT; batch++) {
      const random = seeded(SEED * 1_000_003 + batch);
      const { names, files, ...options } = writeBatch(batch, random);
      const before = await compileAndRun(files, options);
      expect.soft(before.errors, files[before.errors[0]?.path]).toEqual([]);
      if (before.errors.length > 0) continue;

      for (const preset of ['recommended', 'all'] as const) {
        const reviewOptions = { ...options, settings: settingsFor(preset, random) };
        const findings = rewritesIn(files, reviewOptions);
        const chosen = fixesOf(findings).filter(() => random() < 0.7);
        const fixed = withFixes(files, chosen);
        const compiling = compileAndRun(fixed, options);

        const allFixed = withFixes(files, fixesOf(findings));
        const [again] = rewritesIn(allFixed, reviewOptions);
        expect.soft(again, `${files[again?.path]}\n${allFixed[again?.path]}`).toBeUndefined();

        const after = await compiling;
        for (const name of after.errors.length > 0 ? [after.errors[0].path.replace('.cs', '')] : names) {
          const harm = harmDone(shareOf(name, before), shareOf(name, after));
          expect.soft(harm, `${files[`${name}.cs`]}\n${fixed[`${name}.cs`]}`).toEqual([]);
        }
        expect.soft(after.comments.toSorted()).toEqual(before.comments.toSorted());
        const isChosen = ({ fix }: Finding) =>
          chosen.some(({ path, startLine }) => path === fix?.path && startLine === fix.startLine);
        for (const { rule } of findings.filter(isChosen)) applied[rule]++;
      }
    }
    if (process.env.REWRITES) console.log(JSON.stringify(applied));
    // Silence would pass the checks above too.
    expect(Object.keys(applied).filter((rule) => applied[rule] === 0)).toEqual([]);
  },
);
