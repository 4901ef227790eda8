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
    'an array that names itself': {
      code: 'Console.Write(C.All[0] == null ? 0 : 1);\nclass C { public static object[] All = { All }; }',
      says: 'by this very initializer',
    },
    'an empty string, which is not null': {
      code: 'Console.Write(C.All[0] == null ? 0 : 1);\nclass C { public static string[] All = { Low }; static string Low = ""; }',
    },
    'a value that is counted up': { code: on('public static int[] All = { Low++ }; static int Low = 5;') },
    'a left operand of as': {
      code: 'Console.Write(C.All[0] == null ? 0 : 1);\nclass C { public static object[] All = { Low as string }; static object Low = "a"; }',
    },
    'a member of a static of another name than its type': {
      code: 'Console.Write(C.All[0]);\nclass C { public static int[] All = { Low.X }; static Vendor Low = new() { X = 5 }; }',
      hidden: 'struct Vendor { public int X; }',
    },
    'a call earlier, where nothing writes the member': {
      code: on(`static int first = Math.Abs(1); ${TABLE} static int Low = 5;`),
    },
    'a call earlier, where only the static constructor writes it': {
      code: on(`static int first = Math.Abs(1); ${TABLE} static int Low = 5; static C() { Low = 6; }`),
    },
    'a call that writes it only after the read': {
      code: on('public static int[] All = { Low, Set() }; static int Low = 5; static int Set() => Low = 6;'),
    },
    'brackets as the initial value, which are one report': {
      code: 'Console.Write(C.All[0][0]);\nclass C { public static int[][] All = [new[] { Low }]; static int Low = 5; }',
    },
    'an array in brackets that are an argument': {
      code: 'Console.Write(C.All[0][0]);\nclass C { public static int[][] All = Keep([new[] { Low }]); static int Low = 5; static int[][] Keep(int[][] all) => all; }',
    },
    'an instance member of a static that is called like its type': {
      code: 'Console.Write(C.All[0]);\nstruct Mode { public int X; }\nclass C { public static int[] All = { Mode.X }; static Mode Mode = new() { X = 5 }; }',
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
    'a nameof among the elements': {
      code: 'Console.Write(C.All[0]);\nclass C { public static string[] All = { nameof(Low) }; static int Low = 5; }',
      prints: 'Low',
    },
    'a type that is called like a later static':
      '_ = C.All;\nclass Mode { }\nclass C { public static object[] All = { "" as object as Mode, new object() is Mode, new List<Mode>(), new object() is Mode { } }; static Mode Mode = new(); }',
    'a value that is assigned': sees(on('public static int[] All = { Low = 5 }; static int Low = 6;')),
    'a static member of a type out of sight that is called like the field': {
      code: '_ = C.All;\nclass C { public static object[] All = { Mode.On }; static Mode Mode = Mode.On; }',
      hidden: 'enum Mode { Off, On }',
    },
    'the initial value of an instance field': {
      code: 'Console.Write(new C().All[0]);\nclass C { public int[] All = { Low }; static int Low = 5; }',
      prints: '5',
    },
    'a getter with a body beside an initial value': {
      code: 'Console.Write(C.All[0]);\nclass C { public static int[] All = { Low }; static int Low { get => field + 5; } = 1; }',
      prints: '5',
    },
    'an instance constructor that sets it earlier': sees(
      on(`static C first = new C(); ${TABLE} static int Low = 6; C() { Low = 5; }`),
    ),
    'a later static that only some builds declare, in place of an outer one': {
      code: 'Console.Write(O.C.All[0]);\nclass O { static int Low = 5; public class C { public static int[] All = { Low };\n#if A\nstatic int Low = 6;\n#endif\n} }',
      prints: '5',
    },
  },
});
