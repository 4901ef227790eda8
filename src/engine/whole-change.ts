import type { SemanticModel } from '../semantics/index.js';
import type { Habit } from '../style/habits.js';
import { surveyOf } from '../style/preferences.js';
import { applyEdits, type TextEdit } from '../syntax/edits.js';
import type { FileChange } from '../syntax/file-change.js';
import { codeOnly } from '../syntax/lexed-text.js';
import { Lines } from '../syntax/lines.js';
import { SourceFile } from '../syntax/source-file.js';
import { lazy, memoize } from '../util/memoize.js';
import type { FileToAnalyze, LineChange } from './analysis.js';
import { describeChange, editsThatUndo } from './changes.js';

/** A pull request's files, on both of its sides. The old text is worked out from the new one and the diff. */
export class WholeChange {
  /** The repository before the change. Its project files and settings are the head's. */
  readonly base = lazy(() => {
    const texts = new Map(this.files.map(({ path }) => [path, this.textBefore(path) ?? '']));
    return this.head.withTexts(texts, new Set(this.deletedPaths));
  });
  readonly deletedPaths: readonly string[];
  /** How the repository was written before the change. */
  readonly habitBefore = memoize((habit: Habit) => surveyOf(this.head, habit, { textInstead: this.textBefore }));
  /** Undefined for a file that the change leaves alone. */
  readonly textBefore = memoize((path: string): string | undefined => {
    const file = this.byPath.get(path);
    const text = file && this.textAfter(file);
    return text === undefined ? undefined : applyEdits(text, this.editsThatUndo(path));
  });
  /** Of any file, as `codeOnly` gives it. */
  readonly codeBefore = memoize((path: string): string => {
    const text = this.textBefore(path);
    return text === undefined ? this.head.files.codeOf(path) : codeOnly(text);
  });
  /** The edits that turn a file back into what it was. */
  readonly editsThatUndo = memoize((path: string): readonly TextEdit[] => {
    const file = this.byPath.get(path);
    const text = file && this.textAfter(file);
    return text === undefined ? [] : editsThatUndo(new Lines(text), changesIn(text, file?.changes));
  });
  readonly linesAdded = lazy((): number => {
    const changes = this.files.flatMap((file) => changesIn(this.textAfter(file) ?? '', file.changes));
    return changes.reduce((sum, { added }) => sum + added, 0);
  });
  private readonly byPath: ReadonlyMap<string, FileToAnalyze>;

  constructor(
    readonly files: readonly FileToAnalyze[],
    readonly head: SemanticModel,
  ) {
    this.deletedPaths = files.filter(({ isDeleted }) => isDeleted).map(({ path }) => path);
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  /** Undefined for a file that cannot be read. */
  describe(file: FileToAnalyze): FileChange | undefined {
    const text = this.textAfter(file);
    return text === undefined
      ? undefined
      : describeChange(new SourceFile(file.path, text), changesIn(text, file.changes));
  }

  private textAfter({ path, isDeleted }: FileToAnalyze): string | undefined {
    return isDeleted ? '' : this.head.files.textOf(path);
  }
}

/** The given changes or, for a new file, the one that adds it. */
export function changesIn(text: string, changes: readonly LineChange[] | undefined): readonly LineChange[] {
  return changes ?? [{ line: 1, added: new Lines(text).count, removed: [] }];
}
