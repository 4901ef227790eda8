import { availableParallelism } from 'node:os';
import { memoize } from '../../util/memoize.js';
import { ParserProcess, type ProcessOptions } from './parser-process.js';

export interface PoolOptions extends ProcessOptions {
  /** The most processes at once. */
  readonly size?: number;
  /** A process that holds more resident bytes than this is replaced when it falls idle. */
  readonly maxMemory?: number;
}

export interface PooledProcess {
  readonly process: ParserProcess;
  /** The blob ids that the process holds under a scope. */
  readonly blobsIn: (scope: string) => Set<string>;
}

const DEFAULT_MAX_MEMORY = 600_000_000;
// At least two, so that one slow file does not hold up every review.
const DEFAULT_SIZE = Math.min(Math.max(availableParallelism(), 2), 8);

/** Lends parser processes, starting them as they are needed. */
export class ProcessPool {
  private readonly members = new Set<PooledProcess>();
  private idle: PooledProcess[] = [];
  private readonly waiting: (() => void)[] = [];
  private freePlaces: number;
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.freePlaces = options.size ?? DEFAULT_SIZE;
  }

  get isContended(): boolean {
    return this.waiting.length > 0;
  }

  /** Borrowers are served in order, with a process that already knows the scope where one is idle. */
  async use<Result>(scope: string, work: (member: PooledProcess) => Promise<Result>): Promise<Result> {
    if (this.freePlaces > 0) this.freePlaces--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let member: PooledProcess | undefined;
    try {
      member = this.take(scope);
      return await work(member);
    } finally {
      if (member) this.giveBack(member);
      const next = this.waiting.shift();
      if (next) next();
      else this.freePlaces++;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.members].map(({ process }) => process.stop()));
  }

  private take(scope: string): PooledProcess {
    if (this.isClosed) throw new Error('The analyzer is closed.');
    const alive = this.idle.filter(({ process }) => process.isAlive);
    const member = alive.findLast(({ blobsIn }) => blobsIn(scope).size > 0) ?? alive.at(-1) ?? this.start();
    this.idle = alive.filter((other) => other !== member);
    return member;
  }

  private start(): PooledProcess {
    const member = { process: new ParserProcess(this.options), blobsIn: memoize<string, Set<string>>(() => new Set()) };
    this.members.add(member);
    void member.process.exited.then(() => this.members.delete(member));
    return member;
  }

  private giveBack(member: PooledProcess): void {
    if (member.process.memory > (this.options.maxMemory ?? DEFAULT_MAX_MEMORY)) void member.process.stop();
    else this.idle.push(member);
  }
}
