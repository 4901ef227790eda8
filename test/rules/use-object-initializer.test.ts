import { PLAIN_CLASS } from '../support/prelude.js';
import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('use-object-initializer', {
  types: PLAIN_CLASS,

  fixes: {
    'a setter that takes null, given a value or not read again': {
      nullable: true,
      code: 'var u = new UriBuilder«(); u.Host = "a"; u.Path = null;→ { Host = "a", Path = null };» Show(u.Host.Length);',
    },
    'a private field and an event that are read': {
      types:
        'class Q { int n; event Action Done; Q Make(Action a) { Done?.Invoke(); var q = new Q«(); q.n = n; q.Done = a;→ { n = n, Done = a };» return q; } }',
    },
    'up to a repeated member': {
      code: `
        var p = new P();
        p.A = 1;
        p.A = 2;
        Show(p);`,
      after: {
        code: `
          var p = new P { A = 1 };
          p.A = 2;
          Show(p);`,
      },
    },
    "a lambda whose parameter has the variable's name":
      'var p = new P«(); p.→ { »A = Enumerable.Range(1, 2).Sum(p => p)«→ }»; Show(p);',
    'adds to a get-only collection': {
      code: `
        var p = new P();
        p.A = 1;
        p.Items.Add(Next());
        p.Items.Add(Next());
        Show(p);`,
      after: {
        code: `
          var p = new P
          {
              A = 1,
              Items = { Next(), Next() }
          };
          Show(p);`,
      },
    },
    'adds to a read-only field and a get-only dictionary': {
      code: `
        var q = new Q();
        q.Tags.Add("a");
        q.Map.Add("k", 1);
        Show(q.Map);`,
      types: `
        class Q
        {
            public readonly IList<string> Tags = new List<string>();
            public Dictionary<string, int> Map { get; private set; } = new Dictionary<string, int>();
        }`,
      after: {
        code: `
          var q = new Q
          {
              Tags = { "a" },
              Map = { { "k", 1 } }
          };
          Show(q.Map);`,
      },
    },
    'keys of a get-only dictionary': {
      code: `
        var q = new Q();
        q.Map["a"] = 1;
        q.Map["b"] = 2;
        Show(q.Map);`,
      types: 'class Q { public Dictionary<string, int> Map { get; } = new Dictionary<string, int>(); }',
      after: {
        code: `
          var q = new Q
          {
              Map =
              {
                  ["a"] = 1,
                  ["b"] = 2
              }
          };
          Show(q.Map);`,
      },
    },
    'members after indexes':
      'var l = new List<int>(Enumerable.Range(1, 2)) { [0] = 5« }; l.Capacity = 9→, Capacity = 9 }»; Show(l);',
    'a struct': {
      code: 'var s = new S«(); s.X = 1→ { X = 1 }»; Show(s.X);',
      types: 'struct S { public int X; }',
    },
    'a struct in a field': {
      code: 'at = new S«(); at.X = 1→ { X = 1 }»; Show(at.X);',
      members: 'static S at;',
      types: 'struct S { public int X; }',
    },
    'a ref struct': {
      code: 'var s = new R«(); s.X = 1→ { X = 1 }»; Show(s.X);',
      types: 'ref struct R { public int X; }',
    },
    'a record with an inherited member': {
      code: 'var r = new R(1)«; r.Note = "x"→ { Note = "x" }»; Show(r);',
      types: 'record Base { public string Note { get; set; } } record R(int Id) : Base;',
    },
    'a type parameter': {
      code: 'Show(Make<P>());',
      members: 'static T Make<T>() where T : P, new() { var t = new T«(); t.A = 1→ { A = 1 }»; return t; }',
    },
    'a library type': 'var b = new UriBuilder«(); b.Port = 81→ { Port = 81 }»; Show(b);',
    'an extension property': {
      code: 'var p = new P«(); p.Both = 1→ { Both = 1 }»; Show(p);',
      types: 'static class E { extension(P p) { public int Both { set => p.A = p.B = value; } } }',
    },
    'a variable of the base type': {
      code: 'P p = new D«(); p.A = 1→ { A = 1 }»; Show(p);',
      types: 'class D : P { }',
    },
    'a variable of the base type, under nullable': {
      nullable: true,
      code: 'Q q = new D«(); q.Note = "x"→ { Note = "x" }»; Show(q);',
      types: 'class Q { public string? Note { get; set; } } class D : Q { }',
    },
    'a variable of an interface': {
      code: 'I i = new D«(); i.A = 1→ { A = 1 }»; Show(i);',
      types: 'interface I { int A { get; set; } } class D : I { public int A { get; set; } }',
    },
    'an override': {
      code: 'Q q = new D«(); q.V = 1→ { V = 1 }»;',
      types: `
        class Q { public virtual int V { get; set; } }
        class D : Q { public override int V { set => Console.Write(value); } }`,
    },
    'in a switch section': 'switch (Next()) { case 1: var p = new P«(); p.A = 1→ { A = 1 }»; Show(p); break; }',
    'in an iterator': {
      code: 'Show(All());',
      members: 'static IEnumerable<P> All() { var p = new P«(); p.A = Next()→ { A = Next() }»; yield return p; }',
    },
    'in an accessor': {
      code: 'Show(One);',
      members: 'static P One { get { var p = new P«(); p.A = Next()→ { A = Next() }»; return p; } }',
    },
    'in an unreachable arm': `
      #if OTHER
      var p = new P«(); p.A = 1→ { A = 1 }»;
      #endif`,
    'a value that declares a variable':
      'var p = new P«(); p.→ { »A = int.TryParse("2", out var n) ? n : 0«→ }»; Show(p); Show(n);',
    'a member that is known not to be null afterwards': {
      nullable: true,
      code: 'var q = new Q«(); q.Note = "x"→ { Note = "x" }»; Show(q.Note.Length);',
      types: 'class Q { public string? Note { get; set; } }',
    },
    'a nested type of a generic type': {
      code: 'var n = new Tree<int>.Node«(); n.Item = 1→ { Item = 1 }»; Show(n.Item);',
      types: 'class Tree<T> { public class Node { public T Item; } }',
    },
    'a type with required and init members': {
      code: 'var q = new Q { Id = 1« }; q.Note = "x"→, Note = "x" }»; Show(q.Note);',
      types: 'class Q { public required int Id { get; init; } public string Note { get; set; } }',
    },
    'a private setter and an event, inside their type': {
      code: 'Show(Q.Make().A);',
      types: `
        class Q
        {
            public int A { get; private set; }
            event Action Done;
            public static Q Make() { var q = new Q«(); q.A = 1; q.Done = () => { }→ { A = 1, Done = () => { } }»; q.Done(); return q; }
        }`,
    },
    'a variable that may be null': {
      nullable: true,
      code: 'P? p = new P«(); p.A = 1→ { A = 1 }»; Show(p.A);',
    },
    'values that the parser misreads': `
      object o = null;
      var n = 2;
      var p = new P«(); p.A = (n) - 1; p.B = o is null && n > 1 ? 1 : 0→ { A = (n) - 1, B = o is null && n > 1 ? 1 : 0 }»;
      Show(p);`,
    'a getter that runs before each element': {
      code: 'var q = new Q«(); q.All.Add(Log(1)); q.All.Add(Log(2))→ { All = { Log(1), Log(2) } }»;',
      types: 'class Q { readonly List<int> all = new(); public List<int> All => Program.Log(all); }',
    },
    'a property that returns a ref': {
      code: 'var q = new Q«(); q.Slot = 1→ { Slot = 1 }»; Show(q.Slot);',
      types: 'class Q { int slot; public ref int Slot => ref slot; }',
    },
    'an extension property that takes a struct by reference': {
      code: 'var s = new S«(); s.Twice = Next()→ { Twice = Next() }»; Show(s.X);',
      types: `
        struct S { public int X; }
        static class E { extension(ref S s) { public int Twice { set => s.X = 2 * value; } } }`,
    },
    'an obsolete setter': {
      code: 'var q = new Q«(); q.A = 1→ { A = 1 }»;',
      types: 'class Q { public int A { get; [Obsolete] set; } }',
    },
    "a type parameter's member that is known not to be null": {
      nullable: true,
      code: 'Make<Q>();',
      members:
        'static void Make<T>() where T : Q, new() { var t = new T«(); t.Note = "x"→ { Note = "x" }»; Show(t.Note.Length); }',
      types: 'class Q { public string? Note; }',
    },
    'a dynamic argument, and a member that is known not to be null': {
      nullable: true,
      code: 'dynamic d = 1; var q = new Q(d)«; q.Note = "x"→ { Note = "x" }»; Show(q.Note.Length);',
      types: 'class Q { public Q(int n) { } public Q(string s) { } public string? Note; }',
    },
    'a target-typed assignment, and a member that is known not to be null': {
      nullable: true,
      code: 'Q? q; q = new()«; q.Size = 1; q.→ { Size = 1, »Inner = new() { Size = 2 }«→ }»; Show(q.Size.Value + q.Inner.Size.Value);',
      types: 'class Q { public int? Size; public Q? Inner; }',
    },
    "a struct's member that is known not to be null": {
      nullable: true,
      code: 'S s = new()«; s.Note = "x"→ { Note = "x" }»; Show(s.Note.Length);',
      types: 'struct S { public string Note; }',
    },
    'an extension property that is known not to be null': {
      nullable: true,
      code: 'var p = new P«(); p.Note = "x"→ { Note = "x" }»; Show(p.Note.Length);',
      types: `
        static class E
        {
            extension(P p) { public string? Note { get => p.Name; set => p.Name = value ?? ""; } }
        }`,
    },
    'an override that is known not to be null': {
      nullable: true,
      code: 'var d = new D«(); d.Note = "x"→ { Note = "x" }»; Show(d.Note.Length);',
      types: `
        class Q { public virtual string? Note { get; set; } }
        class D : Q { public override string? Note { get; set; } }`,
    },
    'a value whose warning is suppressed': {
      nullable: true,
      code: 'var p = new P«(); p.Name = null!→ { Name = null! }»; Show(p.Name?.Length);',
    },
    'a value that is tested for null on the way': {
      nullable: true,
      code: `
        var s = Environment.GetEnvironmentVariable("PATH");
        var p = new P«(); p.Name = s ?? throw new Exception(); p.A = s.Length * 0→ { Name = s ?? throw new Exception(), A = s.Length * 0 }»;
        Show(s.Length * 0);`,
    },
    'awaited values for a struct': {
      code: 'Make().Wait();',
      members: `
        static async Task Make()
        {
            var s = new S«(); s.X = await Task.FromResult(1); s.Y = Next()→ { X = await Task.FromResult(1), Y = Next() }»;
            Show(s.X + s.Y);
        }`,
      types: 'struct S { public int X, Y; }',
    },
    'a struct whose setter reads what it has': {
      code: 'S s = default; s = new S«(); s.X = 1; s.Sum = 2→ { X = 1, Sum = 2 }»; Show(s.X);',
      types: 'struct S { public int X; public int Sum { set => X += value; } }',
    },
    'a ref struct that is returned': {
      code: 'Show(Make().Size);',
      members:
        'static R Make() { Span<int> s = stackalloc int[1]; var r = new R«(); r.Size = s.Length→ { Size = s.Length }»; return r; }',
      types: 'ref struct R { public int Size; }',
    },
    'a ref struct whose read-only setter takes a span': {
      code: 'Make();',
      members:
        'static R Make() { Span<int> s = stackalloc int[1]; var r = new R«(); r.Seen = s→ { Seen = s }»; return r; }',
      types: 'ref struct R { public readonly Span<int> Seen { set => Console.Write(value.Length); } }',
    },
    'a tuple': 'var t = new ValueTuple<int, int>«(); t.Item1 = Next()→ { Item1 = Next() }»; Show(t);',
    'braces that close on the line of the last entry': {
      code: `
        var p = new P
        {
            A = 1 };
        p.B = 2;
        Show(p);`,
      after: {
        code: `
          var p = new P
          {
              A = 1,
              B = 2
          };
          Show(p);`,
      },
    },
    'braces that open on the line of the first entry': {
      code: `
        var p = new P { A = 1
        };
        p.B = 2;
        Show(p);`,
      after: {
        code: `
          var p = new P
          {
              A = 1,
              B = 2
          };
          Show(p);`,
      },
    },
    'more entries than read well on one line': {
      code: `
        var p = new P { A = 1, B = 2, Name = "a" };
        p.Items.Add(1);
        Show(p);`,
      after: {
        code: `
          var p = new P
          {
              A = 1,
              B = 2,
              Name = "a",
              Items = { 1 }
          };
          Show(p);`,
      },
    },
    'a struct with arguments that is never read': {
      code: 'var s = new S(1)«; s.X = 2→ { X = 2 }»;',
      types: 'struct S { public int X; public S(int x) => X = x; }',
    },
    'a class that is never read': 'var p = new P«(); p.A = 1→ { A = 1 }»;',
    'an attribute on null, where nullable is off': {
      code: 'var q = new Q«(); q.Note = null→ { Note = null }»;',
      types: 'class Q { [AllowNull] public string Note { get; set; } }',
    },
    'a string that is read again through a variable of the base type': {
      nullable: true,
      code: 'P p = new D«(); p.Name = "a"→ { Name = "a" }»; Show(p.Name.Length);',
      types: 'class D : P { }',
    },
    'a run that ends at a member of a member': {
      code: 'var q = new Q«(); q.N = 1→ { N = 1 }»; q.Inner.A = 2; Show(q.Inner);',
      types: 'class Q { public int N; public P Inner { get; } = new P(); }',
    },
    'a run that ends at the list of another object':
      'var other = new P(); Show(other); var p = new P«(); p.A = 1→ { A = 1 }»; other.Items.Add(2); Show(other);',
    'two lists that are filled one after the other': {
      code: 'var q = new Q«(); q.A.Add(1)→ { A = { 1 } }»; q.B.Add(2); Show(q.B);',
      types: 'class Q { public List<int> A { get; } = new(); public List<int> B { get; set; } = new(); }',
    },
    'a list that is filled, up to a write by index':
      'var p = new P«(); p.Items.Add(1)→ { Items = { 1 } }»; p.Items[0] = 2; Show(p);',
    'a long value that holds no long lambda': {
      code: `
        var q = new Q();
        q.N = Numbers
            .Skip(1)
            .Skip(1)
            .Take(2)
            .Distinct()
            .Reverse()
            .Sum(n => { return n; });
        Show(q.N);`,
      types: 'class Q { public int N; }',
      isAboutLayout: true,
      after: {
        code: `
          var q = new Q
          {
              N = Numbers
                  .Skip(1)
                  .Skip(1)
                  .Take(2)
                  .Distinct()
                  .Reverse()
                  .Sum(n => { return n; })
          };
          Show(q.N);`,
      },
    },
    'parentheses that stand before an initializer already': 'var p = new P() { A = 1« }; p.B = 2→, B = 2 }»; Show(p);',
    'a comment in the parentheses': 'var p = new P(/* none */)«; p.A = 1→ { A = 1 }»; Show(p);',
    'a type out of sight in a variable with a capital': {
      code: 'var V = new Vendor«(); V.A = 1→ { A = 1 }»; Show(V);',
      hidden: 'class Vendor { public int A; }',
    },
    'a null for a member out of sight that is not read again': {
      code: 'var v = new Vendor«(); v.Name = null→ { Name = null }»; Show(v);',
      hidden: 'class Vendor { public string? Name; }',
      nullable: true,
    },
    'a member of a base class that implements the interface anew': {
      code: 'I i = new B«(); i.N = 1→ { N = 1 }»; Show(i);',
      types: `
        interface I { int N { get; set; } }
        class A { }
        class B : A, I { public int N { get; set; } }`,
    },
    'a run that ends at an assignment that is returned': {
      code: 'Show(Make());',
      members: 'static int Make() { var p = new P«(); p.B = 2→ { B = 2 }»; return p.A = 1; }',
    },
    'a field that is written with and without this': {
      types: 'class C { P p; C() { this.p = new P«(); p.A = 1→ { A = 1 }»; } }',
    },
    'a type that each build declares for itself': {
      code: 'var q = new Q«(); q.A = 1→ { A = 1 }»; Q r = new Q«(); r.A = 1→ { A = 1 }»; Show(q); Show(r);',
      types: `
        #if A
        class Q { public int A; }
        #else
        class Q { public long A; }
        #endif`,
    },
    'a lambda whose block is just short enough': {
      code: `
        var q = new Q();
        q.Run = () =>
        {
            Next();
            Next();
            Next();
            Next();
        };`,
      types: 'class Q { public Action Run; }',
      isAboutLayout: true,
      after: {
        code: `
          var q = new Q
          {
              Run = () =>
              {
                  Next();
                  Next();
                  Next();
                  Next();
              }
          };`,
      },
    },
  },

  isQuietOn: {
    'an element of unknown nullness, for a setter that takes null': {
      nullable: true,
      code: 'foreach (var s in Vendor.All) { var u = new UriBuilder(); u.Path = s; Show(u.Path.Length); }',
      hidden: '#nullable enable\nclass Vendor { public static string?[] All = { null }; }',
    },
    'a value of unknown nullness, for a setter out of sight': {
      nullable: true,
      code: 'var v = new Vendor(); v.Name = Vendor.Find(); Show(v.Name.Length);',
      hidden:
        '#nullable enable\nclass Vendor { [System.Diagnostics.CodeAnalysis.AllowNull] public string Name { get => ""; set { } } public static string? Find() => null; }',
    },
    'a private field that nothing reads': {
      types: 'class Q { string label; static Q Make(string label) { var q = new Q(); q.label = label; return q; } }',
    },
    'a private field that only some builds read': {
      types:
        'class Q { int n; static Q Make(int x) { var q = new Q(); q.n = x; return q; }\n#if A\nint N => n;\n#endif\n}',
    },
    'an event that is never raised': {
      types:
        'class Q { public event Action Done; Q Make(Action a) { Done += a; var q = new Q(); q.Done = a; return q; } }',
    },
    'C# 2': {
      language: 2,
      code: 'Q q = new Q(); q.A = 1;',
      types: 'class Q { public int A; }',
    },
    using: 'using var s = new System.IO.MemoryStream(); s.Capacity = 8;',
    dynamic: 'dynamic d = new System.Dynamic.ExpandoObject(); d.A = 1;',
    "a tuple's element names": '(int X, int Y) t = new(); t.X = Next(); Show(t);',
    'two declarators': 'P p = new P(), q = new P(); p.A = q.A; Show(p);',
    'a property as the target': {
      code: 'Current = new P(); Current.A = 1;',
      members: 'static P Current { get => new P(); set => Show(value); }',
    },
    'the body of an if': 'var p = new P(); if (Next() > 5) p = new P(); p.A = 1; Show(p);',
    'a directive in the run': `
      var p = new P();
      #if A
      p.A = 1;
      #endif
      Show(p);`,
    'a creation that another arm makes conditional': `
      P p = new P();
      #if A
      #else
      if (Next() > 5)
      #endif
      p = new P(); p.A = 1; Show(p);`,
    'a label': 'var p = new P(); again: p.A = Next(); if (p.A < 2) goto again;',
    'a compound assignment': 'var p = new P(); p.A += 1;',
    'a member that the braces set': 'var p = new P { A = 1 }; p.A = 2;',
    'braces with elements': 'var l = new List<int> { 1 }; l.Capacity = 8;',
    'a long lambda': {
      code: `
        var q = new Q();
        q.Run = () =>
        {
            Next();
            Next();
            Next();
            Next();
            Next();
        };`,
      types: 'class Q { public Action Run; }',
    },
    'a ref assignment': {
      types: `
        ref struct R
        {
            public ref int Slot;
            public static void Run(ref int n) { scoped var r = new R(); r.Slot = ref n; Console.Write(r.Slot); }
        }`,
    },
    'a struct that would count as unused': {
      code: 'var s = new S(); s.X = 1;',
      types: 'struct S { public int X; }',
    },
    'a struct that only another fold reads': {
      code: 'S s; s = new S(); s.X = 1; Show(0); s = new S(); s.X = 2;',
      types: 'struct S { public int X; }',
    },
    'a struct field that would count as unused': {
      code: 'at = new S(); at.X = 1;',
      members: 'static S at;',
      types: 'struct S { public int X; }',
    },
    'a variable that is named like its type': {
      code: 'var Q = new Q(); Q.Count = 1;',
      types: 'class Q { public static int Count; }',
    },
    'a variable that is named like a library type': {
      usings: 'using System.Text.RegularExpressions;',
      code: 'var Regex = new System.Text.RegularExpressions.Regex("a"); Regex.CacheSize = 15;',
    },
    'a member that the created type hides': {
      code: 'P p = new D(); p.A = 1; Show(p);',
      types: 'class D : P { public new int A { get; set; } }',
    },
    'a member that is implemented explicitly': {
      code: 'I i = new D(); i.A = 1;',
      types: `
        interface I { int A { set; } }
        class D : I { public int A { get; set; } int I.A { set => Console.Write(value); } }`,
    },
    'a member that the base implements': {
      code: 'I i = new D(); i.A = 1;',
      types: `
        interface I { int A { set; } }
        class Q : I { int I.A { set => Console.Write(value); } }
        class D : Q { public int A { get; set; } }`,
    },
    'a boxed struct': {
      code: 'I i = new S(); i.A = 1; Show(i.A);',
      types: 'interface I { int A { get; set; } } struct S : I { public int A { get; set; } }',
    },
    'a variable that the creation is converted to': {
      code: 'P p = new Q(); p.A = 1; Show(p);',
      types: 'class Q { public int A { get; set; } public static implicit operator P(Q q) => new P(); }',
    },
    'null state through a variable of the base type': {
      nullable: true,
      code: 'Q q = new D(); q.Note = "x"; Show(q.Note.Length);',
      types: 'class Q { public string? Note { get; set; } } class D : Q { }',
    },
    'null state through an interface': {
      nullable: true,
      code: 'I q = new D(); q.Note = "x"; Show(q.Note.Length);',
      types: 'interface I { string? Note { get; set; } } class D : I { public string? Note { get; set; } }',
    },
    "an interface's setter that allows null": {
      nullable: true,
      code: 'I q = new D(); q.Note = null;',
      types: `
        interface I { [AllowNull] string Note { get; set; } }
        class D : I { public string Note { get; set; } = ""; }`,
    },
    'a setter that proves another member': {
      nullable: true,
      code: 'var q = new Q(); q.V = 1; Show(q.Note.Length);',
      types: 'class Q { public string? Note; [MemberNotNull(nameof(Note))] public int V { set => Note = ""; } }',
    },
    'a library setter that allows null': {
      nullable: true,
      code: 'var b = new UriBuilder(); b.Path = null; Show(b.Path.Length);',
    },
    'a library setter that allows null, given a variable': {
      nullable: true,
      code: 'Use(null);',
      members: 'static void Use(string? path) { var b = new UriBuilder(); b.Path = path; Show(b.Path.Length); }',
    },
    'adds to a settable collection': {
      code: 'var q = new Q(); q.Items.Add(1);',
      types: 'class Q { public List<int> Items { get; set; } = new List<int>(); }',
    },
    'adds to a static collection': {
      code: 'var Q = new Q(); Q.Items.Add(1);',
      types: 'class Q { public static List<int> Items { get; } = new List<int>(); }',
    },
    'adds to a struct': {
      code: 'var q = new Q(); q.Items.Add(1);',
      types: `
        class Q { public S Items { get; } }
        struct S : IEnumerable { public void Add(int n) { } public IEnumerator GetEnumerator() => null; }`,
    },
    'adds to a collection that may be null': {
      nullable: true,
      code: 'var q = new Q(); q.Items.Add(1);',
      types: 'class Q { public List<int>? Items { get; } = new List<int>(); }',
    },
    'adds to a type that is no collection': {
      code: 'var q = new Q(); q.Day.Add(1);',
      types: 'class Q { public N Day { get; } = new N(); } class N { public void Add(int n) { } }',
    },
    'adds through a variable of the base type': {
      code: 'P p = new D(); p.Items.Add(1); Show(p);',
      types: 'class D : P { public new List<int> Items { get; } = new List<int>(); }',
    },
    'adds to a member that the braces fill': 'var p = new P { Items = { 1 } }; p.Items.Add(2);',
    'a struct that is given only null': {
      code: 'var s = new S(); s.Name = null;',
      types: 'struct S { public string Name; }',
    },
    'a key that would be evaluated before the getter': {
      code: 'var q = new Q(); q.Map[Log(1)] = 1;',
      types: `
        class Q
        {
            readonly Dictionary<int, int> map = new();
            public Dictionary<int, int> Map => Program.Log(map);
        }`,
    },
    'a product that reads as a declaration': {
      code: 'var k = 2; var s = new S(); s.X = Log(k * s); Show(s.X);',
      types: 'struct S { public int X; public static int operator *(int a, S b) => a; }',
    },
    'a member that the interface has with another type': {
      code: 'I i = new D(); i.A = 1;',
      types: `
        interface I { long A { set => Console.Write(value); } }
        class D : I { public int A { get; set; } }`,
    },
    'a member that is not public, beside a default implementation': {
      code: 'I i = new D(); i.A = 1;',
      types: `
        interface I { int A { set => Console.Write(value); } }
        class D : I { internal int A { get; set; } }`,
    },
    'a setter that is not public, beside a default implementation': {
      code: 'I i = new D(); i.A = 1;',
      types: 'interface I { int A { set => Console.Write(value); } } class D : I { public int A { get; } }',
    },
    'a first declarator, whose neighbour would see the filled object': 'P p = new P(), q = Log(p); p.A = 1;',
    'a ref assignment to a ref field': {
      code: 'var s = new S(); s.N = ref count; Show(s.N);',
      types: 'ref struct S { public ref int N; }',
    },
    'a member out of sight, through a variable of another type': {
      code: 'Base b = new Vendor(); b.A = 1; Show(b.A);',
      hidden: 'class Base { public int A; } class Vendor : Base { public new int A; }',
    },
    'a nullable variable that is called like its type out of sight': {
      code: 'Vendor? Vendor = new(); Vendor.Shared = 1; Show(Vendor);',
      hidden: 'class Vendor { public static int Shared; }',
      nullable: true,
    },
    'a field that is called like its type out of sight': {
      types: 'class Q { Vendor Vendor; Q() { Vendor = new(); Vendor.Shared = 1; } }',
      hidden: 'class Vendor { public static int Shared; }',
    },
    'a list whose getter tells the compiler of null': {
      code: 'var q = new Q(); q.Items.Add(1); Show(q.Name.Length);',
      types: `
        class Q
        {
            public string? Name;
            [MemberNotNull(nameof(Name))] public List<int> Items { get { Name = ""; return new(); } }
        }`,
      nullable: true,
    },
    'a conversion to the type of the variable': {
      code: 'A a = new B(); a.N = 1;',
      types: `
        class Base { public int N; }
        class A : Base { public static implicit operator A(B b) => new A(); }
        class B : Base { }`,
    },
    'an explicit implementation that only another build has': {
      code: 'I i = new Q(); i.N = 1;',
      types: `
        interface I { int N { get; set; } }
        class Q : I
        {
            public int N { get; set; }
        #if A
            int Other
        #else
            int I.N
        #endif
            { get; set; }
        }`,
    },
    'a field that is called like its type, in lower case': {
      types: `
        class item : Vendor { }
        class Q { item item; Q() { item = new(); item.Shared = 1; } }`,
      hidden: 'class Vendor { public static int Shared; }',
    },
    'a list of a record, which can be set too': {
      code: 'var r = new R(new List<int>()); r.Items.Add(1); Show(r.Items);',
      types: 'record R(List<int> Items);',
    },
    'a default member of an interface that the base class has': {
      code: 'I i = new B(); i.N = 1;',
      types: `
        interface I { int N { get => 0; set => Program.Next(); } }
        class A : I { }
        class B : A { public int N { get; set; } }`,
    },
    'a default member of an interface that the base class may have': {
      code: 'I i = new B(); i.N = 1;',
      types: `
        interface I { int N { get => 0; set => Program.Next(); } }
        class A : IVendor { }
        class B : A, IOther { public int N { get; set; } }
        interface IOther : I { }`,
      hidden: 'interface IVendor : I { }',
    },
    'a property of an interface whose setter is not public': {
      code: 'I q = new Q(); q.A = 1;',
      types: 'interface I { int A { get => 0; set { } } } class Q : I { public int A { get; internal set; } }',
    },
  },
});
