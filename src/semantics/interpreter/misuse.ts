import { initialValueOf } from '../../syntax/declarations.js';
import { asMemberAccess, methodGiven, operatorOf, withWrappers } from '../../syntax/expressions.js';
import { mayLeave } from '../../syntax/flow.js';
import { isFreeName } from '../../syntax/name-uses.js';
import { lastPartOf, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isEnum } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { typeOf } from '../expressions/expression-types.js';
import { isConstant } from '../symbols/members.js';

/** What the test in front of a `throw` looks at. */
interface Guard {
  /** It tells some inputs from others, by more than whether they are there. */
  readonly testsInput: boolean;
  readonly testsState: boolean;
}

const NULL_GUARD: Guard = { testsInput: false, testsState: false };
const MISUSE_EXCEPTION = /^(ArgumentNull|ObjectDisposed|NullReference|Unreachable)Exception$/;
const PRESENCE_TEST = /^(IsNullOrEmpty|IsNullOrWhiteSpace|ReferenceEquals)$/;
const NULL_PATTERN = /^(not\s+)?(null|\{\s*\})(?!\s*or\b(?!\s*""))/;
const MAX_COPIES = 5;

/**
 * Whether a `throw` only guards against a caller's mistake: a null, a disposed object or a wrong state. Nearly every
 * method has one, so it is no reason to expect an exception. `called` is the called code that leads to it, outermost first.
 * Where its caller `passesNothing`, all that it can test is state.
 */
export function guardsAgainstMisuse(
  model: SemanticModel,
  thrown: SyntaxNode,
  called: readonly SyntaxNode[],
  passesNothing: boolean,
): boolean {
  const written = thrown.children[0]?.field('type');
  const exception = written ? nameOf(lastPartOf(written)) : '';
  if (MISUSE_EXCEPTION.test(exception)) return true;
  const guards = called.flatMap((node) => guardOf(model, withWrappers(node)) ?? []);
  if (exception === 'InvalidOperationException' && guards.some(({ testsState }) => testsState || passesNothing))
    return true;
  return guards.at(-1)?.testsInput === false;
}

/** The test that decides whether this statement or operand runs. */
function guardOf(model: SemanticModel, node: SyntaxNode): Guard | undefined {
  const { parent } = node;
  const [first] = parent?.children ?? [];
  if (!parent || !first || (first === node && parent.type !== 'switch_section')) return undefined;
  switch (parent.type) {
    case 'if_statement':
    case 'conditional_expression':
      return guardIn(model, first);
    case 'binary_expression':
    case 'assignment_expression':
      return operatorOf(parent).startsWith('??') ? NULL_GUARD : undefined;
    case 'switch_expression_arm':
      return guardOfCase(model, parent, parent.parent?.children[0]);
    case 'switch_section':
      return guardOfCase(model, parent, parent.parent?.parent?.field('value'));
    case 'block': {
      const exit = parent.children.findLast((other) => other.end <= node.start && mayLeave(other));
      if (exit?.type === 'switch_statement') return guardOfCase(model, undefined, exit.field('value'));
      return exit && guardIn(model, exit.field('condition') ?? exit);
    }
    default:
      return undefined;
  }
}

function guardOfCase(model: SemanticModel, arm?: SyntaxNode, subject?: SyntaxNode): Guard | undefined {
  const [label] = arm?.children ?? [];
  const isDefault = !arm || !!arm.token('default') || label?.type === 'discard';
  // The last arm of a switch over an enum is there for the compiler.
  if (label?.text === 'null' || (isDefault && isEnum(typeOf(model, subject)))) return NULL_GUARD;
  return subject && guardIn(model, subject);
}

function guardIn(model: SemanticModel, condition: SyntaxNode): Guard {
  const names = namesIn(condition);
  const isState = (name: SyntaxNode): boolean => {
    const binding = bind(model, name);
    return binding.kind === 'member' && binding.member.kind !== 'enum-value' && !isConstant(binding.member);
  };
  const isRead = (name: SyntaxNode): boolean => name.type === 'this' || isState(name);
  return {
    testsInput: names.some((name) => isInput(model, name, 0) && !isTestedForMisuse(model, name)),
    // In `value > limit`, the field is part of what the input is held against.
    testsState: names.some((name) => isRead(name) && !namesIn(clauseAround(name)).some((n) => isInput(model, n, 0))),
  };
}

function namesIn(code: SyntaxNode): SyntaxNode[] {
  return [...code.walk()].filter((node) => node.type === 'this' || (node.type === 'identifier' && isFreeName(node)));
}

function joinsClauses(node: SyntaxNode): boolean {
  return ['&&', '||', '!'].includes(operatorOf(node)) && node.type !== 'postfix_unary_expression';
}

/** The operand of `&&`, `||` or `!` that holds the node, or else the whole condition. */
function clauseAround(node: SyntaxNode): SyntaxNode {
  const { parent, role } = node;
  const isWhole = !parent || role === 'condition' || role === 'value' || parent.type.includes('switch');
  return isWhole || joinsClauses(parent) || parent.type.endsWith('statement') ? node : clauseAround(parent);
}

/** Whether a name stands for what the caller passed, or for something worked out from it. */
function isInput(model: SemanticModel, name: SyntaxNode, copies: number): boolean {
  const binding = bind(model, name);
  if (binding.kind !== 'local') return binding.kind === 'value' || binding.kind === 'primary-parameter';
  const value = binding.local.kind !== 'parameter' && copies < MAX_COPIES && initialValueOf(binding.local.declaration);
  return !value || namesIn(value).some((source) => isInput(model, source, copies + 1));
}

/** Whether the code asks only if an input, or a member of it, is null or empty, or has a flag such as `IsDisposed`. */
function isTestedForMisuse(model: SemanticModel, name: SyntaxNode): boolean {
  let use = withWrappers(name);
  while (use.parent?.children[0] === use && /^(member|conditional)_access_expression$/.test(use.parent.type))
    use = withWrappers(use.parent);
  const { parent } = use;
  if (!parent) return false;
  const pattern = parent.type === 'is_pattern_expression' && parent.field('pattern');
  if (pattern) return NULL_PATTERN.test(pattern.text) || testsOnlyFlags(pattern);
  if (parent.type === 'argument') return PRESENCE_TEST.test(methodGiven(use));
  if (operatorOf(parent) === '==' || operatorOf(parent) === '!=') {
    const absent = /^(Length|Count)$/.test(asMemberAccess(use)?.name ?? '')
      ? /^0$/
      : /^(null|default|""|string\.Empty)$/;
    return parent.children.some(({ text }) => absent.test(text));
  }
  const binding = bind(model, name);
  const isPassedFlag = binding.kind !== 'local' || binding.local.kind === 'parameter';
  return isPassedFlag && (joinsClauses(parent) || use.role === 'condition');
}

/** Such as `{ IsClosed: true }`. */
function testsOnlyFlags(pattern: SyntaxNode): boolean {
  const parts = [...pattern.walk()].filter(({ type }) => type === 'subpattern');
  return parts.length > 0 && parts.every((part) => part.children.at(-1)?.children[0]?.type === 'boolean_literal');
}
