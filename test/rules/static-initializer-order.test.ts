import { describeBugRule } from '../support/bug-cases.js';

const on = (members: string, rest = '') => `Console.Write(C.All.First());\npartial class C { ${members} }\n${rest}`;
const TABLE = 'public static readonly int[] All = { Low };';
const sees = (code: string) => ({ code, prints: '5' });

describeBugRule('static-initializer-order', {
  usuallyPrints: '0',
  bugs: {
    'a later field': { code: on(`${TABLE} static readonly int Low = 5;`), says: '`Low` is still zero' },
    'a later auto-property': { code: on(`${TABLE} static int Low { get; } = 5;`) },
    'a later declarator of the same field': {
      code: 'Console.Write(C.All[0] == null);\nclass C { public static object[] All = { Low }, Low = { 1 }; }',
      says: 'still null',
      prints: 'True',
    },
    'a qualified name in an expression': {
      code: on('public static List<int> All { get; } = new() { C.Low * 2 }; static int Low = 5;'),
    },
    brackets: { code: on('public static int[] All = [Low]; static int Low = 5;') },
    'a key and a value': {
      code: on('public static Dictionary<int, int> All = new() { [Low] = Low }; static int Low = 5;'),
      count: 2,
      prints: '[0, 0]',
    },
    'an initializer deep in a value': {
      code: on(
        'public static IEnumerable<int> All = new[] { new D { N = Low } }.Select(d => d.N); static int Low = 5;',
        'class D { public int N; }',
      ),
    },
    'an initializer in a constructor argument': {
      code: on('public static List<int> All = new List<int>(new[] { Low }); static int Low = 5;'),
    },
    'a member of a null field': {
      code: on('public static int[] All = { Name.Length }; static string Name = "a";'),
      prints: 'threw TypeInitializationException',
    },
    'a field that only later code assigns': {
      code: on(`static object gate = new object(); ${TABLE} static int Low = 5; public static void Set() => Low = 1;`),
    },
  },
  quiet: {
    'an earlier field': sees(on(`static int Low = 5; ${TABLE}`)),
    'a field without an initial value': on(`${TABLE} static int Low;`),
    'a field whose initial value is the default': on(`${TABLE} static int Low = 0;`),
    'another part': sees(
      `Console.Write(C.All.First());\npartial class C { static int Low = 5; }\npartial class C { ${TABLE} }`,
    ),
    'a nested type with a field of that name': sees(
      on('public static int[] All = { D.Low }; static int Low = 7; class D { public static int Low = 5; }'),
    ),
    'a table in a nested type': sees(
      'Console.Write(C.D.All[0]);\nclass C { public class D { public static int[] All = { Low }; } static int Low = 5; }',
    ),
    'another instantiation of a generic type': sees(
      'Console.Write(C<string>.All[0]);\nclass C<T> { public static int[] All = { C<int>.Low }; static int Low = 5; }',
    ),
    'a member name on the left': sees(
      on('public static int[] All = { new D { Low = 5 }.Low }; static int Low = 7;', 'class D { public int Low; }'),
    ),
    'a named argument and an anonymous member': sees(
      on(
        'public static int[] All = { F(Low: new { Low = 5 }.Low) }; static int F(int Low) => Low; static int Low = 7;',
      ),
    ),
    'a type of the same name': sees(
      on(
        'public static int[] All = { (int)Mode.On, typeof(Mode).Name.Length, new Box().N }; static Mode Mode = Mode.On; static Box Box = new();',
        'enum Mode { On = 5 } class Box { public int N; }',
      ),
    ),
    'a static member of a type of the same name': sees(
      on(
        'public static int[] All = { Box.Size }; static Box Box = new();',
        'class Box { public static int Size = 5; }',
      ),
    ),
    'a computed table': sees(on('public static int[] All => new[] { Low }; static int Low = 5;')),
    'a table in a lambda': sees(
      on('public static IEnumerable<int> All = new[] { 1 }.SelectMany(_ => new[] { Low }); static int Low = 5;'),
    ),
    'a table in the static constructor': sees(
      on('public static int[] All; static C() { All = new[] { Low }; } static int Low = 5;'),
    ),
    'a field that an earlier initial value assigns': sees(
      on(`static bool ready = Prepare(); ${TABLE} static int Low = 7; static bool Prepare() { Low = 5; return true; }`),
    ),
    'a field that is filled on first use': sees(
      on('public static int[] All = { (Low ??= new[] { 5 })[0] }; static int[] Low = { 7 };'),
    ),
    'a field that only some builds set': on(`${TABLE} static int Low\n#if A\n= 5\n#endif\n;`),
  },
});
