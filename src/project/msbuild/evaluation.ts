import { posix } from 'node:path';
import { agreed, answerOf, both, not, yesIfProven, type Answer } from '../../util/answer.js';
import { parseFrameworkName } from '../frameworks.js';
import { fileNameOf, folderOf } from '../paths.js';
import type { SettingProblem } from '../settings/settings.js';
import type { Budget } from './budget.js';
import { holds } from './conditions.js';
import { expand, type ExpansionScope } from './expand.js';
import { matchFiles } from './file-specs.js';
import { resolvePath, ROOT, type BuildFiles } from './files.js';
import { distinct, isKnown, listEntries, plain, UNKNOWN_TEXT, UNSET, type Values } from './values.js';
import type { XmlElement } from './xml.js';

/** An item element, such as `<Compile Include="…" />`, whose conditions may hold. */
export interface ProjectItem {
  readonly type: string;
  /** Unknown where its conditions cannot be decided. */
  readonly applies: Answer;
  /** It comes before the SDK's own items, as those of Directory.Build.props do. */
  readonly isEarly: boolean;
  /** An attribute or a child element, by lower-case name. */
  metadata(name: string): Values;
}

/** Whether the item's metadata matches under every condition. */
export function says(item: ProjectItem, name: string, pattern: RegExp): boolean {
  return item.metadata(name).every((value) => pattern.test(plain(value)));
}

interface Placed {
  readonly element: XmlElement;
  readonly scope: ExpansionScope;
  readonly applies: Answer;
}

/** Properties of the machine, which differ between builds. */
const MACHINE_PROPERTY =
  /^(os|msbuild.*|vstoolspath|visualstudioversion|netcoresdk.*|solution(dir|name)|nugetpackageroot|pkg.*)$/;
const MAX_IMPORTS = 200;
const WORK_PER_ELEMENT = 100;

/**
 * MSBuild's evaluation of one project, without MSBuild: where a condition cannot be decided, both outcomes are kept.
 * No target or task runs.
 */
export class Evaluation {
  readonly problems: SettingProblem[] = [];
  /** Empty for an old-style project. */
  readonly sdks: string[] = [];
  readonly items: readonly ProjectItem[];
  /** The conditions met on property groups and properties, as written. */
  readonly conditions: string[] = [];
  /** Some file that the build reads could not be. */
  isPartial = false;

  private readonly properties = new Map<string, Values>();
  private readonly origins = new Map<string, Placed>();
  private readonly itemGroups: Placed[] = [];
  private readonly imported = new Set<string>();

  constructor(
    private readonly files: BuildFiles,
    readonly projectPath: string,
    /** Given from outside, by lower-case name. The project cannot change them. */
    private readonly globals: Readonly<Record<string, string>>,
    private readonly budget: Budget,
  ) {
    for (const [name, value] of Object.entries(globals)) this.properties.set(name, [value]);
    this.importAbove('Directory.Build.props');
    const earlyGroups = this.itemGroups.length;
    this.importFile(projectPath, 'yes');
    this.deriveFrameworkIdentifier();
    this.importAbove('Directory.Packages.props');
    this.importAbove('Directory.Build.targets');
    if (!budget.spend(0)) this.giveUp();
    // Items see the final value of every property, wherever they are written.
    this.items = this.itemGroups.flatMap((group, index) => itemsOf(group, index < earlyGroups));
  }

  /** The possible values, in a build that is given nothing else from outside. */
  values(name: string): Values {
    return distinct((this.properties.get(name) ?? ['']).map(plain));
  }

  /** Whether a property has one of some lower-case values. */
  is(name: string, ...expected: string[]): Answer {
    return agreed(
      this.values(name).map((value) => (isKnown(value) ? answerOf(expected.includes(value.toLowerCase())) : 'unknown')),
    );
  }

  /** Names a wrong value at the place that last set the property. */
  reportAt(name: string, message: string): void {
    const origin = this.origins.get(name);
    if (origin) this.problems.push({ path: origin.scope.filePath, line: origin.element.line(), message });
  }

  private importAbove(name: string): void {
    const path = this.files.findAbove(this.projectPath, name);
    const isSwitchedOff = this.is(`import${name.replaceAll('.', '').toLowerCase()}`, 'false');
    if (path !== undefined) this.importFile(path, not(isSwitchedOff));
  }

  private importFile(path: string, applies: Answer): void {
    if (applies === 'no' || this.imported.has(path)) return;
    if (this.imported.size >= MAX_IMPORTS) return this.missFile();
    this.imported.add(path);
    const { root, problems } = this.files.load(path);
    this.problems.push(...problems);
    if (!root) return this.missFile();
    this.addSdks(root.attributes.sdk);
    this.visit({ element: root, scope: this.scopeOf(path), applies });
  }

  /** The file could have set anything. Only the language version is too risky to take as unchanged. */
  private missFile(): void {
    this.isPartial = true;
    this.assign('langversion', [UNKNOWN_TEXT], 'unknown');
  }

  private giveUp(): void {
    this.missFile();
    this.problems.push({
      path: this.projectPath,
      line: 1,
      message: 'This project is too complex to evaluate in full.',
    });
  }

  private visit({ element: parent, scope, applies }: Placed): void {
    for (const element of parent.children) {
      if (!this.budget.spend(WORK_PER_ELEMENT * (1 + element.children.length))) return;
      const placed = { element, scope, applies };
      if (element.name === 'itemgroup') this.itemGroups.push(placed);
      else if (element.name === 'sdk') this.addSdks(element.attributes.name);
      else if (element.name === 'choose') this.choose(placed);
      else if (element.name === 'propertygroup') this.setProperties(this.narrowed(placed));
      else if (element.name === 'importgroup') this.visit(this.narrowed(placed));
      else if (element.name === 'import') this.followImport(this.narrowed(placed));
    }
  }

  private narrowed(placed: Placed): Placed {
    const { condition } = placed.element.attributes;
    if (condition === undefined || placed.applies === 'no') return placed;
    this.conditions.push(condition);
    return { ...placed, applies: both(placed.applies, holds(condition, placed.scope)) };
  }

  private choose({ element: choice, scope, applies }: Placed): void {
    let isReached = applies;
    for (const element of choice.children) {
      const isTaken = this.narrowed({ element, scope, applies: 'yes' }).applies;
      this.visit({ element, scope, applies: both(isReached, isTaken) });
      isReached = both(isReached, not(isTaken));
    }
  }

  private setProperties(group: Placed): void {
    for (const element of group.element.children) {
      const placed = this.narrowed({ ...group, element });
      if (placed.applies === 'no' || Object.hasOwn(this.globals, element.name)) continue;
      this.assign(element.name, expand(element.text, placed.scope), placed.applies);
      this.origins.set(element.name, placed);
    }
  }

  private assign(name: string, values: Values, applies: Answer): void {
    const earlier = applies === 'yes' ? [] : (this.properties.get(name) ?? [UNSET]);
    this.properties.set(name, distinct([...earlier, ...values]));
  }

  private followImport({ element, scope, applies }: Placed): void {
    if (applies === 'no') return;
    if (element.attributes.sdk !== undefined) return this.addSdks(element.attributes.sdk);
    const alternatives = expand(element.attributes.project ?? '', scope);
    const certainty = both(applies, yesIfProven(alternatives.length === 1));
    // What depends on the machine belongs to the tools, not to the repository.
    for (const written of alternatives.flatMap(listEntries).filter(isKnown)) {
      const path = resolvePath(folderOf(scope.filePath), written);
      const found = path === undefined ? [] : matchFiles(this.files, path);
      for (const file of found) this.importFile(file, certainty);
      const isRequired = certainty === 'yes' && !written.includes('*') && !alternatives[0]?.includes(UNSET);
      if (found.length === 0 && isRequired) this.missFile();
    }
  }

  private addSdks(names = ''): void {
    this.sdks.push(...listEntries(names.toLowerCase()).map((name) => name.replace(/\/.*/, '')));
  }

  /** The SDK sets this after the project's own text, so only later files and items can test it. */
  private deriveFrameworkIdentifier(): void {
    if (this.sdks.length === 0) return;
    const identifiers = this.values('targetframework').map(
      (name) => parseFrameworkName(name)?.identifier ?? UNKNOWN_TEXT,
    );
    this.assign('targetframeworkidentifier', identifiers, 'yes');
  }

  private scopeOf(filePath: string): ExpansionScope {
    const reserved = reservedProperties(this.projectPath, filePath);
    const property = (name: string): Values => {
      const value = reserved.get(name);
      if (value !== undefined) return [value];
      return this.properties.get(name) ?? [MACHINE_PROPERTY.test(name) ? UNKNOWN_TEXT : UNSET];
    };
    return { files: this.files, budget: this.budget, projectPath: this.projectPath, filePath, property };
  }
}

function reservedProperties(projectPath: string, filePath: string): ReadonlyMap<string, string> {
  return new Map([
    ['msbuildprojectname', posix.parse(projectPath).name],
    ['msbuildprojectfile', fileNameOf(projectPath)],
    ['msbuildprojectextension', '.csproj'],
    ['msbuildprojectfullpath', ROOT + projectPath],
    ['msbuildprojectdirectory', (ROOT + folderOf(projectPath)).slice(0, -1)],
    ['msbuildthisfile', fileNameOf(filePath)],
    ['msbuildthisfilename', posix.parse(filePath).name],
    ['msbuildthisfilefullpath', ROOT + filePath],
    ['msbuildthisfiledirectory', ROOT + folderOf(filePath)],
  ]);
}

function itemsOf({ element: group, scope, applies }: Placed, isEarly: boolean): ProjectItem[] {
  const groupApplies = both(applies, holds(group.attributes.condition, scope));
  if (groupApplies === 'no') return [];
  return group.children.flatMap(({ name: type, attributes, children }) => {
    const itemApplies = both(groupApplies, holds(attributes.condition, scope));
    const metadata = (name: string): Values =>
      expand(attributes[name] ?? children.find((child) => child.name === name)?.text ?? '', scope);
    return itemApplies === 'no' ? [] : { type, applies: itemApplies, isEarly, metadata };
  });
}
