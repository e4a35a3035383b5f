import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Context } from './context.js';
import { walk } from './folders.js';
import { isIgnored, rulesAbove } from './ignored.js';
import { CONFIG_FILE, isWithin, PROJECT_FILE, realPath, statIfPossible, withSlashes } from './paths.js';
import { causeOf, type Omission } from './problems.js';

export interface Discovery {
  /** Real paths, sorted. */
  readonly files: readonly string[];
  readonly omissions: readonly Omission[];
  /** Every pasfix.json met in the folders. */
  readonly configs: readonly string[];
}

const WILDCARD = /[*?[{]/;

function isGlob(argument: string): boolean {
  return WILDCARD.test(argument) && !existsSync(argument);
}

/** The folder above the first wildcard, and the pattern from there on. */
function splitGlob(glob: string): [folder: string, pattern: string] {
  const pattern = withSlashes(glob);
  let cut = pattern.lastIndexOf('/', pattern.search(WILDCARD)) + 1;
  // A folder may have brackets in its own name.
  for (let next; (next = pattern.indexOf('/', cut) + 1) > 0 && existsSync(pattern.slice(0, next));) cut = next;
  return [realPath(pattern.slice(0, cut)), pattern.slice(cut).replace(/\/$/, '')];
}

/** The folder in which a PATH argument starts. */
export function folderOf(argument: string): string {
  if (isGlob(argument)) return splitGlob(argument)[0];
  return statIfPossible(argument)?.isDirectory() ? realPath(argument) : realPath(dirname(argument));
}

class Search {
  readonly files = new Set<string>();
  readonly omissions: Omission[] = [];
  readonly configs = new Set<string>();
  readonly links = new Set<string>();
  readonly roots: string[] = [];
  readonly named = new Set<string>();
  readonly homes = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly isExcluded: (path: string) => boolean,
  ) {}

  async add(argument: string): Promise<void> {
    const path = resolve(argument);
    try {
      if (isGlob(argument)) return await this.addGlob(argument);
      const stats = statSync(argument);
      if (stats.isDirectory()) this.addFolder(realPath(path));
      else if (!stats.isFile()) throw new Error('it is not a regular file; give - to read standard input');
      else if (PROJECT_FILE.test(path)) await this.addProject(realPath(path));
      else this.addNamedFile(path);
    } catch (error) {
      this.omissions.push({ path, reason: causeOf(error), failed: true });
    }
  }

  private addNamedFile(path: string): void {
    const real = realPath(path);
    if (this.isExcluded(real)) {
      this.omissions.push({ path: real, reason: `${CONFIG_FILE} excludes it`, failed: false });
      return;
    }
    this.files.add(real);
    this.named.add(real);
    this.context.addFolder(realPath(dirname(path)));
  }

  private addFolder(root: string): void {
    this.roots.push(root);
    if (this.collect(root, 'sources', () => true).length > 0) return;
    this.omissions.push({ path: root, reason: 'it holds no Pascal source that is not ignored', failed: false });
  }

  private async addGlob(glob: string): Promise<void> {
    const { default: picomatch } = await import('picomatch');
    const [root, pattern] = splitGlob(glob);
    const matches = picomatch([pattern, `${pattern}/**`], { nocase: true, dot: true });
    const kind = PROJECT_FILE.test(pattern) ? 'projects' : 'sources';
    const found = existsSync(root)
      ? this.collect(root, kind, (path) => matches(withSlashes(relative(root, path))))
      : [];
    if (found.length === 0) throw new Error('no Pascal source matches it');
    if (kind === 'projects') for (const project of found) await this.add(project);
  }

  /** Adds the sources among what it returns. */
  private collect(root: string, kind: 'sources' | 'projects', matches: (path: string) => boolean): string[] {
    const found: string[] = [];
    for (const { folder, rules } of walk(root, rulesAbove(root))) {
      if (folder.failure) this.omissions.push({ path: folder.path, reason: folder.failure, failed: true });
      const wanted = (path: string): boolean => matches(path) && !isIgnored(rules, path, 'file');
      for (const path of folder[kind]) if (wanted(path)) found.push(path);
      if (kind === 'projects') continue;
      this.context.addWalked(folder);
      if (folder.hasConfig) this.configs.add(join(folder.path, CONFIG_FILE));
      for (const link of [...folder.linkedSources, ...folder.linkedFolders]) if (wanted(link)) this.links.add(link);
    }
    if (kind === 'projects') return found;
    this.homes.add(root);
    for (const path of found) if (!this.isExcluded(path)) this.files.add(path);
    return found;
  }

  private async addProject(path: string): Promise<void> {
    const { readProject } = await import('./project.js');
    const { units, searchPaths, omissions } = readProject(path);
    this.omissions.push(...omissions);
    for (const folder of searchPaths) this.context.addFolder(folder);
    for (const unit of units) {
      this.context.addFolder(dirname(unit));
      if (!this.isExcluded(unit)) this.files.add(unit);
    }
    if (units.length + omissions.length === 0)
      this.omissions.push({ path, reason: 'it lists no units', failed: false });
  }
}

/** The files that PATH arguments mean. Adds what lies around them to `context`. */
export async function discover(
  paths: readonly string[],
  context: Context,
  isExcluded: (path: string) => boolean = () => false,
): Promise<Discovery> {
  const search = new Search(context, isExcluded);
  for (const path of new Set(paths)) await search.add(path);
  const { files, omissions, configs, links, roots, homes, named } = search;
  for (const home of [...homes].sort()) context.addSurroundings(home);
  for (const file of [...named].sort()) context.addAround(file);
  for (const file of files) context.addFile(file);
  for (const link of links) {
    const target = realPath(link);
    const covered = statIfPossible(target)?.isDirectory()
      ? roots.some((root) => isWithin(root, target))
      : files.has(target);
    if (covered || isExcluded(link)) continue;
    const reason = existsSync(link) ? 'it is a link; name it to follow it' : 'it is a broken link';
    omissions.push({ path: link, reason, failed: false });
  }
  return { files: [...files].sort(), omissions, configs: [...configs].sort() };
}
