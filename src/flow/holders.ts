import type { Binding, Type, VariableBinding } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import type { Unit } from '../symbols/unit.js';
import { flatMap } from '../syntax/lists.js';
import { valuesWrittenFor } from '../syntax/raw-text.js';
import type { Expression } from '../syntax/tree.js';
import { foldCase } from '../syntax/words.js';
import { accessorOf } from './callees.js';
import { type Flow, perKey } from './flow.js';
import { type Place, placeOf, placeOfSubject, selfOf, valuesAssignedTo } from './places.js';
import { releasesIn } from './releases.js';

const created = new WeakMap<VariableBinding, boolean>();

const valuesIn = ({ outlines }: Unit, name: string): string[] =>
  flatMap(outlines, ({ file }) => valuesWrittenFor(name, file));
const isNil = (value: string): boolean => /^\s*nil\b/i.test(value);

/** True if the field's unit only ever gives it nil or a new object. */
function isOnlyCreated(field: VariableBinding): boolean {
  if (!created.has(field)) {
    const values = valuesIn(field.scope.unit, field.name).filter((value) => !isNil(value));
    created.set(field, values.length > 0 && values.every((value) => /^\s*[\w.<>, ]+\.create/i.test(value)));
  }
  return created.get(field)!;
}

/** True if the member's value is a part of its object rather than a link to another. */
export function isOwnPart(binding: Binding | undefined, unit: Unit): boolean {
  if (binding?.kind === 'fact') return binding.fact.result === undefined;
  if (binding?.kind === 'property') return isOwnPart(accessorOf(binding, 'read', unit), unit);
  if (binding?.kind !== 'variable') return false;
  return binding.type.kind === 'record' || binding.type.kind === 'array' || isOnlyCreated(binding);
}

const DISPOSAL =
  /\.(?=\s*(?:free|destroy|release|disposeof)\b)(?<=([\w\x80-\uffff]+)\s*\.)|(?:free|dispose|release)\w*\s*\(\s*(?:self\s*\.\s*)?(?=([\w\x80-\uffff]+))/gi;
const READING = /([\w\x80-\uffff]+)(\s*:=)?/g;
const disposals = new WeakMap<Unit, Set<string>>();

/** The names that a unit frees, or reads in a destructor. */
function namesDisposedIn(unit: Unit): ReadonlySet<string> {
  let names = disposals.get(unit);
  if (names) return names;
  disposals.set(unit, (names = new Set()));
  for (const { file } of unit.outlines)
    for (const [, receiver, argument] of file.text.matchAll(DISPOSAL)) names.add(foldCase(receiver ?? argument!));
  for (const { file, body } of unit.routinesNamed('destroy'))
    for (const [, name, isAssigned] of file.slice(body).matchAll(READING)) if (!isAssigned) names.add(foldCase(name!));
  return names;
}

/** True if the field's unit neither frees it nor reads it in a destructor, by its own name or its property's. */
export function isNeverFreed({ name, scope }: VariableBinding): boolean {
  const [disposed, stem] = [namesDisposedIn(scope.unit), name.replace(/^f/, '')];
  return !disposed.has(stem) && !disposed.has(`f${stem}`);
}

function isOnlyGiven(field: VariableBinding): boolean {
  const { unit } = field.scope;
  const values = valuesIn(unit, field.name);
  const isGiven = (value: string): boolean =>
    !/[([@]|\bF[A-Z]/.test(value) && !/create|new|self|result/i.test(value.replace(/\w+new\w*|new\w+/gi, ''));
  const isMade = (value: string): boolean =>
    /^\s*\w+\s*$/.test(value) &&
    valuesIn(unit, value.trim().toLowerCase()).some((each) => /^\s*[\w<>]+\.create/i.test(each));
  return !values.every(isNil) && values.every(isGiven) && isNeverFreed(field) && !values.some(isMade);
}

const linked = new WeakMap<VariableBinding, boolean>();

/** True if the member only points at an object with a life of its own: its class neither makes, finds nor frees it. */
export function isLink(binding: Binding | undefined, unit: Unit): boolean {
  if (binding?.kind === 'property') return isLink(accessorOf(binding, 'read', unit), unit);
  if (binding?.kind !== 'variable' || binding.storage !== 'field' || binding.type.kind === 'event') return false;
  let isKnownLink = linked.get(binding);
  if (isKnownLink === undefined) linked.set(binding, (isKnownLink = isOnlyGiven(binding)));
  return isKnownLink;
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

const isLocalValue = (holder: Place): boolean =>
  holder.variable?.declaration?.mode === 'plain' && /^(record|array|event|closure|pointer)$/.test(holder.type().kind);

/** True if the holder is a local value, or a local that only ever holds objects which the routine makes. */
export const isMadeHere = perKey(
  (holder: Place) => holder.key,
  (flow, holder): boolean => {
    if (holder.kind !== 'local') return holder.kind === 'with';
    const values = valuesAssignedTo(flow, holder).filter(({ kind }) => kind !== 'nil');
    // A pointer leads to someone else's record.
    if (isLocalValue(holder)) return holder.type().kind !== 'pointer';
    return values.length > 0 && values.every((value) => flow.names.constructedBy(flow.names.core(value)));
  },
);

/** True if the holder ends with the routine. */
export const isShortLived = (flow: Flow, holder: Place): boolean =>
  isMadeHere(flow, holder) &&
  (isLocalValue(holder) ||
    holder.type().kind === 'interface' ||
    releasesIn(flow).some(({ place }) => place?.key === holder.key));

/** The class of the object that an expression yields, if it can be no other. */
export function exactTypeOf(flow: Flow, expression: Expression): Type | undefined {
  const { names } = flow;
  const core = names.core(expression);
  const reference = core.kind === 'call' ? core.target : core;
  const constructed = names.constructedBy(core);
  if (constructed) return reference.kind === 'member' && names.typeNamedBy(reference.target) ? constructed : undefined;
  const place = core.kind === 'name' ? placeOf(flow, core) : undefined;
  if (place?.kind !== 'local' || place.variable?.declaration?.mode !== 'plain') return undefined;
  return exactTypeOfLocal(flow, place);
}

const exactTypeOfLocal = perKey(
  (place: Place) => place.key,
  (flow, place): Type | undefined => {
    const values = valuesAssignedTo(flow, place).filter(({ kind }) => kind !== 'nil');
    const types = values.map((value) => flow.names.constructedBy(value) && exactTypeOf(flow, value));
    return types.every((type) => type && type.name === types[0]!.name) ? types[0] : undefined;
  },
);
