import type { Access, Remote, RepositoryName } from './client.js';

export interface PullRequestName extends RepositoryName {
  readonly number: number;
}

/** A pull request at the moment it was read. Everything is read from the base repository, also for a fork. */
export interface PullRequest extends Remote {
  readonly number: number;
  readonly title: string;
  readonly isOpen: boolean;
  readonly isDraft: boolean;
  readonly isFromFork: boolean;
  readonly head: { readonly ref: string; readonly sha: string };
  readonly base: { readonly ref: string; readonly sha: string };
  readonly updatedAt: string;
  readonly changedFileCount: number;
  /** Where the web shows the head commit's files. */
  readonly filesUrl: string;
}

export async function readPullRequest(access: Access, { owner, repo, number }: PullRequestName): Promise<PullRequest> {
  const { data } = await access.client.rest.pulls.get({ owner, repo, pull_number: number });
  const webUrl = data.base.repo?.html_url ?? data.html_url?.replace(/\/pull\/\d+$/, '') ?? `/${owner}/${repo}`;
  return {
    access,
    repository: { owner, repo },
    number,
    title: data.title ?? '',
    isOpen: data.state !== 'closed',
    isDraft: data.draft === true,
    // A deleted fork is null.
    isFromFork: !data.head.repo || data.head.repo.full_name !== data.base.repo?.full_name,
    head: { ref: data.head.ref, sha: data.head.sha },
    base: { ref: data.base.ref, sha: data.base.sha },
    updatedAt: data.updated_at,
    changedFileCount: data.changed_files ?? 0,
    filesUrl: `${webUrl}/blob/${data.head.sha}`,
  };
}

export function readAgain({ access, repository, number }: PullRequest): Promise<PullRequest> {
  return readPullRequest(access, { ...repository, number });
}

/** The parameters that name it in a request. */
export function addressOf({ repository, number }: PullRequest): { owner: string; repo: string; pull_number: number } {
  return { ...repository, pull_number: number };
}
