import { lineageOf, ownMember } from '../symbols/members.js';
import type { Type } from '../symbols/model.js';
import type { Node } from '../syntax/tree.js';
import type { Cause } from './actions.js';
import { bodiesOf } from './callees.js';
import { causeOf } from './causes.js';
import { inAnyView } from './contents.js';
import { escapesOf } from './escapes.js';
import { mayGetNewObject } from './factories.js';
import type { Flow } from './flow.js';
import { dealingsWith, isBorrowingList, nameOfObject, valuesOf } from './gifts.js';
import { noveltyOf } from './origins.js';
import { freedPartOf, leavesFieldDangling } from './parts.js';
import { type Place, placeOf } from './places.js';
import { releasesIn } from './releases.js';
import type { RoutineModel } from './routine-model.js';
import { exactReceiver, targetsOf } from './sites.js';
import type { Use } from './use.js';

// An object that its author never frees may be in no state to be destroyed: nothing has ever tried.

/** True if the method makes an object that is kept in two places, not both shown to be its own object's. */
function sharesNewPart(method: Flow): boolean {
  const isKept = ({ fate, via }: Use): boolean => !via && /^(?:retain|store|adopt)$/.test(fate);
  return method.view.nodes.some((node) => {
    const part = node.kind === 'assignment' && method.names.constructedBy(node.value) && placeOf(method, node.target);
    if (!part || part.kind !== 'local') return false;
    const keepers = escapesOf(method, part, { exact: undefined, depth: 2, focus: 'hazards' }).filter(isKept);
    return new Set(keepers.map((use) => use.node)).size > 1 && keepers.some(({ holder }) => holder?.kind !== 'self');
  });
}

function isFreedByDestructor(type: Type | undefined, field: Place | undefined): boolean {
  if (!type || field?.variable?.storage !== 'field' || field.path.some(({ kind }) => kind !== 'self')) return false;
  const frees = (flow: Flow): boolean => releasesIn(flow).some(({ place }) => place?.key === field.key);
  return lineageOf(type).some((each) => {
    const destructor = each.source && ownMember(each, 'destroy');
    const bodies = destructor?.kind === 'routine' ? destructor.overloads.flatMap(bodiesOf) : [];
    return bodies.some((body) => inAnyView(body, `frees ${field.key}`, frees));
  });
}

/** True if the method leaves a field that the destructor frees dangling, or pointing at someone else's object. */
function spoilsField(method: Flow): boolean {
  const { selfType } = method.model.scope;
  const borrows = (node: Node): boolean =>
    node.kind === 'assignment' &&
    node.value.kind !== 'nil' &&
    isFreedByDestructor(selfType, placeOf(method, node.target)) &&
    placeOf(method, node.value)?.kind !== 'local' &&
    noveltyOf(method, node.value) === 'existing';
  return (
    releasesIn(method).some((each) => isFreedByDestructor(selfType, each.place) && leavesFieldDangling(method, each)) ||
    method.view.nodes.some(borrows)
  );
}

/** Where the place's object comes to have a part that is not, or no longer, its alone to destroy. */
export function unsoundPartOf(flow: Flow, place: Place): Cause | undefined {
  const name = nameOfObject(place);
  const callOf = (test: (method: RoutineModel) => boolean): Node | undefined =>
    dealingsWith(flow, place).find(
      (site) => site.binding?.kind === 'routine' && targetsOf(flow, site, exactReceiver(flow, site)).bodies.some(test),
    )?.node;
  const lending = callOf((method) => mayGetNewObject(method) && inAnyView(method, 'shares a new part', sharesNewPart));
  if (lending) {
    const how = `given to another object by ${flow.quote(lending)}`;
    return causeOf(flow, { fate: 'store', via: 'part', node: lending, how }, name);
  }
  const values = valuesOf(flow, place);
  const ownsNothing = values.length > 0 && values.every((value) => isBorrowingList(flow, value));
  const node = ownsNothing
    ? undefined
    : (freedPartOf(flow, place) ?? callOf((method) => inAnyView(method, 'spoils a field', spoilsField)));
  if (!node) return undefined;
  const part = `what line ${flow.lineOf(node)} frees or replaces`;
  return {
    reason: 'part-freed',
    node,
    blocker: `destroying ${name} may free ${part}`,
    assumption: `destroying ${name} does not free ${part}`,
  };
}
