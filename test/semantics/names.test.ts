import { describe, expect, it } from 'vitest';
import { typeOf } from '../../src/semantics/expressions/expression-types.js';
import { resolveType } from '../../src/semantics/symbols/type-syntax.js';
import type { Files } from '../support/compiler.js';
import { marked, show } from './marked.js';

const project = (items = '') =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${items}</Project>`;
const plainProject = project('</PropertyGroup>');
const referencing = project('</PropertyGroup><ItemGroup><ProjectReference Include="../lib/Lib.csproj" /></ItemGroup>');

describe('a type name', () => {
  it.each<[string, Files | string, string]>([
    [
      'in the enclosing namespace beats an import',
      'using B; namespace A { class T {} namespace In { class C { «T» f; } } } namespace B { class T {} }',
      'A.T',
    ],
    [
      'imported inside a namespace beats the global one',
      'class Timer {} namespace A { using System.Timers; class C { «Timer» f; } }',
      'Timer',
    ],
    [
      'imported by a relative using',
      'namespace A.B { class T {} } namespace A { using B; class C { «T» f; } }',
      'A.B.T',
    ],
    [
      'imported after a file-scoped namespace',
      { 'A.cs': 'namespace A; using B; class C { «T» f; }', 'B.cs': 'namespace A.B; class T {}' },
      'A.B.T',
    ],
    [
      'imported twice is ambiguous',
      'using A; using B; class C { «T» f; } namespace A { class T {} } namespace B { class T {} }',
      'unknown',
    ],
    ['that is not imported is out of sight', 'class C { «List<int>» f; }', 'ext:List<Int32>'],
    [
      'of the repository hides the framework',
      'using System.Collections.Generic; class List<T> {} class C { «List<C>» f; }',
      'List<C>',
    ],
    ['goes by arity', 'namespace A { class P {} } class P<T> {} namespace A { class C { «P<int>» f; } }', 'P<Int32>'],
    ['nested in a base class', 'class N {} class B { public class N {} } class C : B { «N» f; }', 'B.N'],
    ['private in a base class is not inherited', 'class N {} class B { class N {} } class C : B { «N» f; }', 'N'],
    ['in a base list ignores the members', 'class N {} class C : «N» { class N {} }', 'N'],
    ['that is a type parameter', 'class T {} class C { void M<T>(«T» t) {} }', 'T'],
    ['through an alias', 'using L = System.Collections.Generic.List<int>; class C { «L» f; }', 'List<Int32>'],
    ['through a namespace alias', 'using G = System.Collections; class C { «G.Generic.List<C>» f; }', 'List<C>'],
    ['through using static', 'using static B; class B { public class N {} } class C { «N» f; }', 'B.N'],
    ['from global::', 'class T {} namespace A { class T {} class C { «global::T» f; } }', 'T'],
    [
      'through a global using',
      { 'A.cs': 'class C { «T» f; }', 'U.cs': 'global using B; namespace B { class T {} }' },
      'B.T',
    ],
    [
      'through implicit usings',
      {
        'A.csproj': project('<ImplicitUsings>enable</ImplicitUsings></PropertyGroup>'),
        'A.cs': 'class C { «List<C>» f; }',
      },
      'List<C>',
    ],
    ['local to another file is not seen', { 'A.cs': 'class C { «T» f; }', 'B.cs': 'file class T {}' }, 'ext:T'],
    [
      'in a referenced project',
      {
        'app/App.csproj': referencing,
        'lib/Lib.csproj': plainProject,
        'app/A.cs': 'class C { «T» f; }',
        'lib/T.cs': 'public class T {}',
      },
      'T',
    ],
    [
      'in an unrelated project is not seen',
      {
        'app/App.csproj': plainProject,
        'lib/Lib.csproj': plainProject,
        'app/A.cs': 'class C { «T» f; }',
        'lib/T.cs': 'public class T {}',
      },
      'ext:T',
    ],
    ['declared once in each #if arm', 'class C { «T» f; }\n#if X\nclass T {}\n#else\nstruct T {}\n#endif', 'unknown'],
    [
      'with a polyfill under #if',
      'class C { «System.Lazy<C>» f; }\n#if OLD\nnamespace System { class Lazy<T> {} }\n#endif',
      'unknown',
    ],
    ['of a jagged array', 'class C { «int[][,]» f; }', 'Int32[,][]'],
    ['of a nullable struct', 'struct S {} class C { «S?» f; }', 'Nullable<S>'],
  ])('%s', (_, files, expected) => {
    const { model, node } = marked(files);
    expect(show(resolveType(model, node))).toBe(expected);
  });
});

describe('the type of', () => {
  it.each<[string, Files | string, string]>([
    [
      'a member of a generic base',
      'class B<T> { public T[] Items; } class D : B<string> { object M() => «Items»; }',
      'String[]',
    ],
    [
      'a member of another partial part',
      { 'A.cs': 'partial class C { object M() => «f»; }', 'B.cs': 'partial class C { long f; }' },
      'Int64',
    ],
    [
      'a member behind a private one',
      'class A { public int F; } class B : A { new long F; } class C { object M(B b) => «b.F»; }',
      'Int32',
    ],
    [
      'a member declared in two #if arms',
      'class C {\n#if X\nint f;\n#else\nlong f;\n#endif\nobject M() => «f»; }',
      'unknown',
    ],
    [
      'a member whose type is under #if',
      'class C { public\n#if X\nint\n#else\nlong\n#endif\nf; object M() => «f»; }',
      'unknown',
    ],
    [
      "an outer type's member under a base out of sight",
      'class O { static int f; class C : Ext { object M() => «f»; } }',
      'unknown',
    ],
    ['a positional property', 'record R(char K); class C { object M(R r) => «r.K»; }', 'Char'],
    ['a primary parameter in an initial value', 'class C(int f) { long f = «f»; }', 'Int32'],
    ['a member that hides a primary parameter', 'class C(int f) { long f; object M() => «f»; }', 'Int64'],
    ['a local that hides a field', 'class C { int x; void M() { var x = "a"; F(«x»); } }', 'String'],
    ['a field outside the block of a local', 'class C { int x; void M() { { var x = "a"; } F(«x»); } }', 'Int32'],
    [
      'a pattern variable after its if',
      'class C { int x; void M(object o) { if (!(o is char x)) return; F(«x»); } }',
      'Char',
    ],
    [
      'a field after a while with a pattern variable',
      'class C { int x; void M(object o) { while (o is char x) { } F(«x»); } }',
      'Int32',
    ],
    [
      'a variable of a case label',
      'class C { void M(object o) { switch (o) { case int x: break; case char x: F(«x»); break; } } }',
      'Char',
    ],
    [
      'a local of an earlier switch section',
      'class C { void M(int i) { switch (i) { case 1: char x; break; default: F(«x»); break; } } }',
      'Char',
    ],
    ['a params parameter', 'class C { void M(int a, params char[] x) { F(«x»); } }', 'Char[]'],
    ['a range variable that hides a field', 'class C { int x; object M() => from x in q select «x»; }', 'unknown'],
    ['a top-level variable', 'var x = 1L; F(«x»);', 'Int64'],
    ['value in a setter', 'class C { char P { set { F(«value»); } } }', 'Char'],
    [
      'a local declared in two #if arms',
      'class C { void M() {\n#if X\nint x;\n#else\nlong x;\n#endif\nF(«x»); } }',
      'unknown',
    ],
    ['a variable defined by itself', 'class C { void M() { var x = x; F(«x»); } }', 'unknown'],
    [
      'a member of classes that derive from each other',
      'class A : B { object M() => «f»; } class B : A { }',
      'unknown',
    ],
  ])('%s', (_, files, expected) => {
    const { model, node } = marked(files);
    expect(show(typeOf(model, node))).toBe(expected);
  });
});
