import { attributeNamesOf } from '../../syntax/attributes.js';
import { asCreation } from '../../syntax/creations.js';
import { codeOf, codeOwnerOf, initialValueOf, parametersOf } from '../../syntax/declarations.js';
import {
  argumentsOf,
  asAssignment,
  asMemberAccess,
  asMethodCall,
  isDefaultLiteral,
  isNameof,
  operatorOf,
  ownerOfArgument,
  withWrappers,
} from '../../syntax/expressions.js';
import { memberAccessNaming } from '../../syntax/name-uses.js';
import { lastPartOf, nameOf } from '../../syntax/names.js';
import { LITERALS, nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { usageOf } from '../../syntax/usage.js';
import { append } from '../../util/group-by.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isKnownValueType, libraryName, nullableValueOf, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { callAt, methodsInReach } from '../expressions/calls.js';
import { constantOf } from '../expressions/constants.js';
import { typeOf } from '../expressions/expression-types.js';
import { typeOfFrameworkCall } from '../expressions/framework-calls.js';
import { memoizedPerMember, type Local } from '../symbols/locals.js';
import type { Member } from '../symbols/members.js';
import { allowsAnnotations } from '../symbols/spelling.js';
import { isConstant, isPrimitive } from './effects.js';

/** What the compiler's null analysis makes of a value. */
type NullState = 'not-null' | 'maybe-null' | 'unknown';

const MAX_DEPTH = 20;
const FLOW_ATTRIBUTE = /^(AllowNull|DisallowNull|MaybeNull|NotNull|MemberNotNull|DoesNotReturn)/;
const NEVER_NULL = nodeTypes('interpolated_string_expression', 'typeof_expression', 'this', 'throw_expression');
const MAYBE_NULL = nodeTypes('null_literal', 'default_expression', 'as_expression', 'conditional_access_expression');
const NULL_TESTS = nodeTypes(
  'conditional_access_expression',
  'is_pattern_expression',
  'is_expression',
  'switch_expression',
  'switch_statement',
  'subpattern',
);

/** Everyday members of the framework that are declared to return null at times. */
const GIVES_NULL =
  /OrDefault$|^(ReadLine|ToString|Find|FindLast|Min|Max|MinBy|MaxBy|GetValue|GetString|Deserialize|CreateInstance|GetEnvironmentVariable|GetDirectoryName|GetPathRoot|GetMethod|GetProperty|GetField|FullName|Namespace|BaseType|InnerException|StackTrace|ProcessPath)$/;

/** Whether a declaration, its accessors or its parameters steer the compiler's null analysis with attributes. */
export function hasNullFlowAttribute(declaration: SyntaxNode): boolean {
  const accessors = declaration.field('accessors')?.children ?? [];
  const holders = [declaration, ...accessors, ...parametersOf(declaration).map(({ node }) => node)];
  return holders.flatMap(attributeNamesOf).some((name) => FLOW_ATTRIBUTE.test(name));
}

/** Whether the compiler's null analysis provably sees no null in the value, or does not run. */
export function isNotNullToCompiler(model: SemanticModel, value: SyntaxNode): boolean {
  return !allowsAnnotations(model, value) || stateOf(model, value, 0) === 'not-null';
}

/** Whether storing the value as this type is likely a nullable warning already, which another syntax would renumber. */
export function warnsAsNull(model: SemanticModel, value: SyntaxNode, target: Type): boolean {
  if (target.isAnnotated || isKnownValueType(target) || !allowsAnnotations(model, value)) return false;
  return stateOf(model, value, 0) === 'maybe-null';
}

/** Whether code below a value may need the compiler to remember what it learned when the value was stored in this member. */
export function mayRelyOnNullState(model: SemanticModel, name: string, type: Type, value: SyntaxNode): boolean {
  const hasNoParts = isPrimitive(type) || type.kind === 'array' || libraryName(type).startsWith('System.Collections.');
  if (!allowsAnnotations(model, value) || (hasNoParts && !type.isAnnotated && !nullableValueOf(type))) return false;
  const takesNull = (use: SyntaxNode): boolean =>
    use.parent?.type === 'interpolation' || use.role === 'left' || isNullTest(use);
  return placesNaming(name, value).some((use) => use.start >= value.end && !takesNull(use));
}

function stateOf(model: SemanticModel, node: SyntaxNode, depth: number): NullState {
  if (depth > MAX_DEPTH) return 'unknown';
  const among = (nodes: readonly SyntaxNode[]): NullState =>
    worstOf(nodes.map((one) => stateOf(model, one, depth + 1)));
  if (MAYBE_NULL.has(node.type)) return 'maybe-null';
  if (NEVER_NULL.has(node.type) || LITERALS.has(node.type) || asCreation(node) || isNameof(node)) return 'not-null';
  if (node.type === 'tuple_expression') return among(argumentsOf(node).map(({ value }) => value));
  const type = typeOf(model, node);
  if (isKnownValueType(type)) return 'not-null';

  switch (node.type) {
    case 'postfix_unary_expression':
      return 'not-null';
    case 'parenthesized_expression':
    case 'cast_expression':
      return type.isAnnotated ? 'maybe-null' : among(node.children.slice(-1));
    case 'conditional_expression':
      return among(node.children.slice(1));
    case 'binary_expression':
      if (operatorOf(node) === '??') return among(node.children.slice(1));
      return isPrimitive(type) ? 'not-null' : 'unknown';
    default:
      if (type.isAnnotated) return 'maybe-null';
      if (node.type === 'element_access_expression') return type.kind === 'unknown' ? 'unknown' : 'not-null';
      return node.type === 'invocation_expression' ? stateOfCall(model, node, depth) : stateOfName(model, node, depth);
  }
}

function worstOf(states: readonly NullState[]): NullState {
  return (['maybe-null', 'unknown'] as const).find((state) => states.includes(state)) ?? 'not-null';
}

/** Code without annotations is oblivious: its values are neither null nor not null. */
function stateDeclaredBy(model: SemanticModel, declaration: SyntaxNode, member?: Member): NullState {
  const isAnnotatedCode = member?.owner.symbol.origin === 'library' || allowsAnnotations(model, declaration);
  if (hasNullFlowAttribute(declaration)) return 'maybe-null';
  return isAnnotatedCode ? 'not-null' : 'unknown';
}

function stateOfCall(model: SemanticModel, node: SyntaxNode, depth: number): NullState {
  if (typeOfFrameworkCall(model, node).kind !== 'unknown') return 'not-null';
  const givesNull = (method: SyntaxNode): boolean =>
    (method.field('returns') ?? method.field('type'))?.type === 'nullable_type';
  if (methodsInReach(model, node).some(givesNull)) return 'maybe-null';
  const { candidates, isComplete, arguments: args } = callAt(model, node);
  const isOwnCode =
    isComplete && candidates.length > 0 && candidates.every(({ member }) => !libraryName(member?.owner));
  if (!isOwnCode) return GIVES_NULL.test(asMethodCall(node)?.name ?? '') ? 'maybe-null' : 'unknown';
  // An inferred type argument takes the state of the arguments.
  const inferredFrom = candidates.some(({ infersTypes }) => infersTypes) ? args : [];
  return worstOf([
    ...candidates.map(({ declaration }) => stateDeclaredBy(model, declaration)),
    ...inferredFrom.map(({ value }) => stateOf(model, value, depth + 1)),
  ]);
}

function stateOfName(model: SemanticModel, node: SyntaxNode, depth: number): NullState {
  const binding = bind(model, node);
  if (binding.kind !== 'local' && binding.kind !== 'member') {
    return GIVES_NULL.test(asMemberAccess(node)?.name ?? '') ? 'maybe-null' : 'unknown';
  }
  const { name } = binding.kind === 'local' ? binding.local : binding.member;
  const initial =
    binding.kind === 'local' ? stateOfLocal(model, binding.local, depth) : stateOfMember(model, binding.member, node);
  return worstOf([initial, stateAfterUses(model, placesNaming(name, node))]);
}

function stateOfLocal(model: SemanticModel, { kind, declaration, typeNode }: Local, depth: number): NullState {
  const value = initialValueOf(declaration);
  if (value) return stateOf(model, value, depth + 1);
  if (declaration.type === 'foreach_statement') {
    // What is inferred from an array takes the state of its elements.
    return asCreation(declaration.field('right')) ? 'unknown' : 'not-null';
  }
  return kind === 'parameter' && typeNode ? stateDeclaredBy(model, declaration) : 'unknown';
}

function stateOfMember(model: SemanticModel, member: Member, use: SyntaxNode): NullState {
  if (isConstant(member)) return constantOf(model, use)?.value === null ? 'maybe-null' : 'not-null';
  // A constructor and an initial value may see a member before it is set.
  const owner = codeOwnerOf(use);
  const isSetAbove = !!initialValueOf(member.node) && member.node.end <= use.start;
  const mayBeUnset = owner.type !== 'method_declaration' && owner.parent === member.declaration.parent && !isSetAbove;
  return mayBeUnset ? 'unknown' : stateDeclaredBy(model, member.declaration, member);
}

/** A null test teaches the compiler that even a non-nullable variable may be null; an assignment changes its state. */
const stateAfterUses = memoized<readonly SyntaxNode[], NullState>('unknown', (model, uses) => {
  const stateAfter = (use: SyntaxNode): NullState => {
    if (isNullTest(use)) return 'maybe-null';
    const assigned = use.role === 'left' ? asAssignment(use.parent)?.right : undefined;
    if (assigned) return stateOf(model, assigned, MAX_DEPTH / 2);
    return usageOf(use) === 'write' || usageOf(use) === 'ref' ? 'unknown' : 'not-null';
  };
  return worstOf(uses.map(stateAfter));
});

function isNullTest(use: SyntaxNode): boolean {
  const { parent } = use;
  if (!parent) return false;
  const isNull = (node: SyntaxNode): boolean => node.type === 'null_literal' || isDefaultLiteral(node);
  if (parent.type === 'binary_expression')
    return operatorOf(parent) === '??' ? use.role === 'left' : parent.children.some(isNull);
  if (parent.type !== 'argument') return NULL_TESTS.has(parent.type);
  const callee = ownerOfArgument(parent)?.field('function');
  return (
    !!callee &&
    nameOf(lastPartOf(callee)).endsWith('Equals') &&
    argumentsOf(parent.parent).some(({ value }) => isNull(value))
  );
}

const NOWHERE: readonly SyntaxNode[] = [];

/** Each `name` or `x.name` in the code of the member around the node, with its parentheses. */
function placesNaming(name: string, around: SyntaxNode): readonly SyntaxNode[] {
  return placesByName(around).get(name) ?? NOWHERE;
}

const placesByName = memoizedPerMember((owner) => {
  const places = new Map<string, SyntaxNode[]>();
  for (const node of codeOf(owner)) {
    if (node.type !== 'identifier') continue;
    append(places, nameOf(node), withWrappers(memberAccessNaming(node) ?? node));
  }
  return places;
});
