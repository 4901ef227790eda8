import { asCreation, asEntry, type Entry } from '../../syntax/creations.js';
import { codeOwnerOf, parametersOf } from '../../syntax/declarations.js';
import {
  argumentsOf,
  asMethodCall,
  isInitializerEntry,
  operatorOf,
  ownerOfArgument,
  withWrappers,
} from '../../syntax/expressions.js';
import { declaredName, lastPartOf, nameOf } from '../../syntax/names.js';
import { FUNCTIONS, LITERALS, NEW_EXPRESSIONS, nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isDelegate, keywordOf, UNKNOWN, type Type } from '../core/types.js';
import { bind, receiverTypeOf } from '../expressions/bindings.js';
import { callAt, calleeFor, hasSource, methodsInReach, parameterFor, type Callee } from '../expressions/calls.js';
import { valuesGivenToFramework } from '../expressions/dynamic.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { targetOf, typeInitializedBy } from '../expressions/target-types.js';
import { LIBRARY_PATH, libraryType } from '../library/library-types.js';
import { comparesElements, INSERTING_METHODS, SEARCHES, SIZE_MEMBERS, TAKES_IDENTITY } from '../library/methods.js';
import { WellKnown } from '../library/well-known-types.js';
import { extensionsFor, libraryExtensionsFor } from '../symbols/extensions.js';
import { classChainOf, librarySupertypes, supertypesOf } from '../symbols/hierarchy.js';
import { enclosingTypes, hasMember, isOverridable, lookupMember } from '../symbols/members.js';
import { namesakesOf } from './setters.js';
import {
  allOf,
  containedIn,
  readsOf,
  usesInIndexer,
  usesOfAssigned,
  usesOfDeclared,
  usesOfMember,
  usesOfStored,
  usesOfUnresolved,
  variablesIn,
  type Flow,
  type TrackedValue,
} from './value-flow.js';

const MAX_STEPS = 200;
const WITH_EXPRESSION = nodeTypes('with_expression');

const PASS_VALUE_ON = nodeTypes(
  'conditional_expression',
  'cast_expression',
  'as_expression',
  'await_expression',
  'switch_expression_arm',
);
const CONTAIN_VALUE = nodeTypes(
  'tuple_expression',
  'anonymous_object_creation_expression',
  'collection_expression',
  'collection_element',
  'expression_element',
  'lambda_expression',
  'select_clause',
  'query_expression',
);

/**
 * Whether code may tell this object from an equal one: by comparing, locking or hashing it. The value is followed by name
 * through variables, members, returns, collections and the repository's own methods, so the answer errs toward yes.
 * A setter or method that cannot be read may compare what it is given.
 */
export function mayIdentityMatter(model: SemanticModel, creation: SyntaxNode): boolean {
  const target = targetOf(model, creation);
  // What is kept as an `object` is there to be locked or compared.
  if (target && keywordOf(target.type) === 'object' && target.position !== 'argument') return true;

  const values: TrackedValue[] = [{ node: creation, isContainer: false }];
  const seen = { objects: new Set<SyntaxNode>(), containers: new Set<SyntaxNode>() };
  for (const { node, isContainer } of values) {
    const visited = isContainer ? seen.containers : seen.objects;
    if (visited.has(node)) continue;
    visited.add(node);
    const flow = flowOf(model, { node: withWrappers(node), isContainer });
    if (flow === 'identity' || visited.size > MAX_STEPS || flow.length > MAX_STEPS) return true;
    values.push(...flow);
  }
  return false;
}

/** What the code around a value does with it. */
function flowOf(model: SemanticModel, value: TrackedValue): Flow {
  const { node, isContainer } = value;
  const { parent } = node;
  if (!parent) return [];
  const passedOn = [{ node: parent, isContainer }];
  switch (parent.type) {
    case 'lock_statement':
      return 'identity';
    case 'binary_expression':
      return operatorOf(parent) === '??' ? passedOn : flowInOperation(parent);
    case 'member_access_expression':
    case 'conditional_access_expression':
      return flowOfReceiver(model, value, parent);
    case 'invocation_expression':
    case 'element_access_expression':
      return isContainer ? passedOn : [];
    case 'foreach_statement':
    case 'from_clause':
      return isContainer ? variablesIn(parent.field('left') ?? parent.field('name'), true) : [];
    case 'is_pattern_expression':
    case 'switch_expression':
    case 'switch_statement':
      return node === parent.children[0] ? variablesIn(parent, isContainer) : passedOn;
    case 'variable_declarator':
    case 'property_declaration':
      return usesOfDeclared(model, parent, isContainer);
    case 'return_statement':
    case 'arrow_expression_clause':
    case 'yield_statement':
      return flowOfResult(model, parent, isContainer || parent.type === 'yield_statement');
    case 'assignment_expression':
      return node.role === 'right' ? flowOfAssigned(model, parent, isContainer) : [];
    case 'with_initializer':
      return containedIn(parent.closest(WITH_EXPRESSION));
    case 'argument':
      return flowOfArgument(model, parent, isContainer);
    case 'initializer_expression':
      return flowOfElement(model, node, parent);
    default:
      if (CONTAIN_VALUE.has(parent.type)) return containedIn(parent);
      return PASS_VALUE_ON.has(parent.type) ? passedOn : [];
  }
}

function flowInOperation(operation: SyntaxNode): Flow {
  const compares = operatorOf(operation) === '==' || operatorOf(operation) === '!=';
  return compares && !operation.children.some(({ type }) => LITERALS.has(type)) ? 'identity' : [];
}

/** A member of a container may give the object back, or hand it to a lambda. */
function flowOfReceiver(model: SemanticModel, { node, isContainer }: TrackedValue, access: SyntaxNode): Flow {
  const name = declaredName(access.childOfType('member_binding_expression') ?? access);
  if (TAKES_IDENTITY.test(name) || (isContainer && (SEARCHES.test(name) || comparesElements(name)))) return 'identity';
  if (!isContainer) return access.role === 'function' ? flowIntoExtension(model, node, name) : [];
  if (SIZE_MEMBERS.has(name)) return [];
  const lambdas = argumentsOf(access.parent?.field('arguments'));
  const parameters = lambdas.flatMap(({ value }) => parametersOf(value).map(({ name }) => readsOf(name, value, true)));
  return [...containedIn(access), ...parameters.flat()];
}

/** The object is the receiver of a call: of a method that arrays have, or of an extension method. */
function flowIntoExtension(model: SemanticModel, receiver: SyntaxNode, name: string): Flow {
  const array: Type = { kind: 'array', element: UNKNOWN, rank: 1 };
  const own = extensionsFor(model, array, name, receiver);
  const isKnown =
    own.length > 0 ||
    name === 'ToString' ||
    name === 'GetType' ||
    hasMember(model, libraryType(WellKnown.Array), name, receiver) !== 'no' ||
    libraryExtensionsFor(model, array, name, receiver).length > 0;
  if (!isKnown) return 'identity';
  return allOf(
    own.map(({ declaration }) => {
      const [self] = parametersOf(declaration);
      return self?.node.hasModifier('this') ? readsOf(self.name, declaration, false) : 'identity';
    }),
  );
}

function flowOfResult(model: SemanticModel, statement: SyntaxNode, isContainer: boolean): Flow {
  const owner = statement.closest(FUNCTIONS);
  if (owner?.type === 'lambda_expression' || owner?.type === 'anonymous_method_expression') return containedIn(owner);
  const declaration = owner?.type === 'local_function_statement' ? owner : codeOwnerOf(statement);
  return usesOfDeclared(model, declaration, isContainer || declaration.hasModifier('async'));
}

function flowOfAssigned(model: SemanticModel, assignment: SyntaxNode, isContainer: boolean): Flow {
  if (isInitializerEntry(assignment)) return flowOfEntry(model, asEntry(assignment), isContainer);
  return allOf([[{ node: assignment, isContainer }], usesOfAssigned(model, assignment.field('left'), isContainer)]);
}

function flowOfEntry(model: SemanticModel, entry: Entry, isContainer: boolean): Flow {
  const braces = entry.node.parent;
  if (entry.kind === 'element' || !braces) return containedIn(braces?.parent);
  const owner = typeInitializedBy(model, braces);
  if (entry.kind === 'index')
    return allOf([containedIn(braces.parent), usesInIndexer(model, owner, braces, isContainer)]);
  const member = lookupMember(model, owner, entry.name, entry.node);
  if (member) return usesOfStored(model, member, braces, isContainer);
  return isContainer ? usesOfUnresolved(model, entry.name, braces, true) : 'identity';
}

function flowOfArgument(model: SemanticModel, argument: SyntaxNode, isContainer: boolean): Flow {
  const list = argument.parent;
  if (list?.type === 'tuple_expression') return containedIn(list);
  const owner = ownerOfArgument(argument);
  // Between square brackets it is a key.
  if (list?.type !== 'argument_list' || !owner) return 'identity';
  const callee = owner.field('function') ?? owner.field('type');
  const name = callee ? nameOf(lastPartOf(callee)) : '';
  if (TAKES_IDENTITY.test(name) || SEARCHES.test(name) || (isContainer && comparesElements(name))) return 'identity';

  const { candidates, arguments: args } = callAt(model, owner);
  const index = list.children.indexOf(argument);
  const own = candidates.filter(hasSource);
  const callees = own.length > 0 ? withOverrides(model, own) : extensionsAndImportsOf(model, owner);
  if (!callees) return 'identity';
  if (callees.length === 0)
    return isContainer || callsLibrary(model, owner) ? flowIntoExternalCall(model, owner, index) : 'identity';
  const flows = callees.map((callee): Flow => {
    const parameter = parameterFor(callee, args, index);
    if (!parameter) return [];
    if (callee.declaration.type === 'record_declaration')
      return usesOfMember(model, parameter.node, owner, isContainer);
    const hasBodyElsewhere = callee.declaration.hasModifier('partial') && callee.member?.kind === 'method';
    if (hasBodyElsewhere && !isContainer) return 'identity';
    return readsOf(parameter.name, callee.declaration, isContainer || parameter.isParams);
  });
  return allOf(own.length > 0 ? flows : [...flows, containedIn(owner)]);
}

/** Undefined where the methods that may run in their place are too many to read. */
function withOverrides(model: SemanticModel, callees: readonly Callee[]): Callee[] | undefined {
  const name = callees.find(({ member }) => member?.kind === 'method' && isOverridable(member))?.member?.name;
  const others = name === undefined ? [] : namesakesOf(model, name);
  return others && [...callees, ...others.map((declaration) => calleeFor(model, declaration))];
}

/** The repository's methods that a call reaches through `using static` or as extensions, the latter without their receiver. */
function extensionsAndImportsOf(model: SemanticModel, owner: SyntaxNode): Callee[] {
  const declarations = owner.type === 'invocation_expression' ? methodsInReach(model, owner) : [];
  return declarations
    .filter(({ file }) => file.path !== LIBRARY_PATH)
    .map((declaration) => calleeFor(model, declaration))
    .map((callee) => ({ ...callee, parameters: callee.parameters.filter(({ node }) => !node.hasModifier('this')) }));
}

/** Whether the call or creation runs code that the table describes. None of that compares an array, but by the names listed in `library/`. */
function callsLibrary(model: SemanticModel, owner: SyntaxNode): boolean {
  const isLibraryType = (type: Type | undefined): boolean => type?.kind === 'named' && !type.symbol.hasSource;
  const creation = asCreation(owner);
  if (creation) return isLibraryType(createdTypeOf(model, creation));
  const call = asMethodCall(owner);
  const name = call?.name ?? nameOf(owner.field('function') ?? owner);
  const receiver = call ? receiverTypeOf(model, call.receiver) : enclosingTypes(model, owner)[0];
  if (receiver && isDelegate(receiver)) return false;
  if (call && receiver?.kind === 'unknown' && valuesGivenToFramework(model, owner)) return true;
  if (call && receiver && libraryExtensionsFor(model, receiver, name, owner).length > 0) return true;
  if (receiver?.kind !== 'named' || (!call && bind(model, owner.field('function') ?? owner).kind === 'local'))
    return false;
  const { known, isComplete } =
    receiver.symbol.kind === 'interface' ? supertypesOf(model, receiver) : classChainOf(model, receiver);
  const inherits = isComplete || isLibraryType(receiver);
  return (
    inherits && [receiver, ...known].some((type) => isLibraryType(type) && hasMember(model, type, name, owner) !== 'no')
  );
}

/** External code may hand its argument back, and a collection keeps it. A set's `Add` hashes it. */
function flowIntoExternalCall(model: SemanticModel, owner: SyntaxNode, index: number): Flow {
  const call = asMethodCall(owner);
  if (!call || !INSERTING_METHODS.has(call.name)) return containedIn(owner);
  const mayHash = call.name === 'Add' && index === 0 && !isList(model, typeOf(model, call.receiver));
  return mayHash ? 'identity' : usesOfAssigned(model, call.receiver, true);
}

function isList(model: SemanticModel, type: Type): boolean {
  return type.kind === 'array' || librarySupertypes(model, type, WellKnown.IList).length > 0;
}

function flowOfElement(model: SemanticModel, element: SyntaxNode, braces: SyntaxNode): Flow {
  const isPair = braces.parent?.type === 'initializer_expression';
  const outer = isPair && braces.parent ? braces.parent : braces;
  const mayHash = !isList(model, typeInitializedBy(model, outer)) && (!isPair || braces.children[0] === element);
  return mayHash
    ? 'identity'
    : containedIn(outer.parent && NEW_EXPRESSIONS.has(outer.parent.type) ? outer.parent : outer);
}
