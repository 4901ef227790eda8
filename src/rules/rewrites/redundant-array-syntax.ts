import {
  bestCommonTypeOf,
  createdTypeOf,
  isNotNullToCompiler,
  isSameType,
  type SemanticModel,
} from '../../semantics/index.js';
import { ARRAY_TYPE, UNCOUNTED_ARRAYS } from '../../style/habits.js';
import { isInTest } from '../../style/test-code.js';
import { showsType, typeWrittenFor } from '../../style/written-types.js';
import { arrayElementsOf, outerRankOf, type Creation } from '../../syntax/creations.js';
import { replace } from '../../syntax/edits.js';
import { isNameof } from '../../syntax/expressions.js';
import { isMultiLine } from '../../syntax/indentation.js';
import { LITERALS, nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

const OBVIOUS_VALUES = nodeTypes('interpolated_string_expression', 'typeof_expression');

export const redundantArraySyntax: Rule = {
  id: 'redundant-array-syntax',
  peerIds: ['RCS1014', 'S3257'],
  kind: 'rewrite',
  habit: ARRAY_TYPE,
  isMinor: true,
  summary: 'Leave out an array size or type that the elements already give.',
  lesson:
    'The compiler counts the elements, so a written size can only agree or fail to compile. `new[] { … }` takes the best ' +
    'common type of the elements, which is the written type only when one element has exactly that type: ' +
    '`new long[] { 1 }` would become an `int[]`.',
  quietWhen: [
    'no element has the written type, or one has no type (`null`, `new()`, a lambda) or a type that is not known',
    'the written type has a nullable annotation or tuple names, or an element may be null',
    'the size is a named constant, which says how many elements there must be',
    'by default, the type stays in a test, and where neither an element nor the declaration shows it',
  ],
  examples: [
    {
      before: 'var suits = new string[2] { "hearts", "clubs" };\nConsole.WriteLine(suits.GetType().Name);',
      after: 'var suits = new[] { "hearts", "clubs" };\nConsole.WriteLine(suits.GetType().Name);',
      prints: 'String[]',
    },
  ],

  check(creation, model) {
    const { kind, node, typeNode, initializer } = creation;
    const rank = kind === 'array' && typeNode && outerRankOf(typeNode);
    if (!rank || !initializer?.children.length || !areCounted(rank.children, initializer)) return undefined;
    const header = { start: node.start + 'new'.length, end: typeNode.end };
    if (node.file.hasCommentOrDirectiveIn(header)) return undefined;

    const brackets = rank.tokens.map(({ text }) => text).join('');
    // The size of a long table makes the compiler check that no row is missing.
    const isTable = (): boolean => rank.children.length > 0 && isMultiLine(node.file, initializer);
    const withoutSize = {
      node,
      isModest: isTable,
      message: "The compiler counts the elements, so the array's size need not be kept in step with them.",
      edits: [replace(rank, brackets)],
      peerIds: ['S3257'],
    };
    const instead = rank.children.length > 0 ? withoutSize : undefined;
    if (!elementsGiveTheType(creation, model)) return instead;
    const message = `The elements already give the array's type, so ${quote(`new${brackets}`)} makes the same array as ${quote(`new ${typeNode.text}`)}.`;
    // In a test, the type is often the point.
    const isMarginal = isInTest(node) || !leavesTypeInView(creation);
    // The repository's habit says nothing of these, and a reader expects to see their type.
    const gainsLittle = UNCOUNTED_ARRAYS.includes(typeNode.field('type')?.text ?? '');
    const edits = [replace(header, brackets)];
    // `new Type[] { typeof(int) }` is how reflection is written everywhere.
    const isIdiom = initializer.children.every(({ type }) => type === 'typeof_expression');
    const isModest = (): boolean => isIdiom || isTable();
    return { node, message, edits, reliesOn: node, isMarginal, gainsLittle, isModest, instead };
  },
};

function leavesTypeInView({ node, typeNode, initializer }: Creation): boolean {
  let element = typeNode;
  while (element?.type === 'array_type') element = element.field('type');
  const type = element;
  const isObvious = (value: SyntaxNode): boolean =>
    LITERALS.has(value.type) || OBVIOUS_VALUES.has(value.type) || isNameof(value) || (!!type && showsType(value, type));
  return arrayElementsOf(initializer).some(isObvious) || (!!type && showsType(typeWrittenFor(node), type));
}

/** Whether each written size is a plain number, which the count of the elements repeats in every build. */
function areCounted([size, ...inner]: readonly SyntaxNode[], braces: SyntaxNode | undefined): boolean {
  if (!size) return true;
  return (
    size.text === String(braces?.children.length) &&
    !braces?.file.variesIn(braces) &&
    areCounted(inner, braces?.children[0])
  );
}

function elementsGiveTheType(creation: Creation, model: SemanticModel): boolean {
  const { node, initializer } = creation;
  const elements = arrayElementsOf(initializer);
  const written = createdTypeOf(model, creation);
  if (written.kind !== 'array' || written.element.isAnnotated) return false;
  if (node.file.variesIn(node) || !model.canUse('implicit arrays', node)) return false;
  return (
    isSameType(bestCommonTypeOf(model, elements), written.element) &&
    elements.every((element) => isNotNullToCompiler(model, element))
  );
}
