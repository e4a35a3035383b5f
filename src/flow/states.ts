import type { Node } from '../syntax/tree.js';
import type { Origin } from './actions.js';
import type { Step } from './graph.js';
import type { Tracker } from './tracker.js';
import { type Content, type Thing, type World } from './world.js';

/** On the paths with no exception from some step, does the routine free the object? */
export type Diligence = 'always' | 'sometimes' | 'never';

export interface State {
  readonly step: Step;
  readonly world: World;
  /** The states from which this one follows with no exception, or with one that the routine raises itself. */
  before: readonly State[];
  after: readonly State[];
  /** Those whose worlds behave like this one's. */
  readonly kin: Kin;
}

/** The states of one world, by the id of their step. */
export interface Kin {
  readonly states: (State | undefined)[];
  /** The same for that world after an exception. */
  raised: Kin | undefined;
}

export const NO_STATES: readonly State[] = [];
const NOWHERE: ReadonlySet<State> = new Set();

/** Most states have one neighbour, and a push would reserve room for many. */
export function withState(states: readonly State[], state: State): readonly State[] {
  if (states.length === 0) return [state];
  (states as State[]).push(state);
  return states;
}

export const isLive = (content: Content): content is Thing => Boolean(content) && !content!.freedAt[0];

/** The states that a flow can be in, and what the ways between them show. */
export abstract class StateGraph {
  protected readonly states: State[] = [];
  private byNode?: Map<Node, readonly State[]>;
  protected readonly losing = new Map<Origin, Set<State>>();
  /** As `losing`, with the routine's own `raise` counted as a way there. */
  protected readonly leaving = new Map<Origin, Set<State>>();
  protected readonly freeing = new Map<Origin, Set<State>>();
  private readonly spread = new Set<Set<State>>();
  private readonly diligences = new Map<number, Diligence>();
  private readonly origins = new Map<number, Origin[]>();

  constructor(protected readonly tracker: Tracker) {}

  /** The worlds in which the step may start. */
  worldsAt(root: Node): World[] {
    return this.statesAt(root).map(({ world }) => world);
  }

  /** About the object that is in the slot before the step, or with `isBirth` after it. */
  diligenceAt(root: Node, slot: number, isBirth: boolean): Diligence {
    const key = this.keyOf(root, slot) * 2 + Number(isBirth);
    let diligence = this.diligences.get(key);
    if (!diligence) this.diligences.set(key, (diligence = this.findDiligence(root, slot, isBirth)));
    return diligence;
  }

  /** Where the objects that may be in the slot before the step come from. */
  originsAt(root: Node, slot: number): readonly Origin[] {
    let origins = this.origins.get(this.keyOf(root, slot));
    if (origins) return origins;
    origins = [];
    for (const { world } of this.statesAt(root)) {
      const origin = world.slots[slot]?.origin;
      if (origin && !origins.includes(origin)) origins.push(origin);
    }
    this.origins.set(this.keyOf(root, slot), origins);
    return origins;
  }

  private keyOf(root: Node, slot: number): number {
    return root.id * this.tracker.places.length + slot;
  }

  private findDiligence(root: Node, slot: number, isBirth: boolean): Diligence {
    if (!this.leadsTo(this.freeing, root, slot, isBirth)) return 'never';
    return this.leadsTo(this.losing, root, slot, isBirth) ? 'sometimes' : 'always';
  }

  /** True if the object can outlive the routine with no exception but the routine's own. */
  mayBeLeft(root: Node, slot: number, isBirth: boolean): boolean {
    return this.leadsTo(this.leaving, root, slot, isBirth);
  }

  private leadsTo(ends: Map<Origin, Set<State>>, root: Node, slot: number, isBirth: boolean): boolean {
    const starts = isBirth ? this.statesAt(root).flatMap(({ after }) => after) : this.statesAt(root);
    return starts.some((state) => {
      const thing = state.world.slots[slot];
      return isLive(thing) && this.leadingTo(ends, thing.origin).has(state);
    });
  }

  /** The steps that run, with no exception, while the object in the slot at `root` is on its way to being freed. */
  stepsUntilFreed(root: Node, slot: number): Set<Node> {
    const nodes = new Set<Node>();
    for (const start of this.statesAt(root)) {
      const thing = start.world.slots[slot];
      const onTheWay = isLive(thing) ? this.leadingTo(this.freeing, thing.origin) : undefined;
      const seen = new Set(start.after.filter((state) => onTheWay?.has(state)));
      for (const state of seen) {
        nodes.add(state.step.node);
        for (const next of state.after) if (onTheWay!.has(next)) seen.add(next);
      }
    }
    return nodes;
  }

  private leadingTo(ends: Map<Origin, Set<State>>, origin: Origin): ReadonlySet<State> {
    const states = ends.get(origin);
    if (!states || this.spread.has(states)) return states ?? NOWHERE;
    this.spread.add(states);
    const holds = ({ world }: State): boolean =>
      world.slots.some((content) => isLive(content) && content.origin === origin);
    // In a loop, what is freed after the creation comes round again is the next object.
    const counts = ({ step }: State): boolean =>
      ends === this.freeing ? step.node !== origin.root : ends === this.leaving || step.kind !== 'throw';
    for (const state of states)
      for (const earlier of state.before) if (holds(earlier) && counts(earlier)) states.add(earlier);
    return states;
  }

  private statesAt(root: Node): readonly State[] {
    if (!this.byNode) {
      this.byNode = new Map();
      for (const state of this.states) {
        const { kind, node } = state.step;
        if (kind !== 'pass' && kind !== 'choose')
          this.byNode.set(node, withState(this.byNode.get(node) ?? NO_STATES, state));
      }
    }
    return this.byNode.get(root) ?? NO_STATES;
  }
}
