import { Unanalysable } from '../syntax/limits.js';
import { contains } from '../syntax/source-file.js';
import type { Node } from '../syntax/tree.js';
import type { Action, Cause, Origin, Plan, Test } from './actions.js';
import type { Step } from './graph.js';
import type { Place } from './places.js';
import { MAY, riskOf } from './raising.js';
import { holdsLive, type State, StateGraph } from './states.js';
import type { Tracker } from './tracker.js';
import { Visits } from './visits.js';
import { contentOf, isLive, isOwned, Likenesses, RAISED, type Thing, thingFrom, World } from './world.js';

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

const isCleanUp = (node: Node): boolean =>
  node.kind === 'handler' || (node.parent?.kind === 'try' && node.parent.cleanup === node);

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
  private readonly end: number;
  private readonly manyStates: number;
  private readonly mostStates: number;
  private visits: Visits | undefined = undefined;
  private current: State = 0;

  constructor(tracker: Tracker) {
    super(tracker);
    const { range } = tracker;
    this.end = range.end;
    this.manyStates = tracker.manyStates;
    this.mostStates = tracker.mostStates;
    Visits.lend((visits) => {
      this.visits = visits;
      this.reach(tracker.graph.shortCutTo(range.start), new World(new Likenesses(false), tracker.entry), false);
      while (this.current < this.steps.length) this.advance(this.steps[this.current]!, this.worlds[this.current]!);
    });
  }

  /** The steps that may raise while the routine owns an object of the origin. */
  risksTo(origin: Origin): Node[] {
    const isExposed = (step: Step, state: State): boolean => {
      const world = this.worlds[state]!;
      if (!step.onRaise || step.kind === 'choose' || !holdsLive(world, origin)) return false;
      const plan = this.tracker.planOf(step);
      if (plan?.silent) return false;
      const during = world.clone();
      for (const action of plan?.before ?? []) during.note(action);
      return (
        during.slots.some((thing) => isOwned(thing) && thing.origin === origin) &&
        (step.kind === 'throw' || this.mayRaise(step))
      );
    };
    return [...new Set(this.steps.filter(isExposed).map(({ node }) => node))];
  }

  private reach(step: Step, arriving: World, isOrdinary: boolean): void {
    const { id, hasLive } = arriving.likeness;
    if (!hasLive && step.start >= this.end) return;
    const world = arriving.forgetting(this.tracker.spentFlagsAt(step));
    const { mode } = world;
    let state = this.visits!.find(step.id, mode, id);
    if (state < 0) {
      if (this.steps.length >= this.mostStates)
        throw new Unanalysable('it has too many paths to follow', step.node.start);
      state = this.visits!.add(step.id, mode, id);
      if (state === this.manyStates) this.tracker.findDeadFlags();
      this.steps.push(step);
      this.worlds.push(world);
    }
    if (!isOrdinary || !hasLive) return;
    this.sources.push(this.current);
    this.targets.push(state);
  }

  private advance(step: Step, world: World): void {
    const { kind, next } = step;
    const plan = this.tracker.planOf(step);
    if (plan) this.follow(step, plan, world.clone());
    else if (kind === 'return' || kind === 'escape') this.finish(step, world);
    else {
      if (step.onRaise && kind !== 'choose') this.raise(step, world);
      for (let index = 0; index < next.length; index++) this.reach(next[index]!, world, true);
    }
    this.current++;
  }

  private follow(step: Step, plan: Plan, world: World): void {
    const { before, after, test } = plan;
    for (let index = 0; index < before.length; index++) if (!this.apply(before[index]!, world)) return;
    if (step.onRaise && !plan.silent) this.raise(step, world);
    for (let index = 0; index < after.length; index++) this.apply(after[index]!, world);
    if (test && step.kind === 'test') this.decide(step, plan, test, world);
    else if (step.next.length === 1) this.leave(step, plan, 0, world);
    else for (let index = 0; index < step.next.length; index++) this.leave(step, plan, index, world.clone());
  }

  private leave(step: Step, { outcomes }: Plan, branch: number, world: World): void {
    if (outcomes) for (const action of outcomes[branch] ?? []) this.apply(action, world);
    this.reach(step.next[branch]!, world, true);
  }

  private decide(step: Step, plan: Plan, test: Test, world: World): void {
    const ifSo = test.whenSet ? 0 : 1;
    if (test.isFlag) {
      const value = world.flag(test.index);
      if (value !== false) this.leave(step, plan, ifSo, world.clone().setFlag(test.index, true));
      if (value !== true) this.leave(step, plan, 1 - ifSo, world.setFlag(test.index, false));
      return;
    }
    const content = world.slots[test.index];
    if (content?.mayBeNil) {
      this.leave(step, plan, ifSo, world.deciding(content, true));
      return this.leave(step, plan, 1 - ifSo, world.deciding(content, false));
    }
    if (content !== null && !isLive(content)) this.misuse('test', test.index, step.node, world);
    this.leave(step, plan, content !== null ? ifSo : 1 - ifSo, world);
  }

  /** Whether a step may raise is costly to know, so it is asked only where the answer adds a path. */
  private raise(step: Step, world: World): void {
    const handler = step.onRaise!();
    const { id, hasOwned } = world.likeness;
    if (handler.kind === 'escape' && !hasOwned) return;
    const isThrown = step.kind === 'throw';
    const mode = (world.mode | RAISED) & ~this.tracker.spentFlagsAt(handler);
    if (isThrown || (this.visits!.find(handler.id, mode, id) < 0 && this.mayRaise(step)))
      this.reach(handler, world.raising(step.node), isThrown);
  }

  /** Nobody guards the clean-up against itself, so a block that frees what was made outside it is taken to run through. */
  private mayRaise(step: Step): boolean {
    if (riskOf(this.tracker.flow, step.node) !== MAY) return false;
    let outermost: Node | undefined;
    for (let node = step.node.parent; node; node = node.parent)
      if (isCleanUp(node) && !this.createsIn(node)) outermost = node;
    return !outermost || !this.freesIn(outermost);
  }

  private createsIn(block: Node): boolean {
    return this.tracker.origins.some(({ root, isNew }) => isNew && contains(block, root));
  }

  private freesIn(block: Node): boolean {
    return this.tracker.freeingSteps.some((root) => contains(block, root));
  }

  private finish({ kind, node }: Step, world: World): void {
    const { places, resultSlot } = this.tracker;
    const { slots } = world;
    const returns = kind === 'return';
    if (returns && resultSlot >= 0 && slots[resultSlot]?.freedAt[0]) this.misuse('pass', resultSlot, node, world);
    for (let slot = 0; slot < slots.length; slot++) {
      const thing = slots[slot];
      if (!isLive(thing) || slots.indexOf(thing) < slot) continue;
      let keeper: Place['kind'] | undefined;
      for (let other = slot; returns && !keeper && other < slots.length; other++) {
        const { kind } = places[other]!;
        if (slots[other] === thing && (kind === 'result' || kind === 'shared')) keeper = kind;
      }
      if (keeper === 'result') this.returned.add(thing.origin);
      if (returns) this.losing.add(thing.origin, this.current);
      this.leaving.add(thing.origin, this.current);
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
          this.freeing.add(content.origin, this.current);
          world.free(content, [node, undefined], 'handed', false);
        } else if (content !== null || !action.nilSafe) this.misuse('free', slot, node, world);
        return true;
      case 'fill':
        if (!isLive(content)) world.put(slot, thingFrom(action.value));
        return true;
    }
    world.put(slot, action.op === 'copy' ? world.slots[action.from] : contentOf(action.value));
    if (isLive(content) && !world.slots.includes(content)) {
      this.losing.add(content.origin, this.current);
      this.leaving.add(content.origin, this.current);
      this.leak(content, world, node.kind === 'with' ? undefined : node);
    }
    return true;
  }
}
