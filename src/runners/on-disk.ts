import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Analysis, AnalysisOptions, FileToAnalyze } from '../engine/analysis.js';
import { Analyzer } from '../engine/analyzer.js';
import { mergeAnalyses } from '../engine/merge.js';
import type { Snapshot } from '../project/snapshot.js';
import { Interruption, RetryPolicy, skippedFor, timeoutAfter } from './failures.js';
import { ParserProcess, type ProcessOptions } from './processes/parser-process.js';
import { endsWithin } from './time-limit.js';
import { diskSnapshot } from './work-tree/disk-snapshot.js';
import type { DiskListing } from './work-tree/listing.js';

export interface LocalOptions extends ProcessOptions {
  /** How many processes share the work, this one included. By default it follows the files and the cores. */
  readonly processes?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A process must start and index the repository for itself, which pays only with this many files to share. */
const FILES_PER_PROCESS = 300;
const MAX_PROCESSES = 8;
/** This process hands out work only between its own files, so each helper is given several ahead. */
const FILES_AHEAD = 40;
/** Native trees are freed, and helpers answered, only between turns of the event loop. */
const TURN_MS = 50;
/** Longer than a helper's, because stopping this process's own work is less safe than killing another. */
const OWN_TIMEOUT_MS = 60_000;

/** Analyzes files on disk in this process, helped by others when there are many. */
export async function analyzeOnDisk(
  listing: DiskListing,
  targets: readonly FileToAnalyze[],
  options: AnalysisOptions,
  local: LocalOptions = {},
): Promise<Analysis> {
  // Neighbouring files ask about the same types, so this process works from the front and helpers from the back.
  const queue = [...targets];
  const results: Analysis[] = [];
  const record = (analysis: Analysis): void => {
    results.push(analysis);
    local.onProgress?.(results.length, targets.length);
  };
  const count =
    local.processes ?? Math.min(availableParallelism(), MAX_PROCESSES, Math.floor(targets.length / FILES_PER_PROCESS));
  const helpers: ParserProcess[] = [];
  const retries = new RetryPolicy();

  const startHelper = (): ParserProcess => {
    const helper = new ParserProcess(local);
    helpers.push(helper);
    // A helper that does not start hands back what it was given.
    helper.ask({ type: 'open', source: { kind: 'disk', listing }, options }).catch(() => undefined);
    return helper;
  };
  /** Undefined for a file that the helper never got to. */
  const analyzeIn = async (helper: ParserProcess, target: FileToAnalyze): Promise<Analysis | undefined> => {
    try {
      return (await helper.ask({ type: 'analyze', target })).analysis;
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      const result = retries.resultAfter(error, target);
      if (result || error.kind === 'queued') return result;
      // Back in the queue, the file could crash this process.
      const spare = startHelper();
      const retried = await analyzeIn(spare, target);
      void spare.stop();
      return retried ?? skippedFor(target, error);
    }
  };
  const feed = async (helper: ParserProcess): Promise<void> => {
    for (let target; helper.isAlive && (target = queue.pop());) {
      const analysis = await analyzeIn(helper, target);
      if (analysis) record(analysis);
      else queue.push(target);
    }
  };
  const lanes = Array.from({ length: count - 1 }, startHelper).flatMap((helper) =>
    Array.from({ length: FILES_AHEAD }, () => feed(helper)),
  );

  try {
    const snapshot = diskSnapshot(listing);
    do {
      await drain(() => new Analyzer(snapshot, options), queue, record, local.timeoutMs);
      await Promise.all(lanes);
    } while (queue.length > 0);
  } finally {
    for (const helper of helpers) void helper.stop();
  }
  return mergeAnalyses(results);
}

/** Analyzes with no help from other processes. */
export async function analyzeInProcess(
  snapshot: Snapshot,
  targets: readonly FileToAnalyze[],
  options: AnalysisOptions,
  timeoutMs?: number,
): Promise<Analysis> {
  const results: Analysis[] = [];
  await drain(
    () => new Analyzer(snapshot, options),
    [...targets],
    (analysis) => results.push(analysis),
    timeoutMs,
  );
  return mergeAnalyses(results);
}

async function drain(
  createAnalyzer: () => Analyzer,
  queue: FileToAnalyze[],
  record: (analysis: Analysis) => void,
  timeoutMs = OWN_TIMEOUT_MS,
): Promise<void> {
  let analyzer = createAnalyzer();
  let current: FileToAnalyze | undefined;
  const takeTurn = (): void => {
    const deadline = performance.now() + TURN_MS;
    while (performance.now() < deadline && (current = queue.shift())) record(analyzeOrSkip(analyzer, current));
  };
  while (queue.length > 0) {
    if (!endsWithin(timeoutMs, takeTurn) && current) {
      record(skippedFor(current, timeoutAfter(timeoutMs)));
      analyzer = createAnalyzer();
    }
    await nextTurn();
  }
}

function analyzeOrSkip(analyzer: Analyzer, target: FileToAnalyze): Analysis {
  try {
    return analyzer.analyze(target);
  } catch (error) {
    return skippedFor(target, error);
  }
}
