import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of one of initlint's own files. It is found by the package's name, since the build moves code between folders. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('initlint/package.json')), path);
}
