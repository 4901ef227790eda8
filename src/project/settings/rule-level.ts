import type { Workspace } from '../workspace.js';
import type { EditorConfig } from './editor-config.js';
import { PEER_OPTIONS, RESHARPER_KEYS, type PeerOption } from './peer-options.js';
import { levelOf, optionValue } from './setting-values.js';
import { SETTINGS_PATH, type RuleIdentity, type Settings, type Severity } from './settings.js';

/** 'on' asks for a rule without naming a severity. It overrides the repository's habit. */
export type ConfiguredLevel = Severity | 'off' | 'on';

export interface Configured {
  readonly level: ConfiguredLevel;
  /** The key that decided, or the settings file. */
  readonly source: string;
  /** The setting names our rule, not a peer's. */
  readonly isOwn?: boolean;
  /** It sets the severity of a whole category, and so shows no wish for this rule in particular. */
  readonly isBlanket?: boolean;
}

const IDE_OPTION = /^(csharp|dotnet)_style_/;

/** Where settings of one rank disagree, the earlier here wins: whoever switched a rule off does not want to hear it. */
const PRECEDENCE: readonly ConfiguredLevel[] = ['off', 'error', 'warning', 'suggestion', 'on'];

/**
 * What explicit settings say of a rule for a file, or undefined where they say nothing. Ours outrank the peers'.
 * With `only`, the settings of other peers do not count.
 */
export function configuredLevel(
  workspace: Workspace,
  settings: Settings,
  path: string,
  rule: RuleIdentity,
  only?: readonly string[],
): Configured | undefined {
  const forRepository = settingAt(SETTINGS_PATH, settings.rules[rule.id]);
  const config = workspace.editorConfigOf(path);
  const own =
    forRepository?.level === 'off' ? forRepository : (levelIn(config, `initlint.${rule.id}.severity`) ?? forRepository);
  if (own) return { ...own, isOwn: true };
  const peerIds = only ?? rule.peerIds;
  if (peerIds.length === 0) return undefined;

  const noWarn = workspace.noWarnOf(path);
  const severityOf = (peerId: string): Configured | undefined =>
    noWarn.has(peerId) ? settingAt('NoWarn', 'off') : levelIn(config, `dotnet_diagnostic.${peerId}.severity`);
  const options = (PEER_OPTIONS[rule.id] ?? []).flatMap((option) => {
    const peerId = option.peerIds.find((id) => !only || only.includes(id));
    return peerId && config.has(option.key) ? [{ option, severity: severityOf(peerId) }] : [];
  });
  const style = options.find(({ option }) => option.choosesStyle);
  if (style) return settingAt(style.option.key, (style.severity ?? optionLevel(config, style.option))?.level);

  const specific = strongest([
    ...peerIds.map(severityOf),
    ...options.map(({ option, severity }) => optionLevel(config, option, severity)),
    levelIn(config, RESHARPER_KEYS[rule.id] ?? ''),
  ]);
  if (!specific && rule.id === 'use-target-typed-new' && prefersVar(config))
    return settingAt('csharp_style_var_when_type_is_apparent', 'off');
  const group = !specific || specific.level === 'on' ? groupLevel(config, peerIds) : undefined;
  return group ? { ...group, source: specific?.source ?? group.source, isBlanket: !specific } : specific;
}

/** Whether a peer's setting only puts a mark in the editor. Templates are full of those, and many teams ignore them. */
export function isHint({ level, source }: Configured): boolean {
  return level === 'suggestion' || (level === 'on' && IDE_OPTION.test(source));
}

/** Whether a local is to be `var x = new T()`, which rules out `T x = new()`. */
export function prefersVar(config: EditorConfig): boolean {
  const style =
    optionValue(config, 'csharp_style_var_when_type_is_apparent') ?? optionValue(config, 'csharp_style_var_elsewhere');
  return style === 'true' || optionValue(config, 'roslynator_use_var_instead_of_implicit_object_creation') === 'true';
}

function settingAt(source: string, level: ConfiguredLevel | undefined): Configured | undefined {
  return level && { level, source };
}

function levelIn(config: EditorConfig, key: string): Configured | undefined {
  return settingAt(key, levelOf(config.get(key.toLowerCase())));
}

/** The diagnostic's own severity replaces the option's suffix, but cannot undo `false`. */
function optionLevel(config: EditorConfig, option: PeerOption, severity?: Configured): Configured | undefined {
  const [value = '', suffix] = config.get(option.key)?.split(':') ?? [];
  if (option.off?.includes(value)) return settingAt(option.key, 'off');
  return option.on?.includes(value) ? (severity ?? settingAt(option.key, levelOf(suffix) ?? 'on')) : undefined;
}

/** Keys for a whole category reach the IDE's style rules only: they were not written with our bug rules in mind. */
function groupLevel(config: EditorConfig, peerIds: readonly string[]): Configured | undefined {
  if (!peerIds.some((peerId) => peerId.startsWith('IDE'))) return undefined;
  const category = 'dotnet_analyzer_diagnostic.category-Style.severity';
  return levelIn(config, config.has(category.toLowerCase()) ? category : 'dotnet_analyzer_diagnostic.severity');
}

function strongest(settings: readonly (Configured | undefined)[]): Configured | undefined {
  return PRECEDENCE.flatMap((level) => settings.filter((setting) => setting?.level === level))[0];
}
