// The files that a benchmark works on.
import { isUtf8 } from 'node:buffer';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';

export const EXTENSIONS = ['pas', 'pp', 'dpr', 'lpr', 'inc'];

export function requireFolder(path) {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${path} is not a folder`);
}

export function listSources(folder) {
  return globSync(`**/*.{${EXTENSIONS}}`, {
    cwd: folder,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    ignore: ['**/{__history,__recovery,backup}/**'],
  }).sort();
}

/** The source files of a folder, less the empty ones, which the peer passes over. */
export function loadTree(folder) {
  requireFolder(folder);
  const files = listSources(folder)
    .map((path) => ({ path, bytes: readFileSync(join(folder, path)) }))
    .filter(({ bytes }) => bytes.length > 0);
  if (files.length === 0) throw new Error(`${folder} holds no Pascal source`);
  return files.map((file) => ({ ...file, lines: file.bytes.toString('latin1').split('\n').length - 1 }));
}

/** Contestants work on copies, so that no ignore file or link gives one of them less to do. */
export function writeTree(folder, files) {
  for (const { path, bytes } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/** The peer skips a file that is not UTF-8. */
export function asUtf8(file) {
  return isUtf8(file.bytes) ? file : { ...file, bytes: Buffer.from(file.bytes.toString('latin1')) };
}

/** Up to `count` units that create and free objects, the nearest to `lines` long. */
export function unitsOfAbout(lines, count, files) {
  const distance = (file) => Math.abs(file.lines - lines);
  return files
    .filter(({ path, bytes }) => /\.(pas|pp)$/i.test(path) && bytes.includes('.Create') && bytes.includes('.Free'))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, count);
}
