// The engine for other programs.
import type { Analysis, Fix } from '../engine/analysis.js';
import { applyFixesToBytes } from '../engine/apply-fixes.js';
import { DEFAULT_SETTINGS, type Settings } from '../project/settings/settings.js';
import { isCSharp, memorySnapshot } from '../project/snapshot.js';

export type { Preset, SettingProblem, Settings, Severity } from '../project/settings/settings.js';
export type { Analysis, Evidence, Finding, Fix, SkippedFile } from '../engine/analysis.js';

/** Contents by path, relative to the repository's root and with `/`. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface CheckOptions extends Partial<Pick<Settings, 'preset' | 'rules' | 'ignore'>> {
  /** The files to report on; all C# files by default. The others are still read for their types and settings. */
  readonly paths?: readonly string[];
  /** Overrides what the project files say. */
  readonly languageVersion?: number;
}

/** Checks files in memory, in this process. Project files and .editorconfig among them are obeyed. */
export async function check(files: Files, options: CheckOptions = {}): Promise<Analysis> {
  // Loaded here because the App imports this module too, and keeps the native parser out of its own process.
  const [{ analyzeInProcess }, { RULES }] = await Promise.all([import('./on-disk.js'), import('../rules/index.js')]);
  const { preset = DEFAULT_SETTINGS.preset, rules = {}, ignore = [], languageVersion } = options;
  const unknown = Object.keys(rules).find((id) => !RULES.some((rule) => rule.id === id));
  if (unknown !== undefined) throw new Error(`There is no rule "${unknown}".`);

  const snapshot = memorySnapshot(
    new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])),
  );
  const targets = (options.paths ?? snapshot.paths().filter(isCSharp)).map((path) => ({ path }));
  return analyzeInProcess(snapshot, targets, {
    settings: { ...DEFAULT_SETTINGS, preset, rules, ignore },
    languageVersion,
  });
}

/** The files after any subset of one check's fixes. Text stays text, and bytes keep their encoding. */
export function applyFixes(files: Files, fixes: readonly Fix[]): Files {
  const fixed = Object.entries(files).map(([path, content]) => {
    const own = fixes.filter((fix) => fix.path === path);
    if (own.length === 0) return [path, content] as const;
    const bytes = applyFixesToBytes(Buffer.from(content), own);
    return [path, typeof content === 'string' ? Buffer.from(bytes).toString() : bytes] as const;
  });
  return Object.fromEntries(fixed);
}
