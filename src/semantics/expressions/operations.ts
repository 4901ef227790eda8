import { operatorOf } from '../../syntax/expressions.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { SemanticModel } from '../core/model.js';
import { keywordOf, UNKNOWN, type Type } from '../core/types.js';
import { keywordType } from '../library/library-types.js';
import { typeOf } from './expression-types.js';

export const LOGICAL_OPERATORS: ReadonlySet<string> = new Set(['<', '<=', '>', '>=', '==', '!=', '&&', '||', '!']);
const UNARY_ARITHMETIC = new Set(['+', '-', '++', '--', '~']);
const BINARY_ARITHMETIC = new Set(['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>']);

/** In each chain, every type converts to the later ones. Arithmetic on other types has rules of its own. */
const WIDENINGS = [
  ['int', 'long', 'float', 'double'],
  ['int', 'long', 'decimal'],
];

/** The one of these number types that all the others convert to. */
export function widestNumberOf(types: readonly Type[]): Type {
  const keywords = new Set(types.map((type) => keywordOf(type) ?? ''));
  const chain = WIDENINGS.find((candidate) => [...keywords].every((keyword) => candidate.includes(keyword)));
  const widest = chain?.findLast((keyword) => keywords.has(keyword));
  return widest ? keywordType(widest) : UNKNOWN;
}

/** The result of a unary or binary operator on built-in types. Any other type may declare its own operators. */
export function typeOfOperation(model: SemanticModel, node: SyntaxNode): Type {
  const operator = operatorOf(node);
  const types = node.children.map((operand) => typeOf(model, operand));
  const keywords = types.map(keywordOf);
  if (keywords.includes(undefined)) return UNKNOWN;
  if (LOGICAL_OPERATORS.has(operator)) return keywordType('bool');
  if (operator === '+' && keywords.includes('string')) return keywordType('string');
  if (operator === '??') return keywords.every((keyword) => keyword === 'string') ? (types[1] ?? UNKNOWN) : UNKNOWN;
  return (types.length === 1 ? UNARY_ARITHMETIC : BINARY_ARITHMETIC).has(operator) ? widestNumberOf(types) : UNKNOWN;
}
