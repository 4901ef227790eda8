import { folderOf } from '../project/paths.js';
import { levelOf, optionValue } from '../project/settings/setting-values.js';
import { memoized, type SemanticModel } from '../semantics/index.js';
import { codeOnly } from '../syntax/lexed-text.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  BRACES_FOR_COLLECTIONS,
  countHabit,
  PARENTHESES,
  prefersFlagged,
  shuffled,
  survey,
  TRAILING_COMMA,
  TWO_MEMBERS_ON_A_LINE,
  type Habit,
  type HabitCount,
  type Survey,
} from './habits.js';

const NO_SITES: HabitCount = { flagged: 0, preferred: 0 };
const COUNT_BYTES = 100;

const sampleOrderOf = memoized([], ({ files }: SemanticModel) => shuffled(files.paths));

export interface SurveyScope {
  /** Gives another text for some paths. */
  readonly textInstead?: (path: string) => string | undefined;
  /** Only the files directly in this folder count. */
  readonly folder?: string;
}

/** How the repository's hand-written code is written. */
export function surveyOf(model: SemanticModel, habit: Habit, { textInstead, folder }: SurveyScope = {}): Survey {
  const { files, workspace } = model;
  const paths = sampleOrderOf(model, model).filter((path) => folder === undefined || folderOf(path) === folder);
  return survey(paths, (path) => {
    const other = textInstead?.(path);
    const count = (): HabitCount =>
      workspace.isGenerated(path, other ?? files.textOf(path) ?? '')
        ? NO_SITES
        : countHabit(habit, other === undefined ? files.codeOf(path) : codeOnly(other));
    return other === undefined ? files.digest(`habit ${habit.name} ${path}`, path, count, () => COUNT_BYTES) : count();
  });
}

export const habitOf = memoized(undefined, (model: SemanticModel, habit: Habit) => surveyOf(model, habit));

function isUsual(model: SemanticModel, habit: Habit): boolean {
  return prefersFlagged(habitOf(model, habit));
}

/** Whether new code should read `new T() { … }`. */
export function prefersParentheses(model: SemanticModel, path: string): boolean {
  const style = optionValue(model.workspace.editorConfigOf(path), 'roslynator_object_creation_parentheses_style');
  return style ? style === 'include' : isUsual(model, PARENTHESES);
}

/** Whether new code may use `[…]` where the language has it. */
export function prefersBrackets(model: SemanticModel, path: string): boolean {
  const style = optionValue(model.workspace.editorConfigOf(path), 'dotnet_style_prefer_collection_expression');
  return style ? style !== 'false' && style !== 'never' : !isUsual(model, BRACES_FOR_COLLECTIONS);
}

/** Whether new code should read `new T { A = 1, B = 2 }` where that fits. */
export function prefersTwoMembersOnALine(model: SemanticModel): boolean {
  return isUsual(model, TWO_MEMBERS_ON_A_LINE);
}

export type CommaStyle = 'include' | 'omit' | 'omit_when_single_line';

/** The last comma that settings ask for. StyleCop's and Meziantou's rules ask for one in multi-line initializers. */
export function configuredCommaStyle(model: SemanticModel, path: string): CommaStyle | undefined {
  const config = model.workspace.editorConfigOf(path);
  const style = optionValue(config, 'roslynator_trailing_comma_style');
  if (style === 'include' || style === 'omit' || style === 'omit_when_single_line') return style;
  const levels = ['sa1413', 'ma0007'].map((id) => levelOf(config.get(`dotnet_diagnostic.${id}.severity`)));
  return levels.some((level) => level && level !== 'off') ? 'include' : undefined;
}

const commasInFile = memoized(NO_SITES, (_, file: SourceFile) => countHabit(TRAILING_COMMA, codeOnly(file.text)));

/** Whether a new multi-line initializer should end with a comma: by settings, else as in the file, else as in the repository. */
export function prefersTrailingComma(model: SemanticModel, file: SourceFile): boolean {
  const style = configuredCommaStyle(model, file.path);
  if (style) return style !== 'omit';
  const { flagged, preferred } = commasInFile(model, file);
  return flagged === preferred ? isUsual(model, TRAILING_COMMA) : flagged > preferred;
}
