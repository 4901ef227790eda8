// npm run bench -- PATH [--diff REF] [--solution FILE] [--runs N]
import { statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { changedSince } from '../src/cli/changes.js';
import { scopesOf } from '../src/cli/scopes.js';
import { selectTargets } from '../src/cli/targets.js';
import { listFiles } from '../src/runners/work-tree/listing.js';
import { peakMemoryOf, secondsOf, type Contender } from './measure.js';

interface Flags {
  readonly diff?: string;
  readonly solution?: string;
  readonly runs: number;
  readonly peerRuns: number;
}

const INITLINT = fileURLToPath(new URL('../bin/initlint.js', import.meta.url));
const BARE_PARSE = fileURLToPath(new URL('bare-parse.js', import.meta.url));
const PEER_RULES = ['IDE0017', 'IDE0028', 'IDE0090', 'IDE0300', 'IDE0301', 'IDE0303', 'IDE0305'];
const PEER = 'dotnet format';

const program = new Command('npm run bench --')
  .description('Times `initlint check` beside a bare parse of the same files, and beside `dotnet format`.')
  .argument('<path>', 'a folder of C#')
  .option('--diff <ref>', 'also time a check of what has changed since <ref>')
  .option('--solution <file>', 'also time `dotnet format` on this solution, which must be restored')
  .option('--runs <n>', 'timed runs, of which the median is shown', Number, 5)
  .option('--peer-runs <n>', 'the same for `dotnet format`', Number, 1)
  .parse();
const flags = program.opts<Flags>();
// npm runs scripts in the package's folder, but paths are typed relative to the user's.
const fromUser = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

try {
  if (!(flags.runs >= 1 && flags.peerRuns >= 1)) throw new Error('the number of runs must be 1 or more');
  console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
  for (const { root, wanted } of scopesOf(program.args.map(fromUser))) {
    await compare(root, wanted);
    if (flags.diff !== undefined) await compare(root, wanted, flags.diff);
  }
} catch (error) {
  program.error(`error: ${(error as Error).message}`);
}

async function compare(root: string, wanted: readonly string[], ref?: string): Promise<void> {
  const changed = ref === undefined ? undefined : await changedSince(root, ref);
  const paths = selectTargets(await listFiles(root, wanted), wanted, changed).targets.map(({ path }) => path);
  const megabytes = paths.reduce((sum, path) => sum + statSync(join(root, path)).size, 0) / 1e6;
  if (paths.length === 0) throw new Error('there is no C# file to time');
  console.log(`\n${ref === undefined ? 'Whole' : `--diff ${ref}`}: ${paths.length} files, ${megabytes.toFixed(2)} MB`);

  // The run that is watched for memory is not timed, and warms the file cache.
  const results = [];
  for (const contender of contendersFor(wanted, paths, ref)) {
    results.push({ contender, memory: await peakMemoryOf(contender, root), times: [] as number[] });
  }
  // In turns, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < Math.max(flags.runs, flags.peerRuns); round++) {
    for (const { contender, times } of results) {
      if (round < (contender.name === PEER ? flags.peerRuns : flags.runs)) times.push(await secondsOf(contender, root));
    }
  }

  const own = median(results[0]?.times ?? []);
  const rows = results.map(({ contender, memory, times }) => {
    const row = {
      seconds: rounded(median(times)),
      fastest: rounded(Math.min(...times)),
      slowest: rounded(Math.max(...times)),
      'initlint / this': rounded(own / median(times)),
      'this / initlint': rounded(median(times) / own),
      'peak MB': memory && Math.round(memory / 1e6),
    };
    return [contender.name, row] as const;
  });
  console.table(Object.fromEntries(rows));
}

function contendersFor(wanted: readonly string[], paths: readonly string[], ref?: string): Contender[] {
  const check = [
    'check',
    ...wanted.map((path) => `./${path}`),
    '--format',
    'json',
    ...(ref === undefined ? [] : ['--diff', ref]),
  ];
  const contenders: Contender[] = [
    { name: 'initlint', command: [process.execPath, INITLINT, ...check], exitCodes: [0, 1] },
    { name: 'bare parse', command: [process.execPath, BARE_PARSE], input: paths.join('\n'), exitCodes: [0] },
  ];
  if (flags.solution === undefined) return contenders;
  const format = [
    'format',
    'style',
    fromUser(flags.solution),
    '--verify-no-changes',
    '--no-restore',
    '--severity',
    'info',
  ];
  const scope = ['--diagnostics', ...PEER_RULES, ...(ref === undefined ? [] : ['--include', ...paths])];
  return [...contenders, { name: PEER, command: ['dotnet', ...format, ...scope], exitCodes: [0, 2] }];
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
