import { lineageOf, ownMember } from '../symbols/members.js';
import type { Type } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import { attempt, Unanalysable } from '../syntax/limits.js';
import type { Expression, Node } from '../syntax/tree.js';
import type { Cause } from './actions.js';
import { bodiesOf } from './callees.js';
import type { Flow } from './flow.js';
import { assignedAt, mayOwnItems, nameOfObject, sitesOn } from './gifts.js';
import { mentionsOf } from './places.js';
import { isAssigned } from './raising.js';
import type { RoutineModel } from './routine-model.js';
import { summarise } from './summaries.js';
import type { Lifetime } from './survey.js';

// Signs that a program depends on an object's never being destroyed.

const DEPTH = 2;
const REACHES_OUT =
  /^(?:deletefile|deletedirectory|removedir|rmdir|erase|fpunlink|terminateprocess|unhook|unregister|dlclose)|^(?:free|unload|release|close)\w*lib|uninitiali[sz]e$/;
const ALWAYS_ALLOCATES = /^begin\s+result\s*:=\s*inherited\b/i;
const COPIES_BYTES = /^(?:write|writebuffer|writedata|move|blockwrite|copymemory)$/;

const blockedBy = (reason: string, node: Node, blocker: string): Cause => ({ reason, node, blocker, assumption: '' });

/** True if the method, or one that it calls on its own object, sets a global or undoes something outside. */
function reachesOut(model: RoutineModel, depth: number): boolean {
  const isOutward = ({ names }: Flow, node: Node): boolean => {
    if (!isReference(node)) return false;
    const { binding, receiver } = names.resolve(node);
    if (binding?.kind === 'variable') return binding.storage === 'global' && isAssigned(node);
    if (receiver !== 'self') return !receiver && REACHES_OUT.test(node.name ?? '');
    const callees = depth > 0 && node.kind === 'name' ? names.overloadsOf(node).flatMap(bodiesOf) : [];
    return callees.some((callee) => reachesOut(callee, depth - 1));
  };
  return summarise(model, `reaches out ${depth}`, () => {
    const answer = attempt(() => model.flows.some((flow) => flow.view.nodes.some((node) => isOutward(flow, node))));
    return answer instanceof Unanalysable || answer;
  });
}

/** What the class's own source does that makes destroying an instance more than a private matter. */
export function lastingByClass(creation: Node, type: Type): Cause | undefined {
  for (const each of lineageOf(type).filter(({ source, library }) => source && !library)) {
    const bodiesNamed = (...names: string[]): RoutineModel[] =>
      names.flatMap((name) => {
        const member = ownMember(each, name);
        return member?.kind === 'routine' ? member.overloads.flatMap(bodiesOf) : [];
      });
    if (bodiesNamed('newinstance').some(({ text }) => !ALWAYS_ALLOCATES.test(text)))
      return blockedBy('shared-instance', creation, `${each.name} allocates its own instances and may share them`);
    if (bodiesNamed('destroy', 'beforedestruction').some((ending) => reachesOut(ending, DEPTH)))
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

/** What the routine does that may leave a way to the object, or to an item that it owns, unseen. */
export function lastingByUse({ place, survey, releases }: Lifetime): Cause | undefined {
  const { flow, borrowers } = survey;
  const name = nameOfObject(place);
  const asData = mentionsOf(flow, place).find(({ node, implicit }) => !implicit && isTakenAsData(flow, node))?.node;
  if (asData)
    return blockedBy(
      'kept-elsewhere',
      asData,
      `the address of ${name} is taken as data on line ${flow.lineOf(asData)}`,
    );
  const isObject = (value: Expression | undefined): boolean =>
    value !== undefined && flow.names.typeOf(value).kind === 'class' && !flow.names.constructedBy(value);
  const tie = (releases.length > 0 || mayOwnItems(flow, place) ? borrowers : [])
    .flatMap((borrower) => sitesOn(flow, borrower))
    .find((site) => [...site.args, assignedAt(site)].some(isObject))?.node;
  return tie && blockedBy('part-kept', tie, `a part of ${name} is tied to another object on line ${flow.lineOf(tie)}`);
}
