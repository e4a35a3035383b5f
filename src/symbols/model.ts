import type { Header, Property, Routine, Structure, Variable } from '../syntax/declarations.js';
import type { MemberFact } from './facts/schema.js';
import type { LibraryType } from './library.js';
import type { Unit } from './unit.js';

export interface Type {
  readonly kind: Structure['kind'] | 'classref' | 'pointer' | 'array' | 'event' | 'closure' | 'plain' | 'unknown';
  /** As written, for messages; empty if it has none. */
  readonly name: string;
  /** What an array holds, a pointer points at, or a class reference names. */
  readonly of?: Type;
  /** Its declaration, and the scope that the declaration stands in. */
  readonly source?: { readonly structure: Structure; readonly scope: Scope };
  readonly library?: LibraryType | undefined;
  readonly args?: ReadonlyMap<string, Type> | undefined;
  /** What has been looked up in it so far. */
  lineage?: readonly Type[];
  members?: Map<string, Binding | undefined>;
}

export const UNKNOWN: Type = { kind: 'unknown', name: '' };
export const PLAIN: Type = { kind: 'plain', name: '' };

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

export interface Scope {
  readonly unit: Unit;
  /** `typeArgs` selects and instantiates a generic type. */
  find(name: string, typeArgs?: readonly Type[]): Binding | undefined;
  /** The same, passing over whatever is not a type. */
  findType(name: string, typeArgs: readonly Type[]): Type | undefined;
}
