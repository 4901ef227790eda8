/** Bugs that a change brings about in code that it does not touch. The ordinary rules run on both of its sides. */
import type { SemanticModel } from '../semantics/index.js';
import { declarationsIn, typesAt } from '../syntax/declarations.js';
import { applyEdits, offsetAfter, replace, type TextEdit } from '../syntax/edits.js';
import type { ChangedRun, FileChange } from '../syntax/file-change.js';
import { identifiersNamed } from '../syntax/name-uses.js';
import { overlaps, type Span } from '../syntax/spans.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { groupBy } from '../util/group-by.js';
import { quote } from '../util/markdown.js';
import { changesCode, creationsAffectedBy } from './affected.js';
import { causedBy } from './changes.js';
import type { Diagnostic, RuleRunner } from './rule-runner.js';
import type { WholeChange } from './whole-change.js';

const MAX_RUNS_TRIED = 12;
const MAX_NAMED_USES = 10;

export interface Surroundings {
  readonly whole: WholeChange;
  readonly runner: RuleRunner;
}

/** `nearby` are the diagnostics already found in the changed file. Each result stands on the changed line behind it. */
export function bugsCausedBy(change: FileChange, nearby: readonly Diagnostic[], around: Surroundings): Diagnostic[] {
  const { whole, runner } = around;
  const elsewhere = runner.checkForBugs(creationsAffectedBy(change, whole.head, whole.base));
  const bugs = [...nearby.filter(({ rule }) => rule.kind === 'bug'), ...elsewhere];
  const byPlace = new Map(bugs.map((bug) => [`${bug.rule.id} ${bug.node.start} ${bug.node.file.path}`, bug]));
  const caused = [...byPlace.values()].flatMap((bug) => {
    const undo = whole.editsThatUndo(bug.node.file.path);
    // The review of its own file reports a bug on a changed line.
    if (causedBy(undo)(bug) || isThereIn(whole.base(), bug, undo, runner)) return [];
    const run = runBehind(bug, change, around);
    return run && (!bug.isHarmless || writesOrigin(run, bug, change)) ? [{ bug, run }] : [];
  });
  const groups = groupBy(caused, ({ bug, run }) => [bug.rule.id, run.after.start, bug.whenCaused?.subject].join());
  return [...groups.values()].flatMap(([first, ...others]) => {
    const uses = first ? [first.bug, ...others.map(({ bug }) => bug)] : [];
    // A deleted file has no line to stand on.
    if (!first || change.after.text === '')
      return uses.map((bug) => ({ ...bug, edits: undefined, editedFile: undefined }));
    const placed = atCause(first.bug, uses, first.run, change);
    return runner.allows(placed) ? [placed] : [];
  });
}

/** Whether the same entry has the same bug in a model whose text of its file is the head's after these edits. */
function isThereIn(model: SemanticModel, bug: Diagnostic, edits: readonly TextEdit[], runner: RuleRunner): boolean {
  const { start, file } = bug.node;
  const version = model.files.parsed(file.path);
  return !!version && runner.reportsAt(version, offsetAfter(edits, start), bug.rule, model);
}

/** Whether the run holds the bug's first evidence, such as the earlier of two keys. */
function writesOrigin(run: ChangedRun, { evidence }: Diagnostic, { after }: FileChange): boolean {
  const origin = evidence?.[0]?.node;
  return origin?.file.path === after.path && overlaps(run.after, origin);
}

/** The run without which the bug would not be there. Runs that touch its evidence are tried first. */
function runBehind(bug: Diagnostic, change: FileChange, { whole, runner }: Surroundings): ChangedRun | undefined {
  const { path, text } = change.after;
  const isCuredByUndoing = (runs: readonly ChangedRun[]): boolean => {
    const undo = runs.map(({ before, after }) => replace(after, change.before().slice(before)));
    const model = whole.head.withTexts(new Map([[path, applyEdits(text, undo)]]));
    return !isThereIn(model, bug, bug.node.file.path === path ? undo : [], runner);
  };
  const runs = change.runs.filter((run) => changesCode(change, run));
  const atOrigin = runs.filter((run) => writesOrigin(run, bug, change));
  const ordered = [...new Set([...atOrigin, ...runs])];
  const cause = ordered.slice(0, MAX_RUNS_TRIED).find((run) => isCuredByUndoing([run]));
  if (cause ?? atOrigin[0]) return cause ?? atOrigin[0];
  return isCuredByUndoing(change.runs) ? ordered[0] : undefined;
}

function atCause(first: Diagnostic, uses: readonly Diagnostic[], run: ChangedRun, change: FileChange): Diagnostic {
  const { after } = change;
  const { whenCaused } = first;
  const origin = first.evidence?.[0]?.node;
  const isHere = origin?.file.path === after.path;
  const lineAt = (offset: number): Span => {
    const line = after.lines.lineAt(offset);
    return { start: after.lines.startOf(line) + after.lines.indentAt(offset).length, end: after.lines.endOf(line) };
  };
  const isAtOrigin = isHere && writesOrigin(run, first, change);
  const fullSpan = lineAt(isAtOrigin ? Math.max(origin.start, run.after.start) : run.after.start);
  const span = isAtOrigin ? fullSpan : lineAt(culpritIn(run, first, change) ?? run.after.start);
  const evidence = uses
    .slice(0, MAX_NAMED_USES)
    .map(({ node }) => ({ label: `${quote(node.text)} is affected`, node }));
  const message =
    uses.length === 1
      ? `This change affects code that it does not touch. ${first.message}`
      : `This change affects ${uses.length} places that it does not touch. In the first: ${first.message}`;
  return {
    ...first,
    node: isHere ? origin : after.root.nodeAt(fullSpan.start),
    span,
    fullSpan,
    message: whenCaused?.message(uses.length) ?? message,
    evidence,
    isCause: true,
    edits: undefined,
    editedFile: undefined,
    ...whenCaused?.repair(change.before()),
  };
}

/** Where, of several members that a run adds, the one starts that the bug names, or else a constructor. */
function culpritIn({ after: span }: ChangedRun, { node }: Diagnostic, { after }: FileChange): number | undefined {
  const members = typesAt(after.root, span)
    .flatMap(declarationsIn)
    .filter((member) => overlaps(member, span));
  const isNamed = (member: SyntaxNode): boolean =>
    [...member.walk(({ type }) => type !== 'block')].some(
      (each) => each.role === 'name' && identifiersNamed(node, each.text).length > 0,
    );
  const culprit = members.find(isNamed) ?? members.find(({ type }) => type === 'constructor_declaration') ?? members[0];
  return culprit && Math.max(culprit.field('name')?.start ?? culprit.start, span.start);
}
