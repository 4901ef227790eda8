import {
  canReplaceInitializer,
  constructorsTaking,
  createdTypeOf,
  hasNullFlowAttribute,
  isInExpressionTree,
  isSameType,
  lookupMember,
  mayBeDynamic,
  mayRelyOnNullState,
  membersStoredBy,
  typeOf,
  typeOfMember,
  warnsAsNull,
  withoutAnnotation,
  type Member,
  type SemanticModel,
} from '../../semantics/index.js';
import { attributeNamesOf } from '../../syntax/attributes.js';
import { createsObject, entriesOf, type Creation, type Entry, type MemberEntry } from '../../syntax/creations.js';
import { parametersOf } from '../../syntax/declarations.js';
import { replace } from '../../syntax/edits.js';
import { readApart } from '../../syntax/elements.js';
import { isBraces } from '../../syntax/expressions.js';
import { isMultiLine } from '../../syntax/indentation.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

const QUERY = nodeTypes('query_expression');

/** A value of the initializer, and the parameter that stores it in the same member. */
interface Argument {
  readonly value: SyntaxNode;
  readonly member: Member;
  readonly place: number;
}

export const preferConstructor: Rule = {
  id: 'prefer-constructor',
  peerIds: [],
  kind: 'rewrite',
  isOptional: true,
  summary: 'Call the constructor that makes exactly these assignments.',
  lesson:
    'An initializer lets a caller leave a member out; a constructor does not. Where a constructor stores exactly the ' +
    'members that an initializer sets, calling it keeps the caller honest when the type gains another. The arguments ' +
    'are evaluated before the object is made instead of after, so the rule needs both constructors and all initial ' +
    'values to do nothing that could tell. Where the order differs, named arguments keep the written one.',
  quietWhen: [
    'either constructor or a base class does anything else, or the type has a static constructor or a finalizer',
    "another constructor takes as many arguments, and the values are not of exactly the parameters' types",
    'a member is `required`, has code in its setter, or has a null state that the compiler would lose',
    'the code is in a query or may be an expression tree',
  ],
  examples: [
    {
      declarations:
        'class Pupil\n{\n    public Pupil() { }\n    public Pupil(int id, string name) { Id = id; Name = name; }\n' +
        '    public int Id { get; set; }\n    public string Name { get; set; }\n}',
      before: 'var pupil = new Pupil { Id = 1, Name = "Gus" };\nConsole.WriteLine(pupil.Name);',
      after: 'var pupil = new Pupil(1, "Gus");\nConsole.WriteLine(pupil.Name);',
      prints: 'Gus',
    },
  ],

  check(creation, model) {
    const { node, typeNode, initializer } = creation;
    const entries = createsObject(creation) && creation.arguments.length === 0 ? entriesOf(initializer) : [];
    if (entries.length === 0 || !entries.every(assignsMember) || node.file.hasCommentOrDirectiveIn(node))
      return undefined;
    const type = createdTypeOf(model, creation);
    if (type.kind !== 'named') return undefined;

    for (const constructor of constructorsTaking(model, type, entries.length)) {
      const args = argumentsFor(constructor, entries, model);
      if (!args || !canReplaceInitializer(model, constructor, node) || !isSurelyCalled(constructor, args, model))
        continue;
      if (!args.every((argument) => passesUnchanged(argument, model)) || !readApart(args.map(({ value }) => value)))
        continue;
      if (node.closest(QUERY) || isInExpressionTree(model, node) !== 'no') continue;
      const rest = { start: typeNode?.end ?? node.start + 'new'.length, end: node.end };
      return {
        node,
        message: `${quote(type.symbol.name)} has a constructor that makes exactly these assignments.`,
        evidence: [{ label: 'the constructor', node: constructor.declaration }],
        edits: [replace(rest, argumentList(creation, constructor, args, model))],
      };
    }
    return undefined;
  },
};

function assignsMember(entry: Entry): entry is MemberEntry {
  return entry.kind === 'member' && !isBraces(entry.value);
}

/** In the order of the entries. Undefined unless the constructor stores exactly the members that they set. */
function argumentsFor(
  constructor: Member,
  entries: readonly MemberEntry[],
  model: SemanticModel,
): Argument[] | undefined {
  const stored = membersStoredBy(model, constructor);
  if (stored?.length !== entries.length) return undefined;
  const args = entries.flatMap(({ name, value, node }) => {
    const member = lookupMember(model, constructor.owner, name, node);
    const place = member ? stored.findIndex((candidate) => candidate.node === member.node) : -1;
    return stored[place] ? [{ value, member: stored[place], place }] : [];
  });
  return args.length === entries.length ? args : undefined;
}

function isInOrder(args: readonly Argument[]): boolean {
  return args.every(({ place }, index) => place === index);
}

/** Among overloads, only arguments of exactly the parameters' types make it certain. A record can also copy itself. */
function isSurelyCalled({ owner, node }: Member, args: readonly Argument[], model: SemanticModel): boolean {
  if (!isInOrder(args) && !args.every(({ value }) => model.canUse('named arguments', value))) return false;
  const rivals = constructorsTaking(model, owner, args.length).filter((rival) => rival.node !== node);
  const mayCopy = args.length === 1 && owner.symbol.parts[0]?.type === 'record_declaration';
  if (rivals.length === 0 && !mayCopy) return true;

  const hasPriority = rivals.some(({ declaration }) =>
    attributeNamesOf(declaration).includes('OverloadResolutionPriority'),
  );
  const fitsExactly = ({ value, member }: Argument): boolean =>
    value.type !== 'interpolated_string_expression' &&
    isSameType(withoutAnnotation(typeOf(model, value)), withoutAnnotation(typeOfMember(model, member)));
  return !hasPriority && isInOrder(args) && args.every(fitsExactly);
}

/** The compiler follows what an initializer stores in a member, and in that value's own members, but not through a constructor. */
function passesUnchanged({ value, member }: Argument, model: SemanticModel): boolean {
  const type = typeOfMember(model, member);
  if (mayBeDynamic(model, value) || hasNullFlowAttribute(member.declaration)) return false;
  return !warnsAsNull(model, value, type) && !mayRelyOnNullState(model, member.name, type, value);
}

/** Names keep the written order of evaluation, and say what a bare `true` or `null` is for. */
function argumentList(
  { node }: Creation,
  constructor: Member,
  args: readonly Argument[],
  model: SemanticModel,
): string {
  const parameters = parametersOf(constructor.declaration);
  const readsBetterNamed =
    args.some(({ value }) => value.type === 'boolean_literal' || value.type === 'null_literal') &&
    model.canUse('named arguments', node) &&
    constructorsTaking(model, constructor.owner, args.length).length === 1;
  const isNamed = readsBetterNamed || !isInOrder(args);
  const texts = args.map(({ value, place }) =>
    isNamed ? `${parameters[place]?.nameNode.text}: ${value.text}` : value.text,
  );
  const firstEntry = args[0]?.value.parent ?? node;
  if (!isMultiLine(node.file, { start: node.start, end: firstEntry.start })) return `(${texts.join(', ')})`;
  const indent = node.file.lines.indentAt(firstEntry.start);
  return `(${texts.map((text) => `\n${indent}${text}`).join(',')})`;
}
