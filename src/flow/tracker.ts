import { isReference } from '../symbols/names.js';
import { LIMITS } from '../syntax/limits.js';
import { BEYOND, type Span } from '../syntax/source-file.js';
import { type Expression, isLoopVariable, type Node } from '../syntax/tree.js';
import { type Action, type Cause, emptyPlan, type Origin, type Plan } from './actions.js';
import { copyTarget, exitValuesIn, withCasts } from './aliases.js';
import { deadFlagsFrom } from './dead-flags.js';
import { innerMentionsOf, innerUses } from './escapes.js';
import { type Flag, flagsGuarding, mayChange, passesByReference, takesAddress, testsOf } from './flags.js';
import type { Flow } from './flow.js';
import { type Graph, graphOf, pointOfNoReturn, type Step } from './graph.js';
import { noveltyOf } from './origins.js';
import { type Mention, mentionsOf, type Place, placeOf, subjectOf } from './places.js';
import { isAssigned } from './raising.js';
import { clearedBy, nilTestOf, releaseOf } from './releases.js';
import { usesOfValue } from './uses.js';
import { bitsOfFlag, type Content, thingFrom } from './world.js';

/** Something other than an object, acquired and released by calls of its own. */
export interface Resource {
  readonly key: string;
  /** Stands for it in a slot. */
  readonly place: Place;
  /** The variables that say which resource a release means. */
  readonly operands: readonly Place[];
  /** Releasing it after a failed attempt to acquire it, or through a nil pointer, is harmless. */
  readonly forgiving: boolean;
  /** Its variable can be set to nil to say that there is nothing to release. */
  readonly takesNil: boolean;
  /** A call that may release it out of sight, so that it is not the routine's to release again. */
  hiddenReleasesIn(flow: Flow): Cause[];
  /** `when` is what a test yields if it succeeds in acquiring. */
  acquisitionsIn(flow: Flow): { readonly root: Node; readonly when?: boolean | undefined }[];
  releasesIn(flow: Flow): Node[];
}

/** What is followed through a routine. */
export interface Subject {
  readonly places: readonly Place[];
  /** What some of the places stand for. If there are any, no object is taken to be the routine's own. */
  readonly resources?: readonly Resource[] | undefined;
}

const CROWDED_STATES_PER_STEP = 4;
const NO_STEPS: ReadonlySet<Node> = new Set();

/** What each step of a flow does to a few places, taking every call only to borrow. */
export class Tracker {
  readonly graph: Graph;
  readonly origins: Origin[] = [];
  readonly flags: readonly Flag[];
  /** The mentions that do something with the object other than free it, copy it or test it for nil. */
  readonly readings: { readonly slot: number; readonly mention: Mention; readonly root: Node }[] = [];
  readonly freeingSteps: readonly Node[];
  private readonly plans = new Map<Node, Plan>();
  /** What the slots hold as the routine starts. */
  readonly entry: readonly Content[];
  /** -1 if the result is not tracked. */
  readonly resultSlot: number;
  /** For each flag, the offset past which no path leads back to a test of it. */
  private readonly flagEnds: readonly number[];
  private deadFlags: readonly number[] | undefined = undefined;

  constructor(
    readonly flow: Flow,
    readonly subject: Subject,
    flags?: readonly Flag[],
  ) {
    this.graph = graphOf(flow);
    this.entry = Array.from(subject.places, (place) => this.contentOnEntry(place));
    this.resultSlot = subject.places.findIndex(({ kind }) => kind === 'result');
    const claims = new Map(subject.resources?.map((resource) => [resource.place.key, this.planResource(resource)]));
    subject.places.forEach((place, slot) => this.planPlace(place, slot, claims.get(place.key) ?? NO_STEPS));
    const roots = [...this.plans.keys()];
    this.freeingSteps = roots.filter((root) => this.planAt(root).before.some(({ op }) => op === 'free'));
    const steps = [...this.freeingSteps, ...roots.filter((root) => this.planAt(root).after.length > 0), ...roots];
    this.flags = flags ?? flagsGuarding(flow, steps, (atom) => this.plans.get(atom)?.test !== undefined);
    this.flags.forEach((flag, index) => this.planFlag(flag, index));
    this.flagEnds = this.flags.map((flag) =>
      pointOfNoReturn(
        flow,
        testsOf(flow, flag).map(({ node }) => node),
      ),
    );
  }

  /** Where the plans begin, and where no path leads back to one. Outside it, only a live object or the result matters. */
  get range(): Span {
    const roots = [...this.plans.keys()];
    return {
      start: this.entry.some(Boolean) ? 0 : roots.reduce((first, { start }) => Math.min(first, start), BEYOND),
      end: this.resultSlot >= 0 ? BEYOND : pointOfNoReturn(this.flow, roots),
    };
  }

  /** The bits of the flags that no path from the step tests again. */
  spentFlagsAt(step: Step): number {
    let spent = this.deadFlags?.[step.id] ?? 0;
    for (let flag = 0; flag < this.flagEnds.length; flag++)
      if (step.start >= this.flagEnds[flag]!) spent |= bitsOfFlag(flag);
    return spent;
  }

  /** Past this many states, `findDeadFlags` costs less than it saves. */
  get manyStates(): number {
    return this.flags.length === 0 ? -1 : CROWDED_STATES_PER_STEP * this.graph.size;
  }

  /** Lets `spentFlagsAt` see inside loops, where a flag's place in the text tells nothing. */
  findDeadFlags(): void {
    this.deadFlags ??= deadFlagsFrom(this.graph.entry, (step) => this.planOf(step));
  }

  /** The states that one question may visit. It grows with the routine, so that only an explosion of paths meets it. */
  get mostStates(): number {
    return Math.min(LIMITS.states, LIMITS.spareStates + LIMITS.statesPerStep * this.graph.size);
  }

  /** Grows with every plan and action that is added. */
  get size(): number {
    let size = 0;
    for (const { before, after } of this.plans.values()) size += 1 + before.length + after.length;
    return size;
  }

  get places(): readonly Place[] {
    return this.subject.places;
  }

  slotOf(place: Place | undefined): number {
    const { places } = this.subject;
    for (let slot = 0; place && slot < places.length; slot++) if (places[slot]!.key === place.key) return slot;
    return -1;
  }

  planOf({ kind, node }: Step): Plan | undefined {
    return kind === 'run' || kind === 'test' || kind === 'throw' || kind === 'leave' ? this.plans.get(node) : undefined;
  }

  planAt(root: Node): Plan {
    let plan = this.plans.get(root);
    if (!plan) this.plans.set(root, (plan = emptyPlan()));
    return plan;
  }

  private origin(place: Place, root: Node, value: Node, isNew: boolean, mayBeNil: boolean): Origin {
    const origin = { id: this.origins.length, place, root, value, isNew, mayBeNil };
    this.origins.push(origin);
    return origin;
  }

  private contentOnEntry(place: Place): Content {
    const mode = place.variable?.declaration?.mode;
    const isUnset =
      place.kind === 'local'
        ? mode === undefined || mode === 'plain'
        : place.kind === 'result' || place.kind === 'with' || mode === 'out';
    const { root } = this.flow.view;
    return isUnset ? undefined : thingFrom(this.origin(place, root, root, false, true));
  }

  /** Returns the steps that acquire or release it. */
  private planResource(resource: Resource): Set<Node> {
    const { flow } = this;
    const slot = this.slotOf(resource.place);
    const [acquisitions, releases] = [resource.acquisitionsIn(flow), resource.releasesIn(flow)];
    for (const { root, when } of acquisitions) {
      const set = (value: Origin | 'nil'): Action[] => [{ op: 'set', slot, node: root, value }];
      const acquired = set(this.origin(resource.place, root, root, true, false));
      if (when === undefined) this.planAt(root).after.push(...acquired);
      else this.planAt(root).outcomes = when ? [acquired, set('nil')] : [set('nil'), acquired];
    }
    for (const root of releases) {
      this.planAt(root).before.push({ op: 'free', slot, node: root, nilSafe: resource.forgiving });
      this.planAt(root).silent = true;
    }
    return new Set([...acquisitions.map(({ root }) => root), ...releases]);
  }

  private planPlace(place: Place, slot: number, claimed: ReadonlySet<Node>): void {
    const { flow, graph } = this;
    const subject = subjectOf(flow, place);
    if (subject && graph.rootOf(subject)) {
      this.planValue(place, slot, subject, subject);
      this.planAt(subject.parent!).after.push({ op: 'set', slot, node: subject.parent!, value: 'unset' });
    }
    for (const mention of mentionsOf(flow, place)) {
      const root = graph.rootOf(mention.node);
      if (root && !claimed.has(root)) this.planMention(place, slot, mention, root);
    }
    for (const value of place.kind === 'result' ? exitValuesIn(flow) : []) {
      const root = graph.rootOf(value);
      if (root && !claimed.has(root)) this.planValue(place, slot, root, value);
    }
    for (const inner of innerMentionsOf(flow, place)) {
      const root = graph.rootOf(inner.node);
      if (!root) continue;
      this.planAt(root).before.push({ op: 'use', slot, node: inner.node, needs: 'nothing' });
      const changes = innerUses(inner, place, { exact: undefined, depth: 1, focus: 'hazards' }).some(
        ({ fate }) => fate === 'rebind',
      );
      if (changes) this.planUnknownValue(place, slot, root, inner.node, 'set');
    }
    for (const { node, implicit } of place.path.flatMap((part) => mentionsOf(flow, part))) {
      const root = !implicit && (isAssigned(node) || node.parent?.kind === 'for') ? graph.rootOf(node) : undefined;
      if (root) this.planUnknownValue(place, slot, root, node, 'set');
    }
  }

  private planUnknownValue(place: Place, slot: number, root: Node, node: Node, op: 'set' | 'fill'): void {
    const value = this.origin(place, root, node, false, true);
    const plan = this.planAt(root);
    plan.before.push({ op: 'fill', slot, node, value });
    if (op === 'set') plan.after.push({ op, slot, node, value });
  }

  private planValue(place: Place, slot: number, root: Node, value: Expression): void {
    const { flow } = this;
    const { after } = this.planAt(root);
    const from = this.slotOf(placeOf(flow, value));
    if (flow.names.core(value).kind === 'nil') after.push({ op: 'set', slot, node: root, value: 'nil' });
    else if (from >= 0) after.push({ op: 'copy', slot, node: root, from });
    else {
      const isNew = !this.subject.resources && noveltyOf(flow, value) !== 'existing';
      const mayBeNil = !flow.names.constructedBy(flow.names.core(value));
      after.push({ op: 'set', slot, node: root, value: this.origin(place, root, value, isNew, mayBeNil) });
    }
  }

  private planMention(place: Place, slot: number, mention: Mention, root: Node): void {
    const { flow } = this;
    const { node, implicit } = mention;
    const plan = this.planAt(root);
    const release = releaseOf(flow, root);
    if (release?.place?.key === place.key) {
      plan.before.push({ op: 'free', slot, node: root, nilSafe: release.form !== 'destroy' });
      if (release.form === 'freeandnil') plan.after.push({ op: 'set', slot, node: root, value: 'nil' });
      plan.silent = true;
      return;
    }
    const outer = implicit ? node : withCasts(flow, node);
    if (!implicit) {
      if (isAssigned(outer) && root.kind === 'assignment') {
        plan.silent = clearedBy(flow, root) !== undefined;
        return this.planValue(place, slot, root, root.value);
      }
      if (root === node && isLoopVariable(node)) return this.planUnknownValue(place, slot, root, node, 'set');
      const isCondition =
        root.parent !== undefined &&
        root.parent.kind !== 'with' &&
        root.kind !== 'assignment' &&
        root.kind !== 'evaluation';
      const test = isCondition ? nilTestOf(flow, root as Expression) : undefined;
      if (test && placeOf(flow, test.subject)?.key === place.key) {
        plan.test = { isFlag: false, index: slot, whenSet: test.whenAssigned };
        plan.silent = true;
        return;
      }
      if (this.slotOf(copyTarget(flow, node)) >= 0) return;
    }
    this.readings.push({ slot, mention, root });
    this.planReading(place, slot, mention, root, outer);
  }

  private planReading(place: Place, slot: number, { node, implicit }: Mention, root: Node, outer: Expression): void {
    const { flow } = this;
    const plan = this.planAt(root);
    const { parent } = outer;
    const byReference = implicit ? false : takesAddress(node) ? 'perhaps' : passesByReference(flow, node);
    const isSelected = (parent?.kind === 'member' || parent?.kind === 'index') && parent.target === outer;
    const member = implicit ? node : isSelected ? parent : undefined;
    const needs = byReference
      ? 'nothing'
      : member && needsInstance(flow, member)
        ? 'object'
        : implicit || isSelected
          ? 'nothing'
          : 'value';
    plan.before.push({ op: 'use', slot, node, needs });
    const callee = parent?.kind === 'call' && isReference(parent.target) ? parent.target.name : undefined;
    if (callee === 'createform' && parent?.kind === 'call' && parent.args[1] === outer) {
      plan.after.push({ op: 'set', slot, node: root, value: this.origin(place, root, parent, true, false) });
    } else if (byReference && callee !== 'reallocmem') {
      const isRebound =
        byReference === true &&
        usesOfValue(flow, node, { exact: undefined, depth: 2, focus: 'hazards' }).some(({ fate }) => fate === 'rebind');
      this.planUnknownValue(place, slot, root, node, isRebound ? 'set' : 'fill');
    }
  }

  private planFlag(condition: Flag, flag: number): void {
    const { key, places, isSound } = condition;
    const { flow } = this;
    for (const { node, whenSet } of testsOf(flow, condition)) {
      const plan = this.planAt(node);
      if (plan.test) continue;
      plan.test = { isFlag: true, index: flag, whenSet };
      plan.silent = isSound && plan.before.length === 0 && !plan.outcomes;
    }
    for (const { node } of places.flatMap((place) => mentionsOf(flow, place))) {
      const root = mayChange(flow, node) ? this.graph.rootOf(node) : undefined;
      if (!root || (!isSound && !isAssigned(node) && root !== node)) continue;
      const assigned =
        root.kind === 'assignment' && root.target === node && key === flow.spellingOf(node)
          ? flow.spellingOf(root.value)
          : '';
      const value = assigned === 'true' ? true : assigned === 'false' ? false : undefined;
      this.planAt(root)[isAssigned(node) ? 'after' : 'before'].push({ op: 'flag', flag, value });
    }
  }
}

/** False for a member that may not be the object's at all, or that works on nil. */
function needsInstance(flow: Flow, member: Expression): boolean {
  if (!isReference(member)) return true;
  const { binding, receiver } = flow.names.resolve(member);
  if (binding?.kind === 'routine')
    return binding.overloads.some(({ header }) => !header.isClassMethod && header.name !== 'free');
  return receiver !== undefined && binding?.kind !== 'constant' && binding?.kind !== 'type';
}
