import { acceptsCount, parametersOf, type Parameter } from '../../syntax/declarations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isSameType, type NamedType, type Type } from '../core/types.js';
import { extensionsFor } from '../symbols/extensions.js';
import { baseClassOf, classChainOf, isOrInherits, supertypesOf } from '../symbols/hierarchy.js';
import {
  accessorOf,
  lookupMember,
  overloadsOf,
  ownMembers,
  typeOfMember,
  typeOfParameter,
  type Member,
} from '../symbols/members.js';
import { hasUnreadMembers } from '../symbols/type-symbols.js';
import { hasNullFlowAttribute } from './null-state.js';

/** A member as one statement uses it: a field or property by name, or a method or indexer with so many arguments. */
export interface MemberUse {
  readonly name: string;
  readonly argumentCount?: number;
  readonly at: SyntaxNode;
}

/** Whether using the member through a variable of the `declared` type runs the same code as using it on `created`. */
export function runsSameMember(model: SemanticModel, declared: Type, created: Type, use: MemberUse): boolean {
  if (declared.kind !== 'named' || created.kind !== 'named' || created.symbol.kind !== 'class') return false;
  if (!isOrInherits(model, created, declared)) return false;
  const viaDeclared = candidatesFor(model, declared, use);
  const viaCreated = candidatesFor(model, created, use);
  // Overrides come first; the last is the member that they all override.
  const original = viaCreated.at(-1);
  const hasRival = viaCreated.slice(0, -1).some(({ declaration }) => !declaration.hasModifier('override'));
  if (!original || hasRival || viaDeclared.length === 0) return false;
  const isAlike = (member: Member): boolean =>
    hasSameSignature(model, member, original) && !hasNullFlowAttribute(member.declaration);
  if (![...viaDeclared, ...viaCreated].every(isAlike)) return false;
  if (declared.symbol.kind === 'class') return viaDeclared.at(-1)?.node === original.node;
  return viaDeclared.every(({ owner }) => implementsImplicitly(model, created, original, owner));
}

function candidatesFor(
  model: SemanticModel,
  type: NamedType,
  { name, argumentCount, at }: MemberUse,
): readonly Member[] {
  const { members, isComplete } = overloadsOf(model, type, name, at);
  if (argumentCount === undefined) return lookupMember(model, type, name, at) ? members : [];
  const takesArguments = (parameters: readonly Parameter[]): boolean => acceptsCount(parameters, argumentCount);
  if (!isComplete || extensionsFor(model, type, name, at).some(({ parameters }) => takesArguments(parameters)))
    return [];
  return members.filter(({ declaration }) => takesArguments(parametersOf(declaration)));
}

/** What a method returns does not matter: a statement discards it. Default values do, so none may have any. */
function hasSameSignature(model: SemanticModel, a: Member, b: Member): boolean {
  if (a.kind !== b.kind || (a.kind !== 'method' && !isSameType(typeOfMember(model, a), typeOfMember(model, b))))
    return false;
  const [left, right] = [parametersOf(a.declaration), parametersOf(b.declaration)];
  if ([...left, ...right].some(({ isOptional, isParams, isByReference }) => isOptional || isParams || isByReference))
    return false;
  return (
    left.length === right.length &&
    left.every((parameter, index) =>
      isSameType(typeOfParameter(model, a, parameter), typeOfParameter(model, b, right[index])),
    )
  );
}

function implementsImplicitly(model: SemanticModel, created: NamedType, member: Member, contract: NamedType): boolean {
  const { known, isComplete } = classChainOf(model, created);
  const mayImplementExplicitly = (type: NamedType): boolean =>
    hasUnreadMembers(type.symbol) ||
    ownMembers(model, type, member.name).some(({ isExplicitImplementation }) => isExplicitImplementation);
  if (!isComplete || known.some(mayImplementExplicitly)) return false;
  if (member.owner.symbol.hasSource && !member.declaration.hasModifier('public')) return false;
  const setter = accessorOf(member, 'set');
  if (member.kind !== 'method' && (!setter || setter.childOfType('modifier'))) return false;

  // Where a base class has the interface already, the base's member implements it.
  const base = baseClassOf(model, member.owner);
  return base?.kind !== 'named' || (supertypesOf(model, base).isComplete && !isOrInherits(model, base, contract));
}
