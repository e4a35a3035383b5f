import { Lexer, type Token } from '../../syntax/lexer.js';
import type { Listing } from '../listing.js';
import { printable } from '../terminal.js';
import type { Run } from './data.js';

const MAX_LINE_LENGTH = 1000;

/** Colours excerpts of one file, which may begin in the middle of a comment or string. */
export class Highlighter {
  /** For each line that begins inside a token, where that token starts. */
  private readonly openTokens = new Map<number, number>();

  constructor(private readonly listing: Listing) {
    let line = 1;
    for (const lexer = lexerOf(listing.text); lexer.next();) {
      for (; listing.lineStart(line) < lexer.end; line++) {
        if (listing.lineStart(line) > lexer.start) this.openTokens.set(line, lexer.start);
      }
    }
  }

  /** The lines of `excerpt`, were it to stand at `firstLine`. */
  lines(firstLine: number, excerpt: string): Run[][] {
    const { listing } = this;
    const start = listing.lineStart(firstLine);
    const lead = listing.readable(listing.text.slice(this.openTokens.get(firstLine) ?? start, start));
    const text = lead + listing.readable(excerpt);
    const lines: Run[][] = [[]];
    let at = lead.length;
    const emit = (end: number, style?: Run[1]): void => {
      if (end <= at) return;
      for (const [index, part] of text
        .slice(at, end)
        .split(/\r\n?|\n/)
        .entries()) {
        if (index > 0) lines.push([]);
        if (part) lines.at(-1)!.push(style ? [printable(part), style] : [printable(part)]);
      }
      at = end;
    };
    for (const lexer = lexerOf(text); lexer.next();) {
      const style = styleOf(lexer, text);
      if (!style) continue;
      emit(lexer.start);
      emit(lexer.end, style);
    }
    emit(text.length);
    if (lines.at(-1)!.length === 0) lines.pop();
    return lines.map(shorten);
  }
}

function lexerOf(text: string): Lexer {
  return new Lexer({ text, nestedComments: false }, 0, text.length, true);
}

function styleOf({ kind, start }: Token, text: string): Run[1] {
  if (kind === 'literal') return `'"#`.includes(text.charAt(start)) ? 'string' : 'number';
  return kind === 'keyword' || kind === 'comment' || kind === 'directive' ? kind : undefined;
}

function shorten(line: Run[]): Run[] {
  let room = MAX_LINE_LENGTH;
  for (const [index, [text]] of line.entries()) {
    if (text.length > room) return [...line.slice(0, index), [`${text.slice(0, room)}…`]];
    room -= text.length;
  }
  return line;
}
