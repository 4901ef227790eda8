import { expect, it } from 'vitest';
import { projectFor, review } from '../support/review.js';
import { testRewrite } from '../support/rewrite-cases.js';

testRewrite('use-target-typed-new', {
  types: `
    class P
    {
        public P() { }
        public P(int a) => A = a;
        public int A;
        public override string ToString() => $"{A}";
    }`,

  fixes: {
    'a local': 'P p = new« P →() »{ A = 1 }; Show(p);',
    'a local with arguments': {
      nullable: true,
      code: 'P? p = new« P→»(1) { A = 2 }; Show(p.A);',
    },
    'a field and a property': {
      code: 'Show(One); Show(Two);',
      members: 'static P One = new« P→»() { A = 1 }; static List<int> Two { get; } = new« List<int> →() »{ 2 };',
    },
    'a field, where settings prefer var': {
      setting: 'csharp_style_var_when_type_is_apparent = true\ninitlint.use-target-typed-new.severity = suggestion',
      code: 'Show(One);',
      members: 'static P One = new« P →() »{ A = 1 };',
    },
    'a struct': {
      code: 'S s = new« S →() »{ A = 1 }; Show(s.A); S unused = new« S →() »{ A = 2 };',
      types: 'struct S { public int A; }',
    },
    'a type parameter': {
      code: 'Show(Make<P>());',
      members: 'static T Make<T>() where T : P, new() { T t = new« T →() »{ A = 1 }; return t; }',
    },
    'elements of an array, but not a derived one': {
      code: 'P[] all = { new« P(1), new D(), new P →(1), new D(), new() »{ A = 2 } }; Show(all);',
      types: 'class D : P { }',
    },
    'elements of two dimensions': 'P[,] all = { { new« P(1) }, { new P→(1) }, { new»(2) } }; Show(all);',
    'elements of a list': 'Show(new List<P> { new« P(1), new P→(1), new»(Math.Abs(-2)) });',
    'elements in brackets': 'List<P> all = [new« P(1), new P→(1), new»(2)]; Show(all);',
    'elements of a nested initializer': {
      code: 'Show(new Q { All = { new« P→»(1) } }.All);',
      types: 'class Q { public List<P> All { get; } = new(); }',
    },
    'values of pairs': 'Show(new Dictionary<int, P> { { 1, new« P(1) }, { 2, new P→(1) }, { 2, new»(2) } });',
    'values of indexes':
      'Show(new Dictionary<int, P> { [1] = new« P { A = 1 }, [2] = new P →() { A = 1 }, [2] = new() »{ A = 2 } });',
    'a dynamic argument': {
      code: 'dynamic d = "a"; Q[] all = { new« Q→»(d) };',
      types: 'class Q { public Q(int n) { } public Q(string s) => Console.Write(s); }',
    },
    'a generic type with tuples': `
      Dictionary<string, (int X, int Y)> d = new« Dictionary<string, (int X, int Y)>→()» { ["a"] = (1, 2) };
      Show(d);`,
    'a using declaration':
      'using System.IO.MemoryStream s = new« System.IO.MemoryStream →() »{ Capacity = 4 }; Show(s.Capacity);',
    'elements of an array with a written type': 'var all = new P[] { new« P(1), new P→(1), new»(2) }; Show(all);',
    'elements of a returned list': {
      code: 'Show(All());',
      members: 'static List<P> All() => [new« P(1), new P→(1), new»(2)];',
    },
    'elements of a set of structs': 'HashSet<Guid> all = new() { new« Guid→»(new byte[16]) }; Show(all);',
    'a member that is known not to be null': {
      nullable: true,
      code: 'Q? q = new« Q →() »{ Inner = new Q { Size = 1 } }; Show(q.Inner.Size.Value);',
      types: 'class Q { public int? Size; public Q? Inner; }',
    },
    'a struct that is never read': {
      code: 'S s = new« S →() »{ A = Next() };',
      types: 'struct S { public int A; }',
    },
    'a type with required members': {
      code: 'Q[] all = { new« Q →() »{ A = 1 } };',
      types: 'class Q { public required int A; }',
    },
    'delegates and enums':
      'Func<int>[] f = { new« Func<int>→»(Next) }; DayOfWeek[] d = { new« DayOfWeek→»() }; Show(d);',
    'values of indexes, of which only one has an initializer':
      'Show(new Dictionary<int, P> { [1] = new« P→()» { A = 1 }, [2] = new P(2) });',
  },

  isQuietOn: {
    'C# 8': {
      language: 8,
      code: 'P p = new P { A = 1 };',
    },
    var: 'var p = new P { A = 1 };',
    'a local, where settings prefer var': {
      setting: 'csharp_style_var_when_type_is_apparent = true\ninitlint.use-target-typed-new.severity = suggestion',
      code: 'P p = new P { A = 1 };',
    },
    'a declaration without an initializer': 'P p = new P(); p.ToString();',
    'a member, whose type is not in view': {
      code: 'Show(new Q { One = new P { A = 1 } }.One);',
      types: 'class Q { public P One; }',
    },
    'another type': 'object o = new P { A = 1 }; IList<int> l = new List<int> { 1 };',
    'a nullable value type': 'int?[] a = { new int?() }; Show(a);',
    'an inferred array': 'Show(new[] { new P(1) });',
    'several Add methods': {
      code: 'Show(new Own { new P(1) });',
      types: 'class Own : List<P> { public void Add(Version v) { } }',
    },
    'an extension Add': {
      code: 'Show(new Own { new P(1) });',
      types: 'class Own : List<Version> { } static class E { public static void Add(this Own o, P p) { } }',
    },
    'a generic Add': {
      code: 'new Own { new P(1) };',
      types: 'class Own : IEnumerable { public void Add<T>(T item) { } public IEnumerator GetEnumerator() => null; }',
    },
    'a comment before the arguments': 'P p = new /* plain */ P { A = 1 };',
    'an expression tree': 'Expression<Func<P[]>> e = () => new P[] { new P(1) }; Show(e);',
    'an interface that stands for a COM class': {
      members: 'static I Make() { I i = new I { }; return i; }',
      types: `
        [ComImport, Guid("00000000-0000-0000-0000-000000000001"), CoClass(typeof(Q))] interface I { }
        class Q : I { }`,
      usings: 'using System.Runtime.InteropServices;',
    },
  },
});

it.each([
  ['<COMReference Include="IWshRuntimeLibrary" />', 0],
  ['<PackageReference Include="Microsoft.Office.Interop.Excel" Version="15.0.0" />', 0],
  ['<PackageReference Include="Vendor" Version="1.0.0" />', 1],
])('use-target-typed-new allows for a COM interface out of sight: %s', (reference, count) => {
  const files = {
    'App.csproj': projectFor({}).replace('</Project>', `<ItemGroup>${reference}</ItemGroup></Project>`),
    'A.cs': 'class A { Shell shell = new Shell { Visible = true }; }',
  };
  expect(review(files, { rules: ['use-target-typed-new'] }).findings).toHaveLength(count);
});
