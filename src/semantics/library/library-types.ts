import { declarationsIn } from '../../syntax/declarations.js';
import { SourceFile } from '../../syntax/source-file.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoize } from '../../util/memoize.js';
import { KEYWORD_TYPES, libraryName, UNKNOWN, withoutAnnotation, type Type, type TypeSymbol } from '../core/types.js';
import { COLLECTION_CONVERSIONS, USUAL_IMPLEMENTATIONS } from './behaviour.js';
import {
  dotnetLibrary,
  entriesNamed,
  isListedIn,
  typeKey,
  typeRow,
  withDependencies,
  type Library,
  type TypeRow,
} from './table.js';
import { WellKnown } from './well-known-types.js';

/** The path of every library stub. No file of a repository has it. */
export const LIBRARY_PATH = '';

/** The namespaces whose types a stub names without a qualifier, after its own. */
const STUB_IMPORTS = ['System', 'System.Collections', 'System.Collections.Generic', 'System.Threading.Tasks'];

/** A type of the table. Its stub is parsed when something first looks into it. */
class LibrarySymbol implements TypeSymbol {
  readonly hasSource = false;
  readonly isAbridged = true;
  readonly isFramework: boolean;
  readonly fullName: string;
  readonly kind: TypeSymbol['kind'];
  private parsed: readonly SyntaxNode[] | undefined;

  constructor(
    readonly library: Library,
    readonly namespace: string,
    readonly container: LibrarySymbol | undefined,
    readonly name: string,
    readonly arity: number,
    readonly key: string,
    readonly row: TypeRow,
  ) {
    this.isFramework = library === dotnetLibrary();
    this.fullName = `${container?.fullName ?? namespace}.${name}`;
    this.kind = row.kind;
  }

  get parts(): readonly SyntaxNode[] {
    return (this.parsed ??= this.row.stub ? [this.parse(this.row.stub)] : []);
  }

  /** The syntax of a key of the row's `results`. */
  readonly typeNodeOf = memoize((written: string) => {
    const [type, typeParameters = ''] = written.split(/ (?=<)/);
    const [method] = declarationsIn(this.parse(this.around(`${type} _${typeParameters}();`)));
    return method?.field('returns');
  });

  private around(members: string): string {
    const parameters = this.parts[0]?.childOfType('type_parameter_list')?.text ?? '';
    return `class ${this.name}${parameters} { ${members} }`;
  }

  /** The declaration stands inside its containers, whose type parameters it may use. */
  private parse(declaration: string): SyntaxNode {
    const containers: LibrarySymbol[] = [];
    for (let outer = this.container; outer; outer = outer.container) containers.push(outer);
    const text = containers.reduce((inner, outer) => outer.around(inner), declaration);
    const nullable = `#nullable ${this.row.isOblivious ? 'disable' : 'enable'}`;
    const file = new SourceFile(LIBRARY_PATH, `${nullable}\nnamespace ${this.namespace}; ${text}`);
    stubOwners.set(file, this);
    let node = file.root.children.at(-1) ?? file.root;
    for (const outer of containers.reverse()) {
      declaredSymbols.set(node, outer);
      node = declarationsIn(node)[0] ?? node;
    }
    declaredSymbols.set(node, this);
    return node;
  }
}

const symbols = new Map<TypeRow, LibrarySymbol>();
const stubOwners = new WeakMap<SourceFile, LibrarySymbol>();
const declaredSymbols = new WeakMap<SyntaxNode, LibrarySymbol>();

function symbolIn(
  library: Library,
  namespace: string,
  container: LibrarySymbol | undefined,
  name: string,
  arity: number,
): TypeSymbol | undefined {
  const key = (container ? `${container.key}.` : '') + typeKey(name, arity);
  const row = typeRow(library, namespace, key);
  if (row && !symbols.has(row))
    symbols.set(row, new LibrarySymbol(library, namespace, container, name, arity, key, row));
  return row && symbols.get(row);
}

/** A top-level type of the table: by default, of .NET. */
export function librarySymbol(
  namespace: string,
  name: string,
  arity: number,
  library = dotnetLibrary(),
): TypeSymbol | undefined {
  return symbolIn(library, namespace, undefined, name, arity);
}

export function nestedLibrarySymbol(container: TypeSymbol, name: string, arity: number): TypeSymbol | undefined {
  if (!(container instanceof LibrarySymbol)) return undefined;
  return symbolIn(container.library, container.namespace, container, name, arity);
}

/** Undefined for a node of the repository. */
export function libraryOfStub(node: SyntaxNode): Library | undefined {
  return stubOwners.get(node.file)?.library;
}

export function symbolOfStub(declaration: SyntaxNode): TypeSymbol | undefined {
  return declaredSymbols.get(declaration);
}

/** What a simple name means in a stub. The generator writes any other type with its full name. */
export function stubSymbolNamed(name: string, arity: number, at: SyntaxNode): TypeSymbol | undefined {
  const owner = stubOwners.get(at.file);
  if (!owner) return undefined;
  const places = [
    ...withDependencies(owner.library).map((library) => [owner.namespace, library] as const),
    ...STUB_IMPORTS.map((namespace) => [namespace, dotnetLibrary()] as const),
  ];
  return places.flatMap(([namespace, library]) => librarySymbol(namespace, name, arity, library) ?? [])[0];
}

/** Undefined for a type of the repository. */
export function rowOfSymbol(symbol: TypeSymbol): TypeRow | undefined {
  return symbol instanceof LibrarySymbol ? symbol.row : undefined;
}

/** Whether the stub shows exactly the type's members of this name, on this version of .NET and all later ones. */
export function stubIsExact(symbol: TypeSymbol, name: string, dotnetVersion: number): boolean {
  const row = rowOfSymbol(symbol);
  if (!row?.stub || isListedIn(row.unlisted, name)) return false;
  return (
    Object.values(row.results ?? {}).every((methods) => entriesNamed(methods, name).length === 0) &&
    Object.entries(row.since ?? {}).every(
      ([since, names]) => Number(since) <= dotnetVersion || !isListedIn(names, name),
    )
  );
}

/** A call as far as the table tells overloads apart. */
export interface CallShape {
  readonly name: string;
  readonly isStatic: boolean;
  readonly argumentCount: number;
  readonly typeArguments: readonly Type[];
}

/** For a method that the stub leaves out, the syntax of the type that all of its overloads for this call return. */
export function resultNodeOf(symbol: TypeSymbol, call: CallShape, dotnetVersion: number): SyntaxNode | undefined {
  if (!(symbol instanceof LibrarySymbol)) return undefined;
  const fits = (entry: string): boolean => {
    const [counts = '', since = 0] = entry.split('@');
    return [...counts].includes(String(call.argumentCount)) && Number(since) <= dotnetVersion;
  };
  const [written] =
    Object.entries(symbol.row.results ?? {}).find(
      ([type, methods]) =>
        type.startsWith('static ') === call.isStatic &&
        entriesNamed(methods, typeKey(call.name, call.typeArguments.length)).some(fits),
    ) ?? [];
  return written === undefined ? undefined : symbol.typeNodeOf(written);
}

export function libraryType(fullName: string, ...args: Type[]): Type {
  const dot = fullName.lastIndexOf('.');
  const symbol = librarySymbol(fullName.slice(0, dot), fullName.slice(dot + 1), args.length);
  return symbol ? { kind: 'named', symbol, args } : UNKNOWN;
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
