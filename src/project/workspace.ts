import { agreed, both, type Answer } from '../util/answer.js';
import { lazy, memoize } from '../util/memoize.js';
import type { Compilation } from './compilation.js';
import type { ContentCache } from './content-cache.js';
import { FileBasedApps } from './file-based-apps.js';
import { linguistGenerated, looksGenerated } from './generated.js';
import { msBuildProjectsOf } from './msbuild/projects.js';
import { commonGround, referencesSeenBy, type Project, type ProjectSystem } from './project.js';
import { ProtobufTypes } from './protobuf.js';
import { EditorConfigs, type EditorConfig } from './settings/editor-config.js';
import { readGlobalSuppressions, type GlobalSuppression } from './settings/global-suppressions.js';
import type { SettingProblem } from './settings/settings.js';
import type { Snapshot } from './snapshot.js';
import { readText } from './text-files.js';
import { UnityProjects } from './unity.js';

export interface WorkspaceOptions {
  /** Overrides what the project files say. */
  readonly languageVersion?: number;
  /** When given, an .editorconfig line that names another rule is a problem. */
  readonly ruleIds?: readonly string[];
  readonly cache?: ContentCache;
}

/** The projects that compile a file. Files with the same projects share one of these. */
interface Owners {
  readonly projects: readonly Project[];
  readonly compilation: Compilation;
  readonly noWarn: ReadonlySet<string>;
  readonly globalSuppressions: () => readonly GlobalSuppression[];
}

/** What applies to each file of a snapshot. Nothing is read until it is asked about, and nothing twice. */
export class Workspace {
  private readonly found = new Map<string, SettingProblem>();
  private readonly ownersByIds = new Map<string, Owners>();
  private readonly systems = lazy((): ProjectSystem[] => [
    new UnityProjects(this.snapshot),
    msBuildProjectsOf(this.snapshot, this.options.cache),
  ]);
  private readonly projectsOf = memoize((path: string) => this.systems().flatMap((system) => system.projectsOf(path)));
  private readonly apps = lazy(() => new FileBasedApps(this.snapshot, (path) => this.projectsOf(path).length > 0));
  private readonly ownersOf = memoize((path: string) => this.findOwners(path));
  private readonly reachOf = memoize((project: Project) => this.findReach(project));
  private readonly configsMayMarkGenerated = lazy(() =>
    this.snapshot
      .paths()
      .some((path) => /config$/i.test(path) && /generated_code/i.test(readText(this.snapshot, path) ?? '')),
  );
  private readonly configs: EditorConfigs;
  private readonly markedGenerated: (path: string) => Answer;
  readonly protobufTypes = lazy(() => new ProtobufTypes(this.snapshot));
  readonly editorConfigOf: (path: string) => EditorConfig;

  constructor(
    readonly snapshot: Snapshot,
    private readonly options: WorkspaceOptions = {},
  ) {
    this.configs = new EditorConfigs(snapshot, (problem) => this.report(problem), options.ruleIds);
    this.editorConfigOf = memoize((path: string) =>
      this.configs.of(
        path,
        this.ownersOf(path).projects.flatMap(({ globalConfigs }) => globalConfigs),
      ),
    );
    this.markedGenerated = linguistGenerated(snapshot);
  }

  /** Wrong settings among those that have been asked about so far. */
  get problems(): readonly SettingProblem[] {
    return [...this.found.values()];
  }

  compilationOf(path: string): Compilation {
    return this.ownersOf(path).compilation;
  }

  /** The upper-case diagnostic ids that some project of the file switches off with `NoWarn`. */
  noWarnOf(path: string): ReadonlySet<string> {
    return this.ownersOf(path).noWarn;
  }

  globalSuppressionsOf(path: string): readonly GlobalSuppression[] {
    return this.ownersOf(path).globalSuppressions();
  }

  hasProject(path: string): boolean {
    return this.ownersOf(path).projects.length > 0;
  }

  /** Whether code in one file can name a type declared in another, in every project that compiles it. */
  canSee(fromPath: string, declarationPath: string): Answer {
    const from = this.ownersOf(fromPath);
    const declaration = this.ownersOf(declarationPath);
    if (from === declaration) return 'yes';
    if (this.apps().projectOf(fromPath) && this.apps().projectOf(declarationPath)) return 'no';
    return agreed(from.projects.map((project) => this.sees(project, declaration.projects)));
  }

  isGenerated(path: string, text: string): boolean {
    // Evaluating a project only to find its global configs would double the time of many small reviews.
    const config = this.configsMayMarkGenerated() ? this.editorConfigOf(path) : this.configs.of(path, []);
    const setting = config.get('generated_code');
    if (setting === 'true' || setting === 'false') return setting === 'true';
    const marked = this.markedGenerated(path);
    return marked === 'unknown' ? looksGenerated(path, text) : marked === 'yes';
  }

  private report(problem: SettingProblem): void {
    this.found.set(`${problem.path}:${problem.line}:${problem.message}`, problem);
  }

  private findOwners(path: string): Owners {
    const app = this.apps().projectOf(path);
    const projects = app ? [app] : this.projectsOf(path);
    const ids = projects.map(({ compilation }) => compilation.id).join('\n');
    const owners = this.ownersByIds.get(ids) ?? this.describe(projects);
    this.ownersByIds.set(ids, owners);
    return owners;
  }

  private describe(projects: readonly Project[]): Owners {
    for (const problem of projects.flatMap(({ problems }) => problems)) this.report(problem);
    // Following references evaluates other projects, which most questions do not need.
    const seen = lazy(() =>
      referencesSeenBy(
        projects,
        projects.flatMap((project) => [...this.reachOf(project).keys()]),
      ),
    );
    const { languageVersion } = this.options;
    const compilation = {
      ...commonGround(projects.map((project) => project.compilation)),
      ...(languageVersion !== undefined && { languageVersion, highestLanguageVersion: languageVersion }),
      get packages() {
        return seen().packages;
      },
      get references() {
        return seen().references;
      },
    };
    const noWarn = new Set(projects.flatMap((project) => project.noWarn));
    const globalSuppressions = lazy(() =>
      projects.flatMap((project) => readGlobalSuppressions(this.snapshot, project.compilation.id)),
    );
    return { projects, compilation, noWarn, globalSuppressions };
  }

  private sees(project: Project, declaring: readonly Project[]): Answer {
    const reach = this.reachOf(project);
    if (declaring.some((other) => reach.get(other) === 'yes')) return 'yes';
    if (declaring.some((other) => reach.has(other)) || !this.snapshot.isComplete()) return 'unknown';
    // A project of this repository may also arrive built, as a package or an assembly.
    const names = declaring.map(({ assemblyName }) => assemblyName);
    const mayReach = ({ isOpenEnded, compilation }: Project): boolean =>
      isOpenEnded || names.some((name) => compilation.packages.includes(name));
    return [...reach.keys()].some(mayReach) ? 'unknown' : 'no';
  }

  /** The project and those that it references, each with whether every build does. */
  private findReach(start: Project): ReadonlyMap<Project, Answer> {
    const reach = new Map<Project, Answer>([[start, 'yes']]);
    const pending = [start];
    for (let project = pending.pop(); project; project = pending.pop()) {
      for (const { id, applies, isTransitive } of project.references) {
        const [target] = this.systems().flatMap((system) => system.projectById(id) ?? []);
        if (!target || (project !== start && !isTransitive)) continue;
        const isReached = both(applies, reach.get(project) ?? 'unknown');
        if (reach.get(target) === 'yes' || reach.get(target) === isReached) continue;
        reach.set(target, isReached);
        pending.push(target);
      }
    }
    return reach;
  }
}
