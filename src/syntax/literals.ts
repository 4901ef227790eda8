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

/** The value of a literal other than `null`. Integers and characters are `bigint`s. Undefined where it is not certain. */
export function literalValueOf(node: SyntaxNode): bigint | number | string | boolean | undefined {
  const keyword = literalKeywordOf(node);
  if (!keyword) return undefined;
  const { text } = node;
  switch (node.type) {
    case 'boolean_literal':
      return text === 'true';
    case 'character_literal':
      return BigInt(unescaped(text.slice(1, -1)).codePointAt(0) ?? 0);
    case 'string_literal':
      return unescaped(text.slice(1, -1));
    // A string that spans lines holds whatever line endings the checkout has.
    case 'verbatim_string_literal':
      return text.includes('\n') ? undefined : text.slice(2, -1).replaceAll('""', '"');
    case 'raw_string_literal':
      return text.includes('\n') ? undefined : text.replace(/^"+|"+$/g, '');
    case 'real_literal': {
      const digits = text.replace(/_|[fdm]$/gi, '');
      if (keyword === 'decimal' && digits.length > MAX_EXACT_DIGITS) return undefined;
      return keyword === 'float' ? Math.fround(Number(digits)) : Number(digits);
    }
    default:
      return integerValueOf(node);
  }
}

const ESCAPES = new Map(Object.entries({ 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }));

const LAST_CODE_POINT = 0x10ffff;

function unescaped(text: string): string {
  return text.replace(/\\(u[\dA-Fa-f]{4}|U[\dA-Fa-f]{8}|x[\dA-Fa-f]{1,4}|.)/g, (_, escape: string) => {
    const code = escape.length > 1 ? parseInt(escape.slice(1), 16) : ESCAPES.get(escape);
    return code === undefined || code > LAST_CODE_POINT ? escape : String.fromCodePoint(code);
  });
}

const MAX_EXACT_DIGITS = 15;

/** The texts and holes of a plain `$"…"`. Undefined for a raw or verbatim one, or one with a format or an escaped brace. */
export function interpolatedPartsOf(node: SyntaxNode): (string | SyntaxNode)[] | undefined {
  if (!/^\$"(?!"")/.test(node.text)) return undefined;
  const parts = node.children.slice(1).map((part) => {
    if (part.type !== 'interpolation') return /[{}]/.test(part.text) ? undefined : unescaped(part.text);
    // Between the two braces there is only the value: no alignment and no format.
    return part.children.length === 3 ? part.children[1] : undefined;
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}
