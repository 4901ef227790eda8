import { hasFeature } from '../../project/language-features.js';
import { codeOwnerOf, isInInitialValue, parametersOf, type Parameter } from '../../syntax/declarations.js';
import { asMemberAccess, unwrap } from '../../syntax/expressions.js';
import { nameOf, typeNameOf } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import type { NamedType, Type } from '../core/types.js';
import { classChainOf } from '../symbols/hierarchy.js';
import { namespaceScopesAt } from '../symbols/imports.js';
import { hasLocal, lookupLocal, type Local } from '../symbols/locals.js';
import { enclosingTypes, hasMember, isStatic, lookupMember, ownMembers, type Member } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { typeOf } from './expression-types.js';

/** What a simple name or a member access refers to. */
export type Binding =
  | { readonly kind: 'local'; readonly local: Local }
  | { readonly kind: 'member'; readonly member: Member }
  /** A primary constructor's parameter. Outside initial values, it is a hidden field. */
  | { readonly kind: 'primary-parameter'; readonly parameter: Parameter }
  /** `value` in a setter, or `field` in an accessor. */
  | { readonly kind: 'value' | 'field'; readonly property: SyntaxNode }
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'unknown' };

const UNBOUND: Binding = { kind: 'unknown' };
const TYPE_NAMES = nodeTypes('generic_name', 'predefined_type', 'alias_qualified_name', 'qualified_name');
const WITH_ACCESSORS = nodeTypes('property_declaration', 'indexer_declaration', 'event_declaration');

export function bind(model: SemanticModel, expression: SyntaxNode): Binding {
  return bindUnwrapped(model, unwrap(expression));
}

const bindUnwrapped = memoized(UNBOUND, (model, node: SyntaxNode): Binding => {
  if (node.type === 'identifier') return bindSimpleName(model, node);
  const access = asMemberAccess(node);
  if (!access) return TYPE_NAMES.has(node.type) ? asType(model, node) : UNBOUND;

  const receiver = receiverTypeOf(model, access.receiver);
  const member = lookupMember(model, receiver, access.name, node);
  if (member) return { kind: 'member', member };
  const left = bind(model, access.receiver).kind;
  return left === 'type' || left === 'unknown' ? asType(model, node) : UNBOUND;
});

/** The type whose members follow the dot: that of a value, or the type named. */
export function receiverTypeOf(model: SemanticModel, receiver: SyntaxNode): Type {
  const binding = bind(model, receiver);
  return binding.kind === 'type' ? binding.type : typeOf(model, receiver);
}

/** In `Color.Red`, a member called like its type gives way to the type, unless what follows belongs to an instance. */
export function mayNameItsType(model: SemanticModel, name: SyntaxNode, { typeNode }: Member): boolean {
  const access = asMemberAccess(name.parent);
  if (access?.receiver !== name || !typeNode || typeNameOf(typeNode) !== nameOf(name)) return false;
  const next = lookupMember(model, receiverTypeOf(model, name), access.name, name);
  return !next || isStatic(next);
}

function asType(model: SemanticModel, node: SyntaxNode): Binding {
  const type = resolveType(model, node);
  return type.kind === 'named' || type.kind === 'parameter' ? { kind: 'type', type } : UNBOUND;
}

function bindSimpleName(model: SemanticModel, node: SyntaxNode): Binding {
  const name = nameOf(node);
  const local = lookupLocal(name, node);
  if (local) return { kind: 'local', local };
  if (hasLocal(name, node) === 'unknown') return UNBOUND;
  const keyword = bindAccessorKeyword(model, node);
  if (keyword) return keyword;

  let mayBeInherited = false;
  for (const [depth, type] of enclosingTypes(model, node).entries()) {
    if (!type) return UNBOUND;
    const parameter =
      depth === 0 ? type.symbol.parts.flatMap(parametersOf).find((found) => found.name === name) : undefined;
    if (parameter && isInInitialValue(node)) return { kind: 'primary-parameter', parameter };
    const member = lookupMember(model, type, name, node);
    if (member) return mayBeInherited ? UNBOUND : { kind: 'member', member };
    const isMember = hasMember(model, type, name, node);
    if (parameter) return isMember === 'no' ? { kind: 'primary-parameter', parameter } : UNBOUND;
    if (isMember === 'unknown' && declaresName(model, type, name)) return UNBOUND;
    mayBeInherited ||= isMember === 'unknown';
  }
  // A name that resolves to a type is taken as that type, although an external base class could have a member of that name.
  const type = asType(model, node);
  return type.kind === 'type' || mayBeInherited ? type : bindStaticImport(model, node);
}

function declaresName(model: SemanticModel, type: NamedType, name: string): boolean {
  return classChainOf(model, type).known.some((owner) => ownMembers(model, owner, name).length > 0);
}

function bindAccessorKeyword(model: SemanticModel, node: SyntaxNode): Binding | undefined {
  if (node.text !== 'value' && node.text !== 'field') return undefined;
  const property = codeOwnerOf(node);
  if (!WITH_ACCESSORS.has(property.type) || isInInitialValue(node)) return undefined;
  if (node.text === 'value') {
    const accessor = [...node.ancestors()].find(({ type }) => type === 'accessor_declaration');
    return accessor && !accessor.token('get') ? { kind: 'value', property } : undefined;
  }
  const isKeyword = hasFeature(model.compilationAt(node), 'field keyword');
  if (property.type !== 'property_declaration' || isKeyword === 'no') return undefined;
  return isKeyword === 'yes' ? { kind: 'field', property } : UNBOUND;
}

function bindStaticImport(model: SemanticModel, node: SyntaxNode): Binding {
  const imports = namespaceScopesAt(model, node).flatMap((scope) =>
    scope.imports.filter(({ kind }) => kind === 'static'),
  );
  const found = imports.map(({ target }) => lookupMember(model, resolveType(model, target), nameOf(node), node));
  const [member, another] = found.filter((candidate) => candidate !== undefined).filter(isStatic);
  return member && !another ? { kind: 'member', member } : UNBOUND;
}
