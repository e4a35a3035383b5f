import { hunksBetween } from '../rewrite/patch.js';
import { palette, printable, type TerminalOptions } from './terminal.js';

export interface PreviewOptions extends TerminalOptions {
  readonly ignoreWhitespace?: boolean;
  /** Turns a byte-preserving 8-bit view into readable text. */
  readonly readable?: (text: string) => string;
}

/** Hunks for a person to read; unlike a patch, they do not keep the file's bytes. */
export function renderHunks(before: string, after: string, options: PreviewOptions): string {
  const paint = palette(options);
  const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const show = (line: string): string => {
    const bare = line.replace(/[\r\n]+$/, '');
    const text = printable(options.readable?.(bare) ?? bare);
    return line[0] === '+' ? paint.green(text) : line[0] === '-' ? paint.red(text) : text;
  };
  return hunksBetween(linesOf(before), linesOf(after), options.ignoreWhitespace)
    .flatMap(({ header, lines }) => [paint.cyan(header), ...lines.map(show)])
    .map((line) => `${line}\n`)
    .join('');
}

export function renderPreview(file: string, before: string, after: string, options: PreviewOptions): string {
  const { bold } = palette(options);
  const name = printable(file);
  return `${bold(`--- a/${name}`)}\n${bold(`+++ b/${name}`)}\n${renderHunks(before, after, options)}`;
}
