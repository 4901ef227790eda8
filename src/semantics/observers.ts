import {
  asAssignment,
  asMemberAccess,
  CLOSURES,
  declaredName,
  FUNCTIONS,
  identifiersNamed,
  isFreeName,
  nameOf,
  usesOfName,
  withWrappers,
} from '../syntax/nodes.js';
import { contains, firstIndex, type Span } from '../syntax/spans.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { bind } from './bindings.js';
import { declarationsIn } from './declarations.js';
import { baseClassOf } from './hierarchy.js';
import { codeOf, codeOwnerOf, type Local } from './locals.js';
import { enclosingTypes, isOverridable, isPlainStorage, isStatic } from './members.js';
import { memoized, type SemanticModel } from './model.js';
import { hasUnreadMembers, isPartial } from './symbols.js';

/** How a member's code uses one name. */
interface Uses {
  /** In file order. */
  readonly all: SyntaxNode[];
  /** For each closure that directly holds a use, the first one. */
  readonly captured: Map<SyntaxNode, SyntaxNode>;
  isAliased: boolean;
}

interface CodeFacts {
  readonly usesByName: ReadonlyMap<string, Uses>;
  readonly localFunctions: ReadonlySet<string>;
  readonly hasLabels: boolean;
}

const NO_USES: Uses = { all: [], captured: new Map(), isAliased: false };
const facts = new WeakMap<object, Map<SyntaxNode, CodeFacts>>();

/** One walk for each member, so that a method with thousands of variables stays linear. */
function factsAround(node: SyntaxNode): CodeFacts {
  const owner = codeOwnerOf(node);
  let byOwner = facts.get(owner.file.generation);
  if (!byOwner) facts.set(owner.file.generation, (byOwner = new Map<SyntaxNode, CodeFacts>()));
  let found = byOwner.get(owner);
  if (!found) byOwner.set(owner, (found = collectFacts(owner)));
  return found;
}

function collectFacts(owner: SyntaxNode): CodeFacts {
  const usesByName = new Map<string, Uses>();
  const localFunctions = new Set<string>();
  let hasLabels = false;
  for (const node of codeOf(owner)) {
    if (node.type === 'goto_statement') hasLabels = true;
    if (node.type === 'local_function_statement') localFunctions.add(declaredName(node));
    if (node.type !== 'identifier' || !isFreeName(node)) continue;
    let uses = usesByName.get(nameOf(node));
    if (!uses) usesByName.set(nameOf(node), (uses = { all: [], captured: new Map(), isAliased: false }));
    uses.all.push(node);
    uses.isAliased ||= mayBeAliased(node);
    const closure = node.closest(CLOSURES);
    if (closure && !uses.captured.has(closure)) uses.captured.set(closure, node);
  }
  return { usesByName, localFunctions, hasLabels };
}

/** `ref x`, `in x` and `&x` can outlive their statement, through a ref local, a span or a pointer. */
function mayBeAliased(use: SyntaxNode): boolean {
  let node = withWrappers(use);
  while (node.parent?.type === 'member_access_expression') node = node.parent;
  const { parent } = node;
  if (parent?.type === 'argument') return !!(parent.token('ref') ?? parent.token('in'));
  return (
    parent?.type === 'ref_expression' ||
    parent?.type === 'makeref_expression' ||
    (parent?.type === 'prefix_unary_expression' && !!parent.token('&'))
  );
}

function usesOf(local: Local): Uses {
  return factsAround(local.nameNode).usesByName.get(local.name) ?? NO_USES;
}

function usesWithin(local: Local, span: Span): SyntaxNode[] {
  const { all } = usesOf(local);
  return all.slice(
    firstIndex(all, ({ start }) => start >= span.start),
    firstIndex(all, ({ start }) => start >= span.end),
  );
}

/** The places that name the variable, without its declaration. */
export function usesOfLocal(local: Local): SyntaxNode[] {
  return usesWithin(local, local.scope);
}

/** Whether the variable's value is read anywhere outside the span. */
export function isReadOutside(local: Local, span: Span): boolean {
  return usesOfLocal(local).some((use) => !contains(span, use) && asAssignment(use.parent)?.left !== use);
}

function closuresCapturing(local: Local): SyntaxNode[] {
  const closures = [...usesOf(local).captured.keys()];
  return closures.filter((closure) => contains(local.scope, closure) && !contains(closure, local.nameNode));
}

/** Whether the expression names the variable or field, or calls a local function that may. */
export function mentions(expression: SyntaxNode, name: string, local: Local | undefined): boolean {
  if (expression.file.hidesCodeIn(expression)) return true;
  if (!local)
    return identifiersNamed(expression, name).some((use) => isFreeName(use) || use.parent?.type.startsWith('member_'));
  if (usesOfName(expression, name).length > 0) return true;

  const isLocalFunction = (node: SyntaxNode): boolean =>
    node.type === 'local_function_statement' && contains(local.scope, node);
  if (!closuresCapturing(local).some((closure) => [closure, ...closure.ancestors()].some(isLocalFunction)))
    return false;
  const { localFunctions } = factsAround(expression);
  return [...expression.walk()].some((node) => node.type === 'identifier' && localFunctions.has(nameOf(node)));
}

/**
 * Whether code other than these statements could read the variable while they run, or after one of them has thrown:
 * through a closure, an alias, a `catch` or a `finally`. `first` assigns it.
 */
export function canObserveLocal(local: Local, first: SyntaxNode): boolean {
  const owner = codeOwnerOf(first);
  const isDeclaredHere = contains(first, local.nameNode);
  if (isDeclaredHere && !factsAround(first).hasLabels) return false;
  if (owner.hasError || owner.file.hidesCodeIn(local.scope)) return true;
  if (closuresCapturing(local).length > 0 || usesOf(local).isAliased) return true;

  for (const ancestor of first.ancestors()) {
    if (contains(ancestor, local.scope) || FUNCTIONS.has(ancestor.type)) break;
    if (ancestor.type === 'try_statement' && outlives(local, ancestor)) return true;
  }
  return false;
}

/** Whether the variable may be read once the `try` is left by an exception, a later round of a loop included. */
function outlives(local: Local, tryStatement: SyntaxNode): boolean {
  const mayRepeat =
    factsAround(tryStatement).hasLabels ||
    [...tryStatement.ancestors()].some((node) => LOOPS.has(node.type) && contains(local.scope, node));
  const afterBody = { start: (tryStatement.field('body') ?? tryStatement).end, end: local.scope.end };
  return mayRepeat || usesWithin(local, afterBody).length > 0;
}

export const LOOPS: ReadonlySet<string> = new Set([
  'for_statement',
  'foreach_statement',
  'while_statement',
  'do_statement',
]);

/**
 * Whether the statement runs in a constructor that has shown `this` to no other code by the end of `through`. The object's
 * fields are then as private as locals, and an exception discards it.
 */
export function isObjectUnseen(model: SemanticModel, statement: SyntaxNode, through: Span): boolean {
  const constructor = statement.closest(FUNCTIONS);
  if (constructor?.type !== 'constructor_declaration') return false;
  const isPlainFlow = [...statement.ancestors()].every(
    (node) => node.type !== 'try_statement' && !LOOPS.has(node.type),
  );
  return isPlainFlow && !factsAround(statement).hasLabels && through.end <= firstEscapeOfThis(model, constructor);
}

const firstEscapeOfThis = memoized(0, (model, constructor: SyntaxNode): number => {
  const [self] = enclosingTypes(model, constructor);
  if (
    self?.symbol.kind !== 'class' ||
    baseClassOf(model, self) ||
    isPartial(self.symbol) ||
    hasUnreadMembers(self.symbol)
  )
    return 0;
  const hasFinalizer = self.symbol.parts.flatMap(declarationsIn).some(({ type }) => type === 'destructor_declaration');
  const isChained = !!constructor.childOfType('constructor_initializer')?.childOfType('this');
  if (hasFinalizer || isChained || constructor.hasModifier('static') || constructor.hasError) return 0;
  if (
    constructor.file.hidesCodeIn(constructor) ||
    factsAround(constructor.field('body') ?? constructor).localFunctions.size > 0
  )
    return 0;

  const escapes = (node: SyntaxNode): boolean => {
    const isSelf = node.type === 'this' || node.type === 'base';
    if (!isSelf && !((node.type === 'identifier' && isFreeName(node)) || node.type === 'generic_name')) return false;
    if (isSelf && !asMemberAccess(node.parent)) return true;
    const name = node.type === 'generic_name' ? node.children[0] : isSelf ? node.parent : node;
    const binding = bind(model, name ?? node);
    if (binding.kind !== 'member') return isSelf;
    const isHarmless =
      isPlainStorage(binding.member) &&
      !isOverridable(binding.member) &&
      !node.closest(CLOSURES) &&
      !mayBeAliased(name ?? node);
    return !isStatic(binding.member) && !isHarmless;
  };
  return [...(constructor.field('body')?.walk() ?? [])].find(escapes)?.start ?? Infinity;
});
