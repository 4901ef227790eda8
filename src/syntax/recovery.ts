import { standsAlone, type Arm } from './branches.js';
import { codeOnly } from './lexed-text.js';
import type { SourceFile } from './source-file.js';
import { blankOut, covering, overlaps, spanAt, type Span } from './spans.js';
import type { SyntaxNode } from './tree.js';

const OPENS_CONTAINER = /\b(class|struct|record|interface|namespace)\s+[^\s{,]/;
const CONTINUES_MEMBER = /\s*[=;.,)\]?:]/y;

/** The first arm of each `#if` whose arms do not parse when read one after another. */
export function findClashingArms(file: SourceFile, codeWithoutStrings: string): Set<Arm> {
  const clashes = (first: Arm): boolean => {
    const body = spanAt(file.bodies, first.start);
    if (body && first.siblings.length === 1 && standsAlone(codeWithoutStrings, first, first)) return false;
    if (body) file.parseBodiesIn(body);
    const whole = covering(first, first.siblings.at(-1) ?? first);
    const isNear = (node: SyntaxNode): boolean => node.hasErrorInOutline && overlaps(node, whole);
    return [...(body ?? file.root).walk(isNear)].some((node) => isNear(node) && isAtFault(node));
  };
  return new Set(file.arms.filter((arm) => arm.siblings[0] === arm && clashes(arm)));
}

/** The smallest broken node, or the statement or declaration that directly holds what the parser skipped. */
function isAtFault({ type, children }: SyntaxNode): boolean {
  const isList = type === 'block' || type === 'declaration_list' || type === 'compilation_unit';
  return children.every((child) => !child.hasErrorInOutline || (!isList && child.type === 'ERROR'));
}

/** Whether an error has swallowed braces, and with them members that are fine. */
export function hasLostStructure({ root, bodies }: SourceFile): boolean {
  if (root.hasErrorInOutline && bodies.length === 0) return true;
  const broken = [...root.walk((node) => node.hasErrorInOutline)];
  return broken.some((node) => node.type === 'ERROR' && codeOnly(node.text).includes('{'));
}

/**
 * The members and top-level statements that do not parse on their own. After an error in an outline the parser may give
 * up on the whole type; without these, it reads the rest.
 */
export function findBrokenMembers(
  outline: string,
  literals: readonly Span[],
  parses: (code: string) => boolean,
): Span[] {
  const broken: Span[] = [];
  const punctuation = blankOut(outline, literals);
  let start = 0;
  let depth = 0;
  const endMember = (end: number): void => {
    const text = outline.slice(start, end);
    const indent = text.length - text.trimStart().length;
    if (text.trim() !== '' && !parses(`class C {${text}}`) && !parses(text))
      broken.push({ start: start + indent, end });
    start = end;
  };

  // With a brace missing, a line that is indented no deeper than the open member starts the next one.
  const isUnbalanced = punctuation.split('{').length !== punctuation.split('}').length;
  for (const { 0: token, index } of punctuation.matchAll(/[{};]|\n[ \t]*(?=[^\s{)\]])/g)) {
    if (token.startsWith('\n')) {
      const indent = isUnbalanced && depth > 0 ? /\n([ \t]*)\S/.exec(punctuation.slice(start, index))?.[1] : undefined;
      const closes = punctuation[index + token.length] === '}';
      if (indent === undefined || token.length - 1 > indent.length - Number(closes)) continue;
      endMember(index);
      depth = 0;
    } else if (token === '{') {
      if (depth === 0 && OPENS_CONTAINER.test(punctuation.slice(start, index).replace(/\bwhere\b[^]*/, '')))
        start = index + 1;
      else depth++;
    } else if (token === '}' && depth === 0) {
      endMember(index);
      start = index + 1;
    } else {
      if (token === '}') depth--;
      CONTINUES_MEMBER.lastIndex = index + 1;
      if (depth === 0 && (token === ';' || !CONTINUES_MEMBER.test(punctuation))) endMember(index + 1);
    }
  }
  if (depth === 0) endMember(outline.length);
  return broken;
}
