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

// For identity.ts: from a variable or member that keeps an object to the places that read it again.

/** An expression that gives the object, or something that holds it. */
export interface Value {
  readonly node: SyntaxNode;
  readonly isHolder: boolean;
}

/** Where a value goes next, or that its identity is taken. */
export type Fate = 'identity' | Value[];

export function allOf(fates: readonly Fate[]): Fate {
  return fates.every((fate) => fate !== 'identity') ? fates.flat() : 'identity';
}

export function heldBy(node: SyntaxNode | undefined): Value[] {
  return node ? [{ node, isHolder: true }] : [];
}

/** The uses of a name in a scope. For a method, its calls. */
export function readsOf(name: string, scope: SyntaxNode, isHolder: boolean): Value[] {
  return identifiersNamed(scope, name).flatMap((identifier) => {
    const access = memberAccessNaming(identifier) ?? identifier;
    if (access === identifier && identifier.role === 'name') return [];
    const named = access.type === 'member_binding_expression' ? (access.parent ?? access) : access;
    return [{ node: named.role === 'function' && !isHolder ? (named.parent ?? named) : named, isHolder }];
  });
}

/** The uses of the variables that a pattern, a loop or an argument names. */
export function variablesIn(node: SyntaxNode | undefined, isHolder: boolean): Value[] {
  const names = [...(node?.walk(({ type }) => type !== 'block') ?? [])].filter(({ type }) => type === 'identifier');
  const declared = names.filter((name) => name === node || name.role === 'name');
  const locals = declared.map((name) => lookupLocal(nameOf(name), name));
  return locals.flatMap((local) => (local ? readsOf(local.name, local.scope, isHolder) : []));
}

/** Where a value goes that this variable, member or method keeps or returns. */
export function keptBy(model: SemanticModel, declaration: SyntaxNode, isHolder: boolean): Fate {
  if (declaration.childOfType('tuple_pattern')) return variablesIn(declaration.childOfType('tuple_pattern'), isHolder);
  const name = declaredName(declaration);
  // The uses of an indexer or an operator cannot be found by name.
  if (name === '') return 'identity';
  const local = lookupLocal(name, declaration.children[0] ?? declaration);
  if (local) return readsOf(name, local.scope, isHolder);

  const member = declaration.type === 'variable_declarator' ? codeOwnerOf(declaration) : declaration;
  const type = member.closest(TYPE_DECLARATIONS);
  const isShared = member.type === 'parameter' || !isPrivate(member) || !!type?.hasModifier('partial');
  if (isShared && mayNameBeCompared(model, name)) return 'identity';
  // A record or struct compares its members, an array among them by reference.
  const isCompared = member.type !== 'method_declaration' && !member.hasModifier('static');
  const comparesMembers = type?.type === 'record_declaration' || type?.type === 'struct_declaration';
  if (isCompared && comparesMembers && mayTypeBeCompared(model, declaredName(type))) return 'identity';
  return readsOf(name, declaration.file.root, isHolder);
}

/** Where a value goes that is stored in this place. */
export function storedIn(model: SemanticModel, place: SyntaxNode | undefined, isHolder: boolean): Fate {
  if (!place) return [];
  if (place.type === 'element_access_expression') return storedIn(model, place.field('expression'), true);
  if (place.type === 'tuple_expression')
    return allOf(argumentsOf(place).map(({ value }) => storedIn(model, value, true)));
  if (place.type === 'declaration_expression') return variablesIn(place, isHolder);
  const binding = bind(model, place);
  if (binding.kind === 'member') return keptIn(model, binding.member.node, place, isHolder);
  if (binding.kind !== 'local') return keptOutOfSight(model, nameOf(lastPartOf(place)), place, isHolder);
  const { local } = binding;
  return allOf([
    readsOf(local.name, local.scope, isHolder),
    local.isByReference ? keptByCallers(model, local, isHolder) : [],
  ]);
}

/** A member is looked for both where it is declared and where it is set. */
export function keptIn(model: SemanticModel, member: SyntaxNode, from: SyntaxNode, isHolder: boolean): Fate {
  const nearby = member.file === from.file ? [] : readsOf(declaredName(member), from.file.root, isHolder);
  return allOf([keptBy(model, member, isHolder), nearby]);
}

export function keptOutOfSight(model: SemanticModel, name: string, from: SyntaxNode, isHolder: boolean): Fate {
  return mayNameBeCompared(model, name) ? 'identity' : readsOf(name, from.file.root, isHolder);
}

/** What is stored in an `out` or `ref` parameter reaches the variables that this file's callers pass. */
function keptByCallers(model: SemanticModel, { kind, scope }: Local, isHolder: boolean): Fate {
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
    : allOf(passed.map(({ value }) => storedIn(model, value, isHolder)));
}
