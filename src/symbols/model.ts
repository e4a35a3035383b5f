import type { Header, Property, Routine, Structure, Variable } from '../syntax/declarations.js';
import type { Expression } from '../syntax/tree.js';
import type { MemberFact } from './facts/schema.js';
import type { LibraryType } from './library.js';
import type { Unit } from './unit.js';

export class Type {
  /** What has been looked up in it so far. */
  lineage: readonly Type[] | undefined = undefined;
  members: Map<string, Binding | undefined> | undefined = undefined;
  defaultName: string | undefined = undefined;
  private lowerName: string | undefined = undefined;

  constructor(
    readonly kind: Structure['kind'] | 'classref' | 'pointer' | 'array' | 'event' | 'closure' | 'plain' | 'unknown',
    /** As written, for messages; empty if it has none. */
    readonly name = '',
    /** What an array holds, a pointer points at, or a class reference names. */
    readonly of?: Type,
    /** Its declaration, and the scope that the declaration stands in. */
    readonly source?: { readonly structure: Structure; readonly scope: Scope },
    readonly library?: LibraryType,
    readonly args?: ReadonlyMap<string, Type>,
  ) {}

  /** The name in lower case. */
  get key(): string {
    return (this.lowerName ??= this.name.toLowerCase());
  }
}

export const UNKNOWN = new Type('unknown');
export const PLAIN = new Type('plain');
export const POINTER = new Type('pointer');
export const EVENT = new Type('event');
export const CLOSURE = new Type('closure');

export const classReferenceTo = (type: Type): Type => new Type('classref', '', type);

/** True unless values of the type are known to hold no reference. */
export const mayHoldReference = (type: Type): boolean =>
  type.kind === 'array' ? mayHoldReference(type.of!) : type.kind !== 'plain' && type.kind !== 'classref';

export interface VariableBinding {
  readonly kind: 'variable';
  /** Absent for `Self`, `Result` and the libraries' variables. */
  readonly declaration: Variable | undefined;
  readonly name: string;
  readonly storage: 'local' | 'result' | 'self' | 'field' | 'global';
  /** The routine that a local, `Self` or `Result` belongs to. */
  readonly routine: Routine | undefined;
  readonly scope: Scope;
  readonly type: Type;
}

export interface PropertyBinding {
  readonly kind: 'property';
  readonly declaration: Property;
  readonly owner: Type;
  readonly type: Type;
}

/** One declared routine or method. */
export interface Overload {
  readonly header: Header;
  readonly scope: Scope;
  readonly owner: Type | undefined;
  /** Its bodies, once they have been looked for. */
  routines: readonly Routine[] | undefined;
  /** Whether it only reads or writes a field, once that has been asked. */
  isPlainAccessor: boolean | undefined;
}

export interface RoutineBinding {
  readonly kind: 'routine';
  readonly overloads: readonly Overload[];
}

/** Something known by a library's or a user's fact rather than by its source. */
export interface FactBinding {
  readonly kind: 'fact';
  readonly name: string;
  readonly fact: MemberFact;
  readonly owner: Type | undefined;
  readonly type: Type;
}

export type Binding =
  | VariableBinding
  | PropertyBinding
  | RoutineBinding
  | FactBinding
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'constant' };

export interface Resolution {
  readonly binding: Binding | undefined;
  /** The object that it is a member of: written before a dot, the subject of a `with`, or `Self`. */
  readonly receiver: Expression | 'self' | undefined;
  /** Subjects of enclosing `with` statements, innermost first, that may have a member of this name. */
  readonly mayBelongTo: readonly Expression[];
}

export interface Scope {
  readonly unit: Unit;
  /** Passes over whatever is not a type. `typeArgs` selects and instantiates a generic one. */
  findType(name: string, typeArgs: readonly Type[]): Type | undefined;
}
