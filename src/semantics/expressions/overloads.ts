import { declarationsIn } from '../../syntax/declarations.js';
import type { Argument } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import type { SemanticModel } from '../core/model.js';
import { isKnownReferenceType, isSameType, keywordOf, withoutAnnotation, type Type } from '../core/types.js';
import { rowOfSymbol } from '../library/library-types.js';
import { isCollectionsType } from '../library/type-traits.js';
import { classChainOf, isOrInherits, supertypesOf } from '../symbols/hierarchy.js';
import { hasUnreadMembers, isPartial } from '../symbols/type-symbols.js';
import { parameterFor, type Callee } from './calls.js';
import { isNumeric } from './constant-arithmetic.js';
import { typeOf } from './expression-types.js';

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

/** Drops the overloads that provably lose. More than one may be left. */
export function narrowOverloads(
  model: SemanticModel,
  callees: readonly Callee[],
  args: readonly Argument[],
): readonly Callee[] {
  if (callees.length < 2) return callees;
  const wanted = (callee: Callee, index: number): Type => {
    const parameter = parameterFor(callee, args, index);
    return callee.typeOf(parameter?.isParams ? undefined : parameter?.typeNode);
  };
  const applicable = callees.filter((callee) =>
    args.every(({ value }, index) => fitOf(model, value, wanted(callee, index)) !== 'no'),
  );
  const matchesExactly = (callee: Callee): boolean =>
    callee.parameters.length === args.length &&
    args.every(
      ({ value, isByReference }, index) =>
        !isByReference && isSameType(withoutAnnotation(typeOf(model, value)), withoutAnnotation(wanted(callee, index))),
    );
  // A method of a derived class wins over a better one of its base.
  const areRivals = applicable.every(({ member }) => member?.owner.symbol === applicable[0]?.member?.owner.symbol);
  const exact = areRivals ? applicable.filter(matchesExactly) : [];
  return exact.length > 0 ? exact : applicable;
}
