import { UnreadableFile } from './limits.js';

export type CodePage = 'windows-1252' | 'windows-1251' | 'shift_jis' | 'euc-kr' | 'gbk';

interface LegacyText {
  readonly text: string;
  readonly encoding: CodePage;
  encode(text: string): Uint8Array;
}

interface Script {
  readonly encoding: CodePage;
  readonly words: RegExp;
  /** How much of the text outside ASCII must be such words. */
  readonly share: number;
}

/**
 * A file does not name its code page. The choice matters to the parser only where a character's second byte looks
 * like `\` or a brace; otherwise a wrong guess shows odd letters and still keeps every byte. Big5 has the byte
 * structure of GBK and is read as that.
 */
const SCRIPTS: readonly Script[] = [
  { encoding: 'windows-1251', words: /[А-Я]?[а-яёіїє]{2,}/g, share: 0.7 },
  { encoding: 'shift_jis', words: /[\u2010-\u30ff\u4e00-\u9fff\uff01-\uff5e]+/g, share: 0.95 },
  { encoding: 'euc-kr', words: /[\uac00-\ud7a3]+/g, share: 0.95 },
  { encoding: 'gbk', words: /[\u2010-\uffef]+/g, share: 0.95 },
];
const NON_ASCII_RUN = /[\u0080-\uffff]+/g;

/** Bytes 0x80 to 0x9F. Node 20 decodes windows-1252 as Latin-1, where 0x85 would be a line break to C#. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads bytes that are not UTF-8, in a way that can always be undone. */
export function decodeLegacy(bytes: Buffer): LegacyText {
  for (const script of SCRIPTS) {
    const text = tryDecode(bytes, script.encoding);
    if (text === undefined || !isWrittenIn(text, script)) continue;
    const candidate = withEncoder(bytes, text, script.encoding);
    if (bytes.equals(candidate.encode(text))) return candidate;
  }
  const western = bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_EXTRAS.charAt(control.charCodeAt(0) - 0x80));
  return withEncoder(bytes, western, 'windows-1252');
}

function tryDecode(bytes: Uint8Array, encoding: CodePage): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Western text read in another code page gives one or two foreign characters inside Latin words. */
function isWrittenIn(text: string, { words, share }: Script): boolean {
  const runs = [...text.matchAll(NON_ASCII_RUN)];
  const strays = runs.filter(
    ({ 0: run, index }) => run.length <= 2 && /[a-z]/i.test(text.charAt(index - 1) + text.charAt(index + run.length)),
  );
  const typical = (text.match(words) ?? []).join('').length;
  return typical >= share * runs.join('').length && strays.length < runs.length / 2;
}

/** Edits add only ASCII and text from the file itself, so the file's own characters are all the table needed. */
function withEncoder(bytes: Buffer, text: string, encoding: CodePage): LegacyText {
  const spellings = new Map<string, string>();
  let offset = 0;
  for (const character of text) {
    const width = widthAt(bytes[offset] ?? 0, encoding);
    if (character >= '\x80') spellings.set(character, bytes.toString('latin1', offset, offset + width));
    offset += width;
  }
  const spell = (character: string): string => {
    const spelling = spellings.get(character);
    if (spelling === undefined) throw new UnreadableFile(`"${character}" cannot be saved in its code page`);
    return spelling;
  };
  return { text, encoding, encode: (edited) => Buffer.from(edited.replace(/[^\0-\x7f]/gu, spell), 'latin1') };
}

function widthAt(firstByte: number, encoding: CodePage): 1 | 2 {
  if (firstByte <= 0x80 || encoding.startsWith('windows')) return 1;
  const isHalfWidthKana = encoding === 'shift_jis' && firstByte >= 0xa1 && firstByte <= 0xdf;
  return isHalfWidthKana ? 1 : 2;
}
