import { redundantParentheses } from './redundant-parentheses.js';
import type { Rule } from './rule.js';

/** Where two rewrites meet on one creation, the earlier rule's goes first, and the later looks at the result. */
export const REWRITE_RULES: readonly Rule[] = [redundantParentheses];
