/** Whether the code around a pull request shows that its team would want a safe rewrite. */
import type { SetUp } from '../fixes/merging/merge.js';
import { pathsMatching } from '../semantics/index.js';
import {
  countHabit,
  creationOf,
  isOfTwoMinds,
  keepsToFlaggedForm,
  MEMBER_SETUP,
  setupOf,
  toleratesFlagged,
  type Habit,
  type HabitCount,
} from '../style/habits.js';
import { applyEdits, remove } from '../syntax/edits.js';
import type { FileChange } from '../syntax/file-change.js';
import { isMultiLine } from '../syntax/indentation.js';
import { codeOnly } from '../syntax/lexed-text.js';
import type { SourceFile } from '../syntax/source-file.js';
import { memoize } from '../util/memoize.js';
import type { Diagnostic } from './rule-runner.js';
import type { WholeChange } from './whole-change.js';

const MIN_SETUPS_OF_TYPE = 4;
const MAX_FILES_FOR_TYPE = 300;
/** A larger pull request is a release, a port or a migration, whose reviewers have no time for style. */
const MAX_FILES_FOR_STYLE = 50;

export class HouseStyle {
  /** Whether the code before the change mostly sets up objects of this type by statements. */
  private readonly isSetUpByStatements = memoize((typeName: string): boolean => {
    const { files } = this.whole.head;
    const habit = setupOf(typeName);
    const codeBefore = (path: string): string => {
      const text = this.whole.textBefore(path);
      return text === undefined ? files.codeOf(path) : codeOnly(text);
    };
    const counts = pathsMatching(this.whole.head, [typeName], creationOf(typeName))
      .slice(0, MAX_FILES_FOR_TYPE)
      .map((path) => countHabit(habit, codeBefore(path)));
    const total = (form: keyof HabitCount): number => counts.reduce((sum, count) => sum + count[form], 0);
    return total('flagged') >= MIN_SETUPS_OF_TYPE && total('flagged') > total('preferred');
  });

  constructor(private readonly whole: WholeChange) {}

  /** Returns a function that keeps a diagnostic of this file, drops it, or makes it slight. */
  judgeFor({ after, runs }: FileChange): (diagnostic: Diagnostic) => Diagnostic[] {
    const isFileStyle = memoize((habit: Habit) => {
      const written = runs.map((run) => remove(run.after));
      return keepsToFlaggedForm(habit, applyEdits(after.text, written));
    });
    return (diagnostic) => {
      const { rule, asker, setsUp, isSlight } = diagnostic;
      if (asker === 'settings') return [diagnostic];
      // New code that matches the rest of its file earns no remark on taste, whatever other files do.
      if (rule.habit && asker !== 'preset' && isFileStyle(rule.habit))
        return asker === 'peer' ? [{ ...diagnostic, isSlight: true }] : [];
      if (isSlight || rule.kind !== 'rewrite' || (asker === 'peer' && !setsUp)) return [diagnostic];
      const isUnwanted =
        (this.isSweeping() && !this.isYoung()) ||
        (!!setsUp && this.isUnwantedMerge(setsUp, after)) ||
        (!!rule.habit && this.isUnwantedTaste(rule.habit));
      // A team that has been told of one `new T[0]` needs no comment on the next.
      const isNit = diagnostic.isNit || (!setsUp && !isMultiLine(after, diagnostic.span) && !this.isYoung());
      return [{ ...diagnostic, isSlight: isUnwanted, isNit }];
    };
  }

  private isUnwantedTaste(habit: Habit): boolean {
    const survey = this.whole.habitBefore(habit);
    return toleratesFlagged(survey) || ((!survey.showsHabit || !!habit.isSeldomEnforced) && !this.isYoung());
  }

  private isUnwantedMerge({ typeName, setsMembers, isModest }: SetUp, file: SourceFile): boolean {
    if (typeName && this.isSetUpByStatements(typeName)) return true;
    if (this.isYoung()) return false;
    if (isModest() || (setsMembers && isOfTwoMinds(this.whole.habitBefore(MEMBER_SETUP)))) return true;
    return !!typeName && keepsToFlaggedForm(setupOf(typeName), file.text);
  }

  /** It sets up too few objects to have a style yet, and so is offered initlint's defaults. */
  private isYoung(): boolean {
    return !this.whole.habitBefore(MEMBER_SETUP).showsHabit;
  }

  private isSweeping(): boolean {
    return this.whole.files.length > MAX_FILES_FOR_STYLE;
  }
}
