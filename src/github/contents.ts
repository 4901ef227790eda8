import { DEFAULT_SETTINGS, SETTINGS_PATH, type SettingProblem, type Settings } from '../project/settings/settings.js';
import { readBlob } from './blobs.js';
import type { Remote } from './client.js';
import { statusOf } from './errors.js';

export interface RepositorySettings {
  readonly settings: Settings;
  readonly problems: readonly SettingProblem[];
}

/** Without `ref`, from the default branch. Undefined only where there is no such file: any other refusal is thrown. */
export async function readFile(remote: Remote, path: string, ref?: string): Promise<Uint8Array | undefined> {
  const response = await remote.access.client.rest.repos
    .getContent({ ...remote.repository, path, ref })
    .catch((error: unknown) => {
      if (statusOf(error) !== 404) throw error;
    });
  const file = response?.data;
  if (!file || typeof file !== 'object' || !('content' in file)) return undefined;
  // Past 1 MB the content is left out.
  return file.encoding === 'none' ? readBlob(remote, file.sha) : Buffer.from(file.content, 'base64');
}

/** From the default branch, so that a pull request cannot change how it is itself reviewed. */
export async function readSettings(remote: Remote): Promise<RepositorySettings> {
  const bytes = await readFile(remote, SETTINGS_PATH);
  if (!bytes) return { settings: DEFAULT_SETTINGS, problems: [] };
  // Slow to load, and this process needs them for nothing else: the rules run in the parser processes.
  const [{ parseSettings }, { RULES }] = await Promise.all([
    import('../project/settings/settings-file.js'),
    import('../rules/index.js'),
  ]);
  const ruleIds = RULES.map((rule) => rule.id);
  return parseSettings(bytes, ruleIds);
}
