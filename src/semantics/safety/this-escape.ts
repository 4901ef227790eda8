import { declarationsIn } from '../../syntax/declarations.js';
import { asMemberAccess } from '../../syntax/expressions.js';
import { isFreeName } from '../../syntax/name-uses.js';
import { CLOSURES, FUNCTIONS, LOOPS } from '../../syntax/node-groups.js';
import type { Span } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeAliased } from '../../syntax/usage.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { bind } from '../expressions/bindings.js';
import { staysPlainStorage } from '../symbols/generated-code.js';
import { enclosingTypes, isOverridable, isStatic } from '../symbols/members.js';
import { hasUnreadMembers, isPartial } from '../symbols/type-symbols.js';
import { hasJumpsAround } from './observers.js';
import { hasTrivialBase } from './plain-constructors.js';

/**
 * Whether the statement runs in a constructor from which `this` has not escaped by the end of `through`. The object's
 * fields are then as private as locals, and an exception discards it.
 */
export function isThisUnescaped(model: SemanticModel, statement: SyntaxNode, through: Span): boolean {
  const constructor = statement.closest(FUNCTIONS);
  if (constructor?.type !== 'constructor_declaration' || hasJumpsAround(statement)) return false;
  const mayGoOnOrRepeat = [...statement.ancestors()].some(({ type }) => type === 'try_statement' || LOOPS.has(type));
  return !mayGoOnOrRepeat && through.end <= firstEscapeOfThis(model, constructor);
}

/** The offset from which other code may hold the object. */
const firstEscapeOfThis = memoized(0, (model, constructor: SyntaxNode): number => {
  const code = [...(constructor.field('body')?.walk() ?? [])];
  // A local function can be called from above its text.
  const hasLocalFunction = code.some(({ type }) => type === 'local_function_statement');
  if (hasLocalFunction || !startsUnescaped(model, constructor)) return 0;
  return code.find((node) => letsThisEscape(model, node))?.start ?? Infinity;
});

/** No other constructor has done anything with the object, and no finalizer will. */
function startsUnescaped(model: SemanticModel, constructor: SyntaxNode): boolean {
  const [self] = enclosingTypes(model, constructor);
  if (self?.symbol.kind !== 'class' || isPartial(self.symbol) || hasUnreadMembers(self.symbol)) return false;
  if (constructor.hasError || constructor.file.hidesCodeIn(constructor)) return false;
  const hasFinalizer = self.symbol.parts.flatMap(declarationsIn).some(({ type }) => type === 'destructor_declaration');
  const chain = constructor.childOfType('constructor_initializer');
  const isChained = !!chain?.childOfType('this') || !!chain?.childOfType('argument_list')?.children.length;
  return !hasFinalizer && !isChained && hasTrivialBase(model, self);
}

/** Anything that uses the object, except a direct load or store of its plain members. */
function letsThisEscape(model: SemanticModel, node: SyntaxNode): boolean {
  const isSelf = node.type === 'this' || node.type === 'base';
  const isSimpleName = node.type === 'identifier' && isFreeName(node);
  if (!isSelf && !isSimpleName) return false;
  const name = isSelf && node.parent && asMemberAccess(node.parent) ? node.parent : node;
  const binding = bind(model, name);
  if (binding.kind !== 'member') return isSelf;
  const { member } = binding;
  if (isStatic(member)) return false;
  return !staysPlainStorage(model, member) || isOverridable(member) || !!node.closest(CLOSURES) || mayBeAliased(name);
}
