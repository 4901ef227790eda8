import type { Analysis, AnalysisOptions, FileToAnalyze } from '../engine/analysis.js';
import { mergeAnalyses } from '../engine/merge.js';
import { inBatches } from '../util/batches.js';
import { Interruption, MAX_CRASHES, RetryPolicy } from './failures.js';
import type { BlobFile, LazySnapshot, PooledAnalyzer } from './lazy-snapshot.js';
import type { SentSource } from './processes/messages.js';
import { ProcessPool, type PooledProcess, type PoolOptions } from './processes/pool.js';

/** After this long, a review lets waiting ones have its process. */
const TURN_MS = 2000;
const MAX_MESSAGE_BYTES = 16_000_000;

export function createPooledAnalyzer(poolOptions: PoolOptions = {}): PooledAnalyzer {
  const pool = new ProcessPool(poolOptions);
  return {
    analyze: (snapshot, targets, options) => new PooledRun(pool, snapshot, targets, options).finish(),
    close: () => pool.close(),
  };
}

/** One call of `analyze`. It takes turns on the pool's processes until every target has a result. */
class PooledRun {
  private readonly results: Analysis[] = [];
  private files: ReadonlyMap<string, BlobFile>;
  private extent: SentSource['extent'] = 'targets';
  private readonly retries = new RetryPolicy();
  /** Since a process last opened the snapshot. */
  private failedStarts = 0;

  constructor(
    private readonly pool: ProcessPool,
    private readonly snapshot: LazySnapshot,
    private readonly targets: readonly FileToAnalyze[],
    private readonly options: AnalysisOptions,
  ) {
    this.files = snapshot.targets;
  }

  async finish(): Promise<Analysis> {
    while (this.results.length < this.targets.length) {
      const outcome = await this.pool.use(this.snapshot.scope, (member) => this.takeTurn(member));
      // No process is held meanwhile: loading may wait out a rate limit.
      if (outcome === 'needs-all') await this.loadAll();
    }
    return mergeAnalyses(this.results);
  }

  private async loadAll(): Promise<void> {
    const { files, isComplete } = await this.snapshot.loadAll();
    this.files = new Map([...files, ...this.snapshot.targets]);
    this.extent = isComplete ? 'complete' : 'partial';
  }

  private async takeTurn(member: PooledProcess): Promise<'needs-all' | undefined> {
    let current: FileToAnalyze | undefined;
    try {
      await this.open(member);
      this.failedStarts = 0;
      const deadline = performance.now() + TURN_MS;
      for (current of this.targets.slice(this.results.length)) {
        const { analysis } = await member.process.ask({ type: 'analyze', target: current });
        if (!analysis) return 'needs-all';
        this.results.push(analysis);
        if (this.pool.isContended && performance.now() > deadline) break;
      }
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      this.recover(error, current);
    }
    return undefined;
  }

  private recover(error: Interruption, target: FileToAnalyze | undefined): void {
    const result = target && this.retries.resultAfter(error, target);
    if (result) this.results.push(result);
    if (!target && error.kind !== 'queued' && ++this.failedStarts >= MAX_CRASHES)
      throw new Error('The parser process does not start.', { cause: error });
  }

  /** Sends the blobs that the process lacks, then says which path has which. */
  private async open({ process, blobsIn }: PooledProcess): Promise<void> {
    const { scope } = this.snapshot;
    const held = blobsIn(scope);
    const lacking = [...this.files.values()].filter(({ id }) => !held.has(id));
    for (const batch of inBatches(lacking, MAX_MESSAGE_BYTES, ({ bytes }) => bytes.length)) {
      const blobs = new Map(batch.map(({ id, bytes }) => [id, bytes]));
      await process.ask({ type: 'store', scope, blobs });
      for (const id of blobs.keys()) held.add(id);
    }
    const ids = new Map([...this.files].map(([path, { id }]) => [path, id]));
    await process.ask({
      type: 'open',
      source: { kind: 'sent', scope, ids, extent: this.extent },
      options: this.options,
    });
  }
}
