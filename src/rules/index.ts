import { BUG_RULES } from './bugs/index.js';
import { REWRITE_RULES } from './rewrites/index.js';
import type { Rule } from './rule.js';

export const RULES: readonly Rule[] = [...BUG_RULES, ...REWRITE_RULES];
