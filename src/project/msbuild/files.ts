import { posix } from 'node:path';
import { memoize } from '../../util/memoize.js';
import type { ContentCache } from '../content-cache.js';
import { folderOf, foldersAbove } from '../paths.js';
import type { SettingProblem } from '../settings/settings.js';
import type { Snapshot } from '../snapshot.js';
import { readProjectXml, type XmlElement } from './xml.js';

/** Stands for the repository's root in the full paths that properties hold. */
export const ROOT = '/\ufffd/';

const BYTES_KEPT_PER_BYTE = 10;

export interface BuildFile {
  readonly root: XmlElement | undefined;
  readonly problems: readonly SettingProblem[];
}

/** The snapshot path that a path written in a folder means, or undefined outside the repository. */
export function resolvePath(folder: string, written: string): string | undefined {
  const path = written
    .trim()
    .replaceAll('\\', '/')
    .replace(/%([0-7][\da-f])/gi, decodeURIComponent);
  const full = posix.normalize(path.startsWith('/') ? `${path}/` : `${ROOT}${folder}${path}/`);
  return full.startsWith(ROOT) && !/^[a-z]:/i.test(path) ? full.slice(ROOT.length, -1) : undefined;
}

/** A snapshot as MSBuild sees it on Windows, where most project files are written: names match in any case. */
export class BuildFiles {
  private readonly byLowerCase: ReadonlyMap<string, string>;

  readonly load = memoize((path: string): BuildFile => {
    const read = (): BuildFile => {
      const problems: SettingProblem[] = [];
      return { root: readProjectXml(this.snapshot, path, (problem) => problems.push(problem)), problems };
    };
    const sizeOf = (): number => BYTES_KEPT_PER_BYTE * (this.snapshot.read(path)?.length ?? 0);
    return this.cache?.get(`xml ${path}`, this.snapshot.contentId(path), read, sizeOf) ?? read();
  });

  constructor(
    readonly snapshot: Snapshot,
    readonly paths: readonly string[],
    private readonly cache?: ContentCache,
  ) {
    this.byLowerCase = new Map(paths.map((path) => [path.toLowerCase(), path]));
  }

  find(path: string): string | undefined {
    return this.byLowerCase.get(path.toLowerCase());
  }

  /** The nearest file of a name, in the folder of `start` or above. */
  findAbove(start: string, name: string): string | undefined {
    return foldersAbove(folderOf(start)).flatMap((folder) => this.find(folder + name) ?? [])[0];
  }
}
