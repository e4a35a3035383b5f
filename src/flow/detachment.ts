import { mayHoldReference } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import { type Expression, type Node, someNode } from '../syntax/tree.js';
import type { Cause } from './actions.js';
import { argumentUses, type Site, siteOf, targetsOf } from './calls.js';
import { contains } from '../syntax/source-file.js';
import { escapesOf } from './escapes.js';
import { noveltyOf } from './origins.js';
import type { Flow } from './flow.js';
import { exactTypeOf, holderOf } from './holders.js';
import { mentionsOf, type Place, placeOf, subjectOf, valuesAssignedTo } from './places.js';
import { isAssigned } from './raising.js';
import { releasesIn } from './releases.js';
import type { RoutineModel } from './routine-model.js';
import { forHazards, FULL_DEPTH, type Use } from './use.js';
import { usesOfValue } from './uses.js';

// An author who frees an object first undoes whatever would make that harmful. An exception skips the undoing.

const UNDOES =
  /^(?:remove|extract|delete|detach|clear|pop(?!u)|dequeue|exclude|forget|drop(?!down)|take|release|disconnect|un(?!ic|it|ion|der|do|pack|zip|comp|esc|quot|known))/;
const LETS_GO = /^(?:extract|detach|disown|unlink|take|release)/;
const OWNERSHIP_SWITCH = /^(?:owns|own[a-z]+$|free(?:objects|items|on)|autofree|\w*owner$|owned$)/;
const SHORT_METHOD = 400;
const BODY_LETS_GO = /:=\s*nil\b|\.\s*extract|\bf?owns?\w*\s*:=/i;

/** True if the step looks as if it undoes the use: `List.Remove(X)`, or `Holder.Item := nil`. */
export function isTakeBack(flow: Flow, step: Node, use: Use, places: readonly Place[]): boolean {
  const { parent } = use.node;
  if (
    step.kind === 'assignment' &&
    parent?.kind === 'assignment' &&
    step !== parent &&
    flow.spellingOf(step.target) === flow.spellingOf(parent.target)
  )
    return true;
  if (step.kind !== 'evaluation' && step.kind !== 'assignment') return false;
  const isTracked = (argument: Expression): boolean => places.some(({ key }) => key === placeOf(flow, argument)?.key);
  const lender =
    parent?.kind === 'call' && parent.target.kind === 'member' ? flow.spellingOf(parent.target.target) : undefined;
  return someNode(step, (node) => {
    const site = isReference(node) && UNDOES.test(node.name ?? '') ? siteOf(flow, node) : undefined;
    if (!site) return false;
    return (
      site.args.some(isTracked) || (typeof site.receiver === 'object' && flow.spellingOf(site.receiver) === lender)
    );
  });
}

/** The calls on the place's object and its own parts, and the assignments to their members. */
function sitesOn(flow: Flow, place: Place): Site[] {
  return mentionsOf(flow, place).flatMap(({ node, implicit }) => {
    const sites: Site[] = [];
    let outer: Node | undefined = implicit ? node : node.parent;
    for (
      let inner: Node = node;
      outer && (outer === inner || ((outer.kind === 'member' || outer.kind === 'index') && outer.target === inner));
      inner = outer, outer = outer.parent
    ) {
      const site = siteOf(flow, outer as Expression);
      if (site) sites.push(site);
    }
    return sites;
  });
}

const assignedAt = ({ node }: Site): Expression | undefined =>
  isAssigned(node) && node.parent?.kind === 'assignment' ? node.parent.value : undefined;

function creationsOf(flow: Flow, place: Place): Site[] {
  const assigned = valuesAssignedTo(flow, place);
  return [subjectOf(flow, place) ?? [], assigned]
    .flat()
    .flatMap((value) =>
      value.kind === 'call' && flow.names.constructedBy(value) ? (siteOf(flow, value.target) ?? []) : [],
    );
}

/** The values that the site gives the place's object to keep, other than objects made for the purpose. */
function giftAt(flow: Flow, site: Site, place: Place, evenIfSpared: boolean): Expression | undefined {
  const value = assignedAt(site);
  const inquiry = forHazards({ exact: undefined, depth: FULL_DEPTH });
  return [...site.args, ...(value ? [value] : [])].find((gift) => {
    const type = flow.names.typeOf(gift);
    if (gift.kind === 'nil' || !mayHoldReference(type) || /^(event|closure|interface)$/.test(type.kind)) return false;
    if (flow.names.constructedBy(flow.names.core(gift))) return false;
    const uses =
      gift === value
        ? usesOfValue(flow, gift, inquiry)
        : argumentUses(flow, site, site.args.indexOf(gift), gift, inquiry);
    const mayBeFreed = ({ fate, gap, isSpared }: Use): boolean =>
      isSpared
        ? evenIfSpared && releasesIn(flow).some((release) => release.place?.key === placeOf(flow, gift)?.key)
        : fate === 'adopt' || fate === 'store' || fate === 'retain' || (type.kind === 'class' && gap?.keeps === true);
    return uses.some(
      (use) => mayBeFreed(use) && !use.via && (use.holder ?? holderOf(flow, site.receiver))?.key === place.key,
    );
  });
}

/** True if the site may make the object give up something that it holds. */
function letsGo(flow: Flow, site: Site): boolean {
  const value = assignedAt(site);
  if (value) return OWNERSHIP_SWITCH.test(site.name) || (value.kind === 'nil' && !site.name.startsWith('on'));
  if (LETS_GO.test(site.name)) return true;
  if (site.binding?.kind !== 'routine') return !site.binding && UNDOES.test(site.name) && site.args.length > 0;
  const exact = typeof site.receiver === 'object' ? exactTypeOf(flow, site.receiver) : undefined;
  const isTelling = ({ text }: RoutineModel): boolean => text.length < SHORT_METHOD || UNDOES.test(site.name);
  return targetsOf(flow, site, exact).bodies.some((body) => isTelling(body) && BODY_LETS_GO.test(body.text));
}

/** Where the place's object is given something that the author takes out again before destroying it. */
export function detachmentFrom(flow: Flow, place: Place): Cause | undefined {
  const sites = sitesOn(flow, place);
  const lastUndoing = sites.findLast((site) => letsGo(flow, site));
  const settings = new Map(
    sites
      .filter((site) => assignedAt(site) && site.reference.kind !== 'index')
      .map((site) => [flow.spellingOf(site.node), site]),
  );
  for (const lending of [...creationsOf(flow, place), ...sites]) {
    const replacement = assignedAt(lending) && settings.get(flow.spellingOf(lending.node));
    const undoing = [replacement, lastUndoing].find(
      (site) => site && site.node.start > lending.node.end && (site.name !== lending.name || site === replacement),
    );
    const gift = undoing && giftAt(flow, lending, place, true);
    if (!gift) continue;
    const name = place.kind === 'with' ? 'the object' : place.spelling;
    return {
      reason: 'holds-another',
      node: gift,
      blocker: `${name} holds ${flow.quote(gift)} until line ${flow.lineOf(undoing.node)}`,
      assumption: `destroying ${name} while it still holds ${flow.quote(gift)} is harmless`,
    };
  }
  return undefined;
}

/** Where the place's object is given something that it may free, and that may not be its to free. */
export function giftTo(flow: Flow, place: Place, isOwnAffair: (gift: Expression) => boolean): Cause | undefined {
  for (const site of [...creationsOf(flow, place), ...sitesOn(flow, place)]) {
    const gift = giftAt(flow, site, place, false);
    if (!gift || isOwnAffair(gift)) continue;
    const [name, given] = [place.kind === 'with' ? 'the object' : place.spelling, flow.quote(gift)];
    const blocker = `${name} is given ${given} on line ${flow.lineOf(gift)} and may free it`;
    return {
      reason: 'holds-another',
      node: gift,
      blocker,
      assumption: `nothing needs ${given} once ${name} is destroyed`,
    };
  }
  return undefined;
}

/** True for a new object that the routine neither frees nor gives to anything else. */
export function isMadeToBeGiven(flow: Flow, gift: Expression): boolean {
  const place = placeOf(flow, gift);
  if (!place) return noveltyOf(flow, gift) === 'new';
  if (place.kind !== 'local' || place.variable?.declaration?.mode !== 'plain') return false;
  const values = valuesAssignedTo(flow, place);
  const elsewhere = escapesOf(flow, place, { exact: undefined, depth: 2, focus: 'hazards' }).filter(
    ({ fate, via, node }) => fate !== 'unknown' && via !== 'part' && !contains(gift, node),
  );
  return values.length > 0 && values.every((value) => noveltyOf(flow, value) === 'new') && elsewhere.length === 0;
}
