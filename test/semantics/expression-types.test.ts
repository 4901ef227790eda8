import { describe, expect, it } from 'vitest';
import { mayBeDynamic } from '../../src/semantics/expressions/dynamic.js';
import { typeOf } from '../../src/semantics/expressions/expression-types.js';
import { spellType } from '../../src/semantics/symbols/spelling.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';
import { USINGS } from '../support/prelude.js';
import { marked } from './marked.js';

function programWith(statements: string) {
  return `${USINGS}
    class Program
    {
        static T Pick<T>(T first, int times = 1) => first;
        static void Is<Expected>(Type actual) => Console.WriteLine(typeof(Expected) == actual);
        static Type TypeOf<T>(Func<T> get) => typeof(T);

        static void Main()
        {
            int n = 1; long big = 1; byte small = 1; string s = ""; dynamic d = 1;
            var words = new List<string>();
            ${statements}
        }
    }`;
}

function ask(expression: string) {
  const { model, node } = marked(programWith(`_ = «${expression}»;`));
  return { spelled: spellType(model, typeOf(model, node), node), isDynamic: mayBeDynamic(model, node) };
}

const KNOWN = [
  ...['n + big', 'n * 1.5', 'big * 2f', 'n * 1m', '-n', 'n++', '~big', 'big << n', 's + n', 's ?? s', 'n < big'],
  ...['Pick(s)', 'Pick(big, 2)', '(1, Name: "a")', 'new[] { 1, 2.5 }', 'new[] { new Exception(), new Exception() }'],
  ...['s.Trim()', "s.Split(',')", 'n.ToString()', 'Enumerable.Range(1, 2)'],
  ...['Where(w => true)', 'Skip(1)', 'Distinct()', 'OrderBy(w => w)', 'OrderBy(w => w).ThenBy(w => 1).First()'].map(
    (call) => `words.${call}`,
  ),
  ...['Select(w => w.Length)', 'ToList()', 'Take(1).ToArray()', 'Any()', 'Count(w => true)', 'ElementAt(0)'].map(
    (call) => `words.${call}`,
  ),
];

describe('the type of an expression', () => {
  it.skipIf(!hasDotnet)('is the one that the compiler finds', async () => {
    const checks = KNOWN.map((expression) => `Is<${ask(expression).spelled}>(TypeOf(() => ${expression}));`);
    const { errors, output } = await compileAndRun({ 'Program.cs': programWith(checks.join('\n')) });
    expect(errors).toEqual([]);
    expect(output?.split('\n')).toEqual(KNOWN.map(() => 'True'));
  });

  it.each([
    'small + small',
    '^n',
    'n + 1u',
    'Pick(d)',
    '(n, s)',
    'words.Where((object o) => true)',
    'words.Concat(words)',
    's.Concat(s)',
  ])('is not guessed for %s', (expression) => expect(ask(expression).spelled).toBeUndefined());
});

describe('an expression of unknown type', () => {
  it.each(['d.Length', 'Pick(d)', 'n + d', 'Math.Abs(d)', 'Elsewhere.Value', 'Elsewhere()'])(
    'may be dynamic: %s',
    (expression) => expect(ask(expression).isDynamic).toBe(true),
  );

  it.each(['Math.Abs(n)', 'DateTime.Now.Year', 'small + small', 'Main'])('is not dynamic: %s', (expression) =>
    expect(ask(expression).isDynamic).toBe(false),
  );
});
