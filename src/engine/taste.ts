import type { SemanticModel } from '../semantics/index.js';
import { isOfTwoMinds, prefersFlagged, type Habit, type Survey } from '../style/habits.js';
import { habitOf } from '../style/preferences.js';
import { quote } from '../util/markdown.js';
import type { WholeChange } from './whole-change.js';

/** Why a matter of taste is raised where no setting asks for it. */
export interface Taste {
  /** A sentence for the message. */
  readonly reason: string;
  readonly followsHabit: boolean;
}

const DEFAULT_TASTE: Taste = {
  reason: "This is initlint's default; the repository has too few such places to show a style of its own.",
  followsHabit: false,
};

/**
 * The taste behind a rule, or undefined where the repository does not share it. A check of everything follows the
 * majority. A pull request is held only to a clear habit of the code before it.
 */
export function tasteFor(habit: Habit, model: SemanticModel, change: WholeChange | undefined): Taste | undefined {
  const before = change?.habitBefore(habit);
  if (before?.showsHabit) return isOfTwoMinds(before) ? undefined : tasteFrom(before);
  const now = habitOf(model, habit);
  if (prefersFlagged(now)) return undefined;
  return now?.showsHabit && !change ? tasteFrom(now) : DEFAULT_TASTE;
}

function tasteFrom(survey: Survey): Taste {
  return { reason: habitInWords(survey), followsHabit: true };
}

export function settingInWords(key: string): string {
  return `This repository asks for that style in ${quote(key)}.`;
}

export function habitInWords({ flagged, preferred, isSample }: Survey): string {
  const places = flagged + preferred;
  const share = `${Math.floor((100 * preferred) / places)}% of ${places} ${isSample ? 'sampled ' : ''}places`;
  return `This repository writes it so in ${share}.`;
}
