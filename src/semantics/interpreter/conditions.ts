import { operatorOf } from '../../syntax/expressions.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { answerOf, anyOf, both, not, type Answer } from '../../util/answer.js';
import { applyBinary, applyUnary, booleanConstant } from '../expressions/constant-arithmetic.js';
import { constantOf } from '../expressions/constants.js';
import { evaluate } from './expressions.js';
import { escapeToUnknownCode, maybe, type Frame } from './frames.js';
import { ANYTHING, escape, join, type Value } from './values.js';

const COMBINED_PATTERNS = nodeTypes('negated_pattern', 'parenthesized_pattern', 'and_pattern', 'or_pattern');

export function truthValue(truth: Answer): Value {
  return truth === 'unknown' ? ANYTHING : { kind: 'constant', constant: booleanConstant(truth === 'yes') };
}

function isTrue(value: Value): Answer {
  return value.kind === 'constant' && typeof value.constant.value === 'boolean'
    ? answerOf(value.constant.value)
    : 'unknown';
}

export function isNull(value: Value): Answer {
  const mayBeEither = value.kind === 'unknown' || (value.kind === 'instance' && value.mayBeNull);
  return mayBeEither ? 'unknown' : answerOf(value.kind === 'null');
}

/** Walks the branch that the condition takes, or both. */
export function branchOn<T>(frame: Frame, condition: SyntaxNode | undefined, walk: (side: boolean) => T): T[] {
  return branch(frame, isTrue(evaluate(frame, condition)), walk);
}

function branch<T>(frame: Frame, truth: Answer, walk: (side: boolean) => T): T[] {
  if (truth !== 'unknown') return [walk(truth === 'yes')];
  // A branch that throws gives no value.
  return [true, false].flatMap((side) =>
    maybe(frame, () => {
      const result = walk(side);
      return frame.isDead ? [] : [result];
    }),
  );
}

export function joinAll(values: readonly Value[]): Value {
  return values.length > 0 ? values.reduce(join) : ANYTHING;
}

/** `left ?? right`. */
export function coalesce(frame: Frame, left: Value, right: () => Value): Value {
  return joinAll(branch(frame, isNull(left), (leftIsNull) => (leftIsNull ? right() : left)));
}

export function evaluateUnary(frame: Frame, node: SyntaxNode): Value {
  const operand = evaluate(frame, node.children[0]);
  const constant = operand.kind === 'constant' && applyUnary(operatorOf(node), operand.constant);
  escape(operand);
  return constant ? { kind: 'constant', constant } : ANYTHING;
}

export function evaluateBinary(frame: Frame, node: SyntaxNode): Value {
  const operator = operatorOf(node);
  const left = evaluate(frame, node.field('left'));
  const evaluateRight = (): Value => evaluate(frame, node.field('right'));
  if (operator === '??') return coalesce(frame, left, evaluateRight);
  if (operator === '&&' || operator === '||') {
    const decisive = operator === '||';
    return joinAll(
      branch(frame, isTrue(left), (side) => (side === decisive ? truthValue(answerOf(side)) : evaluateRight())),
    );
  }

  const right = evaluateRight();
  if ((operator === '==' || operator === '!=') && (left.kind === 'null' || right.kind === 'null')) {
    const areEqual = isNull(left.kind === 'null' ? right : left);
    return truthValue(operator === '==' ? areEqual : not(areEqual));
  }
  if (left.kind === 'instance' || right.kind === 'instance') return escapeToUnknownCode(frame, [left, right]);
  const constant =
    left.kind === 'constant' && right.kind === 'constant' && applyBinary(operator, left.constant, right.constant);
  return constant ? { kind: 'constant', constant } : ANYTHING;
}

export function evaluateIs(frame: Frame, node: SyntaxNode): Value {
  const subject = evaluate(frame, node.field('expression'));
  const pattern = node.field('pattern');
  const truth = pattern ? matchesPattern(frame, subject, pattern) : 'unknown';
  if (truth !== 'unknown') return truthValue(truth);
  // The pattern may give the subject another name, and the parser may have put a following `&& x` inside it.
  escape(subject);
  maybe(frame, () => evaluate(frame, pattern));
  return ANYTHING;
}

export function evaluateSwitch(frame: Frame, node: SyntaxNode): Value {
  const [subjectNode, ...arms] = node.children;
  const subject = evaluate(frame, subjectNode);
  escape(subject);
  const results: Value[] = [];
  for (const arm of arms) {
    const [pattern, ...rest] = arm.children;
    const truth =
      pattern && rest.length === 1 && !node.file.variesIn(node) ? matchesPattern(frame, subject, pattern) : 'unknown';
    if (truth === 'no') continue;
    results.push(...maybe(frame, () => rest.map((part) => evaluate(frame, part)).slice(-1)));
    if (truth === 'yes') break;
  }
  return joinAll(results);
}

/** Whether a value matches a pattern made of constants, comparisons, `not`, `and` and `or`. */
export function matchesPattern(frame: Frame, subject: Value, pattern: SyntaxNode): Answer {
  const [first] = pattern.children;
  if (pattern.type === 'discard') return 'yes';
  if (pattern.type === 'constant_pattern' && first?.type === 'null_literal') return isNull(subject);
  if (pattern.type === 'constant_pattern' || pattern.type === 'relational_pattern') {
    // `b is 1 && c` is misread as a pattern of `1 && c`, which is no constant.
    const constant = subject.kind === 'constant' && constantOf(frame.run.model, first);
    const result = constant && applyBinary(operatorOf(pattern) || '==', subject.constant, constant);
    return result ? answerOf(result.value === true) : 'unknown';
  }
  if (!COMBINED_PATTERNS.has(pattern.type)) return 'unknown';
  const parts = pattern.children.map((part) => matchesPattern(frame, subject, part));
  if (parts.includes('unknown')) return 'unknown';
  const holdsAll = parts.reduce(both, 'yes');
  if (pattern.type === 'negated_pattern') return not(holdsAll);
  return pattern.type === 'or_pattern' ? anyOf(parts) : holdsAll;
}
