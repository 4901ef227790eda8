import { describe, expect, it } from 'vitest';
import type { Finding } from '../../src/engine/analysis.js';
import { describeBugRule, USINGS, type Bug } from '../support/bug-cases.js';
import { review } from '../support/review.js';
import { findingsIn } from '../support/whole-review.js';

const ITEMS = 'public List<int> Items { get; set; }';
const NEW_LIST = 'Items = new List<int> { 1 }';
const INJECTOR = 'static class Injector { public static void Fill(this C c) => c.Items = new(); }';
const GENERATED_CONSTRUCTOR = 'partial class C { public C() => Items = new(); }';

/** A program that nests into `Items` of a class `C` with these further members. */
function withMembers(members: string, creation = 'new C', rest = ''): string {
  return `_ = ${creation} { Items = { 1 } };\nclass C { ${ITEMS} ${members} }\n${rest}`;
}

function withTypes(types: string, creation = 'new C'): string {
  return `_ = ${creation} { Items = { 1 } };\n${types}`;
}

const repairedInPlace = (code: string, more: Partial<Bug> = {}): Bug => ({ code, becomes: NEW_LIST, ...more });
/** The braces call an extension `Add` with this body, on null. */
const extendedBy = (body: string) =>
  `_ = new C { Items = { "a" } };\nclass C { ${ITEMS} }\nstatic class E { static List<int> Spare = new(); public static void Add(this List<int> l, string s) { ${body} } }`;

describeBugRule('nested-initializer-on-null', {
  usuallyPrints: 'threw NullReferenceException',
  bugs: {
    'a pair, which only the interface takes': {
      code: '_ = new C { Map = { KeyValuePair.Create(1, 2) } };\nclass C { public IDictionary<int, int> Map { get; set; } }',
    },
    'a member that nothing sets': repairedInPlace(withMembers(''), { says: '`Items` is null here' }),
    'a constructor that validates and sets other members': repairedInPlace(
      withMembers(
        'string name; Guid id; public C(string name) { ArgumentNullException.ThrowIfNull(name); if (string.IsNullOrEmpty(name)) throw new ArgumentException(nameof(name)); this.name = name.Trim() ?? throw new Exception(); id = Guid.NewGuid(); Console.Write($"{name}{GetType().Name}"[..0]); }',
        'new C("a")',
      ),
    ),
    'a constructor that calls harmless methods': repairedInPlace(
      withMembers(
        'int n; static int count; public C() { Reset(); Count(); for (var i = 0; i < 3; i++) n += i; lock (this) { n++; } } void Reset() => n = 0; static void Count() { count++; }',
      ),
    ),
    'a method that sets it but is never called': repairedInPlace(
      withMembers('public C() { } public void Init() => Items = new();'),
    ),
    'a constructor that assigns null': repairedInPlace(withMembers('public C() { Items = new(); Items = null; }')),
    'a constructor that sets a local of the same name': repairedInPlace(
      withMembers('public C() { var Items = new List<int>(); Items.Add(1); }'),
    ),
    'a constructor that sets its own parameter': repairedInPlace(
      withMembers('public C(List<int> Items) { Items = Items ?? new(); }', 'new C(new())'),
    ),
    'a constructor that sets the member of another object': repairedInPlace(
      withMembers('C next; C(int n) { } public C() { next = new C(1) { Items = new() }; next.Items = new(); }'),
    ),
    'a static constructor': repairedInPlace(
      withMembers('static C template; static C() { template = new C { Items = new() }; }'),
    ),
    'overloads of one arity that all leave it null': repairedInPlace(
      withMembers('public C(int a) { } public C(string a) { }', 'new C(Environment.TickCount)'),
    ),
    'the overload that the argument picks': repairedInPlace(
      withMembers('public C(int a) { Items = new(a); } public C(string a) { }', 'new C("a")'),
    ),
    'the overload that a name picks': repairedInPlace(
      withMembers('public C(int a) { Items = new(a); } public C(long b) { }', 'new C(b: 1)'),
    ),
    'the constructor without optional parameters': repairedInPlace(
      withMembers('public C(int a = 0) { Items = new(a); } public C() { }'),
    ),
    'a flag that skips the assignment': repairedInPlace(
      withMembers('public C(bool full = false) { if (full) Items = new(); }'),
    ),
    'an optional parameter that is null': repairedInPlace(
      withMembers('public C(List<int> items = null) => Items = items;'),
    ),
    'null passed along a chain': repairedInPlace(
      withMembers('public C() : this(null) { } C(List<int> items) { Items = items; }'),
    ),
    'null passed to a record': repairedInPlace(withTypes('record C(List<int> Items);', 'new C(null)')),
    'a record parameter that defaults to null': repairedInPlace(
      withTypes('record B(List<int> Items = null); record C(int N) : B;', 'new C(1)'),
    ),
    'a primary constructor parameter that defaults to null': repairedInPlace(
      withTypes('class C(List<int> items = null) { public List<int> Items { get; set; } = items; }'),
    ),
    'a lambda that leaves it alone': repairedInPlace(
      withMembers('int n; Action a; public C() { a = () => n++; a += Bump; } void Bump() { n++; }'),
    ),
    'an earlier setter that raises an event nobody has joined': repairedInPlace(
      `_ = new C { Name = "a", Items = { 1 } };\nclass C { ${ITEMS} public event EventHandler Changed; string name; public string Name { get => name; set { Set(ref name, value); } } void Set<T>(ref T f, T v) { f = v; Changed?.Invoke(this, EventArgs.Empty); } }`,
    ),
    'a setter that comes too late': repairedInPlace(
      `_ = new C { Items = { 1 }, Size = 2 };\nclass C { ${ITEMS} public int Size { set => Items = new(); } }`,
    ),
    'an earlier setter that clears it': repairedInPlace(
      `_ = new C { Off = true, Items = { 1 } };\nclass C { ${ITEMS} = new(); public bool Off { set { if (value) Items = null; } } }`,
    ),
    'a class that derives from Exception': repairedInPlace(
      withTypes(
        `class C : Exception { public C() : base("m") { HelpLink = "x"; } ${ITEMS} public override string Message => "n" + Items?.Count; }`,
      ),
    ),
    'a class that derives from List<T>': repairedInPlace(
      withTypes(`class C : List<string> { public C() { Add("a"); this.Add("b"); Sort(); } ${ITEMS} }`),
    ),
    'a class that derives from EventArgs and has interfaces': repairedInPlace(
      withTypes(`class C : EventArgs, IDisposable { ${ITEMS} public void Dispose() { } }`),
    ),
    'an override that hides the value of its base': repairedInPlace(
      withTypes(
        'class B { public virtual List<int> Items { get; set; } = new(); } class C : B { public override List<int> Items { get; set; } }',
      ),
    ),
    'a member that hides the one that the base constructor sets': repairedInPlace(
      withTypes(`class B { public B() { Items = new(); } ${ITEMS} } class C : B { new ${ITEMS} }`),
    ),
    'an override that inherits its setter': repairedInPlace(
      withTypes(
        'class B { public virtual List<int> Items { get; set; } } class C : B { public override List<int> Items => base.Items; }',
      ),
    ),
    'an abstract member': repairedInPlace(
      withTypes(
        'abstract class B { public abstract List<int> Items { get; set; } } class C : B { public override List<int> Items { get; set; } }',
      ),
    ),
    'a virtual hook that nobody overrides': repairedInPlace(
      withTypes(
        `class B { public B() { Hook(); } protected virtual void Hook() { } ${ITEMS} } class C : B { } class D : B { protected override void Hook() => Items = new(); }`,
      ),
    ),
    'a base constructor that is not the one called': repairedInPlace(
      withTypes(
        `class B { protected B() { } protected B(int n) { Items = new(); } ${ITEMS} } class C : B { public C(int n) { } }`,
        'new C(1)',
      ),
    ),
    'the field keyword': repairedInPlace(
      withTypes('class C { public List<int> Items { get => field; set => field = value ?? new(); } }'),
    ),
    'a getter that passes on another member': repairedInPlace(
      withTypes(
        'class C { readonly D d = new(); public List<int> Items { get => d.Items; set => d.Items = value; } } class D { public List<int> Items; }',
      ),
    ),
    'a member of a type parameter': repairedInPlace(
      withTypes('class C<T> { public T Items { get; set; } }', 'new C<List<int>>'),
    ),
    'two parts and no constructor': repairedInPlace(
      withTypes(`partial class C { ${ITEMS} } partial class C { public int N; }`),
    ),
    'one part whose constructor is in sight': repairedInPlace(withTypes(`partial class C { public C() { } ${ITEMS} }`)),
    'a struct whose only constructor has optional parameters': repairedInPlace(
      withTypes(`struct C { public C(int n = 0) { Items = new(); } ${ITEMS} }`),
    ),
    'a nullable member': repairedInPlace(withTypes('class C { public List<int>? Items { get; set; } }'), {
      nullable: true,
    }),
    'another constructor under #if': repairedInPlace(
      withMembers('public C() { }\n#if A\nprotected C(int a, int b) { Items = new(); }\n#endif\n'),
    ),
    'an #if that sets something else': repairedInPlace(
      withMembers('int n; public C() {\n#if A\nn = 1;\n#else\nn = 2;\n#endif\n}'),
    ),
    'an extension Add that uses its receiver': {
      code: `_ = new C { Items = { new[] { 1 } } };\nclass C { ${ITEMS} }\nstatic class E { public static void Add(this List<int> list, int[] all) => list.AddRange(all); }`,
      becomes: 'Items = new List<int> { new[] { 1 } }',
    },
    'the member of a struct field': {
      code: `_ = new C { S = { Items = { 1 } } };\nclass C { public S S; } struct S { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'the member of an object that a factory makes': {
      code: `_ = new C { D = { Items = { 1 } } };\nclass C { public D D { get; } = D.Make(); } class D { ${ITEMS} public static D Make() => new(); }`,
      becomes: NEW_LIST,
    },
    'the member of an object behind an interface': {
      code: `_ = new C { D = { Items = { 1 } } };\ninterface I { List<int> Items { get; set; } } class C { public I D { get; } = new D(); } class D : I { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'the member of a lazily made object': {
      code: `_ = new C { D = { Items = { 1 } } };\nclass C { D d; public D D => d ??= new D(); } class D { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'the member of an entry set earlier': {
      code: `_ = new Dictionary<int, C> { [1] = new C(), [1] = { Items = { 1 } } };\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'an element of a new array': {
      code: '_ = new C { Seats = { [0] = { N = 1 } } };\nclass C { public D[] Seats { get; } = new D[2]; } class D { public int N; }',
      becomes: '[0] = new D { N = 1 }',
    },
    'a creation in a lambda, a collection expression and a branch': {
      code: `Func<C> f = () => new C { Items = { 1 } };\nC[] all = [new() { Items = { 1 } }];\nC one = args.Length > 0 ? null : new() { Items = { 1 } };\nclass C { ${ITEMS} }`,
      count: 3,
      becomes: NEW_LIST,
    },
    'a virtual hook in a class that derives from a framework class': repairedInPlace(
      withTypes(
        `class B : Exception { protected virtual void Hook() { } ${ITEMS} } class C : B { protected override void Hook() => Items = new(); }`,
      ),
    ),
    'a target-typed new in an argument': {
      code: `Use(new() { Items = { 1 } });\nvoid Use(C c) { }\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in Add': {
      code: `new List<C>().Add(new() { Items = { 1 } });\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in a params argument': {
      code: `Use(new() { Items = { 1 } }, null);\nvoid Use(params C[] c) { }\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in a lambda': {
      code: `Func<C> f = () => new() { Items = { 1 } };\nf();\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in a switch arm': {
      code: `C c = args.Length switch { 0 => new() { Items = { 1 } }, _ => null };\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in a tuple': {
      code: `(int, C) c = (1, new() { Items = { 1 } });\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in a with': {
      code: `_ = new R(null) with { C = new() { Items = { 1 } } };\nrecord R(C C); class C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in a dictionary': {
      code: `_ = new Dictionary<int, C> { [1] = new() { Items = { 1 } } };\nclass C { ${ITEMS} }`,
      becomes: NEW_LIST,
    },
    'a target-typed new in an async method and an iterator': {
      code: `All().ToList();\nasync System.Threading.Tasks.Task<C> One() { await One(); return new() { Items = { 1 } }; }\nIEnumerable<C> All() { yield return new() { Items = { 1 } }; }\nclass C { ${ITEMS} }`,
      count: 2,
      becomes: NEW_LIST,
    },
    'a file-local class': repairedInPlace(withTypes(`file class C { ${ITEMS} }`), {
      files: { 'Other.cs': 'file class C { public System.Collections.Generic.List<int> Items = new(); }' },
    }),
    'a nested class of a generic one': repairedInPlace(
      withTypes('class O<T> { public class C { public IList<T> Items; } }', 'new O<int>.C'),
    ),
    'a lone partial class with a primary constructor': repairedInPlace(
      withTypes(`partial class C(int n) { public int N = n; ${ITEMS} }`, 'new C(1)'),
    ),
    'a constructor that logs and stores a time': repairedInPlace(
      withMembers(
        'public DateTime At { get; } string name; public C(string name) { At = DateTime.UtcNow; this.name = name.ToUpperInvariant(); System.Diagnostics.Debug.WriteLine(nameof(Items) + this.name + ToString()); }',
        'new C("a")',
      ),
    ),
    'a constructor that gives this to a helper that leaves it alone': repairedInPlace(
      withMembers(
        'public int N; public C() { D.Count(this); this.Stamp(); }',
        'new C',
        'static class D { public static void Count(C c) => c.N++; public static void Stamp(this C c) { c.N = 2; } }',
      ),
    ),
    'a class that derives from Dictionary': repairedInPlace(
      withTypes(
        `class C : Dictionary<string, int> { public C() : base(StringComparer.Ordinal) { this["a"] = Count; } ${ITEMS} }`,
      ),
    ),
    'a class that derives from Attribute': repairedInPlace(
      withTypes(`class C : Attribute { public override string ToString() => $"{Items}"; ${ITEMS} }`),
    ),
    'an earlier member of a framework base class': repairedInPlace(
      `_ = new C { Source = "a", Items = { 1 } };\nclass C : Exception { ${ITEMS} }`,
    ),
    'a type whose name is not in scope': {
      code: 'using Far;\n_ = new C { D = { N = 1 } };',
      files: { 'C.cs': 'namespace Far { class C { public Away.D D; } } namespace Away { class D { public int N; } }' },
      becomes: 'D = new global::Away.D { N = 1 }',
    },
    'a type whose name means another here': {
      code: '_ = new Far.C { D = { N = 1 } };\nclass D { }\nnamespace Far { class C { public D D; } class D { public int N; } }',
      language: 9,
      becomes: 'D = new Far.D { N = 1 }',
    },
    'a collection class of the repository': {
      code: '_ = new C { Items = { 1 } };\nclass C { public L Items { get; set; } } class L : List<int> { }',
      becomes: 'Items = new L { 1 }',
    },
    'a list of tuples with names': {
      code: '_ = new C { Items = { (1, "a") } };\nclass C { public ICollection<(int Id, string? Name)>? Items { get; set; } }',
      nullable: true,
      becomes: 'new List<(int Id, string? Name)> {',
    },
    'a framework class': {
      code: '_ = new C { Text = { Capacity = 1 } };\nclass C { public System.Text.StringBuilder Text; }',
      becomes: 'Text = new System.Text.StringBuilder { Capacity = 1 }',
    },
    'index entries on a null dictionary': {
      code: '_ = new C { Map = { ["a"] = { 1 } } };\nclass C { public IDictionary<string, List<int>> Map; }',
      becomes: 'Map = new Dictionary<string, List<int>> { ["a"] = new List<int> { 1 } }',
    },
    'a null immutable list': {
      code: withTypes('class C { public ImmutableList<int> Items { get; set; } }'),
      becomes: 'Items = ImmutableList.Create<int>(1)',
      language: 9,
    },
    'braces on lines of their own': {
      code: `_ = new C\n{\n    Items =\n    {\n        1,\n    },\n};\nclass C { ${ITEMS} }`,
      becomes: '    Items = new List<int>\n    {',
    },
    'a class whose required member the braces set': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D; } class D { public required int N { get; set; } }',
      becomes: 'new D { N = 1 }',
    },
    'a class whose required member the braces leave out': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D; } class D { public int N; public required int M; }',
    },
    'a class whose constructor needs arguments': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D; } class D(int n) { public int N = n; }',
    },
    'a class whose constructor is private': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D; } class D { D() { } public int N; }',
    },
    'an abstract class': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D; } abstract class D { public int N; }',
    },
    'a null array, whose length nobody knows': {
      code: '_ = new C { Items = { [0] = 1 } };\nclass C { public int[] Items; }',
    },
    'a null list with index entries': { code: `_ = new C { Items = { [0] = 1 } };\nclass C { ${ITEMS} }` },
    'a private setter': {
      code: withTypes('class C { public IList<int> Items { get; private set; } = null!; }'),
      becomes: 'private set; } = new List<int>();',
    },
    'a read-only field': {
      code: withTypes('class C { public readonly List<int> Other, Items; }'),
      becomes: 'Other, Items = new List<int>();',
    },
    'the field behind a getter': {
      code: withTypes('class C<T> { List<T> items; public IList<T> Items => items; }', 'new C<int>'),
      becomes: 'List<T> items = new List<T>();',
    },
    'an init member inside nested braces': {
      code: '_ = new C { D = { Items = { 1 } } };\nclass C { public D D = new(); }\nclass D { public List<int> Items { get; init; } }',
      becomes: 'init; } = new List<int>();',
    },
    'a get-only member of its own type, which must not make itself': {
      code: '_ = new C { Next = { N = 1 } };\nclass C { public int N; public C Next { get; } }',
    },
    'a get-only member of a struct': { code: withTypes('struct C { public List<int> Items { get; } }') },
    'interfaces of a package': repairedInPlace(withTypes(`class C : IMessage<C>, Vendor.IEntity { ${ITEMS} }`), {
      hidden: 'interface IMessage<T> { } namespace Vendor { interface IEntity { } }',
    }),
    'calls into a package': {
      code: withMembers(
        'public C(string name, ILogger log) { Guard.NotNull(name); log.Info(name); }',
        'new C("a", null)',
      ),
      hidden:
        'interface ILogger { } static class Guard { public static void NotNull(string s) { } public static void Info(this ILogger log, string s) { } }',
      becomes: NEW_LIST,
    },
    'a property of a type from a package': {
      code: withTypes('class C { public RepeatedField<int> Items { get; set; } }'),
      hidden: 'class RepeatedField<T> : System.Collections.Generic.List<T> { }',
    },
    'a get-only member of a generated file, which must not be edited': {
      code: '_ = new C { Items = { 1 } };',
      files: { 'C.g.cs': `${USINGS}\nclass C { public List<int> Items { get; } }` },
    },
    'a get-only immutable list, which an initial value would not mend': {
      code: withTypes('class C { public ImmutableList<int> Items { get; } }'),
    },
    'a read-only field, which gets an initial value': {
      code: withTypes('class C { public readonly List<int> Items; }'),
      becomes: 'Items = new List<int>(); }',
    },
    'a comment inside the null that a get-only member starts with': {
      code: withTypes('class C { public List<int> Items { get; } = null /* why */ !; }'),
    },
    'a property of a record that cannot be set from nested braces': {
      code: '_ = new D { C = { Items = { 1 } } };\nclass D { public C C = new(null); }\nrecord C(List<int> Items);',
    },
    'a get-only member whose new value would make its owner again': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D { get; } }\nclass D { public int N; public C Owner = new(); }',
    },
    'a get-only member whose type only names its owner': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D { get; } }\nclass D { public int N; public C Owner; }',
      becomes: '{ get; } = new D();',
    },
    'a type that is not imported, in C# 8': {
      code: 'class Program { static void Main() => _ = new C { D = { N = 1 } }; }\nclass C { public Far.D D; }\nnamespace Far { class D { public int N; } }',
      becomes: 'D = new Far.D { N = 1 }',
      language: 8,
    },
    'no space after the =': { code: `_ = new C { Items ={ 1 } };\nclass C { ${ITEMS} }`, becomes: NEW_LIST },
    'a required member that the braces only nest into': {
      code: '_ = new C { D = { L = { 1 } } };\nclass C { public D D; }\nclass D { public required List<int> L; }',
    },
    'one slot that is filled twice': {
      code: '_ = new C { A = { [0] = { 1 }, [0] = { 2 } } };\nclass C { public List<int>[] A = new List<int>[1]; }',
      becomes: '[0] = new List<int> { 1 }, [0] = { 2 }',
    },
    'an interface whose usual class is not imported': {
      code: `Use.Run();\nclass C { public IList<int> Items; }`,
      becomes: 'Items = new System.Collections.Generic.List<int> { 1 }',
      files: { 'Use.cs': 'class Use { public static void Run() => _ = new C { Items = { 1 } }; }' },
    },
    'a nested type, which is short enough to write': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public Inner D; public class Inner { public int N; } }',
      becomes: 'D = new C.Inner { N = 1 }',
    },
    'a get-only member whose new value makes its owner again in another build': {
      code: '_ = new C { D = { N = 1 } };\nclass C { public D D { get; } }\nclass D { public int N; public C Owner; public D() { Owner =\n#if A\nnull\n#else\nnew()\n#endif\n; } }',
    },
    'a list of a type out of sight, which only another file can name': {
      code: '_ = new C { M = { null } };',
      files: { 'C.cs': 'using System.Collections.Generic; using Vendor; class C { public IList<V> M; }' },
      hidden: 'namespace Vendor { class V { } }',
    },
    'an immutable list of a type that only another file can name': {
      code: '_ = new C { M = { new W() } };',
      files: {
        'C.cs':
          'using System.Collections.Immutable; using Vendor; class W : V { } class C { public ImmutableList<V> M; }',
      },
      hidden: 'namespace Vendor { class V { } }',
      language: 11,
    },
    'a property before C# 6, which cannot have an initial value': {
      language: 5,
      code: 'class P { static void Main() { new C { Items = { 1 } }; } }\nclass C { public List<int> Items { get; private set; } }',
    },
  },
  quiet: {
    'a loop that may set it': withMembers('public C() { foreach (var n in new[] { 1 }) Items = new(); }'),
    'a value that reaches it on a later turn of a loop': withMembers(
      'public C() { List<int> a = null, b = null; for (var i = 0; i < 3; i++) { Items = a; a = b; b = new(); } }',
    ),
    'a null that an early return skips': withMembers(
      'public C() { Items = new(); if (Environment.TickCount != 0) return; Items = null; }',
    ),
    'a null that a break skips': withMembers(
      'public C() { Items = new(); while (true) { if (Items != null) break; Items = null; } }',
    ),
    'a null that a goto skips': withMembers('public C() { Items = new(); goto end; Items = null; end: ; }'),
    'a null that an exception skips': withMembers(
      'public C() { Items = new(); try { int.Parse("x"); Items = null; } catch { } }',
    ),
    'a catch or finally block': withMembers('public C() { try { } finally { Items = new(); } }'),
    'a switch': withMembers(
      'public C(int n) { switch (n) { case 0: case 1: Items = new(); break; default: break; } }',
      'new C(0)',
    ),
    'a default section': withMembers(
      'public C(int n) { switch (n) { default: case 7: Items = new(); break; case 1: break; } }',
      'new C(0)',
    ),
    'a switch expression': withMembers('public C(int n) { Items = n switch { < 0 => null, _ => new() }; }', 'new C(0)'),
    'an assignment inside a condition': withMembers('public C() { if (Items is null && (Items = new()) != null) { } }'),
    'a chained assignment': withMembers('List<int> a; public C() { a = Items = new(); }'),
    'a nested tuple assignment': withMembers('int a, b; public C() { (a, (b, Items)) = (1, (2, new List<int>())); }'),
    'a deconstruction': withMembers(
      'int a; public C() { (a, Items) = Make(); } static (int, List<int>) Make() => (1, new());',
    ),
    'a local function': withMembers('public C() { Init(); void Init() => Items = new(); }'),
    'a lambda that runs later': withMembers('public C() { Action init = () => Items = new(); Items = null; init(); }'),
    'a lambda that sets it through a captured variable': withMembers(
      'public C() { C self = null; Action init = () => self.Items = new(); self = this; init(); }',
    ),
    'a method group': withMembers(
      'public C() { Run(Init); } void Init() => Items = new(); static void Run(Action a) => a();',
    ),
    'a local function that becomes a delegate before its variable is declared': withMembers(
      'public C() { C self = null; Action a = Init; self = this; a(); void Init() => self.Items = new(); }',
    ),
    'a loop over a view that has filled up since': withMembers(
      'public C() { var all = new List<int>(); var view = all.AsReadOnly(); all.Add(1); foreach (var n in view) Items = new(); }',
    ),
    'an expression tree': `System.Linq.Expressions.Expression<Func<C>> tree = () => new C { Items = { 1 } };\nclass C { ${ITEMS} }`,
    'a generic method group': withMembers('public C() { Action a = Init<int>; a(); } void Init<T>() => Items = new();'),
    'an event handler that an earlier setter fires': `_ = new C { N = 1, Items = { 1 } };\nclass C { ${ITEMS} event Action Changed; public C() { Changed += () => Items = new(); } public int N { set => Changed?.Invoke(); } }`,
    'a callback that is given the object': withMembers(
      'public C(Action<C> setUp) => setUp(this);',
      'new C(c => c.Items = new())',
    ),
    'a static event that is given the object': `C.Made += c => c.Items = new();\n${withMembers('public static event Action<C> Made; public C() => Made?.Invoke(this);')}`,
    'a static that keeps the object for an earlier value to use': `_ = new C { N = C.Fill(), Items = { 1 } };\nclass C { ${ITEMS} static C last; public int N; public C() { last = this; } public static int Fill() { last.Items = new(); return 1; } }`,
    'a list that keeps the object': withMembers('public C() { var all = new List<C> { this }; all[0].Items = new(); }'),
    'an array that keeps the object': withMembers(
      'public C() { var all = new C[1]; all[0] = this; foreach (var c in all) c.Items = new(); }',
    ),
    'a child that fills its parent': withMembers(
      'public C() { _ = new D(this); }',
      'new C',
      'class D { public D(C c) { c.Items = new(); } }',
    ),
    'a child whose setter fills its parent': withMembers(
      'public C() { _ = new D { Parent = this }; }',
      'new C',
      'class D { public C Parent { set => value.Items = new(); } }',
    ),
    'an in parameter': withMembers('public C() { Fill(this); } static void Fill(in C c) => c.Items = new();'),
    'a params parameter': withMembers(
      'public C() { Fill(this); } static void Fill(params C[] all) => all[0].Items = new();',
    ),
    'a cast of this': withMembers('public C() { ((C)(object)this).Items = new(); }'),
    'a pattern that renames this': withMembers('public C() { if (this is C c) c.Items = new(); }'),
    'a dynamic call': withMembers('public C() { dynamic d = this; d.Items = new List<int>(); }'),
    'a conversion operator that is given this': withMembers(
      'public C() { D d = this; }',
      'new C',
      'class D { public static implicit operator D(C c) { c.Items = new(); return null; } }',
    ),
    'a conversion operator that turns null into a value':
      '_ = new C { D = { N = 1 } };\nclass C { public D D; public C(string s = null) { D = s; } } class D { public int N; public static implicit operator D(string s) => new(); }',
    'a ToString that a string calls': withMembers(
      'public C() { _ = $"{this}"; } public override string ToString() { Items = new(); return ""; }',
    ),
    reflection: withMembers(
      'public C() { foreach (var p in GetType().GetProperties()) p.SetValue(this, Activator.CreateInstance(p.PropertyType)); }',
    ),
    'reflection on a read-only field': withTypes(
      'class C { public readonly List<int> Items; public C() { typeof(C).GetField("Items").SetValue(this, new List<int>()); } }',
    ),
    'a ref local': withTypes('class C { public List<int> Items; public C() { ref var r = ref Items; r = new(); } }'),
    'a ref-returning method': withTypes(
      'class C { public List<int> Items; ref List<int> Slot() => ref Items; public C() { ref var r = ref Slot(); r = new(); } }',
    ),
    'a ref-returning property': withTypes(
      'class C { public List<int> Items; ref List<int> Slot => ref Items; public C() { Slot = new(); } }',
    ),
    'a ref extension method': withTypes(
      'class C { public S S; public List<int> Items => S.Items; public C() { S.Fill(); } } struct S { public List<int> Items; } static class E { public static void Fill(this ref S s) => s.Items = new(); }',
    ),
    'an assignment to this in a struct': withTypes(
      `struct C { ${ITEMS} public C(int n) { this = new C { Items = new() }; } }`,
      'new C(1)',
    ),
    'a copy of a struct that is cleared': withTypes(
      'class C { public S S; public List<int> Items => S.Items; public C() { S.Items = new(); var copy = S; copy.Items = null; } } struct S { public List<int> Items; }',
    ),
    'a copy of a struct that a method clears': withTypes(
      'class C { readonly S s = new S { Items = new() }; S T { get; } = new S { Items = new() }; public List<int> Items => T.Items == null ? null : s.Items; public C() { T.Drop(); } public C(int n) : this() { } } struct S { public List<int> Items; public void Drop() => Items = null; }',
    ),
    'an array that the constructor replaces when it is null':
      '_ = new C(Make()) { Items = { 1 } };\nint[] Make() => Environment.TickCount == 0 ? [] : null;\nclass C { public IList<int> Items; public C(int[] all) { Items = all; Items ??= new List<int>(); } }',
    'a struct whose parameterless constructor runs its initial values': withTypes(
      `struct C { public C() { } ${ITEMS} = new(); }`,
    ),
    'a struct whose constructor chains to this()': withTypes(
      `struct C { public C(int n) : this() { Items = new(); } ${ITEMS} }`,
      'new C(1)',
    ),
    'a getter with an effect': withMembers('int Ready { get { Items = new(); return 1; } } public C() { _ = Ready; }'),
    'an indexer with an effect': withMembers('int this[int i] { set => Items = new(); } public C() { this[0] = 1; }'),
    'an iterator': withMembers(
      'IEnumerable<int> Fill() { Items = new(); yield break; } public C() { var e = Fill(); Items = null; e.ToList(); }',
    ),
    'an async method': withMembers(
      'async void Fill() { Items = new(); await System.Threading.Tasks.Task.CompletedTask; } public C() => Fill();',
    ),
    'a query': withMembers('public C() { _ = (from n in new[] { 1 } select Items = new()).ToList(); }'),
    'a using whose Dispose sets it': withMembers(
      'public C() { using var d = new D(this); }',
      'new C',
      'class D(C c) : IDisposable { public void Dispose() => c.Items = new(); }',
    ),
    'a recursive method': withMembers(
      'public C() => Down(500); void Down(int n) { if (n > 0) Down(n - 1); else Items = new(); }',
    ),
    'a conditional method that is left out': withMembers(
      'public C() { Items = new(); Drop(); } [System.Diagnostics.Conditional("NEVER")] void Drop() => Items = null;',
    ),
    'a caller name that is filled in': withMembers(
      'public C([System.Runtime.CompilerServices.CallerFilePath] string path = null) { if (path != null) Items = new(); }',
    ),
    'an overload that cannot be told from another': withMembers(
      'public C(int a) { Items = new(); } public C(string a) { }',
      'new C(Environment.TickCount)',
    ),
    'the overload for a narrower number': withMembers(
      'public C(long a) { Items = new(); } public C(double a) { }',
      'new C(1)',
    ),
    'a params constructor': withMembers('public C(params int[] all) { Items = all.ToList(); }'),
    'a private overload that the caller cannot reach': withMembers('C() { } public C(int n = 0) { Items = new(); }'),
    'a constructor that the base calls with optional arguments': withTypes(
      `class B { protected B(int n = 0) { Items = new(); } ${ITEMS} } class C : B { }`,
    ),
    'a private base constructor that the derived class cannot reach': withTypes(
      `class B { B() { } protected B(int n = 0) { Items = new(); } ${ITEMS} } class C : B { public C() { } }`,
    ),
    "a record's copy constructor": `C.Copy(new C(1) { Items = new() });\nrecord C(int N) { ${ITEMS} public static C Copy(C c) => new C(c) { Items = { 1 } }; }`,
    'a record that redeclares its parameter': withTypes(
      'record C(List<int> Items = null) { public List<int> Items { get; } = Items ?? new(); }',
    ),
    'a primary constructor parameter that a getter fills': withTypes(
      'class C(List<int> items = null) { public List<int> Items => items ??= new(); }',
    ),
    'a setter that replaces null': withTypes(
      'class C { List<int> items; public C() { Items = null; } public List<int> Items { get => items; set => items = value ?? new(); } }',
    ),
    'a lazy getter that uses the framework': withTypes(
      'class C { List<int> items; public List<int> Items => System.Threading.LazyInitializer.EnsureInitialized(ref items); }',
    ),
    'a lazy getter behind a flag': withTypes(
      'class C { List<int> items; bool ready; public List<int> Items { get { if (!ready) { ready = true; items = new(); } return items; } } }',
    ),
    'an earlier nested getter that sets it': `_ = new C { Other = { 1 }, Items = { 1 } };\nclass C { ${ITEMS} public List<int> Other => Items = new(); }`,
    'an earlier Add that sets it': `_ = new C { Self = { 1 }, Items = { 1 } };\nclass C : IEnumerable { ${ITEMS} public C Self => this; public void Add(int n) => Items = new(); public IEnumerator GetEnumerator() => null; }`,
    'an earlier indexer that sets it': `_ = new C { [0] = 1, Items = { 1 } };\nclass C { ${ITEMS} public int this[int i] { set => Items = new(); } }`,
    'another name for the same storage':
      '_ = new C { All = new(), Items = { 1 } };\nclass C { public List<int> All; public List<int> Items => All; }',
    'an inner member that the outer class sets': `_ = new C { D = { Items = { 1 } } };\nclass C { public D D { get; } = new D { Items = new() }; } class D { ${ITEMS} }`,
    'an inner member that the outer constructor sets': `_ = new C { D = { Items = { 1 } } };\nclass C { public D D { get; } = new(); public C() { D.Items = new(); } } class D { ${ITEMS} }`,
    'an inner object of a derived class': `_ = new C { D = { Items = { 1 } } };\nclass C { public D D { get; } = new E(); } class D { ${ITEMS} } class E : D { public E() { Items = new(); } }`,
    'an explicit implementation': `_ = new C { D = { Items = { 1 } } };\ninterface I { List<int> Items { get; } } class C { public I D = new D(); } class D : I { ${ITEMS} List<int> I.Items { get; } = new(); }`,
    'a framework base class that calls an override': withTypes(
      `class C : Collection<int> { ${ITEMS} public C() { Add(1); } protected override void InsertItem(int i, int n) => Items = new(); }`,
    ),
    'a partial method': withTypes(
      `partial class C { ${ITEMS} public C() { Made(); } partial void Made(); } partial class C { partial void Made() => Items = new(); }`,
    ),
    'a partial property': withTypes(
      'partial class C { public partial List<int> Items { get; } } partial class C { public partial List<int> Items => field ??= new(); }',
    ),
    'a base class that another part names': withTypes(
      `class B { public B() { ((C)this).Items = new(); } } partial class C { ${ITEMS} } partial class C : B { }`,
    ),
    'an initial value under #if': { code: withTypes(`class C { ${ITEMS}\n#if A\n= new();\n#endif\n}`), symbols: ['A'] },
    'a field whose value is under #if': {
      code: withTypes('class C { public List<int> Items\n#if A\n= new()\n#endif\n; }'),
      symbols: ['A'],
    },
    'a constructor under #if': {
      code: withMembers('\n#if A\npublic C() { Items = new(); }\n#endif\n'),
      symbols: ['A'],
    },
    'a null under #if': withMembers('public C() { Items = new();\n#if A\nItems = null;\n#endif\n}'),
    'a value that #if chooses': {
      code: withMembers('public C() { Items =\n#if !A\nnull;\n#else\nnew();\n#endif\n}'),
      symbols: ['A'],
    },
    'a return under #if': {
      code: withMembers('public C() { Items = new();\n#if A\nreturn;\n#endif\nItems = null; }'),
      symbols: ['A'],
    },
    'a constant under #if': {
      code: withMembers(
        '\n#if A\nconst bool On = true;\n#else\nconst bool On = false;\n#endif\npublic C() { if (On) Items = new(); }',
      ),
      symbols: ['A'],
    },
    'a static flag': `C.On = true;\n${withMembers('public static bool On; public C() { if (On) Items = new(); }')}`,
    'elements that only some builds have': `_ = new C { Items = {\n#if A\n1\n#endif\n} };\nclass C { ${ITEMS} }`,
    'an extension Add that takes null':
      '_ = new C { Log = { "a" } };\nclass C { public Queue<string> Log { get; set; } }\nstatic class E { public static void Add(this Queue<string> q, string s) => q?.Enqueue(s); }',
    'an extension property that takes null':
      '_ = new C { D = { N = 1 } };\nclass C { public D D; } class D { }\nstatic class E { extension(D d) { public int N { get => 0; set { } } } }',
    'a struct argument for a type parameter':
      '_ = new C<S> { Value = { N = 1 } };\nclass C<T> { public T Value; } struct S { public int N; }',
    'a base class of a package': {
      code: withTypes(`class C : Entity { ${ITEMS} }`),
      hidden: 'class Entity { public Entity() => ((C)this).Items = new(); }',
    },
    'a package that is given this': { code: withMembers('public C() { Injector.Fill(this); }'), hidden: INJECTOR },
    'an extension method of a package': { code: withMembers('public C() { this.Fill(); }'), hidden: INJECTOR },
    'an extension method of a package, beside a framework base class': {
      code: withTypes(`class C : Exception { ${ITEMS} public C() { this.Fill(); } }`),
      hidden: INJECTOR,
    },
    'a field of a type that may be a struct': {
      code: withTypes('class C { public Buffer<int> Items; }'),
      hidden:
        'struct Buffer<T> : System.Collections.IEnumerable { public void Add(T item) { } public System.Collections.IEnumerator GetEnumerator() => null; }',
    },
    'a lone partial part': { code: withTypes(`partial class C { ${ITEMS} }`), hidden: GENERATED_CONSTRUCTOR },
    'parts with an attribute that may ask for a constructor': {
      code: withTypes(`[AutoInit] partial class C { ${ITEMS} } partial class C { }`),
      hidden: `${GENERATED_CONSTRUCTOR} class AutoInit : System.Attribute { }`,
    },
    'a generated method': {
      code: withTypes(`partial class C { ${ITEMS} public C() { InitializeComponent(); } }`),
      hidden: 'partial class C { void InitializeComponent() => Items = new(); }',
    },
    'a generated property that is set first': {
      code: `_ = new C { Name = "a", Items = { 1 } };\npartial class C { ${ITEMS} public C() { } }`,
      hidden: 'partial class C { public string Name { set => Items = new(); } }',
    },
    'a partial method with no body in sight': {
      code: withTypes(`partial class C { ${ITEMS} public C() { OnMade(); } partial void OnMade(); }`),
      hidden: 'partial class C { partial void OnMade() => Items = new(); }',
    },
    'an extension Add that falls back with ??': extendedBy('if ((l ?? Spare) != Spare) l.Add(1);'),
    'an extension Add that tests for null': extendedBy('if (l != null) l.Add(1);'),
    'an extension Add that replaces its receiver': extendedBy('l = Spare; l.Add(1);'),
    'an extension Add that only hands its receiver on': extendedBy('GC.KeepAlive(l);'),
    'an extension Add that tests for null in another build': extendedBy(
      'if (\n#if A\ntrue\n#else\nl != null\n#endif\n) l.Add(1);',
    ),
    'a property of a type parameter, which may be a struct':
      'Make<S>();\nvoid Make<T>() where T : I => _ = new C<T> { M = { N = 1 } };\nclass C<T> { public T M { get; set; } }\ninterface I { int N { set; } }\nstruct S : I { public int N { set { } } }',
  },
});

it('knows that empty braces for a slot leave it null', () => {
  const code = '_ = new C { A = { [0] = { }, [0] = { 1 } } };\nclass C { public List<int>[] A = new List<int>[1]; }';
  expect(findingsIn({ 'Program.cs': `${USINGS}\n${code}` }, { rules: ['nested-initializer-on-null'] })).toHaveLength(1);
});

describe('with code that cannot be followed', () => {
  const bugsIn = (findings: readonly Finding[]) => findings.filter(({ isBug }) => isBug);

  it('is quiet on a constructor that does not parse', () => {
    const { findings } = review({ 'Program.cs': `${USINGS}\n${withMembers('public C() { Items = = 1; }')}` });
    expect(bugsIn(findings)).toEqual([]);
  });

  // These parse, but the compiler refuses them or they never end.
  it.each([
    [
      'a constructor nested too deep to follow',
      withMembers(`public C() { ${'{'.repeat(3000)} Items = new(); ${'}'.repeat(3000)} }`),
    ],
    ['calls that branch without end', withMembers('public C() => F(); void F() { F(); F(); F(); }')],
    ['classes that derive from each other', withTypes(`class C : B { ${ITEMS} } class B : C { }`)],
    [
      'initial values that make each other',
      withTypes('class C { C next = new C(); public List<int> Items => next.Items; }'),
    ],
  ])('is quiet on %s', (_, code) => {
    expect(bugsIn(findingsIn({ 'Program.cs': `${USINGS}\n${code}` }))).toEqual([]);
  });
});
