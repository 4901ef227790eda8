import type { SemanticModel } from '../semantics/index.js';
import { applyEdits } from '../syntax/edits.js';
import type { FileChange } from '../syntax/file-change.js';
import { Lines } from '../syntax/lines.js';
import { SourceFile } from '../syntax/source-file.js';
import type { FileInChange, LineChange } from './analysis.js';
import { describeChange, editsThatUndo } from './changes.js';

/** A pull request's files, on both of its sides. The old text is worked out from the new one and the diff. */
export class WholeChange {
  private readonly byPath: ReadonlyMap<string, FileInChange>;

  constructor(
    readonly files: readonly FileInChange[],
    private readonly model: SemanticModel,
  ) {
    this.byPath = new Map(files.map((file) => [file.path, file]));
  }

  /** Undefined for a file that the change leaves alone. */
  textBefore(path: string): string | undefined {
    const file = this.byPath.get(path);
    if (!file) return undefined;
    const text = this.textAfter(file);
    return text && applyEdits(text, editsThatUndo(new Lines(text), changesIn(text, file.changes)));
  }

  /** Undefined for a file that cannot be read. */
  describe(file: FileInChange): FileChange | undefined {
    const text = this.textAfter(file);
    return text === undefined
      ? undefined
      : describeChange(new SourceFile(file.path, text), changesIn(text, file.changes));
  }

  private textAfter({ path, isDeleted }: FileInChange): string | undefined {
    return isDeleted ? '' : this.model.files.textOf(path);
  }
}

/** The given changes or, for a new file, the one that adds it. */
export function changesIn(text: string, changes: readonly LineChange[] | undefined): readonly LineChange[] {
  return changes ?? [{ line: 1, added: new Lines(text).count, removed: [] }];
}
