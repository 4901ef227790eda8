import { both, not, yesIfProven } from '../../util/answer.js';
import type { BuildUsing } from '../compilation.js';
import { DEFAULT_IMPLICIT_USINGS } from '../project.js';
import type { Evaluation, ProjectItem } from './evaluation.js';
import { isKnown, listEntries, plain } from './values.js';

const HOSTING = ['Configuration', 'DependencyInjection', 'Hosting', 'Logging'].map(
  (name) => `Microsoft.Extensions.${name}`,
);
const WEB = ['Builder', 'Hosting', 'Http', 'Routing'].map((name) => `Microsoft.AspNetCore.${name}`);
const SDK_USINGS = new Map([
  ['microsoft.net.sdk.web', ['System.Net.Http.Json', ...WEB, ...HOSTING]],
  ['microsoft.net.sdk.worker', HOSTING],
  ['microsoft.net.sdk.blazorwebassembly', HOSTING.filter((name) => !name.endsWith('Hosting'))],
]);

const MAX_USING_ITEMS = 1000;

/** The global usings that the build writes for a project. */
export function usingsOf(evaluation: Evaluation): BuildUsing[] {
  const items = evaluation.items.filter(({ type }) => type === 'using').slice(0, MAX_USING_ITEMS);
  const early = items.filter(({ isEarly }) => isEarly).reduce(applyItem, []);
  return items.filter(({ isEarly }) => !isEarly).reduce(applyItem, [...early, ...implicitUsings(evaluation)]);
}

function implicitUsings(evaluation: Evaluation): BuildUsing[] {
  const isOn = evaluation.is('implicitusings', 'enable', 'true');
  const isWpf = evaluation.is('usewpf', 'true');
  const isFramework = evaluation.is('targetframeworkidentifier', '.netframework');
  const conditions = new Map([
    ...DEFAULT_IMPLICIT_USINGS.map((name) => [name, isOn] as const),
    ...evaluation.sdks.flatMap((sdk) => SDK_USINGS.get(sdk) ?? []).map((name) => [name, isOn] as const),
    ['System.IO', both(isOn, not(isWpf))],
    ['System.Net.Http', both(isOn, both(not(isWpf), not(isFramework)))],
    ['System.Drawing', both(isOn, evaluation.is('usewindowsforms', 'true'))],
    ['System.Windows.Forms', both(isOn, evaluation.is('usewindowsforms', 'true'))],
  ]);
  return [...conditions].flatMap(([name, applies]) => (applies === 'no' ? [] : { name, applies }));
}

function applyItem(usings: BuildUsing[], item: ProjectItem): BuildUsing[] {
  const removed = item.metadata('remove').flatMap(listEntries);
  const kept = usings.flatMap((using) => {
    if (removed.includes(using.name) && item.applies === 'yes') return [];
    return removed.some((name) => name === using.name || !isKnown(name) || name.includes('*'))
      ? { ...using, applies: 'unknown' as const }
      : using;
  });
  const names = item.metadata('include');
  const alias = plain(item.metadata('alias')[0] ?? '');
  const isStatic = item.metadata('static').some((value) => plain(value).toLowerCase() === 'true');
  const details = {
    ...(alias !== '' && { alias }),
    ...(isStatic && { isStatic }),
    applies: both(item.applies, yesIfProven(names.length === 1)),
  };
  return [
    ...kept,
    ...names
      .flatMap(listEntries)
      .filter(isKnown)
      .map((name) => ({ name, ...details })),
  ];
}
