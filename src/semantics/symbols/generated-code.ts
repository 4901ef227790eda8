// What a build may add to the repository's types: source generators write further parts, and weavers rewrite members.

import { posix } from 'node:path';
import type { Compilation } from '../../project/compilation.js';
import { attributeNamesOf } from '../../syntax/attributes.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { memoized, type SemanticModel } from '../core/model.js';
import { selfTypeOf, type NamedType, type TypeSymbol } from '../core/types.js';
import { classChainOf, listedBasesOf, supertypesOf } from './hierarchy.js';
import { isPlainStorage, ownMembers, type Member } from './members.js';
import { isPartial } from './type-symbols.js';

const WEAVER = /(^|\.)(Fody|PostSharp|Metalama|AspectInjector|Realm)(\.|$)|^MonoMod(\.Patcher)?$/i;
const LEAVES_MEMBERS_ALONE = /^(Costura|ConfigureAwait|InlineIL|LocalsInit|ModuleInit)\.Fody$/i;
const ADDS_NOTIFICATIONS = /^(PropertyChang(ed|ing)|ReactiveUI)\.Fody$/i;
/** The generators of .NET itself that these ask for give a `partial` member its body, and add nothing that can be named. */
const ASKS_FOR_A_BODY = new Set(['GeneratedRegex', 'LoggerMessage', 'LibraryImport']);

function declarationsOf(model: SemanticModel, symbol: TypeSymbol): SyntaxNode[] {
  return [...symbol.parts, ...ownMembers(model, selfTypeOf(symbol)).map(({ declaration }) => declaration)];
}

/** A lone `partial` part has its other half elsewhere, and an attribute or a package's interface may ask for one. */
export function mayHaveGeneratedPart(model: SemanticModel, { symbol }: NamedType): boolean {
  return symbol.hasSource && isPartial(symbol) && mayBeCompleted(model, symbol);
}

/** Whether that part may also overload or hide what is in sight. The generators of .NET itself do neither. */
export function mayHaveGeneratedRivals(model: SemanticModel, type: NamedType): boolean {
  const [part] = mayHaveGeneratedPart(model, type) ? type.symbol.parts : [];
  return !!part && model.compilationAt(part).references.length > 0;
}

const mayBeCompleted = memoized(true, (model, symbol: TypeSymbol): boolean => {
  const attributes = declarationsOf(model, symbol).flatMap(attributeNamesOf);
  if (attributes.some((name) => !ASKS_FOR_A_BODY.has(name))) return true;
  if (listedBasesOf(model, selfTypeOf(symbol)).some(({ kind }) => kind !== 'named')) return true;
  return symbol.parts.length === 1 && attributes.length === 0;
});

/** What the project's weavers may rewrite: nothing, the setters of types that notify of changes, or any member. */
type Weaving = 'none' | 'setters' | 'anything';

const weavingOf = memoized<Compilation, Weaving>('anything', (model, { id, references }) => {
  const weavers = references.map(({ name }) => name).filter((name) => WEAVER.test(name));
  const addIns = weavers.filter((name) => name.toLowerCase() !== 'fody');
  if (addIns.length === 0) {
    // Fody then runs a weaver that the project does not name: the repository's own, or one that a package brings.
    const isConfigured = !!model.workspace.snapshot.read(posix.join(posix.dirname(id), 'FodyWeavers.xml'));
    return weavers.length > 0 || isConfigured ? 'anything' : 'none';
  }
  const rewriting = addIns.filter((name) => !LEAVES_MEMBERS_ALONE.test(name));
  if (rewriting.length === 0) return 'none';
  return rewriting.every((name) => ADDS_NOTIFICATIONS.test(name)) ? 'setters' : 'anything';
});

export function weavingIn(model: SemanticModel, type: NamedType): Weaving {
  const [part] = type.symbol.hasSource ? type.symbol.parts : [];
  const weaving = part ? weavingOf(model, model.compilationAt(part)) : 'none';
  return weaving === 'setters' && !mayNotify(model, type) ? 'none' : weaving;
}

/** The weavers pick a type by `INotifyPropertyChanged`, or by an attribute on it or on a base class. */
function mayNotify(model: SemanticModel, type: NamedType): boolean {
  const { known, isComplete } = supertypesOf(model, type);
  return (
    !isComplete ||
    known.some(({ symbol }) => symbol.name.startsWith('INotifyPropertyChang')) ||
    classChainOf(model, type).known.some(({ symbol }) => symbol.parts.flatMap(attributeNamesOf).length > 0)
  );
}

/** Whether a weaver may put code into the property's setter. */
export function mayBeWoven(model: SemanticModel, member: Member): boolean {
  return member.kind === 'property' && weavingIn(model, member.owner) !== 'none';
}

/** A field, or a property that only loads and stores, in the built program too. */
export function staysPlainStorage(model: SemanticModel, member: Member): boolean {
  return isPlainStorage(member) && !mayBeWoven(model, member);
}
