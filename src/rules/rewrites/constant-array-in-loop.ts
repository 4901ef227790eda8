import { hoistToField, hoistToLocal, moveDeclaration } from '../../fixes/constant-arrays/hoist.js';
import { asPattern } from '../../fixes/constant-arrays/pattern.js';
import { asRepeatedArray, isConstantValue, type RepeatedArray } from '../../fixes/constant-arrays/repeated-array.js';
import {
  createdTypeOf,
  isInExpressionTree,
  isOnlyRead,
  isPrimitive,
  isVariableOnlyRead,
  lookupLocal,
  typeOfLocal,
  type ArrayType,
  type SemanticModel,
} from '../../semantics/index.js';
import { declaredName } from '../../syntax/names.js';
import { LOOPS } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Report, Rule } from '../rule.js';

export const constantArrayInLoop: Rule = {
  id: 'constant-array-in-loop',
  peerIds: ['CA1861'],
  kind: 'rewrite',
  summary: 'A constant array in a loop or lambda is allocated again on every pass.',
  lesson:
    'An array creation allocates each time it is evaluated, even when all its elements are constants. From C# 9 a ' +
    'membership test can be a pattern, `x is 1 or 3`, which allocates nothing. Otherwise an array that is only read ' +
    'moves to a local before the loop. Where there is no place for a local, it becomes a static field. By default the ' +
    'rule reports the arrays of `Contains`, `Split`, `Trim` and `IndexOfAny`; `preset: all` adds any other reader.',
  quietWhen: [
    'the array may be written to or kept',
    'the lambda or query may be an expression tree',
    'an imported package may have a `Contains` or another LINQ method of its own',
    'the array cannot be a pattern, and its new place is more than 15 lines above or behind a directive',
    'it would need a field, and another static initializer of the type runs code that could read the field before it is set',
  ],
  examples: [
    {
      before:
        'var days = new List<int> { 1, 2, 3, 4 };\ndays.RemoveAll(day => new[] { 1, 3 }.Contains(day));\nConsole.WriteLine(days.Count);',
      after:
        'var days = new List<int> { 1, 2, 3, 4 };\ndays.RemoveAll(day => day is 1 or 3);\nConsole.WriteLine(days.Count);',
      prints: '2',
    },
  ],

  check(creation, model) {
    const array = asRepeatedArray(creation);
    if (!array) return undefined;
    const type = createdTypeOf(model, creation);
    if (type.kind !== 'array' || !isPrimitive(type.element)) return undefined;
    if (!array.values.every((value) => isConstantValue(value, model))) return undefined;
    const { parent } = array.node;
    const report =
      parent?.type === 'variable_declarator' ? checkVariable(array, parent, model) : checkUse(array, type, model);
    return report && { ...report, onlySavesMemory: true };
  },
};

function wasteOf({ repeater }: RepeatedArray): string {
  return `This constant array is allocated again on every ${LOOPS.has(repeater.type) ? 'pass of the loop' : 'call of the lambda'}`;
}

/** `var days = new[] { 1, 3 };` Its author gave it a name and a place, so moving it is a matter of opinion. */
function checkVariable(array: RepeatedArray, declarator: SyntaxNode, model: SemanticModel): Report | undefined {
  const local = lookupLocal(declaredName(declarator), declarator);
  if (!local || !isVariableOnlyRead(model, local, typeOfLocal(model, local))) return undefined;
  const edits = typeOfLocal(model, local).kind === 'array' ? moveDeclaration(array, local, model) : undefined;
  const message = `${wasteOf(array)}; it is only read, so it can be declared beforehand.`;
  return edits && { node: array.node, message, edits, causes: [array.node], isMarginal: true };
}

function checkUse(array: RepeatedArray, type: ArrayType, model: SemanticModel): Report | undefined {
  const { node } = array;
  if (!isOnlyRead(model, node, type) || isInExpressionTree(model, node) !== 'no') return undefined;
  const pattern = asPattern(array, type.element, model);
  if (pattern)
    return { node, message: `${wasteOf(array)}; a pattern makes the same test without it.`, edits: [pattern] };

  const edits = hoistToLocal(array, model) ?? hoistToField(array, type, model);
  const message = `${wasteOf(array)}; it is only read, so one made beforehand will do.`;
  // The array moves away from its use to save little, and a name that says nothing makes the code harder to read.
  return edits && { node, message, edits, causes: [node], gainsLittle: true, isMarginal: !array.role };
}
