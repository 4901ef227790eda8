import { found, ok, paged, Refusal, type Route } from '../http.js';
import type { Repository } from '../repository.js';

export const appRoutes = {
  listInstallations: {
    pattern: 'GET /app/installations',
    needs: 'jwt',
    handle(request) {
      const installed = request.github.installations.filter((each) => each.state !== 'deleted');
      const suspendedAt = (state: string) => (state === 'suspended' ? new Date().toISOString() : null);
      return paged(
        request,
        installed.map(({ id, account, permissions, state }) => ({
          id,
          account: { login: account },
          repository_selection: 'all',
          html_url: `${request.github.url}/organizations/${account}/settings/installations/${id}`,
          permissions,
          events: request.github.registration.events,
          suspended_at: suspendedAt(state),
        })),
      );
    },
  },

  createToken: {
    pattern: 'POST /app/installations/:id/access_tokens',
    needs: 'jwt',
    handle({ github, params }) {
      const installation = found(github.installations.find((each) => each.id === Number(params.id)));
      found(installation.state !== 'deleted');
      if (installation.state === 'suspended') throw new Refusal(403, 'This installation has been suspended');
      const permissions = { ...installation.permissions };
      const user = { login: `${github.app.slug}[bot]`, type: 'Bot' } as const;
      const token = github.createToken({ user, permissions, installation, issuedAt: Date.now() });
      return { status: 201, body: { token, permissions, expires_at: new Date(Date.now() + 3_600_000).toISOString() } };
    },
  },

  listRepositories: {
    pattern: 'GET /installation/repositories',
    needs: 'token',
    handle(request) {
      const all = request.github.repositories.filter((each) => each.installation === request.caller.installation);
      const listed = (each: Repository) => ({
        ...each.toJSON(),
        open_issues_count: each.openIssues + each.openPulls.length,
      });
      return paged(request, all, (page) => ({ total_count: all.length, repositories: page.map(listed) }));
    },
  },

  getUser: {
    pattern: 'GET /user',
    needs: 'token',
    handle({ caller }) {
      if (caller.user.type === 'Bot') throw new Refusal(403, 'Resource not accessible by integration');
      return ok(caller.user);
    },
  },

  getPermission: {
    pattern: 'GET /repos/:owner/:repo/collaborators/:login/permission',
    needs: 'metadata:read',
    handle: ({ repository, params }) => ok({ permission: repository.collaborators.get(params.login) ?? 'read' }),
  },
} satisfies Record<string, Route>;
