import { Analyzer } from '../../src/engine/analyzer.js';
import type { Finding, Fix, LineChange } from '../../src/engine/analysis.js';
import { mergeAnalyses } from '../../src/engine/merge.js';
import { DEFAULT_SETTINGS, type Settings } from '../../src/project/settings/settings.js';
import { isCSharp, memorySnapshot } from '../../src/project/snapshot.js';
import { compareTexts } from '../../src/review/compare-texts.js';
import type { CompileOptions, Files } from './compiler.js';

export interface ReviewOptions extends CompileOptions {
  rules?: string[];
  settings?: Partial<Settings>;
  /** As `--lang-version` gives it. */
  languageVersion?: number;
  /** By path. When given, only these files are reviewed, as a pull request. */
  changes?: Record<string, LineChange[]>;
}

export function projectFor({ language = 14, nullable = false, packages = [] }: CompileOptions) {
  const properties = `<TargetFramework>net10.0</TargetFramework><LangVersion>${language}</LangVersion><Nullable>${nullable ? 'enable' : 'disable'}</Nullable>`;
  const items = packages.map((name) => `<ItemGroup><PackageReference Include="${name}" Version="1.0.0" /></ItemGroup>`);
  return `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup>${items.join('')}</Project>`;
}

/** The files as a snapshot, in one project unless they bring their own. */
export function snapshotOf(files: Files, options: CompileOptions = {}) {
  const hasProject = Object.keys(files).some((path) => path.endsWith('.csproj'));
  const all = hasProject ? files : { 'App.csproj': projectFor(options), ...files };
  return memorySnapshot(new Map(Object.entries(all).map(([path, text]) => [path, Buffer.from(text)])));
}

/** Runs the engine in this process. */
export function review(files: Files, options: ReviewOptions = {}) {
  const settings = { ...DEFAULT_SETTINGS, ...options.settings };
  const paths = Object.keys(options.changes ?? files).filter(isCSharp);
  const all = paths.map((path) => ({ path, changes: options.changes?.[path], isDeleted: !(path in files) }));
  const analyzer = new Analyzer(snapshotOf(files, options), {
    settings,
    onlyRules: options.rules,
    languageVersion: options.languageVersion,
    change: options.changes && all,
  });
  return mergeAnalyses(all.map((target) => analyzer.analyze(target)));
}

/** Reviews the pull request that turns `base` into `head`. */
export function reviewChange(base: Files, head: Files, options: ReviewOptions = {}) {
  const changed = Object.keys({ ...base, ...head }).filter((path) => base[path] !== head[path]);
  const changes = changed.map((path) => [path, compareTexts(base[path] ?? '', head[path] ?? '')]);
  return review(head, { ...options, changes: Object.fromEntries(changes) });
}

export function fixesOf(findings: readonly Finding[]): Fix[] {
  const fixes = findings.flatMap(({ fix }) => fix ?? []);
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix), fix])).values()];
}

/** As GitHub's button does it: whole lines, bottom up. */
export function withFixes(files: Files, fixes: readonly Fix[]): Files {
  const fixed = { ...files };
  for (const { path, startLine, endLine, text } of fixes.toSorted((a, b) => b.startLine - a.startLine)) {
    const lines = fixed[path].split(/\r?\n/);
    lines.splice(startLine - 1, endLine - startLine + 1, ...(text === '' ? [] : text.split('\n')));
    fixed[path] = lines.join(files[path].includes('\r\n') ? '\r\n' : '\n');
  }
  return fixed;
}
