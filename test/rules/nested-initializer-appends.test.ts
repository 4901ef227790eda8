import { expect, it } from 'vitest';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { findingsIn } from '../support/whole-review.js';

const on = (members: string) => `Console.Write(string.Join(",", new C { M = { 9 } }.M));\nclass C { ${members} }`;
const assigned = { becomes: 'M = new List<int> { 9 }', thenPrints: '9' };

describeBugRule('nested-initializer-appends', {
  usuallyPrints: '1,9',
  bugs: {
    'defaults in the declaration': {
      code: on('public IList<int> M { get; init; } = new List<int> { 1 };'),
      ...assigned,
    },
    'defaults that the constructor adds': {
      code: on('public List<int> M = new(); public C() { M.Add(1); }'),
      ...assigned,
    },
    'defaults that the constructor adds as a range': {
      code: on('public List<int> M = new(); public C() { M.AddRange(new[] { 1 }); }'),
      ...assigned,
    },
    'defaults copied from an array': {
      code: on('static readonly int[] usual = { 1 }; public List<int> M = new(usual);'),
      ...assigned,
    },
    'a set behind an interface, which stays a set': {
      code: on('public ICollection<int> M = new SortedSet<int> { 1 };'),
      becomes: 'M = new SortedSet<int> { 9 }',
      thenPrints: '9',
    },
    'a dictionary': {
      code: 'Console.Write(new C { M = { ["b"] = 2 } }.M.Count);\nclass C { public Dictionary<string, int> M = new() { ["a"] = 1 }; }',
      prints: '2',
      becomes: 'M = new Dictionary<string, int> {',
      thenPrints: '1',
    },
    'a derived collection behind a class, which keeps its class': {
      code: on('public Collection<int> M = new ObservableCollection<int> { 1 };'),
      becomes: 'M = new ObservableCollection<int> { 9 }',
      thenPrints: '9',
    },
    'a set that brackets made': {
      code: on('public HashSet<int> M = [1];'),
      becomes: 'M = new HashSet<int> { 9 }',
      thenPrints: '9',
    },
    'a set that a conversion made': {
      code: on('public HashSet<int> M = new[] { 1 }.ToHashSet();'),
      becomes: 'M = new HashSet<int> { 9 }',
      thenPrints: '9',
    },
    'a set whose comparer is not known': {
      code: on('public SortedSet<int> M = new(Comparer<int>.Create((a, b) => b - a)) { 1 };'),
      prints: '9,1',
    },
  },
  quiet: {
    'a member without a setter': on('public List<int> M { get; } = [1];'),
    'a list with only a capacity': on('public List<int> M = new(16);'),
    'defaults that the constructor clears': on('public List<int> M = [1]; public C() { M.Clear(); }'),
    'defaults under a condition': on(
      'public List<int> M = []; public C() { if (Environment.TickCount == 0) M.Add(1); }',
    ),
    'writes to the slots of a list': '_ = new C { M = { [0] = 2 } };\nclass C { public List<int> M = [1]; }',
    'a dictionary whose values are only filled':
      '_ = new C { M = { [1] = { 9 } } };\nclass C { public Dictionary<int, List<int>> M = new() { [1] = new() }; }',
    'a member of a dictionary that has defaults':
      '_ = new C { M = { Name = "a" } };\nclass C { public D M = new() { [1] = 1 }; }\nclass D : Dictionary<int, int> { public string Name; }',
    'defaults behind an indexer':
      '_ = new C { [0] = { 9 } };\nclass C { List<int> m = [1]; public List<int> this[int i] { get => m; set => m = value; } }',
  },
});

it.each([
  ['are shared', 'static readonly List<int> all = new() { 1 }; public List<int> M = all;'],
  ['are a copy', 'public List<int> M { get => new() { 1 }; set { } }'],
  ['are an array', 'public IList<int> M = new[] { 1 };'],
  ['are read-only', 'public IList<int> M = new List<int> { 1 }.AsReadOnly();'],
])('leaves defaults that %s to the rule for that bug', (_, members) => {
  const findings = findingsIn({ 'Program.cs': `${USINGS}\n${on(members)}` }, { rules: ['nested-initializer-appends'] });
  expect(findings).toEqual([]);
});
