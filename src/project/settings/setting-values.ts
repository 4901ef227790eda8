import { quote } from '../../util/markdown.js';
import { PEER_OPTIONS } from './peer-options.js';
import type { Severity } from './settings.js';

const LEVELS = new Map<string, Severity | 'off'>([
  ['error', 'error'],
  ['warning', 'warning'],
  ['warn', 'warning'],
  ['suggestion', 'suggestion'],
  ['info', 'suggestion'],
  ['silent', 'off'],
  ['refactoring', 'off'],
  ['hidden', 'off'],
  ['hint', 'off'],
  ['do_not_show', 'off'],
  ['none', 'off'],
  ['off', 'off'],
]);

/** What a severity of .editorconfig means here. Undefined for `default` and for no severity at all. */
export function levelOf(severity: string | undefined): Severity | 'off' | undefined {
  return LEVELS.get(severity ?? '');
}

/** An option's value without its `:severity` suffix. */
export function optionValue(config: ReadonlyMap<string, string>, key: string): string | undefined {
  return config.get(key)?.split(':')[0];
}

const OPTIONS = Object.values(PEER_OPTIONS).flat();

/** What is wrong with a line of .editorconfig. Only keys that decide whether a rule runs are checked. */
export function settingMistake(key: string, value: string, ruleIds?: readonly string[]): string | undefined {
  if (value === 'unset') return undefined;
  if (key.startsWith('initlint.')) return ownKeyMistake(key, ruleIds) ?? severityMistake(key, value);
  const diagnostic = /^dotnet_diagnostic\.(\w+)\.severity$/.exec(key)?.[1]?.toUpperCase();
  if (diagnostic && OPTIONS.some(({ peerIds }) => peerIds.includes(diagnostic))) return severityMistake(key, value);

  const option = OPTIONS.find((candidate) => candidate.key === key);
  if (!option) return undefined;
  const [choice = '', severity] = value.split(':');
  const choices = [option.on, option.off, option.neutral].flatMap((values) => values ?? []);
  if (!choices.includes(choice)) return `${quote(key)} is ${quote(choice)}; use ${choices.join(' or ')}.`;
  return severity === undefined ? undefined : severityMistake(key, severity);
}

function ownKeyMistake(key: string, ruleIds?: readonly string[]): string | undefined {
  const ruleId = /^initlint\.([^.]+)\.severity$/.exec(key)?.[1];
  if (ruleId === undefined) return `${quote(key)} is not a setting; write \`initlint.<rule id>.severity\`.`;
  return ruleIds && !ruleIds.includes(ruleId) ? `There is no rule ${quote(ruleId)}.` : undefined;
}

function severityMistake(key: string, severity: string): string | undefined {
  if (severity === 'default' || LEVELS.has(severity)) return undefined;
  return `${quote(key)} has the severity ${quote(severity)}; use none, silent, suggestion, warning or error.`;
}
