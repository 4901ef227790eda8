import { attributeNamesOf } from '../../syntax/attributes.js';
import { initialValueOf, parametersOf, type Parameter } from '../../syntax/declarations.js';
import { argumentsOf, type Argument } from '../../syntax/expressions.js';
import { hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { parameterFor, type Callee } from '../expressions/calls.js';
import { narrowOverloads } from '../expressions/overloads.js';
import { isConditionalMember, isStatic, type Member } from '../symbols/members.js';
import { joinAll } from './conditions.js';
import { evaluate, overwrite } from './expressions.js';
import { deferred, frameFor, giveUp, escapeToUnknownCode, maybe, newCell, type Frame } from './frames.js';
import { runBody } from './statements.js';
import { ANYTHING, escape, type Value } from './values.js';
import { dispatch } from './virtual-dispatch.js';

/** The arguments of a call, with their values. */
export interface Arguments {
  readonly written: readonly Argument[];
  readonly values: readonly Value[];
}

export function evaluateArguments(frame: Frame, list: SyntaxNode | undefined): Arguments {
  const written = argumentsOf(list);
  // The callee may write a variable that it is given by reference.
  const values = written.map(({ value, isByReference }) =>
    isByReference ? overwrite(frame, value) : evaluate(frame, value),
  );
  return { written, values };
}

/** What each parameter gets, defaults included. */
export function bindParameters(frame: Frame, callee: Callee, { written, values }: Arguments): Map<Parameter, Value> {
  const bound = new Map<Parameter, Value>();
  for (const [index, value] of values.entries()) {
    const parameter = parameterFor(callee, written, index);
    if (parameter && !parameter.isParams && !parameter.isByReference) bound.set(parameter, value);
    else escape(value);
  }
  for (const parameter of callee.parameters.filter((candidate) => !bound.has(candidate))) {
    // The compiler fills in `[CallerMemberName]` and its kind.
    const hasPlainDefault =
      parameter.isOptional && !parameter.isByReference && attributeNamesOf(parameter.node).length === 0;
    bound.set(
      parameter,
      hasPlainDefault ? evaluate(frameFor(frame, ANYTHING), initialValueOf(parameter.node)) : ANYTHING,
    );
  }
  return bound;
}

type Bindings = readonly (readonly [SyntaxNode | 'value', Value])[];

export function byName(bound: Map<Parameter, Value>): Bindings {
  return [...bound].map(([{ nameNode }, value]) => [nameNode, value]);
}

export function calleeFrame(caller: Frame, self: Value, declaration: SyntaxNode, bindings: Bindings): Frame {
  const isLocalFunction = declaration.type === 'local_function_statement';
  const frame = frameFor(caller, self, new Map(isLocalFunction ? caller.locals : []));
  for (const [name, value] of bindings)
    frame.locals.set(name, newCell(value, name === 'value' ? declaration : name, frame.region));
  return frame;
}

/** Runs the body of a method, accessor or local function. */
export function enter(
  caller: Frame,
  self: Value,
  declaration: SyntaxNode,
  body: SyntaxNode,
  bindings: Bindings,
): Value {
  const frame = calleeFrame(caller, self, declaration, bindings);
  if (caller.run.callsLeft-- <= 0) return giveUp(frame);
  const runsLater = declaration.hasModifier('async') || hasToken(body, 'yield');
  if (runsLater) return escapeToUnknownCode(frame, [runBody(deferred(frame), body)]);
  if (!attributeNamesOf(declaration).includes('Conditional')) return runBody(frame, body);
  return maybe(frame, () => runBody(frame, body));
}

function callLocalFunction(frame: Frame, declaration: SyntaxNode, bindings: Bindings): Value {
  const body = declaration.field('body');
  return body ? enter(frame, frame.self, declaration, body, bindings) : ANYTHING;
}

/** For a method that was turned into a delegate. */
export function mayCallLater(frame: Frame, receiver: Value, member: Member): void {
  const self = isStatic(member) ? ANYTHING : receiver;
  const target = dispatch(frame.run.model, self, member, 'call', false);
  const body = target?.declaration.field('body');
  if (self.kind !== 'instance') return;
  escape(target && body ? enter(deferred(frame), self, target.declaration, body, []) : self);
}

/** Runs the one overload that can be meant, or each of several as one that may be. */
export function callOneOf(
  frame: Frame,
  callees: readonly Callee[],
  args: Arguments,
  call: (callee: Callee) => Value,
): Value {
  const choices = narrowOverloads(frame.run.model, callees, args.written);
  const [only, another] = choices;
  if (only && !another) return call(only);
  return only ? joinAll(choices.map((callee) => maybe(frame, () => call(callee)))) : giveUp(frame);
}

export function callMethod(
  frame: Frame,
  receiver: Value,
  callee: Callee,
  args: Arguments,
  isThroughBase = false,
): Value {
  const { member, declaration } = callee;
  const bound = bindParameters(frame, callee, args);
  if (!member) return callLocalFunction(frame, declaration, byName(bound));
  const self = isStatic(member) ? ANYTHING : receiver;
  const target = dispatch(frame.run.model, self, member, 'call', isThroughBase);
  const body = target?.declaration.field('body');
  if (!target || !body || isConditionalMember(target)) return escapeToUnknownCode(frame, [self, ...bound.values()]);
  const values = callee.parameters.map((parameter) => bound.get(parameter) ?? ANYTHING);
  const bindings = parametersOf(target.declaration).map(
    ({ nameNode }, index) => [nameNode, values[index] ?? ANYTHING] as const,
  );
  return enter(frame, self, target.declaration, body, bindings);
}
