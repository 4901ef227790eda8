import { creationsIn } from '../syntax/creations.js';
import { applyEdits, extentOf, inOrder, type TextEdit } from '../syntax/edits.js';
import { syntaxErrorsIn } from '../syntax/problems.js';
import { SourceFile } from '../syntax/source-file.js';
import { contains, covering, firstIndex, overlapping, spanAt, type Span } from '../syntax/spans.js';
import type { Fix } from './analysis.js';
import { fixFromEdits, lineFix, wholeLines } from './line-fix.js';
import type { Hit, RuleRunner } from './rule-runner.js';

/** Each round mends one level of nesting. */
const MAX_ROUNDS = 12;

/** Lines that become one suggestion. `start` and `end` follow them through the rounds. */
interface Cluster extends Span {
  start: number;
  end: number;
  original: Span;
  readonly kind: Fix['kind'];
  readonly hits: Hit[];
  /** What the next round may apply. */
  pending: Hit[];
  /** The text that fixes have written so far. */
  written: Span[];
  isWithdrawn: boolean;
}

/**
 * Gives hits that share lines one fix in final form: it applies their edits, runs the rules on the result, and repeats.
 * Every step is a rule's own checked fix, and clusters share no line, so any subset of the fixes is as safe as all.
 * No rewrite among the hits may share a line with a repair.
 */
export function composeFixes(file: SourceFile, hits: readonly Hit[], runner: RuleRunner): Map<Hit, Fix | undefined> {
  const fixable = hits.filter(({ edits }) => edits?.length);
  const fixes = new Map<Hit, Fix | undefined>();
  // Uses in several files must agree on a declaration's repair, so it is taken as it stands.
  for (const hit of fixable.filter(editsElsewhere))
    fixes.set(hit, fixFromEdits('repair', hit.editedFile ?? file, hit.edits ?? []));

  const clusters = clustersOf(
    file,
    fixable.filter((hit) => !editsElsewhere(hit)),
  );
  let current = file;
  for (let round = 0; round < MAX_ROUNDS && clusters.some(({ pending }) => pending.length > 0); round++) {
    const changed = clusters.filter(({ pending }) => pending.length > 0);
    const wasSound = thoseThatParse(current, changed);
    current = applyRound(current, clusters);
    const creations = creationsIn(current, changed);
    const isSound = thoseThatParse(current, changed);
    for (const cluster of changed) cluster.isWithdrawn = wasSound.has(cluster) && !isSound.has(cluster);
    for (const hit of runner.check(creations)) admit(hit, current, clusters);
  }

  for (const cluster of clusters) {
    const fix = cluster.isWithdrawn ? undefined : lineFix(cluster.kind, file, cluster.original, current.slice(cluster));
    for (const hit of cluster.hits) fixes.set(hit, fix);
  }
  return fixes;
}

function editsElsewhere(hit: Hit): boolean {
  return hit.editedFile !== undefined;
}

/** The text that a hit's fix needs to itself. A repair takes its whole finding, where further repairs may wait. */
export function claimOf(hit: Hit): Span {
  const ownsFinding = hit.rule.kind === 'bug';
  return extentOf([...(hit.edits ?? []), ...(hit.reliesOn ? [hit.reliesOn] : []), ...(ownsFinding ? [hit.span] : [])]);
}

function clustersOf(file: SourceFile, hits: readonly Hit[]): Cluster[] {
  const rank = new Map(hits.map((hit, index) => [hit, index]));
  const clusters: Cluster[] = [];
  for (const { hit, start, end } of inOrder(hits.map((hit) => ({ hit, ...wholeLines(file, claimOf(hit)) })))) {
    const last = clusters.at(-1);
    if (last && start <= last.end) {
      last.original = covering(last, { start, end });
      last.end = last.original.end;
      last.hits.push(hit);
    } else {
      const kind = hit.rule.kind === 'bug' ? 'repair' : 'rewrite';
      clusters.push({
        start,
        end,
        original: { start, end },
        kind,
        hits: [hit],
        pending: [],
        written: [],
        isWithdrawn: false,
      });
    }
  }
  for (const cluster of clusters)
    cluster.pending = cluster.hits.toSorted((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
  return clusters;
}

/** The edits of as many hits as keep out of each other's way, earlier hits first. The others are found again. */
function compatibleEdits(hits: readonly Hit[]): TextEdit[] {
  const claims: Span[] = [];
  const edits: TextEdit[] = [];
  for (const hit of hits) {
    const claim = claimOf(hit);
    const place = firstIndex(claims, ({ end }) => end >= claim.start);
    if ((claims[place]?.start ?? Infinity) <= claim.end) continue;
    claims.splice(place, 0, claim);
    edits.push(...(hit.edits ?? []));
  }
  return inOrder(edits);
}

function applyRound(file: SourceFile, clusters: readonly Cluster[]): SourceFile {
  const all: TextEdit[][] = [];
  let shift = 0;
  for (const cluster of clusters) {
    const edits = compatibleEdits(cluster.pending);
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

/** Lets a hit on already fixed code join its cluster, which may grow downwards as long as it meets no other. */
function admit(hit: Hit, file: SourceFile, clusters: readonly Cluster[]): void {
  const index = firstIndex(clusters, ({ end }) => end >= hit.node.start);
  const cluster = clusters[index];
  if (!cluster || cluster.isWithdrawn) return;
  // A rewrite whose result earns a bug comment is no improvement.
  if (hit.rule.kind === 'bug' && cluster.kind === 'rewrite') {
    cluster.isWithdrawn = true;
    cluster.pending = [];
    return;
  }
  if (!hit.edits?.length || editsElsewhere(hit)) return;
  // A repair carries rewrites of the code that it wrote, and no others.
  if (hit.rule.kind === 'rewrite' && cluster.kind === 'repair' && !spanAt(cluster.written, hit.node.start)) return;

  const lines = wholeLines(file, claimOf(hit));
  if (!contains(cluster, lines)) {
    if (lines.start < cluster.start || lines.end >= (clusters[index + 1]?.start ?? Infinity)) return;
    cluster.original = { start: cluster.original.start, end: cluster.original.end + lines.end - cluster.end };
    cluster.end = lines.end;
  }
  cluster.pending.push(hit);
}
