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
import { CLOSURES, LITERALS, LOOPS, NEW_EXPRESSIONS, nodeTypes } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { usageOf } from '../../syntax/usage.js';
import { anyOf, type Answer } from '../../util/answer.js';
import { append } from '../../util/group-by.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isKnownValueType, isPrimitive, nullableValueOf, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { callAt, hasSource, methodsInReach } from '../expressions/calls.js';
import { constantOf } from '../expressions/constants.js';
import { typeOf } from '../expressions/expression-types.js';
import { typeOfFrameworkCall } from '../expressions/framework-calls.js';
import { isDeclaredNullable } from '../library/methods.js';
import { isCollectionsType } from '../library/type-traits.js';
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

/** Whether a declaration, its accessors or its parameters steer the compiler's null analysis with attributes. */
export function hasNullFlowAttribute(declaration: SyntaxNode): boolean {
  const accessors = declaration.field('accessors')?.children ?? [];
  const attributed = [declaration, ...accessors, ...parametersOf(declaration).map(({ node }) => node)];
  return attributed.flatMap(attributeNamesOf).some((name) => FLOW_ATTRIBUTE.test(name));
}

/** Whether the compiler's null analysis provably sees no null in the value, or does not run. */
export function isNotNullToCompiler(model: SemanticModel, value: SyntaxNode): boolean {
  return !allowsAnnotations(model, value) || seesNull(model, value, 0) === 'no';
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

/** Whether the compiler's null analysis takes the value for "maybe null". No means that it takes it for "not null". */
function seesNull(model: SemanticModel, node: SyntaxNode, depth: number): Answer {
  if (depth > MAX_DEPTH) return 'unknown';
  const among = (nodes: readonly SyntaxNode[]): Answer => anyOf(nodes.map((one) => seesNull(model, one, depth + 1)));
  if (MAYBE_NULL.has(node.type)) return 'yes';
  if (NEVER_NULL.has(node.type) || LITERALS.has(node.type) || asCreation(node) || isNameof(node)) return 'no';
  if (node.type === 'tuple_expression') return among(argumentsOf(node).map(({ value }) => value));
  const type = typeOf(model, node);
  if (isKnownValueType(type)) return 'no';

  switch (node.type) {
    case 'postfix_unary_expression':
      return 'no';
    case 'parenthesized_expression':
    case 'cast_expression':
      return type.isAnnotated ? 'yes' : among(node.children.slice(-1));
    case 'switch_expression':
      return among(node.children.slice(1).flatMap((arm) => arm.children.slice(-1)));
    case 'conditional_expression':
      return among(node.children.slice(1));
    case 'binary_expression':
      if (operatorOf(node) === '??') return among(node.children.slice(1));
      return isPrimitive(type) ? 'no' : 'unknown';
    default:
      if (type.isAnnotated) return 'yes';
      if (node.type === 'element_access_expression') return type.kind === 'unknown' ? 'unknown' : 'no';
      return node.type === 'invocation_expression'
        ? seesNullInCall(model, node, depth)
        : seesNullInName(model, node, depth);
  }
}

/** Code without annotations is oblivious: its values are neither null nor not null. */
function seesNullByDeclaration(model: SemanticModel, declaration: SyntaxNode, member?: Member): Answer {
  const isAnnotatedCode = member?.owner.symbol.isFramework || allowsAnnotations(model, declaration);
  if (hasNullFlowAttribute(declaration)) return 'yes';
  return isAnnotatedCode ? 'no' : 'unknown';
}

function seesNullInCall(model: SemanticModel, node: SyntaxNode, depth: number): Answer {
  if (typeOfFrameworkCall(model, node).kind !== 'unknown') return 'no';
  const givesNull = (method: SyntaxNode): boolean =>
    (method.field('returns') ?? method.field('type'))?.type === 'nullable_type';
  if (methodsInReach(model, node).some(givesNull)) return 'yes';
  const { candidates, isComplete, arguments: args } = callAt(model, node);
  const isOwnCode = isComplete && candidates.length > 0 && candidates.every(hasSource);
  if (!isOwnCode) return isDeclaredNullable(asMethodCall(node)?.name ?? '') ? 'yes' : 'unknown';
  // An inferred type argument takes the state of the arguments.
  const inferredFrom = candidates.some(({ infersTypes }) => infersTypes) ? args : [];
  return anyOf([
    ...candidates.map(({ declaration }) => seesNullByDeclaration(model, declaration)),
    ...inferredFrom.map(({ value }) => seesNull(model, value, depth + 1)),
  ]);
}

function seesNullInName(model: SemanticModel, node: SyntaxNode, depth: number): Answer {
  const binding = bind(model, node);
  if (binding.kind !== 'local' && binding.kind !== 'member') {
    return isDeclaredNullable(asMemberAccess(node)?.name ?? '') ? 'yes' : 'unknown';
  }
  const { name } = binding.kind === 'local' ? binding.local : binding.member;
  const initial =
    binding.kind === 'local'
      ? seesNullInLocal(model, binding.local, depth)
      : seesNullInMember(model, binding.member, node);
  return anyOf([initial, seesNullAfterUses(model, placesNaming(name, node))]);
}

function seesNullInLocal(model: SemanticModel, { kind, declaration, typeNode }: Local, depth: number): Answer {
  const value = initialValueOf(declaration);
  if (value) return seesNull(model, value, depth + 1);
  if (declaration.type === 'foreach_statement') {
    // What is inferred from an array takes the state of its elements.
    return asCreation(declaration.field('right')) ? 'unknown' : 'no';
  }
  if (declaration.type === 'catch_declaration') return 'no';
  if (declaration.type === 'declaration_pattern' && typeNode?.type !== 'implicit_type') return 'no';
  return kind === 'parameter' && typeNode ? seesNullByDeclaration(model, declaration) : 'unknown';
}

function seesNullInMember(model: SemanticModel, member: Member, use: SyntaxNode): Answer {
  if (isConstant(member)) return constantOf(model, use)?.value === null ? 'yes' : 'no';
  // A constructor and an initial value may see a member before it is set.
  const owner = codeOwnerOf(use);
  const isSetAbove = !!initialValueOf(member.node) && member.node.end <= use.start;
  const mayBeUnset = owner.type !== 'method_declaration' && owner.parent === member.declaration.parent && !isSetAbove;
  return mayBeUnset ? 'unknown' : seesNullByDeclaration(model, member.declaration, member);
}

/** A null test teaches the compiler that even a non-nullable variable may be null; an assignment changes its state. */
const seesNullAfterUses = memoized<readonly SyntaxNode[], Answer>('unknown', (model, uses) => {
  const seesNullAfter = (use: SyntaxNode): Answer => {
    if (isNullTest(use)) return 'yes';
    const assigned = use.role === 'left' ? asAssignment(use.parent)?.right : undefined;
    if (assigned) return seesNull(model, assigned, MAX_DEPTH / 2);
    return usageOf(use) === 'write' || usageOf(use) === 'ref' ? 'unknown' : 'no';
  };
  return anyOf(uses.map(seesNullAfter));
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
