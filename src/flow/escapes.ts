import { UNKNOWN } from '../symbols/model.js';
import { attempt, Unanalysable } from '../syntax/limits.js';
import type { Node } from '../syntax/tree.js';
import { type Flow, perKey } from './flow.js';
import { mentionsOf, type Place } from './places.js';
import { isAssigned } from './raising.js';
import type { RoutineModel } from './routine-model.js';
import { forHazards, forPart, type Inquiry, type Use } from './use.js';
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

/** Where the flow calls a nested routine, or makes an anonymous method, that mentions the place. */
export const innerMentionsOf = perKey(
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

/** What the routines behind an inner mention do with the place, as if it happened where they are called. */
export function innerUses({ node, models }: InnerMention, place: Place, inquiry: Inquiry): Use[] {
  const uses: Use[] = [];
  for (const model of models) {
    const name = model.isClosure
      ? 'an anonymous method'
      : model.routine.file.text.slice(model.routine.header!.at, model.routine.header!.signatureAt);
    if (model.isClosure) uses.push({ fate: 'retain', node, how: `captured by ${name}` });
    const flows = attempt(() => model.flows);
    if (flows instanceof Unanalysable) uses.push({ fate: 'free', node, how: `used in ${name}, which does not parse` });
    for (const inner of flows instanceof Unanalysable ? [] : flows) {
      const isRebound = mentionsOf(inner, place).some((each) => !each.implicit && isAssigned(each.node));
      if (isRebound) uses.push({ fate: 'rebind', node, how: `assigned in ${name}` });
      for (const use of escapesOf(inner, place, inquiry, false)) {
        const holder = use.holder?.kind === 'self' ? use.holder : undefined;
        uses.push({
          ...use,
          node,
          holder,
          fate: use.fate === 'return' ? 'store' : use.fate,
          how: `${use.how} in ${name}`,
        });
      }
    }
  }
  return uses;
}

/** Everything that the flow does, in any order, with what the place holds, under any local name. */
export function escapesOf(flow: Flow, start: Place, inquiry: Inquiry, followsNested = true): Use[] {
  const uses: Use[] = [];
  const visits = new Map([[start.key, { place: start, isPart: false }]]);
  let current = inquiry;
  for (const { place, isPart } of visits.values()) {
    const found: Use[] = [];
    const ask = (usesFor: (asked: Inquiry) => Use[]): void => {
      const more = usesFor(isPart ? forPart(current) : current);
      found.push(...more);
      // Once the answer is in doubt, all that can still change it is a plain hand-over.
      if (!isPart && !current.focus && more.some(({ fate, via }) => fate === 'unknown' && via !== 'part'))
        current = forHazards(current);
    };
    for (const mention of mentionsOf(flow, place)) ask((asked) => usesOfMention(flow, mention, asked));
    for (const inner of innerMentionsOf(flow, place)) {
      if (followsNested || place !== start || inner.node.kind === 'closure')
        ask((asked) => innerUses(inner, place, asked));
    }
    if (place.kind === 'result' && place !== start)
      found.push({ fate: 'return', node: flow.view.root, how: 'returned' });
    for (const each of found) {
      const use = isPart ? asUseOfWhole(each, place.kind === 'with' ? UNKNOWN : place.type()) : each;
      if (use?.fate !== 'alias') {
        if (use && (use.fate !== 'rebind' || place === start)) uses.push(use);
      } else if (use.holder) {
        const key = use.via === 'part' ? `part of ${use.holder.key}` : use.holder.key;
        if (!visits.has(key)) visits.set(key, { place: use.holder, isPart: use.via === 'part' });
      }
    }
  }
  // What an object keeps of itself dies with it.
  const isItself = (holder: Place | undefined): boolean => holder !== undefined && visits.has(holder.key);
  return uses.filter(({ holder, fate }) => fate === 'unknown' || !isItself(holder));
}
