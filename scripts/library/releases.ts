// Fetches the releases of libraries with `dotnet restore`, and has the reader describe them.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Release } from './libraries.js';
import type { ReaderJob, TypeFacts } from './surface.js';

const READER = fileURLToPath(new URL('reader/', import.meta.url));
/** Where each kind of pack keeps its reference assemblies. */
const REFERENCE_ASSEMBLY = /^(ref\/[^/]+|build\/netstandard2\.0\/ref|build\/\.NETFramework\/[^/]+)\/[^/]+\.dll$/;

interface Assets {
  readonly targets: Record<string, Record<string, { compile?: Record<string, unknown> }>>;
  readonly packageFolders: Record<string, unknown>;
}

function dotnet(...args: string[]): void {
  execFileSync('dotnet', args, { stdio: 'inherit' });
}

function idOf({ packages, version }: Release): string {
  return `${packages[0]}-${version}`;
}

function projectFor({ packages, version, target }: Release): string {
  const items = packages.map((entry) => {
    const [id, own = version] = entry.split('@');
    return `<${target ? 'PackageReference' : 'PackageDownload'} Include="${id}" Version="[${own}]" />`;
  });
  return `<Project Sdk="Microsoft.NET.Sdk">
    <PropertyGroup><TargetFramework>${target ?? 'net10.0'}</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
    <ItemGroup>${items.join('')}</ItemGroup>
  </Project>`;
}

/** The releases, in a folder that keeps what has been restored and read from one run to the next. */
export class Releases {
  constructor(
    private readonly folder: string,
    all: readonly Release[],
    /** The newest .NET, against which the others are read. */
    private readonly framework: Release,
  ) {
    const releases = all.filter((release, index) => all.findIndex((other) => idOf(other) === idOf(release)) === index);
    const unread = releases.filter((release) => !existsSync(this.pathOf(release, 'types.json')));
    if (unread.length === 0) return;
    this.restore(unread);
    this.read(unread);
  }

  /** The names of the assemblies that the compiler gets, each with its package. */
  assembliesOf(release: Release): Map<string, string> {
    return new Map([...this.filesOf(release)].map(([path, id]) => [basename(path, '.dll'), id]));
  }

  typesOf(release: Release): TypeFacts[] {
    return JSON.parse(readFileSync(this.pathOf(release, 'types.json'), 'utf8'));
  }

  private pathOf(release: Release, name: string): string {
    return join(this.folder, idOf(release), name);
  }

  private restore(releases: readonly Release[]): void {
    const projects = releases.map((release) => {
      const path = this.pathOf(release, `Read.${idOf(release)}.csproj`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, projectFor(release));
      return `<Project Path="${path}" />`;
    });
    const solution = join(this.folder, 'Releases.slnx');
    writeFileSync(solution, `<Solution>${projects.join('')}</Solution>`);
    dotnet('restore', solution, '--verbosity', 'quiet', '--disable-build-servers');
  }

  private filesOf(release: Release): Map<string, string> {
    const assets: Assets = JSON.parse(readFileSync(this.pathOf(release, 'obj/project.assets.json'), 'utf8'));
    const [packageFolder] = Object.keys(assets.packageFolders);
    if (!release.target) {
      const root = join(packageFolder, release.packages[0].toLowerCase(), release.version);
      const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
      const assemblies = files.filter((file) => REFERENCE_ASSEMBLY.test(file.replaceAll('\\', '/')));
      return new Map(assemblies.map((file) => [join(root, file), release.packages[0]]));
    }
    const [packages] = Object.values(assets.targets);
    return new Map(
      Object.entries(packages).flatMap(([id, { compile = {} }]) =>
        Object.keys(compile)
          .filter((file) => file.endsWith('.dll'))
          .map((file) => [join(packageFolder, id.toLowerCase(), file), id.split('/')[0]] as const),
      ),
    );
  }

  private read(releases: readonly Release[]): void {
    const framework = [...this.filesOf(this.framework).keys()];
    const inFramework = new Set(framework.map((path) => basename(path)));
    const jobs = releases.map((release): ReaderJob => {
      const files = [...this.filesOf(release).keys()];
      const output = this.pathOf(release, 'types.json');
      if (release.dotnet !== undefined) return { output, assemblies: files, references: [] };
      return { output, assemblies: files.filter((path) => !inFramework.has(basename(path))), references: framework };
    });
    const [jobFile, built] = ['jobs.json', 'reader'].map((name) => join(this.folder, name));
    writeFileSync(jobFile, JSON.stringify(jobs));
    dotnet('build', READER, '-c', 'Release', '-v', 'quiet', '--disable-build-servers', '--artifacts-path', built);
    dotnet(join(built, 'bin/Reader/release/Reader.dll'), jobFile);
  }
}
