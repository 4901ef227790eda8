import { RULES } from '../rules/index.js';
import { parseSettings } from '../project/settings/settings-file.js';
import { DEFAULT_SETTINGS, SETTINGS_PATH, type SettingProblem, type Settings } from '../project/settings/settings.js';
import { ignoreRefusal } from './errors.js';
import type { PullRequest } from './pull-request.js';

export interface RepositorySettings {
  readonly settings: Settings;
  readonly problems: readonly SettingProblem[];
}

/** Base64 is the one form that keeps every byte: Octokit decodes raw text and drops its byte-order mark. */
export async function readBlob({ access, repository }: PullRequest, id: string): Promise<Uint8Array> {
  const { data } = await access.client.rest.git.getBlob({ ...repository, file_sha: id });
  return Buffer.from(data.content, 'base64');
}

/** Without `ref`, from the default branch. Undefined where there is no such file. */
export async function readFile(pull: PullRequest, path: string, ref?: string): Promise<Uint8Array | undefined> {
  const response = await pull.access.client.rest.repos
    .getContent({ ...pull.repository, path, ref })
    .catch(ignoreRefusal);
  const file = response?.data;
  if (!file || typeof file !== 'object' || !('content' in file)) return undefined;
  // Past 1 MB the content is left out.
  return file.encoding === 'none' ? readBlob(pull, file.sha) : Buffer.from(file.content, 'base64');
}

/** From the default branch, so that a pull request cannot change how it is itself reviewed. */
export async function readSettings(pull: PullRequest): Promise<RepositorySettings> {
  const bytes = await readFile(pull, SETTINGS_PATH);
  const ruleIds = RULES.map((rule) => rule.id);
  return bytes ? parseSettings(bytes, ruleIds) : { settings: DEFAULT_SETTINGS, problems: [] };
}
