import { descendsFrom, lineageOf } from '../symbols/members.js';
import type { Type } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import { type Expression, type Node, statementOf } from '../syntax/tree.js';
import type { Cause } from './actions.js';
import { bodiesNamed, bodiesOf } from './callees.js';
import type { Flow } from './flow.js';
import { assignedAt, mayOwnItems, nameOfObject, sitesOn } from './gifts.js';
import { type Mention, mentionsOf, type Place } from './places.js';
import { isAssigned } from './raising.js';
import { releaseOf } from './releases.js';
import type { RoutineModel } from './routine-model.js';
import type { Site } from './sites.js';
import { inAnyView } from './summaries.js';
import type { Lifetime } from './survey.js';

// Signs that a program depends on an object's never being destroyed.

const DEPTH = 2;
const REACHES_OUT =
  /^(?:deletefile|deletedirectory|removedir|rmdir|erase|fpunlink|terminateprocess|unhook|unregister|dlclose)|^(?:free|unload|release|close)\w*lib|uninitiali[sz]e$/;
const ALWAYS_ALLOCATES = /^begin\s+result\s*:=\s*inherited\b/i;
const COPIES_BYTES = /^(?:write|writebuffer|writedata|move|blockwrite|copymemory)$/;

const blockedBy = (reason: string, node: Node, blocker: string): Cause => ({
  reason,
  node,
  blocker,
  assumption: 'nothing depends on the object outliving the routine',
});

const endingsOf = (type: Type): RoutineModel[] =>
  lineageOf(type).flatMap((each) =>
    each.source && !each.library ? bodiesNamed(each, 'destroy', 'beforedestruction') : [],
  );

/** True if the mention sets, frees or empties the variable or a part of it. Counting with `Inc` or `Dec` does not. */
function alters(flow: Flow, mention: Expression): boolean {
  const { parent } = mention;
  if (releaseOf(flow, statementOf(mention))?.subject === mention || isAssigned(mention)) return true;
  const isSelected = (parent?.kind === 'member' || parent?.kind === 'index') && parent.target === mention;
  return isSelected && ((parent.kind === 'member' && parent.name === 'clear') || alters(flow, parent));
}

/** True if the method, what it calls or what it frees alters a global or undoes something outside. */
function reachesOut(model: RoutineModel, depth: number): boolean {
  const isOutward = (flow: Flow, node: Node): boolean => {
    const freed = depth > 0 ? releaseOf(flow, node)?.place : undefined;
    if (freed) return endingsOf(freed.type()).some((ending) => reachesOut(ending, depth - 1));
    if (!isReference(node)) return false;
    const { binding, receiver } = flow.names.resolve(node);
    if (binding?.kind === 'variable') return binding.storage === 'global' && alters(flow, node);
    if (!receiver && REACHES_OUT.test(node.name ?? '')) return true;
    const isFollowed = depth > 0 && node.kind === 'name' && (!receiver || receiver === 'self');
    const callees = isFollowed ? flow.names.overloadsOf(node).flatMap(bodiesOf) : [];
    return callees.some((callee) => (receiver || callee.unit === model.unit) && reachesOut(callee, depth - 1));
  };
  return inAnyView(model, `reaches out ${depth}`, (flow) => flow.view.nodes.some((node) => isOutward(flow, node)));
}

/** What the class's own source does that makes destroying an instance more than a private matter. */
export function lastingByClass(creation: Node, type: Type): Cause | undefined {
  for (const each of lineageOf(type).filter(({ source, library }) => source && !library)) {
    if (bodiesNamed(each, 'newinstance').some(({ text }) => !ALWAYS_ALLOCATES.test(text)))
      return blockedBy('shared-instance', creation, `${each.name} allocates its own instances and may share them`);
    if (bodiesNamed(each, 'notify').length > 0 && descendsFrom(each, 'tlist'))
      return blockedBy('destructor-effect', creation, `${each.name}.Notify may free its items`);
    if (bodiesNamed(each, 'destroy', 'beforedestruction').some((ending) => reachesOut(ending, DEPTH)))
      return blockedBy('destructor-effect', creation, `destroying a ${each.name} changes something outside it`);
  }
  return undefined;
}

function isTakenAsData(flow: Flow, mention: Expression): boolean {
  const call = mention.parent;
  if (call?.kind !== 'call' || call.target === mention || !isReference(call.target)) return false;
  if (flow.names.isCast(call)) return flow.names.typeOf(call).kind === 'plain';
  return COPIES_BYTES.test(call.target.name ?? '') && flow.names.resolve(call.target).binding?.kind === 'fact';
}

/** Where the object's address is copied as a number or as bytes. */
export function addressTakenAsData(flow: Flow, place: Place): Cause | undefined {
  const node = mentionsOf(flow, place).find((each) => !each.implicit && isTakenAsData(flow, each.node))?.node;
  return (
    node &&
    blockedBy(
      'kept-elsewhere',
      node,
      `the address of ${nameOfObject(place)} is taken as data on line ${flow.lineOf(node)}`,
    )
  );
}

/** What the routine does that may leave a way to the object, or to an item that it owns, unseen. */
export function lastingByUse({ place, survey, releases }: Lifetime): Cause | undefined {
  const { flow, borrowers } = survey;
  const name = nameOfObject(place);
  const asData = addressTakenAsData(flow, place);
  if (asData) return asData;
  if (descendsFrom(place.type(), 'tcollection'))
    return blockedBy('part-kept', flow.view.root, `${name} makes its items out of sight, and they lead back to it`);
  const isEvent = ({ node }: Site): boolean =>
    /(?:^|\.)On[A-Z]\w*$/.test(flow.quote(node)) || flow.names.typeOf(node).kind === 'event';
  const hook = sitesOn(flow, place).find((site) => isEvent(site) && assignedAt(site))?.node;
  if (hook)
    return blockedBy(
      'has-handler',
      hook,
      `the handler set on line ${flow.lineOf(hook)} may keep ${name}, or run as it is destroyed`,
    );
  const isArgument = ({ node, implicit }: Mention): boolean =>
    !implicit && node.parent?.kind === 'call' && node.parent.target !== node;
  const passed = descendsFrom(place.type(), 'tinterfacedobject')
    ? mentionsOf(flow, place).find(isArgument)?.node
    : undefined;
  if (passed)
    return blockedBy('handed-over', passed, `${name} may be taken as an interface on line ${flow.lineOf(passed)}`);
  const isObject = (value: Expression | undefined): boolean =>
    value !== undefined && flow.names.typeOf(value).kind === 'class' && !flow.names.constructedBy(value);
  const tie = (releases.length > 0 || mayOwnItems(flow, place) ? borrowers : [])
    .flatMap((borrower) => sitesOn(flow, borrower))
    .find((site) => [...site.args, assignedAt(site)].some(isObject))?.node;
  return tie && blockedBy('part-kept', tie, `a part of ${name} is tied to another object on line ${flow.lineOf(tie)}`);
}
