import { posix } from 'node:path';
import { parseFrameworkName } from '../frameworks.js';
import { folderOf } from '../paths.js';
import type { Budget } from './budget.js';
import { resolvePath, ROOT, type BuildFiles } from './files.js';
import { combine, distinct, isKnown, plain, UNKNOWN_TEXT, type Values } from './values.js';

/** Where an expression is written. */
export interface ExpansionScope {
  readonly files: BuildFiles;
  readonly budget: Budget;
  readonly projectPath: string;
  readonly filePath: string;
  /** By lower-case name. */
  property(name: string): Values;
}

type PropertyFunction = (parameters: readonly string[], scope: ExpansionScope) => string;

const MAX_EXPRESSION_LENGTH = 10_000;
const MAX_NESTING = 20;

const fullPath: PropertyFunction = (parts, scope) => {
  const rooted = parts.findLastIndex((part) => part.startsWith('/'));
  const path = resolvePath(folderOf(scope.projectPath), parts.slice(Math.max(rooted, 0)).join('/'));
  return path === undefined ? UNKNOWN_TEXT : posix.join(ROOT, path, /[\\/]$/.test(parts.at(-1) ?? '') ? '/' : '');
};

function fileAbove(name: string, start: string, scope: ExpansionScope): string | undefined {
  const folder = resolvePath(folderOf(scope.filePath), start);
  return folder === undefined ? undefined : scope.files.findAbove(folder === '' ? '' : `${folder}/`, name);
}

/** The static functions that decide frameworks and imports. Any other is unknown. */
const STATIC_FUNCTIONS = new Map<string, PropertyFunction>(
  Object.entries({
    getpathoffileabove: ([name = '', start = '.'], scope) => {
      const path = fileAbove(name, start, scope);
      return path === undefined ? UNKNOWN_TEXT : ROOT + path;
    },
    getdirectorynameoffileabove: ([start = '.', name = ''], scope) => {
      const path = fileAbove(name, start, scope);
      return path === undefined ? UNKNOWN_TEXT : (ROOT + path).slice(0, -name.length - 1);
    },
    gettargetframeworkidentifier: ([moniker = '']) => parseFrameworkName(moniker)?.identifier ?? UNKNOWN_TEXT,
    istargetframeworkcompatible: ([target = '', candidate = '']) => {
      const [have, need] = [target, candidate].map(parseFrameworkName);
      if (!have || !need) return UNKNOWN_TEXT;
      if (have.identifier !== need.identifier) return need.identifier === '.NETStandard' ? UNKNOWN_TEXT : 'false';
      return have.version === need.version && target !== candidate
        ? UNKNOWN_TEXT
        : String(have.version >= need.version);
    },
    valueordefault: ([value = '', fallback = '']) => value || fallback,
    ensuretrailingslash: ([path = '']) => path.replace(/([^\\/])$/, '$1/'),
    normalizedirectory: (parts, scope) => fullPath([...parts, './'], scope),
    normalizepath: fullPath,
    getfullpath: fullPath,
    combine: (parts) => parts.join('/'),
  } satisfies Record<string, PropertyFunction>),
);

/** String methods; the first parameter is the property's value. */
const METHODS = new Map<string, PropertyFunction>(
  Object.entries({
    startswith: ([value = '', part = '']) => String(value.startsWith(part)),
    endswith: ([value = '', part = '']) => String(value.endsWith(part)),
    contains: ([value = '', part = '']) => String(value.includes(part)),
    replace: ([value = '', from = '', to = '']) => (from === '' ? UNKNOWN_TEXT : value.split(from, 100).join(to)),
    tolower: ([value = '']) => value.toLowerCase(),
    tolowerinvariant: ([value = '']) => value.toLowerCase(),
  } satisfies Record<string, PropertyFunction>),
);

/** Replaces each `$(…)` with its possible values. Item lists and metadata are unknown. */
export function expand(text: string, scope: ExpansionScope, depth = 0): Values {
  if (!text.includes('(')) return [text];
  if (text.length > MAX_EXPRESSION_LENGTH || depth > MAX_NESTING) return [UNKNOWN_TEXT];
  const start = /[$@%]\(/g;
  let values: Values = [''];
  let position = 0;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const end = closingParenthesis(text, match.index + 1);
    const inner = match[0] === '$(' ? evaluate(text.slice(match.index + 2, end).trim(), scope, depth) : [UNKNOWN_TEXT];
    const literal = text.slice(position, match.index);
    if (!scope.budget.spend(sizeOf(values) * inner.length + sizeOf(inner) * values.length)) return [UNKNOWN_TEXT];
    values = combine(values, inner, (before, value) => before + literal + value);
    position = start.lastIndex = end + 1;
  }
  return values.map((value) => value + text.slice(position));
}

function sizeOf(values: Values): number {
  return values.reduce((size, value) => size + value.length + 1, 0);
}

/** The index of the `)` that closes the `(` at `open`, or the text's length. */
export function closingParenthesis(text: string, open: number): number {
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    if (text[index] === '(') depth++;
    if (text[index] === ')' && --depth === 0) return index;
  }
  return text.length;
}

function evaluate(expression: string, scope: ExpansionScope, depth: number): Values {
  if (/^[\w-]+$/.test(expression)) return scope.property(expression.toLowerCase());
  const [head, property, name = ''] = /^(?:\[[\w.]+\]::|([\w-]+)\.)(\w+)\(/.exec(expression) ?? [];
  const apply = (property === undefined ? STATIC_FUNCTIONS : METHODS).get(name.toLowerCase());
  if (!head || !apply || closingParenthesis(expression, head.length - 1) !== expression.length - 1)
    return [UNKNOWN_TEXT];

  const [subject = [''], ...others] = [
    ...(property === undefined ? [] : [scope.property(property.toLowerCase())]),
    ...splitParameters(expression.slice(head.length, -1)).map((parameter) => expand(parameter, scope, depth + 1)),
  ];
  if (others.some((values) => values.length > 1)) return [UNKNOWN_TEXT];
  const calls = subject.map((first) => [first, ...others.flat()].map(plain));
  return distinct(calls.map((parameters) => (parameters.every(isKnown) ? apply(parameters, scope) : UNKNOWN_TEXT)));
}

function splitParameters(list: string): string[] {
  const parameters: string[] = [];
  let start = 0;
  for (let index = 0; index <= list.length; index++) {
    if (list[index] === '(') index = closingParenthesis(list, index);
    if (index < list.length && list[index] !== ',') continue;
    parameters.push(
      list
        .slice(start, index)
        .trim()
        .replace(/^(['"`])(.*)\1$/s, '$2'),
    );
    start = index + 1;
  }
  return parameters;
}
