import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from 'yaml';
import { z } from 'zod';
import { decode } from '../../syntax/decode.js';
import { UnreadableFile } from '../../syntax/limits.js';
import { quote } from '../../util/markdown.js';
import {
  DEFAULT_SETTINGS,
  MAX_PROBLEMS_PER_FILE,
  SETTINGS_PATH,
  type SettingProblem,
  type Settings,
} from './settings.js';

const MAX_SETTINGS_BYTES = 100_000;
const SEVERITIES = ['suggestion', 'warning', 'error'] as const;

type SettingsFile = Partial<
  Pick<Settings, 'preset' | 'ignore' | 'drafts'> & {
    rules: Partial<Settings['rules']>;
    'max-comments': Settings['maxComments'];
    'fail-on': Settings['failOn'];
  }
>;

function oneOf<const Values extends readonly string[]>(values: Values): z.ZodEnum<z.core.util.ToEnum<Values[number]>> {
  return z.enum(values, `use ${values.slice(0, -1).join(', ')} or ${values.at(-1)}`);
}

/** The shape of `.github/initlint.yml`. The published JSON schema is made from it. */
export function settingsSchema(ruleIds: readonly string[]): z.ZodType<SettingsFile> {
  const level = oneOf(['off', ...SEVERITIES]).optional();
  const count = 'use a whole number, 0 or more';
  const glob = 'use a glob such as "samples/**"';
  return z
    .strictObject(
      {
        preset: oneOf(['recommended', 'all']).describe(
          'Which rules run. `all` also ignores the habits of the repository.',
        ),
        rules: z
          .strictObject(Object.fromEntries(ruleIds.map((id) => [id, level])), 'write one `rule-id: level` a line')
          .describe('Switches a rule off, or on with a severity.'),
        ignore: z
          .array(z.string(glob).min(1, glob).max(1000, glob), 'use a list of globs')
          .describe('Globs of files that are not reviewed. One that starts with `!` takes files back.'),
        'max-comments': z.int(count).min(0, count).describe('The most inline comments that one review posts.'),
        drafts: z.boolean('use true or false').describe('Whether draft pull requests are reviewed.'),
        'fail-on': oneOf(['never', ...SEVERITIES]).describe('The lowest severity that fails the check run.'),
      },
      'write one `name: value` a line',
    )
    .partial();
}

export interface ParsedSettings {
  readonly settings: Settings;
  readonly problems: SettingProblem[];
}

type KeyPath = readonly PropertyKey[];

interface Mistake {
  readonly keys: KeyPath;
  readonly message: string;
}

/** Reads `.github/initlint.yml`. Each wrong setting is named and left out; the others hold. */
export function parseSettings(bytes: Uint8Array, ruleIds: readonly string[]): ParsedSettings {
  if (bytes.length > MAX_SETTINGS_BYTES) return ignored(1, `it is larger than ${MAX_SETTINGS_BYTES / 1000} KB`);
  try {
    return parseText(decode(bytes).text, ruleIds);
  } catch (error) {
    // The YAML library throws the last two for runaway aliases and nesting.
    const isBadInput =
      error instanceof UnreadableFile || error instanceof ReferenceError || error instanceof RangeError;
    if (isBadInput) return ignored(1, error instanceof UnreadableFile ? error.message : quote(error.message));
    throw error;
  }
}

function parseText(text: string, ruleIds: readonly string[]): ParsedSettings {
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: 'error',
  });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const flaw = syntaxFlaw(document);
  if (flaw) return ignored(lineAt(flaw.offset), flaw.reason);

  readTagsAsPatterns(document);
  const schema = settingsSchema(ruleIds);
  const data = withoutEmptyValues(document.toJS() ?? {});
  const mistakes = (schema.safeParse(data, { reportInput: true }).error?.issues ?? []).flatMap(describe);
  const problems = [...mistakes, ...repeatedKeys(document, []), ...repeatedKeys(document, ['rules'])]
    .slice(0, MAX_PROBLEMS_PER_FILE)
    .map(({ keys, message }) => ({ path: SETTINGS_PATH, line: lineAt(offsetOf(document, keys)), message }))
    .sort((a, b) => a.line - b.line);
  const file = schema.parse(
    without(
      data,
      mistakes.map(({ keys }) => keys),
    ) ?? {},
  );
  const settings: Settings = {
    preset: file.preset ?? DEFAULT_SETTINGS.preset,
    rules: (file.rules ?? DEFAULT_SETTINGS.rules) as Settings['rules'],
    ignore: file.ignore ?? DEFAULT_SETTINGS.ignore,
    maxComments: file['max-comments'] ?? DEFAULT_SETTINGS.maxComments,
    drafts: file.drafts ?? DEFAULT_SETTINGS.drafts,
    failOn: file['fail-on'] ?? DEFAULT_SETTINGS.failOn,
  };
  return { settings, problems };
}

function ignored(line: number, reason: string): ParsedSettings {
  return {
    settings: DEFAULT_SETTINGS,
    problems: [{ path: SETTINGS_PATH, line, message: `This file is ignored: ${reason}.` }],
  };
}

function syntaxFlaw(document: Document): { offset: number; reason: string } | undefined {
  const [error] = document.errors;
  if (error) return { offset: error.pos[0], reason: `it is not valid YAML (${quote(error.message)})` };
  const anchors = new Set<string | undefined>();
  let flaw;
  visit(document, {
    Value: (_, node) => void anchors.add(node.anchor),
    Alias: (_, alias) => {
      if (anchors.has(alias.source)) return undefined;
      flaw = { offset: alias.range?.[0] ?? 0, reason: 'a value that starts with `*` needs quotes' };
      return visit.BREAK;
    },
  });
  return flaw;
}

/** Without quotes, YAML takes `!keep/**` for a tag on an empty value. */
function readTagsAsPatterns(document: Document): void {
  const patterns = document.get('ignore');
  for (const item of isSeq(patterns) ? patterns.items : []) {
    if (isScalar(item) && item.tag?.startsWith('!') && !item.value) item.value = item.tag;
  }
}

function repeatedKeys(document: Document, parent: KeyPath): Mistake[] {
  const map = document.getIn(parent, true);
  const keys = isMap(map) ? map.items.map(({ key }) => String(key)) : [];
  const repeated = new Set(keys.sort().filter((key, index) => key === keys[index + 1]));
  return [...repeated].map((key) => ({
    keys: [...parent, key],
    message: `${quote(key)} is set twice; the last one counts.`,
  }));
}

function describe(issue: z.core.$ZodIssue): Mistake[] {
  if (issue.code === 'unrecognized_keys') {
    const kind = issue.path.length === 0 ? 'setting' : 'rule';
    return issue.keys.map((key) => ({ keys: [...issue.path, key], message: `There is no ${kind} ${quote(key)}.` }));
  }
  const name =
    issue.path.length === 0 ? 'The file' : quote(issue.path.filter((key) => typeof key === 'string').join('.'));
  const input: unknown = issue.input;
  const isPlain = typeof input === 'string' || typeof input === 'number' || typeof input === 'boolean';
  return [
    {
      keys: issue.path,
      message: `${name} ${isPlain ? `is ${quote(String(input))}` : 'is not valid'}; ${issue.message}.`,
    },
  ];
}

/** Where the key or list entry at a path is written. */
function offsetOf(document: Document, keys: KeyPath): number {
  const parent = document.getIn(keys.slice(0, -1), true);
  const key = keys.at(-1);
  const entry = isMap(parent)
    ? parent.items.findLast((pair) => isScalar(pair.key) && String(pair.key.value) === key)?.key
    : undefined;
  const node = (isSeq(parent) ? parent.items[Number(key)] : entry) ?? parent;
  return isNode(node) ? (node.range?.[0] ?? 0) : 0;
}

/** `rules:` with every entry commented out is no mistake. */
function withoutEmptyValues(data: unknown): unknown {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return data;
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null));
}

function without(data: unknown, paths: readonly KeyPath[]): unknown {
  if (paths.some((keys) => keys.length === 0)) return undefined;
  if (paths.length === 0 || typeof data !== 'object' || data === null) return data;
  const inside = new Map<string, KeyPath[]>();
  for (const [first, ...rest] of paths) {
    if (!inside.has(String(first))) inside.set(String(first), []);
    inside.get(String(first))?.push(rest);
  }
  const kept = Object.entries(data)
    .map(([key, value]) => [key, without(value, inside.get(key) ?? [])] as const)
    .filter(([, value]) => value !== undefined);
  return Array.isArray(data) ? kept.map(([, value]) => value) : Object.fromEntries(kept);
}
