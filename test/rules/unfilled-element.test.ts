import { expect, it } from 'vitest';
import { describeBugRule } from '../support/bug-cases.js';
import { review } from '../support/review.js';

const SEAT = 'class Seat { public int Row; public void Book() { } }';
const seats = (code: string, rest = '') => `var a = new Seat[2];\n${code}\n${SEAT}\n${rest}`;
const inClass = (members: string) => `new C().M();\nclass C { ${members} }\n${SEAT}`;
const outOfRange = (code: string) => ({ code, prints: 'threw ArgumentOutOfRangeException' });
const list = (code: string) => `var l = new List<int>(2);\n${code}`;

describeBugRule('unfilled-element', {
  usuallyPrints: 'threw NullReferenceException',
  bugs: {
    'indexes from zero in braces': {
      ...outOfRange('_ = new List<int>(2) { [0] = 5, [1] = 6 };'),
      becomes: '{ 5, 6 }',
      says: 'capacity',
    },
    'other indexes in braces': outOfRange('_ = new List<int> { Capacity = 2, [1] = 5 };'),
    'a comment beside the index': outOfRange('_ = new List<int> { [0] = /* why */ 5 };'),
    'a value that would not read as an element': outOfRange('_ = new List<int[]> { [0] = [1] };'),
    'nested braces on an empty list': {
      ...outOfRange('_ = new C { L = { [0] = 5 } };\nclass C { public List<int> L { get; } = new(); }'),
      becomes: 'L = { 5 }',
    },
    'a write in a loop': outOfRange(list('for (var i = 0; i < l.Capacity; i++) l[i] = i;')),
    'a list behind an interface': outOfRange('IList<int> l;\nl = new List<int>(2);\nl[0]++;'),
    'a field of an element': { code: seats('a[0].Row = 4;'), says: '`a[0]` is null' },
    'a method of an element, in a loop': { code: seats('for (var i = 0; i < a.Length; i++) a[i].Book();') },
    'an element that is made only afterwards': {
      code: seats('for (var i = 0; i < 2; i++) { a[i].Row = 1; a[i] = new Seat(); }'),
    },
    'a loop over the elements': { code: seats('foreach (var s in a) s.Row = 1;') },
    'a row of a jagged array': { code: 'var a = new int[2][];\na[0][1] = 1;' },
    'two dimensions': { code: `var a = new Seat[2, 2];\na[0, 1].Row = 1;\n${SEAT}` },
    'a field that was just assigned': {
      code: inClass('public Seat[] a; public void M() { a = new Seat[2]; this.a[0].Row = 1; }'),
    },
    'a private field that nothing fills': {
      code: inClass('Seat[] a = new Seat[2]; public void M() { a[0].Row = 1; }'),
    },
  },
  quiet: {
    'a list that is copied': '_ = new List<int>(new[] { 1 }) { [0] = 5 }; _ = new List<char>("ab") { [0] = \'c\' };',
    'a list with its own indexer':
      '_ = new C { [0] = 5 };\nclass C : List<int> { public new int this[int i] { set => Add(value); } }',
    'a dictionary': '_ = new Dictionary<int, int>(2) { [0] = 5 };',
    'an element that was added': 'var l = new List<int>(2); l.Add(1); l[0] = 2;',
    'a look at the count': list('if (l.Count > 0) l[0] = 1;'),
    'a slice': list('_ = l[0..0];'),
    'a value that adds first': list('l[0] = F(l);\nint F(List<int> to) { to.Add(1); return 1; }'),
    'a list that is converted':
      'C l = new List<int>(2);\nl[0] = 1;\nclass C { public int this[int i] { set { } } public static implicit operator C(List<int> l) => new(); }',
    structs: 'var a = new S[2];\na[0].X = 1;\nstruct S { public int X; }',
    'a type out of sight': { code: 'var a = new S[2];\na[0].X = 1;', hidden: 'struct S { public int X; }' },
    'an array without elements': `var a = new Seat[0];\nforeach (var s in a) s.Row = 1;\n${SEAT}`,
    'an element that was made': seats('a[0] = new Seat(); a[0].Row = 1;'),
    'a test for null': seats('if (a[0] != null) a[0].Row = 1;'),
    'a loop that tests for null': seats('foreach (var s in a) if (s != null) s.Row = 1;'),
    'an earlier round of the loop': seats(
      'for (var i = 0; i < 2; i++) { if (i > 0) a[i - 1].Row = 1; a[i] = new Seat(); }',
    ),
    'an earlier round of an outer loop': seats(
      'for (var i = 0; i < 2; i++) { for (var j = 0; j < i; j++) a[j].Row = 1; a[i] = new Seat(); }',
    ),
    'a local function further down': seats('F(); a[0].Row = 1;\nvoid F() => a[0] = new Seat();'),
    'a lambda that runs later': seats('Action f = () => a[0].Row = 1; a[0] = new Seat(); f();'),
    'a jump': seats('goto fill; use: a[0].Row = 1; return; fill: a[0] = new Seat(); goto use;'),
    'another name for the variable': `Seat[] a = null; ref var r = ref a;\na = new Seat[2]; r[0] = new Seat(); a[0].Row = 1;\n${SEAT}`,
    'two variables for one array': `Seat[] a, b;\nb = a = new Seat[2]; b[0] = new Seat(); a[0].Row = 1;\n${SEAT}`,
    'an extension method': seats('a[0].Check();', 'static class E { public static void Check(this Seat s) { } }'),
    nameof: seats('_ = nameof(a.Length); a[0] = new Seat(); a[0].Row = 1;'),
    'an array that only some builds make': `Seat[] a = [new()];\n#if A\na = new Seat[2];\n#endif\na[0].Row = 1;\n${SEAT}`,
    'a field that a call fills': inClass(
      'Seat[] a; public void M() { a = new Seat[2]; F(); a[0].Row = 1; } void F() => a[0] = new Seat();',
    ),
    'a field that a getter fills': inClass(
      'Seat[] a; public void M() { a = new Seat[2]; _ = P; a[0].Row = 1; } Seat P => a[0] = new Seat();',
    ),
    'a public field': `var c = new C(); c.a[0] = new Seat(); c.M();\nclass C { public Seat[] a = new Seat[2]; public void M() { a[0].Row = 1; } }\n${SEAT}`,
    'a field with an attribute': inClass(
      '[NonSerialized] Seat[] a = new Seat[2]; public void M() { } void N() { a[0].Row = 1; }',
    ),
    'a field of a partial type': {
      code: `new C().M();\npartial class C { Seat[] a = new Seat[2]; public void M() { a[0].Row = 1; } }\n${SEAT}`,
      hidden: 'partial class C { public C() { a[0] = new Seat(); } }',
    },
  },
});

it('unfilled-element is quiet on a field that code which does not parse may fill', () => {
  const code =
    'class C { int[][] a = new int[2][]; void M() { a[0][0] = 1; } void N() { for (C c : all) { Fill() } } }';
  expect(review({ 'C.cs': code }, { rules: ['unfilled-element'] }).findings).toEqual([]);
});
