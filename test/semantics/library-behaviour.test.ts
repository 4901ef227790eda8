import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as table from '../../src/semantics/library/behaviour.js';
import { FIXED_STATICS } from '../../src/semantics/library/fixed-values.js';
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

const COUNT_AFTER_A_REPEAT = { list: '2', set: '1', map: 'ArgumentException' };

function addingTwice(name: string, kind: table.CollectionKind): Claim {
  const view = isGeneric(name) && !name.endsWith('Bag') ? asInterface(name) : 'var';
  const statements = `${view} c = new ${closed(name)}(); c.Add(${entry(name)}); c.Add(${entry(name)}); return c.Count;`;
  return [run(statements), COUNT_AFTER_A_REPEAT[kind]];
}

function countAfterSourceGrows(name: string): string {
  return run(`var s = ${source(name)}; var c = new ${closed(name)}(s); s.Add(${entry(name)}); return c.Count;`);
}

/** For the methods that need some. */
const ARGUMENTS: Record<string, string> = {
  ...withArguments(
    'Select OrderBy OrderByDescending ThenBy ToDictionary ToImmutableDictionary ToFrozenDictionary',
    'n => n',
  ),
  ...withArguments('Where FindAll RemoveAll', 'n => true'),
  ...withArguments('Contains ContainsKey IndexOf Remove RemoveAt Skip Take', '1'),
  ...withArguments('AddRange UnionWith', 'new[] { 3 }'),
  Add: '3',
  TryAdd: '3, 3',
  Insert: '0, 3',
  InsertRange: '0, new[] { 3 }',
  GetRange: '0, 2',
};

function withArguments(methods: string, args: string) {
  return Object.fromEntries(methods.split(' ').map((method) => [method, args]));
}

function use(member: string) {
  if (/^(Count|Length|Capacity)$/.test(member)) return member;
  return `${member}${/^(Cast|OfType)$/.test(member) ? '<int>' : ''}(${ARGUMENTS[member] ?? ''})`;
}

/** A collection of 2 and 1 that has the member. */
function collectionWith(member: string) {
  if (/^(ContainsKey|TryAdd)$/.test(member)) return 'new Dictionary<int, int> { [2] = 2, [1] = 1 }';
  return `new ${{ Length: 'int[]', UnionWith: 'HashSet<int>' }[member] ?? 'List<int>'} { 2, 1 }`;
}

function usingMember(member: string, changesReceiver: boolean): Claim[] {
  const statement = `${use(member) === member ? '_ = ' : ''}c.${use(member)};`;
  const changes = `var c = ${collectionWith(member)}; var before = c.ToArray(); ${statement} return !c.SequenceEqual(before);`;
  return [
    [run(changes), changesReceiver ? 'True' : 'False'],
    [`OverloadsThatMayReturnTheReceiver(${collectionWith(member)}, "${member}")`, ''],
  ];
}

function converting(method: string, name: string): Claim[] {
  const receiver = method === 'Split' ? '"2 1"' : 'new List<int> { 2, 1 }';
  const type = name !== '[]' ? closed(name) : method === 'Split' ? 'string[]' : 'int[]';
  const result = `${receiver}.${use(method)}`;
  return [
    [`${result} is ${type}`, 'True'],
    [`string.Join(" ", ${result}${isMap(name) ? '.Keys' : ''}.Order())`, '1 2'],
    [run(`var c = ${receiver}; return ReferenceEquals(c.${use(method)}, c);`), 'False'],
  ];
}

/** Texts at the edges of the patterns, and others that they match. */
function textsMatching(pattern: RegExp) {
  const edges = ['0', '999999999', 'TRUE', '6f9619ff-8b86-d011-b42d-00c04fc964ff', '19:59:59', '1.2.3.4', '199.0.99.1'];
  const others = fc.sample(fc.stringMatching(new RegExp(pattern.source)), { seed: 1, numRuns: 20 });
  return [...edges.filter((text) => pattern.test(text)), ...others];
}

const CLAIMS: Record<string, Claim[]> = {
  'copying collections': [...table.COPYING_COLLECTIONS].flatMap(([name, kind]): Claim[] => [
    addingTwice(name, kind),
    [countAfterSourceGrows(name), '0'],
  ]),
  'special maps': [...table.SPECIAL_MAPS].flatMap(([name, { ignoresCase, takesNoComparer, hasPositions }]): Claim[] => [
    [`new ${name} { { "a", "1" }, { "a", "2" } }.Count`, 'ArgumentException'],
    [`new ${name} { { "a", "1" }, { "A", "2" } }.Count`, ignoresCase ? 'ArgumentException' : '2'],
    [
      `typeof(${name}).GetProperties().Any(p => p.GetIndexParameters().Any(i => i.ParameterType == typeof(int)))`,
      hasPositions ? 'True' : 'False',
    ],
    [
      `${!!takesNoComparer} && typeof(${name}).GetConstructors().SelectMany(c => c.GetParameters()).Any(p => p.ParameterType.Name.Contains("Comparer"))`,
      'False',
    ],
  ]),
  'built sets': [...table.BUILT_SETS].map((name) => [run(`${name}<int> s = [1, 1]; return s.Count;`), '1']),
  'fixed statics': [...FIXED_STATICS].flatMap(([name, members]): Claim[] =>
    members === '*'
      ? [
          [`typeof(${name}).GetFields().Any(f => f.IsStatic && !f.IsLiteral && !f.IsInitOnly)`, 'False'],
          [
            `typeof(${name}).GetProperties().Where(p => p.GetMethod.IsStatic).Any(p => p.CanWrite || !p.GetValue(null).Equals(p.GetValue(null)))`,
            'False',
          ],
        ]
      : members
          .split(' ')
          .filter(Boolean)
          .map((member) => [`${name}.${member}.Equals(${name}.${member})`, 'True']),
  ),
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
  'immutable collections': [...table.IMMUTABLE_COLLECTIONS].flatMap(([name, kind]): Claim[] => [
    [run(`var c = ${closed(name)}.Empty; c.Add(${entry(name)}); return c.Count();`), '0'],
    [
      `${closed(name)}.Empty.Add(${entry(name)}).Add(${isMap(name) ? '1, 2' : '1'}).Count()`,
      COUNT_AFTER_A_REPEAT[kind],
    ],
    [
      run(`((${asInterface(name)})${name}.CreateRange(${source(name)})).Add(${entry(name)}); return 0;`),
      'NotSupportedException',
    ],
  ]),
  'usual implementations': [...table.USUAL_IMPLEMENTATIONS].map(([contract, name]) => [
    `typeof(${closed(contract)}).IsAssignableFrom(typeof(${closed(name)}))`,
    'True',
  ]),
  conversions: [...table.COLLECTION_CONVERSIONS].flatMap(([method, name]) => converting(method, name)),
  'query operators': [...table.QUERY_OPERATORS].map((name) => [`new List<int>().Order().${use(name)}.Count()`, '0']),
  'reading members': [...table.READING_MEMBERS].flatMap((name) => usingMember(name, false)),
  'changing members': [...table.CHANGING_MEMBERS].flatMap((name) => usingMember(name, true)),
  comparers: [...table.STRING_COMPARERS].map(([name, ignoresCase]) => [
    `StringComparer.${name}.Equals("a", "A")`,
    ignoresCase ? 'True' : 'False',
  ]),
  'throwing methods': [...table.THROWING_METHODS].map(([name, methods]) => [
    `MethodsThatTakeBadText([typeof(${name})], @"${methods.source}")`,
    '',
  ]),
  'parsing methods': [
    [`MethodsThatTakeBadText(typeof(int).Assembly.GetExportedTypes(), @"${table.PARSING_METHOD.source}")`, ''],
  ],
  'file constructors': [...table.FILE_OPENING_TYPES].map((name) => [
    `new ${name}("no/such/file"${name.endsWith('FileStream') ? ', System.IO.FileMode.Open' : ''})`,
    'DirectoryNotFoundException',
  ]),
  'text that surely parses': [...table.SURELY_PARSED].flatMap(([name, pattern]) =>
    textsMatching(pattern).map((text): Claim => [`InSeveralCultures(() => ${name}.Parse("${text}"))`, 'True']),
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
      'Program.cs': `${USINGS} using System.Collections.Frozen; using static Probes; ${lines.join('\n')}`,
      'Probes.cs': readFileSync(new URL('Probes.cs', import.meta.url), 'utf8'),
    });
    expect(errors).toEqual([]);
    expect(output?.split('\n').map((line, index) => [claims[index][0], line.slice(1)])).toEqual(claims);
  });
});
