import { insert, type TextEdit } from './edits.js';
import { spanAt } from './spans.js';
import type { SyntaxNode } from './tree.js';

// The grammar rejects or misreads some valid C#. There the parser is shown other text that has the shape that was meant.
// Nodes take their text from the file, and those of inserted text are dropped, so nothing else sees a stand-in.

const CONTEXTUAL_NAMES = [
  /\b(?:required|partial|async|record)(?=\s*(?:[-+*/%&|^<>=!?:;.,)[\]}]|\([^()]*\)\s*[;.,)]|\b(?:is|as|in|switch)\b))/,
  /\bawait(?=\s*(?:[=?:;,)\]}]|\.(?![\d.])))/,
  /\b(?:and|or|not|when)(?=\s*(?:[=?:;,)\]}]|&&|\|\||\b(?:is|as)\b|\.(?![\d.])))/,
  /\bwith\b(?!\s*\{)/,
];
const MISREAD_WORDS = new RegExp(CONTEXTUAL_NAMES.map(({ source }) => source).join('|'), 'g');
const EMPTY_INTERPOLATION = /(?<![@$])\$""(?!")/g;
const FORMAT_WITH_COLON = /(\$@?"[^"\n]{0,1000}?\{[\w.]+:):/g;
const UNSAFE_FINALIZER = /\bunsafe(?=\s+~)/g;
const ALLOWS_REF_STRUCT = /\ballows\s+ref\s+struct\b/g;

/** The code, at the same offsets, with plain words in place of those that the grammar trips on. */
export function withPlainWords(code: string): string {
  return code
    .replace(MISREAD_WORDS, (word) => `${word.slice(0, -1)}_`)
    .replace(EMPTY_INTERPOLATION, '@""')
    .replace(FORMAT_WITH_COLON, '$1_')
    .replace(UNSAFE_FINALIZER, ' '.repeat('unsafe'.length))
    .replace(ALLOWS_REF_STRUCT, (words) => words.replace(/\s/g, '_'));
}

/** What to insert into the unit's code, so that a second parse reads what the first got wrong. */
export function hintsFor(unit: SyntaxNode, code: string): TextEdit[] {
  return [...typeArgumentHints(unit, code), ...targetHints(unit, code)];
}

const OPENS_TYPE_ARGUMENTS = /<(?=[\s\p{L}\p{N}_@.,:?*[\]()<]{1,1000}>)/gu;
const FOLLOWS_TYPE_ARGUMENTS = /\s*[([{]/y;
const SMALLEST_TYPE = /T(?:\.|::)T|T(?:[?*]|\[,*\]|<T(?:,T)*>)|(?<!T)\(TT?(?:,TT?)+\)/g;
const MAX_LOOKAROUND = 1000;

/** `new A<B>(c) { … }` and `F<B>(c) - 1` are read as two comparisons. Nothing can be compared with `int`. */
function typeArgumentHints(unit: SyntaxNode, code: string): TextEdit[] {
  return [...code.matchAll(OPENS_TYPE_ARGUMENTS)].flatMap(({ index }) => {
    const { type } = unit.nodeAt(unit.start + index);
    const isMisread = (type === 'binary_expression' || type === 'ERROR') && opensTypeArguments(code, index);
    return isMisread ? insert(index + 1, 'int,') : [];
  });
}

/** The compiler's own test: whatever can be read as type arguments, and is followed by a bracket, is. */
function opensTypeArguments(code: string, start: number): boolean {
  let end = start + 1;
  for (let depth = 1; depth > 0; end++) {
    if (end - start > MAX_LOOKAROUND) return false;
    depth += code[end] === '<' ? 1 : code[end] === '>' ? -1 : 0;
  }
  FOLLOWS_TYPE_ARGUMENTS.lastIndex = end;
  if (!FOLLOWS_TYPE_ARGUMENTS.test(code)) return false;
  let shape = `T${code.slice(start, end).replace(/@?[\p{L}_][\p{L}\p{N}_]*/gu, 'T')}`.replace(/\s/g, '');
  for (let before; shape !== before;) [before, shape] = [shape, shape.replace(SMALLEST_TYPE, 'T')];
  return shape === 'T';
}

const ASSIGNED = /(?:\)|!(?=\s)|\+\+|--)(?=\s*(?:[-+*/%&|^]|<<|>>>?|\?\?)?=(?![=>]))/g;
const BEFORE_CALL = /[\w>\]](?<!\b(?:var|else|do|return))$/;

/** `F(a) = b`, `(c ? ref a : ref b) = d` and `*p++ = b` are errors or declarations. A member can always be assigned. */
function targetHints(unit: SyntaxNode, code: string): TextEdit[] {
  return [...code.matchAll(ASSIGNED)].flatMap(({ 0: sign, index }) => {
    const isSuspect = unit.hasErrorInOutline || unit.nodeAt(unit.start + index).type === 'tuple_pattern';
    if (!isSuspect || spanAt(unit.file.literals, unit.start + index)) return [];
    return sign === ')' && closesDeconstruction(code, index) ? [] : insert(index + sign.length, '._');
  });
}

function closesDeconstruction(code: string, closing: number): boolean {
  let hasComma = false;
  let at = closing;
  for (let depth = 1; depth > 0;) {
    if (--at < 0 || closing - at > MAX_LOOKAROUND) return true;
    depth += code[at] === ')' ? 1 : code[at] === '(' ? -1 : 0;
    hasComma ||= depth === 1 && code[at] === ',';
  }
  return hasComma && !BEFORE_CALL.test(code.slice(Math.max(0, at - 8), at));
}
