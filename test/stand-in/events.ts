import type { PullRequest } from './pull-request.js';
import type { CheckRun, Repository } from './repository.js';

export function repositoryEvent(repository: Repository, action: string, fields: object = {}) {
  return {
    action,
    repository: repository.toJSON(),
    installation: { id: repository.installation?.id },
    sender: { login: 'maintainer', type: 'User' },
    ...fields,
  };
}

export function pullRequestEvent(pull: PullRequest, action: string, fields: object = {}) {
  return repositoryEvent(pull.repository, action, {
    number: pull.number,
    pull_request: pull.toJSON(),
    ...(action === 'synchronize' && { before: pull.heads.at(-2), after: pull.head }),
    ...fields,
  });
}

/** As for a fork, the event names no pull request. */
export function checkRunEvent(repository: Repository, run: CheckRun, action: string, fields: object = {}) {
  return repositoryEvent(repository, action, { check_run: { ...run, pull_requests: [] }, ...fields });
}
