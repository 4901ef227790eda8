/** What a pull request is for, as far as its title and its branch tell. */

/** As GitHub's button and `git revert` write it. */
const REVERT_TITLE = /^Revert "/;
/** `1.10.x` or `v2.0` is the line of one release. */
const LASTING_BRANCH =
  /^(dev|develop|development|main|master|trunk|v?next|stable|staging|beta|preview|releases?([/-].*)?|v?\d+(\.(\d+|x))+)$/i;
/** `Merge main into release/3.0`, which is often done on a branch of its own. */
const MERGE_TITLE =
  /^(?:back[- ]?)?merg(?:e|ing) (?:(?:remote-tracking )?branch )?['`]?(?:origin\/)?([\w./-]+)['`]? (?:in)?to /i;
/** `Dev to main`, or `Develop into main for 1.2`. */
const BRANCHES_TITLE = /^(\S+) (?:in)?to (\S+)(?:$| for | \(#)/i;
/** A fork takes in the work of the project that it came from. */
const UPSTREAM_TITLE = /^(merge|sync|update) (from|with) upstream\b/i;
/** `v1.9.0`, `Release 2.1` or `chore: release 0.14`, but not `1.5 times faster sums`. */
const RELEASE_TITLE = /^(\w+(\(.*\))?: )?((release|version)[ /:]+v?\d+\.\d|v?\d+(\.\d+)+\S*( \(#\d+\))?$)/i;
/** `hotfix/login` as a branch; `Hotfix: login` or `[HOTFIX] Login` as a title. */
const HOTFIX = /^\[?hot-?fix(?![a-z])/i;

/** A revert brings old code back. A promotion carries finished work from one branch to another, as a release does. */
export type Purpose = 'work' | 'revert' | 'promotion' | 'hotfix';

export interface PullRequestLabel {
  readonly title: string;
  readonly head: { readonly ref: string };
  readonly isFromFork: boolean;
}

export function purposeOf({ title, head, isFromFork }: PullRequestLabel): Purpose {
  if (REVERT_TITLE.test(title)) return 'revert';
  if ([title, head.ref].some((label) => HOTFIX.test(label))) return 'hotfix';
  // Contributors often work on their fork's `main`.
  if (isFromFork) return 'work';
  const source = MERGE_TITLE.exec(title)?.[1] ?? '';
  const isPromotion =
    [head.ref, source].some(isLasting) ||
    BRANCHES_TITLE.exec(title)?.slice(1).every(isLasting) ||
    [RELEASE_TITLE, UPSTREAM_TITLE].some((pattern) => pattern.test(title));
  return isPromotion ? 'promotion' : 'work';
}

function isLasting(branch: string): boolean {
  return LASTING_BRANCH.test(branch);
}
