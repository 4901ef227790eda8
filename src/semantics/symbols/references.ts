// Which libraries of the table a file is compiled against, and what it references besides.

import { UNKNOWN_REFERENCE, type Compilation, type Reference } from '../../project/compilation.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { libraryOfStub } from '../library/library-types.js';
import {
  allLibraries,
  dotnetLibrary,
  extensionsNamed,
  hasNamespace,
  holdsType,
  isListedIn,
  typeKey,
  withDependencies,
  type Library,
  type LibraryExtension,
} from '../library/table.js';

export interface References {
  /** .NET comes first. */
  readonly libraries: readonly Library[];
  /** The names of the references that the table does not describe, with `?` for any that could not be worked out. */
  readonly unseen: readonly string[];
}

export function referencesAt(model: SemanticModel, at: SyntaxNode): References {
  const home = libraryOfStub(at);
  return home ? { libraries: withDependencies(home), unseen: [] } : referencesOf(model, model.compilationAt(at));
}

const referencesOf = memoized({ libraries: [], unseen: [] }, (model, { references }: Compilation): References => {
  const named = references.map((reference) => ({
    reference,
    library: allLibraries().find(({ ids }) => isListedIn(ids, reference.name.toLowerCase())),
  }));
  // One build in a version that the table does not hold for rules the library out for all.
  const ruledOut = named.flatMap(({ reference, library }) => (library && !holdsFor(library, reference) ? library : []));
  const applies = (library: Library | undefined): library is Library => !!library && !ruledOut.includes(library);
  const direct = named.map(({ library }) => library).filter(applies);
  const unseen = named.filter(({ library }) => !applies(library)).map(({ reference }) => reference.name);
  return {
    libraries: [...new Set([dotnetLibrary(), ...direct.flatMap(withDependencies).filter(applies)])],
    unseen: [...new Set(model.workspace.snapshot.isComplete() ? unseen : [...unseen, UNKNOWN_REFERENCE.name])],
  };
});

/** A range or a floating version counts as its lower end, which is the one that NuGet picks. */
function holdsFor({ versions }: Library, { version = '' }: Reference): boolean {
  if (!versions) return true;
  const [, majorText, minorText = '0'] = /^[[(]?\s*(\d+)(?:\.(\d+|\*))?/.exec(version) ?? [];
  const [major, minor] = [Number(majorText), minorText === '*' ? Infinity : Number(minorText)];
  const [oldestMajor, oldestMinor] = versions.from;
  return major <= versions.to && (major > oldestMajor || (major === oldestMajor && minor >= oldestMinor));
}

/** Whether the table names every type and extension method that the referenced libraries have in the namespace. */
export function isDescribedNamespace(model: SemanticModel, namespace: string, at: SyntaxNode): boolean {
  return referencesAt(model, at).libraries.some((library) => hasNamespace(library, namespace));
}

/** Whether any version of a referenced library has the type. Some have no symbol, as only their names are known. */
export function libraryHoldsType(
  model: SemanticModel,
  namespace: string,
  name: string,
  arity: number,
  at: SyntaxNode,
): boolean {
  return referencesAt(model, at).libraries.some((library) => holdsType(library, namespace, typeKey(name, arity)));
}

/** The extension methods of this name that any version of a referenced library has in the namespace. */
export function libraryExtensionsIn(
  model: SemanticModel,
  namespace: string,
  name: string,
  at: SyntaxNode,
): LibraryExtension[] {
  return referencesAt(model, at).libraries.flatMap((library) => extensionsNamed(library, namespace, name));
}
