import { acceptsCount, parametersOf } from '../../syntax/declarations.js';
import { asMemberAccess, type MemberAccess } from '../../syntax/expressions.js';
import { nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { bind, receiverTypeOf } from '../expressions/bindings.js';
import { callAt, hasSource } from '../expressions/calls.js';
import { extensionsFor, type Extension } from '../symbols/extensions.js';
import { isStatic } from '../symbols/members.js';
import { isNull } from './conditions.js';
import { evaluate } from './expressions.js';
import { escapeToUnknownCode, maybe, type Frame } from './frames.js';
import { callMethod, callOneOf, enter, evaluateArguments, type Arguments } from './invocations.js';
import { callLibrary, type LibraryCall } from './library-calls.js';
import { leavesToLibrary, locationOf, locationOfUnlisted } from './locations.js';
import { ANYTHING, type Value } from './values.js';

export function evaluateCall(frame: Frame, node: SyntaxNode): Value {
  const { model } = frame.run;
  const target = node.field('function') ?? node;
  if (target.type === 'conditional_access_expression') return callIfNotNull(frame, node, target);
  const callable = callableAt(model, target);
  if (callable === 'delegate')
    return escapeToUnknownCode(frame, [
      evaluate(frame, target),
      ...evaluateArguments(frame, node.field('arguments')).values,
    ]);

  const access = asMemberAccess(target);
  const { candidates, isComplete } = callAt(model, node);
  const isStaticCall = candidates.length > 0 && candidates.every(({ member }) => member && isStatic(member));
  const receiver = isStaticCall ? ANYTHING : access ? evaluate(frame, access.receiver) : frame.self;
  const args = evaluateArguments(frame, node.field('arguments'));
  const isInRepository = candidates.length > 0 && candidates.every(hasSource);
  // Overloads that are not listed are in a base class or a generated part, and lose to a nearer one that takes the arguments.
  if (isInRepository && (isComplete || callable === 'method')) {
    const isThroughBase = access?.receiver.type === 'base';
    return callOneOf(frame, candidates, args, (callee) => callMethod(frame, receiver, callee, args, isThroughBase));
  }

  const [extension, another] = access && candidates.length === 0 ? extensionsAt(model, access, args) : [];
  if (extension && !another && isComplete)
    return callExtension(frame, extension.declaration, [receiver, ...args.values], args);
  if (extension) return escapeToUnknownCode(frame, [receiver, ...args.values]);
  return callExternal(frame, { node, access, name: access?.name ?? nameOf(target), receiver, args });
}

function callableAt(model: SemanticModel, target: SyntaxNode): 'method' | 'delegate' | 'unknown' {
  if (!asMemberAccess(target) && target.type !== 'identifier' && target.type !== 'generic_name') return 'delegate';
  const binding = bind(model, target.type === 'generic_name' ? (target.children[0] ?? target) : target);
  if (binding.kind === 'unknown' || binding.kind === 'type') return 'unknown';
  const isMethod =
    binding.kind === 'member'
      ? binding.member.kind === 'method'
      : binding.kind === 'local' && binding.local.kind === 'function';
  return isMethod ? 'method' : 'delegate';
}

function extensionsAt(
  model: SemanticModel,
  { receiver, name, nameNode }: MemberAccess,
  { values }: Arguments,
): Extension[] {
  if (bind(model, receiver).kind === 'type') return [];
  const extensions = extensionsFor(model, receiverTypeOf(model, receiver), name, nameNode);
  return extensions.filter(({ parameters }) => acceptsCount(parameters, values.length));
}

function callExternal(frame: Frame, call: LibraryCall): Value {
  const { access, name, receiver, args } = call;
  if (receiver.kind === 'instance' && !leavesToLibrary(frame, receiver.type, name))
    return escapeToUnknownCode(frame, [receiver, ...args.values]);
  const result = callLibrary(frame, call);
  if (result) return result;
  // Without a receiver or through `base`, it cannot be an extension method.
  locationOfUnlisted(frame, receiver, name, !access || access.receiver.type === 'base').write(ANYTHING);
  return escapeToUnknownCode(frame, args.values);
}

function callExtension(frame: Frame, declaration: SyntaxNode, values: readonly Value[], { written }: Arguments): Value {
  const parameters = parametersOf(declaration);
  const body = declaration.field('body');
  const isPlain =
    parameters[0]?.node.hasModifier('this') &&
    parameters.every(({ isParams, isByReference }) => !isParams && !isByReference) &&
    written.every(({ name }) => name === undefined);
  if (!body || !isPlain) return escapeToUnknownCode(frame, values);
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
  const receiver = receiverNode ? locationOf(frame, receiverNode).read() : ANYTHING;
  if (isNull(receiver) === 'yes') return receiver;
  return maybe(frame, () => {
    const args = evaluateArguments(frame, node.field('arguments'));
    const name = binding?.field('name')?.text ?? '';
    const isLibraryCode = receiver.kind === 'instance' && leavesToLibrary(frame, receiver.type, name);
    const result = isLibraryCode && callLibrary(frame, { node, access: undefined, name, receiver, args });
    return result || escapeToUnknownCode(frame, [receiver, ...args.values]);
  });
}
