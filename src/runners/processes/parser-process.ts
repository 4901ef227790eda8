import { fork, type ChildProcess } from 'node:child_process';
import { MAX_PARSE_MS } from '../../syntax/limits.js';
import { packageFile } from '../../util/package-file.js';
import { Interruption, timeoutAfter } from '../failures.js';
import type { Reply, Request } from './messages.js';

export interface ProcessOptions {
  /** How long one file may take before its process is killed. */
  readonly timeoutMs?: number;
  /** The module that the process runs. */
  readonly workerFile?: string | URL;
}

interface Pending {
  resolve(reply: Reply): void;
  reject(error: Interruption): void;
}

// The parser stops by itself at its limit. This is for what cannot be interrupted, and leaves time for other files.
const DEFAULT_TIMEOUT_MS = 3 * MAX_PARSE_MS;
const WORKER_FILE = 'dist/runners/processes/worker.js';
/** All that a process gets of the environment: it parses strangers' code, so it holds no credentials. */
const INHERITED_VARIABLES = ['SystemRoot', 'LD_LIBRARY_PATH', 'INITLINT_PARSER'];

/** One child process. A process and not a thread, because ending a thread inside the native parser aborts Node. */
export class ParserProcess {
  /** Resident bytes at the last reply. */
  memory = 0;
  isAlive = true;
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private readonly timeoutMs: number;
  private readonly pending: Pending[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor({ timeoutMs = DEFAULT_TIMEOUT_MS, workerFile = packageFile(WORKER_FILE) }: ProcessOptions = {}) {
    this.timeoutMs = timeoutMs;
    this.child = fork(workerFile, {
      env: Object.fromEntries(INHERITED_VARIABLES.map((name) => [name, process.env[name]])),
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child.on('message', (reply: Reply) => this.receive(reply));
    this.exited = new Promise((resolve) => {
      const onEnd = (cause: string): void => {
        this.end(new Interruption('crash', `the parser process died on it (${cause})`));
        resolve();
      };
      this.child.on('close', (code, signal) => onEnd(signal ?? `exit code ${code}`));
      this.child.on('error', (error) => onEnd(error.message));
    });
  }

  /** Requests may overlap; each has the full time from when the one before it is answered. */
  ask(request: Request): Promise<Reply> {
    if (!this.isAlive) return Promise.reject(new Interruption('queued', 'the parser process has ended'));
    return new Promise((resolve, reject) => {
      if (this.pending.push({ resolve, reject }) === 1) this.watch();
      // A failed send means that the process is ending, which the 'close' event reports.
      this.child.send(request, () => undefined);
    });
  }

  stop(): Promise<void> {
    this.child.ref();
    this.end(new Interruption('queued', 'the parser process was stopped'));
    return this.exited;
  }

  private receive(reply: Reply): void {
    this.memory = reply.memory;
    this.pending.shift()?.resolve(reply);
    this.watch();
  }

  /** Times the oldest request. An idle process does not keep its parent running. */
  private watch(): void {
    clearTimeout(this.timer);
    if (!this.isAlive) return;
    const [oldest] = this.pending;
    if (!oldest) {
      this.child.unref();
      this.child.channel?.unref();
      return;
    }
    const expire = (): void => {
      if (this.pending[0] === oldest) this.end(timeoutAfter(this.timeoutMs));
    };
    // If this process was the busy one, the reply is waiting: give it one turn to be read.
    this.timer = setTimeout(() => setImmediate(expire), this.timeoutMs);
  }

  private end(error: Interruption): void {
    this.isAlive = false;
    clearTimeout(this.timer);
    this.child.kill('SIGKILL');
    this.pending.shift()?.reject(error);
    for (const queued of this.pending.splice(0)) queued.reject(new Interruption('queued', error.message));
  }
}
