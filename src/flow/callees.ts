import { descendsFrom, findMember, lineageOf, ownMember } from '../symbols/members.js';
import type { Binding, Overload, PropertyBinding, Type } from '../symbols/model.js';
import { RoutineScope } from '../symbols/routine-scope.js';
import type { Unit } from '../symbols/unit.js';
import type { Header, Routine, TypeSyntax } from '../syntax/declarations.js';
import { signatureOf } from '../syntax/read-header.js';
import { modelOf, type RoutineModel } from './routine-model.js';

const DISPATCHED = new Set(['virtual', 'dynamic', 'override', 'abstract']);
const TRIVIAL_LENGTH = 160;

const typeWord = (type: TypeSyntax): string => (type.kind === 'name' ? type.name : type.kind);
const shapeOf = (header: Header): string =>
  signatureOf(header)
    .parameters.map(({ type }) => typeWord(type))
    .join();
const ownerOf = (routine: Routine): string => routine.header!.owners.at(-1)?.name ?? '';

/** True if the call may reach a body other than the declared one. */
export const isDispatched = ({ header, owner }: Overload): boolean =>
  owner?.kind === 'interface' || header.modifiers.some((modifier) => DISPATCHED.has(modifier));

/** The bodies of a declared routine: none if out of reach, several if conditional. */
export function bodiesOf({ header, scope, owner }: Overload): RoutineModel[] {
  const { unit } = scope;
  const named =
    scope instanceof RoutineScope
      ? scope.routine.nested.filter((each) => each.header?.name === header.name)
      : unit.routinesNamed(header.name).filter((each) => ownerOf(each) === (owner?.name.toLowerCase() ?? ''));
  const fitting = named.length > 1 ? named.filter((each) => shapeOf(each.header!) === shapeOf(header)) : named;
  return (fitting.length > 0 ? fitting : named).map((routine) => modelOf(routine, unit));
}

/** The bodies of the methods of these names that the type itself declares. */
export function bodiesNamed(type: Type, ...names: string[]): RoutineModel[] {
  return names.flatMap((name) => {
    const member = ownMember(type, name);
    return member?.kind === 'routine' ? member.overloads.flatMap(bodiesOf) : [];
  });
}

/** The overrides and implementations that the caller's unit and the declaring unit hold. There may be others. */
export function overridesOf({ header, scope, owner }: Overload, caller: Unit): RoutineModel[] {
  const ownerName = owner?.name.toLowerCase() ?? '';
  return [...new Set([caller, scope.unit])].flatMap((unit) =>
    unit
      .routinesNamed(header.name)
      .filter(
        (each) => ownerOf(each) !== '' && ownerOf(each) !== ownerName && shapeOf(each.header!) === shapeOf(header),
      )
      .map((routine) => modelOf(routine, unit))
      .filter((model) => owner?.kind === 'interface' || descendsFrom(model.scope.selfType!, ownerName)),
  );
}

/** The field or method behind a property. */
export function accessorOf(property: PropertyBinding, access: 'read' | 'write', unit: Unit): Binding | undefined {
  const name = property.declaration[access];
  return name === undefined ? undefined : findMember(property.owner, name, unit.codebase);
}

/** True for a field, and for a method that does nothing but read or write one. */
export function isPlainAccessor(accessor: Binding | undefined): boolean {
  if (accessor?.kind === 'fact') return accessor.fact.is === 'field';
  if (accessor?.kind !== 'routine') return accessor?.kind === 'variable';
  const [overload] = accessor.overloads;
  const [model, ...rivals] = isDispatched(overload!) ? [] : bodiesOf(overload!);
  if (!model || rivals.length > 0 || model.text.length > TRIVIAL_LENGTH) return false;
  const spelling = model.body.tokens.map(({ word }) => word || '?').join(' ');
  const names = /^begin (?:if (\w+) (?:= \w+ then exit ;|<> \w+ then) )?(\w+) := (\w+) (?:; )?end$/.exec(spelling);
  const isVariable = (name: string | undefined): boolean => !name || model.scope.find(name)?.kind === 'variable';
  return names !== null && names.slice(1).every(isVariable);
}

/** True if no member of the library classes among its ancestors hands the object on, and none is out of reach. */
export const isPassive = (type: Type): boolean =>
  lineageOf(type).every(({ source, library }) =>
    library ? library.fact.passive : source && !source.structure.incomplete,
  );

/** True if the object works merely by existing, as a timer or a thread does. */
export const isActive = (type: Type): boolean => lineageOf(type).some(({ library }) => library?.fact.active);

export const isThread = (type: Type): boolean =>
  descendsFrom(type, 'tthread') ||
  lineageOf(type).some(({ kind, name }) => kind === 'unknown' && /thread$/i.test(name));
