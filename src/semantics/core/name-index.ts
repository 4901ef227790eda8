import { detached } from '../../util/detached.js';
import { append } from '../../util/group-by.js';
import type { SourceFiles } from './source-files.js';

/** What a file may declare, found without parsing. It can name too much, never too little. */
interface NameScan {
  readonly types: readonly string[];
  readonly namespaces: readonly string[];
  readonly extensions: readonly string[];
  readonly hasGlobalUsings: boolean;
}

const ANY_NAME = '*';
const KEYWORD = /\b(?:class|struct|interface|enum|record|namespace|delegate|global\s+using|extension|this)\b/g;
const NEXT_NAME = /\s+@?([^\s<({:;,)]+)/y;
const NAMESPACE_NAME = /\s+([^\s;{.]+(?:\s*\.\s*[^\s;{.]+)*)/y;
const DELEGATE_NAME = /\s[^;{]{0,300}?([^\s<>(]+)\s*(?:<[^<>()]*>)?\s*\([^;{]{0,1000}\)[^;{)]{0,300};/y;
const METHOD_BEFORE_THIS = /([^\s<>(]+)\s*(?:<[^()<>]*>)?\s*\(\s*(?:\[.*\]\s*|(?:ref|in|scoped|readonly)\s+)*$/;

function scan(text: string): NameScan {
  const types = new Set<string>();
  const extensions = new Set<string>();
  const namespaces: string[] = [];
  let hasGlobalUsings = false;
  for (const { 0: keyword, index } of text.matchAll(KEYWORD)) {
    const following = (pattern: RegExp): string[] => {
      pattern.lastIndex = index + keyword.length;
      return pattern.exec(text)?.slice(1).map(detached) ?? [];
    };
    if (keyword === 'this') {
      const name =
        following(/\s+([\w(@])/y).length > 0 &&
        METHOD_BEFORE_THIS.exec(text.slice(Math.max(0, index - 200), index))?.[1];
      if (name) extensions.add(detached(name));
    } else if (keyword === 'extension') {
      if (following(/\s*(<[^()]*>\s*|)\([^;{]*\{/y).length > 0) extensions.add(ANY_NAME);
    } else if (keyword.startsWith('global')) hasGlobalUsings = true;
    else if (keyword === 'namespace')
      namespaces.push(...following(NAMESPACE_NAME).map((name) => name.replace(/[\s@]/g, '')));
    else for (const name of following(keyword === 'delegate' ? DELEGATE_NAME : NEXT_NAME)) types.add(name);
  }
  return { types: [...types], namespaces, extensions: [...extensions], hasGlobalUsings };
}

function sizeOf({ types }: NameScan): number {
  return 300 + 50 * types.length;
}

/** Which files to parse when a name is asked about. Building it reads every C# file once. */
export class NameIndex {
  readonly filesWithGlobalUsings: Set<string>;
  private readonly types = new Map<string, { path: string; namespaces: readonly string[] }[]>();
  private readonly extensions = new Map<string, string[]>();
  private readonly namespaces = new Set<string>();
  private readonly innerNamespaceNames = new Set<string>();

  /** With `rest`, it adds what these paths declare to all that the other index names. */
  constructor(
    files: SourceFiles,
    paths: Iterable<string> = files.paths,
    private readonly rest?: NameIndex,
  ) {
    this.filesWithGlobalUsings = new Set(rest?.filesWithGlobalUsings);
    for (const path of paths) {
      const found = files.digest('names', path, () => scan(files.codeOf(path)), sizeOf);
      for (const name of found.types) append(this.types, name, { path, namespaces: found.namespaces });
      for (const name of found.extensions) append(this.extensions, name, path);
      if (found.hasGlobalUsings) this.filesWithGlobalUsings.add(path);
      const [first = ''] = found.namespaces;
      if (found.namespaces.length === 1 && this.namespaces.has(first)) continue;
      for (const namespace of found.namespaces) this.namespaces.add(namespace);
      const segments = found.namespaces.flatMap((namespace) => namespace.split('.'));
      for (const name of segments.slice(1)) this.innerNamespaceNames.add(name);
    }
  }

  filesThatMayDeclare(namespace: string, name: string): string[] {
    const mayHold = (declared: readonly string[]): boolean =>
      namespace === '' || declared.length !== 1 || declared[0] === namespace;
    const own = this.types.get(name)?.flatMap(({ path, namespaces }) => (mayHold(namespaces) ? [path] : [])) ?? [];
    return this.rest ? [...new Set([...own, ...this.rest.filesThatMayDeclare(namespace, name)])] : own;
  }

  filesThatMayExtendWith(name: string): string[] {
    const lists = [this.extensions.get(name), this.extensions.get(ANY_NAME), this.rest?.filesThatMayExtendWith(name)];
    return [...new Set(lists.flatMap((paths) => paths ?? []))];
  }

  /** Whether a file spells out this namespace in one declaration. */
  declaresNamespace(namespace: string): boolean {
    return this.namespaces.has(namespace) || !!this.rest?.declaresNamespace(namespace);
  }

  /** Whether a namespace of this name may lie inside another one, where it hides a type or namespace further out. */
  mayBeInnerNamespace(name: string): boolean {
    return this.innerNamespaceNames.has(name) || !!this.rest?.mayBeInnerNamespace(name);
  }
}
