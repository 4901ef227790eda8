import { codeOwnerOf, isPrivate } from '../../syntax/declarations.js';
import { argumentsOf } from '../../syntax/expressions.js';
import { identifiersNamed, memberAccessNaming } from '../../syntax/name-uses.js';
import { declaredName, lastPartOf, nameOf } from '../../syntax/names.js';
import { TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { bind } from '../expressions/bindings.js';
import { lookupLocal, type Local } from '../symbols/locals.js';
import { mayNameBeCompared, mayTypeBeCompared } from './comparisons.js';

// Data flow for identity.ts: from the variable or member in which an object is stored to the places that read it.

/** An expression that gives the tracked object, or with `isContainer` something that contains it, such as a list. */
export interface TrackedValue {
  readonly node: SyntaxNode;
  readonly isContainer: boolean;
}

/** The expressions that a value reaches next, or `identity` if it is compared, locked or hashed. */
export type Flow = 'identity' | TrackedValue[];

export function allOf(flows: readonly Flow[]): Flow {
  return flows.every((flow) => flow !== 'identity') ? flows.flat() : 'identity';
}

export function containedIn(node: SyntaxNode | undefined): TrackedValue[] {
  return node ? [{ node, isContainer: true }] : [];
}

/** The uses of a name in a scope. For a method, its calls. */
export function readsOf(name: string, scope: SyntaxNode, isContainer: boolean): TrackedValue[] {
  return identifiersNamed(scope, name).flatMap((identifier) => {
    const access = memberAccessNaming(identifier) ?? identifier;
    if (access === identifier && identifier.role === 'name') return [];
    const named = access.type === 'member_binding_expression' ? (access.parent ?? access) : access;
    return [{ node: named.role === 'function' ? (named.parent ?? named) : named, isContainer }];
  });
}

/** The uses of the variables that a pattern, a loop or an argument names. */
export function variablesIn(node: SyntaxNode | undefined, isContainer: boolean): TrackedValue[] {
  const names = [...(node?.walk(({ type }) => type !== 'block') ?? [])].filter(({ type }) => type === 'identifier');
  const declared = names.filter((name) => name === node || name.role === 'name');
  const locals = declared.map((name) => lookupLocal(nameOf(name), name));
  return locals.flatMap((local) => (local ? readsOf(local.name, local.scope, isContainer) : []));
}

/** Where a value goes that this variable, member or method keeps or returns. */
export function usesOfDeclared(model: SemanticModel, declaration: SyntaxNode, isContainer: boolean): Flow {
  if (declaration.childOfType('tuple_pattern'))
    return variablesIn(declaration.childOfType('tuple_pattern'), isContainer);
  const name = declaredName(declaration);
  // The uses of an indexer or an operator cannot be found by name.
  if (name === '') return 'identity';
  const local = lookupLocal(name, declaration.children[0] ?? declaration);
  if (local) return readsOf(name, local.scope, isContainer);

  const member = declaration.type === 'variable_declarator' ? codeOwnerOf(declaration) : declaration;
  const type = member.closest(TYPE_DECLARATIONS);
  const isShared = member.type === 'parameter' || !isPrivate(member) || !!type?.hasModifier('partial');
  if (isShared && mayNameBeCompared(model, name)) return 'identity';
  // A record or struct compares its members, an array among them by reference.
  const isCompared = member.type !== 'method_declaration' && !member.hasModifier('static');
  const comparesMembers = type?.type === 'record_declaration' || type?.type === 'struct_declaration';
  if (isCompared && comparesMembers && mayTypeBeCompared(model, declaredName(type))) return 'identity';
  return readsOf(name, declaration.file.root, isContainer);
}

/** Where a value goes that is stored in this place. */
export function usesOfAssigned(model: SemanticModel, place: SyntaxNode | undefined, isContainer: boolean): Flow {
  if (!place) return [];
  if (place.type === 'element_access_expression') return usesOfAssigned(model, place.field('expression'), true);
  if (place.type === 'tuple_expression')
    return allOf(argumentsOf(place).map(({ value }) => usesOfAssigned(model, value, true)));
  if (place.type === 'declaration_expression') return variablesIn(place, isContainer);
  const binding = bind(model, place);
  if (binding.kind === 'member') return usesOfMember(model, binding.member.node, place, isContainer);
  if (binding.kind !== 'local') return usesOfUnresolved(model, nameOf(lastPartOf(place)), place, isContainer);
  const { local } = binding;
  return allOf([
    readsOf(local.name, local.scope, isContainer),
    local.isByReference ? usesInCallers(model, local, isContainer) : [],
  ]);
}

/** A member is looked for both where it is declared and where it is set. */
export function usesOfMember(model: SemanticModel, member: SyntaxNode, from: SyntaxNode, isContainer: boolean): Flow {
  const nearby = member.file === from.file ? [] : readsOf(declaredName(member), from.file.root, isContainer);
  return allOf([usesOfDeclared(model, member, isContainer), nearby]);
}

export function usesOfUnresolved(model: SemanticModel, name: string, from: SyntaxNode, isContainer: boolean): Flow {
  return mayNameBeCompared(model, name) ? 'identity' : readsOf(name, from.file.root, isContainer);
}

/** What is stored in an `out` or `ref` parameter reaches the variables that this file's callers pass. */
function usesInCallers(model: SemanticModel, { kind, scope }: Local, isContainer: boolean): Flow {
  if (kind !== 'parameter' || scope.type !== 'method_declaration') return 'identity';
  const calls = readsOf(declaredName(scope), scope.file.root, false);
  const passed = calls
    .flatMap(({ node }) => argumentsOf(node.field('arguments')))
    .filter(({ isByReference }) => isByReference);
  const isParameterAgain = ({ value }: { value: SyntaxNode }): boolean => {
    const binding = bind(model, value);
    return binding.kind === 'local' && binding.local.isByReference;
  };
  return passed.some(isParameterAgain)
    ? 'identity'
    : allOf(passed.map(({ value }) => usesOfAssigned(model, value, isContainer)));
}
