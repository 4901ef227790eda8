import type { SkippedFile } from '../../engine/analysis.js';
import { folderOf, foldersAbove } from '../../project/paths.js';
import { SETTINGS_PATH } from '../../project/settings/settings.js';
import { MAX_SNAPSHOT_BYTES } from '../../syntax/limits.js';
import { counted } from '../../util/counted.js';
import type { DiskListing } from './listing.js';

const MAX_NAMED = 5;

/** What a check of this folder cannot see, whichever of its files are checked. */
export function gapsIn(listing: DiskListing): SkippedFile[] {
  const gaps: SkippedFile[] = [];
  const sources = listing.missing.filter((path) => path !== SETTINGS_PATH);
  if (listing.isTooLarge) {
    const reason = `it holds more than ${MAX_SNAPSHOT_BYTES / 1e9} GB of C#, so only rules that need no other file ran`;
    gaps.push({ path: '', reason });
  }
  if (sources.length > 0) {
    const what = `${counted(sources.length, 'C# or project file')} (${describePlaces(sources, listing.paths)})`;
    gaps.push({ path: '', reason: `the sparse checkout lacks ${what}, so findings in or resting on them are missing` });
  }
  if (sources.length < listing.missing.length)
    gaps.push({ path: SETTINGS_PATH, reason: 'the sparse checkout lacks it, so the default settings were used' });
  return gaps;
}

/** The outermost folders of which nothing is there, and the single files that are missing from others. */
function describePlaces(missing: readonly string[], present: readonly string[]): string {
  const presentFolders = new Set(['', ...present.flatMap((path) => foldersAbove(folderOf(path)))]);
  const placeOf = (path: string): string =>
    foldersAbove(folderOf(path)).findLast((folder) => !presentFolders.has(folder)) ?? path;
  const places = [...new Set(missing.map(placeOf))];
  const rest = places.length > MAX_NAMED ? ` and ${places.length - MAX_NAMED} more` : '';
  return places.slice(0, MAX_NAMED).join(', ') + rest;
}
