import type { Rule } from '../rule.js';
import { assignmentAsElement } from './assignment-as-element.js';
import { duplicateKey } from './duplicate-key.js';
import { emptyNestedInitializer } from './empty-nested-initializer.js';
import { immutableArrayInitializer } from './immutable-array-initializer.js';
import { invalidInitializer } from './invalid-initializer.js';
import { nestedInitializerAppends } from './nested-initializer-appends.js';
import { nestedInitializerLost } from './nested-initializer-lost.js';
import { nestedInitializerMissingKey } from './nested-initializer-missing-key.js';
import { nestedInitializerOnNull } from './nested-initializer-on-null.js';
import { nestedInitializerOnShared } from './nested-initializer-on-shared.js';
import { repeatedInstance } from './repeated-instance.js';
import { staticInitializerOrder } from './static-initializer-order.js';
import { unfilledElement } from './unfilled-element.js';
import { usingInitializer } from './using-initializer.js';

/** Where two repairs meet, the earlier rule's goes first. */
export const BUG_RULES: readonly Rule[] = [
  nestedInitializerOnNull,
  emptyNestedInitializer,
  nestedInitializerLost,
  nestedInitializerOnShared,
  nestedInitializerMissingKey,
  immutableArrayInitializer,
  duplicateKey,
  usingInitializer,
  assignmentAsElement,
  staticInitializerOrder,
  unfilledElement,
  repeatedInstance,
  invalidInitializer,
  nestedInitializerAppends,
];
