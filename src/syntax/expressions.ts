import { declaredName, lastPartOf, nameOf } from './names.js';
import { OBJECT_CREATIONS, type SyntaxType } from './node-groups.js';
import type { SyntaxNode } from './tree.js';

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
export function operatorOf(expression: SyntaxNode): SyntaxType | '' {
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
  readonly node: SyntaxNode;
  readonly argumentList: SyntaxNode;
  readonly arguments: readonly Argument[];
}

/** `receiver.Name(arguments)`. */
export function asMethodCall(node: SyntaxNode | undefined): MethodCall | undefined {
  if (node?.type !== 'invocation_expression') return undefined;
  const access = asMemberAccess(node.field('function'));
  const argumentList = node.field('arguments');
  return access && argumentList && { ...access, node, argumentList, arguments: argumentsOf(argumentList) };
}

export function isNameof(node: SyntaxNode): boolean {
  return node.type === 'invocation_expression' && node.field('function')?.text === 'nameof';
}

/** Whether an assignment sets a member or an index of the object being initialized. */
export function isInitializerEntry(assignment: SyntaxNode): boolean {
  const braces = assignment.parent;
  if (braces?.type !== 'initializer_expression') return false;
  const owner = braces.parent;
  return !!owner && (OBJECT_CREATIONS.has(owner.type) || owner.type === 'assignment_expression');
}

export function isBraces(node: SyntaxNode | undefined): boolean {
  return node?.type === 'initializer_expression';
}

/** The call that has this expression before its dot, as in `expression.Name(arguments)`. */
export function methodCallOn(receiver: SyntaxNode): MethodCall | undefined {
  const call = asMethodCall(receiver.parent?.parent);
  return call?.receiver === receiver ? call : undefined;
}

/** What an `argument` node is passed to: an invocation, a creation, a `this(…)` or `base(…)`, or an indexer. */
export function ownerOfArgument(argument: SyntaxNode | undefined): SyntaxNode | undefined {
  const list = argument?.type === 'argument' ? argument.parent : undefined;
  return list?.type === 'argument_list' || list?.type === 'bracketed_argument_list' ? list.parent : undefined;
}

/** The name of the method that an expression is passed to; '' where it is no argument of a call. */
export function methodGiven(expression: SyntaxNode): string {
  const callee = ownerOfArgument(withWrappers(expression).parent)?.field('function');
  return callee ? nameOf(lastPartOf(callee)) : '';
}

/** The tuple that an `argument` node is an element of. */
export function tupleAround(argument: SyntaxNode): SyntaxNode | undefined {
  return argument.parent?.type === 'tuple_expression' ? argument.parent : undefined;
}

/** The `[a, b]` that has this expression as an element. */
export function bracketsAround({ parent }: SyntaxNode): SyntaxNode | undefined {
  return parent?.type === 'expression_element' ? parent.parent?.parent : undefined;
}

/** `default`, without a type. */
export function isDefaultLiteral(node: SyntaxNode): boolean {
  return node.type === 'default_expression' && node.children.length === 0;
}

/** Whether an element starts with `..`. The parser takes some spreads for ranges, so the node's type does not tell. */
export function isSpread({ file, start }: SyntaxNode): boolean {
  return file.code.startsWith('..', start);
}

/** The parser reads `(a) - b` and `(a)[k]` as casts. */
export function mayBeMisreadCast(cast: SyntaxNode): boolean {
  const value = cast.field('value');
  return (
    cast.field('type')?.type !== 'predefined_type' && !!value && '-+*&^['.includes(cast.file.code.charAt(value.start))
  );
}
