import { describe, expect, it } from 'vitest';
import { lex } from '../../src/syntax/lexer.js';

const found = (text: string, kind: 'comments' | 'literals' | 'directives') =>
  lex(text)[kind].map(({ start, end }) => text.slice(start, end));

describe('literals', () => {
  it.each([
    String.raw`"a\"b // c"`,
    String.raw`"ends with \\"`,
    `'"'`,
    String.raw`'\''`,
    '""',
    '@"a ""b"" \\"',
    '@"""quoted"""',
    '@"two\n# lines"',
    '$"{a} {{ \\" {F("}", \'"\')} }}"',
    '$@"{when:yyyy//MM} ""{b}"""',
    '@$"{(ok ? "y" : "n")}"',
    '$"{new[] { 1 }.Length /* " */}"',
    '"""\n  a "" b // c\n  """',
    '""""\n  """\n  """"',
    '$$"""{ {{F("""}""")}} }"""',
  ])('reads %s whole', (literal) => {
    const text = `x = ${literal}; // after`;
    expect(found(text, 'literals')).toEqual([literal]);
    expect(found(text, 'comments')).toEqual(['// after']);
  });

  it('ends an unclosed string with its line', () => {
    expect(found('x = "open\n// next', 'comments')).toEqual(['// next']);
  });
});

describe('comments and directives', () => {
  it.each(['\n', '\r\n', '\r', '\u0085', '\u2028'])('ends a line comment at %j', (ending) => {
    expect(found(`// it's${ending}x = "a";`, 'comments')).toEqual(["// it's"]);
  });

  it('does not nest block comments', () => {
    expect(found('/* a /* "b */ x /*/ c */', 'comments')).toEqual(['/* a /* "b */', '/*/ c */']);
  });

  it('reads a directive only at the start of a line, with whatever follows it', () => {
    expect(found("  #region it's /* here\nx # y\n#endregion", 'directives')).toEqual([
      "#region it's /* here",
      '#endregion',
    ]);
  });

  it('does not read prose under #if false as code', () => {
    const text = '#if false\nsay "hi /*\n#if A\n#endif\n#else\n"b"\n#endif';
    expect(found(text, 'literals')).toEqual(['"b"']);
    expect(found(text, 'directives')).toEqual(['#if false', '#else', '#endif']);
  });
});
