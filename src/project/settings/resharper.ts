/** The comments by which ReSharper and Rider switch an inspection off. */
import type { SourceFile } from '../../syntax/source-file.js';

const INITIALIZER = 'UseObjectOrCollectionInitializer';
const SWITCH = /^\/[/*]\s*ReSharper\s+(disable|restore)(\s+once)?\s+(\w+(?:\s*,\s*\w+)*)/;

/** The inspections that say what a rule says, by our rule's id. */
export const RESHARPER_INSPECTIONS: Readonly<Record<string, readonly string[]>> = {
  'duplicate-key': ['DuplicateKeyCollectionInitialization'],
  'empty-array': ['UseArrayEmptyMethod'],
  'empty-initializer': ['RedundantEmptyObjectOrCollectionInitializer'],
  'redundant-array-syntax': ['RedundantExplicitArrayCreation', 'RedundantExplicitArraySize'],
  'redundant-parentheses': ['RedundantEmptyObjectCreationArgumentList'],
  'trailing-comma': ['ArrangeTrailingCommaInMultilineLists'],
  'use-collection-expression': ['UseCollectionExpression'],
  'use-collection-initializer': [INITIALIZER],
  'use-object-initializer': [INITIALIZER],
  'use-target-typed-new': ['ArrangeObjectCreationWhenTypeEvident'],
  'using-initializer': ['UsingStatementResourceInitialization'],
};

export interface ResharperSwitch {
  readonly disables: boolean;
  readonly isOnce: boolean;
  /** Inspections, with commas between them. */
  readonly list: string;
  readonly start: number;
  /** Further comments may stand between a `disable once` and its code. */
  readonly lineOfCode: number;
}

export function resharperSwitchesIn(file: SourceFile): ResharperSwitch[] {
  if (!file.text.includes('ReSharper')) return [];
  const nextCode = /\S/g;
  return file.comments.flatMap((comment) => {
    const [, action, once, list] = SWITCH.exec(file.slice(comment)) ?? [];
    if (!list) return [];
    nextCode.lastIndex = comment.end;
    const lineOfCode = file.lines.lineAt(nextCode.exec(file.code)?.index ?? comment.start);
    return { disables: action === 'disable', isOnce: !!once, list, start: comment.start, lineOfCode };
  });
}
