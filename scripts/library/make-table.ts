// Writes the signature table from the real assemblies: npm run library [-- FOLDER]
// With a folder, what was restored and read is kept there for the next run.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Library, NamespaceRows } from '../../src/semantics/library/table.js';
import { LIBRARY_SOURCES, type LibrarySource, type Release } from './libraries.js';
import { namespacesOf, type Surface } from './namespaces.js';
import { Releases } from './releases.js';

const TABLE = new URL('../../src/semantics/library/table/', import.meta.url);
const LARGE_NAMESPACE = 5_000;
const [DOTNET] = LIBRARY_SOURCES;

const [keptFolder] = process.argv.slice(2);
const folder = keptFolder ? resolve(keptFolder) : mkdtempSync(join(tmpdir(), 'initlint-library-'));
const releases = new Releases(
  folder,
  LIBRARY_SOURCES.flatMap((source) => source.releases),
  DOTNET.releases.at(-1)!,
);

/** A library that has been written. */
interface Written {
  readonly name: string;
  /** Without those of other packages that it brings. */
  readonly assemblies: ReadonlySet<string>;
  /** Its top-level types, as `namespace key`. */
  readonly types: ReadonlySet<string>;
}

const written: Written[] = [];

function assembliesOf(source: LibrarySource, release: Release): string[] {
  return [...releases.assembliesOf(release).keys()].filter((name) => source.assemblies?.test(name) ?? true);
}

/** The earlier packages that every release brings. Of one that only some bring, the names become this library's. */
function dependenciesOf(source: LibrarySource): Written[] {
  return written.filter(
    ({ name, assemblies }) =>
      !LIBRARY_SOURCES.find((other) => other.name === name)?.isVersionless &&
      source.releases.every((release) => assembliesOf(source, release).some((assembly) => assemblies.has(assembly))),
  );
}

function surfacesOf(source: LibrarySource, dependencies: readonly Written[]): Surface[] {
  // .NET Framework has much that is no part of .NET, and is left to the desktop library.
  const dotnetNamespaces =
    source === DOTNET && new Set(releases.typesOf(DOTNET.releases.at(-1)!).map(({ namespace }) => namespace));
  const others = [...written.slice(0, 1), ...dependencies];
  return source.releases.map((release) => ({
    dotnet: release.dotnet,
    types: releases
      .typesOf(release)
      .filter(({ assembly }) => source.assemblies?.test(assembly) ?? true)
      .filter(({ namespace }) => !dotnetNamespaces || dotnetNamespaces.has(namespace))
      .filter(({ namespace, key }) => !others.some(({ types }) => types.has(`${namespace} ${key}`))),
  }));
}

/** One line for each type, so that a new table reads well as a diff. */
function format(value: unknown, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{\n${entries.map(([key, inner]) => `${JSON.stringify(key)}:${format(inner, depth - 1)}`).join(',\n')}\n}`;
}

/** A large namespace gets a file of its own, so that a check loads little more than the code imports. */
function writeRows(name: string, rows: Record<string, NamespaceRows>): Pick<Library, 'namespaces' | 'largeNamespaces'> {
  const write = (path: string, namespaces: readonly string[]) => {
    const file = new URL(`${path}.json`, TABLE);
    mkdirSync(new URL('.', file), { recursive: true });
    writeFileSync(file, `${format(Object.fromEntries(namespaces.map((each) => [each, rows[each]])), 3)}\n`);
  };
  const isLarge = (namespace: string) => JSON.stringify(rows[namespace]).length > LARGE_NAMESPACE;
  const namespaces = Object.keys(rows).filter((namespace) => !isLarge(namespace));
  const largeNamespaces = Object.keys(rows).filter(isLarge);
  write(name, namespaces);
  for (const namespace of largeNamespaces) write(`${name}/${namespace}`, [namespace]);
  return { namespaces, largeNamespaces };
}

function describe(source: LibrarySource, dependencies: readonly Written[]) {
  const [oldest, newest] = [source.releases[0], source.releases.at(-1)!];
  const [major, minor] = oldest.version.split('.').map(Number);
  // The assemblies of a pack are packages too, or are referenced by name. Those of ASP.NET Core no longer are.
  const isNamedByAssemblies = !newest.target && (source.isVersionless || source.assemblies);
  const assemblies = isNamedByAssemblies
    ? (source === DOTNET ? [newest] : source.releases).flatMap((release) => assembliesOf(source, release))
    : [];
  const ownAssemblies = assemblies.filter((name) => !written[0]?.assemblies.has(name));
  return {
    name: source.name,
    ids: [...new Set([...source.ids, ...ownAssemblies])].join(' ').toLowerCase(),
    versions: source.isVersionless ? undefined : { from: [major, minor], to: parseInt(newest.version) },
    dependsOn: dependencies.map(({ name }) => name),
  };
}

rmSync(TABLE, { recursive: true, force: true });
const index = LIBRARY_SOURCES.map((source) => {
  const dependencies = dependenciesOf(source);
  const surfaces = surfacesOf(source, dependencies);
  const rows = namespacesOf(surfaces, source.detailed);
  const library: Library = { ...describe(source, dependencies), ...writeRows(source.name, rows) };
  const newest = source.releases.at(-1)!;
  const packages = releases.assembliesOf(newest);
  const isOwn = (assembly: string) =>
    newest.target
      ? source.ids.includes(packages.get(assembly)!)
      : !dependencies.some(({ assemblies }) => assemblies.has(assembly));
  written.push({
    name: source.name,
    assemblies: new Set(assembliesOf(source, newest).filter(isOwn)),
    types: new Set(surfaces.flatMap(({ types }) => types.map(({ namespace, key }) => `${namespace} ${key}`))),
  });
  return JSON.stringify(library);
});
writeFileSync(new URL('index.json', TABLE), `[\n${index.join(',\n')}\n]\n`);
if (!keptFolder) rmSync(folder, { recursive: true });
