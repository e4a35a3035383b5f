import { Unanalysable } from '../syntax/limits.js';
import { contains } from '../syntax/source-file.js';
import type { Node } from '../syntax/tree.js';
import type { Action, Cause, Origin, Plan } from './actions.js';
import type { Step } from './graph.js';
import { MAY, riskOf } from './raising.js';
import { isLive, type Kin, NO_STATES, type State, StateGraph, withState } from './states.js';
import type { Tracker } from './tracker.js';
import { type Content, type Thing, thingFrom, type World } from './world.js';

export interface Leak {
  readonly origin: Origin;
  /** The step that raised, if one did. */
  readonly raisedAt: Node | undefined;
  /** The assignment that loses the last reference; absent if the routine ends. */
  readonly overwrittenAt: Node | undefined;
  /** Why the object may have another owner after all. */
  readonly doubt: Cause | undefined;
}

/** A step that meets a slot with no live object in it. */
export interface Misuse {
  readonly kind: 'free' | 'use' | 'pass' | 'test';
  readonly content: 'garbage' | 'nil' | 'freed';
  readonly slot: number;
  readonly node: Node;
  readonly freedAt: Node | undefined;
  readonly raisedAt: Node | undefined;
}

const isOwned = (content: Content): content is Thing => isLive(content) && content.hold !== 'handed';

function addTo<K, V>(map: Map<K, Set<V>>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.add(value);
  else map.set(key, new Set([value]));
}

/** Follows every path of a flow, with an exception wherever one may be raised. Throws Unanalysable. */
export class Exploration extends StateGraph {
  readonly leaks: Leak[] = [];
  readonly misuses: Misuse[] = [];
  /** The statements that free the objects of each origin. */
  readonly frees = new Map<Origin, Set<Node>>();
  /** The origins whose objects the routine may return. */
  readonly returned = new Set<Origin>();
  private readonly kinByKey = new Map<string, Kin>();
  private readonly end: number;
  private current!: State;

  constructor(tracker: Tracker) {
    super(tracker);
    const start = tracker.start();
    const { range } = tracker;
    this.end = range.end;
    this.reach(tracker.graph.shortCutTo(range.start), start, false, this.kinOf(start));
    for (const state of this.states) this.advance((this.current = state));
  }

  /** The steps that may raise while the routine owns an object of the origin. */
  risksTo(origin: Origin): Node[] {
    const isExposed = ({ step, world }: State): boolean => {
      const plan = this.tracker.planOf(step);
      if (!step.onRaise || step.kind === 'choose' || plan?.silent) return false;
      const during = world.clone();
      for (const action of plan?.before ?? []) during.note(action);
      return (
        during.slots.some((thing) => isOwned(thing) && thing.origin === origin) &&
        (step.kind === 'throw' || this.mayRaise(step))
      );
    };
    return [...new Set(this.states.filter(isExposed).map(({ step }) => step.node))];
  }

  private kinOf({ key }: World): Kin {
    let kin = this.kinByKey.get(key);
    if (!kin) this.kinByKey.set(key, (kin = { states: [], raised: undefined }));
    return kin;
  }

  private reach(step: Step, arriving: World, isOrdinary: boolean, arrivingKin: Kin): void {
    if (step.node.start >= this.end && !arriving.slots.some(isLive)) return;
    const world = arriving.forgetting(this.tracker.spentFlagsAt(step));
    const kin = world === arriving ? arrivingKin : this.kinOf(world);
    let state = kin.states[step.id];
    if (!state) {
      if (this.states.length >= this.tracker.mostStates)
        throw new Unanalysable('it has too many paths to follow', step.node.start);
      kin.states[step.id] = state = { step, world, before: NO_STATES, after: NO_STATES, kin };
      this.states.push(state);
    }
    if (!isOrdinary || !world.slots.some(isLive)) return;
    state.before = withState(state.before, this.current);
    this.current.after = withState(this.current.after, state);
  }

  private advance(state: State): void {
    const { step, world: start, kin } = state;
    if (step.kind === 'return' || step.kind === 'escape') return this.finish(step, start);
    const plan = this.tracker.planOf(step);
    if (plan) return this.follow(step, plan, start.clone());
    if (step.onRaise && step.kind !== 'choose') this.raise(step, start, kin);
    for (const next of step.next) this.reach(next, start, true, kin);
  }

  private follow(step: Step, plan: Plan, world: World): void {
    for (const action of plan.before) if (!this.apply(action, world)) return;
    if (step.onRaise && !plan.silent) this.raise(step, world.clone(), undefined);
    for (const action of plan.after) this.apply(action, world);
    for (const [index, outcome] of this.outcomesOf(step, plan, world)) {
      for (const action of plan.outcomes?.[index] ?? []) this.apply(action, outcome);
      this.reach(step.next[index]!, outcome, true, this.kinOf(outcome));
    }
  }

  private outcomesOf(step: Step, { test }: Plan, world: World): [number, World][] {
    const both = (first: World, second: World, isFirstTrue: boolean): [number, World][] => [
      [isFirstTrue ? 0 : 1, first],
      [isFirstTrue ? 1 : 0, second],
    ];
    if (!test || step.kind !== 'test') return step.next.map((_, index) => [index, index > 0 ? world.clone() : world]);
    if ('flag' in test) {
      const value = world.flags[test.flag];
      if (value !== undefined) return [[value === test.whenSet ? 0 : 1, world]];
      const other = world.clone();
      [world.flags[test.flag], other.flags[test.flag]] = [true, false];
      return both(world, other, test.whenSet);
    }
    const content = world.slots[test.slot];
    if (content?.mayBeNil) return both(...world.splitOn(content), test.whenAssigned);
    if (content !== null && !isLive(content)) this.misuse('test', test.slot, step.node, world);
    return [[(content !== null) === test.whenAssigned ? 0 : 1, world]];
  }

  /** Whether a step may raise is costly to know, so it is asked only where the answer adds a path. */
  private raise(step: Step, world: World, kin: Kin | undefined): void {
    const handler = step.onRaise!();
    if (handler.kind === 'escape' && !world.slots.some(isOwned)) return;
    const raised = kin?.raised ?? this.kinOf(world.raising(step.node));
    if (kin) kin.raised = raised;
    const isThrown = step.kind === 'throw';
    if (isThrown || (!raised.states[handler.id] && this.mayRaise(step)))
      this.reach(handler, world.raising(step.node), isThrown, raised);
  }

  /** Nobody guards the clean-up against itself, so a block that frees what was made outside it is taken to run through. */
  private mayRaise(step: Step): boolean {
    const { flow, origins } = this.tracker;
    if (riskOf(flow, step.node) !== MAY) return false;
    const isCleanUp = (node: Node): boolean =>
      node.kind === 'handler' || (node.parent?.kind === 'try' && node.parent.cleanup === node);
    let outermost: Node | undefined;
    for (let node = step.node.parent; node; node = node.parent)
      if (isCleanUp(node) && !origins.some(({ root, isNew }) => isNew && contains(node, root))) outermost = node;
    return !outermost || !this.tracker.freeingSteps.some((root) => contains(outermost, root));
  }

  private finish({ kind, node }: Step, world: World): void {
    const { places } = this.tracker;
    const result = places.findIndex((place) => place.kind === 'result');
    if (kind === 'return' && world.slots[result]?.freedAt[0]) this.misuse('pass', result, node, world);
    for (const thing of new Set(world.slots.filter(isLive))) {
      const keeper =
        kind === 'return'
          ? places.find((place, slot) => world.slots[slot] === thing && /^(result|shared)$/.test(place.kind))
          : undefined;
      if (keeper?.kind === 'result') this.returned.add(thing.origin);
      if (kind === 'return') addTo(this.losing, thing.origin, this.current);
      addTo(this.leaving, thing.origin, this.current);
      if (!keeper) this.leak(thing, world, undefined);
    }
  }

  private leak({ origin, hold, cause }: Thing, { raisedAt }: World, overwrittenAt: Node | undefined): void {
    if (origin.isNew && hold !== 'handed') this.leaks.push({ origin, raisedAt, overwrittenAt, doubt: cause });
  }

  private misuse(kind: Misuse['kind'], slot: number, node: Node, { slots, raisedAt }: World): void {
    const thing = slots[slot];
    this.misuses.push({
      kind,
      slot,
      node,
      raisedAt,
      content: thing ? 'freed' : thing === null ? 'nil' : 'garbage',
      freedAt: thing?.freedAt[0],
    });
  }

  /** False if the path goes no further. */
  private apply(action: Action, world: World): boolean {
    if (action.op === 'flag' || action.op === 'keep' || action.op === 'lend' || action.op === 'touch') {
      world.note(action);
      return true;
    }
    const { slot, node } = action;
    const content = world.slots[slot];
    switch (action.op) {
      case 'use':
        if (isLive(content) || action.needs === 'nothing' || (content === null && action.needs === 'value'))
          return true;
        this.misuse(action.needs === 'object' ? 'use' : 'pass', slot, node, world);
        return action.needs !== 'object';
      case 'free':
        if (isLive(content)) {
          addTo(this.frees, content.origin, node);
          addTo(this.freeing, content.origin, this.current);
          world.change(content, { freedAt: [node], hold: 'handed', isLent: false });
        } else if (content !== null || !action.nilSafe) this.misuse('free', slot, node, world);
        return true;
      case 'fill':
        if (!isLive(content)) world.slots[slot] = thingFrom(action.value);
        return true;
    }
    if (action.op === 'copy') world.slots[slot] = world.slots[action.from];
    else
      world.slots[slot] =
        action.value === 'nil' ? null : action.value === 'unset' ? undefined : thingFrom(action.value);
    if (isLive(content) && !world.slots.includes(content)) {
      addTo(this.losing, content.origin, this.current);
      addTo(this.leaving, content.origin, this.current);
      this.leak(content, world, node.kind === 'with' ? undefined : node);
    }
    return true;
  }
}
