import stringWidth from 'string-width';
import type { Finding } from '../engine/results.js';
import type { Listing } from './listing.js';
import { type Paint, type Palette, printable } from './terminal.js';

const CONTEXT_LINES = 1;
const MAX_LINE_LENGTH = 160;

/** A stretch of one line to underline, as indexes into the readable line. */
interface Mark {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly label?: string;
}

/** The lines around a finding and its related places, numbered and underlined. */
export function codeFrame(finding: Finding, listing: Listing, paint: Palette): string[] {
  const textOf = (line: number): string => listing.readable(listing.line(line)).trimEnd();
  const marks: Mark[] = [
    {
      line: finding.line,
      start: finding.column - 1,
      end: finding.endLine === finding.line ? finding.endColumn - 1 : Infinity,
    },
    ...finding.related.map(({ line, column, message }) => {
      const name = /^[\p{L}\p{N}_.]*/u.exec(textOf(line).slice(column - 1))?.[0] ?? '';
      return { line, start: column - 1, end: column - 1 + name.length, label: message };
    }),
  ];
  const lines = listing.linesAround(finding, CONTEXT_LINES);
  const width = String(lines.at(-1)).length;
  const gutter = (label: string | number): string => paint.dim(`  ${String(label).padStart(width)} |`);

  return lines.flatMap((line, index) => {
    const here = marks.filter((mark) => mark.line === line);
    const text = textOf(line);
    const from = text.length > MAX_LINE_LENGTH ? Math.max(0, (here[0]?.start ?? 0) - MAX_LINE_LENGTH / 2) : 0;
    const to = Math.min(text.length, from + MAX_LINE_LENGTH);
    const upTo = (end: number): string => (from > 0 ? '...' : '') + display(text.slice(from, Math.min(end, to)));
    return [
      ...(line > (lines[index - 1] ?? line) + 1 ? [paint.dim(`  ${' '.repeat(width)} :`)] : []),
      `${gutter(line)} ${upTo(to)}${to < text.length ? '...' : ''}`.trimEnd(),
      ...here.map(
        (mark) => `${gutter('')} ${underline(mark, upTo, mark.label === undefined ? paint.red : paint.cyan)}`,
      ),
    ];
  });
}

function underline({ start, end, label }: Mark, upTo: (end: number) => string, paint: Paint): string {
  const indent = stringWidth(upTo(start));
  const length = Math.max(1, stringWidth(upTo(end)) - indent);
  const stroke = label === undefined ? '^'.repeat(length) : `${'-'.repeat(length)} ${printable(label)}`;
  return ' '.repeat(indent) + paint(stroke);
}

function display(text: string): string {
  return printable(text).replaceAll('\t', '    ');
}
