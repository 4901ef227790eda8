import { describe, expect, it } from 'vitest';
import * as table from '../../src/semantics/library/behaviour.js';
import { USINGS } from '../support/bug-cases.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';

/** A C# expression, and what it gives as text or the name of what it throws. */
type Claim = [expression: string, result: string];

const isMap = (name: string) => /Dictionary$|SortedList$|Hashtable$/.test(name);
const isGeneric = (name: string) =>
  /^System\.(Collections\.(Generic|ObjectModel|Concurrent|Immutable|Frozen)|ComponentModel)\./.test(name);
const closed = (name: string) => (isGeneric(name) ? `${name}<${isMap(name) ? 'int, int' : 'int'}>` : name);
const asInterface = (name: string) => (isMap(name) ? 'IDictionary<int, int>' : 'ICollection<int>');
const entry = (name: string) => (isMap(name) ? '1, 1' : '1');
const run = (statements: string) => `((Func<object>)(() => { ${statements} }))()`;
const source = (name: string) => (isMap(name) ? 'new Dictionary<int, int>()' : 'new List<int>()');

function addingTwice(name: string, kind: string): Claim {
  const view = isGeneric(name) && !name.endsWith('Bag') ? asInterface(name) : 'var';
  const statements = `${view} c = new ${closed(name)}(); c.Add(${entry(name)}); c.Add(${entry(name)}); return c.Count;`;
  return [run(statements), { list: '2', set: '1', map: 'ArgumentException' }[kind]!];
}

function countAfterSourceGrows(name: string): string {
  return run(`var s = ${source(name)}; var c = new ${closed(name)}(s); s.Add(${entry(name)}); return c.Count;`);
}

const CLAIMS: Record<string, Claim[]> = {
  'copying collections': [...table.COPYING_COLLECTIONS].flatMap(([name, kind]): Claim[] => [
    addingTwice(name, kind),
    [countAfterSourceGrows(name), '0'],
  ]),
  'missing keys': [...table.COPYING_COLLECTIONS]
    .filter(([, kind]) => kind === 'map')
    .map(([name]) => [`new ${closed(name)}()[1]`, table.FORGIVING_MAPS.has(name) ? '' : 'KeyNotFoundException']),
  'wrapping collections': [...table.WRAPPING_COLLECTIONS].flatMap(([name, kind]): Claim[] => [
    addingTwice(name, kind),
    [countAfterSourceGrows(name), '1'],
  ]),
  'read-only wrappers': [...table.READ_ONLY_WRAPPERS].map((name) => [
    run(`((${asInterface(name)})${closed(name)}.Empty).Add(${entry(name)}); return 0;`),
    'NotSupportedException',
  ]),
  'immutable collections': [...table.IMMUTABLE_COLLECTIONS.keys()].flatMap((name): Claim[] => [
    [run(`var c = ${closed(name)}.Empty; c.Add(${entry(name)}); return c.Count();`), '0'],
    [
      run(`((${asInterface(name)})${name}.CreateRange(${source(name)})).Add(${entry(name)}); return 0;`),
      'NotSupportedException',
    ],
  ]),
  'usual implementations': [...table.USUAL_IMPLEMENTATIONS].map(([contract, name]) => [
    `typeof(${closed(contract)}).IsAssignableFrom(typeof(${closed(name)}))`,
    'True',
  ]),
  'creatable types': [...table.CREATABLE_TYPES].map((name) => [`new ${closed(name)}() is object`, 'True']),
  conversions: [...table.COLLECTION_CONVERSIONS].map(([method, name]) => {
    const args =
      {
        GetRange: '0, 0',
        FindAll: 'n => true',
        ToDictionary: 'n => n',
        ToImmutableDictionary: 'n => n',
        ToFrozenDictionary: 'n => n',
      }[method] ?? '';
    if (method === 'Split') return ['"a".Split() is string[]', 'True'];
    return [`new List<int>().${method}(${args}) is ${name === '[]' ? 'int[]' : closed(name)}`, 'True'];
  }),
  'query operators': [...table.QUERY_OPERATORS].map((name) => [
    `typeof(Enumerable).GetMember("${name}").Length > 0`,
    'True',
  ]),
  'members of collections': [...table.READING_MEMBERS, ...table.CHANGING_MEMBERS].map((name) => [
    `new[] { typeof(List<int>), typeof(HashSet<int>), typeof(Dictionary<int, int>), typeof(Array), typeof(Enumerable) }.Any(type => type.GetMember("${name}").Length > 0)`,
    'True',
  ]),
  comparers: [...table.STRING_COMPARERS].map(([name, ignoresCase]) => [
    `StringComparer.${name}.Equals("a", "A")`,
    ignoresCase ? 'True' : 'False',
  ]),
  'throwing methods': [...table.THROWING_METHODS].map(([name, methods]) => [
    `typeof(${name}).GetMethods().Any(method => System.Text.RegularExpressions.Regex.IsMatch(method.Name, @"${methods.source}"))`,
    'True',
  ]),
  'file constructors': [...table.FILE_OPENING_TYPES].map((name) => [
    `new ${name}("no/such/file"${name.endsWith('FileStream') ? ', System.IO.FileMode.Open' : ''})`,
    'DirectoryNotFoundException',
  ]),
  'text that surely parses': [...table.SURELY_PARSED].flatMap(([name, pattern]) =>
    ['0', '999999999', 'TRUE', '6f9619ff-8b86-d011-b42d-00c04fc964ff', '19:59:59', '1.2.3.4', '199.0.99.1']
      .filter((text) => pattern.test(text))
      .map((text): Claim => [`${name}.Parse("${text}") is object`, 'True']),
  ),
  'range guards': [...table.RANGE_GUARDS].flatMap(([name, operator]) =>
    [-1, 0, 1].map((value): Claim => {
      const call = `ArgumentOutOfRangeException.${name}(${value}${/Zero|Negative/.test(name) ? '' : ', 0'})`;
      return [
        run(`try { ${call}; } catch { return ${value} ${operator} 0; } return !(${value} ${operator} 0);`),
        'True',
      ];
    }),
  ),
};

describe.skipIf(!hasDotnet)('the real framework behaves as the tables say', () => {
  it.each(Object.entries(CLAIMS))('%s', async (_, claims) => {
    const lines = claims.map(
      ([expression]) =>
        `try { Console.WriteLine("=" + (${expression})); } catch (Exception e) { Console.WriteLine("=" + e.GetType().Name); }`,
    );
    const { errors, output } = await compileAndRun({
      'Program.cs': `${USINGS} using System.Collections.Frozen; ${lines.join('\n')}`,
    });
    expect(errors).toEqual([]);
    expect(output?.split('\n').map((line, index) => [claims[index][0], line.slice(1)])).toEqual(claims);
  });
});
