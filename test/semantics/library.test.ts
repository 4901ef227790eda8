import { describe, expect, it } from 'vitest';
import type { TypeSymbol } from '../../src/semantics/core/types.js';
import { librarySymbol, nestedLibrarySymbol } from '../../src/semantics/library/library-types.js';
import {
  allLibraries,
  holdsType,
  rowsIn,
  typeKey,
  withDependencies,
  type Library,
} from '../../src/semantics/library/table.js';
import { resolveType } from '../../src/semantics/symbols/type-syntax.js';
import { marked } from './marked.js';

function symbolsOf(library: Library) {
  return [...library.namespaces, ...library.largeNamespaces].flatMap((namespace) =>
    Object.entries(rowsIn(library, namespace).types ?? {}).map(([key, row]) => {
      const symbol = key.split('.').reduce((container: TypeSymbol | undefined, part, depth) => {
        const [name, arity = 0] = part.split('/');
        if (depth === 0) return librarySymbol(namespace, name, Number(arity), library);
        return container && nestedLibrarySymbol(container, name, Number(arity));
      }, undefined);
      return { name: `${namespace}.${key}`, row, symbol };
    }),
  );
}

describe('the signature table', () => {
  it.each(allLibraries())('has stubs that parse for $name', (library) => {
    const broken = symbolsOf(library).filter(({ row, symbol }) => {
      const [part] = symbol?.parts ?? [];
      return row.stub && (!part || part.file.root.hasErrorInOutline || part.field('name')?.text !== symbol?.name);
    });
    expect(broken.map(({ name }) => name)).toEqual([]);
  });

  it.each(allLibraries())('names only types that it has in the stubs of $name', (library) => {
    const { model } = marked('«class C { }»');
    const isListed = (name: string, arity: number, home: string) =>
      withDependencies(library).some((each) =>
        [home, ...name.split('.').map((_, end, parts) => parts.slice(0, end).join('.'))].some((namespace) =>
          holdsType(each, namespace, typeKey(name.replace(`${namespace}.`, '').split('.')[0], arity)),
        ),
      );
    const unresolved = symbolsOf(library).flatMap(({ symbol }) =>
      [...(symbol!.parts[0]?.walk() ?? [])]
        .filter(({ role }) => role === 'type' || role === 'returns')
        .filter((node) => {
          const type = resolveType(model, node);
          return type.kind === 'external'
            ? !isListed(type.name, type.args.length, symbol!.namespace)
            : type.kind === 'unknown';
        })
        .map(({ text }) => `${text} in ${symbol!.fullName}`),
    );
    expect(unresolved).toEqual([]);
  });
});
