import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyFixesToBytes } from '../../src/engine/apply-fixes.js';

const fix = (startLine: number, endLine: number, text: string) =>
  ({ kind: 'rewrite', path: 'A.cs', startLine, endLine, text }) as const;
const applied = (text: string, ...fixes) => Buffer.from(applyFixesToBytes(Buffer.from(text), fixes)).toString();

it.each([
  ['a\r\nb\r\nc\r\n', [fix(2, 2, 'x\ny')], 'a\r\nx\r\ny\r\nc\r\n'],
  ['a\r\nb', [fix(2, 2, 'x\ny')], 'a\r\nx\r\ny'],
  ['\ufeffa', [fix(1, 1, 'x\ny')], '\ufeffx\ny'],
  ['a\nb\nc\n', [fix(2, 2, '')], 'a\nc\n'],
  ['a\r\nb', [fix(2, 2, '')], 'a'],
  ['a\nb\r\nc\n', [fix(3, 3, 'z'), fix(1, 1, 'x'), fix(1, 1, 'x')], 'x\nb\r\nz\n'],
  ['a\nkept\r\nc\r\n', [fix(1, 3, 'x\nkept\nz')], 'x\nkept\r\nz\r\n'],
  ['a\nb = @"1\r\n2\n3";\n', [fix(1, 4, 'x { B = @"1\n2\n3" }')], 'x { B = @"1\r\n2\n3" }\n'],
])('%j with %j', (text, fixes, expected) => {
  expect(applied(text, ...fixes)).toBe(expected);
});

it('keeps every line outside a fix, with its own ending', () => {
  const line = fc
    .tuple(fc.stringMatching(/^[a-cé; ]{0,4}$/), fc.constantFrom('\n', '\r\n'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.array(line), fc.array(line, { minLength: 1 }), fc.array(line), (before, replaced, after) => {
      const ending = replaced.at(-1)!.endsWith('\r\n') ? '\r\n' : '\n';
      const result = applied(
        [...before, ...replaced, ...after].join(''),
        fix(before.length + 1, before.length + replaced.length, 'X'),
      );
      expect(result).toBe([...before, 'X', ending, ...after].join(''));
    }),
    { seed: 7, numRuns: 500 },
  );
});
