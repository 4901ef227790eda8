/** Given where in the path a part of the pattern may start, says where it may end. Both lists ascend. */
type Step = (path: string, starts: readonly number[]) => readonly number[];

export type PathMatcher = (path: string) => boolean;

const TOKEN = /\*\*\/|\*+|\?|\[!?[^\]/]{1,100}\]|\{-?\d+\.\.-?\d+\}|[{},]|\\.|[^*?[{},\\]+|./gs;
const MAX_BRACE_DEPTH = 20;
/** Every file is matched against all the patterns of a settings file, so their length together is bounded. */
export const MAX_PATTERNS_LENGTH = 100_000;

/**
 * A glob in EditorConfig's syntax, of which MSBuild's and git's are subsets. It follows every way of matching at once
 * instead of backtracking, so the time is at most the pattern's length times the path's.
 */
export function compileGlob(pattern: string): PathMatcher {
  const tokens = (pattern.match(TOKEN) ?? []).reverse();
  const steps = parseSequence(tokens, 0);
  return (path) => follow(steps, path, [0]).at(-1) === path.length;
}

/** A pattern of .editorconfig or .gitattributes: with no slash it matches at any depth. */
export function compileAnchoredGlob(pattern: string): PathMatcher {
  return compileGlob(pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`);
}

function follow(steps: readonly Step[], path: string, starts: readonly number[]): readonly number[] {
  return steps.reduce((positions, step) => (positions.length > 0 ? step(path, positions) : positions), starts);
}

function parseSequence(tokens: string[], depth: number): Step[] {
  const steps: Step[] = [];
  for (let token = tokens.at(-1); token !== undefined; token = tokens.at(-1)) {
    if (depth > 0 && (token === ',' || token === '}')) break;
    tokens.pop();
    steps.push(token === '{' && depth < MAX_BRACE_DEPTH ? parseChoice(tokens, depth + 1) : stepFor(token));
  }
  return steps;
}

function parseChoice(tokens: string[], depth: number): Step {
  const choices = [parseSequence(tokens, depth)];
  while (tokens.pop() === ',') choices.push(parseSequence(tokens, depth));
  return (path, starts) => ascending(choices.flatMap((steps) => follow(steps, path, starts)));
}

function stepFor(token: string): Step {
  if (token === '**/') return wholeFolders;
  if (token.startsWith('*')) return anyText(token.length > 1);
  if (token === '?') return oneCharacter(() => true);
  if (/^\[.+\]$/s.test(token)) return characterClass(token.slice(1, -1));
  if (/^\{.+\}$/.test(token)) return numberRange(token.slice(1, -1).split('..').map(Number));
  const literal = token.replace(/^\\(?=.)/s, '');
  return (path, starts) =>
    starts.filter((start) => path.startsWith(literal, start)).map((start) => start + literal.length);
}

function wholeFolders(path: string, starts: readonly number[]): number[] {
  const ends = [...starts];
  for (let slash = path.indexOf('/', starts[0]); slash >= 0; slash = path.indexOf('/', slash + 1)) ends.push(slash + 1);
  return ascending(ends);
}

function anyText(crossesFolders: boolean): Step {
  return (path, starts) => {
    const ends: number[] = [];
    for (const start of starts) {
      if (start <= (ends.at(-1) ?? -1)) continue;
      const slash = crossesFolders ? -1 : path.indexOf('/', start);
      for (let end = start; end <= (slash < 0 ? path.length : slash); end++) ends.push(end);
    }
    return ends;
  };
}

function oneCharacter(accepts: (character: string) => boolean): Step {
  return (path, starts) =>
    starts.filter((start) => (path[start] ?? '/') !== '/' && accepts(path.charAt(start))).map((start) => start + 1);
}

function characterClass(members: string): Step {
  const isNegated = members.startsWith('!');
  const spans = members.slice(isNegated ? 1 : 0).match(/.-.|./gs) ?? [];
  return oneCharacter(
    (character) => spans.some((span) => span.charAt(0) <= character && character <= span.slice(-1)) !== isNegated,
  );
}

function numberRange([low = 0, high = 0]: readonly number[]): Step {
  const endAt = (path: string, start: number): number[] => {
    const digits = /^-?\d{1,16}/.exec(path.slice(start))?.[0];
    return digits !== undefined && low <= Number(digits) && Number(digits) <= high ? [start + digits.length] : [];
  };
  return (path, starts) => ascending(starts.flatMap((start) => endAt(path, start)));
}

function ascending(positions: readonly number[]): number[] {
  return [...new Set(positions)].sort((a, b) => a - b);
}
