/**
 * Code that bug rules look at although it is no initializer. Rewrites never see it.
 * - `static-value`: the initial value of a static, which may use a member that is not yet set
 * - `allocation`: a `new` without braces, stored under a name that later code indexes
 * - `repetition`: a call of `Repeat` or `Fill` that is given a new object
 * - `brackets`: a `[…]` that follows no `=`, and spells one element twice
 */
export type PlaceKind = 'static-value' | 'allocation' | 'repetition' | 'brackets';

export interface PlaceMark {
  readonly kind: PlaceKind;
  /** Of the value's `=`, the `new`, the method's name or the `[`. */
  readonly offset: number;
}

const HINT = /\b(static|new|Repeat|Fill)\b|[(,?:{>n]\s*[[/#]/;
const WORD = /[\w\u0080-\uffff]+/g;
const WORD_CHARACTER = /[\w\u0080-\uffff]/;

/** A quick test of raw text, which can only err toward yes. */
export function maySpellPlace(text: string): boolean {
  return HINT.test(text);
}

/**
 * Where places may be, in file order, found without parsing. Each kind is narrowed by what else the file spells, so that
 * few bodies are parsed for it. `bare` is `code` with quotation marks in place of all that its strings hold.
 */
export function findPlaces(code: string, bare: string): PlaceMark[] {
  const marks = (kind: PlaceKind, offsets: number[]): PlaceMark[] => offsets.map((offset) => ({ kind, offset }));
  return [
    ...marks('static-value', staticValuesIn(code, bare)),
    ...marks('allocation', allocationsIn(code, bare)),
    ...marks('repetition', repetitionsIn(bare)),
    ...marks('brackets', repeatingBracketsIn(code, bare)),
  ].sort((a, b) => a.offset - b.offset);
}

function wordBefore(code: string, offset: number): string {
  let end = offset;
  while (end > 0 && code.charCodeAt(end - 1) <= 32) end--;
  let start = end;
  while (WORD_CHARACTER.test(code.charAt(start - 1))) start--;
  return code.slice(start, end);
}

interface StaticValue {
  readonly name: string;
  /** The modifiers and the type. */
  readonly header: string;
  readonly equals: number;
  readonly end: number;
}

const STATIC_MEMBER = /\bstatic\b([^;{}=]*)(\{[^{}]*\}\s*(?==))?(=(?!>))?/g;
const TYPE_NAME = /\b(?:class|struct|record)\s+(?!class\b|struct\b)@?([\w\u0080-\uffff]+)/g;

/** Those that spell a static that gets its value later, or a type, method or getter of the file, which may read one. */
function staticValuesIn(code: string, bare: string): number[] {
  const values: StaticValue[] = [];
  const runnable = new Set<string>();
  const setLater = new Set<string>();
  let hasConstructor = false;
  for (const { 0: whole, 1: header = '', 3: equals, index } of bare.matchAll(STATIC_MEMBER)) {
    const name = wordBefore(header, header.length);
    const isParameterDefault = header.lastIndexOf('(') > header.lastIndexOf(')');
    if (equals && !isParameterDefault) {
      if (index >= (values.at(-1)?.end ?? 0))
        values.push(...declaredFrom(bare, name, header, index + whole.length - 1));
    } else if (/^\s*[^\s(]+\s*\(\s*\)\s*$/.test(header)) hasConstructor = true;
    else if (/\b(class|struct|record)\b/.test(header)) continue;
    else {
      const names = bare[index + whole.length] === ';' ? setLater : runnable;
      for (const { index: end } of `${header},`.matchAll(/[(<,]/g)) names.add(wordBefore(header, end));
    }
  }
  if (values.length === 0) return [];
  const types = new Set([...bare.matchAll(TYPE_NAME)].map(([, name]) => name));
  const lastIndexByName = new Map(values.map(({ name }, index) => [name, index]));
  const mayReadEarly = ({ header, equals, end }: StaticValue, index: number): boolean => {
    const words: readonly string[] = code.slice(equals, end).match(WORD) ?? [];
    const mayBeUnset = (word: string): boolean =>
      (lastIndexByName.get(word) ?? -1) >= index || (hasConstructor && setLater.has(word));
    if (words.some((word) => mayBeUnset(word) || runnable.has(word))) return true;
    return words.includes('new') && [...words, ...(header.match(WORD) ?? [])].some((word) => types.has(word));
  };
  return values.filter(mayReadEarly).map(({ equals }) => equals);
}

/** The values of one declaration, from its first `=` to its semicolon. */
function declaredFrom(bare: string, firstName: string, header: string, firstEquals: number): StaticValue[] {
  const values: StaticValue[] = [];
  const punctuation = /[(){}[\];]|,\s*@?([\w\u0080-\uffff]+)\s*=(?![=>])/g;
  punctuation.lastIndex = firstEquals;
  let [name, equals, depth] = [firstName, firstEquals, 0];
  for (let match; depth >= 0 && (match = punctuation.exec(bare));) {
    const { 0: token, 1: nextName, index } = match;
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    else if (depth === 0) {
      values.push({ name, header, equals, end: index });
      if (nextName === undefined) break;
      [name, equals] = [nextName, index + token.length - 1];
    }
  }
  return values;
}

const INDEXING = /\[[^[\]]*(?:\[[^[\]]*\][^[\]]*){0,4}\](?=(\s*!?\s*[.[])?)/y;
const ALLOCATION = /=\s*(new\b[^;{}="]*);/g;
const VALUE_ELEMENTS = /^new\s+(bool|s?byte|char|u?short|u?int|u?long|float|double|decimal)\s*\[[^[\]]*\]\s*$/;

/** Arrays whose elements later code reaches into, and lists that it indexes. */
function allocationsIn(code: string, bare: string): number[] {
  const candidates = [...bare.matchAll(ALLOCATION)].flatMap(({ 0: whole, 1: value = '', index }) => {
    const name = wordBefore(bare, index);
    const isArray = /\]\s*$/.test(value) && !VALUE_ELEMENTS.test(value);
    const isList = /List\b/.test(/^new\s*\(/.test(value) ? statementUpTo(bare, index) : value);
    return name && (isArray || isList) ? [{ name, isArray, offset: index + whole.indexOf('new') }] : [];
  });
  if (candidates.length === 0) return [];
  const indexed = new Set<string>();
  const reachedInto = new Set<string>();
  for (let at = code.indexOf('['); at >= 0; at = code.indexOf('[', at + 1)) {
    INDEXING.lastIndex = at;
    const match = INDEXING.exec(code);
    if (match) indexed.add(wordBefore(code, at));
    if (match?.[1]) reachedInto.add(wordBefore(code, at));
  }
  for (const [, name = ''] of bare.matchAll(/\bin\s+(?:this\s*\.\s*)?([\w\u0080-\uffff]+)\s*\)/g))
    reachedInto.add(name);
  return candidates
    .filter(({ name, isArray }) => (isArray ? reachedInto : indexed).has(name))
    .map(({ offset }) => offset);
}

function statementUpTo(bare: string, end: number): string {
  let start = end;
  while (start > 0 && !';{}='.includes(bare.charAt(start - 1))) start--;
  return bare.slice(start, end);
}

const REPETITION = /\b(?:Repeat\s*(?:<[^();]*>\s*)?\(|Fill\s*(?:<[^();]*>\s*)?\([^,;()]+,)\s*(?:new|Enumerable)\b/g;

function repetitionsIn(bare: string): number[] {
  return [...bare.matchAll(REPETITION)].map(({ index }) => index);
}

const LISTING = /(?:[(,?:{]|=>|\breturn)\s*\[([^[\];]*)\]/g;

function repeatingBracketsIn(code: string, bare: string): number[] {
  return [...bare.matchAll(LISTING)].flatMap(({ 0: whole, 1: inside = '', index }) => {
    const bracket = index + whole.indexOf('[');
    let start = bracket + 1;
    const elements = inside.split(',').map(({ length }) => code.slice(start, (start += length + 1) - 1).trim());
    const written = elements.filter((element) => element !== '');
    return new Set(written).size < written.length ? [bracket] : [];
  });
}
