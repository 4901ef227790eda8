// Prints the comments that a repository's latest merged changes would have got, to judge them by eye:
//   npx tsx scripts/review-history.ts PATH [COUNT] [SKIP]
import { execFileSync } from 'node:child_process';
import type { Finding, FileToAnalyze } from '../src/engine/analysis.js';
import { Analyzer } from '../src/engine/analyzer.js';
import { mergeAnalyses } from '../src/engine/merge.js';
import { ContentCache } from '../src/project/content-cache.js';
import { DEFAULT_SETTINGS } from '../src/project/settings/settings.js';
import { isAnalysisInput, type Snapshot } from '../src/project/snapshot.js';
import { lineChanges } from '../src/review/patch.js';

const [folder = '.', count = '50', skip = '0'] = process.argv.slice(2);
const git = (args: string[], input?: string) =>
  execFileSync('git', ['-C', folder, ...args], { input, maxBuffer: 2 ** 31 });
const blobs = new Map<string, Buffer>();
const cache = new ContentCache();

function snapshotAt(commit: string): Snapshot {
  const entries = git(['ls-tree', '-r', '-z', commit]).toString().split('\0');
  const pairs = entries.map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(/\s/)[2]] as const);
  const ids = new Map(pairs.filter(([path]) => isAnalysisInput(path)));
  const missing = [...new Set(ids.values())].filter((id) => !blobs.has(id));
  const batch = git(['cat-file', '--batch'], missing.join('\n'));
  for (let at = 0; at < batch.length;) {
    const start = batch.indexOf('\n', at) + 1;
    const [id, , size] = batch.toString('latin1', at, start - 1).split(' ');
    if (size) blobs.set(id, batch.subarray(start, start + Number(size)));
    at = size ? start + Number(size) + 1 : start;
  }
  const paths = [...ids.keys()];
  return {
    paths: () => paths,
    read: (path) => blobs.get(ids.get(path) ?? ''),
    contentId: (path) => ids.get(path),
    isComplete: () => true,
  };
}

function targetsOf(commit: string): FileToAnalyze[] {
  const diff = git(['-c', 'core.quotePath=false', 'diff', '-U0', '-M', `${commit}^`, commit, '--', '*.cs']).toString();
  return diff.split(/^diff --git /m).flatMap((section) => {
    const path = /^\+\+\+ b\/(.*?)\t?$/m.exec(section)?.[1];
    return path ? [{ path, changes: lineChanges(section.slice(section.indexOf('\n@@') + 1)) }] : [];
  });
}

function show(commit: string, { rule, path, line, endLine, fix }: Finding, snapshot: Snapshot) {
  const lines = Buffer.from(snapshot.read(fix?.path ?? path) ?? [])
    .toString()
    .split(/\r?\n/);
  console.log(`${commit.slice(0, 9)} ${rule} ${path}:${line}`);
  for (const old of lines.slice((fix?.startLine ?? line) - 1, fix?.endLine ?? endLine)) console.log(`- ${old}`);
  for (const added of fix?.text.split('\n') ?? []) console.log(`+ ${added}`);
}

const log = git([
  'log',
  '--first-parent',
  '--min-parents=1',
  '--format=%H',
  `-n${count}`,
  `--skip=${skip}`,
  '--',
  '*.cs',
]);
const perChange = [];
for (const commit of log.toString().split('\n').filter(Boolean)) {
  const snapshot = snapshotAt(commit);
  const analyzer = new Analyzer(snapshot, { settings: DEFAULT_SETTINGS }, cache);
  const { findings } = mergeAnalyses(targetsOf(commit).map((target) => analyzer.analyze(target)));
  // Findings with one fix are one comment.
  const comments = new Map(findings.map((finding) => [JSON.stringify(finding.fix ?? finding), finding]));
  for (const finding of comments.values()) show(commit, finding, snapshot);
  perChange.push(comments.size);
  await new Promise(setImmediate);
}
const total = perChange.reduce((sum, comments) => sum + comments, 0);
console.log(
  `${perChange.length} changes, ${perChange.filter(Boolean).length} with comments, ${total} comments, at most ${Math.max(...perChange)} on one`,
);
