import { descendsFrom } from '../symbols/members.js';
import { mayHoldReference, type Type } from '../symbols/model.js';
import { hasKnownLineage, isReference } from '../symbols/names.js';
import { compactMap } from '../syntax/lists.js';
import type { Assignment, Call, Expression, Index, Node, Operation } from '../syntax/tree.js';
import { accessorOf, bodiesOf } from './callees.js';
import { argumentUses } from './calls.js';
import type { Flow } from './flow.js';
import { holderOf, isNeverFreed } from './holders.js';
import { memberUses } from './member-uses.js';
import { type Mention, placeOf, placeOfSubject } from './places.js';
import { jumpOf } from './raising.js';
import { siteOf, through } from './sites.js';
import { forPart, type Inquiry, recast, retold, type Use, useOf } from './use.js';

const PASSED_ON = new Set(['-', '+', ':=', ',', 'at']);
const passesOn = (operator: string): boolean => PASSED_ON.has(operator);

/** Assigning a pointer to a string copies the characters. */
export const isText = (type: Type): boolean => type.kind === 'plain' && type.key.endsWith('string');

/** True unless references to the object, held as an interface, are known not to be counted. */
export const mayBeCounted = (type: Type): boolean =>
  descendsFrom(type, 'tinterfacedobject') || !descendsFrom(type, 'tcomponent') || !hasKnownLineage(type);

export function asInterface(flow: Flow, value: Expression, inquiry: Inquiry): Use[] {
  const isCounted = mayBeCounted(inquiry.exact ?? flow.names.typeOf(value));
  return [useOf(isCounted ? 'adopt' : 'store', value, 'held as an interface')];
}

/** Only an operator turns an object into a record, and such a record is most often a smart pointer. */
export const isConverted = (flow: Flow, value: Expression, to: Type): boolean =>
  to.kind === 'record' && flow.names.typeOf(value).kind === 'class';

export const asRecord = (value: Expression): Use[] => [useOf('adopt', value, 'given to an operator')];

function assignmentUses(flow: Flow, { target }: Assignment, value: Expression, inquiry: Inquiry): Use[] {
  const { names } = flow;
  if (names.typeOf(target).kind === 'interface' && names.typeOf(value).kind !== 'interface')
    return asInterface(flow, value, inquiry);
  if (isText(names.typeOf(target))) return [];
  if (isConverted(flow, value, names.typeOf(target))) return asRecord(value);
  const place = placeOf(flow, target);
  const how = `stored in ${flow.quote(target)}`;
  if (place?.kind === 'local' || place?.kind === 'result') return [useOf('alias', value, how, { holder: place })];
  const site = siteOf(flow, names.core(target));
  const setter =
    site?.binding?.kind === 'property' ? accessorOf(site.binding, 'write', flow.model.unit) : site?.binding;
  if (site && setter && setter.kind !== 'variable') {
    return argumentUses(flow, through(site, setter), 'value', value, inquiry).map((use) =>
      retold(use, use.node, how, use.holder, use.wraps),
    );
  }
  const holder = site?.receiver ? holderOf(flow, site.receiver) : holderOf(flow, target);
  const isSpared = holder?.kind !== 'shared' && holder && setter?.kind === 'variable' && isNeverFreed(setter);
  return [useOf('store', value, how, { holder, isSpared })];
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
    return [useOf('return', argument, 'returned')];
  }
  const site = siteOf(flow, call.target);
  // The copy of an array holds the same objects.
  if (site?.binding?.kind === 'fact' && !site.receiver && (site.name === 'copy' || site.name === 'concat'))
    return flow.names.typeOf(argument).kind === 'pointer' ? [] : usesOfValue(flow, call, inquiry, true);
  if (site) return argumentUses(flow, site, call.args.indexOf(argument), argument, inquiry);
  const callee = flow.quote(call.target);
  return [useOf('unknown', argument, `passed to ${callee}`, { gap: { callee } })];
}

/** An index that is read is an argument of the property's getter. */
function keyUses(flow: Flow, index: Index, key: Expression, inquiry: Inquiry): Use[] {
  const site = flow.names.typeOf(key).kind === 'class' ? siteOf(flow, index) : undefined;
  const getter = site?.binding?.kind === 'property' ? accessorOf(site.binding, 'read', flow.model.unit) : undefined;
  return getter?.kind === 'routine'
    ? argumentUses(flow, through(site!, getter), index.args.indexOf(key), key, inquiry)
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
  const uses = usesOfValue(flow, part, forPart(inquiry), type.kind === 'unknown');
  return uses.length === 0 ? uses : compactMap(uses, (use) => asUseOfWhole(use, type));
}

export function asUseOfWhole(use: Use, type: Type): Use | undefined {
  const { fate, via } = use;
  if (fate === 'free' || fate === 'rebind' || fate === 'owner' || via === 'self') return undefined;
  const isKept = fate === 'adopt' || fate === 'retain' || fate === 'store';
  // A value of unknown type is most often a string or a number.
  const whole = !isKept ? fate : type.kind === 'unknown' ? 'unknown' : 'store';
  return recast(use, whole, 'part', use.isCallback || type.kind === 'event');
}

function operandUses(
  flow: Flow,
  operation: Operation,
  value: Expression,
  inquiry: Inquiry,
  mayBePlain: boolean,
): Use[] {
  const { operators, operands } = operation;
  if (operators[operators.length - 1] === 'as') {
    if (flow.names.typeOf(operation).kind === 'interface') return asInterface(flow, value, inquiry);
  } else {
    const isObject = flow.names.typeOf(value).kind === 'class';
    if (isObject && operands.some((each) => flow.names.typeOf(each).kind === 'record')) return asRecord(value);
    if (mayBePlain || !operators.every(passesOn)) return [];
  }
  return usesOfValue(flow, operation, inquiry, mayBePlain);
}

/** What the code around an expression does with its value. Borrowing is not listed. */
export function usesOfValue(flow: Flow, value: Expression, inquiry: Inquiry, mayBePlain = false): Use[] {
  const parent: Node = value.parent!;
  switch (parent.kind) {
    case 'unary':
      if (parent.operator === '^') return usesOfTarget(flow, parent, inquiry);
      return parent.operator === '(' || parent.operator === '@' ? usesOfValue(flow, parent, inquiry, mayBePlain) : [];
    case 'operation':
      return operandUses(flow, parent, value, inquiry, mayBePlain);
    case 'list':
    case 'choice':
      return usesOfValue(flow, parent, inquiry, mayBePlain);
    case 'call':
      return parent.target === value ? [] : callUses(flow, parent, value, inquiry);
    case 'member':
      return memberUses(flow, parent, inquiry);
    case 'index': {
      if (parent.target === value) return memberUses(flow, parent, inquiry);
      const isKey = parent.parent?.kind === 'assignment' && parent.parent.target === parent && !mayBePlain;
      if (!isKey) return keyUses(flow, parent, value, inquiry);
      const how = `a key in ${flow.quote(parent.target)}`;
      return [useOf('retain', value, how, { holder: holderOf(flow, parent.target) })];
    }
    case 'assignment':
      return parent.value === value ? assignmentUses(flow, parent, value, inquiry) : [];
    case 'raise':
      return [useOf('adopt', value, 'raised')];
    case 'with':
      return [useOf('alias', value, 'the subject of a with', { holder: placeOfSubject(flow, value) })];
    case 'for': {
      const holder =
        parent.range.includes(value) && parent.range.length === 1 ? placeOf(flow, parent.variable) : undefined;
      if (!holder || !mayHoldReference(holder.type())) return [];
      return [useOf('alias', value, `enumerated into ${holder.spelling}`, { via: 'part', holder })];
    }
    default:
      return [];
  }
}

/** True if the callee is seen to take the address of its parameter. */
function takesAddressOf(flow: Flow, call: Call, argument: Expression): boolean {
  const bodies = isReference(call.target) ? flow.names.overloadsOf(call.target).flatMap(bodiesOf) : [];
  return bodies.some((model) => {
    if (!model.text.includes('@')) return false;
    const { scope, body } = model;
    const name = scope.signature.parameters[call.args.indexOf(argument)]?.name;
    return body.tokens.some(({ word }, at) => word === '@' && body.tokens[at + 1]?.word === name);
  });
}

/** `P^` is a copy of what P points at, unless its address is taken again. */
function usesOfTarget(flow: Flow, target: Expression, inquiry: Inquiry): Use[] {
  const parent = target.parent!;
  if (parent.kind === 'unary' && parent.operator === '@') return usesOfValue(flow, parent, inquiry);
  if (parent.kind === 'member' && flow.names.resolve(parent).binding?.kind === 'routine') {
    return [useOf('unknown', target, '', { via: 'self', gap: { callee: flow.quote(parent) } })];
  }
  if (parent.kind === 'call' && takesAddressOf(flow, parent, target))
    return [useOf('unknown', target, '', { gap: { callee: flow.quote(parent.target) } })];
  if (parent.kind === 'with') return usesOfValue(flow, target, inquiry).map((use) => recast(use, use.fate, 'part'));
  const isSelected = (parent.kind === 'member' || parent.kind === 'index') && parent.target === target;
  return isSelected ? usesOfTarget(flow, parent, inquiry) : [];
}

export function usesOfMention(flow: Flow, { node, implicit }: Mention, inquiry: Inquiry): Use[] {
  return implicit && isReference(node) ? memberUses(flow, node, inquiry) : usesOfValue(flow, node, inquiry);
}
