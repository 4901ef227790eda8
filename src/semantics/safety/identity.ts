import { asEntry, type Entry } from '../../syntax/creations.js';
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
import { keywordOf, type Type } from '../core/types.js';
import { callAt, hasSource, parameterFor } from '../expressions/calls.js';
import { typeOf } from '../expressions/expression-types.js';
import { targetOf, typeFilledBy } from '../expressions/target-types.js';
import { comparesElements, INSERTING_METHODS, SEARCHES, SIZE_MEMBERS, TAKES_IDENTITY } from '../library/methods.js';
import { WellKnown } from '../library/well-known-types.js';
import { librarySupertypes } from '../symbols/hierarchy.js';
import { lookupMember } from '../symbols/members.js';
import {
  allOf,
  heldBy,
  keptBy,
  keptIn,
  keptOutOfSight,
  readsOf,
  storedIn,
  variablesIn,
  type Fate,
  type Value,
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
const HOLD_VALUE = nodeTypes(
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
 */
export function mayIdentityMatter(model: SemanticModel, creation: SyntaxNode): boolean {
  const target = targetOf(model, creation);
  // What is kept as an `object` is there to be locked or compared.
  if (target && keywordOf(target.type) === 'object' && target.position !== 'argument') return true;

  const values: Value[] = [{ node: creation, isHolder: false }];
  const seen = { objects: new Set<SyntaxNode>(), holders: new Set<SyntaxNode>() };
  for (const { node, isHolder } of values) {
    const visited = isHolder ? seen.holders : seen.objects;
    if (visited.has(node)) continue;
    visited.add(node);
    const fate = fateOf(model, { node: withWrappers(node), isHolder });
    if (fate === 'identity' || visited.size > MAX_STEPS || fate.length > MAX_STEPS) return true;
    values.push(...fate);
  }
  return false;
}

/** What the code around a value does with it. */
function fateOf(model: SemanticModel, value: Value): Fate {
  const { node, isHolder } = value;
  const { parent } = node;
  if (!parent) return [];
  const passedOn = [{ node: parent, isHolder }];
  switch (parent.type) {
    case 'lock_statement':
      return 'identity';
    case 'binary_expression':
      return operatorOf(parent) === '??' ? passedOn : fateInOperation(parent);
    case 'member_access_expression':
    case 'conditional_access_expression':
      return fateOfReceiver(value, parent);
    case 'invocation_expression':
    case 'element_access_expression':
      return isHolder ? passedOn : [];
    case 'foreach_statement':
    case 'from_clause':
      return isHolder ? variablesIn(parent.field('left') ?? parent.field('name'), true) : [];
    case 'is_pattern_expression':
    case 'switch_expression':
    case 'switch_statement':
      return node === parent.children[0] ? variablesIn(parent, isHolder) : passedOn;
    case 'variable_declarator':
    case 'property_declaration':
      return keptBy(model, parent, isHolder);
    case 'return_statement':
    case 'arrow_expression_clause':
    case 'yield_statement':
      return fateOfResult(model, parent, isHolder || parent.type === 'yield_statement');
    case 'assignment_expression':
      return node.role === 'right' ? fateOfAssigned(model, parent, isHolder) : [];
    case 'with_initializer':
      return heldBy(parent.closest(WITH_EXPRESSION));
    case 'argument':
      return fateOfArgument(model, parent, isHolder);
    case 'initializer_expression':
      return fateOfElement(model, node, parent);
    default:
      if (HOLD_VALUE.has(parent.type)) return heldBy(parent);
      return PASS_VALUE_ON.has(parent.type) ? passedOn : [];
  }
}

function fateInOperation(operation: SyntaxNode): Fate {
  const compares = operatorOf(operation) === '==' || operatorOf(operation) === '!=';
  return compares && !operation.children.some(({ type }) => LITERALS.has(type)) ? 'identity' : [];
}

/** A member of a holder may give the object back, or hand it to a lambda. */
function fateOfReceiver({ isHolder }: Value, access: SyntaxNode): Fate {
  const name = declaredName(access.childOfType('member_binding_expression') ?? access);
  if (TAKES_IDENTITY.test(name) || (isHolder && (SEARCHES.test(name) || comparesElements(name)))) return 'identity';
  if (!isHolder || SIZE_MEMBERS.has(name)) return [];
  const lambdas = access.role === 'function' ? argumentsOf(access.parent?.field('arguments')) : [];
  const parameters = lambdas.flatMap(({ value }) => parametersOf(value).map(({ name }) => readsOf(name, value, true)));
  return [...heldBy(access), ...parameters.flat()];
}

function fateOfResult(model: SemanticModel, statement: SyntaxNode, isHolder: boolean): Fate {
  const owner = statement.closest(FUNCTIONS);
  if (owner?.type === 'lambda_expression' || owner?.type === 'anonymous_method_expression') return heldBy(owner);
  const declaration = owner?.type === 'local_function_statement' ? owner : codeOwnerOf(statement);
  return keptBy(model, declaration, isHolder || declaration.hasModifier('async'));
}

function fateOfAssigned(model: SemanticModel, assignment: SyntaxNode, isHolder: boolean): Fate {
  if (isInitializerEntry(assignment)) return fateOfEntry(model, asEntry(assignment), isHolder);
  return allOf([[{ node: assignment, isHolder }], storedIn(model, assignment.field('left'), isHolder)]);
}

function fateOfEntry(model: SemanticModel, entry: Entry, isHolder: boolean): Fate {
  const braces = entry.node.parent;
  if (entry.kind !== 'member' || !braces) return heldBy(braces?.parent);
  const member = lookupMember(model, typeFilledBy(model, braces), entry.name, entry.node);
  return member ? keptIn(model, member.node, braces, isHolder) : keptOutOfSight(model, entry.name, braces, isHolder);
}

function fateOfArgument(model: SemanticModel, argument: SyntaxNode, isHolder: boolean): Fate {
  const list = argument.parent;
  if (list?.type === 'tuple_expression') return heldBy(list);
  const owner = ownerOfArgument(argument);
  // Between square brackets it is a key.
  if (list?.type !== 'argument_list' || !owner) return 'identity';
  const callee = owner.field('function') ?? owner.field('type');
  const name = callee ? nameOf(lastPartOf(callee)) : '';
  if (TAKES_IDENTITY.test(name) || SEARCHES.test(name) || (isHolder && comparesElements(name))) return 'identity';

  const { candidates, arguments: args } = callAt(model, owner);
  const index = list.children.indexOf(argument);
  const own = candidates.filter(hasSource);
  if (own.length === 0) return fateOutOfSight(model, owner, index);
  return allOf(
    own.map((candidate) => {
      const parameter = parameterFor(candidate, args, index);
      if (!parameter) return [];
      const isProperty = candidate.declaration.type === 'record_declaration';
      if (isProperty) return keptIn(model, parameter.node, owner, isHolder);
      return readsOf(parameter.name, candidate.declaration, isHolder || parameter.isParams);
    }),
  );
}

/** Code out of sight may hand its argument back, and a collection keeps it. A set's `Add` hashes it. */
function fateOutOfSight(model: SemanticModel, owner: SyntaxNode, index: number): Fate {
  const call = asMethodCall(owner);
  if (!call || !INSERTING_METHODS.has(call.name)) return heldBy(owner);
  const mayHash = call.name === 'Add' && index === 0 && !isList(model, typeOf(model, call.receiver));
  return mayHash ? 'identity' : storedIn(model, call.receiver, true);
}

function isList(model: SemanticModel, type: Type): boolean {
  return type.kind === 'array' || librarySupertypes(model, type, WellKnown.IList).length > 0;
}

function fateOfElement(model: SemanticModel, element: SyntaxNode, braces: SyntaxNode): Fate {
  const isPair = braces.parent?.type === 'initializer_expression';
  const outer = isPair && braces.parent ? braces.parent : braces;
  const mayHash = !isList(model, typeFilledBy(model, outer)) && (!isPair || braces.children[0] === element);
  return mayHash ? 'identity' : heldBy(outer.parent && NEW_EXPRESSIONS.has(outer.parent.type) ? outer.parent : outer);
}
