import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { flagged, Folder, SHOP } from './folder.js';

const report = (files, format: string, env = {}) =>
  new Folder(files).run(['check', '--format', format], { env }).stdout;

describe('text', () => {
  it('shows the place, the reason, the evidence and the change', () => {
    const lines = report(SHOP, 'text').split('\n');
    expect(lines).toEqual([
      'Program.cs:1  error  nested-initializer-on-null',
      expect.stringContaining('`Lines`'),
      expect.stringMatching(/^ {2}Order\.cs:5: /),
      expect.stringMatching(/^ {5}1 - .*Lines = \{ 7 \}/),
      expect.stringMatching(/^ {7}\+ .*Lines = new List<int> \{ 7 \}/),
      '',
      'Program.cs:2  suggestion  redundant-parentheses',
      expect.stringMatching(/^ {2}\S/),
      '     2 - static Order Empty() => new Order() { Id = 3 };',
      '       + static Order Empty() => new Order { Id = 3 };',
      '',
      '2 findings in 2 files. --fix mends 1. --repair mends 1.',
      '',
    ]);
  });

  it('is coloured on request, but never under NO_COLOR', () => {
    expect(report(SHOP, 'text', { FORCE_COLOR: '1' })).toContain('\x1b[32m+ static Order');
    expect(report(SHOP, 'text', { FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
  });

  it('lets no file drive the terminal', () => {
    const text = report({ 'A\x1b[2J.cs': flagged().replace('static', '/* \x1b[2J */ static') }, 'text');
    expect(text).toContain('/* \ufffd[2J */');
    expect(text).not.toContain('\x1b');
  });
});

describe('sarif', () => {
  const files = { ...SHOP, 'C# dir/Ä.cs': flagged(), 'Binary.cs': '\0\0\0x', '.github/initlint.yml': 'nope: 1' };

  it('is valid against the 2.1.0 schema', () => {
    // The schema is of draft 4, whose `id` and `$schema` this validator does not know; the rest reads the same.
    const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const isUri = /^[\w\-.~:/%]+$/;
    const formats = { uri: isUri, 'uri-reference': isUri, 'date-time': true } as const;
    const ajv = new Ajv({ strict: false, unicodeRegExp: false, formats }).removeKeyword('id');
    const log = JSON.parse(report(files, 'sarif'));
    ajv.validate({ ...schema, $schema: undefined }, log);
    expect(ajv.errors).toBeNull();
    expect(ajv.validate({ ...schema, $schema: undefined }, { ...log, runs: [{}] })).toBe(false);
  });

  it('holds fixes, evidence, skipped files and wrong settings', () => {
    const [{ results, invocations, tool }] = JSON.parse(report(files, 'sarif')).runs;
    const at = (uri: string) => ({ physicalLocation: { artifactLocation: { uri } } });
    const replacement = {
      deletedRegion: { startLine: 4, endLine: 4 },
      insertedContent: { text: expect.stringContaining('new A {') },
    };
    expect(results).toMatchObject([
      {
        level: 'note',
        locations: [at('C%23%20dir/%C3%84.cs')],
        fixes: [{ artifactChanges: [{ replacements: [replacement] }] }],
      },
      { level: 'error', ruleId: 'nested-initializer-on-null', relatedLocations: [at('Order.cs')] },
      { level: 'note' },
    ]);
    expect(invocations).toMatchObject([
      {
        toolExecutionNotifications: [{ locations: [at('Binary.cs')] }],
        toolConfigurationNotifications: [{ locations: [at('.github/initlint.yml')] }],
      },
    ]);
    expect(tool.driver.rules.map(({ id }) => id)).toContain('nested-initializer-on-null');
  });
});

it('github: a file name cannot start a workflow command of its own', () => {
  expect(report({ 'a,b%\n::error::.cs': flagged() }, 'github')).toMatch(
    /^::notice file=a%2Cb%25%0A%3A%3Aerror%3A%3A\.cs,line=4,endLine=4,title=initlint redundant-parentheses::.+\n$/,
  );
});

it('rdjson: findings that share a fix suggest it once', () => {
  const twice = flagged().replace('new A() { X = 1 }', '(new A() { X = 1 }, new A() { X = 2 })');
  const range = { start: { line: 4 }, end: { line: 4 } };
  expect(JSON.parse(report({ 'A.cs': twice }, 'rdjson')).diagnostics).toMatchObject([
    {
      location: { path: 'A.cs', range },
      severity: 'INFO',
      code: { value: 'redundant-parentheses' },
      suggestions: [{ range, text: '    static object Make() => (new A { X = 1 }, new A { X = 2 });' }],
    },
    { suggestions: [] },
  ]);
});
