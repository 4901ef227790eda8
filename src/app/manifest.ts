import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { z } from 'zod';
import { packageFile } from '../util/package-file.js';
import { messageOf } from '../util/errors.js';
import { ConfigError } from './config.js';

const manifest = z.looseObject({
  default_events: z.array(z.string()),
  default_permissions: z.record(z.string(), z.string()),
  hook_attributes: z.looseObject({ url: z.url().optional() }).optional(),
});

export type Manifest = z.infer<typeof manifest>;

/** The least that the App needs. */
export function shippedManifest(): Manifest {
  return manifest.parse(parse(readFileSync(packageFile('app.yml'), 'utf8')));
}

/** What the operator wants registered: an app.yml in the working folder overrides the shipped one, key by key. */
export function wantedManifest(): Manifest {
  try {
    const own: unknown = existsSync('app.yml') ? parse(readFileSync('app.yml', 'utf8')) : null;
    return manifest.parse({ ...shippedManifest(), ...z.looseObject({}).nullable().parse(own) });
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
    throw new ConfigError(`app.yml is no App manifest: ${cause}`);
  }
}
