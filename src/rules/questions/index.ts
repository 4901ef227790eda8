import type { Rule } from '../rule.js';
import { memberNotCopied } from './member-not-copied.js';
import { wrongSourceMember } from './wrong-source-member.js';

export const QUESTION_RULES: readonly Rule[] = [memberNotCopied, wrongSourceMember];
