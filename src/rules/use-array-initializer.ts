import { isInert } from '../semantics/effects.js';
import { integerValueOf } from '../semantics/literals.js';
import { outerRankOf } from '../syntax/creations.js';
import { readsAloneInList } from '../syntax/elements.js';
import { reportFold } from './folding/fold.js';
import { foldableSteps } from './folding/guards.js';
import { findRun } from './folding/run.js';
import type { Step } from './folding/steps.js';
import { code, type Rule } from './rule.js';

export const useArrayInitializer: Rule = {
  id: 'use-array-initializer',
  peerIds: ['IDE0300'],
  kind: 'rewrite',
  summary: 'List the elements of a new array where it is created.',
  lesson:
    '`new int[] { x, y }` allocates the array and stores the elements in order. The compiler counts them, so the size ' +
    'and the indexes cannot drift apart when someone adds an element.',
  quietWhen: [
    'any guard of `use-object-initializer` holds',
    'an index is missing, repeated or out of order, or the size is not a literal',
    "the variable's type is not the array's own",
  ],
  examples: [
    {
      before: 'var range = new long[2];\nrange[0] = 10;\nrange[1] = 99;\nConsole.WriteLine(range.Sum());',
      after: 'var range = new long[] { 10, 99 };\nConsole.WriteLine(range.Sum());',
      prints: '109',
    },
  ],

  check(creation, model) {
    const { kind, typeNode, initializer } = creation;
    const sizes = kind === 'array' && typeNode && !initializer ? outerRankOf(typeNode)?.children : undefined;
    const size = sizes?.length === 1 ? Number(integerValueOf(sizes[0])) : NaN;
    const run = size > 0 && findRun(creation, model, (step) => step.kind === 'index');
    if (!run || !run.hasCreatedType || run.createdType.kind !== 'array' || run.steps.length < size) return undefined;

    const { element } = run.createdType;
    const stores = run.steps.slice(0, size).map((step) => ({ ...step, moved: step.values.at(-1) ?? step.moved }));
    const fits = ({ kind: stepKind, values: [key, value] }: Step, index: number): boolean =>
      stepKind === 'index' && integerValueOf(key) === BigInt(index) && !!value && readsAloneInList(value);
    const storesInertly = ({ values }: Step): boolean =>
      values.slice(1).every((value) => isInert(model, value, element));
    const steps = foldableSteps({ ...run, steps: stores }, model, { fits, isInert: storesInertly });
    if (steps.length < size) return undefined;
    const message = `List the elements of ${code(run.name)} where it is created, so that its size and indexes cannot drift apart.`;
    return reportFold(run, steps, model, message);
  },
};
