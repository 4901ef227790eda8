import { codeOwnerOf, isPrivate } from '../../syntax/declarations.js';
import { argumentsOf } from '../../syntax/expressions.js';
import { identifiersNamed, memberAccessNaming } from '../../syntax/name-uses.js';
import { declaredName, isName, lastPartOf, nameOf } from '../../syntax/names.js';
import { TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import type { Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { typeOf } from '../expressions/expression-types.js';
import { lookupLocal, type Local } from '../symbols/locals.js';
import { INDEXER, overloadsOf, type Member } from '../symbols/members.js';
import { mayNameBeCompared, mayTypeBeCompared, notifyingFilesNaming } from './comparisons.js';
import { mayGetHiddenSetter, settersRunBy } from './setters.js';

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
  if (!isContainer && mayGetHiddenSetter(model, member)) return 'identity';

  const { root } = declaration.file;
  const isResult = member.type === 'method_declaration' || !!member.childOfType('arrow_expression_clause');
  // Code elsewhere may hand each result to a setter that compares it with the last.
  const others =
    isShared && isResult ? notifyingFilesNaming(model, name).filter(({ file }) => file.path !== root.file.path) : [];
  const backing = member.type === 'property_declaration' ? readsOf('field', member, isContainer) : [];
  return [...[root, ...others].flatMap((scope) => readsOf(name, scope, isContainer)), ...backing];
}

/** Where a value goes that is stored in this place. */
export function usesOfAssigned(model: SemanticModel, place: SyntaxNode | undefined, isContainer: boolean): Flow {
  if (!place) return [];
  if (place.type === 'element_access_expression') {
    const receiver = place.field('expression');
    return allOf([
      usesOfAssigned(model, receiver, true),
      usesInIndexer(model, typeOf(model, receiver), place, isContainer),
    ]);
  }
  if (place.type === 'tuple_expression')
    return allOf(argumentsOf(place).map(({ value }) => usesOfAssigned(model, value, true)));
  if (place.type === 'declaration_expression') return variablesIn(place, isContainer);
  const binding = bind(model, place);
  if (binding.kind === 'member') return usesOfStored(model, binding.member, place, isContainer);
  if (binding.kind === 'field') return usesOfDeclared(model, binding.property, isContainer);
  if (binding.kind !== 'local') {
    const isVariable = binding.kind !== 'unknown' || isName(place, '_');
    return isVariable || isContainer
      ? usesOfUnresolved(model, nameOf(lastPartOf(place)), place, isContainer)
      : 'identity';
  }
  const { local } = binding;
  return allOf([
    readsOf(local.name, local.scope, isContainer),
    local.isByReference ? usesInCallers(model, local, isContainer) : [],
  ]);
}

/** Where a value goes that is assigned to this member: into its setter, and to those who read it. */
export function usesOfStored(model: SemanticModel, member: Member, from: SyntaxNode, isContainer: boolean): Flow {
  return allOf([isContainer ? [] : usesInSetters(model, member), usesOfMember(model, member.node, from, isContainer)]);
}

/** Where a value goes that is given to an indexer of this type. */
export function usesInIndexer(model: SemanticModel, type: Type, at: SyntaxNode, isContainer: boolean): Flow {
  if (isContainer || type.kind === 'array' || (type.kind === 'named' && !type.symbol.hasSource)) return [];
  const { members, isComplete } = overloadsOf(model, type, INDEXER, at);
  return isComplete ? allOf(members.map((member) => usesInSetters(model, member))) : 'identity';
}

function usesInSetters(model: SemanticModel, member: Member): Flow {
  return settersRunBy(model, member)?.flatMap((setter) => readsOf('value', setter, false)) ?? 'identity';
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
