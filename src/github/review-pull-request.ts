/** One attempt at reviewing a pull request. It can stop anywhere and be run again, and nothing is posted twice. */
import type { Analysis, Finding } from '../engine/analysis.js';
import { DEFAULT_SETTINGS, SETTINGS_PATH, type Settings } from '../project/settings/settings.js';
import { capsFor } from '../review/caps.js';
import { checkReport, failureReport, supersededReport, type CheckReport } from '../review/check-report.js';
import { digest, type Mark } from '../review/marker.js';
import type { NewComment } from '../review/drafts.js';
import { planReview, type ReviewPlan } from '../review/plan.js';
import { votedDownNote, votedDownRules, type Votes } from '../review/votes.js';
import { messageOf } from '../util/errors.js';
import { codeSpan } from '../util/markdown.js';
import { doingWithout, isLast, retryDelay } from './attempts.js';
import { completeCheckRun, latestCheckRun, startCheckRun, type Completion } from './check-runs.js';
import type { Access } from './client.js';
import { readSettings, type RepositorySettings } from './contents.js';
import { readHistory, readVotes, tidy, type PostedComment } from './earlier-posts.js';
import { isRefusal, isServerFault, statusOf, TryLater } from './errors.js';
import { hasMovedOn, isUpToDate, isWaiting, lagsBehind, type Sighting } from './freshness.js';
import { inspect, type Attempt, type Inspected } from './inspect.js';
import { postReview, type Posting } from './post-review.js';
import { readPullRequest, type PullRequest, type PullRequestName } from './pull-request.js';

export interface ReviewRequest extends PullRequestName {
  /** Review though a finished check exists. */
  readonly isForced?: boolean;
  /** Write nothing, and take a draft or a closed pull request too. */
  readonly isDryRun?: boolean;
  readonly sighting?: Sighting;
}

export interface Reviewed extends Posting {
  readonly status: 'reviewed';
  readonly analysis: Analysis;
  readonly notes: readonly string[];
  readonly report: CheckReport;
  /** Findings that this run put in a review. */
  readonly posted: readonly Finding[];
  readonly fixed: readonly Mark[];
  readonly votes: readonly Votes[];
  /** Whether a fixed finding's comment is still open. */
  readonly isUntidy?: boolean;
  /** Whether the report stands in a check run. */
  readonly hasCheck?: boolean;
}

/** `superseded`: the pull request changed meanwhile, and is to be looked at anew. */
export type Outcome =
  | Reviewed
  | { readonly status: 'up-to-date'; readonly conclusion: string }
  | { readonly status: 'closed' | 'draft' | 'superseded' };

export async function reviewPullRequest(access: Access, request: ReviewRequest, context: Attempt): Promise<Outcome> {
  const pull = await readPullRequest(access, request);
  if (request.isDryRun) return preview(pull, context);
  if (lagsBehind(pull, request.sighting) && !isLast(context.attempt)) {
    throw new TryLater('GitHub still shows the pull request as it was before the event.');
  }
  if (!pull.isOpen) return { status: 'closed' };
  const reading = readSettings(pull).catch(unreadableSettings);
  // A failure to read the settings is thrown further down, where there is a check to report it on.
  const [settings, latest] = await Promise.all([
    reading.then(({ settings }) => settings).catch(() => undefined),
    latestCheckRun(pull).catch(doingWithout(context.attempt)),
  ]);
  if (pull.isDraft && isWaiting(pull, (await reading).settings)) return { status: 'draft' };
  if (latest && !request.isForced && isUpToDate(pull, latest, request.sighting)) {
    return { status: 'up-to-date', conclusion: latest.conclusion };
  }

  const starting = startCheckRun(pull, latest);
  context.onCheckStarted?.({ pull, id: starting });
  // A fault of the checks alone must not keep the review back, so it is thrown only afterwards.
  const checkId = await starting.catch((error: unknown) => (isServerFault(error) ? undefined : starting));
  try {
    const reviewed = await review(pull, await reading, context);
    if (reviewed) {
      const hasRewrites = reviewed.analysis.findings.some((finding) => finding.fix?.kind === 'rewrite');
      const offersRewrites = hasRewrites && access.mayWriteContents && !pull.isFromFork;
      await completeCheckRun(pull, await starting, { ...reviewed.report, offersRewrites });
      return { ...reviewed, hasCheck: checkId !== undefined };
    }
  } catch (error) {
    if (retryDelay(error, context.attempt, access.delays) === undefined) {
      await completeCheckRun(pull, checkId, failureOf(error, settings)).catch((failure: unknown) =>
        context.warn('Could not complete the check', failure),
      );
      throw error;
    }
    // A push is a common cause, and the next attempt would leave this commit's check running for ever.
    if (!(await hasMovedOn(pull, settings ?? DEFAULT_SETTINGS).catch(() => false))) throw error;
  }
  await completeCheckRun(pull, checkId, supersededReport(settings?.failOn));
  return { status: 'superseded' };
}

/** Edits and retires earlier comments, and posts nothing: the part of a review that GraphQL's rate limit put off. */
export async function tidyPullRequest(access: Access, name: PullRequestName, context: Attempt): Promise<Mark[]> {
  access.limits.throwIfPaused('graphql');
  const pull = await readPullRequest(access, name);
  if (!pull.isOpen) return [];
  const configured = await readSettings(pull);
  const inspected = await inspect(pull, configured, context);
  const [isStale, history] = await Promise.all([
    hasMovedOn(pull, configured.settings),
    readHistory(pull, context.warn),
  ]);
  if (isStale) return [];
  const plan = planReview(inspected, history, revisionOf(pull, configured.settings), {
    ...capsFor(configured.settings, pull),
    maxComments: 0,
  });
  const retired = await tidy(pull, plan, context.warn);
  access.limits.throwIfPaused('graphql');
  return retired.flatMap((comment) => comment.marks);
}

function unreadableSettings(error: unknown): never {
  if (!isRefusal(error)) throw error;
  const message = `GitHub refused to give ${SETTINGS_PATH}: ${messageOf(error)}`;
  throw Object.assign(new Error(message), { status: statusOf(error) });
}

async function review(
  pull: PullRequest,
  configured: RepositorySettings,
  context: Attempt,
): Promise<Reviewed | undefined> {
  const { settings } = configured;
  const inspected = await inspect(pull, configured, context);
  // Read last, to leave the least time for either to go stale.
  const [isStale, planned] = await Promise.all([
    hasMovedOn(pull, settings),
    planFor(pull, inspected, settings, context),
  ]);
  if (isStale) return undefined;
  const { plan } = planned;
  const posting = await postReview(pull, plan, revisionOf(pull, settings), inspected.source);
  const retired = await tidy(pull, plan, context.warn);
  return {
    ...summarize(pull, inspected, settings, planned, posting),
    fixed: retired.flatMap((each) => each.marks),
    isUntidy: retired.length < plan.retired.length,
  };
}

async function preview(pull: PullRequest, context: Attempt): Promise<Reviewed> {
  const configured = await readSettings(pull);
  const { settings } = configured;
  const inspected = await inspect(pull, configured, context);
  const planned = await planFor(pull, inspected, settings, context);
  return { ...summarize(pull, inspected, settings, planned, { inline: planned.plan.comments }), fixed: [] };
}

interface Planned {
  readonly plan: ReviewPlan<PostedComment>;
  readonly votes: readonly Votes[];
  /** Sentences on what limited the review. */
  readonly notes: readonly string[];
}

async function planFor(
  pull: PullRequest,
  inspected: Inspected,
  settings: Settings,
  { warn }: Attempt,
): Promise<Planned> {
  const { findings } = inspected;
  const [history, votes] = await Promise.all([
    readHistory(pull, warn),
    findings.length > 0 ? readVotes(pull, warn) : [],
  ]);
  const votedDown = votedDownRules(findings, votes);
  const plan = planReview(inspected, history, revisionOf(pull, settings), {
    ...capsFor(settings, pull),
    votedDown,
  });
  return { plan, votes, notes: [...inspected.notes, ...[...votedDown].map(votedDownNote)] };
}

function summarize(
  pull: PullRequest,
  { analysis, changedPaths, skippedPaths, isUnfinished }: Inspected,
  { failOn }: Settings,
  { plan, votes, notes }: Planned,
  posting: Posting,
): Omit<Reviewed, 'fixed'> {
  const findingsOf = (comments: readonly NewComment[]): Finding[] => comments.flatMap((comment) => comment.findings);
  const commented = new Set([...plan.standing, ...findingsOf(posting.inline)]);
  const report = checkReport({
    analysis,
    failOn,
    isUnfinished,
    uncommented: analysis.findings.filter((finding) => !commented.has(finding)),
    notes: posting.refusal ? [...notes, `GitHub refused the review: ${quotedError(posting.refusal)}`] : notes,
    filesUrl: pull.filesUrl,
    fileCount: changedPaths.filter((path) => !skippedPaths.includes(path)).length,
    head: pull.head.sha,
    base: pull.base,
  });
  const posted = posting.refusal ? [] : [...findingsOf(plan.comments), ...plan.unplaced];
  return { status: 'reviewed', ...posting, analysis, notes, report, posted, votes };
}

function failureOf(error: unknown, settings: Settings | undefined): Completion {
  // Access to the settings may come back without any event to say so.
  const isProvisional = !isRefusal(error) || !settings;
  const remedy = isProvisional ? 'It will be tried again.' : 'Re-run this check to try again.';
  const summary = `This pull request could not be reviewed: ${quotedError(messageOf(error))}\n\n${remedy}`;
  return { ...failureReport(summary, settings?.failOn), isProvisional };
}

function quotedError(message: string): string {
  return codeSpan(message.slice(0, 300));
}

/** One review is posted for each of these. */
function revisionOf({ head, base }: PullRequest, settings: Settings): string {
  return digest(JSON.stringify([head.sha, base.ref, settings]));
}
