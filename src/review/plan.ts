/** Findings, the diff and earlier comments in; what to post, edit and retire out. */
import type { Finding } from '../engine/analysis.js';
import { commentBody, MAX_BODY_LENGTH, suggestionBlockOf, withoutSuggestion, type Source } from './comment-text.js';
import { matchPosts, type EarlierComment, type History } from './history.js';
import { digest, markOf } from './marker.js';
import { placeFor, suggestionFor, suggestionOn, type Place } from './placement.js';

/** The same remark on taste, once more, teaches nothing. */
const MAX_NITS_PER_RULE = 3;

/** What one run learned about a pull request. */
export interface Inspection {
  readonly findings: readonly Finding[];
  readonly source: Source;
  readonly changedPaths: readonly string[];
  readonly skippedPaths: readonly string[];
  /** Some files were out of sight, so a finding that is not reported may still be there. */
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

export function planReview<Comment extends EarlierComment>(
  inspection: Inspection,
  history: History<Comment>,
  revision: string,
  maxComments: number,
): ReviewPlan<Comment> {
  const { findings, source, changedPaths } = inspection;
  const commentOf = matchPosts(findings, history.comments, changedPaths);
  const mentioned = new Set([...commentOf.keys(), ...matchPosts(findings, history.reviews, changedPaths).keys()]);
  const stillValid = new Set(commentOf.values());
  const retired = history.comments.filter((each) => each.isOpen && !stillValid.has(each) && isFixed(each, inspection));

  const bodies = new Map(retired.filter((each) => each.place).map((each) => [each, withoutSuggestion(each.body)]));
  for (const group of groupByFix(findings)) {
    for (const comment of new Set(group.map((finding) => commentOf.get(finding)))) {
      if (!comment?.isOpen || !comment.place || bodies.has(comment)) continue;
      const joining = group.filter((finding) => !mentioned.has(finding));
      const refreshed = refreshedBody(comment, comment.place, group, joining, source);
      bodies.set(comment, refreshed ?? withoutSuggestion(comment.body));
      if (refreshed) joining.forEach((finding) => mentioned.add(finding));
    }
  }

  const fresh = findings.filter((finding) => !mentioned.has(finding));
  const isReviewed = history.reviews.some((review) => review.revision === revision);
  const open = [...stillValid].filter((comment) => comment.isOpen).length;
  return {
    ...chooseNewComments(fresh, source, isReviewed ? 0 : maxComments, open, history.comments),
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
): string | undefined {
  const fix = group[0]?.fix;
  const file = source.file(place.path);
  const suggestion = fix?.path === place.path && file && suggestionOn(place, fix, file);
  if (!suggestion) return undefined;
  const body = commentBody(group, suggestion, source, [...comment.marks, ...joining.map(markOf)]);
  if (body.length > MAX_BODY_LENGTH) return undefined;
  return joining.length === 0 && suggestionBlockOf(body) === suggestionBlockOf(comment.body) ? comment.body : body;
}

function chooseNewComments(
  fresh: readonly Finding[],
  source: Source,
  maxComments: number,
  open: number,
  earlier: readonly EarlierComment[],
): Pick<ReviewPlan, 'comments' | 'unplaced' | 'heldBack'> {
  const comments: NewComment[] = [];
  const unplaced: Finding[] = [];
  const heldBack: Finding[] = [];
  const timesSaid = (rule: string): number =>
    earlier.filter(({ marks }) => marks.some((mark) => mark.rule === rule)).length +
    comments.filter(({ findings }) => findings.some((finding) => finding.rule === rule)).length;
  for (const group of groupByFix(fresh).sort((one, other) => urgency(other) - urgency(one))) {
    const isBug = group.some((finding) => finding.isBug);
    const isNagging =
      group.every(({ isNit }) => isNit) && group.some(({ rule }) => timesSaid(rule) >= MAX_NITS_PER_RULE);
    const hasRoom = !isNagging && comments.length + unplaced.length + (isBug ? 0 : open) < maxComments;
    const comment = hasRoom && (withSuggestion(group, source) ?? withoutButton(group, source));
    if (comment) comments.push(comment);
    else (hasRoom && isBug ? unplaced : heldBack).push(...group);
  }
  return { comments, unplaced, heldBack };
}

function withSuggestion(findings: readonly Finding[], source: Source): NewComment | undefined {
  const fix = findings[0]?.fix;
  const file = fix && source.file(fix.path);
  const place = file && suggestionFor(fix, file);
  if (!place) return undefined;
  const body = commentBody(findings, place, source);
  return body.length <= MAX_BODY_LENGTH ? { findings, place, body } : undefined;
}

/** People seldom act on a rewrite that they cannot click, so only a bug, or a finding with no fix to miss, gets this. */
function withoutButton(findings: readonly Finding[], source: Source): NewComment | undefined {
  for (const finding of findings.filter((each) => each.isBug || !each.fix)) {
    const file = source.file(finding.path);
    const place = file && placeFor(finding, file);
    const body = place && commentBody(findings, place, source);
    if (place && body && body.length <= MAX_BODY_LENGTH) return { findings, place, body };
  }
  return undefined;
}

function groupByFix(findings: readonly Finding[]): Finding[][] {
  const groups = new Map<string | Finding, Finding[]>();
  for (const finding of findings) {
    const key = finding.fix ? `${finding.fix.startLine}:${finding.fix.path}` : finding;
    groups.set(key, [...(groups.get(key) ?? []), finding]);
  }
  return [...groups.values()];
}

function urgency(group: readonly Finding[]): number {
  const rank = { suggestion: 0, warning: 1, error: 2 };
  return Math.max(...group.map((finding) => (finding.isBug ? 10 : finding.isNit ? -10 : 0) + rank[finding.severity]));
}
