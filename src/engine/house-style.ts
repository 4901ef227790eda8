/** Which safe rewrites a pull request gets a comment on. The others are only listed, and are called slight. */
import type { SetUp } from '../fixes/merging/merge.js';
import type { Rule } from '../rules/rule.js';
import { pathsMatching } from '../semantics/index.js';
import {
  countHabit,
  creationOf,
  isDeliberate,
  isOfTwoMinds,
  isOftenFlagged,
  keepsToFlaggedForm,
  MEMBER_SETUP,
  setupOf,
  type Habit,
  type HabitCount,
} from '../style/habits.js';
import { isInSampleFolder, isInTestCode, mayBeFixture } from '../style/test-code.js';
import { applyEdits, extentOf, remove } from '../syntax/edits.js';
import type { FileChange } from '../syntax/file-change.js';
import { isMultiLine } from '../syntax/indentation.js';
import type { SourceFile } from '../syntax/source-file.js';
import { memoize } from '../util/memoize.js';
import type { Diagnostic } from './rule-runner.js';
import type { WholeChange } from './whole-change.js';

const MIN_SETUPS_OF_TYPE = 4;
const MAX_FILES_FOR_TYPE = 300;
/** A larger pull request is a release, a port or a migration, whose reviewers have no time for style. */
const MAX_FILES_FOR_STYLE = 50;
/** A suggestion on taste that is longer than this costs more to read than it gains. */
const MAX_LINES_FOR_TASTE = 20;

export class HouseStyle {
  /** Whether the code before the change sets up over a third of this type's objects by statements. */
  private readonly isSetUpByStatements = memoize((typeName: string): boolean => {
    const paths = pathsMatching(this.whole.head, [typeName], creationOf(typeName)).slice(0, MAX_FILES_FOR_TYPE);
    const { flagged, preferred } = countIn(paths.map(this.whole.codeBefore), setupOf(typeName));
    return flagged >= MIN_SETUPS_OF_TYPE && flagged > preferred / 2;
  });

  /** Whether the change adds the flagged form in several places, so that one click would settle nothing. */
  private readonly isAuthorsWay = memoize((habit: Habit): boolean => {
    const { files, head, codeBefore } = this.whole;
    const paths = files.map(({ path }) => path);
    const codes = paths.map((path) => head.files.codeOf(path));
    return countIn(codes, habit).flagged - countIn(paths.map(codeBefore), habit).flagged > 1;
  });

  constructor(private readonly whole: WholeChange) {}

  /** Returns a function that keeps a diagnostic of this file, drops it, or makes it slight. */
  judgeFor({ after, runs }: FileChange): (diagnostic: Diagnostic) => Diagnostic[] {
    const isFileStyle = memoize((habit: Habit) => {
      const written = runs.map((run) => remove(run.after));
      return keepsToFlaggedForm(habit, applyEdits(after.text, written));
    });
    return (diagnostic) => {
      const { rule, asker } = diagnostic;
      if (rule.kind !== 'rewrite' || asker === 'settings') return [diagnostic];
      // New code that matches the rest of its file earns no remark on taste, whatever other files do.
      const matchesFile = !!rule.habit && asker !== 'preset' && isFileStyle(rule.habit);
      if (matchesFile && asker === 'habit') return [];
      const isSlight =
        matchesFile || isSlightAnywhere(diagnostic) || this.isTasteInTests(diagnostic) || this.isUnwanted(diagnostic);
      return [{ ...diagnostic, isSlight, isNit: this.isNit(diagnostic) }];
    };
  }

  /** A team that has been told of one `new T[0]` needs no comment on the next. */
  private isNit({ isNit, rule, asker, setsUp, node, span }: Diagnostic): boolean {
    const isSmall = !setsUp && (isTaste(rule) || !isMultiLine(node.file, span));
    return isNit || (asker !== 'peer' && isSmall && !this.isYoung());
  }

  /** Taste counts in tests and samples only where the whole repository keeps to it. */
  private isTasteInTests({ rule, node }: Diagnostic): boolean {
    if (!isTaste(rule) || (!isInTestCode(node) && !isInSampleFolder(node))) return false;
    const survey = rule.habit && this.whole.habitBefore(rule.habit);
    return !survey?.showsHabit || isDeliberate(survey);
  }

  private isUnwanted({ rule, asker, setsUp, node }: Diagnostic): boolean {
    if (!setsUp && (asker === 'peer' || (asker === 'hint' && this.isYoung()))) return false;
    if (this.whole.files.length > MAX_FILES_FOR_STYLE && !this.isYoung()) return true;
    if (setsUp) return this.isUnwantedMerge(setsUp, node.file);
    if (isTaste(rule)) return this.isUnwantedTaste(rule, asker === 'hint');
    const survey = rule.usage && !this.isYoung() && this.whole.habitBefore(rule.usage);
    return !!survey && isDeliberate(survey) && isOftenFlagged(survey);
  }

  private isUnwantedTaste({ habit, isMinor }: Rule, isHinted: boolean): boolean {
    if (!habit) return !this.isYoung();
    const survey = this.whole.habitBefore(habit);
    // A team that has let a few `()` through does not care for the next, however large the majority.
    const passesReviews = isDeliberate(survey) && (isMinor || isOftenFlagged(survey) || this.isAuthorsWay(habit));
    const isOnlyOurDefault = !isHinted && (!survey.showsHabit || !!habit.isSeldomEnforced);
    return passesReviews || (isOnlyOurDefault && !this.isYoung());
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
}

/** Whatever the repository's style. */
function isSlightAnywhere({ rule, node, edits, gainsLittle, onlySavesMemory }: Diagnostic): boolean {
  if (gainsLittle || mayBeFixture(node) || (onlySavesMemory && isInTestCode(node))) return true;
  const { start, end } = extentOf(edits ?? [node]);
  return isTaste(rule) && node.file.lines.lineAt(end) - node.file.lines.lineAt(start) >= MAX_LINES_FOR_TASTE;
}

function isTaste({ habit, isMinor }: Rule): boolean {
  return !!habit || !!isMinor;
}

function countIn(codes: readonly string[], habit: Habit): HabitCount {
  const counts = codes.map((code) => countHabit(habit, code));
  const total = (form: keyof HabitCount): number => counts.reduce((sum, count) => sum + count[form], 0);
  return { flagged: total('flagged'), preferred: total('preferred') };
}
