import { ContentCache } from '../../src/project/content-cache.js';
import { Workspace } from '../../src/project/workspace.js';
import { SemanticModel } from '../../src/semantics/core/model.js';
import type { Type } from '../../src/semantics/core/types.js';
import { SourceFile } from '../../src/syntax/source-file.js';
import type { Files } from '../support/compiler.js';
import { snapshotOf } from '../support/review.js';
import { expectToParse } from '../support/whole-review.js';

/** A model of the files, and the node that one of them has between « and ». */
export function marked(source: Files | string) {
  const files = typeof source === 'string' ? { 'A.cs': source } : source;
  const plain = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/[«»]/g, '')]));
  expectToParse(plain);
  const [path, text] = Object.entries(files).find(([, content]) => content.includes('«'))!;
  const [start, end] = [text.indexOf('«'), text.indexOf('»') - 1];
  const inner = new SourceFile(path, plain[path]).root.nodeAt(start);
  const node = [inner, ...inner.ancestors()].find((candidate) => candidate.end >= end)!;
  return { node, model: new SemanticModel(new Workspace(snapshotOf(plain)), new ContentCache()) };
}

/** Full names; `ext:` marks a name out of sight and `src:` a type of the repository in a framework namespace. */
export function show(type: Type): string {
  const args = 'args' in type && type.args.length > 0 ? `<${type.args.map(show).join(', ')}>` : '';
  const mark = type.isAnnotated ? '?' : '';
  if (type.kind === 'array') return `${show(type.element)}[${','.repeat(type.rank - 1)}]${mark}`;
  if (type.kind === 'parameter') return type.name;
  if (type.kind === 'external') return `ext:${type.name}${args}`;
  if (type.kind !== 'named') return type.kind;
  const { isFramework, fullName, name } = type.symbol;
  return `${isFramework ? name : fullName.replace(/^(?=System)/, 'src:')}${args}${mark}`;
}
