import { testRewrite } from '../support/rewrite-cases.js';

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
  },
});
