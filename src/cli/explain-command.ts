import { RULES } from '../rules/index.js';
import { colorsFor, printable, type Colors } from './reporters/terminal.js';
import { describeRule, GROUPS } from './rule-pages.js';

const WIDTH = 100;

/** Lists the rules, or prints the page of one. Gives the exit code. */
export function explainCommand(ruleId: string | undefined): number {
  const colors = colorsFor(process.stdout);
  const rule = RULES.find(({ id }) => id === ruleId);
  if (ruleId !== undefined && !rule) throw new Error(`there is no rule "${printable(ruleId)}"; ${hintFor(ruleId)}`);
  process.stdout.write(rule ? forTerminal(describeRule(rule), colors) : listRules(colors));
  return 0;
}

/** People type a part of the id, or the id that another tool gives the same check. */
function hintFor(typed: string): string {
  const near = RULES.filter(
    ({ id, peerIds }) => id.includes(typed.toLowerCase()) || peerIds.includes(typed.toUpperCase()),
  );
  return typed && near.length > 0
    ? `did you mean ${near.map(({ id }) => id).join(' or ')}?`
    : '"initlint explain" lists them';
}

function listRules(colors: Colors): string {
  const width = Math.max(...RULES.map(({ id }) => id.length));
  const groups = GROUPS.map(({ title, holds }) => {
    const rows = RULES.filter(holds).map(({ id, summary }) => `  ${colors.cyan(id.padEnd(width))}  ${summary}`);
    return [colors.bold(title), ...rows].join('\n');
  });
  return `${groups.join('\n\n')}\n\nRun "initlint explain RULE" for the reason and examples.\n`;
}

/** Markdown as a terminal shows it best: bold headings, indented code, wrapped prose. */
function forTerminal(markdown: string, colors: Colors): string {
  let isCode = false;
  const lines = markdown.split('\n').flatMap((line) => {
    if (line.startsWith('```')) isCode = !isCode;
    if (line.startsWith('```') || line.startsWith('|---')) return [];
    if (isCode) return line && `    ${colors.cyan(line)}`;
    if (line.startsWith('#')) return colors.bold(line.replace(/^#+ /, ''));
    if (line.startsWith('| ')) return wrapped(`- ${line.slice(2, -2).replace(' | ', ': ')}`);
    return wrapped(line);
  });
  return lines.join('\n');
}

function wrapped(line: string): string {
  const rows = line.match(new RegExp(`\\S(?:.{0,${WIDTH - 3}}(?= |$)|\\S*)`, 'g')) ?? [];
  return rows.join(line.startsWith('- ') ? '\n  ' : '\n');
}
