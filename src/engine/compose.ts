import { creationsAround, creationsIn } from '../syntax/creations.js';
import { applyEdits, extentOf, inOrder, type TextEdit } from '../syntax/edits.js';
import { syntaxErrorsIn } from '../syntax/problems.js';
import { SourceFile } from '../syntax/source-file.js';
import { contains, covering, firstIndex, overlapping, spanAt, type Span } from '../syntax/spans.js';
import { append, groupBy } from '../util/group-by.js';
import type { Fix } from './analysis.js';
import { fixFromEdits, lineFix, wholeLines } from './line-fix.js';
import type { Diagnostic, RuleRunner } from './rule-runner.js';

/** Each round mends one level of nesting. */
const MAX_ROUNDS = 12;

/** Lines that become one suggestion. `start` and `end` follow them through the rounds. */
interface Cluster extends Span {
  start: number;
  end: number;
  original: Span;
  readonly kind: Fix['kind'];
  readonly diagnostics: Diagnostic[];
  /** What the next round may apply. */
  pending: Diagnostic[];
  /** The rules whose edits have been made, each with the diagnostics that made them. */
  readonly applied: Map<Diagnostic['rule'], Diagnostic[]>;
  /** The text that fixes have written so far. */
  written: Span[];
  isWithdrawn: boolean;
}

export interface Composed {
  readonly fixes: ReadonlyMap<Diagnostic, Fix | undefined>;
  /** Rewrites that another rule's edits left nothing to do. */
  readonly superseded: ReadonlySet<Diagnostic>;
  /** What other rules then did to a rewrite's result, which no finding on the original code describes. */
  readonly sequels: ReadonlyMap<Diagnostic, readonly Diagnostic[]>;
}

/**
 * Gives diagnostics that share lines one fix in final form: it applies their edits, runs the rules on the result, and repeats.
 * Every step is a rule's own checked fix, and clusters share no line, so any subset of the fixes is as safe as all.
 * No rewrite among the diagnostics may share a line with a repair. `earnsComment` is asked of rewrites of a fix's result.
 */
export function composeFixes(
  file: SourceFile,
  diagnostics: readonly Diagnostic[],
  runner: RuleRunner,
  earnsComment: (rewrite: Diagnostic) => boolean,
): Composed {
  const fixable = diagnostics.filter(({ edits }) => edits?.length);
  const fixes = new Map<Diagnostic, Fix | undefined>();
  // Uses in several files must agree on a declaration's repair, so it is taken as it stands.
  for (const diagnostic of fixable.filter(editsElsewhere))
    fixes.set(diagnostic, fixFromEdits('repair', diagnostic.editedFile ?? file, diagnostic.edits ?? []));

  const clusters = clustersOf(
    file,
    fixable.filter((diagnostic) => !editsElsewhere(diagnostic)),
  );
  let current = file;
  for (let round = 0; round < MAX_ROUNDS && clusters.some(({ pending }) => pending.length > 0); round++) {
    const changed = clusters.filter(({ pending }) => pending.length > 0);
    const wasSound = thoseThatParse(current, changed);
    current = applyRound(current, clusters);
    const creations = creationsIn(current, changed);
    const isSound = thoseThatParse(current, changed);
    for (const cluster of changed) cluster.isWithdrawn = wasSound.has(cluster) && !isSound.has(cluster);
    const found = [...runner.check(creations), ...repairsLeftIn(current, changed, runner)];
    for (const diagnostic of found) admit(diagnostic, current, clusters, earnsComment);
  }

  for (const cluster of clusters) {
    const fix = cluster.isWithdrawn ? undefined : lineFix(cluster.kind, file, cluster.original, current.slice(cluster));
    for (const diagnostic of cluster.diagnostics) fixes.set(diagnostic, fix);
  }
  const superseded = clusters.filter(({ kind }) => kind === 'rewrite').flatMap(supersededIn);
  return { fixes, superseded: new Set(superseded), sequels: new Map(clusters.flatMap(sequelsIn)) };
}

/** A repair that had to wait for its neighbour may be in an initializer that starts above their lines. */
function repairsLeftIn(file: SourceFile, clusters: readonly Cluster[], runner: RuleRunner): Diagnostic[] {
  const waiting = clusters.filter(
    ({ kind, diagnostics, applied }) => kind === 'repair' && diagnostics.length > [...applied.values()].flat().length,
  );
  const around = waiting.flatMap(({ start }) =>
    creationsAround(file.root.nodeAt(start)).filter(({ node }) => node.start < start),
  );
  return runner.checkForBugs(around).filter(({ node }) => spanAt(waiting, node.start));
}

/** A rule may mend one of its places and lose another. Rounds move the code, so a place is known by its message. */
function supersededIn({ diagnostics, applied }: Cluster): Diagnostic[] {
  return [...groupBy(diagnostics, ({ rule }) => rule)].flatMap(([rule, own]) => {
    const said = [...new Set(applied.get(rule)?.map(({ message }) => message))];
    // The house style may have added a sentence.
    const lost = own.filter(({ message }) => !said.some((words) => message.startsWith(words)));
    const wasReworded = said.length > 0 && lost.length === own.length;
    return wasReworded ? [] : lost;
  });
}

function sequelsIn(cluster: Cluster): [Diagnostic, Diagnostic[]][] {
  const [first, ...others] = [...cluster.applied.values()].flatMap((ofRule) => ofRule.slice(0, 1));
  return first ? [[first, others.filter((other) => isSequel(other, cluster))]] : [];
}

function isSequel({ rule }: Diagnostic, { kind, diagnostics }: Cluster): boolean {
  return kind === 'rewrite' && diagnostics.every((own) => own.rule !== rule);
}

function editsElsewhere(diagnostic: Diagnostic): boolean {
  return diagnostic.editedFile !== undefined;
}

/** The text that no other fix may change. A repair takes its whole finding, where further repairs may wait. */
export function reservedSpanOf(diagnostic: Diagnostic): Span {
  const ownsFinding = diagnostic.rule.kind === 'bug';
  return extentOf([
    ...(diagnostic.edits ?? []),
    ...(diagnostic.reliesOn ? [diagnostic.reliesOn] : []),
    ...(ownsFinding ? [diagnostic.span] : []),
  ]);
}

function clustersOf(file: SourceFile, diagnostics: readonly Diagnostic[]): Cluster[] {
  const rank = new Map(diagnostics.map((diagnostic, index) => [diagnostic, index]));
  const clusters: Cluster[] = [];
  for (const { diagnostic, start, end } of inOrder(
    diagnostics.map((diagnostic) => ({ diagnostic, ...wholeLines(file, reservedSpanOf(diagnostic)) })),
  )) {
    const last = clusters.at(-1);
    if (last && start <= last.end) {
      last.original = covering(last, { start, end });
      last.end = last.original.end;
      last.diagnostics.push(diagnostic);
    } else {
      const kind = diagnostic.rule.kind === 'bug' ? 'repair' : 'rewrite';
      clusters.push({
        start,
        end,
        original: { start, end },
        kind,
        diagnostics: [diagnostic],
        pending: [],
        applied: new Map(),
        written: [],
        isWithdrawn: false,
      });
    }
  }
  for (const cluster of clusters)
    cluster.pending = cluster.diagnostics.toSorted((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
  return clusters;
}

/** The edits of as many diagnostics as keep out of each other's way, earlier diagnostics first. The others are found again. */
function compatibleEdits({ pending, applied }: Cluster): TextEdit[] {
  const reserved: Span[] = [];
  const edits: TextEdit[] = [];
  for (const diagnostic of pending) {
    const span = reservedSpanOf(diagnostic);
    const place = firstIndex(reserved, ({ end }) => end >= span.start);
    if ((reserved[place]?.start ?? Infinity) <= span.end) continue;
    reserved.splice(place, 0, span);
    append(applied, diagnostic.rule, diagnostic);
    edits.push(...(diagnostic.edits ?? []));
  }
  return inOrder(edits);
}

function applyRound(file: SourceFile, clusters: readonly Cluster[]): SourceFile {
  const all: TextEdit[][] = [];
  let shift = 0;
  for (const cluster of clusters) {
    const edits = compatibleEdits(cluster);
    const shiftBefore = shift;
    const shifts: number[] = [];
    const written = edits.map(({ start, end, text }) => {
      const span = { start: start + shift, end: start + shift + text.length };
      shifts.push((shift += text.length - (end - start)));
      return span;
    });
    const moved = (offset: number): number =>
      offset + (shifts[firstIndex(edits, ({ end }) => end > offset) - 1] ?? shiftBefore);
    const earlier = cluster.written.map(({ start, end }) => ({ start: moved(start), end: moved(end) }));
    cluster.written = cluster.kind === 'repair' ? inOrder([...earlier, ...written]) : [];
    cluster.start += shiftBefore;
    cluster.end += shift;
    cluster.pending = [];
    all.push(edits);
  }
  return new SourceFile(file.path, applyEdits(file.text, all.flat()), { armChoice: file.armChoice, original: file });
}

function thoseThatParse(file: SourceFile, clusters: readonly Cluster[]): Set<Cluster> {
  for (const cluster of clusters) file.parseBodiesIn(cluster);
  const errors = syntaxErrorsIn(file);
  return new Set(clusters.filter((cluster) => !file.timedOut && overlapping(errors, cluster).length === 0));
}

/** Lets a diagnostic on already fixed code join its cluster, which may grow downwards as long as it meets no other. */
function admit(
  diagnostic: Diagnostic,
  file: SourceFile,
  clusters: readonly Cluster[],
  earnsComment: (rewrite: Diagnostic) => boolean,
): void {
  const index = firstIndex(clusters, ({ end }) => end >= diagnostic.node.start);
  const cluster = clusters[index];
  if (!cluster || cluster.isWithdrawn) return;
  // A rewrite whose result earns a bug comment is no improvement.
  if (diagnostic.rule.kind === 'bug' && cluster.kind === 'rewrite') {
    cluster.isWithdrawn = true;
    cluster.pending = [];
    return;
  }
  if (!diagnostic.edits?.length || editsElsewhere(diagnostic)) return;
  // A repair carries rewrites of the code that it wrote, and no others.
  if (
    diagnostic.rule.kind === 'rewrite' &&
    cluster.kind === 'repair' &&
    !spanAt(cluster.written, diagnostic.node.start)
  )
    return;
  // A suggestion brings along no style that the team would not be asked for.
  const getsComment = cluster.diagnostics.some(({ isSlight }) => !isSlight);
  if (getsComment && isSequel(diagnostic, cluster) && !earnsComment(diagnostic)) return;

  const lines = wholeLines(file, reservedSpanOf(diagnostic));
  if (!contains(cluster, lines)) {
    if (lines.start < cluster.start || lines.end >= (clusters[index + 1]?.start ?? Infinity)) return;
    cluster.original = { start: cluster.original.start, end: cluster.original.end + lines.end - cluster.end };
    cluster.end = lines.end;
  }
  cluster.pending.push(diagnostic);
}
