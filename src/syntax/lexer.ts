import type { Span } from './spans.js';

export interface Directive extends Span {
  /** `if`, `pragma`, `region` and so on. */
  readonly name: string;
  /** The rest of the line. */
  readonly argument: string;
}

/** The parts of a file that are not plain code, each list in file order. */
export interface Lexed {
  readonly comments: readonly Span[];
  /** String and character literals. An interpolated string is one span, holes included. */
  readonly literals: readonly Span[];
  readonly directives: readonly Directive[];
}

const LINE_END = /[\r\n\u0085\u2028\u2029]/g;
const DIRECTIVE = /^#\s*(\w*)\s*(.*)$/s;
const CONDITIONAL_DIRECTIVE = /^[ \t]*#[ \t]*(if|elif|else|endif)\b/gm;
const MAX_HOLE_DEPTH = 200;

/** Finds comments, literals and directives, many times faster than a parse does. */
export function lex(text: string): Lexed {
  const comments: Span[] = [];
  const literals: Span[] = [];
  const directives: Directive[] = [];
  const opener = /\/(?=[/*])|["'#]/g;
  // Unlike `exec`, `test` allocates nothing.
  while (opener.test(text)) {
    const start = opener.lastIndex - 1;
    if (text[start] === '#') {
      if (!startsLine(text, start)) continue;
      const end = lineEnd(text, start);
      const [, name = '', argument = ''] = DIRECTIVE.exec(text.slice(start, end)) ?? [];
      directives.push({ start, end, name, argument: argument.trim() });
      opener.lastIndex = name === 'if' && isNeverTrue(argument) ? endOfDisabledText(text, end) : end;
    } else if (text[start] === '/') {
      opener.lastIndex = endOfComment(text, start);
      comments.push({ start, end: opener.lastIndex });
    } else {
      opener.lastIndex = endOfLiteral(text, start, 0);
      literals.push({ start: startOfPrefix(text, start), end: opener.lastIndex });
    }
  }
  return { comments, literals, directives };
}

export function isNeverTrue(condition: string): boolean {
  return /^false\s*(\/\/.*)?$/s.test(condition);
}

function lineEnd(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return before < 0 || text.charAt(before).search(LINE_END) === 0;
}

/** Text under `#if false` need not be C# at all, so only directives are read there. */
function endOfDisabledText(text: string, from: number): number {
  CONDITIONAL_DIRECTIVE.lastIndex = from;
  let depth = 0;
  for (let match; (match = CONDITIONAL_DIRECTIVE.exec(text));) {
    if (match[1] === 'if') depth++;
    else if (depth === 0) return match.index;
    else if (match[1] === 'endif') depth--;
  }
  return text.length;
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === '/') return lineEnd(text, start);
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}

function startOfPrefix(text: string, quote: number): number {
  let start = quote;
  while (text[start - 1] === '$' || text[start - 1] === '@') start--;
  return start;
}

function runLength(text: string, start: number): number {
  let end = start;
  while (text[end] === text[start]) end++;
  return end - start;
}

function endOfLiteral(text: string, quote: number, depth: number): number {
  const prefix = text[quote] === '"' ? text.slice(startOfPrefix(text, quote), quote) : '';
  const isVerbatim = prefix.includes('@');
  const dollars = depth < MAX_HOLE_DEPTH ? prefix.length - Number(isVerbatim) : 0;
  const quotes = runLength(text, quote);
  if (text[quote] === '"' && quotes >= 3 && !isVerbatim)
    return endOfRawString(text, quote + quotes, quotes, dollars, depth);
  for (let at = quote + 1; at < text.length; at++) {
    const character = text[at];
    if (character === text[quote]) {
      if (!isVerbatim || text[at + 1] !== '"') return at + 1;
      at++;
    } else if (character === '{' && dollars > 0) {
      at = text[at + 1] === '{' ? at + 1 : endOfHole(text, at + 1, depth);
    } else if (!isVerbatim) {
      if (character === '\\') at++;
      else if (character === '\n' || character === '\r') return at;
    }
  }
  return text.length;
}

function endOfRawString(text: string, from: number, quotes: number, dollars: number, depth: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] !== '"' && text[at] !== '{') continue;
    const run = runLength(text, at);
    if (text[at] === '"' && run >= quotes) return at + run;
    const opensHole = text[at] === '{' && dollars > 0 && run >= dollars;
    at = opensHole ? endOfHole(text, at + run, depth) : at + run - 1;
  }
  return text.length;
}

/** The offset of the brace that closes an interpolation. */
function endOfHole(text: string, from: number, depth: number): number {
  let nesting = 0;
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '"' || character === "'") at = endOfLiteral(text, at, depth + 1) - 1;
    else if (character === '/' && /[/*]/.test(text.charAt(at + 1))) at = endOfComment(text, at) - 1;
    else if ('([{'.includes(character)) nesting++;
    else if (')]}'.includes(character) && --nesting < 0) return at;
    else if (character === ':' && nesting === 0) return Math.max(at, text.indexOf('}', at));
  }
  return text.length;
}
