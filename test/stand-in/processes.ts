/** The built App and Redis as processes of their own, for what cannot be shown within one. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Timing } from '../../src/app/timing.js';
import type { GitHub } from './github.js';
import { environmentFor, freePort, until, type App } from './harness.js';

export const BIN = fileURLToPath(new URL('../../bin/initlint.js', import.meta.url));
const SERVE = new URL('../../dist/app/serve.js', import.meta.url);
/** For Node. A test's process ends before optimized code repays the quarter of its time that compiling takes. */
export const SHORT_RUN = '--no-opt';

export class Child {
  output = '';
  readonly process: ChildProcess;
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;

  /** It inherits no variable but PATH and, by default, runs in an empty folder, so no real App's settings reach it. */
  constructor(command: string, args: string[], env: Record<string, string> = {}, folder?: string) {
    const cwd = folder ?? mkdtempSync(join(tmpdir(), 'initlint-cwd-'));
    this.process = spawn(command, args, {
      cwd,
      env: { PATH: process.env.PATH, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    for (const stream of [this.process.stdout!, this.process.stderr!]) {
      stream.setEncoding('utf8').on('data', (text) => (this.output += text));
    }
    this.exited = once(this.process, 'close').then(([code]) => {
      if (!folder) rmSync(cwd, { recursive: true, force: true });
      return code;
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.process.kill(signal);
    await this.exited;
  }

  async until(what: string, isTrue: () => unknown) {
    await until(what, () => {
      if (this.process.exitCode !== null) throw new Error(`The process ended before ${what}:\n${this.output}`);
      return isTrue();
    });
  }
}

export async function runNode(args: string[], env: Record<string, string>, folder?: string) {
  const child = new Child(process.execPath, [SHORT_RUN, ...args], env, folder);
  return { code: await child.exited, output: child.output };
}

export class AppProcess extends Child implements App {
  readonly url: string;

  /** Without `timing`, this is `initlint serve` as it is shipped. */
  constructor(env: Record<string, string>, folder?: string, timing?: Timing) {
    const timed = `import('${SERVE}').then(({ serve }) => serve(${JSON.stringify(timing)}))`;
    super(process.execPath, timing ? [SHORT_RUN, '--eval', timed] : [BIN, 'serve'], env, folder);
    this.url = `http://127.0.0.1:${env.PORT}`;
  }

  async listening(): Promise<this> {
    await this.until('it listens', () =>
      fetch(`${this.url}/ping`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    return this;
  }
}

export async function spawnApp(
  github: GitHub,
  variables: Record<string, string> = {},
  timing?: Timing,
): Promise<AppProcess> {
  return new AppProcess({ ...(await environmentFor(github)), ...variables }, undefined, timing).listening();
}

export async function spawnRedis(port?: number): Promise<Child & { url: string; port: number }> {
  port ??= await freePort();
  const redis = new Child('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']);
  await redis.until('Redis is ready', () => redis.output.includes('Ready to accept connections'));
  return Object.assign(redis, { url: `redis://127.0.0.1:${port}`, port });
}
