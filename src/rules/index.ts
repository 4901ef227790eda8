import { BUG_RULES } from './bug-rules.js';
import { REWRITE_RULES } from './rewrite-rules.js';
import type { Rule } from './rule.js';

export const RULES: readonly Rule[] = [...BUG_RULES, ...REWRITE_RULES];
