import { lex } from '../../src/syntax/lexer.js';

export interface Token {
  text: string;
  start: number;
  end: number;
}

/** A run of operator signs stays whole, because `>>` and `?.` may be one token or two. */
const TOKEN = /\0+(u8)?|\d*\.?\d(\w|(?<=\de)[+-])*|@?[\p{L}\p{N}_\\]+|[-+*/%&|^!~=<>?:.]+|\S/gu;

/** The tokens of some C#, and its comments. Directives are neither. */
export function tokenize(text: string): { tokens: Token[]; comments: string[] } {
  const { comments, literals, directives } = lex(text);
  const masked = text.split('');
  for (const { start, end } of [...comments, ...directives]) masked.fill(' ', start, end);
  for (const { start, end } of literals) masked.fill('\0', start, end);
  const tokens = [...masked.join('').matchAll(TOKEN)].map(({ 0: { length }, index: start }) => ({
    text: text.slice(start, start + length),
    start,
    end: start + length,
  }));
  return { tokens, comments: comments.map(({ start, end }) => text.slice(start, end)) };
}
