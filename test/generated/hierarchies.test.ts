import { expect, it } from 'vitest';
import { compileAndRun, hasDotnet, type Files } from '../support/compiler.js';
import { seeded } from '../support/random.js';
import { fixesOf, review, withFixes } from '../support/review.js';
import { RUNTIME, writeHierarchy } from './hierarchies-writer.js';

// The long run: HIERARCHIES=5000 HIERARCHIES_SEED=1 npx vitest run test/generated/hierarchies
const COUNT = Number(process.env.HIERARCHIES ?? 100);
const SEED = Number(process.env.HIERARCHIES_SEED ?? 1);
const BATCH = 50;

/** What must really happen where a rule speaks. */
const OUTCOMES: Record<string, string> = {
  'nested-initializer-on-null': 'null',
  'nested-initializer-lost': 'lost',
  'nested-initializer-on-shared': 'shared',
};

async function outcomesOf(files: Files) {
  const { errors, output } = await compileAndRun(files, { symbols: ['ON'] });
  expect(errors).toEqual([]);
  return new Map(output!.split('\n').map((line) => line.split(' ') as [string, string]));
}

it.skipIf(!hasDotnet)(
  `every bug reported in ${COUNT} generated class hierarchies really happens`,
  { timeout: 120_000 + COUNT * 1000 },
  async () => {
    const tally = { settled: { bugs: 0, found: 0 }, openEnded: { bugs: 0, found: 0 }, uses: 0, repairs: 0, mended: 0 };
    for (let first = 0; first < COUNT; first += BATCH) {
      const programs = Array.from({ length: Math.min(BATCH, COUNT - first) }, (_, index) =>
        writeHierarchy(`P${first + index}`, seeded(SEED * 1_000_003 + first + index)),
      );
      const usings = ['System', 'System.Collections.Generic', 'System.Linq']
        .map((name) => `global using ${name};`)
        .join('\n');
      const main = `${usings}\n${programs.map(({ entry }) => `${entry}();`).join('\n')}\n${RUNTIME}`;
      const files: Files = Object.assign({ 'Program.cs': main }, ...programs.map((program) => program.files));

      const { findings, skipped } = review(files, { rules: Object.keys(OUTCOMES) });
      expect(skipped).toEqual([]);
      const outcomes = await outcomesOf(files);
      const repaired = await outcomesOf(withFixes(files, fixesOf(findings)));
      const reports = new Map(findings.map((finding) => [`${finding.path}:${finding.line}`, finding]));

      for (const program of programs) {
        for (const { path, line, text } of program.uses) {
          const place = `${path}:${line}`;
          const [outcome, report] = [outcomes.get(place), reports.get(place)];
          const context = `${text}\n${Object.values(program.files).join('\n')}`;
          // The creation throws even without the nested braces.
          if (outcome === 'broken') continue;
          if (report) expect(OUTCOMES[report.rule], context).toBe(outcome);
          else if (outcome !== 'fine' && process.env.HIERARCHIES_MISSES && !program.isOpenEnded)
            console.log(outcome, context);
          const counts = program.isOpenEnded ? tally.openEnded : tally.settled;
          tally.uses++;
          counts.bugs += Number(outcome !== 'fine');
          counts.found += Number(!!report);
          tally.repairs += Number(!!report?.fix);
          tally.mended += Number(!!report?.fix && repaired.get(place) === 'fine');
          if (report?.fix) expect(repaired.get(place), context).toBe('fine');
        }
      }
    }
    if (process.env.HIERARCHIES) console.log(JSON.stringify(tally));
    // Silence would pass the checks above too.
    expect(tally.settled.found).toBeGreaterThan(0.9 * tally.settled.bugs);
  },
);
