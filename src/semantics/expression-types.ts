import { asCreation, isBraces, type Creation } from '../syntax/creations.js';
import { asMemberAccess, asMethodCall, initialValueOf, isNameof, operatorOf, unwrap } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { bind } from './bindings.js';
import { callAt, returnTypeOf } from './calls.js';
import { extensionsFor } from './extensions.js';
import { baseClassOf, elementTypeOf } from './hierarchy.js';
import { lambdaParameterTypeOf } from './lambdas.js';
import { libraryType } from './library.js';
import { literalKeywordOf } from './literals.js';
import type { Local } from './locals.js';
import { enclosingTypes, INDEXER, overloadsOf, typeOfMember } from './members.js';
import { memoized, type SemanticModel } from './model.js';
import { typeOfLinqCall } from './sequences.js';
import { targetOf } from './target-types.js';
import { keywordType, resolveType } from './type-syntax.js';
import {
  commonType,
  isEnum,
  isKnownReferenceType,
  keywordOf,
  libraryName,
  nullableValueOf,
  UNKNOWN,
  withoutAnnotation,
  type Type,
} from './types.js';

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
      return libraryType('System.Type');
    case 'is_pattern_expression':
    case 'is_expression':
      return keywordType('bool');
    case 'default_expression':
      return resolveType(model, node.field('type'));
    case 'cast_expression':
      return mayBeMisreadCast(node) ? UNKNOWN : resolveType(model, node.field('type'));
    case 'as_expression':
      return resolveType(model, node.field('right'));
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
    case 'binary_expression':
      return typeOfOperation(model, node);
    default:
      return UNKNOWN;
  }
});

/** The parser reads `(a) - b` and `(a)[k]` as casts. */
function mayBeMisreadCast(cast: SyntaxNode): boolean {
  return cast.field('type')?.type !== 'predefined_type' && /^[-+*&^[]/.test(cast.field('value')?.text ?? '');
}

export function resultOfTask(task: Type): Type {
  const isTask = /^System\.Threading\.Tasks\.(Value)?Task$/.test(libraryName(task));
  return (isTask && task.kind === 'named' && task.args[0]) || UNKNOWN;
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
  if (declaration.type !== 'foreach_statement' || declaration.token('await')) return UNKNOWN;
  // A type of the repository may have a GetEnumerator of its own that yields something else.
  const sequence = typeOf(model, declaration.field('right'));
  return sequence.kind === 'array' || libraryName(sequence) ? elementTypeOf(model, sequence) : UNKNOWN;
}

function typeOfCall(model: SemanticModel, node: SyntaxNode): Type {
  if (isNameof(node)) return keywordType('string');
  const { candidates, isComplete, arguments: args } = callAt(model, node);
  if (!isComplete || candidates.length === 0) return typeOfLinqCall(model, node) ?? UNKNOWN;
  // One dynamic argument makes the whole call dynamic.
  if (args.some(({ value }) => mayBeDynamic(model, value))) return UNKNOWN;
  // An extension method takes over where the arguments do not fit the instance methods.
  const call = args.length > 0 && asMethodCall(node);
  if (call && extensionsFor(model, typeOf(model, call.receiver), call.name, node).length > 0) return UNKNOWN;
  return commonType(candidates.map(returnTypeOf));
}

const NEVER_DYNAMIC =
  /_literal$|^(lambda|anonymous_method|anonymous_object_creation|declaration|tuple|range|sizeof)_expression$/;

/** A dynamic argument or operand moves overload resolution to run time. */
export function mayBeDynamic(model: SemanticModel, expression: SyntaxNode): boolean {
  const node = unwrap(expression);
  if (asCreation(node) || NEVER_DYNAMIC.test(node.type) || node.text === 'default') return false;
  const { kind } = typeOf(model, node);
  if (kind !== 'unknown' || depth >= MAX_DEPTH) return kind === 'dynamic' || kind === 'unknown';
  depth++;
  try {
    return hasDynamicPart(model, node);
  } finally {
    depth--;
  }
}

/** For an expression whose type is unknown: an operation or a generic call is static when all that goes into it is. */
function hasDynamicPart(model: SemanticModel, node: SyntaxNode): boolean {
  if (/^(binary|prefix_unary|postfix_unary|conditional)_expression$/.test(node.type)) {
    return node.children.some((operand) => mayBeDynamic(model, operand));
  }
  if (node.type !== 'invocation_expression') return true;
  const { candidates, isComplete, arguments: args } = callAt(model, node);
  const returnsDynamic = candidates.some((callee) => returnTypeOf(callee).kind === 'dynamic');
  return (
    !isComplete || candidates.length === 0 || returnsDynamic || args.some(({ value }) => mayBeDynamic(model, value))
  );
}

function typeOfElement(model: SemanticModel, node: SyntaxNode): Type {
  const receiver = typeOf(model, node.field('expression'));
  const keys = node.field('subscript')?.children.map((argument) => typeOf(model, argument.children.at(-1))) ?? [];
  // A range takes a slice instead of an element.
  if (!keys.every((key) => key.kind === 'named' && libraryName(key) !== 'System.Range')) return UNKNOWN;
  if (receiver.kind === 'array') return receiver.element;
  const { members, isComplete } = overloadsOf(model, receiver, INDEXER, node);
  return isComplete ? commonType(members.map((member) => typeOfMember(model, member))) : UNKNOWN;
}

const UNPROMOTED = new Set(['int', 'long', 'float', 'double', 'decimal']);

function typeOfOperation(model: SemanticModel, node: SyntaxNode): Type {
  const operator = operatorOf(node);
  const keywords = node.children.map((operand) => keywordOf(typeOf(model, operand)));
  const [first] = keywords;
  if (!first || keywords.includes(undefined)) return UNKNOWN;
  if (/^([<>]=?|[=!]=|&&|\|\||!)$/.test(operator)) return keywordType('bool');
  if (operator === '+' && keywords.includes('string')) return keywordType('string');
  const isArithmetic =
    /^[-+*/%]$/.test(operator) && UNPROMOTED.has(first) && keywords.every((keyword) => keyword === first);
  return isArithmetic ? keywordType(first) : UNKNOWN;
}

/** The type of what a creation makes. For `[…]`, the target type, which may be an interface. */
export function createdTypeOf(model: SemanticModel, creation: Creation): Type {
  if (creation.typeNode) return resolveType(model, creation.typeNode);
  if (creation.kind === 'implicit-array') {
    const rank = creation.node.tokens.filter(({ type }) => type === ',').length + 1;
    return { kind: 'array', element: bestCommonTypeOf(model, arrayElementsOf(creation.initializer)), rank };
  }
  const target = withoutAnnotation(targetOf(model, creation.node)?.type ?? UNKNOWN);
  return nullableValueOf(target) ?? target;
}

/** The values in an array's braces, through every dimension. */
export function arrayElementsOf(braces: SyntaxNode | undefined): SyntaxNode[] {
  return braces?.children.flatMap((child) => (isBraces(child) ? arrayElementsOf(child) : [child])) ?? [];
}

/** What `new[]` infers, where the elements all have one type or are `null`. */
export function bestCommonTypeOf(model: SemanticModel, elements: readonly SyntaxNode[]): Type {
  const types = elements.map((element) => typeOf(model, element));
  const common = commonType(types.filter(({ kind }) => kind !== 'null'));
  if (!types.some(({ kind }) => kind === 'null')) return common;
  return isKnownReferenceType(common) ? { ...common, isAnnotated: true } : UNKNOWN;
}
