import { arrayElementsOf, asCreation, entriesOf, outerRankOf, type Creation } from '../../syntax/creations.js';
import { asMemberAccess, isBraces, isDefaultLiteral, operatorOf, unwrap } from '../../syntax/expressions.js';
import { integerValueOf } from '../../syntax/literals.js';
import { LITERALS, nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import {
  isDelegate,
  isKnownReferenceType,
  isPrimitive,
  isSameType,
  keywordOf,
  libraryName,
  nullableValueOf,
  UNKNOWN,
  type NamedType,
  type Type,
} from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { constantOf } from '../expressions/constants.js';
import { createdTypeOf, enumOf, typeOf } from '../expressions/expression-types.js';
import { LOGICAL_OPERATORS } from '../expressions/operations.js';
import { hasPureConstructor } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { staysPlainStorage } from '../symbols/generated-code.js';
import { isOrInherits } from '../symbols/hierarchy.js';
import {
  enclosingTypes,
  initialValueOfMember,
  isConstant,
  isOverridable,
  isStatic,
  lookupMember,
  typeOfMember,
  type Member,
} from '../symbols/members.js';
import { hasPureInitialization, hasTrivialConstructor } from './plain-constructors.js';

const MAX_DEPTH = 50;
const ALWAYS_PURE = nodeTypes('default_expression', 'typeof_expression', 'lambda_expression');
const NEVER_OVERFLOW = new Set(['string', 'float', 'double']);
const BIT_OPERATORS = new Set(['~', '&', '|', '^']);

/**
 * Whether evaluating the expression is pure: it runs none of the repository's code, changes nothing and cannot throw.
 * With a `target`, converting the value to that type must be pure too.
 */
export function isPure(model: SemanticModel, expression: SyntaxNode, target?: Type, depth = 0): boolean {
  const node = unwrap(expression);
  return (
    depth < MAX_DEPTH && isPureEvaluation(model, node, depth + 1) && (!target || isPureConversion(model, node, target))
  );
}

/** Whether a field or property has no initial value, or a pure one. */
export function hasPureInitialValue(model: SemanticModel, member: Member): boolean {
  const value = initialValueOfMember(member);
  return !value || isPure(model, value, typeOfMember(model, member));
}

/**
 * Whether `Add(values)` or `[key] = value` on a collection that was just created is pure. A list takes anything and a set
 * any primitive. A dictionary's key must be a constant, and the caller must know that it is no repeat.
 */
export function isPureInsertion(
  model: SemanticModel,
  creation: Creation,
  kind: 'add' | 'index',
  values: readonly SyntaxNode[],
): boolean {
  const collection = createdTypeOf(model, creation);
  const types = collection.kind === 'named' ? collection.args : [];
  if (values.length !== types.length || !values.every((value, index) => isPure(model, value, types[index] ?? UNKNOWN)))
    return false;
  if (libraryName(collection) === WellKnown.List) return kind === 'add';
  const [keyType = UNKNOWN] = types;
  if (!isPrimitive(keyType) || creation.arguments.length > 0 || creation.initializer) return false;
  if (libraryName(collection) === WellKnown.HashSet) return true;
  const key = constantOf(model, values[0]);
  return libraryName(collection) === WellKnown.Dictionary && key?.value !== null && isSameType(key?.type, keyType);
}

/** Whether setting this member to the value is pure. */
export function isPureStore(model: SemanticModel, member: Member, value: SyntaxNode, depth = 0): boolean {
  return staysPlainStorage(model, member) && isPure(model, value, typeOfMember(model, member), depth);
}

function isPureConversion(model: SemanticModel, node: SyntaxNode, target: Type): boolean {
  if (isDefaultLiteral(node)) return true;
  if (node.type === 'lambda_expression') return isDelegate(target);
  if (node.type === 'null_literal') return isKnownReferenceType(target) || !!nullableValueOf(target);
  const creation = asCreation(node);
  const source = creation ? createdTypeOf(model, creation) : typeOf(model, node);
  const wanted = nullableValueOf(target) ?? target;
  if (isOrInherits(model, source, target) || isOrInherits(model, source, wanted)) return true;
  return keywordOf(wanted) === 'object' || (isPrimitive(source) && isPrimitive(wanted));
}

function isPureEvaluation(model: SemanticModel, node: SyntaxNode, depth: number): boolean {
  if (LITERALS.has(node.type) || ALWAYS_PURE.has(node.type) || constantOf(model, node)) return true;
  const creation = asCreation(node);
  if (creation) return isPureCreation(model, creation, depth);
  const isPurePrimitive = (operand: SyntaxNode): boolean => {
    const type = typeOf(model, operand);
    return isPrimitive(type) && isPure(model, operand, type, depth);
  };
  switch (node.type) {
    case 'this':
      // A struct is copied, with whatever its fields hold at that moment.
      return isKnownReferenceType(typeOf(model, node));
    case 'identifier':
    case 'member_access_expression':
      return isPureRead(model, node);
    case 'conditional_expression':
      return node.children.every(isPurePrimitive);
    case 'interpolated_string_expression':
      return node.childrenOfType('interpolation').every((hole) => {
        const [, value, , format] = hole.children;
        return !!value && !format && isPurePrimitive(value);
      });
    case 'prefix_unary_expression':
    case 'binary_expression':
      return cannotThrow(model, node) && node.children.every(isPurePrimitive);
    default:
      return false;
  }
}

/** Integer arithmetic may overflow, as a project can switch checks on. Floating point and joining strings cannot. */
function cannotThrow(model: SemanticModel, operation: SyntaxNode): boolean {
  const operator = operatorOf(operation);
  return (
    LOGICAL_OPERATORS.has(operator) ||
    BIT_OPERATORS.has(operator) ||
    NEVER_OVERFLOW.has(keywordOf(typeOf(model, operation)) ?? '')
  );
}

function isPureRead(model: SemanticModel, node: SyntaxNode): boolean {
  const binding = bind(model, node);
  // A `ref` variable may be another name for any field.
  if (binding.kind === 'local') return binding.local.kind !== 'function' && !binding.local.isByReference;
  if (binding.kind === 'primary-parameter' || binding.kind === 'value') return true;
  if (binding.kind !== 'member') return !!enumOf(model, node);

  const { member } = binding;
  if (isConstant(member)) return true;
  if (!staysPlainStorage(model, member) || isOverridable(member)) return false;
  if (!isStatic(member)) return (asMemberAccess(node)?.receiver.type ?? 'this') === 'this';
  // Reading another type's static field may run its static constructor.
  return member.owner.symbol.isFramework || member.owner.symbol === enclosingTypes(model, node)[0]?.symbol;
}

function isPureCreation(model: SemanticModel, creation: Creation, depth: number): boolean {
  const type = createdTypeOf(model, creation);
  const isPlainCollection = hasPureConstructor(type);
  if (creation.kind === 'brackets')
    return creation.node.children.length === 0 && (type.kind === 'array' || isPlainCollection);
  if (type.kind === 'array') {
    const sizes = (creation.typeNode && outerRankOf(creation.typeNode)?.children) ?? [];
    const elements = arrayElementsOf(creation.initializer);
    return (
      sizes.every((size) => integerValueOf(size) !== undefined) &&
      elements.every((element) => isPure(model, element, type.element, depth))
    );
  }
  if (type.kind !== 'named' || creation.arguments.length > 0) return false;
  const isConstructionPure =
    isPlainCollection || (hasPureInitialization(model, type) && hasTrivialConstructor(model, type));
  return isConstructionPure && hasPureEntries(model, type, creation.initializer, depth);
}

function hasPureEntries(model: SemanticModel, type: NamedType, braces: SyntaxNode | undefined, depth: number): boolean {
  const [element] = libraryName(type) === WellKnown.List ? type.args : [];
  return entriesOf(braces).every((entry) => {
    if (entry.kind === 'element') return !!element && isPure(model, entry.node, element, depth);
    const member =
      entry.kind === 'member' && !isBraces(entry.value) && lookupMember(model, type, entry.name, entry.node);
    return !!member && isPureStore(model, member, entry.value, depth);
  });
}
