import type { DiffEntry, Files } from './git.js';
import type { User } from './http.js';
import type { CheckRun, Repository } from './repository.js';
import { applySuggestions, diffRows, rowsBetween, shiftOf, suggestedLines } from './suggestions.js';

export interface Review {
  id: number;
  user: User;
  body: string;
  state: string;
  commit_id: string;
}

export interface ReviewComment {
  id: number;
  node_id: string;
  pull_request_review_id?: number;
  in_reply_to_id?: number;
  user: User;
  body: string;
  path: string;
  /** Null once the comment is outdated. */
  line: number | null;
  start_line: number | null;
  original_line: number;
  original_start_line: number | null;
  commit_id: string;
  original_commit_id: string;
  reactions?: { '+1'?: number; '-1'?: number };
  isMinimized: boolean;
  isResolved: boolean;
}

export class PullRequest {
  state: 'open' | 'closed' = 'open';
  title = 'A change';
  draft = false;
  locked = false;
  isFork = false;
  baseRef = 'main';
  branch: string | undefined;
  updatedAt = new Date();
  /** Every commit that has been the head, oldest first. */
  readonly heads: string[] = [];
  readonly reviews: Review[] = [];
  readonly comments: ReviewComment[] = [];

  constructor(
    readonly repository: Repository,
    readonly number: number,
    head: string,
  ) {
    this.heads.push(head);
  }

  get head(): string {
    return this.heads.at(-1)!;
  }

  get headRef(): string {
    return this.branch ?? `topic/${this.number}`;
  }

  get base(): string {
    return this.repository.branches.get(this.baseRef)!;
  }

  /** The latest check run on the head. */
  get check(): CheckRun | undefined {
    return this.repository.checkRuns.findLast((run) => run.head_sha === this.head);
  }

  /** The comments that hold a suggestion and are neither outdated nor resolved. */
  get suggestions(): ReviewComment[] {
    return this.comments.filter((each) => each.line !== null && !each.isResolved && suggestedLines(each.body));
  }

  /** The diff from the merge base, as GitHub lists it. */
  files(head = this.head): DiffEntry[] {
    const { git, withholdsPatch } = this.repository;
    const entries = git.diff(git.mergeBase(this.base, head), head);
    return entries.map((entry) => (withholdsPatch(entry) ? { ...entry, patch: undefined } : entry));
  }

  read(path: string): Buffer {
    const bytes = this.repository.git.read(this.head, path);
    if (!bytes) throw new Error(`${path} is not in the head commit.`);
    return bytes;
  }

  push(files: Files, message = 'Change files'): string {
    return this.moveTo(this.repository.git.commit(this.head, files, message));
  }

  /** Replaces the branch with one commit on the tip of its base, as a rebase or a squash does. */
  forcePush(files: Files): string {
    return this.moveTo(this.repository.git.commit(this.base, files, `Rewrite history ${this.heads.length}`));
  }

  moveTo(head: string): string {
    const { git } = this.repository;
    for (const comment of this.comments) {
      if (comment.line === null) continue;
      const [before, after] = [comment.commit_id, head].map((commit) => git.read(commit, comment.path));
      const shift = before && after && shiftOf(before, after, comment.start_line ?? comment.line, comment.line);
      if (shift === undefined) Object.assign(comment, { line: null, start_line: null });
      else {
        comment.commit_id = head;
        comment.line += shift;
        if (comment.start_line) comment.start_line += shift;
      }
    }
    this.heads.push(head);
    this.updatedAt = new Date();
    return head;
  }

  /** The files as "Commit suggestions" would leave them. Throws where GitHub would refuse. */
  preview(comments = this.suggestions): Record<string, Buffer> {
    if (this.state !== 'open') throw new Error('Suggestions cannot be applied while the pull request is closed.');
    if (comments.length === 0) throw new Error('There is no suggestion to apply.');
    const edits = comments.map((comment) => this.editOf(comment));
    const paths = new Set(edits.map((edit) => edit.path));
    const editsOf = (path: string) => edits.filter((edit) => edit.path === path);
    return Object.fromEntries([...paths].map((path) => [path, applySuggestions(this.read(path), editsOf(path))]));
  }

  /** Commits the suggestions as one batch, and returns the commit. */
  accept(comments = this.suggestions): string {
    const commit = this.push(this.preview(comments), 'Apply suggestions from code review');
    for (const comment of comments) comment.isResolved = true;
    return commit;
  }

  private editOf({ path, body, line, start_line, isResolved }: ReviewComment) {
    const lines = suggestedLines(body);
    if (!lines) throw new Error('The comment holds no suggestion.');
    if (line === null || isResolved) throw new Error('Outdated and resolved suggestions cannot be applied.');
    if (lines.length === 1 && lines[0] === '') throw new Error('A suggestion of one blank line is ambiguous.');
    const start = start_line ?? line;
    const rows = rowsBetween(diffRows(this.files().find((file) => file.filename === path)?.patch), start, line);
    if (!rows) throw new Error('The suggestion is no longer in the diff.');
    if (rows.some((row) => row.line === undefined)) throw new Error('Suggestions cannot be applied on deleted lines.');
    return { path, start, end: line, lines };
  }

  toJSON() {
    const repo = this.repository.toJSON();
    const fork = { ...repo, id: repo.id + 1_000_000, full_name: `contributor/${repo.name}`, fork: true };
    return {
      number: this.number,
      state: this.state,
      title: this.title,
      draft: this.draft,
      locked: this.locked,
      html_url: `${repo.html_url}/pull/${this.number}`,
      updated_at: this.updatedAt.toISOString(),
      changed_files: this.files().length,
      head: { sha: this.head, ref: this.headRef, repo: this.isFork ? fork : repo },
      base: { sha: this.base, ref: this.baseRef, repo },
    };
  }
}
