/** Whether the App asks for what it needs, and whether its installations have granted that. */
import { counted } from '../../util/counted.js';
import { shippedManifest } from '../manifest.js';
import { failed, noted, passed, type Diagnosis } from './result.js';

type Permissions = Readonly<Record<string, string | undefined>>;

export interface RegisteredApp {
  readonly id: number;
  readonly slug?: string;
  readonly html_url: string;
  readonly owner?: { readonly login?: string; readonly type?: string } | null;
  readonly permissions?: Permissions;
  readonly events?: readonly string[];
}

interface Installation {
  readonly id: number;
  readonly account: { readonly login?: string; readonly slug?: string } | null;
  readonly html_url: string;
  readonly repository_selection: string;
  readonly permissions: Permissions;
  readonly suspended_at: string | null;
}

const LEVELS = ['read', 'write', 'admin'];
/** GitHub sends these to every App that may write checks, whether or not it lists them. */
const CHECK_EVENTS = ['check_run', 'check_suite'];
const MAX_NAMED = 10;

export function checkRegistration({ permissions = {}, events = [] }: RegisteredApp, settingsUrl: string): Diagnosis[] {
  const { default_permissions: neededPermissions, default_events: neededEvents } = shippedManifest();
  const remedy = `Add that at ${settingsUrl}/permissions, then accept the change in each installation.`;
  const missing = lacking(permissions, neededPermissions);
  const unheard = neededEvents.filter((event) => !events.includes(event));
  const isImplied = permissions.checks === 'write' && unheard.every((event) => CHECK_EVENTS.includes(event));
  const results = [
    missing.length > 0
      ? failed(`Permissions are missing: ${missing.join(', ')}.`, remedy)
      : passed('The App has every permission that it needs.'),
  ];
  if (unheard.length === 0) results.push(passed('The App subscribes to every event that it needs.'));
  else if (isImplied)
    results.push(
      noted(
        `Events are not listed: ${unheard.join(', ')}. The checks permission should bring them.`,
        `If "Re-run" does nothing, tick them at ${settingsUrl}/permissions`,
      ),
    );
  else results.push(failed(`Events are missing: ${unheard.join(', ')}.`, remedy));
  if (permissions.contents !== 'write') {
    results.push(
      noted(
        'Without contents (write) there is no "Apply rewrites" button, and fixed threads stay unresolved.',
        `Optional: add it at ${settingsUrl}/permissions`,
      ),
    );
  }
  if (!events.includes('merge_group')) {
    results.push(
      noted(
        'Without the merge_group event, a merge queue that requires the check stalls.',
        `Optional: add it, with merge_queues (read), at ${settingsUrl}/permissions`,
      ),
    );
  }
  return results;
}

export function checkInstallations(installations: readonly Installation[], app: RegisteredApp): Diagnosis[] {
  if (installations.length === 0)
    return [failed('The App is not installed anywhere.', `Install it at ${app.html_url}/installations/new`)];
  const named = installations
    .slice(0, MAX_NAMED)
    .map((each) => `${accountOf(each)} (${each.repository_selection} repositories)`);
  const others =
    installations.length > MAX_NAMED ? ` and ${counted(installations.length - MAX_NAMED, 'other account')}` : '';
  return [
    passed(`The App is installed on ${named.join(', ')}${others}.`),
    ...installations.flatMap((each) => troubleOf(each, app)),
  ];
}

function troubleOf(installation: Installation, app: RegisteredApp): Diagnosis[] {
  const { html_url: url, permissions, suspended_at } = installation;
  const subject = `The installation on ${accountOf(installation)}`;
  if (suspended_at) return [failed(`${subject} is suspended.`, `Unsuspend it at ${url}`)];
  const pending = lacking(permissions, app.permissions ?? {});
  if (pending.length === 0) return [];
  const isNeeded = lacking(permissions, shippedManifest().default_permissions).length > 0;
  return [
    (isNeeded ? failed : noted)(
      `${subject} has not accepted ${pending.join(', ')}.`,
      `An owner of the account accepts that at ${url}`,
    ),
  ];
}

function accountOf({ id, account }: Installation): string {
  return account?.login ?? account?.slug ?? `account ${id}`;
}

function lacking(held: Permissions, wanted: Permissions): string[] {
  return Object.entries(wanted)
    .filter(([name, level = '']) => LEVELS.indexOf(held[name] ?? '') < LEVELS.indexOf(level))
    .map(([name, level]) => `${name} (${level})`);
}
