import type { ContentCache } from '../../project/content-cache.js';
import { looksGenerated } from '../../project/generated.js';
import { isCSharp, memorySnapshot, type Snapshot } from '../../project/snapshot.js';
import { decode } from '../../syntax/decode.js';
import type { LexedText } from '../../syntax/lexed-text.js';
import { UnreadableFile } from '../../syntax/limits.js';
import { SourceFile } from '../../syntax/source-file.js';

const BYTES_KEPT_PER_CHARACTER = 20;
/** The index and each habit pass over all files, and opening a small one costs more than scanning it. */
const TEXT_BUDGET = 30_000_000;
const LARGE_TEXT = 100_000;

/** The C# files of a snapshot, read and parsed on demand. */
export class SourceFiles {
  private readonly kept = new Map<string, SourceFile | undefined>();
  private readonly texts = new Map<string, string>();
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
    let text = this.texts.get(path);
    if (text !== undefined) return text;
    const bytes = this.snapshot.read(path);
    text = bytes && decode(bytes).text;
    if (text !== undefined && text.length <= this.roomForTexts && text.length < LARGE_TEXT) {
      this.texts.set(path, text);
      this.roomForTexts -= text.length;
    }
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

  /** The file under review. It is dropped at the next call, unless a symbol has come to refer to it. */
  open(path: string, text: LexedText): SourceFile {
    this.current?.forgetBodies();
    return (this.current = this.kept.get(path) ?? new SourceFile(path, text));
  }

  /** A file that symbols will refer to, so it is kept. */
  parsed(path: string): SourceFile | undefined {
    if (!this.kept.has(path)) {
      const parse = (text: string): SourceFile => new SourceFile(path, text);
      const sizeOf = (file: SourceFile): number => file.text.length * BYTES_KEPT_PER_CHARACTER;
      const file = this.current?.path === path ? this.current : this.digest(`tree ${path}`, path, parse, sizeOf);
      this.kept.set(path, file);
    }
    return this.kept.get(path);
  }

  /** Something worked out from a file's text alone, cached by content. */
  digest<T extends object>(kind: string, path: string, compute: (text: string) => T, sizeOf: (value: T) => number): T {
    return this.cache.get(kind, this.snapshot.contentId(path), () => compute(this.textOf(path) ?? ''), sizeOf);
  }

  /** The files whose text holds one of these words, in comments and longer words too. Not those named like generated code, which can be most of a repository. */
  mentioning(words: readonly string[]): string[] {
    if (words.length === 0) return [];
    return this.paths.filter((path) => {
      const text = looksGenerated(path, '') ? undefined : this.textOf(path);
      return words.some((word) => text?.includes(word));
    });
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

  override parsed(path: string): SourceFile | undefined {
    return this.edited.has(path) ? super.parsed(path) : this.original.parsed(path);
  }
}
