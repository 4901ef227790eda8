import { expect, it } from 'vitest';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { findingsIn } from '../support/whole-review.js';

const MAP = 'Dictionary<string, List<int>>';
const inserted = { becomes: '["b"] = new List<int> { 1 }' };

describeBugRule('nested-initializer-missing-key', {
  usuallyPrints: 'threw KeyNotFoundException',
  bugs: {
    'a first entry': { code: `_ = new ${MAP} { ["b"] = { 1 } };`, says: '`["b"]`', ...inserted },
    'each of several keys': { code: `_ = new ${MAP}\n{\n["a"] = { 1 },\n["b"] = { 1 },\n};`, count: 2, ...inserted },
    'only the first use of a key': {
      code: `Console.Write(new ${MAP} { ["b"] = { 1 }, ["b"] = { 2 } }["b"].Count);`,
      becomes: '{ 1 }, ["b"] = { 2 }',
      thenPrints: '2',
    },
    'a key that is set afterwards': { code: `_ = new ${MAP} { ["b"] = { 1 }, ["c"] = new() };`, ...inserted },
    'a variable key in an empty dictionary': {
      code: `var k = "a"; _ = new ${MAP} { [k] = { 1 } };`,
      becomes: '[k] = new List<int> { 1 }',
    },
    'a capacity and a comparer': {
      code: `_ = new ${MAP}(4, StringComparer.OrdinalIgnoreCase) { ["a"] = new(), ["b"] = { 1 } };`,
      ...inserted,
    },
    'a comparer of the repository, before any key': {
      code: `_ = new ${MAP}(new K()) { ["b"] = { 1 } };\nclass K : IEqualityComparer<string> { public bool Equals(string a, string b) => true; public int GetHashCode(string a) => 0; }`,
      ...inserted,
    },
    'another case': { code: `_ = new ${MAP} { ["B"] = new(), ["b"] = { 1 } };`, ...inserted },
    'enum keys': {
      code: '_ = new SortedDictionary<E, List<int>> { [E.A] = new(), [E.B] = { 1 } };\nenum E { A, B }',
      becomes: '[E.B] = new List<int>',
    },
    'keys of a framework enum': {
      code: '_ = new Dictionary<DayOfWeek, List<int>> { [DayOfWeek.Monday] = new(), [DayOfWeek.Friday] = { 1 } };',
      becomes: '[DayOfWeek.Friday] = new List<int>',
    },
    'a concurrent dictionary': {
      code: '_ = new System.Collections.Concurrent.ConcurrentDictionary<string, List<int>> { ["b"] = { 1 } };',
      ...inserted,
    },
    'a derived dictionary': {
      code: `_ = new C { ["b"] = { 1 } };\nclass C : ${MAP} { public C() { this["a"] = new(); } }`,
      ...inserted,
    },
    'a dictionary in a member': {
      code: `_ = new C { M = { ["a"] = { 1 }, ["b"] = { 1 } } };\nclass C { public I${MAP} M { get; } = new ${MAP} { { "a", new() } }; }`,
      ...inserted,
    },
    'a dictionary in a dictionary': {
      code: `_ = new Dictionary<int, ${MAP}> { [1] = new(), [1] = { ["b"] = { 1 } } };`,
      ...inserted,
    },
    'values that cannot be made': {
      code: '_ = new Dictionary<int, D> { [1] = { N = 1 } };\nabstract class D { public int N; }',
    },
    'a key of immutable lists, which is one bug only': {
      code: '_ = new Dictionary<int, ImmutableList<int>> { [1] = { 2 } };',
      becomes: '[1] = [2]',
    },
  },
  quiet: {
    'an earlier variable key': `var k = "b"; _ = new ${MAP} { [k] = new(), ["b"] = { 1 } };`,
    'a later variable key': `var k = "b"; _ = new ${MAP} { ["b"] = new(), [k] = { 1 } };`,
    'enum members with one value':
      '_ = new Dictionary<E, List<int>> { [E.A] = new(), [E.B] = { 1 } };\nenum E { A, B = A }',
    'framework enum members with one value':
      '_ = new Dictionary<System.Net.HttpStatusCode, List<int>> { [System.Net.HttpStatusCode.Found] = new(), [System.Net.HttpStatusCode.Redirect] = { 1 } };',
    'one number spelled two ways': "_ = new Dictionary<long, List<int>> { ['a'] = new(), [97L] = { 1 } };",
    'a comparer of the repository': `_ = new ${MAP}(new K()) { ["a"] = new(), ["b"] = { 1 } };\nclass K : IEqualityComparer<string> { public bool Equals(string a, string b) => true; public int GetHashCode(string a) => 0; }`,
    'a comparer that a derived class passes on': `_ = new C { ["B"] = new(), ["b"] = { 1 } };\nclass C() : ${MAP}(StringComparer.OrdinalIgnoreCase);`,
    'a key under #if': { code: `_ = new ${MAP} {\n#if A\n["b"] = new(),\n#endif\n["b"] = { 1 } };`, symbols: ['A'] },
    'a constructor that adds keys in a loop': `_ = new C { M = { ["b"] = { 1 } } };\nclass C { public ${MAP} M = new(); public C() { foreach (var k in new[] { "a", "b" }) M[k] = new(); } }`,
    'a constructor that uses TryAdd': `_ = new C { ["b"] = { 1 } };\nclass C : ${MAP} { public C() { TryAdd("b", new()); } }`,
    'a derived constructor that uses Add': `_ = new C { ["b"] = { 1 } };\nclass C : ${MAP} { public C() { Add("b", new()); } }`,
    'a constructor that adds through an interface': `_ = new C { M = { ["b"] = { 1 } } };\nclass C { public ${MAP} M = new(); public C() { ((ICollection<KeyValuePair<string, List<int>>>)M).Add(new("b", new())); } }`,
    'a lambda that adds the key': `_ = new C { M = { ["b"] = { 1 } } };\nclass C { public ${MAP} M = new(); public C() { new List<string> { "b" }.ForEach(k => M[k] = new()); } }`,
    'a dictionary made by LINQ': `_ = new C { M = { ["b"] = { 1 } } };\nclass C { public ${MAP} M = new[] { "b" }.ToDictionary(k => k, k => new List<int>()); }`,
    'a copy of a dictionary that has the key': `_ = new ${MAP}(new ${MAP} { ["b"] = new() }) { ["b"] = { 1 } };`,
    'a class that implements the interface again': `_ = new C { M = { ["b"] = { 1 } } };\nclass C { public IReadOnly${MAP} M = new D(); } class D : ${MAP}, IReadOnly${MAP} { List<int> IReadOnly${MAP}.this[string k] => new(); }`,
    'an indexer that tries the key first': `_ = new C { ["b"] = { 1 } };\nclass C { ${MAP} m = new(); public List<int> this[string k] { get { if (!m.ContainsKey(k)) m[k] = new(); return m[k]; } } }`,
    'an indexer that catches the exception': `_ = new C { ["b"] = { 1 } };\nclass C { ${MAP} m = new(); public List<int> this[string k] { get { try { return m[k]; } catch { return m[k] = new(); } } } }`,
  },
});

it('knows that empty braces for a key do not add it', () => {
  const files = { 'Program.cs': `${USINGS}\n_ = new ${MAP} { ["b"] = { }, ["b"] = { 1 } };` };
  expect(findingsIn(files, { rules: ['nested-initializer-missing-key'] })).toHaveLength(1);
});
