import type { Workspace } from '../workspace.js';
import type { EditorConfig } from './editor-config.js';
import { PEER_OPTIONS, RESHARPER_KEYS, type PeerOption } from './peer-options.js';
import { levelOf, optionValue } from './setting-values.js';
import type { RuleIdentity, Settings, Severity } from './settings.js';

/** 'on' asks for a rule without naming a severity. It overrides the repository's habit. */
export type ConfiguredLevel = Severity | 'off' | 'on';

/** Where settings of one rank disagree, the earlier here wins: whoever switched a rule off does not want to hear it. */
const PRECEDENCE: readonly ConfiguredLevel[] = ['off', 'error', 'warning', 'suggestion', 'on'];

/** What explicit settings say of a rule for a file, or undefined where they say nothing. Ours outrank the peers'. */
export function configuredLevel(
  workspace: Workspace,
  settings: Settings,
  path: string,
  rule: RuleIdentity,
): ConfiguredLevel | undefined {
  const forRepository = settings.rules[rule.id];
  if (forRepository === 'off') return 'off';
  const config = workspace.editorConfigOf(path);
  const own = levelOf(config.get(`initlint.${rule.id}.severity`)) ?? forRepository;
  if (own) return own;
  if (rule.peerIds.length === 0) return undefined;

  const noWarn = workspace.noWarnOf(path);
  const severityOf = (peerId: string): ConfiguredLevel | undefined =>
    noWarn.has(peerId) ? 'off' : levelOf(config.get(`dotnet_diagnostic.${peerId.toLowerCase()}.severity`));
  const options = PEER_OPTIONS[rule.id] ?? [];
  const style = options.find((option) => option.choosesStyle && config.has(option.key));
  if (style) return severityOf(style.peerId) ?? optionLevel(config, style);

  const specific = strongest([
    ...rule.peerIds.map(severityOf),
    ...options.map((option) => optionLevel(config, option, severityOf(option.peerId))),
    levelOf(config.get(RESHARPER_KEYS[rule.id] ?? '')),
  ]);
  if (specific === undefined && rule.id === 'use-target-typed-new' && prefersVar(config)) return 'off';
  return specific === undefined || specific === 'on' ? (groupLevel(config, rule) ?? specific) : specific;
}

/** Whether a local is to be `var x = new T()`, which rules out `T x = new()`. */
export function prefersVar(config: EditorConfig): boolean {
  const style =
    optionValue(config, 'csharp_style_var_when_type_is_apparent') ?? optionValue(config, 'csharp_style_var_elsewhere');
  return style === 'true' || optionValue(config, 'roslynator_use_var_instead_of_implicit_object_creation') === 'true';
}

/** The diagnostic's own severity replaces the option's suffix, but cannot undo `false`. */
function optionLevel(
  config: EditorConfig,
  option: PeerOption,
  severity?: ConfiguredLevel,
): ConfiguredLevel | undefined {
  const [value = '', suffix] = config.get(option.key)?.split(':') ?? [];
  if (option.off?.includes(value)) return 'off';
  return option.on?.includes(value) ? (severity ?? levelOf(suffix) ?? 'on') : undefined;
}

/** Keys for a whole category reach the IDE's style rules only: they were not written with our bug rules in mind. */
function groupLevel(config: EditorConfig, rule: RuleIdentity): ConfiguredLevel | undefined {
  if (!rule.peerIds.some((peerId) => peerId.startsWith('IDE'))) return undefined;
  const category = config.get('dotnet_analyzer_diagnostic.category-style.severity');
  return levelOf(category ?? config.get('dotnet_analyzer_diagnostic.severity'));
}

function strongest(levels: readonly (ConfiguredLevel | undefined)[]): ConfiguredLevel | undefined {
  return PRECEDENCE.find((level) => levels.includes(level));
}
