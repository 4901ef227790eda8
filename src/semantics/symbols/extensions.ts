import {
  declarationsIn,
  namespaceOf,
  parametersOf,
  topLevelTypesIn,
  type Parameter,
} from '../../syntax/declarations.js';
import { declaredName } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoizedByName, type SemanticModel } from '../core/model.js';
import { keywordOf, libraryName, type Type } from '../core/types.js';
import type { LibraryExtension } from '../library/table.js';
import { isSpan } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { supertypesOf } from './hierarchy.js';
import {
  isNamespaceInScope,
  namespaceScopesAt,
  namespacesMeantBy,
  type Import,
  type NamespaceScope,
} from './imports.js';
import { libraryExtensionsIn } from './references.js';
import { hasUnseenNamespace } from './sight.js';
import { resolveType } from './type-syntax.js';

/** An extension method of the repository, in the classic form or in an `extension` block. */
export interface Extension {
  readonly declaration: SyntaxNode;
  readonly receiverTypeNode: SyntaxNode | undefined;
  /** Without the receiver. */
  readonly parameters: readonly Parameter[];
}

const declaredExtensions = memoizedByName<readonly Extension[]>();

function extensionsIn(container: SyntaxNode, name: string): Extension[] {
  const isNamed = (node: SyntaxNode): boolean => node.type === 'method_declaration' && declaredName(node) === name;
  return declarationsIn(container).flatMap((declaration): Extension[] => {
    if (declaration.type === 'extension_declaration') {
      const receiverTypeNode = declaration.childOfType('receiver_parameter')?.field('type');
      const methods = declaration.childOfType('extension_body')?.children.filter(isNamed) ?? [];
      return methods.map((method) => ({ declaration: method, receiverTypeNode, parameters: parametersOf(method) }));
    }
    const [receiver, ...parameters] = isNamed(declaration) ? parametersOf(declaration) : [];
    return receiver?.node.hasModifier('this') ? [{ declaration, receiverTypeNode: receiver.typeNode, parameters }] : [];
  });
}

/** The repository's extension methods of this name that may be in scope at `at` and may take this receiver. */
export function extensionsFor(model: SemanticModel, receiver: Type, name: string, at: SyntaxNode): Extension[] {
  const all = declaredExtensions(model, name, () =>
    model.names
      .filesThatMayExtendWith(name)
      .flatMap((path) => model.files.parsed(path) ?? [])
      .flatMap((file) => topLevelTypesIn(file.root))
      .flatMap((container) => extensionsIn(container, name)),
  );
  return all.filter((extension) => mayBeInScope(model, extension, at) && mayTake(model, extension, receiver));
}

function mayBeInScope(model: SemanticModel, { declaration }: Extension, at: SyntaxNode): boolean {
  if (model.canSee(at, declaration) === 'no') return false;
  const hasStaticImports = namespaceScopesAt(model, at).some(({ imports }) =>
    imports.some(({ kind }) => kind === 'static'),
  );
  return hasStaticImports || isNamespaceInScope(model, namespaceOf(declaration), at) !== 'no';
}

/** Type arguments are not compared, so the answer errs toward yes. */
function mayTake(model: SemanticModel, extension: Extension, receiver: Type): boolean {
  const wanted = resolveType(model, extension.receiverTypeNode);
  if (wanted.kind === 'array') return receiver.kind !== 'named';
  if (wanted.kind === 'external' && receiver.kind === 'named' && receiver.symbol.isFramework) return false;
  if (wanted.kind !== 'named' || keywordOf(wanted) === 'object') return true;
  // From C# 14, an array or a string is also a receiver for the extensions of spans.
  if (isSpan(wanted) && (receiver.kind === 'array' || keywordOf(receiver) === 'string')) return true;
  const isLibraryInterface = !wanted.symbol.hasSource && wanted.symbol.kind === 'interface';
  if (receiver.kind === 'array') return isLibraryInterface || libraryName(wanted) === WellKnown.Array;
  if (receiver.kind !== 'named') return true;

  const { known, isComplete } = supertypesOf(model, receiver);
  const lineage = [receiver, ...known];
  if (lineage.some(({ symbol }) => symbol === wanted.symbol)) return true;
  // A stub lists only some of each type's interfaces.
  if (isLibraryInterface && lineage.some(({ symbol }) => symbol.isAbridged)) return true;
  return !isComplete && (receiver.symbol.hasSource || !wanted.symbol.hasSource);
}

/** The extension methods of this name in the table that may be in scope at `at` and may take this receiver. */
export function libraryExtensionsFor(
  model: SemanticModel,
  receiver: Type,
  name: string,
  at: SyntaxNode,
): LibraryExtension[] {
  const namespaces = namespaceScopesAt(model, at).flatMap((scope) => [
    scope.namespace,
    ...scope.imports.flatMap((imported) => namespacesOfExtensions(model, imported, scope)),
  ]);
  return [...new Set(namespaces)]
    .flatMap((namespace) => libraryExtensionsIn(model, namespace, name, at))
    .filter((extension) => mayExtend(model, extension.receiver, receiver));
}

function namespacesOfExtensions(model: SemanticModel, { kind, name, target }: Import, scope: NamespaceScope): string[] {
  if (kind !== 'static') return kind === 'namespace' ? namespacesMeantBy(name, scope) : [];
  const type = resolveType(model, target);
  return type.kind === 'named' ? [type.symbol.namespace] : [];
}

function mayExtend(model: SemanticModel, wanted: string, receiver: Type): boolean {
  if (wanted === '' || wanted === 'System.Object') return true;
  if (receiver.kind === 'array')
    return /^(\[\]|System\.(Array|(ReadOnly)?Span|Collections\.(Generic\.)?I\w+))$/.test(wanted);
  if (receiver.kind !== 'named') return true;
  const { known, isComplete } = supertypesOf(model, receiver);
  return !isComplete || [receiver, ...known].some(({ symbol }) => symbol.fullName === wanted);
}

/** Whether a call with this many arguments may reach an extension method whose source is not in the repository. */
export function mayReachPackageExtension(
  model: SemanticModel,
  receiver: Type,
  { name, count }: { name: string; count: number },
  at: SyntaxNode,
): boolean {
  return (
    hasUnseenNamespace(model, at) ||
    libraryExtensionsFor(model, receiver, name, at).some(({ argumentCounts }) => argumentCounts.includes(count))
  );
}
