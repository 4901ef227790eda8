import type { Rule } from '../rule.js';
import { constantArrayInLoop } from './constant-array-in-loop.js';
import { emptyArray } from './empty-array.js';
import { emptyInitializer } from './empty-initializer.js';
import { preferConstructor } from './prefer-constructor.js';
import { redundantArraySyntax } from './redundant-array-syntax.js';
import { redundantParentheses } from './redundant-parentheses.js';
import { temporaryCollection } from './temporary-collection.js';
import { trailingComma } from './trailing-comma.js';
import { useArrayInitializer } from './use-array-initializer.js';
import { useCollectionExpression } from './use-collection-expression.js';
import { useCollectionInitializer } from './use-collection-initializer.js';
import { useObjectInitializer } from './use-object-initializer.js';
import { useTargetTypedNew } from './use-target-typed-new.js';

/** Where two rewrites meet on one creation, the earlier rule's goes first, and the later looks at the result. */
export const REWRITE_RULES: readonly Rule[] = [
  temporaryCollection,
  useObjectInitializer,
  useCollectionInitializer,
  useArrayInitializer,
  emptyArray,
  emptyInitializer,
  constantArrayInLoop,
  preferConstructor,
  useCollectionExpression,
  useTargetTypedNew,
  redundantArraySyntax,
  redundantParentheses,
  trailingComma,
];
