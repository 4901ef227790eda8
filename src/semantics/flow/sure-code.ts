import { attributeNamesOf } from '../../syntax/attributes.js';
import { asCreation, createsObject } from '../../syntax/creations.js';
import { initialValueOf } from '../../syntax/declarations.js';
import { asAssignment, isBraces, isInitializerEntry, operatorOf } from '../../syntax/expressions.js';
import { partsThatAlwaysRun } from '../../syntax/flow.js';
import { isFreeName } from '../../syntax/name-uses.js';
import { declaredName, isName, nameOf } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import { hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { usageOf } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { isDelegate, isSameType, selfTypeOf, type NamedType, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { callAt, mayCallExtension, type Callee } from '../expressions/calls.js';
import { applyBinary } from '../expressions/constant-arithmetic.js';
import { constantOf } from '../expressions/constants.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { narrowOverloads } from '../expressions/overloads.js';
import { typeInitializedBy } from '../expressions/target-types.js';
import { getterOf, setterOf } from '../symbols/accessors.js';
import { baseClassOf, classChainOf } from '../symbols/hierarchy.js';
import {
  CONSTRUCTOR,
  initialValueOfMember,
  isConditionalMember,
  isOverridable,
  isStatic,
  lookupMember,
  ownMembers,
  typeOfMember,
  type Member,
} from '../symbols/members.js';

const HOLDERS_OF_TYPE_NAMES = nodeTypes('generic_name', 'qualified_name', 'alias_qualified_name', 'constant_pattern');
const MAX_BODIES = 100;

/** The nodes of this code that run whenever it does, without the code that they call. */
export function* surelyRunIn(model: SemanticModel, code: SyntaxNode): Generator<SyntaxNode> {
  const stack = [code];
  for (let node; (node = stack.pop());) {
    yield node;
    const body = node.type === 'for_statement' && isEntered(model, node) && node.field('body');
    if (body) stack.push(body);
    for (const part of partsThatAlwaysRun(node).toReversed()) stack.push(part);
  }
}

/** `for (var i = 0; i < 256; …)`. */
function isEntered(model: SemanticModel, loop: SyntaxNode): boolean {
  const counter = loop.field('initializer')?.childOfType('variable_declarator');
  const condition = loop.field('condition');
  if (!counter || !condition || !isName(condition.field('left'), declaredName(counter))) return false;
  const [first, limit] = [constantOf(model, initialValueOf(counter)), constantOf(model, condition.field('right'))];
  return !!first && !!limit && applyBinary(operatorOf(condition), first, limit)?.value === true;
}

/**
 * The bodies and initial values that one call, creation or use of a property surely runs, directly or not. Only the code
 * of types that `follows` accepts is followed.
 */
export function bodiesSurelyRunBy(
  model: SemanticModel,
  start: SyntaxNode,
  follows: (type: NamedType) => boolean,
): Set<SyntaxNode> {
  // `Table<int>` has other statics than the `Table<T>` whose code it runs.
  const isFollowed = (type: Type | undefined): type is NamedType =>
    type?.kind === 'named' && type.symbol.hasSource && isSameType(type, selfTypeOf(type.symbol)) && follows(type);
  const bodies = new Set<SyntaxNode>();
  const add = (node: SyntaxNode): void => {
    for (const body of codeRunBy(model, node, isFollowed)) if (isReadable(body)) bodies.add(body);
  };
  add(start);
  for (const body of bodies) if (bodies.size < MAX_BODIES) for (const node of surelyRunIn(model, body)) add(node);
  return bodies;
}

/** An iterator runs later, and so may what follows an `await`. */
function isReadable(body: SyntaxNode): boolean {
  return !body.hasError && !body.file.hidesCodeIn(body) && !hasToken(body, 'yield') && !hasToken(body, 'await');
}

type Follows = (type: Type | undefined) => type is NamedType;

function codeRunBy(model: SemanticModel, node: SyntaxNode, follows: Follows): SyntaxNode[] {
  const creation = asCreation(node);
  if (creation) {
    const type = createsObject(creation) ? createdTypeOf(model, creation) : undefined;
    return follows(type) ? constructionOf(model, type, node, follows) : [];
  }
  if (node.type === 'constructor_initializer') return chainedFrom(model, node, follows);
  if (node.type === 'invocation_expression') {
    const callee = mayCallExtension(model, node) ? undefined : onlyCalleeOf(model, node);
    const isRun = callee && (!callee.member || (follows(callee.member.owner) && runsAsDeclared(callee.member)));
    return isRun && !attributeNamesOf(callee.declaration).includes('Conditional') ? bodyOf(callee.declaration) : [];
  }
  const property = propertyAt(model, node);
  if (property?.kind !== 'property' || !follows(property.owner) || !runsAsDeclared(property)) return [];
  return bodyOf(
    usageOf(node) === 'write' && !isBraces(asAssignment(node.parent)?.right) ? setterOf(property) : getterOf(property),
  );
}

function propertyAt(model: SemanticModel, node: SyntaxNode): Member | undefined {
  const { parent } = node;
  if (node.type === 'identifier' && node.role === 'left' && parent?.parent && isInitializerEntry(parent))
    return lookupMember(model, typeInitializedBy(model, parent.parent), nameOf(node), node);
  const isUse = node.type === 'member_access_expression' || (node.type === 'identifier' && isFreeName(node));
  const binding = isUse && !isTypeSyntax(node) && bind(model, node);
  return binding && binding.kind === 'member' && !mayMeanSomethingElse(model, node, binding.member)
    ? binding.member
    : undefined;
}

/** Whether a name stands where a type does. */
export function isTypeSyntax(node: SyntaxNode): boolean {
  const { role, parent } = node;
  if (parent && HOLDERS_OF_TYPE_NAMES.has(parent.type)) return true;
  const followsKeyword = role === 'right' && (parent?.type === 'as_expression' || parent?.type === 'is_expression');
  return role === 'type' || followsKeyword || parent?.type === 'type_argument_list';
}

/** Whether a name that binds to this field or property may, where it stands, name a type or a method instead. */
export function mayMeanSomethingElse(model: SemanticModel, read: SyntaxNode, member: Member): boolean {
  // A call passes over members that cannot be called, and goes on to an inherited, imported or extension method.
  if (read.role === 'function') return !isDelegate(typeOfMember(model, member));
  return mayMeanType(model, read, member);
}

/** In `Mode.On`, a member `Mode` of type `Mode` is read only if `On` is an instance member. */
function mayMeanType(model: SemanticModel, read: SyntaxNode, { typeNode, name }: Member): boolean {
  if (read.parent?.type !== 'member_access_expression' || !typeNode) return false;
  if (![...typeNode.walk(({ type }) => type !== 'type_argument_list')].some((part) => isName(part, name))) return false;
  const accessed = bind(model, read.parent);
  return accessed.kind !== 'member' || isStatic(accessed.member);
}

function runsAsDeclared(member: Member): boolean {
  const { symbol } = member.owner;
  const isFinal = symbol.kind === 'struct' || symbol.parts.some((part) => part.hasModifier('sealed'));
  return (isFinal || !isOverridable(member)) && !isConditionalMember(member);
}

/** The one method, constructor or local function that a call can mean. */
export function onlyCalleeOf(model: SemanticModel, call: SyntaxNode): Callee | undefined {
  const { candidates, arguments: args } = callAt(model, call);
  const [only, another] = narrowOverloads(model, candidates, args);
  return another || args.some(({ value }) => typeOf(model, value).kind === 'dynamic') ? undefined : only;
}

function bodyOf(declaration: SyntaxNode | undefined): SyntaxNode[] {
  const body = declaration?.type === 'arrow_expression_clause' ? declaration : declaration?.field('body');
  return body ? [body] : [];
}

/** `call` is undefined for the `base()` that nobody wrote. */
function constructionOf(
  model: SemanticModel,
  type: NamedType,
  call: SyntaxNode | undefined,
  follows: Follows,
): SyntaxNode[] {
  const declared = ownMembers(model, type, CONSTRUCTOR);
  const takesNothing = ({ declaration }: Member): boolean =>
    declaration.childOfType('parameter_list')?.children.length === 0;
  const hasArguments = !!call?.childOfType('argument_list')?.children.length;
  const chosen = (!hasArguments && declared.find(takesNothing)) || (call && onlyCalleeOf(model, call)?.member);
  const isStruct = type.symbol.kind === 'struct';
  if (chosen ? isConditionalMember(chosen) : declared.length > 0 || hasArguments) return [];
  // `new S()` runs nothing unless the struct declares just that constructor.
  if (isStruct && !hasArguments && !(chosen && takesNothing(chosen))) return [];

  const written = chosen?.declaration.type === 'constructor_declaration' ? chosen.declaration : undefined;
  const chained = written?.childOfType('constructor_initializer');
  const own = [...(chained ? [chained] : []), ...bodyOf(written)];
  if (chained?.childOfType('this')) return own;
  const values = ownMembers(model, type).filter((member) => !isStatic(member) && !isConditionalMember(member));
  const bases = written ? undefined : chosen?.declaration.childOfType('base_list');
  const baseCall =
    bases?.childOfType('primary_constructor_base_type') ?? (bases?.childOfType('argument_list') && bases);
  const base = chained ? undefined : baseClassOf(model, type);
  return [
    ...values.flatMap((member) => initialValueOfMember(member) ?? []),
    ...(baseCall?.childrenOfType('argument_list') ?? []),
    ...(follows(base) && classChainOf(model, type).known.length < MAX_BODIES
      ? constructionOf(model, base, baseCall, follows)
      : []),
    ...own,
  ];
}

function chainedFrom(model: SemanticModel, initializer: SyntaxNode, follows: Follows): SyntaxNode[] {
  const type = callAt(model, initializer).candidates[0]?.member?.owner;
  return follows(type) ? constructionOf(model, type, initializer, follows) : [];
}
