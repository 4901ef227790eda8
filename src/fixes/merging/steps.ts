import { argumentsOf, asAssignment, asMemberAccess, asMethodCall, isPositional } from '../../syntax/expressions.js';
import { nameOf } from '../../syntax/names.js';
import { covering, type Span } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';

/**
 * A statement that has a form inside an initializer.
 * - `member`: `x.Name = value`
 * - `index`: `x[key] = value`
 * - `add`: `x.Add(values)`
 */
export interface Step {
  readonly kind: 'member' | 'index' | 'add';
  readonly statement: SyntaxNode;
  /** The `x`. */
  readonly receiver: SyntaxNode;
  /** The `Name` that is set, or that is added to, as in `x.Name.Add(values)` and `x.Name[key] = value`. */
  readonly member: SyntaxNode | undefined;
  /** Keys first, then the assigned value; or the arguments of `Add`. */
  readonly values: readonly SyntaxNode[];
  /** The text that moves into the braces. */
  readonly moved: Span;
}

/** Whether the step goes into nested braces, `Name = { … }`. */
export function isNestedStep({ kind, member }: Step): boolean {
  return kind !== 'member' && !!member;
}

export function asStep(statement: SyntaxNode, isTarget: (receiver: SyntaxNode) => boolean): Step | undefined {
  const [expression] = statement.type === 'expression_statement' ? statement.children : [];
  const step = expression && (asAssignmentStep(statement, expression) ?? asAddStep(statement, expression));
  if (!step || isTarget(step.receiver)) return step;
  const access = step.kind !== 'member' && asMemberAccess(step.receiver);
  return access && isTarget(access.receiver)
    ? { ...step, receiver: access.receiver, member: access.nameNode }
    : undefined;
}

function asAssignmentStep(statement: SyntaxNode, expression: SyntaxNode): Step | undefined {
  const assignment = asAssignment(expression);
  if (!assignment) return undefined;
  const { left, right } = assignment;
  const access = asMemberAccess(left);
  if (access) {
    const { receiver, nameNode: member } = access;
    return { kind: 'member', statement, receiver, member, values: [right], moved: covering(member, right) };
  }
  const [receiver, brackets] = left.type === 'element_access_expression' ? left.children : [];
  const keys = argumentsOf(brackets);
  if (!receiver || !brackets || !keys.every(isPositional)) return undefined;
  const values = [...keys.map(({ value }) => value), right];
  return { kind: 'index', statement, receiver, member: undefined, values, moved: covering(brackets, right) };
}

function asAddStep(statement: SyntaxNode, expression: SyntaxNode): Step | undefined {
  const call = asMethodCall(expression);
  // An element has no place for type arguments, names or `ref`.
  if (call?.nameNode.text !== 'Add' || !call.arguments.every(isPositional)) return undefined;
  const values = call.arguments.map(({ value }) => value);
  const [first] = values;
  const moved = first && covering(first, values.at(-1) ?? first);
  return moved && { kind: 'add', statement, receiver: call.receiver, member: undefined, values, moved };
}

export function memberNameOf({ member }: Step): string {
  return member ? nameOf(member) : '';
}
