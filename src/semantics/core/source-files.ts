import type { ContentCache } from '../../project/content-cache.js';
import { looksGenerated } from '../../project/generated.js';
import { isCSharp, memorySnapshot, type Snapshot } from '../../project/snapshot.js';
import { decode } from '../../syntax/decode.js';
import { codeOnly, type LexedText } from '../../syntax/lexed-text.js';
import { UnreadableFile } from '../../syntax/limits.js';
import { SourceFile } from '../../syntax/source-file.js';

const BYTES_KEPT_PER_CHARACTER = 20;
/** The index and each habit pass over all files, and opening a small one costs more than scanning it. */
const TEXT_BUDGET = 30_000_000;
const LARGE_TEXT = 100_000;

/** The App hands in the same bytes review after review, and decoding them all again would take most of its time. */
const decoded = new WeakMap<Uint8Array, string>();

/** The C# files of a snapshot, read and parsed on demand. */
export class SourceFiles {
  private readonly kept = new Map<string, SourceFile | undefined>();
  private readonly texts = new Map<string, string>();
  private readonly codes = new Map<string, string>();
  private roomForTexts = TEXT_BUDGET;
  private current: SourceFile | undefined;
  private pathList: readonly string[] | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly cache: ContentCache,
  ) {}

  get paths(): readonly string[] {
    return (this.pathList ??= this.snapshot.paths().filter(isCSharp));
  }

  /** Undefined for a file that is missing. @throws UnreadableFile for one that is past a limit. */
  read(path: string): string | undefined {
    const kept = this.texts.get(path);
    if (kept !== undefined) return kept;
    const bytes = this.snapshot.read(path);
    if (!bytes) return undefined;
    const text = decoded.get(bytes) ?? decode(bytes).text;
    if (this.keep(this.texts, path, text)) decoded.set(bytes, text);
    return text;
  }

  /** Undefined for a file that is missing or past a limit. */
  textOf(path: string): string | undefined {
    try {
      return this.read(path);
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }

  /** The text for a pattern to search, as `codeOnly` gives it. Empty for a file that cannot be read. */
  codeOf(path: string): string {
    let code = this.codes.get(path);
    if (code === undefined) this.keep(this.codes, path, (code = codeOnly(this.textOf(path) ?? '')));
    return code;
  }

  /** The file under review. It is dropped at the next call, unless a symbol has come to refer to it. */
  open(path: string, text: LexedText): SourceFile {
    this.current?.forgetBodies();
    return (this.current = this.kept.get(path) ?? new SourceFile(path, text));
  }

  /** A file that symbols will refer to, so it is kept. */
  parsed(path: string): SourceFile | undefined {
    if (!this.kept.has(path)) {
      const parse = (): SourceFile => new SourceFile(path, this.textOf(path) ?? '');
      const sizeOf = (file: SourceFile): number => file.text.length * BYTES_KEPT_PER_CHARACTER;
      const file = this.current?.path === path ? this.current : this.digest(`tree ${path}`, path, parse, sizeOf);
      this.kept.set(path, file);
    }
    return this.kept.get(path);
  }

  /** Something worked out from a file's text alone, cached by content. */
  digest<T extends object>(kind: string, path: string, compute: () => T, sizeOf: (value: T) => number): T {
    return this.cache.get(kind, this.snapshot.contentId(path), compute, sizeOf);
  }

  /** The files whose text holds one of these words, in comments and longer words too. Not those named like generated code, which can be most of a repository. */
  mentioning(words: readonly string[]): string[] {
    if (words.length === 0) return [];
    return this.paths.filter((path) => {
      const text = looksGenerated(path, '') ? undefined : this.textOf(path);
      return words.some((word) => text?.includes(word));
    });
  }

  /** Returns whether there was room. */
  private keep(texts: Map<string, string>, path: string, text: string): boolean {
    if (text.length > this.roomForTexts || text.length >= LARGE_TEXT) return false;
    texts.set(path, text);
    this.roomForTexts -= text.length;
    return true;
  }
}

/** The same files, some with another text. What was worked out from the others is shared. */
export class EditedFiles extends SourceFiles {
  constructor(
    private readonly original: SourceFiles,
    private readonly edited: ReadonlyMap<string, string>,
    cache: ContentCache,
  ) {
    super(memorySnapshot(new Map()), cache);
  }

  override get paths(): readonly string[] {
    return [...new Set([...this.original.paths, ...this.edited.keys()])];
  }

  override read(path: string): string | undefined {
    return this.edited.get(path) ?? this.original.read(path);
  }

  override digest<T extends object>(kind: string, path: string, compute: () => T, sizeOf: (value: T) => number): T {
    return this.edited.has(path) ? compute() : this.original.digest(kind, path, compute, sizeOf);
  }

  override parsed(path: string): SourceFile | undefined {
    return this.edited.has(path) ? super.parsed(path) : this.original.parsed(path);
  }
}
