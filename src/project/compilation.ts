import type { Answer } from '../util/answer.js';

/** A `using` that the build adds to every file of a project: implicit usings and `<Using>` items. */
export interface BuildUsing {
  readonly name: string;
  readonly alias?: string;
  readonly isStatic?: boolean;
  /** Unknown when only some configurations or targets add it. */
  readonly applies: Answer;
}

/** A package, framework, assembly, SDK or source generator whose code is not in the repository. */
export interface Reference {
  readonly name: string;
  /** As written. Undefined where it is not known, or the types are not visible by their plain names. */
  readonly version?: string;
  /** Projects that reference this project do not get it. */
  readonly isPrivate?: boolean;
  readonly isCom?: boolean;
}

/** Stands for any that could not be worked out. */
export const UNKNOWN_REFERENCE: Reference = { name: '?' };

/** What holds for a file in every project, target and configuration that compiles it. */
export interface Compilation {
  /** The same for files that are compiled together: the project file's path, or '' where none is known. */
  readonly id: string;
  /** No project file says how it is built, so the language version and the framework are guesses. */
  readonly isAssumed?: boolean;
  /** The lowest, as a number: 7.3, 9, 12. */
  readonly languageVersion: number;
  /** The highest that any target uses; Infinity where it is not known. */
  readonly highestLanguageVersion: number;
  /** Every target has `Array.Empty<T>()`. */
  readonly hasArrayEmpty: boolean;
  /** The major version when every target is .NET Core or .NET 5 and later (the lowest); else 0. */
  readonly dotnetVersion: number;
  /** Some configuration turns nullable annotations or warnings on. */
  readonly mayBeNullable: boolean;
  readonly usings: readonly BuildUsing[];
  /** Names of referenced packages and assemblies, with those of referenced projects. */
  readonly packages: readonly string[];
  /** All that any build references besides .NET, with what referenced projects pass on. */
  readonly references: readonly Reference[];
}
