import type { DiffEntry, Files, Git } from './git.js';
import { nextId } from './http.js';
import type { Limits } from './limits.js';
import { PullRequest } from './pull-request.js';

export interface Installation {
  id: number;
  account: string;
  limits: Limits;
  permissions: Record<string, string>;
  state: 'active' | 'suspended' | 'deleted';
}

export interface CheckRun {
  id: number;
  name: string;
  head_sha: string;
  external_id: string;
  status: string;
  conclusion: string | null;
  completed_at: string | null;
  app: { id: number; slug: string };
  output: { title: string | null; summary: string | null; text: string | null };
  annotations: { path: string; start_line: number; end_line: number; annotation_level: string; message: string }[];
  actions: { label: string; description: string; identifier: string }[];
}

type PullOptions = Partial<Pick<PullRequest, 'draft' | 'isFork' | 'baseRef'>>;

export class Repository {
  readonly id = nextId();
  readonly branches = new Map<string, string>();
  readonly pulls: PullRequest[] = [];
  readonly checkRuns: CheckRun[] = [];
  /** Not counting pull requests, as GitHub's `open_issues_count` does. */
  openIssues = 0;
  /** People's permission on the repository. Everyone else may read. */
  readonly collaborators = new Map([['maintainer', 'write']]);
  /** GitHub truncates a recursive tree past this many entries. */
  maxTreeEntries = 100_000;
  /** GitHub leaves the patch out of a large diff, at a size that it does not document. */
  withholdsPatch = (entry: DiffEntry) => (entry.patch ?? '').split('\n').length > 3000;

  constructor(
    readonly git: Git,
    readonly owner: string,
    readonly name: string,
    readonly webUrl: string,
    public installation: Installation | undefined,
  ) {}

  get nodeId(): string {
    return `R_${this.id}`;
  }

  get openPulls(): PullRequest[] {
    return this.pulls.filter((pull) => pull.state === 'open');
  }

  /** Commits to a branch, which starts from `main` if it is new. */
  commit(files: Files, branch = 'main'): string {
    const commit = this.git.commit(this.branches.get(branch) ?? this.branches.get('main'), files, `Change ${branch}`);
    this.branches.set(branch, commit);
    return commit;
  }

  /** Opens a pull request that makes these changes, or whose head is this commit. No webhook is sent. */
  openPull(head: Files | string, options: PullOptions = {}): PullRequest {
    const number = this.pulls.length + 1;
    const base = this.branches.get(options.baseRef ?? 'main');
    const commit = typeof head === 'string' ? head : this.git.commit(base, head, `Propose change ${number}`);
    const pull = Object.assign(new PullRequest(this, number, commit), options);
    this.pulls.push(pull);
    return pull;
  }

  toJSON() {
    const full_name = `${this.owner}/${this.name}`;
    const html_url = `${this.webUrl}/${full_name}`;
    return {
      id: this.id,
      node_id: this.nodeId,
      name: this.name,
      full_name,
      owner: { login: this.owner },
      html_url,
      default_branch: 'main',
    };
  }
}
