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
  },
});
