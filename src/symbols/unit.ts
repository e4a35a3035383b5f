import { basename } from 'node:path';
import type { DeclarationTable } from '../syntax/declaration-table.js';
import type { Declaration, Outline, Routine, Structure, TypeDeclaration, UnitUse } from '../syntax/declarations.js';
import { NONE } from '../syntax/lists.js';
import { bind, bindConfigured, bindInLibrary, libraryType, typeAmong } from './bind.js';
import type { Codebase } from './codebase.js';
import { type Dialect, dialectOf } from './dialect.js';
import { allLibraries, bareUnitName, librariesOf, type LibraryIndex } from './library.js';
import type { Binding, Overload, Scope, Type } from './model.js';

const SYSTEM = librariesOf('system');

/** What one entry of a uses clause brings into view. */
interface Import {
  readonly source: Unit | undefined;
  readonly libraries: readonly LibraryIndex[];
}

const isPublic = ({ hidden }: Declaration): boolean => !hidden;

function firstIn<T>(libraries: readonly LibraryIndex[], look: (library: LibraryIndex) => T | undefined): T | undefined {
  for (let index = 0; index < libraries.length; index++) {
    const result = look(libraries[index]!);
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
  readonly summaries = new Map<Routine, Map<string | number, unknown>>();
  readonly declaredTypes = new Map<TypeDeclaration, Type>();
  /** The bodies here that override or implement a method. */
  readonly overrides = new Map<Overload, readonly Routine[]>();
  private readonly parts = new Map<Outline, { hidden: boolean }>();
  private readonly tables: DeclarationTable[] = [];
  /** Those of the tables that other units may find something in. */
  private readonly publicTables: DeclarationTable[] = [];
  /** By position in `uses`. */
  private readonly imports: (Import | undefined)[];
  private readonly found = new Map<string, Binding | null>();
  private readonly foundTypes = new Map<string, Type | null>();
  private readonly declared = new Map<string, Binding | undefined>();
  private readonly exported = new Map<string, Binding | undefined>();
  private routinesByName: Map<string, Routine[]> | undefined = undefined;
  private cachedDialect: Dialect | undefined = undefined;
  private helpers: readonly Structure[] | undefined = undefined;
  private cachedOwnHelpers: readonly Structure[] | undefined = undefined;
  private bareUses: readonly string[] | undefined = undefined;
  private cachedOutlines: readonly Outline[] | undefined = undefined;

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
    this.imports = this.uses.map(() => undefined);
  }

  get outlines(): readonly Outline[] {
    return (this.cachedOutlines ??= [...this.parts.keys()]);
  }

  contains(outline: Outline): boolean {
    return this.parts.has(outline);
  }

  find(name: string, typeArgs: readonly Type[] = NONE): Binding | undefined {
    if (typeArgs.length > 0) {
      const type = this.findType(name, typeArgs);
      if (type) return { kind: 'type', type };
    }
    let binding = this.found.get(name);
    if (binding === undefined)
      this.found.set(
        name,
        (binding = bindConfigured(this.codebase, name, undefined) ?? this.searchBinding(name) ?? null),
      );
    return binding ?? undefined;
  }

  findType(name: string, typeArgs: readonly Type[]): Type | undefined {
    if (typeArgs.length > 0) return this.searchType(name, typeArgs);
    let type = this.foundTypes.get(name);
    if (type === undefined) this.foundTypes.set(name, (type = this.searchType(name, typeArgs) ?? null));
    return type ?? undefined;
  }

  /** The scope that `Qualifier.Name` looks in, if the qualifier names a unit. */
  qualifiedBy(qualifier: string): Pick<Scope, 'find' | 'findType'> | undefined {
    if (qualifier === this.name) return this;
    const position = (this.bareUses ??= this.uses.map(({ name }) => bareUnitName(name))).indexOf(
      bareUnitName(qualifier),
    );
    return position < 0 && qualifier !== 'system' ? undefined : this.scopeOf(qualifier, position);
  }

  private scopeOf(qualifier: string, position: number): Pick<Scope, 'find' | 'findType'> {
    const source = position < 0 ? undefined : this.importAt(position).source;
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
    return [this, ...this.uses.flatMap((_, position) => this.importAt(position).source ?? [])];
  }

  /** The bodies with this name, of any class or none. */
  routinesNamed(name: string): readonly Routine[] {
    if (!this.routinesByName) {
      this.routinesByName = new Map();
      for (const { routines } of this.outlines) {
        for (const routine of routines) {
          const key = routine.header?.name ?? '';
          const namesakes = this.routinesByName.get(key);
          if (namesakes) namesakes.push(routine);
          else this.routinesByName.set(key, [routine]);
        }
      }
    }
    return this.routinesByName.get(name) ?? NONE;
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
    const helpers = (this.helpers ??= this.findHelpers());
    for (let index = 0; index < helpers.length; index++) if (helpers[index]!.members.has(name)) return true;
    return false;
  }

  declarationsOf(name: string, inside: boolean): readonly Declaration[] {
    const tables = inside ? this.tables : this.publicTables;
    let declarations: readonly Declaration[] = NONE;
    for (let index = 0; index < tables.length; index++) {
      const all = tables[index]!.get(name);
      const here = all && (inside || all.every(isPublic) ? all : all.filter(isPublic));
      if (here) declarations = declarations.length > 0 ? declarations.concat(here) : here;
    }
    return declarations;
  }

  /** True if other units cannot name the declaration. */
  hides(declaration: Declaration): boolean {
    return declaration.hidden || [...this.parts].some(([{ file }, { hidden }]) => hidden && file === declaration.file);
  }

  private findHelpers(): Structure[] {
    // Finding helpers means reading every used unit, so the text is asked first.
    const others = this.uses.flatMap(({ name }, position) =>
      this.codebase.mayDeclareHelper(name, this.outline.file.path) ? (this.importAt(position).source ?? []) : [],
    );
    return [this, ...others].flatMap((unit) => (unit.cachedOwnHelpers ??= unit.ownHelpers()));
  }

  private ownHelpers(): Structure[] {
    const helpers: Structure[] = [];
    for (const { all } of this.tables)
      for (const each of all) if (each.kind === 'type' && each.type.kind === 'helper') helpers.push(each.type);
    return helpers;
  }

  private declaredAs(name: string, inside: boolean): Binding | undefined {
    const declarations = this.declarationsOf(name, inside);
    return declarations.length === 0
      ? undefined
      : this.bindOwn(name, declarations, inside ? this.declared : this.exported);
  }

  private bindOwn(
    name: string,
    declarations: readonly Declaration[],
    known: Map<string, Binding | undefined>,
  ): Binding | undefined {
    if (!known.has(name)) {
      const fact = declarations[0]!.kind === 'routine' && this.libraries.find((library) => library.routine(name));
      known.set(name, fact ? bindInLibrary(fact, name, this) : bind(declarations, this, 'global'));
    }
    return known.get(name);
  }

  private searchBinding(name: string): Binding | undefined {
    return this.search(
      name,
      (unit, inside) => unit.declaredAs(name, inside),
      (library) => bindInLibrary(library, name, this),
    );
  }

  private searchType(name: string, typeArgs: readonly Type[]): Type | undefined {
    return this.search(
      name,
      (unit, inside) => typeAmong(unit.declarationsOf(name, inside), unit, typeArgs),
      (library) => libraryType(library.type(name, typeArgs.length), typeArgs),
    );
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
    for (let position = 0; position < this.imports.length; position++) {
      const { source, libraries } = this.importAt(position);
      const result = (source && inSource(source, false)) ?? firstIn(libraries, inLibrary);
      if (result) return result;
    }
    // A fragment with no known host may stand in any unit.
    const standsAlone = this.outline.form === 'fragment' && this.uses.length === 0;
    return firstIn(SYSTEM, inLibrary) ?? (standsAlone ? firstIn(allLibraries, inLibrary) : undefined);
  }

  private importAt(position: number): Import {
    const { name } = this.uses[position]!;
    return (this.imports[position] ??= {
      source: this.codebase.unitNamed(name, this.outline.file.path),
      libraries: librariesOf(name),
    });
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
