import { spawnSync } from 'node:child_process';

/** Whether a program that some tests need is installed. Its absence is announced, and is a failure in CI. */
export function hasTool(command: string, purpose: string): boolean {
  if (spawnSync(command, ['--version'], { stdio: 'ignore' }).status === 0) return true;
  if (process.env.CI === 'true') throw new Error(`${command} is not installed, and CI must run ${purpose}.`);
  process.stderr.write(`Skipping ${purpose}: ${command} is not installed.\n`);
  return false;
}
