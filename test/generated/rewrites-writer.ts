import { USINGS } from '../support/prelude.js';
import { ValueWriter, type Scalar } from './rewrites-values.js';

/** A creation, and the statements that may fill the variable `§` afterwards. */
interface Fill {
  type: string;
  wider: string;
  creation: string;
  steps: string[];
  /** An `int` read from the variable. */
  read: string;
  /** Warns under nullable unless the compiler still knows what the steps stored. */
  use?: string;
}

/** Writes one class whose `Run` shows every value that it makes, in the order in which it makes them. */
export class ProgramWriter extends ValueWriter {
  protected members = ['const int Limit = 3;'];
  private variables = 0;
  private hasExtensions = false;

  write(name: string) {
    this.hasExtensions = this.chance(0.15);
    const body = this.bodyOf(
      this.several(3, () => this.pick(this.fold, this.fold, this.place, this.place, this.loop).call(this)),
    );
    const members = [...this.members, `public static void Run()\n{\n${indented(body)}\n}`];
    const usings = `${USINGS}using static World;\n${this.hasExtensions ? 'using Extra;\n' : ''}`;
    return `${usings}\nstatic class ${name}\n{\n${indented(members.join('\n\n'))}\n}\n`;
  }

  protected bodyOf(scenes: string[]) {
    const locals = `int n = 1; string text = "t"; ${this.maybe('string')} maybe = Maybe(); var metres = new Metres();`;
    return [locals, ...scenes.map((scene) => this.guarded(scene)), 'Show(n + text + maybe + metres);'].join('\n');
  }

  protected fresh() {
    return `v${++this.variables}`;
  }

  /** An exception ends only its own scene. */
  private guarded(scene: string) {
    return `try\n{\n${indented(scene)}\n}\ncatch (Exception error) { Show(error.GetType()); }`;
  }

  /** Statements with comments, blank lines and directives between them. */
  private lines(statements: string[]) {
    const separator = () => {
      if (this.chance(0.8)) return '\n';
      const directive = this.pick('#if OFF\nShow(0);\n#endif', '#pragma warning disable CS0618');
      return this.pick(
        ' ',
        '\n\n',
        ` // ${this.comment()}\n`,
        `\n// ${this.comment()}\n`,
        ` /* ${this.comment()} */ `,
        `\n${directive}\n`,
      );
    };
    return statements.map((statement) => statement + separator()).join('');
  }

  private fill(): Fill {
    const value = (type: Scalar) => this.gap() + this.value(type);
    const some = (...steps: (() => string)[]) => this.several(4, () => this.pick(...steps)());
    const id = () => `§.Id = ${value('int')};`;
    const note = () => `§.Note = ${value('string')};`;
    const size = () => `§.Size = ${value('long')};`;
    const add = (type: Scalar) => () => `§.Add(${value(type)});`;
    const item = this.pick('Item', 'Item', 'Noisy', 'Hiding');
    const element = this.pick<Scalar>('int', 'long', 'string');
    const slots = this.several(3, (index) => `§[${this.chance(0.9) ? index : 0}] = ${value(element)};`);
    const itemSteps = [id, note, size, () => `§.Codes = ${this.array('int')};`, () => `§.Tags.Add(${value('int')});`];
    const makers: (() => Fill)[] = [
      () => ({
        type: item,
        wider: 'Item',
        creation: `new ${item}()`,
        steps: some(...itemSteps),
        read: '§.Id',
        use: '§.Note.Length',
      }),
      () => ({
        type: 'Item',
        wider: 'IItem',
        creation: this.item(),
        steps: some(id, note),
        read: '§.Id',
        use: '§.Note.Length',
      }),
      () => ({ type: 'Point', wider: 'Point', creation: 'new Point()', steps: some(id, size), read: '§.Id' }),
      () => ({
        type: `List<${element}>`,
        wider: `IList<${element}>`,
        creation: `new List<${element}>()`,
        steps: some(add(element)),
        read: '§.Count',
      }),
      () => ({
        type: 'List<int>',
        wider: 'List<int>',
        creation: `new List<int> ${this.braces([this.value('int')])}`,
        steps: some(
          add('int'),
          add(this.hasExtensions ? 'string' : 'int'),
          () => '§.Add(n = 2);',
          () => '§[0] = 5;',
        ),
        read: '§.Count',
      }),
      () => ({
        type: 'Dictionary<string, int>',
        wider: 'IDictionary<string, int>',
        creation: 'new Dictionary<string, int>()',
        steps: some(
          this.pick(
            () => `§.Add(${value('string')}, ${value('int')});`,
            () => `§[${value('string')}] = ${value('int')};`,
          ),
        ),
        read: '§.Count',
      }),
      () => ({
        type: 'Bag',
        wider: 'Bag',
        creation: 'new Bag()',
        steps: some(add('long'), add('string'), () => '§.Add("a", n);'),
        read: '§.Count()',
      }),
      () => ({
        type: `${element}[]`,
        wider: element === 'string' ? 'object[]' : `IList<${element}>`,
        creation: `new ${element}[${slots.length + Number(this.chance(0.1))}]`,
        steps: slots,
        read: '§.Count()',
      }),
    ];
    return this.pick(...makers)();
  }

  /** A run of statements on a variable that other code may be able to see. */
  protected fold() {
    const name = this.fresh();
    const kind = this.pick(
      'var',
      'var',
      'typed',
      'typed',
      'existing',
      'captured',
      'aliased',
      'caught',
      'field',
      'function',
    );
    this.extraNumbers =
      kind === 'aliased' ? [`Describe(${name}Ref).Length`] : kind === 'function' ? [`${name}Size()`] : [];
    const fill = this.fill();
    this.extraNumbers = [];
    const type = this.chance(0.25) ? fill.wider : fill.type;
    const steps = this.chance(0.1) ? [...fill.steps, `n = ${fill.read};`, ...fill.steps] : fill.steps;
    const isTargetTyped = this.language >= 9 && kind !== 'var' && fill.creation === `new ${type}()` && this.chance(0.3);
    const creation = isTargetTyped ? 'new()' : fill.creation.replaceAll(`${name}Size()`, 'n');
    const shown = this.chance(0.1) ? [] : ['Show(§);', ...(fill.use && this.chance(0.3) ? [`Show(${fill.use});`] : [])];
    const run = (head: string) => this.lines([`${head}§ = ${creation};`, ...steps, ...shown]);
    const empty = `${type} § = default${this.nullable ? '!' : ''};`;

    if (kind === 'field') this.members.push(`static ${empty}`.replaceAll('§', name));
    const scenes: Record<string, () => string> = {
      var: () => run('var '),
      typed: () => run(`${type} `),
      existing: () => `${type} §;\n${run('')}`,
      captured: () => `${empty}\nProbe = () => Show(§);\n${run('')}`,
      aliased: () => `${empty}\nref var §Ref = ref §;\n${run('')}`,
      caught: () => `${empty}\ntry\n{\n${indented(run(''))}\n}\n${this.pick('catch', 'finally')} { Show(§); }`,
      field: () => `Probe = () => Show(§);\ntry\n{\n${indented(run(''))}\n}\nfinally { Peek(); }`,
      function: () => `${run(`${type} `)}\nint §Size() => Describe(§).Length;`,
    };
    return scenes[kind]().replaceAll('§', name);
  }

  /** A creation in a place that gives it a target type, or none. */
  protected place() {
    const { text, type, wider } = this.creation();
    const name = this.fresh();
    const target = this.chance(0.3) ? wider : type;
    const isPure = !/\+\+|n = 4|metres/.test(text);
    const method = (declaration: string) => void this.members.push(declaration);
    const places = [
      () => `var ${name} = ${text};\nShow(${name});`,
      () => `${target} ${name} = ${text};\nShow(${name});`,
      () => `${target} ${name} = ${text};`,
      () => `${target} ${name};\n${name} = ${text};\nShow(${name});`,
      () => `Show(${name}());\n${target} ${name}() => ${text};`,
      () => `Func<${target}> ${name} = () => ${text};\nShow(${name}());`,
      () => (method(`static void ${name}(${target} given) => Show(given);`), `${name}(${text});`),
      () => `${this.pick('Pick', 'Spread', 'Log')}(${text});`,
      () => `Show(n > 0 ? ${text} : default(${type}));`,
      () => `var ${name} = ${text};\nShow(Equals(${name}, ${text}));`,
      () =>
        isPure ? `Expression<Func<${target}>> ${name} = () => ${text};\nShow(${name}.ToString());` : `Show(${text});`,
    ];
    return this.pick(...places)();
  }

  /** A constant array that is evaluated more than once. */
  protected loop() {
    const name = this.fresh();
    const array = `new${this.pick('', ' int')}[] { ${this.several(4, () => this.pick(this.literal('int'), 'Limit')).join(', ')} }`;
    const test = this.pick(
      `${array}.Contains(i)`,
      `!${array}.Contains(i % 3) || i == 1`,
      `${array}.Contains(Log(i)) == n > 1`,
      `${array}.Contains((byte)i)`,
      `${array}.Any(j => j == i)`,
      `Array.IndexOf(${array}, i) > 0`,
      `${this.pick('Total', 'Bump')}(${array}) > i`,
      `text.Split(new[] { 't', ',' }).Length > i`,
    );
    const range = 'Enumerable.Range(0, 4)';
    return this.pick(
      `foreach (var i in ${range})\n{\n    Show(${test});\n}`,
      `for (var i = 0; i < 3; i++) Show(${test} ? 1 : 2);`,
      `Show(${range}.Where(i => ${test}).ToList());`,
      `Show((from i in ${range} where ${test} select i).ToList());`,
      `Show(${range}.AsQueryable().Where(i => ${test}).Expression.ToString());`,
      `${range}.ToList().ForEach(i => ${array}.Contains(Log(i)));`,
      `foreach (var i in ${range})\n{\n    var ${name} = ${array};\n    Show(${name}[0]${this.pick('', '', '++')});\n}`,
    );
  }
}

/** The later lines of a verbatim string start with one space, and stay where they are. */
export function indented(text: string) {
  return text.trimEnd().replace(/^(?=[^#\n])(?! b")/gm, '    ');
}
