import { findMember } from '../symbols/members.js';
import { type Binding, type Overload, type Type } from '../symbols/model.js';
import { callOf, isReference } from '../symbols/names.js';
import { joined, NONE } from '../syntax/lists.js';
import { signatureOf } from '../syntax/read-header.js';
import type { Expression, Index, Reference } from '../syntax/tree.js';
import { bodiesOf, isDispatched, overridesOf } from './callees.js';
import type { Flow } from './flow.js';
import { exactTypeOf } from './holders.js';
import type { RoutineModel } from './routine-model.js';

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
      args: call?.args ?? NONE,
    };
  }
  if (node.kind !== 'index') return undefined;
  const binding = names.indexedMember(node.target);
  const named = isReference(node.target) ? names.resolve(node.target) : undefined;
  const receiver = binding && named?.binding === binding ? named.receiver : node.target;
  return { node, reference: node, name: '', binding, receiver, args: node.args };
}

/** The same access, taken as a call of the accessor behind it. */
export const through = (site: Site, binding: Binding): Site =>
  binding === site.binding
    ? site
    : {
        node: site.node,
        reference: site.reference,
        name: site.name,
        binding,
        receiver: site.receiver,
        args: site.args,
      };

export const receiverTypeOf = (flow: Flow, { receiver }: Site): Type | undefined =>
  receiver === 'self' ? flow.model.scope.selfType : receiver && flow.names.typeOf(receiver);

export const isConstruction = (flow: Flow, site: Site): boolean => flow.names.constructedBy(site.node) !== undefined;

export function calleeName(flow: Flow, { reference }: Site): string {
  return flow.quote(reference.kind === 'index' ? reference.target : reference);
}

function withSameCounts(overloads: readonly Overload[], declared: readonly Overload[]): Overload[] {
  const counts = declared.map(({ header }) => signatureOf(header).parameters.length);
  return overloads.filter(({ header }) => counts.includes(signatureOf(header).parameters.length));
}

/** The bodies that a call may run, and whether it may run others. */
export function targetsOf(
  flow: Flow,
  site: Site,
  exact: Type | undefined,
): { overloads: readonly Overload[]; bodies: readonly RoutineModel[]; isOpen: boolean } {
  const { reference, binding, receiver } = site;
  const isNamed = isReference(reference) && flow.names.resolve(reference).binding === binding;
  let overloads = isNamed ? flow.names.overloadsOf(reference) : binding?.kind === 'routine' ? binding.overloads : NONE;
  const isNamedClass = receiver !== undefined && receiver !== 'self' && flow.names.typeNamedBy(receiver) !== undefined;
  let isSettled = reference.kind === 'inherited' || isNamedClass || !overloads.some(isDispatched);
  const actual = !isSettled && exact && findMember(exact, overloads[0]!.header.name, flow.model.unit.codebase);
  if (actual && actual.kind === 'routine') {
    overloads = withSameCounts(actual.overloads, overloads);
    isSettled = true;
  }
  let bodies: readonly RoutineModel[] = NONE;
  let isOpen = !isSettled || overloads.length === 0;
  for (let index = 0; index < overloads.length; index++) {
    const declared = bodiesOf(overloads[index]!);
    isOpen ||= declared.length === 0;
    bodies = joined(bodies, declared);
  }
  for (let index = 0; !isSettled && index < overloads.length; index++)
    bodies = joined(bodies, overridesOf(overloads[index]!, flow.model.unit));
  return { overloads, bodies, isOpen };
}

export const exactReceiver = (flow: Flow, { receiver }: Site): Type | undefined =>
  receiver && receiver !== 'self' ? exactTypeOf(flow, receiver) : undefined;
