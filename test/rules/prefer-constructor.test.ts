import { testRewrite } from '../support/rewrite-cases.js';

const STORES_ID = 'public int Id { get; set; } public override string ToString() => $"{Id}";';
/** Sets `Id` on a class with these constructors. */
const madeBy = (constructors: string, code = 'Show(new Q { Id = 1 });') => ({
  code,
  types: `class Q { ${STORES_ID} ${constructors} }`,
});
const CALLED = 'Show(new Q« { Id = 1 }→(1)»);';
const TAKES_ID = 'public Q(int id) { Id = id; }';

testRewrite('prefer-constructor', {
  types: `
    class P
    {
        public P() { }
        public P(int id, string name) { Id = id; this.Name = name; }
        public int Id { get; set; }
        public string Name { get; init; } = "";
        public override string ToString() => Id + Name;
    }`,

  fixes: {
    'members in the order of the parameters': 'Show(new P« { Id = Next(), Name = "a" })→(Next(), "a"))»;',
    'members in another order, by name':
      'Show(new P(«) { Name = Log("a"), Id = Log(1) })→name: Log("a"), id: Log(1)))»;',
    'a target-typed creation': {
      nullable: true,
      code: 'P p = new(«) { Id = Math.Abs(-1), Name = "a".Trim() }→Math.Abs(-1), "a".Trim())»; Show(p);',
    },
    'members on lines of their own': {
      code: `
        Show(new P
        {
            Id = 1,
            Name = "a",
        });`,
      after: {
        code: `
          Show(new P(
              1,
              "a"));`,
      },
    },
    'a constructor that assigns a tuple': {
      code: 'Show(new Q« { A = 1, B = 2 }→(1, 2)».B);',
      types: 'class Q { public Q() { } public Q(int a, int b) => (A, B) = (a, b); public int A, B; }',
    },
    'a constructor that chains to the empty one': {
      code: 'Show(new Q« { A = 1 }→(1)».A);',
      types: 'class Q { public Q() { } public Q(int a) : this() => A = a; public int A; }',
    },
    'a struct': {
      code: 'Show(new S« { X = 1, Y = 2 }→(1, 2)».Y);',
      types: 'struct S { public S(int x, int y) { X = x; Y = y; } public int X, Y; }',
    },
    'a positional record': {
      code: 'Show(new R« { Id = 1, Name = "a" })→(1, "a"))»;',
      types: 'record R(int Id, string Name) { public R() : this(0, "") { } }',
    },
    'a positional record struct': {
      code: 'Show(new R« { X = 1, Y = 2 })→(1, 2))»;',
      types: 'record struct R(int X, int Y);',
    },
    'a primary constructor': {
      code: 'Show(new Q« { A = 1 }→(1)».A);',
      types: 'class Q(int a) { public Q() : this(0) { } public int A { get; set; } = a; }',
    },
    'a generic type': {
      code: 'Show(new Box<long>« { Item = 1 }→(1)».Item);',
      types: 'class Box<T> { public Box() { } public Box(T item) { Item = item; } public T Item { get; set; } }',
    },
    'an inherited member': {
      code: 'Show(new D« { Id = 1 }→(1)».Id);',
      types: `
        abstract class Q { public int Id { get; set; } }
        class D : Q { public D() { } public D(int id) { Id = id; } }`,
    },
    'an overload that the value fits exactly': {
      code: 'Show(new Q« { A = 1 }→(1)».A);',
      types: 'class Q { public Q() { } public Q(int a) { A = a; } public Q(string text) { } public int A; }',
    },
    'an annotated member that is not read again': {
      nullable: true,
      code: 'Show(new Q« { Note = "a" })→("a"))»;',
      types: 'record Q { public Q() { } public Q(string? note) { Note = note; } public string? Note { get; set; } }',
    },
    'flags, by name': {
      code: 'Show(new Q« { A = true, B = false }→(a: true, b: false)».A);',
      types: 'class Q { public Q() { } public Q(bool a, bool b) { A = a; B = b; } public bool A, B; }',
    },
    'a null, which reads better with its name': 'Show(new P« { Id = 1, Name = null }→(id: 1, name: null)»);',
    'a flag in C# 3, which has no named arguments': {
      code: 'var q = new Q« { On = true }→(true)»;',
      types: 'class Q { public bool On; public Q() { } public Q(bool on) { On = on; } }',
      language: 3,
    },
    'a flag among overloads, where a name could choose another': {
      code: 'Show(new Q« { On = true }→(true)»);',
      types: 'class Q { public bool On; public Q() { } public Q(bool on) { On = on; } public Q(string on) { } }',
    },
    'a record with several members, which its copy constructor cannot take': {
      code: 'Show(new R« { A = 1, B = 2 }→(1, 2)»);',
      types: 'record R { public long A, B; public R() { } public R(long a, long b) { A = a; B = b; } }',
    },
    'a constructor for JSON': madeBy(
      `public Q() { } [System.Text.Json.Serialization.JsonConstructor] ${TAKES_ID}`,
      CALLED,
    ),
    'a type with a static member that is no constructor': madeBy(
      `public Q() { } ${TAKES_ID} public static void Run() { }`,
      CALLED,
    ),
    'an initial value that reads a member of the framework': madeBy(
      `public Q() { } ${TAKES_ID} public string Name = string.Empty;`,
      CALLED,
    ),
    'an initial value that reads a constant': madeBy(
      `public Q() { } ${TAKES_ID} const int Low = 1; public int Min = Low;`,
      CALLED,
    ),
    'a struct with a static initial value': {
      code: 'Show(new S« { A = 1 }→(1)».A);',
      types: 'struct S { public static int Limit = 1; public int A; public S(int a) { A = a; } }',
    },
    'a primary constructor of a type with an attribute': {
      code: 'Show(new R« { Id = 1 }→(1)»);',
      types: '[Serializable] record R(int Id) { public R() : this(0) { } }',
    },
    'a primary constructor of a type with an interface': {
      code: 'Show(new R« { Id = 1 }→(1)»);',
      types: `
        record R(int Id) : I { public R() : this(0) { } }
        interface I { }`,
    },
    'a method that reads a property of the primary constructor': {
      code: 'Show(new R« { Id = 1 }→(1)»);',
      types: 'record R(int Id) { public R() : this(0) { } public int Twice() => Id * 2; }',
    },
    'a null test of the member afterwards': {
      code: 'var q = new Q« { Name = "a" }→("a")»; Show(q.Name == null); Show($"{q.Name}"); q.Name = "b";',
      types: 'class Q { public string? Name; public Q() { } public Q(string? name) { Name = name; } }',
      nullable: true,
    },
    'a read of that name beforehand': {
      code: 'Show(new Q().Name); Show(new Q« { Name = "a" }→("a")»);',
      types: 'class Q { public string? Name; public Q() { } public Q(string? name) { Name = name; } }',
      nullable: true,
    },
    'a later read of a list or an array, which has no null state inside': {
      code: 'var q = new Q« { L = [1], A = [2] }→([1], [2])»; Show(q.L); Show(q.A);',
      types: `
        class Q
        {
            public List<int> L = [];
            public int[] A = [];
            public Q() { }
            public Q(List<int> l, int[] a) { L = l; A = a; }
        }`,
      nullable: true,
    },
    'a later read of an object, where nullability is off': {
      code: 'var q = new Q« { V = new Version() }→(new Version())»; Show(q.V);',
      types: 'class Q { public Version V; public Q() { } public Q(Version v) { V = v; } }',
    },
    'a pattern that tests the member for null afterwards': {
      code: 'var q = new Q« { Name = "a" }→("a")»; Show(q.Name is null);',
      types: 'class Q { public string? Name; public Q() { } public Q(string? name) { Name = name; } }',
      nullable: true,
    },
    'a parameter of a class that is called like its field': {
      code: 'Show(new Q« { Id = 1 }→(1)».Id);',
      types: 'class Q(int Id) { public int Id = Id; public Q() : this(0) { } }',
    },
  },

  isQuietOn: {
    'fewer members than parameters': 'Show(new P { Id = 1 });',
    arguments: 'Show(new P(1, "a") { Id = 2, Name = "b" });',
    'nested braces': {
      code: 'new Q { All = { 1 } };',
      types: 'class Q { public Q() { } public Q(List<int> all) { All = all; } public List<int> All = new(); }',
    },
    'a comment': 'Show(new P { Id = 1, /* short */ Name = "a" });',
    'another order before C# 4': {
      language: 3,
      code: 'new Q { B = 1, A = 2 };',
      types: 'class Q { public Q() { } public Q(int a, int b) { A = a; B = b; } public int A, B; }',
    },
    'an empty constructor that does something': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { B = 1; } public Q(int a) { A = a; } public int A, B; }',
    },
    'an empty constructor that passes on a call': {
      code: 'new Q { A = 1 };',
      types: 'record Q(int A) { public Q() : this(Program.Next()) { } }',
    },
    'an empty constructor that chains to another': {
      code: 'new Q { A = 1 };',
      types: `
        class Q
        {
            public Q() : this(1, 2) { }
            public Q(int a) { A = a; }
            Q(int a, int b) { B = b; }
            public int A, B;
        }`,
    },
    'a constructor that does more': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(int a) { A = a; Console.Write(a); } public int A; }',
    },
    'a constructor that changes the value': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(int a) { A = a + 1; } public int A; }',
    },
    'a constructor that sets another member': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(int a) { B = a; } public int A, B; }',
    },
    'a constructor that assigns its parameter': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(int A) { A = A; } public int A; }',
    },
    'a constructor that converts': {
      code: 'new Q { A = 1.5 };',
      types: 'class Q { public Q() { } public Q(int a) { A = a; } public double A; }',
    },
    'a constructor that passes a value to its base': {
      code: 'new D { A = 1 };',
      types: `
        class Q { public Q() { } public Q(int b) { Console.Write(b); } }
        class D : Q { public D() { } public D(int a) : base(a) { A = a; } public int A; }`,
    },
    'a private constructor': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } Q(int a) { A = a; } public int A; }',
    },
    'an obsolete constructor': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } [Obsolete] public Q(int a) { A = a; } public int A; }',
    },
    'a constructor that only some builds have': {
      code: 'new Q { A = 1 };',
      types: `
        class Q { public Q() { } public int A;
        #if A
        public Q(int a) { A = a; }
        #endif
        }`,
    },
    'a ref parameter': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(ref int a) { A = a; } public int A; }',
    },
    'an overload that fits better': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(long a) { A = a; } public Q(int other) { } public long A; }',
    },
    'an overload with priority': {
      code: 'new Q { A = 1 };',
      types: `
        class Q
        {
            public Q() { }
            public Q(int a) { A = a; }
            [OverloadResolutionPriority(1)] public Q(long other) { }
            public int A;
        }`,
    },
    "a record's copy constructor": {
      code: 'Show(new Q().Wrap());',
      types: `
        record Q
        {
            public Q() { }
            public Q(object a) { A = a; }
            public object A;
            public Q Wrap() => new Q { A = this };
        }`,
    },
    'a setter with code': {
      code: 'new Q { A = Log(1), B = Log(2) };',
      types: `
        class Q
        {
            public Q() { }
            public Q(int a, int b) { A = a; B = b; }
            public int A { set => Console.Write(value); }
            public int B;
        }`,
    },
    'an initial value with an effect': {
      code: 'Show(new Q { A = Next() }.A);',
      types: 'class Q { public Q() { } public Q(int a) { A = a; } public int A, B = Program.Next(); }',
    },
    'an initial value that a value changes': {
      code: 'Show(new Q { A = ++Q.Made }.B);',
      types: 'class Q { public static int Made; public Q() { } public Q(int a) { A = a; } public int A, B = Made; }',
    },
    'a struct whose initial values only a constructor sets': {
      code: 'Show(new S { X = 1 }.Y);',
      types: 'struct S { public S(int x) { X = x; } public int X, Y = 5; }',
    },
    'a primary constructor whose parameter is kept': {
      code: 'Show(new Q { A = 1 }.First);',
      types: 'class Q(int a) { public Q() : this(0) { } public int A { get; set; } = a; public int First => a; }',
    },
    'a record whose parameter sets two members': {
      code: 'Show(new R { A = 1 });',
      types: 'record R(int A) { public R() : this(0) { } public int First { get; } = A; }',
    },
    'a static constructor': {
      code: 'new Q { A = Log(1) };',
      types: `
        class Q
        {
            static Q() => Console.Write("first");
            public Q() { }
            public Q(int a) { A = a; }
            public int A;
        }`,
    },
    'a finalizer': {
      members: 'static Q Make() => new Q { A = Next() };',
      types: 'class Q { ~Q() { } public Q() { } public Q(int a) { A = a; } public int A; }',
    },
    'a base whose constructor does something': {
      code: 'new D { A = Log(1) };',
      types: `
        class Q { public Q() => Console.Write("first"); }
        class D : Q { public D() { } public D(int a) { A = a; } public int A; }`,
    },
    'a required member': {
      code: 'new Q { A = 1 };',
      types: 'class Q { public Q() { } public Q(int a) { A = a; } public required int A; }',
    },
    'a dynamic value': 'dynamic d = "a"; P p = new() { Id = d.Length, Name = "a" };',
    'comparisons that would read as type arguments': {
      code: 'int x = 1, y = 2; new Q { A = x < y, B = y > (x) };',
      types: 'class Q { public Q() { } public Q(bool a, bool b) { A = a; B = b; } public bool A, B; }',
    },
    'null state that would be lost': {
      nullable: true,
      code: 'var q = new Q { Note = "a" }; Show(q.Note.Length);',
      types: 'class Q { public Q() { } public Q(string? note) { Note = note; } public string? Note; }',
    },
    'a value that warns of null': {
      nullable: true,
      code: 'string? s = null; Show(new P { Id = 1, Name = s });',
    },
    'a member that allows null': {
      nullable: true,
      code: 'new Q { Note = "a" };',
      types: `
        class Q
        {
            public Q() { }
            public Q(string note) { Note = note; }
            [AllowNull] public string Note { get; set; } = "";
        }`,
    },
    'a query': 'Show(from n in new[] { 1 } select new P { Id = n, Name = "a" });',
    'an expression tree': 'Expression<Func<P>> e = () => new P { Id = 1, Name = "a" }; Show(e);',
    'another order among overloads': {
      code: 'new Q { B = "b", A = 1 };',
      types: `
        class Q
        {
            public Q() { }
            public Q(int a, string b) { A = a; B = b; }
            public Q(string b, int a) { }
            public int A;
            public string B;
        }`,
    },
    'a partial type, whose other parts may be generated': {
      code: 'new Q { A = 1 };',
      types: 'partial class Q { public Q() { } public Q(int a) { A = a; } public int A; }',
    },
    'an initial value that makes an object': {
      code: 'new Q { A = Log(1) };',
      types: `
        class Q { public Q() { } public Q(int a) { A = a; } public int A; public N N = new N(); }
        class N { public N() => Console.Write("first"); }`,
    },
    'an empty constructor that forwards and goes on': {
      code: 'new Q { A = 1 };',
      types: 'record Q(int A) { public Q() : this(0) { Console.Write("empty"); } }',
    },
    'an obsolete empty constructor': {
      code: 'new Q { A = 1 };',
      types: 'record Q(int A) { [Obsolete] public Q() : this(0) { } }',
    },
    'a constructor whose body differs between builds': {
      code: 'new Q { A = 1 };',
      types: `
        class Q { public Q() { } public int A; public Q(int a) {
        #if A
        A = a;
        #endif
        } }`,
    },
    'a primary constructor that passes a value to its base': {
      code: 'new R { A = 1 };',
      types: `
        record Q { public Q() { } public Q(int n) => Console.Write(n); }
        record R(int A) : Q(Program.Next()) { public R() : this(0) { } }`,
    },
    'an interpolated string, which an overload with a handler could take': {
      code: 'Show(new Q { S = $"{count}" });',
      types: `
        class Q
        {
            public string S;
            public Q() { }
            public Q(string s) { S = s; }
            public Q(DefaultInterpolatedStringHandler s) { }
        }`,
    },
    'a base class whose initial values run code': {
      code: 'Show(new Q { Id = Next() });',
      types: `class B { public int N = Program.Next(); } class Q : B { ${STORES_ID} public Q() { } ${TAKES_ID} }`,
    },
    'a static constructor that only another build has': {
      code: 'Show(new Q { Id = Next() });',
      types: `
        class Q
        {
            public int Id;
            public Q() { }
            public Q(int id) { Id = id; }
        #if A
            static void Start()
        #else
            static Q()
        #endif
            { Program.Next(); }
        }`,
    },
    'a virtual member': {
      code: 'Show(new Q { Id = 1 });',
      types: 'class Q { public virtual int Id { get; set; } public Q() { } public Q(int id) { Id = id; } }',
    },
    'a constructor that stores its argument in another object': madeBy(
      'public static Q Last; public Q() { } public Q(int id) { Last.Id = id; }',
    ),
    'defaults that an overload takes': madeBy(`public Q() : this('a') { } ${TAKES_ID} Q(char c) { Program.Next(); }`),
    'defaults that go to the base class': {
      code: 'Show(new Q { Id = 1 });',
      types: `class B { public B() { } public B(int n) => Program.Next(); } class Q : B { ${STORES_ID} public Q() : base(0) { } ${TAKES_ID} }`,
    },
    'defaults that go to a third constructor': {
      code: 'Show(new Q { A = 1, B = 2 });',
      types: `
        class Q
        {
            public int A, B;
            public Q() : this(0) { }
            public Q(int a, int b) { A = a; B = b; }
            Q(int n) { Program.Next(); }
        }`,
    },
    'defaults that pass through a constructor with an optional parameter': {
      code: 'Show(new Q { Id = 1, N = 2 });',
      types:
        'class Q { public int Id, N; public Q(int n = 0) : this(0, 0) { } public Q(int id, int n) { Id = id; N = n; } }',
    },
    'defaults that are handed on by name': { ...madeBy(`public Q() : this(id: 0) { } ${TAKES_ID}`) },
  },
});
