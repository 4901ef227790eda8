/** npm run bench:load [-- [deliveries] [catch-up] [--no-redis]]. Without a name, both runs; each on both queues. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';

const RUNS = ['deliveries', 'catch-up'];

const { values, positionals } = parseArgs({ options: { 'no-redis': { type: 'boolean' } }, allowPositionals: true });
const unknown = positionals.find((name) => !RUNS.includes(name));
if (unknown) throw new Error(`There is no run named ${unknown}. Choose from ${RUNS.join(', ')}.`);

for (const run of positionals.length > 0 ? positionals : RUNS) {
  for (const hasRedis of values['no-redis'] ? [false] : [true, false]) {
    console.log(`\n${run}, with ${hasRedis ? 'Redis, one web process and two workers' : 'one process'}`);
    const [code] = await once(fork(new URL(`load/${run}.ts`, import.meta.url), hasRedis ? [] : ['--no-redis']), 'exit');
    if (code !== 0) process.exitCode = 1;
  }
}
