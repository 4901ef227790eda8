import { acceptsCount, parametersOf } from '../semantics/declarations.js';
import { isPrimitive } from '../semantics/effects.js';
import { createdTypeOf, mayBeDynamic } from '../semantics/expression-types.js';
import { isInExpressionTree } from '../semantics/lambdas.js';
import { CONSTRUCTOR, isAccessible, overloadsOf, ownMembers, typeOfMember, type Member } from '../semantics/members.js';
import type { SemanticModel } from '../semantics/model.js';
import { hasNullFlowAttribute, warnsAsNull } from '../semantics/null-state.js';
import { isMadeInertly, membersStoredBy } from '../semantics/plain-constructors.js';
import { allowsAnnotations } from '../semantics/spelling.js';
import type { NamedType } from '../semantics/types.js';
import { createsObject, entriesOf, isBraces, type Creation, type MemberEntry } from '../syntax/creations.js';
import { replace } from '../syntax/edits.js';
import { readsAloneInList } from '../syntax/elements.js';
import { isMultiLine } from '../syntax/indentation.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { code, type Rule } from './rule.js';

const QUERY = new Set(['query_expression']);
const NAMED_ARGUMENTS_VERSION = 4;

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
    'either constructor does anything else, or the type has a base class, a static constructor or a finalizer',
    'another constructor takes as many arguments',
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
    const assigned = entries.filter((entry): entry is MemberEntry => entry.kind === 'member' && !isBraces(entry.value));
    if (assigned.length === 0 || assigned.length < entries.length || node.file.hasCommentOrDirectiveIn(node))
      return undefined;

    const type = createdTypeOf(model, creation);
    const [empty, full] = [0, assigned.length].map((count) =>
      type.kind === 'named' ? onlyConstructor(model, type, count, node) : undefined,
    );
    if (type.kind !== 'named' || !empty || !full || membersStoredBy(model, empty)?.length !== 0) return undefined;
    const stored = membersStoredBy(model, full) ?? [];
    const places = assigned.map(({ name }) => stored.findIndex((member) => member.name === name));
    if (stored.length !== assigned.length || places.includes(-1) || new Set(places).size < places.length)
      return undefined;

    if (
      !isMadeInertly(model, type) ||
      ownMembers(model, type).some(({ declaration }) => declaration.hasModifier('required'))
    )
      return undefined;
    if (!assigned.every(({ value }, index) => passesUnchanged(model, value, stored[places[index] ?? -1])))
      return undefined;
    if (node.closest(QUERY) || isInExpressionTree(model, node) !== 'no') return undefined;

    const isInOrder = places.every((place, index) => place === index);
    if (!isInOrder && model.compilationAt(node).languageVersion < NAMED_ARGUMENTS_VERSION) return undefined;
    const parameters = parametersOf(full.declaration);
    const args = assigned.map(
      ({ value }, index) => (isInOrder ? '' : `${parameters[places[index] ?? -1]?.nameNode.text}: `) + value.text,
    );
    return {
      node,
      message: `${code(type.symbol.name)} has a constructor that makes exactly these assignments.`,
      evidence: [{ label: 'the constructor', node: full.declaration }],
      edits: [
        replace({ start: typeNode?.end ?? node.start + 'new'.length, end: node.end }, argumentList(creation, args)),
      ],
    };
  },
};

function onlyConstructor(model: SemanticModel, type: NamedType, count: number, at: SyntaxNode): Member | undefined {
  const { members, isComplete } = overloadsOf(model, type, CONSTRUCTOR, at);
  const [only, another] = members.filter(({ declaration }) => acceptsCount(parametersOf(declaration), count));
  return isComplete && only && !another && isAccessible(model, only, at) === 'yes' ? only : undefined;
}

/** The compiler follows what an initializer stores in a member, and in that value's own members, but not through a constructor. */
function passesUnchanged(model: SemanticModel, value: SyntaxNode, member: Member | undefined): boolean {
  if (!member || value.type === 'ref_expression' || !readsAloneInList(value) || mayBeDynamic(model, value))
    return false;
  const type = typeOfMember(model, member);
  if (!allowsAnnotations(model, value)) return true;
  return (
    isPrimitive(type) &&
    !type.isAnnotated &&
    !hasNullFlowAttribute(member.declaration) &&
    !warnsAsNull(model, value, type)
  );
}

function argumentList({ node, initializer }: Creation, args: readonly string[]): string {
  const { file } = node;
  const [first] = initializer?.children ?? [];
  if (!first || !isMultiLine(file, { start: node.start, end: first.start })) return `(${args.join(', ')})`;
  return `(${args.map((argument) => `\n${file.lines.indentAt(first.start)}${argument}`).join(',')})`;
}
