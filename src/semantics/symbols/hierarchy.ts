import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import { memoized, type SemanticModel } from '../core/model.js';
import {
  asSeenFrom,
  isSameType,
  keywordOf,
  libraryName,
  UNKNOWN,
  withoutAnnotation,
  type NamedType,
  type Type,
  type TypeSymbol,
} from '../core/types.js';
import { UNIQUE_KEY_INTERFACES } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { isPartial } from './type-symbols.js';
import { resolveType } from './type-syntax.js';

const MAX_SUPERTYPES = 100;
const INTERFACE_NAME = /(^|\.)I[A-Z][a-z]\w*$/;

/** The types in a symbol's base lists, in the terms of its own type parameters. */
const listedBases = memoized([UNKNOWN], (model, symbol: TypeSymbol): readonly Type[] => {
  if (symbol.kind === 'enum') return [];
  return symbol.parts.flatMap((part) => {
    const list = part.childOfType('base_list');
    if (!list) return [];
    const header = { start: part.field('name')?.end ?? part.start, end: part.field('body')?.start ?? part.end };
    if (part.file.hidesCodeIn(header)) return [UNKNOWN];
    const nodes = list.children.filter(({ type }) => type !== 'argument_list');
    return nodes.map((node) =>
      part.file.isCompiledWith(node, part) ? resolveBase(model, node) : conditionalBase(model, node),
    );
  });
});

function resolveBase(model: SemanticModel, node: SyntaxNode): Type {
  return resolveType(model, node.type === 'primary_constructor_base_type' ? node.children[0] : node);
}

/** A base that only some builds have proves nothing, but an interface among them is still no base class. */
function conditionalBase(model: SemanticModel, node: SyntaxNode): Type {
  return mayBeClass(resolveBase(model, node))
    ? UNKNOWN
    : { kind: 'external', name: 'IConditional', args: [], scope: '' };
}

/** An external name that follows the naming rule for interfaces is taken to be one. */
function mayBeClass(type: Type): boolean {
  if (type.kind === 'external') return !INTERFACE_NAME.test(type.name);
  return type.kind !== 'named' || type.symbol.kind === 'class';
}

export function listedBasesOf(model: SemanticModel, type: NamedType): Type[] {
  return listedBases(model, type.symbol).map((base) => asSeenFrom(type, base));
}

/** Undefined when there is none but `object`. Any kind but `named` means that it could not be resolved. */
export function baseClassOf(model: SemanticModel, type: NamedType): Type | undefined {
  if (type.symbol.kind !== 'class') return undefined;
  if (type.symbol.parts.length === 0) return keywordOf(type) === 'object' ? undefined : UNKNOWN;
  const base = listedBasesOf(model, type).find(mayBeClass);
  return base && keywordOf(base) === 'object' ? undefined : base;
}

export interface Lineage {
  readonly known: readonly NamedType[];
  /** False when a package or a generated part may declare more. */
  readonly isComplete: boolean;
}

/** The type and its base classes, nearest first, without `object`. */
export function classChainOf(model: SemanticModel, type: NamedType): Lineage {
  const known: NamedType[] = [];
  let next: Type | undefined = type;
  for (; next?.kind === 'named' && known.length < MAX_SUPERTYPES; next = baseClassOf(model, next)) known.push(next);
  return { known, isComplete: next === undefined };
}

/** All base classes and interfaces, nearest first, without the type itself. */
export function supertypesOf(model: SemanticModel, type: NamedType): Lineage {
  const known = [type];
  let isComplete = true;
  for (const current of known) {
    if (known.length > MAX_SUPERTYPES) return { known: known.slice(1), isComplete: false };
    if (isPartial(current.symbol) || (current.symbol.parts.length === 0 && keywordOf(current) !== 'object'))
      isComplete = false;
    for (const base of listedBasesOf(model, current)) {
      if (base.kind !== 'named') isComplete = false;
      else if (!known.some((seen) => isSameType(seen, base))) known.push(base);
    }
  }
  return { known: known.slice(1), isComplete };
}

/** Whether `type` provably is `ancestor`, or derives from it or implements it. */
export function isOrInherits(model: SemanticModel, type: Type, ancestor: Type): boolean {
  const wanted = withoutAnnotation(ancestor);
  if (isSameType(withoutAnnotation(type), wanted)) return true;
  return type.kind === 'named' && supertypesOf(model, type).known.some((base) => isSameType(base, wanted));
}

/** The type itself and those of its supertypes that are the framework type of this full name. */
export function librarySupertypes(model: SemanticModel, type: Type, fullName: string): NamedType[] {
  if (type.kind !== 'named') return [];
  return [type, ...supertypesOf(model, type).known].filter((base) => libraryName(base) === fullName);
}

export function isEnumerable(model: SemanticModel, type: Type): Answer {
  if (type.kind === 'array') return 'yes';
  if (type.kind !== 'named') return 'unknown';
  const { known, isComplete } = supertypesOf(model, type);
  if ([type, ...known].some((base) => libraryName(base) === WellKnown.NonGenericEnumerable)) return 'yes';
  return isComplete ? 'no' : 'unknown';
}

/** The `T` of an array, or of a type that is an `IEnumerable<T>` for one `T`. */
export function elementTypeOf(model: SemanticModel, type: Type): Type {
  if (type.kind === 'array') return type.element;
  const [only, another] = librarySupertypes(model, type, WellKnown.IEnumerable);
  return (!another && only?.args[0]) || UNKNOWN;
}

/** Whether the type is a dictionary or a set. */
export function hasUniqueKeys(model: SemanticModel, type: Type): boolean {
  return UNIQUE_KEY_INTERFACES.some((name) => librarySupertypes(model, type, name).length > 0);
}
