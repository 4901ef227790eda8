import { attributeNamesOf } from '../../syntax/attributes.js';
import type { Creation } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import { isBraces, withWrappers } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import {
  isKnownValueType,
  isSameType,
  keywordOf,
  libraryName,
  withoutAnnotation,
  type NamedType,
  type Type,
} from '../core/types.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { targetOf } from '../expressions/target-types.js';
import { isBuiltByAdding } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { classChainOf, elementTypeOf } from '../symbols/hierarchy.js';
import {
  CONSTRUCTOR,
  overloadsOf,
  ownMembers,
  typeOfMember,
  typeOfParameter,
  type Member,
} from '../symbols/members.js';
import { addsOf } from './adds.js';

/** The type that `[…]` would make in this place, where the language has it and nothing else about the code would change. */
export function bracketTargetOf(model: SemanticModel, expression: SyntaxNode): Type | undefined {
  if (!model.canUse('collection expressions', expression) || withWrappers(expression) !== expression) return undefined;
  const target = targetOf(model, expression);
  // Among a collection's elements, `[` would start an indexer.
  const startsElement = target?.position === 'collection-element' && isBraces(expression.parent);
  return target?.isFixed && !startsElement ? withoutAnnotation(target.type) : undefined;
}

/** Whether every one of these values goes to the collection's own `Add(T)`, and none to an extension method. */
export function usesOwnAdd(model: SemanticModel, collection: Type, values: readonly SyntaxNode[]): boolean {
  const [first] = values;
  if (!first || !model.workspace.snapshot.isComplete()) return false;
  if (values.some((value) => value.type === 'initializer_expression' || typeOf(model, value).kind === 'dynamic'))
    return false;
  const addsFor = addsOf(model, collection, first);
  return values
    .map((value) => addsFor({ values: [value] }))
    .every(({ extensions, goesToPackage }) => extensions.length === 0 && goesToPackage === 'no');
}

/** The `T` of a type for which `[a, b]` runs the same constructor and `Add(T)` as `new C { a, b }` does. */
export function bracketElementTypeOf(model: SemanticModel, type: Type, at: SyntaxNode): Type | undefined {
  if (type.kind !== 'named' || type.symbol.kind !== 'class') return undefined;
  if (isBuiltByAdding(type)) return type.args[0];
  // A stub shows neither a builder nor a `GetEnumerator`.
  const isRead = classChainOf(model, type).known.every((part) => part.symbol.hasSource || isBuiltByAdding(part));
  if (!isRead || !hasPlainConstruction(model, type)) return undefined;

  const element = elementTypeOf(model, type);
  const { members, isComplete } = overloadsOf(model, type, 'Add', at);
  const [add, another] = members;
  if (!isComplete || !add || another || add.kind !== 'method') return undefined;
  return takesJust(model, add, element) && enumerates(model, type, element, at) ? element : undefined;
}

function takesJust(model: SemanticModel, add: Member, element: Type): boolean {
  const [parameter, another] = parametersOf(add.declaration);
  if (!parameter || another || parameter.isParams || parameter.isByReference) return false;
  const hasAttributes = [add.declaration, parameter.node].flatMap(attributeNamesOf).length > 0;
  return !hasAttributes && isSameType(typeOfParameter(model, add, parameter), element);
}

/** `[…]` calls a builder instead of the constructor, and reports an obsolete one under another number. */
function hasPlainConstruction(model: SemanticModel, type: NamedType): boolean {
  const hasAttributes = (node: SyntaxNode): boolean =>
    attributeNamesOf(node).some((name) => name === 'CollectionBuilder' || name === 'Obsolete');
  const constructors = ownMembers(model, type, CONSTRUCTOR).map(({ declaration }) => declaration);
  return ![...classChainOf(model, type).known.flatMap(({ symbol }) => symbol.parts), ...constructors].some(
    hasAttributes,
  );
}

/** `[…]` takes its element type from the public `GetEnumerator`, before any interface. */
function enumerates(model: SemanticModel, type: NamedType, element: Type, at: SyntaxNode): boolean {
  return overloadsOf(model, type, 'GetEnumerator', at).members.every((member) => {
    const enumerator = typeOfMember(model, member);
    return (
      enumerator.kind === 'named' &&
      libraryName(enumerator) === WellKnown.IEnumerator &&
      isSameType(enumerator.args[0], element)
    );
  });
}

/**
 * Whether the array has exactly this element type, given that it converts to an array or sequence of it. Nothing else
 * converts to a sequence of a struct or of `string`, so the elements' types need not be known then.
 */
export function hasElementType(model: SemanticModel, array: Creation, element: Type): boolean {
  const type = createdTypeOf(model, array);
  if (type.kind !== 'array' || type.rank !== 1) return false;
  if (array.kind !== 'implicit-array') return isSameType(type.element, element);
  const admitsNoOther =
    (isKnownValueType(element) && element.kind === 'named' && element.args.length === 0) ||
    keywordOf(element) === 'string';
  return admitsNoOther || isSameType(withoutAnnotation(type.element), withoutAnnotation(element));
}
