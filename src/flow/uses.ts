import { descendsFrom } from '../symbols/members.js';
import { mayHoldReference, type Type } from '../symbols/model.js';
import { hasKnownLineage, isReference } from '../symbols/names.js';
import type { Assignment, Call, Expression, Index, Node } from '../syntax/tree.js';
import { accessorOf, bodiesOf } from './callees.js';
import { argumentUses } from './calls.js';
import type { Flow } from './flow.js';
import { holderOf, isNeverFreed } from './holders.js';
import { memberUses } from './member-uses.js';
import { type Mention, placeOf, placeOfSubject } from './places.js';
import { jumpOf } from './raising.js';
import { siteOf } from './sites.js';
import { forPart, type Inquiry, type Use } from './use.js';

const PASSED_ON = /^(?:[-+]|:=|,|at)$/;

/** Assigning a pointer to a string copies the characters. */
export const isText = ({ kind, name }: Type): boolean => kind === 'plain' && /string$/i.test(name);

/** True unless references to the object, held as an interface, are known not to be counted. */
export const mayBeCounted = (type: Type): boolean =>
  descendsFrom(type, 'tinterfacedobject') || !descendsFrom(type, 'tcomponent') || !hasKnownLineage(type);

export function asInterface(flow: Flow, value: Expression, inquiry: Inquiry): Use[] {
  const isCounted = mayBeCounted(inquiry.exact ?? flow.names.typeOf(value));
  return [{ fate: isCounted ? 'adopt' : 'store', node: value, how: 'held as an interface' }];
}

/** Only an operator turns an object into a record, and such a record is most often a smart pointer. */
export const isConverted = (flow: Flow, value: Expression, to: Type): boolean =>
  to.kind === 'record' && flow.names.typeOf(value).kind === 'class';

export const asRecord = (value: Expression): Use[] => [{ fate: 'adopt', node: value, how: 'given to an operator' }];

function assignmentUses(flow: Flow, { target }: Assignment, value: Expression, inquiry: Inquiry): Use[] {
  const { names } = flow;
  if (names.typeOf(target).kind === 'interface' && names.typeOf(value).kind !== 'interface')
    return asInterface(flow, value, inquiry);
  if (isText(names.typeOf(target))) return [];
  if (isConverted(flow, value, names.typeOf(target))) return asRecord(value);
  const place = placeOf(flow, target);
  const how = `stored in ${flow.quote(target)}`;
  if (place?.kind === 'local' || place?.kind === 'result') return [{ fate: 'alias', node: value, how, holder: place }];
  const site = siteOf(flow, names.core(target));
  const setter =
    site?.binding?.kind === 'property' ? accessorOf(site.binding, 'write', flow.model.unit) : site?.binding;
  if (site && setter && setter.kind !== 'variable') {
    return argumentUses(flow, { ...site, binding: setter }, 'value', value, inquiry).map((use) => ({ ...use, how }));
  }
  const holder = site?.receiver ? holderOf(flow, site.receiver) : holderOf(flow, target);
  return [
    {
      fate: 'store',
      node: value,
      how,
      holder,
      isSpared: holder?.kind !== 'shared' && holder && setter?.kind === 'variable' && isNeverFreed(setter),
    },
  ];
}

function callUses(flow: Flow, call: Call, argument: Expression, inquiry: Inquiry): Use[] {
  if (flow.names.isCast(call)) {
    if (isConverted(flow, argument, flow.names.typeOf(call))) return asRecord(argument);
    return flow.names.typeOf(call).kind === 'interface'
      ? asInterface(flow, argument, inquiry)
      : usesOfValue(flow, call, inquiry);
  }
  if (jumpOf(flow, call.parent!) === 'exit') {
    if (flow.model.scope.result?.type.kind === 'interface') return asInterface(flow, argument, inquiry);
    return [{ fate: 'return', node: argument, how: 'returned' }];
  }
  const site = siteOf(flow, call.target);
  // The copy of an array holds the same objects.
  if (site?.binding?.kind === 'fact' && !site.receiver && /^(?:copy|concat)$/.test(site.name))
    return flow.names.typeOf(argument).kind === 'pointer' ? [] : usesOfValue(flow, call, inquiry, true);
  if (site) return argumentUses(flow, site, call.args.indexOf(argument), argument, inquiry);
  const callee = flow.quote(call.target);
  return [{ fate: 'unknown', node: argument, how: `passed to ${callee}`, gap: { callee } }];
}

/** An index that is read is an argument of the property's getter. */
function keyUses(flow: Flow, index: Index, key: Expression, inquiry: Inquiry): Use[] {
  const site = flow.names.typeOf(key).kind === 'class' ? siteOf(flow, index) : undefined;
  const getter = site?.binding?.kind === 'property' ? accessorOf(site.binding, 'read', flow.model.unit) : undefined;
  return getter?.kind === 'routine'
    ? argumentUses(flow, { ...site!, binding: getter }, index.args.indexOf(key), key, inquiry)
    : [];
}

function isPlainDestination(flow: Flow, value: Expression): boolean {
  const { parent } = value;
  return parent?.kind === 'assignment' && parent.value === value && !mayHoldReference(flow.names.typeOf(parent.target));
}

/** What becomes of an object if `part`, which dies with it, is kept. */
export function usesOfPart(flow: Flow, part: Expression, type: Type, inquiry: Inquiry): Use[] {
  // A handle is a number, but it dies with its object.
  if (!mayHoldReference(type) || (type.kind !== 'pointer' && isPlainDestination(flow, part))) return [];
  return usesOfValue(flow, part, forPart(inquiry), type.kind === 'unknown').flatMap(
    (use) => asUseOfWhole(use, type) ?? [],
  );
}

export function asUseOfWhole(use: Use, type: Type): Use | undefined {
  const { fate, via } = use;
  if (fate === 'free' || fate === 'rebind' || fate === 'owner' || via === 'self') return undefined;
  const isKept = fate === 'adopt' || fate === 'retain' || fate === 'store';
  // A value of unknown type is most often a string or a number.
  return {
    ...use,
    via: 'part',
    isCallback: use.isCallback || type.kind === 'event',
    fate: !isKept ? fate : type.kind === 'unknown' ? 'unknown' : 'store',
  };
}

/** What the code around an expression does with its value. Borrowing is not listed. */
export function usesOfValue(flow: Flow, value: Expression, inquiry: Inquiry, mayBePlain = false): Use[] {
  const parent: Node = value.parent!;
  const passOn = (outer: Expression): Use[] => usesOfValue(flow, outer, inquiry, mayBePlain);
  switch (parent.kind) {
    case 'unary':
      if (parent.operator === '(') return passOn(parent);
      if (parent.operator === '^') return usesOfTarget(flow, parent, inquiry);
      return parent.operator === '@' ? passOn(parent) : [];
    case 'operation':
      if (parent.operators.at(-1) !== 'as') {
        if (parent.operands.some((each) => isConverted(flow, value, flow.names.typeOf(each)))) return asRecord(value);
        const isPassedOn = !mayBePlain && parent.operators.every((operator) => PASSED_ON.test(operator));
        return isPassedOn ? passOn(parent) : [];
      }
      return flow.names.typeOf(parent).kind === 'interface' ? asInterface(flow, value, inquiry) : passOn(parent);
    case 'list':
    case 'choice':
      return passOn(parent);
    case 'call':
      return parent.target === value ? [] : callUses(flow, parent, value, inquiry);
    case 'member':
      return memberUses(flow, parent, inquiry);
    case 'index': {
      if (parent.target === value) return memberUses(flow, parent, inquiry);
      const isKey = parent.parent?.kind === 'assignment' && parent.parent.target === parent && !mayBePlain;
      if (!isKey) return keyUses(flow, parent, value, inquiry);
      const how = `a key in ${flow.quote(parent.target)}`;
      return [{ fate: 'retain', node: value, how, holder: holderOf(flow, parent.target) }];
    }
    case 'assignment':
      return parent.value === value ? assignmentUses(flow, parent, value, inquiry) : [];
    case 'raise':
      return [{ fate: 'adopt', node: value, how: 'raised' }];
    case 'with':
      return [{ fate: 'alias', node: value, how: 'the subject of a with', holder: placeOfSubject(flow, value) }];
    case 'for': {
      const holder =
        parent.range.includes(value) && parent.range.length === 1 ? placeOf(flow, parent.variable) : undefined;
      if (!holder || !mayHoldReference(holder.type())) return [];
      return [{ fate: 'alias', via: 'part', node: value, how: `enumerated into ${holder.spelling}`, holder }];
    }
    default:
      return [];
  }
}

/** True if the callee is seen to take the address of its parameter. */
function takesAddressOf(flow: Flow, call: Call, argument: Expression): boolean {
  const bodies = isReference(call.target) ? flow.names.overloadsOf(call.target).flatMap(bodiesOf) : [];
  return bodies.some(({ scope, body }) => {
    const name = scope.signature.parameters[call.args.indexOf(argument)]?.name;
    return body.tokens.some(({ word }, at) => word === '@' && body.tokens[at + 1]?.word === name);
  });
}

/** `P^` is a copy of what P points at, unless its address is taken again. */
function usesOfTarget(flow: Flow, target: Expression, inquiry: Inquiry): Use[] {
  const parent = target.parent!;
  if (parent.kind === 'unary' && parent.operator === '@') return usesOfValue(flow, parent, inquiry);
  if (parent.kind === 'member' && flow.names.resolve(parent).binding?.kind === 'routine') {
    return [{ fate: 'unknown', via: 'self', node: target, how: '', gap: { callee: flow.quote(parent) } }];
  }
  if (parent.kind === 'call' && takesAddressOf(flow, parent, target))
    return [{ fate: 'unknown', node: target, how: '', gap: { callee: flow.quote(parent.target) } }];
  if (parent.kind === 'with') return usesOfValue(flow, target, inquiry).map((use) => ({ ...use, via: 'part' }));
  const isSelected = (parent.kind === 'member' || parent.kind === 'index') && parent.target === target;
  return isSelected ? usesOfTarget(flow, parent, inquiry) : [];
}

export function usesOfMention(flow: Flow, { node, implicit }: Mention, inquiry: Inquiry): Use[] {
  return implicit && isReference(node) ? memberUses(flow, node, inquiry) : usesOfValue(flow, node, inquiry);
}
