import { asVector, hasElementType, usesOwnAdd } from '../semantics/collections.js';
import { isPrimitive } from '../semantics/effects.js';
import { createdTypeOf, typeOf } from '../semantics/expression-types.js';
import { isInExpressionTree } from '../semantics/lambdas.js';
import { libraryType } from '../semantics/library.js';
import type { SemanticModel } from '../semantics/model.js';
import { isNotNullToCompiler, warnsAsNull } from '../semantics/null-state.js';
import { isLinqCall } from '../semantics/sequences.js';
import { spellType } from '../semantics/spelling.js';
import { targetOf } from '../semantics/target-types.js';
import { keywordOf, libraryName, type Type } from '../semantics/types.js';
import { entriesOf, hasMatchingSize, type Creation } from '../syntax/creations.js';
import { replace, type TextEdit } from '../syntax/edits.js';
import { readsAsElement } from '../syntax/elements.js';
import { reindented, spaceBefore } from '../syntax/indentation.js';
import { asMethodCall, isPositional, withWrappers } from '../syntax/nodes.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { code, type Report, type Rule } from './rule.js';

const LIST = 'System.Collections.Generic.List';
const HASH_SET = 'System.Collections.Generic.HashSet';

export const temporaryCollection: Rule = {
  id: 'temporary-collection',
  peerIds: [],
  kind: 'rewrite',
  summary: 'Do not build one collection only to copy it into another.',
  lesson:
    '`new List<int>(new[] { 1, 2 })`, `new[] { 1, 2 }.ToList()` and `new List<int> { 1, 2 }.ToArray()` each allocate a ' +
    'collection that is thrown away at once. Arrays, lists and sets all take their elements directly.',
  quietWhen: [
    'the constructor wraps its argument instead of copying it, as `Collection<T>` does, or the type has no `Add`',
    'the temporary does work: it is a set, or an element goes to an extension `Add`',
    'the element type would change, or is not known',
    '`List` is not imported, or the repository has a `ToList` of its own',
    'the code may be an expression tree',
  ],
  examples: [
    {
      before: 'var rivers = new[] { "Elbe", "Oder" }.ToList();\nConsole.WriteLine(rivers.Count);',
      after: 'var rivers = new List<string> { "Elbe", "Oder" };\nConsole.WriteLine(rivers.Count);',
      prints: '2',
    },
  ],

  check(creation, model) {
    const report =
      arrayIntoConstructor(creation, model) ?? arrayToList(creation, model) ?? listToArray(creation, model);
    return report && isInExpressionTree(model, creation.node) === 'no' ? report : undefined;
  },
};

/** `new List<T>(new[] { a })` */
function arrayIntoConstructor(creation: Creation, model: SemanticModel): Report | undefined {
  const [argument, another] = creation.arguments;
  const array = argument && !another && !creation.initializer && isPositional(argument) && asVector(argument.value);
  if (!array) return undefined;
  const type = createdTypeOf(model, creation);
  const [element] = type.kind === 'named' ? type.args : [];
  // A set hashes between the elements' evaluations in one form and after them in the other.
  const copies = element && (libraryName(type) === LIST || (libraryName(type) === HASH_SET && isPrimitive(element)));
  if (!copies || !hasElementType(model, array, element) || !canBecomeElements(array, element, model)) return undefined;

  const { node, typeNode } = creation;
  const edit = rebuild(node, array.initializer, typeNode ? `new ${typeNode.text}` : 'new()');
  const message = 'This array is built only to be copied; the collection can take the elements directly.';
  return edit && { node, message, edits: [edit] };
}

/** `new[] { a }.ToList()` */
function arrayToList(creation: Creation, model: SemanticModel): Report | undefined {
  const call = callOn(creation.node, 'ToList');
  const array = call && asVector(creation.node);
  if (!call || !array) return undefined;
  const type = createdTypeOf(model, array);
  if (
    type.kind !== 'array' ||
    !isLinqCall(model, type, 'ToList', call) ||
    !canBecomeElements(array, type.element, model)
  )
    return undefined;
  // `new[]` infers nullability from the flow of the code, which the written type must not lose.
  const isInferredExactly = (value: SyntaxNode): boolean => isNotNullToCompiler(model, value);
  if (
    array.kind === 'implicit-array' &&
    (type.element.isAnnotated || !array.initializer.children.every(isInferredExactly))
  )
    return undefined;

  const list = spellType(model, libraryType(LIST, type.element), call);
  const edit = list?.startsWith('List<') ? rebuild(call, array.initializer, `new ${list}`) : undefined;
  const message = `This array is built only for ${code('ToList()')} to copy it; the list can take the elements directly.`;
  return edit && { node: creation.node, span: call, message, edits: [edit] };
}

/** `new List<T> { a }.ToArray()` */
function listToArray(creation: Creation, model: SemanticModel): Report | undefined {
  const { node, typeNode, initializer } = creation;
  const call = creation.kind === 'object' && callOn(node, 'ToArray');
  if (!call || !initializer || creation.arguments.length > 0 || mustBeStatement(call, model)) return undefined;
  const type = createdTypeOf(model, creation);
  const [element] = type.kind === 'named' && libraryName(type) === LIST ? type.args : [];
  if (!element || entriesOf(initializer).some(({ kind }) => kind !== 'element') || node.file.hidesCodeIn(node))
    return undefined;
  const values = initializer.children;
  if (!usesOwnAdd(model, type, element, values) || values.some((value) => warnsAsNull(model, value, element)))
    return undefined;

  const array =
    typeNode &&
    !(element.kind === 'array' && element.isAnnotated) &&
    spellType(model, { kind: 'array', element, rank: 1 }, call);
  const edit = array ? rebuild(call, initializer, `new ${array}`) : undefined;
  const message = `This list is built only for ${code('ToArray()')} to copy it; the array can take the elements directly.`;
  return edit && { node, span: call, message, edits: [edit] };
}

/** The invocation, where the node is the receiver of `.name()`. */
function callOn(node: SyntaxNode, name: string): SyntaxNode | undefined {
  const receiver = withWrappers(node);
  const invocation = receiver.parent?.parent;
  const call = asMethodCall(invocation);
  const isPlain = call?.receiver === receiver && call.nameNode.text === name && call.arguments.length === 0;
  return isPlain ? invocation : undefined;
}

/** A call can stand as a statement, and an array creation cannot. */
function mustBeStatement(call: SyntaxNode, model: SemanticModel): boolean {
  const { parent } = call;
  const target = targetOf(model, call);
  if (parent?.type === 'arrow_expression_clause') return !target || keywordOf(target.type) === 'void';
  return /^(expression_statement|lambda_expression|for_statement)$/.test(parent?.type ?? '');
}

function canBecomeElements(
  array: Creation & { readonly initializer: SyntaxNode },
  element: Type,
  model: SemanticModel,
): boolean {
  const values = array.initializer.children;
  const keepsItsMeaning = (value: SyntaxNode): boolean =>
    readsAsElement(value) && typeOf(model, value).kind !== 'dynamic' && !warnsAsNull(model, value, element);
  return (
    values.length > 0 &&
    hasMatchingSize(array) &&
    !array.node.file.hidesCodeIn(array.node) &&
    values.every(keepsItsMeaning)
  );
}

/** Replaces `whole` with a new header and the braces that were inside it. Undefined where a comment would be lost. */
function rebuild(whole: SyntaxNode, braces: SyntaxNode, header: string): TextEdit | undefined {
  const { file } = whole;
  const around = [
    { start: whole.start, end: braces.start },
    { start: braces.end, end: whole.end },
  ];
  if (around.some((span) => file.hasCommentOrDirectiveIn(span))) return undefined;
  const body = { start: spaceBefore(file, braces.start).start, end: braces.end };
  const text = reindented(
    file,
    body,
    file.lines.indentAt(braces.parent?.start ?? whole.start),
    file.lines.indentAt(whole.start),
  );
  return replace(whole, header + (text.startsWith('{') ? ' ' : '') + text);
}
