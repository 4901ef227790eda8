import { memoize } from '../../util/memoize.js';
import { compileAnchoredGlob, MAX_PATTERNS_LENGTH, type PathMatcher } from '../glob.js';
import { folderOf, foldersAbove } from '../paths.js';
import type { Snapshot } from '../snapshot.js';
import { readText, splitLines, type ReportProblem } from '../text-files.js';
import { settingMistake } from './setting-values.js';
import { MAX_PROBLEMS_PER_FILE } from './settings.js';

/** Lower-case keys and values. A value keeps its `:severity` suffix. */
export type EditorConfig = ReadonlyMap<string, string>;

interface Section {
  readonly id: string;
  /** Takes a path from the repository's root. */
  readonly matches: PathMatcher;
  readonly values: Map<string, string>;
}

interface ConfigFile {
  /** What stands above the first section: `root`, or all of a .globalconfig. */
  readonly preamble: Section;
  readonly sections: readonly Section[];
}

// The compiler's reading, which is looser than the EditorConfig specification: `:` also separates, a comment may
// follow a value, and a line that is neither a section nor a setting is passed over.
const CODE = /^(?:\\[#;]|[^#;])*/;
const SETTING = /^([\w.-]+)\s*[=:](.*)$/;
const MAX_LINE_LENGTH = 4096;

/** Reads .editorconfig and .globalconfig files as the IDE does. */
export class EditorConfigs {
  private readonly fileAt = memoize((path: string) => this.parse(path));
  private readonly sectionsOver = memoize((folder: string) => this.collect(folder));
  /** Most files match the same sections, and share one map. */
  private readonly merged = new Map<string, EditorConfig>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly report: ReportProblem,
    private readonly ruleIds?: readonly string[],
  ) {}

  /** `globalConfigs` are those that the file's projects name; others are found by their folder. */
  of(path: string, globalConfigs: readonly string[]): EditorConfig {
    const usualPath = path.replace(/\.cs$/i, '.cs');
    const named = globalConfigs.flatMap((config) => this.fileAt(config)?.preamble ?? []);
    const sections = [...named, ...this.sectionsOver(folderOf(path))].filter(
      ({ matches }) => matches(path) || (usualPath !== path && matches(usualPath)),
    );
    const key = sections.map(({ id }) => id).join('\n');
    const config = this.merged.get(key) ?? merge(sections);
    this.merged.set(key, config);
    return config;
  }

  /** Weakest first. */
  private collect(folder: string): Section[] {
    const folders = foldersAbove(folder);
    const files: ConfigFile[] = [];
    for (const above of folders) {
      const file = this.fileAt(`${above}.editorconfig`);
      if (file) files.unshift(file);
      if (file?.preamble.values.get('root') === 'true') break;
    }
    const globals = folders.flatMap((above) => this.fileAt(`${above}.globalconfig`)?.preamble ?? []);
    return [...globals.reverse(), ...files.flatMap(({ sections }) => sections)];
  }

  private parse(path: string): ConfigFile | undefined {
    const text = readText(this.snapshot, path, this.report);
    if (text === undefined) return undefined;
    const preamble: Section = { id: path, matches: () => true, values: new Map() };
    const sections: Section[] = [];
    const folder = folderOf(path);
    let patternsLength = 0;
    let mistakes = 0;
    for (const [index, line] of splitLines(text).entries()) {
      const code = CODE.exec(line.slice(0, MAX_LINE_LENGTH))?.[0].trim() ?? '';
      if (code.startsWith('[') && code.endsWith(']')) {
        if ((patternsLength += code.length) > MAX_PATTERNS_LENGTH) {
          this.report({ path, line: index + 1, message: 'There are too many sections; the rest are ignored.' });
          break;
        }
        const glob = compileAnchoredGlob(code.slice(1, -1));
        sections.push({
          id: `${path}:${index}`,
          matches: (file) => glob(file.slice(folder.length)),
          values: new Map(),
        });
        continue;
      }
      const [, key, rawValue] = SETTING.exec(code.toLowerCase()) ?? [];
      if (key === undefined || rawValue === undefined) continue;
      const value = rawValue
        .split(':')
        .map((part) => part.trim())
        .join(':');
      const message = settingMistake(key, value, this.ruleIds);
      if (message === undefined) (sections.at(-1) ?? preamble).values.set(key, value);
      else if (++mistakes <= MAX_PROBLEMS_PER_FILE) this.report({ path, line: index + 1, message });
    }
    return { preamble, sections };
  }
}

function merge(sections: readonly Section[]): EditorConfig {
  const config = new Map(sections.flatMap(({ values }) => [...values]));
  for (const [key, value] of config) if (value === 'unset') config.delete(key);
  return config;
}
