import { execFile } from 'node:child_process';

/** Git is missing or refused. The message is git's own where it gave one. */
export class GitError extends Error {}

/** It starts at once, so the caller can do other work before it waits for the output. */
export function git(folder: string, ...parameters: string[]): Promise<Buffer> {
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
  return new Promise((resolve, reject) => {
    execFile(
      'git',
      parameters,
      { cwd: folder, env, maxBuffer: Infinity, encoding: 'buffer' },
      (error, stdout, stderr) => {
        if (!error) resolve(stdout);
        else if (typeof error.code === 'string') reject(new GitError(`git could not be run (${error.message})`));
        else
          reject(
            new GitError(
              stderr
                .toString()
                .trim()
                .replace(/^fatal: /, ''),
            ),
          );
      },
    );
  });
}
