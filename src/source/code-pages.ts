// What can be told about a file in an unnamed legacy code page. `view` holds one character for each byte.

interface DoubleByte {
  readonly label: string;
  /** One character outside ASCII. */
  readonly character: RegExp;
}

/** Big5's pairs lie within GBK's. */
const GBK: DoubleByte = { label: 'gbk', character: /[\x81-\xfe][\x40-\x7e\x80-\xfe]/g };
const SHIFT_JIS: DoubleByte = {
  label: 'shift_jis',
  character: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\xa1-\xdf]/g,
};

const HIGH_BYTE = /[\x80-\xff]/;
// Stand-ins for a character, by its second byte.
const [OPENING, CLOSING, OTHER] = ['\u0101', '\u0102', '\u0100'];
const STRING_OR_COMMENT = /'[^'\r\n]*'|\/\/.*|\(\*[^]*?(?:\*\)|$)|\{[^}]*\}?|[\u0101\u0102]/g;

/** The text with a stand-in for each character, or undefined if it is not valid in that code page. */
function masked(view: string, { character }: DoubleByte): string | undefined {
  const text = view.replace(character, (pair) => (pair[1] === '{' ? OPENING : pair[1] === '}' ? CLOSING : OTHER));
  return HIGH_BYTE.test(text) ? undefined : text;
}

/** `{você}` also ends in a valid pair, but read that way the comment runs into the next one or off the file's end. */
function isSingleByteComment(comment: string): boolean {
  const end = comment.search(/[\u0101\u0102]/);
  const rest = comment.slice(end + 1);
  return comment[end] === CLOSING && !/^[\u0100-\u0102]/.test(rest) && (rest.includes('{') || !rest.endsWith('}'));
}

/** Whether a second byte of Shift-JIS, GBK or Big5 seems to read as a brace where that would move a comment's end. */
export function mayHideBraces(view: string): boolean {
  if (!/[\x81-\xfe][{}]/.test(view)) return false;
  return [SHIFT_JIS, GBK].some((codePage) => {
    for (const [token] of masked(view, codePage)?.matchAll(STRING_OR_COMMENT) ?? []) {
      if (token === OPENING || token === CLOSING) return true;
      if (token[0] === '{' && /[\u0101\u0102]/.test(token) && !isSingleByteComment(token)) return true;
    }
    return false;
  });
}

/** A TextDecoder label, good enough to show the text. Nothing is ever written on the strength of it. */
export function guessCodePage(view: string): string {
  const count = (pattern: RegExp): number => view.match(pattern)?.length ?? 0;
  const high = count(/[\x80-\xff]/g);
  if (2 * count(/[\x81-\x9f]/g) > 0.6 * high && high > 3 && masked(view, SHIFT_JIS)) return SHIFT_JIS.label;
  // Western text has its accents among plain letters; other scripts come in runs.
  if (8 * count(/[\x80-\xff]{4}/g) < high) return 'windows-1252';
  return 5 * count(/[\xa1-\xbf]/g) > high / 2 && masked(view, GBK) ? GBK.label : 'windows-1251';
}

export function readableAs(label: string): (view: string) => string {
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  // Only as a stream does every Node version read 0x80 to 0x9F of windows-1252 correctly.
  return (view) => decoder.decode(Buffer.from(view, 'latin1'), { stream: true }) + decoder.decode();
}
