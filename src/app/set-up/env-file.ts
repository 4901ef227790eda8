import { accessSync, chmodSync, constants, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConfigError, ENV_FILE } from '../config.js';

const OWNER_ONLY = 0o600;

/** GitHub hands out the key only once, so this is asked before the App is registered. */
export function requireWritableEnvFile(): void {
  try {
    accessSync(existsSync(ENV_FILE) ? ENV_FILE : '.', constants.W_OK);
  } catch {
    throw new ConfigError(`The set-up cannot write ${resolve(ENV_FILE)}. Start it in a folder that you may write to.`);
  }
}

/** Sets variables, and keeps all other lines. */
export function saveVariables(variables: Readonly<Record<string, string>>): void {
  let text = existsSync(ENV_FILE) ? readFileSync(ENV_FILE, 'utf8') : '';
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  if (text && !text.endsWith('\n')) text += lineEnd;
  for (const [name, value] of Object.entries(variables)) {
    // `docker run --env-file` would keep quotes, so only a value that needs them gets them.
    const line = `${name}=${/^[\w+/=.:-]*$/.test(value) ? value : `'${value}'`}`;
    const old = new RegExp(`^[ \\t]*(export +)?${name} *=.*`, 'gm');
    text = text.search(old) < 0 ? text + line + lineEnd : text.replace(old, () => line);
  }
  if (existsSync(ENV_FILE)) chmodSync(ENV_FILE, OWNER_ONLY);
  writeFileSync(ENV_FILE, text, { mode: OWNER_ONLY });
}
