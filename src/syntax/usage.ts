import { operatorOf, tupleAround, withWrappers } from './expressions.js';
import { memberAccessNaming } from './name-uses.js';
import type { SyntaxNode } from './tree.js';

/**
 * What the code around a variable, member or element does with it.
 * - `read`: takes its value
 * - `write`: replaces the value without reading it: `x = …`, `out x`, `(x, y) = …`
 * - `update`: reads and writes: `x += …`, `x ??= …`, `x++`
 * - `ref`: takes a reference that can be written through: `ref x`, `&x`
 * - `in`: takes a read-only reference
 */
export type Usage = 'read' | 'write' | 'update' | 'ref' | 'in';

/** Pass the expression, or the identifier after its last dot. */
export function usageOf(use: SyntaxNode): Usage {
  const access = memberAccessNaming(use) ?? use;
  const node = withWrappers(access.type === 'member_binding_expression' ? (access.parent ?? access) : access);
  const { parent } = node;
  switch (parent?.type) {
    case 'assignment_expression':
      if (node.role !== 'left') return 'read';
      return operatorOf(parent) === '=' ? 'write' : 'update';
    case 'prefix_unary_expression':
    case 'postfix_unary_expression':
      if (operatorOf(parent) === '&') return 'ref';
      return operatorOf(parent) === '++' || operatorOf(parent) === '--' ? 'update' : 'read';
    case 'ref_expression':
    case 'makeref_expression':
      return 'ref';
    case 'argument':
      return node.role === 'name' ? 'read' : usageOfArgument(parent);
    default:
      return 'read';
  }
}

function usageOfArgument(argument: SyntaxNode): Usage {
  const tuple = tupleAround(argument);
  if (tuple) return usageOf(tuple);
  if (argument.token('out')) return 'write';
  return (['ref', 'in'] as const).find((keyword) => argument.token(keyword)) ?? 'read';
}

/** Whether the code around a variable, member or element may change it. */
export function mayBeWritten(use: SyntaxNode): boolean {
  const usage = usageOf(use);
  return usage !== 'read' && usage !== 'in';
}

/** `ref x`, `ref x.Part()`, `in x` and `&x` can outlive their statement, through a ref local, a span or a pointer. */
export function mayBeAliased(use: SyntaxNode): boolean {
  let node = withWrappers(use);
  while (node.parent && (node.parent.type === 'member_access_expression' || node.role === 'function'))
    node = node.parent;
  const usage = usageOf(node);
  return usage === 'ref' || usage === 'in';
}
