/** Comments and line breaks mean nothing to the compiler, so they must not change what a rule finds. */
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import type { Finding } from '../../src/engine/analysis.js';
import type { Files } from './compiler.js';
import { wordingOf } from './messages.js';
import { seeded } from './random.js';
import { fixesOf, review, withFixes, type ReviewOptions } from './review.js';
import { isInRewrittenCode } from './rewritten-code.js';
import { surplus } from './surplus.js';
import { tokenize } from './tokens.js';
import { gapsIn, triviaFor, withTrivia, type Gap, type Trivia } from './trivia.js';

// Other trivia: TRIVIA_SEED=2 npx vitest run test/rules -t 'comments and line breaks'
const SEED = process.env.TRIVIA_SEED ?? '1';

export interface TriviaCase {
  name: string;
  files: Files;
  options: ReviewOptions;
  /** Where its lines break is the point of the case, so it gets only comments that break none. */
  isAboutLayout?: boolean;
}

interface Round {
  /** How likely a gap is to get trivia. */
  chance(gap: Gap, isInFix: boolean): number;
  /** What every comment says, in place of text that looks like code. */
  comment?: string;
}

/** Dense and sparse ones, because many comments can hide the harm that one does. */
const ROUNDS: Round[] = [
  { chance: (_, isInFix) => (isInFix ? 0 : 1), comment: '…' },
  { chance: (_, isInFix) => (isInFix ? 0 : 0.6) },
  { chance: (gap, isInFix) => (gap.breaksLine && !isInFix ? 1 : 0) },
  { chance: (_, isInFix) => (isInFix ? 0.2 : 0.1) },
];

export function describeTriviaProperty(rule: string, cases: TriviaCase[]) {
  describe(`${rule} sees through comments and line breaks in`, () => {
    for (const given of cases) {
      test(given.name, () => checkCase(given));
    }
  });
}

function checkCase({ name, files, options, isAboutLayout }: TriviaCase) {
  const random = seeded(createHash('sha256').update(`${SEED} ${name}`).digest().readInt32LE());
  const plain = review(files, options).findings;
  const fixedCode = codeOf(withFixes(files, fixesOf(plain)));
  const gaps = gapsIn(files);
  const gapsInFix = new Set(gaps.filter(isInRewrittenCode(files, plain)));

  const differences = (trivia: Trivia[]) => {
    const noisy = withTrivia(files, trivia);
    const { findings, skipped } = review(noisy.files, options);
    // The one exception: trivia in the code that a fix rewrites may change that fix, and the message that offers it.
    // A comment there could be lost, so it may cost the fix altogether. A rewrite then goes too, but a bug stays.
    const inFix = trivia.filter(({ gap }) => gapsInFix.has(gap));
    const mayWithhold = inFix.some(({ text }) => text.trim() !== '');
    const summary = (finding: Finding, lineOf?: LineMap) =>
      `${placesOf(finding, lineOf)} ${inFix.length > 0 ? '' : wordingOf(finding.message)}`;
    const before = plain.map((finding) => summary(finding));
    const required = plain.filter(({ isBug }) => isBug || !mayWithhold).map((finding) => summary(finding));
    const after = findings.map((finding) => summary(finding, noisy.originalLine));
    const changes = [
      ...skipped.map(({ reason }) => `skipped: ${reason}`),
      ...surplus(after, before).map((finding) => `appears: ${finding}`),
      ...surplus(required, after).map((finding) => `vanishes: ${finding}`),
    ];
    if (changes.length > 0 || findings.length === 0) return changes;
    const noisyFixed = withFixes(noisy.files, fixesOf(findings));
    return [
      ...surplus(commentsOf(noisy.files), commentsOf(noisyFixed)).map((comment) => `the fix loses ${comment}`),
      ...(inFix.length > 0 || codeOf(noisyFixed) === fixedCode ? [] : ['the fix writes other code']),
    ];
  };

  for (const { chance, comment } of ROUNDS) {
    const chosen = gaps.filter((gap) => random() < chance(gap, gapsInFix.has(gap)));
    const trivia = chosen.map((gap) => triviaFor(gap, random, { mayBreakLine: !isAboutLayout, comment }));
    const found = differences(trivia);
    expect(found, found.length > 0 ? explain(files, trivia, differences) : undefined).toEqual([]);
  }
}

type LineMap = (path: string, line: number) => number;

function placesOf(finding: Finding, lineOf: LineMap = (_, line) => line) {
  const places = [finding, ...finding.evidence].map(({ path, line }) => `${path}:${lineOf(path, line)}`);
  return `${finding.severity} ${finding.rule} at ${places.join(', ')}`;
}

const sourcesOf = (files: Files) =>
  Object.keys(files).flatMap((path) => (path.endsWith('.cs') ? tokenize(files[path]) : []));

/** Without white space, which a fix may re-indent. */
const commentsOf = (files: Files) =>
  sourcesOf(files).flatMap(({ comments }) => comments.map((text) => text.replace(/\s/g, '')));

/** Without trailing commas, which follow the layout. */
const codeOf = (files: Files) =>
  sourcesOf(files)
    .flatMap(({ tokens }) => tokens.map(({ text }) => text))
    .join('')
    .replace(/,(?=[}\]])/g, '');

/** Shows the program with as little of the trivia as still makes a difference. */
function explain(files: Files, trivia: Trivia[], differences: (trivia: Trivia[]) => string[]) {
  let kept = trivia;
  for (let size = 2 ** Math.floor(Math.log2(trivia.length)); size >= 1; size /= 2) {
    for (let start = 0; start < kept.length;) {
      const fewer = kept.toSpliced(start, size);
      if (differences(fewer).length > 0) kept = fewer;
      else start += size;
    }
  }
  const changed = Object.entries(withTrivia(files, kept).files).filter(([path, text]) => text !== files[path]);
  return [`With TRIVIA_SEED=${SEED}`, ...differences(kept), ...changed.flat(), ''].join('\n');
}
