import { describe, expect, it } from 'vitest';
import { ContentCache } from '../../src/project/content-cache.js';
import { Workspace } from '../../src/project/workspace.js';
import { SemanticModel } from '../../src/semantics/core/model.js';
import { constantOf } from '../../src/semantics/expressions/constants.js';
import { initialValueOf } from '../../src/syntax/declarations.js';
import { compileAndRun, hasDotnet } from '../support/compiler.js';
import { snapshotOf } from '../support/review.js';

const TYPES = `
enum E { A = 4, B, C = A | 8, D }
static class K
{
    public const long Wide = 1;
    public const string Text = "a" + nameof(E.B);
    public const int Next = (int)E.D + 1;
    public static readonly int Fixed = 1;
#if X
    public const int Varies = 1;
#else
    public const int Varies = 2;
#endif
}`;

function constantsOf(expressions: string[], types = TYPES) {
  const text = `${expressions.map((expression, index) => `object v${index} = ${expression};`).join('\n')}\n${types}`;
  const model = new SemanticModel(new Workspace(snapshotOf({ 'Program.cs': text }), {}), new ContentCache());
  const declarators = [...model.files.parsed('Program.cs')!.root.walk()].filter(
    ({ type }) => type === 'variable_declarator',
  );
  return declarators.slice(0, expressions.length).map((declarator) => constantOf(model, initialValueOf(declarator)));
}

describe.skipIf(!hasDotnet)('constantOf', () => {
  it('agrees with the compiler on types and values', async () => {
    const expressions = [
      ...[
        '010',
        '0xFFu',
        '0b1_0L',
        '4294967295',
        '1e3',
        '0.5f',
        '1.5m',
        'true',
        "'a'",
        "'\\x41'",
        "'\\0'",
        'default(int)',
      ],
      ...[
        '"a\\u0062\\\\\\""',
        '@"a\\""b"',
        '"""a"b"""',
        '$"{K.Text}!"',
        'K.Text',
        'K.Wide',
        'K.Next',
        'E.B',
        'E.D',
        'E.A | E.B',
      ],
      ...[
        '1 << 31',
        '1L << 40',
        '1 << 33',
        '-8 >> 1',
        '~0u',
        '-7 / 2',
        '-7 % 2',
        "'a' + 1",
        '1u + 1L',
        '1 < 2',
        '!(1 == 1.0)',
      ],
      ...['unchecked((byte)257)', '(char)65', '(double)1', '(E)3', '(long)E.C', '"a" != "b"'],
    ];
    const show =
      'void Show(object v) => System.Console.WriteLine($"{v.GetType().Name} {(v is char or System.Enum ? System.Convert.ToInt64(v) : v is bool ? v.ToString().ToLower() : System.Convert.ToString(v, System.Globalization.CultureInfo.InvariantCulture))}");';
    const { output } = await compileAndRun({
      'Program.cs': `${expressions.map((text) => `Show(${text});`).join('\n')}\n${show}\n${TYPES}`,
    });
    const found = constantsOf(expressions).map(
      (constant) => `${(constant?.type as any)?.symbol.name} ${constant?.value}`,
    );
    expect(found).toEqual(output?.split('\n'));
  });
});

it.each(['K.Fixed', 'K.Varies', 'K.Missing', '1 / 0', '$"{1}"', '$"{K.Text,5}"', '@"a\nb"', '1.0000000000000000001m'])(
  '%s has no known value',
  (expression) => {
    expect(constantsOf([expression])).toEqual([undefined]);
  },
);

it('gives up on constants that refer to each other, run too deep or grow too long', () => {
  const doubling = Array.from(
    { length: 60 },
    (_, index) => `public const string S${index + 1} = S${index} + S${index};`,
  );
  const types = `class K { public const int A = B, B = A; const string S0 = "a"; ${doubling.join(' ')} }`;
  expect(constantsOf(['K.A', `1${' + 1'.repeat(5000)}`, 'K.S60'], types)).toEqual([undefined, undefined, undefined]);
});
