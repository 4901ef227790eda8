/** The set-up's HTML. It has no script and loads nothing. */

export interface Offer {
  /** The secret that the operator's link holds. */
  readonly key: string;
  readonly organization: string;
  /** GitHub's page that takes the manifest. */
  readonly action: string;
  readonly manifest: object;
  readonly webhookUrl: string;
  readonly isRelayed: boolean;
}

const STYLE = `body { font: 16px/1.5 system-ui, sans-serif; max-width: 38rem; margin: 3rem auto; padding: 0 1rem; color-scheme: light dark }
  code { overflow-wrap: anywhere } input, button { font: inherit; padding: 0.3rem 0.8rem } h2 { font-size: 1.1rem; margin-top: 2rem }
  #manifest { background: #1f883d; color: white; border: 0; border-radius: 6px; padding: 0.5rem 1rem; cursor: pointer }`;

export function offerPage({ key, organization, action, manifest, webhookUrl, isRelayed }: Offer): string {
  const owner = organization ? `the organization <b>${escape(organization)}</b>` : '<b>your personal account</b>';
  const route = isRelayed
    ? 'That relay passes them on to this machine. Anyone who has its address can read them, so use a server of your own for private work.'
    : 'GitHub must be able to reach this server there.';
  return page(`
<h2>Whose repositories?</h2>
<p>The App will belong to ${owner}. A private App can be installed only on its owner's repositories.</p>
<form method="get">
  <input type="hidden" name="key" value="${escape(key)}">
  <label>Organization <input name="org" value="${escape(organization)}" placeholder="empty: your account"></label>
  <button>Change owner</button>
</form>
<h2>Webhooks</h2>
<p>GitHub will send them to <code>${escape(webhookUrl)}</code>. ${route}</p>
<h2>Register</h2>
<p>GitHub asks for a name, which no other App may have, and then for the repositories. The App's key is saved in <code>.env</code>, and reviews begin at once.</p>
<form action="${escape(action)}" method="post">
  <button name="manifest" id="manifest" value='${escape(JSON.stringify(manifest), /[&<']/g)}'>Register GitHub App</button>
</form>
<h2>Already registered?</h2>
<p>Put <code>APP_ID</code>, <code>PRIVATE_KEY_PATH</code> and <code>WEBHOOK_SECRET</code> in <code>.env</code>, and start initlint again.</p>`);
}

export function messagePage(message: string): string {
  return page(`<p>${escape(message)}</p>`);
}

function page(body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Set up initlint</title>
<style>${STYLE}</style>
<h1>Set up initlint</h1>${body}
</html>
`;
}

function escape(text: string, special = /[&<"']/g): string {
  return text.replace(special, (character) => `&#${character.charCodeAt(0)};`);
}
