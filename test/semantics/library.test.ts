import { describe, expect, it } from 'vitest';
import type { TypeSymbol } from '../../src/semantics/core/types.js';
import { librarySymbol, nestedLibrarySymbol } from '../../src/semantics/library/library-types.js';
import { allLibraries, rowsIn, type Library } from '../../src/semantics/library/table.js';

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
});
