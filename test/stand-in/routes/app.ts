import { found, ok, paged, Refusal, type Route } from '../http.js';

export const appRoutes = {
  getApp: { pattern: 'GET /app', needs: 'jwt', handle: ({ github }) => ok(github.app) },

  convertManifest: {
    pattern: 'POST /app-manifests/:code/conversions',
    needs: 'nothing',
    handle: ({ github }) => ({
      status: 201,
      body: {
        ...github.app,
        pem: github.privateKey,
        webhook_secret: github.webhookSecret,
        client_id: 'client',
        client_secret: 'client-secret',
        html_url: `${github.url}/apps/${github.app.slug}`,
      },
    }),
  },

  listInstallations: {
    pattern: 'GET /app/installations',
    needs: 'jwt',
    handle(request) {
      const installed = request.github.installations.filter((each) => each.state !== 'deleted');
      const suspendedAt = (state: string) => (state === 'suspended' ? new Date().toISOString() : null);
      return paged(
        request,
        installed.map(({ id, permissions, state }) => ({ id, permissions, suspended_at: suspendedAt(state) })),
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
      const token = github.createToken({ user, permissions, installation });
      return { status: 201, body: { token, permissions, expires_at: new Date(Date.now() + 3_600_000).toISOString() } };
    },
  },

  listRepositories: {
    pattern: 'GET /installation/repositories',
    needs: 'token',
    handle(request) {
      const all = request.github.repositories.filter((each) => each.installation === request.caller.installation);
      return paged(request, all, (repositories) => ({ total_count: all.length, repositories }));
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
