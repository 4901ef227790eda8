/** Writes trivia, as Roslyn calls comments and white space, between the tokens of a program. */
import type { Files } from './compiler.js';
import type { Random } from './random.js';
import { tokenize } from './tokens.js';

/** The space between two tokens, or before the first. */
export interface Gap {
  path: string;
  start: number;
  end: number;
  /** Whether a line ends in it already. */
  breaksLine: boolean;
  /** The tokens around it. */
  neighbours(): string[];
}

export interface Trivia {
  gap: Gap;
  offset: number;
  text: string;
}

const NEIGHBOURS = 25;

/** Text that would change what a rule says if it were code. `§` stands for a name from the program. */
const LOOKALIKES = [
  ...'goto §;|§: return;|yield return §;|await §;|throw new §();|try { } catch { } finally { }|lock (§)'.split('|'),
  ...'§ = null;|§ = new();|§ ??= [];|§++;|§.Add(§);|§.§ = §;|§[0] = 1;|F(ref §, out §, this);|() => §'.split('|'),
  ...'§ == §|ReferenceEquals(§, §)|nameof(§)|var § = §;|dynamic §;|from § in § select §|unsafe fixed (&§)'.split('|'),
  ...'new § { § = { 1 } }|new §() { }|new[] { 1, 2, }|new int[0]|[§, ..§]|for (;;) while (§) foreach'.split('|'),
  ...'partial class § : § {|struct § { }|enum § { § }|record §(int §);|interface §<T>|namespace §;'.split('|'),
  ...'static void Add(this § §, int §) { }|static § §(this § §)|extension(§ §) { }|implicit operator §(§ §)'.split('|'),
  ...'public override § § { get; init; }|required static readonly const virtual new|field value base'.split('|'),
  ...'global using § = §;|using static §;|[Obsolete] [AllowNull] [ThreadStatic]|Expression<Func<§>>'.split('|'),
  ...'" @" $"{ """ \' \\ { } ( ) [ ] < > ; , ? ! = => // /* #if #endif'.split(' '),
];

export function gapsIn(files: Files): Gap[] {
  return Object.entries(files)
    .filter(([path]) => path.endsWith('.cs'))
    .flatMap(([path, text]) => {
      const { tokens } = tokenize(text);
      return tokens.map((token, index) => {
        const start = tokens[index - 1]?.end ?? token.start;
        const neighbours = () =>
          tokens.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS).map(({ text }) => text);
        return { path, start, end: token.start, breaksLine: text.slice(start, token.start).includes('\n'), neighbours };
      });
    });
}

const pick = <T>(items: T[], random: Random) => items[Math.floor(random() * items.length)];

/** The code around the gap, commented out, or a lookalike made of its names. */
function commentFor({ neighbours }: Gap, random: Random) {
  const near = neighbours();
  const name = () =>
    pick(
      near.filter((text) => /^\w+$/.test(text)),
      random,
    ) ?? 'x';
  const code = random() < 0.2 ? near.join(' ') : pick(LOOKALIKES, random).replace(/§/g, name);
  return code.replace(/\s+/g, ' ').replaceAll('*/', '');
}

/** A block comment, a line comment or a line break, at either end of the gap. */
export function triviaFor(gap: Gap, random: Random, options: { mayBreakLine: boolean; comment?: string }): Trivia {
  const comment = options.comment ?? commentFor(gap, random);
  const forms = [
    ` /* ${comment} */ `,
    ...(options.mayBreakLine ? [` /*\n${comment} */ `, ` // ${comment}\n`, '\n'] : []),
  ];
  return { gap, offset: pick([gap.start, gap.end], random), text: pick(forms, random) };
}

/** The files with the trivia, and for a line of theirs, the line that it was part of before. */
export function withTrivia(files: Files, trivia: Trivia[]) {
  const changed = { ...files };
  const origins = new Map<string, number[]>();
  for (const [path, text] of Object.entries(files)) {
    const lineEnding = text.includes('\r\n') ? '\r\n' : '\n';
    const lines = [1];
    let [result, position] = ['', 0];
    const write = (part: string, isOriginal: boolean) => {
      result += part;
      for (let breaks = part.split('\n').length - 1; breaks > 0; breaks--)
        lines.push(lines.at(-1)! + Number(isOriginal));
    };
    for (const { offset, text: added } of trivia.filter(({ gap }) => gap.path === path)) {
      write(text.slice(position, offset), true);
      write(added.replaceAll('\n', lineEnding), false);
      position = offset;
    }
    write(text.slice(position), true);
    changed[path] = result;
    origins.set(path, lines);
  }
  return { files: changed, originalLine: (path: string, line: number) => origins.get(path)?.[line - 1] ?? line };
}
