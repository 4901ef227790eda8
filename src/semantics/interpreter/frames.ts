import type { Entry } from '../../syntax/creations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isKnownValueType } from '../core/types.js';
import type { Member } from '../symbols/members.js';
import { ANYTHING, escape, isTemporary, join, type Cell, type Instance, type Region, type Value } from './values.js';

/** How many calls one entry of an initializer may follow. Further ones count as unknown code. */
export const CALL_BUDGET = 400;

/** Entries, statements and expressions that are being walked, through all calls, outermost first. */
export type Trace = (Entry | SyntaxNode)[];

/** One walk through a creation and all the code that it runs. */
export interface Run {
  readonly model: SemanticModel;
  callsLeft: number;
  readonly trace: Trace;
  /** Counts what may be seen from outside: writes to lasting objects, and calls that are not followed. */
  effects: number;
  /** The variables that became unknown. A loop is repeated until this stops growing. */
  readonly widened: Set<SyntaxNode>;
  readonly statics: Map<Member['node'], Value>;
  /** When set, it collects the ways to what may throw, and constructors run at once instead of on first use. */
  throwSites?: Trace[];
}

/** One call. */
export interface Frame {
  readonly run: Run;
  readonly self: Value;
  /** By the node of the name. Lambdas and local functions share their parent's. */
  readonly locals: Map<SyntaxNode | 'value', Cell>;
  region: Region;
  /** Inside a `try` that has a `catch`, here or in a caller. */
  catches: boolean;
  /** The code being walked cannot be reached. */
  isDead: boolean;
  /** What the `return`s so far give. */
  returned: Value | undefined;
}

export function startRun(model: SemanticModel): Frame {
  const run = {
    model,
    callsLeft: CALL_BUDGET,
    trace: [],
    effects: 0,
    widened: new Set<SyntaxNode>(),
    statics: new Map(),
  };
  return { run, self: ANYTHING, locals: new Map(), region: {}, catches: false, isDead: false, returned: undefined };
}

export function frameFor(caller: Frame, self: Value, locals: Frame['locals'] = new Map()): Frame {
  return { ...caller, self, locals, isDead: false, returned: undefined };
}

/** Walks code that may or may not run. */
export function maybe<T>(frame: Frame, walk: () => T): T {
  const { region, isDead } = frame;
  frame.region = { ...region };
  const result = walk();
  // After a `return` that may have happened, the rest of the call may not run either.
  frame.region = frame.returned ? { ...region } : region;
  frame.isDead = isDead;
  return result;
}

/** The frame for code that may run any number of times, now or later. */
export function deferred(frame: Frame): Frame {
  return { ...frameFor(frame, frame.self, frame.locals), region: { deferral: {} } };
}

/** Walks code that may run any number of times, now. */
export function repeat(frame: Frame, walk: () => void): void {
  const { widened } = frame.run;
  for (let before = -1; before < widened.size;) {
    before = widened.size;
    maybe(frame, walk);
  }
}

/** Walks code that only the builds with some `#if` symbol compile. */
export function whereCompiled(frame: Frame, node: SyntaxNode, walk: () => void): void {
  if (node.file.isCompiledWith(node, node.parent)) walk();
  else maybe(frame, walk);
}

/** For code that cannot be read: it may do anything to whatever it can name. */
export function giveUp(frame: Frame): Value {
  if (frame.self.kind === 'instance') frame.self.isOpaque = true;
  for (const cell of frame.locals.values()) pin(cell);
  return escapeToUnknownCode(frame, [frame.self]);
}

/** For a call that is not followed: it may have any side effect, and may keep or change these values. */
export function escapeToUnknownCode(frame: Frame, values: readonly Value[]): Value {
  frame.run.effects++;
  values.forEach(escape);
  return ANYTHING;
}

/** Notes that the code being walked may throw. */
export function noteThrowSite(frame: Frame): void {
  if (!frame.catches && !frame.region.deferral && !frame.isDead) frame.run.throwSites?.push([...frame.run.trace]);
}

export function newCell(value: Value, declaration: SyntaxNode, region: Region, owner?: Instance): Cell {
  const cell = { value, declaration, region, owner };
  hold(cell, value);
  return cell;
}

function hold({ owner, isExposed }: Cell, value: Value): void {
  if (value.kind !== 'instance') return;
  // Two copies of a struct would be taken for one object.
  const isCopy = value.isHeld && isKnownValueType(value.type);
  if (isCopy || isExposed || owner?.isEscaped) escape(value);
  value.isHeld = true;
  if (owner && owner !== value) value.referrers.add(owner);
}

function pin(cell: Cell): void {
  escape(cell.value);
  cell.value = ANYTHING;
  cell.isPinned = true;
}

export function readCell(frame: Frame, cell: Cell): Value {
  if (frame.region.deferral === cell.region.deferral) return cell.value;
  cell.isExposed = true;
  escape(cell.value);
  return ANYTHING;
}

export function writeCell(frame: Frame, cell: Cell, value: Value): void {
  const before = cell.value;
  if (cell.owner && !isTemporary(cell.owner)) frame.run.effects++;
  if (frame.region.deferral !== cell.region.deferral) pin(cell);
  if (cell.isPinned) return escape(value);
  hold(cell, value);
  cell.value = frame.region === cell.region ? value : join(before, value);
  if (cell.value !== before && cell.value.kind === 'unknown') frame.run.widened.add(cell.declaration);
}
