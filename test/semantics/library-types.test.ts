import { describe, expect, it } from 'vitest';
import { typeOf } from '../../src/semantics/expressions/expression-types.js';
import { isInExpressionTree } from '../../src/semantics/expressions/lambdas.js';
import { resolveType } from '../../src/semantics/symbols/type-syntax.js';
import { items, sdkProject, targeting } from '../project/workspace-of.js';
import { compileAndRun, harmDone, hasDotnet } from '../support/compiler.js';
import { fixesOf, review, withFixes } from '../support/review.js';
import { marked, show } from './marked.js';

const USINGS = `using System; using System.Collections; using System.Collections.Generic; using System.Diagnostics;
using System.Linq; using System.Net; using System.Net.Http; using System.Threading.Tasks; using System.Xml.Linq;\n`;

function project(framework: string, ...packages: string[]) {
  const references = packages.map((entry) =>
    entry.replace(/(.*)@(.*)/, '<PackageReference Include="$1" Version="$2" />'),
  );
  return sdkProject(`${targeting(framework)}<LangVersion>14</LangVersion>`, items(references.join('')));
}

function ask(code: string, csproj: string) {
  return marked({ 'App.csproj': csproj, 'A.cs': USINGS + code });
}

function typeIn(expression: string, csproj = project('net10.0')) {
  const { model, node } = ask(`_ = «${expression}»;`, csproj);
  return show(typeOf(model, node));
}

describe('the table gives', () => {
  it.each([
    ['Guid.NewGuid()', 'Guid'],
    ['new ProcessStartInfo().Environment', 'IDictionary<String, String?>'],
    ['new Dictionary<int, long>().Keys', 'KeyCollection'],
    ['Environment.SpecialFolder.Desktop', 'SpecialFolder'],
    ['new ArgumentException().InnerException', 'Exception?'],
    ['new List<long>().GetRange(0, 1)', 'List<Int64>'],
    ['Console.ReadLine()', 'String?'],
    ['Array.Empty<long>()', 'Int64[]'],
    ['Enumerable.Empty<string?>()', 'IEnumerable<String?>'],
    ['System.Text.Json.JsonSerializer.DeserializeAsync<Uri>(null)', 'ValueTask<Uri?>'],
  ])('the type of %s', (expression, type) => expect(typeIn(expression)).toBe(type));

  it.each([
    ['overloads differ', 'Math.Abs(1)'],
    ['it is inferred', 'Task.FromResult(1)'],
    ['an argument decides whether it is null', 'System.IO.Path.GetFileName("a")'],
    ['only an extension method takes so many arguments', 'Guid.NewGuid().ToByteArray(1, 2)'],
    ['the method is static, so that the call goes to an extension method', '"a".Join("b", "c")'],
    ['only an extension method takes type arguments', '"a".Trim<int>()'],
    ['the method is protected', 'new Hashtable().GetHash(1)'],
  ])('no result where %s', (_, expression) => expect(typeIn(expression)).toBe('unknown'));

  it.each([
    ['new ProcessStartInfo().ArgumentList', 'netstandard2.0', 'netcoreapp3.1', 'Collection<String>'],
    ['new Dictionary<int, int>().Capacity', 'net8.0', 'net9.0', 'Int32'],
    ['"a".ReplaceLineEndings()', 'net48', 'net6.0', 'String'],
  ])('no type to %s on %s, where it can only be an extension', (expression, older, newer, type) => {
    expect([older, newer].map((framework) => typeIn(expression, project(framework)))).toEqual(['unknown', type]);
  });

  it.each([
    ['Xunit.TheoryData<int>', ['xunit@2.9.3'], 'named'],
    ['Xunit.TheoryData<int>', [], 'external'],
    ['Xunit.TheoryData<int>', ['xunit@2.9.3', 'xunit.v3@3.2.2'], 'unknown'],
    ['OrderedDictionary<int, int>', [], 'named'],
    ['OrderedDictionary<int, int>', ['Some.Collections@1.0.0'], 'external'],
  ])('for %s on .NET 8 with %j a type that is %s', (name, packages, kind) => {
    const { model, node } = ask(`class C { «${name}» field; }`, project('net8.0', ...packages));
    expect(resolveType(model, node).kind).toBe(kind);
  });

  it.each([
    ['new Moq.Mock<C>().Setup(c => c.Take(«1»))', 'yes'],
    ['new Moq.Mock<C>().When(() => «1» > 0)', 'no'],
    ['Xunit.Assert.Throws<Exception>(() => Take(«1»))', 'no'],
    ['Moq.It.Is<int>(n => n > «1»)', 'unknown'],
  ])('whether the lambda in %s is an expression tree', (call, answer) => {
    const { model, node } = ask(`${call};\nclass C { }`, project('net10.0', 'Moq@4.20.72', 'xunit@2.9.3'));
    expect(isInExpressionTree(model, node)).toBe(answer);
  });
});

/** Each line is a block of its own in one program, so that one compilation checks them all. */
function programOf(lines: readonly string[], types = '') {
  return { 'Program.cs': `${USINGS}${lines.map((line) => `{ ${line} }\n`).join('')}${types}` };
}

const FIRST_LINE = USINGS.split('\n').length;

describe('with the signatures of .NET', () => {
  const FOLDED = [
    'var s = new ProcessStartInfo(); s.ArgumentList.Add("a"); s.ArgumentList.Add("b"); Console.Write(s.ArgumentList[1]);',
    'var r = new HttpRequestMessage(); r.Headers.Add("a", "1"); r.Headers.Add("b", new[] { "2" }); Console.Write(r.Headers);',
    'var t = new TagList(); t.Add("a", 1); t.Add("b", 2); Console.Write(t.Count);',
    'ICollection<int> c = new HashSet<int>(); c.Add(1); c.Add(1); Console.Write(c.Count);',
    'var ids = new[] { Guid.NewGuid() }.ToList(); Console.Write(ids.Count);',
  ];
  const LEFT = [
    // It is not enumerable.
    'var x = new XElement("a"); x.Add("b"); x.Add("c"); Console.Write(x);',
    // The interface runs an explicit implementation, which the initializer would not.
    'System.Data.IColumnMappingCollection m = new System.Data.Common.DataColumnMappingCollection(); m.Add("a", "b");',
    // `[…]` would take its element type from the `GetEnumerator` of the base class.
    'Names n = new Names { "a" }; Console.Write(n.Count);',
  ];
  const TYPES = `
    class Names : CollectionBase, IEnumerable<string>
    {
        public void Add(string name) => List.Add(name);
        IEnumerator<string> IEnumerable<string>.GetEnumerator() => null;
    }`;

  it('statements fold where that does no harm', async () => {
    const before = programOf([...FOLDED, ...LEFT], TYPES);
    const rules = [
      'use-object-initializer',
      'use-collection-initializer',
      'use-collection-expression',
      'temporary-collection',
    ];
    const fixes = fixesOf(review(before, { rules, settings: { preset: 'all' } }).findings);
    expect(fixes.map(({ startLine }) => [...FOLDED, ...LEFT][startLine - FIRST_LINE])).toEqual(FOLDED);
    if (!hasDotnet) return;
    const [original, fixed] = await Promise.all(
      [before, withFixes(before, fixes)].map((files) => compileAndRun(files)),
    );
    expect(original.errors).toEqual([]);
    expect(harmDone(original, fixed)).toEqual([]);
  });

  const SAME_KEYS = [
    ['HttpStatusCode', 'HttpStatusCode.Found', 'HttpStatusCode.Redirect'],
    ['int', 'int.MaxValue', '2147483647'],
    ['string', 'System.Net.Mime.MediaTypeNames.Text.Plain', '"text/plain"'],
    ['double', 'double.Epsilon', 'double.Epsilon'],
    ['DateTime', 'DateTime.MinValue', 'DateTime.MinValue'],
    ['Type', 'typeof(List<>)', 'typeof(System.Collections.Generic.List<>)'],
    ['Type', 'typeof(List<(int a, int b)>)', 'typeof(List<ValueTuple<int, int>>)'],
    ['Type', 'typeof(List<dynamic>)', 'typeof(List<object>)'],
    ['Type', 'typeof(int?)', 'typeof(Nullable<int>)'],
  ];
  const OTHER_KEYS = [
    ['Type', 'typeof(Task)', 'typeof(Task<>)'],
    ['Type', 'typeof(Func<>)', 'typeof(Func<,>)'],
    ['Type', 'typeof(A<int>.B)', 'typeof(A.B<int>)'],
    ['Type', 'typeof(A<>.B)', 'typeof(A.B<>)'],
    ['Type', 'typeof(A<>.E)', 'typeof(A<int>.E)'],
    ['Type', 'typeof(int[][,])', 'typeof(int[,][])'],
    ['object', 'A.E.One', 'A<int>.E.One'],
    ['object', 'A<long>.E.One', 'A<int>.E.One'],
    ['object', 'A<Hidden>.E.One', 'A<Unseen>.E.One'],
    ['object', 'Comparer<int>.Default', 'Comparer<long>.Default'],
    ['DateTime', 'DateTime.Today', 'DateTime.MinValue'],
  ];

  it('two keys are one only where the set says so', async () => {
    const pairs = [...SAME_KEYS, ...OTHER_KEYS];
    const files = programOf(
      pairs.map(([type, a, b]) => `Console.Write(new HashSet<${type}> { ${a}, ${b} }.Count);`),
      'class A { public class B<T> { } public enum E { One } } class A<T> { public class B { } public enum E { One } }',
    );
    const { findings } = review(files, { rules: ['duplicate-key'] });
    expect(findings.map(({ line }) => pairs[line - FIRST_LINE])).toEqual(SAME_KEYS);
    if (!hasDotnet) return;
    const { output } = await compileAndRun(files, { hidden: 'class Hidden { } class Unseen { }' });
    expect(output).toBe('1'.repeat(SAME_KEYS.length) + '2'.repeat(OTHER_KEYS.length));
  });
});
