import { mayHoldReference } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import { ancestorsOf, type Expression, isLoopVariable, type Node } from '../syntax/tree.js';
import { withAliases } from './aliases.js';
import { argumentUses } from './calls.js';
import { type Flow, perKey } from './flow.js';
import { graphOf, type Step } from './graph.js';
import { noveltyOf } from './origins.js';
import { stepsAfter, stepsFrom, waysOn } from './paths.js';
import { mentionsOf, type Place, placeOf, placeOfSubject, subjectOf, valuesAssignedTo } from './places.js';
import { isAssigned } from './raising.js';
import { type Release, releasesIn } from './releases.js';
import { siteOf } from './sites.js';

// What a routine takes out of an object: its items, fields and enumerators. They may die with it, or be freed by it.

export class Parts {
  /** The locals and `with` subjects that may hold one. */
  readonly holders = new Map<string, Place>();
  private readonly wholes: Set<string>;

  /** `countsNew`: also what the object makes for its caller to free, which may still refer to it. */
  constructor(
    private readonly flow: Flow,
    whole: Place,
    private readonly countsNew: boolean,
  ) {
    this.wholes = new Set(withAliases(flow, [whole]).map(({ key }) => key));
    for (let known = -1; known < this.holders.size;) {
      known = this.holders.size;
      for (const node of flow.view.nodes) this.note(node);
    }
  }

  isWhole(expression: Expression): boolean {
    return this.wholes.has((placeOfSubject(this.flow, expression) ?? placeOf(this.flow, expression))?.key ?? '');
  }

  isWholePlace({ key }: Place): boolean {
    return this.wholes.has(key);
  }

  includes(expression: Expression): boolean {
    const { flow } = this;
    const core = flow.names.core(expression);
    if (core.kind === 'name' && this.holders.has(placeOf(flow, core)?.key ?? '')) return true;
    const selection = core.kind === 'call' ? core.target : core.kind === 'unary' ? core.operand : core;
    const source = isReference(selection) || selection.kind === 'index' ? siteOf(flow, selection)?.receiver : undefined;
    if (typeof source !== 'object' || !(this.isWhole(source) || this.includes(source))) return false;
    return this.countsNew || noveltyOf(flow, core) === 'existing';
  }

  private note(node: Node): void {
    const { flow } = this;
    if (node.kind === 'assignment' && node.target.kind === 'name' && this.includes(node.value))
      this.add(placeOf(flow, node.target));
    else if (node.kind === 'with')
      for (const subject of node.subjects) if (this.includes(subject)) this.add(placeOfSubject(flow, subject));
    if (node.kind === 'for' && this.enumerates(node)) this.add(placeOf(flow, node.variable));
  }

  enumerates(node: Node): boolean {
    const [range, to] = node.kind === 'for' ? node.range : [];
    return range !== undefined && !to && (this.isWhole(range) || this.includes(range));
  }

  private add(place: Place | undefined): void {
    if (place && place.kind !== 'shared' && !this.wholes.has(place.key) && mayHoldReference(place.type()))
      this.holders.set(place.key, place);
  }
}

/** A field that is set again once it is freed leaves nothing for a destructor to trip over. */
export const leavesFieldDangling = (flow: Flow, { form, place, statement }: Release): boolean =>
  place?.kind !== 'shared' ||
  (form !== 'freeandnil' && valuesAssignedTo(flow, place).every(({ start }) => start < statement.start));

/** Where the routine frees something that the place's object holds, without the object's knowing. */
export const freedPartOf = perKey(
  (place: Place) => place.key,
  (flow, place): Node | undefined => {
    const parts = new Parts(flow, place, false);
    const release = releasesIn(flow).find(
      (each) => each.subject && parts.includes(each.subject) && leavesFieldDangling(flow, each),
    );
    const freesArgument = (call: Node): boolean => {
      if (call.kind !== 'call' || flow.names.isCast(call) || !call.args.some((each) => parts.includes(each)))
        return false;
      const site = siteOf(flow, call.target);
      if (!site || site.name === 'freeandnil' || (typeof site.receiver === 'object' && parts.isWhole(site.receiver)))
        return false;
      const inquiry = { exact: undefined, depth: 2, focus: 'hazards' } as const;
      return call.args.some(
        (argument, position) =>
          parts.includes(argument) &&
          argumentUses(flow, site, position, argument, inquiry).some(
            ({ fate, via }) => fate === 'free' && via !== 'part',
          ),
      );
    };
    return release?.statement ?? flow.view.nodes.find(freesArgument);
  },
);

/** The first step after `from` that reads what the variable held at that time. */
function readingAfter(flow: Flow, from: Node, variable: Place): Node | undefined {
  const graph = graphOf(flow);
  const isSet = (node: Node): boolean => isAssigned(node as Expression) || isLoopVariable(node);
  const mentions = mentionsOf(flow, variable);
  const rootsOf = (wanted: boolean): Set<Node | undefined> =>
    new Set(
      mentions
        .filter(({ node, implicit }) => (!implicit && isSet(node)) === wanted)
        .map(({ node }) => graph.rootOf(node)),
    );
  const [readings, settings] = [rootsOf(false), rootsOf(true).add(subjectOf(flow, variable))];
  if (readings.has(from)) return from;
  const ways = (step: Step): readonly Step[] => (settings.has(step.node) ? [] : waysOn(step));
  return [...stepsFrom(stepsAfter(flow, from), ways)].find(({ node }) => readings.has(node))?.node;
}

/** Where something taken from the place's object, or given it, is used after the step has made the place forget it. */
export function useAfterLoss(flow: Flow, place: Place, loss: Node, borrowers: readonly Place[]): Node | undefined {
  const parts = new Parts(flow, place, true);
  const loop = ancestorsOf(loss).find((each) => parts.enumerates(each));
  const followers = [...parts.holders.values(), ...borrowers];
  return loop ?? followers.map((follower) => readingAfter(flow, loss, follower)).find(Boolean);
}
