import { isEnum, keywordOf, nullableValueOf, type Type } from '../core/types.js';
import { keywordType } from '../library/library-types.js';

/** A value that the compiler knows. Integers, characters and enum values are `bigint`s; real numbers are `number`s. */
export interface Constant {
  readonly type: Type;
  readonly value: bigint | number | string | boolean | null;
}

const INTEGER_BITS = new Map(
  Object.entries({ sbyte: -8, byte: 8, short: -16, ushort: 16, char: 16, int: -32, uint: 32, long: -64, ulong: 64 }),
);
const REALS = new Set(['float', 'double', 'decimal']);
/** A double tells decimals of this many digits apart. */
const EXACT_DECIMAL_LIMIT = 10n ** 15n;

export function isNumeric(type: Type): boolean {
  const keyword = keywordOf(type) ?? '';
  return INTEGER_BITS.has(keyword) || REALS.has(keyword);
}

export function booleanConstant(value: boolean): Constant {
  return { type: keywordType('bool'), value };
}

/** The value as an integer of this type holds it. A negative width means signed. */
function wrapped(value: bigint, type: Type): bigint {
  const bits = INTEGER_BITS.get(keywordOf(type) ?? '');
  if (bits === undefined) return value;
  return bits < 0 ? BigInt.asIntN(-bits, value) : BigInt.asUintN(bits, value);
}

/** The constant as a value of another built-in or enum type. Undefined where that is not certain. */
export function convertConstant(constant: Constant, target: Type): Constant | undefined {
  const type = nullableValueOf(target) ?? target;
  const keyword = keywordOf(type) ?? '';
  const { value } = constant;
  if (value === null || keyword === 'object') return constant;
  if (typeof value === 'string' || typeof value === 'boolean')
    return keyword === keywordOf(constant.type) ? constant : undefined;
  if (INTEGER_BITS.has(keyword) || isEnum(type))
    return typeof value === 'bigint' ? { type, value: wrapped(value, type) } : undefined;
  if (!REALS.has(keyword)) return undefined;
  if (keyword !== 'decimal') return { type, value: keyword === 'float' ? Math.fround(Number(value)) : Number(value) };
  const isExact =
    typeof value === 'bigint'
      ? -EXACT_DECIMAL_LIMIT < value && value < EXACT_DECIMAL_LIMIT
      : keywordOf(constant.type) === 'decimal';
  return isExact ? { type, value: Number(value) } : undefined;
}

/** The type in which an operator on these integers works. */
function promoted(types: readonly Type[]): Type {
  const keywords = types.map(keywordOf);
  const widest = ['ulong', 'long', 'uint'].find((keyword) => keywords.includes(keyword));
  return types.find(isEnum) ?? keywordType(widest ?? 'int');
}

function integerResult(type: Type, value: bigint | undefined): Constant | undefined {
  return value !== undefined && wrapped(value, type) === value ? { type, value } : undefined;
}

export function applyUnary(operator: string, { type, value }: Constant): Constant | undefined {
  if (typeof value === 'boolean') return operator === '!' ? booleanConstant(!value) : undefined;
  if (typeof value === 'number') return operator === '-' && value !== 0 ? { type, value: -value } : undefined;
  if (typeof value !== 'bigint' || isEnum(type)) return undefined;
  const result = promoted([type]);
  if (operator === '~') return { type: result, value: wrapped(~value, result) };
  return integerResult(result, operator === '-' ? -value : operator === '+' ? value : undefined);
}

const INTEGER_OPERATORS = new Map<string, (a: bigint, b: bigint) => bigint | undefined>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => (b === 0n ? undefined : a / b)],
  ['%', (a, b) => (b === 0n ? undefined : a % b)],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
]);

const ORDERINGS = new Map<string, (a: bigint | number, b: bigint | number) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
  ['==', (a, b) => a <= b && a >= b],
  ['!=', (a, b) => a < b || a > b],
]);

export function applyBinary(operator: string, left: Constant, right: Constant): Constant | undefined {
  const [a, b] = [left.value, right.value];
  if (typeof a === 'string' && typeof b === 'string' && operator === '+') return { type: left.type, value: a + b };
  if (!isNumber(a) || !isNumber(b)) {
    const isEquality = (operator === '==' || operator === '!=') && typeof a === typeof b;
    return isEquality ? booleanConstant((a === b) === (operator === '==')) : undefined;
  }
  const compare = ORDERINGS.get(operator);
  if (compare) return booleanConstant(compare(a, b));
  if (typeof a !== 'bigint' || typeof b !== 'bigint') return undefined;
  if (operator === '<<' || operator === '>>') {
    const type = promoted([left.type]);
    const count = b & (keywordOf(type)?.endsWith('long') ? 63n : 31n);
    return { type, value: wrapped(operator === '<<' ? a << count : a >> count, type) };
  }
  const isEnumDifference = operator === '-' && isEnum(right.type);
  return isEnumDifference
    ? undefined
    : integerResult(promoted([left.type, right.type]), INTEGER_OPERATORS.get(operator)?.(a, b));
}

function isNumber(value: Constant['value']): value is bigint | number {
  return typeof value === 'bigint' || typeof value === 'number';
}
