/** How often one rule may speak in a pull request. What is held back stays in the check. */
import type { Finding } from '../engine/analysis.js';
import type { Settings } from '../project/settings/settings.js';
import { yieldsToVotes } from './votes.js';

const MAX_COMMENTS_PER_REWRITE_RULE = 5;
/** As GitHub's button and `git revert` write it. */
const REVERT_TITLE = /^Revert "/;

export interface Caps {
  readonly maxComments: number;
  /** No rule has a cap of its own. */
  readonly wantsAll?: boolean;
  readonly votedDown?: ReadonlyMap<string, unknown>;
  /** The pull request brings old code back, which should stay as it was. */
  readonly isRevert?: boolean;
}

export function capsFor({ maxComments, preset }: Settings, title: string): Caps {
  const wantsAll = preset === 'all';
  return { maxComments, wantsAll, isRevert: !wantsAll && REVERT_TITLE.test(title) };
}

/** Those that the comment is made for. A lesser finding on the same lines only comes along. */
export function leadsOf(group: readonly Finding[]): readonly Finding[] {
  const weightOf = ({ isSlight, isNit }: Finding): number => (isSlight ? 0 : isNit ? 1 : 2);
  const most = Math.max(...group.map(weightOf));
  return group.filter((finding) => weightOf(finding) === most);
}

/** Whether a comment on these findings would be the only one of its rule. */
export function standsForOthers(group: readonly Finding[], { wantsAll }: Caps): boolean {
  return !wantsAll && leadsOf(group).every(({ isNit }) => isNit);
}

export function isCapped(group: readonly Finding[], caps: Caps, timesSaid: (rule: string) => number): boolean {
  if (group.some(({ isBug }) => isBug)) return false;
  const leads = leadsOf(group);
  if (caps.isRevert || leads.some(({ isSlight }) => isSlight)) return true;
  if (leads.some((finding) => yieldsToVotes(finding) && caps.votedDown?.has(finding.rule))) return true;
  const most = standsForOthers(group, caps) ? 1 : MAX_COMMENTS_PER_REWRITE_RULE;
  return !caps.wantsAll && leads.some(({ rule }) => timesSaid(rule) >= most);
}
