import { removeEntry } from '../../fixes/repairs/entries.js';
import { isAssignable } from '../../fixes/repairs/nested.js';
import { spellEmptyValue } from '../../fixes/repairs/new-value.js';
import {
  isKnownReferenceType,
  isPure,
  nestedInitializersOf,
  nestingFaultOf,
  staysPlainStorage,
  type NestedInitializer,
  type SemanticModel,
} from '../../semantics/index.js';
import { isInTestCode } from '../../style/test-code.js';
import { creationsAround } from '../../syntax/creations.js';
import { replace } from '../../syntax/edits.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';
import { declarationEvidence, quoteTarget } from './reporting.js';

export const emptyNestedInitializer: Rule = {
  id: 'empty-nested-initializer',
  peerIds: [],
  kind: 'bug',
  summary: 'Empty nested braces assign nothing.',
  lesson:
    '`Tags = { }` reads like "an empty collection", but braces without `new` only add to what the member already ' +
    'holds, and these add nothing. The compiler emits no code for them: a null member stays null, and a collection ' +
    'with defaults keeps them.\n\nThe repair assigns an empty value where the member is null and can be set. ' +
    'Otherwise it removes the entry. Three or more in one initializer, or in those inside it, are one finding.',
  quietWhen: [
    'the entry is `[Next()] = { }`, whose key is still evaluated',
    'an `#if` inside the braces leaves them empty',
    'a comment line stands in place of the entries, and nothing shows that the member is null or has elements',
    'the member is out of sight, in a package or in generated code',
    'the code is a test, or the member is a getter with code and no setter, and nothing shows that it gives null or has elements',
  ],
  examples: [
    {
      declarations: 'class Photo\n{\n    public string[] Tags { get; set; }\n}',
      before: 'var photo = new Photo { Tags = { } };\nConsole.WriteLine(photo.Tags == null);',
      after: 'var photo = new Photo { Tags = [] };\nConsole.WriteLine(photo.Tags == null);',
      prints: 'True',
      printsAfter: 'False',
    },
  ],

  check(creation, model) {
    return nestedInitializersOf(model, creation)
      .filter((nested) => isEmpty(nested) && hasPureKeys(model, nested) && !nestingFaultOf(model, nested))
      .filter((nested) => !isOutOfSight(nested) && !spellsOutEmptiness(model, nested))
      .map((nested) => report(model, nested));
  },
};

function isEmpty({ braces }: NestedInitializer): boolean {
  return braces.children.length === 0 && !braces.file.variesIn(braces);
}

/** A package's collections mostly start empty, as those of a protobuf message do, and then the braces do no harm. */
function isOutOfSight({ entry, member }: NestedInitializer): boolean {
  return entry.kind === 'member' && !member;
}

/**
 * Nothing shows that there are any elements. The braces wait for some, or a test says so for its reader, or a lone getter
 * leaves no other way to.
 */
function spellsOutEmptiness(model: SemanticModel, nested: NestedInitializer): boolean {
  const { member, braces } = nested;
  const isView = !!member?.owner.symbol.hasSource && !staysPlainStorage(model, member);
  const isMeant = isPlaceholder(nested) || isInTestCode(braces) || (isView && !isAssignable(model, nested));
  return isMeant && !showsHarm(nested);
}

/** The member is null or has elements, where the braces read as an empty collection. */
function showsHarm({ holds }: NestedInitializer): boolean {
  return holds.kind === 'null' || (holds.kind === 'object' && holds.collection?.hasElements === 'yes');
}

/** A member's braces with a comment on a line of its own, where entries would stand. */
function isPlaceholder({ entry, braces }: NestedInitializer): boolean {
  const { file } = braces;
  return entry.kind === 'member' && file.commentsIn(braces).some(({ start }) => file.lines.startsLine(start));
}

/** The member is a collection without elements, which is what the braces seem to say. */
function startsEmpty({ holds }: NestedInitializer): boolean {
  return holds.kind === 'object' && holds.collection?.hasElements === 'no';
}

function hasPureKeys(model: SemanticModel, { entry }: NestedInitializer): boolean {
  return entry.kind === 'member' || entry.keys.every(({ value }) => isPure(model, value));
}

function report(model: SemanticModel, nested: NestedInitializer): Report {
  const { entry, braces, holds, type, member } = nested;
  const isAbsent = holds.kind === 'missing-key' || (holds.kind === 'null' && isKnownReferenceType(type));
  const value =
    isAbsent &&
    isAssignable(model, nested) &&
    !braces.file.hasCommentOrDirectiveIn(braces) &&
    spellEmptyValue(model, type, braces);
  const target = quoteTarget(nested);
  return {
    node: entry.node,
    message: `Empty braces without ${quote('new')} assign nothing, so ${target} ${outcomeOf(nested, isAbsent)}.`,
    isHarmless: startsEmpty(nested),
    isModest: () => entry.kind === 'member' && !showsHarm(nested),
    amongMany: {
      owner: creationsAround(entry.node).at(-1)?.node ?? entry.node,
      message: (count) =>
        `Empty braces without ${quote('new')} assign nothing, so these ${count} entries have no effect.`,
    },
    evidence: declarationEvidence(member, `${target} is declared here`),
    edits: value ? [replace(braces, value)] : removeEntry(entry.node),
  };
}

function outcomeOf({ entry, holds }: NestedInitializer, isAbsent: boolean): string {
  if (holds.kind === 'missing-key') return 'is not added';
  if (isAbsent) return 'stays null';
  return entry.kind === 'index' ? 'is not set here' : 'keeps what it had';
}
