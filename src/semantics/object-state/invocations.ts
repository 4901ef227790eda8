import {
  argumentsOf,
  asMemberAccess,
  attributeNamesOf,
  initialValueOf,
  nameOf,
  type Argument,
} from '../../syntax/nodes.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { bind, receiverTypeOf } from '../bindings.js';
import { callAt, parameterFor, type Callee } from '../calls.js';
import { acceptsCount, parametersOf, type Parameter } from '../declarations.js';
import { extensionsFor } from '../extensions.js';
import { isConditionalMember, isStatic, type Member } from '../members.js';
import { narrowOverloads } from '../overloads.js';
import { isNull, joinAll } from './conditions.js';
import { dispatch } from './dispatch.js';
import { evaluate, overwrite } from './expressions.js';
import { deferred, frameFor, giveUp, handOver, maybe, newCell, type Frame } from './frames.js';
import { callLibrary } from './library-calls.js';
import { leavesToLibrary, placeOf, placeOfUnlisted } from './places.js';
import { runBody } from './statements.js';
import { ANYTHING, escape, type Value } from './values.js';

/** The arguments of a call, with their values. */
export interface Arguments {
  readonly written: readonly Argument[];
  readonly values: readonly Value[];
}

export const NO_ARGUMENTS: Arguments = { written: [], values: [] };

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
  const runsLater = declaration.hasModifier('async') || /\byield\b/.test(body.file.code.slice(body.start, body.end));
  if (runsLater) return handOver(frame, [runBody(deferred(frame), body)]);
  if (!attributeNamesOf(declaration).includes('Conditional')) return runBody(frame, body);
  return maybe(frame, () => runBody(frame, body));
}

export function callLocalFunction(frame: Frame, declaration: SyntaxNode, bindings: Bindings = []): Value {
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
  if (!target || !body || isConditionalMember(target)) return handOver(frame, [self, ...bound.values()]);
  const values = callee.parameters.map((parameter) => bound.get(parameter) ?? ANYTHING);
  const bindings = parametersOf(target.declaration).map(
    ({ nameNode }, index) => [nameNode, values[index] ?? ANYTHING] as const,
  );
  return enter(frame, self, target.declaration, body, bindings);
}

export function evaluateCall(frame: Frame, node: SyntaxNode): Value {
  const { model } = frame.run;
  const target = node.field('function') ?? node;
  if (target.type === 'conditional_access_expression') return callIfNotNull(frame, node, target);
  const access = asMemberAccess(target);
  const isSimpleName = target.type === 'identifier' || target.type === 'generic_name';
  const binding = bind(model, target.type === 'generic_name' ? (target.children[0] ?? target) : target);
  const isMethod =
    binding.kind === 'member'
      ? binding.member.kind === 'method'
      : binding.kind === 'local' && binding.local.kind === 'function';
  const isDelegate = (!access && !isSimpleName) || (!isMethod && binding.kind !== 'unknown' && binding.kind !== 'type');
  if (isDelegate)
    return handOver(frame, [evaluate(frame, target), ...evaluateArguments(frame, node.field('arguments')).values]);

  const { candidates, isComplete } = callAt(model, node);
  const isStaticCall = candidates.length > 0 && candidates.every(({ member }) => member && isStatic(member));
  const receiver = isStaticCall ? ANYTHING : access ? evaluate(frame, access.receiver) : frame.self;
  const args = evaluateArguments(frame, node.field('arguments'));
  const own = candidates.filter(({ member }) => member?.owner.symbol.origin !== 'library');
  const name = access?.name ?? nameOf(target);
  // Overloads out of sight are in a base class or a generated part, and seldom beat one that takes the arguments.
  const isSettled = own.length === candidates.length && (isComplete || isMethod);
  if (own.length > 0 && isSettled) {
    const isThroughBase = access?.receiver.type === 'base';
    return callOneOf(frame, own, args, (callee) => callMethod(frame, receiver, callee, args, isThroughBase));
  }

  const type = access && receiverTypeOf(model, access.receiver);
  const extensions =
    access && type && candidates.length === 0 && bind(model, access.receiver).kind !== 'type'
      ? extensionsFor(model, type, name, node)
      : [];
  const [extension, another] = extensions.filter(({ parameters }) => acceptsCount(parameters, args.values.length));
  if (extension && !another && isComplete)
    return callExtension(frame, extension.declaration, [receiver, ...args.values], args);
  if (extension || (receiver.kind === 'instance' && !leavesToLibrary(frame, receiver.type, name)))
    return handOver(frame, [receiver, ...args.values]);

  const isOwnCode = !access || access.receiver.type === 'base';
  const result = callLibrary(frame, { node, access, name, receiver, args });
  if (result) return result;
  placeOfUnlisted(frame, receiver, name, isOwnCode).write(ANYTHING);
  return handOver(frame, args.values);
}

function callExtension(frame: Frame, declaration: SyntaxNode, values: readonly Value[], { written }: Arguments): Value {
  const parameters = parametersOf(declaration);
  const body = declaration.field('body');
  const isPlain =
    parameters[0]?.node.hasModifier('this') &&
    parameters.every(({ isParams, isByReference }) => !isParams && !isByReference) &&
    written.every(({ name }) => name === undefined);
  if (!body || !isPlain) return handOver(frame, values);
  return enter(
    frame,
    ANYTHING,
    declaration,
    body,
    parameters.map(({ nameNode }, index) => [nameNode, values[index] ?? ANYTHING]),
  );
}

/** `receiver?.Name(arguments)`. */
function callIfNotNull(frame: Frame, node: SyntaxNode, target: SyntaxNode): Value {
  const [receiverNode, binding] = target.children;
  const receiver = receiverNode ? placeOf(frame, receiverNode).read() : ANYTHING;
  if (isNull(receiver)) return receiver;
  return maybe(frame, () => {
    const args = evaluateArguments(frame, node.field('arguments'));
    const name = binding?.field('name')?.text ?? '';
    const isLibraryCode = receiver.kind === 'instance' && leavesToLibrary(frame, receiver.type, name);
    const result = isLibraryCode && callLibrary(frame, { node, access: undefined, name, receiver, args });
    return result || handOver(frame, [receiver, ...args.values]);
  });
}
