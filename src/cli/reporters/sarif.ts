import type { Analysis, Finding, Fix } from '../../engine/analysis.js';
import { RULES } from '../../rules/index.js';
import { packageVersion } from '../package-info.js';
import { sourceReader, type QuotedFile } from './sources.js';

const LEVELS = { error: 'error', warning: 'warning', suggestion: 'note' };

/** SARIF 2.1.0, as GitHub code scanning and editors read it. */
export function sarifReport({ findings, skipped, problems }: Analysis): string {
  const sourceOf = sourceReader();
  const rules = RULES.map(({ id, summary }) => ({ id, shortDescription: { text: summary } }));
  const invocation = {
    executionSuccessful: true,
    toolExecutionNotifications: skipped.map(({ path, reason }) =>
      notification(`Skipped: ${reason}.`, locationOf(path)),
    ),
    toolConfigurationNotifications: problems.map(({ path, line, message }) =>
      notification(message, locationOf(path, line)),
    ),
  };
  const run = {
    tool: { driver: { name: 'initlint', version: packageVersion(), rules } },
    invocations: [invocation],
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => resultOf(finding, sourceOf)),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function resultOf(finding: Finding, sourceOf: (path: string) => QuotedFile): object {
  return {
    ruleId: finding.rule,
    level: LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [locationOf(finding.path, finding.line, finding.endLine)],
    relatedLocations: finding.evidence.map(({ label, path, line }, id) => ({
      id,
      ...locationOf(path, line),
      message: messageOf(label),
    })),
    partialFingerprints: { 'initlint/v1': finding.fingerprint },
    ...(finding.fix && { fixes: [fixOf(finding.fix, sourceOf(finding.fix.path))] }),
  };
}

/** A region without columns stops before its last line ending, which a deletion must take too. */
function fixOf({ kind, path, startLine, endLine, text }: Fix, source: QuotedFile): object {
  const takesEnding = text === '' && endLine < source.lines.count;
  const deletedRegion = takesEnding
    ? { startLine, startColumn: 1, endLine: endLine + 1, endColumn: 1 }
    : { startLine, endLine };
  const ending = source.text[source.lines.endOf(startLine)] === '\r' ? '\r\n' : '\n';
  return {
    description: { text: kind === 'rewrite' ? 'Rewrite, keeping behaviour' : 'Repair, changing behaviour' },
    artifactChanges: [
      {
        artifactLocation: artifactOf(path),
        replacements: [{ deletedRegion, insertedContent: { text: text.replaceAll('\n', ending) } }],
      },
    ],
  };
}

function notification(text: string, location: object): object {
  return { level: 'warning', message: messageOf(text), locations: [location] };
}

/** In SARIF, `[text](target)` is a link, which code such as `handlers[0](1)` must not become. */
function messageOf(text: string): object {
  return { text: text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text };
}

function locationOf(path: string, startLine?: number, endLine = startLine): object {
  return {
    physicalLocation: { artifactLocation: artifactOf(path), ...(startLine && { region: { startLine, endLine } }) },
  };
}

function artifactOf(path: string): object {
  return { uri: path.split('/').map(encodeURIComponent).join('/') };
}
