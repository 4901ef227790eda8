// The entry point of a parser process.
import type { Analysis, FileToAnalyze } from '../../engine/analysis.js';
import { Analyzer } from '../../engine/analyzer.js';
import { ContentCache } from '../../project/content-cache.js';
import { isAnalysisInput, type Snapshot } from '../../project/snapshot.js';
import { memoize } from '../../util/memoize.js';
import { skippedFor } from '../failures.js';
import { diskSnapshot } from '../work-tree/disk-snapshot.js';
import { tuneForShortRun } from '../work-tree/short-run.js';
import type { Reply, Request, SentSource } from './messages.js';

class NeedsWholeSnapshot extends Error {}

/** It only grows: the parent replaces a process that holds too much. */
const storeOf = memoize<string, { blobs: Map<string, Uint8Array>; cache: ContentCache }>(() => ({
  blobs: new Map(),
  cache: new ContentCache(),
}));

let analyzer: Analyzer | undefined;

process.on('message', (request: Request) => {
  const reply: Reply = { analysis: handle(request), memory: process.memoryUsage.rss() };
  // The callback swallows the error of a parent that has gone; this process then ends by itself.
  process.send?.(reply, () => undefined);
});

function handle(request: Request): Analysis | undefined {
  if (request.type === 'analyze') return analyze(request.target);
  if (request.type === 'store') {
    for (const [id, bytes] of request.blobs) storeOf(request.scope).blobs.set(id, bytes);
    return undefined;
  }
  const { source, options } = request;
  if (source.kind === 'disk') tuneForShortRun();
  analyzer =
    source.kind === 'disk'
      ? new Analyzer(diskSnapshot(source.listing), options)
      : new Analyzer(sentSnapshot(source), options, storeOf(source.scope).cache);
  return undefined;
}

function analyze(target: FileToAnalyze): Analysis | undefined {
  try {
    return analyzer?.analyze(target);
  } catch (error) {
    return error instanceof NeedsWholeSnapshot ? undefined : skippedFor(target, error);
  }
}

function sentSnapshot({ scope, ids, extent }: SentSource): Snapshot {
  const whole = <Value>(value: Value): Value => {
    if (extent === 'targets') throw new NeedsWholeSnapshot();
    return value;
  };
  const paths = [...ids.keys()].filter(isAnalysisInput);
  const contentId = (path: string): string | undefined => ids.get(path) ?? whole(undefined);
  return {
    paths: () => whole(paths),
    read: (path) => storeOf(scope).blobs.get(contentId(path) ?? ''),
    contentId,
    isComplete: () => whole(extent === 'complete'),
  };
}
