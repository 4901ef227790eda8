import { arrayElementsOf, asCreation, type Creation } from '../../syntax/creations.js';
import { initialValueOf } from '../../syntax/declarations.js';
import {
  argumentsOf,
  asMemberAccess,
  isNameof,
  mayBeMisreadCast,
  unwrap,
  type Argument,
} from '../../syntax/expressions.js';
import { literalKeywordOf } from '../../syntax/literals.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import {
  commonType,
  isEnum,
  isKnownReferenceType,
  isSameType,
  libraryName,
  nullableValueOf,
  UNKNOWN,
  withoutAnnotation,
  type Type,
} from '../core/types.js';
import { keywordType, libraryType } from '../library/library-types.js';
import { isTask } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { baseClassOf, isOrInherits } from '../symbols/hierarchy.js';
import type { Local } from '../symbols/locals.js';
import { enclosingTypes, INDEXER, overloadsOf, typeOfMember } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { bind } from './bindings.js';
import { callAt, mayCallExtension, resultOf } from './calls.js';
import { mayBeDynamic } from './dynamic.js';
import { typeOfFrameworkCall } from './framework-calls.js';
import { targetOfNew } from './indirect-targets.js';
import { lambdaParameterTypeOf } from './lambdas.js';
import { itemTypeOf, typeOfLinqCall } from './linq.js';
import { typeOfOperation, widestNumberOf } from './operations.js';
import { targetOf } from './target-types.js';

const NAMES = nodeTypes('identifier', 'member_access_expression', 'conditional_access_expression');

/** Deeper chains of operators, calls or `var` are left unknown, so that no input overflows the stack. */
const MAX_DEPTH = 200;
let depth = 0;

/** The static type of an expression on its own. `new()`, `[…]`, `default` and lambdas have none. */
export function typeOf(model: SemanticModel, expression: SyntaxNode | undefined): Type {
  if (!expression || depth >= MAX_DEPTH) return UNKNOWN;
  depth++;
  try {
    return typeOfUnwrapped(model, unwrap(expression));
  } finally {
    depth--;
  }
}

const typeOfUnwrapped = memoized(UNKNOWN, (model, node: SyntaxNode): Type => {
  const keyword = literalKeywordOf(node);
  if (keyword) return keywordType(keyword);
  const creation = asCreation(node);
  if (creation)
    return creation.typeNode || creation.kind === 'implicit-array' ? createdTypeOf(model, creation) : UNKNOWN;
  if (node.file.variesIn(node)) return UNKNOWN;

  switch (node.type) {
    case 'null_literal':
      return { kind: 'null' };
    case 'interpolated_string_expression':
      return keywordType('string');
    case 'typeof_expression':
      return libraryType(WellKnown.Type);
    case 'is_pattern_expression':
    case 'is_expression':
      return keywordType('bool');
    case 'default_expression':
      return resolveType(model, node.field('type'));
    case 'cast_expression':
      return mayBeMisreadCast(node) ? UNKNOWN : resolveType(model, node.field('type'));
    case 'as_expression':
      return resolveType(model, node.field('right'));
    case 'tuple_expression':
      return typeOfTuple(model, node);
    case 'this':
      return enclosingTypes(model, node)[0] ?? UNKNOWN;
    case 'base': {
      const [self] = enclosingTypes(model, node);
      return (self && baseClassOf(model, self)) ?? UNKNOWN;
    }
    case 'identifier':
    case 'member_access_expression':
      return typeOfName(model, node);
    case 'invocation_expression':
      return typeOfCall(model, node);
    case 'element_access_expression':
      return typeOfElement(model, node);
    case 'await_expression':
      return resultOfTask(typeOf(model, node.children[0]));
    case 'conditional_expression':
      return commonType(node.children.slice(1).map((branch) => typeOf(model, branch)));
    case 'prefix_unary_expression':
    case 'postfix_unary_expression':
    case 'binary_expression':
      return typeOfOperation(model, node);
    default:
      return UNKNOWN;
  }
});

/** An element that is a name lends the tuple that name in some versions of the language, so it is left unknown. */
function typeOfTuple(model: SemanticModel, tuple: SyntaxNode): Type {
  const elements = argumentsOf(tuple);
  const mayLendName = ({ name, value }: Argument): boolean => name === undefined && NAMES.has(unwrap(value).type);
  const args = elements.map(({ value }) => typeOf(model, value));
  if (elements.some(mayLendName) || args.some(({ kind }) => kind === 'null' || kind === 'unknown')) return UNKNOWN;
  return { kind: 'tuple', args, names: elements.map(({ name }) => name ?? '') };
}

export function resultOfTask(task: Type): Type {
  return (isTask(task) && task.kind === 'named' && task.args[0]) || UNKNOWN;
}

function typeOfName(model: SemanticModel, node: SyntaxNode): Type {
  const binding = bind(model, node);
  switch (binding.kind) {
    case 'local':
      return typeOfLocal(model, binding.local);
    case 'member':
      return binding.member.kind === 'method' ? UNKNOWN : typeOfMember(model, binding.member);
    case 'primary-parameter':
      return resolveType(model, binding.parameter.typeNode);
    case 'value':
    case 'field':
      return resolveType(model, binding.property.field('type'));
    default:
      return enumOf(model, node) ?? UNKNOWN;
  }
}

/** For `E.Value`, the enum `E`. It also serves framework enums, whose values are not listed. */
export function enumOf(model: SemanticModel, node: SyntaxNode): Type | undefined {
  const receiver = asMemberAccess(node)?.receiver;
  const binding = receiver && bind(model, receiver);
  return binding?.kind === 'type' && isEnum(binding.type) ? binding.type : undefined;
}

export function typeOfLocal(model: SemanticModel, local: Local): Type {
  const { kind, declaration, typeNode } = local;
  if (kind === 'function') return UNKNOWN;
  if (typeNode && typeNode.type !== 'implicit_type') return resolveType(model, typeNode);
  if (kind === 'parameter') return lambdaParameterTypeOf(model, local);
  if (declaration.type === 'variable_declarator') return typeOf(model, initialValueOf(declaration));
  if (declaration.type === 'from_clause') return itemTypeOf(model, typeOf(model, declaration.children.at(-1)));
  if (declaration.type !== 'foreach_statement' || declaration.token('await')) return UNKNOWN;
  return itemTypeOf(model, typeOf(model, declaration.field('right')));
}

function typeOfCall(model: SemanticModel, node: SyntaxNode): Type {
  if (isNameof(node)) return keywordType('string');
  const call = callAt(model, node);
  // One dynamic argument makes the whole call dynamic.
  if (call.arguments.some(({ value }) => mayBeDynamic(model, value))) return UNKNOWN;
  if (!call.isComplete || call.candidates.length === 0) {
    return typeOfLinqCall(model, node) ?? typeOfFrameworkCall(model, node);
  }
  if (mayCallExtension(model, node)) return UNKNOWN;
  return commonType(call.candidates.map((callee) => resultOf(model, callee, call.arguments)));
}

function typeOfElement(model: SemanticModel, node: SyntaxNode): Type {
  const receiver = typeOf(model, node.field('expression'));
  const keys = node.field('subscript')?.children.map((argument) => typeOf(model, argument.children.at(-1))) ?? [];
  // A range takes a slice instead of an element.
  if (!keys.every((key) => key.kind === 'named' && libraryName(key) !== WellKnown.Range)) return UNKNOWN;
  if (receiver.kind === 'array') return receiver.element;
  const { members, isComplete } = overloadsOf(model, receiver, INDEXER, node);
  return isComplete ? commonType(members.map((member) => typeOfMember(model, member))) : UNKNOWN;
}

/** The type of what a creation makes. For `[…]`, the target type, which may be an interface. */
export function createdTypeOf(model: SemanticModel, creation: Creation): Type {
  if (creation.typeNode) return resolveType(model, creation.typeNode);
  if (creation.kind === 'implicit-array') {
    const rank = creation.node.tokens.filter(({ type }) => type === ',').length + 1;
    return { kind: 'array', element: bestCommonTypeOf(model, arrayElementsOf(creation.initializer)), rank };
  }
  const { kind, node } = creation;
  const target = withoutAnnotation(
    kind === 'target-typed' ? targetOfNew(model, node) : (targetOf(model, node)?.type ?? UNKNOWN),
  );
  return nullableValueOf(target) ?? target;
}

/** What `new[]` infers, where one element's type provably takes all the others. */
export function bestCommonTypeOf(model: SemanticModel, elements: readonly SyntaxNode[]): Type {
  const all = elements.map((element) => typeOf(model, element));
  const types = all.filter(({ kind }) => kind !== 'null');
  const base = types.reduce((best, type) => (isOrInherits(model, type, best) ? best : type), types[0] ?? UNKNOWN);
  const isTaken = (type: Type): boolean =>
    isSameType(type, base) || (!type.isAnnotated && !base.isAnnotated && isOrInherits(model, type, base));
  const common = types.every(isTaken) ? base : widestNumberOf(types);
  if (types.length === all.length) return common;
  return isKnownReferenceType(common) ? { ...common, isAnnotated: true } : UNKNOWN;
}
