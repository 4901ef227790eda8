import type { Analysis, FileToAnalyze, SkippedFile } from '../engine/analysis.js';
import { ignoreMatcher } from '../project/settings/ignore.js';
import { sourceFile, type ReviewedFile } from '../review/placement.js';
import type { Inspection } from '../review/plan.js';
import type { BlobFile, PooledAnalyzer } from '../runners/lazy-snapshot.js';
import { decode } from '../syntax/decode.js';
import { UnreadableFile } from '../syntax/limits.js';
import { counted } from '../util/counted.js';
import { lazy, memoize } from '../util/memoize.js';
import { doingWithout } from './attempts.js';
import {
  changesWithoutPatch,
  describeDeleted,
  listChangedFiles,
  MAX_LISTED_FILES,
  readMergeBase,
  WithheldFile,
  type ChangedFile,
} from './changed-files.js';
import type { StartedCheck } from './check-runs.js';
import type { RepositorySettings } from './contents.js';
import type { Warn } from './errors.js';
import { HeadFiles, type AllFiles, type BlobCache } from './head-files.js';
import type { PullRequest } from './pull-request.js';

/** What outlives one review. */
export interface Tools {
  readonly analyzer: PooledAnalyzer;
  readonly blobs: BlobCache;
}

export interface Attempt extends Tools {
  readonly attempt: number;
  readonly warn: Warn;
  /** For a caller that has to complete the check if it is stopped in mid-review. */
  readonly onCheckStarted?: (check: StartedCheck) => void;
}

export interface Inspected extends Inspection {
  readonly analysis: Analysis;
  /** Sentences on what limited the review. */
  readonly notes: readonly string[];
  /** GitHub held back something that the review needed. A file that is past initlint's own limits does not count. */
  readonly isUnfinished: boolean;
  readonly headFiles: HeadFiles;
}

const NOTHING: Analysis = { findings: [], skipped: [], problems: [] };
const PARTIAL_NOTE =
  'The repository is too large, or GitHub did not serve all of it. What depends on the missing files is not reported.';

/** Reads what the pull request changes and has the engine analyze it. Writes nothing. */
export async function inspect(
  pull: PullRequest,
  { settings, problems }: RepositorySettings,
  { analyzer, blobs, attempt }: Attempt,
): Promise<Inspected> {
  const mergeBase = lazy(() => readMergeBase(pull));
  const { files: listed, deleted, unlisted } = await listChangedFiles(pull, mergeBase, attempt);
  const isIgnored = ignoreMatcher(settings);
  const files = listed.filter(({ path }) => !isIgnored(path));
  const headFiles = new HeadFiles(pull, blobs, attempt);
  await headFiles.loadChanged(new Map(files.map(({ path, id }) => [path, id])));
  const { targets, contents, unreadable, isAnyWithheld } = await targetsOf(pull, files, headFiles, mergeBase, attempt);

  let all: AllFiles | undefined;
  const snapshot = {
    scope: headFiles.scope,
    targets: contents,
    loadAll: async () => (all = await headFiles.loadAll()),
  };
  const change = [...targets, ...(await describeDeleted(pull, deleted))];
  const found = change.length > 0 ? await analyzer.analyze(snapshot, change, { settings, change }) : NOTHING;
  const skipped = [...unreadable, ...found.skipped];

  const hunks = new Map(files.map((file) => [file.path, file.hunks]));
  const file = memoize((path: string): ReviewedFile | undefined => {
    const bytes = headFiles.get(path)?.bytes;
    return bytes && sourceFile(bytes, decode(bytes).text, hunks.get(path) ?? []);
  });
  const unlistedNote = `GitHub lists only ${MAX_LISTED_FILES} changed files, so ${counted(unlisted, 'file')} went unreviewed.`;
  const hasGaps = all?.hasGaps === true;
  return {
    analysis: { findings: found.findings, skipped, problems: [...problems, ...found.problems] },
    findings: found.findings,
    source: { filesUrl: pull.filesUrl, file },
    changedPaths: files.map(({ path }) => path),
    skippedPaths: skipped.map(({ path }) => path),
    isPartial: hasGaps || unlisted > 0,
    isUnfinished: isAnyWithheld || unlisted > 0 || (all?.isComplete === false && headFiles.hasMetFault),
    notes: [...(unlisted > 0 ? [unlistedNote] : []), ...(hasGaps ? [PARTIAL_NOTE] : [])],
    headFiles,
  };
}

async function targetsOf(
  pull: PullRequest,
  files: readonly ChangedFile[],
  headFiles: HeadFiles,
  mergeBase: () => Promise<string>,
  attempt: number,
): Promise<{
  targets: FileToAnalyze[];
  contents: Map<string, BlobFile>;
  unreadable: SkippedFile[];
  isAnyWithheld: boolean;
}> {
  const targets: FileToAnalyze[] = [];
  const contents = new Map<string, BlobFile>();
  const unreadable: SkippedFile[] = [];
  let isAnyWithheld = false;
  for (const file of files) {
    const { path } = file;
    try {
      const content = headFiles.get(path);
      if (!content) throw new WithheldFile('GitHub did not serve it');
      const changes =
        file.hunks?.flatMap((hunk) => hunk.changes) ??
        (await changesWithoutPatch(pull, file, content.bytes, mergeBase).catch(doingWithout(attempt)));
      if (!changes) throw new WithheldFile('GitHub gave no diff for it');
      targets.push({ path, changes });
      contents.set(path, content);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      isAnyWithheld ||= error instanceof WithheldFile;
      unreadable.push({ path, reason: error.message });
    }
  }
  return { targets, contents, unreadable, isAnyWithheld };
}
