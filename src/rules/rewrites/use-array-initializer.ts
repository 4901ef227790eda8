import { mergeableSteps } from '../../fixes/merging/guards.js';
import { mergeIntoInitializer } from '../../fixes/merging/merge.js';
import { findSetup } from '../../fixes/merging/setup.js';
import type { Step } from '../../syntax/steps.js';
import { constantOf, isPure } from '../../semantics/index.js';
import { outerRankOf } from '../../syntax/creations.js';
import { integerValueOf } from '../../syntax/literals.js';
import type { Rule } from '../rule.js';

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
    'an index is missing, repeated or out of order, or the size is not a constant',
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
    const setup = kind === 'array' && !initializer && findSetup(creation, model, setsSlot);
    if (!setup || !typeNode || !setup.hasCreatedType || setup.createdType.kind !== 'array') return undefined;
    const size = Number(constantOf(model, outerRankOf(typeNode)?.children[0])?.value);
    if (!(size > 0)) return undefined;

    const { element } = setup.createdType;
    const stores = setup.steps.slice(0, size).map((step) => ({ ...step, moved: step.values.at(-1) ?? step.moved }));
    const steps = mergeableSteps({ ...setup, steps: stores }, model, {
      fits: (step, index) => setsSlot(step) && integerValueOf(step.values[0]) === BigInt(index),
      isPure: ({ values }) => values.slice(1).every((value) => isPure(model, value, element)),
    });
    if (steps.length < size) return undefined;
    return mergeIntoInitializer(setup, steps, model);
  },
};

/** `array[index] = value` */
function setsSlot({ kind, member, values }: Step): boolean {
  return kind === 'index' && !member && values.length === 2;
}
