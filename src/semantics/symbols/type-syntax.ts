import { namespaceOf, qualify } from '../../syntax/declarations.js';
import { dottedName, nameOf } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isKnownValueType, UNKNOWN, type Type } from '../core/types.js';
import { keywordType, libraryType, stubSymbolNamed } from '../library/library-types.js';
import { WellKnown } from '../library/well-known-types.js';
import { namespaceScopesAt, namespacesMeantBy } from './imports.js';
import { firstMeaning, lookupInNamespaces, lookupNested, lookupType } from './type-lookup.js';

const DOTTED_NAMES = nodeTypes('qualified_name', 'alias_qualified_name', 'member_access_expression');

/** The type that a piece of type syntax names. A dotted expression such as `A.B` is read as a type name too. */
export function resolveType(model: SemanticModel, node: SyntaxNode | undefined): Type {
  return node ? resolve(model, node) : UNKNOWN;
}

const resolve = memoized(UNKNOWN, (model, node: SyntaxNode): Type => {
  if (node.file.variesIn(node)) return UNKNOWN;
  switch (node.type) {
    case 'predefined_type':
      return keywordType(node.text);
    case 'nullable_type':
      return withQuestionMark(resolveType(model, node.field('type')));
    case 'array_type':
      return resolveArray(model, node);
    case 'tuple_type': {
      const args = node.children.map((element) => resolveType(model, element.field('type')));
      return { kind: 'tuple', args, names: node.children.map((element) => element.field('name')?.text ?? '') };
    }
    case 'pointer_type':
    case 'function_pointer_type':
      return { kind: 'pointer' };
    case 'ref_type':
    case 'scoped_type':
      return resolveType(model, node.field('type'));
    case 'identifier':
    case 'generic_name':
    case 'qualified_name':
    case 'alias_qualified_name':
    case 'member_access_expression':
      return findNamed(model, node) ?? externalType(model, node);
    default:
      return UNKNOWN;
  }
});

function withQuestionMark(type: Type): Type {
  return isKnownValueType(type) ? libraryType(WellKnown.Nullable, type) : { ...type, isAnnotated: true };
}

/** In `int[][,]` the first brackets are the outer array's. */
function resolveArray(model: SemanticModel, node: SyntaxNode): Type {
  const ranks: number[] = [];
  let inner: SyntaxNode | undefined = node;
  for (; inner?.type === 'array_type'; inner = inner.field('type')) {
    ranks.push((inner.field('rank')?.tokens.length ?? 2) - 1);
  }
  return ranks.reduce((element, rank): Type => ({ kind: 'array', element, rank }), resolveType(model, inner));
}

export function typeArgumentsOf(model: SemanticModel, name: SyntaxNode): Type[] {
  const list = name.childOfType('type_argument_list');
  if (list && isUnbound(list)) return [UNKNOWN, ...list.tokens.filter(({ type }) => type === ',').map(() => UNKNOWN)];
  return list?.children.map((argument) => resolveType(model, argument)) ?? [];
}

/** Whether the node is the `<>` or `<,>` of an open generic type. */
export function isUnbound({ type, children }: SyntaxNode): boolean {
  return type === 'type_argument_list' && children.length === 0;
}

function findNamed(model: SemanticModel, node: SyntaxNode): Type | undefined {
  if (node.type === 'identifier' || node.type === 'generic_name') {
    const args = typeArgumentsOf(model, node);
    const symbol = stubSymbolNamed(nameOf(node), args.length, node);
    if (symbol) return { kind: 'named', symbol, args };
    const found = lookupType(model, nameOf(node), args, node);
    return found?.type ?? (node.text === 'dynamic' ? { kind: 'dynamic' } : undefined);
  }
  const [qualifier, last] = node.children;
  if (!qualifier || !last || !DOTTED_NAMES.has(node.type)) return UNKNOWN;
  const name = nameOf(last);
  const args = typeArgumentsOf(model, last);
  const isRooted = node.type === 'alias_qualified_name';
  const container = isRooted ? undefined : findNamed(model, qualifier);
  if (container?.kind === 'named') return lookupNested(model, container, name, args);
  if (container?.kind === 'unknown') return UNKNOWN;

  const namespaces = namespacesCalled(model, isRooted ? `${qualifier.text}::` : dottedName(qualifier), node);
  return firstMeaning(namespaces.map((namespace) => () => lookupInNamespaces(model, [namespace], name, args, node)))
    ?.type;
}

/** The namespaces that a written qualifier can mean, in the order in which C# tries them. */
function namespacesCalled(model: SemanticModel, written: string, at: SyntaxNode): string[] {
  const [, head = '', rest = ''] = /^(.*?)(?:(?:\.|::)(.*))?$/.exec(written) ?? [];
  if (written.startsWith('global::')) return [rest];
  return namespaceScopesAt(model, at).flatMap((scope) => {
    const aliases = scope.imports.filter(({ alias }) => alias === head);
    const aliased = aliases.flatMap(({ name }) => namespacesMeantBy(name, scope)).map((name) => qualify(name, rest));
    return written.includes('::') ? aliased : [qualify(scope.namespace, written), ...aliased];
  });
}

function externalType(model: SemanticModel, node: SyntaxNode): Type {
  const last = node.type === 'identifier' || node.type === 'generic_name' ? node : (node.children.at(-1) ?? node);
  const name = dottedName(node).slice(0, -dottedName(last).length) + nameOf(last);
  return { kind: 'external', name, args: typeArgumentsOf(model, last), scope: scopeOfExternalNames(node) };
}

export function scopeOfExternalNames(node: SyntaxNode): string {
  return `${node.file.path} ${namespaceOf(node)}`;
}
