import type { SyntaxNode } from './tree.js';

const INTEGER_RANGES = [
  ['int', 2n ** 31n],
  ['uint', 2n ** 32n],
  ['long', 2n ** 63n],
  ['ulong', 2n ** 64n],
] as const;

const REAL_SUFFIXES: Readonly<Record<string, string | undefined>> = { f: 'float', m: 'decimal' };

/** The value of an integer literal. C# has no octal: `010` is ten. */
export function integerValueOf(literal: SyntaxNode | undefined): bigint | undefined {
  const digits = literal?.type === 'integer_literal' ? literal.text.replace(/_|[ul]+$/gi, '') : '';
  return /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits) ? BigInt(digits) : undefined;
}

/** The keyword of a literal's type; undefined for `null`, a UTF-8 string, or anything that is no literal. */
export function literalKeywordOf(node: SyntaxNode): string | undefined {
  switch (node.type) {
    case 'boolean_literal':
      return 'bool';
    case 'character_literal':
      return 'char';
    case 'string_literal':
    case 'verbatim_string_literal':
    case 'raw_string_literal':
      return node.text.endsWith('"') ? 'string' : undefined;
    case 'real_literal':
      return REAL_SUFFIXES[node.text.slice(-1).toLowerCase()] ?? 'double';
    case 'integer_literal': {
      const value = integerValueOf(node);
      const suffix = /[ul]*$/i.exec(node.text)?.[0].toLowerCase() ?? '';
      const allows = (keyword: string): boolean =>
        (!suffix.includes('u') || keyword.startsWith('u')) && (!suffix.includes('l') || keyword.endsWith('long'));
      return INTEGER_RANGES.find(([keyword, limit]) => value !== undefined && value < limit && allows(keyword))?.[0];
    }
    default:
      return undefined;
  }
}
