import type { Random } from '../support/random.js';

/** A class whose `Run` says whether the bug of one rule happens in it. */
export interface Program {
  readonly rule: string;
  readonly code: string;
}

export const COLLECTIONS_RUNTIME = `
class Seat { public int Row; public List<int> Log = new(); public void Book() { Row++; } public int Peek() => Row; public int Mark => Row + Log.Count; }
struct Spot { public int Row; public void Book() { Row++; } public int Peek() => Row; public int Mark => Row; }
enum Tone { Low, High, Top = 1 }
class TwoWay<A, B> : IEnumerable<A>
{
    readonly Dictionary<A, B> forth = new();
    readonly Dictionary<B, A> back = new();
    public void Add(A a, B b) { if (forth.ContainsKey(a)) return; if (back.ContainsKey(b)) return; forth.Add(a, b); back.Add(b, a); }
    public IEnumerator<A> GetEnumerator() => forth.Keys.GetEnumerator();
    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
class Table<K> : IEnumerable
{
    readonly Dictionary<K, int> rows = new();
    public void Add(K key, int value) => rows.Add(key, value);
    public IEnumerator GetEnumerator() => rows.GetEnumerator();
}
class Multi<K> : IEnumerable
{
    readonly Dictionary<K, List<int>> rows = new();
    public void Add(K key, int value) { if (rows.TryGetValue(key, out var row)) { row.Add(value); return; } rows.Add(key, [value]); }
    public IEnumerator GetEnumerator() => rows.Values.SelectMany(row => row).GetEnumerator();
}
static class Probe
{
    public static bool Yes = true, No = false, SawZero;
    public static int See(int value) { SawZero |= value == 0; return 1; }
    public static void Run(int index, Func<bool> hasBug)
    {
        SawZero = false;
        string outcome;
        try { outcome = hasBug() ? "bug" : "fine"; }
        catch (Exception e) when ((e.InnerException ?? e) is NullReferenceException or ArgumentException) { outcome = "bug"; }
        Console.WriteLine($"{index} {outcome}");
    }
}`;

function toolsOf(random: Random) {
  const pick = <T>(...choices: T[]) => choices[Math.floor(random() * choices.length)];
  const some = <T>(most: number, make: (index: number) => T) =>
    Array.from({ length: Math.floor(random() * (most + 1)) }, (_, index) => make(index));
  const shuffled = <T>(items: T[]) =>
    items
      .map((item) => ({ item, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  return { pick, some, shuffled };
}

type Tools = ReturnType<typeof toolsOf>;

function staticOrder(name: string, { pick, some, shuffled }: Tools) {
  const read = () => `Probe.See(${pick('A', 'B', `${name}.A`)})`;
  const statement = () =>
    pick(
      `${read()};`,
      `${read()};`,
      `if (Probe.No) ${read()};`,
      `if (Probe.Yes) ${read()};`,
      'if (Probe.Yes) return 1;',
      'A = 7;',
      'if (Probe.Yes) B = 7;',
      `for (var i = 0; i < ${pick(0, 2)}; i++) ${read()};`,
      `_ = new Func<int>(() => ${read()});`,
      `_ = Probe.No && ${read()} > 0;`,
    );
  const body = (last: string) => `{ ${some(2, statement).join(' ')} return ${last}; }`;
  const value = () =>
    pick(
      read(),
      `new[] { ${read()} }`,
      'F()',
      'P',
      `new ${name}()`,
      `new ${name}(1)`,
      `new ${name} { Q = 1 }`,
      `F() + ${read()}`,
      `new Lazy<int>(() => ${read()})`,
      'nameof(A)',
      'new Inner()',
    );
  const isLate = pick(true, false, false, false);
  const statics = shuffled([
    pick('static int A = 1;', 'static int A { get; set; } = 1;'),
    isLate ? 'static int B;' : 'static int B = 2;',
    `static object V = ${value()};`,
    ...some(1, () => `static object W { get; } = ${value()};`),
  ]);
  return [
    ...statics,
    `static ${name}() { ${isLate ? 'B = 2;' : ''} }`,
    `int own = ${pick('1', '1', read())};`,
    `${name}() { ${pick('', 'F();', `${read()};`, 'A = 3;')} }`,
    `${name}(int n)${pick('', ' : this()')} { }`,
    `int Q { set { ${pick('', `${read()};`)} } }`,
    `static int P { get ${body('1')} }`,
    `static int F() ${body(pick('1', 'P'))}`,
    `class Inner : ${name} { }`,
    'public static bool Run() => Probe.SawZero;',
  ];
}

const KEYS: Record<string, string[]> = {
  string: [
    '"a"',
    '"A"',
    '"b"',
    'Text',
    'Fixed',
    'word',
    'nameof(word)',
    'ClaimTypes.Name',
    'ClaimTypes.Role',
    '(word += "x")',
    'Next().ToString()',
  ],
  int: ['1', '0x1', '2', 'number', 'number++', 'Next()', 'int.MaxValue', 'counter', '(int)Tone.High'],
  Type: [
    'typeof(Action)',
    'typeof(Action<>)',
    'typeof(Action<int>)',
    'typeof(Action<Int32>)',
    'typeof(Action<,>)',
    'typeof(int[])',
    'typeof(int[,])',
  ],
  Tone: ['Tone.Low', 'Tone.High', 'Tone.Top', '(Tone)2'],
  object: ['1', '1L', '"a"', 'seat', 'new Seat()', 'Guid.Empty', 'Tone.High', 'number', 'Shared'],
};

function keys(_: string, { pick, some }: Tools) {
  const type = pick(...Object.keys(KEYS));
  const listed = [0, 0, ...some(2, () => 0)].map(() => pick(...KEYS[type]));
  const pairs = `{ ${listed.map((key, index) => `{ ${key}, ${pick(index, 9)} }`).join(', ')} }`;
  const creation = pick(
    `var c = new Dictionary<${type}, int> ${pairs}`,
    `var c = new Dictionary<${type}, int> { ${listed.map((key) => `[${key}] = 1`).join(', ')} }`,
    `${pick('HashSet', 'ImmutableHashSet', 'List')}<${type}> c = [${listed.join(', ')}]`,
    `var c = new ${pick('ListDictionary', 'HybridDictionary', 'OrderedDictionary')} ${pairs}`,
    `var c = new ${pick(`Table<${type}>`, `Multi<${type}>`, `TwoWay<${type}, int>`)} ${pairs}`,
  );
  return [
    'const string Text = "a"; static readonly string Fixed = "f"; static readonly Seat Shared = new();',
    'static int counter = 50; static int Next() => ++counter;',
    'public static bool Run() { var word = "w"; var number = 20; var seat = new Seat();',
    `${creation};`,
    `return ((IEnumerable)c).Cast<object>().Count() < ${listed.length}; }`,
  ];
}

/** A variable `a`, as a local or as a field, and the statements that follow its creation. */
function around(type: string, value: string, statements: string[], helper: string, { pick }: Tools) {
  const [field, first] = pick(
    ['', `var a = ${value};`],
    ['', `${type} a; a = ${value};`],
    [`static ${type} a;`, `a = ${value};`],
    [`static ${type} a = ${value};`, ''],
  );
  return field
    ? [field, `static ${helper}`, 'public static bool Run() {', first, ...statements, '}']
    : ['public static bool Run() {', first, ...statements, helper, '}'];
}

function unfilled(_: string, tools: Tools) {
  const { pick, some } = tools;
  if (pick(true, false, false)) {
    const step = () =>
      pick(
        'a.Add(1);',
        '_ = a.Capacity;',
        'Help();',
        'if (Probe.No) a.Add(1);',
        'Probe.See(1);',
        'if (a.Count > 0) a[0] = 1;',
      );
    const use = pick(
      'a[0] = 1;',
      'for (var i = 0; i < 1; i++) a[i] = i;',
      'for (var i = 0; i < 2; i++) { if (i > 0) a[0]++; a.Add(1); }',
    );
    const value = `new List<int>(${pick('2', '', 'new[] { 1 }')})${pick('', '', '', ' { 1 }', ' { [0] = 1 }')}`;
    return around(
      'List<int>',
      value,
      [...some(2, step), use, 'return false;'],
      `void Help() { ${pick('', 'a.Add(1);')} }`,
      tools,
    );
  }
  const type = pick('Seat', 'Seat', 'Seat', 'Spot');
  const step = () =>
    pick(
      `a[0] = new ${type}();`,
      '_ = a.Length;',
      'Help();',
      `Array.Fill(a, (${type})Activator.CreateInstance(typeof(${type})));`,
      `{ var b = a; b[0] = new ${type}(); }`,
      'Probe.See(1);',
    );
  const use = pick(
    'a[0].Row = 1;',
    'a[0].Book();',
    'foreach (var s in a) s.Peek();',
    'for (var i = 0; i < a.Length; i++) a[i].Row = i;',
    `for (var i = 0; i < 2; i++) { if (i > 0) a[0].Row = 1; a[i] = new ${type}(); }`,
    'if ((object)a[0] != null) a[0].Row = 1;',
  );
  return around(
    `${type}[]`,
    `new ${type}[2]`,
    [...some(2, step), use, 'return false;'],
    `void Help() { ${pick('', `a[0] = new ${type}();`)} }`,
    tools,
  );
}

function repeated(_: string, tools: Tools) {
  const { pick, some } = tools;
  const type = pick('Seat', 'Seat', 'Seat', 'Spot');
  const fills = pick(true, false, false);
  const source = pick(
    `Enumerable.Repeat(new ${type}(), 3)`,
    `Enumerable.Repeat(new ${type} { Row = 0 }, 3)`,
    `Enumerable.Range(0, 3).Select(n => new ${type}())`,
  );
  const step = () =>
    pick(
      `a[0] = new ${type}();`,
      '_ = a.Length;',
      '_ = a[1].Peek();',
      'Help();',
      `{ var b = a; b[0] = new ${type}(); }`,
      'Probe.See(1);',
    );
  const change = pick(
    'a[0].Row = 4;',
    'a[0].Row++;',
    'a[0].Book();',
    'a[0].Peek();',
    type === 'Seat' ? 'a[0].Log.Add(1);' : '',
  );
  const statements = [
    ...(fills ? [`Array.Fill(a, new ${type}());`] : []),
    ...some(2, step),
    change,
    'return a[2].Mark != 0;',
  ];
  return around(
    `${type}[]`,
    fills ? `new ${type}[3]` : `${source}.ToArray()`,
    statements,
    `void Help() { ${pick('', `a[0] = new ${type}();`)} }`,
    tools,
  );
}

const WRITERS = {
  'static-initializer-order': staticOrder,
  'duplicate-key': keys,
  'unfilled-element': unfilled,
  'repeated-instance': repeated,
};

export const GENERATED_RULES = Object.keys(WRITERS);

export function writeProgram(index: number, random: Random): Program {
  const [rule, write] = Object.entries(WRITERS)[index % GENERATED_RULES.length];
  return { rule, code: `class P${index}\n{\n${write(`P${index}`, toolsOf(random)).join('\n')}\n}\n` };
}
