import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Git's own scripts use the last four. */
const TOOLS = ['node', 'npm', 'git', 'sh', 'basename', 'dirname', 'sed', 'uname'];

/** Runs a command with no compiler, `make` or Python in reach, and without the settings that `npm run` passes on. */
export function runBare(folder: string, command: string, ...args: string[]) {
  const bin = mkdtempSync(join(tmpdir(), 'initlint-tools-'));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PYTHON$|npm_(package|lifecycle|config_(local_prefix|allow|python)))/.test(name),
  );
  try {
    for (const tool of TOOLS)
      symlinkSync(execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(), join(bin, tool));
    const env = { ...Object.fromEntries(inherited), PATH: bin };
    return execFileSync(command, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  } finally {
    rmSync(bin, { recursive: true });
  }
}
