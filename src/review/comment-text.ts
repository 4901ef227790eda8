import type { Finding, Fix } from '../engine/analysis.js';
import { SETTINGS_PATH } from '../project/settings/settings.js';
import { counted } from '../util/counted.js';
import { codeBlock, codeSpan } from '../util/markdown.js';
import { linkToLine, listWithin, paragraphs } from './markdown.js';
import { markOf, withMarker, type Mark } from './marker.js';
import { linesOf, sharesLine, type Place, type ReviewedFile, type Suggestion } from './placement.js';

/** GitHub takes 65,536 characters. */
export const MAX_BODY_LENGTH = 65_000;
const MAX_LIST_BYTES = 40_000;
const MAX_DIFF_LENGTH = 4000;
const MAX_EVIDENCE = 10;
const SUGGESTION_BLOCK = /^(`{3,})suggestion\n(?:[^]*?\n)??\1$/m;

/** The commit under review. */
export interface Source {
  /** Where the web shows its files. */
  readonly filesUrl: string;
  file(path: string): ReviewedFile | undefined;
}

/** One comment for findings that share a fix. */
export function commentBody(
  findings: readonly Finding[],
  place: Place | Suggestion,
  source: Source,
  marks: readonly Mark[] = findings.map(markOf),
): string {
  const fix = findings[0]?.fix;
  const text = paragraphs(
    ...new Set(findings.map((finding) => sentence(finding, place, source))),
    'lines' in place ? codeBlock('suggestion', place.lines) : fix ? repairAsDiff(fix, source) : undefined,
    evidenceOf(findings, source),
    footer(findings),
  );
  return withMarker(text, { marks });
}

export function suggestionBlockOf(body: string): string | undefined {
  return SUGGESTION_BLOCK.exec(body)?.[0];
}

export function withoutSuggestion(body: string): string {
  return body.replace(SUGGESTION_BLOCK, '_The code has changed since, so the suggestion is withdrawn._');
}

export interface ReviewContents {
  readonly revision: string;
  readonly inline: readonly Finding[];
  /** Findings that have no line to sit on. */
  readonly unplaced: readonly Finding[];
  readonly onlyInCheck: number;
}

export function reviewBody({ revision, inline, unplaced, onlyInCheck }: ReviewContents, source: Source): string {
  const items = unplaced.map((finding) => {
    const details = paragraphs(finding.fix ? repairAsDiff(finding.fix, source) : '', evidenceOf([finding], source));
    return paragraphs(findingRow(finding, source.filesUrl), details).replace(/\n(?=.)/g, '\n  ');
  });
  const text = paragraphs(
    `**initlint** found ${tally([...inline, ...unplaced])}.`,
    items.length > 0 && `GitHub takes no comment on these lines:\n\n${listWithin(MAX_LIST_BYTES, items)}`,
    onlyInCheck > 0 && `The initlint check lists ${counted(onlyInCheck, 'more finding')}.`,
  );
  return withMarker(text, { revision, marks: unplaced.map(markOf) });
}

export function findingRow({ path, line, message, rule }: Finding, filesUrl: string): string {
  return `${linkToLine(filesUrl, path, line)} ${message} (${codeSpan(rule)})`;
}

export function tally(findings: readonly Finding[]): string {
  const bugs = findings.filter((finding) => finding.isBug).length;
  const rewrites = findings.length - bugs;
  return [bugs > 0 && counted(bugs, 'bug'), rewrites > 0 && counted(rewrites, 'possible rewrite')]
    .filter(Boolean)
    .join(' and ');
}

function sentence(finding: Finding, place: Place, { filesUrl }: Source): string {
  const isHere = finding.path === place.path && sharesLine(place, { start: finding.line, end: finding.endLine });
  const where = isHere ? '' : ` at ${linkToLine(filesUrl, finding.path, finding.line)}`;
  if (finding.isBug) return `**Bug**${where}: ${finding.message}`;
  return isHere ? finding.message : `Rewrite${where}: ${finding.message}`;
}

function repairAsDiff(fix: Fix, source: Source): string | undefined {
  const before = source.file(fix.path)?.lines.slice(fix.startLine - 1, fix.endLine);
  if (!before) return undefined;
  const diff = codeBlock('diff', [...before.map((line) => `-${line}`), ...linesOf(fix).map((line) => `+${line}`)]);
  if (diff.length > MAX_DIFF_LENGTH) return undefined;
  return paragraphs(`The change to make by hand at ${linkToLine(source.filesUrl, fix.path, fix.startLine)}:`, diff);
}

function evidenceOf(findings: readonly Finding[], { filesUrl }: Source): string {
  const evidence = findings.flatMap((finding) => finding.evidence);
  const rows = new Set(evidence.map(({ label, path, line }) => `- ${label}: ${linkToLine(filesUrl, path, line)}`));
  return [...rows].slice(0, MAX_EVIDENCE).join('\n');
}

function footer(findings: readonly Finding[]): string {
  const rules = [...new Set(findings.map((finding) => finding.rule))];
  const setting = `${rules.length === 1 ? rules[0] : '<rule>'}: off`;
  const how = `To switch ${rules.length === 1 ? 'it' : 'one'} off, put ${codeSpan(setting)} under \`rules:\``;
  return `<sub>${rules.map(codeSpan).join(', ')} · ${how} in ${codeSpan(SETTINGS_PATH)}.</sub>`;
}
