import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { guessCodePage, mayHideBraces } from './code-pages.js';
import { type Codec, EIGHT_BIT, UTF16BE, UTF16LE, UTF8 } from './codecs.js';
import { NotSource } from './problems.js';

const LARGEST_FILE_MB = 32;
const BINARY_PROBE = 8000;
/** Of control characters; random bytes have twice this. */
const BINARY_SHARE = 0.05;

export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  /** If `text` holds one character for each byte, a guess at the code page to show it in. */
  codePage(): string | undefined;
  /** The file's bytes with this text. Throws if the encoding cannot hold it. */
  encode(text: string): Buffer;
}

const MARKS: readonly (readonly [mark: string, codec: Codec | undefined])[] = [
  ['\xef\xbb\xbf', UTF8],
  ['\xff\xfe\0\0', undefined],
  ['\0\0\xfe\xff', undefined],
  ['\xff\xfe', UTF16LE],
  ['\xfe\xff', UTF16BE],
];

function checkSize(size: number): void {
  if (size > LARGEST_FILE_MB * 2 ** 20) throw new NotSource(`it is larger than ${LARGEST_FILE_MB} MB`);
}

/** `room` yields a buffer of at least the size asked for. */
export function readBytes(path: string, room: (size: number) => Buffer = Buffer.allocUnsafe): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    checkSize(size);
    // With a byte to spare, one read shows that the file has ended where its size said.
    const buffer = room(size + 1);
    const count = readSync(file, buffer, 0, size + 1, null);
    return count === size ? buffer.subarray(0, size) : Buffer.concat([buffer.subarray(0, count), readFileSync(file)]);
  } finally {
    closeSync(file);
  }
}

/** Room for one file after another. Fresh memory for each would cost more than reading it. */
export function reusedRoom(): (size: number) => Buffer {
  let buffer = Buffer.alloc(0);
  return (size) =>
    size <= buffer.length ? buffer : (buffer = Buffer.allocUnsafeSlow(Math.max(size, 2 * buffer.length)));
}

/** Compilers take NUL for white space, and real source has a stray one here and there or ends in a run of them. */
function checkNotBinary(text: string): void {
  const probe = text.slice(0, BINARY_PROBE);
  if (!probe.includes('\0')) return;
  const content = probe.replace(/(?<!\0)\0+$/, '');
  const controls = content.match(/[^\t-\r -\uffff]/g)?.length ?? 0;
  if (controls < content.length * BINARY_SHARE) return;
  const order = /^(?:[\t-~]\0){8}/.test(text) ? 'le' : /^(?:\0[\t-~]){8}/.test(text) ? 'be' : undefined;
  throw new NotSource(
    order ? `it looks like UTF-16 with no byte-order mark; give --encoding utf-16${order}` : 'it is a binary file',
  );
}

/** The mark decides, then `given`, then valid UTF-8, else the 8-bit view. Throws NotSource. */
export function decode(bytes: Buffer, given?: Codec): Decoded {
  checkSize(bytes.length);
  const head = bytes.toString('latin1', 0, 4);
  const [mark, stated] = MARKS.find(([candidate]) => head.startsWith(candidate)) ?? ['', given];
  if (mark && !stated) throw new NotSource('it is in UTF-32; save it as UTF-8');
  const body = bytes.subarray(mark.length);
  if ((stated === UTF16LE || stated === UTF16BE) && body.length % 2 === 1) {
    throw new NotSource('it is not valid UTF-16: it has an odd number of bytes');
  }
  const codec = stated && stated !== UTF8 ? stated : isUtf8(body) ? UTF8 : EIGHT_BIT;
  const text = codec.decode(body);
  checkNotBinary(text);
  if (codec === EIGHT_BIT && !stated && mayHideBraces(text)) {
    throw new NotSource('it looks like Shift-JIS, GBK or Big5, where a byte can read as a brace; give --encoding');
  }
  return {
    text,
    codePage: () => (codec !== EIGHT_BIT ? undefined : mark ? 'utf-8' : guessCodePage(text)),
    encode(newText) {
      const encoded = codec.encode(newText);
      if (codec.decode(encoded) !== newText || !codec.encode(text).equals(body)) {
        throw new NotSource(`the rewritten text cannot be saved exactly in ${codec.name}`);
      }
      return Buffer.concat([bytes.subarray(0, mark.length), encoded]);
    },
  };
}

/** For project and configuration files, which are never written back. */
export function readPlainText(path: string): string {
  const bytes = readBytes(path);
  return decode(bytes, isUtf8(bytes) ? UTF8 : EIGHT_BIT).text;
}
