import { asDeclarator, codeOf, codeOwnerOf, initialValueOf, isPrivate } from '../../syntax/declarations.js';
import { identifiersNamed, isFreeName, memberAccessNaming } from '../../syntax/name-uses.js';
import { declaredName, nameOf } from '../../syntax/names.js';
import { CLOSURES, FUNCTIONS, LOOPS, TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import { contains, firstIndex, type Span } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeAliased, usageOf } from '../../syntax/usage.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { bind } from '../expressions/bindings.js';
import { lookupLocal, memoizedPerMember, type Local } from '../symbols/locals.js';
import type { Member } from '../symbols/members.js';

/** How the code of one method, accessor or constructor uses one name. */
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
  readonly hasJumps: boolean;
}

const NO_USES: Uses = { all: [], captured: new Map(), isAliased: false };

/** One walk for each member, so that a method with thousands of variables stays linear. */
const factsAround = memoizedPerMember(collectFacts);

function collectFacts(owner: SyntaxNode): CodeFacts {
  const usesByName = new Map<string, Uses>();
  const localFunctions = new Set<string>();
  let hasJumps = false;
  for (const node of codeOf(owner)) {
    if (node.type === 'goto_statement') hasJumps = true;
    if (node.type === 'local_function_statement') localFunctions.add(declaredName(node));
    if (node.type !== 'identifier' || !isFreeName(node)) continue;
    let uses = usesByName.get(nameOf(node));
    if (!uses) usesByName.set(nameOf(node), (uses = { all: [], captured: new Map(), isAliased: false }));
    uses.all.push(node);
    uses.isAliased ||= mayBeAliased(node);
    const closure = node.closest(CLOSURES);
    if (closure && !uses.captured.has(closure)) uses.captured.set(closure, node);
  }
  return { usesByName, localFunctions, hasJumps };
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

/**
 * Whether the compiler would warn that the variable, private field or event is never used, if all it were given is
 * constants and entries of initializers. What lies in `ignored` does not count as a use, and neither does setting a
 * member, which another fix may merge into the initializer.
 */
export function mayCountAsUnused(model: SemanticModel, variable: Local | Member, ignored: Span): boolean {
  const isIgnored = (read: SyntaxNode): boolean => contains(ignored, read) || !read.file.isCompiledWith(read, ignored);
  if ('scope' in variable) return readsOfLocal(model, variable).every(isIgnored);
  const { declaration, node, owner } = variable;
  const isWatched = isEvent(declaration) || (declaration.type === 'field_declaration' && isPrivate(declaration));
  return owner.symbol.hasSource && isWatched && readsOfField(model, node).every(isIgnored);
}

const readsOfLocal = memoized([], (_, local: Local) => usesOfLocal(local).filter(isRead));

const readsOfField = memoized([], (model, declarator: SyntaxNode) => {
  const readsIt = (name: SyntaxNode): boolean => {
    const binding = isRead(name) && bind(model, memberAccessNaming(name) ?? name);
    // Subscribing is no use of an event.
    if (isEvent(asDeclarator(declarator)?.owner) && usageOf(name) === 'update') return false;
    return !!binding && binding.kind === 'member' && binding.member.node.start === declarator.start;
  };
  const type = declarator.closest(TYPE_DECLARATIONS) ?? declarator;
  return identifiersNamed(type, declaredName(declarator)).filter(readsIt);
});

function isEvent(declaration: SyntaxNode | undefined): boolean {
  return declaration?.type === 'event_field_declaration';
}

function isRead(name: SyntaxNode): boolean {
  let use = name;
  while (use.parent?.type === 'member_access_expression') use = use.parent;
  const isDeclared = name.parent?.type === 'variable_declarator' && name.role === 'name';
  return !isDeclared && usageOf(use) !== 'write';
}

function closuresCapturing(local: Local): SyntaxNode[] {
  const closures = [...usesOf(local).captured.keys()];
  return closures.filter((closure) => contains(local.scope, closure) && !contains(closure, local.nameNode));
}

/** Whether the expression names the variable or field, or calls a local function that may. */
export function mentions(expression: SyntaxNode, name: string, local: Local | undefined): boolean {
  if (expression.file.hidesCodeIn(expression)) return true;
  if (!local) return identifiersNamed(expression, name).some((use) => isFreeName(use) || memberAccessNaming(use));
  const isOtherLocal = (use: SyntaxNode): boolean => {
    const found = lookupLocal(name, use);
    return !!found && contains(expression, found.nameNode);
  };
  if (!usesWithin(local, expression).every(isOtherLocal)) return true;

  const isInLocalFunction = (closure: SyntaxNode): boolean =>
    [closure, ...closure.ancestors()].some(isLocalFunctionIn(local));
  if (!closuresCapturing(local).some(isInLocalFunction)) return false;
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
  if (isDeclaredHere && !factsAround(first).hasJumps) return false;
  if (owner.hasError || owner.file.hidesCodeIn(local.scope)) return true;
  const mayExistAlready = (closure: SyntaxNode): boolean =>
    closure.start < first.end ||
    mayRepeat(local, first) ||
    [closure, ...closure.ancestors()].some(isLocalFunctionIn(local));
  if (closuresCapturing(local).some(mayExistAlready) || usesOf(local).isAliased) return true;

  for (const ancestor of first.ancestors()) {
    if (contains(ancestor, local.scope) || FUNCTIONS.has(ancestor.type)) break;
    if (ancestor.type === 'try_statement' && isReadAfterThrow(local, ancestor, first)) return true;
  }
  return false;
}

/** A local function can be called from above its text. */
function isLocalFunctionIn({ scope }: Local): (node: SyntaxNode) => boolean {
  return (node) => node.type === 'local_function_statement' && contains(scope, node) && node !== scope;
}

/** Whether the statement may run again while the variable lives. */
function mayRepeat(local: Local, statement: SyntaxNode): boolean {
  const isLoop = (node: SyntaxNode): boolean => LOOPS.has(node.type) && contains(local.scope, node);
  return hasJumpsAround(statement) || [...statement.ancestors()].some(isLoop);
}

/** Whether the variable may be read once an exception has left `first`, which lies in this `try`. */
function isReadAfterThrow(local: Local, tryStatement: SyntaxNode, first: SyntaxNode): boolean {
  const body = tryStatement.field('body') ?? tryStatement;
  if (!contains(body, first)) {
    const cleanup = tryStatement.childOfType('finally_clause');
    return !!cleanup && !contains(cleanup, first) && usesWithin(local, cleanup).length > 0;
  }
  // An exception leaves a variable unassigned that was so before the `try`, and the compiler lets nobody read it then.
  const startsUnassigned = local.declaration.type === 'variable_declarator' && !initialValueOf(local.declaration);
  const isUsedBefore = usesWithin(local, { start: local.scope.start, end: tryStatement.start }).length > 0;
  if (startsUnassigned && !isUsedBefore && !hasJumpsAround(first)) return false;
  return mayRepeat(local, tryStatement) || usesWithin(local, { start: body.end, end: local.scope.end }).length > 0;
}

/** Whether the member's code has a `goto`, so that any statement may run again. */
export function hasJumpsAround(node: SyntaxNode): boolean {
  return factsAround(node).hasJumps;
}
