import { append } from '../util/group-by.js';
import type { Snapshot } from './snapshot.js';
import { readText } from './text-files.js';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DECLARATION = /\b(?:message|enum|service)\s+(\w+)\s*\{/g;
const CSHARP_NAMESPACE = /\bcsharp_namespace\s*=\s*["']([\w.]*)["']/;
const PACKAGE = /\bpackage\s+([\w.]+)\s*;/;

/** The classes that a build may generate from .proto files. Only their names are known. */
export class ProtobufTypes {
  private readonly namespacesByName = new Map<string, string[]>();

  constructor(snapshot: Snapshot) {
    for (const path of snapshot.paths().filter((each) => /\.proto$/i.test(each))) {
      const text = (readText(snapshot, path) ?? '').replace(COMMENT, ' ');
      const [, namespace = ''] = CSHARP_NAMESPACE.exec(text) ?? PACKAGE.exec(text) ?? [];
      for (const [, name = ''] of text.matchAll(DECLARATION)) append(this.namespacesByName, name, folded(namespace));
    }
  }

  has(namespace: string, name: string): boolean {
    return !!this.namespacesByName.get(name)?.includes(folded(namespace));
  }
}

/** The package `my_shop.v1` becomes the namespace `MyShop.V1`. */
function folded(namespace: string): string {
  return namespace.replaceAll('_', '').toLowerCase();
}
