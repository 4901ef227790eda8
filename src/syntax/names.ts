import type { SyntaxNode } from './tree.js';

/** The name that an identifier or generic name spells: no `@`, no escapes, no type arguments. */
export function nameOf(node: SyntaxNode): string {
  const { text } = node.type === 'generic_name' ? (node.children[0] ?? node) : node;
  const name = text.startsWith('@') ? text.slice(1) : text;
  if (!name.includes('\\')) return name;
  return name.replace(/\\u(\w{4})|\\U(\w{8})/g, (escape) => String.fromCodePoint(parseInt(escape.slice(2), 16)));
}

/** The name in a node's `name` field; '' where it has none. */
export function declaredName(declaration: SyntaxNode): string {
  const name = declaration.field('name');
  return name ? nameOf(name) : '';
}

export function isName(node: SyntaxNode | undefined, name: string): boolean {
  return node?.type === 'identifier' && nameOf(node) === name;
}

/** A dotted name without white space or `@`. */
export function dottedName(node: SyntaxNode | undefined): string {
  return node?.file.code.slice(node.start, node.end).replace(/[\s@]/g, '') ?? '';
}

/** The `C<T>` of `A.B.C<T>`, whether that is a type or an expression. A simple name is its own last part. */
export function lastPartOf(name: SyntaxNode): SyntaxNode {
  return name.field('name') ?? name;
}

/** `List` for `List<T>`, `Generic.List<T>` and `List<T>?`. */
export function typeNameOf(typeNode: SyntaxNode): string {
  return nameOf(lastPartOf((typeNode.type === 'nullable_type' && typeNode.field('type')) || typeNode));
}

/** `List` for `List<T>` and for `Generic.List<T>`. Undefined for a type that is not written with type arguments. */
export function genericNameOf(typeNode: SyntaxNode | undefined): string | undefined {
  const last = typeNode && lastPartOf(typeNode);
  return last?.type === 'generic_name' ? nameOf(last) : undefined;
}
