import type { Expression, Node } from '../syntax/tree.js';
import { innerMentionsOf } from './escapes.js';
import { mayChange } from './flags.js';
import { type Flow, perFlow } from './flow.js';
import { graphOf, type Step } from './graph.js';
import { mentionsOf, type Place, placeOf } from './places.js';
import { nilTestOf, releaseOf } from './releases.js';

const isAction = ({ kind }: Step): boolean => kind === 'run' || kind === 'test' || kind === 'throw';

const allSteps = perFlow((flow): Step[] => [...stepsFrom([graphOf(flow).entry], waysOn)]);

/** Where a step leads, with or without an exception. */
export const waysOn = ({ next, onRaise }: Step): readonly Step[] => (onRaise ? [...next, onRaise()] : next);

/** A statement in a finally block has one step for each way through the block. */
export const stepsAt = (flow: Flow, root: Node): Step[] =>
  allSteps(flow).filter((step) => step.node === root && (isAction(step) || step.kind === 'return'));

export const stepsAfter = (flow: Flow, root: Node): Step[] => stepsAt(flow, root).flatMap(({ next }) => next);

/** The starts and all that `ways` leads to from them. */
export function stepsFrom(starts: readonly Step[], ways: (step: Step) => readonly Step[]): Set<Step> {
  const steps = new Set(starts);
  for (const step of steps) for (const next of ways(step)) steps.add(next);
  return steps;
}

export const isAt = (step: Step, root: Node): boolean =>
  step.node === root && (isAction(step) || step.kind === 'return');

/** The steps that may give the place another object. Freeing it is not one. */
export function changesOf(flow: Flow, place: Place): Set<Node> {
  const graph = graphOf(flow);
  const nodes = [place, ...place.path].flatMap((each) => [
    ...mentionsOf(flow, each).filter(({ node, implicit }) => !implicit && mayChange(flow, node)),
    ...innerMentionsOf(flow, each),
  ]);
  const roots = nodes.flatMap(({ node }) => graph.rootOf(node) ?? []);
  return new Set(roots.filter((root) => releaseOf(flow, root)?.place?.key !== place.key));
}

/** Where a step leads with no exception, given whether the place is nil. */
export function waysKnowing(flow: Flow, step: Step, place: Place, isNil: boolean): readonly Step[] {
  const test = step.kind === 'test' ? nilTestOf(flow, step.node as Expression) : undefined;
  if (!test || placeOf(flow, test.subject)?.key !== place.key) return step.next;
  return [step.next[test.whenAssigned === isNil ? 1 : 0]!];
}

/**
 * True if every way from `start` comes to `goal`, and none to an obstacle before it. No pair of conditions can
 * then excuse what happens at the goal.
 */
export function leadsOnlyTo(
  start: Step,
  goal: Node,
  ways: (step: Step) => readonly Step[],
  obstacles: ReadonlySet<Node>,
): boolean {
  const steps = [...stepsFrom([start], (step) => (isAt(step, goal) ? [] : ways(step)))];
  const isDetour = (step: Step): boolean => step.next.length === 0 || (isAction(step) && obstacles.has(step.node));
  return steps.some((step) => isAt(step, goal)) && steps.every((step) => isAt(step, goal) || !isDetour(step));
}

/** True if some path with no exception leads from one statement to the other past no obstacle. */
export function mayLeadTo(flow: Flow, from: Node, goal: Node, obstacles: ReadonlySet<Node>): boolean {
  const ways = (step: Step): readonly Step[] => (isAction(step) && obstacles.has(step.node) ? [] : step.next);
  return [...stepsFrom(stepsAfter(flow, from), ways)].some((step) => isAt(step, goal));
}
