/** Registering the App from a manifest, and what GitHub then tells the App about itself. */
import { randomUUID } from 'node:crypto';
import { found, ok, Refusal, type ApiRequest, type ApiResponse, type Route } from '../http.js';

const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])$/;

/** The form that a person confirms on GitHub's site. */
function register({ github, params, body }: ApiRequest): ApiResponse {
  const manifest = JSON.parse(body.manifest);
  const hook = new URL(manifest.hook_attributes.url);
  if (!manifest.url) throw new Refusal(422, '"url" wasn\'t supplied.');
  if (LOOPBACK.test(hook.hostname) && hook.origin !== github.relay?.url) {
    throw new Refusal(422, 'Hook url is not supported because it is not reachable over the public Internet');
  }
  Object.assign(github.registration, {
    owner: params.org ?? 'maintainer',
    isPublic: manifest.public === true,
    permissions: manifest.default_permissions,
    events: manifest.default_events,
    code: randomUUID(),
  });
  github.webhookUrl = hook.href;
  return { status: 302, headers: { location: `${manifest.redirect_url}?code=${github.registration.code}` } };
}

function appOf({ app, url, registration: { owner, permissions, events } }: ApiRequest['github']) {
  const type = owner === 'maintainer' ? 'User' : 'Organization';
  return {
    ...app,
    name: app.slug,
    owner: { login: owner, type },
    permissions,
    events,
    html_url: `${url}/apps/${app.slug}`,
  };
}

export const registrationRoutes = {
  register: { pattern: 'POST /settings/apps/new', needs: 'nothing', handle: register },
  registerForOrganization: {
    pattern: 'POST /organizations/:org/settings/apps/new',
    needs: 'nothing',
    handle: register,
  },

  convertManifest: {
    pattern: 'POST /app-manifests/:code/conversions',
    needs: 'nothing',
    handle({ github, params }) {
      found(params.code === github.registration.code);
      github.registration.code = undefined;
      const secrets = { pem: github.privateKey, webhook_secret: github.webhookSecret, client_secret: 'client-secret' };
      return { status: 201, body: { ...appOf(github), ...secrets } };
    },
  },

  getApp: { pattern: 'GET /app', needs: 'jwt', handle: ({ github }) => ok(appOf(github)) },

  getHook: {
    pattern: 'GET /app/hook/config',
    needs: 'jwt',
    handle: ({ github }) => ok({ url: github.webhookUrl, content_type: 'json', secret: '********', insecure_ssl: '0' }),
  },

  listDeliveries: {
    pattern: 'GET /app/hook/deliveries',
    needs: 'jwt',
    handle: ({ github, url }) =>
      ok(github.deliveries.toReversed().slice(0, Number(url.searchParams.get('per_page') ?? 30))),
  },
} satisfies Record<string, Route>;
