/** Findings, the diff and earlier comments in; what to post, edit and retire out. */
import type { Finding } from '../engine/analysis.js';
import { groupBy } from '../util/group-by.js';
import { isCapped, leadsOf, standsForOthers, type Caps } from './caps.js';
import { commentBody, MAX_BODY_LENGTH, saysTheSame, withoutSuggestion, type Source } from './comment-text.js';
import { matchPosts, type EarlierComment, type History } from './history.js';
import { digest, markOf, type Mark } from './marker.js';
import { placeFor, suggestionFor, suggestionOn, type Place, type Suggestion } from './placement.js';

/** What one run learned about a pull request. */
export interface Inspection {
  readonly findings: readonly Finding[];
  readonly source: Source;
  readonly changedPaths: readonly string[];
  readonly skippedPaths: readonly string[];
  /** Some files could not be read, so a finding that is not reported may still be there. */
  readonly isPartial: boolean;
}

export interface NewComment {
  readonly findings: readonly Finding[];
  readonly place: Place;
  readonly body: string;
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

/** Gives the body of a comment on findings that share a fix. */
type Writer = (group: readonly Finding[], place: Place | Suggestion, marks?: readonly Mark[]) => string;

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

  const unmentioned = groupByFix(findings.filter((finding) => !mentioned.has(finding)));
  const write: Writer = (group, place, marks) => {
    const [lead] = standsForOthers(group, caps) ? leadsOf(group) : [];
    const isLikeIt = (other: readonly Finding[]): boolean =>
      !other.some((finding) => group.includes(finding)) &&
      standsForOthers(other, caps) &&
      leadsOf(other).some(({ rule }) => rule === lead?.rule);
    return commentBody(group, place, source, { marks, moreInCheck: lead ? unmentioned.filter(isLikeIt).length : 0 });
  };

  const bodies = new Map(retired.filter((each) => each.place).map((each) => [each, withoutSuggestion(each.body)]));
  for (const group of groupByFix(findings)) {
    for (const comment of new Set(group.map((finding) => commentOf.get(finding)))) {
      if (!comment?.isOpen || !comment.place || bodies.has(comment)) continue;
      const joining = group.filter((finding) => !mentioned.has(finding));
      const refreshed = refreshedBody(comment, comment.place, group, joining, source, write);
      bodies.set(comment, refreshed ?? withoutSuggestion(comment.body));
      if (refreshed) joining.forEach((finding) => mentioned.add(finding));
    }
  }

  const fresh = findings.filter((finding) => !mentioned.has(finding));
  const isReviewed = history.reviews.some((review) => review.revision === revision);
  const open = [...stillValid].filter((comment) => comment.isOpen).length;
  return {
    ...chooseNewComments(fresh, source, write, isReviewed ? { maxComments: 0 } : caps, open, history.comments),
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
  group: readonly Finding[],
  joining: readonly Finding[],
  source: Source,
  write: Writer,
): string | undefined {
  const fix = group[0]?.fix;
  const file = source.file(place.path);
  const suggestion = fix?.path === place.path && file && suggestionOn(place, fix, file);
  if (!suggestion) return undefined;
  const body = write(group, suggestion, [...comment.marks, ...joining.map(markOf)]);
  if (body.length > MAX_BODY_LENGTH) return undefined;
  return joining.length === 0 && saysTheSame(body, comment.body) ? comment.body : body;
}

function chooseNewComments(
  fresh: readonly Finding[],
  source: Source,
  write: Writer,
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
  for (const group of groupByFix(fresh).sort(mostWantedFirst)) {
    const isBug = group.some((finding) => finding.isBug);
    const hasRoom =
      comments.length + unplaced.length + (isBug ? 0 : open) < caps.maxComments && !isCapped(group, caps, timesSaid);
    const comment = hasRoom && (withSuggestion(group, source, write) ?? withoutButton(group, source, write));
    if (comment) comments.push(comment);
    else (hasRoom && isBug ? unplaced : heldBack).push(...group);
  }
  return { comments, unplaced, heldBack };
}

function withSuggestion(findings: readonly Finding[], source: Source, write: Writer): NewComment | undefined {
  const fix = findings[0]?.fix;
  const file = fix && source.file(fix.path);
  const place = file && suggestionFor(fix, file);
  if (!place) return undefined;
  const body = write(findings, place);
  return body.length <= MAX_BODY_LENGTH ? { findings, place, body } : undefined;
}

/** People seldom act on a rewrite that they cannot click, so only a bug, or a finding with no fix to miss, gets this. */
function withoutButton(findings: readonly Finding[], source: Source, write: Writer): NewComment | undefined {
  for (const finding of findings.filter((each) => each.isBug || !each.fix)) {
    const file = source.file(finding.path);
    const place = file && placeFor(finding, file);
    const body = place && write(findings, place);
    if (place && body && body.length <= MAX_BODY_LENGTH) return { findings, place, body };
  }
  return undefined;
}

/** Findings that have no fix go together where one rule makes them on one line. */
function groupByFix(findings: readonly Finding[]): Finding[][] {
  const keyOf = ({ fix, rule, path, line }: Finding): string =>
    fix ? `${fix.startLine}:${fix.path}` : `${rule}:${line}:${path}`;
  return [...groupBy(findings, keyOf).values()];
}

function mostWantedFirst(one: readonly Finding[], other: readonly Finding[]): number {
  return urgency(other) - urgency(one) || linesOfNit(other) - linesOfNit(one);
}

/** A rule that gets one comment spends it where a click does the most. */
function linesOfNit(group: readonly Finding[]): number {
  const fix = group.every(({ isNit }) => isNit) && group[0]?.fix;
  return fix ? fix.endLine - fix.startLine : 0;
}

function urgency(group: readonly Finding[]): number {
  const rank = { suggestion: 0, warning: 1, error: 2 };
  return Math.max(
    ...group.map(
      (finding) => (finding.isBug ? 10 : finding.isQuestion ? 5 : finding.isNit ? -10 : 0) + rank[finding.severity],
    ),
  );
}
