import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

export interface Contender {
  readonly name: string;
  readonly command: readonly [string, ...string[]];
  readonly input?: string;
  /** The exit codes that mean it did the work. */
  readonly exitCodes: readonly number[];
}

const SAMPLE_MS = 10;

/** Wall seconds of the whole process, start-up included. */
export async function secondsOf(contender: Contender, folder: string): Promise<number> {
  const started = performance.now();
  await run(contender, folder);
  return (performance.now() - started) / 1000;
}

/** The sum of each process's own peak of resident bytes, which is at least their peak together. Linux only. */
export async function peakMemoryOf(contender: Contender, folder: string): Promise<number | undefined> {
  if (!existsSync('/proc/self/status')) return undefined;
  const peaks = new Map<number, number>();
  let sampler: NodeJS.Timeout | undefined;
  const watch = ({ pid = 0 }: ChildProcess): void => {
    peaks.set(pid, 0);
    sampler = setInterval(() => sample(peaks), SAMPLE_MS);
  };
  await run(contender, folder, watch).finally(() => clearInterval(sampler));
  return [...peaks.values()].reduce((sum, peak) => sum + peak);
}

async function run(contender: Contender, folder: string, onStart?: (child: ChildProcess) => void): Promise<void> {
  const [program, ...parameters] = contender.command;
  const child = spawn(program, parameters, { cwd: folder, stdio: ['pipe', 'ignore', 'pipe'] });
  onStart?.(child);
  let errors = '';
  child.stderr.on('data', (chunk: Buffer) => (errors = (errors + chunk.toString()).slice(-2000)));
  child.stdin.end(contender.input);
  const [code] = (await once(child, 'close')) as [number];
  if (!contender.exitCodes.includes(code)) throw new Error(`${contender.name} ended with ${code}:\n${errors}`);
}

/** Adds the children of known processes, and updates every known one's peak. */
function sample(peaks: Map<number, number>): void {
  for (const pid of readdirSync('/proc').map(Number).filter(Boolean)) {
    const status = statusOf(pid);
    const field = (name: string): number => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? -1);
    // Between fork and exec, a child shows its parent's memory; so the latest reading counts, not the highest.
    if ((peaks.has(pid) || peaks.has(field('PPid'))) && field('VmHWM') > 0) peaks.set(pid, field('VmHWM') * 1024);
  }
}

function statusOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/status`, 'utf8');
  } catch {
    return '';
  }
}
