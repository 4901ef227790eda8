import { SourceFile } from '../../syntax/source-file.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { UNKNOWN, type Type, type TypeKind, type TypeSymbol } from '../core/types.js';
import { FRAMEWORK_TYPES } from './framework-types.js';
import { LIBRARY_TABLE } from './member-stubs.js';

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
      origin: 'library',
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
  return symbol.origin === 'library' && markOf(symbol.namespace, symbol.name, symbol.arity) === 'a';
}
