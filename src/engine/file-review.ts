import { creationsIn } from '../syntax/creations.js';
import { extentOf, inOrder } from '../syntax/edits.js';
import { isNeverTrue } from '../syntax/lexer.js';
import { placesIn } from '../syntax/places.js';
import { SourceFile } from '../syntax/source-file.js';
import { overlapping, spanAt, type Span } from '../syntax/spans.js';
import type { Finding, Fix, LineChange } from './analysis.js';
import { breaksFileStyle, causedBy, describeChange, regionsNear } from './changes.js';
import { reservedSpanOf, composeFixes } from './compose.js';
import { fingerprintsOf } from './fingerprints.js';
import { wholeLines } from './line-fix.js';
import type { OldCode } from './old-code.js';
import type { Diagnostic, RuleRunner } from './rule-runner.js';

const MAX_ARM_CHOICES = 4;

/** The findings of one file. With `changes`, only those that the changes brought about. */
export function reviewFile(
  file: SourceFile,
  changes: readonly LineChange[] | undefined,
  runner: RuleRunner,
  oldCode: OldCode,
): Finding[] {
  const findings = reviewReading(file, changes, runner, oldCode, () => true);
  // Arms of an `#if` that splits a construct cannot share one tree, so each gets a reading of its own.
  let unread = file.hiddenArms.filter((arm) => !isNeverTrue(arm.condition) && /\bnew\b/.test(file.slice(arm)));
  for (let choice = 1; unread.length > 0 && choice < MAX_ARM_CHOICES; choice++) {
    const reading = new SourceFile(file.path, file.text, { armChoice: choice });
    const arms = unread;
    findings.push(
      ...reviewReading(reading, changes, runner, oldCode, (diagnostic) => !!spanAt(arms, diagnostic.node.start)),
    );
    unread = unread.filter((arm) => spanAt(reading.hiddenArms, arm.start));
  }
  return findings;
}

function reviewReading(
  file: SourceFile,
  changes: readonly LineChange[] | undefined,
  runner: RuleRunner,
  oldCode: OldCode,
  isWanted: (diagnostic: Diagnostic) => boolean,
): Finding[] {
  const change = changes && describeChange(file, changes);
  // Parsed so that a syntax error on a changed line is named, even in a body with no site.
  for (const { after } of change?.runs ?? []) file.parseBodiesIn(after);
  const regions = change ? regionsNear(change) : [file.root];
  const found = [...runner.check(creationsIn(file, regions)), ...runner.checkPlaces(placesIn(file, regions))].filter(
    isWanted,
  );
  const removesLines = change && file.armChoice === 0 && changes.some(({ removed }) => removed.length > 0);
  const broken = removesLines ? runner.checkChange(change) : [];
  const fingerprints = fingerprintsOf([...found, ...broken]);

  const isOld = change && !runner.wantsAll ? oldCode.testFor(change) : undefined;
  const caused = change ? found.filter(causedBy(change)).filter(breaksFileStyle(change)) : found;
  const wanted = caused.filter((diagnostic) => diagnostic.rule.kind === 'bug' || !isOld?.(diagnostic));
  const diagnostics = withoutWaitingRewrites(file, [...wanted, ...broken]);
  const { fixes, superseded } = composeFixes(file, diagnostics, runner);
  // A rewrite that cannot be clicked is not worth a comment.
  const worthReporting = diagnostics.filter((diagnostic) => diagnostic.rule.kind === 'bug' || fixes.get(diagnostic));
  return worthReporting.map((diagnostic) => ({
    ...toFinding(diagnostic, fixes.get(diagnostic), fingerprints.get(diagnostic) ?? '', file),
    ...(superseded.has(diagnostic) && { isSuperseded: true }),
  }));
}

/** A rewrite waits until a bug on its lines is mended. */
function withoutWaitingRewrites(file: SourceFile, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const bugLines = diagnostics
    .filter((diagnostic) => diagnostic.rule.kind === 'bug')
    .flatMap((diagnostic) => {
      if (!diagnostic.editedFile) return [reservedSpanOf(diagnostic)];
      return diagnostic.editedFile.path === file.path && diagnostic.edits?.length
        ? [diagnostic.span, extentOf(diagnostic.edits)]
        : [diagnostic.span];
    })
    .map((span) => wholeLines(file, span));
  const taken = merged(bugLines);
  return diagnostics.filter(
    (diagnostic) =>
      diagnostic.rule.kind === 'bug' || overlapping(taken, wholeLines(file, reservedSpanOf(diagnostic))).length === 0,
  );
}

function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of inOrder(spans)) {
    const last = result.at(-1);
    if (last && span.start <= last.end) result[result.length - 1] = extentOf([last, span]);
    else result.push(span);
  }
  return result;
}

function toFinding(
  diagnostic: Diagnostic,
  fix: Fix | undefined,
  fingerprint: string,
  { path, lines }: SourceFile,
): Finding {
  return {
    rule: diagnostic.rule.id,
    severity: diagnostic.severity,
    isBug: diagnostic.rule.kind === 'bug',
    ...(diagnostic.isNit && { isNit: true }),
    ...(diagnostic.isSlight && { isSlight: true }),
    ...(diagnostic.isNamedInSettings && { isNamedInSettings: true }),
    path,
    line: lines.lineAt(diagnostic.span.start),
    endLine: lines.lineAt(Math.max(diagnostic.span.start, diagnostic.span.end - 1)),
    message: diagnostic.message,
    fix: fix ?? null,
    evidence: (diagnostic.evidence ?? []).map(({ label, node }) => ({ label, path: node.file.path, line: node.line })),
    fingerprint,
  };
}
