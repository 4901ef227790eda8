import { expect, it } from 'vitest';
import { LexedText } from '../../src/syntax/lexed-text.js';
import { placesIn } from '../../src/syntax/places.js';
import { SourceFile } from '../../src/syntax/source-file.js';

const inClass = (members: string) => `class C { ${members} }`;

it.each([
  ['static int A = B * 2; static int B = 1;', 'A = B * 2'],
  ['static int A = B, B = 1;', 'A = B'],
  ['static string A { get; } = $"{B}"; static (int, int) B = (1, 2);', 'static string A { get; } = $"{B}";'],
  ['static int B; static int A = B; static C() { B = 1; }', 'A = B'],
  ['static int A = F<int>(); static T F<T>(int n = 1) => default;', 'A = F<int>()'],
  ['static C A = new();', 'A = new()'],
  ['void M() { var a = new C[n]; a[b[0]].X = 1; }', 'new C[n]'],
  ['void M() { List<int> a = new(3); a[0] = 1; }', 'new(3)'],
  ['void M() { F(Enumerable.Repeat<C>(new C(), 2)); }', 'Enumerable.Repeat<C>(new C(), 2)'],
  ['void M() { Array.Fill(a, new C()); }', 'Array.Fill(a, new C())'],
  ['object M() { return ["a,", "b", "a,"]; }', '["a,", "b", "a,"]'],
])('finds the place in %s', (members, expected) => {
  const file = new SourceFile('C.cs', inClass(members));
  expect(placesIn(file, [file.root]).map(({ node }) => node.text)).toEqual([expected]);
});

it.each([
  'static int B = 1; static int A = B * 2;',
  'static readonly object Gate = new(); static ILog Log = Logs.For(typeof(C));',
  'static int B; static int A = B;',
  'void M() { var a = new byte[n]; a[0].ToString(); }',
  'void M() { var a = new C[n]; a[0] = b; }',
  'void M() { var a = new List<C>(n); a.Add(b); }',
  'void M() { F(Enumerable.Repeat(0, 2), ["a", "b"], "Repeat(new"); }',
])('finds none in %s', (members) => expect(new LexedText(inClass(members)).places()).toEqual([]));
