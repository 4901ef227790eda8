import { readFileSync } from 'node:fs';
import { memoize } from '../../util/memoize.js';
import { decode, type DecodedText } from '../../syntax/decode.js';
import { Lines } from '../../syntax/lines.js';

export interface QuotedFile extends DecodedText {
  readonly lines: Lines;
}

/** Reads each file that a report quotes once. */
export function sourceReader(): (path: string) => QuotedFile {
  return memoize((path: string) => {
    const decoded = decode(readFileSync(path));
    return { ...decoded, lines: new Lines(decoded.text) };
  });
}
