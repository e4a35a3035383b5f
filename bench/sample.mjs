// Hunks and findings as text to read, and a seeded choice among them.
import { parsePatch } from 'diff';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const CONTEXT_LINES = 8;

/** Ranks by a hash of the place, so that most of a sample is the same in the next version's. */
export function choose(items, count, seed) {
  return items
    .map((item) => ({ item, rank: createHash('sha256').update(`${seed} ${item.place}`).digest('hex') }))
    .sort((a, b) => a.rank.localeCompare(b.rank))
    .slice(0, count)
    .map(({ item }) => item);
}

export function hunksOf(folder, patch) {
  return parsePatch(patch).flatMap(({ newFileName, hunks }) =>
    hunks.map(({ oldStart, lines }) => ({
      place: `${join(folder, newFileName.replace(/^b\//, ''))}:${oldStart}`,
      show: () => lines.map((line) => line.trimEnd()).join('\n'),
    })),
  );
}

export function findingsOf(folder, { findings }) {
  return findings.map(({ file, line, message, assumption, blocker, related }) => ({
    place: `${join(folder, file)}:${line}`,
    show: () => {
      const source = readFileSync(join(folder, file), 'utf8').split(/\r\n?|\n/);
      const frame = source
        .map((text, index) => `${index + 1 === line ? '>' : ' '}${`${index + 1}`.padStart(6)} ${text}`)
        .slice(Math.max(0, line - 1 - CONTEXT_LINES), line + CONTEXT_LINES);
      const places = related.map((place) => `line ${place.line}: ${place.message}`);
      return [message, assumption ?? blocker ?? [], places, frame].flat().join('\n');
    },
  }));
}
