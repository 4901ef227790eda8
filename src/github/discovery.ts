/** Finds the work that no webhook announced, in few requests: an installation may have thousands of repositories. */
import { lazy } from '../util/memoize.js';
import { isFinishedFor, latestCheckRun } from './check-runs.js';
import type { Access, Client, RepositoryName } from './client.js';
import { readSettings } from './contents.js';
import { ignoreRefusal } from './errors.js';

/** Which open pull requests: the most recently updated few, or all that were updated lately. */
export type Reach = { readonly latest: number } | { readonly withinMs: number };

export interface Search {
  readonly access: Access;
  readonly reach: Reach;
  /** Called before each REST request. It throws where the search has to wait. */
  readonly spend: () => Promise<void>;
  /** The head and base with which a pull request was last seen to have a finished check, by `pullKey`. */
  readonly finished: { get(key: string): string | undefined; set(key: string, revision: string): unknown };
}

interface LatestPulls {
  readonly nodes: readonly ({ readonly pullRequests?: { readonly nodes: readonly { updatedAt: string }[] } } | null)[];
}

const PAGE_SIZE = 100;
const LATEST_PULLS = `query LatestPulls($ids: [ID!]!) {
  nodes(ids: $ids) {
    ... on Repository {
      pullRequests(states: OPEN, first: 1, orderBy: { field: UPDATED_AT, direction: DESC }) { nodes { updatedAt } }
    }
  }
}`;

export async function listInstallations(appClient: Client): Promise<number[]> {
  const installations = await appClient.paginate(appClient.rest.apps.listInstallations, { per_page: PAGE_SIZE });
  return installations.filter((each) => !each.suspended_at).map((each) => each.id);
}

/** Of one page of the installation's repositories, those that may have a pull request in reach, last pushed first. */
export async function listActiveRepositories(
  search: Search,
  page: number,
): Promise<{ repositories: RepositoryName[]; hasMore: boolean }> {
  await search.spend();
  const { apps } = search.access.client.rest;
  const { data, headers } = await apps.listReposAccessibleToInstallation({ per_page: PAGE_SIZE, page });
  // The count takes in pull requests.
  const open = data.repositories.filter((each) => !each.archived && !each.disabled && each.open_issues_count !== 0);
  const idle = await findIdle(
    search,
    open.map((each) => each.node_id),
  );
  const repositories = open
    .filter((each) => !idle.has(each.node_id))
    .sort((one, other) => (other.pushed_at ?? '').localeCompare(one.pushed_at ?? ''))
    .map((each) => repositoryNamed(each.full_name));
  return { repositories, hasMore: hasNextPage(headers) };
}

/** The repositories that have only issues open, or pull requests out of reach. This only saves requests, so it may fail. */
async function findIdle({ access, reach }: Search, ids: readonly string[]): Promise<Set<string>> {
  if (ids.length <= 1) return new Set();
  const answer = await access.client.graphql<LatestPulls | undefined>(LATEST_PULLS, { ids }).catch(() => undefined);
  const isIdle = (index: number): boolean =>
    answer?.nodes?.[index]?.pullRequests?.nodes.every(({ updatedAt }) => !isInReach(updatedAt, reach)) === true;
  return new Set(ids.filter((_, index) => isIdle(index)));
}

export function repositoryNamed(fullName: string): RepositoryName {
  const [owner = '', repo = ''] = fullName.split('/');
  return { owner, repo };
}

export function pullKey({ scope }: Access, { owner, repo }: RepositoryName, number: number): string {
  return `${scope}/${owner}/${repo}/${number}`;
}

/** The numbers of open pull requests that should have a finished check for their head and base, and have none. */
export async function* findUnreviewed(search: Search, repository: RepositoryName): AsyncGenerator<number> {
  const { access, reach, spend, finished } = search;
  const skipsDrafts = lazy(async () => {
    await spend();
    return (await readSettings({ access, repository }).catch(ignoreRefusal))?.settings.drafts !== true;
  });
  const query = { ...repository, state: 'open', sort: 'updated', direction: 'desc' } as const;
  const pageSize = 'latest' in reach ? reach.latest : PAGE_SIZE;
  for (let page = 1; ; page++) {
    await spend();
    const { data, headers } = await access.client.rest.pulls.list({ ...query, per_page: pageSize, page });
    for (const { number, head, base, draft, updated_at } of data.slice(0, pageSize)) {
      if (!isInReach(updated_at, reach)) return;
      const [key, revision] = [pullKey(access, repository, number), `${head.sha} ${base.ref}`];
      if (finished.get(key) === revision || (draft && (await skipsDrafts()))) continue;
      await spend();
      const subject = { access, repository, number, head, base };
      if (isFinishedFor(subject, await latestCheckRun(subject))) finished.set(key, revision);
      else yield number;
    }
    if ('latest' in reach || !hasNextPage(headers)) return;
  }
}

function isInReach(updatedAt: string, reach: Reach): boolean {
  return 'latest' in reach || Date.now() - Date.parse(updatedAt) <= reach.withinMs;
}

function hasNextPage({ link }: { readonly link?: string }): boolean {
  return link?.includes('rel="next"') === true;
}
