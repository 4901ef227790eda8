import {
  earlyReadsBy,
  isKnownReferenceType,
  isKnownValueType,
  keywordOf,
  nullableValueOf,
  staticsAbove,
  typeOfMember,
  type EarlyRead,
  type SemanticModel,
} from '../../semantics/index.js';
import { asCreation, entriesOf, type Creation } from '../../syntax/creations.js';
import { codeOwnerOf, initialValueOf } from '../../syntax/declarations.js';
import { asAssignment, operatorOf, unwrap, withWrappers } from '../../syntax/expressions.js';
import { declaredName, lastPartOf } from '../../syntax/names.js';
import { nodeTypes } from '../../syntax/node-groups.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';
import { coveringCreation } from './reporting.js';

export const staticInitializerOrder: Rule = {
  id: 'static-initializer-order',
  peerIds: ['S3263'],
  kind: 'bug',
  summary: 'A static initializer reads a static member that is not yet set.',
  lesson:
    'The initial values of static fields and properties run from top to bottom, once, and the static constructor ' +
    'runs after them all. A value that names a field further down takes what the field holds at that moment, which ' +
    'is null or zero, and keeps it. So does a constructor, getter or method that the value calls. Move the reader ' +
    'below the members that it needs.',
  quietWhen: [
    'the later member is a `const` or a computed property, or is given no value but its default',
    'the name is inside a lambda or `nameof`',
    'the member is in another type or another `partial` part',
    'code that can run earlier may have assigned it',
    'called code reads it only under a condition, or tests whether it is set',
  ],
  examples: [
    {
      declarations:
        'static class Zones\n{\n    public static readonly int[][] All = { Inner };\n    static readonly int[] Inner = { 1, 2 };\n}',
      before: 'Console.WriteLine(Zones.All[0] == null);',
      prints: 'True',
    },
    {
      declarations:
        'class Policy\n{\n    public static readonly Policy Default = new Policy();\n    static readonly int UsualRetries = 3;\n\n    public int Retries { get; } = UsualRetries;\n}',
      before: 'Console.WriteLine(Policy.Default.Retries);',
      prints: '0',
    },
  ],

  checkPlace({ kind, node: reader }, model) {
    if (kind !== 'static-value') return undefined;
    const reads = earlyReadsBy(model, reader).filter((early) => !early.through || isWorthTelling(model, early, reader));
    const isFirstOfItsMember = (early: EarlyRead): boolean =>
      reads.find(({ member }) => member.node === early.member.node) === early;
    return reads
      .filter((early) => !early.through || isFirstOfItsMember(early))
      .map((early) => report(model, early, reader));
  },
};

/** Called code also runs at other times, and may be written to cope with this one. */
function isWorthTelling(model: SemanticModel, early: EarlyRead, reader: SyntaxNode): boolean {
  if (isTested(model, early) || isReplacedAtOnce(early)) return false;
  // `Parent = Root` in the constructor is the usual way to give the root no parent.
  if (early.setAt === reader && withWrappers(early.read).role !== 'expression') return false;
  // Ten values that run one constructor have one thing to mend.
  const hasSameRead = (above: SyntaxNode): boolean =>
    earlyReadsBy(model, above).some(({ read }) => read === early.read);
  return !staticsAbove(model, reader).some(hasSameRead);
}

const NULL_TESTS = nodeTypes('conditional_access_expression', 'is_pattern_expression', 'is_expression');
const TESTING_OPERATORS: ReadonlySet<string> = new Set(['==', '!=', '??']);

function isTested(model: SemanticModel, { read, member }: EarlyRead): boolean {
  const { parent } = withWrappers(read);
  if (!parent || NULL_TESTS.has(parent.type) || TESTING_OPERATORS.has(operatorOf(parent))) return true;
  // A flag may say just this: that the statics are not all set.
  return (
    keywordOf(typeOfMember(model, member)) === 'bool' &&
    [read, ...read.ancestors()].some(({ role }) => role === 'condition')
  );
}

/** In `new Policy { Retries = 1 }`, what the constructor stored in `Retries` does not last. */
function isReplacedAtOnce({ read, through }: EarlyRead): boolean {
  const { parent } = withWrappers(read);
  if (!parent) return false;
  const target = asAssignment(parent)?.left;
  const name = target ? lastPartOf(unwrap(target)).text : initialValueOf(parent) && declaredName(parent);
  return entriesOf(asCreation(through)?.initializer).some((entry) => entry.kind === 'member' && entry.name === name);
}

function report(model: SemanticModel, early: EarlyRead, reader: SyntaxNode): Report {
  const { member, read, through, setAt } = early;
  const name = quote(member.name);
  const type = typeOfMember(model, member);
  const held =
    isKnownReferenceType(type) || nullableValueOf(type)
      ? 'null'
      : keywordOf(type) === 'bool'
        ? 'false'
        : isKnownValueType(type)
          ? 'zero'
          : 'unset';
  const when = through ? `when this runs ${describeCode(read)}, which reads it` : 'here';
  const found: Report = {
    node: through ?? read,
    message: `${name} is still ${held} ${when}, because ${whyUnset(early, reader)}.`,
    evidence: [
      { label: `${name} gets its value here, later`, node: setAt },
      ...(through ? [{ label: `${name} is read here`, node: read }] : []),
    ],
  };
  const creation = outermostCreationAround(found.node, reader);
  return creation ? coveringCreation(found, creation) : found;
}

function whyUnset({ member, setAt }: EarlyRead, reader: SyntaxNode): string {
  if (setAt !== member.node) return 'the static constructor that sets it runs after all initial values';
  if (setAt === reader) return 'it is set only when this very initializer has finished';
  return `statics are set from top to bottom and it is declared below ${quote(declaredName(reader))}`;
}

function describeCode(read: SyntaxNode): string {
  const owner = codeOwnerOf(read);
  if (owner.type === 'constructor_declaration') return `the constructor of ${quote(declaredName(owner))}`;
  if (owner.type === 'base_list') return 'the call of a base constructor';
  const declarator = read.closest(nodeTypes('variable_declarator'));
  const named = owner.type === 'field_declaration' && declarator ? declarator : owner;
  return `${initialValueOf(named) ? 'the initial value of ' : ''}${quote(declaredName(named))}`;
}

/** Stored fingerprints rest on this extent: brackets count only as the whole value. */
function outermostCreationAround(node: SyntaxNode, reader: SyntaxNode): Creation | undefined {
  return [...node.ancestors()]
    .filter(
      (outer) => outer.start > reader.start && (outer.type !== 'collection_expression' || outer.parent?.token('=')),
    )
    .map(asCreation)
    .findLast((creation) => creation !== undefined);
}
