import type { Finding, Skipped } from '../engine/results.js';
import { printable } from './terminal.js';

/** As 1,234. `toLocaleString` would add the loading of locale data to every run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** One line: the fix and its assumption, or what blocks it, or what a person should do. */
export function verdict({ fix, assumption, blocker, advice }: Finding): string {
  if (fix === 'safe') return 'Safe fix: `pasfix fix` applies it';
  if (fix === 'unsafe') return `Unsafe fix (--unsafe)${assumption ? `: assumes that ${assumption}` : ''}`;
  if (blocker) return `No fix: ${blocker}${advice ? `. ${advice}` : ''}`;
  return advice ? `What to do: ${advice}` : 'No automatic fix';
}

/** What to add to pasfix.json to lift the blocker, if anything would. */
export function ownershipEntry({ suggestedFact }: Finding): string | undefined {
  return suggestedFact && `"ownership": ${JSON.stringify(suggestedFact)}`;
}

export function ownershipHint(finding: Finding): string | undefined {
  const entry = ownershipEntry(finding);
  return entry && `If this is true, add it to pasfix.json: ${entry}`;
}

/** All that a finding says, for formats that have a single field for it. */
export function explanation(finding: Finding): string {
  return [finding.message, verdict(finding), ownershipHint(finding)].filter(Boolean).join('\n');
}

export function skipNotice({ routine, reason }: Skipped): string {
  return `${routine ? `${routine} ` : ''}not analysed: ${reason}`;
}

export function skipLine(skip: Skipped & { readonly file: string }): string {
  return printable(`${skip.file}${skip.line ? `:${skip.line}` : ''}: ${skipNotice(skip)}`);
}
