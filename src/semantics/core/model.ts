import type { Compilation } from '../../project/compilation.js';
import type { ContentCache } from '../../project/content-cache.js';
import { hasFeature, type LanguageFeature } from '../../project/language-features.js';
import type { Workspace } from '../../project/workspace.js';
import type { SyntaxNode } from '../../syntax/tree.js';
import type { Answer } from '../../util/answer.js';
import { NameIndex } from './name-index.js';
import { EditedFiles, SourceFiles } from './source-files.js';

/** The state behind every semantic question about one snapshot. The questions are the functions of this folder. */
export class SemanticModel {
  private nameIndex: NameIndex | undefined;

  constructor(
    readonly workspace: Workspace,
    private readonly cache: ContentCache,
    readonly files = new SourceFiles(workspace.snapshot, cache),
    private readonly buildIndex = (): NameIndex => new NameIndex(files),
    private readonly deletedPaths: ReadonlySet<string> = new Set(),
  ) {}

  get names(): NameIndex {
    return (this.nameIndex ??= this.buildIndex());
  }

  compilationAt(node: SyntaxNode): Compilation {
    return this.workspace.compilationOf(node.file.path);
  }

  /** Whether every build of the node's file has the feature. */
  canUse(feature: LanguageFeature, at: SyntaxNode): boolean {
    return hasFeature(this.compilationAt(at), feature) === 'yes';
  }

  /** Whether code at one node can name a type declared at another. */
  canSee(from: SyntaxNode, declaration: SyntaxNode): Answer {
    // A change's base has its deleted files. Where their project went too, nothing tells any more who could see them.
    const isGoneWithProject = ({ file: { path } }: SyntaxNode): boolean =>
      this.deletedPaths.has(path) && !this.workspace.hasProject(path);
    if (isGoneWithProject(from) || isGoneWithProject(declaration)) return 'yes';
    return this.workspace.canSee(from.file.path, declaration.file.path);
  }

  /** A model of the same snapshot in which some files read differently, as they did before a change. */
  withTexts(texts: ReadonlyMap<string, string>, deletedPaths = this.deletedPaths): SemanticModel {
    const files = new EditedFiles(this.files, texts, this.cache);
    const buildIndex = (): NameIndex => new NameIndex(files, texts.keys(), this.names);
    return new SemanticModel(this.workspace, this.cache, files, buildIndex, deletedPaths);
  }
}

/** Remembers a question's answers for each model. A question that comes back to itself gets `whenCircular`. */
export function memoized<Key extends object, Value>(
  whenCircular: Value,
  compute: (model: SemanticModel, key: Key) => Value,
): (model: SemanticModel, key: Key) => Value {
  const tables = new WeakMap<SemanticModel, WeakMap<Key, Value>>();
  return (model, key) => {
    let table = tables.get(model);
    if (!table) tables.set(model, (table = new WeakMap()));
    if (!table.has(key)) {
      table.set(key, whenCircular);
      try {
        table.set(key, compute(model, key));
      } catch (error) {
        table.delete(key);
        throw error;
      }
    }
    return table.get(key) as Value;
  };
}

/** As `memoized`, for a question whose key is a string. */
export function memoizedByName<Value>(): (model: SemanticModel, key: string, compute: () => Value) => Value {
  const tables = new WeakMap<SemanticModel, Map<string, Value>>();
  return (model, key, compute) => {
    let table = tables.get(model);
    if (!table) tables.set(model, (table = new Map<string, Value>()));
    if (!table.has(key)) table.set(key, compute());
    return table.get(key) as Value;
  };
}
