import { endsWithItsObject, isHandedOut } from './holding.js';
import { laterTrysOf } from './leak-kinds.js';
import { isOwnAffair } from './lifetimes.js';
import type { Flow } from './flow.js';
import { type PairedResource, surveyOfResource } from './resources.js';
import type { Lifetime } from './survey.js';

/** A release with no acquisition before it shows that the calls are counted or span routines. Throws Unanalysable. */
export const isBalanced = (flow: Flow, resource: PairedResource): boolean =>
  !surveyOfResource(flow, resource).hopeful.misuses.some(({ kind, raisedAt }) => kind === 'free' && !raisedAt);

/** The lifetimes of the resource that their routine means to end, and does not on some path. Throws Unanalysable. */
export function unreleasedLifetimesOf(flow: Flow, resource: PairedResource): Lifetime[] {
  return surveyOfResource(flow, resource).leaking.filter((lifetime) => {
    const isKept = lifetime.isReturned || !isOwnAffair(lifetime) || isHandedOut(lifetime, resource);
    const handlers = laterTrysOf(lifetime).filter(({ isFinally }) => !isFinally);
    return !isKept && handlers.length < lifetime.releases.length && !endsWithItsObject(lifetime, resource);
  });
}
