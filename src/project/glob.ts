/** Given where a part of the pattern may start in the path, says where it may end. */
type Step = (path: string, start: number) => number[];

export type PathMatcher = (path: string) => boolean;

const TOKEN = /\*\*\/|\*+|\?|\[!?[^\]/]+\]|\{-?\d+\.\.-?\d+\}|[{},]|\\.|[^*?[{},\\]+|./gs;
const MAX_BRACE_DEPTH = 20;

/**
 * A glob in EditorConfig's syntax, of which MSBuild's and git's are subsets. It follows every way of matching at once
 * instead of backtracking, so no pattern in a pull request can stall a review.
 */
export function compileGlob(pattern: string): PathMatcher {
  const tokens = (pattern.match(TOKEN) ?? []).reverse();
  const steps = parseSequence(tokens, 0);
  return (path) => follow(steps, path, 0).includes(path.length);
}

/** A pattern of .editorconfig or .gitattributes: with no slash it matches at any depth. */
export function compileAnchoredGlob(pattern: string): PathMatcher {
  return compileGlob(pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`);
}

function follow(steps: readonly Step[], path: string, start: number): number[] {
  let positions = [start];
  for (const step of steps) {
    if (positions.length === 0) break;
    positions = [...new Set(positions.flatMap((position) => step(path, position)))];
  }
  return positions;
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
  let known = { path: '', ends: new Map<number, number[]>() };
  return (path, start) => {
    if (known.path !== path) known = { path, ends: new Map() };
    const ends = known.ends.get(start) ?? [...new Set(choices.flatMap((steps) => follow(steps, path, start)))];
    known.ends.set(start, ends);
    return ends;
  };
}

function stepFor(token: string): Step {
  if (token === '**/')
    return (path, start) => range(start, path.length).filter((end) => end === start || path[end - 1] === '/');
  if (token.startsWith('**')) return (path, start) => range(start, path.length);
  if (token === '*') return (path, start) => range(start, `${path}/`.indexOf('/', start));
  if (token === '?') return oneCharacter(() => true);
  if (/^\[.+\]$/s.test(token)) return characterClass(token.slice(1, -1));
  if (/^\{.+\}$/.test(token)) return numberRange(token.slice(1, -1).split('..').map(Number));
  const literal = token.replace(/^\\(?=.)/s, '');
  return (path, start) => (path.startsWith(literal, start) ? [start + literal.length] : []);
}

function oneCharacter(accepts: (character: string) => boolean): Step {
  return (path, start) =>
    start < path.length && path[start] !== '/' && accepts(path.charAt(start)) ? [start + 1] : [];
}

function characterClass(members: string): Step {
  const isNegated = members.startsWith('!');
  const spans = members.slice(isNegated ? 1 : 0).match(/.-.|./gs) ?? [];
  return oneCharacter(
    (character) => spans.some((span) => span.charAt(0) <= character && character <= span.slice(-1)) !== isNegated,
  );
}

function numberRange([low = 0, high = 0]: readonly number[]): Step {
  return (path, start) => {
    const digits = /^-?\d+/.exec(path.slice(start))?.[0];
    return digits !== undefined && low <= Number(digits) && Number(digits) <= high ? [start + digits.length] : [];
  };
}

function range(first: number, last: number): number[] {
  const numbers = [];
  for (let number = first; number <= last; number++) numbers.push(number);
  return numbers;
}
