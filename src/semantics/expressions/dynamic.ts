import { asCreation } from '../../syntax/creations.js';
import { initialValueOf } from '../../syntax/declarations.js';
import { argumentsOf, asMemberAccess, isDefaultLiteral, unwrap } from '../../syntax/expressions.js';
import { identifiersNamed } from '../../syntax/name-uses.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, type Type } from '../core/types.js';
import { bind } from './bindings.js';
import { callAt, returnTypeNodeOf } from './calls.js';
import { typeOf } from './expression-types.js';

const MAX_DEPTH = 50;

const NEVER_DYNAMIC = nodeTypes(
  'null_literal',
  'lambda_expression',
  'anonymous_method_expression',
  'anonymous_object_creation_expression',
  'declaration_expression',
  'tuple_expression',
  'range_expression',
  'sizeof_expression',
);

/** These are dynamic only when one of their operands is. */
const OPERATIONS = nodeTypes(
  'binary_expression',
  'prefix_unary_expression',
  'postfix_unary_expression',
  'conditional_expression',
  'await_expression',
  'checked_expression',
);

/** A dynamic argument or operand moves overload resolution to run time. A value from external code may be dynamic. */
export function mayBeDynamic(model: SemanticModel, expression: SyntaxNode, depth = 0): boolean {
  const node = unwrap(expression);
  if (asCreation(node) || NEVER_DYNAMIC.has(node.type) || isDefaultLiteral(node)) return false;
  const { kind } = typeOf(model, node);
  if (kind !== 'unknown') return kind === 'dynamic';
  const sources = depth < MAX_DEPTH ? sourcesOf(model, node) : undefined;
  return sources?.some((source) => mayBeDynamic(model, source, depth + 1)) ?? true;
}

/** For an expression of unknown type, the parts that alone could make it dynamic. Undefined where something else could. */
function sourcesOf(model: SemanticModel, node: SyntaxNode): readonly SyntaxNode[] | undefined {
  if (OPERATIONS.has(node.type)) return node.children;
  const binding = bind(model, node);
  if (binding.kind === 'member' && binding.member.kind === 'method') return [];
  if (binding.kind === 'local') {
    const value = binding.local.declaration.type === 'variable_declarator' && initialValueOf(binding.local.declaration);
    return value ? [value] : undefined;
  }
  if (node.type !== 'invocation_expression') return isFromFramework(model, node) ? [] : undefined;

  const { candidates, isComplete } = callAt(model, node);
  const isDeclaredStatic =
    isComplete &&
    candidates.length > 0 &&
    !candidates.map(returnTypeNodeOf).some((type) => type && identifiersNamed(type, 'dynamic').length > 0);
  const values = argumentsOf(node.field('arguments')).map(({ value }) => value);
  return isDeclaredStatic || isFromFramework(model, node) ? values : undefined;
}

/** Whether a chain of members and calls starts at a framework type. The framework returns nothing dynamic of its own. */
function isFromFramework(model: SemanticModel, node: SyntaxNode): boolean {
  const receiverOf = (link: SyntaxNode): SyntaxNode | undefined =>
    asMemberAccess(link.type === 'invocation_expression' ? link.field('function') : link)?.receiver;
  for (let receiver = receiverOf(node); receiver; receiver = receiverOf(receiver)) {
    const binding = bind(model, receiver);
    const type = binding.kind === 'type' ? binding.type : typeOf(model, receiver);
    if (type.kind !== 'unknown') return isPurelyFramework(type);
  }
  return false;
}

function isPurelyFramework(type: Type): boolean {
  if (type.kind === 'array') return isPurelyFramework(type.element);
  return type.kind === 'named' && libraryName(type) !== '' && type.args.every(isPurelyFramework);
}
