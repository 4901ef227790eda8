import { codeOnly } from '../syntax/lexed-text.js';
import { lex } from '../syntax/lexer.js';
import { lazy, memoize } from '../util/memoize.js';
import { MsBuildProjects } from './msbuild/projects.js';
import { undescribedProject, type Project } from './project.js';
import { isCSharp, type Snapshot } from './snapshot.js';
import { readText } from './text-files.js';

const APP_DIRECTIVE = /^[ \t]*#[:!]/m;
const MAIN_METHOD = /\bstatic\b[^;{}()=]{1,200}\bMain\s*\(/;
const FILE_HEADER = /^(?:\s*(?:(?:global\s+)?using\s+(?!var\b|\()|extern\s+alias\b)[^;]*;|\s*\[[^\]]*\])*\s*/;
const DECLARATION = /^[\w\s]*?\b(?:namespace|class|struct|record|interface|enum|delegate)\s+[^\s=]/;
const DEFAULT_PROPERTIES = ['TargetFramework=net10.0', 'ImplicitUsings=enable', 'Nullable=enable'];

/** The files that `dotnet run app.cs` compiles, each on its own. Only a file that no project compiles can be one. */
export class FileBasedApps {
  /** Two are enough: a program cannot start in both, so neither belongs to a project that is out of sight. */
  private readonly hasSeveralPrograms = lazy(() => {
    let count = 0;
    return this.snapshot
      .paths()
      .some((path) => isCSharp(path) && !this.isInProject(path) && startsProgram(this.textOf(path)) && ++count > 1);
  });

  readonly projectOf = memoize((path: string): Project | undefined => {
    if (!isCSharp(path) || this.isInProject(path)) return undefined;
    const text = this.textOf(path);
    const directives = APP_DIRECTIVE.test(text) ? lex(text).directives.filter(({ name }) => name === '') : [];
    if (directives.length > 0) return this.describe(path, directives);
    // A program that does not say how it is built may still be compiled with the loose files around it.
    return startsProgram(text) && this.hasSeveralPrograms() ? undescribedProject(path) : undefined;
  });

  constructor(
    private readonly snapshot: Snapshot,
    private readonly isInProject: (path: string) => boolean,
  ) {}

  private textOf(path: string): string {
    return readText(this.snapshot, path) ?? '';
  }

  /** As the SDK does: by a project file that exists only in memory, so that Directory.Build.props applies too. */
  private describe(path: string, directives: readonly { argument: string }[]): Project | undefined {
    const { snapshot } = this;
    const valuesOf = (kind: string): string[] =>
      directives.flatMap(({ argument }) => new RegExp(`^:\\s*${kind}\\s+(.+)`).exec(argument)?.[1] ?? []);
    const id = `${path}.csproj`;
    const bytes = new TextEncoder().encode(projectText(valuesOf));
    const project = new MsBuildProjects({
      paths: () => [...snapshot.paths(), id],
      read: (wanted) => (wanted === id ? bytes : snapshot.read(wanted)),
      contentId: () => undefined,
      isComplete: () => snapshot.isComplete(),
    }).projectById(id);
    return (
      project && {
        ...project,
        isOpenEnded: project.isOpenEnded || valuesOf('(?:include|ref)').length > 0,
        problems: project.problems.filter((problem) => problem.path !== id),
      }
    );
  }
}

/** Whether a file has top-level statements or a `Main`. */
function startsProgram(text: string): boolean {
  const code = codeOnly(text);
  const first = code.replace(FILE_HEADER, '');
  return MAIN_METHOD.test(code) || (first !== '' && !DECLARATION.test(first));
}

function projectText(valuesOf: (kind: string) => string[]): string {
  const each = (values: readonly string[], separator: string, write: (name: string, value: string) => string): string =>
    values
      .map((text) => text.replace(/^"|"$/g, '').replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`))
      .map((text) => text.split(separator).map((part) => part.trim()))
      .map(([name = '', ...rest]) => write(name, rest.join(separator)))
      .join('');
  const sdks = each(valuesOf('sdk'), '@', (name) => `;${name}`).slice(1) || 'Microsoft.NET.Sdk';
  const properties = each([...DEFAULT_PROPERTIES, ...valuesOf('property')], '=', (name, value) =>
    /^[\w-]+$/.test(name) ? `<${name}>${value}</${name}>` : '',
  );
  const packages = each(valuesOf('package'), '@', (name, v) => `<PackageReference Include="${name}" Version="${v}" />`);
  const projects = each(
    valuesOf('project'),
    '\n',
    (name) => `<ProjectReference Include="${/proj$/i.test(name) ? name : `${name}/*.csproj`}" />`,
  );
  return `<Project Sdk="${sdks}"><PropertyGroup>${properties}</PropertyGroup><ItemGroup>${packages}${projects}</ItemGroup></Project>`;
}
