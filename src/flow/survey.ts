import { isReference } from '../symbols/names.js';
import { contains } from '../syntax/source-file.js';
import { ancestorsOf, type Expression, type Node, type Statement, statementOf, statementsOf } from '../syntax/tree.js';
import type { Origin } from './actions.js';
import { Exploration, type Leak } from './explore.js';
import { type Flow, perFlow, perKey } from './flow.js';
import { innerMentionsOf } from './escapes.js';
import { isAssigned } from './raising.js';
import { FACTORY_LIKE } from './factories.js';
import { noveltyOf } from './origins.js';
import { mentionsOf, type Place, placeOf, placeOfSubject } from './places.js';
import { clearedBy, onlyCleansUp, releaseOf, releasesIn } from './releases.js';
import { type Subject, Tracker, withAliases } from './tracker.js';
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
  readonly risks: readonly Node[];
  readonly isReturned: boolean;
}

const byStart = (a: Node, b: Node): number => a.start - b.start;

/** What becomes of the objects in a few places. Throws Unanalysable. */
export class Survey {
  /** Takes every call only to borrow. It reads no callee, so it is cheap, and it finds no fewer leaks. */
  readonly hopeful: Exploration;
  private readonly tracker: Tracker;
  private judge?: Judge;
  private cachedLeaking?: Lifetime[];

  constructor(
    readonly flow: Flow,
    readonly subject: Subject,
  ) {
    this.tracker = new Tracker(flow, subject);
    this.hopeful = new Exploration(this.tracker);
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
    const { leaks, risks } = new Exploration(this.judged);
    const groups: { origins: Origin[]; releases: Set<Node> }[] = [];
    for (const origin of this.origins.filter(({ isNew }) => isNew)) {
      const releases = new Set(frees.get(origin));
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
      risks: origins.flatMap((origin) => [...(risks.get(origin) ?? [])]).sort(byStart),
      isReturned: origins.some((origin) => returned.has(origin)),
    }));
    return (this.cachedLeaking = lifetimes.filter((lifetime) => lifetime.leaks.length > 0));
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
  (places: readonly Place[]) =>
    places
      .map(({ key }) => key)
      .sort()
      .join(),
  (flow, places) => new Survey(flow, { places }),
);

/** The survey of some places and their aliases. */
export const surveyOf = (flow: Flow, ...places: Place[]): Survey => surveyOfGroup(flow, withAliases(flow, places));

export const mayHoldObject = (place: Place): boolean =>
  !place.readOnly && place.kind !== 'self' && /^(class|unknown)$/.test(place.type().kind);

/** The commonest case by far, told without following any path: `X := …; try … finally X.Free end`. */
export function isPlainlyProtected(flow: Flow, creation: Statement, place: Place): boolean {
  const siblings = statementsOf(creation.parent?.kind === 'block' ? creation.parent : undefined);
  const next = creation.kind === 'with' ? statementsOf(creation.body)[0] : siblings[siblings.indexOf(creation) + 1];
  if (next?.kind !== 'try' || !next.isFinally) return false;
  const frees = (statement: Statement): boolean => releaseOf(flow, statement)?.place?.key === place.key;
  const isReassigned = mentionsOf(flow, place).some(
    ({ node, implicit }) =>
      !implicit && contains(next.body, node) && node.parent?.kind === 'assignment' && node.parent.target === node,
  );
  return !isReassigned && next.cleanup!.statements.some(frees);
}

/** The steps that may put a new object in a place, less those that are plainly protected. */
const creationsIn = perFlow((flow) => {
  const released = new Set(releasesIn(flow).flatMap(({ place }) => place?.key ?? []));
  const places = new Map<string, Place>();
  const consider = (value: Expression, placeFor: () => Place | undefined, target?: Expression): void => {
    const core =
      value.kind === 'operation' || value.kind === 'call' || value.kind === 'unary' ? flow.names.core(value) : value;
    const callee = core.kind === 'call' ? core.target : core;
    if (!isReference(callee) && core.kind !== 'choice') return;
    const name = isReference(callee) ? (callee.name ?? '') : 'create';
    const isLocal =
      target === undefined ||
      (target.kind === 'name' && (target.name === 'result' || flow.model.scope.local(target.name) !== undefined));
    if (released.size === 0 && !FACTORY_LIKE.test(name) && !(isLocal && callee.kind === 'name')) return;
    const place = placeFor();
    if (!place || places.has(place.key)) return;
    const isFreedHere =
      released.has(place.key) ||
      (place.kind === 'shared' &&
        flow.model.body.words.has('with') &&
        withAliases(flow, [place]).some(({ key }) => released.has(key)));
    if (
      !isFreedHere &&
      (place.kind === 'shared' ||
        (!FACTORY_LIKE.test(name) && callee.kind !== 'name' && !flow.model.body.words.has('with')))
    )
      return;
    if (
      mayHoldObject(place) &&
      !isPlainlyProtected(flow, statementOf(value), place) &&
      noveltyOf(flow, value) !== 'existing'
    )
      places.set(place.key, place);
  };
  for (const node of flow.view.nodes) {
    if (node.kind === 'assignment') consider(node.value, () => placeOf(flow, node.target), node.target);
    else if (node.kind === 'with')
      for (const subject of node.subjects) consider(subject, () => placeOfSubject(flow, subject));
  }
  for (const { parent } of flow.referencesNamed('createform')) {
    const place = parent?.kind === 'call' && parent.args[1] ? placeOf(flow, parent.args[1]) : undefined;
    if (place && released.has(place.key) && !isPlainlyProtected(flow, statementOf(parent!), place))
      places.set(place.key, place);
  }
  return [...places.values()];
});

/** A field or global counts only where it is used as a local would be: made, and then always freed, by one list. */
export function isOwnAffair({ place, origins, releases, survey }: Lifetime): boolean {
  if (place.kind !== 'shared') return true;
  const slot = survey.subject.places.findIndex(({ key }) => key === place.key);
  const isInOwnTry = (release: Node): boolean =>
    ancestorsOf(release).some(
      (node) =>
        node.kind === 'try' && !node.isFinally && !contains(node, origins[0]!.root) && contains(node.body, release),
    );
  return (
    !releases.every(isInOwnTry) &&
    origins.every(({ root }) => survey.hopeful.diligenceAt(root, slot, true) === 'always')
  );
}

/** Every lifetime of an object that leaks on some path, in source order. Throws Unanalysable. */
export const leakingLifetimesIn = perFlow((flow): Lifetime[] => {
  const surveys = new Set(creationsIn(flow).map((place) => surveyOf(flow, place)));
  const lifetimes = [...surveys]
    .flatMap(({ leaking }) => leaking)
    .filter((lifetime) => mayHoldObject(lifetime.place) && isOwnAffair(lifetime));
  return lifetimes.sort((a, b) => byStart(a.origins[0]!.root, b.origins[0]!.root));
});

/** True if the statement only frees the place or sets it to nil, under whatever conditions. */
export const onlyDisposesOf = (flow: Flow, statement: Statement | undefined, places: readonly Place[]): boolean =>
  onlyCleansUp(flow, statement, (each) =>
    places.some(({ key }) => key === (releaseOf(flow, each)?.place ?? clearedBy(flow, each))?.key),
  );
