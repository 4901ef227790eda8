import { isAscii, isUtf8 } from 'node:buffer';
import { decodeLegacy, type CodePage } from './code-pages.js';
import { MAX_FILE_BYTES, UnreadableFile } from './limits.js';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;

export interface DecodedText {
  /** Without the byte-order mark; line endings are untouched. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasBom: boolean;
  /** The bytes of an edited `text`, saved the way this file was. What the edit left alone keeps its bytes. */
  encode(text: string): Uint8Array;
}

type Body = Omit<DecodedText, 'hasBom'>;

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', mark: Buffer.of(0xef, 0xbb, 0xbf) },
  { encoding: 'utf-16le', mark: Buffer.of(0xff, 0xfe) },
  { encoding: 'utf-16be', mark: Buffer.of(0xfe, 0xff) },
] as const;

const NOT_TEXT = 'it is not text';

/** @throws UnreadableFile when the bytes are too many or are not text. */
export function decode(bytes: Uint8Array): DecodedText {
  if (bytes.length > MAX_FILE_BYTES) throw new UnreadableFile(`it is larger than ${MAX_FILE_BYTES / 1e6} MB`);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const bom = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => buffer[index] === byte));
  const content = buffer.subarray(bom?.mark.length);
  const encoding = bom?.encoding ?? unmarkedEncoding(content);
  const body = encoding === 'utf-8' ? decodeBytewise(content) : decodeUtf16(content, encoding);
  if (body.text.includes('\0')) throw new UnreadableFile(NOT_TEXT);
  if (!bom) return { ...body, hasBom: false };
  return { ...body, hasBom: true, encode: (text) => Buffer.concat([bom.mark, body.encode(text)]) };
}

/** Source code is mostly ASCII, so UTF-16 with no mark shows as a zero in every other byte. */
function unmarkedEncoding(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const sample = bytes.subarray(0, 1000);
  if (!sample.includes(0)) return 'utf-8';
  const [evenZero, oddZero] = [0, 1].map(
    (parity) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4,
  );
  if (evenZero !== oddZero && bytes.length % 2 === 0) return oddZero ? 'utf-16le' : 'utf-16be';
  throw new UnreadableFile(NOT_TEXT);
}

/** As the compiler does: UTF-8 where it is valid, else a code page. */
function decodeBytewise(bytes: Buffer): Body {
  if (isUtf8(bytes)) {
    // Plain ASCII is only copied, which is several times faster.
    return {
      text: bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8'),
      encoding: 'utf-8',
      encode: (text) => Buffer.from(text),
    };
  }
  if (bytes.includes(0)) throw new UnreadableFile(NOT_TEXT);
  return decodeLegacy(bytes);
}

function decodeUtf16(bytes: Buffer, encoding: 'utf-16le' | 'utf-16be'): Body {
  if (bytes.length % 2 !== 0) throw new UnreadableFile('it is UTF-16 that ends in half a character');
  const inOrder = (units: Buffer): Buffer => (encoding === 'utf-16be' ? Buffer.from(units).swap16() : units);
  return {
    text: inOrder(bytes).toString('utf16le'),
    encoding,
    encode: (text) => inOrder(Buffer.from(text, 'utf16le')),
  };
}
