/** Words that no dialect allows as a plain identifier. `on`, `out`, `at` and their like are told by position. */
const RESERVED = [
  ...['and', 'array', 'as', 'asm', 'begin', 'case', 'class', 'const', 'constructor', 'destructor', 'dispinterface'],
  ...['div', 'do', 'downto', 'else', 'end', 'except', 'exports', 'file', 'finalization', 'finally', 'for', 'function'],
  ...['goto', 'if', 'implementation', 'in', 'inherited', 'initialization', 'interface', 'is', 'label', 'mod', 'nil'],
  ...['not', 'object', 'of', 'or', 'packed', 'procedure', 'property', 'raise', 'record', 'repeat', 'resourcestring'],
  ...['set', 'shl', 'shr', 'then', 'threadvar', 'to', 'try', 'type', 'until', 'uses', 'var', 'while', 'with', 'xor'],
];

/** Every word seen so far, in lower case. The reserved words come first. */
export const words: string[] = [];
export const RESERVED_COUNT = RESERVED.length;

// An open-addressed table over the source's own characters: a scan meets millions of words and allocates for none.
let slots = new Int32Array(1 << 14);
const hashes: number[] = [];

export function mixHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + (code | 32)) | 0;
}

function matches(word: string, text: string, start: number): boolean {
  for (let index = 0; index < word.length; index++) {
    const code = text.charCodeAt(start + index);
    if (word.charCodeAt(index) !== (code >= 65 && code <= 90 ? code | 32 : code)) return false;
  }
  return true;
}

function firstSlot(hash: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> 8) & (slots.length - 1);
}

function place(id: number): void {
  let slot = firstSlot(hashes[id]!);
  while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
  slots[slot] = id + 1;
}

function add(word: string, hash: number): number {
  const id = words.push(word) - 1;
  hashes.push(hash);
  if (words.length * 2 <= slots.length) place(id);
  else {
    slots = new Int32Array(slots.length * 4);
    for (let each = 0; each <= id; each++) place(each);
  }
  return id;
}

/** The index in `words` of the word at `start..end`, whose characters mix to `hash`. */
export function intern(text: string, start: number, end: number, hash: number): number {
  for (let slot = firstSlot(hash); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
    const id = slots[slot]! - 1;
    if (hashes[id] === hash && words[id]!.length === end - start && matches(words[id]!, text, start)) return id;
  }
  return add(asPropertyKey(foldCase(text.slice(start, end))), hash);
}

/** The engine keeps one copy of each property key, so such strings compare by identity and keep no file alive. */
export function asPropertyKey(word: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[word] = true;
  return Object.keys(holder)[0]!;
}

/** Pascal ignores the case of ASCII letters only. */
export function foldCase(name: string): string {
  return /^\w*$/.test(name) ? name.toLowerCase() : name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

for (const word of RESERVED) {
  add(
    word,
    [...word].reduce((hash, letter) => mixHash(hash, letter.charCodeAt(0)), 0),
  );
}
