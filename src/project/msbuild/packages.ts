import { append } from '../../util/group-by.js';
import { UNKNOWN_REFERENCE, type Reference } from '../compilation.js';
import { frameworkOf, parseFrameworkName } from '../frameworks.js';
import { fileNameOf } from '../paths.js';
import type { Build } from './builds.js';
import { says, type Evaluation, type ProjectItem } from './evaluation.js';
import { matchFiles } from './file-specs.js';
import type { BuildFiles } from './files.js';
import { pathsIn } from './sources.js';
import { isKnown, listEntries, plain } from './values.js';

const ASP_NET_CORE = 'Microsoft.AspNetCore.App';
const DESKTOP = 'Microsoft.WindowsDesktop.App';
const SDK_WITHOUT_TYPES = /^microsoft\.net\.sdk(\.(web|razor|worker|windowsdesktop|blazorwebassembly))?$/;
/** A platform with an API of its own, such as `-android` or `-windows10.0.19041`. */
const PLATFORM_WITH_TYPES = /-(?!(windows[78.0]*|browser|client)$)/i;
/** Where NuGet puts what packages.config names. */
const IN_PACKAGES_FOLDER = /[\\/]([^\\/]+?)\.(\d+\.\d+\.[^\\/]+)[\\/]lib[\\/]/i;
const COMPILE_ASSETS = /\b(all|compile)\b/i;

/** What one build of a project compiles against, other than .NET and the repository's C# projects. */
export function referencesOfBuild(files: BuildFiles, { evaluation, framework }: Build): Reference[] {
  const { dotnetVersion } = frameworkOf(framework);
  const written = evaluation.items.flatMap((item): Reference[] => {
    switch (item.type) {
      case 'packagereference':
      case 'globalpackagereference':
        return packagesIn(evaluation, item);
      case 'frameworkreference':
        return namesIn(item).map((name) => ({ name, version: `${dotnetVersion}.0` }));
      case 'reference':
        return namesIn(item).map((name) => assemblyReference(name, item));
      case 'comreference':
      case 'comfilereference':
        return namesIn(item).map((name) => ({ name, isCom: true }));
      case 'analyzer':
        return namesIn(item).map((path) => ({ name: baseNameOf(path), isPrivate: true }));
      case 'projectreference':
        return unreadProjectsIn(files, evaluation, item);
      default:
        return [];
    }
  });
  return [...written, ...impliedReferences(evaluation, framework)];
}

function impliedReferences(evaluation: Evaluation, framework: string): Reference[] {
  const { identifier, version = 0 } = parseFrameworkName(framework) ?? {};
  const mayUse = (property: string): boolean => evaluation.is(property, 'true') !== 'no';
  const usesPaket = evaluation.values('paketrootpath').some(Boolean);
  const hasUnlisted = !identifier || PLATFORM_WITH_TYPES.test(framework) || mayUse('usemaui') || usesPaket;
  const hasDesktop = identifier === '.NETFramework' || mayUse('usewpf') || mayUse('usewindowsforms');
  const isWeb = identifier === '.NETCoreApp' && evaluation.sdks.includes('microsoft.net.sdk.web');
  return [
    ...evaluation.sdks.filter((sdk) => !SDK_WITHOUT_TYPES.test(sdk)).map((name) => ({ name })),
    ...(isWeb ? [{ name: ASP_NET_CORE, version: version.toFixed(1) }] : []),
    ...(hasDesktop ? [{ name: DESKTOP }] : []),
    ...(hasUnlisted ? [UNKNOWN_REFERENCE] : []),
  ];
}

function namesIn(item: ProjectItem, attribute = 'include'): string[] {
  const entries = item.metadata(attribute).flatMap(listEntries);
  return entries.map((name) => (isKnown(name) && !/[@%]\(/.test(name) ? name : UNKNOWN_REFERENCE.name));
}

function baseNameOf(path: string): string {
  return fileNameOf(path.replaceAll('\\', '/')).replace(/\.(dll|\w+proj)$/i, '');
}

function packagesIn(evaluation: Evaluation, item: ProjectItem): Reference[] {
  return namesIn(item).flatMap((name) => {
    const itemsThat = (type: string, attribute: string): ProjectItem[] =>
      itemsByName(evaluation).get(`${type} ${attribute} ${name.toLowerCase()}`) ?? [];
    const later = (other: ProjectItem): boolean => evaluation.items.indexOf(other) > evaluation.items.indexOf(item);
    if (itemsThat(item.type, 'remove').some((other) => other.applies === 'yes' && later(other))) return [];

    const own = [item, ...itemsThat(item.type, 'update')];
    const central = [...itemsThat('packageversion', 'include'), ...itemsThat('packageversion', 'update')];
    const [versions = []] = [
      valuesOf(own, 'versionoverride'),
      valuesOf(own, 'version'),
      valuesOf(central, 'version'),
    ].filter((values) => values.length > 0);
    const isPrivate = item.type === 'globalpackagereference' || anySays(own, 'privateassets', COMPILE_ASSETS);
    const isHidden =
      item.type === 'globalpackagereference' ||
      anySays(own, 'excludeassets', COMPILE_ASSETS) ||
      valuesOf(own, 'includeassets').some((assets) => !COMPILE_ASSETS.test(assets)) ||
      valuesOf(own, 'aliases').length > 0;
    if (isHidden || versions.length === 0 || !versions.every(isKnown)) return { name, isPrivate };
    return versions.map((version) => ({ name, version, isPrivate }));
  });
}

const indexes = new WeakMap<Evaluation, Map<string, ProjectItem[]>>();

/** The items that say something of a package, as `packageversion include newtonsoft.json`. */
function itemsByName(evaluation: Evaluation): ReadonlyMap<string, ProjectItem[]> {
  let index = indexes.get(evaluation);
  if (!index) {
    indexes.set(evaluation, (index = new Map<string, ProjectItem[]>()));
    for (const item of evaluation.items.filter(({ type }) => type.includes('package'))) {
      for (const attribute of ['include', 'update', 'remove']) {
        for (const name of namesIn(item, attribute))
          append(index, `${item.type} ${attribute} ${name.toLowerCase()}`, item);
      }
    }
  }
  return index;
}

function valuesOf(items: readonly ProjectItem[], name: string): string[] {
  return items.flatMap((item) => item.metadata(name).map(plain)).filter(Boolean);
}

/** Whether the first item says so, or a later one that surely applies. */
function anySays(items: readonly ProjectItem[], name: string, pattern: RegExp): boolean {
  return items.some((item, index) => (index === 0 || item.applies === 'yes') && says(item, name, pattern));
}

/** An old-style project has such an item for each assembly of the packages in its packages.config. */
function assemblyReference(included: string, item: ProjectItem): Reference {
  const [, name, version] = IN_PACKAGES_FOLDER.exec(valuesOf([item], 'hintpath')[0] ?? '') ?? [];
  const isAliased = valuesOf([item], 'aliases').some((aliases) => !/\bglobal\b/.test(aliases));
  return name && !isAliased ? { name, version } : { name: baseNameOf(included.replace(/,.*/s, '').trim()) };
}

/** A project in another language or outside the snapshot, and a source generator, whose output is as unseen. */
function unreadProjectsIn(files: BuildFiles, evaluation: Evaluation, item: ProjectItem): Reference[] {
  const isGenerator = valuesOf([item], 'outputitemtype').some((type) => /^analyzer$/i.test(type));
  if (!isGenerator && says(item, 'referenceoutputassembly', /^false$/i)) return [];
  return pathsIn(evaluation, item.metadata('include'))
    .filter((spec) => isGenerator || matchFiles(files, spec).length === 0)
    .map((spec) => ({ name: baseNameOf(spec), isPrivate: isGenerator }));
}
