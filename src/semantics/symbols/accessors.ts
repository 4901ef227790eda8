import { creationHolding } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import type { SemanticModel } from '../core/model.js';
import { classChainOf } from './hierarchy.js';
import { accessorOf, isAccessible, isPositionalProperty, ownMembers, type Member } from './members.js';

/** A `get` accessor, or the `=> …` that stands for one. */
export function getterOf(member: Member): SyntaxNode | undefined {
  return accessorOf(member, 'get') ?? member.declaration.childOfType('arrow_expression_clause');
}

export function setterOf(member: Member): SyntaxNode | undefined {
  return accessorOf(member, 'set') ?? accessorOf(member, 'init');
}

function returnsByReference(member: Member): boolean {
  return member.typeNode?.type === 'ref_type';
}

/** The member and those that it overrides, nearest first. An override inherits the accessors that it leaves out. */
export function withOverridden(model: SemanticModel, member: Member): Member[] {
  const count = parametersOf(member.declaration).length;
  const line = [member];
  for (const base of classChainOf(model, member.owner).known.slice(1)) {
    if (!line.at(-1)?.declaration.hasModifier('override')) break;
    line.push(
      ...ownMembers(model, base, member.name).filter((found) => parametersOf(found.declaration).length === count),
    );
  }
  return line;
}

/** Whether an entry of an initializer may assign the member. Only the braces right after a `new` may use `init`. */
export function isAssignableBy(model: SemanticModel, member: Member, entry: SyntaxNode): Answer {
  const { declaration } = member;
  if (member.kind === 'field') return declaration.hasModifier('readonly') ? 'no' : 'yes';
  if ((member.kind !== 'property' && member.kind !== 'indexer') || returnsByReference(member)) return 'unknown';
  const mayInitialize = !!creationHolding(entry);
  if (isPositionalProperty(member)) {
    const isMutable =
      member.owner.symbol.kind === 'struct' && !member.owner.symbol.parts.some((part) => part.hasModifier('readonly'));
    return mayInitialize || isMutable ? 'yes' : 'no';
  }

  const line = withOverridden(model, member);
  const declarer = line.find(setterOf);
  const setter = declarer && setterOf(declarer);
  if (!setter) return line.at(-1)?.declaration.hasModifier('override') ? 'unknown' : 'no';
  return setter.token('init') && !mayInitialize ? 'no' : isAccessible(model, declarer, entry, setter);
}
