/** The statements that set up a new object through its variable, as an initializer would. */
import { append } from '../util/group-by.js';
import type { Creation, MemberEntry } from './creations.js';
import { asDeclarator, initialValueOf } from './declarations.js';
import { argumentsOf, asAssignment, asMemberAccess, asMethodCall, isPositional } from './expressions.js';
import { declaredName, nameOf } from './names.js';
import { covering, type Span } from './spans.js';
import { firstStatementBeside, statementMadeOf, statementsAfter } from './statements.js';
import type { SyntaxNode } from './tree.js';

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

interface Store {
  readonly statement: SyntaxNode;
  /** The declarator, or the left of the assignment. */
  readonly target: SyntaxNode;
  readonly name: string;
}

/** The statements that set up a creation, by their form alone. */
export function stepsFollowing(creation: Creation): Step[] {
  const store = storeOf(creation.node);
  return store ? stepsAfter(store, () => true) : [];
}

/** The `x.Name = value` statements below a creation, up to the next value of `x`. Other statements may stand between. */
export function assignmentsAfter({ node }: Creation): readonly MemberEntry[] {
  const store = storeOf(node);
  return (store && assignmentsBeside(store.statement).get(node)) ?? [];
}

/** By the first statement of their list. A long method has many creations, and is read once for all. */
const assignmentsByList = new WeakMap<SyntaxNode, Map<SyntaxNode, MemberEntry[]>>();

/** For each value that this statement's list stores in a variable, the assignments to its members. */
export function assignmentsBeside(statement: SyntaxNode): ReadonlyMap<SyntaxNode, readonly MemberEntry[]> {
  const first = firstStatementBeside(statement);
  const known = assignmentsByList.get(first);
  if (known) return known;
  const assignments = new Map<SyntaxNode, MemberEntry[]>();
  const valueIn = new Map<string | undefined, SyntaxNode>();
  for (const each of [first, ...statementsAfter(first)].filter(({ hasError }) => !hasError)) {
    const [node] = each.children;
    const value = asAssignment(node)?.right ?? initialValueOf(node?.childOfType('variable_declarator') ?? each);
    const store = value && storeOf(value);
    if (store) valueIn.set(store.name, value);
    const step = asStep(each, (receiver) => valueIn.has(variableNameOf(receiver)));
    const owner = step?.kind === 'member' && valueIn.get(variableNameOf(step.receiver));
    if (owner && node && value) append(assignments, owner, { kind: 'member', node, name: memberNameOf(step), value });
  }
  assignmentsByList.set(first, assignments);
  return assignments;
}

export function storeOf({ parent }: SyntaxNode): Store | undefined {
  const declarator = asDeclarator(parent);
  if (declarator) {
    const { node: target, owner: statement, isAlone } = declarator;
    const isPlain =
      statement.type === 'local_declaration_statement' && statement.children.length === 1 && !statement.token('using');
    return isPlain && isAlone ? { statement, target, name: declaredName(target) } : undefined;
  }
  const target = asAssignment(parent)?.left;
  const statement = parent && statementMadeOf(parent);
  const name = target && variableNameOf(target);
  return name && statement ? { statement, target, name } : undefined;
}

/** `name` or `this.name`. */
function variableNameOf(node: SyntaxNode): string | undefined {
  if (node.type === 'identifier') return nameOf(node);
  const access = asMemberAccess(node);
  return access?.receiver.type === 'this' ? access.name : undefined;
}

export function stepsAfter({ statement, name }: Store, opens: (step: Step) => boolean): Step[] {
  const steps: Step[] = [];
  for (const next of statementsAfter(statement)) {
    const step = asStep(next, (receiver) => variableNameOf(receiver) === name);
    if (!step || (steps.length === 0 && !opens(step))) break;
    const stretch = { start: steps.at(-1)?.statement.end ?? statement.start, end: next.end };
    if (statement.file.hasDirectiveIn(stretch) || next.hasError) break;
    steps.push(step);
  }
  return steps;
}

/** Whether the step goes into nested braces, `Name = { … }`. */
export function isNestedStep({ kind, member }: Step): boolean {
  return kind !== 'member' && !!member;
}

function asStep(statement: SyntaxNode, isTarget: (receiver: SyntaxNode) => boolean): Step | undefined {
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
