import { expect, it } from 'vitest';
import type { Finding } from '../../src/engine/analysis.js';
import { BUG_RULES } from '../../src/rules/bugs/index.js';
import { groupBy } from '../../src/util/group-by.js';
import { compileAndRun, harmDone, hasDotnet, type Files, type Outcome } from '../support/compiler.js';
import { USINGS } from '../support/prelude.js';
import { seeded, type Random } from '../support/random.js';
import { fixesOf, projectFor, review, withFixes } from '../support/review.js';
import { forNullability, libraryFor, OWN_TYPES, woven } from './packages-library.js';
import { PackageProgramWriter } from './packages-writer.js';
import { modelFor } from './rewrites-model.js';

// The long run: PACKAGES=20000 PACKAGES_SEED=1 npx vitest run test/generated/packages
const COUNT = Number(process.env.PACKAGES ?? 240);
const SEED = Number(process.env.PACKAGES_SEED ?? 1);
/** So many programs share one compilation, each in a file of its own. */
const BATCH = Math.min(200, Math.ceil(COUNT / 4));
const LANGUAGES = [14, 8, 12, 9, 13];
const BUGS = new Set(BUG_RULES.map(({ id }) => id));

function writeBatch(batch: number, random: Random) {
  const language = LANGUAGES[batch % LANGUAGES.length];
  const nullable = language >= 9 && random() < 0.6;
  const isWoven = batch % 2 === 0;
  const programs = Array.from({ length: Math.min(BATCH, COUNT - batch * BATCH) }, (_, index) => {
    const name = `Case${batch * BATCH + index}`;
    return { path: `${name}.cs`, ...new PackageProgramWriter(random, language, nullable).writeWithPackages(name) };
  });
  const calls = programs.map(({ path, entry }) => `World.Try("${path}", ${entry});`).join('\n');
  const packages = ['Vendor.Toolkit', 'Contoso.Common', ...(isWoven ? ['PropertyChanged.Fody'] : [])];
  const files: Files = {
    'App.csproj': projectFor({ language, nullable, packages }),
    'Model.cs': modelFor(nullable) + forNullability(OWN_TYPES, nullable),
    ...Object.fromEntries(programs.map(({ path, code }) => [path, code])),
  };
  const unseen = {
    'Main.cs': `static class Program { static void Main() { ${calls} } }`,
    'Library.cs': libraryFor(nullable),
    'Generated.cs': USINGS + programs.map(({ generated }) => generated).join('\n'),
  };
  const build = (sources: Files) => {
    const built = Object.entries(sources).map(([path, code]) => [path, isWoven ? woven(code) : code]);
    return compileAndRun({ ...Object.fromEntries(built), ...unseen }, { language, nullable });
  };
  return { paths: programs.map(({ path }) => path), files, build };
}

/** Each program's share of a compilation. Comments are compared for the whole. */
function sharesOf({ errors, warnings, output }: Outcome): (path: string) => Outcome {
  const [errorsIn, warningsIn] = [errors, warnings].map((problems) => groupBy(problems, ({ path }) => path));
  const printed = new Map(output?.split('### ').map((part) => [part.slice(0, part.indexOf('\n')), `${part.trim()}\n`]));
  return (path) => ({
    errors: errorsIn.get(path) ?? [],
    warnings: warningsIn.get(path) ?? [],
    comments: [],
    output: printed.get(path) ?? null,
  });
}

function withoutLines(outcome: Outcome): Outcome {
  return { ...outcome, output: outcome.output?.replace(/on line \d+/g, '') ?? null };
}

it.skipIf(!hasDotnet)(
  `${COUNT} generated programs that use packages get no harmful rewrite and no false bug`,
  { timeout: 300_000 + COUNT * 1000 },
  async () => {
    const tally = { harmed: 0, falseBugs: 0, bugs: 0, bugsFound: 0, rewrites: 0 };
    for (let batch = 0; batch * BATCH < COUNT; batch++) {
      const random = seeded(SEED * 1_000_003 + batch);
      const { paths, files, build } = writeBatch(batch, random);
      const before = await build(files);
      expect(before.errors, files[before.errors[0]?.path]).toEqual([]);
      const original = sharesOf(before);

      const { findings, skipped } = review(files, { settings: { preset: 'all' } });
      expect(skipped).toEqual([]);
      const own = findings.filter(({ path }) => path !== 'Model.cs');
      tally.bugs += before.output!.split('bug on line').length - 1;
      for (const { path, line, message } of own.filter(({ rule }) => BUGS.has(rule))) {
        const happens = original(path).output!.includes(`bug on line ${line}\n`);
        tally[happens ? 'bugsFound' : 'falseBugs']++;
        expect.soft(happens, `${message}\n${path}:${line}\n${files[path]}`).toBe(true);
      }

      const isRewrite = ({ fix }: Finding) => fix?.kind === 'rewrite';
      const chosen = fixesOf(own.filter(isRewrite)).filter(() => random() < 0.85);
      tally.rewrites += chosen.length;
      const fixed = withFixes(files, chosen);
      const check = (path: string, outcome: Outcome) => {
        const harm = harmDone(withoutLines(original(path)), withoutLines(outcome));
        tally.harmed += Number(harm.length > 0);
        expect.soft(harm, `${files[path]}\n${fixed[path]}`).toEqual([]);
      };
      let after = await build(fixed);
      // A program that no longer compiles is put back, so that the others still run.
      for (const path of new Set(after.errors.map(({ path }) => path))) {
        check(path, sharesOf(after)(path));
        fixed[path] = files[path];
      }
      if (after.errors.length > 0) after = await build(fixed);
      const rewritten = sharesOf(after);
      for (const path of paths) check(path, rewritten(path));
      expect.soft(after.comments.toSorted()).toEqual(before.comments.toSorted());
    }
    if (process.env.PACKAGES) console.log(JSON.stringify(tally));
    // Silence would pass the checks above too.
    expect(tally.rewrites).toBeGreaterThan(0.3 * COUNT);
    expect(tally.bugsFound).toBeGreaterThan(0.4 * tally.bugs);
  },
);
