import type { Files } from '../support/compiler.js';
import type { Random } from '../support/random.js';

/** One initializer, on a line of its own in `path`. */
export interface Use {
  path: string;
  line: number;
  text: string;
}

export interface Hierarchy {
  files: Files;
  uses: Use[];
  /** The method that tries every use, and prints one outcome for each. */
  entry: string;
  /** Whether its outcomes depend on something that the source does not settle: a run-time flag, `#if`, a leaked `this`. */
  isOpenEnded: boolean;
}

/** `Try` runs a creation without its nested braces and with them, and names what became of the number 42. */
export const RUNTIME = `
static class World
{
    public static bool Yes = Environment.TickCount64 >= 0, No = !Yes;
    public static readonly List<int> Shared = new List<int>();

    public static void Try<T>(string place, Func<T> plain, Func<T> nested, Func<T, IEnumerable<int>> read)
    {
        try { plain(); } catch { Console.WriteLine($"{place} broken"); return; }
        Shared.Clear();
        try
        {
            var made = nested();
            Console.WriteLine($"{place} {(Shared.Contains(42) ? "shared" : read(made)?.Contains(42) == true ? "fine" : "lost")}");
        }
        catch (NullReferenceException) { Console.WriteLine($"{place} null"); }
        catch (NotSupportedException) { Console.WriteLine($"{place} lost"); }
    }
}`;

const NAMES = ['A', 'B', 'C'];
const VALUES = [
  'new List<int>()',
  'new List<int> { 1 }',
  '[]',
  'null',
  'default',
  'Array.Empty<int>()',
  'World.Shared',
  'World.Shared.ToList()',
  'Make()',
  'new List<int>().AsReadOnly()',
];
const SIGNATURES = [
  { parameters: '', calls: [''] },
  { parameters: 'bool flag', calls: ['true', 'false', 'flag: true'] },
  { parameters: 'string text', calls: ['"a"'] },
  { parameters: 'int size, IList<int> given = null', calls: ['1', '1, new List<int>()', '0, null'] },
];
type Signature = (typeof SIGNATURES)[number];

/** Writes a chain of classes over several files and namespaces, a decoy of the same name, and initializers for them. */
export function writeHierarchy(namespace: string, random: Random): Hierarchy {
  const pick = <T>(choices: readonly T[]): T => choices[Math.floor(random() * choices.length)];
  const chance = (odds: number) => random() < odds;
  const some = <T>(most: number, make: () => T) => Array.from({ length: Math.floor(random() * (most + 1)) }, make);
  const isOpenEnded = chance(0.4);

  function statement(parameters: string, callsMethods: boolean, depth = 0): string {
    const inner = () => statement(parameters, callsMethods, depth + 1);
    const name = pick(NAMES);
    const simple = [
      `${name} = ${pick(VALUES)};`,
      `this.${name} ??= ${pick(VALUES.slice(0, 3))};`,
      `${name} = ${pick(NAMES)};`,
      'Count++;',
      `(Count, ${name}) = (1, new List<int>());`,
    ];
    if (parameters.includes('given')) simple.push(`${name} = given;`, `${name} = given ?? World.Shared;`);
    if (callsMethods) simple.push('Hook();', 'Setup();', 'Helpers.Fill(this);', 'Size = 1;');
    if (depth >= 2 || chance(0.6)) return pick(simple);

    const conditions = [`${name} == null`, `${name} is not null`];
    if (parameters.includes('flag')) conditions.push('flag', '!flag');
    if (parameters.includes('size')) conditions.push('size > 0');
    if (isOpenEnded) conditions.push('World.Yes', 'World.No');
    const forms = [
      () => `if (${pick(conditions)}) { ${inner()} }`,
      () => `if (${pick(conditions)}) { ${inner()} } else { ${inner()} }`,
      () => `if (${pick(conditions)}) return;`,
      () => `{ void Local${depth}() { ${inner()} } Local${depth}(); }`,
    ];
    const openForms = [
      () => `for (var i${depth} = 0; i${depth} < ${pick([0, 1, 2])}; i${depth}++) { ${inner()} }`,
      () => `try { if (${pick(conditions)}) throw new Exception(); ${inner()} } catch { ${inner()} }`,
      // The setter of `Size` calls it, so it must not set `Size`.
      () => `Later += () => { ${statement(parameters, false, depth + 1)} };`,
      () => `switch (Count) { case 0: ${inner()} break; default: ${inner()} break; }`,
      () => `\n#if ${pick(['ON', 'OFF'])}\n${inner()}\n#else\n${inner()}\n#endif\n`,
      () => `new List<Root> { this }.ForEach(item${depth} => item${depth}.${name} = new List<int>());`,
    ];
    return pick(isOpenEnded ? [...forms, ...openForms] : forms)();
  }

  function member(name: string, modifier: string): string {
    const value = chance(0.4) ? ` = ${pick(VALUES)};` : '';
    const field = `IList<int> hidden${name}${value || ';'}`;
    const property = `public ${modifier} IList<int> ${name}`;
    const setter = `set => hidden${name} = value;`;
    return pick([
      `${property} { get; set; }${value}`,
      `${property} { get; set; }${value}`,
      `${field} ${property} { get => hidden${name}; ${setter} }`,
      `${field} ${property} { get => hidden${name} ??= new List<int>(); ${setter} }`,
      `${field} ${property} { get { return hidden${name} ?? new List<int>(); } ${setter} }`,
      `${field} ${property} { get => hidden${name}?.ToList(); ${setter} }`,
      `${property} { get => field; set => field = value ?? new List<int>(); }${value}`,
      modifier === 'override' ? `${property} { get => base.${name}; }` : `${property} { get; set; }`,
    ]);
  }

  const body = (parameters: string, callsMethods: boolean) =>
    `{ ${some(3, () => statement(parameters, callsMethods)).join(' ')} }`;
  const files: Files = {};
  const virtuals = NAMES.filter(() => chance(0.5));
  const names = ['Root', 'Middle', 'Leaf'].slice(0, pick([1, 2, 3]));
  let inherited: Signature[] = [];
  for (const [level, name] of names.entries()) {
    const signatures = SIGNATURES.filter(() => chance(0.4));
    const takesNothing = inherited.length === 0 || inherited[0].parameters === '';
    if (signatures.length === 0 && !takesNothing) signatures.push(SIGNATURES[0]);
    const constructors = signatures.map(({ parameters }, index) => {
      const later = signatures.slice(index + 1);
      const toBase = level > 0 && inherited.length > 0 ? `: base(${pick(pick(inherited).calls)})` : '';
      return `public ${name}(${parameters}) ${later.length > 0 && chance(0.3) ? `: this(${pick(pick(later).calls)})` : toBase} ${body(parameters, true)}`;
    });
    const members =
      level === 0
        ? [
            ...NAMES.map((each) => member(each, virtuals.includes(each) ? 'virtual' : '')),
            'protected int Count; protected Action Later; protected static List<int> Make() => new();',
            `public int Size { set { ${some(2, () => statement('', false)).join(' ')} ${isOpenEnded ? 'Later?.Invoke();' : ''} } }`,
            `protected virtual void Hook() ${body('', false)}`,
            `protected void Setup() ${body('', false)}`,
          ]
        : [
            ...NAMES.filter(() => chance(0.25)).map((each) =>
              member(each, virtuals.includes(each) ? 'override' : 'new'),
            ),
            chance(0.4)
              ? `protected override void Hook() { ${pick(['', 'base.Hook();'])} ${statement('', false)} }`
              : '',
          ];
    const base =
      level > 0 ? `: ${namespace}.N${level - 1}.${names[level - 1]}` : pick(['', '', ': EventArgs', ': Exception']);
    const parts = chance(0.3) ? [members, constructors] : [[...members, ...constructors]];
    for (const [index, part] of parts.entries()) {
      const header = `public ${parts.length > 1 ? 'partial ' : ''}class ${name} ${index === 0 ? base : ''}`;
      files[`${namespace}/${name}${index}.cs`] =
        `using ${namespace}.N0;\nnamespace ${namespace}.N${level};\n${header}\n{\n${part.join('\n')}\n}\n`;
    }
    inherited = signatures;
  }

  const last = names.at(-1);
  const decoys = NAMES.map((name) => `public IList<int> ${name} { get; set; }`).join(' ');
  files[`${namespace}/Others.cs`] =
    `namespace ${namespace}.Decoys { class ${last} { ${decoys} } }\n` +
    `namespace ${namespace} { static class Helpers { public static void Fill(N0.Root root) { root.${pick(NAMES)} = ${pick(VALUES.slice(0, 4))}; } } }\n`;

  const path = `${namespace}/Uses.cs`;
  const imported = `${namespace}.N${names.length - 1}`;
  const head = [
    pick([`using ${imported};`, `using ${last} = ${imported}.${last}; using ${namespace}.Decoys;`]),
    `namespace ${namespace};`,
    'static class Uses { public static void Run() {',
  ];
  const uses = NAMES.map((name, index): Use => {
    const line = head.length + index + 1;
    const creation = `${pick(['new', `new ${last}`])}(${inherited.length > 0 ? pick(pick(inherited).calls) : ''})`;
    const earlier = chance(0.3) ? 'Size = 2,' : '';
    const type = creation.startsWith('new(') ? `static ${last} Nested${index}() =>` : `var Nested${index} = () =>`;
    const text = `${type} ${creation} { ${earlier} ${name} = { 42 } }; World.Try<${last}>("${path}:${line}", () => ${creation} { ${earlier} }, Nested${index}, made => made.${name});`;
    return { path, line, text };
  });
  files[path] = [...head, ...uses.map(({ text }) => text), '} }\n'].join('\n');
  return { files, uses, entry: `${namespace}.Uses.Run`, isOpenEnded };
}
