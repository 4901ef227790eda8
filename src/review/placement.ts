/** Where on a diff GitHub takes a comment, and which suggestions its button commits without harm. */
import { isUtf8 } from 'node:buffer';
import type { Finding, Fix } from '../engine/analysis.js';
import type { Hunk } from './patch.js';

export interface LineRange {
  readonly start: number;
  readonly end: number;
}

export interface Place extends LineRange {
  readonly path: string;
}

export interface Suggestion extends Place {
  readonly lines: readonly string[];
}

/** A file at the head commit. */
export interface ReviewedFile {
  readonly lines: readonly string[];
  /** Empty where the pull request does not change the file, or GitHub shows no diff for it. */
  readonly hunks: readonly Hunk[];
  /** The first line that a suggestion may replace; infinite where committing any would damage the file. */
  readonly firstSafeLine: number;
}

export function sourceFile(bytes: Uint8Array, text: string, hunks: readonly Hunk[]): ReviewedFile {
  return { lines: text.split(/\r?\n/), hunks, firstSafeLine: firstSafeLine(bytes, text) };
}

/** The button writes UTF-8 and one kind of line ending, and a byte-order mark belongs to line 1. */
function firstSafeLine(bytes: Uint8Array, text: string): number {
  if (!isUtf8(bytes) || bytes.includes(0)) return Infinity;
  const hasOddEndings = /\r(?!\n)/.test(text) || (text.includes('\r\n') && /(?<!\r)\n/.test(text));
  if (hasOddEndings) return Infinity;
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return hasByteOrderMark ? 2 : 1;
}

export function linesOf(fix: Fix): string[] {
  return fix.text === '' ? [] : fix.text.split('\n');
}

export function sharesLine(one: LineRange, other: LineRange): boolean {
  return one.start <= other.end && other.start <= one.end;
}

/** The fix as a suggestion on its own lines or, failing that, on just those that it alters. */
export function suggestionFor(fix: Fix, file: ReviewedFile): Suggestion | undefined {
  return (
    suggestionOn({ start: fix.startLine, end: fix.endLine }, fix, file) ??
    suggestionOn(alteredRange(fix, file), fix, file)
  );
}

/** The fix as a suggestion on exactly this range, if all that it alters lies within. */
export function suggestionOn({ start, end }: LineRange, fix: Fix, file: ReviewedFile): Suggestion | undefined {
  if (!isCommittable({ start, end }, file)) return undefined;
  const first = Math.min(start, fix.startLine);
  const last = Math.max(end, fix.endLine);
  const between = (from: number, to: number): string[] => file.lines.slice(from - 1, to);
  const fixed = [...between(first, fix.startLine - 1), ...linesOf(fix), ...between(fix.endLine + 1, last)];
  const lines = fixed.slice(start - first, fixed.length - (last - end));
  if (!areSame(fixed, [...between(first, start - 1), ...lines, ...between(end + 1, last)])) return undefined;
  // GitHub reads a block of one blank line as a deletion, and refuses one that changes nothing.
  if (areSame(lines, ['']) || areSame(lines, between(start, end))) return undefined;
  return { path: fix.path, start, end, lines };
}

/** As much of the finding as one hunk shows. */
export function placeFor({ path, line, endLine }: Finding, file: ReviewedFile): Place | undefined {
  const hunk = file.hunks.find((each) => each.start <= each.end && sharesLine(each, { start: line, end: endLine }));
  return hunk && { path, start: Math.max(line, hunk.start), end: Math.min(endLine, hunk.end) };
}

function isCommittable({ start, end }: LineRange, file: ReviewedFile): boolean {
  const hunk = file.hunks.find((each) => each.start <= start && end <= each.end);
  if (!hunk || start < file.firstSafeLine) return false;
  const crossesDeletion = hunk.changes.some(({ line, removed }) => removed.length > 0 && start < line && line <= end);
  return !crossesDeletion;
}

function alteredRange(fix: Fix, file: ReviewedFile): LineRange {
  const replacement = linesOf(fix);
  let start = fix.startLine;
  let end = fix.endLine;
  for (; start < end && file.lines[start - 1] === replacement[0]; start++) replacement.shift();
  for (; start < end && file.lines[end - 1] === replacement.at(-1); end--) replacement.pop();
  return { start, end };
}

function areSame(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((line, index) => line === other[index]);
}
