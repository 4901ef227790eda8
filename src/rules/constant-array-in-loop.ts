import { bind } from '../semantics/bindings.js';
import { asVector } from '../semantics/collections.js';
import { parametersOf } from '../semantics/declarations.js';
import { isConstant, isPrimitive } from '../semantics/effects.js';
import { createdTypeOf, enumOf, typeOf } from '../semantics/expression-types.js';
import { extensionsFor } from '../semantics/extensions.js';
import { isInExpressionTree } from '../semantics/lambdas.js';
import type { SemanticModel } from '../semantics/model.js';
import { LOOPS } from '../semantics/observers.js';
import { isLinqCall } from '../semantics/sequences.js';
import { keywordType } from '../semantics/type-syntax.js';
import { keywordOf, type ArrayType } from '../semantics/types.js';
import { asMethodCall, FUNCTIONS, isPositional, type MethodCall } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { hoist } from './constant-arrays/hoist.js';
import { asPattern } from './constant-arrays/pattern.js';
import type { Rule } from './rule.js';

/** The string methods that only read an array, each with a name for it. */
const NAMES_BY_STRING_METHOD = new Map([
  ['Split', 'separators'],
  ...['Trim', 'TrimStart', 'TrimEnd', 'IndexOfAny', 'LastIndexOfAny'].map((method) => [method, 'characters'] as const),
]);

export const constantArrayInLoop: Rule = {
  id: 'constant-array-in-loop',
  peerIds: ['CA1861'],
  kind: 'rewrite',
  summary: 'A constant array in a loop or lambda is allocated again on every pass.',
  lesson:
    'An array creation allocates each time it is evaluated, even when all its elements are constants. From C# 9 a ' +
    'membership test can be a pattern, `x is 1 or 3`, which allocates nothing. Otherwise an array that is only read ' +
    '(by `Contains`, `Split`, `Trim` or `IndexOfAny`) moves to a local before the loop. A local, unlike a static ' +
    'field, has no order of initialization to get wrong.',
  quietWhen: [
    'the array may be written to or kept',
    'the lambda or query may be an expression tree',
    'the tested value is not of the element type and the array cannot be moved',
    'the loop starts more than 15 lines above, or the lambda is `static`',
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

  check({ node }, model) {
    const array = asVector(node);
    const use = array && useOf(node);
    const repeater = use && repeaterAround(node);
    if (!array || !use || !repeater || node.file.hasCommentOrDirectiveIn(use.invocation)) return undefined;
    const values = array.initializer.children;
    const type = createdTypeOf(model, array);
    if (type.kind !== 'array' || !isPrimitive(type.element) || values.length === 0) return undefined;
    if (!values.every((value) => isConstantAnywhere(value, model)) || !onlyReads(use, type, model)) return undefined;
    if (isInExpressionTree(model, node) !== 'no') return undefined;

    const waste = `This constant array is allocated again on every ${LOOPS.has(repeater.type) ? 'pass of the loop' : 'call of the lambda'}`;
    const pattern = use.isMembershipTest && asPattern(use.invocation, values, type.element, model);
    if (pattern) return { node, message: `${waste}; a pattern makes the same test without it.`, edits: [pattern] };
    const edits = hoist(node, repeater, NAMES_BY_STRING_METHOD.get(use.name) ?? 'candidates');
    return (
      edits && { node, message: `${waste}; it is only read, so one made beforehand will do.`, edits, causes: [node] }
    );
  },
};

interface Use extends MethodCall {
  readonly invocation: SyntaxNode;
  /** `array.Contains(x)`, as opposed to a string method that takes the array. */
  readonly isMembershipTest: boolean;
}

function useOf(array: SyntaxNode): Use | undefined {
  const isMembershipTest = array.parent?.type !== 'argument';
  const invocation = isMembershipTest ? array.parent?.parent : array.parent?.parent?.parent;
  const call = asMethodCall(invocation);
  if (!invocation || !call) return undefined;
  const isTest = call.receiver === array && call.nameNode.text === 'Contains' && call.arguments.every(isPositional);
  return (isMembershipTest ? isTest : NAMES_BY_STRING_METHOD.has(call.name))
    ? { ...call, invocation, isMembershipTest }
    : undefined;
}

/** The nearest loop, or lambda with parameters, that evaluates the node again and again. */
function repeaterAround(node: SyntaxNode): SyntaxNode | undefined {
  let child = node;
  for (const ancestor of node.ancestors()) {
    const runsOnce = child.role === 'initializer' || (ancestor.type === 'foreach_statement' && child.role === 'right');
    if (LOOPS.has(ancestor.type) && !runsOnce) return ancestor;
    if (ancestor.type === 'lambda_expression' && parametersOf(ancestor).length > 0) return ancestor;
    if (FUNCTIONS.has(ancestor.type)) return undefined;
    child = ancestor;
  }
  return undefined;
}

/** A literal, or a constant that is no local, so that it means the same further out. */
function isConstantAnywhere(value: SyntaxNode, model: SemanticModel): boolean {
  if (/^(?!null)\w+_literal$/.test(value.type) || /^-[\d.]+$/.test(value.text)) return true;
  const binding = bind(model, value);
  return (
    /^(identifier|member_access_expression)$/.test(value.type) &&
    (binding.kind === 'member' ? isConstant(binding.member) : !!enumOf(model, value))
  );
}

function onlyReads(use: Use, array: ArrayType, model: SemanticModel): boolean {
  if (use.isMembershipTest) return isLinqCall(model, array, 'Contains', use.invocation);
  const isOwnMethod = extensionsFor(model, keywordType('string'), use.name, use.invocation).length === 0;
  return (
    keywordOf(typeOf(model, use.receiver)) === 'string' &&
    /^(char|string)$/.test(keywordOf(array.element) ?? '') &&
    isOwnMethod
  );
}
