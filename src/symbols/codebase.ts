import { basename, dirname, resolve, sep } from 'node:path';
import type { Workspace } from '../source/workspace.js';
import type { Outline } from '../syntax/declarations.js';
import { Unanalysable } from '../syntax/limits.js';
import { readImplementation, readOutline } from '../syntax/outline.js';
import { SourceFile } from '../syntax/source-file.js';
import type { OwnershipFact } from './facts/schema.js';
import { Glance, interfaceOf } from './glance.js';
import { Unit } from './unit.js';

const MAIN_UNIT = /\{%MainUnit\s+([^}\s]+)\s*\}/i;
const INCLUDE = /\{\$(?:i|include)\s+'?(?:[^}\s']*[\\/])?([^}\s'\\/]+)/gi;
const CLASS_HELPER = /class\s+helper\b/i;
const LONGEST_INCLUDE_CHAIN = 8;
/** A run that opens more files than this comes to outline most units anyway. */
const MOST_FILES_FOR_GLANCES = 8;

function addTo(index: Map<string, string[]>, key: string, path: string): void {
  const paths = index.get(key);
  if (paths) paths.push(path);
  else index.set(key, [path]);
}

/** Prefers the path that shares the most folders with `from`, then the shallowest. */
function nearest(paths: readonly string[], from: string): string | undefined {
  if (paths.length < 2) return paths[0];
  let [best, bestScore] = [paths[0], -Infinity];
  for (const path of paths) {
    let [shared, depth, isAlike] = [0, 0, true];
    for (let at = 0; at < path.length; at++) {
      isAlike &&= path[at] === from[at];
      if (path[at] !== sep) continue;
      depth++;
      if (isAlike) shared++;
    }
    const score = shared * 1000 - depth;
    if (score > bestScore) [best, bestScore] = [path, score];
  }
  return best;
}

/** The units within reach, read when first asked for. */
export class Codebase {
  /** Characters of source held, so that a long run can start afresh. */
  size = 0;
  private readonly byName = new Map<string, string[]>();
  private readonly byUnitName = new Map<string, string[]>();
  private readonly byFolder = new Map<string, string[]>();
  private readonly outlines = new Map<string, Outline | undefined>();
  /** For a unit, a glance at it and at each file that it includes. */
  private readonly glances = new Map<string, readonly Glance[]>();
  private opened = 0;
  private readonly units = new Map<Outline, Unit>();
  private readonly helperUnits = new Map<string, boolean>();
  private readonly includers = new Map<string, Map<string, string[]>>();
  private readonly configured: ReadonlyMap<string, OwnershipFact>;

  constructor(
    private readonly workspace: Workspace,
    ownership: Readonly<Record<string, OwnershipFact>> = {},
  ) {
    for (const path of workspace.paths) {
      const cut = path.lastIndexOf(sep);
      addTo(this.byName, path.slice(cut + 1).toLowerCase(), path);
      addTo(this.byFolder, path.slice(0, cut), path);
    }
    this.configured = new Map(Object.entries(ownership).map(([key, fact]) => [key.toLowerCase(), fact]));
  }

  get hasConfiguredFacts(): boolean {
    return this.configured.size > 0;
  }

  configuredFact(key: string): OwnershipFact | undefined {
    return this.configured.get(key.toLowerCase());
  }

  /** The file to be analysed, and the unit that it is part of. Throws Unanalysable. */
  open(path: string, text: string): { outline: Outline; unit: Unit } {
    if (++this.opened > MOST_FILES_FOR_GLANCES) this.glances.clear();
    const known = this.outlines.get(path);
    const outline = known?.file.text === text ? known : this.read(path, text);
    if (outline !== known) {
      if (known) this.units.clear();
      this.outlines.set(path, outline);
    }
    readImplementation(outline);
    if (outline.failure) throw outline.failure;
    return { outline, unit: this.hostOf(outline, 0) ?? this.unitOf(outline) };
  }

  /** Forgets a file that no other can use. */
  close(outline: Outline): void {
    if (outline.form !== 'program') return;
    this.outlines.delete(outline.file.path);
    this.units.delete(outline);
    this.size -= outline.file.text.length;
  }

  unitNamed(name: string, from: string): Unit | undefined {
    const outline = this.outlineOf(this.pathOfUnit(name, from));
    return outline?.form === 'unit' ? this.unitOf(outline) : undefined;
  }

  /** False only if the unit's interface does not declare the name. It spares outlining a unit to find that out. */
  mayExport(unitName: string, from: string, name: string, asType: boolean): boolean {
    const path = this.opened > MOST_FILES_FOR_GLANCES ? undefined : this.pathOfUnit(unitName, from);
    if (path === undefined || this.outlines.has(path)) return true;
    let glances = this.glances.get(path);
    if (!glances) this.glances.set(path, (glances = this.glanceAt(path)));
    return glances.some((glance) => glance.mayDeclare(name, asType));
  }

  mayDeclareHelper(name: string, from: string): boolean {
    const path = this.pathOfUnit(name, from);
    if (path === undefined) return false;
    if (!this.helperUnits.has(path)) {
      this.helperUnits.set(path, CLASS_HELPER.test(this.textOf(path) ?? ''));
    }
    return this.helperUnits.get(path)!;
  }

  included(name: string, from: string): Outline | undefined {
    return this.outlineOf(this.pathOfInclude(name, from));
  }

  private pathOfInclude(name: string, from: string): string {
    const relative = name.replaceAll('\\', '/');
    const fileName = basename(relative).toLowerCase();
    const candidates = ['', '.inc', '.pp', '.pas'].map((suffix) => this.byName.get(fileName + suffix)).find(Boolean);
    const beside = resolve(dirname(from), relative);
    return candidates?.includes(beside) ? beside : (nearest(candidates ?? [], from) ?? beside);
  }

  /** The known files that match, from the closest folder in or above that of `from` that has any. */
  nearestFiles(from: string, pattern: RegExp): string[] {
    for (let folder = dirname(from); ; folder = dirname(folder)) {
      const paths = this.byFolder.get(folder)?.filter((path) => pattern.test(path)) ?? [];
      if (paths.length > 0 || folder === dirname(folder)) return paths;
    }
  }

  private pathOfUnit(name: string, from: string): string | undefined {
    let paths = this.byUnitName.get(name);
    if (!paths) {
      paths = ['.pas', '.pp'].flatMap((extension) => this.byName.get(name + extension) ?? []);
      this.byUnitName.set(name, paths);
    }
    return nearest(paths, from);
  }

  private textOf(path: string): string | undefined {
    return this.outlines.get(path)?.file.text ?? this.workspace.read(path);
  }

  private glanceAt(unitPath: string): Glance[] {
    const glances: Glance[] = [];
    const paths = new Set([unitPath]);
    for (const path of paths) {
      const text = this.textOf(path) ?? '';
      if (path === unitPath) this.helperUnits.set(path, CLASS_HELPER.test(text));
      const glance = new Glance(path === unitPath ? interfaceOf(text) : text);
      glances.push(glance);
      for (const name of glance.includes) paths.add(this.pathOfInclude(name, path));
    }
    return glances;
  }

  private read(path: string, text: string): Outline {
    this.size += text.length;
    return readOutline(new SourceFile(path, text));
  }

  private outlineOf(path: string | undefined): Outline | undefined {
    if (path === undefined) return undefined;
    if (this.outlines.has(path)) return this.outlines.get(path);
    const text = this.textOf(path);
    let outline: Outline | undefined;
    try {
      outline = text === undefined ? undefined : this.read(path, text);
    } catch (error) {
      // As context, a file past the limits is one without source.
      if (!(error instanceof Unanalysable)) throw error;
    }
    this.outlines.set(path, outline);
    return outline;
  }

  private unitOf(outline: Outline): Unit {
    let unit = this.units.get(outline);
    if (!unit) this.units.set(outline, (unit = new Unit(this, outline)));
    return unit;
  }

  /** The unit that includes a fragment: the one that it names, as Lazarus's do, or one in or above its folder. */
  private hostOf(outline: Outline, depth: number): Unit | undefined {
    if (outline.form !== 'fragment') return this.unitOf(outline);
    if (depth > LONGEST_INCLUDE_CHAIN) return undefined;
    const { path, text } = outline.file;
    const named = MAIN_UNIT.exec(text.slice(0, 4000))?.[1];
    const main = named ? this.included(named, path) : undefined;
    if (main && main.form !== 'fragment' && this.unitOf(main).contains(outline)) return this.unitOf(main);
    for (const folder of [dirname(path), dirname(dirname(path))]) {
      for (const includer of this.includersIn(folder).get(basename(path).toLowerCase()) ?? []) {
        const including = includer === path ? undefined : this.outlineOf(includer);
        const host = including && this.hostOf(including, depth + 1);
        if (host?.contains(outline)) return host;
      }
    }
    return undefined;
  }

  private includersIn(folder: string): Map<string, string[]> {
    let index = this.includers.get(folder);
    if (index) return index;
    this.includers.set(folder, (index = new Map()));
    for (const path of this.byFolder.get(folder) ?? []) {
      const text = this.textOf(path) ?? '';
      for (const [, name] of text.matchAll(INCLUDE))
        addTo(index, name!.toLowerCase().replace(/^[^.]+$/, '$&.inc'), path);
    }
    return index;
  }
}
