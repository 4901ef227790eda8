import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode } from '../../src/syntax/decode.js';
import { MAX_FILE_BYTES, UnreadableFile } from '../../src/syntax/limits.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const SEEDED = { seed: 20, numRuns: 2000 };
const inString = (hex: string) => Buffer.concat([Buffer.from('s = "'), Buffer.from(hex, 'hex'), Buffer.from('";')]);

describe('decode', () => {
  it.each(Object.entries(SAVED_FORMS))('reads and rewrites %s', (_, save) => {
    const decoded = decode(save('class Café\n{\n}\n'));
    expect(decoded.text.replaceAll('\r', '').trimEnd()).toBe('class Café\n{\n}');
    expect(Buffer.from(decoded.encode(decoded.text.replace('class', 'struct')))).toEqual(save('struct Café\n{\n}\n'));
  });

  it('says how the file was saved', () => {
    expect(decode(Buffer.from('\ufeffa\r\n'))).toMatchObject({ text: 'a\r\n', encoding: 'utf-8', hasBom: true });
    expect(decode(Buffer.of(0xfe, 0xff, 0, 97))).toMatchObject({ text: 'a', encoding: 'utf-16be', hasBom: true });
    expect(decode(new Uint8Array())).toMatchObject({ text: '', encoding: 'utf-8', hasBom: false });
  });

  it.each([
    ['windows-1252', '4dfc6c6c6572209385948020e96c616e', 'Müller “…”€ élan'],
    ['windows-1252', '6772f6df65', 'größe'],
    ['windows-1251', 'd7e8f1ebee20e820f1f7e5f2', 'Число и счет'],
    // The second byte of these characters is a backslash or a brace.
    ['shift_jis', '955c', '表'],
    ['shift_jis', '835c836a815b93fa967b', 'ソニー日本'],
    ['gbk', 'd6d0cec4b2e2cad4d55c', '中文测试誠'],
    ['euc-kr', 'c7d1b1b9beee20b9aec0dabfad', '한국어 문자열'],
  ])('recognizes %s in %s', (encoding, hex, words) => {
    expect(decode(inString(hex))).toMatchObject({ encoding, text: `s = "${words}";` });
  });

  it('refuses to save a character that the code page may lack', () => {
    expect(() => decode(inString('e9')).encode('😀')).toThrow('cannot be saved');
  });

  it.each([
    ['a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'it is not text'],
    ['a late zero byte', Buffer.from(`${'x'.repeat(5000)}\0`), 'it is not text'],
    ['UTF-32', Buffer.from('fffe000061000000', 'hex'), 'it is not text'],
    ['cut UTF-16', Buffer.of(0xff, 0xfe, 97), 'half a character'],
    ['a file past the limit', Buffer.alloc(MAX_FILE_BYTES + 1, 'x'), 'larger than 5 MB'],
  ])('refuses %s', (_, bytes, reason) => {
    expect(() => decode(bytes)).toThrow(UnreadableFile);
    expect(() => decode(bytes)).toThrow(reason);
  });

  it('accepts a file of exactly the limit', () => {
    expect(decode(Buffer.alloc(MAX_FILE_BYTES, 'x')).text).toHaveLength(MAX_FILE_BYTES);
  });

  it('gives back any bytes that it accepts', () => {
    const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
    const byte = fc.oneof(fc.integer({ min: 1, max: 255 }), fc.integer({ min: 0x81, max: 0xfe }));
    const evenBody = fc.array(fc.tuple(byte, byte)).map((pairs) => pairs.flat());
    const encodings = new Set();
    fc.assert(
      fc.property(mark, evenBody, (start, body) => {
        const bytes = Buffer.of(...start, ...body);
        const decoded = decode(bytes);
        encodings.add(decoded.encoding);
        expect(Buffer.from(decoded.encode(decoded.text))).toEqual(bytes);
      }),
      SEEDED,
    );
    expect([...encodings]).toEqual(expect.arrayContaining(['utf-16be', 'windows-1252', 'shift_jis', 'gbk']));
  });

  it('reads any Unicode text alike in UTF-8 and UTF-16', () => {
    const text = fc.string({ unit: 'binary' }).filter((value) => !value.includes('\0'));
    fc.assert(
      fc.property(text, fc.constantFrom('UTF-8 with a byte-order mark', 'UTF-16 BE'), (value, form) => {
        expect(decode(SAVED_FORMS[form](value)).text).toBe(value);
      }),
      SEEDED,
    );
  });
});
