import { UNKNOWN } from '../symbols/model.js';
import { attempt, Unanalysable } from '../syntax/limits.js';
import { NONE } from '../syntax/lists.js';
import type { Node } from '../syntax/tree.js';
import { type Flow, perKey } from './flow.js';
import { mentionsOf, type Place } from './places.js';
import { isAssigned } from './raising.js';
import type { RoutineModel } from './routine-model.js';
import { forHazards, forPart, type Inquiry, recast, retold, type Use, useOf } from './use.js';
import { asUseOfWhole, usesOfMention } from './uses.js';

/** Whatever a routine inside this one may mention is spelled out in it, save `Self`. */
function mayMention(model: RoutineModel, place: Place): boolean {
  if (place.kind === 'with') return false;
  return (
    place.kind === 'self' ||
    place.names.some((name) => model.body.words.has(name)) ||
    model.closures.some((each) => mayMention(each, place))
  );
}

/** The nested routines that a call of `called` may run. */
function reachedFrom(called: RoutineModel, family: readonly RoutineModel[]): Set<RoutineModel> {
  const reached = new Set([called]);
  for (const model of reached) {
    for (const each of [...family, ...model.nested])
      if (model.body.words.has(each.routine.header!.name)) reached.add(each);
  }
  return reached;
}

export interface InnerMention {
  /** The call of a nested routine, or an anonymous method. */
  readonly node: Node;
  readonly models: readonly RoutineModel[];
}

const findInnerMentions = perKey(
  (place: Place) => place.key,
  (flow, place): InnerMention[] => {
    const { nested, closures, outer } = flow.model;
    const mentions = (model: RoutineModel): boolean => {
      if (!mayMention(model, place)) return false;
      const flows = attempt(() => model.flows);
      return (
        flows instanceof Unanalysable ||
        flows.some((each) => mentionsOf(each, place).length > 0) ||
        model.closures.some(mentions)
      );
    };
    const family = place.kind === 'shared' && outer ? [...nested, ...outer.nested] : nested;
    const found: InnerMention[] = [];
    for (const called of family) {
      const calls = flow.referencesNamed(called.routine.header!.name).filter(({ kind }) => kind === 'name');
      const models =
        calls.length > 0
          ? [...reachedFrom(called, family)].filter(
              (model) => model.routine.body !== flow.model.routine.body && mentions(model),
            )
          : [];
      if (models.length > 0) found.push(...calls.map((node) => ({ node, models })));
    }
    for (const closure of closures.filter(mentions)) {
      const node = flow.view.nodes.find((each) => each.kind === 'closure' && each.routine === closure.routine);
      if (node) found.push({ node, models: [closure] });
    }
    return found;
  },
);

/** Where the flow calls a nested routine, or makes an anonymous method, that mentions the place. */
export function innerMentionsOf(flow: Flow, place: Place): readonly InnerMention[] {
  const { routine, body, outer } = flow.model;
  return routine.nested.length === 0 && body.closures.length === 0 && !outer ? NONE : findInnerMentions(flow, place);
}

/** What the routines behind an inner mention do with the place, as if it happened where they are called. */
export function innerUses({ node, models }: InnerMention, place: Place, inquiry: Inquiry): Use[] {
  const uses: Use[] = [];
  for (const model of models) {
    const name = model.isClosure
      ? 'an anonymous method'
      : model.routine.file.text.slice(model.routine.header!.at, model.routine.header!.signatureAt);
    if (model.isClosure) uses.push(useOf('retain', node, `captured by ${name}`));
    const flows = attempt(() => model.flows);
    if (flows instanceof Unanalysable) uses.push(useOf('free', node, `used in ${name}, which does not parse`));
    for (const inner of flows instanceof Unanalysable ? [] : flows) {
      const isRebound = mentionsOf(inner, place).some((each) => !each.implicit && isAssigned(each.node));
      if (isRebound) uses.push(useOf('rebind', node, `assigned in ${name}`));
      for (const use of escapesOf(inner, place, inquiry, false)) {
        const holder = use.holder?.kind === 'self' ? use.holder : undefined;
        const outcome = use.fate === 'return' ? recast(use, 'store') : use;
        uses.push(retold(outcome, node, `${use.how} in ${name}`, holder, use.wraps));
      }
    }
  }
  return uses;
}

const isDoubt = ({ fate, via }: Use): boolean => fate === 'unknown' && via !== 'part';

/** Follows what one place holds through the locals that it is copied to. */
class Escapes {
  readonly uses: Use[] = [];
  /** The locals that hold the object, or a part of it. */
  private readonly visits: { readonly place: Place; readonly isPart: boolean }[];

  constructor(
    private readonly flow: Flow,
    start: Place,
    private inquiry: Inquiry,
    followsNested: boolean,
  ) {
    this.visits = [{ place: start, isPart: false }];
    for (let index = 0; index < this.visits.length; index++) this.visit(index, followsNested || index > 0);
  }

  holds(place: Place, isPart: boolean): boolean {
    for (const each of this.visits) if (each.isPart === isPart && each.place.key === place.key) return true;
    return false;
  }

  private visit(index: number, followsNested: boolean): void {
    const { flow } = this;
    const { place, isPart } = this.visits[index]!;
    const mentions = mentionsOf(flow, place);
    for (let at = 0; at < mentions.length; at++)
      this.take(usesOfMention(flow, mentions[at]!, this.asked(isPart)), index);
    for (const inner of innerMentionsOf(flow, place))
      if (followsNested || inner.node.kind === 'closure') this.take(innerUses(inner, place, this.asked(isPart)), index);
    if (place.kind === 'result' && index > 0) this.take([useOf('return', flow.view.root, 'returned')], index);
  }

  private asked(isPart: boolean): Inquiry {
    return isPart ? forPart(this.inquiry) : this.inquiry;
  }

  private take(found: readonly Use[], index: number): void {
    const { place, isPart } = this.visits[index]!;
    // Once the answer is in doubt, all that can still change it is a plain hand-over.
    if (!isPart && !this.inquiry.focus && found.some(isDoubt)) this.inquiry = forHazards(this.inquiry);
    for (let at = 0; at < found.length; at++) {
      const use = isPart ? asUseOfWhole(found[at]!, place.kind === 'with' ? UNKNOWN : place.type()) : found[at];
      if (use?.fate !== 'alias') {
        if (use && (use.fate !== 'rebind' || index === 0)) this.uses.push(use);
      } else if (use.holder && !this.holds(use.holder, use.via === 'part'))
        this.visits.push({ place: use.holder, isPart: use.via === 'part' });
    }
  }
}

/** Everything that the flow does, in any order, with what the place holds, under any local name. */
export function escapesOf(flow: Flow, start: Place, inquiry: Inquiry, followsNested = true): Use[] {
  const escapes = new Escapes(flow, start, inquiry, followsNested);
  // What an object keeps of itself dies with it.
  return escapes.uses.filter(({ holder, fate }) => fate === 'unknown' || !holder || !escapes.holds(holder, false));
}
