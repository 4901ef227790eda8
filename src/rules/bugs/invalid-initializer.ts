import { createsObject } from '../../syntax/creations.js';
import type { Report, Rule } from '../rule.js';
import { checkArray } from './invalid-forms/arrays.js';
import { checkBareBraces } from './invalid-forms/bare-braces.js';
import { checkEntries } from './invalid-forms/entries.js';
import { checkNesting } from './invalid-forms/nesting.js';
import { coveringCreation } from './reporting.js';

export const invalidInitializer: Rule = {
  id: 'invalid-initializer',
  peerIds: [],
  kind: 'bug',
  summary: 'The initializer cannot compile.',
  lesson:
    "The compiler's messages for these forms seldom say what to write instead. This rule says it in plain words, " +
    'and offers the form that was meant where there is exactly one.\n\n' +
    '| Form | Why it fails |\n|---|---|\n' +
    '| `List<int> l = { 1 }`, `var a = { 1 }`, `a = { 1 };` | Bare braces work only in the declaration of an array |\n' +
    '| `new int[2] { 1, 2, 3 }` | A written size must be a constant that equals the count |\n' +
    '| `int[][] a = { { 1 } }` | Each row of a jagged array needs its own `new` |\n' +
    '| `new[] { }`, `new[] { 1, "one" }` | The elements have no best common type |\n' +
    '| `{ Name = "a", "b" }` | One pair of braces holds members or elements, never both |\n' +
    '| `{ Width = 1, Width = 2 }` | A member may appear once |\n' +
    '| `{ Click += OnClick }`, `{ Size.Width = 1 }` | An entry is a plain `=` on a plain name |\n' +
    '| `Position = { X = 1 }` on a struct property | The getter returns a copy |\n' +
    '| `Visas = { "PE" }` on a `required` member | Nested braces do not assign it |\n' +
    '| `Topics = { "a" }` on an array | Nested elements call `Add` |\n' +
    '| `Items = new List<T> { x }` on a get-only member | It has no setter |\n' +
    '| `new Dictionary<K, V> { k, v }` | Each pair needs its own braces |\n' +
    '| `new Till { 1, 2 }` | Elements need both `IEnumerable` and `Add` |',
  quietWhen: [
    'an extension `Add` may exist, in the repository or in an imported package',
    'the clashing entries are in opposite `#if` arms',
  ],
  examples: [
    {
      before: 'IList<int> berths = { 3, 8 };\nConsole.WriteLine(berths.Count);',
      after: 'IList<int> berths = new List<int> { 3, 8 };\nConsole.WriteLine(berths.Count);',
      printsAfter: '2',
    },
    {
      declarations: 'class Round\n{\n    public List<string> Stops { get; } = [];\n}',
      before: 'var round = new Round { Stops = new List<string> { "quay" } };\nConsole.WriteLine(round.Stops.Count);',
      after: 'var round = new Round { Stops = { "quay" } };\nConsole.WriteLine(round.Stops.Count);',
      printsAfter: '1',
    },
  ],

  check(creation, model) {
    const { initializer } = creation;
    if (!initializer || initializer.file.hidesCodeIn(creation.node)) return undefined;
    const reports = createsObject(creation)
      ? checkEntries(model, creation, initializer)
      : (checkBareBraces(model, creation) ?? checkArray(model, creation, initializer));
    const ofCreation = [reports].flat().map((report) => coveringCreation(report, creation));
    return [...ofCreation, ...checkNesting(model, creation)].map((report): Report => ({
      ...report,
      severity: 'error',
    }));
  },
};
