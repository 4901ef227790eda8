import { asCreation } from '../../syntax/creations.js';
import { initialValueOf } from '../../syntax/declarations.js';
import { asMemberAccess, asMethodCall, isDefaultLiteral, unwrap } from '../../syntax/expressions.js';
import { identifiersNamed } from '../../syntax/name-uses.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, type Type } from '../core/types.js';
import { extensionsFor, libraryExtensionsFor } from '../symbols/extensions.js';
import { hasMember } from '../symbols/members.js';
import { hasUnseenCode, hasUnseenNamespace } from '../symbols/sight.js';
import { bind, receiverTypeOf } from './bindings.js';
import { callAt, mayCallExtension, returnTypeNodeOf } from './calls.js';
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
  if (node.type !== 'invocation_expression') return valuesGivenToFramework(model, node);

  const { candidates, isComplete, arguments: args } = callAt(model, node);
  const isDeclaredStatic =
    isComplete &&
    candidates.length > 0 &&
    !candidates.map(returnTypeNodeOf).some((type) => type && identifiersNamed(type, 'dynamic').length > 0);
  return isDeclaredStatic && !mayCallExtension(model, node)
    ? args.map(({ value }) => value)
    : valuesGivenToFramework(model, node);
}

/**
 * For a chain of members and calls that starts at a framework type and stays in the framework, which returns nothing
 * dynamic of its own: the arguments on the way, and what the lambdas among them return. Undefined for any other chain.
 */
export function valuesGivenToFramework(model: SemanticModel, node: SyntaxNode): SyntaxNode[] | undefined {
  const call = asMethodCall(node);
  const link = call ?? asMemberAccess(node);
  if (!link || identifiersNamed(link.nameNode, 'dynamic').length > 0) return undefined;
  const type = receiverTypeOf(model, link.receiver);
  const earlier =
    type.kind === 'unknown' ? valuesGivenToFramework(model, link.receiver) : isPurelyFramework(type) && [];
  if (!earlier || !call) return earlier || undefined;

  // Dapper's `Query` extends a framework interface, and returns dynamic rows.
  const isStatic = bind(model, call.receiver).kind === 'type';
  const isOwn = type.kind === 'named' && hasMember(model, type, call.name, node) !== 'no';
  const isListed = libraryExtensionsFor(model, type, call.name, node).length > 0;
  const mayBeExtension =
    extensionsFor(model, type, call.name, node).length > 0 ||
    (!isOwn && (isListed ? hasUnseenNamespace(model, node) : hasUnseenCode(model, node)));
  if (!isStatic && mayBeExtension && call.name !== 'ToString') return undefined;
  return [
    ...earlier,
    ...call.arguments.map(({ value }) => (value.type === 'lambda_expression' && value.field('body')) || value),
  ];
}

function isPurelyFramework(type: Type): boolean {
  if (type.kind === 'array') return isPurelyFramework(type.element);
  return type.kind === 'named' && libraryName(type) !== '' && type.args.every(isPurelyFramework);
}
