import { countHabit, isFlaggedFormUsual, type Habit, type HabitCount } from '../project/habits.js';
import { memoized, type SemanticModel } from './model.js';

const NO_SITES: HabitCount = { flagged: 0, preferred: 0 };
const COUNT_BYTES = 100;

/** Whether the repository's hand-written code mostly uses a habit's flagged form. */
export const isUsual = memoized(false, (model: SemanticModel, habit: Habit) =>
  isFlaggedFormUsual(model.files.paths, (path) => {
    const count = (text: string): HabitCount =>
      model.workspace.isGenerated(path, text) ? NO_SITES : countHabit(habit, text);
    return model.files.digest(`habit ${habit.name} ${path}`, path, count, () => COUNT_BYTES);
  }),
);
