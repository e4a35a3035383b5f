import { resolveType } from '../symbols/bind.js';
import type { Handling } from '../symbols/facts/schema.js';
import { descendsFrom, findMember } from '../symbols/members.js';
import { type Binding, mayHoldReference, type Overload, type Type, UNKNOWN } from '../symbols/model.js';
import { callOf, isReference } from '../symbols/names.js';
import { signatureOf } from '../syntax/read-header.js';
import type { Expression, Index, Reference } from '../syntax/tree.js';
import { accessorOf, bodiesOf, isDispatched, isPassive, overridesOf } from './callees.js';
import { KEEPER_LIKE } from './conventions.js';
import type { Flow } from './flow.js';
import { destinationOf, exactTypeOf, holderOf, isLink } from './holders.js';
import { passesByReference } from './flags.js';
import { type Place, placeOf, placeOfVariable, shadowingSubject } from './places.js';
import { isAssigned, isMethodPointer, jumpOf } from './raising.js';
import type { RoutineModel } from './routine-model.js';
import { effectsOn } from './summaries.js';
import type { Effect, Gap, Inquiry, Use } from './use.js';
import { asInterface, usesOfPart, usesOfValue } from './uses.js';

/** A call of a routine, or an access to a member. */
export interface Site {
  /** The whole call or access. */
  readonly node: Expression;
  readonly reference: Reference | Index;
  readonly name: string;
  readonly binding: Binding | undefined;
  readonly receiver: Expression | 'self' | undefined;
  readonly args: readonly Expression[];
}

/** A number that names something which the object's destructor closes. */
const HANDLE = /(?:handle|socket|descriptor)$|^(?:fd|hwnd|h?dc)$/;

const TEXT_POINTER = /^(?:p(?:ansi|wide|unicode|utf8)?char|pointer|pbyte)$/;

const MAY_GIVE_SELF_UP =
  /(?<![.\w]|inherited )(?:free|destroy|release)\s*(?:;|end\b|else\b)|\bself\s*\.\s*(?:free|destroy|release)\b/i;

export function siteOf(flow: Flow, node: Expression): Site | undefined {
  const { names } = flow;
  if (isReference(node)) {
    const { binding, receiver } = names.resolve(node);
    const call = callOf(node);
    return {
      node: call ?? node,
      reference: node,
      name: node.name ?? flow.model.routine.header?.name ?? '',
      binding,
      receiver,
      args: call?.args ?? [],
    };
  }
  if (node.kind !== 'index') return undefined;
  const binding = names.indexedMember(node.target);
  const named = isReference(node.target) ? names.resolve(node.target) : undefined;
  const receiver = binding && named?.binding === binding ? named.receiver : node.target;
  return { node, reference: node, name: '', binding, receiver, args: node.args };
}

const receiverTypeOf = (flow: Flow, { receiver }: Site): Type | undefined =>
  receiver === 'self' ? flow.model.scope.selfType : receiver && flow.names.typeOf(receiver);

const isConstruction = (flow: Flow, site: Site): boolean => flow.names.constructedBy(site.node) !== undefined;

function calleeName(flow: Flow, { reference }: Site): string {
  return flow.quote(reference.kind === 'index' ? reference.target : reference);
}

function gapAt(flow: Flow, site: Site, entry: NonNullable<Gap['fact']>[string] | undefined): Gap {
  const callee = calleeName(flow, site);
  const type = receiverTypeOf(flow, site);
  const owner = (type?.kind === 'classref' ? type.of : type)?.name;
  const member = /\w+$/.exec(callee)?.[0];
  const key = type ? owner && member && `${owner}.${member}` : member;
  return { callee, fact: key && entry ? { [key]: entry } : undefined };
}

/** The bodies that a call may run, and whether it may run others. */
export function targetsOf(
  flow: Flow,
  site: Site,
  exact: Type | undefined,
): { overloads: readonly Overload[]; bodies: RoutineModel[]; isOpen: boolean } {
  const { reference, binding, receiver } = site;
  const isNamed = isReference(reference) && flow.names.resolve(reference).binding === binding;
  let overloads = isNamed ? flow.names.overloadsOf(reference) : binding?.kind === 'routine' ? binding.overloads : [];
  const isNamedClass = receiver !== undefined && receiver !== 'self' && flow.names.typeNamedBy(receiver) !== undefined;
  let isSettled = reference.kind === 'inherited' || isNamedClass || !overloads.some(isDispatched);
  const actual = !isSettled && exact && findMember(exact, overloads[0]!.header.name, flow.model.unit.codebase);
  if (actual && actual.kind === 'routine') {
    const counts = overloads.map(({ header }) => signatureOf(header).parameters.length);
    overloads = actual.overloads.filter(({ header }) => counts.includes(signatureOf(header).parameters.length));
    isSettled = true;
  }
  const declared = overloads.map(bodiesOf);
  const overrides = isSettled ? [] : overloads.flatMap((overload) => overridesOf(overload, flow.model.unit));
  const isOpen = !isSettled || declared.length === 0 || declared.some((bodies) => bodies.length === 0);
  return { overloads, bodies: [...declared.flat(), ...overrides], isOpen };
}

export const exactReceiver = (flow: Flow, { receiver }: Site): Type | undefined =>
  receiver && receiver !== 'self' ? exactTypeOf(flow, receiver) : undefined;

/** A bare `inherited` passes the routine's own parameters. */
function holderAt(flow: Flow, site: Site, position: number): Place | undefined | 'nobody' {
  const { reference, node } = site;
  if (reference.kind === 'inherited' && reference.name === undefined) {
    const name = flow.model.scope.signature.parameters[position]?.name ?? '';
    const parameter = flow.model.scope.local(name);
    return parameter?.kind === 'variable' ? placeOfVariable(flow, parameter, name) : undefined;
  }
  const argument =
    site.args[position] ?? (isAssigned(node) && node.parent?.kind === 'assignment' ? node.parent.value : undefined);
  return !argument || argument.kind === 'nil' ? 'nobody' : holderOf(flow, argument);
}

/** Restates what a callee does in the caller's terms. */
export function usesFrom(
  flow: Flow,
  site: Site,
  effects: readonly Effect[],
  node: Expression,
  how: string,
  inquiry: Inquiry,
): Use[] {
  return effects.flatMap(({ holder: position, ...outcome }): Use[] => {
    if (outcome.fate === 'return') {
      return outcome.via === 'part'
        ? usesOfPart(flow, site.node, flow.names.typeOf(site.node), inquiry)
        : usesOfValue(flow, site.node, inquiry);
    }
    const wraps = position === 'receiver' && isConstruction(flow, site);
    let holder: Place | undefined | 'nobody';
    if (wraps || position === 'result') holder = destinationOf(flow, site.node);
    else if (position === 'receiver') holder = holderOf(flow, site.receiver);
    else if (position !== undefined) holder = holderAt(flow, site, position);
    if (holder !== 'nobody') return [{ ...outcome, node, how, holder, wraps }];
    return outcome.fate === 'unknown' ? [{ ...outcome, node, how, gap: { ...outcome.gap!, keeps: false } }] : [];
  });
}

function effectsOfHandling(handling: Handling): Effect[] {
  if (handling === 'borrow') return [];
  // What an owner owns dies with it, as a part does.
  if (handling === 'owner') return [{ fate: 'store', via: 'part', holder: 'receiver' }];
  return handling === 'var'
    ? [{ fate: 'rebind' }]
    : [{ fate: handling, holder: handling === 'free' ? undefined : 'receiver', isSpared: handling === 'retain' }];
}

/** What a call does with its argument at `position`, or a setter with the value assigned. */
export function argumentUses(
  flow: Flow,
  site: Site,
  position: number | 'value',
  argument: Expression,
  inquiry: Inquiry,
): Use[] {
  const { binding, name } = site;
  const how = `passed to ${calleeName(flow, site)}`;
  const restate = (effects: readonly Effect[]): Use[] => usesFrom(flow, site, effects, argument, how, inquiry);
  const unknown = (): Effect => {
    const borrowed = Array.from({ length: position === 'value' ? 1 : position + 1 }, () => 'borrow' as const);
    return {
      fate: 'unknown',
      holder: site.receiver ? 'receiver' : undefined,
      gap: { ...gapAt(flow, site, { args: borrowed }), keeps: KEEPER_LIKE.test(name) || position === 'value' },
    };
  };
  if (binding?.kind === 'fact') {
    const { args, set = 'retain' } = binding.fact;
    const isEvent = (binding.fact.is === 'field' || binding.type.kind === 'event') && position !== 'value';
    return restate(
      isEvent ? [unknown()] : effectsOfHandling(position === 'value' ? set : (args?.[position] ?? 'borrow')),
    );
  }
  const { overloads, bodies, isOpen } = targetsOf(flow, site, exactReceiver(flow, site));
  const indexIn = (count: number): number => (position === 'value' ? count - 1 : position);
  const parameters = overloads.map(({ header, scope }) => {
    const declared = signatureOf(header).parameters;
    const parameter = declared[indexIn(declared.length)];
    return { mode: parameter?.mode, type: parameter ? resolveType(parameter.type, scope) : UNKNOWN };
  });
  const viable = parameters.filter(
    ({ type }) => mayHoldReference(type) || /^(?:ptr|native|[lw]param)/i.test(type.name),
  );
  const isCastToNumber = flow.names.core(argument) !== argument && !mayHoldReference(flow.names.typeOf(argument));
  if (parameters.length > 0 && viable.length === 0 && !isCastToNumber) return [];
  const isObject = flow.names.typeOf(argument).kind !== 'interface';
  if (isObject && viable.length > 0 && viable.every(({ type }) => type.kind === 'interface'))
    return asInterface(flow, argument, inquiry);
  const effects = bodies.flatMap((body) => effectsOn(body, indexIn(body.scope.signature.parameters.length), inquiry));
  if (isOpen || (site.reference.kind === 'name' && shadowingSubject(flow, site.reference))) effects.push(unknown());
  if (isOpen && parameters.some(({ mode }) => mode === 'var' || mode === 'out')) effects.push({ fate: 'rebind' });
  return restate(effects);
}

/** A component that is given a first argument is given an owner. Its constructor need not be read to know that. */
function takesOwner(flow: Flow, { args: [first] }: Site, type: Type): boolean {
  const isComponent = (each: Type): boolean => descendsFrom(each, 'tcomponent');
  return (
    first !== undefined && first.kind !== 'nil' && isComponent(type.of ?? type) && isComponent(flow.names.typeOf(first))
  );
}

function receiverEffects(flow: Flow, site: Site, inquiry: Inquiry): Effect[] {
  const { node, args, name } = site;
  const { unit } = flow.model;
  const binding =
    site.binding?.kind === 'property'
      ? accessorOf(site.binding, isAssigned(node) ? 'write' : 'read', unit)
      : site.binding;
  const type = receiverTypeOf(flow, site) ?? UNKNOWN;
  const unknown = (): Effect[] => [{ fate: 'unknown', via: 'self', gap: gapAt(flow, site, { self: 'borrow' }) }];
  if (binding?.kind === 'fact') {
    const { self, set, args: handlings = [] } = binding.fact;
    const owner = isAssigned(node) ? (set === 'owner' ? args.length : -1) : handlings.indexOf('owner');
    const isSwitchedOff =
      isAssigned(node) && node.parent?.kind === 'assignment' && flow.spellingOf(node.parent.value) === 'false';
    const effects: Effect[] = owner < 0 ? [] : [{ fate: 'owner', holder: owner }];
    return self && !isSwitchedOff ? [...effects, { fate: self === 'free' ? 'free' : 'store', via: 'self' }] : effects;
  }
  if (binding?.kind === 'routine') {
    if (isConstruction(flow, site) && takesOwner(flow, site, type)) return [{ fate: 'owner', holder: 0 }];
    if (inquiry.focus === 'part' || (inquiry.focus && inquiry.depth === 0)) return [];
    const targets = targetsOf(flow, { ...site, binding }, inquiry.exact);
    const { isOpen } = targets;
    const bodies = targets.bodies.filter(({ text }) => !inquiry.focus || MAY_GIVE_SELF_UP.test(text));
    return [...bodies.flatMap((body) => effectsOn(body, 'self', inquiry)), ...(isOpen ? unknown() : [])];
  }
  if (binding) return [];
  if (isAssigned(node) && /^(parent|owner|collection)$/.test(name)) return [{ fate: 'owner', holder: 0 }];
  const isValue = /^(array|pointer|plain|record)$/.test(type.kind);
  const instance = inquiry.exact ?? (type.kind === 'classref' ? type.of! : type);
  if (isValue || (isPassive(instance) && !isConstruction(flow, site))) return [];
  const first = args[0] && flow.names.typeOf(args[0]).kind;
  const mayHaveOwner =
    name.startsWith('create') && args[0]?.kind !== 'nil' && (first === 'class' || first === 'unknown');
  return mayHaveOwner
    ? [{ fate: 'unknown', holder: 0, via: 'self', gap: { ...gapAt(flow, site, { self: 'borrow' }), keeps: true } }]
    : unknown();
}

/** What a constructor does with the object that it makes. */
export function constructorUses(flow: Flow, creation: Expression, inquiry: Inquiry): Use[] {
  const site = siteOf(flow, creation.kind === 'call' ? creation.target : creation)!;
  const effects = receiverEffects(flow, site, inquiry).filter(({ fate }) => fate !== 'return' && fate !== 'free');
  return usesFrom(flow, site, effects, creation, `given away by ${calleeName(flow, site)}`, inquiry).map(describeOwner);
}

const describeOwner = (use: Use): Use =>
  use.fate === 'owner' ? { ...use, how: `owned by ${use.holder?.spelling ?? 'another object'}` } : use;

/** The library's plain lists never free their items; a descendant might. */
function ownsNoItems(flow: Flow, exact: Type | undefined): boolean {
  if (!exact?.library || exact.source) return false;
  return (
    /^T(?:FP)?List$/i.test(exact.name) ||
    (exact.name === 'TStringList' && !/ownsobjects|tstringlist\.create\s*\(\s*\w/i.test(flow.model.text))
  );
}

/** A method may put a part of its object in a `var` argument, as `TryGetValue` does. */
function partsLentTo(flow: Flow, site: Site): Use[] {
  return site.args.flatMap((argument): Use[] => {
    const place = passesByReference(flow, argument) === true ? placeOf(flow, argument) : undefined;
    if (!place || !/^(class|pointer|unknown)$/.test(place.type().kind)) return [];
    const isLocal = place.kind === 'local' || place.kind === 'result';
    return [
      {
        fate: isLocal ? 'alias' : 'store',
        via: 'part',
        node: argument,
        how: `put in ${place.spelling}`,
        holder: isLocal ? place : undefined,
      },
    ];
  });
}

/** `PChar(X.Name)`, where it is stored or returned, points into a string that may die with X. */
function keptAddressOf(flow: Flow, value: Expression): Expression | undefined {
  const cast = value.parent;
  if (cast?.kind !== 'call' || !isReference(cast.target) || !TEXT_POINTER.test(cast.target.name ?? ''))
    return undefined;
  const { parent } = cast;
  const isKept = parent?.kind === 'assignment' || (parent?.kind === 'call' && jumpOf(flow, parent.parent!) === 'exit');
  return isKept && cast.target !== value && flow.names.typeOf(value).kind === 'plain' ? cast : undefined;
}

/** What calling a method on an object, or reading or writing one of its members, does with the object. */
export function memberUses(flow: Flow, access: Reference | Index, inquiry: Inquiry): Use[] {
  const indexed =
    access.parent?.kind === 'index' && access.parent.target === access ? siteOf(flow, access.parent) : undefined;
  const own = siteOf(flow, access)!;
  const site = indexed?.binding && indexed.binding === own.binding ? indexed : own;
  const { node, binding } = site;
  const { parent } = node;
  const isPointer =
    isReference(access) && (isMethodPointer(flow, access) || (parent?.kind === 'unary' && parent.operator === '@'));
  if (isPointer) return usesOfPart(flow, node, { kind: 'event', name: '' }, inquiry);
  const effects = receiverEffects(flow, site, inquiry);
  const uses = usesFrom(flow, site, effects, node, `given away by ${calleeName(flow, site)}`, inquiry).map(
    describeOwner,
  );
  uses.push(...partsLentTo(flow, site));
  const address = HANDLE.test(site.name) && !isAssigned(node) ? node : keptAddressOf(flow, node);
  if (address) return [...uses, ...usesOfPart(flow, address, { kind: 'pointer', name: '' }, inquiry)];
  // A routine's summary has told whether its result is a part.
  const isTraced = binding?.kind === 'routine' && !inquiry.focus && !effects.some(({ fate }) => fate === 'unknown');
  const isSeparate =
    binding?.kind === 'fact'
      ? binding.fact.result !== undefined || ownsNoItems(flow, inquiry.exact)
      : inquiry.focus !== 'hazards' && mayHoldReference(flow.names.typeOf(node)) && isLink(binding, flow.model.unit);
  if (isTraced || isSeparate || isAssigned(node) || parent?.kind === 'evaluation') return uses;
  return [...uses, ...usesOfPart(flow, node, flow.names.typeOf(node), inquiry)];
}
