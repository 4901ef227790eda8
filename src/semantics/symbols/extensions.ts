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
import { isSpan } from '../library/type-traits.js';
import { WellKnown } from '../library/well-known-types.js';
import { supertypesOf } from './hierarchy.js';
import { isNamespaceInScope, namespaceScopesAt } from './imports.js';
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
  if (model.workspace.canSee(at.file.path, declaration.file.path) === 'no') return false;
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
