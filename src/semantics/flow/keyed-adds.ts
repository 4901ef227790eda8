import { asCreation, entriesOf, type Creation, type ElementEntry } from '../../syntax/creations.js';
import { asMemberAccess, asMethodCall, isPositional, unwrap, type Argument } from '../../syntax/expressions.js';
import { mayLeave } from '../../syntax/flow.js';
import { usesOfName } from '../../syntax/name-uses.js';
import { isName, lastPartOf, nameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten } from '../../syntax/usage.js';
import type { SemanticModel } from '../core/model.js';
import { isSameType, keywordOf, libraryName, withoutAnnotation, type Type } from '../core/types.js';
import { bind } from '../expressions/bindings.js';
import { callAt, hasSource, mayCallExtension, type Callee } from '../expressions/calls.js';
import { createdTypeOf, typeOf } from '../expressions/expression-types.js';
import { DEFAULT_COMPARER, type Comparer } from '../expressions/keys.js';
import { fitOf, narrowOverloads } from '../expressions/overloads.js';
import type { Adds } from '../initializers/adds.js';
import { contentsOf } from '../interpreter/collections.js';
import { createObject } from '../interpreter/creations.js';
import { startRun } from '../interpreter/frames.js';
import { leavesToLibrary, locationOfMember } from '../interpreter/locations.js';
import { BUILT_SETS, SPECIAL_MAPS } from '../library/behaviour.js';
import { keywordType } from '../library/library-types.js';
import { WRITES_MESSAGES } from '../library/methods.js';
import { createdCollectionOf, type Collection } from '../nested/nested-initializers.js';
import { isOverridable, isPlainStorage, type Member } from '../symbols/members.js';
import { resolveType } from '../symbols/type-syntax.js';
import { instanceMemberAt } from './changes.js';

/** The dictionary or set that a creation makes, `[…]` and the framework's special dictionaries included. */
export function keyedCollectionOf(model: SemanticModel, creation: Creation): Collection | undefined {
  const type = createdTypeOf(model, creation);
  if (type.kind !== 'named') return undefined;
  const empty = { hasElements: 'no', keys: new Map(), hasLibraryAdd: true, hasLibraryIndexer: true } as const;
  const special = SPECIAL_MAPS.get(libraryName(type));
  if (special && type.args.length === 0) {
    // Only a comparer could tell equal keys apart; a flag or a capacity cannot.
    if (!special.takesNoComparer && creation.arguments.length > 0) return undefined;
    const comparer = { name: undefined, ignoresCase: !!special.ignoresCase };
    const hasLibraryIndexer =
      !special.hasPositions ||
      entriesOf(creation.initializer).every(
        (entry) => entry.kind !== 'index' || keywordOf(typeOf(model, entry.keys[0]?.value)) === 'string',
      );
    return { ...empty, kind: 'map', keyType: keywordType(special.key), comparer, hasLibraryIndexer };
  }
  if (creation.kind !== 'brackets') return createdCollectionOf(model, creation);
  const [keyType] = type.args;
  if (keyType && BUILT_SETS.has(libraryName(type)))
    return { ...empty, kind: 'set', keyType, comparer: DEFAULT_COMPARER };
  // An attribute may name a builder, which `[…]` calls instead of the constructor and `Add`.
  return type.symbol.parts.some((part) => part.childOfType('attribute_list'))
    ? undefined
    : createdCollectionOf(model, creation);
}

/** One parameter of a repository's `Add`, which that method uses as a key of a framework dictionary or set. */
export interface KeyedParameter {
  readonly index: number;
  readonly keyType: Type;
  readonly comparer: Comparer;
  /** What becomes of an element whose key is there already. */
  readonly onRepeat: 'throws' | 'is dropped';
  /** The call that hands the key on. */
  readonly handedAt: SyntaxNode;
}

/** The one `Add` that an element surely calls, where the repository declares it. */
export function ownAddOf(
  model: SemanticModel,
  { own, extensions, goesToPackage, isComplete }: Adds,
  element: ElementEntry,
): Callee | undefined {
  const args = element.values.map((value) => ({ node: value, value, name: undefined, isByReference: false }));
  const choices = narrowOverloads(model, own, args);
  const [nearest] = choices;
  if (!nearest || !hasSource(nearest) || !isComplete || extensions.length > 0 || goesToPackage !== 'no')
    return undefined;
  // A method that takes the arguments hides those of base classes.
  const takesAll = element.values.every(
    (value, index) => fitOf(model, value, nearest.typeOf(nearest.parameters[index]?.typeNode)) === 'yes',
  );
  const isHidden = ({ member }: Callee): boolean => takesAll && member?.owner.symbol !== nearest.member?.owner.symbol;
  return choices.slice(1).every(isHidden) ? nearest : undefined;
}

/** A call on one of the object's collections that is given a parameter as its key. */
interface KeyUse {
  readonly call: SyntaxNode;
  readonly arguments: readonly Argument[];
  /** Undefined for the object itself, where it derives from a collection. */
  readonly field: Member | undefined;
  readonly index: number;
}

/** What the body of an `Add` does with its keys. */
interface KeyUses {
  /** `map.Add(key, …)`. */
  readonly stores: readonly KeyUse[];
  /** `if (map.ContainsKey(key))`, before every store. */
  readonly guards: readonly (KeyUse & Pick<KeyedParameter, 'onRepeat'>)[];
  readonly isOneStatement: boolean;
}

/** The keys of an `Add` on the object that `origin` makes. None unless all that it does to their collections is in sight. */
export function keyedParametersOf(model: SemanticModel, add: Callee, origin: SyntaxNode): KeyedParameter[] {
  const creation = asCreation(origin);
  const uses = creation && add.member && keyUsesIn(model, add);
  if (!uses) return [];
  // Behind a member of a base type, the object may have an override.
  if (isOverridable(add.member) && !isSameType(createdTypeOf(model, creation), add.member.owner)) return [];

  const keyed = uses.stores.flatMap((store): KeyedParameter[] => {
    const { index, field } = store;
    const held = field ? collectionHeldBy(model, creation, field) : createdCollectionOf(model, creation);
    if (!held?.comparer || (held.kind !== 'map' && held.kind !== 'set')) return [];
    if (store.arguments.length !== (held.kind === 'map' ? 2 : 1)) return [];
    // A conversion on the way could make other keys.
    const typeNode = add.parameters[index]?.typeNode;
    const isKeyType = (type: Type): boolean => isSameType(withoutAnnotation(held.keyType), withoutAnnotation(type));
    if (!isKeyType(resolveType(model, typeNode)) && !isKeyType(add.typeOf(typeNode))) return [];
    const guard = uses.guards.find((candidate) => candidate.field?.node === field?.node && candidate.index === index);
    // A set beside other statements may only be an index of what is kept elsewhere.
    if (!guard && held.kind === 'set' && !uses.isOneStatement) return [];
    const onRepeat = guard?.onRepeat ?? (held.kind === 'map' ? 'throws' : 'is dropped');
    return [
      { index, keyType: add.typeOf(typeNode), comparer: held.comparer, onRepeat, handedAt: (guard ?? store).call },
    ];
  });
  // A guard that is not understood may drop the first of two elements.
  if (!uses.guards.every(({ call }) => keyed.some(({ handedAt }) => handedAt === call))) return [];
  return keyed.sort((a, b) => a.handedAt.start - b.handedAt.start);
}

function keyUsesIn(model: SemanticModel, add: Callee): KeyUses | undefined {
  const body = add.declaration.field('body');
  if (!body || body.hasError || body.file.variesIn(body)) return undefined;
  if (add.parameters.some(({ name, isParams }) => isParams || usesOfName(body, name).some(mayBeWritten)))
    return undefined;

  const statements = body.type === 'block' ? body.children : [body];
  const stores: KeyUse[] = [];
  const guards: KeyUses['guards'][number][] = [];
  const rest: SyntaxNode[] = [];
  for (const statement of statements) {
    const isExpression = statement.type === 'expression_statement' || statement === body;
    const store = isExpression && keyUseAt(model, add, statement.children[0], /^Add$/);
    const mayGuard = statement.type === 'if_statement' && !statement.field('alternative') && stores.length === 0;
    const test = mayGuard && keyUseAt(model, add, statement.field('condition'), /^(ContainsKey|Contains|TryGetValue)$/);
    const onRepeat = test && outcomeOf(model, statement.field('consequence'));
    if (store) stores.push(store);
    else if (test && onRepeat) guards.push({ ...test, onRepeat });
    else if (mayLeave(statement)) return undefined;
    else rest.push(statement);
  }
  const others = [...rest, ...stores.flatMap((store) => store.arguments.map(({ node }) => node))];
  return others.some((code) => mayTouch(model, code, stores))
    ? undefined
    : { stores, guards, isOneStatement: statements.length === 1 };
}

function keyUseAt(
  model: SemanticModel,
  add: Callee,
  expression: SyntaxNode | undefined,
  methods: RegExp,
): KeyUse | undefined {
  const call = expression && unwrap(expression);
  const target = call?.type === 'invocation_expression' && call.field('function');
  if (!target || !methods.test(nameOf(lastPartOf(target))) || mayCallExtension(model, call)) return undefined;
  const { candidates, arguments: args } = callAt(model, call);
  const [key] = args;
  const index = add.parameters.findIndex(({ name }) => key && isPositional(key) && isName(key.value, name));
  if (index < 0 || candidates.some(hasSource)) return undefined;
  const receiver = asMemberAccess(target)?.receiver;
  if (!receiver || receiver.type === 'base' || receiver.type === 'this')
    return { call, arguments: args, field: undefined, index };
  const field = instanceMemberAt(model, receiver);
  return field && isPlainStorage(field) ? { call, arguments: args, field, index } : undefined;
}

/** For what follows `if (map.ContainsKey(key))`: it throws, or returns with at most a message through the framework. */
function outcomeOf(model: SemanticModel, branch: SyntaxNode | undefined): KeyedParameter['onRepeat'] | undefined {
  const statements = branch?.type === 'block' ? branch.children : branch ? [branch] : [];
  const isMessage = ({ type, children }: SyntaxNode): boolean => {
    const call = type === 'expression_statement' && asMethodCall(children[0]);
    const owner = call && bind(model, call.receiver);
    return !!owner && owner.kind === 'type' && WRITES_MESSAGES.test(libraryName(owner.type));
  };
  if (!statements.slice(0, -1).every(isMessage)) return undefined;
  const last = statements.at(-1);
  if (last?.type === 'throw_statement') return 'throws';
  return last?.type === 'return_statement' && last.children.length === 0 ? 'is dropped' : undefined;
}

/** Whether the code names one of the collections, or runs other code of the object, which could remove a key. */
function mayTouch(model: SemanticModel, code: SyntaxNode, stores: readonly KeyUse[]): boolean {
  return [...code.walk()].some((node) => {
    if (node.type === 'base' || (node.type === 'this' && !asMemberAccess(node.parent))) return true;
    const member = instanceMemberAt(model, node);
    if (member) return !isPlainStorage(member) || stores.some(({ field }) => field?.node === member.node);
    // A framework base class has methods that its stub does not list.
    return (
      node.role === 'function' &&
      (asMemberAccess(node)?.receiver.type ?? 'this') === 'this' &&
      bind(model, node).kind === 'unknown' &&
      node.text !== 'nameof'
    );
  });
}

function collectionHeldBy(
  model: SemanticModel,
  creation: Creation,
  field: Member,
): Pick<Collection, 'kind' | 'keyType' | 'comparer'> | undefined {
  const frame = startRun(model);
  const value = locationOfMember(frame, createObject(frame, creation), field, creation.node).read();
  return value.kind === 'instance' && leavesToLibrary(frame, value.type, 'Add') ? contentsOf(value) : undefined;
}
