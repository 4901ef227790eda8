import {
  bind,
  copiesByAdding,
  createdTypeOf,
  hasElementType,
  isInExpressionTree,
  isLinqCall,
  isNotNullToCompiler,
  isPrimitive,
  isPure,
  isSameType,
  isValueUsed,
  libraryName,
  libraryType,
  spellSafeType,
  spellType,
  typeOf,
  typeOfCopy,
  usesOwnAdd,
  warnsAsNull,
  WellKnown,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { COPIED_COLLECTION } from '../../style/habits.js';
import {
  asCreation,
  asVector,
  entriesOf,
  hasMatchingSize,
  listedValuesOf,
  type Creation,
} from '../../syntax/creations.js';
import { growthOf, replace, type TextEdit } from '../../syntax/edits.js';
import { readsAsElement } from '../../syntax/elements.js';
import { asMemberAccess, isPositional, methodCallOn, withWrappers } from '../../syntax/expressions.js';
import { isMultiLine, reindented, spaceBefore } from '../../syntax/indentation.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';

/** The calls whose result can be written with an initializer instead. */
const COPYING_CALLS = new Set(['ToList', 'ToHashSet', 'ToArray']);

/** In characters. A long element type that must be spelled out costs the reader more than the copy does. */
const MAX_GROWTH = 20;

export const temporaryCollection: Rule = {
  id: 'temporary-collection',
  peerIds: [],
  kind: 'rewrite',
  usage: COPIED_COLLECTION,
  summary: 'Do not build one collection only to copy it into another.',
  lesson:
    '`new List<int>(new[] { 1, 2 })`, `new[] { 1, 2 }.ToList()` and `new List<int> { 1, 2 }.ToArray()` each allocate a ' +
    'collection that is thrown away at once. Arrays, lists and sets all take their elements directly.',
  quietWhen: [
    'the constructor wraps its argument instead of copying it, as `Collection<T>` does, or the type has no `Add`',
    'the temporary does work: it is a set, or an element goes to an extension `Add`',
    'the element type would change, or is not known',
    'a set would hash between elements that run code',
    'the repository has a `ToList` of its own, or an imported package may have one',
    'the code may be an expression tree',
    'by default, the temporary is written `[a, b]`, or `List` would need its namespace',
  ],
  examples: [
    {
      before: 'var rivers = new[] { "Elbe", "Oder" }.ToList();\nConsole.WriteLine(rivers.Count);',
      after: 'var rivers = new List<string> { "Elbe", "Oder" };\nConsole.WriteLine(rivers.Count);',
      prints: '2',
    },
  ],

  check(creation, model) {
    const report = checkConstructor(creation, model) ?? checkCopyingCall(creation, model);
    if (!report || isInExpressionTree(model, creation.node) !== 'no') return undefined;
    return { ...report, onlySavesMemory: true, gainsLittle: growthOf(report.edits ?? []) > MAX_GROWTH };
  },
};

/** `new List<T>(new[] { a })` */
function checkConstructor(creation: Creation, model: SemanticModel): Report | undefined {
  const { node, typeNode, initializer, arguments: args } = creation;
  const [source, comparer, another] = args.map(({ value }) => value);
  const temporary = !initializer && !another && args.every(isPositional) && asCreation(source);
  if (!temporary || !listedValuesOf(temporary)?.length) return undefined;
  // The comparer will be evaluated before the elements instead of after.
  if (comparer && !isStockComparer(comparer, model)) return undefined;

  const type = createdTypeOf(model, creation);
  const [element] = type.kind === 'named' && copiesByAdding(type) ? type.args : [];
  if (!element || !holdsJust(temporary, element, model) || !canTakeDirectly(type, element, temporary, model))
    return undefined;

  const rest = comparer || !typeNode ? `(${comparer?.text ?? ''})` : '';
  const edits = rebuild(node, temporary, `new${typeNode ? ` ${typeNode.text}` : ''}${rest}`);
  const message = `This ${nounFor(temporary)} is built only to be copied; the collection can take the elements directly.`;
  // `new HashSet<T>([a], comparer)` is how current C# is written, and no longer than the rewrite.
  return edits && { node, message, edits, reliesOn: node, isMarginal: temporary.kind === 'brackets' };
}

/** `new[] { a }.ToList()`, `new List<T> { a }.ToArray()` */
function checkCopyingCall(temporary: Creation, model: SemanticModel): Report | undefined {
  const call = methodCallOn(withWrappers(temporary.node));
  const copies = call?.arguments.length === 0 && COPYING_CALLS.has(call.nameNode.text);
  if (!call || !copies || !temporary.initializer?.children.length) return undefined;
  const invocation = call.node;

  const type = createdTypeOf(model, temporary);
  const element = type.kind === 'array' ? type.element : type.kind === 'named' && type.args[0];
  if (!element || !holdsJust(temporary, element, model) || !isInferredExactly(temporary, element, model))
    return undefined;
  const isListsOwnMethod = libraryName(type) === WellKnown.List && call.name === 'ToArray';
  if (!isListsOwnMethod && !isLinqCall(model, type, call.name, invocation)) return undefined;

  const result = typeOfCopy(call.name, element);
  if (!canTakeDirectly(result, element, temporary, model)) return undefined;
  if (result.kind === 'array' && !canBeArray(invocation, element, model)) return undefined;
  const spelled = (temporary.typeNode ? spellType : spellSafeType)(model, result, invocation);
  const isImported = result.kind !== 'named' || !!spelled?.startsWith(result.symbol.name);
  const edits = spelled ? rebuild(invocation, temporary, `new ${spelled}`) : undefined;
  const message = `This ${nounFor(temporary)} is built only for ${quote(`${call.name}()`)} to copy it; the result can take the elements directly.`;
  return (
    edits && { node: temporary.node, span: invocation, message, edits, reliesOn: invocation, isMarginal: !isImported }
  );
}

/** Such as `StringComparer.Ordinal`. */
function isStockComparer(comparer: SyntaxNode, model: SemanticModel): boolean {
  const access = asMemberAccess(comparer);
  const owner = access && bind(model, access.receiver);
  return owner?.kind === 'type' && libraryName(owner.type) === WellKnown.StringComparer;
}

function nounFor({ kind }: Creation): string {
  return kind === 'array' || kind === 'implicit-array' ? 'array' : 'list';
}

/** Whether the temporary is an array or list of this type that holds the listed values and does nothing else. */
function holdsJust(temporary: Creation, element: Type, model: SemanticModel): boolean {
  const { kind, node, initializer } = temporary;
  if (node.file.hidesCodeIn(node)) return false;
  if (kind === 'brackets') return true;
  if (asVector(node)) return hasMatchingSize(temporary) && hasElementType(model, temporary, element);
  const type = createdTypeOf(model, temporary);
  const listsElements =
    temporary.arguments.length === 0 && entriesOf(initializer).every((entry) => entry.kind === 'element');
  return (
    listsElements &&
    isSameType(type, libraryType(WellKnown.List, element)) &&
    usesOwnAdd(model, type, initializer?.children ?? [])
  );
}

/** `new[]` infers nullability from the flow of the code, which the written type must not lose. */
function isInferredExactly({ kind, initializer }: Creation, element: Type, model: SemanticModel): boolean {
  if (kind !== 'implicit-array') return true;
  return !element.isAnnotated && !!initializer?.children.every((value) => isNotNullToCompiler(model, value));
}

function canTakeDirectly(result: Type, element: Type, temporary: Creation, model: SemanticModel): boolean {
  const values = listedValuesOf(temporary) ?? [];
  const keepsItsMeaning = (value: SyntaxNode): boolean =>
    readsAsElement(value) && typeOf(model, value).kind !== 'dynamic' && !warnsAsNull(model, value, element);
  // A set now hashes between the evaluations of the elements, not after them.
  const hashesInOrder = (): boolean => isPrimitive(element) || values.every((value) => isPure(model, value, element));
  return values.every(keepsItsMeaning) && (libraryName(result) !== WellKnown.HashSet || hashesInOrder());
}

/** A call can stand as a statement and an array creation cannot. The parser misreads `new T[]?[]`. */
function canBeArray(call: SyntaxNode, element: Type, model: SemanticModel): boolean {
  return isValueUsed(model, call) && !(element.kind === 'array' && element.isAnnotated);
}

/** Replaces `whole` with a new header and the temporary's elements. Undefined where a comment would be lost. */
function rebuild(whole: SyntaxNode, temporary: Creation, header: string): TextEdit[] | undefined {
  const { file } = whole;
  const list = temporary.initializer ?? temporary.node;
  const around = [
    { start: whole.start, end: list.start },
    { start: list.end, end: whole.end },
  ];
  if (around.some((span) => file.hasCommentOrDirectiveIn(span))) return undefined;

  const moved = (start: number, end: number): string =>
    reindented(file, { start, end }, file.lines.indentAt(temporary.node.start), file.lines.indentAt(whole.start));
  const gap = spaceBefore(file, list.start);
  const opening = temporary.initializer && isMultiLine(file, gap) ? moved(gap.start, gap.end) : ' ';
  const inside = { start: list.start + 1, end: list.end - 1 };
  const padding = (offset: number): string => (/\S/.test(file.text.charAt(offset)) ? ' ' : '');
  const text = moved(inside.start, inside.end);
  return [
    replace({ start: whole.start, end: inside.start }, `${header}${opening}{${padding(inside.start)}`),
    ...(temporary.node.line === whole.line ? [] : [replace(inside, text)]),
    replace({ start: inside.end, end: whole.end }, `${padding(inside.end - 1)}}`),
  ];
}
