import { yesIfProven, type Answer } from '../util/answer.js';
import { UNKNOWN_REFERENCE, type BuildUsing, type Compilation } from './compilation.js';
import { FALLBACK_LANGUAGE_VERSION } from './frameworks.js';
import type { SettingProblem } from './settings/settings.js';

export interface ProjectReference {
  readonly id: string;
  /** Yes when every configuration has it, and its types are visible by their plain names. */
  readonly applies: Answer;
  /** Projects that reference this project see it too. */
  readonly isTransitive: boolean;
}

/** One assembly's worth of source: an MSBuild project or a Unity assembly. */
export interface Project {
  /** `packages` and `references` hold the project's own only. */
  readonly compilation: Compilation;
  readonly assemblyName: string;
  readonly references: readonly ProjectReference[];
  /** It may compile or reference more than could be worked out. */
  readonly isOpenEnded: boolean;
  /** Upper-case diagnostic ids. */
  readonly noWarn: readonly string[];
  /** The paths of .globalconfig files that it names. */
  readonly globalConfigs: readonly string[];
  readonly problems: readonly SettingProblem[];
}

/** One kind of build: it knows which of its projects compile a file. */
export interface ProjectSystem {
  /** Nearest first. */
  projectsOf(path: string): readonly Project[];
  projectById(id: string): Project | undefined;
}

export const DEFAULT_IMPLICIT_USINGS = [
  'System',
  'System.Collections.Generic',
  'System.IO',
  'System.Linq',
  'System.Net.Http',
  'System.Threading',
  'System.Threading.Tasks',
];

export const UNKNOWN_COMPILATION: Compilation = {
  id: '',
  isAssumed: true,
  languageVersion: FALLBACK_LANGUAGE_VERSION,
  highestLanguageVersion: Infinity,
  hasArrayEmpty: true,
  dotnetVersion: 0,
  mayBeNullable: true,
  usings: DEFAULT_IMPLICIT_USINGS.map((name) => ({ name, applies: 'unknown' })),
  packages: [],
  references: [UNKNOWN_REFERENCE],
};

/** A compilation of its own that no project file describes. */
export function undescribedProject(id: string, limits?: Partial<Compilation>): Project {
  return {
    compilation: { ...UNKNOWN_COMPILATION, ...limits, id },
    assemblyName: id,
    references: [],
    isOpenEnded: true,
    noWarn: [],
    globalConfigs: [],
    problems: [],
  };
}

/** What holds in all of several compilations. The id is the first one's. */
export function commonGround(compilations: readonly Compilation[]): Compilation {
  const [first = UNKNOWN_COMPILATION] = compilations;
  if (compilations.length <= 1) return first;
  return {
    id: first.id,
    languageVersion: Math.min(...compilations.map((each) => each.languageVersion)),
    highestLanguageVersion: Math.max(...compilations.map((each) => each.highestLanguageVersion)),
    hasArrayEmpty: compilations.every((each) => each.hasArrayEmpty),
    dotnetVersion: Math.min(...compilations.map((each) => each.dotnetVersion)),
    mayBeNullable: compilations.some((each) => each.mayBeNullable),
    usings: mergeByKey(
      compilations.map((each) => each.usings),
      usingKey,
    ),
    packages: [...new Set(compilations.flatMap((each) => each.packages))],
    references: compilations.flatMap((each) => each.references),
  };
}

/** What the projects of a file reference, themselves or through the projects that they reach. */
export function referencesSeenBy(
  projects: readonly Project[],
  reached: readonly Project[],
): Pick<Compilation, 'packages' | 'references'> {
  const references = [...new Set(reached)].flatMap((project) =>
    project.compilation.references.filter(({ isPrivate }) => !isPrivate || projects.includes(project)),
  );
  const mayHaveMore = projects.length === 0 || reached.some(({ isOpenEnded }) => isOpenEnded);
  return {
    packages: [...new Set(reached.flatMap((project) => project.compilation.packages))],
    references: mayHaveMore ? [...references, UNKNOWN_REFERENCE] : references,
  };
}

export function usingKey({ name, alias = '', isStatic = false }: BuildUsing): string {
  return `${name} ${alias} ${isStatic}`;
}

/** The union of several lists, in which an entry surely applies only if it does in each. */
export function mergeByKey<Entry extends { readonly applies: Answer }>(
  lists: readonly (readonly Entry[])[],
  keyOf: (entry: Entry) => string,
): Entry[] {
  const certainKeys = lists.map((list) => new Set(list.filter((entry) => entry.applies === 'yes').map(keyOf)));
  const entries = new Map(lists.flat().map((entry) => [keyOf(entry), entry]));
  return [...entries].map(([key, entry]) => ({
    ...entry,
    applies: yesIfProven(certainKeys.every((keys) => keys.has(key))),
  }));
}
