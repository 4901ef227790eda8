import { asCreation } from '../../syntax/creations.js';
import { ownerOfArgument, tupleAround, withWrappers } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { commonType, UNKNOWN, type Type } from '../core/types.js';
import { callAt, parameterFor } from './calls.js';
import { typeOf } from './expression-types.js';
import { targetOf, TYPELESS } from './target-types.js';

/** The type that a `new(…)` makes. Besides its own target, that of a tuple or `switch` around it can decide. */
export function targetOfNew(model: SemanticModel, expression: SyntaxNode): Type {
  const direct = targetOf(model, expression)?.type;
  const node = withWrappers(expression);
  const { parent } = node;
  if (direct || !parent) return direct ?? UNKNOWN;
  switch (parent.type) {
    case 'switch_expression_arm':
      return parent.children.at(-1) === node ? typeOfSwitch(model, parent) : UNKNOWN;
    case 'argument': {
      const tuple = tupleAround(parent);
      return tuple ? typeInTuple(model, parent, tuple) : elementOfParams(model, parent);
    }
    default:
      return UNKNOWN;
  }
}

/** The arms that have a type decide; where none has, the target of the whole does. */
function typeOfSwitch(model: SemanticModel, { parent: whole }: SyntaxNode): Type {
  if (!whole) return UNKNOWN;
  const results = whole.childrenOfType('switch_expression_arm').flatMap((arm) => arm.children.slice(-1));
  const typed = results.filter(({ type }) => !TYPELESS.has(type));
  return typed.length > 0 ? commonType(typed.map((result) => typeOf(model, result))) : targetOfNew(model, whole);
}

function typeInTuple(model: SemanticModel, element: SyntaxNode, tuple: SyntaxNode): Type {
  const whole = targetOfNew(model, tuple);
  return (whole.kind === 'tuple' && whole.args[tuple.children.indexOf(element)]) || UNKNOWN;
}

/** One `new()` alone would be taken for the array, so this is for calls that list several. */
function elementOfParams(model: SemanticModel, argument: SyntaxNode): Type {
  const owner = ownerOfArgument(argument);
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
