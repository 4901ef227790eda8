import { attributeNameOf, attributesOf, stringArgumentOf } from '../../syntax/attributes.js';
import { SourceFile } from '../../syntax/source-file.js';
import type { SyntaxNode } from '../../syntax/tree.js';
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

export function readGlobalSuppressions(snapshot: Snapshot, projectPath: string): GlobalSuppression[] {
  return FILE_NAMES.flatMap((name) => {
    const path = folderOf(projectPath) + name;
    const text = readText(snapshot, path);
    return text === undefined ? [] : suppressMessagesOn(new SourceFile(path, text).root);
  });
}

/** The attribute's second argument is an id, optionally followed by a colon and a title. */
export function suppressMessagesOn(declaration: SyntaxNode): GlobalSuppression[] {
  return attributesOf(declaration).flatMap((attribute) => {
    if (!attributeNameOf(attribute).endsWith('SuppressMessage')) return [];
    const id = /^[\w-]+/.exec(stringArgumentOf(attribute, 'checkId', 1) ?? '')?.[0].toLowerCase();
    const target = (stringArgumentOf(attribute, 'Target') ?? '').replace(/^~?\w:|[(~].*|`+\d+/g, '');
    return id === undefined ? [] : { id, target };
  });
}
