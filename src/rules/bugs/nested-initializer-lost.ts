import { assignInstead } from '../../fixes/repairs/nested.js';
import {
  addsOf,
  executedInitializersOf,
  isImmutableCollection,
  libraryName,
  mayStayWithOwnAdd,
  usualClassFor,
  WellKnown,
  type HeldObject,
  type NestedInitializer,
  type SemanticModel,
} from '../../semantics/index.js';
import { entriesOf } from '../../syntax/creations.js';
import { initialValueOf } from '../../syntax/declarations.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';
import { declarationEvidence, quoteTarget } from './reporting.js';

export const nestedInitializerLost: Rule = {
  id: 'nested-initializer-lost',
  peerIds: [],
  kind: 'bug',
  summary: 'Nested braces on a copy, an immutable collection or a read-only one have no effect or throw.',
  lesson:
    '`Guests = { a, b }` calls the getter of `Guests` once for each element, calls `Add` on the result and ignores ' +
    'what `Add` returns. A getter that hands out a copy therefore loses the elements. So does an immutable ' +
    'collection, whose `Add` returns a new collection. An array or a read-only wrapper behind `IList<T>` compiles ' +
    'too, and throws `NotSupportedException`.\n\nThe repair assigns instead, where the member can be set and starts ' +
    'out empty.',
  quietWhen: [
    'the getter returns a view that writes through, or keeps what it makes',
    'the braces write to the indexes of an array',
    'the member is `IList<T> X = []`, which is a `List<T>`',
  ],
  examples: [
    {
      declarations:
        'class Party\n{\n    List<string> guests = new List<string>();\n\n    public IList<string> Guests\n    {\n' +
        '        get => guests.ToList();\n        set => guests = value.ToList();\n    }\n}',
      before: 'var party = new Party { Guests = { "a", "b" } };\nConsole.WriteLine(party.Guests.Count);',
      after:
        'var party = new Party { Guests = new List<string> { "a", "b" } };\nConsole.WriteLine(party.Guests.Count);',
      prints: '0',
      printsAfter: '2',
    },
    {
      declarations: 'class Route\n{\n    public ImmutableList<int> Stops { get; init; } = [];\n}',
      before: 'var route = new Route { Stops = { 4, 9 } };\nConsole.WriteLine(route.Stops.Count);',
      after: 'var route = new Route { Stops = [4, 9] };\nConsole.WriteLine(route.Stops.Count);',
      prints: '0',
      printsAfter: '2',
    },
  ],

  check(creation, model) {
    return executedInitializersOf(model, creation).flatMap((nested) => {
      const loss =
        lossOnImmutable(nested) ??
        (nested.holds.kind === 'object' ? lossOnObject(model, nested, nested.holds) : undefined);
      return loss
        ? { ...loss, node: nested.entry.node, edits: startsEmpty(nested) ? assignInstead(model, nested) : undefined }
        : [];
    });
  },
};

type Loss = Pick<Report, 'message' | 'severity' | 'evidence'>;

function addsElements({ braces }: NestedInitializer): boolean {
  return entriesOf(braces).some(({ kind }) => kind === 'element');
}

/** An `ImmutableArray<T>` field that was never set has no array inside. */
function isUnsetArray({ member, type, holds }: NestedInitializer): boolean {
  return (
    libraryName(type) === WellKnown.ImmutableArray &&
    holds.kind === 'object' &&
    holds.origin === member?.node &&
    !initialValueOf(member.node)
  );
}

function startsEmpty(nested: NestedInitializer): boolean {
  const { holds } = nested;
  return holds.kind === 'object' && (holds.collection ? holds.collection.hasElements === 'no' : isUnsetArray(nested));
}

function lossOnImmutable(nested: NestedInitializer): Loss | undefined {
  const { type, holds, member } = nested;
  if (
    !isImmutableCollection(usualClassFor(type)) ||
    holds.kind === 'null' ||
    holds.kind === 'missing-key' ||
    !addsElements(nested)
  )
    return undefined;
  const target = quoteTarget(nested);
  const evidence = declarationEvidence(member, `${target} is declared as an immutable collection`);
  if (isUnsetArray(nested))
    return {
      severity: 'error',
      message: `${target} is an ${quote('ImmutableArray')} that was never set, so adding to it throws ${quote('NullReferenceException')}.`,
      evidence,
    };
  return {
    message: `${target} is immutable: each ${quote('Add')} returns a new collection that these braces throw away, so nothing is added.`,
    evidence,
  };
}

function lossOnObject(model: SemanticModel, nested: NestedInitializer, held: HeldObject): Loss | undefined {
  const target = quoteTarget(nested);
  if (refusesWrites(model, nested, held)) {
    const what = held.collection?.kind === 'array' ? 'an array' : 'a read-only collection';
    return {
      severity: 'error',
      message: `${target} holds ${what} behind a writable interface, so these braces throw ${quote('NotSupportedException')}.`,
      evidence: [{ label: `${target} gets ${what} here`, node: held.origin }],
    };
  }
  if (!held.isThrownAway) return undefined;
  return {
    message: `The getter of ${target} makes a new object on every read, so what these braces put into it is thrown away.`,
    evidence: [{ label: 'The getter returns this new object', node: held.origin }],
  };
}

function refusesWrites(model: SemanticModel, { type, braces }: NestedInitializer, { collection }: HeldObject): boolean {
  const isBehindInterface = type.kind === 'named' && type.symbol.kind === 'interface';
  if (!isBehindInterface || (collection?.kind !== 'array' && collection?.kind !== 'read-only')) return false;
  const addsFor = addsOf(model, type, braces);
  return entriesOf(braces).some((entry) => {
    if (entry.kind !== 'element')
      return entry.kind === 'index' && collection.kind === 'read-only' && entry.value.type !== 'initializer_expression';
    const adds = addsFor(entry);
    return adds.own.length > 0 && mayStayWithOwnAdd(adds);
  });
}
