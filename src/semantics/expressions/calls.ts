import { asCreation, createsObject } from '../../syntax/creations.js';
import { acceptsCount, parametersOf, typeParametersOf, type Parameter } from '../../syntax/declarations.js';
import { argumentsOf, asMemberAccess, asMethodCall, type Argument } from '../../syntax/expressions.js';
import { usesOfName } from '../../syntax/name-uses.js';
import { declaredName, isName, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { anyOf, not, type Answer } from '../../util/answer.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { asSeenFrom, commonType, substitute, UNKNOWN, type Type } from '../core/types.js';
import { extensionsFor, mayReachPackageExtension } from '../symbols/extensions.js';
import { mayHaveGeneratedRivals } from '../symbols/generated-code.js';
import { baseClassOf, classChainOf } from '../symbols/hierarchy.js';
import { namespaceScopesAt } from '../symbols/imports.js';
import { hasLocal, lookupLocal } from '../symbols/locals.js';
import { CONSTRUCTOR, enclosingTypes, overloadsOf, type Member } from '../symbols/members.js';
import { hasUnseenCode } from '../symbols/sight.js';
import { hasUnreadMembers } from '../symbols/type-symbols.js';
import { resolveType, typeArgumentsOf } from '../symbols/type-syntax.js';
import { bind, receiverTypeOf } from './bindings.js';
import { createdTypeOf, typeOf } from './expression-types.js';
import { takesArguments } from './overloads.js';

/** A method, constructor or local function that a call may run. */
export interface Callee {
  readonly declaration: SyntaxNode;
  /** Undefined for a local function. */
  readonly member: Member | undefined;
  readonly parameters: readonly Parameter[];
  /** Whether type arguments are inferred from the call's arguments. */
  readonly infersTypes: boolean;
  /** The type that syntax in its signature has in this call. What would be inferred is unknown. */
  typeOf(node: SyntaxNode | undefined): Type;
}

export interface Call {
  readonly arguments: readonly Argument[];
  /** The overloads that take this many arguments with these names. Extension methods are not among them. */
  readonly candidates: readonly Callee[];
  /** False when a package or a generated part may declare more. */
  readonly isComplete: boolean;
}

const UNKNOWN_CALL: Call = { arguments: [], candidates: [], isComplete: false };

export function calleeFor(
  model: SemanticModel,
  target: Member | SyntaxNode,
  typeArguments: readonly Type[] = [],
): Callee {
  const member = 'owner' in target ? target : undefined;
  const declaration = 'owner' in target ? target.declaration : target;
  const infersTypes = member?.kind !== 'constructor' && typeParametersOf(declaration).length > typeArguments.length;
  const typeInCall = (node: SyntaxNode | undefined): Type => {
    const own = substitute(resolveType(model, node), ({ owner, index }) =>
      owner === declaration ? (typeArguments[index] ?? UNKNOWN) : undefined,
    );
    return member ? asSeenFrom(member.owner, own) : own;
  };
  return { declaration, member, parameters: parametersOf(declaration), infersTypes, typeOf: typeInCall };
}

/** Whether the repository declares it. */
export function hasSource({ member }: Callee): boolean {
  return !member || member.owner.symbol.hasSource;
}

export function returnTypeNodeOf({ declaration }: Callee): SyntaxNode | undefined {
  return declaration.field('returns') ?? declaration.field('type');
}

/** What the call returns. Of inferred types, it knows only a `T` that the arguments give directly, as in `T Pick<T>(T x)`. */
export function resultOf(model: SemanticModel, callee: Callee, args: readonly Argument[]): Type {
  const returned = returnTypeNodeOf(callee);
  const isInferred =
    callee.infersTypes &&
    typeParametersOf(callee.declaration).some((parameter) => isName(returned, declaredName(parameter)));
  if (!returned || !isInferred) return callee.typeOf(returned);

  const sources = args.flatMap(({ value }, index) => {
    const { typeNode, isParams } = parameterFor(callee, args, index) ?? {};
    if (typeNode && usesOfName(typeNode.parent ?? typeNode, returned.text, typeNode).length === 0) return [];
    return [typeNode?.text === returned.text && !isParams ? typeOf(model, value) : UNKNOWN];
  });
  return commonType(sources);
}

/** An extension method takes over where the arguments do not fit the instance methods. */
export function mayCallExtension(model: SemanticModel, invocation: SyntaxNode): boolean {
  const call = asMethodCall(invocation);
  if (!call || call.arguments.length === 0 || bind(model, call.receiver).kind === 'type') return false;
  const receiver = typeOf(model, call.receiver);
  if (extensionsFor(model, receiver, call.name, invocation).length > 0) return true;
  const { candidates } = callAt(model, invocation);
  return mayGoToPackage(model, receiver, { ...call, candidates }, invocation) !== 'no';
}

/** Whether a call runs an extension method of a package instead of one of these instance methods. */
export function mayGoToPackage(
  model: SemanticModel,
  receiver: Type,
  { name, arguments: args, candidates }: Omit<Call, 'isComplete'> & { readonly name: string },
  at: SyntaxNode,
): Answer {
  const isInScope = mayReachPackageExtension(model, receiver, { name, count: args.length }, at);
  if (!isInScope && !hasUnseenCode(model, at)) return 'no';
  const fit = anyOf(candidates.map((callee) => takesArguments(model, callee, args)));
  // Packages put an `Add` in the framework's own namespaces. Any other name needs an import, or arguments that do not fit.
  return isInScope || name === 'Add' || (fit === 'no' && candidates.length > 0) ? not(fit) : 'no';
}

/** A value of an element, as `Add` gets it. */
export function asArgument(value: SyntaxNode): Argument {
  return { node: value, value, name: undefined, isByReference: false };
}

/** The parameter that an argument is passed to. */
export function parameterFor(callee: Callee, args: readonly Argument[], index: number): Parameter | undefined {
  const name = args[index]?.name;
  if (name !== undefined) return callee.parameters.find((parameter) => parameter.name === name);
  return callee.parameters[index] ?? callee.parameters.find(({ isParams }) => isParams);
}

/** What an invocation, an object creation, or a `this(…)` or `base(…)` may call. */
export const callAt = memoized(UNKNOWN_CALL, (model, node: SyntaxNode): Call => {
  const args = argumentsOf(node.childOfType('argument_list'));
  const { callees, isComplete } = calleesOf(model, node);
  const fits = (callee: Callee): boolean =>
    acceptsCount(callee.parameters, args.length) && args.every((_, index) => parameterFor(callee, args, index));
  return { arguments: args, candidates: callees.filter(fits), isComplete };
});

/** Every method of the repository that a call may run, those of `using static` and extensions included. */
export function methodsInReach(model: SemanticModel, invocation: SyntaxNode): SyntaxNode[] {
  const own = callAt(model, invocation).candidates.map(({ declaration }) => declaration);
  const target = invocation.field('function');
  const access = asMemberAccess(target);
  if (access) {
    const extensions = extensionsFor(model, typeOf(model, access.receiver), access.name, invocation);
    return [...own, ...extensions.map(({ declaration }) => declaration)];
  }
  if (!target || own.length > 0) return own;
  const imports = namespaceScopesAt(model, invocation).flatMap((scope) =>
    scope.imports.filter(({ kind }) => kind === 'static'),
  );
  return imports
    .flatMap((imported) => overloadsOf(model, resolveType(model, imported.target), nameOf(target), invocation).members)
    .map(({ declaration }) => declaration);
}

interface Callees {
  readonly callees: readonly Callee[];
  readonly isComplete: boolean;
}

const NO_CALLEES: Callees = { callees: [], isComplete: false };

function calleesOf(model: SemanticModel, node: SyntaxNode): Callees {
  const creation = asCreation(node);
  if (creation && createsObject(creation)) return named(model, createdTypeOf(model, creation), CONSTRUCTOR, node);
  if (
    node.type === 'constructor_initializer' ||
    node.type === 'primary_constructor_base_type' ||
    node.type === 'base_list'
  ) {
    const [self] = enclosingTypes(model, node);
    const type = self && (node.childOfType('this') ? self : baseClassOf(model, self));
    return type ? named(model, type, CONSTRUCTOR, node) : NO_CALLEES;
  }

  const target = node.type === 'invocation_expression' && node.field('function');
  if (!target) return NO_CALLEES;
  const access = asMemberAccess(target);
  if (access) return named(model, receiverTypeOf(model, access.receiver), access.name, access.nameNode);
  return target.type === 'identifier' || target.type === 'generic_name' ? inScope(model, target) : NO_CALLEES;
}

function named(model: SemanticModel, type: Type, name: string, at: SyntaxNode): Callees {
  const { members, isComplete } = overloadsOf(model, type, name, at);
  if (members.some(({ kind }) => kind !== 'method' && kind !== 'constructor')) return NO_CALLEES;
  const typeArguments = at.type === 'generic_name' ? typeArgumentsOf(model, at) : [];
  const hasArity = ({ declaration }: Member): boolean =>
    typeArguments.length === 0 || typeParametersOf(declaration).length === typeArguments.length;
  const callees = members.filter(hasArity).map((member) => calleeFor(model, member, typeArguments));
  return { callees, isComplete: isComplete || (name !== CONSTRUCTOR && isOnlyPartial(model, type, members)) };
}

/** Whether the overloads are all there, although the type is `partial`: nothing suggests a generated part. */
function isOnlyPartial(model: SemanticModel, type: Type, methods: readonly Member[]): boolean {
  if (type.kind !== 'named' || type.symbol.kind === 'interface' || methods.length === 0) return false;
  const { known, isComplete } = classChainOf(model, type);
  const isRead = known.every(
    (link) => !link.symbol.isAbridged && !hasUnreadMembers(link.symbol) && !mayHaveGeneratedRivals(model, link),
  );
  return isComplete && isRead && methods.every(({ declaration }) => !declaration.file.variesIn(declaration));
}

function inScope(model: SemanticModel, name: SyntaxNode): Callees {
  const local = lookupLocal(nameOf(name), name);
  if (local?.kind === 'function')
    return { callees: [calleeFor(model, local.declaration, typeArgumentsOf(model, name))], isComplete: true };
  if (hasLocal(nameOf(name), name) !== 'no') return NO_CALLEES;
  for (const type of enclosingTypes(model, name)) {
    const found = named(model, type ?? UNKNOWN, nameOf(name), name);
    if (found.callees.length > 0 || !found.isComplete) return found;
  }
  return NO_CALLEES;
}
