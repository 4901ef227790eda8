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
import { giveUp, escapeToUnknownCode, maybe, readCell, writeCell, type Frame } from './frames.js';
import { mayCallLater } from './invocations.js';
import { memberOf, parameterCellOf, storageOf } from './storage.js';
import { ANYTHING, escape, valueOfConstant, type Cell, type Value } from './values.js';

/** Something that can stand on the left of `=`, with its receiver and keys already evaluated. */
export interface Location {
  read(): Value;
  /** Gives the value of the assignment. */
  write(value: Value): Value;
}

function locationOfCell(frame: Frame, cell: Cell | undefined): Location {
  if (!cell) return opaqueLocation(frame, []);
  return { read: () => readCell(frame, cell), write: (value) => (writeCell(frame, cell, value), value) };
}

/** A location whose accessors cannot be followed. The `seen` values, such as the receiver, escape to them. */
export function opaqueLocation(frame: Frame, seen: readonly Value[]): Location {
  return {
    read: () => (seen.forEach(escape), ANYTHING),
    write: (value) => escapeToUnknownCode(frame, [...seen, value]),
  };
}

function fixed(frame: Frame, value: Value): Location {
  return { ...opaqueLocation(frame, []), read: () => value };
}

export function locationOf(frame: Frame, expression: SyntaxNode): Location {
  const node = unwrap(expression);
  switch (node.type) {
    case 'identifier':
    case 'member_access_expression':
      return locationOfName(frame, node);
    case 'generic_name':
      return locationOfName(frame, node.children[0] ?? node);
    case 'element_access_expression': {
      const receiverNode = node.field('expression');
      const receiver = evaluate(frame, receiverNode);
      const keys = argumentsOf(node.field('subscript')).map(({ value }) => value);
      return locationOfIndex(frame, receiver, typeOf(frame.run.model, receiverNode), keys, receiverNode ?? node);
    }
    case 'conditional_access_expression': {
      const receiver = evaluate(frame, node.field('condition'));
      if (isNull(receiver) === 'yes') return fixed(frame, receiver);
      maybe(frame, () => evaluate(frame, node.children[1]));
      return opaqueLocation(frame, [receiver]);
    }
    case 'tuple_expression':
      for (const { value } of argumentsOf(node)) locationOf(frame, value).write(ANYTHING);
      return opaqueLocation(frame, []);
    default:
      return opaqueLocation(frame, [evaluate(frame, node)]);
  }
}

function locationOfName(frame: Frame, node: SyntaxNode): Location {
  const { model } = frame.run;
  const constant = constantOf(model, node);
  if (constant) return fixed(frame, valueOfConstant(constant, node));
  const binding = bind(model, node);
  if (binding.kind === 'type') return fixed(frame, ANYTHING);
  const access = asMemberAccess(node);
  if (!access) return locationOfSimpleName(frame, node, binding);

  const fromLibrary = libraryStaticOf(frame, access);
  if (fromLibrary) return fixed(frame, fromLibrary);
  if (binding.kind === 'member' && isStatic(binding.member))
    return locationOfMember(frame, ANYTHING, binding.member, node);
  const receiver = evaluate(frame, access.receiver);
  if (binding.kind === 'member') return locationOfMember(frame, receiver, binding.member, access.receiver);
  return locationOfUnlisted(
    frame,
    receiver,
    access.name,
    access.receiver.type === 'this' || access.receiver.type === 'base',
  );
}

function locationOfSimpleName(frame: Frame, node: SyntaxNode, binding: Binding): Location {
  switch (binding.kind) {
    case 'local':
      // As a delegate, it may come to use variables that are declared further down.
      if (binding.local.kind === 'function') giveUp(frame);
      return locationOfCell(frame, binding.local.isByReference ? undefined : frame.locals.get(binding.local.nameNode));
    case 'value':
      return locationOfCell(frame, frame.locals.get('value'));
    case 'primary-parameter':
      return locationOfCell(frame, parameterCellOf(frame.self, binding.parameter));
    case 'field': {
      const [owner] = enclosingTypes(frame.run.model, node);
      const [property] = owner ? membersDeclaredBy(binding.property, owner) : [];
      return property ? storageOf(frame, frame.self, property) : opaqueLocation(frame, [giveUp(frame)]);
    }
    case 'member':
      return locationOfMember(frame, frame.self, binding.member, node);
    default:
      if (hasLocal(nameOf(node), node) !== 'no' || node.text === 'field') giveUp(frame);
      return locationOfUnlisted(frame, frame.self, nameOf(node), true);
  }
}

/** `via` is the receiver as written: through `base`, no override runs. */
export function locationOfMember(frame: Frame, receiver: Value, member: Member, via: SyntaxNode): Location {
  if (member.kind !== 'method') return memberOf(frame, isStatic(member) ? ANYTHING : receiver, member, [], via);
  for (const overload of overloadsOf(frame.run.model, member.owner, member.name, via).members)
    mayCallLater(frame, receiver, overload);
  return opaqueLocation(frame, []);
}

/** A name that lookup did not find: a member of a framework base class or of a generated part, or no member at all. */
export function locationOfUnlisted(frame: Frame, receiver: Value, name: string, isOwnCode: boolean): Location {
  if (receiver.kind !== 'instance') return opaqueLocation(frame, []);
  const { model } = frame.run;
  const chain = receiver.type.kind === 'named' ? classChainOf(model, receiver.type).known : [];
  const own = chain.filter(({ symbol }) => symbol.hasSource);
  const isDeclared = own.some((type) => hasUnreadMembers(type.symbol) || ownMembers(model, type, name).length > 0);
  if (isDeclared) return opaqueLocation(frame, [receiver]);
  const mayBeGenerated = own.some(({ symbol }) => isPartial(symbol));
  const use = (): Value =>
    isOwnCode && !receiver.contents ? ANYTHING : useLibraryMember(frame, receiver, name, isOwnCode);
  return {
    read: use,
    write: (value) => (use(), escapeToUnknownCode(frame, mayBeGenerated ? [receiver, value] : [value])),
  };
}

/** `receiver[keys]`, where the receiver's static type is `type`. */
export function locationOfIndex(
  frame: Frame,
  receiver: Value,
  type: Type,
  keys: readonly SyntaxNode[],
  via: SyntaxNode,
): Location {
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
  return isOnlyChoice ? memberOf(frame, receiver, indexer, values, via) : opaqueLocation(frame, [receiver, ...values]);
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
