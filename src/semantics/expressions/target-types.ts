import { asCreation, asEntry, createsObject, type Entry } from '../../syntax/creations.js';
import { acceptsCount, declaredTypeNodeOf, ownerOfAccessor, type Parameter } from '../../syntax/declarations.js';
import {
  bracketsAround,
  isBraces,
  isInitializerEntry,
  operatorOf,
  ownerOfArgument,
  withWrappers,
} from '../../syntax/expressions.js';
import { nameOf } from '../../syntax/names.js';
import { FUNCTIONS, nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { commonType, libraryName, UNKNOWN, withoutAnnotation, type Type } from '../core/types.js';
import { extensionsFor } from '../symbols/extensions.js';
import { elementTypeOf } from '../symbols/hierarchy.js';
import { INDEXER, lookupMember, overloadsOf, typeOfMember } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { asArgument, callAt, calleeFor, mayCallExtension, mayGoToPackage, parameterFor, type Callee } from './calls.js';
import { mayBeDynamic } from './dynamic.js';
import { createdTypeOf, resultOfTask, typeOf } from './expression-types.js';
import { signatureOf } from './lambdas.js';

/** What gives an expression its target type. */
export type Position =
  | 'declaration'
  | 'assignment'
  | 'member'
  | 'return'
  | 'argument'
  | 'array-element'
  | 'collection-element'
  /** A branch of `?:`, `??` or `switch`, or a cast. */
  | 'operand';

export interface Target {
  readonly type: Type;
  readonly position: Position;
  /**
   * Whether the type stays the same whatever is written in this place. It does not where the expression takes part in
   * overload resolution, type inference or a `params` expansion.
   */
  readonly isFixed: boolean;
}

/** Expressions that take their type from their place. */
export const TYPELESS = nodeTypes(
  'null_literal',
  'implicit_object_creation_expression',
  'collection_expression',
  'throw_expression',
);

/** One entry for each way in which the place may bind. */
type Targets = Omit<Target, 'type'> & { readonly types: readonly Type[] };

/** The type that an expression is converted to. Undefined where there is none, or it is not known. */
export function targetOf(model: SemanticModel, expression: SyntaxNode): Target | undefined {
  const targets = findTargets(model, expression);
  const [only, another] = targets?.types ?? [];
  const type = another && targets ? commonType(targets.types) : only;
  return targets && type && type.kind !== 'unknown'
    ? { type, position: targets.position, isFixed: targets.isFixed }
    : undefined;
}

/** The target type under each overload that may be meant. Empty where that is not known. */
export function possibleTargetsOf(model: SemanticModel, expression: SyntaxNode): readonly Type[] {
  return findTargets(model, expression)?.types ?? [];
}

function fixed(position: Position, type: Type): Targets {
  return { position, types: [type], isFixed: true };
}

const findTargets = memoized(undefined, (model, expression: SyntaxNode): Targets | undefined => {
  const node = withWrappers(expression);
  const { parent } = node;
  switch (parent?.type) {
    case 'variable_declarator': {
      const typeNode = declaredTypeNodeOf(parent);
      const varies = !typeNode || node.file.variesIn({ start: typeNode.start, end: node.start });
      return varies ? undefined : fixed('declaration', resolveType(model, typeNode));
    }
    case 'property_declaration':
      return node.file.hidesCodeIn(parent) ? undefined : fixed('declaration', resolveType(model, parent.field('type')));
    case 'assignment_expression':
      return node.role === 'right' ? targetOfAssigned(model, parent) : undefined;
    case 'with_initializer':
      return fixed('member', typeOfWithMember(model, parent));
    case 'lambda_expression':
      return targetOfResult(model, parent);
    case 'return_statement':
    case 'arrow_expression_clause': {
      const owner = parent.closest(FUNCTIONS);
      if (owner?.type === 'lambda_expression') return targetOfResult(model, owner);
      return fixed('return', returnTypeAround(model, parent));
    }
    case 'yield_statement':
      return fixed('return', elementTypeOf(model, returnTypeAround(model, parent)));
    case 'argument':
      return targetOfArgument(model, parent);
    case 'initializer_expression':
      return targetInBraces(model, node, parent);
    case 'expression_element': {
      const brackets = bracketsAround(node);
      const collection = brackets && targetOf(model, brackets);
      if (!collection) return undefined;
      const isFixed = collection.isFixed && (collection.type.kind === 'array' || libraryName(collection.type) !== '');
      return { position: 'collection-element', types: [elementTypeOf(model, collection.type)], isFixed };
    }
    case 'cast_expression':
      return { position: 'operand', types: [resolveType(model, parent.field('type'))], isFixed: false };
    default:
      return parent && targetOfBranch(model, node, parent);
  }
});

function targetOfAssigned(model: SemanticModel, assignment: SyntaxNode): Targets | undefined {
  if (isInitializerEntry(assignment)) {
    const entry = asEntry(assignment);
    const isFixed = entry.kind !== 'index' || !entry.keys.some(({ value }) => mayBeDynamic(model, value));
    return { position: 'member', types: [typeOfEntry(model, entry)], isFixed };
  }
  const operator = operatorOf(assignment);
  return operator === '=' || operator === '??='
    ? fixed('assignment', typeOf(model, assignment.field('left')))
    : undefined;
}

/** A branch takes the type of the other branches if they have one, and else the target of the whole. */
function targetOfBranch(model: SemanticModel, node: SyntaxNode, parent: SyntaxNode): Targets | undefined {
  const isCoalesce = parent.type === 'binary_expression' && operatorOf(parent) === '??' && node.role === 'right';
  if (isCoalesce)
    return { position: 'operand', types: [withoutAnnotation(typeOf(model, parent.field('left')))], isFixed: false };
  if (parent.type !== 'conditional_expression' || node.role === 'condition') return undefined;
  const other = parent.children.slice(1).find((branch) => branch !== node);
  const hasNoType = !!other && TYPELESS.has(other.type);
  return {
    position: 'operand',
    types: hasNoType ? possibleTargetsOf(model, parent) : [typeOf(model, other)],
    isFixed: false,
  };
}

function typeOfWithMember(model: SemanticModel, entry: SyntaxNode): Type {
  const [name = entry] = entry.children;
  const member = lookupMember(model, typeOf(model, entry.parent?.children[0]), nameOf(name), entry);
  return member ? typeOfMember(model, member) : UNKNOWN;
}

/** What a lambda returns is converted to the return type of its delegate. */
function targetOfResult(model: SemanticModel, lambda: SyntaxNode): Targets | undefined {
  const targets = findTargets(model, lambda);
  const returned = targets?.types.map((type) => signatureOf(model, type)?.result ?? UNKNOWN);
  const types = lambda.hasModifier('async') ? returned?.map(resultOfTask) : returned;
  return types && { position: 'return', types, isFixed: !!targets?.isFixed };
}

function returnTypeAround(model: SemanticModel, node: SyntaxNode): Type {
  const owner = node.closest(FUNCTIONS);
  const isGetter = owner?.type === 'accessor_declaration' && !!owner.token('get');
  const declaration = isGetter ? ownerOfAccessor(owner) : owner;
  if (!declaration) return UNKNOWN;
  const header = {
    start: declaration.start,
    end: (declaration.field('body') ?? declaration.field('accessors') ?? node).start,
  };
  if (node.file.hidesCodeIn(header)) return UNKNOWN;
  const declared = resolveType(model, declaration.field('returns') ?? declaration.field('type'));
  return declaration.hasModifier('async') ? resultOfTask(declared) : declared;
}

function targetOfArgument(model: SemanticModel, argument: SyntaxNode): Targets | undefined {
  const owner = argument.parent?.type === 'argument_list' && ownerOfArgument(argument);
  if (!owner) return undefined;
  const call = callAt(model, owner);
  if (!call.isComplete || mayCallExtension(model, owner)) return undefined;
  const index = call.arguments.findIndex(({ node }) => node.start === argument.start);
  const others = call.arguments.filter((_, at) => at !== index).map(({ value }) => value);
  const matches = call.candidates.map((callee) => ({ callee, parameter: parameterFor(callee, call.arguments, index) }));
  return targetsOfParameter(model, 'argument', matches, others);
}

function targetsOfParameter(
  model: SemanticModel,
  position: Position,
  matches: readonly { callee: Callee; parameter: Parameter | undefined }[],
  otherArguments: readonly SyntaxNode[],
): Targets {
  const types = matches.map(({ callee, parameter }) =>
    parameter?.isParams ? UNKNOWN : callee.typeOf(parameter?.typeNode),
  );
  // An override is no rival of the method that it overrides.
  const [only, another] = matches.filter(({ callee }) => !callee.declaration.hasModifier('override'));
  const isBoundStatically = otherArguments.every((other) => !mayBeDynamic(model, other));
  return {
    position,
    types,
    isFixed: !!only && !another && !only.callee.infersTypes && !only.parameter?.isByReference && isBoundStatically,
  };
}

function targetInBraces(model: SemanticModel, value: SyntaxNode, braces: SyntaxNode): Targets | undefined {
  let outermost = braces;
  while (outermost.parent && isBraces(outermost.parent)) outermost = outermost.parent;
  const creation = asCreation(outermost) ?? asCreation(outermost.parent);
  if (creation?.kind === 'implicit-array') return undefined;
  const initialized = typeInitializedBy(model, outermost);
  if (creation && !createsObject(creation))
    return initialized.kind === 'array' ? fixed('array-element', initialized.element) : undefined;

  const values = braces === outermost ? [value] : braces.children;
  const { members, isComplete } = overloadsOf(model, initialized, 'Add', value);
  if (
    !isComplete ||
    extensionsFor(model, initialized, 'Add', value).some(({ parameters }) => acceptsCount(parameters, values.length))
  )
    return undefined;
  const adds = members
    .map((member) => calleeFor(model, member))
    .filter(({ parameters }) => acceptsCount(parameters, values.length));
  const call = { name: 'Add', arguments: values.map(asArgument), candidates: adds };
  if (mayGoToPackage(model, initialized, call, value) !== 'no') return undefined;
  const parameters = adds.map((callee) => ({ callee, parameter: callee.parameters[values.indexOf(value)] }));
  return targetsOfParameter(
    model,
    'collection-element',
    parameters,
    values.filter((other) => other !== value),
  );
}

/** The static type of the object that a pair of braces initializes: the created type, or that of the nested member or entry. */
export const typeInitializedBy = memoized(UNKNOWN, (model, braces: SyntaxNode): Type => {
  const { parent } = braces;
  const creation = asCreation(braces) ?? asCreation(parent);
  if (creation) return createdTypeOf(model, creation);
  return parent?.type === 'assignment_expression' ? withoutAnnotation(typeOfEntry(model, asEntry(parent))) : UNKNOWN;
});

/** The declared type of the member or indexer that an entry of an object initializer names. */
export function typeOfEntry(model: SemanticModel, entry: Entry): Type {
  const braces = entry.node.parent;
  if (!braces || entry.kind === 'element') return UNKNOWN;
  const owner = typeInitializedBy(model, braces);
  if (entry.kind === 'member') {
    const member = lookupMember(model, owner, entry.name, entry.node);
    return member ? typeOfMember(model, member) : UNKNOWN;
  }
  if (owner.kind === 'array') return owner.element;
  const { members, isComplete } = overloadsOf(model, owner, INDEXER, entry.node);
  return isComplete ? commonType(members.map((member) => typeOfMember(model, member))) : UNKNOWN;
}
