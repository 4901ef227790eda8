import { lazy, memoize } from '../util/memoize.js';
import type { Compilation } from './compilation.js';
import { FALLBACK_LANGUAGE_VERSION } from './frameworks.js';
import { folderOf, foldersAbove } from './paths.js';
import { UNKNOWN_COMPILATION, type Project, type ProjectSystem } from './project.js';
import type { Snapshot } from './snapshot.js';
import { readText } from './text-files.js';

const VERSION_FILE = 'ProjectSettings/ProjectVersion.txt';
const FIRST_PASS_FOLDER = /^Assets\/(Plugins|Standard Assets|Pro Standard Assets)\//;

/** The assemblies of scripts that no .asmdef claims, each with the others that it sees. */
const PREDEFINED: Readonly<Record<string, readonly string[]>> = {
  'Assembly-CSharp-firstpass': [],
  'Assembly-CSharp-Editor-firstpass': ['Assembly-CSharp-firstpass'],
  'Assembly-CSharp': ['Assembly-CSharp-firstpass'],
  'Assembly-CSharp-Editor': ['Assembly-CSharp-firstpass', 'Assembly-CSharp-Editor-firstpass', 'Assembly-CSharp'],
};

/** The first editor version (year and release) with each language version. */
const LANGUAGE_SINCE = [
  { editor: 2021.2, language: 9 },
  { editor: 2020.2, language: 8 },
  { editor: 2018.3, language: 7.3 },
  { editor: 0, language: 4 },
];

/** Unity projects keep no project files: assemblies follow from folders and .asmdef files. */
export class UnityProjects implements ProjectSystem {
  private readonly roots: readonly string[];
  private readonly definitions: readonly string[];
  /** The .asmdef or .asmref of each folder that has one. */
  private readonly claims: ReadonlyMap<string, string>;
  private readonly jsonAt = memoize((path: string) => parseObject(readText(this.snapshot, path)));
  private readonly definitionsByName = lazy(() => this.indexDefinitions());
  readonly projectById = memoize((id: string) => this.load(id));

  constructor(private readonly snapshot: Snapshot) {
    const paths = snapshot.paths();
    this.roots = paths.filter((path) => path.endsWith(VERSION_FILE)).map((path) => path.slice(0, -VERSION_FILE.length));
    this.definitions = paths.filter((path) => path.endsWith('.asmdef'));
    const claims = [...paths.filter((path) => path.endsWith('.asmref')), ...this.definitions];
    this.claims = new Map(claims.map((path) => [folderOf(path), path]));
  }

  projectsOf(path: string): Project[] {
    if (this.roots.length + this.claims.size === 0) return [];
    const id = this.definitionOf(path) ?? this.predefinedOf(path);
    const project = id === undefined ? undefined : this.projectById(id);
    return project ? [project] : [];
  }

  private definitionOf(path: string): string | undefined {
    const [claim] = foldersAbove(path).flatMap((folder) => this.claims.get(folder) ?? []);
    if (!claim?.endsWith('.asmref')) return claim;
    return this.definitionsByName().get(this.jsonAt(claim)?.reference) ?? claim;
  }

  private predefinedOf(path: string): string | undefined {
    const root = this.roots.find((candidate) => path.startsWith(`${candidate}Assets/`));
    if (root === undefined) return undefined;
    const inner = path.slice(root.length);
    return `${root}Assembly-CSharp${inner.includes('/Editor/') ? '-Editor' : ''}${FIRST_PASS_FOLDER.test(inner) ? '-firstpass' : ''}`;
  }

  /** A reference is an assembly's name or the GUID in its .meta file. */
  private indexDefinitions(): ReadonlyMap<unknown, string> {
    const entries = this.definitions.flatMap((path) => {
      const guid = /^guid: (\w+)/m.exec(readText(this.snapshot, `${path}.meta`) ?? '')?.[1];
      return [this.jsonAt(path)?.name, guid && `GUID:${guid}`].filter(Boolean).map((key) => [key, path] as const);
    });
    return new Map(entries);
  }

  private load(id: string): Project | undefined {
    if (this.claims.get(folderOf(id)) === id) return this.loadDefined(id);
    const root = folderOf(id);
    const name = id.slice(root.length);
    const earlier = this.roots.includes(root) ? PREDEFINED[name] : undefined;
    if (!earlier) return undefined;
    const automatic = this.definitions.filter(
      (path) => path.startsWith(root) && this.jsonAt(path)?.autoReferenced !== false,
    );
    return this.assembly(id, name, [...earlier.map((other) => root + other), ...automatic], []);
  }

  private loadDefined(path: string): Project {
    const json = this.jsonAt(path);
    const names = Array.isArray(json?.references) ? json.references.map(String) : [];
    const known = this.definitionsByName();
    const ids = names.flatMap((name) => known.get(name) ?? []);
    const packages = names.filter((name) => !known.has(name));
    const project = this.assembly(path, String(json?.name), ids, packages);
    const lacksGuids = this.definitions.some((other) => !this.snapshot.read(`${other}.meta`));
    return {
      ...project,
      isOpenEnded: json?.name === undefined || (lacksGuids && packages.some((name) => name.startsWith('GUID:'))),
      problems: json
        ? []
        : [{ path, line: 1, message: 'This file is not a JSON object, so its references are unknown.' }],
    };
  }

  private assembly(id: string, assemblyName: string, referenceIds: string[], packages: string[]): Project {
    return {
      compilation: { ...this.compilationAt(id), id, packages: ['UnityEngine', ...packages] },
      assemblyName,
      references: referenceIds.map((reference) => ({ id: reference, applies: 'yes', isTransitive: false })),
      isOpenEnded: false,
      noWarn: [],
      globalConfigs: [],
      problems: [],
    };
  }

  private compilationAt(path: string): Compilation {
    const root = foldersAbove(path).find((folder) => this.roots.includes(folder));
    const versionText = root === undefined ? undefined : readText(this.snapshot, root + VERSION_FILE);
    const editor = Number(/m_EditorVersion: *(\d+\.\d+)/.exec(versionText ?? '')?.[1]);
    const language = LANGUAGE_SINCE.find((since) => editor >= since.editor)?.language ?? FALLBACK_LANGUAGE_VERSION;
    // A csc.rsp file, which is not read, may raise the version and turn nullable annotations on.
    return {
      ...UNKNOWN_COMPILATION,
      isAssumed: false,
      languageVersion: language,
      hasArrayEmpty: language >= 7.3,
      usings: [],
    };
  }
}

function parseObject(text: string | undefined): Readonly<Record<string, unknown>> | undefined {
  try {
    const value: unknown = JSON.parse(text ?? '');
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
