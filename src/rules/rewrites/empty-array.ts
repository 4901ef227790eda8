import {
  bracketTargetOf,
  createdTypeOf,
  hasArrayEmpty,
  isInExpressionTree,
  isSameType,
  isSpan,
  libraryType,
  mayIdentityMatter,
  mayPickAction,
  spellSafeType,
  spellTypeInExpression,
  targetOf,
  WellKnown,
  type ArrayType,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { EMPTY_ARRAY } from '../../style/habits.js';
import { prefersBrackets } from '../../style/preferences.js';
import { attributeNamesOf } from '../../syntax/attributes.js';
import { outerRankOf, type Creation } from '../../syntax/creations.js';
import { asDeclarator, codeOwnerOf, isInInitialValue } from '../../syntax/declarations.js';
import { replace } from '../../syntax/edits.js';
import { spaceBefore } from '../../syntax/indentation.js';
import { integerValueOf } from '../../syntax/literals.js';
import { usesOfName } from '../../syntax/name-uses.js';
import { declaredName } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import { covering } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten } from '../../syntax/usage.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

const ATTRIBUTE = nodeTypes('attribute');

export const emptyArray: Rule = {
  id: 'empty-array',
  peerIds: ['CA1825', 'IDE0301', 'MA0005'],
  kind: 'rewrite',
  usage: EMPTY_ARRAY,
  summary: 'Share one empty array instead of allocating another.',
  lesson:
    '`new T[0]` allocates each time it runs. An empty array cannot change, so all code can share the one that ' +
    '`Array.Empty<T>()` keeps. From C# 12, `[]` compiles to the same call where the target is an array of that type.',
  quietWhen: [
    'the array is an attribute argument, may be part of an expression tree, or becomes a span',
    'a target framework is older than .NET Framework 4.6, or the project does not say which it has',
    'no project builds the file, the repository has 20 C# files or more, and the code built with it never calls `Array.Empty`',
    'the array may be locked, hashed or compared by reference, as a sentinel or a member of a record is',
    'a setter may compare it with the old value: one in sight, in a package, or written by a generator or weaver',
    'it is passed to a method that is neither in the repository nor in the signature table',
    'the elements are pointers, or the array has several dimensions',
  ],
  examples: [
    {
      before: 'var tags = new string[0];\nConsole.WriteLine(tags.Length);',
      after: 'var tags = Array.Empty<string>();\nConsole.WriteLine(tags.Length);',
      prints: '0',
    },
  ],

  check(creation, model) {
    const { node, typeNode } = creation;
    if (!isWrittenEmpty(creation) || node.file.hasCommentOrDirectiveIn(node)) return undefined;
    if (node.closest(ATTRIBUTE) || !hasArrayEmpty(model, node)) return undefined;

    const type = createdTypeOf(model, creation);
    if (type.kind !== 'array' || type.rank > 1 || holdsPointer(type)) return undefined;
    if (isSpan(targetOf(model, node)?.type) || mayPickAction(model, node)) return undefined;
    if (isInExpressionTree(model, node) !== 'no' || mayIdentityMatter(model, node)) return undefined;

    const shared = sharedArray(
      model,
      node,
      type,
      typeNode ? writtenElementOf(typeNode) : spellSafeType(model, type.element, node),
    );
    if (!shared) return undefined;
    const message = `This allocates a new array each time it runs, while ${quote(shared === '[]' ? shared : 'Array.Empty')} shares one empty array.`;
    const needsNamespace = shared.startsWith('System.');
    const onlySavesMemory = shared.length >= node.text.length;
    return {
      node,
      message,
      onlySavesMemory,
      isModest: () => needsNamespace || isPlaceholder(node) || isLoadedByUnity(node),
      edits: [
        isBelowItsName(creation)
          ? replace(covering(spaceBefore(node.file, node.start), node), ` ${shared}`)
          : replace(node, shared),
      ],
      isMarginal: shared.startsWith('global::'),
    };
  },
};

function isWrittenEmpty({ kind, typeNode, initializer }: Creation): boolean {
  if ((kind !== 'array' && kind !== 'bare') || initializer?.children.length) return false;
  const size = typeNode && outerRankOf(typeNode)?.children[0];
  return size ? integerValueOf(size) === 0n : !!initializer;
}

/** Bare braces get a line of their own, which the expression that replaces them does not need. */
function isBelowItsName({ kind, node }: Creation): boolean {
  const { file, start } = node;
  const sign = node.parent?.tokens.find(({ text }) => text === '=');
  return kind === 'bare' && file.lines.startsLine(start) && spaceBefore(file, start).start === sign?.end;
}

/** The first value of a local that gets its real one further down. */
function isPlaceholder({ parent }: SyntaxNode): boolean {
  const local = asDeclarator(parent);
  const block = local?.owner.type === 'local_declaration_statement' && local.owner.parent;
  return !!parent && !!block && usesOfName(block, declaredName(parent)).some(mayBeWritten);
}

/** Unity gives such a field an array of its own when it loads the object. */
function isLoadedByUnity(node: SyntaxNode): boolean {
  return isInInitialValue(node) && attributeNamesOf(codeOwnerOf(node)).includes('SerializeField');
}

function holdsPointer(type: Type): boolean {
  return type.kind === 'array' ? holdsPointer(type.element) : type.kind === 'pointer';
}

/** The array type without its own brackets. In `int[]?[]` they are not the first, so that is left alone. */
function writtenElementOf(arrayType: SyntaxNode): string | undefined {
  const { file, start, end } = arrayType;
  const rank = outerRankOf(arrayType);
  const isNullableArray = (node: SyntaxNode): boolean =>
    node.type === 'nullable_type' && node.field('type')?.type === 'array_type';
  if (!rank || [...arrayType.walk()].some(isNullableArray)) return undefined;
  return (file.slice({ start, end: rank.start }) + file.slice({ start: rank.end, end })).trim();
}

function sharedArray(
  model: SemanticModel,
  node: SyntaxNode,
  type: ArrayType,
  element: string | undefined,
): string | undefined {
  if (isSameType(bracketTargetOf(model, node), type) && prefersBrackets(model, node.file.path)) return '[]';
  const array = libraryType(WellKnown.Array);
  const name = array.kind === 'named' && spellTypeInExpression(model, array, node);
  return name && element ? `${name}.Empty<${element}>()` : undefined;
}
