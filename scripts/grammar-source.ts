import { createRequire } from 'node:module';
import { format } from 'prettier';

interface GrammarEntry {
  readonly type: string;
  readonly named: boolean;
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly subtypes?: readonly GrammarEntry[];
}

const ENTRIES = createRequire(import.meta.url)('tree-sitter-c-sharp/src/node-types.json') as readonly GrammarEntry[];

function listed(names: readonly string[], separator: string): string {
  const items = [...new Set(names)].sort().map((name) => `'${name.replace(/['\\]/g, '\\$&').replace('\n', '\\n')}'`);
  return items.join(separator).replace(/(.{1,116})(?: |$)/g, '\n  $1');
}

function union(entries: readonly GrammarEntry[]): string {
  const types = entries.map(({ type }) => type);
  return listed(types, ' | ');
}

function group(name: string, supertype: string): string {
  const types = ENTRIES.find(({ type }) => type === supertype)?.subtypes?.map(({ type }) => type) ?? [];
  return `// prettier-ignore\nexport const ${name}: readonly NodeType[] = [${listed(types, ', ')}\n];`;
}

/** The text of src/syntax/grammar.ts, for the installed grammar. */
export function grammarSource(): Promise<string> {
  const concrete = ENTRIES.filter(({ subtypes }) => !subtypes);
  const fields = concrete.flatMap((entry) => Object.keys(entry.fields ?? {}));
  const source = `// Made from tree-sitter-c-sharp's node-types.json by \`npm run grammar\`. Do not edit.

// prettier-ignore
export type NodeType =${union(concrete.filter(({ named }) => named))};

// prettier-ignore
export type TokenType =${union(concrete.filter(({ named }) => !named))};

// prettier-ignore
export type FieldName =${listed(fields, ' | ')};

${group('STATEMENT_TYPES', 'statement')}

${group('LITERAL_TYPES', 'literal')}

${group('PATTERN_TYPES', 'pattern')}
`;
  return format(source, { parser: 'typescript' });
}
