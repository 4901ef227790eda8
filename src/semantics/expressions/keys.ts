import { asMemberAccess, unwrap } from '../../syntax/expressions.js';
import { usesOfName } from '../../syntax/name-uses.js';
import { CLOSURES, STATEMENTS } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import { compactCodeOf } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeAliased, mayBeWritten } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import {
  isEnum,
  isPrimitive,
  keywordOf,
  libraryName,
  nullableValueOf,
  UNKNOWN,
  type NamedType,
  type Type,
  type TypeSymbol,
} from '../core/types.js';
import { FIXED_STATICS, isFixedStatic } from '../library/fixed-values.js';
import { keywordType, libraryType } from '../library/library-types.js';
import { hasPlainEquality } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { setterOf } from '../symbols/accessors.js';
import { classChainOf, isOrInherits } from '../symbols/hierarchy.js';
import type { Local } from '../symbols/locals.js';
import { enclosingTypes, isPlainStorage, isStatic, ownMembers, type Member } from '../symbols/members.js';
import { isPartial } from '../symbols/type-symbols.js';
import { isUnbound, resolveType } from '../symbols/type-syntax.js';
import { bind, receiverTypeOf } from './bindings.js';
import { convertConstant, type Constant } from './constant-arithmetic.js';
import { constantOf } from './constants.js';
import { typeOf } from './expression-types.js';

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

const MAX_FLAT_TUPLE = 7;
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
  const identity = value === null ? 'null' : identityOf(type);
  return identity === undefined ? undefined : { id: `${identity} ${value}`, isDistinct: true };
}

function upperCase(letter: string): string {
  return letter.toUpperCase();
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
  const wanted = nullableValueOf(keyType) ?? keyType;
  const name = equalsItself(model, wanted) && fixedNameOf(model, node, wanted);
  return name ? { id: name, isDistinct: false } : undefined;
}

const COMPARING_METHODS = ['Equals', 'GetHashCode', 'CompareTo'];

/** Whether a value of the type is always equal to itself. The repository's own comparisons are not trusted. */
function equalsItself(model: SemanticModel, type: Type): boolean {
  if (isPrimitive(type) || hasPlainEquality(type) || FIXED_STATICS.has(libraryName(type))) return true;
  if (type.kind !== 'named' || !type.symbol.hasSource || type.symbol.kind === 'interface') return false;
  const { known, isComplete } = classChainOf(model, type);
  const comparesAsBuiltIn = (owner: NamedType): boolean =>
    owner.symbol.hasSource &&
    !isPartial(owner.symbol) &&
    COMPARING_METHODS.every((name) => ownMembers(model, owner, name).length === 0);
  return isComplete && known.every(comparesAsBuiltIn);
}

function fixedNameOf(model: SemanticModel, node: SyntaxNode, keyType: Type): string | undefined {
  if (node.type === 'typeof_expression') {
    const type = resolveType(model, node.field('type'));
    const isOpen = type.kind === 'named' && [...node.walk()].some(isUnbound);
    return `typeof ${isOpen ? `open ${numberOf(type.symbol)}` : (identityOf(type) ?? compactCodeOf(node))}`;
  }
  const binding = bind(model, node);
  // A conversion operator may make another key each time.
  const staysItself = (): boolean => {
    const type = typeOf(model, node);
    const value = nullableValueOf(type) ?? type;
    const isKept =
      keywordOf(keyType) === 'object' ||
      isOrInherits(model, value, keyType) ||
      (isPrimitive(value) && isPrimitive(keyType));
    return isKept && equalsItself(model, value);
  };
  if (binding.kind === 'local')
    return keepsItsValue(model, binding.local, node) && staysItself() ? `local ${binding.local.name}` : undefined;
  if (binding.kind === 'primary-parameter') {
    const { name } = binding.parameter;
    const isWritten = enclosingTypes(model, node)[0]?.symbol.parts.some((part) =>
      usesOfName(part, name).some(mayBeWritten),
    );
    return !isWritten && staysItself() ? `local ${name}` : undefined;
  }
  const member = binding.kind === 'member' ? binding.member : undefined;
  if (member && libraryName(member.owner) === WellKnown.String && member.name === 'Empty') return '""';
  if (member?.owner.symbol.hasSource) {
    const isReadOnly = member.kind === 'field' ? isReadOnlyField(member) : isPlainStorage(member) && !setterOf(member);
    const isFixed = member.kind === 'enum-value' || (isStatic(member) && isReadOnly && staysItself());
    const owner = isFixed && identityOf(member.owner);
    return owner ? `${owner}.${member.name}` : undefined;
  }
  // An enum's member is fixed even where the table has no value for it.
  const access = asMemberAccess(node);
  if (!access || bind(model, access.receiver).kind !== 'type') return undefined;
  const owner = receiverTypeOf(model, access.receiver);
  const isConverted = keyType.kind === 'named' && keyType.symbol.hasSource && !isEnum(keyType);
  const isFixed =
    isEnum(owner) || (!!member && isReadOnlyField(member)) || isFixedStatic(libraryName(owner), access.name);
  const identity = isFixed && !isConverted && identityOf(owner);
  return identity ? `${identity}.${access.name}` : undefined;
}

function isReadOnlyField({ kind, declaration }: Member): boolean {
  return kind === 'field' && declaration.hasModifier('readonly', 'const');
}

const numbers = new WeakMap<TypeSymbol, number>();
let lastNumber = 0;

/** A full name would not do: `Task` and `Task<T>` share one, and so may the types of two projects. */
function numberOf(symbol: TypeSymbol): number | undefined {
  if (!numbers.has(symbol)) numbers.set(symbol, ++lastNumber);
  return numbers.get(symbol);
}

/** A text that only this type has, as it is at run time. Undefined where a part of it is not known. */
function identityOf(type: Type): string | undefined {
  switch (type.kind) {
    case 'dynamic':
      return identityOf(keywordType('object'));
    case 'tuple':
      return identityOf(type.args.length <= MAX_FLAT_TUPLE ? libraryType(WellKnown.ValueTuple, ...type.args) : UNKNOWN);
    case 'array': {
      const element = identityOf(type.element);
      return element && `${element}[${type.rank}]`;
    }
    case 'named': {
      const parts = [...(type.container ? [type.container] : []), ...type.args].map(identityOf);
      return parts.includes(undefined) ? undefined : `${numberOf(type.symbol)}<${parts.join()}>`;
    }
    default:
      return undefined;
  }
}

/** Whether nothing can assign the variable while the statement or initial value that holds this use runs. */
function keepsItsValue(model: SemanticModel, local: Local, use: SyntaxNode): boolean {
  const { scope, name, nameNode } = local;
  if (local.kind === 'function' || local.isByReference || use.file.hidesCodeIn(scope)) return false;
  const statement = use.closest(STATEMENTS) ?? scope;
  // A method of the repository's own struct may change it.
  const type = typeOf(model, use);
  const isStruct = type.kind === 'named' && type.symbol.hasSource && type.symbol.kind === 'struct';
  const mayChange = (other: SyntaxNode): boolean =>
    mayBeAliased(other) ||
    (isStruct && contains(statement, other) && other.parent?.role === 'function') ||
    (mayBeWritten(other.parent?.type === 'member_access_expression' ? other.parent : other) &&
      (contains(statement, other) || other.closest(CLOSURES) !== nameNode.closest(CLOSURES)));
  return !usesOfName(scope, name).some(mayChange);
}
