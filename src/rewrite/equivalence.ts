import type { Action, Cause } from '../flow/actions.js';
import type { Exposure } from '../flow/exposure.js';
import { MOST_STEPS, type Step } from '../flow/graph.js';
import { NEVER, riskOf } from '../flow/raising.js';
import type { Tracker } from '../flow/tracker.js';
import { type Content, type Thing, thingFrom, World } from '../flow/world.js';
import { Unanalysable } from '../syntax/limits.js';
import type { Node } from '../syntax/tree.js';
import { identityOf, isInertExit, isSameStep } from './step-identity.js';

const [OLD, NEW] = [0, 1] as const;
type Side = typeof OLD | typeof NEW;

/** One side's run up to the next step that the outside can observe. */
interface Stretch {
  step: Step;
  readonly freed: Thing[];
  /** The returns of a constant and raises of a plain exception that it passed. */
  passed: string;
  /** Where it met a slot with no live object. */
  misuse?: Node;
}

const pairOf = (before: Step, after: Step): number => before.id * MOST_STEPS + after.id;

class Refusal extends Error {
  constructor(override readonly cause: Cause) {
    super(cause.blocker);
  }
}

/**
 * Runs two versions of a routine side by side, down every path and with an exception wherever one is conceivable.
 * Frees, nil assignments and nil tests of the tracked slots may differ; every other step must be the same.
 */
class Comparison {
  /** The first thing that must be assumed. */
  assumed: Cause | undefined;
  private readonly width: number;
  /** By the key of a world, the pairs of steps that have been reached in it. */
  private readonly seen = new Map<string, Set<number>>();
  private readonly isShared: boolean;
  private count = 0;
  private readonly queue: [Step, Step, World][] = [];

  constructor(
    private readonly trackers: readonly [Tracker, Tracker],
    private readonly exposures: readonly (Exposure | undefined)[],
  ) {
    const [before, after] = trackers;
    const { slots, flags } = before.start();
    this.width = slots.length;
    this.isShared = exposures.some(Boolean) || before.places.some(({ kind }) => kind === 'shared');
    this.visit(before.graph.entry, after.graph.entry, new World([...slots, ...slots], flags, undefined, false, true));
    for (let next; (next = this.queue.pop());) this.compare(...next);
  }

  private seenIn({ key }: World): Set<number> {
    let pairs = this.seen.get(key);
    if (!pairs) this.seen.set(key, (pairs = new Set()));
    return pairs;
  }

  private visit(before: Step, after: Step, arriving: World): void {
    const [old, revised] = this.trackers;
    const world = arriving.forgetting(old.spentFlagsAt(before) & revised.spentFlagsAt(after));
    const pairs = this.seenIn(world);
    if (pairs.has(pairOf(before, after))) return;
    if (++this.count > old.mostStates) throw new Unanalysable('it has too many paths to follow', before.node.start);
    pairs.add(pairOf(before, after));
    this.queue.push([before, after, world]);
  }

  private nameOf(slot: number): string {
    const place = this.trackers[OLD].places[slot % this.width]!;
    return place.kind === 'with' ? 'the object' : place.spelling;
  }

  private refuse(reason: string, node: Node, blocker: (line: string) => string): never {
    throw new Refusal({
      reason,
      node,
      blocker: blocker(`line ${this.trackers[OLD].flow.lineOf(node)}`),
      assumption: '',
    });
  }

  private compare(before: Step, after: Step, start: World): void {
    if (this.passesUntracked(before, after, start)) return;
    const world = start.clone();
    const old = this.run(OLD, before, world, start);
    const revised = Array.isArray(old) ? old : this.run(NEW, after, world, start);
    if (Array.isArray(revised)) return revised.forEach((choice) => this.visit(before, after, choice));
    const { step, passed, misuse } = old as Stretch;
    const plan = this.trackers[OLD].planOf(step);
    const crashes = (action: Action): boolean =>
      action.op === 'use' && action.needs === 'object' && !this.isLive(world.slots[action.slot], OLD);
    if (plan?.before.some(crashes)) return;
    if (misuse && this.trackers[OLD].subject.resources && !world.raisedAt) {
      this.refuse('unpaired', misuse, (line) => `the release on ${line} is not always preceded by its acquisition`);
    }
    world.isSpoiled ||= misuse !== undefined;
    if (revised.misuse && !world.isSpoiled) {
      const shown = (old as Stretch).freed.at(-1)?.freedAt[OLD] ?? world.raisedAt ?? step.node;
      this.refuse(
        'double-free',
        shown,
        (line) => `with a try, a path through ${line} would release something twice, or before it exists`,
      );
    }
    if (!this.isSameStep(step, revised.step) || passed !== revised.passed) {
      this.refuse(
        'changes-behaviour',
        revised.step.kind === 'run' ? (world.raisedAt ?? step.node) : step.node,
        (line) => `other statements would run on a path through ${line}`,
      );
    }
    if (!world.isSpoiled) this.compareFrees(old as Stretch, revised, world);
    this.observe(step, revised.step, world);
  }

  /** The short way for most steps: the same on both sides, and nothing to do with what is tracked. */
  private passesUntracked(before: Step, after: Step, world: World): boolean {
    const [old, revised] = this.trackers;
    const isOrdinary = (before.kind === 'run' || before.kind === 'test') && !isInertExit(old.flow, before);
    if (!isOrdinary || this.isShared || old.planOf(before) || revised.planOf(after) || !this.isSameStep(before, after))
      return false;
    if (before.onRaise) {
      const handler = before.onRaise();
      const revisedHandler = after.onRaise!();
      const raised = world.raising(before.node);
      if (!this.seenIn(raised).has(pairOf(handler, revisedHandler)) && riskOf(old.flow, before.node) !== NEVER)
        this.visit(handler, revisedHandler, raised);
    }
    for (let index = 0; index < before.next.length; index++) this.visit(before.next[index]!, after.next[index]!, world);
    return true;
  }

  private isLive(content: Content, side: Side): content is Thing {
    return Boolean(content) && !content!.freedAt[side];
  }

  /** Runs one side's silent steps. If a test is undecided, returns the ways to decide it in `start` instead. */
  private run(side: Side, from: Step, world: World, start: World): Stretch | World[] {
    const tracker = this.trackers[side];
    const stretch: Stretch = { step: from, freed: [], passed: '' };
    for (let count = 0; ; count++) {
      const { step } = stretch;
      if (count > MOST_STEPS) throw new Unanalysable('it loops for ever', step.node.start);
      const plan = tracker.planOf(step);
      const isInert = !plan && isInertExit(tracker.flow, step);
      if (step.kind !== 'pass' && step.kind !== 'leave' && !plan?.silent && !isInert) return stretch;
      if (isInert) stretch.passed += identityOf(tracker.flow, step);
      for (const action of [...(plan?.before ?? []), ...(plan?.after ?? [])])
        this.applySilently(action, side, world, stretch);
      let branch = 0;
      const test = step.kind === 'test' ? plan!.test! : undefined;
      if (test && 'flag' in test) {
        const value = world.flags[test.flag];
        if (value === undefined)
          return [true, false].map(
            (choice) =>
              new World(start.slots, start.flags.with(test.flag, choice), start.raisedAt, start.isSpoiled, true),
          );
        branch = value === test.whenSet ? 0 : 1;
      } else if (test) {
        const content = world.slots[side * this.width + test.slot];
        if (content?.mayBeNil) return start.splitOn(start.slots.find((each) => each?.identity === content.identity)!);
        // Garbage is read as nil: that is how code that tests it has worked so far.
        if (content === undefined) stretch.misuse ??= step.node;
        branch = Boolean(content) === test.whenAssigned ? 0 : 1;
      }
      stretch.step = step.kind === 'throw' ? step.onRaise!() : step.next[branch]!;
    }
  }

  private applySilently(action: Action, side: Side, world: World, stretch: Stretch): void {
    if (action.op === 'set') world.slots[side * this.width + action.slot] = action.value === 'nil' ? null : undefined;
    else if (action.op === 'free') {
      const content = world.slots[side * this.width + action.slot];
      if (this.isLive(content, side)) {
        if (content.mayBeNil && !action.nilSafe && side === NEW && !content.freedAt[OLD])
          stretch.misuse ??= action.node;
        const freedAt = side === OLD ? [action.node, content.freedAt[NEW]] : [content.freedAt[OLD], action.node];
        world.change(content, { freedAt });
        stretch.freed.push({ ...content, freedAt });
      } else if (content !== null || !action.nilSafe) stretch.misuse ??= action.node;
    } else if (side === OLD) this.applyToBoth(action, world);
  }

  private isSameStep(before: Step, after: Step): boolean {
    return isSameStep(this.trackers[OLD].flow, before, this.trackers[NEW].flow, after);
  }

  private compareFrees(old: Stretch, revised: Stretch, world: World): void {
    const indexIn = ({ freed }: Stretch, thing: Thing): number =>
      freed.findIndex(({ identity }) => identity === thing.identity);
    let previous = -1;
    for (const thing of old.freed) {
      const index = indexIn(revised, thing);
      const node = thing.freedAt[OLD]!;
      // After an exception, what the fix has freed already has merely been freed in good time.
      if (world.raisedAt && (index >= 0 || thing.freedAt[NEW])) continue;
      const { place, root } = thing.origin;
      if (world.raisedAt && place.kind === 'shared' && root.kind === 'block') {
        const exposure = this.exposures[this.trackers[OLD].slotOf(place)];
        this.assumed ??= exposure && {
          ...exposure.cause,
          assumption: `${place.spelling} holds no object before it is created here`,
        };
      } else if (index <= previous)
        this.refuse('moves-destruction', node, (line) => `the release on ${line} would move past another statement`);
      previous = Math.max(previous, index);
    }
    for (const thing of revised.freed) {
      if (indexIn(old, thing) >= 0) continue;
      if (thing.freedAt[OLD])
        this.refuse(
          'moves-destruction',
          thing.freedAt[OLD],
          (line) => `the release on ${line} would move past another statement`,
        );
      if (thing.hold === 'doubt') this.assumed ??= thing.cause;
      else if (thing.hold === 'handed') {
        if (thing.cause) throw new Refusal(thing.cause);
        const { place, root } = thing.origin;
        this.refuse(
          'not-created-here',
          root,
          (line) => `${place.spelling} may hold an object that this routine did not create (${line})`,
        );
      }
    }
  }

  /** Takes one observable step on both sides. */
  private observe(step: Step, revised: Step, world: World): void {
    const tracker = this.trackers[OLD];
    const isEnd = step.next.length === 0 && step.kind !== 'throw';
    const mayRaise =
      step.onRaise !== undefined &&
      (step.kind === 'choose' || step.kind === 'throw' || riskOf(tracker.flow, step.node) !== NEVER);
    if ((isEnd || mayRaise) && !world.isSpoiled) this.compareShared(step, world);
    const result = tracker.places.findIndex(({ kind }) => kind === 'result');
    if (step.kind === 'return' && result >= 0)
      this.applyToBoth({ op: 'use', slot: result, node: step.node, needs: 'value' }, world);
    const plan = tracker.planOf(step);
    for (const action of plan?.before ?? []) this.applyToBoth(action, world);
    if (mayRaise) {
      const raised = world.clone();
      if (step.kind !== 'throw') raised.raisedAt ??= step.node;
      this.visit(step.onRaise!(), revised.onRaise!(), raised);
    }
    for (const action of plan?.after ?? []) this.applyToBoth(action, world);
    step.next.forEach((next, index) => {
      const outcome = plan?.outcomes ? world.clone() : world;
      for (const action of plan?.outcomes?.[index] ?? []) this.applyToBoth(action, outcome);
      this.visit(next, revised.next[index]!, outcome);
    });
  }

  /** Other code may look at a shared variable during any call, and once the routine has ended. */
  private compareShared({ kind, node }: Step, world: World): void {
    this.trackers[OLD].places.forEach((place, slot) => {
      const [old, revised] = [world.slots[slot], world.slots[this.width + slot]];
      const exposure = this.exposures[slot];
      const isSame = old === revised && (!old || Boolean(old.freedAt[OLD]) === Boolean(old.freedAt[NEW]));
      const entry = exposure && old === null && revised === null ? this.trackers[OLD].start().slots[slot] : undefined;
      if (entry) world.slots[slot] = world.slots[this.width + slot] = thingFrom(entry.origin);
      if (isSame || old === undefined || (old?.freedAt[OLD] && (revised === null || revised?.freedAt[NEW]))) return;
      if (place.kind === 'shared' && kind === 'return' && !world.raisedAt && this.isLive(old, OLD)) {
        this.refuse('kept-elsewhere', node, () => `${place.spelling} is meant to keep its object on some path`);
      }
      if (exposure?.isFreedElsewhere && revised !== null) throw new Refusal(exposure.cause);
      this.assumed ??= exposure?.cause;
    });
  }

  private applyToBoth(action: Action, world: World): void {
    if (action.op === 'flag' || action.op === 'keep' || action.op === 'lend') return world.note(action);
    const { slots } = world;
    const [slot, mirror] = [action.slot, this.width + action.slot];
    const old = slots[slot];
    switch (action.op) {
      case 'touch':
        if (this.isLive(old, OLD) && old.isLent && old.freedAt[NEW] && !world.isSpoiled) this.assumed ??= action.cause;
        return;
      case 'use': {
        const isSame = old === slots[mirror] && (!this.isLive(old, OLD) || !old.freedAt[NEW]);
        if (isSame || old === undefined || world.isSpoiled) return;
        if (old?.freedAt[OLD] && action.needs === 'nothing' && slots[mirror] === null) return;
        return this.refuse(
          'used-later',
          action.node,
          (line) => `${this.nameOf(slot)} is still ${action.node.kind === 'block' ? 'returned' : `used on ${line}`}`,
        );
      }
      case 'fill':
        if (!this.isLive(old, OLD)) slots[slot] = slots[mirror] = thingFrom(action.value);
        return;
      case 'copy':
        [slots[slot], slots[mirror]] = [slots[action.from], slots[this.width + action.from]];
        return;
      case 'set':
        slots[slot] = slots[mirror] =
          action.value === 'nil' ? null : action.value === 'unset' ? undefined : thingFrom(action.value);
    }
  }
}

export type Verdict =
  { readonly fix: 'safe'; readonly cause?: undefined } | { readonly fix: 'unsafe' | null; readonly cause: Cause };

/** Whether `after` can stand in for `before`, whose plans say what calls do. Throws Unanalysable. */
export function compareVersions(
  before: Tracker,
  after: Tracker,
  exposures: readonly (Exposure | undefined)[],
): Verdict {
  try {
    const { assumed } = new Comparison([before, after], exposures);
    return assumed ? { fix: 'unsafe', cause: assumed } : { fix: 'safe' };
  } catch (error) {
    if (error instanceof Refusal) return { fix: null, cause: error.cause };
    throw error;
  }
}
