import { describe, expect, it } from 'vitest';
import { creationsIn } from '../../src/syntax/creations.js';
import { LexedText } from '../../src/syntax/lexed-text.js';
import { identifiersNamed } from '../../src/syntax/name-uses.js';
import { syntaxErrorsIn } from '../../src/syntax/problems.js';
import { SourceFile } from '../../src/syntax/source-file.js';

const inMethod = (code: string) => `class C\n{\n    void M()\n    {\n${code}\n    }\n}`;
const sitesOf = (text: string) => {
  const file = new SourceFile('A.cs', text);
  return creationsIn(file, [file.root]).map(({ node }) => node.text);
};

describe('method bodies', () => {
  it('parses only those that hold a site', () => {
    const file = new SourceFile(
      'A.cs',
      'class C { void A() { F(new B()); } int P { get { return new B { X = 1 }.X; } } }',
    );
    creationsIn(file, [file.root]);
    expect(file.bodies.map((body) => body.isPending)).toEqual([true, false]);
  });

  it('gives the same nodes after they are forgotten', () => {
    const file = new SourceFile('A.cs', inMethod('var s = "🙂"; é.F(1);'));
    const shape = () => [...file.root.walk()].map(({ type, role, text }) => [type, role, text]);
    const first = shape();
    file.forgetBodies();
    expect(shape()).toEqual(first);
    expect(first).toContainEqual(['identifier', 'expression', 'é']);
  });

  it.each([
    ['F(1);', 'G(1,\n2); H();'],
    ['int f;', 'long[] f;'],
    ['F(1);', '} void N() {'],
  ])('give a copy with %j changed to %j the tree that a parse would', (old, fresh) => {
    const original = new SourceFile('A.cs', 'class C { void A() { F(1); } int f; int P { get { return 2; } } }');
    const shape = (file: SourceFile) =>
      [...file.root.walk()].map(({ type, role, start, end, tokens }) => [
        type,
        role,
        start,
        end,
        tokens.map(({ text }) => text),
      ]);
    const text = original.text.replace(old, fresh);
    expect(shape(new SourceFile('A.cs', text, { original }))).toEqual(shape(new SourceFile('A.cs', text)));
  });

  it('does not take other braces after a parenthesis for a body', () => {
    const text = 'class C(int x) { bool b = x switch { 1 => true, P(1) { A: 2 } => new B() { X = 1 }.Y }; }';
    expect(sitesOf(text)).toEqual(['new B() { X = 1 }']);
    expect(new SourceFile('A.cs', text).root.hasError).toBe(false);
  });

  it('gives up on a parse that runs out of time, and the next parse is whole', () => {
    expect(new SourceFile('A.cs', `x = ${'(a)'.repeat(30_000)};`, { parseTimeLimit: 0 }).timedOut).toBe(true);
    expect(sitesOf('x = new B { X = 1 };')).toEqual(['new B { X = 1 }']);
  });
});

describe('sites', () => {
  it.each([
    ['F(new A(1, (2)) /* c */ { X = 1 });', ['new A(1, (2)) /* c */ { X = 1 }']],
    [
      'F(new List<(int, string[])> { }, new int[0], new int[n], new[] { 1 });',
      ['new List<(int, string[])> { }', 'new int[0]', 'new[] { 1 }'],
    ],
    [
      'var a = new A(); a.X = 1; this.b = new B(); b[0] = 1; @c = new C(); this.@c.Add(1);',
      ['new A()', 'new B()', 'new C()'],
    ],
    [
      'A[] x = { new A(), new A(1) }; x = [new A(2)];',
      ['{ new A(), new A(1) }', 'new A()', 'new A(1)', '[new A(2)]', 'new A(2)'],
    ],
    ['F(new List<int>(new[] { 1 }));', ['new List<int>(new[] { 1 })', 'new[] { 1 }']],
    ['F($"{new A() { X = 1 }}");', ['new A() { X = 1 }']],
  ])('finds those of %s', (code, expected) => {
    expect(sitesOf(inMethod(code))).toEqual(expected);
  });

  it.each([
    'throw new E("a { b");',
    'var a = new A(); b.X = 1;',
    'F(1, new A(new B()));',
    '// new A { X = 1 }',
    'x = [];',
  ])('finds none in %s', (code) => expect(new LexedText(inMethod(code)).sites()).toEqual([]));
});

it.each(['(string Name, List<int> Ages)', '(A, (B b, C c))', '(int A, int B)?'])(
  'reads %s as a type argument before braces',
  (tuple) => {
    for (const text of [inMethod(`F(new List<${tuple}> { x });`), `class C { object f = new List<${tuple}> { x }; }`]) {
      const file = new SourceFile('A.cs', text);
      const [argument] = creationsIn(file, [file.root])[0].typeNode!.children[1].children;
      expect(argument.text).toBe(tuple);
      expect([...argument.walk()].filter(({ type }) => type === 'tuple_element').length).toBeGreaterThan(1);
    }
  },
);

describe('valid C# that the grammar trips on', () => {
  const typesIn = (code: string) => {
    const { root, bodies } = new SourceFile('A.cs', inMethod(code));
    expect(root.hasError).toBe(false);
    return [...bodies[0].walk()].map(({ type, text }) => `${type} ${text}`);
  };

  it.each([
    ['F($"", $"{(a ? "" : $"")}", @"$"" a");', 'interpolated_string_expression $""'],
    ['required.Add(1); required[0] = 1; required?.F(); required(1);', 'identifier required'],
    ['partial = 1; record.F(); await.F();', 'assignment_expression partial = 1'],
    ['F(async: true, async => 1, async async => 1, async () => await (a)); async++;', 'await_expression await (a)'],
    ['var with = with with { A = 1 }; if (a is B with) { }', 'with_expression with with { A = 1 }'],
    ['x = a switch { B or => or.C, D and => and is E not ? not : 0, not .5 => 1 };', 'declaration_pattern B or'],
    ['F($"a {b::MM/dd}");', 'interpolation {b::MM/dd}'],
    ['x = new List<A>(c) { d };', 'object_creation_expression new List<A>(c) { d }'],
    ['x = new A<(B b, C[] c)?>(d);', 'type_argument_list <(B b, C[] c)?>'],
    ['x = new A<B<(int C, int D)>> { e };', 'generic_name A<B<(int C, int D)>>'],
    ['x = F<B>(c) - 1 + (T)G<B>(c);', 'invocation_expression G<B>(c)'],
    ['x = a < b ? c : d > (e);', 'binary_expression a < b'],
    ['F(a) = 1;', 'assignment_expression F(a) = 1'],
    ['a.F(b, c) += 1; var (d, e) = f; (d, e) = f;', 'tuple_pattern (d, e)'],
    ['(c ? ref a : ref b) = 1; a! = 1; *p++ = 1;', 'assignment_expression *p++ = 1'],
    ['void F<T>() where T : allows ref struct { }', 'identifier F'],
  ])('reads %s', (code, node) => expect(typesIn(code)).toContain(node));

  it('reads an unsafe finalizer', () => {
    expect(new SourceFile('A.cs', 'class C { unsafe ~C() { } }').root.hasError).toBe(false);
  });

  it('leaves no trace of a hint in the tree', () => {
    expect(typesIn('F<B>(c)!.G() = new A<B>(c) { };').join()).not.toMatch(/predefined_type|identifier ,/);
  });
});

it('finds no identifier with an empty name', () => {
  expect(identifiersNamed(new SourceFile('A.cs', inMethod('F(a);')).root, '')).toEqual([]);
});

describe('#if', () => {
  it.each([
    ['a base list', 'class C : A\n#if X\n, B\n#endif\n{ }'],
    ['two headers of a type', '#if X\nclass C : A {\n#else\nclass C : B {\n#endif\n}'],
    ['two headers of a method', 'class C {\n#if X\nvoid M(int a)\n#else\nvoid M(long a)\n#endif\n{ } }'],
    ['modifiers', 'class C {\n#if X\npublic\n#else\ninternal\n#endif\nint f; }'],
    ['arguments', inMethod('F(1,\n#if X\n2\n#else\n3\n#endif\n);')],
    ['a call chain', inMethod('a\n#if X\n.B()\n#endif\n.C();')],
    ['a leading comma', inMethod('x = new A { B = 1\n#if X\n, C = 2\n#endif\n};')],
    ['last elements without commas', inMethod('x = new L {\n#if X\nnew A { }\n#else\nnew B { }\n#endif\n};')],
    ['opposite conditions', inMethod('x =\n#if X\n1\n#endif\n#if !X\n2\n#endif\n;')],
    ['prose', "#if false\nIt's not code.\n#endif\nclass C { }"],
    ['no newline after the last directive', '#region a\nclass C { }\n#endregion'],
  ])('parses around %s', (_, text) => {
    expect(new SourceFile('A.cs', text).root.hasError).toBe(false);
  });

  it('shows whole statements of every arm, and knows which are compiled together', () => {
    const file = new SourceFile('A.cs', inMethod('A();\n#if X\nB();\nC();\n#else\nD();\n#endif'));
    const [a, b, c, d] = file.bodies[0].children;
    expect([
      file.isCompiledWith(a, b),
      file.isCompiledWith(b, c),
      file.isCompiledWith(b, a),
      file.isCompiledWith(b, d),
    ]).toEqual([true, true, false, false]);
  });

  it('shows one arm where they would run together into another expression', () => {
    const text = inMethod('x =\n#if X\n1\n#else\n-1\n#endif\n;');
    const valueIn = (choice: number) =>
      new SourceFile('A.cs', text, { armChoice: choice }).bodies[0].children[0].children[0].field('right')?.text;
    expect([valueIn(0), valueIn(1)]).toEqual(['1', '-1']);
  });
});

describe('syntax errors', () => {
  it('hide only the statement that holds them', () => {
    const text = inMethod('var a = new A { X = 1 };\nvar b = new B { X = ) };\nvar c = new C { X = 1 };');
    expect(sitesOf(text)).toEqual(['new A { X = 1 }', 'new C { X = 1 }']);
  });

  it('are found with their line', () => {
    const file = new SourceFile('A.cs', inMethod('F();\nvar b = new B { X = 1 } + ;'));
    creationsIn(file, [file.root]);
    expect(syntaxErrorsIn(file).map(({ start }) => file.lines.lineAt(start))).toEqual([6]);
  });
});
