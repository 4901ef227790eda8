import type { Random } from '../support/random.js';

export type Scalar = 'int' | 'long' | 'string';

/** A creation, its type, and another type that it converts to. */
export interface Made {
  text: string;
  type: string;
  wider: string;
}

/** Writes expressions that compile at one language version. */
export class ValueWriter {
  /** Expressions of type `int` that the current statement may use besides the usual ones. */
  extraNumbers: string[] = [];
  private comments = 0;

  constructor(
    private readonly random: Random,
    readonly language: number,
    readonly nullable: boolean,
  ) {}

  chance(probability: number) {
    return this.random() < probability;
  }

  pick<T>(...choices: T[]) {
    return choices[Math.floor(this.random() * choices.length)];
  }

  several<T>(most: number, make: (index: number) => T) {
    return Array.from({ length: 1 + Math.floor(this.random() * most) }, (_, index) => make(index));
  }

  /** The type, annotated where the language has that. */
  maybe(type: string) {
    return this.nullable ? `${type}?` : type;
  }

  comment() {
    return `note ${++this.comments}`;
  }

  /** Now and then, a comment between two tokens. */
  gap() {
    return this.chance(0.02) ? `/* ${this.comment()} */ ` : '';
  }

  literal(type: Scalar) {
    const digit = this.pick(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    return {
      int: this.pick(`${digit}`, `${digit}`, `-${digit + 1}`, `0x${digit}`),
      long: `${digit}L`,
      string: `"s${digit}"`,
    }[type];
  }

  /** A value that converts to the type. */
  value(type: Scalar): string {
    if (this.chance(0.45)) return this.literal(type);
    if (this.chance(0.3)) return `Log(${this.literal(type)})`;
    if (type === 'long') return this.pick(this.value('int'), 'n * 2L');
    if (type === 'string') {
      return this.pick(
        'text',
        'text',
        'maybe',
        'Maybe()',
        'null',
        '$"{n}"',
        'text + n',
        'maybe ?? text',
        'text.Trim()',
        '@"a\n b"',
      );
    }
    if (this.extraNumbers.length > 0 && this.chance(0.3)) return this.pick(...this.extraNumbers);
    if (this.chance(0.08)) return this.pick('Fail()', '1 / (n - n)');
    return this.pick(
      'n',
      'n++',
      'Peek()',
      'metres',
      '(n) - 1',
      'n < 2 ? 1 : 2',
      'Math.Abs(n)',
      '(n = 4)',
      'Limit',
      'text.Length',
    );
  }

  /** A value of exactly the type, for `new[]` to infer from. */
  exact(type: Scalar) {
    return this.pick(
      this.literal(type),
      `Log(${this.literal(type)})`,
      { int: 'n', long: '(long)n', string: 'text' }[type],
    );
  }

  braces(entries: string[]) {
    if (this.chance(0.75)) return `${this.gap()}{ ${entries.join(`, ${this.gap()}`)}${this.chance(0.1) ? ',' : ''} }`;
    const hasLastComma = this.chance(0.5);
    const lines = entries.map((entry, index) => {
      const comma = index < entries.length - 1 || hasLastComma ? ',' : '';
      return `    ${entry}${comma}${this.chance(0.15) ? ` // ${this.comment()}` : ''}\n`;
    });
    return `\n{\n${lines.join('')}}`;
  }

  private parentheses() {
    return this.pick('', '', `(${this.gap()})`);
  }

  array(type: Scalar): string {
    if (this.chance(0.2)) return this.pick(`new ${type}[0]`, `new ${type}[] { ${this.gap()}}`);
    const values = this.several(3, () => this.value(type));
    if (this.chance(0.6)) return `new ${type}[${this.chance(0.3) ? values.length : ''}] ${this.braces(values)}`;
    return `new[] ${this.braces([this.exact(type), ...values.slice(1).filter((value) => value !== 'metres')])}`;
  }

  private list(type: Scalar) {
    if (this.chance(0.1)) return `new List<${type}>${this.parentheses()} { ${this.gap()}}`;
    return `new List<${type}>${this.parentheses()} ${this.braces(this.several(3, () => this.value(type)))}`;
  }

  item(type = this.pick('Item', 'Item', 'Noisy', 'Hiding')) {
    const [id, name] = [`Id = ${this.value('int')}`, `Name = ${this.value('string')}`];
    const entries = this.pick(
      [id, name],
      [name, id],
      [id],
      [`Codes = ${this.array('int')}`, `Note = ${this.value('string')}`],
      [],
    );
    return entries.length > 0
      ? `new ${type}${this.parentheses()} ${this.braces(entries)}`
      : `new ${type}${this.pick('()', ' { }')}`;
  }

  creation(): Made {
    const element = this.pick<Scalar>('int', 'int', 'long', 'string');
    const [array, list, sequence] = [`${element}[]`, `List<${element}>`, `IEnumerable<${element}>`];
    const items = () => this.braces(this.several(3, () => this.item()));
    const point = () => this.pick(`Id = ${this.value('int')}, Size = ${this.value('long')}`, '');
    const makers: [type: string, wider: string, make: () => string][] = [
      [array, element === 'string' ? 'object[]' : sequence, () => this.array(element)],
      [array, `IList<${element}>`, () => this.array(element)],
      [array, sequence, () => `${this.list(element)}.ToArray()`],
      [list, `ICollection<${element}>`, () => this.list(element)],
      [list, sequence, () => this.pick(`new ${list}(${this.array(element)})`, `${this.array(element)}.ToList()`)],
      [`HashSet<${element}>`, sequence, () => `new HashSet<${element}>(${this.gap()}${this.array(element)})`],
      [`Collection<${element}>`, sequence, () => `new Collection<${element}>(${this.array(element)})`],
      ['object[]', 'object', () => `new object[] ${this.braces(this.several(2, () => this.value('string')))}`],
      ['Item', 'IItem', () => this.item()],
      ['Item', 'object', () => this.item('Item')],
      ['Item[]', 'object[]', () => `new Item[] ${items()}`],
      ['List<Item>', 'IEnumerable<Item>', () => `new List<Item>${this.parentheses()} ${items()}`],
      ['Point', 'Point?', () => `new Point${this.parentheses()} { ${point()} }`],
      [
        'Bag',
        'IEnumerable<string>',
        () => `new Bag${this.parentheses()} ${this.braces(this.several(2, () => this.exact(element)))}`,
      ],
    ];
    const [type, wider, make] = this.pick(...makers);
    return { type, wider, text: make() };
  }
}
