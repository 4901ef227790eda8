import { removeEntry } from '../../../fixes/repairs/entries.js';
import {
  createdTypeOf,
  elementFaultIn,
  isAssignableBy,
  isEnumerable,
  isImmutableCollection,
  isKnownReferenceType,
  isListOrSet,
  isPositionalProperty,
  isStatic,
  lookupMember,
  memberSetBy,
  refusesNesting,
  setterOf,
  typeOfMember,
  type SemanticModel,
  type Type,
} from '../../../semantics/index.js';
import {
  areCompiledTogether,
  asCreation,
  creationHolding,
  entriesOf,
  listedValuesOf,
  type Creation,
  type Entry,
  type MemberEntry,
} from '../../../syntax/creations.js';
import { remove, replace, type TextEdit } from '../../../syntax/edits.js';
import { readsAsElement } from '../../../syntax/elements.js';
import { isBraces, operatorOf } from '../../../syntax/expressions.js';
import { genericNameOf } from '../../../syntax/names.js';
import { isSameCode } from '../../../syntax/tokens.js';
import type { SyntaxNode } from '../../../syntax/tree.js';
import { quote } from '../../../util/markdown.js';
import type { Report } from '../../rule.js';
import { reportElementFault } from './nesting.js';

/** The braces of an object creation, and the nested braces inside them. */
export function checkEntries(model: SemanticModel, creation: Creation, braces: SyntaxNode): Report[] {
  const reports = checkBraces(model, braces, creation.node);
  const entries = entriesOf(braces);
  if (reports.length > 0 || !entries.some(({ kind }) => kind === 'element') || isPlainlyFine(creation, entries))
    return reports;
  const type = createdTypeOf(model, creation);
  const fault = elementFaultIn(model, type, braces);
  return fault ? [reportElementFault(fault, type, creation.node, braces)] : [];
}

/** The two commonest collection initializers need no lookup. */
function isPlainlyFine({ typeNode }: Creation, entries: readonly Entry[]): boolean {
  const name = genericNameOf(typeNode);
  const count = name === 'List' ? 1 : name === 'Dictionary' ? 2 : undefined;
  return entries.every((entry) => entry.kind === 'element' && entry.values.length === count);
}

function checkBraces(model: SemanticModel, braces: SyntaxNode, whole: SyntaxNode): Report[] {
  const entries = entriesOf(braces);
  const members = entries.filter((entry) => entry.kind === 'member');
  const malformed = entries.flatMap((entry) => checkShape(entry) ?? []);
  const nested = entries.flatMap((entry) =>
    entry.kind !== 'element' && isBraces(entry.value) ? checkBraces(model, entry.value, entry.node) : [],
  );
  return [
    ...(malformed.length > 0 ? malformed : checkMixture(entries, whole)),
    ...checkRepeats(members, whole),
    ...members.flatMap((entry) => checkSetter(model, entry) ?? []),
    ...nested,
  ];
}

function checkShape({ kind, node }: Entry): Report | undefined {
  const left = kind === 'element' && node.type === 'assignment_expression' && node.children[0];
  if (!left || (left.type !== 'identifier' && left.type !== 'member_access_expression')) return undefined;
  const what = operatorOf(node) === '=' ? `a dotted name such as ${quote(left.text)}` : quote(operatorOf(node));
  return { node, message: `An initializer takes only ${quote('Name = value')}, so ${what} does not compile here.` };
}

function checkMixture(entries: readonly Entry[], whole: SyntaxNode): Report[] {
  const setter = entries.find(({ kind }) => kind !== 'element');
  const isMixed =
    setter && entries.some(({ kind, node }) => kind === 'element' && areCompiledTogether(node, setter.node));
  return isMixed
    ? [
        {
          node: whole,
          message:
            'One pair of braces either sets members and indexes or adds elements, so mixing them does not compile.',
        },
      ]
    : [];
}

function checkRepeats(members: readonly MemberEntry[], whole: SyntaxNode): Report[] {
  const seen = new Map<string, MemberEntry[]>();
  return members.flatMap((entry) => {
    const earlier = seen.get(entry.name) ?? [];
    const first = earlier.find(({ node }) => areCompiledTogether(node, entry.node));
    if (!first) seen.set(entry.name, [...earlier, entry]);
    if (!first) return [];
    const isRedundant = isSameCode(first.node, entry.node) && whole.file.isCompiledWith(first.node, entry.node);
    return {
      node: entry.node,
      message: `${quote(entry.name)} is already set in this initializer, and setting it twice does not compile.`,
      evidence: [{ label: 'It is first set here', node: first.node }],
      edits: isRedundant ? removeEntry(entry.node) : undefined,
    };
  });
}

/** A new collection or object for a member that cannot be assigned. */
function checkSetter(model: SemanticModel, entry: MemberEntry): Report | undefined {
  const value = asCreation(entry.value);
  const member =
    value &&
    (value.initializer || value.kind === 'brackets' || value.typeNode?.type === 'generic_name') &&
    memberSetBy(model, entry);
  if (
    !member ||
    !member.owner.symbol.hasSource ||
    isStatic(member) ||
    isAssignableBy(model, member, entry.node) !== 'no'
  )
    return undefined;
  const name = quote(entry.name);
  const why = setterOf(member) ? 'cannot be set from here' : member.kind === 'field' ? 'is read-only' : 'has no setter';
  const owner = creationHolding(entry.node);
  const edits =
    owner && refusesNesting(model, owner, member) ? undefined : nestInstead(model, value, typeOfMember(model, member));
  return {
    node: entry.node,
    message: `${name} ${why}, so assigning it does not compile${edits ? `; braces without ${quote('new')} fill the value that it has` : ''}.`,
    evidence: [{ label: `${name} is declared here`, node: member.node }],
    edits,
  };
}

function nestInstead(model: SemanticModel, value: Creation, type: Type): TextEdit[] | undefined {
  const { node, initializer } = value;
  const { file } = node;
  if (!isKnownReferenceType(type) || isImmutableCollection(type) || value.arguments.length > 0) return undefined;
  if (!initializer) {
    const [first, last] = [node.children[0], node.children.at(-1)];

    if (value.kind !== 'brackets' || !first || !last || !isListOrSet(type)) return undefined;
    if (!listedValuesOf(value)?.every((element) => readsAsElement(element))) return undefined;
    const pad = (side: SyntaxNode, line: number): string => (side.line === line ? ' ' : '');
    return [
      replace({ start: node.start, end: node.start + 1 }, `{${pad(first, node.line)}`),
      replace({ start: node.end - 1, end: node.end }, `${pad(last, node.endLine)}}`),
    ];
  }
  const entries = entriesOf(initializer);
  const fits = entries.every(({ kind }) => kind === 'element')
    ? type.kind !== 'array' && isEnumerable(model, type) === 'yes' && !elementFaultIn(model, type, initializer)
    : entries.every((entry) => entry.kind === 'index' || (entry.kind === 'member' && canBeNested(model, entry, type)));
  const head = { start: node.start, end: initializer.start };
  if (!fits || entries.length === 0 || file.hasCommentOrDirectiveIn(head)) return undefined;
  const gap = /\s*$/.exec(file.slice(head))?.[0] ?? '';
  return [
    remove(
      gap.includes('\n') ? { start: node.parent?.token('=')?.end ?? head.start, end: head.end - gap.length } : head,
    ),
  ];
}

/** Nested braces see the member's declared type, and cannot use `init`. */
function canBeNested(model: SemanticModel, entry: MemberEntry, type: Type): boolean {
  const member = lookupMember(model, type, entry.name, entry.node);
  if (!member) return false;
  return isBraces(entry.value) || (!isPositionalProperty(member) && !setterOf(member)?.token('init'));
}
