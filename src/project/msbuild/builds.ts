import { Budget } from './budget.js';
import { Evaluation } from './evaluation.js';
import type { BuildFiles } from './files.js';
import { listEntries, UNKNOWN_TEXT } from './values.js';

/** One way in which a project is built. */
export interface Build {
  readonly evaluation: Evaluation;
  /** Such as `net8.0`; '' where the project names none. */
  readonly framework: string;
}

type Globals = Readonly<Record<string, string>>;

const MAX_CONFIGURATIONS = 12;
const CONFIGURATION_TEST = /'\$\(Configuration\)[^']{0,200}'\s*[=!]=\s*'([^'|]+)[^']*'/gi;
const PLATFORM_TEST = /\$\(Platform\)'\s*[=!]=\s*'(?:[^']*\|)?([^'|]+)'/gi;

/** A project's builds: one for each target framework, and for each configuration where that decides the language. */
export function buildsOf(files: BuildFiles, path: string): Build[] {
  const budget = new Budget();
  const evaluate = (globals: Globals): Evaluation => new Evaluation(files, path, globals, budget);
  const builds = buildsFor(evaluate, { configuration: UNKNOWN_TEXT, platform: UNKNOWN_TEXT });
  if (builds.every(({ evaluation }) => evaluation.values('langversion').length === 1)) return builds;
  const configurations = configurationsOf(builds);
  if (configurations.length === 0 || configurations.length > MAX_CONFIGURATIONS) return builds;
  return configurations.flatMap((globals) => buildsFor(evaluate, globals));
}

function buildsFor(evaluate: (globals: Globals) => Evaluation, globals: Globals): Build[] {
  const outer = evaluate(globals);
  const several = [...new Set(outer.values('targetframeworks').flatMap(listEntries))];
  const single = outer.values('targetframework').filter((framework) => framework !== '');
  if (several.length + single.length === 0) {
    return oldStyleFrameworks(outer).map((framework) => ({ evaluation: outer, framework }));
  }
  const inner = several.map((framework) => ({
    evaluation: evaluate({ ...globals, targetframework: framework }),
    framework,
  }));
  return [...inner, ...single.map((framework) => ({ evaluation: outer, framework }))];
}

function oldStyleFrameworks(evaluation: Evaluation): readonly string[] {
  if (evaluation.values('targetframeworkprofile').some((profile) => /^profile\d/i.test(profile))) return ['portable'];
  return evaluation.values('targetframeworkversion').map((version) => version.replace(/^v(?=[1-4]\.)/i, 'net'));
}

/** Empty where the conditions do not spell out the names that they test for. */
function configurationsOf(builds: readonly Build[]): Globals[] {
  const conditions = builds.flatMap(({ evaluation }) => evaluation.conditions).join('\n');
  if (/\$\((Configuration|Platform)\./i.test(conditions)) return [];
  const tested = (pattern: RegExp, ...usual: string[]): string[] => [
    ...new Set([...usual, ...Array.from(conditions.matchAll(pattern), ([, name = '']) => name.trim().toLowerCase())]),
  ];
  const declared = builds.flatMap(({ evaluation }) => evaluation.values('configurations').flatMap(listEntries));
  const platforms = tested(PLATFORM_TEST, 'anycpu');
  return tested(CONFIGURATION_TEST, 'debug', 'release', ...declared.map((name) => name.toLowerCase())).flatMap(
    (configuration) => platforms.map((platform) => ({ configuration, platform })),
  );
}
