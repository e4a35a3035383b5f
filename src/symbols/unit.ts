import { basename } from 'node:path';
import type { DeclarationTable } from '../syntax/declaration-table.js';
import type { Declaration, Outline, Routine, Structure, UnitUse } from '../syntax/declarations.js';
import { bind, bindConfigured, bindInLibrary, libraryType, typeAmong } from './bind.js';
import type { Codebase } from './codebase.js';
import { type Dialect, dialectOf } from './dialect.js';
import { allLibraries, bareUnitName, librariesOf, type LibraryIndex } from './library.js';
import type { Binding, Scope, Type } from './model.js';

const SYSTEM = librariesOf('system');
const NO_TYPES: readonly Type[] = [];
const NO_DECLARATIONS: readonly Declaration[] = [];

/** What one entry of a uses clause brings into view. */
interface Import {
  readonly source: Unit | undefined;
  readonly libraries: readonly LibraryIndex[];
}

function firstIn<T>(libraries: readonly LibraryIndex[], look: (library: LibraryIndex) => T | undefined): T | undefined {
  for (const library of libraries) {
    const result = look(library);
    if (result) return result;
  }
  return undefined;
}

/** A unit or program together with its include files: the outermost scope. */
export class Unit implements Scope {
  readonly unit: Unit = this;
  readonly name: string;
  /** Facts about this very unit, when it is a library's own source. */
  readonly libraries: readonly LibraryIndex[];
  readonly uses: UnitUse[] = [];
  /** What the analysis has worked out about each routine, by question. */
  readonly summaries = new Map<Routine, Map<string, unknown>>();
  private readonly parts = new Map<Outline, { hidden: boolean }>();
  private readonly tables: DeclarationTable[] = [];
  /** Those of the tables that other units may find something in. */
  private readonly publicTables: DeclarationTable[] = [];
  private readonly imports = new Map<UnitUse, Import>();
  private readonly found = new Map<string, Binding | undefined>();
  private readonly foundTypes = new Map<string, Type | undefined>();
  private readonly declared = new Map<string, Binding | undefined>();
  private routinesByName?: Map<string, Routine[]>;
  private cachedDialect?: Dialect;
  private helpers?: readonly Structure[];

  constructor(
    readonly codebase: Codebase,
    readonly outline: Outline,
  ) {
    this.name = basename(outline.file.path)
      .toLowerCase()
      .replace(/\.\w+$/, '');
    this.libraries = outline.form === 'unit' ? librariesOf(this.name) : [];
    this.addPart(outline, false);
    // The unit named last wins.
    this.uses.reverse();
  }

  get outlines(): Outline[] {
    return [...this.parts.keys()];
  }

  contains(outline: Outline): boolean {
    return this.parts.has(outline);
  }

  find(name: string, typeArgs: readonly Type[] = NO_TYPES): Binding | undefined {
    if (typeArgs.length > 0) {
      const type = this.findType(name, typeArgs);
      if (type) return { kind: 'type', type };
    }
    if (this.found.has(name)) return this.found.get(name);
    const binding =
      bindConfigured(this.codebase, name, undefined) ??
      this.search(
        name,
        (unit, inside) => unit.declaredAs(name, inside),
        (library) => bindInLibrary(library, name, this),
      );
    this.found.set(name, binding);
    return binding;
  }

  findType(name: string, typeArgs: readonly Type[]): Type | undefined {
    if (typeArgs.length === 0 && this.foundTypes.has(name)) return this.foundTypes.get(name);
    const type = this.search(
      name,
      (unit, inside) => typeAmong(unit.declarationsOf(name, inside), unit, typeArgs),
      (library) => libraryType(library.type(name, typeArgs.length), typeArgs),
    );
    if (typeArgs.length === 0) this.foundTypes.set(name, type);
    return type;
  }

  /** The scope that `Qualifier.Name` looks in, if the qualifier names a unit. */
  qualifiedBy(qualifier: string): Pick<Scope, 'find' | 'findType'> | undefined {
    if (qualifier === this.name) return this;
    const bare = bareUnitName(qualifier);
    const use = this.uses.find(({ name }) => bareUnitName(name) === bare);
    if (!use && qualifier !== 'system') return undefined;
    const source = use && this.importOf(use).source;
    const libraries = librariesOf(qualifier);
    return {
      find: (name) =>
        bindConfigured(this.codebase, name, undefined) ??
        source?.declaredAs(name, false) ??
        firstIn(libraries, (library) => bindInLibrary(library, name, this)),
      findType: (name, args) =>
        (source && typeAmong(source.declarationsOf(name, false), source, args)) ??
        firstIn(libraries, (library) => libraryType(library.type(name, args.length), args)),
    };
  }

  /** This unit and those that it uses, as far as their source is within reach. */
  get visibleUnits(): Unit[] {
    return [this, ...this.uses.flatMap((use) => this.importOf(use).source ?? [])];
  }

  /** The bodies with this name, of any class or none. */
  routinesNamed(name: string): readonly Routine[] {
    if (!this.routinesByName) {
      this.routinesByName = new Map();
      for (const routine of this.outlines.flatMap((outline) => outline.routines)) {
        const key = routine.header?.name ?? '';
        const namesakes = this.routinesByName.get(key);
        if (namesakes) namesakes.push(routine);
        else this.routinesByName.set(key, [routine]);
      }
    }
    return this.routinesByName.get(name) ?? [];
  }

  /** True if FreeAndNil is declared in every build. */
  get hasSysUtils(): boolean {
    const names = this.uses.filter(({ name }) => bareUnitName(name) === 'sysutils');
    // Rival spellings, with and without a namespace, stand in the two branches of one conditional.
    return names.length > 1 || names.some(({ conditional }) => !conditional) || this.name === 'sysutils';
  }

  /** Whether `try` and `Result` are taken to compile: Free Pascal's default and Turbo Pascal modes lack them. */
  get dialect(): Dialect {
    return (this.cachedDialect ??= dialectOf(this));
  }

  /** True if a class helper in view declares a member of this name. */
  hasHelperFor(name: string): boolean {
    // Finding helpers means reading every used unit, so the text is asked first.
    const mayDeclare = (use: UnitUse): boolean => this.codebase.mayDeclareHelper(use.name, this.outline.file.path);
    this.helpers ??= [this, ...this.uses.filter(mayDeclare).flatMap((use) => this.importOf(use).source ?? [])].flatMap(
      (unit) => unit.ownHelpers(),
    );
    return this.helpers.some(({ members }) => members.has(name));
  }

  declarationsOf(name: string, inside: boolean): readonly Declaration[] {
    let declarations = NO_DECLARATIONS;
    for (const table of inside ? this.tables : this.publicTables) {
      const here = table.get(name);
      if (here) declarations = declarations.concat(inside ? here : here.filter(({ hidden }) => !hidden));
    }
    return declarations;
  }

  /** True if other units cannot name the declaration. */
  hides(declaration: Declaration): boolean {
    return declaration.hidden || [...this.parts].some(([{ file }, { hidden }]) => hidden && file === declaration.file);
  }

  private ownHelpers(): Structure[] {
    const helpers: Structure[] = [];
    for (const { all } of this.tables)
      for (const each of all) if (each.kind === 'type' && each.type.kind === 'helper') helpers.push(each.type);
    return helpers;
  }

  private declaredAs(name: string, inside: boolean): Binding | undefined {
    const declarations = this.declarationsOf(name, inside);
    if (declarations.length === 0) return undefined;
    const key = inside ? name : `.${name}`;
    if (!this.declared.has(key)) {
      const fact = declarations[0]!.kind === 'routine' && this.libraries.find((library) => library.routine(name));
      this.declared.set(key, fact ? bindInLibrary(fact, name, this) : bind(declarations, this, 'global'));
    }
    return this.declared.get(key);
  }

  private search<T>(
    name: string,
    inSource: (unit: Unit, inside: boolean) => T | undefined,
    inLibrary: (library: LibraryIndex) => T | undefined,
  ): T | undefined {
    const own = inSource(this, true);
    if (own) return own;
    // Whoever redeclares Integer or string keeps it plain, so no unit need be read for these.
    if (SYSTEM.some((library) => library.type(name)?.fact.is === 'plain')) return firstIn(SYSTEM, inLibrary);
    for (const use of this.uses) {
      const { source, libraries } = this.importOf(use);
      const result = (source && inSource(source, false)) ?? firstIn(libraries, inLibrary);
      if (result) return result;
    }
    // A fragment with no known host may stand in any unit.
    const standsAlone = this.outline.form === 'fragment' && this.uses.length === 0;
    return firstIn(SYSTEM, inLibrary) ?? (standsAlone ? firstIn(allLibraries, inLibrary) : undefined);
  }

  private importOf(use: UnitUse): Import {
    let known = this.imports.get(use);
    if (!known) {
      known = { source: this.codebase.unitNamed(use.name, this.outline.file.path), libraries: librariesOf(use.name) };
      this.imports.set(use, known);
    }
    return known;
  }

  private addPart(outline: Outline, hidden: boolean): void {
    this.parts.set(outline, { hidden });
    const { declarations } = outline;
    if (declarations.size > 0) this.tables.push(declarations);
    if (declarations.size > 0 && !hidden) this.publicTables.push(declarations);
    this.uses.push(...outline.uses);
    for (const include of outline.includes) {
      const part = this.codebase.included(include.file, outline.file.path);
      if (part?.form === 'fragment' && !this.parts.has(part)) this.addPart(part, hidden || include.hidden);
    }
  }
}
