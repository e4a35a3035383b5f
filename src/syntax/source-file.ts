import { type Lexable, Lexer } from './lexer.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An offset past every other. One span that ended at `Infinity` would make V8 box the offsets of all spans. */
export const BEYOND = 0x3fffffff;

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

function hasInnerOpener(text: string, opener: string, closer: string): boolean {
  for (let at = text.indexOf(opener); at >= 0;) {
    const close = text.indexOf(closer, at + 1);
    at = text.indexOf(opener, at + 1);
    if (at >= 0 && at < close) return true;
    if (close < 0) break;
  }
  return false;
}

function straysIn(source: Lexable): number {
  const lexer = new Lexer(source);
  while (lexer.nextTrivia());
  return lexer.strays;
}

/** Comments nest in Free Pascal's own modes only. The mode may be set on the command line, so the text is the judge. */
function commentsNest(text: string): boolean {
  if (!hasInnerOpener(text, '{', '}') && !hasInnerOpener(text, '(*', '*)')) return false;
  const mode = /^[ \t]*\{\$mode\s+(\w+)/im.exec(text)?.[1];
  if (mode) return /^(obj)?fpc$/i.test(mode);
  const flat = straysIn({ text, nestedComments: false });
  return flat > 0 && straysIn({ text, nestedComments: true }) < flat;
}

/** A file's text, or an excerpt of it that starts on `firstLine`. */
export class SourceFile implements Lexable {
  private lineStarts: number[] | undefined = undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly nestedComments = commentsNest(text),
    readonly firstLine = 1,
    private readonly origin?: SourceFile,
  ) {}

  /** The file that this is an excerpt of, or itself. */
  get whole(): SourceFile {
    return this.origin ?? this;
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  positionAt(offset: number): { line: number; column: number } {
    const line = this.lineAt(offset);
    return { line, column: offset - this.lineStarts![line - this.firstLine]! + 1 };
  }

  lineAt(offset: number): number {
    const starts = (this.lineStarts ??= this.findLineStarts());
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low + this.firstLine;
  }

  private findLineStarts(): number[] {
    const { text } = this;
    const starts = [0];
    if (/\r(?!\n)/.test(text)) for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
    else for (let start = 0; (start = text.indexOf('\n', start) + 1) > 0;) starts.push(start);
    return starts;
  }
}
