import { asCreation } from '../../syntax/creations.js';
import { argumentsOf, isNameof, operatorOf, unwrap } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { isKnownReferenceType, isSameType, UNKNOWN, withoutAnnotation, type Type } from '../core/types.js';
import { constantOf, literalConstantOf } from '../expressions/constants.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { mayConvertByOperator } from '../expressions/overloads.js';
import { targetOf } from '../expressions/target-types.js';
import { isCollectionInterface } from '../library/type-traits.js';
import { supertypesOf } from '../symbols/hierarchy.js';
import { resolveType } from '../symbols/type-syntax.js';
import { evaluateCall } from './call-sites.js';
import { newCollection } from './collections.js';
import {
  branchOn,
  coalesce,
  evaluateBinary,
  evaluateIs,
  evaluateSwitch,
  evaluateUnary,
  joinAll,
} from './conditions.js';
import { defaultValueOf, evaluateCreation } from './creations.js';
import { deferred, giveUp, maybe, noteThrowSite, type Frame, type Trace } from './frames.js';
import { locationOf } from './locations.js';
import { runBody } from './statements.js';
import { ANYTHING, escape, newInstance, valueOfConstant, type Value } from './values.js';

/** Code nested deeper, calls included, is not read, so that no input overflows the stack. */
const MAX_DEPTH = 120;

export function withDepthLimit(frame: Frame, step: Trace[number], walk: () => Value | void): Value {
  const { trace } = frame.run;
  if (trace.length >= MAX_DEPTH) return giveUp(frame);
  trace.push(step);
  const value = walk() ?? ANYTHING;
  trace.pop();
  return value;
}

/** Applies an expression's effects and gives its value, converted to the type that its place wants. */
export function evaluate(frame: Frame, expression: SyntaxNode | undefined): Value {
  if (!expression) return ANYTHING;
  const node = unwrap(expression);
  const literal = literalConstantOf(node);
  const value = literal ? valueOfConstant(literal, node) : withDepthLimit(frame, node, () => compute(frame, node));
  if (value.kind === 'unknown') return fixedCollectionAt(frame, node) ?? value;
  if (node.type === 'null_literal' || !mayPassOperator(frame, node, value)) return value;
  escape(value);
  return ANYTHING;
}

/** An array or a read-only collection stays one behind an interface, whatever else is unknown about it. */
function fixedCollectionAt(frame: Frame, node: SyntaxNode): Value | undefined {
  const { model } = frame.run;
  if (!isCollectionInterface(targetOf(model, node)?.type)) return undefined;
  const collection = newCollection(frame, typeOf(model, node), node, 'unknown');
  const isFixed = collection.contents?.kind === 'array' || collection.contents?.kind === 'read-only';
  return isFixed ? { ...collection, isEscaped: true, mayBeNull: true } : undefined;
}

/** A conversion operator runs code on the value and may give any other. */
function mayPassOperator({ run: { model } }: Frame, node: SyntaxNode, value: Value): boolean {
  const target = targetOf(model, node)?.type;
  if (!target || target.kind === 'parameter' || node.type === 'default_expression') return false;
  if (value.kind === 'constant')
    return target.kind !== 'named' || (!target.symbol.isFramework && target.symbol.kind !== 'enum');
  const creation = asCreation(node);
  const written = creation ? createdTypeOf(model, creation) : typeOf(model, node);
  const source = written.kind === 'unknown' && value.kind === 'instance' ? value.type : written;
  if (isSameType(withoutAnnotation(source), withoutAnnotation(target)) || derives(model, source, target)) return false;
  if (source.kind === 'external' && target.kind === 'external' && source.name === target.name) return false;
  // The default of an external type may be a struct, which is no longer null once boxed.
  if (value.kind === 'null' && source.kind !== 'unknown' && !isKnownReferenceType(source)) return true;
  if (target.kind === 'named' && target.symbol.kind === 'interface') return false;
  return mayConvertByOperator(model, target) || (source.kind !== 'unknown' && mayConvertByOperator(model, source));
}

function derives(model: SemanticModel, type: Type, base: Type): boolean {
  if (type.kind !== 'named' || base.kind !== 'named') return false;
  return [type, ...supertypesOf(model, type).known].some(({ symbol }) => symbol === base.symbol);
}

function compute(frame: Frame, node: SyntaxNode): Value {
  const { model } = frame.run;
  const creation = asCreation(node);
  if (creation) return evaluateCreation(frame, creation);
  switch (node.type) {
    case 'this':
    case 'base':
      return frame.self;
    case 'identifier':
    case 'generic_name':
    case 'member_access_expression':
    case 'element_access_expression':
    case 'conditional_access_expression':
      return locationOf(frame, node).read();
    case 'invocation_expression':
      return isNameof(node) ? constantValueOf(frame, node) : evaluateCall(frame, node);
    case 'assignment_expression':
      return assign(frame, node);
    case 'default_expression':
      return defaultValueOf(
        frame,
        node.field('type') ? typeOf(model, node) : (targetOf(model, node)?.type ?? UNKNOWN),
        node,
      );
    case 'conditional_expression':
      return joinAll(branchOn(frame, node.children[0], (isTrue) => evaluate(frame, node.children[isTrue ? 1 : 2])));
    case 'binary_expression':
      return evaluateBinary(frame, node);
    case 'is_pattern_expression':
      return evaluateIs(frame, node);
    case 'switch_expression':
      return evaluateSwitch(frame, node);
    case 'prefix_unary_expression':
    case 'postfix_unary_expression':
      return node.children.some(mayBeWritten) ? overwrite(frame, node.children[0]) : evaluateUnary(frame, node);
    case 'ref_expression':
      return overwrite(deferred(frame), node.children[0]);
    case 'cast_expression':
      return cast(frame, node);
    case 'throw_expression':
      escape(evaluate(frame, node.children[0]));
      noteThrowSite(frame);
      frame.isDead = true;
      return ANYTHING;
    case 'lambda_expression':
    case 'anonymous_method_expression':
      if (canReachObjects(frame)) escape(runBody(deferred(frame), node.children.at(-1) ?? node));
      return ANYTHING;
    case 'query_expression':
      return canReachObjects(frame) ? evaluateParts(deferred(frame), node) : ANYTHING;
    case 'with_expression':
      evaluateParts(frame, node);
      return newInstance(UNKNOWN, node, frame.region);
    case 'await_expression':
      noteThrowSite(frame);
      return evaluateParts(frame, node);
    default:
      return evaluateParts(frame, node);
  }
}

function canReachObjects({ self, locals }: Frame): boolean {
  return self.kind === 'instance' || locals.size > 0;
}

function constantValueOf(frame: Frame, node: SyntaxNode): Value {
  const constant = constantOf(frame.run.model, node);
  return constant ? valueOfConstant(constant, node) : ANYTHING;
}

/** For any other construct: its parts may run, and it may keep their values. */
function evaluateParts(frame: Frame, node: SyntaxNode): Value {
  for (const part of node.children.filter(({ role }) => role !== 'type' && role !== 'name'))
    maybe(frame, () => escape(evaluate(frame, part)));
  return ANYTHING;
}

function cast(frame: Frame, node: SyntaxNode): Value {
  const type = resolveType(frame.run.model, node.field('type'));
  const value = evaluate(frame, node.field('value'));
  if (value.kind === 'constant') return constantValueOf(frame, node);
  if (isKnownReferenceType(type)) return value;
  // The parser also reads `(a)[k]` as a cast, so the "type" may be a variable.
  escape(evaluate(frame, node.field('type')));
  escape(value);
  return ANYTHING;
}

/** Something unknown is stored there, which may have been worked out from what it held. */
export function overwrite(frame: Frame, target: SyntaxNode | undefined): Value {
  const location = target && locationOf(frame, target);
  if (!location) return ANYTHING;
  escape(location.read());
  location.write(ANYTHING);
  return ANYTHING;
}

function assign(frame: Frame, node: SyntaxNode): Value {
  const [left, right] = node.children;
  if (!left || !right) return giveUp(frame);
  const operator = operatorOf(node);
  if (left.type === 'tuple_expression') return deconstruct(frame, left, right);
  if (operator !== '=' && operator !== '??=') {
    escape(evaluate(frame, right));
    return overwrite(frame, left);
  }
  const location = locationOf(frame, left);
  const store = (): Value => location.write(evaluate(frame, right));
  return operator === '=' ? store() : coalesce(frame, location.read(), store);
}

function deconstruct(frame: Frame, left: SyntaxNode, right: SyntaxNode): Value {
  const isPairwise = right.type === 'tuple_expression';
  const values = isPairwise ? argumentsOf(right).map(({ value }) => evaluate(frame, value)) : [];
  if (!isPairwise) escape(evaluate(frame, right));
  for (const [index, { value: target }] of argumentsOf(left).entries()) {
    const value = values[index] ?? ANYTHING;
    locationOf(frame, target).write(value);
  }
  return ANYTHING;
}
