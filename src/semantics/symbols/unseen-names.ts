// Whether a name that a fix writes could collide with one that is out of sight.

import { asMemberAccess } from '../../syntax/expressions.js';
import { identifiersNamed, isFreeName } from '../../syntax/name-uses.js';
import { nodeTypes, TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoizedByName, type SemanticModel } from '../core/model.js';
import type { NamedType, TypeSymbol } from '../core/types.js';
import { mayHaveGeneratedRivals } from './generated-code.js';
import { classChainOf } from './hierarchy.js';
import { namespaceScopesAt, namespacesMeantBy } from './imports.js';
import { enclosingTypes, hasMember, lookupMember, isStatic } from './members.js';
import { importsLibraryType, isSharedNamespace, unseenImportsOf } from './sight.js';
import { resolveType } from './type-syntax.js';

const MAX_FILES_READ = 4;
const USING = nodeTypes('using_directive');

/** A namespace that is searched no later than the type's own, and may have a type of the same name. */
interface Rival {
  readonly namespace: string;
  /** Where the files that search it do not all spell it out, as with a `global using`. */
  readonly isImplied: boolean;
}

/** Whether the simple name of a top-level type, which is in scope, may be ambiguous or mean another type. */
export function mayNameCollide(model: SemanticModel, symbol: TypeSymbol, at: SyntaxNode): boolean {
  return !rivalsOf(model, symbol, at)?.every((rival) => isRuledOut(model, rival, symbol, at));
}

/** Undefined where the table knows of such a type. */
function rivalsOf(model: SemanticModel, symbol: TypeSymbol, at: SyntaxNode): Rival[] | undefined {
  const rivals: Rival[] = [];
  for (const scope of namespaceScopesAt(model, at)) {
    if (scope.namespace === symbol.namespace) break;
    if (isSharedNamespace(model, scope.namespace, at)) rivals.push({ namespace: scope.namespace, isImplied: false });
    if (importsLibraryType(model, scope, { name: symbol.name, arity: symbol.arity, exceptFrom: symbol.namespace }))
      return undefined;
    for (const { name, directive } of unseenImportsOf(model, scope))
      rivals.push({ namespace: name, isImplied: directive.file !== at.file });
    const importsIt = scope.imports.some(
      ({ kind, name }) => kind === 'namespace' && namespacesMeantBy(name, scope).includes(symbol.namespace),
    );
    if (importsIt) break;
  }
  return rivals;
}

const ruledOutInProject = memoizedByName<boolean>();

/** The project compiles, so where it uses the name beside that namespace, the namespace has no such type. */
function isRuledOut(model: SemanticModel, rival: Rival, symbol: TypeSymbol, at: SyntaxNode): boolean {
  const showsIt = (root: SyntaxNode | undefined): boolean =>
    !!root &&
    usesOfType(model, symbol, root).some((use) =>
      rivalsOf(model, symbol, use)?.some(({ namespace }) => namespace === rival.namespace),
    );
  if (showsIt(at.file.root)) return true;

  const { id } = model.compilationAt(at);
  return ruledOutInProject(model, `${id} ${rival.namespace} ${symbol.fullName} ${symbol.arity}`, () => {
    const spelling = new RegExp(symbol.arity > 0 ? `[\\s(<]${symbol.name}<` : `[\\s(<]${symbol.name}[.\\s(>]`);
    const mayShowIt = (path: string): boolean => {
      const text = model.files.textOf(path) ?? '';
      return (rival.isImplied || text.includes(rival.namespace)) && spelling.test(text);
    };
    return model.files.paths
      .filter((path) => mayShowIt(path) && model.workspace.compilationOf(path).id === id)
      .slice(0, MAX_FILES_READ)
      .some((path) => showsIt(model.files.parsed(path)?.root));
  });
}

/** Where every build names the type by its simple name, in a way that no variable or member could be meant. */
function usesOfType(model: SemanticModel, symbol: TypeSymbol, scope: SyntaxNode): SyntaxNode[] {
  return identifiersNamed(scope, symbol.name).flatMap((identifier) => {
    const use = identifier.parent?.type === 'generic_name' ? identifier.parent : identifier;
    if (!isFreeName(use) || use.closest(USING) || !use.file.isCompiledWith(use, undefined)) return [];
    const type = resolveType(model, use);
    if (type.kind !== 'named' || type.symbol !== symbol) return [];
    // A company's own `Array` would win silently in its namespace, so only a member of the framework's shows which it is.
    const isTelling = (use.role === 'type' || use.role === 'returns') && (symbol.hasSource || symbol.arity > 0);
    return isTelling || precedesStaticMember(model, type, use) ? [use] : [];
  });
}

function precedesStaticMember(model: SemanticModel, type: NamedType, use: SyntaxNode): boolean {
  const access = asMemberAccess(use.parent);
  if (!access || hasMember(model, type, access.name, use) === 'no') return false;
  const member = lookupMember(model, type, access.name, use);
  return member ? isStatic(member) : !type.symbol.hasSource;
}

/** Whether a type around the node may have a member of any name, from a base class in a package or a generated part. */
export function mayInheritUnseenMembers(model: SemanticModel, at: SyntaxNode): boolean {
  return enclosingTypes(model, at).some((type) => {
    const chain = type && classChainOf(model, type);
    return !chain?.isComplete || chain.known.some((link) => mayHaveGeneratedRivals(model, link));
  });
}

/** Whether the type around the node already writes this type before a dot, which shows that no member hides it. */
export function isUsedBeforeDot(model: SemanticModel, symbol: TypeSymbol, at: SyntaxNode): boolean {
  const around = at.closest(TYPE_DECLARATIONS);
  return !!around && usesOfType(model, symbol, around).some((use) => asMemberAccess(use.parent));
}

/** Whether something out of sight may hide a namespace such as `System`. Imports at the top of a file cannot. */
export function mayHideRootNamespace(model: SemanticModel, at: SyntaxNode): boolean {
  return namespaceScopesAt(model, at).some(
    (scope) =>
      scope.namespace !== '' &&
      (isSharedNamespace(model, scope.namespace, at) || unseenImportsOf(model, scope).length > 0),
  );
}
