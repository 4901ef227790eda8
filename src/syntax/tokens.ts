import type { TokenType } from './grammar.js';
import { spanAt } from './spans.js';
import type { SyntaxNode } from './tree.js';

/** A node's code without comments, and without white space outside strings. */
export function compactCodeOf({ file, start, end }: SyntaxNode): string {
  return file.code
    .slice(start, end)
    .replace(/\s+/g, (space, at: number) => (spanAt(file.literals, start + at) ? space : ''));
}

/** Whether two pieces of code are the same but for white space and comments. */
export function isSameCode(a: SyntaxNode | undefined, b: SyntaxNode | undefined): boolean {
  return !!a && !!b && compactCodeOf(a) === compactCodeOf(b);
}

/** Whether a keyword or operator is used anywhere in a node. Only code that spells it is parsed. */
export function hasToken(scope: SyntaxNode, token: TokenType): boolean {
  const code = scope.file.code.slice(scope.start, scope.end);
  for (let at = code.indexOf(token); at >= 0; at = code.indexOf(token, at + token.length)) {
    if (spanAt(scope.nodeAt(scope.start + at).tokens, scope.start + at)?.type === token) return true;
  }
  return false;
}
