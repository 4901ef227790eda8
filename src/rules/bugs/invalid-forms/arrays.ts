import { createFromBraces } from '../../../fixes/repairs/new-value.js';
import {
  bind,
  constantOf,
  convertsTo,
  createdTypeOf,
  elementTypeOf,
  fitOf,
  isSameType,
  spellType,
  targetOf,
  typeOf,
  UNKNOWN,
  type SemanticModel,
  type Type,
} from '../../../semantics/index.js';
import { arrayElementsOf, outerRankOf, type Creation } from '../../../syntax/creations.js';
import { declaresConstant } from '../../../syntax/declarations.js';
import { remove, replace } from '../../../syntax/edits.js';
import { isBraces } from '../../../syntax/expressions.js';
import { LITERALS } from '../../../syntax/node-groups.js';
import { compactCodeOf } from '../../../syntax/tokens.js';
import type { SyntaxNode } from '../../../syntax/tree.js';
import { quote } from '../../../util/markdown.js';
import type { Report } from '../../rule.js';

/** More kinds of element than this are not compared with each other. */
const MAX_ELEMENT_TYPES = 16;

export function checkArray(model: SemanticModel, creation: Creation, braces: SyntaxNode): Report | Report[] {
  if (creation.node.file.variesIn(creation.node)) return [];
  if (creation.kind === 'implicit-array')
    return checkCommonType(model, creation, braces) ?? checkRows(creation, braces) ?? [];
  return (
    checkSizes(model, creation, braces) ?? checkJaggedRows(model, creation, braces) ?? checkRows(creation, braces) ?? []
  );
}

/** The braces at each depth: the whole, its rows, their rows. */
function levelsOf(braces: SyntaxNode): SyntaxNode[][] {
  const levels = [];
  for (let level = [braces]; level.length > 0; level = level.flatMap(({ children }) => children.filter(isBraces)))
    levels.push(level);
  return levels;
}

function checkSizes(model: SemanticModel, { node, typeNode }: Creation, braces: SyntaxNode): Report | undefined {
  const sizes = (typeNode && outerRankOf(typeNode)?.children) ?? [];
  const levels = sizes.length > 0 ? levelsOf(braces) : [];
  const withoutSizes =
    sizes.length === 1 && !sizes.some((size) => size.file.hasCommentOrDirectiveIn(size))
      ? sizes.map(remove)
      : undefined;
  for (const [depth, size] of sizes.entries()) {
    const length = constantOf(model, size)?.value;
    if (length === undefined && isVariable(model, size))
      return {
        node,
        message: `With an initializer the size must be a constant, and ${quote(size.text)} is not, so this does not compile.`,
        edits: withoutSizes,
      };
    const count = levels[depth]?.map(({ children }) => children.length).find((found) => BigInt(found) !== length);
    if (typeof length !== 'bigint' || count === undefined) continue;
    return {
      node,
      message: `The size says ${length} but the braces hold ${count}, so this does not compile.`,
      // With too few elements, the author may want the spare slots.
      edits: count > length ? withoutSizes : undefined,
    };
  }
  return undefined;
}

function isVariable(model: SemanticModel, size: SyntaxNode): boolean {
  const binding = bind(model, size);
  if (binding.kind === 'local') return !declaresConstant(binding.local.declaration);
  return (
    binding.kind === 'member' &&
    binding.member.kind !== 'enum-value' &&
    !binding.member.declaration.hasModifier('const')
  );
}

function checkJaggedRows(model: SemanticModel, creation: Creation, braces: SyntaxNode): Report | undefined {
  const rows = braces.children.filter(isBraces);
  const type = rows.length > 0 ? createdTypeOf(model, creation) : UNKNOWN;
  if (type.kind !== 'array' || type.rank > 1) return undefined;
  const canCreateRows =
    type.element.kind === 'array' ||
    rows.every((row) => row.children.every((entry) => entry.type === 'assignment_expression'));
  const edits = rows.map((row) => (canCreateRows ? createFromBraces(model, type.element, row) : undefined));
  return {
    node: creation.node,
    message: `Inner braces without ${quote('new')} work only in an array with several dimensions, so this does not compile.`,
    edits: edits.every((edit) => edit !== undefined) ? edits.flat() : undefined,
  };
}

function checkRows({ node }: Creation, braces: SyntaxNode): Report | undefined {
  const isRagged = (level: readonly SyntaxNode[]): boolean =>
    level.some((row) => row.children.length !== level[0]?.children.length);
  if (!braces.children.some(isBraces) || !levelsOf(braces).some(isRagged)) return undefined;
  return { node, message: 'The rows of a rectangular array must be equally long, so this does not compile.' };
}

function checkCommonType(model: SemanticModel, creation: Creation, braces: SyntaxNode): Report | undefined {
  const { node } = creation;
  const elements = arrayElementsOf(braces);
  if (!lacksCommonType(model, elements)) return undefined;
  const element = elementTypeOf(model, targetOf(model, node)?.type ?? UNKNOWN);
  const spelled =
    elements.every((value) => fitOf(model, value, element) !== 'no') &&
    !braces.children.some(isBraces) &&
    spellType(model, { kind: 'array', element, rank: 1 }, node);
  const brackets = { start: node.start + 'new'.length, end: node.token(']')?.end ?? node.start };
  const isPlain = !node.file.hasCommentOrDirectiveIn(brackets) && !node.token(',');
  return {
    node,
    message: `${quote('new[]')} takes its type from its elements, and ${elements.length === 0 ? 'there are none' : 'these have none in common'}, so this does not compile.`,
    edits: spelled && isPlain ? [replace(brackets, ` ${spelled}`)] : undefined,
  };
}

/** The best common type is the type of one of the elements, and all the others must convert to it. */
function lacksCommonType(model: SemanticModel, elements: readonly SyntaxNode[]): boolean {
  const hasNoType = ({ type }: SyntaxNode): boolean =>
    type === 'null_literal' || type === 'implicit_object_creation_expression';
  if (elements.every(hasNoType)) return true;
  // Syntax alone settles the usual arrays: one element, or one kind of literal, or creations of one type.
  const shapeOf = (node: SyntaxNode): string =>
    node.type === 'object_creation_expression' ? compactCodeOf(node.field('type') ?? node) : node.type;
  const isEvident = ({ type }: SyntaxNode): boolean => LITERALS.has(type) || type === 'object_creation_expression';
  const shapes = new Set(elements.map(shapeOf));
  if (elements.length === 1 || (shapes.size === 1 && elements.every(isEvident))) return false;

  const types: Type[] = [];
  for (const element of elements) {
    const type = typeOf(model, element);
    if ((type.kind !== 'named' && type.kind !== 'array' && type.kind !== 'null') || types.length > MAX_ELEMENT_TYPES)
      return false;
    if (!types.some((seen) => isSameType(seen, type) || (seen.kind === 'null' && type.kind === 'null')))
      types.push(type);
  }
  const candidates = types.filter(({ kind }) => kind !== 'null');
  return candidates.every((candidate) =>
    types.some((other) => other !== candidate && convertsTo(model, other, candidate) === 'no'),
  );
}
