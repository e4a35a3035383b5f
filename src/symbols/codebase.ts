import { basename, dirname } from 'node:path';
import type { Workspace } from '../source/workspace.js';
import type { Outline } from '../syntax/declarations.js';
import { Unanalysable } from '../syntax/limits.js';
import { appended } from '../syntax/lists.js';
import { readImplementation, readOutline } from '../syntax/outline.js';
import { SourceFile } from '../syntax/source-file.js';
import type { OwnershipFact } from './facts/schema.js';
import { FileIndex } from './file-index.js';
import { Glances } from './glance.js';
import { Unit } from './unit.js';

const MAIN_UNIT = /\{%MainUnit\s+([^}\s]+)\s*\}/i;
const INCLUDE = /\{\$(?:i|include)\s+'?(?:[^}\s']*[\\/])?([^}\s'\\/]+)/gi;
const CLASS_HELPER = /class\s+helper\b/i;
const LONGEST_INCLUDE_CHAIN = 8;
/** A run that opens more files than this comes to outline most units anyway. */
const MOST_FILES_FOR_GLANCES = 8;

/** The units within reach, read when first asked for. */
export class Codebase {
  /** Characters of source held, so that a long run can start afresh. */
  size = 0;
  readonly files: FileIndex;
  private opened = 0;
  /** Only for the first few files. */
  private glances: Glances | undefined;
  private readonly outlines = new Map<string, Outline | undefined>();
  private readonly units = new Map<Outline, Unit>();
  private readonly helperUnits = new Map<string, boolean>();
  private readonly includers = new Map<string, Map<string, string[]>>();
  private readonly configured: ReadonlyMap<string, OwnershipFact>;

  constructor(
    private readonly workspace: Workspace,
    ownership: Readonly<Record<string, OwnershipFact>> = {},
  ) {
    this.files = new FileIndex(workspace.paths);
    this.glances = new Glances(this.files, (path) => this.textToGlanceAt(path));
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
    if (++this.opened > MOST_FILES_FOR_GLANCES) this.glances = undefined;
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
    const outline = this.outlineOf(this.files.pathOfUnit(name, from));
    return outline?.form === 'unit' ? this.unitOf(outline) : undefined;
  }

  /** False only if the unit's interface does not declare the name. It spares outlining a unit to find that out. */
  mayExport(unitName: string, from: string, name: string, asType: boolean): boolean {
    const path = this.glances && this.files.pathOfUnit(unitName, from);
    return path === undefined || this.outlines.has(path) || this.glances!.mayExport(path, name, asType);
  }

  mayDeclareHelper(name: string, from: string): boolean {
    const path = this.files.pathOfUnit(name, from);
    if (path === undefined) return false;
    if (!this.helperUnits.has(path)) {
      this.helperUnits.set(path, CLASS_HELPER.test(this.textOf(path) ?? ''));
    }
    return this.helperUnits.get(path)!;
  }

  included(name: string, from: string): Outline | undefined {
    return this.outlineOf(this.files.pathOfInclude(name, from));
  }

  private textOf(path: string): string | undefined {
    return this.outlines.get(path)?.file.text ?? this.workspace.read(path);
  }

  /** Keeping the text would cost more than reading a few again, so the other question about it is answered now. */
  private textToGlanceAt(path: string): string {
    const text = this.textOf(path) ?? '';
    this.helperUnits.set(path, CLASS_HELPER.test(text));
    return text;
  }

  private read(path: string, text: string): Outline {
    this.size += text.length;
    return readOutline(new SourceFile(path, text));
  }

  private outlineOf(path: string | undefined): Outline | undefined {
    if (path === undefined) return undefined;
    if (this.outlines.has(path)) return this.outlines.get(path);
    const text = this.workspace.read(path);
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
    for (const path of this.files.inFolder(folder)) {
      const text = this.textOf(path) ?? '';
      for (const [, name] of text.matchAll(INCLUDE)) {
        const fileName = name!.toLowerCase().replace(/^[^.]+$/, '$&.inc');
        index.set(fileName, appended(index.get(fileName), path));
      }
    }
    return index;
  }
}
