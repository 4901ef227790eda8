import { asCreation, listedValuesOf } from '../../syntax/creations.js';
import { declarationsIn, parametersOf } from '../../syntax/declarations.js';
import { isDefaultLiteral, unwrap, type Argument } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { anyOf, both, yesIfProven, type Answer } from '../../util/answer.js';
import type { SemanticModel } from '../core/model.js';
import {
  isKnownReferenceType,
  isSameType,
  keywordOf,
  libraryName,
  nullableValueOf,
  UNKNOWN,
  withoutAnnotation,
  type Type,
} from '../core/types.js';
import { rowOfSymbol } from '../library/library-types.js';
import { isCollectionInterface, isCollectionsType } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { classChainOf, elementTypeOf, isOrInherits, supertypesOf } from '../symbols/hierarchy.js';
import { hasUnreadMembers, isPartial } from '../symbols/type-symbols.js';
import { parameterFor, type Callee } from './calls.js';
import { isNumeric } from './constant-arithmetic.js';
import { typeOf } from './expression-types.js';
import { signatureOf } from './lambdas.js';
import { widestNumberOf } from './operations.js';

/** Whether a value of this type may turn into another type, or come from one, through an operator. */
export function mayConvertByOperator(model: SemanticModel, type: Type): boolean {
  if (type.kind === 'array' || keywordOf(type)) return false;
  if (type.kind !== 'named') return true;
  if (type.symbol.kind === 'interface' || type.symbol.kind === 'enum') return false;
  const { known, isComplete } = classChainOf(model, type);
  const mayDeclareOne = known.some(({ symbol }) =>
    symbol.isAbridged
      ? symbol.parts.length === 0 || !!rowOfSymbol(symbol)?.converts
      : isPartial(symbol) ||
        hasUnreadMembers(symbol) ||
        symbol.parts.flatMap(declarationsIn).some((node) => node.type === 'conversion_operator_declaration'),
  );
  return mayDeclareOne || !isComplete;
}

/** Whether a value of one type converts implicitly to the other. */
export function convertsTo(model: SemanticModel, from: Type, to: Type): Answer {
  if (from.kind === 'null') return isKnownReferenceType(to) ? 'yes' : keywordOf(to) ? 'no' : 'unknown';
  if (isOrInherits(model, from, to) || (keywordOf(to) === 'object' && from.kind === 'named')) return 'yes';
  if (isNumeric(from) && isNumeric(to)) return 'unknown';
  if (mayConvertByOperator(model, from) || mayConvertByOperator(model, to)) return 'unknown';
  if (to.kind === 'array') return from.kind === 'array' ? 'unknown' : 'no';
  if (from.kind !== 'named' || to.kind !== 'named')
    return keywordOf(to) && keywordOf(to) !== 'object' ? 'no' : 'unknown';
  // Zero converts to any enum, and type arguments may be variant or not known.
  if (to.symbol.kind === 'enum' && isNumeric(from)) return 'unknown';
  const { known, isComplete } = supertypesOf(model, from);
  const lineage = [from, ...known];
  if (lineage.some(({ symbol }) => symbol === to.symbol)) return 'unknown';
  if (to.symbol.hasSource || keywordOf(to)) return isComplete || from.symbol.isFramework ? 'no' : 'unknown';
  // A stub lists only some of each type's bases.
  return isCollectionsType(to) && (isNumeric(from) || to.symbol.kind === 'class') && !!keywordOf(from)
    ? 'no'
    : 'unknown';
}

/** Whether an expression may stand where this type is wanted. */
export function fitOf(model: SemanticModel, expression: SyntaxNode, type: Type): Answer {
  return convertsTo(model, typeOf(model, expression), type);
}

/** Whether the method is applicable to these arguments. An instance method that is wins over every extension method. */
export function takesArguments(model: SemanticModel, callee: Callee, args: readonly Argument[]): Answer {
  const fits = args.map(({ value, isByReference }, index): Answer => {
    const parameter = parameterFor(callee, args, index);
    const type = callee.typeOf(parameter?.typeNode);
    if (isByReference && value.type === 'declaration_expression') return yesIfProven(!!parameter?.isByReference);
    const fit = takesValue(model, type, value);
    return parameter?.isParams ? anyOf([fit, takesValue(model, elementTypeOf(model, type), value)]) : fit;
  });
  return fits.reduce(both, 'yes');
}

/** As `fitOf`, but it also knows the expressions that have no type of their own, and the conversions that run no code. */
export function takesValue(model: SemanticModel, type: Type, expression: SyntaxNode): Answer {
  const node = unwrap(expression);
  if (node.type === 'implicit_object_creation_expression' || isDefaultLiteral(node)) return 'yes';
  if (node.type === 'lambda_expression') {
    const delegate = type.kind === 'named' && libraryName(type) === WellKnown.Expression ? type.args[0] : type;
    return yesIfProven(signatureOf(model, delegate ?? type)?.parameters.length === parametersOf(node).length);
  }
  const element = type.kind === 'array' || isCollectionsType(type) ? elementTypeOf(model, type) : UNKNOWN;
  const brackets = node.type === 'collection_expression' && asCreation(node);
  if (brackets) {
    const isTaken = (value: SyntaxNode): boolean => takesValue(model, element, value) === 'yes';
    return yesIfProven(element.kind !== 'unknown' && !!listedValuesOf(brackets)?.every(isTaken));
  }

  const from = typeOf(model, node);
  const to = nullableValueOf(type) ?? type;
  const isPlain =
    keywordOf(type) === 'object' ||
    type.kind === 'dynamic' ||
    (from.kind === 'null' && (type.isAnnotated || to !== type)) ||
    isOrInherits(model, from, to) ||
    isSameType(widestNumberOf([from, to]), to) ||
    (from.kind === 'array' && isCollectionInterface(type) && isSameType(from.element, element));
  return isPlain ? 'yes' : convertsTo(model, from, type);
}

/** Whether the arguments have the very types of all the parameters, so that no other overload can be better. */
export function matchesExactly(model: SemanticModel, callee: Callee, args: readonly Argument[]): boolean {
  const isExact = ({ value, isByReference }: Argument, index: number): boolean =>
    !isByReference &&
    isSameType(withoutAnnotation(typeOf(model, value)), withoutAnnotation(typeWanted(callee, args, index)));
  return callee.parameters.length === args.length && args.every(isExact);
}

function typeWanted(callee: Callee, args: readonly Argument[], index: number): Type {
  const parameter = parameterFor(callee, args, index);
  return callee.typeOf(parameter?.isParams ? undefined : parameter?.typeNode);
}

/** Drops the overloads that provably lose. More than one may be left. */
export function narrowOverloads(
  model: SemanticModel,
  callees: readonly Callee[],
  args: readonly Argument[],
): readonly Callee[] {
  if (callees.length < 2) return callees;
  const applicable = callees.filter((callee) =>
    args.every(({ value }, index) => fitOf(model, value, typeWanted(callee, args, index)) !== 'no'),
  );
  // A method of a derived class wins over a better one of its base.
  const areRivals = applicable.every(({ member }) => member?.owner.symbol === applicable[0]?.member?.owner.symbol);
  const exact = areRivals ? applicable.filter((callee) => matchesExactly(model, callee, args)) : [];
  return exact.length > 0 ? exact : applicable;
}
