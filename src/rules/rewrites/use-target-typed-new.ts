import { prefersVar } from '../../project/settings/rule-level.js';
import {
  createdTypeOf,
  isInExpressionTree,
  isSameType,
  memoized,
  nullableValueOf,
  targetOf,
  withoutAnnotation,
  type SemanticModel,
  type Type,
} from '../../semantics/index.js';
import { REPEATED_TYPE } from '../../style/habits.js';
import { showsType, typeWrittenFor } from '../../style/written-types.js';
import { asCreation, asEntry, listedValuesOf, type Creation } from '../../syntax/creations.js';
import { asDeclarator } from '../../syntax/declarations.js';
import { extentOf, replace, type TextEdit } from '../../syntax/edits.js';
import { bracketsAround, isBraces } from '../../syntax/expressions.js';
import { lastPartOf } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';

const BRACES = nodeTypes('initializer_expression');
const DECLARATIONS = nodeTypes('variable_declarator', 'property_declaration');

export const useTargetTypedNew: Rule = {
  id: 'use-target-typed-new',
  peerIds: ['IDE0090', 'RCS1250'],
  kind: 'rewrite',
  habit: REPEATED_TYPE,
  summary: 'Write `new()` where the declaration or the collection already names the type.',
  lesson:
    'From C# 9, `new(…)` creates the type that its place asks for. The parentheses are required, also before an ' +
    'initializer. The rule looks at declarations whose value has an initializer, and at the elements of arrays and ' +
    'collections, which it changes together so that a list stays in one style.',
  quietWhen: [
    'the created type is not exactly the target type',
    'the type is a nullable value type: `new()` would create the struct inside it',
    'the code may be an expression tree',
    'the array is `new[]`, or the collection has several `Add` methods',
    'settings prefer `var` and the variable is a local',
    'by default, the type would no longer be written in that declaration or creation',
  ],
  examples: [
    {
      declarations: 'record Fraction(int Top, int Bottom);',
      before: 'Fraction[] parts = { new Fraction(1, 2), new Fraction(1, 3) };\nConsole.WriteLine(parts[1].Bottom);',
      after: 'Fraction[] parts = { new(1, 2), new(1, 3) };\nConsole.WriteLine(parts[1].Bottom);',
      prints: '3',
    },
  ],

  check(creation, model) {
    const { kind, node, initializer } = creation;
    if (kind !== 'object') return undefined;
    const list = listHolding(node);
    const isDeclared = !!initializer && !!node.parent && DECLARATIONS.has(node.parent.type);
    if ((!list && !isDeclared) || !model.canUse('target-typed new', node)) return undefined;
    return list ? checkElements(creation, list, model) : checkDeclaration(creation, model);
  },
};

function checkDeclaration(creation: Creation, model: SemanticModel): Report | undefined {
  const { node } = creation;
  const declarator = asDeclarator(node.parent);
  const isLocal = !!declarator && declarator.owner.type !== 'field_declaration';
  if (isLocal && prefersVar(model.workspace.editorConfigOf(node.file.path))) return undefined;
  if (!repeatsTarget(creation, model)) return undefined;
  const message = `The declaration already names ${quote(creation.typeNode?.text ?? '')}, so ${quote('new()')} makes the same object without repeating it.`;
  return { node, message, edits: [shorten(creation)], peerIds: isReportedByIde(node) ? undefined : ['RCS1250'] };
}

/** One report for the whole list, made at its first element. Only a change that brings the list earns it. */
function checkElements(creation: Creation, list: SyntaxNode, model: SemanticModel): Report | undefined {
  const elements = elementsRepeatingTarget(model, list);
  if (elements[0]?.node !== creation.node) return undefined;
  const written = typeWrittenFor(creation.node);
  const isInView = elements.every(({ typeNode }) => typeNode && showsType(written, typeNode));
  const reason = written && isInView ? `${quote(written.text)} already names` : "The collection's type gives";
  return {
    node: creation.node,
    span: extentOf(elements.map(({ node }) => node)),
    message: `${reason} the type of its elements, so ${quote(`new ${creation.typeNode?.text ?? ''}`)} can be written ${quote('new(…)')}.`,
    edits: elements.map(shorten),
    causes: [{ start: list.start, end: list.start + 1 }],
    isMarginal: !isInView,
    // A short name helps the reader of a list more than it costs.
    isModest: () => !!creation.typeNode && lastPartOf(creation.typeNode).type !== 'generic_name',
    peerIds: isReportedByIde(creation.node) ? undefined : ['RCS1250'],
  };
}

/** IDE0090 looks at variables, and at the plain elements of an array or of a collection whose type is written. */
function isReportedByIde({ parent }: SyntaxNode): boolean {
  const holder = asCreation(parent) ?? asCreation(parent?.parent);
  return parent?.type === 'variable_declarator' || (isBraces(parent) && !!holder && holder.kind !== 'target-typed');
}

/** The brackets or outermost braces in which the node is an element, part of a pair, or the value of an index. */
function listHolding(node: SyntaxNode): SyntaxNode | undefined {
  const { parent } = node;
  if (parent?.type === 'expression_element') return bracketsAround(node);
  if (parent?.type === 'assignment_expression')
    return asEntry(parent).kind === 'index' ? parent.closest(BRACES) : undefined;
  let list = isBraces(parent) ? parent : undefined;
  while (isBraces(list?.parent)) list = list?.parent;
  return list;
}

/** As in a declaration, the value of an index counts only when it has an initializer. */
function creationsInBraces(braces: SyntaxNode): Creation[] {
  return braces.children.flatMap((child) => {
    if (isBraces(child)) return creationsInBraces(child);
    const entry = asEntry(child);
    const creation = asCreation(entry.kind === 'index' ? entry.value : child);
    return creation && (entry.kind !== 'index' || creation.initializer) ? [creation] : [];
  });
}

const elementsRepeatingTarget = memoized([], (model, list: SyntaxNode): readonly Creation[] => {
  const brackets = isBraces(list) ? undefined : asCreation(list);
  const creations = brackets
    ? listedValuesOf(brackets)?.flatMap((value) => asCreation(value) ?? [])
    : creationsInBraces(list);
  return creations?.filter((creation) => creation.kind === 'object' && repeatsTarget(creation, model)) ?? [];
});

function repeatsTarget(creation: Creation, model: SemanticModel): boolean {
  const { node, typeNode, argumentList } = creation;
  const target = targetOf(model, node);
  if (!typeNode || !target?.isFixed) return false;
  if (node.file.hasCommentOrDirectiveIn({ start: node.start, end: argumentList?.start ?? typeNode.end })) return false;

  const type = createdTypeOf(model, creation);
  if (!isSameType(withoutAnnotation(target.type), type) || nullableValueOf(type)) return false;
  if (mayBeComInterface(model, type, node)) return false;
  return isInExpressionTree(model, node) === 'no';
}

/** `new IFoo()` creates a COM class, which `new()` cannot. Office's `Application` is such an interface. */
function mayBeComInterface(model: SemanticModel, type: Type, at: SyntaxNode): boolean {
  if (type.kind === 'named') return type.symbol.kind === 'interface';
  return model
    .compilationAt(at)
    .references.some(({ name, isCom }) => isCom ?? /(^|\.)(Interop|EnvDTE\d*)(\.|$)/i.test(name));
}

function shorten({ node, typeNode, argumentList }: Creation): TextEdit {
  const start = node.start + 'new'.length;
  return argumentList
    ? replace({ start, end: argumentList.start }, '')
    : replace({ start, end: typeNode?.end ?? start }, '()');
}
