import { asMemberAccess, methodCallOn, withWrappers } from '../../syntax/expressions.js';
import { isFreeName } from '../../syntax/name-uses.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { usageOf } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { CHANGING_MEMBERS, COPYING_COLLECTIONS } from '../library/behaviour.js';
import { APPENDING_METHOD } from '../library/methods.js';
import { isOverridable, isStatic, lookupMember, overloadsOf, typeOfMember, type Member } from '../symbols/members.js';
import { elementAt } from './elements.js';
import { surelyRunIn } from './sure-code.js';

const MAX_CALL_DEPTH = 3;

/**
 * The assignment or call by which the code around a value of this type changes that object, or one that it holds.
 * Undefined where none is proven.
 */
export function changeMadeTo(model: SemanticModel, value: SyntaxNode, type: Type, depth = 0): SyntaxNode | undefined {
  const whole = withWrappers(value);
  const element = elementAt(value);
  if (element && type.kind === 'array') return writeOf(element) ?? changeMadeTo(model, element, type.element, depth);
  if (element) return libraryName(type) ? writeOf(element) : undefined;
  const access = asMemberAccess(whole.parent);
  if (!whole.parent || access?.receiver !== whole) return undefined;
  const call = methodCallOn(whole);
  if (call && libraryName(type)) {
    const changes =
      (COPYING_COLLECTIONS.has(libraryName(type)) && CHANGING_MEMBERS.has(call.name)) ||
      APPENDING_METHOD.test(`${libraryName(type)}.${call.name}`);
    return changes ? call.node : undefined;
  }
  if (call) {
    if (depth >= MAX_CALL_DEPTH) return undefined;
    const { members } = overloadsOf(model, type, call.name, call.node);
    const changesItself = (body: SyntaxNode | undefined): boolean => !!body && changesThis(model, body, depth + 1);
    const allChange = members.every(
      (method) => !isOverridable(method) && changesItself(method.declaration.field('body')),
    );
    return members.length > 0 && allChange ? call.node : undefined;
  }
  const member = lookupMember(model, type, access.name, whole.parent);
  return writeOf(whole.parent) ?? (member && changeMadeTo(model, whole.parent, typeOfMember(model, member), depth));
}

function writeOf(target: SyntaxNode): SyntaxNode | undefined {
  const usage = usageOf(target);
  return usage === 'write' || usage === 'update' ? withWrappers(target).parent : undefined;
}

function changesThis(model: SemanticModel, body: SyntaxNode, depth: number): boolean {
  return [...surelyRunIn(model, body)].some((node) => {
    const member = instanceMemberAt(model, node);
    return !!member && !!(writeOf(node) ?? changeMadeTo(model, node, typeOfMember(model, member), depth));
  });
}

/** The member of `this` that `Name` or `this.Name` stands for. */
export function instanceMemberAt(model: SemanticModel, node: SyntaxNode): Member | undefined {
  const isOwn = node.type === 'identifier' ? isFreeName(node) : asMemberAccess(node)?.receiver.type === 'this';
  const binding = isOwn && bind(model, node);
  return binding && binding.kind === 'member' && !isStatic(binding.member) ? binding.member : undefined;
}
