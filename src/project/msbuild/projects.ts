import { lazy, memoize } from '../../util/memoize.js';
import type { ContentCache } from '../content-cache.js';
import { folderOf, foldersAbove } from '../paths.js';
import { undescribedProject, type Project, type ProjectSystem } from '../project.js';
import { isCSharp, type Snapshot } from '../snapshot.js';
import { buildsOf } from './builds.js';
import { describeProject } from './describe.js';
import { BuildFiles } from './files.js';
import { inlineTasksIn, lastNameIn } from './inline-tasks.js';
import { sourceIncludesIn, writtenFoldersOf } from './links.js';
import { sourcesOf, type Sources } from './sources.js';

const PROJECT_FILE = /\.csproj$/i;
const IMPORTED_FILE = /\.(props|targets|projitems)$/i;
/** The project files of .NET Core 1, which are not evaluated. */
const RETIRED_PROJECT_FILE = /\.xproj$|(^|\/)project\.json$/i;
/** The server compiles this folder of an ASP.NET web site. */
const WEB_SITE_CODE = /(^|\/)App_Code\//i;
const BYTES_KEPT_PER_FILE = 100_000;
/** Stands for whatever compiles a file besides a .csproj, such as one that is handed on as text. It may be as old as generics. */
const UNKNOWN_COMPILER = undescribedProject('?', { languageVersion: 2, hasArrayEmpty: false });

/** What is evaluated serves every later commit that has the same build files. */
export function msBuildProjectsOf(snapshot: Snapshot, cache: ContentCache | undefined): MsBuildProjects {
  const create = (): MsBuildProjects => new MsBuildProjects(snapshot, cache);
  const versions = buildPathsOf(snapshot).map((path) => [path, snapshot.contentId(path)]);
  if (!cache || versions.some(([, id]) => id === undefined)) return create();
  return cache.get('projects', JSON.stringify(versions), create, () => BYTES_KEPT_PER_FILE * versions.length);
}

function buildPathsOf(snapshot: Snapshot): string[] {
  return snapshot
    .paths()
    .filter((path) => !isCSharp(path))
    .sort();
}

/** The .csproj files of a snapshot. */
export class MsBuildProjects implements ProjectSystem {
  private readonly files: BuildFiles;
  private readonly buildsOf = memoize((path: string) => buildsOf(this.files, path));
  private readonly sourcesOf = memoize((path: string): Sources[] =>
    [...new Set(this.buildsOf(path).map(({ evaluation }) => evaluation))].map(sourcesOf),
  );
  private readonly projectsByFolder = lazy(() => this.indexByFolder());
  private readonly inlineTasks = lazy(() => inlineTasksIn(this.files));
  private readonly retiredFolders = lazy(
    () => new Set(this.files.paths.filter((path) => RETIRED_PROJECT_FILE.test(path)).map(folderOf)),
  );

  readonly projectById = memoize((id: string): Project | undefined => {
    if (!PROJECT_FILE.test(id)) return undefined;
    const project = describeProject(this.files, id, this.buildsOf(id));
    return {
      ...project,
      isOpenEnded: project.isOpenEnded || this.sourcesOf(id).some(({ isOpenEnded }) => isOpenEnded),
    };
  });

  constructor(snapshot: Snapshot, cache?: ContentCache) {
    this.files = new BuildFiles(snapshot, buildPathsOf(snapshot), cache);
  }

  projectsOf(path: string): Project[] {
    const lowerCase = path.toLowerCase();
    const candidates = new Set(foldersAbove(lowerCase).flatMap((folder) => this.projectsByFolder().get(folder) ?? []));
    const owners = [...candidates].filter((id) => this.sourcesOf(id).some(({ includes }) => includes(lowerCase)));
    const nearness = (id: string): number => (path.startsWith(folderOf(id)) ? folderOf(id).length : -1);
    const projects = owners.sort((a, b) => nearness(b) - nearness(a)).flatMap((id) => this.projectById(id) ?? []);
    const isHandedOn =
      this.inlineTasks().has(lastNameIn(path)) ||
      [...candidates].some((id) => this.sourcesOf(id).some(({ shipsAsText }) => shipsAsText(lowerCase)));
    const isBuiltOtherwise =
      projects.length === 0 &&
      (WEB_SITE_CODE.test(path) || foldersAbove(path).some((folder) => this.retiredFolders().has(folder)));
    return isHandedOn || isBuiltOtherwise ? [...projects, UNKNOWN_COMPILER] : projects;
  }

  /** Any project may link a file from anywhere, so all of them are asked where their files lie. */
  private indexByFolder(): ReadonlyMap<string, readonly string[]> {
    const index = new Map<string, string[]>();
    const { paths } = this.files;
    const importsMayLink = paths.some(
      (path) => IMPORTED_FILE.test(path) && sourceIncludesIn(this.files, path).length > 0,
    );
    for (const id of paths.filter((path) => PROJECT_FILE.test(path))) {
      const written = importsMayLink ? undefined : writtenFoldersOf(this.files, id);
      for (const folder of new Set(written ?? this.sourcesOf(id).flatMap(({ folders }) => folders))) {
        index.set(folder, [...(index.get(folder) ?? []), id]);
      }
    }
    return index;
  }
}
