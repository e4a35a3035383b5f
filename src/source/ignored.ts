import ignore, { type Ignore } from 'ignore';
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { foldersUpFrom, isWithin, nearestFolderWith, withSlashes } from './paths.js';

/** The .gitignore files in force in a folder, the deepest first. */
export type IgnoreRules = readonly { readonly prefixLength: number; readonly patterns: Ignore }[];

export function withGitignoreOf(folder: string, outer: IgnoreRules): IgnoreRules {
  let text: string;
  try {
    text = readFileSync(join(folder, '.gitignore'), 'utf8');
  } catch {
    return outer;
  }
  const patterns = ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(text);
  return [{ prefixLength: folder.length + (folder.endsWith(sep) ? 0 : 1), patterns }, ...outer];
}

export function isIgnored(rules: IgnoreRules, path: string, kind: 'file' | 'folder'): boolean {
  for (const { prefixLength, patterns } of rules) {
    const { ignored, unignored } = patterns.test(
      withSlashes(path.slice(prefixLength)) + (kind === 'folder' ? '/' : ''),
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** From the repository's root down to the folder's parent. Whoever names an ignored folder means what is in it. */
export function rulesAbove(folder: string): IgnoreRules {
  const root = nearestFolderWith('.git', folder);
  if (root === undefined) return [];
  const way = foldersUpFrom(folder);
  let rules: IgnoreRules = [];
  for (let index = way.indexOf(root); index > 0; index--) {
    rules = withGitignoreOf(way[index]!, rules);
    if (isIgnored(rules, way[index - 1]!, 'folder')) rules = [];
  }
  return rules;
}

/** Tests files against patterns in .gitignore syntax, in any letter case and with either slash. */
export function excluder(folder: string, patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const excluded = ignore({ allowRelativePaths: true }).add(
    patterns.map((pattern) => pattern.replaceAll('\\', '/').replace(/^(!?)\.\//, '$1/')),
  );
  return (path) => isWithin(folder, path) && excluded.ignores(withSlashes(relative(folder, path)));
}
