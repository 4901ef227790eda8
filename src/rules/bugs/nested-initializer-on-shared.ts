import { assignInstead } from '../../fixes/repairs/nested.js';
import {
  executedInitializersOf,
  isImmutableCollection,
  isKnownReferenceType,
  usualClassFor,
  type HeldObject,
  type NestedInitializer,
} from '../../semantics/index.js';
import { entriesOf } from '../../syntax/creations.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';
import { quoteTarget } from './reporting.js';

export const nestedInitializerOnShared: Rule = {
  id: 'nested-initializer-on-shared',
  peerIds: [],
  kind: 'bug',
  summary: 'Nested braces on a member that holds a static instance change it for everyone.',
  lesson:
    '`Font = { Size = 72 }` does not make a font: it changes the one that `Font` already holds. When that is a ' +
    '`static` default, every other object that holds it changes too, now and for the rest of the run.\n\n' +
    'The repair assigns a new value, where the member can be set. That value starts empty, without what the shared ' +
    'one held. A collection is replaced only where its class and its comparer are known, which takes a `readonly` ' +
    'static.',
  quietWhen: [
    'the constructor copies or replaces the static value',
    'the static member makes a new object on every read',
  ],
  examples: [
    {
      declarations:
        'class Font\n{\n    public static readonly Font Standard = new Font();\n\n    public int Size { get; set; } = 11;\n}\n\n' +
        'class Poster\n{\n    public Font Font { get; set; } = Font.Standard;\n}',
      before: 'var sale = new Poster { Font = { Size = 72 } };\nConsole.WriteLine(new Poster().Font.Size);',
      after: 'var sale = new Poster { Font = new Font { Size = 72 } };\nConsole.WriteLine(new Poster().Font.Size);',
      prints: '72',
      printsAfter: '11',
    },
  ],

  check(creation, model) {
    return executedInitializersOf(model, creation).flatMap((nested) => {
      const { holds } = nested;
      if (holds.kind !== 'object' || !holds.sharedBy || !canChange(nested, holds)) return [];
      const shared = quote(`${holds.sharedBy.owner.symbol.name}.${holds.sharedBy.name}`);
      return {
        node: nested.entry.node,
        message: `${quoteTarget(nested)} holds the static ${shared}, so these braces change it for every object that shares it.`,
        evidence: [{ label: `${shared} is static`, node: holds.sharedBy.node }],
        edits: assignInstead(model, nested),
      };
    });
  },
};

/** Adding to an array or to a collection that cannot change is `nested-initializer-lost`. */
function canChange({ type, braces }: NestedInitializer, { collection }: HeldObject): boolean {
  if (!isKnownReferenceType(type) || isImmutableCollection(usualClassFor(type))) return false;
  if (collection?.kind === 'array') return entriesOf(braces).every(({ kind }) => kind === 'index');
  return collection?.kind !== 'read-only';
}
