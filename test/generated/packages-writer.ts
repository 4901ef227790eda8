import { USINGS } from '../support/prelude.js';
import { COMPANY_KITS, KITS, type Kit } from './packages-library.js';
import type { Scalar } from './rewrites-values.js';
import { indented, ProgramWriter } from './rewrites-writer.js';

export interface PackageProgram {
  code: string;
  /** What source generators add to it. */
  generated: string;
  /** Its `Run`, by its full name. */
  entry: string;
}

/** Writes one class that uses packages. Each bug rule's scene is one line, which says at run time whether it has a bug. */
export class PackageProgramWriter extends ProgramWriter {
  private kits: Kit[] = [];
  private importsInside = false;
  private generated: string[] = [];

  writeWithPackages(name: string): PackageProgram {
    const namespace = this.pick('Shop', 'Shop', 'Contoso.Shop');
    const imported = (Object.keys(KITS) as Kit[]).filter(() => this.chance(0.25));
    this.kits = [...imported, ...(namespace === 'Shop' ? [] : COMPANY_KITS)];
    this.importsInside = this.chance(0.3);

    const body = this.bodyOf(this.several(2, () => this.scene()));
    const members = [...this.members, `public static void Run()\n{\n${indented(body)}\n}`];
    const header = `${this.generated.length > 0 ? 'partial ' : ''}class ${name}${this.chance(0.1) ? ' : Vendor.Actor' : ''}`;
    const imports = imported.map((kit) => `using Vendor.${kit};\n`).join('');
    const [outer, inner] = this.importsInside ? ['', imports] : [imports, ''];
    const type = `${header}\n{\n${indented(this.qualified(members.join('\n\n')))}\n}`;
    const part = `namespace ${namespace} { partial class ${name} { ${this.generated.join('\n')} } }`;
    return {
      code: `${USINGS}using static World;\n${outer}\nnamespace ${namespace}\n{\n${indented(inner + type)}\n}\n`,
      generated: this.generated.length > 0 ? part : '',
      entry: `${namespace}.${name}.Run`,
    };
  }

  override value(type: Scalar): string {
    if (this.chance(0.85)) return super.value(type);
    return `Vendor.Source.${type === 'string' ? this.pick('Text', 'MaybeText') : this.pick('Number', 'Number', 'Old')}`;
  }

  private has(kit: Kit) {
    return this.kits.includes(kit);
  }

  private ifHas<T>(kit: Kit, ...choices: T[]) {
    return this.has(kit) ? choices : [];
  }

  private scene() {
    const ordinary = [this.fold, this.place, this.loop, this.names];
    const hostile = [this.tree, this.elements, this.setter, this.annotated, this.overloaded];
    return this.pick(...ordinary, ...hostile, this.keys, this.nested, this.unfilled).call(this);
  }

  /** `§` marks a name that is meant to be the package's. Any other gets its namespace where it could be. */
  private qualified(code: string) {
    const collections = this.has('Functional') ? 'global::System.Collections.Generic.$&' : '$&';
    return code
      .replace(/(?<![§\w])(HashSet|Dictionary)</g, collections)
      .replace(/\bArray\./g, 'global::System.$&')
      .replaceAll('§', '');
  }

  /** Code whose fix would name a type. */
  private names() {
    const type = this.pick<Scalar>('int', 'long', 'string');
    const array = `new[] { ${this.several(3, () => this.exact(type)).join(', ')} }`;
    return `Show(${this.pick(`new ${type}[0].Length`, `${array}.ToHashSet()`, `${array}.ToList()`)});`;
  }

  /** A lambda that a package may take as an expression tree. */
  private tree() {
    const body = this.pick(
      'new[] { 1, 3 }.Contains(i)',
      'new Item { Id = i, Codes = new[] { 1, i } }.Id > 1',
      'new Item { Id = i, Name = "a" }.Id > 1',
      'new List<int>(new[] { i }).Count > 0',
      'new List<Item> { new Item() { } }.Count > i',
      'Total(new int[0]) < i',
      'Total(new int[] { 2, i }) > 3',
    );
    const name = this.fresh();
    const sequence = this.pick(name, `${name}.ToArray()`, `${name}.Where(j => j > 0)`, `${name}.Skip(1).ToList()`);
    const call = this.pick(
      `Vendor.Source.Verify(i => ${body})`,
      `new Vendor.Rule(i => ${body})`,
      `Show(${sequence}.Any(i => ${body}))`,
      `Show(${name}.RemoveAll(i => ${body}))`,
      ...this.ifHas('Assertions', `${sequence}.ShouldAllBe(i => ${body})`, `${sequence}.ShouldHave(i => ${body})`),
      ...this.ifHas('Assertions', `${name}.Sort(i => ${body})`),
    );
    return `var ${name} = new List<int> { 1, 2, 3 };\n${call};`;
  }

  /** Elements that may go to an extension `Add`. */
  private elements() {
    const name = this.fresh();
    const several = (...others: string[]) => this.several(3, () => this.pick(this.value('int'), ...others));
    const ranges = ['Vendor.Source.Numbers', 'Enumerable.Range(1, 2)', 'new[] { n, 2 }'];
    const list = `new List<int> ${this.braces(several('Vendor.Source.Row', ...this.ifHas('Collections', ...ranges, 'text', 'Vendor.Source.Text')))}`;
    const key = this.pick('1', 'Vendor.Source.Number', ...this.ifHas('Collections', '"a"', 'Vendor.Source.Text'));
    const filled = (type: string) => `var ${name} = new ${type}();\n${name}.Add(${this.value('int')});\nShow(${name});`;
    return this.pick(
      `List<int> ${name} = ${list};\nShow(${name});`,
      `Show(${list}.ToArray());`,
      `Collection<int> ${name} = new Collection<int> ${this.braces(several(...ranges))};\nShow(${name});`,
      `Show(new Dictionary<int, Item> { { ${key}, new Item() } });`,
      `var ${name} = new List<int>(new int[2]);\n${name}[Vendor.Source.Last] = 3;\nShow(${name});`,
      filled(this.pick('Stack<int>', ...this.ifHas('Collections', 'Queue<int>', 'LinkedList<int>'))),
    );
  }

  /** Two empty arrays reach a setter that counts changes. */
  private setter() {
    const [name, type] = [this.fresh(), `View${this.fresh()}`];
    const empty = () => this.pick('new int[0]', 'new int[] { }');
    const comparing = 'set { if (!ReferenceEquals(rows, value)) Changes++; rows = value; }';
    const declared = (declaration: string, generated?: string) => {
      this.members.push(declaration);
      if (generated) this.generated.push(`partial class ${type} { ${generated} }`);
      return `var ${name} = new ${type}();`;
    };
    const [made, ...stores] = this.pick(
      () => [`var ${name} = new ${this.pick('Page', 'Vendor.Control')}();`, '.Rows = @', '["a"] = @', '.Update(@)'],
      () => [`IView ${name} = new Page();`, '.Rows = @'],
      () => [
        declared(
          `class ${type} : Vendor.Control\n{\n    int[] rows = ${empty()};\n    public int[] Own { set => Set(ref rows, value); }\n}`,
        ),
        '.Own = @',
      ],
      () => [
        declared(
          `partial class ${type}\n{\n    [Vendor.Generate] int[] rows = ${empty()};\n    public int Changes;\n}`,
          `public int[] Rows { ${comparing} }`,
        ),
        '.Rows = @',
      ],
      () => [
        declared(
          `[Vendor.Generate] class ${type}\n{\n    public int[] Watched { get; set; } = ${empty()};\n    public int Changes;\n    void OnWatchedChanged() => Changes++;\n}`,
        ),
        '.Watched = @',
      ],
    )();
    const store = () => {
      const other = this.fresh();
      const stored = (value: string) => `${name}${this.pick(...stores).replace('@', value)};`;
      return this.pick(
        () => stored(empty()),
        () => stored('Array.Empty<int>()'),
        () => `var ${other} = ${empty()};\n${stored(other)}`,
        () => (this.members.push(`static int[] ${other}() => ${empty()};`), stored(`n > 9 ? new int[1] : ${other}()`)),
      )();
    };
    return [made, 'Show(n);', store(), store(), `Show(${name}.Changes);`].join('\n');
  }

  /** A package's members with attributes that the compiler heeds. */
  private annotated() {
    const name = this.fresh();
    if (this.chance(0.2)) {
      return this.pick(
        `var ${name} = new Vendor.Relic();\n${name}.Id = ${this.value('int')};\nShow(${name}.Id);`,
        `Vendor.Relic[] ${name} = { ${this.pick('', 'new Vendor.Relic { Id = 1 }')} };\nShow(${name}.Length);`,
        `var ${name} = new Vendor.Relic();\nShow(new[] { ${name} }.ToList().Count);`,
      );
    }
    const member = () => this.pick('Name', 'Url', 'Note');
    const steps = this.several(3, () => (this.chance(0.1) ? 'Age = 3' : `${member()} = ${this.value('string')}`));
    const lines = [
      ...steps.map((step) => `${name}.${step};`),
      `Show(${name}.${this.pick('Name', 'Host', 'Note')}.Length);`,
    ];
    return [`var ${name} = new Vendor.Account();`, ...lines].join('\n');
  }

  /** An argument of a call that may reach another method than the one in sight. */
  private overloaded() {
    const name = this.fresh();
    const array = this.pick('new int[] { 1, n }', 'new[] { 2 }', 'new int[0]');
    const dynamic = this.pick(
      'Vendor.Source.Row',
      ...this.ifHas('Collections', 'new global::System.Text.StringBuilder().Query("")'),
    );
    const second = this.pick(
      '1',
      'Vendor.Source.Number',
      dynamic,
      ...this.ifHas('Collections', '"a"', 'Vendor.Source.Text'),
    );
    return this.pick(
      () => `new Store().Save(${array}, ${second});`,
      () => `Show(new Item { Id = ${dynamic}, Name = "a" });`,
      () => {
        this.members.push(`static void ${name}(int[] given) => Show(given);`);
        this.generated.push(`static void ${name}(ReadOnlySpan<int> given) => World.Show("span");`);
        return `${name}(${array});`;
      },
    )();
  }

  /** Keys that repeat, and elements for a type that has no `Add` of its own. */
  private keys() {
    const key = () => this.pick('"a"', '"b"');
    const pairs = (value: () => string) => `{ { ${key()}, ${value()} }, { ${key()}, ${value()} } }`;
    const number = () => this.pick('1', 'n', 'Vendor.Source.Number');
    const own = this.has('Functional') && this.importsInside ? '§' : '';
    const row = () => this.pick('new List<int> { 1 }', ...this.ifHas('Collections', number(), number()));
    const claim = this.pick(
      `new ${own}Dictionary<string, int> ${pairs(number)}.Count == 2`,
      `new ${own}HashSet<string> { ${key()}, ${key()} }.Count == 2`,
      `new Dictionary<string, List<int>> ${pairs(row)}.Values.Sum(row => row.Count) == 2`,
      `new Stack<int> { ${number()} }.Count == 1`,
      ...this.ifHas('Collections', `new Queue<int> { ${number()} }.Count == 1`),
    );
    return `Claim.That(() => ${claim});`;
  }

  /** An element of an array that a hook may have filled. */
  private unfilled() {
    const type = `Hall${this.fresh()}`;
    const step = this.pick('', 'Size = 1;', 'this.Size = 1;', 'Watched = 1;');
    const run = `public bool Run() { seats = new Item[1]; ${step} seats[0].Id = 1; return true; }`;
    const hook = 'public int Watched { get; set; } = 0; void OnWatchedChanged() => seats[0] = new Item();';
    this.generated.push(`partial class ${type} { int Size { set => OnWatchedChanged(); } }`);
    const claim = 'public void Check() => Claim.That(Run);';
    this.members.push(`partial class ${type} { Item[] seats = { new Item() }; ${hook} ${run} ${claim} }`);
    return `new ${type}().Check();`;
  }

  /** Nested braces on a member that code out of sight may have set. */
  private nested() {
    const type = `Form${this.fresh()}`;
    const none = this.nullable ? 'null!' : 'null';
    const list = `public List<int> Items { get; set; } = ${none};`;
    const fills = 'Items = new List<int>();';
    const element = this.pick('1', 'Vendor.Source.Number');
    const nesting = `{ Items = { ${element} } }`;
    const [declaration, creation, generated] = this.pick(
      [`class ${type} { ${list} }`, nesting],
      [`class ${type} : Vendor.Entity { ${list} }`, nesting],
      [`partial class ${type} { ${list} }`, nesting, `public ${type}() { ${fills} }`],
      [
        `[Vendor.Generate] partial class ${type} { ${list} public ${type}(long size = 0) { } }`,
        this.pick(nesting, `(1) ${nesting}`),
        `public ${type}() { ${fills} } public ${type}(int size) : this() { }`,
      ],
      [
        `partial class ${type} { ${list} public ${type}() { } }`,
        `{ Size = 1, ${nesting.slice(2)}`,
        `public int Size { set { ${fills} } }`,
      ],
      [
        `[Vendor.Generate] class ${type} { ${list} public int Watched { get; set; } = 0; void OnWatchedChanged() { ${fills} } }`,
        this.pick(nesting, `{ Watched = 1, ${nesting.slice(2)}`),
      ],
      [`class ${type} { List<int> items = new List<int>(); public List<int> Items => items.ToList(); }`, nesting],
      ...this.ifHas('Collections', [`class ${type} { public int[] Items { get; } = new int[1]; }`, nesting]),
    );
    this.members.push(declaration);
    if (generated) this.generated.push(`partial class ${type} { ${generated} }`);
    return `Claim.That(() => new ${type} ${creation}.Items.Sum() > 0);`;
  }
}
