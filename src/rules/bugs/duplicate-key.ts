import { removeEntry } from '../../fixes/repairs/entries.js';
import {
  addsOf,
  collectionKeyOf,
  createdCollectionOf,
  isPure,
  literalConstantOf,
  nestedInitializersOf,
  typeInitializedBy,
  type Collection,
  type SemanticModel,
} from '../../semantics/index.js';
import { areCompiledTogether, createsObject, entriesOf, type Creation, type Entry } from '../../syntax/creations.js';
import { isBraces } from '../../syntax/expressions.js';
import { genericNameOf } from '../../syntax/names.js';
import { NEW_EXPRESSIONS } from '../../syntax/node-groups.js';
import { isSameCode } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';

export const duplicateKey: Rule = {
  id: 'duplicate-key',
  peerIds: ['CA2244'],
  kind: 'bug',
  summary: 'One key appears twice in a dictionary or set.',
  lesson:
    'The compiler does not compare keys. `{ k, v }` calls `Add`, which throws `ArgumentException` the second time. ' +
    '`[k] = v` calls the indexer, which overwrites the first value without a word, and a set drops the repeat. Keys ' +
    'are compared by value, so `0x10` and `16`, a `const` and its text, and two cases under an ignore-case comparer ' +
    'all count.\n\nThe repair removes the second entry when both are identical. Otherwise only the author knows ' +
    'which key was meant.',
  quietWhen: [
    'the type is not a dictionary or set of the framework, or has an `Add` or indexer of its own',
    'the comparer is not known',
    'an extension `Add` may take the entry',
    'the second entry is `[k] = { … }`, which fills the first',
    'the entries are in opposite `#if` arms',
  ],
  examples: [
    {
      before:
        'var codes = new Dictionary<string, int> { { "AT", 43 }, { "BE", 32 }, { "AT", 43 } };\nConsole.WriteLine(codes.Count);',
      after: 'var codes = new Dictionary<string, int> { { "AT", 43 }, { "BE", 32 } };\nConsole.WriteLine(codes.Count);',
      prints: 'threw ArgumentException',
      printsAfter: '2',
    },
    {
      before:
        'var opcodes = new Dictionary<int, string> { [0x10] = "load", [16] = "store" };\nConsole.WriteLine(opcodes[0x10]);',
      prints: 'store',
    },
  ],

  check(creation, model) {
    const { initializer } = creation;
    if (!initializer || !createsObject(creation)) return undefined;
    const own = mayRepeatKey(creation) ? repeatsIn(model, initializer, createdCollectionOf(model, creation)) : [];
    const nested = nestedInitializersOf(model, creation).flatMap(({ braces, holds }) =>
      holds.kind === 'object' && !holds.isThrownAway ? repeatsIn(model, braces, holds.collection) : [],
    );
    return [...own, ...nested];
  },
};

function keyNodeOf(entry: Entry): SyntaxNode | undefined {
  if (entry.kind === 'element') return entry.values[0];
  return entry.kind === 'index' && entry.keys.length === 1 && !isBraces(entry.value) ? entry.keys[0]?.value : undefined;
}

/** Syntax alone rules out lists, and keys that are new objects or plainly different literals. */
function mayRepeatKey({ typeNode, initializer }: Creation): boolean {
  if (genericNameOf(typeNode) === 'List') return false;
  const keys = entriesOf(initializer)
    .flatMap((entry) => keyNodeOf(entry) ?? [])
    .filter(({ type }) => !NEW_EXPRESSIONS.has(type));
  const values = keys.map((key) => literalConstantOf(key)?.value);
  if (typeNode?.type === 'identifier' && keys.length > 0) return true;
  const folded = values.map((value) => (typeof value === 'string' ? value.toUpperCase() : Math.fround(Number(value))));
  return keys.length > 1 && (values.includes(undefined) || new Set(folded).size < keys.length);
}

function repeatsIn(model: SemanticModel, braces: SyntaxNode, collection: Collection | undefined): Report[] {
  const comparer = collection?.comparer;
  if (!comparer || (collection.kind !== 'map' && collection.kind !== 'set')) return [];
  const addsFor = addsOf(model, typeInitializedBy(model, braces), braces);
  const reachesLibrary = (entry: Entry): boolean => {
    if (entry.kind !== 'element') return collection.kind === 'map' && collection.hasLibraryIndexer;
    const takesCount = entry.values.length === (collection.kind === 'map' ? 2 : 1);
    return takesCount && collection.hasLibraryAdd && addsFor(entry).extensions.length === 0;
  };

  const seen = new Map<string, Entry[]>();
  return entriesOf(braces).flatMap((entry): Report[] => {
    const keyNode = keyNodeOf(entry);
    const key = keyNode && reachesLibrary(entry) && collectionKeyOf(model, keyNode, collection.keyType, comparer);
    if (!key) return [];
    const earlier = seen.get(key.id) ?? [];
    const first = earlier.find(({ node }) => areCompiledTogether(node, entry.node));
    // An index entry replaces the value that later repeats are compared with.
    if (!first || entry.kind === 'index')
      seen.set(key.id, [
        entry,
        ...earlier.filter((other) => other !== first || !entry.node.file.isCompiledWith(entry.node, other.node)),
      ]);
    if (first) return [reportRepeat(model, collection, keyNode, entry, first)];
    // Overwriting a default is what `[k] = v` is for, and a set that has the element already loses nothing.
    const preset = collection.kind === 'map' && entry.kind === 'element' && collection.keys.get(key.id);
    return preset
      ? [
          {
            ...describeRepeat(collection, keyNode, entry),
            evidence: [{ label: 'The key is already added here', node: preset }],
          },
        ]
      : [];
  });
}

function describeRepeat({ kind, comparer }: Collection, key: SyntaxNode, entry: Entry): Report {
  const { node } = entry;
  const repeat = `${quote(key.text)} is already in this ${kind === 'map' ? 'dictionary' : 'set'}${comparer?.ignoresCase ? ', which ignores case' : ''}`;
  if (kind === 'set') return { node, message: `${repeat}, so the repeat is dropped.` };
  if (entry.kind === 'index')
    return { node, message: `The key ${repeat}, so this entry overwrites the earlier value.` };
  return {
    node,
    severity: 'error',
    message: `The key ${repeat}, so adding it again throws ${quote('ArgumentException')}.`,
  };
}

function reportRepeat(
  model: SemanticModel,
  collection: Collection,
  key: SyntaxNode,
  entry: Entry,
  first: Entry,
): Report {
  const valueOf = (of: Entry): SyntaxNode | undefined => (of.kind === 'element' ? of.values[1] : of.value);
  const [a, b] = [valueOf(first), valueOf(entry)];
  const hasSameValue = !a || !b || (isSameCode(a, b) && isPure(model, b));
  const isRedundant = hasSameValue && entry.node.file.isCompiledWith(first.node, entry.node);
  return {
    ...describeRepeat(collection, key, entry),
    evidence: [{ label: `It already appears here, as ${quote(keyNodeOf(first)?.text ?? '')}`, node: first.node }],
    edits: isRedundant ? removeEntry(entry.node) : undefined,
  };
}
