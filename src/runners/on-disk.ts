import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Analysis, AnalysisOptions, FileToAnalyze } from '../engine/analysis.js';
import { Analyzer } from '../engine/analyzer.js';
import { mergeAnalyses } from '../engine/merge.js';
import type { Snapshot } from '../project/snapshot.js';
import { skipped, skippedForError } from './failures.js';
import { ParserProcess, ProcessEnded, type ProcessOptions } from './processes/parser-process.js';
import { endsWithin } from './time-limit.js';
import { diskSnapshot } from './work-tree/disk-snapshot.js';
import type { DiskListing } from './work-tree/listing.js';
import { tuneForShortRun } from './work-tree/short-run.js';

export interface LocalOptions extends ProcessOptions {
  /** How many processes share the work, this one included. By default it follows the files and the cores. */
  readonly processes?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A process must start and index the repository for itself, which pays only with this many files to share. */
const FILES_PER_PROCESS = 300;
const MAX_PROCESSES = 8;
/** This process hands out work only between its own files, so each helper is given several ahead. */
const FILES_AHEAD = 24;
/** Native trees are freed, and helpers answered, only between turns of the event loop. */
const TURN_MS = 15;
/** Longer than a helper's, because stopping this process's own work is less safe than killing another. */
const OWN_TIMEOUT_MS = 60_000;

/** Analyzes files on disk in this process, helped by others when there are many. */
export async function analyzeOnDisk(
  listing: DiskListing,
  targets: readonly FileToAnalyze[],
  options: AnalysisOptions,
  local: LocalOptions = {},
): Promise<Analysis> {
  tuneForShortRun();
  // Neighbouring files ask about the same types, so this process works from the front and helpers from the back.
  const queue = [...targets];
  const results: Analysis[] = [];
  const record = (analysis: Analysis): void => {
    results.push(analysis);
    local.onProgress?.(results.length, targets.length);
  };
  const count =
    local.processes ?? Math.min(availableParallelism(), MAX_PROCESSES, Math.floor(targets.length / FILES_PER_PROCESS));
  const helpers = Array.from({ length: count - 1 }, () => new ParserProcess(local));
  const lanes = helpers.flatMap((helper) => {
    const opened = helper.ask({ type: 'open', source: { kind: 'disk', listing }, options });
    // A helper that does not start hands back what it was given.
    opened.catch(() => undefined);
    return Array.from({ length: FILES_AHEAD }, () => feed(helper, queue, record));
  });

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
      record(skipped(current, `it took more than ${timeoutMs / 1000} s`));
      analyzer = createAnalyzer();
    }
    await nextTurn();
  }
}

async function feed(
  helper: ParserProcess,
  queue: FileToAnalyze[],
  record: (analysis: Analysis) => void,
): Promise<void> {
  for (let target; helper.isAlive && (target = queue.pop());) {
    try {
      const { analysis } = await helper.ask({ type: 'analyze', target });
      if (analysis) record(analysis);
    } catch (error) {
      if (!(error instanceof ProcessEnded)) throw error;
      if (error.kind === 'queued') queue.push(target);
      else record(skipped(target, error.message));
    }
  }
}

function analyzeOrSkip(analyzer: Analyzer, target: FileToAnalyze): Analysis {
  try {
    return analyzer.analyze(target);
  } catch (error) {
    return skippedForError(target, error);
  }
}
