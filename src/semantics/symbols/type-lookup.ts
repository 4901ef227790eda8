import { typeParametersOf } from '../../syntax/declarations.js';
import { declaredName } from '../../syntax/names.js';
import { nodeTypes, TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import { contains } from '../../syntax/spans.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { anyOf, both, type Answer } from '../../util/answer.js';
import type { SemanticModel } from '../core/model.js';
import { selfTypeOf, UNKNOWN, type NamedType, type Type } from '../core/types.js';
import { LIBRARY_PATH } from '../library/library-types.js';
import { supertypesOf } from './hierarchy.js';
import { isInForce, namespaceScopesAt, namespacesMeantBy, type Import, type NamespaceScope } from './imports.js';
import { importsLibraryType, unseenImportsOf } from './sight.js';
import { findInNamespace, findNested, isVisible, symbolDeclaredBy, type Candidate } from './type-symbols.js';
import { resolveType } from './type-syntax.js';

/** What a name means as a type.  */
export interface FoundType {
  /** Unknown when the name is ambiguous. */
  readonly type: Type;
  /** Unknown when some builds may not see it. */
  readonly applies: Answer;
}

const AMBIGUOUS: FoundType = { type: UNKNOWN, applies: 'yes' };
const GENERIC_FUNCTIONS = nodeTypes('method_declaration', 'local_function_statement', 'extension_declaration');

/** Looks a simple name up as C# does, from the inside out. Undefined when it means, or may mean, a type out of sight. */
export function lookupType(
  model: SemanticModel,
  name: string,
  args: readonly Type[],
  at: SyntaxNode,
): FoundType | undefined {
  for (const ancestor of at.ancestors()) {
    const type = lookupInDeclaration(model, ancestor, name, args, at);
    if (type) return { type, applies: 'yes' };
  }
  const scopes = namespaceScopesAt(model, at);
  // What an import may bring in unseen would hide all that is further out, and stand in for an import that some builds lack.
  const mayHide = (scope: NamespaceScope): boolean =>
    unseenImportsOf(model, scope).length > 0 ||
    (scope.namespace !== '' && importsLibraryType(model, scope, { name, arity: args.length }));
  const last = scopes.findIndex(mayHide);
  const found = firstMeaning(
    (last < 0 ? scopes : scopes.slice(0, last + 1)).flatMap((scope) => [
      () => lookupInNamespaces(model, [scope.namespace], name, args, at),
      () => lookupInImports(model, scope, name, args, at),
    ]),
  );
  return last >= 0 && found?.applies === 'unknown' && found.type.kind === 'named' && !found.type.symbol.hasSource
    ? undefined
    : found;
}

/** The first step that finds the name decides, but what only some builds see stands only if no later step differs. */
export function firstMeaning(steps: readonly (() => readonly FoundType[])[]): FoundType | undefined {
  const found: FoundType[] = [];
  for (const step of steps) {
    found.push(...step());
    if (found.some(({ applies }) => applies === 'yes')) break;
  }
  const [first] = found;
  if (!first) return undefined;
  const agrees = ({ type }: FoundType): boolean =>
    type === first.type || (type.kind === 'named' && first.type.kind === 'named' && type.symbol === first.type.symbol);
  return found.every(agrees) ? { type: first.type, applies: anyOf(found.map(({ applies }) => applies)) } : AMBIGUOUS;
}

function lookupInDeclaration(
  model: SemanticModel,
  declaration: SyntaxNode,
  name: string,
  args: readonly Type[],
  at: SyntaxNode,
): Type | undefined {
  const isType = TYPE_DECLARATIONS.has(declaration.type);
  if (!isType && !GENERIC_FUNCTIONS.has(declaration.type)) return undefined;
  const owner = isType ? symbolDeclaredBy(model, declaration) : declaration;
  if (!owner) return UNKNOWN;
  const index = args.length > 0 ? -1 : typeParametersOf(declaration).findIndex((node) => declaredName(node) === name);
  if (index >= 0) return { kind: 'parameter', name, index, owner };
  if (!('parts' in owner) || !owner.hasSource) return undefined;

  const bases = declaration.childOfType('base_list');
  return bases && contains(bases, at) ? undefined : lookupNested(model, selfTypeOf(owner), name, args);
}

/** A nested type that `container` declares or inherits. External base types are taken to have none of this name. */
export function lookupNested(
  model: SemanticModel,
  container: NamedType,
  name: string,
  args: readonly Type[],
): Type | undefined {
  const inherits = findNested(model, container.symbol, name, args.length).length === 0;
  for (const declarer of [container, ...(inherits ? supertypesOf(model, container).known : [])]) {
    if (declarer !== container && declarer.symbol.kind !== container.symbol.kind) continue;
    const symbols = findNested(model, declarer.symbol, name, args.length);
    const [symbol] = symbols;
    if (!symbol) continue;
    const isInherited = (part: SyntaxNode): boolean => part.hasModifier('public', 'protected', 'internal');
    if (declarer !== container && symbol.hasSource && !symbol.parts.some(isInherited)) continue;
    return symbols.length === 1 ? { kind: 'named', symbol, args, container: declarer } : UNKNOWN;
  }
  return undefined;
}

export function lookupInNamespaces(
  model: SemanticModel,
  namespaces: readonly string[],
  name: string,
  args: readonly Type[],
  at: SyntaxNode,
): FoundType[] {
  const asType = ({ symbol, applies }: Candidate): FoundType => {
    // With files withheld, a type that one of them declares could hide this one.
    const mayBeHidden =
      at.file.path !== LIBRARY_PATH &&
      !model.workspace.snapshot.isComplete() &&
      symbol.parts[0]?.file.path !== at.file.path;
    if (mayBeHidden || isVisible(model, symbol, at) !== 'yes') return AMBIGUOUS;
    return { type: { kind: 'named', symbol, args }, applies };
  };
  return namespaces.flatMap((namespace) => {
    const written = findInNamespace(model, namespace, name, args.length, at);
    // A generated message hides a class of its name that is further out.
    const isGenerated =
      written.length === 0 &&
      args.length === 0 &&
      at.file.path !== LIBRARY_PATH &&
      model.workspace.protobufTypes().has(namespace, name);
    return isGenerated ? [AMBIGUOUS] : written.map(asType);
  });
}

function lookupInImports(
  model: SemanticModel,
  scope: NamespaceScope,
  name: string,
  args: readonly Type[],
  at: SyntaxNode,
): FoundType[] {
  const lookup = (using: Import): FoundType[] => {
    if (using.kind === 'namespace')
      return lookupInNamespaces(model, namespacesMeantBy(using.name, scope), name, args, at);
    const target = resolveType(model, using.target);
    const type = using.kind === 'alias' ? target : target.kind === 'named' && lookupNested(model, target, name, args);
    return type ? [{ type, applies: 'yes' }] : [];
  };
  const through = (imports: readonly Import[]): FoundType[] =>
    imports.flatMap((using) =>
      lookup(using).map((found) => ({ ...found, applies: both(found.applies, isInForce(using, at)) })),
    );

  const aliased = through(scope.imports.filter(({ alias }) => alias === name && args.length === 0));
  if (aliased.some(({ applies }) => applies === 'yes')) return aliased;
  return [...aliased, ...through(scope.imports.filter(({ kind }) => kind !== 'alias'))];
}
