import type { Header, Routine, Signature, Variable } from '../syntax/declarations.js';
import { signatureOf } from '../syntax/read-header.js';
import { bind, declaredType, DeclaredVariable, resolveType, typeAmong, unknownType } from './bind.js';
import { findMember, nestedType } from './members.js';
import { type Binding, type Scope, type Type, UNKNOWN, type VariableBinding } from './model.js';
import type { Unit } from './unit.js';

/** What a name means, and whether it was found among the members of `Self`. */
export interface Found {
  readonly binding: Binding | undefined;
  readonly onSelf: boolean;
}

function ownerType(owners: Header['owners'], unit: Unit): Type {
  const unknowns = (arity: number): Type[] => Array.from({ length: arity }, () => UNKNOWN);
  const { name, arity } = owners[0]!;
  // Free Pascal leaves the type parameters out of a generic class's method names.
  const candidates = unit.declarationsOf(name, true).filter((each) => each.kind === 'type');
  const declaration = candidates.find((each) => each.parameters.length === arity) ?? candidates[0];
  let type = declaration ? declaredType(declaration, unit) : unknownType(name.toUpperCase());
  for (const inner of owners.slice(1)) type = nestedType(type, inner.name, unknowns(inner.arity)) ?? UNKNOWN;
  return type;
}

/** The names that a routine declares, then those of the routine, class and unit around it. */
export class RoutineScope implements Scope {
  private cachedSelfType?: Type;
  private bindings?: Map<string, Binding>;
  private cachedSignature?: Signature;

  constructor(
    readonly routine: Routine,
    readonly unit: Unit,
    readonly outer: RoutineScope | undefined,
  ) {}

  /** The class of a method, or of the method that this routine is inside. */
  get selfType(): Type | undefined {
    const owners = this.routine.header?.owners;
    return owners?.length ? (this.cachedSelfType ??= ownerType(owners, this.unit)) : this.outer?.selfType;
  }

  /** The earlier declarations that this body may belong to. */
  get declaredHeaders(): Header[] {
    const { header } = this.routine;
    if (!header) return [];
    const declarations = header.owners.length
      ? this.selfType?.source?.structure.members.get(header.name)
      : (this.outer?.routine.locals.get(header.name) ?? this.unit.declarationsOf(header.name, true));
    return (declarations ?? []).filter((each) => each.kind === 'routine');
  }

  /** Delphi lets a body omit what its declaration has said. */
  get signature(): Signature {
    if (this.cachedSignature) return this.cachedSignature;
    const { header } = this.routine;
    const own = header ? signatureOf(header) : { parameters: [], result: undefined };
    const declared = own.parameters.length === 0 && !own.result ? this.declaredHeaders : [];
    const isAbbreviated =
      declared.length > 0 &&
      !declared[0]!.modifiers.includes('overload') &&
      declared.filter((each) => each !== header).length === 1;
    return (this.cachedSignature = isAbbreviated ? signatureOf(declared[0]!) : own);
  }

  /** A name that this routine itself declares. */
  local(name: string): Binding | undefined {
    const known = this.bindings?.get(name);
    if (known) return known;
    const binding = this.bindLocal(name);
    if (binding) (this.bindings ??= new Map()).set(name, binding);
    return binding;
  }

  get result(): VariableBinding | undefined {
    const binding = this.local('result');
    return binding?.kind === 'variable' && binding.storage === 'result' ? binding : undefined;
  }

  get self(): VariableBinding | undefined {
    const binding = this.local('self');
    return binding?.kind === 'variable' ? binding : this.outer?.self;
  }

  lookUp(name: string, typeArgs?: readonly Type[]): Found {
    const local = this.local(name);
    if (local) return { binding: local, onSelf: false };
    if (this.outer) return this.outer.lookUp(name, typeArgs);
    const member = this.selfType && findMember(this.selfType, name, this.unit.codebase);
    if (member) return { binding: member, onSelf: member.kind !== 'type' && member.kind !== 'constant' };
    return { binding: this.unit.find(name, typeArgs), onSelf: false };
  }

  find(name: string, typeArgs?: readonly Type[]): Binding | undefined {
    return this.lookUp(name, typeArgs).binding;
  }

  findType(name: string, typeArgs: readonly Type[]): Type | undefined {
    const local = typeAmong(this.routine.locals.get(name), this, typeArgs);
    if (local) return local;
    if (this.routine.header?.typeParameters.includes(name) || this.selfType?.args?.has(name)) return UNKNOWN;
    if (this.outer) return this.outer.findType(name, typeArgs);
    return (this.selfType && nestedType(this.selfType, name, typeArgs)) ?? this.unit.findType(name, typeArgs);
  }

  private parametersNamed(name: string): Variable[] | undefined {
    let named: Variable[] | undefined;
    for (const each of this.signature.parameters) if (each.name === name) (named ??= []).push(each);
    return named;
  }

  private bindLocal(name: string): Binding | undefined {
    const { routine, selfType } = this;
    const declarations = routine.locals.get(name) ?? this.parametersNamed(name);
    if (declarations) return bind(declarations, this, 'local', { routine });
    const { header } = routine;
    if (name === 'result' && header?.form === 'function') {
      const resultType = (): Type => (this.signature.result ? resolveType(this.signature.result, this) : UNKNOWN);
      return new DeclaredVariable(name, undefined, 'result', routine, this, resultType);
    }
    if (name !== 'self' || !header?.owners.length) return undefined;
    const instance = selfType!.kind === 'helper' ? UNKNOWN : selfType!;
    const type: Type = header.isClassMethod ? { kind: 'classref', name: '', of: instance } : instance;
    return new DeclaredVariable(name, undefined, 'self', routine, this, () => type);
  }
}
