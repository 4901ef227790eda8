import { execFileSync, spawnSync } from 'node:child_process';
import type { FileToAnalyze } from '../src/engine/analysis.js';
import { isAnalysisInput, type Snapshot } from '../src/project/snapshot.js';
import { parsePatch, type Hunk } from '../src/review/patch.js';
import type { PullRequestLabel } from '../src/review/purpose.js';
import { groupBy } from '../src/util/group-by.js';
import { lazy } from '../src/util/memoize.js';

const MERGED_PULL = /^Merge pull request #\d+ from ([^/\s]+)\/(\S+)/;
const SQUASHED_PULL = /\(#\d+\)$/;
const MERGED_BRANCH = /^Merge (?:remote-tracking )?branch ()'(?:remotes\/)?(?:origin\/|upstream\/)?([^']+)'/;

export interface PatchedFile extends FileToAnalyze {
  readonly patch: string;
  readonly hunks: readonly Hunk[];
}

/** A git repository's merged changes, read without a checkout. */
export class History {
  private readonly blobs = new Map<string, Buffer>();

  /** Taken to be the repository's own: the one whose branches were merged most often. */
  private readonly ownerName = lazy(() => {
    const subjects = this.git(['log', '--merges', '--format=%s']).toString().split('\n');
    const owners = subjects.flatMap((subject) => MERGED_PULL.exec(subject)?.[1] ?? []);
    return [...groupBy(owners, (owner) => owner).values()].sort((a, b) => b.length - a.length)[0]?.[0];
  });

  constructor(private readonly folder: string) {}

  /** The commits of the main line that change C#, newest first. A merge stands for its whole pull request. */
  latest(count: number, skip: number, { onlyPullRequests = false } = {}): string[] {
    const log = this.git(['log', '--format=%H %s', '--first-parent', '--min-parents=1', '--', '*.cs']).toString();
    return [...log.matchAll(/^(\w+) (.*)$/gm)]
      .filter(([, , subject]) => !onlyPullRequests || MERGED_PULL.test(subject) || SQUASHED_PULL.test(subject))
      .map(([, commit]) => commit)
      .slice(skip, skip + count);
  }

  /** A branch that was merged without a pull request is titled by its name, as GitHub would propose. */
  titleOf(commit: string): string {
    const [subject, , first] = this.git(['log', '-1', '--format=%B', commit]).toString().split('\n');
    return subject.startsWith('Merge pull request') && first ? first : (MERGED_BRANCH.exec(subject)?.[2] ?? subject);
  }

  /** As far as a merge's subject tells. A squashed change has lost the name of its branch. */
  labelOf(commit: string): PullRequestLabel {
    const subject = this.git(['log', '-1', '--format=%s', commit]).toString();
    const [, owner, ref = ''] = MERGED_PULL.exec(subject) ?? MERGED_BRANCH.exec(subject) ?? [];
    return { title: this.titleOf(commit), head: { ref }, isFromFork: !!owner && owner !== this.ownerName() };
  }

  /** Whether git has all that the change's diff needs. A partial clone may not. */
  isReadable(commit: string): boolean {
    const diff = ['-C', this.folder, 'diff', '--shortstat', `${commit}^`, commit, '--', '*.cs'];
    return spawnSync('git', diff).status === 0;
  }

  /** With the three lines of context that GitHub shows. */
  changeOf(commit: string): PatchedFile[] {
    const diff = this.git(['-c', 'core.quotePath=false', 'diff', '-U3', '-M', `${commit}^`, commit, '--', '*.cs']);
    return diff
      .toString()
      .split(/^diff --git /m)
      .flatMap((section) => {
        const [, oldPath, newPath] = /^--- (?:a\/(.*?)|\S+)\t?\n\+\+\+ (?:b\/(.*?)|\S+)\t?$/m.exec(section) ?? [];
        const path = newPath ?? oldPath;
        const patch = section.slice(section.indexOf('\n@@') + 1);
        const hunks = parsePatch(patch);
        return path
          ? [{ path, isDeleted: !newPath, patch, hunks, changes: hunks.flatMap((hunk) => hunk.changes) }]
          : [];
      });
  }

  snapshotAt(commit: string): Snapshot {
    const entries = this.git(['ls-tree', '-r', '-z', commit]).toString().split('\0');
    const pairs = entries.map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(/\s/)[2]] as const);
    const ids = new Map(pairs.filter(([path]) => isAnalysisInput(path)));
    this.load([...new Set(ids.values())].filter((id) => !this.blobs.has(id)));
    const paths = [...ids.keys()];
    return {
      paths: () => paths,
      read: (path) => this.blobs.get(ids.get(path) ?? ''),
      contentId: (path) => ids.get(path),
      isComplete: () => true,
    };
  }

  private load(ids: readonly string[]) {
    const batch = this.git(['cat-file', '--batch'], ids.join('\n'));
    for (let at = 0; at < batch.length;) {
      const start = batch.indexOf('\n', at) + 1;
      const [id, , size] = batch.toString('latin1', at, start - 1).split(' ');
      if (size) this.blobs.set(id, batch.subarray(start, start + Number(size)));
      at = size ? start + Number(size) + 1 : start;
    }
  }

  private git(args: string[], input?: string): Buffer {
    return execFileSync('git', ['-C', this.folder, ...args], { input, maxBuffer: 2 ** 31 });
  }
}
