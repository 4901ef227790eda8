// Replays a repository's latest merged changes, and prints the comments that the App would have posted on each, beside
// the diff and the code that they link to, to be judged by eye:
//   npx tsx scripts/review-history.ts PATH [COUNT] [SKIP] [--pull-requests]
//   npx tsx scripts/review-history.ts PATH --commits FILE
// `--pull-requests` leaves out what was pushed without one, which the App never sees.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Analyzer } from '../src/engine/analyzer.js';
import { mergeAnalyses } from '../src/engine/merge.js';
import { ContentCache } from '../src/project/content-cache.js';
import { DEFAULT_SETTINGS } from '../src/project/settings/settings.js';
import { capsFor } from '../src/review/caps.js';
import type { NewComment } from '../src/review/drafts.js';
import { sourceFile } from '../src/review/placement.js';
import { planReview } from '../src/review/plan.js';
import { decode } from '../src/syntax/decode.js';
import { History, type PatchedFile } from './history.js';

const LINES_AROUND = 14;
const MAX_LINKS_SHOWN = 2;

const { values, positionals } = parseArgs({
  options: { commits: { type: 'string' }, 'pull-requests': { type: 'boolean' } },
  allowPositionals: true,
});
const [folder = '.', count = '50', skip = '0'] = positionals;
const history = new History(folder);
const cache = new ContentCache();

function planOf(commit: string, change: readonly PatchedFile[]) {
  const snapshot = history.snapshotAt(commit);
  const analyzer = new Analyzer(snapshot, { settings: DEFAULT_SETTINGS, change }, cache);
  const { findings } = mergeAnalyses(change.map((target) => analyzer.analyze(target)));
  const file = (path: string) => {
    const bytes = snapshot.read(path);
    return bytes && sourceFile(bytes, decode(bytes).text, change.find((each) => each.path === path)?.hunks ?? []);
  };
  const source = { filesUrl: '', file };
  const inspection = { findings, source, changedPaths: [], skippedPaths: [], isPartial: false };
  return planReview(inspection, { comments: [], reviews: [] }, '', capsFor(DEFAULT_SETTINGS, history.labelOf(commit)));
}

/** The diff around a comment, with `>` before the lines that it sits on. */
function excerpt({ place }: NewComment, patch: string): string {
  let line = 0;
  const rows = patch.split('\n').flatMap((text) => {
    const start = /^@@ -\S+ \+(\d+)/.exec(text)?.[1];
    if (start) line = Number(start);
    const at = start || text.startsWith('-') ? line : line++;
    const isOn = !start && !text.startsWith('-') && place.start <= at && at <= place.end;
    const isNear = place.start - LINES_AROUND <= at && at <= place.end + LINES_AROUND;
    return isNear ? [`${isOn ? '>' : ' '} ${text.replace(/\r$/, '').slice(0, 240)}`] : [];
  });
  return rows.join('\n');
}

/** What a reader would see on following a comment's first links. */
function linkedCode({ findings }: NewComment, commit: string): string[] {
  const links = new Map(
    findings.flatMap(({ evidence }) => evidence).map((link) => [`${link.path}:${link.line}`, link]),
  );
  return [...links].slice(0, MAX_LINKS_SHOWN).map(([place, { path, line }]) => {
    const lines = decode(history.snapshotAt(commit).read(path)!).text.split(/\r?\n/);
    const shown = lines.slice(Math.max(0, line - 1 - LINES_AROUND / 2), line + 2 * LINES_AROUND);
    return `Behind the link to ${place}:\n${shown.map((text) => `  ${text.slice(0, 240)}`).join('\n')}\n`;
  });
}

const commits = values.commits
  ? readFileSync(values.commits, 'utf8').match(/\S+/g)!
  : history.latest(+count, +skip, { onlyPullRequests: values['pull-requests'] });
const plans = [];
for (const commit of commits.filter((each) => history.isReadable(each))) {
  const change = history.changeOf(commit);
  const plan = planOf(commit, change);
  for (const comment of plan.comments) {
    const { path, start } = comment.place;
    console.log(`=== ${commit.slice(0, 10)} ${path}:${start}\nChange: ${history.titleOf(commit)}\n`);
    console.log(`${excerpt(comment, change.find((each) => each.path === path)!.patch)}\n`);
    console.log(`Comment:\n${comment.body.replace(/\s*<!--.*-->$/, '')}\n`);
    for (const code of linkedCode(comment, commit)) console.log(code);
  }
  for (const { path, line, message } of plan.unplaced)
    console.log(`=== ${commit.slice(0, 10)} ${path}:${line}\n${message}\n`);
  plans.push(plan);
  await new Promise(setImmediate);
}
const sizes = plans.map(({ comments, unplaced }) => comments.length + unplaced.length);
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);
console.log(
  `${plans.length} changes, ${sizes.filter(Boolean).length} with comments, ${sum(sizes)} comments, at most ${Math.max(...sizes)} on one;`,
  `${sum(plans.map(({ heldBack }) => heldBack.length))} more findings in the check only`,
);
