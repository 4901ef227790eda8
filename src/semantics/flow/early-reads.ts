import { asCreation, createsObject } from '../../syntax/creations.js';
import { codeOwnerOf, initialValueOf, isPrivate, parametersOf } from '../../syntax/declarations.js';
import { asAssignment, asMemberAccess, unwrap, withWrappers } from '../../syntax/expressions.js';
import { runsInPlace } from '../../syntax/flow.js';
import { identifiersNamed, isFreeName, memberAccessNaming } from '../../syntax/name-uses.js';
import { nameOf } from '../../syntax/names.js';
import { CLOSURES, PATTERNS } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten, usageOf } from '../../syntax/usage.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isKnownReferenceType, isSameType, nullableValueOf, type NamedType } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { constantOf } from '../expressions/constants.js';
import { createdTypeOf } from '../expressions/expression-types.js';
import { NAMES_OF_DEFAULTS } from '../library/fixed-values.js';
import { staysPlainStorage } from '../symbols/generated-code.js';
import { classChainOf } from '../symbols/hierarchy.js';
import {
  CONSTRUCTOR,
  enclosingTypes,
  initialValueOfMember,
  isStatic,
  ownMembers,
  typeOfMember,
  type Member,
} from '../symbols/members.js';
import { instanceCodeOf, reachOf, staticConstructorsOf } from './reach.js';
import { bodiesSurelyRunBy, isTypeSyntax, mayMeanSomethingElse, surelyRunIn } from './sure-code.js';

/** A read of a static that still holds null or zero, although it is given a value later. */
export interface EarlyRead {
  readonly member: Member;
  readonly read: SyntaxNode;
  /** The call, creation or property in the initial value that leads to the read. Undefined where it lies in the value. */
  readonly through: SyntaxNode | undefined;
  /** The member's own declarator or property, or an assignment in the static constructor. */
  readonly setAt: SyntaxNode;
}

const NONE: readonly EarlyRead[] = [];

/** What the initial value of this static declarator or property reads too early. */
export const earlyReadsBy = memoized(NONE, (model, reader: SyntaxNode): readonly EarlyRead[] => {
  const value = initialValueOf(reader);
  const [home] = enclosingTypes(model, reader);
  if (!value || !home || !staticsOf(model, home).some(({ node }) => node.start === reader.start)) return NONE;
  const earlyRead = (name: SyntaxNode, through: SyntaxNode | undefined): EarlyRead[] => {
    const read = name.type === 'identifier' && ownMembers(model, home, nameOf(name)).some(isStatic) && readAt(name);
    const member = read && staticReadAt(model, read, home);
    const setAt = member && laterValueOf(model, member, reader, name);
    const found = setAt && { member, read, through, setAt };
    return found && !mayBeSetBefore(model, home, reader, found) ? [found] : [];
  };
  const isAtHome = ({ symbol }: NamedType): boolean =>
    symbol === home.symbol || symbol.parts[0]?.file.path === reader.file.path;
  const direct = [...value.walk((node) => runsInPlace(node) && !PATTERNS.has(node.type))].flatMap((name) =>
    earlyRead(name, undefined),
  );
  const indirect = [...surelyRunIn(model, value)].flatMap((through) =>
    [...bodiesSurelyRunBy(model, through, isAtHome)].flatMap((body) =>
      [...surelyRunIn(model, body)].flatMap((name) => earlyRead(name, through)),
    ),
  );
  return [...direct, ...indirect];
});

function staticsOf(model: SemanticModel, home: NamedType): Member[] {
  return ownMembers(model, home).filter((member) => isStatic(member) && initialValueOfMember(member));
}

/** The statics beside this one whose initial values surely run before its own. */
export function staticsAbove(model: SemanticModel, reader: SyntaxNode): SyntaxNode[] {
  const [home] = enclosingTypes(model, reader);
  const statics = home ? staticsOf(model, home).map(({ node }) => node) : [];
  return statics.filter((node) => isInSamePart(node, reader) && node.start < reader.start);
}

/** The order of the parts of a `partial` type is not defined. */
function isInSamePart(a: SyntaxNode, b: SyntaxNode): boolean {
  const bodyOf = (node: SyntaxNode): number | undefined =>
    [...node.ancestors()].find(({ type }) => type === 'declaration_list')?.start;
  return a.file.path === b.file.path && bodyOf(a) === bodyOf(b);
}

/** The expression that takes the value of what the identifier names. */
function readAt(name: SyntaxNode): SyntaxNode | undefined {
  const read = isFreeName(name) ? name : memberAccessNaming(name);
  if (!read || isTypeSyntax(read)) return undefined;
  const takesValue = usageOf(read) === 'update' ? !read.parent?.token('??=') : !mayBeWritten(read);
  return takesValue ? read : undefined;
}

function staticReadAt(model: SemanticModel, read: SyntaxNode, home: NamedType): Member | undefined {
  const binding = bind(model, read);
  if (binding.kind !== 'member') return undefined;
  const { member } = binding;
  // `Table<int>.Row` belongs to another type than `Table<T>.Row`, with statics of its own.
  const isOwnStorage = isSameType(member.owner, home) && isStatic(member) && staysPlainStorage(model, member);
  return isOwnStorage && !mayMeanSomethingElse(model, read, member) ? member : undefined;
}

/** Where the member gets a value other than its default, if that is after the reader's. */
function laterValueOf(
  model: SemanticModel,
  member: Member,
  reader: SyntaxNode,
  name: SyntaxNode,
): SyntaxNode | undefined {
  const { node } = member;
  const isInEveryBuild = (code: SyntaxNode): boolean =>
    code.file.isCompiledFor(code, name) && !code.file.variesIn(code);
  if (!isInEveryBuild(node)) return undefined;
  const value = initialValueOfMember(member);
  if (value)
    return isInSamePart(node, reader) && node.start >= reader.start && !mayBeDefault(model, value, member)
      ? node
      : undefined;

  // The static constructor runs after every initial value, wherever it stands.
  return staticConstructorsOf(member.owner.symbol)
    .flatMap((constructor) => identifiersNamed(constructor, member.name))
    .map((target) => memberAccessNaming(target) ?? target)
    .find((target) => {
      const assignment = asAssignment(target.parent);
      if (
        assignment?.left !== target ||
        !isInEveryBuild(target) ||
        (target.type === 'identifier' && !isFreeName(target))
      )
        return false;
      return staticReadAt(model, target, member.owner) && !mayBeDefault(model, assignment.right, member);
    })?.parent;
}

/** Whether the value looks like what the member holds anyway, so that the order makes no difference. */
function mayBeDefault(model: SemanticModel, expression: SyntaxNode, member: Member): boolean {
  const value = unwrap(expression);
  const constant = constantOf(model, value);
  if (constant) return !constant.value && constant.value !== '';
  if (value.type === 'default_expression') return true;
  const type = typeOfMember(model, member);
  if (isKnownReferenceType(type) || nullableValueOf(type)) return false;
  // A type out of sight may be a struct.
  const creation = asCreation(value);
  if (!creation) return NAMES_OF_DEFAULTS.has(asMemberAccess(value)?.name ?? '');
  if (!createsObject(creation) || creation.initializer?.children.length) return false;
  if (creation.arguments.length > 0)
    return creation.arguments.every((argument) => mayBeDefault(model, argument.value, member));
  const created = createdTypeOf(model, creation);
  const constructors = created.kind === 'named' ? ownMembers(model, created, CONSTRUCTOR) : [];
  return constructors.every(({ declaration }) => parametersOf(declaration).length > 0);
}

/** Whether code that can run before the read may assign the member. */
function mayBeSetBefore(model: SemanticModel, home: NamedType, reader: SyntaxNode, early: EarlyRead): boolean {
  const { member, read, through } = early;
  const writesIn = (code: SyntaxNode): SyntaxNode[] =>
    identifiersNamed(code, member.name).filter((name) => mayAssign(model, name, member));
  const constructors = staticConstructorsOf(home.symbol);
  const isMutable = !member.declaration.hasModifier('readonly');
  const isWrittenAtHome = home.symbol.parts.some(
    (part) =>
      writesIn(part).some((write) => !constructors.includes(codeOwnerOf(write))) ||
      (isMutable && (part.hasError || part.file.hidesCodeIn(part))),
  );
  const isOpenToOthers = isMutable && !isPrivate(member.declaration);
  if (!isWrittenAtHome && !isOpenToOthers) return false;

  const mayWrite = (roots: readonly SyntaxNode[], counts: (write: SyntaxNode) => boolean): boolean => {
    const { code, isComplete } = reachOf(model, roots, home);
    return (!isComplete && isWrittenAtHome) || [...code].some((piece) => writesIn(piece).some(counts));
  };
  const earlierValues = staticsOf(model, home)
    .filter(({ node }) => !isInSamePart(node, reader) || node.start < reader.start)
    .flatMap((other) => initialValueOfMember(other) ?? []);
  if (mayWrite([...earlierValues, ...codeBefore(model, through ?? read, reader)], () => true)) return true;
  // The read always runs when its member does, so what that member writes further down comes after it.
  const comesAfter = (write: SyntaxNode): boolean =>
    codeOwnerOf(write) === codeOwnerOf(read) &&
    !write.closest(CLOSURES) &&
    (write.end >= read.end || contains(withWrappers(write).parent ?? write, read));
  return !!through && mayWrite([through], (write) => !comesAfter(write));
}

/** Setting a field of a struct changes the static that holds it, too. */
function mayAssign(model: SemanticModel, name: SyntaxNode, member: Member): boolean {
  let target = memberAccessNaming(name) ?? name;
  const binding = bind(model, target);
  if (binding.kind === 'local' || (binding.kind === 'member' && binding.member.owner.symbol !== member.owner.symbol))
    return false;
  if (target === name && !isFreeName(name)) return false;
  if (!isKnownReferenceType(typeOfMember(model, member)))
    while (target.parent && asMemberAccess(target.parent)?.receiver === target) target = target.parent;
  return mayBeWritten(target);
}

/** What of the reader's initial value has run when it comes to `point`. A call runs only after its arguments. */
function codeBefore(model: SemanticModel, point: SyntaxNode, reader: SyntaxNode): SyntaxNode[] {
  const before: SyntaxNode[] = [];
  for (let inner = point, outer; (outer = inner.parent) && outer !== reader; inner = outer) {
    const earlier = outer.children.filter(({ end, role }) => end <= inner.start && role !== 'type' && role !== 'name');
    for (const part of earlier) {
      if (part.role === 'function') before.push(...part.children.filter(({ role }) => role !== 'name'));
      else if (part.role !== 'left' || !asAssignment(outer)) before.push(part);
    }
    const creation = asCreation(outer);
    const type = creation?.initializer === inner ? createdTypeOf(model, creation) : undefined;
    if (type?.kind === 'named' && type.symbol.hasSource)
      before.push(
        ...classChainOf(model, type).known.flatMap(({ symbol }) =>
          symbol.hasSource ? symbol.parts.flatMap(instanceCodeOf) : [],
        ),
      );
  }
  return before;
}
