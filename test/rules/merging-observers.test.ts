import { PLAIN_CLASS } from '../support/prelude.js';
import { testRewrite } from '../support/rewrite-cases.js';

/** Sets a member of a static field, which any code could read, so only a value that runs none may move. */
const storing = (type: string, value: string, members = '', types = '') => ({
  code: `q = new Q(); q.M = ${value};`,
  members: `static Q q; ${members}`,
  types: `class Q { public ${type} M; } ${types}`,
});
const moving = (...[type, value, ...rest]: Parameters<typeof storing>) => ({
  ...storing(type, value, ...rest),
  code: `q = new Q«(); q.M = ${value}→ { M = ${value} }»;`,
});
/** Sets a field of `C` in its constructor, to a value that runs code. */
const constructing = (before: string, members = '') => ({
  types: `class C { public P p; public C() { ${before} p = new P(); p.A = Program.Next(); } ${members} }`,
});

testRewrite('use-object-initializer', {
  types: PLAIN_CLASS,

  fixes: {
    'up to a value that reads the variable': {
      code: `
        var p = new P();
        p.A = 1;
        p.B = p.A;
        Show(p);`,
      after: {
        code: `
          var p = new P { A = 1 };
          p.B = p.A;
          Show(p);`,
      },
    },
    'an existing variable': 'P p = null; if (Next() > 0) { p = new P«(); p.A = Next()→ { A = Next() }»; } Show(p);',
    'a parameter': {
      code: 'Use(null);',
      members: 'static void Use(P p) { p = new P«(); p.A = Next()→ { A = Next() }»; Show(p); }',
    },
    'a variable that a try leaves unassigned':
      'P p; try { p = new P«(); p.A = int.Parse("x")→ { A = int.Parse("x") }»; } catch { p = null; } Show(p);',
    'a variable that nothing reads after the try':
      'P p = null; try { p = new P«(); p.A = Next()→ { A = Next() }»; Show(p); } finally { Show(0); }',
    'a captured variable with plain values':
      'P p = null; Func<P> get = () => p; p = new P«(); p.A = 1→ { A = 1 }»; Show(get());',
    'a field with plain values': {
      code: 'Set(1, "a"); Show(field);',
      members: `
        const int Max = 3;
        static P field;
        static void Set(int n, string s)
        {
            field = new P«(); field.A = Max * 2; field.Name = $"{s}!" + n; field.B = n > 0 ? n : -1→ { A = Max * 2, Name = $"{s}!" + n, B = n > 0 ? n : -1 }»;
        }`,
    },
    'a field given a plain object': {
      code: 'q = new Q«(); q.P = new P { A = 1 }→ { P = new P { A = 1 } }»; Show(q.P);',
      members: 'static Q q;',
      types: 'class Q { public P P; }',
    },
    'a field in a constructor that has not shown this': {
      code: 'Show(new H().Part);',
      types:
        'class H { public P Part; public H() { this.Part = new P«(); this.Part.A = int.Parse("1")→ { A = int.Parse("1") }»; } }',
    },
    'a variable that is captured afterwards':
      'P p; p = new P«(); p.A = Next()→ { A = Next() }»; Func<P> get = () => p; Show(get());',
    'a variable that a local function does not capture':
      'var p = new P«(); p.A = One()→ { A = One() }»; Show(p); int One() => 1;',
    'a field of a derived class with plain values': {
      code: 'Show(new H(1).Part);',
      types: `
        class G { }
        class H : G
        {
            public readonly P Part;
            public H(int n) { Part = new P«(); Part.A = n; Part.Name = string.Empty→ { A = n, Name = string.Empty }»; }
        }`,
    },
    "a field's get-only list with plain values": {
      code: 'field = new P«(); field.A = 1→ { A = 1 }»; field.Items.Add(2); Show(field);',
      members: 'static P field;',
    },
    'in a catch': 'try { throw new Exception(); } catch { var p = new P«(); p.A = Next()→ { A = Next() }»; Show(p); }',
    'an existing variable in a catch':
      'P p = null; try { throw new Exception(); } catch { p = new P«(); p.A = Next()→ { A = Next() }»; } Show(p);',
    'in a using block':
      'P p = null; using (new System.IO.MemoryStream()) { p = new P«(); p.A = Next()→ { A = Next() }»; } Show(p);',
    'a field in a constructor that calls a static method': {
      code: 'Show(new H().Part);',
      types:
        'class H { public P Part; static int One() => 1; public H() { Part = new P«(); Part.A = One()→ { A = One() }»; } }',
    },
    'a field in a constructor whose base does nothing': {
      code: 'Show(new H().Part);',
      types: `
        class G { public int Id { get; set; } }
        class H : G { public P Part; public H() { Part = new P«(); Part.A = int.Parse("1")→ { A = int.Parse("1") }»; } }`,
    },
    'a field with a computed fraction': {
      code: 'Set(1); Show(field.V);',
      members: 'static Q field; static void Set(int n) { field = new Q«(); field.V = n / 2.0→ { V = n / 2.0 }»; }',
      types: 'class Q { public double V; }',
    },
    'a default for a field': moving('Guid', 'default'),
    'a null for a field': moving('string', 'null'),
    'a null for a nullable number': moving('int?', 'null'),
    'a number that widens': moving('long', '1'),
    'a number that is boxed': moving('object', '1'),
    'a struct for a nullable one': moving('Guid?', 'id', 'static Guid id = Guid.Empty;'),
    'a nullable struct': moving('Guid?', 'id', 'static Guid? id = Guid.Empty;'),
    'a lambda for a field': moving('Action', '() => Next()'),
    'bits that are combined': moving('int', 'count | 1'),
    'empty brackets for an array': moving('int[]', '[]'),
    'an array with a size and elements': moving('int[]', 'new int[1] { 1 }'),
    'a list with elements': moving('List<int>', 'new List<int> { 1 }'),
    'the value of a setter': {
      types: 'class C { P p; public int N { set { p = new P«(); p.A = value→ { A = value }»; } } }',
    },
    'a lambda that captures another variable of that name': `
      { var p = new P(); Action show = () => Show(p); show(); }
      { P p; p = new P«(); p.A = Next()→ { A = Next() }»; Show(p); }`,
    'a variable of a local function that a later lambda captures': `
      void Run() { P p; p = new P«(); p.A = Next()→ { A = Next() }»; Action show = () => Show(p); show(); }
      Run();`,
    'a variable of a loop body that a later lambda captures':
      'foreach (var n in Numbers) { P p; p = new P«(); p.A = Next()→ { A = Next() }»; Action show = () => Show(p); show(); }',
    'a call of a local function, where only a later lambda captures the variable': `
      int One() => 1;
      var p = new P«(); p.A = One()→ { A = One() }»;
      Action show = () => Show(p); show();`,
    'a call of a method, where a local function captures the variable': `
      var p = new P«(); p.A = Next()→ { A = Next() }»;
      void Print() => Show(p);
      Print();`,
    'a catch block whose finally does not read the variable': `
      P p = null;
      try { Next(); } catch { p = new P«(); p.A = Next()→ { A = Next() }»; } finally { Next(); }
      Show(p);`,
    'a finally block that reads the variable afterwards': `
      P p = null;
      try { Next(); } finally { p = new P«(); p.A = Next()→ { A = Next() }»; Show(p); }`,
    'a constructor that names a member of another object first': {
      types: `
        class C { P p; int Size => 1; public C(C other) { _ = new Q { Size = 1 }; p = new P«(); p.A = Program.Next()→ { A = Program.Next() }»; } }
        class Q { public int Size; }`,
    },
    'a constant of another type whose value is out of sight': {
      code: 'q = new Q«(); q.M = R.Low→ { M = R.Low }»;',
      members: 'static Q q;',
      types: 'class Q { public int M; } class R { public const int Low = Vendor.Low; }',
      hidden: 'class Vendor { public const int Low = 1; }',
    },
    'a parameter of a lambda': `
      Action<P> run = p => { p = new P«(); p.A = Next()→ { A = Next() }»; Show(p); };
      run(null);`,
    'a parameter of a local function that a later lambda captures': `
      void Run(P p) { p = new P«(); p.A = Next()→ { A = Next() }»; Action show = () => Show(p); show(); }
      Run(null);`,
    'a value that sets a member of the name of the field': {
      types: `
        class C { P p; public C() { p = new P«(); p.A = new Q { p = 1 }.GetHashCode()→ { A = new Q { p = 1 }.GetHashCode() }»; } }
        class Q { public int p; }`,
    },
    'a value that names another variable, where a local function reads the object':
      'var n = 1; var p = new P«(); p.A = n→ { A = n }»; Print(); void Print() => Show(p);',
  },

  isQuietOn: {
    'a value that reads the variable': 'var p = new P(); p.A = p.B; Show(p);',
    'a lambda that reads the variable': {
      code: 'var q = new Q(); q.Get = () => q;',
      types: 'class Q { public Func<Q> Get; }',
    },
    'a local function that reads the variable': 'var p = new P(); p.A = Read(); int Read() => p.B;',
    'a value that reads the field': {
      code: 'Show(new H().Part);',
      types: 'class H { public P Part; public H() { Part = new P(); Part.A = this.Part.B; } }',
    },
    "a variable read by a directive's other arm": `
      P p = null; try { p = new P(); p.A = int.Parse("x"); } catch {
      Show(
      #if A
      0
      #else
      p
      #endif
      ); }`,
    'an out parameter': {
      code: 'P p = null; try { Fill(out p); } catch { Show(p); }',
      members: 'static void Fill(out P p) { p = new P(); p.A = int.Parse("x"); }',
    },
    'a ref field': {
      types: 'ref struct R { public ref P Slot; public R(ref P p) { Slot = ref p; Slot = new P(); Slot.A = 1; } }',
    },
    'a local and a field of one name': {
      code: 'new H().Run();',
      types: 'class H { P p = new P(); public void Run() { var p = new P(); this.p.A = 1; Console.Write(p); } }',
    },
    'a closure that sees the variable':
      'var p = new P { A = 5 }; Func<int> read = () => p.A; p = new P(); p.B = read(); Show(p);',
    'a closure made before a jump back': `
      Func<int> read = () => 0;
      again: ;
      var p = new P(); p.B = read();
      Show(p); p.A = 7;
      read = () => p.A;
      if (Next() < 2) goto again;`,
    'a ref to the variable': 'var p = new P { A = 5 }; ref var r = ref p; p = new P(); p.B = r.A; Show(p);',
    'a span over the variable':
      'var p = new P { A = 5 }; var r = new Span<P>(ref p); p = new P(); p.B = r[0].A; Show(p);',
    'a ref that a method gives to the variable': {
      code: 'var s = new S { X = 5 }; ref var r = ref s.Self(); s = new S(); s.Y = r.X; Show(s.Y);',
      types: 'struct S { public int X, Y; [UnscopedRef] public ref S Self() => ref this; }',
    },
    'a pointer to the variable': {
      code: 'unsafe { var s = new S { X = 5 }; var r = &s; s = new S(); s.Y = r->X; Show(s.Y); }',
      types: 'struct S { public int X, Y; }',
    },
    'a catch that reads the variable': 'P p = null; try { p = new P(); p.A = int.Parse("x"); } catch { Show(p); }',
    'a later round that reads the variable': `
      P p = null;
      for (var i = 0; i < 2; i++) { Show(p); try { p = new P(); p.A = int.Parse("x"); } catch { } }`,
    'a jump back to code that reads the variable': `
      P p = null;
      again: Show(p);
      try { p = new P(); p.A = int.Parse("x"); }
      catch { }
      if (Next() < 2) goto again;`,
    'a call that may read the field': {
      code: 'field = new P(); field.A = Read(); Show(field);',
      members: 'static P field; static int Read() => field == null ? 0 : 1;',
    },
    'a setter that may read the field': {
      code: 'Q.Last = null; Q.Make();',
      types: `
        class Q
        {
            public static Q Last;
            int V { set => Console.Write(Last == null); }
            public static void Make() { Last = new Q(); Last.V = 1; }
        }`,
    },
    'a getter that may read the field': {
      code: 'field = new P(); field.A = Seen; Show(field);',
      members: 'static P field; static int Seen => field == null ? 0 : 1;',
    },
    'an override that may read the field': {
      code: 'new D().Make();',
      types: `
        class H
        {
            protected P part;
            public virtual int V { get; set; }
            public void Make() { part = new P(); part.A = V; Console.Write(part); }
        }
        class D : H { public override int V => part == null ? 0 : 1; }`,
    },
    'a conversion that may read the field': {
      code: 'var n = new N(); Field = new P(); Field.A = n; Show(Field);',
      members: 'public static P Field;',
      types: 'class N { public static implicit operator int(N n) => Program.Field == null ? 0 : 1; }',
    },
    'a ToString that may read the field': {
      code: 'var n = new N(); Field = new P(); Field.Name = $"{n}"; Show(Field);',
      members: 'public static P Field;',
      types: 'class N { public override string ToString() => $"{Program.Field == null}"; }',
    },
    'a constructor that may read the field': {
      code: 'Field = new Q(); Field.N = new N();',
      members: 'public static Q Field;',
      types: 'class Q { public N N; } class N { public N() => Console.Write(Program.Field == null); }',
    },
    'a static constructor that may read the field': {
      code: 'Field = new P(); Field.A = N.V;',
      members: 'public static P Field;',
      types: 'class N { public static int V; static N() { V = 1; Console.Write(Program.Field == null); } }',
    },
    'a division that may throw before the field is set': {
      code: 'var zero = 0; try { field = new P(); field.A = 1 / zero; } catch { Show(field); }',
      members: 'static P field;',
    },
    'a member of null that throws before the field is set': {
      code: 'P none = null; try { field = new P(); field.A = none.B; } catch { Show(field); }',
      members: 'static P field;',
    },
    'a ref parameter that may be the field': {
      code: 'Set(ref q); Show(q.Next == null);',
      members: 'static Q q; static void Set(ref Q other) { q = new Q(); q.Next = other; }',
      types: 'class Q { public Q Next; }',
    },
    'a struct that copies itself with the field': {
      code: 'new S().Make();',
      types: `
        class Q { public S Owner; }
        struct S
        {
            Q part;
            public void Make() { part = new Q(); part.Owner = this; Console.Write(part.Owner.part == null); }
        }`,
    },
    'a constructor that has shown this': {
      code: 'new H();',
      types: `
        class H
        {
            static H last;
            P part;
            public H() { last = this; part = new P(); part.A = Read(); Console.Write(part); }
            static int Read() => last.part == null ? 0 : 1;
        }`,
    },
    'a constructor that calls its own method': {
      code: 'new H();',
      types: `
        class H
        {
            P part;
            public H() { part = new P(); part.A = Read(); Console.Write(part); }
            int Read() => part == null ? 0 : 1;
        }`,
    },
    'a constructor with a closure over the field': {
      code: 'new H();',
      types: `
        class H
        {
            P part;
            public H() { Func<int> read = () => part == null ? 0 : 1; part = new P(); part.A = read(); Console.Write(part); }
        }`,
    },
    'a constructor with a local function': {
      code: 'new H();',
      types: `
        class H
        {
            P part;
            public H() { part = new P(); part.A = Read(); Console.Write(part); int Read() => part == null ? 0 : 1; }
        }`,
    },
    'a constructor with a catch': {
      code: 'new H();',
      types: `
        class H
        {
            P part;
            public H() { try { part = new P(); part.A = int.Parse("x"); } catch { Console.Write(part == null); } }
        }`,
    },
    'a constructor whose base may show this': {
      code: 'new H();',
      types: `
        class G { protected static G last; public G() => last = this; }
        class H : G
        {
            P part;
            public H() { part = new P(); part.A = Read(); Console.Write(part); }
            static int Read() => ((H)last).part == null ? 0 : 1;
        }`,
    },
    'a constructor that another has run before': {
      code: 'new H(1);',
      types: `
        class H
        {
            static H last;
            P part;
            H() => last = this;
            public H(int n) : this() { part = new P(); part.A = Read(); Console.Write(part); }
            static int Read() => last.part == null ? 0 : 1;
        }`,
    },
    'a constructor of a type with a finalizer': {
      types: 'class H { P part; public H() { part = new P(); part.A = int.Parse("x"); } ~H() => Console.Write(part); }',
    },
    'a finally that reads what a catch assigns': `
      P p = null;
      try { try { throw new Exception(); } catch { p = new P(); p.A = int.Parse("x"); } finally { Show(p); } }
      catch { }`,
    "a parameter that an iterator's finally reads": {
      code: 'try { Show(All(null)); } catch { }',
      members: `
        static IEnumerable<int> All(P p)
        {
            try { p = new P(); p.A = int.Parse("x"); yield return 1; }
            finally { Show(p); }
        }`,
    },
    'a captured variable that a lambda assigns': `
      P p = null;
      Action make = () => { p = new P(); p.A = int.Parse("x"); };
      try { make(); }
      catch { Show(p); }`,
    'a parameter of a primary constructor': {
      code: 'Show(new H(null).Run());',
      types: `
        class H(P p)
        {
            int Read() => p == null ? 0 : 1;
            public P Run() { p = new P(); p.A = Read(); return p; }
        }`,
    },
    'a backing field': {
      code: 'Show(new H().Part);',
      types: `
        class H
        {
            public P Part { get { if (field != null) return field; field = new P(); field.A = Part.B; return field; } }
        }`,
    },
    'a query that reads the variable later': `
      var p = new P { A = 1 };
      var all = from n in Numbers select p.A;
      p = new P(); p.B = all.Sum();
      Show(p);`,
    'a closure made in an earlier round': `
      P p;
      Func<int> read = () => 0;
      while (Next() < 3) { p = new P(); p.B = read(); Show(p); p.A = 7; read = () => p.A; }`,
    'a local function below that an earlier delegate calls': `
      var p = new P { A = 5 };
      Func<int> read = Read;
      p = new P(); p.B = read();
      Show(p);
      int Read() => p.A;`,
    'a call that may read the field, in an operation': {
      code: 'Field = new Q(); Field.B = Read() > 0;',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a call that may read the field, in a branch': {
      code: 'Field = new Q(); Field.V = count > 0 ? 1 : Read();',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a call that may read the field, in brackets': {
      code: 'Field = new Q(); Field.All = [Read()];',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public int[] All; public bool B; }',
    },
    'a call that may read the field, as a size': {
      code: 'Field = new Q(); Field.V = new int[Read()];',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a call that may read the field, in an array': {
      code: 'Field = new Q(); Field.V = new[] { Read() };',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a call that may read the field, in a list': {
      code: 'Field = new Q(); Field.V = new List<int> { Read() };',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a call that may read the field, as a capacity': {
      code: 'Field = new Q(); Field.V = new List<int>(Read());',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a call that may read the field, in an initializer': {
      code: 'Field = new Q(); Field.V = new P { A = Read() };',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a set that may throw before the field is set': {
      code: 'Field = new Q(); Field.V = new Dictionary<string, int> { { null, 1 } };',
      members: 'public static Q Field; public static int Read() => Field == null ? 0 : 1;',
      types: 'class Q { public object V; public bool B; }',
    },
    'a constructor that may jump back, with the field in a closure': {
      code: 'new H();',
      types: `
        class H
        {
            P part;
            public H() { Func<int> read = null; again: ; part = new P(); part.A = read?.Invoke() ?? 0; if (read != null) return; read = () => part.A + 1; goto again; }
        }`,
    },
    'a constructor of a partial type, whose other part may have a finalizer': {
      code: 'new H();',
      types: 'partial class H { P part; public H() { part = new P(); part.A = int.Parse("1"); } }',
    },
    'a constructor of a struct, whose field the caller may see': {
      code: 'new H(1);',
      types: 'struct H { public P Part; public H(int n) { Part = new P(); Part.A = int.Parse("1"); } }',
    },
    'a method that fills a field with a call': {
      code: 'new H().Make();',
      types: 'class H { P part; public void Make() { part = new P(); part.A = int.Parse("1"); } }',
    },
    'a field beside a default implementation': {
      code: 'I i = new D(); i.A = 1;',
      types: 'interface I { int A { set => Console.Write(value); } } class D : I { public int A; }',
    },
    'a constructor that passes a value to a base that shows this': {
      code: 'new H();',
      types: `
        class G { protected static G last; public G() { } public G(int n) => last = this; }
        class H : G
        {
            P part;
            public H() : base(1) { part = new P(); part.A = Read(); Console.Write(part); }
            static int Read() => ((H)last).part == null ? 0 : 1;
        }`,
    },
    'a sum that may overflow before the field is set': {
      code: 'var n = int.MaxValue; try { checked { field = new P(); field.A = n + 1; } } catch { Show(field); }',
      members: 'static P field;',
    },
    'a static field in an instance constructor': {
      types: 'class C { public static P p; public C() { p = new P(); p.A = Program.Next(); } }',
    },
    'a lambda for an expression tree': storing('Expression<Action>', '() => Next()'),
    'a number that a conversion takes': storing(
      'S',
      '1',
      '',
      'struct S { public static implicit operator S(int n) => Program.Log(new S()); }',
    ),
    'a format, which may throw': storing('string', '$"{count:Q}"'),
    'empty brackets for a collection of the repository': storing(
      'R',
      '[]',
      '',
      'class R : List<int> { public R() => Program.Next(); }',
    ),
    'an object whose initial values run code': storing(
      'R',
      'new R()',
      '',
      'class R { public int N = Program.Next(); }',
    ),
    'a set with elements, which hashes them': storing('HashSet<P>', 'new HashSet<P> { new P() }'),
    'a value that reads the field, in a constructor': {
      types: 'class C { P p; public C() { p = new P(); p.A = p.B; } }',
    },
    'a variable that is assigned before the try':
      'P p; p = null; try { p = new P(); p.A = Next(); } catch { Show(p); }',
    'a variable that a jump brings back to the try': `
      P p; goto Set;
      Try: try { p = new P(); p.A = Next(); } catch { Show(p); }
      return;
      Set: p = null; goto Try;`,
    'a constructor that shows the object later in a loop': {
      types:
        'class C { P p; public C() { for (var n = 0; n < 2; n++) { p = new P(); p.A = Program.Next(); Program.Show(this); } } }',
    },
    'a constructor that calls a method of its base first': constructing('base.GetHashCode();'),
    'a constructor that sets a virtual property first': constructing('N = 1;', 'public virtual int N { get; set; }'),
    'a constructor that takes a reference to the field first': constructing('ref var r = ref p;'),
    'a constructor that shows the object only in another build': {
      types: `
        class C
        {
            P p;
            public C()
            {
                Program.Show(
        #if A
                    0
        #else
                    this
        #endif
                );
                p = new P(); p.A = Program.Next();
            }
        }`,
    },
    'a finalizer that only another build has': {
      types: `
        class C
        {
            P p;
            public C() { p = new P(); p.A = Program.Next(); }
        #if A
            void Close()
        #else
            ~C()
        #endif
            { Program.Show(p); }
        }`,
    },
    'a field of another object, which may be null': {
      types: 'class C { P p; int n; public void Run(C other) { p = new P(); p.A = other.n; } }',
    },
    'an Add to a member, for a field': {
      code: 'p = new P(); p.Items.Add(default);',
      members: 'static P p;',
    },
    'a member out of sight, for a field': {
      code: 'v = new Vendor(); v.A = 1; Show(v);',
      members: 'static Vendor v;',
      hidden: 'class Vendor { public int A; }',
    },
  },
});
