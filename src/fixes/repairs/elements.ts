import {
  bind,
  constantOf,
  enclosingTypes,
  isKnownReferenceType,
  isLinqCall,
  isPrimitive,
  isPure,
  libraryType,
  typeOf,
  UNKNOWN,
  WellKnown,
  type SemanticModel,
} from '../../semantics/index.js';
import { entriesOf, outerRankOf, type Creation } from '../../syntax/creations.js';
import { codeOwnerOf } from '../../syntax/declarations.js';
import { remove, replace, type TextEdit } from '../../syntax/edits.js';
import { readApart, readsAsElement } from '../../syntax/elements.js';
import { isBraces, type MethodCall } from '../../syntax/expressions.js';
import { identifiersNamed, isFreeName } from '../../syntax/name-uses.js';
import type { SyntaxNode } from '../../syntax/tree.js';

/** `{ [0] = a, [1] = b }` becomes `{ a, b }`. Undefined unless the entries are just the indexes from zero upwards. */
export function listInOrder(model: SemanticModel, braces: SyntaxNode): TextEdit[] | undefined {
  const values = entriesOf(braces).flatMap((entry, index) =>
    entry.kind === 'index' && constantOf(model, entry.keys[0]?.value)?.value === BigInt(index) ? [entry.value] : [],
  );
  if (values.length < braces.children.length || braces.file.variesIn(braces)) return undefined;
  if (values.some((value) => isBraces(value) || !readsAsElement(value)) || !readApart(values)) return undefined;
  const keys = values.map((value) => ({ start: (value.parent ?? value).start, end: value.start }));
  return keys.some((key) => braces.file.hasCommentOrDirectiveIn(key)) ? undefined : keys.map(remove);
}

/** `Enumerable.Repeat(new T(), n)` becomes `Enumerable.Range(0, n).Select(_ => new T())`. */
export function selectEach(model: SemanticModel, call: MethodCall, creation: Creation): TextEdit[] | undefined {
  const count = call.arguments[1]?.value;
  const parameter = unusedName(call.node, ['_', 'i', 'index']);
  if (!count || !parameter || !canMakeAgain(model, call, creation)) return undefined;
  // A written type argument may be a base type, and a lambda cannot use the `this` of a struct.
  if (call.nameNode.type !== 'identifier' || enclosingTypes(model, call.node)[0]?.symbol.kind === 'struct')
    return undefined;
  if (!isLinqCall(model, libraryType(WellKnown.IEnumerable, UNKNOWN), 'Select', call.node)) return undefined;
  const text = `Range(0, ${count.text}).Select(${parameter} => `;
  return [
    replace({ start: call.nameNode.start, end: creation.node.start }, text.replaceAll('\r', '')),
    replace({ start: creation.node.end, end: call.node.end }, ')'),
  ];
}

/** `Array.Fill(a, new T());` becomes a loop. */
export function fillEach(model: SemanticModel, call: MethodCall, creation: Creation): TextEdit[] | undefined {
  const array = call.arguments[0]?.value.text;
  const i = unusedName(call.node, ['i', 'j', 'k', 'index']);
  if (!array || !i || !canMakeAgain(model, call, creation)) return undefined;
  return [
    replace(
      { start: call.node.start, end: creation.node.start },
      `for (var ${i} = 0; ${i} < ${array}.Length; ${i}++) ${array}[${i}] = `,
    ),
    remove({ start: creation.node.end, end: call.node.end }),
  ];
}

function unusedName(at: SyntaxNode, names: readonly string[]): string | undefined {
  return names.find((name) => identifiersNamed(codeOwnerOf(at), name).length === 0);
}

/** Whether the creation can move into a lambda or a loop: its operands give the same each time, and no comment is in the way. */
function canMakeAgain(model: SemanticModel, { node, name, nameNode }: MethodCall, creation: Creation): boolean {
  const around = [
    { start: name === 'Fill' ? node.start : nameNode.start, end: creation.node.start },
    { start: creation.node.end, end: node.end },
  ];
  if (around.some((span) => node.file.hasCommentOrDirectiveIn(span))) return false;
  const sizes = (creation.kind === 'array' && creation.typeNode && outerRankOf(creation.typeNode)?.children) || [];
  const entries = entriesOf(creation.initializer).flatMap((entry) =>
    entry.kind === 'element'
      ? entry.values
      : entry.kind === 'index'
        ? [...entry.keys.map(({ value }) => value), entry.value]
        : [entry.value],
  );
  if (creation.arguments.some(({ isByReference }) => isByReference)) return false;
  const operands = [...sizes, ...creation.arguments.map(({ value }) => value), ...entries];
  // A lambda cannot capture a span, or any other `ref struct`.
  const mayBeRefStruct = (name: SyntaxNode): boolean =>
    name.type === 'identifier' &&
    isFreeName(name) &&
    bind(model, name).kind === 'local' &&
    !isPrimitive(typeOf(model, name)) &&
    !isKnownReferenceType(typeOf(model, name));
  return operands.every((operand) => isPure(model, operand) && ![...operand.walk()].some(mayBeRefStruct));
}
