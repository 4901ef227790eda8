import { expect, it } from 'vitest';
import { describeBugRule, USINGS } from '../support/bug-cases.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';
import { fixesOf, projectFor, review, withFixes } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

const on = (member: string, rest = '') =>
  `var c = new C { M = { } };\nConsole.Write(c.M == null);\nclass C { public ${member} }\n${rest}`;

describeBugRule('empty-nested-initializer', {
  usuallyPrints: 'True',
  bugs: {
    'a null array': { code: on('int[] M;'), says: '`M` stays null', becomes: 'M = []', thenPrints: 'False' },
    'a null member in a test': {
      code: 'new C().T();\nclass FactAttribute : Attribute { }\nclass C { public int[] M; [Fact] public void T() { Console.Write(new C { M = { } }.M == null); } }',
      becomes: 'M = []',
      thenPrints: 'False',
    },
    'a null array before C# 12': {
      code: on('int[][] M;'),
      language: 9,
      becomes: 'M = Array.Empty<int[]>()',
      thenPrints: 'False',
    },
    'a null interface': {
      code: on('IReadOnlyList<int> M { get; init; }'),
      becomes: 'M = new List<int>()',
      thenPrints: 'False',
    },
    'a null immutable list': {
      code: on('ImmutableList<int> M;'),
      becomes: 'M = ImmutableList<int>.Empty',
      thenPrints: 'False',
    },
    'a null object': { code: on('D M;', 'class D { }'), becomes: 'M = new D()', thenPrints: 'False' },
    'a null object that cannot be made': {
      code: on('D M;', 'class D { public required int N; }'),
      becomes: 'new C();',
      thenPrints: 'True',
    },
    'a null member without a setter': { code: on('List<int> M { get; }'), becomes: 'new C();', thenPrints: 'True' },
    'a member that has a value': {
      code: on('List<int> M = [1];'),
      says: 'keeps what it had',
      prints: 'False',
      becomes: 'new C();',
      thenPrints: 'False',
    },
    'a member of a framework class': {
      code: '_ = new System.Diagnostics.ProcessStartInfo("a") { ArgumentList = { } };',
      prints: '',
      becomes: '("a");',
    },
    'the last entry': {
      code: '_ = new C\n{\n    N = 1,\n    M = { }\n};\nclass C { public int N; public List<int> M = []; }',
      prints: '',
      becomes: '    N = 1\n};',
    },
    'an entry below a comment': {
      code: '_ = new C\n{\n    N = 1, // one\n    M = { },\n};\nclass C { public int N; public List<int> M = []; }',
      prints: '',
      becomes: '    N = 1, // one\n};',
    },
    'braces that hold a comment': {
      code: '_ = new C { M = { /* none */ } };\nclass C { public List<int> M; }',
      prints: '',
    },
    'a key that is not there': {
      code: 'Console.Write(new Dictionary<string, List<int>> { ["a"] = { } }.Count);',
      says: 'is not added',
      prints: '0',
      becomes: '["a"] = new List<int>()',
      thenPrints: '1',
    },
    'empty braces inside a null member, which is never read': {
      code: '_ = new C { D = { M = { } } };\nclass C { public D D; } class D { public List<int> M; }',
      prints: '',
      becomes: 'D = new D()',
    },
    'a comment after the last entry, which must not move up to another': {
      code: 'var c = new C {\nN = 1,\nM = { } // Later.\n};\nConsole.Write(c.M == null);\nclass C { public int N; public List<int> M { get; } }',
      becomes: 'N = 1,\n// Later.\n}',
      thenPrints: 'True',
    },
    'a key of a JSON object': {
      code: 'var o = new System.Text.Json.Nodes.JsonObject { ["a"] = { } };\nConsole.Write(o.Count == 0);',
      says: '`["a"]` is not set here',
      becomes: 'JsonObject()',
      thenPrints: 'True',
    },
    'a comment beside the only entry': {
      code: 'var c = new C { /* why */ M = { }, };\nConsole.Write(c.M == null);\nclass C { public List<int> M { get; } }',
      becomes: 'new C { /* why */ }',
      thenPrints: 'True',
    },
    'a comment before the braces of the creation': {
      code: 'var c = new C /* why */ { M = { } };\nConsole.Write(c.M == null);\nclass C { public List<int> M { get; } }',
      becomes: 'new C /* why */ { }',
      thenPrints: 'True',
    },
    'the first of two entries': {
      code: 'var c = new C { M = { }, N = 1 };\nConsole.Write(c.M == null);\nclass C { public List<int> M { get; } public int N; }',
      becomes: 'new C { N = 1 }',
      thenPrints: 'True',
    },
    'an array with two dimensions, which has no empty form': {
      code: on('int[,] M;'),
      becomes: 'new C();',
      thenPrints: 'True',
    },
    'a type out of sight, which may be a struct': {
      code: on('Vendor M;'),
      hidden: 'class Vendor { }',
      says: 'keeps what it had',
      becomes: 'new C();',
      thenPrints: 'True',
    },
    'the last entry, whose trailing comma stays': {
      code: 'var c = new C { N = 1, M = { }, };\nConsole.Write(c.M == null);\nclass C { public List<int> M { get; } public int N; }',
      becomes: 'new C { N = 1, }',
      thenPrints: 'True',
    },
    'an immutable list of a type that only another file can name': {
      code: 'Console.Write(new C { M = { } }.M == null);',
      files: { 'C.cs': 'using System.Collections.Immutable; using Vendor; class C { public ImmutableList<V> M; }' },
      hidden: 'namespace Vendor { class V { } }',
      becomes: 'new C().M',
      thenPrints: 'True',
    },
    'an array of a type that only another file can name': {
      code: 'Console.Write(new C { M = { } }.M == null);',
      files: { 'C.cs': 'using Vendor; class C { public V[] M; }' },
      hidden: 'namespace Vendor { class V { } }',
      language: 11,
      becomes: 'new C().M',
      thenPrints: 'True',
    },
    'a member of a shared object': {
      code: 'var c = new C { D = { M = { } } };\nConsole.Write(c.D.M == null);\nclass C { static readonly D one = new(); public D D = one; } class D { public List<int> M; }',
      says: 'keeps what it had',
      becomes: 'var c = new C();',
      thenPrints: 'True',
    },
    'a key that a Hashtable lacks, which reads as null': {
      code: 'Console.Write(new Hashtable { ["a"] = { } }.Count);',
      says: 'is not set here',
      prints: '0',
      becomes: 'new Hashtable().Count',
      thenPrints: '0',
    },
    'a getter that gives a list with elements': {
      code: '_ = new C { Children = { } };\nclass C { List<int> all = [1]; public List<int> Children => all; }',
      prints: '',
      becomes: 'new C();',
    },
  },
  quiet: {
    'a comment line that stands for entries to come':
      '_ = new C { M =\n{\n    // None yet.\n} };\nclass C { public List<int> M = new(); }',
    'an empty collection without a setter, in a test':
      'return;\nclass FactAttribute : Attribute { }\nclass C { public List<int> M { get; } = new(); [Fact] void T() { _ = new C { M = { } }; } }',
    'an empty collection with a setter, in a test':
      'return;\nclass FactAttribute : Attribute { }\nclass C { public List<int> M { get; set; } = new(); [Fact] void T() { _ = new C { M = { } }; } }',
    'a member out of sight': {
      code: '_ = new Message { Tags = { } };',
      hidden: 'class Message { public System.Collections.Generic.List<int> Tags { get; } = new(); }',
    },
    'a key with an effect': 'int n = 0; _ = new Dictionary<int, List<int>> { [n++] = { } };',
    'a key that is a property':
      '_ = new Dictionary<int, List<int>> { [C.Next] = { } };\nclass C { static int n; public static int Next => n++; }',
    'elements under #if false': '_ = new C { M = {\n#if false\n1\n#endif\n} };\nclass C { public List<int> M = []; }',
    'an empty row of an array': '_ = new int[,] { { }, { } };',
    'a getter that gives a view, whose emptiness the braces spell out':
      '_ = new C { Children = { } };\nclass C { List<int> all; public List<int> Children => all ??= new(); }',
  },
});

it('makes a new empty array where the framework has no Array.Empty', async () => {
  const project = projectFor({ language: 9 }).replace('net10.0', 'net45');
  const files = { 'App.csproj': project, 'Program.cs': `${USINGS}\n${on('int[] M;')}` };
  const repaired = withFixes(files, fixesOf(findingsIn(files)));
  expect(repaired['Program.cs']).toContain('M = new int[] { }');
  if (hasDotnet) expect((await compileAndRun(repaired, { language: 9 })).output).toBe('False');
});

it.each([
  ['a null member', 'new C { M = BRACES }', 'List<int> M;'],
  ['a member with elements', 'new C { M = BRACES }', 'List<int> M = new() { 1 };'],
  ['a missing key', 'new Dictionary<int, List<int>> { [1] = BRACES }', 'int M;'],
])('reports braces with a comment line for %s', (_, creation, member) => {
  const code = `${USINGS}\n_ = ${creation.replace('BRACES', '{\n// None.\n}')};\nclass C { public ${member} }`;
  expect(review({ 'Program.cs': code }).findings.map(({ rule }) => rule)).toContain('empty-nested-initializer');
});

it.each([
  ['one initializer', 'var c = new C {\nA = { },\nB = { },\nN = 1,\nD = { }\n};'],
  [
    'the elements of one',
    'var c = new[] {\nnew C { A = { }, B = new int[0], N = 1, D = { } },\nnew C { B = { } }\n}[0];',
  ],
])('makes one finding and one repair of three in %s', async (_, creation) => {
  const files = {
    'Program.cs': `${USINGS}\n${creation}\nConsole.Write(c.A.Length + c.B.Length + c.N + c.D.Length);\nclass C { public int[] A, B, D; public int N; }`,
  };
  const findings = findingsIn(files);
  expect(findings).toMatchObject([{ message: expect.stringContaining('these 3 entries have no effect') }]);
  if (hasDotnet) expect((await compileAndRun(withFixes(files, fixesOf(findings)))).output).toBe('1');
});
