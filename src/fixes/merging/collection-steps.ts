import {
  addsOf,
  constantOf,
  extensionsFor,
  hasUniqueKeys,
  INDEXER,
  isEnumerable,
  isImmutableCollection,
  isKnownReferenceType,
  isStatic,
  keywordOf,
  libraryName,
  overloadsOf,
  resolveType,
  setterOf,
  staysPlainStorage,
  typeOf,
  typeOfMember,
  WellKnown,
  type Member,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { attributeNamesOf } from '../../syntax/attributes.js';
import type { Entry } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import { readsAsElement } from '../../syntax/elements.js';
import { compactCodeOf, hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { behavesDifferentlyInBraces } from './guards.js';
import { memberNamedBy, type Setup } from './setup.js';
import { memberNameOf, type Step } from '../../syntax/steps.js';

/**
 * Judges the `add` and `index` steps for one pair of braces, in order. A repeated key ends them: it is a mistake that the
 * statements show better.
 */
export function collectionStepTest(
  model: SemanticModel,
  collection: Type,
  entries: readonly Entry[],
): (step: Step) => boolean {
  const holdsUniqueKeys = hasUniqueKeys(model, collection);
  const identify = (key: readonly SyntaxNode[]): string =>
    JSON.stringify(key.map((part) => String(constantOf(model, part)?.value ?? compactCodeOf(part))));
  const keys = new Set(entries.map((entry) => identify(keyOfEntry(entry))));

  return (step) => {
    if (step.kind === 'index' || holdsUniqueKeys) {
      const key = identify(step.values.slice(0, step.kind === 'index' ? -1 : 1));
      if (keys.has(key)) return false;
      keys.add(key);
    }
    return step.kind === 'add' ? canAdd(model, collection, step) : canIndex(model, collection, step);
  };
}

/** As `collectionStepTest`, for steps such as `x.Items.Add(v)`, which go into the nested braces of their member. */
export function nestedStepTest(setup: Setup, model: SemanticModel): (step: Step) => boolean {
  const tests = new Map<string, ((step: Step) => boolean) | undefined>();
  return (step) => {
    const name = memberNameOf(step);
    if (!tests.has(name)) {
      const collection = nestableTypeOf(setup, step, model);
      tests.set(name, collection && collectionStepTest(model, collection, []));
    }
    return !!tests.get(name)?.(step);
  };
}

/** The type of the step's member, if nested braces on it do what the statement does. */
function nestableTypeOf(setup: Setup, step: Step, model: SemanticModel): Type | undefined {
  const member = setup.hasCreatedType ? memberNamedBy(setup, step, model) : undefined;
  // On a settable member, nested braces would read as replacing it.
  if (!member || isStatic(member) || !isGetOnly(member)) return undefined;
  // In nested braces a key is evaluated before the getter runs, not after.
  if (step.kind === 'index' && !staysPlainStorage(model, member)) return undefined;
  const type = typeOfMember(model, member);
  if (type.kind !== 'named' || !isKnownReferenceType(type) || type.isAnnotated) return undefined;
  return behavesDifferentlyInBraces(model, member.declaration, step.statement) ? undefined : type;
}

function isGetOnly(member: Member): boolean {
  if (member.kind === 'field') return member.declaration.hasModifier('readonly');
  const setter = setterOf(member);
  return member.declaration.type === 'property_declaration' && (!setter || setter.hasModifier('private'));
}

function keyOfEntry(entry: Entry): readonly SyntaxNode[] {
  if (entry.kind === 'member') return [];
  return entry.kind === 'index' ? entry.keys.map(({ value }) => value) : entry.values.slice(0, 1);
}

function canAdd(model: SemanticModel, collection: Type, { statement: at, values }: Step): boolean {
  if (isEnumerable(model, collection) !== 'yes' || isImmutableCollection(collection)) return false;
  const { members } = overloadsOf(model, collection, 'Add', at);
  if (!values.every(readsAsElement) || members.some((add) => add.kind !== 'method' || isStatic(add))) return false;

  const extensions = extensionsFor(model, collection, 'Add', at);
  // Nothing says whether an `Add` out of sight is obsolete, or has attributes that braces treat differently.
  const { own, goesToPackage } = addsOf(model, collection, at)({ values });
  if (goesToPackage === 'yes' || (own.length === 0 && extensions.length === 0)) return false;
  const mayNeedExtension = extensions.length > 0 || members.length === 0;
  if (mayNeedExtension && !model.canUse('extension Add', at)) return false;
  // An extension cannot take the object that is being made by reference.
  if (mayNeedExtension && !isKnownReferenceType(collection)) return false;
  // An obsolete `Add` has another warning number as an element.
  return [...members, ...extensions].every(
    ({ declaration }) =>
      !attributeNamesOf(declaration).includes('Obsolete') && !behavesDifferentlyInBraces(model, declaration, at),
  );
}

function canIndex(model: SemanticModel, collection: Type, { statement: at, values }: Step): boolean {
  const { members } = overloadsOf(model, collection, INDEXER, at);
  if (!model.canUse('index initializers', at)) return false;
  if (members.some(({ declaration }) => behavesDifferentlyInBraces(model, declaration, at))) return false;

  const [key, ...others] = values.slice(0, -1);
  const keyType = typeOf(model, key);
  if (!key || others.length > 0 || keywordOf(keyType) === 'string') return true;
  // An inline array has no indexer, which an initializer needs.
  if (members.length === 0 && !isKnownReferenceType(collection)) return false;
  const mayCountFromEnd = members.length === 0 || members.some((indexer) => takesInt(model, indexer));
  if (!mayCountFromEnd || !mayBeIndex(key, keyType)) return true;
  // The length is read at another moment, which only the repository's own types could tell.
  return model.canUse('index from end in initializers', at) && libraryName(collection) !== '';
}

/** As it is declared: a `Dictionary<int, T>` cannot count from the end. */
function takesInt(model: SemanticModel, indexer: Member): boolean {
  return keywordOf(resolveType(model, parametersOf(indexer.declaration)[0]?.typeNode)) === 'int';
}

/** Arithmetic gives no `Index`, which has no operators, unless a package's type declares one. */
function mayBeIndex(key: SyntaxNode, type: Type): boolean {
  if (type.kind !== 'unknown') return libraryName(type) === WellKnown.Index || type.kind === 'external';
  return key.type !== 'binary_expression' || hasToken(key, '^') || hasToken(key, '??');
}
