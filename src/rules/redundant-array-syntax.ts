import { ARRAY_TYPE } from '../project/habits.js';
import { asVector } from '../semantics/collections.js';
import { bestCommonTypeOf, createdTypeOf } from '../semantics/expression-types.js';
import type { SemanticModel } from '../semantics/model.js';
import { isNotNullToCompiler } from '../semantics/null-state.js';
import { isSameType } from '../semantics/types.js';
import { hasMatchingSize, outerRankOf, type Creation } from '../syntax/creations.js';
import { remove, replace } from '../syntax/edits.js';
import { code, type Rule } from './rule.js';

export const redundantArraySyntax: Rule = {
  id: 'redundant-array-syntax',
  peerIds: ['RCS1014', 'S3257'],
  kind: 'rewrite',
  habit: ARRAY_TYPE,
  summary: 'Leave out an array size or type that the elements already give.',
  lesson:
    'The compiler counts the elements, so a written size can only agree or fail to compile. `new[] { … }` takes the best ' +
    'common type of the elements, which is the written type only when the elements have exactly that type: ' +
    '`new long[] { 1 }` would become an `int[]`.',
  quietWhen: [
    'an element has another type, none (`null`, `new()`, a lambda), or one that is not known',
    'the written type has a nullable annotation or tuple names, or an element may be null',
    'the size is a named constant, which says how many elements there must be',
  ],
  examples: [
    {
      before: 'var suits = new string[2] { "hearts", "clubs" };\nConsole.WriteLine(suits.GetType().Name);',
      after: 'var suits = new[] { "hearts", "clubs" };\nConsole.WriteLine(suits.GetType().Name);',
      prints: 'String[]',
    },
  ],

  check(creation, model) {
    const { node, typeNode, initializer } = creation;
    if (!typeNode || !asVector(node) || !initializer?.children.length || !hasMatchingSize(creation)) return undefined;
    const header = { start: node.start + 'new'.length, end: typeNode.end };
    if (node.file.hasCommentOrDirectiveIn(header)) return undefined;

    if (elementsGiveTheType(creation, model)) {
      const message = `The elements already give the array's type, so ${code('new[]')} makes the same array as ${code(`new ${typeNode.text}`)}.`;
      return { node, message, edits: [replace(header, '[]')], reliesOn: node };
    }
    const [size] = outerRankOf(typeNode)?.children ?? [];
    const message = "The compiler counts the elements, so the array's size need not be kept in step with them.";
    return size && { node, message, edits: [remove(size)] };
  },
};

function elementsGiveTheType(creation: Creation, model: SemanticModel): boolean {
  const elements = creation.initializer?.children ?? [];
  const written = createdTypeOf(model, creation);
  if (written.kind !== 'array' || written.element.isAnnotated || creation.node.file.variesIn(creation.node))
    return false;
  return (
    isSameType(bestCommonTypeOf(model, elements), written.element) &&
    elements.every((element) => isNotNullToCompiler(model, element))
  );
}
