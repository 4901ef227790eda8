/** Finds the work that no webhook announced. */
import { isFinishedFor, latestCheckRun } from './check-runs.js';
import type { Access, Client, RepositoryName } from './client.js';

/** Which open pull requests: the most recently updated few, or all that were updated lately. */
export type Reach = { readonly latest: number } | { readonly withinMs: number };

export async function listInstallations(appClient: Client): Promise<number[]> {
  const installations = await appClient.paginate(appClient.rest.apps.listInstallations, { per_page: 100 });
  return installations.filter((each) => !each.suspended_at).map((each) => each.id);
}

export async function listRepositories({ client }: Access): Promise<RepositoryName[]> {
  const repositories = await client.paginate(client.rest.apps.listReposAccessibleToInstallation, { per_page: 100 });
  return repositories.filter((each) => !each.archived).map((each) => repositoryNamed(each.full_name));
}

export function repositoryNamed(fullName: string): RepositoryName {
  const [owner = '', repo = ''] = fullName.split('/');
  return { owner, repo };
}

/** The numbers of open pull requests that have no finished check for their head and base. */
export async function listUnreviewed(access: Access, repository: RepositoryName, reach: Reach): Promise<number[]> {
  const { client } = access;
  const isInReach = (updatedAt: string): boolean =>
    'latest' in reach || Date.now() - Date.parse(updatedAt) <= reach.withinMs;
  const limit = 'latest' in reach ? reach.latest : Infinity;
  const query = {
    ...repository,
    state: 'open',
    sort: 'updated',
    direction: 'desc',
    per_page: Math.min(limit, 100),
  } as const;
  const pulls = await client.paginate(client.rest.pulls.list, query, ({ data }, stop) => {
    if (data.length >= limit || !data.every((pull) => isInReach(pull.updated_at))) stop();
    return data.filter((pull) => isInReach(pull.updated_at));
  });
  const numbers: number[] = [];
  for (const { number, head, base } of pulls.slice(0, limit)) {
    const subject = { access, repository, number, head, base };
    if (!isFinishedFor(subject, await latestCheckRun(subject))) numbers.push(number);
  }
  return numbers;
}
