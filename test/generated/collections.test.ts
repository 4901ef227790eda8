import { expect, it } from 'vitest';
import { compileAndRun, hasDotnet, type Files } from '../support/compiler.js';
import { seeded } from '../support/random.js';
import { fixesOf, review, withFixes } from '../support/review.js';
import { COLLECTIONS_RUNTIME, GENERATED_RULES, writeProgram } from './collections-writer.js';

// The long run: COLLECTIONS=4000 COLLECTIONS_SEED=1 npx vitest run test/generated/collections
const COUNT = Number(process.env.COLLECTIONS ?? 200);
const SEED = Number(process.env.COLLECTIONS_SEED ?? 1);
const BATCH = 200;
const USINGS = [
  '',
  '.Collections',
  '.Collections.Generic',
  '.Collections.Immutable',
  '.Collections.Specialized',
  '.Linq',
  '.Security.Claims',
]
  .map((name) => `global using System${name};`)
  .join('\n');

async function outcomesOf(files: Files) {
  const { errors, output } = await compileAndRun(files);
  expect(errors).toEqual([]);
  expect(output).not.toContain('threw');
  return new Map(output!.split('\n').map((line) => line.split(' ') as [string, string]));
}

it.skipIf(!hasDotnet)(
  `every bug reported in ${COUNT} generated tables, statics and arrays really happens`,
  { timeout: 120_000 + COUNT * 200 },
  async () => {
    const tally = Object.fromEntries(
      GENERATED_RULES.map((rule) => [rule, { programs: 0, bugs: 0, found: 0, repaired: 0, mended: 0 }]),
    );
    for (let first = 0; first < COUNT; first += BATCH) {
      const programs = Array.from({ length: Math.min(BATCH, COUNT - first) }, (_, offset) => {
        const index = first + offset;
        return { index, path: `P${index}.cs`, ...writeProgram(index, seeded(SEED * 1_000_003 + index)) };
      });
      const calls = programs.map(({ index }) => `Probe.Run(${index}, () => P${index}.Run());`).join('\n');
      const files: Files = {
        'Program.cs': `${USINGS}\n${calls}\n${COLLECTIONS_RUNTIME}`,
        ...Object.fromEntries(programs.map(({ path, code }) => [path, code])),
      };
      const { findings, skipped } = review(files, { rules: GENERATED_RULES });
      expect(skipped).toEqual([]);
      const repairedFiles = withFixes(files, fixesOf(findings));
      const left = review(repairedFiles, { rules: ['duplicate-key'] }).findings;
      for (const { path } of programs) {
        // Many repeats are one finding, which links each.
        const repeatsIn = (all: typeof left) =>
          all
            .filter((found) => found.path === path)
            .reduce((sum, { evidence }) => sum + Math.max(1, evidence.length), 0);
        const removed = repeatsIn(findings) - repeatsIn(left);
        // A table is checked against the count of its entries, which a repair lowers.
        repairedFiles[path] = repairedFiles[path].replace(/(?<=Count\(\) < )\d/, (count) =>
          String(Number(count) - removed),
        );
      }
      const [outcomes, repairedOutcomes] = [await outcomesOf(files), await outcomesOf(repairedFiles)];

      for (const { index, path, rule, code } of programs) {
        const reports = findings.filter((finding) => finding.path === path);
        const hasBug = outcomes.get(String(index)) === 'bug';
        for (const report of reports) expect([report.rule, hasBug], `${report.message}\n${code}`).toEqual([rule, true]);
        const isRepaired = reports.some(({ fix }) => fix);
        const isMended = repairedOutcomes.get(String(index)) === 'fine';
        // A table may also hold repeats that are not alike, which have no repair.
        if (isRepaired && !left.some((found) => found.path === path)) expect(isMended, repairedFiles[path]).toBe(true);
        tally[rule].mended += Number(isRepaired && isMended);
        if (hasBug && reports.length === 0 && process.env.COLLECTIONS_MISSES) console.log(code);
        tally[rule].programs++;
        tally[rule].bugs += Number(hasBug);
        tally[rule].found += Number(reports.length > 0);
        tally[rule].repaired += Number(isRepaired);
      }
    }
    if (process.env.COLLECTIONS) console.log(JSON.stringify(tally));
    // Silence would pass the checks above too.
    for (const { bugs, found } of Object.values(tally)) expect(found).toBeGreaterThan(0.4 * bugs);
  },
);
