import { lex } from '../../syntax/lexer.js';
import { blankOut } from '../../syntax/spans.js';
import { folderOf } from '../paths.js';
import type { Snapshot } from '../snapshot.js';
import { readText } from '../text-files.js';

/** An `[assembly: SuppressMessage]`. */
export interface GlobalSuppression {
  /** In lower case. */
  readonly id: string;
  /** The dotted name of a namespace, type or member, without arity or parameters; '' for the whole project. */
  readonly target: string;
}

/** Where Visual Studio's "Suppress in Suppression File" writes them. */
const FILE_NAMES = ['GlobalSuppressions.cs', 'Properties/GlobalSuppressions.cs'];
const ATTRIBUTE_START = /\[\s*(?:assembly|module)\s*:/;
const CHECK_ID = /^\s*[\w.:]*SuppressMessage(?:Attribute)?\s*\(\s*"[^"]*"\s*,\s*"([\w-]+)/;
const TARGET = /\bTarget\s*=\s*"(?:~?\w:)?([^"(~]*)/;

export function readGlobalSuppressions(snapshot: Snapshot, projectPath: string): GlobalSuppression[] {
  return FILE_NAMES.flatMap((name) => {
    const text = readText(snapshot, folderOf(projectPath) + name) ?? '';
    return blankOut(text, lex(text).comments)
      .split(ATTRIBUTE_START)
      .flatMap((attribute) => {
        const id = CHECK_ID.exec(attribute)?.[1]?.toLowerCase();
        const target = (TARGET.exec(attribute)?.[1] ?? '').replace(/`+\d+/g, '');
        return id === undefined ? [] : { id, target };
      });
  });
}
