import { describeBugRule } from '../support/bug-cases.js';

const on = (members: string, rest = '') => `Console.Write(C.All.First());\npartial class C { ${members} }\n${rest}`;
const TABLE = 'public static readonly int[] All = { Low };';
const sees = (code: string) => ({ code, prints: '5' });
const made = (members: string) =>
  `Console.Write(C.Made.N);\nclass C { public static C Made = new C(); static int Low = 5; public int N; ${members} }`;
const computed = (body: string, rest = '') =>
  `Console.Write(C.N);\nclass C { public static int N = F(); static int Low = 5; static int F() { ${body} } ${rest} }`;

describeBugRule('static-initializer-order', {
  usuallyPrints: '0',
  bugs: {
    'a later field': { code: on(`${TABLE} static readonly int Low = 5;`), says: '`Low` is still zero' },
    'a later delegate that is called': {
      code: on('public static int[] All = { Low() }; static Func<int> Low = () => 5;'),
      prints: 'threw TypeInitializationException',
    },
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
      says: 'when this very initializer has finished',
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
    'a plain expression': {
      code: 'Console.Write(C.N);\nclass C { public static int N = Low * 2; static int Low = 5; }',
    },
    'an argument of a constructor': {
      code: 'Console.Write(C.All.Capacity);\nclass C { public static List<int> All = new(Low); static int Low = 5; }',
    },
    'a field that the static constructor sets': {
      code: on(`static int Low; ${TABLE} static C() { Low = 5; }`),
      says: 'static constructor',
    },
    'a constructor': { code: made('C() { N = Low; }'), says: 'the constructor of `C`' },
    'a chain of constructors': { code: made('C() : this(Low) { } C(int n) => N = n;') },
    'a counter in a constructor': { code: made('C() { N = Low; Low++; }') },
    'the initial value of an instance member': {
      code: 'Console.Write(C.Made.N);\nclass C { public static C Made = new(); static int Low = 5; public int N = Low; }',
      says: 'the initial value of `N`',
    },
    'a base constructor of a nested type': {
      code: 'Console.Write(C.Made.N);\nclass C { public static C Made = new D(); static int Low = 5; public int N; C() { N = Low; } class D : C { } }',
    },
    'a setter': {
      code: 'Console.Write(C.Made.N);\nclass C { public static C Made = new() { P = 1 }; static int Low = 5; public int N; int P { set => N = Low; } }',
    },
    'a method and a getter': { code: computed('return P;', 'static int P => Low;'), says: 'runs `P`' },
    'a read after a guard that throws': { code: computed('if (N < 0) throw new Exception(); return Low;') },
    'a loop that is surely entered': { code: computed('var n = 0; for (var i = 0; i < 3; i++) n += Low; return n;') },
    'a list that each of several instances joins': {
      code: '_ = C.A;\nclass C { public static C A = new(), B = new(); static List<C> all = new(); C() { all.Add(this); } }',
      prints: 'threw TypeInitializationException',
    },
    'an earlier call that cannot reach the assignment': {
      code: on(
        `static int first = One(); ${TABLE} static int Low = 5; static int One() => 1; public static void Set() => Low = 1;`,
      ),
    },
    'a call that assigns it, and is given it first': {
      code: on(
        'public static int[] All = { Set(Low) }; static int Low = 5; static int Set(int n) { Low = 6; return n; }',
      ),
    },
    'a number that is used in a condition': { code: computed('return Low > 0 ? 1 : 0;') },
    'a member of the object that is being made': {
      code: '_ = C.Root;\nclass C { public static C Root = new(); public int N = Root.N; }',
      prints: 'threw TypeInitializationException',
    },
    'a default that the braces leave': {
      code: 'Console.Write(C.Made.N);\nclass C { public static C Made = new() { M = 5 }; static int Low = 6; public int N = Low, M; }',
    },
    'a virtual getter of a sealed class': {
      code: 'Console.Write(C.Made.N);\nsealed class C : B { public static C Made = new(); static int Low = 5; public int N; C() => N = P; public override int P => Low; }\nabstract class B { public abstract int P { get; } }',
    },
  },
  quiet: {
    'a struct that is made as its default':
      '_ = C.All;\nclass C { public static object[] All = { A, B, D }; static Guid A = new(); static TimeSpan B = new(0), D = TimeSpan.Zero; }',
    'a static constructor that sets the default': on(`static int Low; ${TABLE} static C() { Low = 0; }`),
    'a type argument that the parser takes for an operand':
      '_ = C.Row;\nclass Row { } enum E { Row } class Bag<T>(List<E> all);\nclass C { public static readonly Bag<Row> Row = new Bag<Row>(new List<E> { E.Row, E.Row }); }',
    'an imported method of the same name':
      'using static System.Math;\n_ = C.Abs;\nclass C { public static readonly int Abs = Abs(-5); }',
    'an inherited method named like a later field':
      '_ = C.N;\nclass B { protected static int Low() => 5; }\nclass C : B { public static int N = Low(); static new int Low = 5; }',
    'an imported method named like a property that reads a later field':
      'using static System.Math;\n_ = C.N;\nclass C { public static int N = Abs(-5); static int Abs => Low; static int Low = 5; }',
    'an alias of the same name':
      'using Lib = System;\n_ = C.Lib;\nclass C { public static object Lib = new object[] { typeof(Lib::Text.Encoding), Lib::Math.PI }; }',
    'a read after an await': computed(
      '_ = G(); return 1;',
      'static async System.Threading.Tasks.Task<int> G() => await new System.Threading.Tasks.TaskCompletionSource<int>().Task + Low;',
    ),
    'a read under a condition': computed('if (N > 0) return Low; return 1;'),
    'a read after a return': computed('if (N == 0) return 1; return Low;'),
    'a read that a null skips': computed('string s = null; s?.Trim().PadLeft(Low); return N > 0 && Low > 0 ? 1 : 0;'),
    'a loop that is not entered': computed('for (var i = 0; i < 0; i++) N += Low; return 1;'),
    'a read in an iterator': computed('_ = G(); return 1;', 'static IEnumerable<int> G() { yield return Low; }'),
    'a read in a conditional method': computed(
      'G(); return 1;',
      '[System.Diagnostics.Conditional("A")] static void G() => N = Low;',
    ),
    'a read in another overload': computed('return G("");', 'static int G(int n) => Low; static int G(string s) => 1;'),
    'a read in an overridden method': computed(
      'return ((C)new D()).G();',
      'public virtual int G() => Low; class D : C { public override int G() => 1; }',
    ),
    'a read of what the method has just set': sees(computed('Low = 5; return Low;')),
    'a test for whether it is set': computed('return Low == 0 ? 1 : 2;'),
    'a flag that says that the statics are set':
      '_ = C.A;\nclass C { public static C A = new(); static bool ready = true; C() { if (ready) Console.Write(1); } }',
    'a root without a parent': '_ = C.Root;\nclass C { public static C Root = new(); public C Parent = Root; }',
    'a default that the braces replace': sees(
      'Console.Write(C.Made.N);\nclass C { public static C Made = new() { N = 5 }; static int Low = 6; public int N = Low; }',
    ),
    'a struct made without its constructor':
      '_ = S.A;\nstruct S { public static S A = new(); static int Low = 5; int n = Low; public S(int m = 0) { } }',
    'a method of another instantiation':
      'Console.Write(C<string>.N);\nclass C<T> { public static int N = C<int>.F(); static int Low = 5; static int F() => Low; }',
    'a field that another type assigns earlier': sees(
      on(
        `static int first = D.Set(); ${TABLE} public static int Low = 6;`,
        'class D { public static int Set() => C.Low = 5; }',
      ),
    ),
    'a field that a stored delegate assigns earlier': sees(
      `D.Hook = () => C.Set();\n${on(`static int first = D.Hook(); ${TABLE} static int Low = 6; public static int Set() => Low = 5; static C() { }`, 'class D { public static Func<int> Hook; }')}`,
    ),
    'a field that the constructor assigns before the braces': sees(
      'Console.Write(C.Made.N);\nclass C { public static C Made = new() { N = Low }; static int Low = 6; public int N; C() { Low = 5; } }',
    ),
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
    'a later part': on(`${TABLE} } partial class C { static int Low = 5;`),
    'a field that a later part may assign first': on(
      `${TABLE} static int Low = 5; } partial class C { static int first = Low = 6;`,
    ),
    'a field whose initial value is written default': on(`${TABLE} static int Low = default;`),
    'a field that only some builds set in the static constructor': on(
      `static int Low; ${TABLE} static C() {\n#if A\nLow = 5;\n#endif\n}`,
    ),
    'a field that the static constructor only reads': on(`static int Low; ${TABLE} static C() { int n; n = Low; }`),
    'a field whose name the static constructor sets elsewhere': on(
      `static int Low; ${TABLE} static C() { new D { Low = 5 }.Low = 6; }`,
      'class D { public int Low; }',
    ),
    'a value that differs between builds': on(`${TABLE} static int Low =\n#if A\n5\n#else\n0\n#endif\n;`),
    'a field that an arm out of the tree assigns earlier': sees(
      on(
        `static int first = Set(); ${TABLE} static int Low = 6; static int Set() { return\n#if A\n1\n#else\nLow = 5\n#endif\n; }`,
      ),
    ),
    'a field that a lambda further down assigns first': sees(computed('G(); return Low; void G() => Low = 5;')),
    'a field that a called method further down assigns first': sees(
      computed('G(); return Low;', 'static void G() => Low = 5;'),
    ),
    'a field that an event assigns earlier': sees(
      `D.Hook += C.Set;\n${on(`static int first = D.Raise(); ${TABLE} static int Low = 6; public static int Set() => Low = 5; static C() { }`, 'class D { public static event Func<int> Hook; public static int Raise() => Hook(); }')}`,
    ),
    'a field that a stored object assigns earlier': sees(
      `D.Hook = new E();\n${on(`static int first = D.Hook.Run(); ${TABLE} static int Low = 6; public static int Set() => Low = 5; static C() { }`, 'class D { public static D Hook; public virtual int Run() => 0; } class E : D { public override int Run() => C.Set(); }')}`,
    ),
    'a field that an object made from a type argument assigns earlier': sees(
      on(
        `static object first = Activator.CreateInstance<D>(); ${TABLE} static int Low = 6; class D { public D() => Low = 5; }`,
      ),
    ),
    'a field that an operator assigns earlier': sees(
      on(
        `static int first = -new D(); ${TABLE} static int Low = 6; class D { public static int operator -(D d) => Low = 5; }`,
      ),
    ),
    'a null test in called code':
      '_ = C.A;\nclass C { public static C A = new(); static string name = "a"; int? n = name?.Length; bool b = name is null; }',
    'a loop whose test is not of its counter': computed('var n = 9; for (var i = 0; n < 3; i++) n += Low; return 1;'),
    'a read in an overridden getter': computed(
      'return ((C)new D()).P;',
      'public virtual int P => Low; class D : C { public override int P => 1; }',
    ),
    'a read in a setter that nested braces do not run': computed(
      '_ = new C { P = { 1 } }; return 1;',
      'List<int> all = []; List<int> P { get => all; set => N = Low; }',
    ),
    'a getter of another instantiation':
      'Console.Write(C<string>.N);\nclass C<T> { public static int N = C<int>.P; static int Low = 5; static int P => Low; }',
    'a read in a method that only some builds have': computed(
      'return G(1);',
      '\n#if A\nstatic int G(int n) => Low;\n#endif\nstatic int G(long n) => 1;',
    ),
    'a read in a constructor that only some builds have': made('\n#if A\nC() { N = Low; }\n#endif\n'),
    'a read in an initial value that only some builds have': made('\n#if A\nint m = Low;\n#endif\n'),
    'a read in an overload that a dynamic argument may not choose': computed(
      'dynamic d = "a"; return G(d);',
      'static int G(int n) => Low; static int G(string s) => 1;',
    ),
    'a read in a method that loses to an extension': `${computed('return new C().G("a");', 'public int G(int n) => Low;')}\nstatic class E { public static int G(this C c, string s) => 1; }`,
    'a read in a constructor of another instantiation':
      '_ = C<string>.Made;\nclass C<T> { public static object Made = new D(); static int Low = 5; protected C() => _ = Low; class D : C<int> { public D() : base() { } } }',
    'a property that is called like a type':
      computed(
        'return (int)Mode.On + (N is Size ? 0 : 1) + new List<Mode>().Count;',
        'const int Size = 3; static Mode Mode => (Mode)Low;',
      ) + '\nenum Mode { On }',
    'a type out of sight that is made as its default, if it is a struct': {
      code: '_ = C.All;\nclass C { public static object[] All = { Empty }; static Rect Empty = new(); }',
      hidden: 'struct Rect { }',
    },
  },
});
