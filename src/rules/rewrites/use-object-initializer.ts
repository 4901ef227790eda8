import { collectionStepTest } from '../../fixes/merging/collection-steps.js';
import { behavesDifferentlyInBraces, mergeableSteps } from '../../fixes/merging/guards.js';
import { reportMerge } from '../../fixes/merging/merge.js';
import { findSetup, type Setup } from '../../fixes/merging/setup.js';
import { isNestedStep, type Step } from '../../fixes/merging/steps.js';
import type { SemanticModel } from '../../semantics/core/model.js';
import { isKnownReferenceType, UNKNOWN } from '../../semantics/core/types.js';
import { isPureStore } from '../../semantics/safety/effects.js';
import { mayRelyOnNullState, warnsAsNull } from '../../semantics/safety/null-state.js';
import { runsSameMember } from '../../semantics/safety/same-member.js';
import {
  accessorOf,
  isPlainStorage,
  isStatic,
  lookupMember,
  typeOfMember,
  type Member,
} from '../../semantics/symbols/members.js';
import { lookupType } from '../../semantics/symbols/type-lookup.js';
import { createsObject, entriesOf } from '../../syntax/creations.js';
import { isName, lastPartOf, nameOf } from '../../syntax/names.js';
import { quote } from '../../util/markdown.js';
import type { Rule } from '../rule.js';

export const useObjectInitializer: Rule = {
  id: 'use-object-initializer',
  peerIds: ['IDE0017'],
  kind: 'rewrite',
  summary: 'Set the members of a new object in its initializer.',
  lesson:
    '`new T { A = 1, B = 2 }` makes the object, sets its members in order, and only then assigns the variable. That ' +
    'is the same as the separate statements as long as nothing looks at the variable in between. The rule merges the ' +
    'longest run of statements for which that is proven, into the initializer that is already there if there is one. ' +
    '`x.Items.Add(v)` on a get-only collection becomes `Items = { v }`, which calls the same getter and the same `Add`, ' +
    'and `x.Map[k] = v` becomes `Map = { [k] = v }`.',
  quietWhen: [
    'a value mentions the variable, directly or through a local function',
    'a closure, a `ref`, a `catch` or other code could see the variable half initialized, and a value or setter runs code or can throw',
    'the variable is `using`, `dynamic`, `ref` or `out`, a property, or one of several declarators',
    "the variable's declared type binds the name to another member",
    'a member repeats, or the braces already hold elements',
    'a directive or a label lies in the run',
    "the compiler's null analysis would change",
    'a value holds a lambda of more than six lines',
    'by default, a blank line sets a lone statement apart, or one of at most two values holds a lambda with a body',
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
    const setup = createsObject(creation) && findSetup(creation, model, ({ member }) => !!member);
    if (!setup || !model.canUse('initializers', creation.node)) return undefined;
    if (entriesOf(creation.initializer).some(({ kind }) => kind === 'element')) return undefined;

    const steps = mergeableSteps(setup, model, {
      fits: judgeOf(setup, model),
      isPure: (step) => isPureStep(setup, step, model),
    });
    const message = `Set the members of ${quote(setup.name)} in its initializer, so that it is complete where it is created.`;
    return reportMerge(setup, steps, model, message);
  },
};

/** Braces name each member once. Steps in a row that fill one member share its nested braces. */
function judgeOf(setup: Setup, model: SemanticModel): (step: Step, index: number) => boolean {
  const named = new Set(entriesOf(setup.creation.initializer).map((entry) => entry.kind === 'member' && entry.name));
  let fitsNested: ((step: Step) => boolean) | undefined;
  return (step, index) => {
    const name = memberNameOf(step);
    const previous = setup.steps[index - 1];
    if (fitsNested && previous?.kind === step.kind && previous.member?.text === step.member?.text)
      return fitsNested(step);
    if (!step.member || named.has(name)) return false;
    named.add(name);
    fitsNested = isNestedStep(step) ? nestedFillerOf(setup, step, model) : undefined;
    return isNestedStep(step) ? !!fitsNested?.(step) : canAssign(setup, step, model);
  };
}

function memberNameOf({ member }: Step): string {
  return member ? nameOf(member) : '';
}

function memberOf(setup: Setup, step: Step, model: SemanticModel): Member | undefined {
  return lookupMember(model, setup.createdType, memberNameOf(step), step.statement);
}

function canAssign(setup: Setup, step: Step, model: SemanticModel): boolean {
  const {
    statement: at,
    values: [value = at],
  } = step;
  const member = memberOf(setup, step, model);
  if (!member) {
    // An external setter may turn null into a value, which the compiler forgets in an initializer.
    const mayLoseState =
      warnsAsNull(model, value, UNKNOWN) && mayRelyOnNullState(model, memberNameOf(step), UNKNOWN, value);
    return setup.hasCreatedType && !mayLoseState && !mayNameType(setup, step, model);
  }
  if (isStatic(member) || behavesDifferentlyInBraces(model, member.declaration, at)) return false;
  if (setup.hasCreatedType) return true;
  // What an initializer proves about null is not known through a variable of another type.
  if (mayRelyOnNullState(model, member.name, typeOfMember(model, member), value)) return false;
  return runsSameMember(model, setup.declaredType, setup.createdType, { name: member.name, at });
}

/** In `Color.X = 1`, a variable called like its type gives way to the type when `X` is static. */
function mayNameType({ name, creation, local }: Setup, step: Step, model: SemanticModel): boolean {
  const typeNode = creation.typeNode ?? local?.typeNode;
  const written = typeNode?.type === 'nullable_type' ? typeNode.field('type') : typeNode;
  return written
    ? isName(lastPartOf(written), name)
    : /^[A-Z]/.test(name) || !!lookupType(model, name, [], step.statement);
}

/** Nested braces on a settable member would read as replacing it, so only get-only collections are filled. */
function nestedFillerOf(setup: Setup, step: Step, model: SemanticModel): ((step: Step) => boolean) | undefined {
  const member = setup.hasCreatedType ? memberOf(setup, step, model) : undefined;
  if (!member || isStatic(member) || !isGetOnly(member)) return undefined;
  // In nested braces a key is evaluated before the getter runs, not after.
  if (step.kind === 'index' && !isPlainStorage(member)) return undefined;
  const type = typeOfMember(model, member);
  if (type.kind !== 'named' || !isKnownReferenceType(type) || type.isAnnotated) return undefined;
  return behavesDifferentlyInBraces(model, member.declaration, step.statement)
    ? undefined
    : collectionStepTest(model, type, []);
}

function isGetOnly(member: Member): boolean {
  if (member.kind === 'field') return member.declaration.hasModifier('readonly');
  const setter = accessorOf(member, 'set') ?? accessorOf(member, 'init');
  return member.declaration.type === 'property_declaration' && (!setter || setter.hasModifier('private'));
}

function isPureStep(setup: Setup, step: Step, model: SemanticModel): boolean {
  const member = step.kind === 'member' && memberOf(setup, step, model);
  return !!member && step.values.every((value) => isPureStore(model, member, value));
}
