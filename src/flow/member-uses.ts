import { descendsFrom } from '../symbols/members.js';
import { EVENT, mayHoldReference, POINTER, type Type, UNKNOWN } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import type { Expression, Index, Reference } from '../syntax/tree.js';
import { accessorOf, isPassive } from './callees.js';
import { gapAt, usesFrom } from './calls.js';
import { passesByReference, takesAddress } from './flags.js';
import type { Flow } from './flow.js';
import { isLink } from './holders.js';
import { placeOf } from './places.js';
import { isAssigned, isMethodPointer, jumpOf } from './raising.js';
import type { RoutineModel } from './routine-model.js';
import { calleeName, isConstruction, receiverTypeOf, type Site, siteOf, targetsOf } from './sites.js';
import { effectsOn } from './summaries.js';
import type { Effect, Inquiry, Use } from './use.js';
import { usesOfPart, usesOfValue } from './uses.js';

// What an object's own constructor, methods and properties do with it.

/** A number that names something which the object's destructor closes. */
const HANDLE = /(?:handle|socket|descriptor)$|^(?:fd|hwnd|h?dc)$/;

const TEXT_POINTER = /^(?:p(?:ansi|wide|unicode|utf8)?char|pointer|pbyte)$/;

/** An exception that names its sender outlives the sender's finally block. */
const RAISES_WITH_SELF = /\braise\b[^;]*\bself\s*[,)]/i;

const MAY_GIVE_SELF_UP =
  /(?<![.\w]|inherited )(?:free|destroy|release)\s*(?:;|end\b|else\b)|\bself\s*\.\s*(?:free|destroy|release)\b/i;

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
  if (site.receiver && !isConstruction(flow, site) && unit.hasHelperFor(name)) return unknown();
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
    const isCarried = (body: RoutineModel): boolean =>
      RAISES_WITH_SELF.test(body.text) &&
      effectsOn(body, 'self', { exact: undefined, depth: 2 }).some(({ fate }) => fate === 'store' || fate === 'retain');
    if (targets.bodies.some(isCarried)) return [{ fate: 'store' }];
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
  if (isPointer) return usesOfPart(flow, node, EVENT, inquiry);
  const isIntoBlock = access.kind === 'index' && flow.names.typeOf(access.target).kind === 'pointer';
  if (isIntoBlock && takesAddress(node)) return usesOfValue(flow, parent as Expression, inquiry);
  const effects = receiverEffects(flow, site, inquiry);
  const uses = usesFrom(flow, site, effects, node, `given away by ${calleeName(flow, site)}`, inquiry).map(
    describeOwner,
  );
  uses.push(...partsLentTo(flow, site));
  const address = HANDLE.test(site.name) && !isAssigned(node) ? node : keptAddressOf(flow, node);
  if (address) return [...uses, ...usesOfPart(flow, address, POINTER, inquiry)];
  // A routine's summary has told whether its result is a part.
  const isTraced = binding?.kind === 'routine' && !inquiry.focus && !effects.some(({ fate }) => fate === 'unknown');
  const isSeparate =
    binding?.kind === 'fact'
      ? binding.fact.result !== undefined || (binding.type.name !== 'TStrings' && ownsNoItems(flow, inquiry.exact))
      : inquiry.focus !== 'hazards' && mayHoldReference(flow.names.typeOf(node)) && isLink(binding, flow.model.unit);
  if (isTraced || isSeparate || isAssigned(node) || parent?.kind === 'evaluation') return uses;
  return [...uses, ...usesOfPart(flow, node, flow.names.typeOf(node), inquiry)];
}
