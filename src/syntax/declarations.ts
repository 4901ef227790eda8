import type { TypeKind } from '../semantics/core/types.js';
import { TYPE_DECLARATIONS } from './nodes.js';
import type { SyntaxNode } from './tree.js';

/** A dotted name without white space or `@`. */
export function dottedName(node: SyntaxNode | undefined): string {
  return node?.file.code.slice(node.start, node.end).replace(/[\s@]/g, '') ?? '';
}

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
    ({ type }) => /namespace|^global_statement/.test(type) || TYPE_DECLARATIONS.has(type),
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

export function kindOfDeclaration(declaration: SyntaxNode): TypeKind {
  if (declaration.type === 'record_declaration') return declaration.token('struct') ? 'struct' : 'class';
  return declaration.type.replace('_declaration', '') as TypeKind;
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
  const isByReference =
    typeNode?.type === 'ref_type' || ['ref', 'out', 'in'].some((modifier) => node.hasModifier(modifier));
  const name = nameNode.text.replace('@', '');
  return { name, nameNode, typeNode, node, isParams: false, isOptional: !!node.token('='), isByReference };
}

/** Whether a call with this many arguments could fill these parameters. */
export function acceptsCount(parameters: readonly Parameter[], count: number): boolean {
  const needed = parameters.filter(({ isOptional, isParams }) => !isOptional && !isParams).length;
  return count >= needed && (count <= parameters.length || parameters.some(({ isParams }) => isParams));
}
