/** What a team has said of initlint's comments with 👍 and 👎. */
import type { Finding } from '../engine/analysis.js';
import { SETTINGS_PATH } from '../project/settings/settings.js';
import { codeSpan } from '../util/markdown.js';

/** How many of a repository's review comments, anyone's, are looked at: one page. */
export const COMMENTS_LOOKED_AT = 100;
const COMMENTS_THAT_SILENCE = 3;

/** The reactions to one of initlint's comments. */
export interface Votes {
  readonly commentId: number;
  readonly rules: readonly string[];
  readonly up: number;
  readonly down: number;
}

/** Of these findings' rules, those that go to the check only, with how many of their comments have a 👎. */
export function votedDownRules(findings: readonly Finding[], votes: readonly Votes[]): Map<string, number> {
  const rules = new Set(findings.filter(isUnnamedRewrite).map(({ rule }) => rule));
  const counts = [...rules].map(
    (rule) => [rule, votes.filter(({ rules, down }) => down > 0 && rules.includes(rule)).length] as const,
  );
  return new Map(counts.filter(([, comments]) => comments >= COMMENTS_THAT_SILENCE));
}

/** Only these yield to votes, and to the purpose of a release. */
export function isUnnamedRewrite({ isBug, isQuestion, isNamedInSettings }: Finding): boolean {
  return !isBug && !isQuestion && !isNamedInSettings;
}

export function votedDownNote([rule, comments]: readonly [string, number]): string {
  const why = `${comments} of its comments among this repository's latest ${COMMENTS_LOOKED_AT} review comments have a 👎`;
  const how = `put ${codeSpan(`${rule}: suggestion`)} under \`rules:\` in ${codeSpan(SETTINGS_PATH)}, or remove the reactions`;
  return `${codeSpan(rule)} is listed here only, because ${why}. To bring its comments back, ${how}.`;
}
