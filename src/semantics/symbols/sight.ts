// Which of the namespaces that are searched at a place hold code that neither the repository nor the table shows.

import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { LIBRARY_PATH } from '../library/library-types.js';
import { namespaceScopesAt, namespacesMeantBy, type Import, type NamespaceScope } from './imports.js';
import { isDescribedNamespace, libraryHoldsType, referencesAt } from './references.js';
import { resolveType } from './type-syntax.js';

/** Whether a package may add to this namespace of the repository, as `Contoso.Common` may to `Contoso.Shop`. */
export function isSharedNamespace(model: SemanticModel, namespace: string, at: SyntaxNode): boolean {
  const rootOf = (name: string): string => name.toLowerCase().replace(/[.-].*/, '');
  return (
    referencesAt(model, at).unseen.some((name) => rootOf(name) === rootOf(namespace)) &&
    !isDescribedNamespace(model, namespace, at)
  );
}

/** The directives of one scope that bring in names of which nothing is known. */
export const unseenImportsOf = memoized([], (model, scope: NamespaceScope): readonly Import[] =>
  scope.imports.filter(({ kind, name, target }) => {
    if (kind === 'alias' || target.file.path === LIBRARY_PATH) return false;
    if (kind === 'static') return resolveType(model, target).kind !== 'named';
    const meant = namespacesMeantBy(name, scope).find(
      (namespace) => model.names.declaresNamespace(namespace) || isDescribedNamespace(model, namespace, target),
    );
    return meant === undefined || isSharedNamespace(model, meant, target);
  }),
);

/** Whether a namespace that the scope imports has a type of this name in the table, if only by name. */
export function importsLibraryType(
  model: SemanticModel,
  scope: NamespaceScope,
  type: { readonly name: string; readonly arity: number; readonly exceptFrom?: string },
): boolean {
  return scope.imports.some(
    ({ kind, name, target }) =>
      kind === 'namespace' &&
      namespacesMeantBy(name, scope).some(
        (namespace) =>
          namespace !== type.exceptFrom && libraryHoldsType(model, namespace, type.name, type.arity, target),
      ),
  );
}

/** Whether a namespace around the node, or one that is imported there, may hold anything: any type, any extension method. */
export function hasUnseenNamespace(model: SemanticModel, at: SyntaxNode): boolean {
  return (
    !model.workspace.snapshot.isComplete() ||
    namespaceScopesAt(model, at).some(
      (scope) => unseenImportsOf(model, scope).length > 0 || isSharedNamespace(model, scope.namespace, at),
    )
  );
}

/** Whether any code is out of sight. A package needs no import: it can add to `System.Collections.Generic` too. */
export function hasUnseenCode(model: SemanticModel, at: SyntaxNode): boolean {
  const isInProject = model.compilationAt(at).id !== '';
  return (isInProject && referencesAt(model, at).unseen.length > 0) || hasUnseenNamespace(model, at);
}
