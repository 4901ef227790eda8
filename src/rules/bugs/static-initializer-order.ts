import {
  bind,
  constantOf,
  enclosingTypes,
  isConstant,
  isKnownReferenceType,
  isKnownValueType,
  isPlainStorage,
  isStatic,
  mayRunOwnCode,
  ownMembers,
  typeOfMember,
  type Member,
  type SemanticModel,
} from '../../semantics/index.js';
import { asCreation } from '../../syntax/creations.js';
import { asDeclarator, declarationsIn, initialValueOf } from '../../syntax/declarations.js';
import { isBraces, isNameof, unwrap } from '../../syntax/expressions.js';
import { identifiersNamed, isFreeName, memberAccessNaming } from '../../syntax/name-uses.js';
import { declaredName, nameOf } from '../../syntax/names.js';
import { CLOSURES, MEMBER_DECLARATIONS, nodeTypes, PATTERNS } from '../../syntax/node-groups.js';
import { hasToken } from '../../syntax/tokens.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { mayBeWritten, usageOf } from '../../syntax/usage.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';
import { coveringCreation } from './reporting.js';

export const staticInitializerOrder: Rule = {
  id: 'static-initializer-order',
  peerIds: ['S3263'],
  kind: 'bug',
  summary: 'A static initializer reads a static member that is declared below it and not yet set.',
  lesson:
    'The initial values of static fields and properties run from top to bottom, once. A table that names a field ' +
    'further down copies what the field holds at that moment, which is null or zero, and keeps it. Move the table ' +
    'below the members that it names.',
  quietWhen: [
    'the later member is a `const` or a computed property, or has no initial value',
    'the name is inside a lambda or `nameof`',
    'the member is in another type or another `partial` part',
    'code that runs earlier may have assigned it',
  ],
  examples: [
    {
      declarations:
        'static class Zones\n{\n    public static readonly int[][] All = { Inner };\n    static readonly int[] Inner = { 1, 2 };\n}',
      before: 'Console.WriteLine(Zones.All[0] == null);',
      prints: 'True',
    },
  ],

  check(creation, model) {
    const { node } = creation;
    const reader = staticInitializedBy(node);
    if (!reader) return undefined;
    const statics = staticsBeside(reader);
    const isLater = (name: SyntaxNode): boolean => (statics.get(nameOf(name))?.start ?? -1) >= reader.start;
    const reads = [...node.walk((part) => runsAtOnce(part) && !isTypeSyntax(part))].filter(
      (name) => name.type === 'identifier' && isLater(name),
    );
    const reports = reads.flatMap((name) => (isInsideElements(name, node) && report(model, name, reader)) || []);
    return reports.map((found) => coveringCreation(found, creation));
  },
};

function runsAtOnce(node: SyntaxNode): boolean {
  return !CLOSURES.has(node.type) && !isNameof(node);
}

function isTypeSyntax({ role, type, parent }: SyntaxNode): boolean {
  const followsKeyword = role === 'right' && (parent?.type === 'as_expression' || parent?.type === 'is_expression');
  return role === 'type' || followsKeyword || type === 'type_argument_list' || PATTERNS.has(type);
}

/** The expression that reads a static of this name, where the identifier is part of one. */
function readAt(name: SyntaxNode): SyntaxNode | undefined {
  const read = isFreeName(name) ? name : memberAccessNaming(name);
  // `Table<int>.Row` belongs to another type than `Table<T>.Row`, with statics of its own.
  if (!read || hasToken(read, '<') || isTypeSyntax(read)) return undefined;
  const takesValue = usageOf(read) === 'update' ? !read.parent?.token('??=') : !mayBeWritten(read);
  return takesValue ? read : undefined;
}

/** In `Mode.On`, a field `Mode` of type `Mode` is read only if `On` is an instance member. */
function mayMeanType(model: SemanticModel, read: SyntaxNode, member: Member): boolean {
  if (read.role !== 'expression' || !member.typeNode || identifiersNamed(member.typeNode, member.name).length === 0)
    return false;
  const accessed = read.parent?.type === 'member_access_expression' && bind(model, read.parent);
  return accessed && (accessed.kind !== 'member' || isStatic(accessed.member));
}

/** The declarator or property whose initial value holds the creation, unless another creation or a lambda lies between. */
function staticInitializedBy(creation: SyntaxNode): SyntaxNode | undefined {
  let inner = creation;
  for (const outer of creation.ancestors()) {
    const isCovered = asCreation(outer) && outer.type !== 'collection_expression';
    if (outer.type === 'block' || outer.type === 'arrow_expression_clause' || !runsAtOnce(outer) || isCovered)
      return undefined;
    if (outer.type === 'collection_expression' && outer.parent?.token('=')) return undefined;
    const declaration = asDeclarator(outer)?.owner ?? outer;
    if (declaration && MEMBER_DECLARATIONS.has(declaration.type))
      return declaration.hasModifier('static') && initialValueOf(outer) === inner ? outer : undefined;
    inner = outer;
  }
  return undefined;
}

function isInsideElements(name: SyntaxNode, creation: SyntaxNode): boolean {
  const around = [...name.ancestors()].filter(({ start }) => start >= creation.start);
  return around.some((node) => isBraces(node) || node.type === 'collection_expression');
}

const staticsByBody = new WeakMap<SyntaxNode, ReadonlyMap<string, SyntaxNode>>();

/** The statics with an initial value in the same declaration of the type, by name. */
function staticsBeside(reader: SyntaxNode): ReadonlyMap<string, SyntaxNode> {
  const body = reader.closest(BODY) ?? reader;
  let statics = staticsByBody.get(body);
  if (!statics) {
    const declarations = declarationsIn(body.parent ?? body).filter((node) => node.hasModifier('static'));
    const variables = declarations.flatMap(
      (node) => node.childOfType('variable_declaration')?.childrenOfType('variable_declarator') ?? [node],
    );
    statics = new Map(variables.filter(initialValueOf).map((node) => [declaredName(node), node]));
    staticsByBody.set(body, statics);
  }
  return statics;
}

const BODY = nodeTypes('declaration_list');

function report(model: SemanticModel, name: SyntaxNode, reader: SyntaxNode): Report | undefined {
  const read = readAt(name);
  if (!read) return undefined;
  const declared = staticsBeside(reader).get(nameOf(name));
  const binding = bind(model, read);
  if (!declared || binding.kind !== 'member' || !isTheOneIn(model, binding.member, declared)) return undefined;
  const { member } = binding;
  if (!isPlainStorage(member) || !declared.file.isCompiledWith(declared, name) || declared.file.variesIn(declared))
    return undefined;
  if (mayMeanType(model, read, member) || startsAsDefault(model, declared) || mayBeSetEarlier(model, member, read))
    return undefined;

  const type = typeOfMember(model, member);
  const held = isKnownReferenceType(type) ? 'null' : isKnownValueType(type) ? 'zero' : 'unset';
  return {
    node: read,
    message: `${quote(name.text)} is still ${held} here, because statics are set from top to bottom and it is declared ${declared === reader ? 'by this very initializer' : `below ${quote(declaredName(reader))}`}.`,
    evidence: [{ label: `${quote(name.text)} gets its value here, later`, node: declared }],
  };
}

function isTheOneIn(model: SemanticModel, member: Member, declared: SyntaxNode): boolean {
  return member.owner.symbol === enclosingTypes(model, declared)[0]?.symbol;
}

function startsAsDefault(model: SemanticModel, declared: SyntaxNode): boolean {
  const value = initialValueOf(declared);
  const constant = constantOf(model, value);
  return constant ? !constant.value && constant.value !== '' : !!value && unwrap(value).type === 'default_expression';
}

/** Whether the member is written somewhere, and an initial value before the read runs code that could do so. */
function mayBeSetEarlier(model: SemanticModel, member: Member, read: SyntaxNode): boolean {
  const writes = member.owner.symbol.parts.flatMap((part) => identifiersNamed(part, member.name)).filter(mayBeWritten);
  const isInStaticConstructor = (node: SyntaxNode): boolean => {
    const owner = node.closest(MEMBER_DECLARATIONS);
    return owner?.type === 'constructor_declaration' && owner.hasModifier('static');
  };
  if (writes.every(isInStaticConstructor)) return false;
  // The order of the parts of a `partial` type is not defined, so any other file may come first.
  const runsCodeFirst = ({ node }: Member): boolean =>
    mayRunOwnCode(model, initialValueOf(node), node.file.path === read.file.path ? read.start : Infinity);
  return ownMembers(model, member.owner).some((other) => isStatic(other) && !isConstant(other) && runsCodeFirst(other));
}
