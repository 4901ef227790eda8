import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Analysis, FileToAnalyze, Fix } from '../engine/analysis.js';
import type { LocalOptions } from '../runners/on-disk.js';
import { readFileIn } from '../runners/work-tree/disk-snapshot.js';
import { gapsIn } from '../runners/work-tree/gaps.js';
import { listFiles } from '../runners/work-tree/listing.js';
import type { ParsedSettings } from '../project/settings/settings-file.js';
import { DEFAULT_SETTINGS, SETTINGS_PATH, type Preset } from '../project/settings/settings.js';
import { changedSince } from './changes.js';
import { FixWriter } from './fix-files.js';
import type { Scope } from './scopes.js';
import { reasonOf, selectTargets } from './targets.js';

export interface CheckFlags {
  readonly diff?: string;
  readonly preset?: Preset;
  readonly rule?: readonly string[];
  readonly langVersion?: number;
  readonly fix?: boolean;
  readonly repair?: boolean;
}

/** What is left after any fixing. */
export interface CheckResult extends Analysis {
  readonly fileCount: number;
  readonly applied: readonly Fix[];
}

/** A fix can make room for another, such as a rewrite that waited for a repair. */
const MAX_FIX_PASSES = 10;

/** Checks one snapshot, and fixes it if asked to. Paths in the result are relative to its root. */
export async function checkScope(
  { root, wanted }: Scope,
  flags: CheckFlags,
  local: LocalOptions,
): Promise<CheckResult> {
  const findChanges = async (): Promise<FileToAnalyze[] | undefined> =>
    flags.diff === undefined ? undefined : changedSince(root, flags.diff);
  // Git works while the engine loads, which is why that is not imported at the top.
  const [listing, firstChanges, { analyzeOnDisk }, { settings, problems }] = await Promise.all([
    listFiles(root, wanted),
    findChanges(),
    import('../runners/on-disk.js'),
    loadSettings(root),
  ]);
  const options = {
    settings: { ...settings, preset: flags.preset ?? settings.preset },
    onlyRules: flags.rule,
    languageVersion: flags.langVersion,
  };
  const isWanted = (fix: Fix): boolean | undefined => (fix.kind === 'rewrite' ? flags.fix : flags.repair);
  let applied: readonly Fix[] = [];
  for (let pass = 0; ; pass++) {
    const writer = (flags.fix || flags.repair) && pass < MAX_FIX_PASSES ? new FixWriter(listing) : undefined;
    const selection = selectTargets(listing, wanted, pass === 0 ? firstChanges : await findChanges());
    const analysis = await analyzeOnDisk(listing, selection.targets, { ...options, change: selection.change }, local);
    const written = writer?.write(analysis.findings.flatMap(({ fix }) => (fix && isWanted(fix) ? fix : [])));
    if (written?.applied.length) {
      applied = applied.concat(written.applied);
      continue;
    }
    return {
      findings: analysis.findings,
      skipped: [...gapsIn(listing), ...selection.skipped, ...analysis.skipped, ...(written?.refused ?? [])],
      problems: [...problems, ...analysis.problems],
      fileCount: selection.targets.filter(({ isDeleted }) => !isDeleted).length,
      applied,
    };
  }
}

export async function ruleIds(): Promise<string[]> {
  return (await import('../rules/index.js')).RULES.map(({ id }) => id);
}

async function loadSettings(root: string): Promise<ParsedSettings> {
  if (!existsSync(join(root, SETTINGS_PATH))) return { settings: DEFAULT_SETTINGS, problems: [] };
  // Loading the YAML and schema libraries takes as long as checking a few files.
  const { parseSettings } = await import('../project/settings/settings-file.js');
  const ids = await ruleIds();
  try {
    return parseSettings(readFileIn(root, SETTINGS_PATH), ids);
  } catch (error) {
    const message = `This file is ignored: ${reasonOf(error, 'read')}.`;
    return { settings: DEFAULT_SETTINGS, problems: [{ path: SETTINGS_PATH, line: 1, message }] };
  }
}
