import { folderOf } from '../paths.js';
import { isCSharp } from '../snapshot.js';
import { readText } from '../text-files.js';
import { baseFolder } from './file-specs.js';
import { resolvePath, type BuildFiles } from './files.js';

const INCLUDE = /<(Compile|EmbeddedResource|Content|None)\s[^<]*?\bInclude\s*=\s*("[^"<]*"|'[^'<]*')/gi;

/** Every `Include` of a file's `Compile` items, and of others that name C#, as written. Scanning for them costs a fraction of evaluating it. */
export function sourceIncludesIn(files: BuildFiles, path: string): string[] {
  const text = readText(files.snapshot, path) ?? '';
  return [...text.matchAll(INCLUDE)].flatMap(([, type = '', quoted = '']) => {
    const include = quoted.slice(1, -1);
    return type.toLowerCase() === 'compile' || isCSharp(include) ? include : [];
  });
}

/** The lower-case folders that hold all that a project file includes, or undefined where only evaluation can tell. */
export function writtenFoldersOf(files: BuildFiles, projectPath: string): string[] | undefined {
  const includes = sourceIncludesIn(files, projectPath);
  if (includes.some((include) => /[(&]/.test(include))) return undefined;
  const own = folderOf(projectPath);
  const specs = includes.flatMap((include) => include.split(';')).flatMap((spec) => resolvePath(own, spec) ?? []);
  return [own, ...specs.map(baseFolder)].map((folder) => folder.toLowerCase());
}
