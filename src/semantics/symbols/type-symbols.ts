import { declarationsIn, namespaceOf, qualify, topLevelTypesIn, typeParametersOf } from '../../syntax/declarations.js';
import { declaredName } from '../../syntax/names.js';
import { TYPE_DECLARATIONS, type SyntaxType } from '../../syntax/node-groups.js';
import { overlapping, spanAt } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { yesIfProven, type Answer } from '../../util/answer.js';
import { groupBy } from '../../util/group-by.js';
import { memoized, memoizedByName, type SemanticModel } from '../core/model.js';
import type { TypeKind, TypeSymbol } from '../core/types.js';
import {
  LIBRARY_PATH,
  librarySymbol,
  nestedLibrarySymbol,
  rowOfSymbol,
  symbolOfStub,
} from '../library/library-types.js';
import { referencesAt } from './references.js';

/** A type that a name may mean. */
export interface Candidate {
  readonly symbol: TypeSymbol;
  /** Unknown when some builds of the name's file may not see it. */
  readonly applies: Answer;
}

/** Type declarations by name and arity. */
function byName(nodes: readonly SyntaxNode[]): Map<string, SyntaxNode[]> {
  const declarations = nodes.filter(({ type }) => TYPE_DECLARATIONS.has(type));
  return groupBy(declarations, (node) => `${declaredName(node)} ${typeParametersOf(node).length}`);
}

const topLevelDeclarations = memoized(byName([]), (_, root: SyntaxNode) => byName(topLevelTypesIn(root)));
const topLevelSymbols = memoizedByName<readonly TypeSymbol[]>();

/** One symbol for each project that declares the type; more where the declarations are not parts of one type. */
function sourceSymbols(model: SemanticModel, namespace: string, name: string, arity: number): readonly TypeSymbol[] {
  const paths = model.names.filesThatMayDeclare(namespace, name);
  if (paths.length === 0) return [];
  return topLevelSymbols(model, `${namespace} ${name} ${arity}`, () => {
    const declarations = paths
      .flatMap((path) => model.files.parsed(path) ?? [])
      .flatMap((file) => topLevelDeclarations(model, file.root).get(`${name} ${arity}`) ?? [])
      .filter((node) => namespaceOf(node) === namespace);
    const byOwner = groupBy(declarations, (node) =>
      node.hasModifier('file') ? node.file.path : model.compilationAt(node).id,
    );
    return [...byOwner.values()].flatMap((owned) => symbolsFrom(owned, namespace, undefined));
  });
}

function symbolsFrom(
  declarations: readonly SyntaxNode[],
  namespace: string,
  container: TypeSymbol | undefined,
): TypeSymbol[] {
  const groups = declarations.every((node) => node.hasModifier('partial'))
    ? [declarations]
    : declarations.map((node) => [node]);
  return groups.flatMap((parts) => {
    const [first] = parts;
    if (!first) return [];
    const name = declaredName(first);
    const fullName = qualify(container?.fullName ?? namespace, name);
    const arity = typeParametersOf(first).length;
    const traits = { hasSource: true, isAbridged: false, isFramework: false };
    return [{ name, fullName, namespace, arity, kind: kindOfDeclaration(first), container, ...traits, parts }];
  });
}

function librarySymbols(
  model: SemanticModel,
  namespace: string,
  name: string,
  arity: number,
  from: SyntaxNode,
): TypeSymbol[] {
  const { libraries, unseen } = referencesAt(model, from);
  // Before .NET had a `PriorityQueue`, the name meant some package's. Structs and interfaces come in polyfills instead.
  const mayBeAnother = (symbol: TypeSymbol): boolean =>
    symbol.kind === 'class' &&
    unseen.length > 0 &&
    (rowOfSymbol(symbol)?.addedIn ?? 0) > model.compilationAt(from).dotnetVersion;
  return libraries
    .flatMap((library) => librarySymbol(namespace, name, arity, library) ?? [])
    .filter((symbol) => !mayBeAnother(symbol));
}

/** The top-level types of this name that code in `from` can see. More than one means that the name is ambiguous. */
export function findInNamespace(
  model: SemanticModel,
  namespace: string,
  name: string,
  arity: number,
  from: SyntaxNode,
): Candidate[] {
  const library = librarySymbols(model, namespace, name, arity, from).map((symbol): Candidate => ({
    symbol,
    applies: 'yes',
  }));
  if (from.file.path === LIBRARY_PATH) return library;

  const visible = sourceSymbols(model, namespace, name, arity).filter(
    (symbol) => isVisible(model, symbol, from) !== 'no',
  );
  const own = visible.filter((symbol) => isInSameProject(model, symbol, from));
  const source = (own.length > 0 ? own : visible).map((symbol) => ({
    symbol,
    applies: yesIfProven(isInEveryBuild(model, symbol, from)),
  }));
  // A project's own type wins over a referenced one, unless it is a polyfill that only some targets compile.
  return own.length > 0 && source.every(({ applies }) => applies === 'yes') ? source : [...source, ...library];
}

/** Whether the project of `from` compiles or references the type. */
export function isVisible(model: SemanticModel, symbol: TypeSymbol, from: SyntaxNode): Answer {
  const part = symbol.hasSource && symbol.parts[0];
  if (!part || part.file.path === from.file.path) return 'yes';
  return part.hasModifier('file') ? 'no' : model.canSee(from, part);
}

export function isInSameProject(model: SemanticModel, symbol: TypeSymbol, from: SyntaxNode): boolean {
  const part = symbol.hasSource && symbol.parts[0];
  return !!part && model.compilationAt(part).id === model.compilationAt(from).id;
}

function isInEveryBuild(model: SemanticModel, symbol: TypeSymbol, from: SyntaxNode): boolean {
  const isConditional = symbol.parts.every((part) => !part.file.isCompiledFor(part, from));
  const isPublic = symbol.parts.some((part) => part.hasModifier('public'));
  return !isConditional && (isPublic || isInSameProject(model, symbol, from));
}

const nestedSymbols = memoized(new Map<string, TypeSymbol[]>(), (_, container: TypeSymbol) => {
  const declarations = byName(container.parts.flatMap(declarationsIn));
  return new Map([...declarations].map(([key, nodes]) => [key, symbolsFrom(nodes, container.namespace, container)]));
});

/** The types of this name that `container` itself declares. */
export function findNested(
  model: SemanticModel,
  container: TypeSymbol,
  name: string,
  arity: number,
): readonly TypeSymbol[] {
  if (!container.hasSource) return [nestedLibrarySymbol(container, name, arity) ?? []].flat();
  return nestedSymbols(model, container).get(`${name} ${arity}`) ?? [];
}

/**
 * The symbol of a type declaration. It is found by name, so the declaration may come from an edited copy of its file.
 * Undefined where the file declares the type twice, under `#if`.
 */
export const symbolDeclaredBy = memoized(undefined, (model, declaration: SyntaxNode): TypeSymbol | undefined => {
  const name = declaredName(declaration);
  const arity = typeParametersOf(declaration).length;
  const { path } = declaration.file;
  if (path === LIBRARY_PATH) return symbolOfStub(declaration);

  const outer = declaration.closest(TYPE_DECLARATIONS);
  const container = outer && symbolDeclaredBy(model, outer);
  if (outer && !container) return undefined;
  const named = container
    ? findNested(model, container, name, arity)
    : sourceSymbols(model, namespaceOf(declaration), name, arity);
  const here = named.filter(({ parts }) => parts.some((part) => part.file.path === path));
  return here.length === 1 ? here[0] : undefined;
});

export function isPartial(symbol: TypeSymbol): boolean {
  return symbol.parts.some((part) => part.hasModifier('partial'));
}

/** Whether a declaration of the type holds code that did not parse or that the tree does not show, bodies aside. */
export function hasUnreadMembers(symbol: TypeSymbol): boolean {
  return symbol.parts.some((part) => {
    const { hiddenArms, brokenMembers, bodies } = part.file;
    const isInOutline = (start: number): boolean => !spanAt(bodies, start);
    const hidesMembers = hiddenArms.some((arm) => part.start < arm.end && arm.end < part.end && isInOutline(arm.start));
    return part.hasErrorInOutline || hidesMembers || overlapping(brokenMembers, part).length > 0;
  });
}

const KINDS: Readonly<Partial<Record<SyntaxType, TypeKind>>> = {
  struct_declaration: 'struct',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  delegate_declaration: 'delegate',
};

function kindOfDeclaration(declaration: SyntaxNode): TypeKind {
  return KINDS[declaration.type] ?? (declaration.token('struct') ? 'struct' : 'class');
}
