import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scopesOf } from '../src/cli/scopes.js';
import { git } from '../src/runners/work-tree/git.js';
import { isCSharp } from '../src/project/snapshot.js';
import type { DiffEntry, Files } from '../test/stand-in/git.js';
import type { Harness } from '../test/stand-in/harness.js';
import type { PullRequest, ReviewComment } from '../test/stand-in/pull-request.js';

/** What the App left on the pull request for one push. */
export interface Round {
  readonly conclusion: string;
  readonly title: string;
  readonly summary: string;
  /** Markdown. */
  readonly review: string | undefined;
  readonly comments: readonly ReviewComment[];
}

/** A pull request is opened and reviewed, its suggestions are accepted, and it is reviewed again. */
export interface Story {
  readonly title: string;
  readonly files: readonly DiffEntry[];
  readonly first: Round;
  /** Absent when there was no suggestion. */
  readonly accepted?: { readonly count: number; readonly patch: string; readonly second: Round };
}

export interface Branch {
  readonly path: string;
  readonly base: string;
}

/** Runs the real App against the GitHub stand-in, on a branch of a repository or else on the sample. */
export async function playStory(branch?: Branch): Promise<Story> {
  const root = branch && (await rootOf(branch));
  // The App is slow to load, and a wrong call should not wait for it.
  const { startHarness } = await import('../test/stand-in/harness.js');
  const harness = await startHarness();
  try {
    const pull = root ? harness.github.importPull(root, branch.base) : harness.open(sample('change'), sample('base'));
    const title = branch ? `HEAD against ${branch.base}` : 'Add one-click buying for guests';
    const files = pull.files().filter(({ filename }) => isCSharp(filename));
    const first = await review(harness, pull);
    const count = pull.suggestions.length;
    if (count === 0) return { title, files, first };
    const patch = pull.repository.git.text(['show', '--format=', pull.accept()]);
    return { title, files, first, accepted: { count, patch, second: await review(harness, pull) } };
  } finally {
    await harness.stop();
  }
}

/** Also makes sure that the branch and its base can be compared. */
async function rootOf({ path, base }: Branch): Promise<string> {
  const root = scopesOf([path])[0]?.root ?? path;
  try {
    await git(root, 'merge-base', '--end-of-options', base, 'HEAD');
    return root;
  } catch (error) {
    const reason = (error as Error).message || 'they share no commit';
    throw new Error(`cannot compare HEAD with ${base} in ${path}: ${reason}`, { cause: error });
  }
}

async function review(harness: Harness, pull: PullRequest): Promise<Round> {
  const earlier = { reviews: pull.reviews.length, comments: pull.comments.length };
  const { conclusion, output } = await harness.review(pull);
  return {
    conclusion: conclusion ?? '',
    title: output?.title ?? '',
    summary: output?.summary ?? '',
    review: pull.reviews[earlier.reviews]?.body,
    comments: pull.comments.slice(earlier.comments).map((comment) => ({ ...comment })),
  };
}

function sample(name: 'base' | 'change'): Files {
  const folder = fileURLToPath(new URL(`sample/${name}/Shop`, import.meta.url));
  const names = readdirSync(folder).filter((file) => /\.cs(proj)?$/.test(file));
  return Object.fromEntries(names.map((file) => [`Shop/${file}`, readFileSync(join(folder, file))]));
}
