import type { Binding, VariableBinding } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import type { Unit } from '../symbols/unit.js';
import type { Expression } from '../syntax/tree.js';
import { accessorOf } from './callees.js';
import { type Flow, perKey } from './flow.js';
import { mentionsOf, type Place, placeOf, placeOfSubject, selfOf } from './places.js';
import { isAssigned } from './raising.js';
import { releasesIn } from './releases.js';

const ASSIGNMENT = /(\w+)\s*:=\s*(?:(nil\b)|([\w.<>, ]+\.create))?/gi;
const createdNames = new WeakMap<Unit, ReadonlyMap<string, boolean>>();

/** For each name that the unit assigns to: is it only ever given nil or a new object? */
function createdIn(unit: Unit): ReadonlyMap<string, boolean> {
  const known = createdNames.get(unit);
  if (known) return known;
  const created = new Map<string, boolean>();
  for (const { file } of unit.outlines) {
    for (const [, name, nil, creation] of file.text.matchAll(ASSIGNMENT)) {
      const key = name!.toLowerCase();
      if (!nil) created.set(key, creation !== undefined && created.get(key) !== false);
    }
  }
  createdNames.set(unit, created);
  return created;
}

/** True if the member's value is a part of its object rather than a link to another. */
export function isOwnPart(binding: Binding | undefined, unit: Unit): boolean {
  if (binding?.kind === 'fact') return binding.fact.result === undefined;
  if (binding?.kind === 'property') return isOwnPart(accessorOf(binding, 'read', unit), unit);
  if (binding?.kind !== 'variable') return false;
  return /^(record|array)$/.test(binding.type.kind) || createdIn(binding.scope.unit).get(binding.name) === true;
}

const DISPOSAL =
  /(\w+)\s*\.\s*(?:free|destroy|release|disposeof)\b|(?:free|dispose|release)\w*\s*\(\s*(?:self\s*\.\s*)?(\w+)/gi;
const disposedNames = new WeakMap<Unit, ReadonlySet<string>>();

/** True if the field's unit neither frees it nor names it in a destructor. */
export function isNeverFreed({ name, scope: { unit } }: VariableBinding): boolean {
  if (!disposedNames.has(unit)) {
    const names = unit.outlines.flatMap(({ file, routines }) => [
      ...[...file.text.matchAll(DISPOSAL)].map(([, receiver, argument]) => receiver ?? argument!),
      ...routines.flatMap(({ header, body }) =>
        header?.form === 'destructor' ? (file.slice(body).match(/\w+(?!\w|\s*:=)/g) ?? []) : [],
      ),
    ]);
    disposedNames.set(unit, new Set(names.map((each) => each.toLowerCase())));
  }
  return [name, name.replace(/^f/, '')].every((each) => !disposedNames.get(unit)!.has(each));
}

/** The variable whose object is, or has as a part, the object that the expression yields. */
export function holderOf(flow: Flow, expression: Expression | 'self' | undefined): Place | undefined {
  if (expression === undefined) return undefined;
  if (expression === 'self') return selfOf(flow);
  const core = flow.names.core(expression);
  if (flow.names.constructedBy(core)) return destinationOf(flow, expression);
  if (core.kind === 'call' || core.kind === 'index') return holderOf(flow, core.target);
  if (!isReference(core)) return undefined;
  const { binding, receiver } = flow.names.resolve(core);
  if (!receiver) return placeOf(flow, core);
  return isOwnPart(binding, flow.model.unit) ? holderOf(flow, receiver) : undefined;
}

/** The variable that a value is put in, or whose object it is put in. */
export function destinationOf(flow: Flow, value: Expression): Place | undefined {
  const { parent } = value;
  if (parent?.kind === 'assignment' && parent.value === value) return holderOf(flow, parent.target);
  return placeOfSubject(flow, value);
}

/** True if the holder ends with the routine: a local value, or an object that the routine creates and frees. */
export const isShortLived = perKey(
  (holder: Place) => holder.key,
  (flow, holder): boolean => {
    if (holder.kind !== 'local' && holder.kind !== 'with') return false;
    if (holder.kind === 'local' && /^(record|array|event|closure|pointer)$/.test(holder.type().kind)) {
      return holder.variable?.declaration?.mode === 'plain';
    }
    const values = mentionsOf(flow, holder).flatMap(({ node, implicit }) =>
      !implicit && isAssigned(node) && node.parent?.kind === 'assignment' && node.parent.value.kind !== 'nil'
        ? [node.parent.value]
        : [],
    );
    const isCreated =
      holder.kind === 'with' || (values.length > 0 && values.every((value) => flow.names.constructedBy(value)));
    return isCreated && releasesIn(flow).some(({ place }) => place?.key === holder.key);
  },
);

/** The class of the object that an expression yields, if it can be no other. */
export function exactTypeOf(flow: Flow, expression: Expression): ReturnType<Flow['names']['constructedBy']> {
  const { names } = flow;
  const core = names.core(expression);
  const reference = core.kind === 'call' ? core.target : core;
  const constructed = names.constructedBy(core);
  if (constructed) return reference.kind === 'member' && names.typeNamedBy(reference.target) ? constructed : undefined;
  const place = core.kind === 'name' ? placeOf(flow, core) : undefined;
  if (place?.kind !== 'local' || place.variable?.declaration?.mode !== 'plain') return undefined;
  const types = mentionsOf(flow, place).flatMap(({ node }) => {
    const value = isAssigned(node) && node.parent?.kind === 'assignment' ? node.parent.value : undefined;
    return value && value.kind !== 'nil' ? [names.constructedBy(value) && exactTypeOf(flow, value)] : [];
  });
  return types.every((type) => type && type.name === types[0]!.name) ? types[0] : undefined;
}
