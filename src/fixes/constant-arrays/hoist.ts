import {
  enclosingTypes,
  hasMember,
  hasPureInitialValue,
  isStatic,
  memoized,
  ownMembers,
  spellType,
  usesOfLocal,
  type ArrayType,
  type Local,
  type SemanticModel,
} from '../../semantics/index.js';
import { asCreation, creationsIn } from '../../syntax/creations.js';
import { asDeclarator, codeOwnerOf, declarationsIn } from '../../syntax/declarations.js';
import { insert, remove, replace, type TextEdit } from '../../syntax/edits.js';
import { reindented, spaceAfter } from '../../syntax/indentation.js';
import { identifiersNamed, spellsName } from '../../syntax/name-uses.js';
import { nameOf } from '../../syntax/names.js';
import { TYPE_DECLARATIONS } from '../../syntax/node-groups.js';
import { contains, type Span } from '../../syntax/spans.js';
import { commentsBeside, endsLine, standsInList, startWithComments } from '../../syntax/statements.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { asRepeatedArray, meanTheSameBefore, type RepeatedArray } from './repeated-array.js';

const MAX_LINES_MOVED = 15;
const NAME_WITHOUT_ROLE = 'values';

/** Moves the array to a new local, just before the statement that repeats it. */
export function hoistToLocal(array: RepeatedArray, model: SemanticModel): TextEdit[] | undefined {
  const statement = statementToPrecede(array, model);
  if (!statement || !model.canUse('var', statement)) return undefined;
  const owner = codeOwnerOf(array.node);
  const name = freeNameFor(array, owner, (stem) => stem, model);
  return [insertBefore(statement, `var ${name} = ${movedTo(statement, array.node)};`), replace(array.node, name)];
}

/** Moves the array's own declaration, with its comments, to just before the statement that repeats it. */
export function moveDeclaration(array: RepeatedArray, local: Local, model: SemanticModel): TextEdit[] | undefined {
  const { file } = array.node;
  const statement = statementToPrecede(array, model);
  const declarator = asDeclarator(local.declaration);
  if (!statement || !declarator?.isAlone) return undefined;
  const declaration = declarator.owner;
  const hasLineToItself =
    standsInList(declaration) && file.lines.startsLine(declaration.start) && endsLine(declaration);
  const isNameFree = identifiersNamed(codeOwnerOf(statement), local.name).every((use) => contains(local.scope, use));
  if (!hasLineToItself || !isNameFree || usesOfLocal(local).length === 0) return undefined;

  const moved = { start: startWithComments(declaration), end: commentsBeside(declaration).end };
  const gap = { start: moved.start, end: spaceAfter(file, moved.end).end };
  return [insertBefore(statement, movedTo(statement, moved)), remove(gap)];
}

/** Moves the array to a new static field, just before the member that holds it. */
export function hoistToField(array: RepeatedArray, type: ArrayType, model: SemanticModel): TextEdit[] | undefined {
  const member = codeOwnerOf(array.node);
  const declaration = member.closest(TYPE_DECLARATIONS);
  const [owner] = enclosingTypes(model, member);
  if (!declaration || !declarationsIn(declaration).includes(member) || !canMoveBefore(member, array, model))
    return undefined;
  if (!owner || owner.symbol.kind === 'interface') return undefined;
  // An initial value that runs code could read the new field before it is set, and would itself run sooner than it did.
  const statics = ownMembers(model, owner).filter(isStatic);
  if (!statics.every((other) => hasPureInitialValue(model, other))) return undefined;

  const name = freeNameFor(array, declaration, (stem) => stem.charAt(0).toUpperCase() + stem.slice(1), model);
  const spelled = spellType(model, type, member);
  const braces = asCreation(array.node)?.initializer;
  if (!spelled || !braces || hasMember(model, owner, name, member) !== 'no') return undefined;
  const field = `private static readonly ${spelled} ${name} = ${movedTo(member, braces)};\n`;
  return [insertBefore(member, field), replace(array.node, name)];
}

/** A `static` lambda cannot see a local. */
function statementToPrecede(array: RepeatedArray, model: SemanticModel): SyntaxNode | undefined {
  const { node, repeater } = array;
  const statement = [repeater, ...repeater.ancestors()].find(standsInList);
  if (!statement || statement.type === 'local_function_statement') return undefined;
  const isBehindStatic = [...node.ancestors()].some(
    (outer) => contains(statement, outer) && outer.hasModifier('static'),
  );
  return !isBehindStatic && canMoveBefore(statement, array, model) ? statement : undefined;
}

function canMoveBefore(code: SyntaxNode, array: RepeatedArray, model: SemanticModel): boolean {
  const { file, line, end } = array.node;
  const isNear = line - code.line <= MAX_LINES_MOVED && !file.hasDirectiveIn({ start: code.start, end });
  return isNear && file.lines.startsLine(code.start) && meanTheSameBefore(array, code, model);
}

function insertBefore(code: SyntaxNode, text: string): TextEdit {
  return insert(startWithComments(code), `${text}\n${code.file.lines.indentAt(code.start)}`);
}

function movedTo({ file, start }: SyntaxNode, span: Span): string {
  return reindented(file, span, file.lines.indentAt(span.start), file.lines.indentAt(start));
}

/** The second array of one role in a scope takes the second free name, so that two suggestions never declare the same. */
function freeNameFor(
  array: RepeatedArray,
  scope: SyntaxNode,
  spell: (stem: string) => string,
  model: SemanticModel,
): string {
  let toSkip = ranksIn(model, scope).get(array.node.start) ?? 0;
  for (let number = 1; ; number++) {
    const name = spell(array.role ?? NAME_WITHOUT_ROLE) + (number > 1 ? number : '');
    const isTaken =
      namesIn(model, scope).has(name) || (scope.file.hidesCodeIn(scope) && spellsName(scope.file, scope, name));
    if (!isTaken && toSkip-- === 0) return name;
  }
}

const namesIn = memoized(
  new Set<string>(),
  (_, scope: SyntaxNode) =>
    new Set([...scope.walk()].filter(({ type }) => type === 'identifier' || type === 'implicit_parameter').map(nameOf)),
);

/** By where it starts, how many repeated arrays of its role come before each one. */
const ranksIn = memoized(new Map<number, number>(), (_, scope: SyntaxNode) => {
  const counts = new Map<string | undefined, number>();
  const ranks = new Map<number, number>();
  for (const { node, role } of creationsIn(scope.file, [scope]).flatMap(
    (creation) => asRepeatedArray(creation) ?? [],
  )) {
    ranks.set(node.start, counts.get(role) ?? 0);
    counts.set(role, (counts.get(role) ?? 0) + 1);
  }
  return ranks;
});
