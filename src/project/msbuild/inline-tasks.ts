import { isCSharp } from '../snapshot.js';
import { readText } from '../text-files.js';
import type { BuildFiles } from './files.js';
import type { XmlElement } from './xml.js';

const MAY_HOLD_CODE = /<Code\s/i;

/**
 * The C# files that MSBuild itself compiles, as the `<Code Source="…">` of a `UsingTask`. They go by their lower-case
 * file names, since the folder is nearly always a property.
 */
export function inlineTasksIn(files: BuildFiles): ReadonlySet<string> {
  const holders = files.paths.filter((path) => MAY_HOLD_CODE.test(readText(files.snapshot, path) ?? ''));
  return new Set(holders.flatMap((path) => sourceNamesIn(files.load(path).root)));
}

function sourceNamesIn(root: XmlElement | undefined): string[] {
  const elements = root ? withDescendants(root) : [];
  const sources = elements.flatMap(({ name, attributes }) => (name === 'code' && attributes.source) || []);
  // Where a property holds the name too, it may be any that the file's properties have.
  const properties = sources.every(isCSharp) ? [] : elements.map(({ text }) => text);
  return [...sources, ...properties].filter(isCSharp).map(lastNameIn);
}

/** What follows the last folder or property of a path, in lower case. */
export function lastNameIn(path: string): string {
  return (
    path
      .split(/[\\/)]/)
      .at(-1)
      ?.toLowerCase() ?? ''
  );
}

function withDescendants(element: XmlElement): XmlElement[] {
  return [element, ...element.children.flatMap(withDescendants)];
}
