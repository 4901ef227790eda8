import { isNeverTrue, type Directive } from './lexer.js';
import { contains, firstIndex, type Span } from './spans.js';

/** The text between one conditional directive and the next of the same `#if`. */
export interface Arm extends Span {
  readonly condition: string;
  /** All arms of the same `#if`, this one included. */
  readonly siblings: readonly Arm[];
  readonly outer: Arm | undefined;
}

interface OpenArm extends Arm {
  end: number;
  readonly siblings: Arm[];
}

const CONDITIONAL = new Set(['if', 'elif', 'else', 'endif']);

export function isConditional(directive: Directive): boolean {
  return CONDITIONAL.has(directive.name);
}

/** In order of their starts. */
export function findArms(directives: readonly Directive[], textLength: number): Arm[] {
  const arms: Arm[] = [];
  const open: OpenArm[] = [];
  for (const directive of directives.filter(isConditional)) {
    const closed = directive.name === 'if' ? undefined : open.pop();
    if (closed) closed.end = directive.start;
    if (directive.name === 'endif') continue;
    const arm: OpenArm = {
      start: directive.end,
      end: textLength,
      condition: directive.argument,
      siblings: closed?.siblings ?? [],
      outer: open.at(-1),
    };
    arm.siblings.push(arm);
    arms.push(arm);
    open.push(arm);
  }
  return arms;
}

/** The innermost arm that holds the whole span. */
export function armAround(arms: readonly Arm[], span: Span): Arm | undefined {
  let arm = arms[firstIndex(arms, ({ start }) => start > span.start) - 1];
  while (arm && !contains(arm, span)) arm = arm.outer;
  return arm;
}

/**
 * The arms that the parser must not see. Arms made of whole statements, members or elements are read one after another.
 * Of an `#if` that splits a construct, or that `mustChoose`, only the arm numbered `choice` is read.
 */
export function armsToHide(
  code: string,
  arms: readonly Arm[],
  choice: number,
  mustChoose: (first: Arm) => boolean,
): Arm[] {
  const hidden = arms.filter((arm) => isNeverTrue(arm.condition));
  for (const first of arms.filter((arm) => arm.siblings[0] === arm)) {
    const live = first.siblings.filter((arm) => !isNeverTrue(arm.condition));
    if (!mustChoose(first) && (live.length < 2 || live.every((arm) => standsAlone(code, arm, first)))) continue;
    // A lone arm is read as if no symbol were defined, and in other choices as if all were.
    const isLoneArmOff = first.siblings.length === 1 && first.condition.startsWith('!') === choice > 0;
    const kept = isLoneArmOff ? undefined : live[Math.min(choice, live.length - 1)];
    hidden.push(...live.filter((arm) => arm !== kept));
  }
  let covered = 0;
  return hidden.sort((a, b) => a.start - b.start).filter((arm) => arm.start >= covered && (covered = arm.end) > 0);
}

/** Whether an arm holds only whole statements, members or elements. */
export function standsAlone(code: string, arm: Arm, first: Arm): boolean {
  const text = code.slice(arm.start, arm.end).trim();
  if (text === '') return true;
  let before = first.start - 1;
  while (before >= 0 && code.charAt(before) <= ' ') before--;
  const followsBoundary = before < 0 || ';{},]:'.includes(code.charAt(before));
  const isBalanced =
    text.split('{').length === text.split('}').length && text.split('(').length === text.split(')').length;
  return followsBoundary && isBalanced && /[;},\]]$/.test(text) && !/^([.?:,]|else\b)/.test(text);
}
