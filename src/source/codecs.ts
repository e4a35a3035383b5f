import { isAscii } from 'node:buffer';

/** Between bytes and text. Neither way adds or removes a byte-order mark. */
export interface Codec {
  readonly name: string;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

function builtIn(name: string, encoding: BufferEncoding): Codec {
  return { name, decode: (bytes) => bytes.toString(encoding), encode: (text) => Buffer.from(text, encoding) };
}

export const UTF8: Codec = {
  name: 'UTF-8',
  // Most source is ASCII, which needs no decoding.
  decode: (bytes) => bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8'),
  encode: (text) => Buffer.from(text),
};
export const EIGHT_BIT = builtIn('an unknown code page', 'latin1');
export const UTF16LE = builtIn('UTF-16', 'utf16le');
export const UTF16BE: Codec = {
  name: 'UTF-16',
  decode: (bytes) => UTF16LE.decode(Buffer.from(bytes).swap16()),
  encode: (text) => UTF16LE.encode(text).swap16(),
};

const UNICODE = new Map([
  ...['utf8', 'cp65001', '65001'].map((name) => [name, UTF8] as const),
  ...['utf16', 'utf16le', 'ucs2'].map((name) => [name, UTF16LE] as const),
  ['utf16be', UTF16BE],
]);

const ASCII_SAMPLE = "begin A := B + '-'; { c } end;\r\n";
const LONGEST_CHARACTER = 4;
const RAW_BYTE = 0xdc00;
const RAW_BYTES = /([\udc00-\udcff]+)/u;

/**
 * Code pages have unassigned bytes, and some spell one character in two ways. Bytes that would not come back the
 * same stand in the text as lone surrogates, which no decoder yields.
 */
function lossless(codec: Codec): Codec {
  const raw = (bytes: Buffer): string => String.fromCharCode(...Array.from(bytes, (byte) => RAW_BYTE + byte));
  const exactly = (bytes: Buffer): string | undefined => {
    const text = codec.decode(bytes);
    return !text.includes('\ufffd') && codec.encode(text).equals(bytes) ? text : undefined;
  };
  const characterAt = (bytes: Buffer, start: number): Buffer => {
    for (let length = 1; length <= LONGEST_CHARACTER; length++) {
      const character = bytes.subarray(start, start + length);
      if (/^[^\ufffd]$/u.test(codec.decode(character))) return character;
    }
    return bytes.subarray(start, start + 1);
  };
  const byCharacter = (view: string): string => {
    const bytes = EIGHT_BIT.encode(view);
    let text = '';
    for (let start = 0; start < bytes.length;) {
      const character = characterAt(bytes, start);
      text += exactly(character) ?? raw(character);
      start += character.length;
    }
    return text;
  };
  // No byte below "0" continues a character.
  const byRun = (bytes: Buffer): string =>
    EIGHT_BIT.decode(bytes).replace(
      /[\x80-\xff][0-\xff]*/g,
      (run) => exactly(EIGHT_BIT.encode(run)) ?? byCharacter(run),
    );
  return {
    name: codec.name,
    decode: (bytes) => exactly(bytes) ?? byRun(bytes),
    // latin1 keeps the low byte of each surrogate.
    encode: (text) =>
      Buffer.concat(text.split(RAW_BYTES).map((part, index) => (index % 2 ? EIGHT_BIT : codec).encode(part))),
  };
}

/** Throws if the name is unknown, or is not an encoding that Pascal source can have. */
export async function loadCodec(name: string | undefined): Promise<Codec | undefined> {
  if (name === undefined) return undefined;
  const unicode = UNICODE.get(name.toLowerCase().replace(/[-_ ]/g, ''));
  if (unicode) return unicode;
  const { default: iconv } = await import('iconv-lite');
  const codec: Codec = {
    name,
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
  if (iconv.encodingExists(name) && EIGHT_BIT.decode(codec.encode(ASCII_SAMPLE)) === ASCII_SAMPLE)
    return lossless(codec);
  throw new Error(`unknown encoding "${name}"; use a name such as windows-1252, shift_jis, gbk, big5 or utf-16le`);
}
