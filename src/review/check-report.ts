import { mayFail, type Analysis, type Finding } from '../engine/analysis.js';
import type { Settings, Severity } from '../project/settings/settings.js';
import { counted } from '../util/counted.js';
import { codeSpan } from '../util/markdown.js';
import { findingRow, tally } from './comment-text.js';
import { inert, listWithin, paragraphs } from './markdown.js';

export const CHECK_NAME = 'initlint';
/** As many as one request takes. More requests would double them when one is retried. */
const MAX_ANNOTATIONS = 50;
const MAX_ANNOTATION_LENGTH = 10_000;
/** Together well within the 65,535 that a summary may hold. */
const MAX_FINDINGS_BYTES = 44_000;
const MAX_SECTION_BYTES = 8000;
const SEVERITIES: readonly Severity[] = ['suggestion', 'warning', 'error'];
const LEVELS = { suggestion: 'notice', warning: 'warning', error: 'failure' } as const;
const UNPROVEN =
  '`fail-on` is set and GitHub did not give all that the review needed, so this check fails. Re-run it to try again.';

export interface CheckReport {
  readonly conclusion: 'success' | 'neutral' | 'failure' | 'skipped' | 'cancelled';
  readonly title: string;
  readonly summary: string;
  readonly annotations?: {
    path: string;
    start_line: number;
    end_line: number;
    annotation_level: (typeof LEVELS)[Severity];
    title: string;
    message: string;
  }[];
}

export interface CheckFacts {
  readonly analysis: Analysis;
  readonly failOn: Settings['failOn'];
  /** Part of the pull request could not be reviewed, so the findings may not be all. */
  readonly isUnfinished: boolean;
  /** Findings with no open comment. Annotating the others would show each twice. */
  readonly uncommented: readonly Finding[];
  /** Markdown sentences on what limited the review. */
  readonly notes: readonly string[];
  readonly filesUrl: string;
  readonly fileCount: number;
  readonly head: string;
  readonly base: { readonly ref: string; readonly sha: string };
}

export function checkReport(facts: CheckFacts): CheckReport {
  const { findings, skipped, problems } = facts.analysis;
  const section = (title: string, items: readonly string[]): string | false =>
    items.length > 0 && `### ${title}\n\n${listWithin(MAX_SECTION_BYTES, items)}`;
  const base = `${codeSpan(facts.base.ref)} (${facts.base.sha})`;
  const isUnproven = facts.isUnfinished && facts.failOn !== 'never';
  return {
    conclusion: isUnproven ? 'failure' : conclusionOf(findings, facts.failOn),
    title:
      (tally(findings) || 'No findings') + (skipped.length > 0 ? `, ${counted(skipped.length, 'file')} skipped` : ''),
    summary: paragraphs(
      `Reviewed ${counted(facts.fileCount, 'changed C# file')} at ${facts.head} against ${base}.`,
      ...facts.notes,
      isUnproven && UNPROVEN,
      findings.length > 0 && `### Findings\n\n${findingList(findings, facts.filesUrl)}`,
      section(
        'Skipped',
        skipped.map(({ path, reason }) => `${codeSpan(path)}: ${inert(reason)}`),
      ),
      section(
        'Settings that were ignored',
        problems.map(({ path, line, message }) => `${codeSpan(`${path}:${line}`)}: ${inert(message)}`),
      ),
    ),
    annotations: facts.uncommented
      .toSorted((one, other) => Number(other.isBug) - Number(one.isBug))
      .slice(0, MAX_ANNOTATIONS)
      .map((finding) => ({
        path: finding.path,
        start_line: finding.line,
        end_line: finding.endLine,
        annotation_level: LEVELS[finding.severity],
        title: finding.rule,
        message: finding.message.slice(0, MAX_ANNOTATION_LENGTH),
      })),
  };
}

/** For a review that failed. `neutral` passes a required check, so it needs settings that are known to allow that. */
export function failureReport(summary: string, failOn: Settings['failOn'] | undefined): CheckReport {
  return { conclusion: failOn === 'never' ? 'neutral' : 'failure', title: 'Not reviewed', summary };
}

export function supersededReport(failOn: Settings['failOn'] | undefined): CheckReport {
  const summary = 'The pull request changed while it was being reviewed.';
  // `skipped` passes a required check, and the head may be the same as before.
  return { conclusion: failOn === 'never' ? 'skipped' : 'cancelled', title: 'Superseded', summary };
}

function conclusionOf(findings: readonly Finding[], failOn: Settings['failOn']): CheckReport['conclusion'] {
  if (findings.length === 0) return 'success';
  const failing = failOn === 'never' ? [] : SEVERITIES.slice(SEVERITIES.indexOf(failOn));
  return findings.some((finding) => mayFail(finding) && failing.includes(finding.severity)) ? 'failure' : 'neutral';
}

/** Bugs first: each with its message or, where those would not fit, just the lines, by file and rule. */
function findingList(findings: readonly Finding[], filesUrl: string): string {
  const ordered = findings.toSorted((one, other) => Number(other.isBug) - Number(one.isBug));
  const rows = ordered.map((finding) => `- ${findingRow(finding, filesUrl)}`).join('\n');
  if (Buffer.byteLength(rows) <= MAX_FINDINGS_BYTES) return rows;
  const linesByPlace = new Map<string, number[]>();
  for (const { path, rule, line } of ordered) {
    const place = `${codeSpan(path)}, ${codeSpan(rule)}`;
    linesByPlace.set(place, [...(linesByPlace.get(place) ?? []), line]);
  }
  const brief = [...linesByPlace].map(([place, lines]) => `${place}: ${lines.join(', ')}`);
  return listWithin(MAX_FINDINGS_BYTES, brief);
}
