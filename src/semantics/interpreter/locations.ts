import { argumentsOf, asMemberAccess, unwrap } from '../../syntax/expressions.js';
import { nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Type } from '../core/types.js';
import { bind, type Binding } from '../expressions/bindings.js';
import { constantOf } from '../expressions/constants.js';
import { typeOf } from '../expressions/expression-types.js';
import { classChainOf } from '../symbols/hierarchy.js';
import { hasLocal } from '../symbols/locals.js';
import {
  enclosingTypes,
  INDEXER,
  isStatic,
  membersDeclaredBy,
  overloadsOf,
  ownMembers,
  type Member,
} from '../symbols/members.js';
import { hasUnreadMembers, isPartial } from '../symbols/type-symbols.js';
import { libraryStaticOf, slotOf, useLibraryMember } from './collections.js';
import { isNull } from './conditions.js';
import { evaluate } from './expressions.js';
import { giveUp, handOver, maybe, readCell, writeCell, type Frame } from './frames.js';
import { mayCallLater } from './invocations.js';
import { memberOf, parameterCellOf, storageOf } from './storage.js';
import { ANYTHING, escape, valueOfConstant, type Cell, type Value } from './values.js';

/** Something that can stand on the left of `=`, with its receiver and keys already evaluated. */
export interface Place {
  read(): Value;
  /** Gives the value of the assignment. */
  write(value: Value): Value;
}

function placeOfCell(frame: Frame, cell: Cell | undefined): Place {
  if (!cell) return unfollowed(frame, []);
  return { read: () => readCell(frame, cell), write: (value) => (writeCell(frame, cell, value), value) };
}

/** A place whose accessors are out of sight. They get to see these values. */
export function unfollowed(frame: Frame, seen: readonly Value[]): Place {
  return { read: () => (seen.forEach(escape), ANYTHING), write: (value) => handOver(frame, [...seen, value]) };
}

function fixed(frame: Frame, value: Value): Place {
  return { ...unfollowed(frame, []), read: () => value };
}

export function placeOf(frame: Frame, expression: SyntaxNode): Place {
  const node = unwrap(expression);
  switch (node.type) {
    case 'identifier':
    case 'member_access_expression':
      return placeOfName(frame, node);
    case 'generic_name':
      return placeOfName(frame, node.children[0] ?? node);
    case 'element_access_expression': {
      const receiverNode = node.field('expression');
      const receiver = evaluate(frame, receiverNode);
      const keys = argumentsOf(node.field('subscript')).map(({ value }) => value);
      return placeOfIndex(frame, receiver, typeOf(frame.run.model, receiverNode), keys, receiverNode ?? node);
    }
    case 'conditional_access_expression': {
      const receiver = evaluate(frame, node.field('condition'));
      if (isNull(receiver) === 'yes') return fixed(frame, receiver);
      maybe(frame, () => evaluate(frame, node.children[1]));
      return unfollowed(frame, [receiver]);
    }
    case 'tuple_expression':
      for (const { value } of argumentsOf(node)) placeOf(frame, value).write(ANYTHING);
      return unfollowed(frame, []);
    default:
      return unfollowed(frame, [evaluate(frame, node)]);
  }
}

function placeOfName(frame: Frame, node: SyntaxNode): Place {
  const { model } = frame.run;
  const constant = constantOf(model, node);
  if (constant) return fixed(frame, valueOfConstant(constant, node));
  const binding = bind(model, node);
  if (binding.kind === 'type') return fixed(frame, ANYTHING);
  const access = asMemberAccess(node);
  if (!access) return placeOfSimpleName(frame, node, binding);

  const fromLibrary = libraryStaticOf(frame, access);
  if (fromLibrary) return fixed(frame, fromLibrary);
  if (binding.kind === 'member' && isStatic(binding.member))
    return placeOfMember(frame, ANYTHING, binding.member, node);
  const receiver = evaluate(frame, access.receiver);
  if (binding.kind === 'member') return placeOfMember(frame, receiver, binding.member, access.receiver);
  return placeOfUnlisted(
    frame,
    receiver,
    access.name,
    access.receiver.type === 'this' || access.receiver.type === 'base',
  );
}

function placeOfSimpleName(frame: Frame, node: SyntaxNode, binding: Binding): Place {
  switch (binding.kind) {
    case 'local':
      // As a delegate, it may come to use variables that are declared further down.
      if (binding.local.kind === 'function') giveUp(frame);
      return placeOfCell(frame, binding.local.isByReference ? undefined : frame.locals.get(binding.local.nameNode));
    case 'value':
      return placeOfCell(frame, frame.locals.get('value'));
    case 'primary-parameter':
      return placeOfCell(frame, parameterCellOf(frame.self, binding.parameter));
    case 'field': {
      const [owner] = enclosingTypes(frame.run.model, node);
      const [property] = owner ? membersDeclaredBy(binding.property, owner) : [];
      return property ? storageOf(frame, frame.self, property) : unfollowed(frame, [giveUp(frame)]);
    }
    case 'member':
      return placeOfMember(frame, frame.self, binding.member, node);
    default:
      if (hasLocal(nameOf(node), node) !== 'no' || node.text === 'field') giveUp(frame);
      return placeOfUnlisted(frame, frame.self, nameOf(node), true);
  }
}

/** `via` is the receiver as written: through `base`, no override runs. */
export function placeOfMember(frame: Frame, receiver: Value, member: Member, via: SyntaxNode): Place {
  if (member.kind !== 'method') return memberOf(frame, isStatic(member) ? ANYTHING : receiver, member, [], via);
  for (const overload of overloadsOf(frame.run.model, member.owner, member.name, via).members)
    mayCallLater(frame, receiver, overload);
  return unfollowed(frame, []);
}

/** A name that lookup did not find: a member of a framework base class or of a part out of sight, or no member at all. */
export function placeOfUnlisted(frame: Frame, receiver: Value, name: string, isOwnCode: boolean): Place {
  if (receiver.kind !== 'instance') return unfollowed(frame, []);
  const { model } = frame.run;
  const chain = receiver.type.kind === 'named' ? classChainOf(model, receiver.type).known : [];
  const own = chain.filter(({ symbol }) => symbol.hasSource);
  const isDeclared = own.some((type) => hasUnreadMembers(type.symbol) || ownMembers(model, type, name).length > 0);
  if (isDeclared) return unfollowed(frame, [receiver]);
  const mayBeGenerated = own.some(({ symbol }) => isPartial(symbol));
  const use = (): Value =>
    isOwnCode && !receiver.contents ? ANYTHING : useLibraryMember(frame, receiver, name, isOwnCode);
  return { read: use, write: (value) => (use(), handOver(frame, mayBeGenerated ? [receiver, value] : [value])) };
}

/** `receiver[keys]`, where the receiver's static type is `type`. */
export function placeOfIndex(
  frame: Frame,
  receiver: Value,
  type: Type,
  keys: readonly SyntaxNode[],
  via: SyntaxNode,
): Place {
  const values = keys.map((key) => evaluate(frame, key));
  const [key, secondKey] = keys;
  if (receiver.kind === 'instance' && key && !secondKey && leavesToLibrary(frame, receiver.type, INDEXER)) {
    values.forEach(escape);
    return slotOf(frame, receiver, key, values[0] ?? ANYTHING);
  }
  const { members, isComplete } = overloadsOf(frame.run.model, type, INDEXER, via);
  const [indexer, another] = members.filter(({ owner }) => owner.symbol === members[0]?.owner.symbol);
  const isOnlyChoice =
    indexer && !another && isComplete && members.every((other) => other === indexer || hides(indexer));
  return isOnlyChoice ? memberOf(frame, receiver, indexer, values, via) : unfollowed(frame, [receiver, ...values]);
}

function hides({ declaration }: Member): boolean {
  return declaration.hasModifier('new', 'override');
}

/** Whether no class of the repository gives the type a member of this name. */
export function leavesToLibrary({ run: { model } }: Frame, type: Type, name: string): boolean {
  if (type.kind !== 'named') return type.kind === 'array';
  const own = classChainOf(model, type).known.filter(({ symbol }) => symbol.hasSource);
  return own.every((owner) => !hasUnreadMembers(owner.symbol) && ownMembers(model, owner, name).length === 0);
}
