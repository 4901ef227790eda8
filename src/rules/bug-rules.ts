import type { Rule } from './rule.js';

/** Where two repairs meet, the earlier rule's goes first. */
export const BUG_RULES: readonly Rule[] = [];
