import { asCreation, entriesOf, outerRankOf, type Creation } from '../syntax/creations.js';
import { asMemberAccess, isNameof, operatorOf, unwrap } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { bind } from './bindings.js';
import { arrayElementsOf, createdTypeOf, enumOf, typeOf } from './expression-types.js';
import { isOrInherits } from './hierarchy.js';
import { integerValueOf } from './literals.js';
import { enclosingTypes, isOverridable, isPlainStorage, isStatic, type Member } from './members.js';
import type { SemanticModel } from './model.js';
import { isEnum, isKnownReferenceType, keywordOf, libraryName, nullableValueOf, type Type } from './types.js';

const MAX_DEPTH = 50;
const PLAIN_COLLECTION = /^System\.Collections\.Generic\.(List|HashSet|Dictionary|Queue|Stack)$/;
const OPERATOR_THAT_CANNOT_THROW = /^(!|~|&&|\|\||[&|^]|[=!<>]=|[<>])$/;

/** A number, `bool`, `char`, `string` or enum: comparing, hashing and converting it runs none of the repository's code. */
export function isPrimitive(type: Type): boolean {
  const keyword = keywordOf(type);
  return keyword === undefined ? isEnum(type) : keyword !== 'object';
}

/** Whether evaluating the expression and converting it to `target` runs none of the repository's code and cannot throw. */
export function isInert(model: SemanticModel, expression: SyntaxNode, target: Type, depth = 0): boolean {
  const node = unwrap(expression);
  return depth < MAX_DEPTH && evaluatesInertly(model, node, depth + 1) && convertsInertly(model, node, target);
}

function convertsInertly(model: SemanticModel, node: SyntaxNode, target: Type): boolean {
  if (node.text === 'default' || node.type === 'lambda_expression')
    return node.text === 'default' || (target.kind === 'named' && target.symbol.kind === 'delegate');
  if (node.type === 'null_literal') return isKnownReferenceType(target) || !!nullableValueOf(target);
  const creation = asCreation(node);
  const source = creation ? createdTypeOf(model, creation) : typeOf(model, node);
  const wanted = nullableValueOf(target) ?? target;
  if (isOrInherits(model, source, target) || isOrInherits(model, source, wanted)) return true;
  return keywordOf(wanted) === 'object' || (isPrimitive(source) && isPrimitive(wanted));
}

function evaluatesInertly(model: SemanticModel, node: SyntaxNode, depth: number): boolean {
  if (node.type.endsWith('_literal') || isNameof(node)) return true;
  const creation = asCreation(node);
  if (creation) return createsInertly(model, creation, depth);
  switch (node.type) {
    case 'this':
    case 'default_expression':
    case 'typeof_expression':
    case 'lambda_expression':
      return true;
    case 'identifier':
    case 'member_access_expression':
      return readsInertly(model, node);
    case 'prefix_unary_expression':
    case 'binary_expression': {
      const isNegativeNumber =
        node.type === 'prefix_unary_expression' &&
        operatorOf(node) === '-' &&
        !!node.children[0]?.type.endsWith('_literal');
      const isPrimitiveOperand = (operand: SyntaxNode): boolean =>
        isPrimitive(typeOf(model, operand)) && isInert(model, operand, typeOf(model, operand), depth);
      return (
        isNegativeNumber ||
        (OPERATOR_THAT_CANNOT_THROW.test(operatorOf(node)) && node.children.every(isPrimitiveOperand))
      );
    }
    default:
      return false;
  }
}

function readsInertly(model: SemanticModel, node: SyntaxNode): boolean {
  const binding = bind(model, node);
  // A `ref` variable may be another name for any field.
  if (binding.kind === 'local') return binding.local.kind !== 'function' && !binding.local.isByReference;
  if (binding.kind === 'primary-parameter' || binding.kind === 'value') return true;
  if (binding.kind !== 'member') return !!enumOf(model, node);

  const { member } = binding;
  if (isConstant(member)) return true;
  if (!isPlainStorage(member) || isOverridable(member)) return false;
  // Reading another type's static field may run its static constructor.
  if (isStatic(member))
    return member.owner.symbol.origin === 'library' || member.owner.symbol === enclosingTypes(model, node)[0]?.symbol;
  return (asMemberAccess(node)?.receiver.type ?? 'this') === 'this';
}

export function isConstant(member: Member): boolean {
  return member.kind === 'enum-value' || member.declaration.hasModifier('const');
}

function createsInertly(model: SemanticModel, creation: Creation, depth: number): boolean {
  const type = createdTypeOf(model, creation);
  if (creation.kind === 'brackets')
    return creation.node.children.length === 0 && (type.kind === 'array' || PLAIN_COLLECTION.test(libraryName(type)));
  if (type.kind === 'array') {
    const sizes = (creation.typeNode && outerRankOf(creation.typeNode)?.children) ?? [];
    const elements = arrayElementsOf(creation.initializer);
    return (
      sizes.every((size) => integerValueOf(size) !== undefined) &&
      elements.every((element) => isInert(model, element, type.element, depth))
    );
  }
  if (type.kind !== 'named' || !PLAIN_COLLECTION.test(libraryName(type)) || creation.arguments.length > 0) return false;
  const [element] = libraryName(type).endsWith('.List') ? type.args : [];
  return entriesOf(creation.initializer).every(
    ({ kind, node }) => kind === 'element' && !!element && isInert(model, node, element, depth),
  );
}
