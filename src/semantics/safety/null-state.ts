import { attributeNamesOf } from '../../syntax/attributes.js';
import { asCreation } from '../../syntax/creations.js';
import { codeOf, codeOwnerOf, initialValueOf, parametersOf } from '../../syntax/declarations.js';
import {
  argumentsOf,
  asAssignment,
  isDefaultLiteral,
  isNameof,
  methodGiven,
  operatorOf,
  withWrappers,
} from '../../syntax/expressions.js';
import { memberAccessNaming } from '../../syntax/name-uses.js';
import { nameOf } from '../../syntax/names.js';
import { CLOSURES, LITERALS, LOOPS, NEW_EXPRESSIONS, nodeTypes } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { usageOf } from '../../syntax/usage.js';
import { append } from '../../util/group-by.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isKnownValueType, isPrimitive, nullableValueOf, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { callAt, hasSource, type Callee } from '../expressions/calls.js';
import { constantOf } from '../expressions/constants.js';
import { typeOf } from '../expressions/expression-types.js';
import { typeOfFrameworkCall } from '../expressions/framework-calls.js';
import { isCollectionsType } from '../library/type-traits.js';
import { elementTypeOf } from '../symbols/hierarchy.js';
import { memoizedPerMember, type Local } from '../symbols/locals.js';
import { isConstant, type Member } from '../symbols/members.js';
import { allowsAnnotations } from '../symbols/spelling.js';

const MAX_DEPTH = 20;
const FLOW_ATTRIBUTE = /^(AllowNull|DisallowNull|MaybeNull|NotNull|MemberNotNull|DoesNotReturn)/;
const NEVER_NULL = nodeTypes(
  ...CLOSURES,
  ...NEW_EXPRESSIONS,
  'interpolated_string_expression',
  'typeof_expression',
  'this',
  'throw_expression',
  'with_expression',
);
const MAYBE_NULL = nodeTypes('null_literal', 'default_expression', 'as_expression', 'conditional_access_expression');
const NULL_TESTS = nodeTypes(
  'conditional_access_expression',
  'is_pattern_expression',
  'is_expression',
  'switch_expression',
  'switch_statement',
  'subpattern',
);

function flowAttributesOf(declaration: SyntaxNode): string[] {
  const accessors = declaration.field('accessors')?.children ?? [];
  const attributed = [declaration, ...accessors, ...parametersOf(declaration).map(({ node }) => node)];
  return attributed.flatMap(attributeNamesOf).filter((name) => FLOW_ATTRIBUTE.test(name));
}

/** Whether a declaration, its accessors or its parameters steer the compiler's null analysis with attributes. */
export function hasNullFlowAttribute(declaration: SyntaxNode): boolean {
  return flowAttributesOf(declaration).length > 0;
}

/** Whether all that the attributes of a property say is that its setter turns null into a value. */
export function onlyAllowsNull(declaration: SyntaxNode): boolean {
  return declaration.type === 'property_declaration' && flowAttributesOf(declaration).join() === 'AllowNull';
}

/** Whether the compiler's null analysis provably sees no null in the value, or does not run. */
export function isNotNullToCompiler(model: SemanticModel, value: SyntaxNode): boolean {
  return !allowsAnnotations(model, value) || !maySeeNull(model, value, 0);
}

/** Whether storing the value as this type may be a nullable warning already, which another syntax would renumber. */
export function warnsAsNull(model: SemanticModel, value: SyntaxNode, target: Type): boolean {
  return !target.isAnnotated && !isKnownValueType(target) && !isNotNullToCompiler(model, value);
}

/** Whether code below a value may need the compiler to remember what it learned when the value was stored in this member. */
export function mayRelyOnNullState(model: SemanticModel, name: string, type: Type, value: SyntaxNode): boolean {
  const hasNoParts = isPrimitive(type) || type.kind === 'array' || isCollectionsType(type);
  if (!allowsAnnotations(model, value) || (hasNoParts && !type.isAnnotated && !nullableValueOf(type))) return false;
  // The next round of a loop sees what this one stored.
  const from = [...value.ancestors()].findLast(({ type }) => LOOPS.has(type))?.start ?? value.end;
  return placesNaming(name, value).some(
    (use) => use.start >= from && !contains(value, use) && !takesNull(use, hasNoParts),
  );
}

/** Whether the compiler has no more to say of this use when it takes the value for "maybe null". */
function takesNull(use: SyntaxNode, hasNoParts: boolean): boolean {
  const { parent } = use;
  if (parent?.type === 'interpolation' || usageOf(use) === 'write') return true;
  if (!parent || !isNullTest(use)) return false;
  // These go on to use the value, whose own members the compiler follows too.
  if (parent.type === 'conditional_access_expression' || operatorOf(parent) === '??') return hasNoParts;
  // A pattern's variable takes over the state, and a switch must have an arm for null.
  const pattern = parent.type === 'subpattern' ? parent.children.at(-1) : parent.field('pattern');
  return pattern ? ![...pattern.walk()].some(({ role }) => role === 'name') : !parent.type.startsWith('switch');
}

/** Whether the compiler's null analysis may take the value for anything but "not null". */
function maySeeNull(model: SemanticModel, node: SyntaxNode, depth: number): boolean {
  if (depth > MAX_DEPTH || MAYBE_NULL.has(node.type)) return true;
  const among = (nodes: readonly SyntaxNode[]): boolean => nodes.some((one) => maySeeNull(model, one, depth + 1));
  if (NEVER_NULL.has(node.type) || LITERALS.has(node.type) || asCreation(node) || isNameof(node)) return false;
  if (node.type === 'tuple_expression') return among(argumentsOf(node).map(({ value }) => value));
  const type = typeOf(model, node);
  if (isKnownValueType(type)) return false;

  switch (node.type) {
    case 'postfix_unary_expression':
      return false;
    case 'parenthesized_expression':
    case 'cast_expression':
      return !!type.isAnnotated || among(node.children.slice(-1));
    case 'switch_expression':
      return among(node.children.slice(1).flatMap((arm) => arm.children.slice(-1)));
    case 'conditional_expression':
      return among(node.children.slice(1));
    case 'binary_expression':
      return operatorOf(node) === '??' ? among(node.children.slice(1)) : !isPrimitive(type);
    case 'element_access_expression':
      return mayHoldNull(type);
    case 'invocation_expression':
      return !!type.isAnnotated || maySeeNullInCall(model, node, depth);
    default:
      return !!type.isAnnotated || maySeeNullInName(model, node, depth);
  }
}

function mayHoldNull(type: Type): boolean {
  return !!type.isAnnotated || type.kind === 'unknown';
}

/** Code without annotations is oblivious: its values are neither null nor not null. */
function mayDeclareNull(model: SemanticModel, declaration: SyntaxNode, member?: Member): boolean {
  const isAnnotatedCode = member?.owner.symbol.isFramework || allowsAnnotations(model, declaration);
  return !isAnnotatedCode || (hasNullFlowAttribute(declaration) && !onlyAllowsNull(declaration));
}

function maySeeNullInCall(model: SemanticModel, node: SyntaxNode, depth: number): boolean {
  if (typeOfFrameworkCall(model, node).kind !== 'unknown') return false;
  const { candidates, isComplete, arguments: args } = callAt(model, node);
  if (!isComplete || candidates.length === 0 || !candidates.every(hasSource)) return true;
  const givesNull = ({ declaration: method }: Callee): boolean =>
    (method.field('returns') ?? method.field('type'))?.type === 'nullable_type' || mayDeclareNull(model, method);
  // An inferred type argument takes the state of the arguments.
  const inferredFrom = candidates.some(({ infersTypes }) => infersTypes) ? args : [];
  return candidates.some(givesNull) || inferredFrom.some(({ value }) => maySeeNull(model, value, depth + 1));
}

function maySeeNullInName(model: SemanticModel, node: SyntaxNode, depth: number): boolean {
  const binding = bind(model, node);
  if (binding.kind !== 'local' && binding.kind !== 'member') return true;
  const { name } = binding.kind === 'local' ? binding.local : binding.member;
  const isInitiallySo =
    binding.kind === 'local'
      ? maySeeNullInLocal(model, binding.local, depth)
      : maySeeNullInMember(model, binding.member, node);
  return isInitiallySo || maySeeNullAfterUses(model, placesNaming(name, node));
}

function maySeeNullInLocal(model: SemanticModel, { kind, declaration, typeNode }: Local, depth: number): boolean {
  const value = initialValueOf(declaration);
  if (value) return maySeeNull(model, value, depth + 1);
  if (declaration.type === 'foreach_statement') {
    const source = declaration.field('right');
    // What is inferred from an array takes the state of its elements.
    return !!asCreation(source) || mayHoldNull(elementTypeOf(model, typeOf(model, source)));
  }
  if (declaration.type === 'catch_declaration' || declaration.type === 'declaration_pattern')
    return typeNode?.type === 'implicit_type';
  return kind !== 'parameter' || !typeNode || mayDeclareNull(model, declaration);
}

function maySeeNullInMember(model: SemanticModel, member: Member, use: SyntaxNode): boolean {
  if (isConstant(member)) return constantOf(model, use)?.value === null;
  // A constructor and an initial value may see a member before it is set.
  const owner = codeOwnerOf(use);
  const isSetAbove = !!initialValueOf(member.node) && member.node.end <= use.start;
  const mayBeUnset = owner.type !== 'method_declaration' && owner.parent === member.declaration.parent && !isSetAbove;
  return mayBeUnset || mayHoldNull(typeOf(model, use)) || mayDeclareNull(model, member.declaration, member);
}

/** A null test teaches the compiler that even a non-nullable variable may be null; an assignment changes its state. */
const maySeeNullAfterUses = memoized<readonly SyntaxNode[], boolean>(true, (model, uses) =>
  uses.some((use) => {
    const assigned = use.role === 'left' ? asAssignment(use.parent)?.right : undefined;
    if (assigned) return maySeeNull(model, assigned, MAX_DEPTH / 2);
    return isNullTest(use) || usageOf(use) === 'write' || usageOf(use) === 'ref';
  }),
);

function isNullTest(use: SyntaxNode): boolean {
  const { parent } = use;
  if (!parent) return false;
  const isNull = (node: SyntaxNode): boolean => node.type === 'null_literal' || isDefaultLiteral(node);
  if (parent.type === 'binary_expression')
    return operatorOf(parent) === '??' ? use.role === 'left' : parent.children.some(isNull);
  if (parent.type !== 'argument') return NULL_TESTS.has(parent.type);
  return methodGiven(use).endsWith('Equals') && argumentsOf(parent.parent).some(({ value }) => isNull(value));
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
