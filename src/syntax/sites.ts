import type { Span } from './spans.js';

const HINT = /\bnew\b|=\s*[{[/#]/;
const TOKEN = /[(){}[\];"']|\bnew\b/g;
const SIZED_OR_LISTED = /\s*[\d\],]/y;
const USED_NEXT = /\s*(?:this\s*\.\s*)?@?([^\s.[(=;]+)\s*[.[]/y;

/** An open bracket, and the last `new` directly inside it that is not yet known to be a site. */
interface Level {
  readonly bracket: string;
  undecided: number | undefined;
}

/**
 * Where the creations that rules look at start, in file order, found without parsing. They are those with an initializer,
 * arrays, elements of a collection, creations whose variable the next statement uses, creations that take one of these or
 * brackets as an argument, and braces or brackets after `=`. A plain `new T(x)` is none, so most method bodies need no parse.
 */
export function findSites(code: string, literals: readonly Span[]): number[] {
  const sites: number[] = [];
  const outer: Level[] = [];
  let level: Level = { bracket: '', undecided: undefined };
  let nextLiteral = 0;

  const decide = (holder: Level | undefined): void => {
    if (holder?.undecided !== undefined) sites.push(holder.undecided);
    if (holder) holder.undecided = undefined;
  };
  const accept = (): void => {
    if (level.undecided !== undefined && level.bracket === '(') decide(outer.at(-1));
    decide(level);
  };

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(code));) {
    const { 0: token, index } = match;
    if (token === '"' || token === "'") {
      while ((literals[nextLiteral]?.end ?? Infinity) <= index) nextLiteral++;
      const literal = literals[nextLiteral];
      // The holes of an interpolated string hold code too.
      if (literal && /^@?\$/.test(code.slice(literal.start, index))) sites.push(...offsetsOfNew(code, literal));
      TOKEN.lastIndex = literal?.end ?? index + 1;
    } else if (token === 'new') {
      level.undecided = index;
      if (level.bracket !== '(' && '{[,'.includes(code.charAt(endOfPrevious(code, index)))) accept();
    } else if (token === ';') {
      if (level.undecided !== undefined && isUsedNext(code, level.undecided, index + 1)) accept();
      level.undecided = undefined;
    } else if ('([{'.includes(token)) {
      if (token === '{' || (token === '[' && matchesAt(SIZED_OR_LISTED, code, index + 1))) accept();
      if (token === '[' && code[endOfPrevious(code, index)] === '(') decide(outer.at(-1));
      if (token !== '(' && startsValue(code, index)) sites.push(index);
      outer.push(level);
      level = { bracket: token, undecided: undefined };
    } else {
      level = outer.pop() ?? level;
    }
  }
  return sites.sort((a, b) => a - b);
}

/** A quick test of raw text, which can only err toward yes. */
export function maySpellSite(text: string): boolean {
  return HINT.test(text);
}

function offsetsOfNew(code: string, { start, end }: Span): number[] {
  return [...code.slice(start, end).matchAll(/\bnew\b(?=[\s\w.<>,]*[([{/])/g)].map(({ index }) => start + index);
}

function matchesAt(pattern: RegExp, code: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(code);
}

/** The offset of the last character before this one that is not white space. */
function endOfPrevious(code: string, offset: number): number {
  let before = offset - 1;
  while (before > 0 && code.charCodeAt(before) <= 32) before--;
  return before;
}

/** `= {`, or `= [` with an element. */
function startsValue(code: string, bracket: number): boolean {
  return code[endOfPrevious(code, bracket)] === '=' && !code.startsWith('[]', bracket);
}

function isUsedNext(code: string, creation: number, nextStatement: number): boolean {
  const used = matchesAt(USED_NEXT, code, nextStatement)?.[1];
  if (used === undefined) return false;
  const equals = endOfPrevious(code, creation);
  const name = endOfPrevious(code, equals) + 1;
  return code[equals] === '=' && code.startsWith(used, name - used.length);
}
