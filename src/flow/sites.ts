import { findMember } from '../symbols/members.js';
import { type Binding, type Overload, type Type } from '../symbols/model.js';
import { callOf, isReference } from '../symbols/names.js';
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
      args: call?.args ?? [],
    };
  }
  if (node.kind !== 'index') return undefined;
  const binding = names.indexedMember(node.target);
  const named = isReference(node.target) ? names.resolve(node.target) : undefined;
  const receiver = binding && named?.binding === binding ? named.receiver : node.target;
  return { node, reference: node, name: '', binding, receiver, args: node.args };
}

export const receiverTypeOf = (flow: Flow, { receiver }: Site): Type | undefined =>
  receiver === 'self' ? flow.model.scope.selfType : receiver && flow.names.typeOf(receiver);

export const isConstruction = (flow: Flow, site: Site): boolean => flow.names.constructedBy(site.node) !== undefined;

export function calleeName(flow: Flow, { reference }: Site): string {
  return flow.quote(reference.kind === 'index' ? reference.target : reference);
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
