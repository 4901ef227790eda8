// The signature table that `npm run library` generates into `table/`. docs/library.md says what it holds.

import { createRequire } from 'node:module';
import { lazy, memoize } from '../../util/memoize.js';
import type { TypeKind } from '../core/types.js';

/** .NET, or a package with those that it always brings. */
export interface Library {
  readonly name: string;
  /** The packages, frameworks and assemblies that stand for it, in lower case and apart by spaces. */
  readonly ids: string;
  /** The oldest major and minor version that it holds for, and the newest major one. Absent where it holds for any. */
  readonly versions?: { readonly from: readonly [number, number]; readonly to: number };
  readonly dependsOn: readonly string[];
  /** The small ones, which share one file. */
  readonly namespaces: readonly string[];
  /** Each has a file of its own. */
  readonly largeNamespaces: readonly string[];
}

/** What holds of a type in every version of its library. Lists are apart by spaces. */
export interface TypeRow {
  readonly kind: TypeKind;
  /** The version of .NET that added it to a namespace that was there before. */
  readonly addedIn?: number;
  /** Its declaration in C#, without bodies. Absent where no member is known. */
  readonly stub?: string;
  /** By version of .NET, the names that the stub is right about only from then on. */
  readonly since?: Readonly<Record<string, string>>;
  /**
   * By the type that they return, methods that the stub leaves out, as `Name:counts` with an optional `@since`. For calls
   * with type arguments, `Empty/1:0` stands under `static T[] <T>`.
   */
  readonly results?: Readonly<Record<string, string>>;
  /** The other names that the stub leaves out, or is not right about in every version. */
  readonly unlisted?: string;
  /** It was compiled without nullable annotations. */
  readonly isOblivious?: true;
  /** It is a class with a public constructor that takes no arguments, and has no `required` member. */
  readonly isCreatable?: true;
  /** It declares a conversion operator. */
  readonly converts?: true;
  /** A method or constructor takes an expression tree. */
  readonly takesTrees?: true;
}

export interface NamespaceRows {
  /** By a key such as `Dictionary/2.KeyCollection`. */
  readonly types?: Readonly<Record<string, TypeRow>>;
  /** The keys of the other top-level types that any version has. */
  readonly names?: string;
  /** By receiver, the extension methods of any version, as `Name:counts` with a `!` if one takes an expression tree. */
  readonly extensions?: Readonly<Record<string, string>>;
}

export interface LibraryExtension {
  readonly namespace: string;
  /** A full name without type arguments; `[]` for an array, and '' for a type parameter. */
  readonly receiver: string;
  /** How many arguments its overloads take after the receiver, up to eight. */
  readonly argumentCounts: readonly number[];
  readonly takesExpressionTree: boolean;
}

// Unlike `import()`, it loads a module in the middle of a synchronous question.
const load = createRequire(import.meta.url);

/** .NET comes first. */
export const allLibraries = lazy(() => load('./table/index.json') as readonly [Library, ...Library[]]);

export function dotnetLibrary(): Library {
  return allLibraries()[0];
}

/** The library and those that it brings, .NET among them. */
export const withDependencies: (library: Library) => readonly Library[] = memoize((library: Library) => {
  const direct = allLibraries().filter(({ name }) => library.dependsOn.includes(name));
  return [...new Set([dotnetLibrary(), ...direct.flatMap(withDependencies), library])];
});

type RowsByNamespace = Readonly<Record<string, NamespaceRows>>;

/** By namespace, the file that has it. */
const filesOf = memoize(
  ({ name, namespaces, largeNamespaces }: Library) =>
    new Map([
      ...namespaces.map((namespace) => [namespace, name] as const),
      ...largeNamespaces.map((namespace) => [namespace, `${name}/${namespace}`] as const),
    ]),
);
const rowsOf = memoize((file: string) => load(`./table/${file}.json`) as RowsByNamespace);

export function hasNamespace(library: Library, namespace: string): boolean {
  return filesOf(library).has(namespace);
}

export function rowsIn(library: Library, namespace: string): NamespaceRows {
  const file = filesOf(library).get(namespace);
  return (file && rowsOf(file)[namespace]) || {};
}

export function typeKey(name: string, arity: number): string {
  return arity === 0 ? name : `${name}/${arity}`;
}

export function typeRow(library: Library, namespace: string, key: string): TypeRow | undefined {
  const { types = {} } = rowsIn(library, namespace);
  return Object.hasOwn(types, key) ? types[key] : undefined;
}

/** Whether any version has the type. */
export function holdsType(library: Library, namespace: string, key: string): boolean {
  return !!typeRow(library, namespace, key) || isListedIn(rowsIn(library, namespace).names, key);
}

export function isListedIn(list: string | undefined, word: string): boolean {
  return ` ${list ?? ''} `.includes(` ${word} `);
}

/** What follows `name:` in each entry of a list that has this name. */
export function entriesNamed(list: string, name: string): string[] {
  if (!list.includes(`${name}:`)) return [];
  return list.split(' ').flatMap((entry) => (entry.startsWith(`${name}:`) ? entry.slice(name.length + 1) : []));
}

export function extensionsNamed(library: Library, namespace: string, name: string): LibraryExtension[] {
  return Object.entries(rowsIn(library, namespace).extensions ?? {}).flatMap(([receiver, methods]) =>
    entriesNamed(methods, name).map((entry) => ({
      namespace,
      receiver,
      argumentCounts: [...entry.replace('!', '')].map(Number),
      takesExpressionTree: entry.endsWith('!'),
    })),
  );
}
