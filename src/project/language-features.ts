import type { Answer } from '../util/answer.js';
import type { Compilation } from './compilation.js';

/** The first version of C# with each feature that a rule asks about. */
const FIRST_VERSION = {
  initializers: 3,
  'implicit arrays': 3,
  var: 3,
  'named arguments': 4,
  'index initializers': 6,
  'property initializers': 6,
  'extension Add': 6,
  'or patterns': 9,
  'target-typed new': 9,
  'collection expressions': 12,
  'index from end in initializers': 13,
  'field keyword': 14,
} as const;

export type LanguageFeature = keyof typeof FIRST_VERSION;

const FIRST_DOTNET_WITH_BUILDERS = 8;

/** Unknown where only some of the builds may have it. */
export function hasFeature({ languageVersion, highestLanguageVersion }: Compilation, feature: LanguageFeature): Answer {
  if (languageVersion >= FIRST_VERSION[feature]) return 'yes';
  return highestLanguageVersion < FIRST_VERSION[feature] ? 'no' : 'unknown';
}

/** Whether `[…]` can make the framework's immutable collections in every build. */
export function hasCollectionBuilders(compilation: Compilation): boolean {
  return (
    hasFeature(compilation, 'collection expressions') === 'yes' &&
    compilation.dotnetVersion >= FIRST_DOTNET_WITH_BUILDERS
  );
}
