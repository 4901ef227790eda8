import { assignInstead, giveInitialValue, isAssignable } from '../../fixes/repairs/nested.js';
import {
  executedInitializersOf,
  mayAcceptNull,
  mayBeStruct,
  type NestedInitializer,
  type NullTarget,
  type SemanticModel,
} from '../../semantics/index.js';
import { asCreation, entriesOf, type Creation } from '../../syntax/creations.js';
import { applyEdits, offsetAfter } from '../../syntax/edits.js';
import { isBraces } from '../../syntax/expressions.js';
import type { SourceFile } from '../../syntax/source-file.js';
import { contains } from '../../syntax/spans.js';
import { quote } from '../../util/markdown.js';
import type { Report, Rule } from '../rule.js';
import { quoteTarget } from './reporting.js';

type Repair = ReturnType<typeof giveInitialValue>;

export const nestedInitializerOnNull: Rule = {
  id: 'nested-initializer-on-null',
  peerIds: [],
  kind: 'bug',
  summary: 'Nested braces on a member that is null throw.',
  lesson:
    '`Lines = { x }` has no `new` and assigns nothing. It reads `Lines` and calls `Add(x)` on what comes back, and ' +
    '`Buyer = { Id = 1 }` likewise reads `Buyer`. When nothing has given the member a value, that throws ' +
    '`NullReferenceException`, and the compiler does not warn. `= null!` and `= default!` leave a member null.\n\n' +
    'The repair inserts the `new`, or gives the declaration a value when the member has no setter and that ends the crash. Where a change ' +
    'removes an initial value that untouched code relies on, the repair puts it back.',
  quietWhen: [
    'the constructor that runs, its `this(…)` or `base(…)` chain, or a method that they call may set the member',
    "the getter makes the value on first use, or an earlier entry's setter may set it",
    '`this` is handed to code whose source is not in the repository',
    'a base class from a package, or a `partial` part that the build generates, may set it',
    'only some `#if` branches leave it null',
    'the member is a field whose type, from a package, may be a struct',
    'every entry goes to an extension `Add` or property that may accept null',
  ],
  examples: [
    {
      declarations: 'class Order\n{\n    public IList<string> Lines { get; set; }\n}',
      before: 'var order = new Order { Lines = { "tea" } };\nConsole.WriteLine(order.Lines.Count);',
      after: 'var order = new Order { Lines = new List<string> { "tea" } };\nConsole.WriteLine(order.Lines.Count);',
      prints: 'threw NullReferenceException',
      printsAfter: '1',
    },
    {
      declarations: 'class Order\n{\n    public List<string> Lines { get; }\n}',
      before: 'var order = new Order { Lines = { "tea" } };\nConsole.WriteLine(order.Lines.Count);',
      prints: 'threw NullReferenceException',
      printsAfter: '1',
    },
  ],

  check(creation, model) {
    return throwingIn(model, creation).map((nested) => reportUse(model, creation, nested));
  },
};

function throwingIn(model: SemanticModel, creation: Creation): NullTarget[] {
  return executedInitializersOf(model, creation).filter((nested): nested is NullTarget => {
    if (mayHaveValue(nested)) return false;
    if (mayBeStruct(nested)) return false;
    if (mayAcceptNull(model, nested)) return false;
    return true;
  });
}

/**
 * The interpreter has run the constructors, the earlier entries and the getter. It answers null only if no path through
 * them, no `#if` arm and no code that it cannot read may have set the member.
 */
function mayHaveValue({ holds }: NestedInitializer): boolean {
  return holds.kind !== 'null';
}

function reportUse(model: SemanticModel, creation: Creation, nested: NullTarget): Report {
  const { origin, storage } = nested.holds;
  const target = quoteTarget(nested);
  const label = storage
    ? `${quote(storage.name)} is declared without a value, and the constructor gives it none`
    : `${target} gets its null here`;
  const repairDeclaration = (before?: SourceFile): Repair | undefined => {
    const repair = storage && giveInitialValue(model, storage, before);
    return repair && stillThrowsInside(model, creation, nested, repair) ? undefined : repair;
  };
  const repair = isAssignable(model, nested) ? { edits: assignInstead(model, nested) } : repairDeclaration();
  return {
    node: nested.entry.node,
    severity: 'error',
    message: `${target} is null here, and braces without ${quote('new')} fill the existing value instead of making one, so this throws ${quote('NullReferenceException')}.`,
    evidence: [{ label, node: origin }],
    ...repair,
    whenCaused: {
      subject: `${origin.start} ${origin.file.path}`,
      message: (count) =>
        `After this change ${target} starts out null, so ${describeUses(count)} ${quote('NullReferenceException')}.`,
      repair: repairDeclaration,
    },
  };
}

/** In `Buyer = { Tags = { 1 } }`, a new `Buyer` may only move the crash on to `Tags`. */
function stillThrowsInside(model: SemanticModel, { node }: Creation, { braces }: NullTarget, repair: Repair): boolean {
  const { edits, editedFile } = repair;
  const nestsFurther = entriesOf(braces).some((entry) => entry.kind !== 'element' && isBraces(entry.value));
  if (!edits || !editedFile || !nestsFurther) return false;
  const repaired = model.withTexts(new Map([[editedFile.path, applyEdits(editedFile.text, edits)]]));
  const moved = (offset: number): number => offsetAfter(editedFile.path === node.file.path ? edits : [], offset);
  const creation = asCreation(repaired.files.parsed(node.file.path)?.root.nodeAt(moved(node.start)));
  const inside = { start: moved(braces.start), end: moved(braces.end) };
  return !!creation && throwingIn(repaired, creation).some(({ entry }) => contains(inside, entry.node));
}

function describeUses(count: number): string {
  return count === 1
    ? 'one initializer that fills it with nested braces now throws'
    : `${count} initializers that fill it with nested braces now throw`;
}
