import { asCreation } from '../../syntax/creations.js';
import { asDeclarator, codeOwnerOf, initialValueOf, isPrivate } from '../../syntax/declarations.js';
import { asAssignment, asMemberAccess, isNameof, withWrappers } from '../../syntax/expressions.js';
import { alwaysRunsIn } from '../../syntax/flow.js';
import { identifiersNamed, isFreeName, memberAccessNaming } from '../../syntax/name-uses.js';
import { declaredName } from '../../syntax/names.js';
import { CLOSURES, LOOPS, nodeTypes, STATEMENTS } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import { statementMadeOf, statementsAfter } from '../../syntax/statements.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeAliased, mayBeWritten } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { libraryName, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { mayCallExtension } from '../expressions/calls.js';
import { createdTypeOf, typeOfLocal } from '../expressions/expression-types.js';
import { hasJumpsAround, usesOfLocal } from '../safety/observers.js';
import { staysPlainStorage } from '../symbols/generated-code.js';
import { lookupLocal, type Local } from '../symbols/locals.js';
import { enclosingTypes, isOverridable, ownMembers, typeOfMember, type Member } from '../symbols/members.js';
import { hasUnreadMembers, isPartial } from '../symbols/type-symbols.js';

/** A local, parameter, field or auto-property, from the moment at which it holds a certain collection. */
export interface Holder {
  readonly variable: Local | Member;
  readonly type: Type;
  /** The statement after which it does. Undefined for a member's initial value. */
  readonly since: SyntaxNode | undefined;
  /** Whether other code may have the collection under another name. */
  readonly isShared: boolean;
}

/** What a use of the holder is to the one who asks: what is looked for, of no consequence, or anything else. */
export type UseRole = 'wanted' | 'harmless' | 'other';

/** Where a value that was just made is stored, if that is all that its statement or declaration does with it. */
export function holderOf(model: SemanticModel, value: SyntaxNode): Holder | undefined {
  const whole = withWrappers(value);
  const { parent } = whole;
  if (!parent || parent.file.variesIn(parent)) return undefined;
  const assignment = asAssignment(parent);
  if (assignment)
    return assignment.right === whole ? holderNamedBy(model, assignment.left, statementMadeOf(parent)) : undefined;
  if (initialValueOf(parent) !== whole) return undefined;
  const declarator = asDeclarator(parent);
  if (declarator?.owner.type === 'local_declaration_statement') {
    const local = declarator.isAlone ? lookupLocal(declaredName(parent), parent) : undefined;
    return local && { variable: local, type: typeOfLocal(model, local), since: declarator.owner, isShared: false };
  }
  const [home] = enclosingTypes(model, parent);
  const member = home && ownMembers(model, home, declaredName(parent)).find(({ node }) => node === parent);
  return member && { variable: member, type: typeOfMember(model, member), since: undefined, isShared: false };
}

/** The holder of a collection that was there before the statement, which sets its elements. */
export function holderFilledBy(
  model: SemanticModel,
  name: SyntaxNode,
  statement: SyntaxNode | undefined,
): Holder | undefined {
  const holder = holderNamedBy(model, name, statement);
  if (!holder || !('scope' in holder.variable)) return holder;
  const { declaration } = holder.variable;
  const isFresh = declaration.type === 'variable_declarator' && !!asCreation(initialValueOf(declaration));
  const mayShare = (use: SyntaxNode): boolean =>
    use !== name && !elementAt(use) && !asMemberAccess(use.parent)?.name.endsWith('Length');
  const isLooped =
    !!statement && [...statement.ancestors()].some((node) => LOOPS.has(node.type) && !contains(node, declaration));
  const earlier = usesOfLocal(holder.variable).filter(({ start }) => isLooped || start < name.start);
  return { ...holder, isShared: holder.isShared || !isFresh || earlier.some(mayShare) };
}

function holderNamedBy(model: SemanticModel, name: SyntaxNode, since: SyntaxNode | undefined): Holder | undefined {
  const binding = since && isOwnName(name) && bind(model, name);
  if (!binding) return undefined;
  if (binding.kind === 'local')
    return {
      variable: binding.local,
      type: typeOfLocal(model, binding.local),
      since,
      isShared: binding.local.isByReference,
    };
  if (binding.kind !== 'member' || !staysPlainStorage(model, binding.member) || isOverridable(binding.member))
    return undefined;
  return { variable: binding.member, type: typeOfMember(model, binding.member), since, isShared: true };
}

function isOwnName(node: SyntaxNode): boolean {
  return node.type === 'identifier' || asMemberAccess(node)?.receiver.type === 'this';
}

/** The `use[…]` that this is the receiver of. */
export function elementAt(use: SyntaxNode): SyntaxNode | undefined {
  const { parent, role } = withWrappers(use);
  return parent?.type === 'element_access_expression' && role === 'expression' ? parent : undefined;
}

/** The first wanted use that, whenever it runs, finds the collection as it was stored: no other use can come before it. */
export function firstUseWhileUntouched(
  model: SemanticModel,
  holder: Holder,
  roleOf: (use: SyntaxNode) => UseRole,
): SyntaxNode | undefined {
  const { variable, since, type } = holder;
  // A type of the repository would have taken the collection through a conversion.
  if (type.kind !== 'array' && type.kind !== 'unknown' && !libraryName(type)) return undefined;
  const inSequence = since && inStatementsAfter(model, holder, since, roleOf);
  return inSequence ?? ('scope' in variable ? undefined : inWholeType(model, variable, since, roleOf));
}

/** The identifiers that may name the variable, each with its receiver. */
function usesIn(model: SemanticModel, scope: SyntaxNode, variable: Local | Member): SyntaxNode[] {
  const isElse = (use: SyntaxNode): boolean => {
    const binding = bind(model, use);
    if ('scope' in variable)
      return binding.kind === 'member' || (binding.kind === 'local' && binding.local.nameNode !== variable.nameNode);
    return binding.kind === 'local';
  };
  const isDeclaration = ({ role, parent }: SyntaxNode): boolean =>
    role === 'name' && parent?.type !== 'member_access_expression' && parent?.type !== 'member_binding_expression';
  return identifiersNamed(scope, variable.name)
    .filter((name) => !isDeclaration(name) && ![...name.ancestors()].some(isNameof))
    .filter((name) => !('scope' in variable) || isFreeName(name))
    .map((name) => memberAccessNaming(name) ?? name)
    .filter((use) => !isElse(use))
    .sort((a, b) => a.start - b.start);
}

function inStatementsAfter(
  model: SemanticModel,
  { variable, isShared }: Holder,
  since: SyntaxNode,
  roleOf: (use: SyntaxNode) => UseRole,
): SyntaxNode | undefined {
  const owner = codeOwnerOf(since);
  if (hasJumpsAround(since) || owner.hasError || owner.file.hidesCodeIn(owner)) return undefined;
  const role = (use: SyntaxNode): UseRole =>
    isOwnName(use) && bind(model, use).kind !== 'unknown' ? roleOf(use) : 'other';
  const isDeferred = (use: SyntaxNode): boolean => use.closest(CLOSURES) !== since.closest(CLOSURES);
  const all = usesIn(model, 'scope' in variable ? variable.scope : owner, variable);
  if (all.some((use) => (isDeferred(use) && role(use) === 'other') || mayBeAliased(use))) return undefined;

  const statements = [...statementsAfter(since)];
  const uses = all.filter(({ start }) => start >= since.end && start < (statements.at(-1)?.end ?? 0));
  const wanted = uses.find((use) => !isDeferred(use) && role(use) === 'wanted');
  if (!wanted || !wanted.file.isCompiledWith(since, wanted)) return undefined;
  const end = endOfWhatMayPrecede(wanted, since);
  if (uses.some((use) => use.start < end && role(use) === 'other')) return undefined;
  const between = statements.flatMap((statement) => (statement.start < end ? [...statement.walk()] : []));
  return isShared && between.some((node) => node.start < end && !contains(node, wanted) && mayReachShared(model, node))
    ? undefined
    : wanted;
}

/** The end of the use's own statement, or of a loop whose later code may run before the use first does. */
function endOfWhatMayPrecede(use: SyntaxNode, since: SyntaxNode): number {
  const statement = use.closest(STATEMENTS) ?? use;
  let end = statement.field('right') === withWrappers(use) ? use.end : statement.end;
  for (const loop of use.ancestors()) {
    if (!LOOPS.has(loop.type) || loop.start < since.end || loop === statement) continue;
    // An inner loop that makes no round lets the outer one go on, so only the innermost can be sure of its first round.
    const isInFirstRound = loop === use.closest(LOOPS) && alwaysRunsIn(use, loop.field('body') ?? loop);
    if (!isInFirstRound) end = loop.end;
  }
  return end;
}

const RUN_OTHER_CODE = nodeTypes('invocation_expression', 'await_expression', 'yield_statement', 'foreach_statement');

/** Whether this node may run other code, or write an element under another name. */
function mayReachShared(model: SemanticModel, node: SyntaxNode): boolean {
  const creation = asCreation(node);
  if (creation) {
    const type = createdTypeOf(model, creation);
    return type.kind !== 'array' && !libraryName(type);
  }
  if (node.type === 'element_access_expression') return mayBeWritten(node);
  if (RUN_OTHER_CODE.has(node.type)) return true;
  const binding =
    (node.type === 'member_access_expression' || (node.type === 'identifier' && isFreeName(node))) && bind(model, node);
  // A setter that a generator writes, or that a base class in a package has, may call a hook.
  if (binding && binding.kind === 'unknown') return mayBeWritten(node) && node.text !== '_';
  return (
    !!binding &&
    binding.kind === 'member' &&
    binding.member.owner.symbol.hasSource &&
    binding.member.kind !== 'enum-value' &&
    !staysPlainStorage(model, binding.member)
  );
}

/** For a private member that is stored once: all of its uses are in sight, so their order does not matter. */
function inWholeType(
  model: SemanticModel,
  member: Member,
  since: SyntaxNode | undefined,
  roleOf: (use: SyntaxNode) => UseRole,
): SyntaxNode | undefined {
  const { declaration, owner } = member;
  // An attribute may ask a serializer or a generator to set it.
  if (!isPrivate(declaration) || declaration.childOfType('attribute_list')) return undefined;
  const [part] = owner.symbol.parts;
  if (!part || isPartial(owner.symbol) || hasUnreadMembers(owner.symbol) || part.file.hidesCodeIn(part))
    return undefined;
  if (
    since &&
    (initialValueOf(member.node) || !asAssignment(since.children[0]) || !since.file.isCompiledWith(since, part))
  )
    return undefined;
  const uses = usesIn(model, part, member).filter((use) => use !== since?.children[0]?.children[0]);
  if (uses.some((use) => bind(model, use).kind !== 'member' || roleOf(use) === 'other')) return undefined;
  const wanted = uses.find((use) => isOwnName(use) && roleOf(use) === 'wanted');
  // Code that does not parse may hold another use. Asking parses every body, so it comes last.
  return wanted && !part.hasError ? wanted : undefined;
}

/** Whether the code around a value needs it to be an object: it indexes it, or uses a member that is no extension. */
export function isDereferenced(model: SemanticModel, value: SyntaxNode): boolean {
  const whole = withWrappers(value);
  const access = whole.parent;
  if (elementAt(value)) return true;
  if (!access || asMemberAccess(access)?.receiver !== whole) return false;
  if (access.role === 'function' && access.parent && mayCallExtension(model, access.parent)) return false;
  return bind(model, access).kind === 'member';
}
