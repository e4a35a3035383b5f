import { createHash } from 'node:crypto';
import type { Finding } from '../engine/results.js';
import { tokensOf } from '../syntax/lexer.js';
import type { Listing } from './listing.js';

/** What identifies a finding in its file without a line number. Baselines store it, so it can never change. */
export interface Fingerprint {
  readonly rule: string;
  readonly routine: string;
  /** The finding's line, less comments and indentation. */
  readonly code: string;
  /** Hashes of the nearest lines of code above and below, which tell equal lines apart. */
  readonly context: readonly [string, string];
}

const MAX_CODE_LENGTH = 200;

export function fingerprint({ rule, routine, line }: Finding, listing: Listing): Fingerprint {
  const neighbour = (step: number): string => {
    let code = '';
    for (let at = line + step; !code && at >= 1 && at <= listing.lineCount; at += step) code = codeOn(at, listing);
    return createHash('sha256').update(spelling(code)).digest('hex').slice(0, 6);
  };
  return {
    rule,
    routine: listing.readable(routine),
    code: codeOn(line, listing),
    context: [neighbour(-1), neighbour(1)],
  };
}

/** The same for two texts that differ only as a formatter would make them. */
export function spelling(code: string): string {
  return code.replace(/\s+/g, '').toLowerCase();
}

function codeOn(line: number, listing: Listing): string {
  const text = listing.readable(listing.line(line));
  let code = '';
  let length = 0;
  for (const { kind, start, end } of tokensOf({ text, nestedComments: false }, 0, text.length)) {
    if (kind === 'comment') continue;
    code += (text.charCodeAt(start - 1) <= 32 ? ' ' : '') + text.slice(start, end);
    // Counted in tokens' characters, so that spacing cannot move the cut.
    if ((length += end - start) >= MAX_CODE_LENGTH) break;
  }
  return code.trim();
}
