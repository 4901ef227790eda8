import { nestedStepTest } from '../../fixes/merging/collection-steps.js';
import { behavesDifferentlyInBraces, mergeableSteps } from '../../fixes/merging/guards.js';
import { mergeIntoInitializer } from '../../fixes/merging/merge.js';
import { findSetup, memberNamedBy, type Setup } from '../../fixes/merging/setup.js';
import { isNestedStep, memberNameOf, type Step } from '../../syntax/steps.js';
import {
  allowsAnnotations,
  isPureStore,
  isStatic,
  lookupType,
  mayCountAsUnused,
  mayRelyOnNullState,
  onlyAllowsNull,
  runsSameMember,
  typeOfMember,
  UNKNOWN,
  warnsAsNull,
  type Member,
  type SemanticModel,
} from '../../semantics/index.js';
import { createsObject, entriesOf, type Creation } from '../../syntax/creations.js';
import { codeOwnerOf } from '../../syntax/declarations.js';
import { asMemberAccess, type MemberAccess } from '../../syntax/expressions.js';
import { identifiersNamed, memberAccessNaming } from '../../syntax/name-uses.js';
import { typeNameOf } from '../../syntax/names.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Rule } from '../rule.js';

export const useObjectInitializer: Rule = {
  id: 'use-object-initializer',
  peerIds: ['IDE0017'],
  kind: 'rewrite',
  summary: 'Set the members of a new object in its initializer.',
  lesson:
    '`new T { A = 1, B = 2 }` makes the object, sets its members in order, and only then assigns the variable. That ' +
    'is the same as the separate statements as long as nothing looks at the variable in between. The rule merges the ' +
    'longest sequence of statements for which that is proven, into the initializer that is already there if there is one. ' +
    '`x.Items.Add(v)` on a get-only collection becomes `Items = { v }`, which calls the same getter and the same `Add`, ' +
    'and `x.Map[k] = v` becomes `Map = { [k] = v }`. Two plain members share a line where the repository mostly writes them so.',
  quietWhen: [
    'a value mentions the variable, directly or through a local function',
    'a closure, a `ref`, a `catch` or other code could see the variable half initialized, and a value or setter runs code or can throw',
    'the variable is `using`, `dynamic`, `ref` or `out`, a property, or one of several declarators',
    "the variable's declared type binds the name to another member",
    'a member repeats, or the braces already hold elements',
    'a directive or a label lies between the statements',
    "the compiler's null analysis would change",
    'the member is a private field or an event that nothing reads, which would earn a warning',
    'a value holds a lambda of more than six lines',
    'by default, the statement follows a blank line and a comment, or is the only one and follows a blank line',
    'by default, a test checks the object next, so that the statements are what it tests',
    'by default, it is a lone `x.Items.Add(v)`, one of at most two values holds a lambda with a body, or the result has more levels of multi-line braces than there were statements',
  ],
  examples: [
    {
      declarations: 'class Trip\n{\n    public string To { get; set; }\n    public int Nights { get; set; }\n}',
      before:
        'var trip = new Trip();\ntrip.To = "Porto";\ntrip.Nights = 3;\nConsole.WriteLine($"{trip.To} {trip.Nights}");',
      after:
        'var trip = new Trip\n{\n    To = "Porto",\n    Nights = 3\n};\nConsole.WriteLine($"{trip.To} {trip.Nights}");',
      prints: 'Porto 3',
    },
  ],

  check(creation, model) {
    if (!createsObject(creation) || listsElements(creation)) return undefined;
    const setup = findSetup(creation, model, namesMember);
    if (!setup || !model.canUse('initializers', creation.node)) return undefined;

    const repeats = stepsThatRepeatMember(setup);
    const fitsNestedBraces = nestedStepTest(setup, model);
    const fits = (step: Step): boolean => {
      if (!namesMember(step) || repeats.has(step)) return false;
      if (isNestedStep(step)) return fitsNestedBraces(step);

      const member = memberNamedBy(setup, step, model);
      if (mayBeStatic(setup, step, member, model)) return false;
      if (mayBindToAnotherMember(setup, step, member, model)) return false;
      if (member && behavesDifferentlyInBraces(model, member.declaration, step.statement)) return false;
      // A statement that stores a value counts as a use of a field or an event, and an entry does not.
      if (member && mayCountAsUnused(model, member, step.member ?? step.statement)) return false;
      if (changesNullAnalysis(setup, step, member, model)) return false;
      return true;
    };

    // It adds the guards that all merges share, such as that no other code sees the variable half initialized.
    const steps = mergeableSteps(setup, model, { fits, isPure: (step) => isPureStep(setup, step, model) });
    return mergeIntoInitializer(setup, steps, model);
  },
};

function listsElements({ initializer }: Creation): boolean {
  return entriesOf(initializer).some(({ kind }) => kind === 'element');
}

function namesMember({ member }: Step): boolean {
  return !!member;
}

/** Braces name each member once. Consecutive steps that add to one member share its nested braces, and are no repeats. */
function stepsThatRepeatMember({ creation, steps }: Setup): Set<Step> {
  const named = new Set(entriesOf(creation.initializer).map((entry) => entry.kind === 'member' && entry.name));
  const repeats = new Set<Step>();
  for (const [index, step] of steps.entries()) {
    const previous = steps[index - 1];
    const sharesBraces =
      isNestedStep(step) && previous?.kind === step.kind && previous.member?.text === step.member?.text;
    if (named.has(memberNameOf(step)) && !sharesBraces) repeats.add(step);
    named.add(memberNameOf(step));
  }
  return repeats;
}

/** In `Color.X = 1`, a variable called like its type gives way to the type when `X` is static. */
function mayBeStatic(setup: Setup, step: Step, member: Member | undefined, model: SemanticModel): boolean {
  if (member) return isStatic(member);
  const { name, creation, local } = setup;
  const typeNode = creation.typeNode ?? local?.typeNode;
  if (typeNode) return typeNameOf(typeNode) === name;
  return /^[A-Z]/.test(name) || !!lookupType(model, name, [], step.statement);
}

/** A statement looks the name up on the variable's type, and an initializer on the created type. */
function mayBindToAnotherMember(setup: Setup, step: Step, member: Member | undefined, model: SemanticModel): boolean {
  const { hasCreatedType, declaredType, createdType } = setup;
  if (hasCreatedType) return false;
  return !member || !runsSameMember(model, declaredType, createdType, { name: member.name, at: step.statement });
}

function changesNullAnalysis(setup: Setup, step: Step, member: Member | undefined, model: SemanticModel): boolean {
  const [value = step.statement] = step.values;
  // A setter may turn null into a value, which the compiler forgets in an initializer.
  const mayReplaceNull = (!member || onlyAllowsNull(member.declaration)) && warnsAsNull(model, value, UNKNOWN);
  if (mayReplaceNull && mayRelyOnNullState(model, memberNameOf(step), UNKNOWN, value)) return true;
  if (!member) return allowsAnnotations(model, value) && mayVouchForAnotherMember(setup, value, model);
  // What an initializer proves about null is not known through a variable of another type.
  return !setup.hasCreatedType && mayRelyOnNullState(model, member.name, typeOfMember(model, member), value);
}

/** An external setter may have `[MemberNotNull]`, which the compiler heeds in a statement only. */
function mayVouchForAnotherMember({ name, steps }: Setup, value: SyntaxNode, model: SemanticModel): boolean {
  const set = new Set(steps.map(memberNameOf));
  const reliesOn = ({ name, nameNode }: MemberAccess): boolean =>
    !set.has(name) && nameNode.parent?.role !== 'function' && mayRelyOnNullState(model, name, UNKNOWN, value);
  return identifiersNamed(codeOwnerOf(value), name)
    .flatMap((use) => asMemberAccess((memberAccessNaming(use) ?? use).parent) ?? [])
    .some(reliesOn);
}

function isPureStep(setup: Setup, step: Step, model: SemanticModel): boolean {
  const member = step.kind === 'member' && memberNamedBy(setup, step, model);
  return !!member && step.values.every((value) => isPureStore(model, member, value));
}
