import { hasCollectionBuilders } from '../../project/language-features.js';
import {
  addsOf,
  hasArrayEmpty,
  isCreatable,
  isImmutableCollection,
  isIndexedByPosition,
  keywordOf,
  libraryName,
  libraryType,
  spellType,
  spellTypeInExpression,
  typeOf,
  usualClassFor,
  WellKnown,
  withoutAnnotation,
  type Comparer,
  type NamedType,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { leansOnWrittenType, typeWrittenFor } from '../../style/written-types.js';
import { entriesOf, type Entry } from '../../syntax/creations.js';
import { insert, remove, replace, type TextEdit } from '../../syntax/edits.js';
import { isBraces, isSpread } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';

export function spellLibraryClass(model: SemanticModel, fullName: string, at: SyntaxNode): string | undefined {
  const type = libraryType(fullName);
  return type.kind === 'named' ? spellTypeInExpression(model, type, at) : undefined;
}

/** `new T`. It is `new()` only where T has no name here, or needs its namespace in a declaration that shows it. */
function spellNew(
  model: SemanticModel,
  target: Type,
  type: Type,
  at: SyntaxNode,
  assigned: readonly string[],
): string | undefined {
  if (type.kind !== 'named' || isCreatable(model, type, at, assigned) !== 'yes') return undefined;
  const spelled = spellType(model, withoutAnnotation(type), at);
  const mayOmitType = model.canUse('target-typed new', at) && target.kind === 'named' && target.symbol === type.symbol;
  const isLong = type.symbol.namespace !== '' && !!spelled?.includes(`${type.symbol.namespace}.`);
  const isDeclared = at.type === 'variable_declarator' || at.type === 'property_declaration';
  return mayOmitType && (!spelled || (isLong && isDeclared)) ? 'new()' : spelled && `new ${spelled}`;
}

/** An expression for an empty collection or a new object of this type. Undefined where none surely compiles. */
export function spellEmptyValue(model: SemanticModel, wanted: Type, at: SyntaxNode): string | undefined {
  const type = usualClassFor(wanted);
  if (type.kind === 'named' && isImmutableCollection(type)) {
    const spelled = spellTypeInExpression(model, type, at);
    return spelled && `${spelled}.Empty`;
  }
  if (type.kind !== 'array') return spellNew(model, wanted, type, at, [])?.replace(/(?<!^new\(\))$/, '()');
  if (type.rank > 1) return undefined;
  if (model.canUse('collection expressions', at)) return '[]';
  const element = spellType(model, type.element, at);
  const array = hasArrayEmpty(model, at) && spellLibraryClass(model, WellKnown.Array, at);
  return element && (array ? `${array}.Empty<${element}>()` : `new ${spellType(model, type, at)} { }`);
}

/** Puts text before braces, on the line of their `=` where they start a line of their own. */
function before(braces: SyntaxNode, text: string): TextEdit {
  const equals = braces.parent?.token('=');
  if (equals && equals.line < braces.line) return insert(equals.end, ` ${text}`);
  return insert(braces.start, `${equals?.end === braces.start ? ' ' : ''}${text} `);
}

function isSingleValue({ kind, node }: Entry): boolean {
  return kind === 'element' && !isBraces(node);
}

/** A class may hide an `Add` of its interface: `IDictionary` takes a `KeyValuePair`, and `Dictionary` does not. */
function takesElements(model: SemanticModel, wanted: Type, type: Type, braces: SyntaxNode): boolean {
  if (wanted.kind === 'named' && type.kind === 'named' && wanted.symbol === type.symbol) return true;
  const addsFor = addsOf(model, type, braces);
  return entriesOf(braces).every((entry) => {
    const adds = entry.kind === 'element' && addsFor(entry);
    return !adds || adds.own.length + adds.extensions.length > 0;
  });
}

/** Edits that make braces without `new` create a value of `type` where `wanted` is expected. Undefined where none surely compiles. */
export function createFromBraces(
  model: SemanticModel,
  wanted: Type,
  braces: SyntaxNode,
  { type = usualClassFor(wanted), comparer }: { type?: Type; comparer?: Comparer | undefined } = {},
): TextEdit[] | undefined {
  const entries = entriesOf(braces);
  if (type.kind === 'named' && isImmutableCollection(type))
    return createImmutable(model, type, braces, {
      start: braces.start,
      isTargetTyped: wanted.kind === 'named' && wanted.symbol === type.symbol,
    });
  if (type.kind === 'array') {
    const spelled = (type.rank > 1 || entries.every(isSingleValue)) && spellType(model, type, braces);
    return spelled ? [before(braces, `new ${spelled}`)] : undefined;
  }

  const assigned = entries.flatMap((entry) => (entry.kind === 'member' && !isBraces(entry.value) ? entry.name : []));
  // A new list has no slots to write to.
  const writesSlots = entries.some(({ kind }) => kind === 'index') && isIndexedByPosition(type);
  const creation =
    !writesSlots && takesElements(model, wanted, type, braces) && spellNew(model, wanted, type, braces, assigned);
  if (!creation) return undefined;
  if (!comparer?.name) return [before(braces, creation)];
  const comparers = spellLibraryClass(model, WellKnown.StringComparer, braces);
  return comparers ? [before(braces, `${creation.replace(/\(\)$/, '')}(${comparers}.${comparer.name})`)] : undefined;
}

/** Turns the text from `start` to the end of the braces into an immutable collection of their elements. */
export function createImmutable(
  model: SemanticModel,
  type: NamedType,
  braces: SyntaxNode,
  { start, isTargetTyped }: { start: number; isTargetTyped: boolean },
): TextEdit[] | undefined {
  const { file } = braces;
  const head = { start, end: braces.start };
  const factory = spellLibraryClass(model, libraryName(type), braces);
  if (!factory || file.hasCommentOrDirectiveIn(head)) return undefined;
  const entries = entriesOf(braces);
  const isMap = type.args.length === 2;
  if (!entries.every((entry) => entry.kind === 'element' && isSingleValue(entry) !== isMap)) return undefined;

  const [first, last] = [braces.children[0], braces.children.at(-1)];
  const isOneLine = braces.line === braces.endLine && !file.hasCommentOrDirectiveIn(braces);
  const around = (open: string, close: string): TextEdit[] | undefined =>
    first && last && [replace({ start, end: first.start }, open), replace({ start: last.end, end: braces.end }, close)];
  const hasBrackets = hasCollectionBuilders(model.compilationAt(braces));
  const hidesType = braces.children.some(leansOnWrittenType) && !typeWrittenFor(file.root.nodeAt(start));
  if (!isMap && isTargetTyped && hasBrackets && !hidesType && !braces.children.some(isSpread)) {
    if (isOneLine) return around('[', ']');
    const gap = /\s*$/.exec(file.slice(head))?.[0] ?? '';
    const lineStart = gap.includes('\n') && file.text[start - 1] === ' ' ? start - 1 : start;
    const opening = remove({ start: lineStart, end: braces.start - (gap.includes('\n') ? gap.length : 0) });
    return [
      opening,
      replace({ start: braces.start, end: braces.start + 1 }, '['),
      replace({ start: braces.end - 1, end: braces.end }, ']'),
    ];
  }

  const [element] = type.args;
  const spelledElement = element && spellType(model, element, braces);
  // `Create` has overloads that take an array, which `null` or an array among objects would choose.
  const isPlain = (node: SyntaxNode): boolean => ['named', 'tuple'].includes(typeOf(model, node).kind);
  if (!isMap && isOneLine && spelledElement && keywordOf(element) !== 'object' && braces.children.every(isPlain))
    return around(`${factory}.Create<${spelledElement}>(`, ')');
  const source = isMap
    ? libraryType(WellKnown.Dictionary, ...type.args)
    : element && ({ kind: 'array', element, rank: 1 } as const);
  const spelled = source && spellType(model, source, braces);
  const gap = /\s*$/.exec(file.slice(head))?.[0] || ' ';
  return spelled ? [replace(head, `${factory}.CreateRange(new ${spelled}${gap}`), insert(braces.end, ')')] : undefined;
}
