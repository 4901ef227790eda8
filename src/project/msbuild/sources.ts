import type { PathMatcher } from '../glob.js';
import { folderOf } from '../paths.js';
import type { Evaluation, ProjectItem } from './evaluation.js';
import { baseFolder, specMatcher } from './file-specs.js';
import { resolvePath } from './files.js';
import { listEntries, isKnown, type Values } from './values.js';

/** The files that a project may compile. Paths are in lower case. */
export interface Sources {
  /** Every file lies in or under one of these. */
  readonly folders: readonly string[];
  readonly includes: PathMatcher;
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
  const folders = [folderOf(evaluation.projectPath), ...pathsIn(evaluation, included).map(baseFolder)];
  return {
    folders: [...new Set(folders.map((folder) => folder.toLowerCase()))],
    includes: (path) => steps.findLast(({ matches }) => matches(path))?.adds ?? false,
    isOpenEnded: !included.every(isKnown),
  };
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
