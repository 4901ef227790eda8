import type { Analysis } from '../../engine/analysis.js';

const COMMANDS = { error: 'error', warning: 'warning', suggestion: 'notice' };

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubReport({ findings, problems }: Analysis): string {
  return [
    ...findings.map(({ severity, path, line, endLine, rule, message }) =>
      command(COMMANDS[severity], { file: path, line, endLine, title: `initlint ${rule}` }, message),
    ),
    ...problems.map(({ path, line, message }) =>
      command('warning', { file: path, line, title: 'initlint settings' }, message),
    ),
  ].join('');
}

function command(name: string, properties: Readonly<Record<string, string | number>>, message: string): string {
  const list = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${name} ${list.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
