import { argumentsOf, asAssignment, asMemberAccess, asMethodCall, isPositional } from '../../syntax/nodes.js';
import { covering, type Span } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';

/**
 * A statement that has a form inside an initializer.
 * - `member`: `x.Name = value`
 * - `index`: `x[key] = value`
 * - `add`: `x.Add(values)`
 * - `member-add`: `x.Name.Add(values)`
 */
export interface Step {
  readonly kind: 'member' | 'index' | 'add' | 'member-add';
  readonly statement: SyntaxNode;
  /** The `x`. */
  readonly receiver: SyntaxNode;
  /** The `Name`. */
  readonly member: SyntaxNode | undefined;
  /** Keys first, then the assigned value; or the arguments of `Add`. */
  readonly values: readonly SyntaxNode[];
  /** The text that moves into the braces. */
  readonly moved: Span;
}

export function asStep(
  statement: SyntaxNode | undefined,
  isTarget: (receiver: SyntaxNode) => boolean,
): Step | undefined {
  const [expression] = statement?.type === 'expression_statement' ? statement.children : [];
  const step =
    statement && expression && (asAssignmentStep(statement, expression) ?? asAddStep(statement, expression, isTarget));
  return step && isTarget(step.receiver) ? step : undefined;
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

function asAddStep(
  statement: SyntaxNode,
  expression: SyntaxNode,
  isTarget: (receiver: SyntaxNode) => boolean,
): Step | undefined {
  const call = asMethodCall(expression);
  // An element has no place for type arguments, names or `ref`.
  if (call?.name !== 'Add' || call.nameNode.type !== 'identifier' || !call.arguments.every(isPositional))
    return undefined;
  const values = call.arguments.map(({ value }) => value);
  const [first] = values;
  if (!first) return undefined;
  const common = { statement, values, moved: covering(first, values.at(-1) ?? first) };
  if (isTarget(call.receiver)) return { ...common, kind: 'add', receiver: call.receiver, member: undefined };
  const access = asMemberAccess(call.receiver);
  return access && { ...common, kind: 'member-add', receiver: access.receiver, member: access.nameNode };
}
