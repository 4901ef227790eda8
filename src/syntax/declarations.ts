import { declaredName, dottedName } from './names.js';
import {
  FIELD_DECLARATIONS,
  MEMBER_DECLARATIONS,
  NAMESPACE_DECLARATIONS,
  nodeTypes,
  TYPE_DECLARATIONS,
} from './node-groups.js';
import type { Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

export function qualify(namespace: string, name: string): string {
  return namespace && name ? `${namespace}.${name}` : namespace + name;
}

/** The namespace declarations around a node, innermost first. */
export function namespaceDeclarationsAround(node: SyntaxNode): SyntaxNode[] {
  const blocks = [...node.ancestors()].filter(({ type }) => type === 'namespace_declaration');
  const fileScoped = fileScopedNamespaceOf(node.file.root);
  return fileScoped && fileScoped.end <= node.start ? [...blocks, fileScoped] : blocks;
}

function fileScopedNamespaceOf(root: SyntaxNode): SyntaxNode | undefined {
  const first = root.children.find(
    ({ type }) => NAMESPACE_DECLARATIONS.has(type) || type === 'global_statement' || TYPE_DECLARATIONS.has(type),
  );
  return first?.type === 'file_scoped_namespace_declaration' ? first : undefined;
}

export function namespaceOf(node: SyntaxNode): string {
  return namespaceDeclarationsAround(node).reduce(
    (inner, outer) => qualify(dottedName(outer.field('name')), inner),
    '',
  );
}

/** What a file, a namespace or a type directly holds. */
export function declarationsIn(container: SyntaxNode): readonly SyntaxNode[] {
  return container.parent ? (container.field('body')?.children ?? []) : container.children;
}

/** The types of a file that no other type contains. */
export function topLevelTypesIn(container: SyntaxNode): SyntaxNode[] {
  return declarationsIn(container).flatMap((node) => {
    if (node.type === 'namespace_declaration') return topLevelTypesIn(node);
    return TYPE_DECLARATIONS.has(node.type) ? [node] : [];
  });
}

export function typeParametersOf(declaration: SyntaxNode): readonly SyntaxNode[] {
  return declaration.childOfType('type_parameter_list')?.children ?? [];
}

export interface Parameter {
  readonly name: string;
  readonly nameNode: SyntaxNode;
  readonly typeNode: SyntaxNode | undefined;
  /** The whole parameter. For a `params` parameter, which has no node of its own, its name. */
  readonly node: SyntaxNode;
  readonly isParams: boolean;
  readonly isOptional: boolean;
  /** Declared `ref`, `out` or `in`. */
  readonly isByReference: boolean;
}

/** Of a method, constructor, indexer, lambda, delegate, or type with a primary constructor. */
export function parametersOf(declaration: SyntaxNode): Parameter[] {
  const list = declaration.field('parameters') ?? declaration.childOfType('parameter_list');
  if (list?.type === 'implicit_parameter') return [describeParameter(list, list, undefined)];
  return (list?.children ?? []).flatMap((node) => {
    const name = node.type === 'parameter' && node.field('name');
    if (name) return [describeParameter(node, name, node.field('type'))];
    return node.role === 'name' ? [{ ...describeParameter(node, node, list?.field('type')), isParams: true }] : [];
  });
}

function describeParameter(node: SyntaxNode, nameNode: SyntaxNode, typeNode: SyntaxNode | undefined): Parameter {
  const isByReference = typeNode?.type === 'ref_type' || node.hasModifier('ref', 'out', 'in');
  const name = nameNode.text.replace('@', '');
  return { name, nameNode, typeNode, node, isParams: false, isOptional: !!node.token('='), isByReference };
}

/** Whether a call with this many arguments could fill these parameters. */
export function acceptsCount(parameters: readonly Parameter[], count: number): boolean {
  const needed = parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams).length;
  return count >= needed && (count <= parameters.length || parameters.some(({ isParams }) => isParams));
}

/** The value after the `=` of a variable declarator or of a property. */
export function initialValueOf(declaration: SyntaxNode): SyntaxNode | undefined {
  return declaration.token('=') && declaration.children.at(-1);
}

const OWNERS = nodeTypes(...MEMBER_DECLARATIONS, 'base_list', 'compilation_unit', ...TYPE_DECLARATIONS);

/** The member that holds the node; for top-level statements, the file. */
export function codeOwnerOf(node: SyntaxNode): SyntaxNode {
  return node.closest(OWNERS) ?? node;
}

/** The code of a member, or the top-level statements of a file. */
export function codeOf(owner: SyntaxNode): Generator<SyntaxNode> {
  return owner.walk((node) => !TYPE_DECLARATIONS.has(node.type) && node.type !== 'namespace_declaration');
}

export function isPrivate(declaration: SyntaxNode): boolean {
  return !declaration.hasModifier('public', 'internal', 'protected');
}

/** In the value after a field's or property's `=`, or in the arguments of a primary constructor's base. */
export function isInInitialValue(node: SyntaxNode): boolean {
  const owner = codeOwnerOf(node);
  if (owner.type === 'base_list' || FIELD_DECLARATIONS.has(owner.type)) return true;
  return owner.type === 'property_declaration' && node.start > (owner.token('=')?.start ?? Infinity);
}

/** One variable of a local or field declaration: the `a = 1` of `int a = 1, b;`. */
export interface Declarator {
  readonly node: SyntaxNode;
  readonly typeNode: SyntaxNode | undefined;
  /** The statement or field declaration around it, which has the modifiers and any `using`. */
  readonly owner: SyntaxNode;
  /** The declaration has no other variable. */
  readonly isAlone: boolean;
}

export function asDeclarator(node: SyntaxNode | undefined): Declarator | undefined {
  const list = node?.type === 'variable_declarator' ? node.parent : undefined;
  if (!node || !list?.parent) return undefined;
  return { node, typeNode: list.field('type'), owner: list.parent, isAlone: list.children.length === 2 };
}

/** The type that is written for a variable, parameter or property. */
export function declaredTypeNodeOf(declaration: SyntaxNode): SyntaxNode | undefined {
  return (declaration.type === 'variable_declarator' ? declaration.parent : declaration)?.field('type');
}

/** Whether this is the declarator of a `const` local or field. */
export function declaresConstant(node: SyntaxNode): boolean {
  return !!asDeclarator(node)?.owner.hasModifier('const');
}

/** The property, indexer or event that an accessor belongs to. */
export function ownerOfAccessor(accessor: SyntaxNode): SyntaxNode | undefined {
  return accessor.parent?.parent;
}

/** A field or property as it is written. */
export interface DataMember {
  readonly name: string;
  /** What holds the name: a field's declarator, a property, or a record's parameter. */
  readonly node: SyntaxNode;
  /** What holds the modifiers and attributes. */
  readonly declaration: SyntaxNode;
  readonly typeNode: SyntaxNode | undefined;
}

/** The fields and properties that one declaration of a type has. */
export function dataMembersOf(type: SyntaxNode): DataMember[] {
  const positional = type.type === 'record_declaration' ? parametersOf(type) : [];
  const declared = declarationsIn(type).flatMap((declaration) => {
    const variables = declaration.type === 'field_declaration' && declaration.childOfType('variable_declaration');
    const nodes = variables
      ? variables.childrenOfType('variable_declarator')
      : declaration.type === 'property_declaration'
        ? [declaration]
        : [];
    return nodes.map((node) => ({ name: declaredName(node), node, declaration, typeNode: declaredTypeNodeOf(node) }));
  });
  return [...positional.map(({ name, node, typeNode }) => ({ name, node, declaration: node, typeNode })), ...declared];
}

/** The types of a file, nested ones too, whose declarations overlap or touch a span. */
export function typesAt(container: SyntaxNode, span: Span): SyntaxNode[] {
  return declarationsIn(container).flatMap((node) => {
    if (node.start > span.end || node.end <= span.start) return [];
    if (node.type === 'namespace_declaration') return typesAt(node, span);
    return TYPE_DECLARATIONS.has(node.type) ? [node, ...typesAt(node, span)] : [];
  });
}

/** The `using` statement or declaration whose variable this is. */
export function usingThatDeclares(declarator: SyntaxNode | undefined): SyntaxNode | undefined {
  const statement = asDeclarator(declarator)?.owner;
  return statement?.token('using') && statement;
}
