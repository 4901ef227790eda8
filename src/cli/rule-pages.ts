import type { Example, Rule } from '../rules/rule.js';

const GENERATED = '<!-- Made from the metadata of the rules by `npm run docs`. Edit src/rules instead. -->';

interface Group {
  readonly title: string;
  readonly note: string;
  readonly holds: (rule: Rule) => boolean;
}

export const GROUPS: readonly Group[] = [
  {
    title: 'Bugs',
    note: 'On by default, and reported only when the source proves the bug. A repair changes behaviour on purpose.',
    holds: (rule) => rule.kind === 'bug' && !rule.isOptional,
  },
  {
    title: 'Questions',
    note: 'On by default, and asked only of a pull request or under `--diff`. A question has no fix, and fails no check unless the settings give it a severity.',
    holds: (rule) => rule.kind === 'question' && !rule.isOptional,
  },
  {
    title: 'Rewrites',
    note: 'On by default. A rewrite keeps behaviour.',
    holds: (rule) => rule.kind === 'rewrite' && !rule.isOptional && !rule.habit,
  },
  {
    title: 'Matters of taste',
    note: 'Rewrites that follow the repository: quiet where it mostly writes the other form, unless a setting asks for them.',
    holds: (rule) => !rule.isOptional && !!rule.habit,
  },
  {
    title: 'Off by default',
    note: 'Turned on by `preset: all`, or by name.',
    holds: (rule) => !!rule.isOptional,
  },
];

function fenced(language: string, text: string): string {
  return `\`\`\`${language}\n${text}\n\`\`\``;
}

function describeOutput(output: string): string {
  const lines = output.split('\n').filter((line) => line !== '');
  const exception = /^threw (\w+)$/.exec(lines.at(-1) ?? '')?.[1];
  const printed = (exception ? lines.slice(0, -1) : lines).map((line) => `\`${line}\``).join(', then ');
  const parts = [printed && `prints ${printed}`, exception && `throws \`${exception}\``];
  return parts.filter(Boolean).join(' and ') || 'prints nothing';
}

function describeExample(rule: Rule, example: Example): string[] {
  const { before, after, declarations, prints, printsAfter, languageVersion, editorConfig } = example;
  const context = example.addedLine
    ? `After a change adds \`${example.addedLine}\``
    : languageVersion && `In C# ${languageVersion}`;
  const subject = context ? `${context}, this` : 'This';
  const result = printsAfter === undefined ? '' : `, which ${describeOutput(printsAfter)}`;
  const fixed =
    after === undefined ? [] : [`The ${rule.kind === 'bug' ? 'repair' : 'rewrite'}${result}:`, fenced('csharp', after)];
  const fixedElsewhere = after === undefined && printsAfter !== undefined;
  return [
    ...(editorConfig ? ['With this in `.editorconfig`:', fenced('ini', editorConfig)] : []),
    `${subject} ${prints === undefined ? 'does not compile' : describeOutput(prints)}:`,
    fenced('csharp', declarations ? `${before}\n\n${declarations}` : before),
    ...(fixedElsewhere ? [`The repair changes the declaration, and then it ${describeOutput(printsAfter)}.`] : fixed),
  ];
}

/** A rule's page, in Markdown. */
export function describeRule(rule: Rule): string {
  const { id, summary, lesson, quietWhen, examples, peerIds } = rule;
  const peers = peerIds.map((peer) => `\`${peer}\``).join(', ');
  const blocks = [
    `# ${id}`,
    summary,
    GROUPS.find((group) => group.holds(rule))?.note ?? '',
    '## Why',
    lesson,
    examples.length > 1 ? '## Examples' : '## Example',
    ...examples.flatMap((example) => describeExample(rule, example)),
    '## It stays quiet when',
    quietWhen.map((phrase) => `- ${phrase}`).join('\n'),
    '## Switching it off',
    [
      `- For one line: \`// initlint-disable-next-line ${id}\``,
      `- In \`.editorconfig\`: \`initlint.${id}.severity = none\``,
      `- In \`.github/initlint.yml\`, under \`rules\`: \`${id}: off\``,
      ...(peers ? [`- Severities, \`#pragma\`s and \`[SuppressMessage]\`s for ${peers} apply to it too.`] : []),
    ].join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** The files of docs/rules, by name. */
export function rulePages(rules: readonly Rule[]): Map<string, string> {
  const tables = GROUPS.flatMap(({ title, note, holds }) => {
    const rows = rules.filter(holds).map(({ id, summary }) => `| [\`${id}\`](${id}.md) | ${summary} |`);
    return [`## ${title}`, note, ['| Rule | What it finds |', '|---|---|', ...rows].join('\n')];
  });
  const guide =
    '`initlint explain RULE` prints the same pages. [The guide](../initializers.md) covers the forms themselves.';
  const index = `${['# Rules', guide, ...tables].join('\n\n')}\n`;
  const pages = [['README', index], ...rules.map((rule) => [rule.id, describeRule(rule)])];
  return new Map(pages.map(([name, text]) => [`${name}.md`, `${GENERATED}\n\n${text}`]));
}
