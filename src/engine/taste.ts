import type { SemanticModel } from '../semantics/index.js';
import {
  countHabit,
  isOfTwoMinds,
  prefersFlagged,
  setupOf,
  type Habit,
  type HabitCount,
  type Survey,
} from '../style/habits.js';
import { habitOf, surveyOf } from '../style/preferences.js';
import { memoize } from '../util/memoize.js';
import type { WholeChange } from './whole-change.js';

/** Why a matter of taste is raised where no setting asks for it. */
export interface Taste {
  /** A sentence for the message. */
  readonly reason: string;
  readonly followsHabit: boolean;
}

const MIN_SETUPS = 4;
const MAX_FILES_FOR_TYPE = 300;

const DEFAULT_TASTE: Taste = {
  reason: "This is initlint's default; the repository has too few such places to show a style of its own.",
  followsHabit: false,
};

/**
 * Returns a function that gives the taste behind a rule, or undefined where the repository does not share it.
 * A check of everything follows the majority. A pull request is held only to a clear habit of the code before it.
 */
export function tastesOf(model: SemanticModel, change: WholeChange | undefined): (habit: Habit) => Taste | undefined {
  return memoize((habit: Habit) => {
    const before = change && surveyOf(model, habit, (path) => change.textBefore(path));
    if (before) return isOfTwoMinds(before) ? undefined : tasteFrom(before);
    const now = habitOf(model, habit);
    if (prefersFlagged(now)) return undefined;
    return now && !change ? tasteFrom(now) : DEFAULT_TASTE;
  });
}

/** Returns a test of whether the code before a change sets up objects of a type by statements, as a rule. */
export function houseStyleTest({ files }: SemanticModel, change: WholeChange): (typeName: string) => boolean {
  return memoize((typeName: string) => {
    const habit = setupOf(typeName);
    const counts = files
      .mentioning([typeName])
      .slice(0, MAX_FILES_FOR_TYPE)
      .map((path) => countHabit(habit, change.textBefore(path) ?? files.textOf(path) ?? ''));
    const total = (form: keyof HabitCount): number => counts.reduce((sum, count) => sum + count[form], 0);
    return total('flagged') >= MIN_SETUPS && total('flagged') > total('preferred');
  });
}

function tasteFrom({ flagged, preferred, isSample }: Survey): Taste {
  const places = flagged + preferred;
  const share = `${Math.floor((100 * preferred) / places)}% of ${places} ${isSample ? 'sampled ' : ''}places`;
  return { reason: `This repository writes it so in ${share}.`, followsHabit: true };
}
