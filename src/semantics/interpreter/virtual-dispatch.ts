import { parametersOf } from '../../syntax/declarations.js';
import type { SemanticModel } from '../core/model.js';
import type { NamedType } from '../core/types.js';
import { getterOf, setterOf } from '../symbols/accessors.js';
import { classChainOf } from '../symbols/hierarchy.js';
import {
  isConditionalMember,
  isOverridable,
  isPositionalProperty,
  ownMembers,
  type Member,
} from '../symbols/members.js';
import { hasUnreadMembers } from '../symbols/type-symbols.js';
import type { Value } from './values.js';

export type Use = 'call' | 'get' | 'set';

function supports(member: Member, use: Use): boolean {
  if (use === 'call' || isPositionalProperty(member)) return true;
  return !!(use === 'get' ? getterOf(member) : setterOf(member));
}

/** The declaration that runs when `member` is used on this receiver. Undefined where that cannot be told. */
export function dispatch(
  model: SemanticModel,
  receiver: Value,
  member: Member,
  use: Use,
  isThroughBase: boolean,
): Member | undefined {
  if (!isOverridable(member) && supports(member, use)) return member;
  const exact = receiver.kind === 'instance' && receiver.type.kind === 'named' ? receiver.type : undefined;
  const start = isThroughBase || !isOverridable(member) ? member.owner : exact;
  if (!start) return undefined;

  const arity = parametersOf(member.declaration).length;
  const namesakesIn = (type: NamedType): Member[] =>
    ownMembers(model, type, member.name).filter(({ declaration }) => parametersOf(declaration).length === arity);
  const chain = classChainOf(model, start).known.filter(({ symbol }) => symbol.hasSource);
  const levels = chain.map(namesakesIn);
  const namesakes = levels.flat();
  // With overloads, hiding or explicit implementations about, the nearest namesake may not be the override.
  const introductions = namesakes.filter(({ declaration }) => !declaration.hasModifier('override'));
  const isOneLine =
    introductions.length <= 1 &&
    levels.every((level) => level.length <= 1) &&
    !namesakes.some((found) => found.isExplicitImplementation || isConditionalMember(found)) &&
    !chain.some(({ symbol }) => hasUnreadMembers(symbol));
  return isOneLine ? namesakes.find((found) => supports(found, use)) : undefined;
}
