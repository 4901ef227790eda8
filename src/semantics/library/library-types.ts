import { SourceFile } from '../../syntax/source-file.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import {
  KEYWORD_TYPES,
  libraryName,
  UNKNOWN,
  withoutAnnotation,
  type Type,
  type TypeKind,
  type TypeSymbol,
} from '../core/types.js';
import { COLLECTION_CONVERSIONS, USUAL_IMPLEMENTATIONS } from './behaviour.js';
import { FRAMEWORK_TYPES } from './framework-types.js';
import { LIBRARY_TABLE } from './member-stubs.js';
import { WellKnown } from './well-known-types.js';

/** The path of every library stub. No file of a repository has it. */
export const LIBRARY_PATH = '';

const STUB_USINGS = ['System', 'System.Collections', 'System.Collections.Generic', 'System.Collections.ObjectModel'];
const KINDS: Readonly<Record<string, TypeKind | undefined>> = { s: 'struct', e: 'enum', i: 'interface', d: 'delegate' };

const marksByNamespace = new Map<string, ReadonlyMap<string, string>>();
const symbols = new Map<string, TypeSymbol>();

function markOf(namespace: string, name: string, arity: number): string | undefined {
  if (!Object.hasOwn(FRAMEWORK_TYPES, namespace)) return undefined;
  let marks = marksByNamespace.get(namespace);
  if (!marks) {
    const entries = FRAMEWORK_TYPES[namespace]?.split(' ').map((entry) => entry.split(':'));
    marks = new Map(entries?.map(([type = '', mark = '']) => [type, mark]));
    marksByNamespace.set(namespace, marks);
  }
  return marks.get(arity === 0 ? name : `${name}/${arity}`);
}

function stubOf(namespace: string, name: string, arity: number): SyntaxNode[] {
  const stub = LIBRARY_TABLE[namespace]?.find((declaration) => {
    const [, declared, parameters] = /^(?:delegate )?\w+ (\w+)(<.*?>)?/.exec(declaration) ?? [];
    return declared === name && (parameters?.split(',').length ?? 0) === arity;
  });
  if (!stub) return [];
  const usings = STUB_USINGS.map((imported) => `using ${imported};`).join(' ');
  return new SourceFile(LIBRARY_PATH, `${usings} namespace ${namespace}; ${stub}`).root.children.slice(-1);
}

/** A top-level type of the framework. */
export function librarySymbol(namespace: string, name: string, arity: number): TypeSymbol | undefined {
  const mark = markOf(namespace, name, arity);
  if (mark === undefined) return undefined;
  const fullName = `${namespace}.${name}`;
  let symbol = symbols.get(`${fullName}/${arity}`);
  if (!symbol) {
    const parts = stubOf(namespace, name, arity);
    symbol = {
      name,
      fullName,
      namespace,
      arity,
      kind: KINDS[mark] ?? 'class',
      container: undefined,
      hasSource: false,
      isAbridged: true,
      isFramework: true,
      parts,
    };
    symbols.set(`${fullName}/${arity}`, symbol);
  }
  return symbol;
}

export function libraryType(fullName: string, ...args: Type[]): Type {
  const dot = fullName.lastIndexOf('.');
  const symbol = librarySymbol(fullName.slice(0, dot), fullName.slice(dot + 1), args.length);
  return symbol ? { kind: 'named', symbol, args } : UNKNOWN;
}

/** Whether a framework class is enumerable and has a public `Add`. It holds for types without a stub too. */
export function takesCollectionInitializer(symbol: TypeSymbol): boolean {
  return symbol.isFramework && markOf(symbol.namespace, symbol.name, symbol.arity) === 'a';
}

export function keywordType(keyword: string): Type {
  return libraryType(`System.${KEYWORD_TYPES.get(keyword) ?? ''}`);
}

export function sequenceOf(element: Type): Type {
  return libraryType(WellKnown.IEnumerable, element);
}

/** The collection that a method such as `ToList` makes of these elements. */
export function typeOfCopy(method: string, element: Type): Type {
  const name = COLLECTION_CONVERSIONS.get(method) ?? '';
  return name === '[]' ? { kind: 'array', element, rank: 1 } : libraryType(name, element);
}

/** The class that people write after `new` for a variable of this type: `List<T>` for an `IList<T>`. */
export function usualClassFor(type: Type): Type {
  const usual = USUAL_IMPLEMENTATIONS.get(libraryName(type));
  return usual && type.kind === 'named' ? libraryType(usual, ...type.args) : withoutAnnotation(type);
}
