import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { groupBy } from '../../src/util/group-by.js';
import { MODULES } from './modules.js';

/** The files whose functions call each other in a circle, as the constructs that they read do. */
const MUTUAL_RECURSION = {
  // An expression's type depends on what its names bind to, on its calls and on its target, and they on types.
  'semantics/expressions':
    'bindings calls dynamic expression-types framework-calls indirect-targets lambdas linq operations overloads target-types',
  // Expressions hold calls, which run statements, which hold expressions.
  'semantics/interpreter':
    'call-sites conditions construction creations expressions initializers invocations library-calls locations statements storage',
  // A creation is pure if its type's initial values are, which may be creations.
  'semantics/safety': 'effects plain-constructors',
  // A name may mean a type nested in a base type, and a base list holds names.
  'semantics/symbols': 'hierarchy sight type-lookup type-syntax',
};

/** The groups of files that all reach each other through imports. */
function cycles({ countsTypes }: { countsTypes: boolean }): string[][] {
  const direct = new Map(
    MODULES.map(({ path, imports }) => [
      path,
      imports.filter((to) => countsTypes || !to.isTypeOnly).map((to) => to.path),
    ]),
  );
  const reach = new Map([...direct].map(([path, imported]) => [path, new Set(imported)]));
  for (const reached of reach.values()) for (const path of reached) direct.get(path)?.forEach((to) => reached.add(to));
  const paths = [...direct.keys()];
  return paths
    .map((path) => paths.filter((other) => reach.get(path)?.has(other) && reach.get(other)?.has(path)))
    .filter(([first], index) => first === paths[index]);
}

it('has no import cycle that leaves its folder, not even of types', () => {
  expect(cycles({ countsTypes: true }).filter((files) => new Set(files.map(posix.dirname)).size > 1)).toEqual([]);
});

it('has no import cycle at run time but mutual recursion', () => {
  const found = cycles({ countsTypes: false }).map((files) => [
    posix.dirname(files[0]),
    files.map((path) => posix.basename(path, '.ts')).join(' '),
  ]);
  expect(found).toEqual(Object.entries(MUTUAL_RECURSION));
});

it('exports each name from one file', () => {
  const exported = MODULES.flatMap(({ path, exports }) => exports.map((name) => ({ name, path })));
  expect([...groupBy(exported, ({ name }) => name).values()].filter((same) => same.length > 1)).toEqual([]);
});

it('offers nothing in semantics/index.ts that no other folder uses', () => {
  const index = 'semantics/index.ts';
  const used = MODULES.flatMap(({ imports }) =>
    imports.filter(({ path }) => path === index).flatMap(({ names }) => names),
  );
  const offered = MODULES.find(({ path }) => path === index)?.imports.flatMap(({ names }) => names);
  expect(offered?.filter((name) => !used.includes(name))).toEqual([]);
});

it('has each function where the table of questions in docs/architecture.md says', () => {
  const page = readFileSync(new URL('../../docs/architecture.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\|.*\? *\| `([\w/-]+\.ts)` *\|(.*)\|$/gm)];
  const missing = rows.flatMap(([, file, cell]) => {
    const exports = MODULES.find(({ path }) => path === file || path === `semantics/${file}`)?.exports;
    const names = [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name);
    return names.filter((name) => !exports?.includes(name)).map((name) => `${name} in ${file}`);
  });
  expect(rows.length).toBeGreaterThan(20);
  expect(missing).toEqual([]);
});
