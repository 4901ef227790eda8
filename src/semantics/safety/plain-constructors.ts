import { attributeNamesOf } from '../../syntax/attributes.js';
import { acceptsCount, declarationsIn, parametersOf, type Parameter } from '../../syntax/declarations.js';
import { argumentsOf, asAssignment, type Assignment } from '../../syntax/expressions.js';
import { usesOfName } from '../../syntax/name-uses.js';
import { hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { isSameType, selfTypeOf, type NamedType, type TypeSymbol } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { requiredMembersOf } from '../initializers/creatable.js';
import { staysPlainStorage, weavingIn } from '../symbols/generated-code.js';
import { baseClassOf } from '../symbols/hierarchy.js';
import {
  CONSTRUCTOR,
  initialValueOfMember,
  isAccessible,
  isConditionalMember,
  isOverridable,
  isPositionalProperty,
  isStatic,
  lookupMember,
  ownMembers,
  typeOfMember,
  typeOfParameter,
  type Member,
} from '../symbols/members.js';
import { hasUnreadMembers, isPartial } from '../symbols/type-symbols.js';
import { hasPureInitialValue, isPure } from './effects.js';

/** Whether all that `new` runs besides the constructor's body is pure: initial values, base constructors, static setup. */
export function hasPureInitialization(model: SemanticModel, type: NamedType): boolean {
  return isSymbolInitializedPurely(model, type.symbol);
}

const isSymbolInitializedPurely = memoized(false, (model, symbol: TypeSymbol): boolean => {
  if (!symbol.hasSource || isPartial(symbol) || hasUnreadMembers(symbol)) return false;
  if (weavingIn(model, selfTypeOf(symbol)) === 'anything') return false;
  const runsByItself = (node: SyntaxNode): boolean =>
    node.type === 'destructor_declaration' || (node.type === 'constructor_declaration' && node.hasModifier('static'));
  if (symbol.parts.flatMap(declarationsIn).some(runsByItself)) return false;

  const type = selfTypeOf(symbol);
  return hasTrivialBase(model, type) && ownMembers(model, type).every((member) => hasSelfContainedValue(model, member));
});

/** Whether the implied `base()` call has no side effects. */
export function hasTrivialBase(model: SemanticModel, type: NamedType): boolean {
  const base = baseClassOf(model, type);
  return !base || (base.kind === 'named' && hasPureInitialization(model, base) && hasTrivialConstructor(model, base));
}

function hasSelfContainedValue(model: SemanticModel, member: Member): boolean {
  const value = initialValueOfMember(member);
  if (!value) return true;
  // A struct's initial values are set by its declared constructors only.
  if (member.owner.symbol.kind === 'struct' && !isStatic(member)) return false;
  // A static that it reads could be changed by code that runs just before or after.
  const readsStatic = [...value.walk()].some((node) => {
    const binding = bind(model, node);
    return (
      binding.kind === 'member' &&
      binding.member.owner.symbol.hasSource &&
      binding.member.declaration.hasModifier('static')
    );
  });
  return !readsStatic && hasPureInitialValue(model, member);
}

/** The constructors that take this many arguments. */
export function constructorsTaking(model: SemanticModel, type: NamedType, count: number): Member[] {
  return ownMembers(model, type, CONSTRUCTOR).filter(({ declaration }) =>
    acceptsCount(parametersOf(declaration), count),
  );
}

/** Whether `new T()` runs an empty body, or none. */
export function hasTrivialConstructor(model: SemanticModel, type: NamedType): boolean {
  return constructorsTaking(model, type, 0).every((constructor) => membersStoredBy(model, constructor)?.length === 0);
}

/** Whether `new T()` does nothing but pass pure values to this constructor, as in `T() : this(0, "") { }`. */
function forwardsDefaultsTo(model: SemanticModel, target: Member): boolean {
  const [constructor, another] = constructorsTaking(model, target.owner, 0);
  if (!constructor || another || !isAsWritten(constructor) || parametersOf(constructor.declaration).length > 0)
    return false;
  const chain = constructor.declaration.childOfType('constructor_initializer');
  if (!chain?.childOfType('this') || constructor.declaration.field('body')?.children.length !== 0) return false;

  const args = argumentsOf(chain.childOfType('argument_list'));
  const [callee, rival] = constructorsTaking(model, target.owner, args.length);
  if (callee?.node !== target.node || rival) return false;
  const types = parametersOf(target.declaration).map((parameter) => typeOfParameter(model, target, parameter));
  return args.every(({ value, name }, index) => !name && !!types[index] && isPure(model, value, types[index]));
}

/** In every build, and with no attribute that changes how it is called. */
function isAsWritten(constructor: Member): boolean {
  const { declaration } = constructor;
  if (declaration.hasError || declaration.file.variesIn(declaration) || isConditionalMember(constructor)) return false;
  const isPrimary = declaration.type !== 'constructor_declaration';
  const attributed = [...(isPrimary ? [] : [declaration]), ...parametersOf(declaration).map(({ node }) => node)];
  return attributed.flatMap(attributeNamesOf).every((name) => name === 'JsonConstructor');
}

/**
 * For a constructor that does nothing but store each parameter, unconverted, in a plain member of its own: those members,
 * in the order of the parameters.
 */
export function membersStoredBy(model: SemanticModel, constructor: Member): Member[] | undefined {
  const parameters = parametersOf(constructor.declaration);
  if (!isAsWritten(constructor) || parameters.some(({ isParams, isByReference }) => isParams || isByReference))
    return undefined;
  const isPrimary = constructor.declaration.type !== 'constructor_declaration';
  const members = (isPrimary ? storedByPrimary : storedByBody)(model, constructor, parameters);

  const takesUnchanged = (member: Member | undefined, index: number): member is Member =>
    !!member &&
    !isStatic(member) &&
    staysPlainStorage(model, member) &&
    !isOverridable(member) &&
    isSameType(typeOfMember(model, member), typeOfParameter(model, constructor, parameters[index]));
  return members?.every(takesUnchanged) ? members : undefined;
}

type Stored = (Member | undefined)[] | undefined;

function memberOf(model: SemanticModel, { owner, node }: Member, name: string): Member | undefined {
  return lookupMember(model, owner, name, node.children.at(-1) ?? node);
}

function storedByBody(model: SemanticModel, constructor: Member, parameters: readonly Parameter[]): Stored {
  const chain = constructor.declaration.childOfType('constructor_initializer');
  if (argumentsOf(chain?.childOfType('argument_list')).length > 0) return undefined;
  if (chain?.childOfType('this') && (parameters.length === 0 || !hasTrivialConstructor(model, constructor.owner)))
    return undefined;

  const stores = constructor.declaration.field('body')?.children.flatMap(storesIn);
  if (stores?.length !== parameters.length) return undefined;
  return parameters.map(({ nameNode }) => {
    const left = stores.find((store) => store?.right.text === nameNode.text)?.left;
    const binding = left && (left.type === 'identifier' || left.children[0]?.type === 'this') && bind(model, left);
    return binding && binding.kind === 'member' ? memberOf(model, constructor, binding.member.name) : undefined;
  });
}

/** `A = a`, or each pair of `(A, B) = (a, b)`. Any other statement gives one undefined. */
function storesIn(statement: SyntaxNode): (Assignment | undefined)[] {
  const store = asAssignment(statement.type === 'expression_statement' ? statement.children[0] : statement);
  if (store?.left.type !== 'tuple_expression' || store.right.type !== 'tuple_expression') return [store];
  const values = argumentsOf(store.right);
  return argumentsOf(store.left).map(({ value: left }, index) => values[index] && { left, right: values[index].value });
}

/** Each parameter must be a record's property, or the whole initial value of one member, and be used for nothing else. */
function storedByPrimary(model: SemanticModel, constructor: Member, parameters: readonly Parameter[]): Stored {
  const { declaration, owner } = constructor;
  const bases = declaration.childOfType('base_list');
  if (bases && hasToken(bases, '(')) return undefined;
  return parameters.map(({ name }) => {
    const uses = usesOfName(declaration, name).filter((use) => bind(model, use).kind === 'primary-parameter');
    const property = memberOf(model, constructor, name);
    if (property && isPositionalProperty(property))
      return uses.length === 0 && property.owner.symbol === owner.symbol ? property : undefined;
    return uses.length === 1
      ? ownMembers(model, owner).find((member) => initialValueOfMember(member) === uses[0])
      : undefined;
  });
}

/** Whether calling this constructor differs from `new T()` in nothing but the members that it stores. */
export function canReplaceInitializer(model: SemanticModel, constructor: Member, at: SyntaxNode): boolean {
  const type = constructor.owner;
  if (isAccessible(model, constructor, at) !== 'yes' || !hasPureInitialization(model, type)) return false;
  if (requiredMembersOf(model, type).length > 0) return false;
  return hasTrivialConstructor(model, type) || forwardsDefaultsTo(model, constructor);
}
