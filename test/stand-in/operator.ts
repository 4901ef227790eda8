/** What an operator does in a browser on the first start. */
import type { Child } from './processes.js';

/** The link that `initlint serve` prints. */
export async function setUpLinkOf(server: Child): Promise<URL> {
  const link = () => /^ {2}(http\S+)$/m.exec(server.output)?.[1];
  await server.until('it prints its link', link);
  return new URL(link()!);
}

/** The form behind "Register GitHub App". */
export function formOn(page: string) {
  const [, action, value] = /<form action="([^"]*)" method="post">\s*<button name="manifest"[^>]* value='([^']*)'/.exec(
    page,
  )!;
  return { action, manifest: JSON.parse(value.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))) };
}

/** Sends the form to GitHub, and returns where GitHub sends the browser back to. */
export async function confirmOnGitHub({ action, manifest }: ReturnType<typeof formOn>): Promise<URL> {
  const body = new URLSearchParams({ manifest: JSON.stringify(manifest) });
  const response = await fetch(action, { method: 'POST', body, redirect: 'manual' });
  if (response.status !== 302) throw new Error(`GitHub refused the manifest: ${await response.text()}`);
  return new URL(response.headers.get('location')!);
}

/** From the printed link to the address of GitHub's page for installing the App. */
export async function register(server: Child, organization: string): Promise<string | null> {
  const link = await setUpLinkOf(server);
  link.searchParams.set('org', organization);
  const callback = await confirmOnGitHub(formOn(await (await fetch(link)).text()));
  return (await fetch(callback, { redirect: 'manual' })).headers.get('location');
}
