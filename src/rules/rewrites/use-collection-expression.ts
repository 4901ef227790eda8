import {
  bracketElementTypeOf,
  bracketTargetOf,
  createdTypeOf,
  hasElementType,
  isInExpressionTree,
  isSameType,
  usesOwnAdd,
  warnsAsNull,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { BRACES_FOR_COLLECTIONS } from '../../style/habits.js';
import { leansOnWrittenType, typeWrittenFor } from '../../style/written-types.js';
import { asVector, createsObject, entriesOf, hasMatchingSize, type Creation } from '../../syntax/creations.js';
import { replace, type TextEdit } from '../../syntax/edits.js';
import { readsAsBracketElement } from '../../syntax/elements.js';
import { isBraces } from '../../syntax/expressions.js';
import { isMultiLine, spaceAfter, spaceBefore } from '../../syntax/indentation.js';
import { spanAt } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

export const useCollectionExpression: Rule = {
  id: 'use-collection-expression',
  peerIds: ['IDE0028', 'IDE0300', 'IDE0303', 'IDE0305'],
  kind: 'rewrite',
  habit: BRACES_FOR_COLLECTIONS,
  summary: 'Write `[a, b]` where the target already gives the type.',
  lesson:
    'From C# 12, `[a, b]` makes a collection of whatever type its place asks for. It has no type of its own, so it is ' +
    'the same as the long form only when that target is exactly the type that was created. For an interface target ' +
    'the compiler picks a type itself, and among overloads it may pick another method.',
  quietWhen: [
    'the target is an interface, a span, a base type or a covariant array, or is not known',
    'the value takes part in overload resolution, type inference or `params`',
    'the constructor has arguments, or an element is a pair or a range such as `..4`',
    'the type has a `CollectionBuilder`, several `Add` methods or an extension `Add`',
    'the code may be an expression tree, or is an element of a collection initializer',
    'by default, the array has bare braces, as in `int[] a = { 1 }`',
    'by default, an element is `new()` and the type would no longer be written in that declaration or creation',
  ],
  examples: [
    {
      before: 'List<int> primes = new List<int> { 2, 3, 5 };\nConsole.WriteLine(primes.Count);',
      after: 'List<int> primes = [2, 3, 5];\nConsole.WriteLine(primes.Count);',
      prints: '3',
    },
  ],

  check(creation, model) {
    const { node, initializer } = creation;
    if (!initializer?.children.length || !listsPlainElements(creation)) return undefined;
    const { file } = node;
    const values = initializer.children;
    if (file.hasCommentOrDirectiveIn({ start: node.start, end: initializer.start })) return undefined;
    if (file.hidesCodeIn(node) || !values.every(readsAsBracketElement)) return undefined;

    const target = bracketTargetOf(model, node);
    const element = target && elementTypeIn(target, creation, model);
    if (!element) return undefined;
    // Only an array with a written type has the same nullable warnings as brackets.
    const warnsAlike = creation.kind === 'array' || creation.kind === 'bare';
    if (!warnsAlike && values.some((value) => warnsAsNull(model, value, element))) return undefined;
    if (isInExpressionTree(model, node) !== 'no') return undefined;
    const message = `A collection expression, ${quote('[…]')}, makes the same ${createsObject(creation) ? 'collection' : 'array'} here, since its place gives the type.`;
    const hidesType = values.some(leansOnWrittenType) && !typeWrittenFor(node);
    // Bare braces repeat nothing, so little is gained.
    const isMarginal = creation.kind === 'bare' || hidesType;
    const peerIds = [createsObject(creation) ? 'IDE0028' : 'IDE0300', 'RCS1250'];
    return { node, message, edits: toBrackets(node, initializer), isMarginal, peerIds };
  },
};

function listsPlainElements(creation: Creation): boolean {
  if (!createsObject(creation)) return !!asVector(creation.node) && hasMatchingSize(creation);
  return (
    creation.arguments.length === 0 &&
    entriesOf(creation.initializer).every(({ kind, node }) => kind === 'element' && !isBraces(node))
  );
}

/** The element type, where the target is the very type that is created. */
function elementTypeIn(target: Type, creation: Creation, model: SemanticModel): Type | undefined {
  if (!createsObject(creation)) {
    return target.kind === 'array' && hasElementType(model, creation, target.element) ? target.element : undefined;
  }
  if (!isSameType(target, createdTypeOf(model, creation))) return undefined;
  const element = bracketElementTypeOf(model, target, creation.node);
  return element && usesOwnAdd(model, target, creation.initializer?.children ?? []) ? element : undefined;
}

/** Brackets stand where the braces stood, without the padding that braces have on one line. */
function toBrackets(creation: SyntaxNode, braces: SyntaxNode): TextEdit[] {
  const { file } = creation;
  const opensOwnLine = file.lines.startsLine(braces.start) && !file.lines.startsLine(creation.start);
  const afterOpening = spaceAfter(file, braces.start + 1);
  const beforeClosing = spaceBefore(file, braces.end - 1);
  const keepsPadding = isMultiLine(file, afterOpening) || !!spanAt(file.comments, afterOpening.end);
  const opening = {
    start: opensOwnLine ? spaceBefore(file, creation.start).start : creation.start,
    end: keepsPadding ? afterOpening.start : afterOpening.end,
  };
  const closing = { start: isMultiLine(file, beforeClosing) ? braces.end - 1 : beforeClosing.start, end: braces.end };
  return [replace(opening, opensOwnLine ? `\n${file.lines.indentAt(braces.start)}[` : '['), replace(closing, ']')];
}
