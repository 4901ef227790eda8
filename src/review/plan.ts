/** Findings, the diff and earlier comments in; what to post, edit and retire out. */
import type { Finding } from '../engine/analysis.js';
import { memoize } from '../util/memoize.js';
import { isCapped, type Caps } from './caps.js';
import { saysTheSame, withoutSuggestion, type Source } from './comment-text.js';
import { Drafts, groupsOf, type Group, type NewComment } from './drafts.js';
import { matchPosts, type EarlierComment, type History } from './history.js';
import { digest, markOf } from './marker.js';
import type { Place } from './placement.js';

/** What one run learned about a pull request. */
export interface Inspection {
  readonly findings: readonly Finding[];
  readonly source: Source;
  readonly changedPaths: readonly string[];
  readonly skippedPaths: readonly string[];
  /** Some files could not be read, so a finding that is not reported may still be there. */
  readonly isPartial: boolean;
}

export interface ReviewPlan<Comment extends EarlierComment = EarlierComment> {
  readonly comments: readonly NewComment[];
  /** Bugs with no line in the diff, which go in the review's body. */
  readonly unplaced: readonly Finding[];
  /** Findings that no comment or review has mentioned, nor will now. */
  readonly heldBack: readonly Finding[];
  /** Findings whose comment from an earlier run is still open. */
  readonly standing: readonly Finding[];
  readonly edits: readonly { readonly comment: Comment; readonly body: string }[];
  readonly retired: readonly Comment[];
}

export function planReview<Comment extends EarlierComment>(
  inspection: Inspection,
  history: History<Comment>,
  revision: string,
  caps: Caps,
): ReviewPlan<Comment> {
  const { findings, source, changedPaths } = inspection;
  const commentOf = matchPosts(findings, history.comments, changedPaths);
  const mentioned = new Set([...commentOf.keys(), ...matchPosts(findings, history.reviews, changedPaths).keys()]);
  const stillValid = new Set(commentOf.values());
  const retired = history.comments.filter((each) => each.isOpen && !stillValid.has(each) && isFixed(each, inspection));

  const drafts = new Drafts(findings, (finding) => mentioned.has(finding), source, caps);
  const bodies = new Map(retired.filter((each) => each.place).map((each) => [each, withoutSuggestion(each.body)]));
  for (const group of groupsOf(findings)) {
    for (const comment of new Set(group.map((finding) => commentOf.get(finding)))) {
      if (!comment?.isOpen || !comment.place || bodies.has(comment)) continue;
      const joining = group.filter((finding) => !mentioned.has(finding));
      const refreshed = refreshedBody(comment, comment.place, group, joining, drafts);
      bodies.set(comment, refreshed ?? withoutSuggestion(comment.body));
      if (refreshed) joining.forEach((finding) => mentioned.add(finding));
    }
  }

  const fresh = findings.filter((finding) => !mentioned.has(finding));
  const isReviewed = history.reviews.some((review) => review.revision === revision);
  const open = [...stillValid].filter((comment) => comment.isOpen).length;
  return {
    ...chooseNewComments(fresh, drafts, isReviewed ? { maxComments: 0 } : caps, open, history.comments),
    standing: findings.filter((finding) => commentOf.get(finding)?.isOpen),
    edits: [...bodies].map(([comment, body]) => ({ comment, body })).filter((edit) => edit.body !== edit.comment.body),
    retired,
  };
}

/** For a comment whose finding was not reported this time. */
function isFixed(comment: EarlierComment, { skippedPaths, isPartial }: Inspection): boolean {
  if (isPartial && comment.place) return false;
  return !skippedPaths.some((path) => comment.marks.some((mark) => mark.file === digest(path)));
}

/** The comment with today's suggestion, or undefined where that does not fit the comment's lines. */
function refreshedBody(
  comment: EarlierComment,
  place: Place,
  group: Group,
  joining: Group,
  drafts: Drafts,
): string | undefined {
  const body = drafts.withSuggestion(group, { place, marks: [...comment.marks, ...joining.map(markOf)] })?.body;
  return body && joining.length === 0 && saysTheSame(body, comment.body) ? comment.body : body;
}

function chooseNewComments(
  fresh: readonly Finding[],
  drafts: Drafts,
  caps: Caps,
  open: number,
  earlier: readonly EarlierComment[],
): Pick<ReviewPlan, 'comments' | 'unplaced' | 'heldBack'> {
  const comments: NewComment[] = [];
  const unplaced: Finding[] = [];
  const heldBack: Finding[] = [];
  const timesSaid = (rule: string): number =>
    earlier.filter(({ marks }) => marks.some((mark) => mark.rule === rule)).length +
    comments.filter(({ findings }) => findings.some((finding) => finding.rule === rule)).length;
  for (const group of mostWantedFirst(groupsOf(fresh), drafts)) {
    const isBug = group.some((finding) => finding.isBug);
    const hasRoom =
      comments.length + unplaced.length + (isBug ? 0 : open) < caps.maxComments && !isCapped(group, caps, timesSaid);
    const comment = hasRoom && (drafts.withSuggestion(group) ?? drafts.withoutButton(group));
    if (comment) comments.push(comment);
    else (hasRoom && isBug ? unplaced : heldBack).push(...group);
  }
  return { comments, unplaced, heldBack };
}

/** A rule that gets one comment spends it where a click does the most. */
function mostWantedFirst(groups: readonly Group[], drafts: Drafts): Group[] {
  const gainOf = memoize((group: Group) => (group.every(({ isNit }) => isNit) ? drafts.linesRewrittenBy(group) : 0));
  return groups.toSorted((one, other) => urgency(other) - urgency(one) || gainOf(other) - gainOf(one));
}

function urgency(group: Group): number {
  const rank = { suggestion: 0, warning: 1, error: 2 };
  return Math.max(
    ...group.map(
      (finding) => (finding.isBug ? 10 : finding.isQuestion ? 5 : finding.isNit ? -10 : 0) + rank[finding.severity],
    ),
  );
}
