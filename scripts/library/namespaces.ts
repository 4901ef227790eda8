// Arranges a library's types and extension methods by namespace.
import type { NamespaceRows, TypeRow } from '../../src/semantics/library/table.js';
import { groupBy } from '../../src/util/group-by.js';
import { listsBy, rowOf, type Version } from './rows.js';
import type { TypeFacts } from './surface.js';

/** The types of one release. Lists of these are oldest first. */
export interface Surface {
  readonly types: readonly TypeFacts[];
  readonly dotnet?: number;
}

function extensionsOf(types: readonly TypeFacts[]): Record<string, string> | undefined {
  const methods = types.flatMap(({ members }) =>
    members.flatMap(({ name, method }) =>
      method?.receiver == null ? [] : { ...method, name, receiver: method.receiver },
    ),
  );
  const entries = [...groupBy(methods, ({ receiver, name }) => `${receiver} ${name}`).values()].map((overloads) => {
    const counts = new Set(overloads.flatMap((overload) => overload.counts.map((count) => count - 1)));
    const mark = overloads.some(({ takesTree }) => takesTree) ? '!' : '';
    return [overloads[0].receiver, `${overloads[0].name}:${[...counts].sort().join('')}${mark}`] as const;
  });
  return listsBy(entries.sort());
}

/** For a type of .NET, the version from which on every release that has its namespace has it too. */
function addedIn(versions: readonly Version[], withNamespace: readonly Surface[]): number | undefined {
  const has = ({ types }: Surface) => versions.some(({ type }) => types.includes(type));
  const lastWithout = withNamespace.findLast((surface) => !has(surface))?.dotnet;
  return lastWithout === undefined ? undefined : withNamespace.find(({ dotnet }) => dotnet! > lastWithout)?.dotnet;
}

function rowsOf(surfaces: readonly Surface[], isDetailed: boolean): NamespaceRows {
  const everyVersion = surfaces.flatMap(({ types, dotnet }) => types.map((type): Version => ({ type, dotnet })));
  const newest = surfaces.at(-1)!;
  const isDotnet = newest.dotnet !== undefined;
  const rows: [string, TypeRow][] = [];
  const names: string[] = [];
  for (const [key, versions] of [...groupBy(everyVersion, ({ type }) => type.key)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  )) {
    const isTopLevel = !key.includes('.');
    // Every type of today's .NET has a row, if only for its kind.
    const deservesRow = isDotnet ? versions.at(-1)!.dotnet === newest.dotnet && (isDetailed || isTopLevel) : isDetailed;
    const row = deservesRow && rowOf(versions, isDetailed);
    if (row) rows.push([key, { ...row, addedIn: addedIn(versions, surfaces) }]);
    else if (isTopLevel) names.push(key);
  }
  return {
    types: rows.length > 0 ? Object.fromEntries(rows) : undefined,
    names: names.join(' ') || undefined,
    extensions: extensionsOf(everyVersion.map(({ type }) => type)),
  };
}

export function namespacesOf(surfaces: readonly Surface[], detailed?: RegExp): Record<string, NamespaceRows> {
  const grouped = surfaces.map(({ types }) => groupBy(types, ({ namespace }) => namespace));
  const namespaces = [...new Set(grouped.flatMap((types) => [...types.keys()]))].sort();
  return Object.fromEntries(
    namespaces.map((namespace) => {
      const parts = surfaces.map(({ dotnet }, index) => ({ dotnet, types: grouped[index].get(namespace) ?? [] }));
      const withNamespace = parts.filter(({ types }) => types.length > 0);
      return [namespace, rowsOf(withNamespace, !!detailed?.test(namespace))];
    }),
  );
}
