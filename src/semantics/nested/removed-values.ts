import { asCreation, type Creation } from '../../syntax/creations.js';
import { initialValueOf, isPrivate } from '../../syntax/declarations.js';
import type { ChangedRun, FileChange } from '../../syntax/file-change.js';
import { identifiersNamed } from '../../syntax/name-uses.js';
import { declaredName } from '../../syntax/names.js';
import { MEMBER_DECLARATIONS, TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import { overlapping, overlaps, type Span } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { classChainOf } from '../symbols/hierarchy.js';
import { enclosingTypes, isPositionalProperty, isStatic, ownMembers, type Member } from '../symbols/members.js';
import { nestedInitializersOf, type NestedInitializer } from './nested-initializers.js';
import type { NullTarget } from './null-targets.js';
import { creationsNestingInto, scanForNestedNames } from './uses-in-repository.js';

/** A member that a change leaves null, with the untouched nested braces that relied on its value. */
export interface RemovedValue {
  /** The code at the changed line. */
  readonly node: SyntaxNode;
  readonly span: Span;
  readonly uses: readonly [NullTarget, ...NullTarget[]];
  /** The expression that gave the member its value, in the file as it was. */
  readonly oldValue: SyntaxNode | undefined;
}

/** An assignment of something that is no literal, a lazy getter, or a call. */
const MAY_GIVE_VALUE = /=(?![=>])\s*(?!null\b|default\b|true\b|false\b|[\d"'\s-])|\(/;

/** Of the nested braces that `throwingIn` finds anywhere in the repository, those that had an object before the change. */
export function removedValuesIn(
  model: SemanticModel,
  change: FileChange,
  throwingIn: (creation: Creation) => readonly NullTarget[],
): RemovedValue[] {
  const suspects = change.runs.filter((run) => mayRemoveValue(change, run));
  const names = new Set(
    suspects.flatMap((run) => [...membersAtRisk(change, run, model), ...innerMembersSetBy(change, run)]),
  );
  if (names.size === 0) return [];

  let earlier: SemanticModel | undefined;
  const byOrigin = new Map<SyntaxNode, RemovedValue & { uses: NullTarget[] }>();
  for (const creation of creationsNestingInto(model, names)) {
    for (const nested of throwingIn(creation)) {
      const was = heldBefore(change, (earlier ??= model.withFile(change.before())), creation, nested);
      if (!was || was.kind === 'null') continue;
      const { origin } = nested.holds;
      const oldValue = was.kind === 'object' && was.origin.file === change.before() ? was.origin : undefined;
      const run = runBehind(change, suspects, oldValue, nested);
      const known = byOrigin.get(origin);
      if (known) known.uses.push(nested);
      else if (run) byOrigin.set(origin, { ...placeOf(change, run, origin), oldValue, uses: [nested] });
    }
  }
  return [...byOrigin.values()];
}

/** A prefilter: whether the run removes code that a constructor, an initial value or a getter may have run. */
function mayRemoveValue(change: FileChange, { before: span }: ChangedRun): boolean {
  if (span.start === span.end) return false;
  const before = change.before();
  if (!MAY_GIVE_VALUE.test(before.code.slice(span.start, span.end))) return false;
  return membersIn(before.root, span).some(
    (member) => member.type !== 'method_declaration' || isCalledByConstructor(member),
  );
}

/** The members that overlap a span. No method body is parsed. */
function membersIn(node: SyntaxNode, span: Span): SyntaxNode[] {
  if (MEMBER_DECLARATIONS.has(node.type)) return [node];
  const isContainer =
    !node.parent ||
    TYPE_DECLARATIONS.has(node.type) ||
    node.type === 'namespace_declaration' ||
    node.type === 'declaration_list';
  return isContainer ? overlapping(node.children, span).flatMap((child) => membersIn(child, span)) : [];
}

function isCalledByConstructor(method: SyntaxNode): boolean {
  const constructors = method.parent?.childrenOfType('constructor_declaration') ?? [];
  const isCalledElsewhere = method.hasModifier('override', 'partial');
  return (
    isCalledElsewhere ||
    constructors.some((constructor) => identifiersNamed(constructor, declaredName(method)).length > 0)
  );
}

/** The names that nested braces could use on the changed type, and that have no initial value now. */
function membersAtRisk({ after }: FileChange, run: ChangedRun, model: SemanticModel): string[] {
  const nestedHere = scanForNestedNames(after.text);
  const mayBeNull = (member: Member): boolean => {
    const isData = (member.kind === 'field' || member.kind === 'property') && !isStatic(member);
    // `int`, `string?` and the like take no nested braces.
    const written = member.typeNode?.type === 'nullable_type' ? member.typeNode.field('type') : member.typeNode;
    if (!isData || written?.type === 'predefined_type') return false;

    const isReachable =
      !isPrivate(member.declaration) || isPositionalProperty(member) || nestedHere.includes(member.name);
    return isReachable && !asCreation(initialValueOf(member.node));
  };
  // The members are in the outline, and so is the declaration that holds the run.
  const isAround = (node: SyntaxNode): boolean => node.start <= run.after.end && run.after.start < node.end;
  const lists = [...after.root.walk((node) => isAround(node) && !MEMBER_DECLARATIONS.has(node.type))].filter(
    (node) => node.type === 'declaration_list' && isAround(node),
  );
  const types = lists.flatMap((list) => enclosingTypes(model, list)[0] ?? []);
  const members = types.flatMap((type) => classChainOf(model, type).known).flatMap((type) => ownMembers(model, type));
  return members.filter((member) => member.owner.symbol.hasSource && mayBeNull(member)).map(({ name }) => name);
}

/** A prefilter: the members of other objects that the removed code may have given a new value. */
function innerMembersSetBy(change: FileChange, { before }: ChangedRun): string[] {
  const removed = change.before().code.slice(before.start, before.end);
  return [...removed.matchAll(/(?:[{,]|(?<!\bthis)\.)\s*(\w+)\s*=\s*(?:new\b|\[)/g)].map(([, name = '']) => name);
}

/** What the same braces were run on before the change. Undefined where the change wrote them. */
function heldBefore(
  change: FileChange,
  earlier: SemanticModel,
  creation: Creation,
  nested: NullTarget,
): NestedInitializer['holds'] | undefined {
  const { node } = creation;
  let old: Creation | undefined = creation;
  let shift = 0;
  if (node.file.path === change.after.path) {
    if (change.runs.some((run) => run.after.start < node.end && node.start < run.after.end)) return undefined;
    const previous = change.runs.findLast((run) => run.after.end <= node.start);
    shift = previous ? previous.before.end - previous.after.end : 0;
    old = asCreation(change.before().root.nodeAt(node.start + shift));
  }
  const same =
    old && nestedInitializersOf(earlier, old).find(({ entry }) => entry.node.start === nested.entry.node.start + shift);
  return same?.member && same.holds;
}

/** The run that took the value away: the one that held it, else the one at the declaration, else one that names the member. */
function runBehind(
  change: FileChange,
  suspects: readonly ChangedRun[],
  oldValue: SyntaxNode | undefined,
  { holds: { origin, storage }, member }: NullTarget,
): ChangedRun | undefined {
  const name = (storage ?? member)?.name ?? '';
  return (
    suspects.find((run) => origin.file.path === change.after.path && overlaps(run.after, origin)) ??
    suspects.find((run) => oldValue && overlaps(run.before, oldValue)) ??
    suspects.find((run) => identifiersNamed(change.before().root, name, run.before).length > 0) ??
    suspects[0]
  );
}

function placeOf({ after }: FileChange, run: ChangedRun, origin: SyntaxNode): Pick<RemovedValue, 'node' | 'span'> {
  const isAtDeclaration = origin.file.path === after.path && overlaps(run.after, origin);
  const line = after.lines.lineAt(isAtDeclaration ? Math.max(origin.start, run.after.start) : run.after.start);
  const start = after.lines.startOf(line) + after.lines.indentAt(after.lines.startOf(line)).length;
  const node = origin.file.path === after.path ? origin : after.root.nodeAt(start);
  return { node, span: { start, end: after.lines.endOf(line) } };
}
