import type { SourceFile } from './source-file.js';
import { firstIndex, type Span } from './spans.js';
import { SyntaxNode } from './tree.js';

const OPENS_BODY = /(\)|\bget|\bset)\s*$/;
const OPENS_SOMETHING_ELSE =
  /\b(class|struct|record|interface|enum|namespace|extension|new|switch|stackalloc|is|case)\b|=>/;

/**
 * Guesses where the outermost statement blocks are, braces included. Most of a file is method bodies that no rule asks
 * about, so they are parsed on demand. The parser confirms every guess.
 */
export function findBodies(code: string, literals: readonly Span[]): Span[] {
  const bodies: Span[] = [];
  const punctuation = /[{};"']/g;
  let nextLiteral = 0;
  let headerStart = 0;
  let depth = 0;
  let body: { start: number; depth: number } | undefined;
  for (let match; (match = punctuation.exec(code));) {
    const at = match.index;
    if (match[0] === '"' || match[0] === "'") {
      while ((literals[nextLiteral]?.end ?? Infinity) <= at) nextLiteral++;
      punctuation.lastIndex = literals[nextLiteral]?.end ?? at + 1;
      continue;
    }
    if (match[0] === '{') {
      if (!body && opensBody(code.slice(headerStart, at).trim())) body = { start: at, depth };
      depth++;
    } else if (match[0] === '}' && --depth === body?.depth) {
      bodies.push({ start: body.start, end: at + 1 });
      body = undefined;
    }
    headerStart = at + 1;
  }
  return depth === 0 ? bodies : findBodiesByIndentation(code);
}

/** Where a brace is missing, the author's indentation still shows where each body ends, which confines the error to one. */
function findBodiesByIndentation(code: string): Span[] {
  const bodies: Span[] = [];
  const opening = /^([ \t]*)(\S.{0,300}?)(?:\r?\n)?[ \t]{0,200}\{[ \t]*\r?$/gm;
  for (let match; (match = opening.exec(code));) {
    const [whole, indent = '', header = ''] = match;
    const end = opensBody(header) ? code.indexOf(`\n${indent}}`, opening.lastIndex) : -1;
    if (end < 0) continue;
    opening.lastIndex = end + indent.length + 2;
    bodies.push({ start: match.index + whole.lastIndexOf('{'), end: opening.lastIndex });
  }
  return bodies;
}

function opensBody(header: string): boolean {
  return OPENS_BODY.test(header.slice(-4)) && !OPENS_SOMETHING_ELSE.test(header);
}

/** The original's outline, moved to the copy's offsets. Undefined unless the two differ only inside bodies. */
export function borrowOutline(
  original: SourceFile,
  copy: SourceFile,
): { root: SyntaxNode; bodies: SyntaxNode[] } | undefined {
  const old = original.bodies;
  const fresh = findBodies(copy.code, copy.literals);
  if (original.root.hasErrorInOutline || old.length !== fresh.length) return undefined;
  const gapBefore = (code: string, bodies: readonly Span[], index: number): string =>
    code.slice(bodies[index - 1]?.end ?? 0, bodies[index]?.start);
  for (let index = 0; index <= old.length; index++) {
    if (gapBefore(original.code, old, index) !== gapBefore(copy.code, fresh, index)) return undefined;
  }

  const moved = (offset: number): number => {
    const last = firstIndex(old, ({ end }) => end > offset) - 1;
    return offset + (fresh[last]?.end ?? 0) - (old[last]?.end ?? 0);
  };
  const isBody = new Set(old);
  const bodies: SyntaxNode[] = [];
  const root = new SyntaxNode(copy, original.root.type, 0, copy.text.length, undefined, undefined);
  const stack: (readonly [SyntaxNode, SyntaxNode])[] = [[original.root, root]];
  for (let pair; (pair = stack.pop());) {
    const [model, parent] = pair;
    if (isBody.has(model)) {
      parent.postpone();
      bodies.push(parent);
      continue;
    }
    const twinOf = ({ type, start, end, role }: SyntaxNode): SyntaxNode =>
      new SyntaxNode(copy, type, moved(start), moved(end), parent, role);
    for (const token of model.tokens) parent.adopt(twinOf(token), false);
    for (const child of model.children) {
      const twin = twinOf(child);
      parent.adopt(twin, true);
      stack.push([child, twin]);
    }
  }
  return { root, bodies: bodies.reverse() };
}
