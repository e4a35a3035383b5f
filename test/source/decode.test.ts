import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readableAs } from '../../src/source/code-pages.js';
import { loadCodec } from '../../src/source/codecs.js';
import { decode } from '../../src/source/decode.js';
import { NotSource } from '../../src/source/problems.js';

const bytes = (view) => Buffer.from(view, 'latin1');

describe('choosing the encoding', () => {
  test.each([
    ['a UTF-8 mark over the flag', Buffer.from('\ufeffé'), 'win1251', 'é'],
    ['a UTF-16LE mark over the flag', Buffer.from('\ufeffé😀', 'utf16le'), 'win1251', 'é😀'],
    ['a UTF-16BE mark', Buffer.from('\ufeffé😀', 'utf16le').swap16(), undefined, 'é😀'],
    ['the flag over valid UTF-8', Buffer.from('é'), 'win1251', 'Г©'],
    ['UTF-16 by the flag', Buffer.from('begin', 'utf16le'), 'UTF-16LE', 'begin'],
    ['valid UTF-8', Buffer.from('é日本'), undefined, 'é日本'],
    ['the 8-bit view', bytes('\xe7\x81'), undefined, '\xe7\x81'],
    ['the 8-bit view after a mark that does not hold', bytes('\xef\xbb\xbf\xe7}'), undefined, '\xe7}'],
    ['a second mark as text', Buffer.from('\ufeff\ufeffa'), undefined, '\ufeffa'],
  ])('takes %s', async (_, input, encoding, text) => {
    const decoded = decode(input, await loadCodec(encoding));
    expect(decoded.text).toBe(text);
    expect(decoded.encode(text).equals(input)).toBe(true);
  });

  test.each(['klingon', 'base64', 'utf7', 'utf32', 'constructor', ''])('refuses the name "%s"', async (name) => {
    await expect(loadCodec(name)).rejects.toThrow(`unknown encoding "${name}"`);
  });

  test('keeps a character that Shift-JIS spells in two ways, and sees no brace or backslash in it', async () => {
    const input = bytes('{ \xed\x7d \xed\x5c \x93\xfa }');
    const decoded = decode(input, await loadCodec('shift_jis'));
    expect(decoded.text).toMatch(/^\{ [^}\\]+ 日 \}$/);
    expect(decoded.encode(`a${decoded.text}`).toString('latin1')).toBe(`a${input.toString('latin1')}`);
  });

  test.each([undefined, 'win1252'])('refuses to write what %s cannot hold', async (name) => {
    const decoded = decode(bytes('\xe7'), await loadCodec(name));
    expect(() => decoded.encode('日')).toThrow('cannot be saved exactly');
  });
});

describe('what is not source', () => {
  test.each(
    [
      [Buffer.from(Array.from({ length: 4096 }, (_, index) => index * 7)), 'binary'],
      [Buffer.alloc(100), 'binary'],
      [Buffer.from('unit Orders;', 'utf16le'), '--encoding utf-16le'],
      [Buffer.from('unit Orders;', 'utf16le').swap16(), '--encoding utf-16be'],
      [bytes('\xff\xfe\0\0u\0\0\0'), 'UTF-32'],
      [bytes('\xff\xfeu\0n'), 'odd number'],
      [Buffer.alloc(32 * 2 ** 20 + 1, ' '), 'larger than 32 MB'],
    ].map(([input, reason]) => [reason, input]),
  )('is refused: %s', (reason, input) => {
    expect(() => decode(input)).toThrow(reason);
  });

  test.each(['', `end.${'\0'.repeat(200)}`, `${'begin end; '.repeat(20)}\0 end.`])('is not this: %#', (text) => {
    expect(decode(bytes(text)).text).toBe(text);
  });
});

describe('a second byte that reads as a brace', () => {
  test.each([
    ['shift_jis', '{ マスタ } A;'],
    ['shift_jis', '{ ボタン } A;'],
    ['shift_jis', '{ テーマ} A; { 次 }'],
    ['shift_jis', '{ マスタ {$I A} B;'],
    ['gbk', '{ 亇 } A;'],
    ['big5', '{ 開始 } A;'],
  ])('is suspected in %s %s, unless the encoding is given', async (name, text) => {
    const input = iconv.encode(text, name);
    expect(() => decode(input)).toThrow('give --encoding');
    expect(decode(input, await loadCodec(name)).text).toBe(text);
  });

  test.each([
    ['win1252', '{você} A;'],
    ['win1252', '{você} A; {b}'],
    ['win1251', '{Окно} A; {Три} B; // да и нет'],
    ['gbk', '{中文} A;'],
    ['shift_jis', "A := 'ボタン'; // マスタ"],
  ])('is not suspected in %s %s', (name, text) => {
    const input = iconv.encode(text, name);
    expect(decode(input).text).toBe(input.toString('latin1'));
  });
});

test.each([
  ['win1252', '// Descrição do preço em €, não é “final”'],
  ['win1251', '// Частота обновления экрана'],
  ['gbk', '// 创建一个新的窗口对象'],
  ['shift_jis', '// ファイルを保存する'],
])('an unnamed %s file is shown as readable text', (name, text) => {
  const decoded = decode(iconv.encode(text, name));
  expect(readableAs(decoded.codePage())(decoded.text)).toBe(text);
});

test.each([undefined, 'utf8', 'utf-16be', 'win1252', 'shift_jis', 'gbk', 'gb18030', 'big5', 'euc-kr', 'euc-jp'])(
  'any bytes read as %s are refused with a reason or come back exactly',
  async (name) => {
    const codec = await loadCodec(name);
    const mark = fc.constantFrom('', '', '', '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff');
    const byte = fc.oneof(fc.integer({ min: 0x80, max: 0xff }), fc.integer({ min: 0x20, max: 0x7e }), fc.nat(0xff));
    let accepted = 0;
    const comesBack = (start, body) => {
      const input = Buffer.concat([bytes(start), Buffer.from(body)]);
      let decoded;
      try {
        decoded = decode(input, codec);
      } catch (error) {
        return error instanceof NotSource;
      }
      accepted++;
      return decoded.encode(decoded.text).equals(input);
    };
    const numRuns = Number(process.env.DECODER_RUNS ?? 1000);
    fc.assert(fc.property(mark, fc.array(byte, { maxLength: 40, size: 'max' }), comesBack), { seed: 1, numRuns });
    expect(accepted).toBeGreaterThan(numRuns / 3);
  },
);
