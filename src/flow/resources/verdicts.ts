import type { Node } from '../../syntax/tree.js';
import type { Action, Cause } from '../actions.js';
import { causeOf } from '../causes.js';
import { innerMentionsOf, innerUses } from '../escapes.js';
import { mayChange } from '../flags.js';
import { mentionsOf, type Place } from '../places.js';
import { releaseOf } from '../releases.js';
import type { Resource, Tracker } from '../tracker.js';

/** A release means something else once one of its operands has changed or been freed. */
function changesOf({ flow, graph }: Tracker, operand: Place): Cause[] {
  const direct = mentionsOf(flow, operand)
    .map(({ node }) => node)
    .filter((node) => {
      const root = graph.rootOf(node);
      return root && (releaseOf(flow, root)?.place?.key === operand.key || mayChange(flow, node, false));
    });
  const inner = innerMentionsOf(flow, operand).filter((mention) =>
    innerUses(mention, operand, { exact: undefined, depth: 0 }).some(
      ({ fate, via }) => fate === 'rebind' || (fate === 'free' && via !== 'part'),
    ),
  );
  const changes: Node[] = [...direct, ...inner.map(({ node }) => node)];
  return changes.map((node) => causeOf(flow, { fate: 'rebind', node, how: '' }, operand.spelling));
}

/** Adds to the plans the steps after which the routine may no longer release the resource. */
export function judgeResource(tracker: Tracker, resource: Resource): void {
  const { flow, graph } = tracker;
  const slot = tracker.slotOf(resource.place);
  const own = [...resource.acquisitionsIn(flow).map(({ root }) => root), ...resource.releasesIn(flow)];
  const changes = resource.operands
    .flatMap((operand) => changesOf(tracker, operand))
    .filter(({ node }) => !own.includes(graph.rootOf(node)!));
  const hidden = resource.hiddenReleasesIn(flow);
  const handOver = (cause: Cause): Action => ({ op: 'keep', slot, node: cause.node, hold: 'handed', cause });
  for (const cause of [...changes, ...hidden]) {
    const root = graph.rootOf(cause.node);
    if (root) tracker.planAt(root).before.push(handOver(cause));
  }
  // A new finally block would run before a call that follows the last release, as one in an outer handler does.
  const late = hidden.find(({ node }) => own.every(({ end }) => end <= node.start));
  for (const { root } of late ? resource.acquisitionsIn(flow) : []) {
    const { after, outcomes = [after] } = tracker.planAt(root);
    for (const actions of outcomes) actions.push(handOver(late!));
  }
}
