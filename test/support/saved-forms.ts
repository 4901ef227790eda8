const withMark = (text: string) => `\ufeff${text}`;
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** The ways in which editors save one text, which is given with `\n` and a final newline. */
export const SAVED_FORMS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(withMark(text)),
  'UTF-16 LE': (text) => utf16(withMark(crlf(text))),
  'UTF-16 BE': (text) => utf16(withMark(text)).swap16(),
  'UTF-16 LE with no mark': utf16,
  'UTF-16 BE with no mark': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(crlf(text), 'latin1'),
  CRLF: (text) => Buffer.from(crlf(text)),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
};
