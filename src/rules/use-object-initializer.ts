import { runsSameMember } from '../semantics/dispatch.js';
import { isInert } from '../semantics/effects.js';
import { accessorOf, isPlainStorage, isStatic, lookupMember, typeOfMember, type Member } from '../semantics/members.js';
import type { SemanticModel } from '../semantics/model.js';
import { allowsAnnotations } from '../semantics/spelling.js';
import { lookupType } from '../semantics/type-lookup.js';
import { isEnum, isKnownReferenceType, keywordOf } from '../semantics/types.js';
import { createsObject, entriesOf } from '../syntax/creations.js';
import { nameOf } from '../syntax/nodes.js';
import { reportFold } from './folding/fold.js';
import { behavesDifferentlyInBraces, foldableSteps, isElementOf } from './folding/guards.js';
import { findRun, type Run } from './folding/run.js';
import type { Step } from './folding/steps.js';
import { code, type Rule } from './rule.js';

const INITIALIZER_VERSION = 3;

export const useObjectInitializer: Rule = {
  id: 'use-object-initializer',
  peerIds: ['IDE0017'],
  kind: 'rewrite',
  summary: 'Set the members of a new object in its initializer.',
  lesson:
    '`new T { A = 1, B = 2 }` makes the object, sets its members in order, and only then assigns the variable. That ' +
    'is the same as the separate statements as long as nothing looks at the variable in between. The rule folds the ' +
    'longest run of statements for which that is proven, into the initializer that is already there if there is one. ' +
    '`x.Items.Add(v)` on a get-only collection becomes `Items = { v }`, which calls the same getter and the same `Add`.',
  quietWhen: [
    'a value mentions the variable, directly or through a local function',
    'a closure, a `ref`, a `catch` or other code could see the variable half filled, and a value or setter runs code or can throw',
    'the variable is `using`, `dynamic`, `ref` or `out`, a property, or one of several declarators',
    "the variable's declared type binds the name to another member",
    'a member repeats, or the braces already hold elements',
    'a directive or a label lies in the run',
    "the compiler's null analysis would change",
    'a value holds a lambda of more than six lines',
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
    const run = createsObject(creation) && findRun(creation, model, setsMember);
    if (!run || model.compilationAt(creation.node).languageVersion < INITIALIZER_VERSION) return undefined;
    const entries = entriesOf(creation.initializer);
    if (entries.some(({ kind }) => kind === 'element')) return undefined;

    const named = new Set(entries.flatMap((entry) => (entry.kind === 'member' ? [entry.name] : [])));
    const fits = (step: Step, index: number): boolean => {
      const name = memberNameOf(step);
      const previous = run.steps[index - 1];
      const continuesAdds =
        step.kind === 'member-add' && previous?.kind === 'member-add' && previous.member?.text === step.member?.text;
      if (!setsMember(step) || (named.has(name) && !continuesAdds)) return false;
      named.add(name);
      return step.kind === 'member' ? canAssign(run, step, model) : canAddThrough(run, step, model);
    };
    const steps = foldableSteps(run, model, { fits, isInert: (step) => storesInertly(run, step, model) });
    const message = `Set the members of ${code(run.name)} in its initializer, so that it is complete where it is created.`;
    return reportFold(run, steps, model, message);
  },
};

function setsMember({ kind }: Step): boolean {
  return kind === 'member' || kind === 'member-add';
}

function memberNameOf({ member }: Step): string {
  return member ? nameOf(member) : '';
}

function memberOf(run: Run, step: Step, model: SemanticModel): Member | undefined {
  const member = lookupMember(model, run.createdType, memberNameOf(step), step.statement);
  return typeof member === 'string' ? undefined : member;
}

function canAssign(run: Run, step: Step, model: SemanticModel): boolean {
  const at = step.statement;
  const member = memberOf(run, step, model);
  if (member ? isStatic(member) : mayNameType(run, step, model)) return false;
  if (member && behavesDifferentlyInBraces(model, member.declaration, at)) return false;
  if (run.hasCreatedType) return true;
  if (!member || !runsSameMember(model, run.declaredType, run.createdType, { name: member.name, at })) return false;
  // What an initializer proves about null is not known through a variable of another type.
  const type = typeOfMember(model, member);
  return !allowsAnnotations(model, at) || (!!keywordOf(type) && !type.isAnnotated) || isEnum(type);
}

/** In `Color.X = 1`, a variable called like its type gives way to the type when `X` is static. */
function mayNameType({ name, creation, local }: Run, step: Step, model: SemanticModel): boolean {
  const written = [creation.typeNode, local?.typeNode].map((node) => node?.text.replace(/^.*\.|\?$/g, ''));
  return (
    written.includes(name) || (/^[A-Z]/.test(name) && !written[0]) || !!lookupType(model, name, [], step.statement)
  );
}

/** Nested braces on a settable member would read as replacing it, so only get-only collections are folded. */
function canAddThrough(run: Run, step: Step, model: SemanticModel): boolean {
  const member = run.hasCreatedType ? memberOf(run, step, model) : undefined;
  if (!member || isStatic(member) || member.declaration.hasModifier('required')) return false;
  const isGetOnly =
    member.kind === 'field'
      ? member.declaration.hasModifier('readonly')
      : member.declaration.type === 'property_declaration' && !hasOpenSetter(member);
  const type = typeOfMember(model, member);
  if (!isGetOnly || !isKnownReferenceType(type) || type.isAnnotated) return false;
  return !behavesDifferentlyInBraces(model, member.declaration, step.statement) && isElementOf(model, type, step);
}

function hasOpenSetter(member: Member): boolean {
  const setter = accessorOf(member, 'set') ?? accessorOf(member, 'init');
  return !!setter && !setter.hasModifier('private');
}

function storesInertly(run: Run, step: Step, model: SemanticModel): boolean {
  const member = step.kind === 'member' && memberOf(run, step, model);
  return (
    !!member &&
    isPlainStorage(member) &&
    step.values.every((value) => isInert(model, value, typeOfMember(model, member)))
  );
}
