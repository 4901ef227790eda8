import { bind, constantOf, enumOf, type SemanticModel } from '../../semantics/index.js';
import { asVector, hasMatchingSize, listedValuesOf, type Creation } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import { asMethodCall, methodCallOn, ownerOfArgument } from '../../syntax/expressions.js';
import { CLOSURES, FUNCTIONS, LITERALS, LOOPS, nodeTypes } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';

const SIMPLE_VALUES = nodeTypes('identifier', 'member_access_expression', 'prefix_unary_expression');

/** What an array is to the method that it is used with. */
const ROLES = new Map([
  ['Contains', 'candidates'],
  ['Split', 'separators'],
  ...['Trim', 'TrimStart', 'TrimEnd', 'IndexOfAny', 'LastIndexOfAny'].map((method) => [method, 'characters'] as const),
]);

/** An array of literals and names that a loop, lambda or query evaluates again and again. */
export interface RepeatedArray {
  readonly node: SyntaxNode;
  readonly values: readonly SyntaxNode[];
  /** The outermost one, so that the array moves only once. */
  readonly repeater: SyntaxNode;
  /** A name for the array, where its use suggests one. */
  readonly role: string | undefined;
}

/** It asks the syntax alone. */
export function asRepeatedArray(creation: Creation): RepeatedArray | undefined {
  const { node, kind } = creation;
  const isListed = kind === 'brackets' || (!!asVector(node) && hasMatchingSize(creation));
  const repeater = isListed && repeaterAround(node);
  const values = repeater && listedValuesOf(creation);
  if (!repeater || !values || values.length === 0 || node.file.hasCommentOrDirectiveIn(node)) return undefined;
  if (!values.every(({ type }) => SIMPLE_VALUES.has(type) || LITERALS.has(type))) return undefined;

  const call = asMethodCall(ownerOfArgument(node.parent)) ?? methodCallOn(node);
  return { node, values, repeater, role: ROLES.get(call?.name ?? '') };
}

function repeaterAround(node: SyntaxNode): SyntaxNode | undefined {
  let outermost: SyntaxNode | undefined;
  let child = node;
  for (const ancestor of node.ancestors()) {
    if (repeats(ancestor, child)) outermost = ancestor;
    const isInline = CLOSURES.has(ancestor.type) && ancestor.type !== 'local_function_statement';
    if (FUNCTIONS.has(ancestor.type) && !isInline) break;
    child = ancestor;
  }
  return outermost;
}

/** A lambda with parameters is taken to run once for each element of something. */
function repeats(node: SyntaxNode, part: SyntaxNode): boolean {
  if (LOOPS.has(node.type)) return part.role !== 'initializer' && part.role !== 'right';
  if (node.type === 'query_expression') return part !== node.children[0];
  return CLOSURES.has(node.type) && node.type !== 'local_function_statement' && parametersOf(node).length > 0;
}

export function isConstantValue(value: SyntaxNode, model: SemanticModel): boolean {
  const constant = constantOf(model, value);
  return constant ? constant.value !== null : !!enumOf(model, value);
}

/** Whether the values name no constant that is declared inside this code, so that they mean the same before it. */
export function meanTheSameBefore({ values }: RepeatedArray, code: SyntaxNode, model: SemanticModel): boolean {
  return values
    .flatMap((value) => [...value.walk()])
    .every((part) => {
      const binding = bind(model, part);
      return binding.kind !== 'local' || !contains(code, binding.local.nameNode);
    });
}
