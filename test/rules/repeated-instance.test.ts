import { describeBugRule } from '../support/bug-cases.js';

const SEAT =
  'class Seat { public int Row; public List<int> Log = new(); public Seat(int row = 0) { Row = row; } public void Book() { Row = 4; } public int Peek() => Row; }';
const REPEAT = 'Enumerable.Repeat(new Seat(), 2)';
const program = (code: string, rest = '') => `${code}\nConsole.Write(a[1].Row);\n${SEAT}\n${rest}`;
const repeated = (code: string, rest = '') => program(`var a = ${REPEAT}.ToArray();\n${code}`, rest);
const mended = (code: string, becomes = 'Enumerable.Range(0, 2).Select(_ => new Seat())') => ({
  code,
  becomes,
  thenPrints: '0',
});

describeBugRule('repeated-instance', {
  usuallyPrints: '4',
  bugs: {
    'a field of an element': { ...mended(repeated('a[0].Row = 4;')), says: 'changing `a[0]` changes them all' },
    'a method that changes the element': mended(repeated('var n = a.Length + a[1].Peek(); a[0].Book();')),
    'a list that the element holds': mended(
      repeated('a[0].Log.Add(4); a[1].Row = a[1].Log.Sum();'),
      'Select(_ => new Seat())',
    ),
    'a list made by its constructor': mended(program(`var a = new List<Seat>(${REPEAT}); a[0].Row += 4;`)),
    brackets: mended(program(`Seat[] a = [.. ${REPEAT}]; a[0].Row = 4;`)),
    'rows of a jagged array': mended(
      'var n = 2; var a = Enumerable.Repeat(new int[n], n).ToList(); a[0][0] = 4; Console.Write(a[1][0]);',
      'Select(_ => new int[n])',
    ),
    'a private field that another method changes': mended(
      `new C().M();\nclass C { Seat[] a = ${REPEAT}.ToArray(); public void M() { a[0].Row = 4; Console.Write(a[1].Row); } }\n${SEAT}`,
    ),
    Fill: mended(
      program('var a = new Seat[2]; Array.Fill(a, new()); a[0].Row = 4;'),
      'for (var i = 0; i < a.Length; i++) a[i] = new();',
    ),
    'Fill, where i is taken': mended(
      program('var a = new Seat[2]; var i = 0; Array.Fill(a, new Seat(i)); a[i].Row = 4;'),
      'a[j] = new Seat(i);',
    ),
    'rows that are themselves repeated': {
      code: 'var a = Enumerable.Repeat(Enumerable.Repeat(0, 2).ToList(), 2).ToList(); a[0][0] = 4; Console.Write(a[1][0]);',
    },
    'an argument with an effect': {
      code: program('var n = 0; var a = Enumerable.Repeat(new Seat(n++), 2).ToArray(); a[0].Row = 4;'),
    },
    'a written type argument': {
      code: program('var a = Enumerable.Repeat<Seat>(new Seat(), 2).ToArray(); a[0].Row = 4;'),
    },
    'a comment among the arguments': {
      code: program('var a = Enumerable.Repeat(new Seat(), /* why */ 2).ToArray(); a[0].Row = 4;'),
    },
    'a field of a struct as the argument': {
      code: `new S().M();\nstruct S { int n; public void M() { var a = Enumerable.Repeat(new Seat(n), 2).ToArray(); a[0].Row = 4; Console.Write(a[1].Row); } }\n${SEAT}`,
    },
    'a loop that gives each its own value': mended(
      repeated('for (var i = 0; i < 2; i++) a[i].Row = 4 - 4 * i; a[0].Row = 4;'),
    ),
    'a loop that gives only some the constant': mended(
      repeated('foreach (var s in a) { } for (var i = 0; i < 2; i++) if (i == 0) a[i].Row = 4;'),
    ),
    'a reference as the argument, which a lambda cannot capture': {
      code: program('var n = 0; ref var r = ref n; var a = Enumerable.Repeat(new Seat(r), 2).ToArray(); a[0].Row = 4;'),
    },
    'a span as the argument, which a lambda cannot capture': {
      code: program(
        'Span<int> s = []; var a = Enumerable.Repeat(new Row(s), 2).ToArray(); a[0].Row = 4;',
        'class Row(Span<int> s) : Seat;',
      ),
    },
    'an argument by reference': {
      code: program(
        'var n = 0; var a = Enumerable.Repeat(new Next(ref n), 2).ToArray(); a[0].Row = 4;',
        'class Next(ref int n) : Seat(n++);',
      ),
    },
    'a size with an effect': {
      code: 'var n = 1; var a = Enumerable.Repeat(new int[n++], 2).ToList(); a[0][0] = 4; Console.Write(a[1][0]);',
    },
    'Fill with an argument that has an effect': {
      code: program('var n = 0; var a = new Seat[2]; Array.Fill(a, new Seat(n++)); a[0].Row = 4;'),
    },
    'a Select of the repository, which the repair would call': {
      code: repeated(
        'a[0].Row = 4;',
        'static class E { public static int Select(this IEnumerable<int> all, Func<int, Seat> f) => 0; }',
      ),
    },
  },
  quiet: {
    structs: 'var a = Enumerable.Repeat(new S(), 2).ToArray(); a[0].X = 1;\nstruct S { public int X; }',
    'one element': `var a = Enumerable.Repeat(new Seat(), 1).ToArray(); a[0].Row = 1;\n${SEAT}`,
    'elements that are only read': repeated('_ = a[0].Peek() + a[0].Log.Count;'),
    'an element that was replaced': repeated('a[0] = new Seat(); a[0].Row = 4;'),
    'an array that a call was given': repeated(
      'F(a); a[0].Row = 4;\nstatic void F(Seat[] all) => all[0] = new Seat();',
    ),
    'a loop that sets all alike': repeated('for (var i = 0; i < 2; i++) a[i].Row = 4;'),
    'copies of the object': program(`var a = ${REPEAT}.Select(s => new Seat()).ToArray(); a[0].Row = 4;`),
    'a Repeat of the repository': program(
      'var a = Many.Repeat(new Seat(), 2).ToArray(); a[0].Row = 4;',
      'class Many { public static List<Seat> Repeat(Seat s, int n) => [new(), new()]; }',
    ),
    'a part of the array': program('Seat[] a = [new(), new(), new()]; Array.Fill(a, new Seat(), 1, 2); a[0].Row = 4;'),
    'an array with another name': program(
      'var a = new Seat[2]; var b = a; Array.Fill(a, new Seat()); b[0] = new Seat(); a[0].Row = 4;',
    ),
    'named arguments': `var a = Enumerable.Repeat(element: new Seat(), count: 1).ToArray(); a[0].Row = 1;\n${SEAT}`,
    'a Fill of the repository': program(
      'var a = new Seat[2]; Many.Fill(a, new Seat()); a[0].Row = 4;',
      'class Many { public static void Fill(Seat[] all, Seat s) => (all[0], all[1]) = (s, new()); }',
    ),
    'a ToArray of the repository': repeated(
      'a[0].Row = 4;',
      'static class E { public static Seat[] ToArray(this IEnumerable<Seat> all) => [new(), new()]; }',
    ),
    'a row that is a struct':
      'var a = Enumerable.Repeat(Many.Of().ToArray(), 2).ToArray(); a[0][0] = 1;\nstruct Many { int n; public static Many Of() => new(); public Many ToArray() => this; public int this[int i] { set => n = value; } }',
    'a list with elements of its own': program(`var a = new List<Seat>(${REPEAT}) { new() }; a[2].Row = 4;`),
    'a collection of the repository that copies': program(
      `IList<Seat> a = new Copies(${REPEAT}); a[0].Row = 4;`,
      'class Copies(IEnumerable<Seat> all) : List<Seat>(all.Select(s => new Seat()));',
    ),
    'brackets with another element': program(`Seat[] a = [new(), .. ${REPEAT}]; a[0].Row = 4;`),
    'an array that was there before': program(
      'Seat[] b = new Seat[2]; var a = b; Array.Fill(a, new Seat()); b[0] = new Seat(); a[0].Row = 4;',
    ),
    'an array that gets another name in an earlier round': program(
      'var a = new Seat[2]; var b = new Seat[2]; for (var i = 0; i < 2; i++) { Array.Fill(a, new Seat()); b[0] = new Seat(); if (i > 0) a[0].Row = 4; b = a; }',
    ),
    'a method of a list that changes nothing': repeated('_ = a[0].Log.Contains(1);'),
    'a method of an immutable list':
      'var a = Enumerable.Repeat(new C(), 2).ToArray(); a[0].L.Add(1);\nclass C { public ImmutableList<int> L = []; }',
    'a method that an override may leave harmless':
      'var a = Enumerable.Repeat(new C(), 2).ToArray(); a[0].B.Touch();\nclass C { public B B = new D(); } class B { int n; public virtual void Touch() => n++; } class D : B { public override void Touch() { } }',
    'a method that changes only a static':
      'var a = Enumerable.Repeat(new C(), 2).ToArray(); a[0].Count();\nclass C { static int n; public void Count() => n++; }',
    'an extension method': repeated('a[0].Look();', 'static class E { public static void Look(this Seat s) { } }'),
    'an indexer of the repository':
      'var a = Enumerable.Repeat(new C(), 2).ToArray(); a[0][0] = 1;\nclass C { public int this[int i] { set { } } }',
    'brackets that spread something else': program(
      `Seat[] a = [.. Two(${REPEAT})]; a[0].Row = 4;\nSeat[] Two(object o) => [new(), new()];`,
    ),
    'brackets that choose what to spread': program(
      `Seat[] a = [.. args.Length > 0 ? ${REPEAT} : [new(), new()]]; a[0].Row = 4;`,
    ),
    'a field that a call may refill': `new C().M();\nclass C { public Seat[] a = new Seat[2]; public void M() { Array.Fill(a, new Seat()); F(); a[0].Row = 4; } void F() => a[0] = new(); }\n${SEAT}`,
    'a method that calls itself':
      'var a = Enumerable.Repeat(new C(), 2).ToArray(); if (args.Length > 0) a[0].M();\nclass C { C next; public void M() => next.M(); }',
  },
});
