import type { Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

export const TYPE_DECLARATIONS: ReadonlySet<string> = new Set([
  'class_declaration',
  'struct_declaration',
  'record_declaration',
  'interface_declaration',
  'enum_declaration',
  'delegate_declaration',
]);

/** Code that runs when it is called, not where it stands. */
export const CLOSURES: ReadonlySet<string> = new Set([
  'lambda_expression',
  'anonymous_method_expression',
  'local_function_statement',
  'query_expression',
]);

export const MEMBER_DECLARATIONS: ReadonlySet<string> = new Set([
  'method_declaration',
  'constructor_declaration',
  'destructor_declaration',
  'operator_declaration',
  'conversion_operator_declaration',
  'property_declaration',
  'indexer_declaration',
  'event_declaration',
  'field_declaration',
  'event_field_declaration',
]);

/** Whatever owns locals and can be returned from. */
export const FUNCTIONS: ReadonlySet<string> = new Set([
  ...CLOSURES,
  ...MEMBER_DECLARATIONS,
  'accessor_declaration',
  'compilation_unit',
]);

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

/** The expression inside any parentheses and `!`. */
export function unwrap(expression: SyntaxNode): SyntaxNode {
  let node = expression;
  while (isWrapper(node) && node.children[0]) node = node.children[0];
  return node;
}

/** The expression with the parentheses and `!` around it. */
export function withWrappers(expression: SyntaxNode): SyntaxNode {
  let node = expression;
  while (node.parent && isWrapper(node.parent)) node = node.parent;
  return node;
}

function isWrapper(node: SyntaxNode): boolean {
  return node.type === 'parenthesized_expression' || (node.type === 'postfix_unary_expression' && !!node.token('!'));
}

/** The operator of an assignment or of a binary or unary expression. */
export function operatorOf(expression: SyntaxNode): string {
  return expression.tokens[0]?.type ?? '';
}

export interface Assignment {
  readonly left: SyntaxNode;
  readonly right: SyntaxNode;
}

/** `left = right`, and no compound assignment. */
export function asAssignment(node: SyntaxNode | undefined): Assignment | undefined {
  if (node?.type !== 'assignment_expression' || operatorOf(node) !== '=') return undefined;
  const [left, right] = node.children;
  return left && right && { left, right };
}

export interface MemberAccess {
  readonly receiver: SyntaxNode;
  readonly nameNode: SyntaxNode;
  readonly name: string;
}

/** `receiver.Name`, and not `->`. */
export function asMemberAccess(node: SyntaxNode | undefined): MemberAccess | undefined {
  if (node?.type !== 'member_access_expression' || !node.token('.')) return undefined;
  const [receiver, nameNode] = node.children;
  return receiver && nameNode && { receiver, nameNode, name: nameOf(nameNode) };
}

export interface Argument {
  readonly node: SyntaxNode;
  readonly value: SyntaxNode;
  readonly name: string | undefined;
  /** Passed with `ref`, `out` or `in`. */
  readonly isByReference: boolean;
}

/** Of an argument list, in round or square brackets. */
export function argumentsOf(list: SyntaxNode | undefined): Argument[] {
  return (list?.childrenOfType('argument') ?? []).map((node) => {
    const value = node.children.at(-1) ?? node;
    const isByReference = node.tokens.some(({ type }) => type !== ':') || value.type === 'ref_expression';
    return { node, value, name: node.token(':') && declaredName(node), isByReference };
  });
}

export function isPositional(argument: Argument): boolean {
  return argument.name === undefined && !argument.isByReference;
}

export interface MethodCall extends MemberAccess {
  readonly argumentList: SyntaxNode;
  readonly arguments: readonly Argument[];
}

/** `receiver.Name(arguments)`. */
export function asMethodCall(node: SyntaxNode | undefined): MethodCall | undefined {
  if (node?.type !== 'invocation_expression') return undefined;
  const access = asMemberAccess(node.field('function'));
  const argumentList = node.field('arguments');
  return access && argumentList && { ...access, argumentList, arguments: argumentsOf(argumentList) };
}

export function isNameof(node: SyntaxNode): boolean {
  return node.type === 'invocation_expression' && node.field('function')?.text === 'nameof';
}

/** The value after the `=` of a variable declarator or of a property. */
export function initialValueOf(declaration: SyntaxNode): SyntaxNode | undefined {
  return declaration.token('=') && declaration.children.at(-1);
}

/** The attributes on a declaration, without namespace or `Attribute` suffix. */
export function attributeNamesOf(declaration: SyntaxNode): string[] {
  const attributes = declaration.childrenOfType('attribute_list').flatMap((list) => list.childrenOfType('attribute'));
  return attributes.map((attribute) => (attribute.field('name')?.text ?? '').replace(/^.*[.:]|Attribute$/gs, ''));
}

/** Whether an identifier is looked up in scope, unlike the `B` of `a.B`, `{ B = 1 }` or `F(B: 1)`. */
export function isFreeName(identifier: SyntaxNode): boolean {
  const { parent } = identifier;
  if (identifier.role === 'name') return false;
  if (parent?.type === 'assignment_expression' && identifier.role === 'left') return !isInitializerEntry(parent);
  return true;
}

/** Whether an assignment sets a member or an index of the object being initialized. */
export function isInitializerEntry(assignment: SyntaxNode): boolean {
  const braces = assignment.parent;
  if (braces?.type !== 'initializer_expression') return false;
  const owner = braces.parent;
  return !!owner && (owner.type.endsWith('object_creation_expression') || owner.type === 'assignment_expression');
}

/** Every place in `scope` where `name` is looked up as a simple name. Only code that spells the name is parsed. */
export function usesOfName(scope: SyntaxNode, name: string, within: Span = scope): SyntaxNode[] {
  return identifiersNamed(scope, name, within).filter(isFreeName);
}

/** Every identifier in `scope` that spells `name`, in any role. */
export function identifiersNamed(scope: SyntaxNode, name: string, within: Span = scope): SyntaxNode[] {
  if (name === '') return [];
  const code = scope.file.code.slice(within.start, within.end);
  const found = new Set<SyntaxNode>();
  // A name that the parser made up to mend an error is empty.
  for (const needle of name === '' ? [] : [name, '\\u']) {
    for (let at = code.indexOf(needle); at >= 0; at = code.indexOf(needle, at + needle.length)) {
      const isPartOfWord = needle === name && /\w/.test(code.charAt(at - 1) + code.charAt(at + name.length));
      if (isPartOfWord) continue;
      const node = scope.nodeAt(within.start + at);
      if (isName(node, name)) found.add(node);
    }
  }
  return [...found];
}

/** Whether the node lies in or holds code that did not parse. */
export function isInBrokenCode(node: SyntaxNode): boolean {
  if (node.hasError) return true;
  let isInOwnStatement = true;
  for (const ancestor of node.ancestors()) {
    if (ancestor.type === 'ERROR' || (isInOwnStatement && ancestor.hasErrorInOutline)) return true;
    if (ancestor.type.endsWith('_statement') || MEMBER_DECLARATIONS.has(ancestor.type)) isInOwnStatement = false;
  }
  return false;
}
