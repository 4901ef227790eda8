import { BUG_RULES } from './bugs/index.js';
import { QUESTION_RULES } from './questions/index.js';
import { REWRITE_RULES } from './rewrites/index.js';
import type { Rule } from './rule.js';

export const RULES: readonly Rule[] = [...BUG_RULES, ...QUESTION_RULES, ...REWRITE_RULES];
