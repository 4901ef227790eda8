import { groupBy } from '../../util/group-by.js';
import type { PathMatcher } from '../glob.js';
import { folderOf } from '../paths.js';
import { isCSharp } from '../snapshot.js';
import { says, type Evaluation, type ProjectItem } from './evaluation.js';
import { baseFolder, specMatcher } from './file-specs.js';
import { resolvePath } from './files.js';
import { listEntries, isKnown, type Values } from './values.js';

/** The files that a project may compile. Paths are in lower case. */
export interface Sources {
  /** Every file lies in or under one of these. */
  readonly folders: readonly string[];
  readonly includes: PathMatcher;
  /** The build embeds, packs or copies the file, so that something else may compile it. */
  readonly shipsAsText: PathMatcher;
  /** Some `Compile` item names files that could not be worked out. */
  readonly isOpenEnded: boolean;
}

/** Adds files to the set or takes them out. The last step that matches a file decides. */
interface Step {
  readonly adds: boolean;
  readonly matches: PathMatcher;
}

/** The snapshot paths in a list of an item, which are relative to the project wherever the item is written. */
export function pathsIn(evaluation: Evaluation, values: Values): string[] {
  const folder = folderOf(evaluation.projectPath);
  return values
    .flatMap(listEntries)
    .filter(isKnown)
    .flatMap((written) => resolvePath(folder, written) ?? []);
}

export function sourcesOf(evaluation: Evaluation): Sources {
  const items = evaluation.items.filter(({ type }) => type === 'compile');
  const stepsOf = (isEarly: boolean): Step[] =>
    itemSteps(
      evaluation,
      items.filter((item) => item.isEarly === isEarly),
    );
  const steps = [...stepsOf(true), ...defaultSteps(evaluation), ...stepsOf(false)];
  const included = items.flatMap((item) => item.metadata('include'));
  const shipped = evaluation.items.filter(isShipped);
  const shippedSources = shipped.flatMap((item) => item.metadata('include')).filter(isCSharp);
  const linked = pathsIn(evaluation, [...included, ...shippedSources]);
  const folders = [folderOf(evaluation.projectPath), ...linked.map(baseFolder)];
  // A `Remove` takes files out of its own type only.
  const shippers = [...groupBy(shipped, ({ type }) => type).values()].map((each) =>
    matcherOf(itemSteps(evaluation, each)),
  );
  return {
    folders: [...new Set(folders.map((folder) => folder.toLowerCase()))],
    includes: matcherOf(steps),
    shipsAsText: (path) => shippers.some((matches) => matches(path)),
    isOpenEnded: !included.every(isKnown),
  };
}

function isShipped(item: ProjectItem): boolean {
  if (item.type !== 'none') return item.type === 'embeddedresource' || item.type === 'content';
  return !says(item, 'pack', /^(false)?$/i) || !says(item, 'copytooutputdirectory', /^(never)?$/i);
}

function matcherOf(steps: readonly Step[]): PathMatcher {
  return (path) => steps.findLast(({ matches }) => matches(path))?.adds ?? false;
}

/** An old-style project lists thousands of files one by one, so a run of plain includes becomes a single step. */
function itemSteps(evaluation: Evaluation, items: readonly ProjectItem[]): Step[] {
  const steps: Step[] = [];
  let run: string[] = [];
  for (const item of items) {
    const included = pathsIn(evaluation, item.metadata('include'));
    const excluded = item.metadata(included.length > 0 ? 'exclude' : 'remove');
    if (excluded.join('') === '') {
      run.push(...included);
      continue;
    }
    steps.push({ adds: true, matches: specMatcher(run) });
    run = [];
    const isIncluded = specMatcher(included);
    const isExcluded = certainMatcher(evaluation, excluded);
    if (included.length > 0) steps.push({ adds: true, matches: (path) => isIncluded(path) && !isExcluded(path) });
    // A file that only some configurations remove is still compiled by the others.
    else if (item.applies === 'yes') steps.push({ adds: false, matches: isExcluded });
  }
  return [...steps, { adds: true, matches: specMatcher(run) }];
}

/** An SDK project compiles every file under its folder. So, for all that is known, does one that cannot be read. */
function defaultSteps(evaluation: Evaluation): Step[] {
  const listsItsFiles = evaluation.sdks.length === 0 && (!evaluation.isPartial || evaluation.items.length > 0);
  const isSwitchedOff = ['enabledefaultitems', 'enabledefaultcompileitems'].some(
    (name) => evaluation.is(name, 'false') === 'yes',
  );
  if (listsItsFiles || isSwitchedOff) return [];
  const folder = folderOf(evaluation.projectPath).toLowerCase();
  const isExcluded = certainMatcher(evaluation, evaluation.values('defaultitemexcludes'));
  const isOutput = (path: string): boolean => /^(bin|obj)\/|(^|\/)\.[^/]*\//.test(path.slice(folder.length));
  return [{ adds: true, matches: (path) => path.startsWith(folder) && !isOutput(path) && !isExcluded(path) }];
}

/** Matches what a list names under every one of its possible values. */
function certainMatcher(evaluation: Evaluation, values: Values): PathMatcher {
  const matchers = values.map((value) => specMatcher(pathsIn(evaluation, [value])));
  return (path) => matchers.every((matches) => matches(path));
}
