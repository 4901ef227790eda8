/** Turns events into jobs. Nothing here waits for GitHub, so a delivery is answered at once. */
import type { Probot } from 'probot';
import { APPLY_REWRITES, pullNumberIn } from '../github/check-runs.js';
import type { RepositoryName } from '../github/client.js';
import { repositoryNamed } from '../github/discovery.js';
import type { Task } from './jobs.js';

const NEWLY_INSTALLED_REACH = { latest: 10 };
/** An event does not say which repositories have something open. For more than these, GitHub's listing is cheaper. */
const MAX_SCANNED_BY_NAME = 20;

export interface Dispatch {
  enqueue(task: Task): Promise<void>;
  cancel(installationId: number, repository?: string): void;
  /** The installation's permissions or repositories have grown. */
  refresh(installationId: number): Promise<void>;
}

interface RepositoryEvent {
  readonly installation?: { readonly id: number } | undefined;
  readonly repository?: { readonly name: string; readonly owner: { readonly login: string } };
}

function addressOf({ installation, repository }: RepositoryEvent): RepositoryName & { installationId: number } {
  if (!installation || !repository) {
    const message =
      'The event names no installation or repository. initlint takes the webhooks of its GitHub App only.';
    throw Object.assign(new Error(message), { status: 400 });
  }
  return { installationId: installation.id, owner: repository.owner.login, repo: repository.name };
}

export function listen(app: Probot, dispatch: Dispatch): void {
  listenToPullRequests(app, dispatch);
  listenToChecks(app, dispatch);
  listenToInstallations(app, dispatch);
}

function listenToPullRequests(app: Probot, dispatch: Dispatch): void {
  app.on(
    [
      'pull_request.opened',
      'pull_request.synchronize',
      'pull_request.reopened',
      'pull_request.ready_for_review',
      'pull_request.edited',
    ],
    async ({ payload }) => {
      if (payload.action === 'edited' && !payload.changes?.base) return;
      const { number, head, base, draft, updated_at: updatedAt } = payload.pull_request;
      const previousHead = payload.action === 'synchronize' ? payload.before : undefined;
      await dispatch.enqueue({
        kind: 'review',
        ...addressOf(payload),
        number,
        isForced: payload.action !== 'opened' && payload.action !== 'synchronize',
        sighting: { head: head.sha, previousHead, baseRef: base.ref, isDraft: draft === true, updatedAt },
      });
    },
  );

  app.on('merge_group.checks_requested', async ({ payload }) => {
    await dispatch.enqueue({ kind: 'merge-group', ...addressOf(payload), head: payload.merge_group.head_sha });
  });
}

function listenToChecks(app: Probot, dispatch: Dispatch): void {
  app.on('check_run.rerequested', async ({ payload }) => {
    const number = pullNumberIn(payload.check_run.external_id) ?? payload.check_run.pull_requests[0]?.number;
    if (number !== undefined) await dispatch.enqueue({ kind: 'review', ...addressOf(payload), number, isForced: true });
  });

  app.on('check_suite.rerequested', async ({ payload }) => {
    await dispatch.enqueue({ kind: 'rerun-suite', ...addressOf(payload), head: payload.check_suite.head_sha });
  });

  app.on('check_run.requested_action', async ({ payload }) => {
    const { id: checkRunId, head_sha: head, external_id } = payload.check_run;
    const number = pullNumberIn(external_id);
    if (number === undefined || payload.requested_action?.identifier !== APPLY_REWRITES.identifier) return;
    const sender = payload.sender.login;
    await dispatch.enqueue({ kind: 'apply-rewrites', ...addressOf(payload), number, checkRunId, head, sender });
  });
}

function listenToInstallations(app: Probot, dispatch: Dispatch): void {
  const welcome = async (installationId: number, repositories?: readonly { full_name?: string }[]): Promise<void> => {
    await dispatch.refresh(installationId);
    const scan = { installationId, reach: NEWLY_INSTALLED_REACH };
    if (!repositories?.length || repositories.length > MAX_SCANNED_BY_NAME) {
      return dispatch.enqueue({ kind: 'scan-installation', ...scan });
    }
    const names = repositories.flatMap(({ full_name }) => (full_name ? [repositoryNamed(full_name)] : []));
    await Promise.all(names.map((name) => dispatch.enqueue({ kind: 'scan-repository', ...scan, ...name })));
  };

  app.on('installation.created', ({ payload }) => welcome(payload.installation.id, payload.repositories));
  app.on('installation_repositories.added', ({ payload }) =>
    welcome(payload.installation.id, payload.repositories_added),
  );
  app.on(['installation.unsuspend', 'installation.new_permissions_accepted'], ({ payload }) =>
    welcome(payload.installation.id),
  );
  app.on(['installation.suspend', 'installation.deleted'], ({ payload }) => dispatch.cancel(payload.installation.id));
  app.on('installation_repositories.removed', ({ payload }) => {
    for (const { full_name } of payload.repositories_removed) {
      if (full_name) dispatch.cancel(payload.installation.id, full_name);
    }
  });
}
