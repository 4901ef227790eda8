import type { Finding, Fix } from '../../src/engine/analysis.js';
import type { Files } from './compiler.js';
import { withFixes } from './review.js';
import { tokenize } from './tokens.js';
import type { Gap } from './trivia.js';

const CLOSER = /^[[\])};,]$/;

/** Whether a gap lies in or beside the code that the findings' fixes rewrite. */
export function isInRewrittenCode(files: Files, findings: readonly Finding[]): (gap: Gap) => boolean {
  const spans = findings.flatMap(({ fix, line }) =>
    fix ? [{ path: fix.path, ...rewrittenBy(fix, line, files) }] : [],
  );
  return (gap) => spans.some(({ path, start, end }) => path === gap.path && gap.end >= start && gap.start <= end);
}

/** From the finding's `new` to the last token that changes, and the brackets that close there. */
function rewrittenBy(fix: Fix, findingLine: number, files: Files) {
  const [before, after] = [files, withFixes(files, [fix])].map((side) => tokenize(side[fix.path]).tokens);
  const growth = after.length - before.length;
  const head = before.findIndex(({ text }, index) => text !== after[index]?.text);
  const tail = before.findLastIndex(({ text }, index) => text !== after[index + growth]?.text);
  // Among repeated tokens a change could lie in several places, and all of them count.
  const removed = Math.max(0, -growth);
  const first = Math.min(head, tail + 1 - removed);
  let last = Math.max(tail, head - 1 + removed);
  while (CLOSER.test(before[last + 1]?.text)) last++;

  const linesAbove = files[fix.path].split('\n', Math.min(findingLine, fix.startLine) - 1).join('\n');
  const creation = before.slice(0, first).find(({ text, start }) => text === 'new' && start >= linesAbove.length);
  return { start: (creation ?? before[first]).start, end: before[last].end };
}
