import { asCreation } from '../syntax/creations.js';
import { FUNCTIONS, nameOf, withWrappers } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { callAt, parameterFor } from './calls.js';
import { resultOfTask, typeOf } from './expression-types.js';
import { lookupMember, typeOfMember } from './members.js';
import type { SemanticModel } from './model.js';
import { targetOf } from './target-types.js';
import { resolveType } from './type-syntax.js';
import { asSeenFrom, commonType, UNKNOWN, type Type } from './types.js';

const HAS_NO_TYPE = /^(null_literal|implicit_object_creation_expression|throw_expression)$/;

/** The type that a `new(…)` makes. Besides its own target, that of a lambda, tuple or `switch` around it can decide. */
export function targetOfNew(model: SemanticModel, expression: SyntaxNode): Type {
  const direct = targetOf(model, expression)?.type;
  const node = withWrappers(expression);
  const { parent } = node;
  if (direct || !parent) return direct ?? UNKNOWN;
  switch (parent.type) {
    case 'lambda_expression':
      return resultOfLambda(model, parent);
    case 'return_statement': {
      const owner = parent.closest(FUNCTIONS);
      return owner?.type === 'lambda_expression' ? resultOfLambda(model, owner) : UNKNOWN;
    }
    case 'switch_expression_arm':
      return parent.parent && parent.children.at(-1) === node ? typeOfSwitch(model, parent.parent) : UNKNOWN;
    case 'with_initializer': {
      const record = typeOf(model, parent.parent?.children[0]);
      const member = lookupMember(model, record, nameOf(parent.children[0] ?? node), node);
      return typeof member === 'string' ? UNKNOWN : typeOfMember(model, member);
    }
    case 'argument':
      return parent.parent?.type === 'tuple_expression'
        ? typeInTuple(model, parent, parent.parent)
        : elementOfParams(model, parent);
    default:
      return UNKNOWN;
  }
}

function resultOfLambda(model: SemanticModel, lambda: SyntaxNode): Type {
  const delegate = targetOf(model, lambda)?.type;
  if (delegate?.kind !== 'named' || delegate.symbol.kind !== 'delegate') return UNKNOWN;
  const result = asSeenFrom(delegate, resolveType(model, delegate.symbol.parts[0]?.field('type')));
  return lambda.hasModifier('async') ? resultOfTask(result) : result;
}

/** The arms that have a type decide; where none has, the target of the whole does. */
function typeOfSwitch(model: SemanticModel, whole: SyntaxNode): Type {
  const results = whole.childrenOfType('switch_expression_arm').flatMap((arm) => arm.children.slice(-1));
  const typed = results.filter(({ type }) => !HAS_NO_TYPE.test(type));
  return typed.length > 0 ? commonType(typed.map((result) => typeOf(model, result))) : targetOfNew(model, whole);
}

function typeInTuple(model: SemanticModel, element: SyntaxNode, tuple: SyntaxNode): Type {
  const whole = targetOfNew(model, tuple);
  return (whole.kind === 'tuple' && whole.args[tuple.children.indexOf(element)]) || UNKNOWN;
}

/** One `new()` alone would be taken for the array, so this is for calls that list several. */
function elementOfParams(model: SemanticModel, argument: SyntaxNode): Type {
  const owner = argument.parent?.parent;
  if (!owner || (owner.type !== 'invocation_expression' && !asCreation(owner))) return UNKNOWN;
  const {
    candidates: [callee, another],
    arguments: args,
    isComplete,
  } = callAt(model, owner);
  if (!callee || another || !isComplete || args.length <= callee.parameters.length) return UNKNOWN;
  const parameter = parameterFor(
    callee,
    args,
    args.findIndex(({ node }) => node === argument),
  );
  const array = callee.typeOf(parameter?.isParams ? parameter.typeNode : undefined);
  return array.kind === 'array' ? array.element : UNKNOWN;
}
