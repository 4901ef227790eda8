import { redundantParentheses } from './redundant-parentheses.js';
import type { Rule } from './rule.js';
import { useArrayInitializer } from './use-array-initializer.js';
import { useCollectionInitializer } from './use-collection-initializer.js';
import { useObjectInitializer } from './use-object-initializer.js';

/** Where two rewrites meet on one creation, the earlier rule's goes first, and the later looks at the result. */
export const REWRITE_RULES: readonly Rule[] = [
  useObjectInitializer,
  useCollectionInitializer,
  useArrayInitializer,
  redundantParentheses,
];
