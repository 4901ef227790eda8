import { asMemberAccess, unwrap } from '../../syntax/expressions.js';
import { compactCodeOf } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { isEnum, keywordOf, libraryName, nullableValueOf, UNKNOWN, type Type } from '../core/types.js';
import { hasPlainEquality } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { isStatic, typeOfMember } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { bind, receiverTypeOf } from './bindings.js';
import { convertConstant, isNumeric, type Constant } from './constant-arithmetic.js';
import { constantOf } from './constants.js';

/** How a dictionary or set compares its keys. */
export interface Comparer {
  /** The member of `StringComparer`; undefined for the key type's own equality. */
  readonly name: string | undefined;
  readonly ignoresCase: boolean;
}

export const DEFAULT_COMPARER: Comparer = { name: undefined, ignoresCase: false };

/** Keys with the same `id` are equal. */
export interface Key {
  readonly id: string;
  /**
   * Whether another `id` proves another key. It does not for a variable, which may hold any value, nor for a string with
   * characters that a culture's comparer may ignore.
   */
  readonly isDistinct: boolean;
}

const PLAIN_TEXT = /^[ -~]*$/;

/** A constant as a key of this type. Undefined where the type's own conversions or equality decide. */
export function keyFromConstant(constant: Constant, keyType: Type, comparer: Comparer): Key | undefined {
  const converted = convertConstant(constant, keyType);
  if (!converted) return undefined;
  const { type, value } = converted;
  if (typeof value === 'string') {
    const folded = comparer.ignoresCase ? value.replace(/[a-z\u00e0-\u00f6\u00f8-\u00fe]/g, upperCase) : value;
    return { id: JSON.stringify(folded), isDistinct: PLAIN_TEXT.test(value) };
  }
  return { id: value === null ? 'null' : `${nameOfType(type)} ${value}`, isDistinct: true };
}

function upperCase(letter: string): string {
  return letter.toUpperCase();
}

function nameOfType(type: Type): string {
  return type.kind === 'named' ? type.symbol.fullName : '';
}

/** The key that an expression always gives: a constant, a tuple of them, a `typeof`, or a name for a fixed value. */
export function collectionKeyOf(
  model: SemanticModel,
  expression: SyntaxNode,
  keyType: Type,
  comparer: Comparer,
): Key | undefined {
  const constant = constantOf(model, expression);
  if (constant) return keyFromConstant(constant, keyType, comparer);
  const node = unwrap(expression);
  if (node.type === 'tuple_expression' && keyType.kind === 'tuple') {
    const parts = node.children.map((part, index) =>
      collectionKeyOf(model, part.children.at(-1) ?? part, keyType.args[index] ?? UNKNOWN, DEFAULT_COMPARER),
    );
    if (!parts.every((part) => part !== undefined)) return undefined;
    return { id: `(${parts.map(({ id }) => id).join()})`, isDistinct: parts.every(({ isDistinct }) => isDistinct) };
  }
  const name = comparesPlainly(nullableValueOf(keyType) ?? keyType) && fixedNameOf(model, node);
  return name ? { id: name, isDistinct: false } : undefined;
}

function comparesPlainly(type: Type): boolean {
  return isNumeric(type) || isEnum(type) || hasPlainEquality(type);
}

function fixedNameOf(model: SemanticModel, node: SyntaxNode): string | undefined {
  if (node.type === 'typeof_expression') {
    const type = resolveType(model, node.field('type'));
    return `typeof ${type.kind === 'named' && type.args.length === 0 && !type.container ? nameOfType(type) : compactCodeOf(node)}`;
  }
  const binding = bind(model, node);
  if (binding.kind === 'member') {
    const { member } = binding;
    const isFixedField = member.kind === 'field' && isStatic(member) && member.declaration.hasModifier('readonly');
    if (libraryName(member.owner) === WellKnown.String && member.name === 'Empty') return '""';
    const isFixed = member.kind === 'enum-value' || (isFixedField && comparesPlainly(typeOfMember(model, member)));
    return isFixed && member.owner.args.length === 0 ? `${nameOfType(member.owner)}.${member.name}` : undefined;
  }
  // The stubs list neither the members of enums nor limits such as `int.MaxValue`.
  const access = asMemberAccess(node);
  if (!access || bind(model, access.receiver).kind !== 'type') return undefined;
  const owner = receiverTypeOf(model, access.receiver);
  const isConstant = isEnum(owner) || (keywordOf(owner) !== undefined && /^M(in|ax)Value$/.test(access.name));
  return isConstant ? `${nameOfType(owner)}.${access.name}` : undefined;
}
