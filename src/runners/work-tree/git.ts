import { spawnSync } from 'node:child_process';

/** Git is missing or refused. The message is git's own where it gave one. */
export class GitError extends Error {}

export function git(folder: string, ...parameters: string[]): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', parameters, {
    cwd: folder,
    maxBuffer: Infinity,
    env: { ...process.env, GIT_OPTIONAL_LOCKS: '0' },
  });
  if (error) throw new GitError(`git could not be run (${error.message})`);
  if (status !== 0)
    throw new GitError(
      stderr
        .toString()
        .trim()
        .replace(/^fatal: /, ''),
    );
  return stdout;
}

/** The entries that a command prints when given `-z`. */
export function gitList(folder: string, command: string, ...parameters: string[]): string[] {
  return git(folder, command, '-z', ...parameters)
    .toString()
    .split('\0')
    .slice(0, -1);
}
