import { firstIndex } from './spans.js';

/** Lines as git and GitHub count them: from 1, ended by `\n` alone. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return firstIndex(this.starts, (start) => start > offset);
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Where the line's text ends, before its line ending. */
  endOf(line: number): number {
    const next = this.starts[line];
    if (next === undefined) return this.text.length;
    return this.text[next - 2] === '\r' ? next - 2 : next - 1;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  /** The indentation of the line that holds the offset. */
  indentAt(offset: number): string {
    const blanks = /[ \t]*/y;
    blanks.lastIndex = this.startOf(this.lineAt(offset));
    return blanks.exec(this.text)?.[0] ?? '';
  }

  /** Whether only indentation stands before the offset on its line. */
  startsLine(offset: number): boolean {
    return this.startOf(this.lineAt(offset)) + this.indentAt(offset).length === offset;
  }
}
