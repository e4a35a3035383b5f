import type { Node, Statement } from '../syntax/tree.js';
import type { Origin } from './actions.js';
import { withAliases } from './aliases.js';
import { innerMentionsOf } from './escapes.js';
import { Exploration, type Leak } from './explore.js';
import { type Flow, perKey } from './flow.js';
import { mentionsOf, type Place } from './places.js';
import { isAssigned } from './raising.js';
import { clearedBy, onlyCleansUp, releaseOf } from './releases.js';
import { type Subject, Tracker } from './tracker.js';
import { Judge } from './verdicts.js';

/** The objects that some steps make and the same statements free. */
export interface Lifetime {
  readonly survey: Survey;
  readonly place: Place;
  readonly origins: readonly Origin[];
  /** In source order. */
  readonly releases: readonly Statement[];
  readonly leaks: readonly Leak[];
  /** The steps that may raise while the routine owns the object, in source order. */
  readonly risks: () => Node[];
  readonly isReturned: boolean;
}

const byStart = (a: Node, b: Node): number => a.start - b.start;

/** What becomes of the objects in a few places. Throws Unanalysable. */
export class Survey {
  /** Takes every call only to borrow. It reads no callee, so it is cheap, and it finds no fewer leaks. */
  readonly hopeful: Exploration;
  private readonly tracker: Tracker;
  /** If the verdicts add nothing to the plans, exploring again would find the same. */
  private readonly hopefulSize: number;
  private judge: Judge | undefined = undefined;
  private cachedLeaking: Lifetime[] | undefined = undefined;

  constructor(
    readonly flow: Flow,
    readonly subject: Subject,
  ) {
    this.tracker = new Tracker(flow, subject);
    this.hopeful = new Exploration(this.tracker);
    this.hopefulSize = this.tracker.size;
  }

  get origins(): readonly Origin[] {
    return this.tracker.origins;
  }

  /** The tracker, knowing what each call does with the objects. */
  get judged(): Tracker {
    this.judge ??= new Judge(this.tracker, this.hopeful).run();
    return this.tracker;
  }

  /** The locals that refer to a tracked object or a part of it. */
  get borrowers(): readonly Place[] {
    return this.judged && this.judge!.borrowers;
  }

  /** The lifetimes that leak on some path. */
  get leaking(): readonly Lifetime[] {
    if (this.cachedLeaking) return this.cachedLeaking;
    const { frees, returned } = this.hopeful;
    if (this.hopeful.leaks.length === 0) return [];
    const { judged } = this;
    const exploration = judged.size === this.hopefulSize ? this.hopeful : new Exploration(judged);
    const leaks = exploration.leaks.filter(({ origin }) => !this.judge!.givenAway.has(origin));
    const groups: { origins: Origin[]; releases: Set<Node> }[] = [];
    for (const origin of this.origins.filter(({ isNew }) => isNew)) {
      const releases = new Set([...(frees.get(origin) ?? []), ...this.unreachedReleasesOf(origin)]);
      const isRelated = (group: (typeof groups)[number]): boolean =>
        group.origins[0]!.place.key === origin.place.key && [...releases].some((each) => group.releases.has(each));
      const related = groups.filter(isRelated);
      for (const group of related)
        groups.splice(groups.indexOf(group), 1)[0]!.releases.forEach((each) => releases.add(each));
      groups.push({
        origins: [...related.flatMap(({ origins }) => origins), origin].sort((a, b) => byStart(a.root, b.root)),
        releases,
      });
    }
    const lifetimes = groups.map(({ origins, releases }) => ({
      survey: this,
      place: origins[0]!.place,
      origins,
      releases: [...releases].sort(byStart) as Statement[],
      leaks: leaks.filter(({ origin }) => origins.includes(origin)),
      risks: () => origins.flatMap((origin) => exploration.risksTo(origin)).sort(byStart),
      isReturned: origins.some((origin) => returned.has(origin)),
    }));
    return (this.cachedLeaking = lifetimes.filter((lifetime) => lifetime.leaks.length > 0));
  }

  /** `Exit(Value); X.Free` shows that the author meant to free it. */
  private unreachedReleasesOf({ root, place }: Origin): Node[] {
    const next = this.origins
      .filter((other) => other.place.key === place.key && other.root.start > root.start)
      .map((other) => other.root.start);
    const isOwn = (step: Node): boolean =>
      step.start > root.start && step.start < Math.min(...next) && releaseOf(this.flow, step)?.place?.key === place.key;
    return this.tracker.freeingSteps.filter((step) => isOwn(step) && this.hopeful.worldsAt(step).length === 0);
  }

  /** The steps that name an object of the lifetime or something that refers to it. */
  stepsNaming({ origins }: Lifetime): Node[] {
    const { flow, tracker, hopeful } = this;
    const rootsOf = (place: Place): Node[] =>
      [...mentionsOf(flow, place), ...innerMentionsOf(flow, place)].flatMap(({ node }) =>
        isAssigned(node) ? [] : (tracker.graph.rootOf(node) ?? []),
      );
    const holds = (root: Node, slot?: number): boolean =>
      hopeful
        .worldsAt(root)
        .some(({ slots }) =>
          slots.some(
            (thing, at) => thing && !thing.freedAt[0] && origins.includes(thing.origin) && (slot ?? at) === at,
          ),
        );
    return [
      ...tracker.places.flatMap((place, slot) => rootsOf(place).filter((root) => holds(root, slot))),
      ...this.borrowers.flatMap((place) => rootsOf(place).filter((root) => holds(root))),
    ].sort(byStart);
  }

  /** How many of the steps that give the place a new object may leak it. */
  leakingOrigins(place: Place): number {
    return new Set(
      this.leaking
        .flatMap(({ leaks }) => leaks.map(({ origin }) => origin))
        .filter((origin) => origin.place.key === place.key),
    ).size;
  }
}

const surveyOfGroup = perKey(
  ({ places, resources = [] }: Subject) =>
    [...places, ...resources]
      .map(({ key }) => key)
      .sort()
      .join(),
  (flow, subject) => new Survey(flow, subject),
);

/** The survey of a subject and its aliases. */
export const surveyOfSubject = (flow: Flow, { places, resources }: Subject): Survey =>
  surveyOfGroup(flow, { places: withAliases(flow, places), resources });

export const surveyOf = (flow: Flow, place: Place): Survey => surveyOfSubject(flow, { places: [place] });

export const mayHoldObject = (place: Place): boolean =>
  !place.readOnly && place.kind !== 'self' && (place.type().kind === 'class' || place.type().kind === 'unknown');

/** True if the statement only frees the place or sets it to nil, under whatever conditions. */
export const onlyDisposesOf = (flow: Flow, statement: Statement | undefined, places: readonly Place[]): boolean =>
  onlyCleansUp(flow, statement, (each) =>
    places.some(({ key }) => key === (releaseOf(flow, each)?.place ?? clearedBy(flow, each))?.key),
  );
