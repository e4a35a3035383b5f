import { resolveType } from '../symbols/bind.js';
import type { Handling } from '../symbols/facts/schema.js';
import { mayHoldReference, UNKNOWN } from '../symbols/model.js';
import { signatureOf } from '../syntax/read-header.js';
import type { Expression } from '../syntax/tree.js';
import { KEEPER_LIKE } from './conventions.js';
import type { Flow } from './flow.js';
import { destinationOf, holderOf } from './holders.js';
import { type Place, placeOfVariable, shadowingSubject } from './places.js';
import { isAssigned } from './raising.js';
import { calleeName, exactReceiver, isConstruction, receiverTypeOf, type Site, targetsOf } from './sites.js';
import { effectsOn } from './summaries.js';
import type { Effect, Gap, Inquiry, Use } from './use.js';
import { asInterface, asRecord, isConverted, usesOfPart, usesOfValue } from './uses.js';

// What a call does with the objects that are passed to it.

export function gapAt(flow: Flow, site: Site, entry: NonNullable<Gap['fact']>[string] | undefined): Gap {
  const callee = calleeName(flow, site);
  const type = receiverTypeOf(flow, site);
  const owner = (type?.kind === 'classref' ? type.of : type)?.name;
  const member = /\w+$/.exec(callee)?.[0];
  const key = type ? owner && member && `${owner}.${member}` : member;
  return { callee, fact: key && entry ? { [key]: entry } : undefined };
}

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
  if (viable.length > 0 && viable.every(({ type }) => isConverted(flow, argument, type))) return asRecord(argument);
  const effects = bodies.flatMap((body) => effectsOn(body, indexIn(body.scope.signature.parameters.length), inquiry));
  if (isOpen || (site.reference.kind === 'name' && shadowingSubject(flow, site.reference))) effects.push(unknown());
  if (isOpen && parameters.some(({ mode }) => mode === 'var' || mode === 'out')) effects.push({ fate: 'rebind' });
  return restate(effects);
}
