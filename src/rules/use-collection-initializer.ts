import { parametersOf } from '../semantics/declarations.js';
import { runsSameMember } from '../semantics/dispatch.js';
import { isInert, isPrimitive } from '../semantics/effects.js';
import { typeOf } from '../semantics/expression-types.js';
import { librarySupertypes } from '../semantics/hierarchy.js';
import { INDEXER, isStatic, overloadsOf, typeOfParameter } from '../semantics/members.js';
import type { SemanticModel } from '../semantics/model.js';
import { keywordOf, libraryName, UNKNOWN } from '../semantics/types.js';
import { createsObject, entriesOf, type Entry } from '../syntax/creations.js';
import type { SyntaxNode } from '../syntax/tree.js';
import { reportFold } from './folding/fold.js';
import { behavesDifferentlyInBraces, foldableSteps, isElementOf } from './folding/guards.js';
import { findRun, type Run } from './folding/run.js';
import type { Step } from './folding/steps.js';
import { code, type Rule } from './rule.js';

const FIRST_VERSION = { add: 3, index: 6 };
const PLAIN_KEY = /^("[^"\\]*"|'[^'\\]'|0|[1-9]\d*)$/;

export const useCollectionInitializer: Rule = {
  id: 'use-collection-initializer',
  peerIds: ['IDE0028'],
  kind: 'rewrite',
  summary: 'Fill a new collection in its initializer.',
  lesson:
    '`new C { a, { b, c } }` calls `Add(a)` and `Add(b, c)`, each with its own overload resolution, extension methods ' +
    'included. It needs the type to implement `IEnumerable`. `new C { [k] = v }` calls the indexer instead. The two ' +
    'differ on a repeated key, where `Add` throws and the indexer overwrites, so the rule keeps each in its own form.',
  quietWhen: [
    'any guard of `use-object-initializer` holds',
    'the type is not known to be enumerable, or has `Add` only through an interface',
    'the call is `AddRange`, or has named, `ref`, `out` or type arguments',
    'an argument would read differently as an element: an assignment, or a leading `[`',
    'the key is an `Index` or a `Range`',
    'elements and indexers would share one pair of braces',
  ],
  examples: [
    {
      before: 'var sizes = new List<int>();\nsizes.Add(38);\nsizes.Add(40);\nConsole.WriteLine(sizes.Count);',
      after: 'var sizes = new List<int> { 38, 40 };\nConsole.WriteLine(sizes.Count);',
      prints: '2',
    },
  ],

  check(creation, model) {
    const run = createsObject(creation) && findRun(creation, model, ({ kind }) => kind === 'add' || kind === 'index');
    const kind = run ? run.steps[0]?.kind : undefined;
    if (!run || (kind !== 'add' && kind !== 'index')) return undefined;
    if (model.compilationAt(creation.node).languageVersion < FIRST_VERSION[kind]) return undefined;
    const entries = entriesOf(creation.initializer);
    if (entries.some((entry) => (entry.kind === 'element') !== (kind === 'add'))) return undefined;

    const isKeyed = kind === 'index' || holdsUniqueKeys(run, model);
    const keys = new Set(entries.map(keyOfEntry));
    const fits = (step: Step): boolean => {
      // A repeated key is a mistake that the statements show better, and `duplicate-key` would object to the result.
      const key = step.values[0]?.text;
      if (step.kind !== kind || (isKeyed && keys.has(key) && step.values.length <= 2)) return false;
      keys.add(key);
      return bindsAlike(run, step, model) && (kind === 'add' ? canAdd(run, step, model) : canIndex(run, step, model));
    };
    const steps = foldableSteps(run, model, { fits, isInert: (step) => addsInertly(run, step, model) });
    const message = `Fill ${code(run.name)} in its initializer, so that its contents show where it is created.`;
    return reportFold(run, steps, model, message);
  },
};

function keyOfEntry(entry: Entry): string | undefined {
  if (entry.kind === 'member') return undefined;
  return (entry.kind === 'index' ? entry.keys[0]?.value : entry.values[0])?.text;
}

function holdsUniqueKeys({ createdType }: Run, model: SemanticModel): boolean {
  const contracts = [
    'System.Collections.IDictionary',
    'System.Collections.Generic.IDictionary',
    'System.Collections.Generic.ISet',
  ];
  return contracts.some((name) => librarySupertypes(model, createdType, name).length > 0);
}

function bindsAlike(run: Run, { kind, values, statement }: Step, model: SemanticModel): boolean {
  const use =
    kind === 'add'
      ? { name: 'Add', argumentCount: values.length }
      : { name: INDEXER, argumentCount: values.length - 1 };
  return run.hasCreatedType || runsSameMember(model, run.declaredType, run.createdType, { ...use, at: statement });
}

function canAdd(run: Run, step: Step, model: SemanticModel): boolean {
  const hasStaticAdd = overloadsOf(model, run.createdType, 'Add', step.statement).members.some(isStatic);
  return !hasStaticAdd && isElementOf(model, run.createdType, step);
}

/** `x[^1]` and an inline array's `x[0]` compile without an indexer that takes the key, which an initializer needs. */
function canIndex({ createdType }: Run, { values, statement }: Step, model: SemanticModel): boolean {
  const { members } = overloadsOf(model, createdType, INDEXER, statement);
  if (members.some(({ declaration }) => behavesDifferentlyInBraces(model, declaration, statement))) return false;
  const [key, ...others] = values.slice(0, -1);
  const keyType = typeOf(model, key);
  if (others.length > 0 || keywordOf(keyType) === 'string') return true;
  const takesInt = members.some(
    (member) => keywordOf(typeOfParameter(model, member, parametersOf(member.declaration)[0])) === 'int',
  );
  return members.length > 0 && (isPrimitive(keyType) || !takesInt);
}

/** A list takes anything. A set or dictionary is trusted with literal keys under its default comparer. */
function addsInertly({ createdType, creation }: Run, { kind, values }: Step, model: SemanticModel): boolean {
  const args = createdType.kind === 'named' ? createdType.args : [];
  if (values.length !== args.length || !values.every((value, index) => isInert(model, value, args[index] ?? UNKNOWN)))
    return false;
  const name = libraryName(createdType).replace('System.Collections.Generic.', '');
  if (name === 'List') return kind === 'add';
  const isPlainKey = (key: SyntaxNode | undefined): boolean =>
    PLAIN_KEY.test(key?.text ?? '') && keywordOf(typeOf(model, key)) === keywordOf(args[0] ?? UNKNOWN);
  const isUntouched = creation.arguments.length === 0 && !creation.initializer;
  return (name === 'HashSet' || name === 'Dictionary') && isUntouched && isPlainKey(values[0]);
}
