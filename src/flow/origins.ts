import { descendsFrom, lineageOf, ownMember } from '../symbols/members.js';
import type { Type } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import { type Routine, textTest } from '../syntax/declarations.js';
import { attempt, Unanalysable } from '../syntax/limits.js';
import { flatMap, NONE } from '../syntax/lists.js';
import { type Expression, isLoopVariable } from '../syntax/tree.js';
import { exitValuesIn } from './aliases.js';
import { bodiesOf, isDispatched, isThread } from './callees.js';
import { usesFrom } from './calls.js';
import { escapesOf } from './escapes.js';
import type { Flow } from './flow.js';
import { exactTypeOf } from './holders.js';
import { constructorUses } from './member-uses.js';
import { mentionsOf, type Place, placeOf, resultOf, valuesAssignedTo } from './places.js';
import { modelOf, type RoutineModel } from './routine-model.js';
import { exactReceiver, siteOf, targetsOf } from './sites.js';
import { distinct, effectOf, effectsOn, summarise } from './summaries.js';
import { type Effect, FULL_DEPTH, recast, type Use, useOf } from './use.js';

/** `new`: the routine now owns it. `perhaps`: it comes from a call that is out of reach. */
export type Novelty = 'new' | 'perhaps' | 'existing';

const FACTORY_DEPTH = 3;
const mayCreate = textTest(/create|new|make|clone|build|load|copy|parse|open|read|get/i);
const NOT_A_FACTORY = /^(?:find|first|last|next|peek|pop|extract|dequeue|add|insert|lock|fieldby|paramby|item)/;
/** Virtual methods that the libraries call unasked. */
const HOOKS = ['afterconstruction', 'changed', 'changing', 'notify', 'loaded'];
const mentionsOwnEnd = textTest(/\b(?:cafree|freeonterminate)\b/i);

/** The values that a function returns, through its locals. Undefined if one may be set out of sight. */
export function returnedValues(flow: Flow): { values: Expression[]; places: Place[] } | undefined {
  const result = resultOf(flow);
  if (!result) return undefined;
  const values: Expression[] = [];
  const places = new Map([[result.key, result]]);
  const take = (value: Expression): void => {
    const place = placeOf(flow, value);
    if (place?.kind === 'local' && place.variable?.declaration?.mode === 'plain')
      places.set(place.key, places.get(place.key) ?? place);
    else if (value.kind !== 'nil' && place?.kind !== 'result') values.push(value);
  };
  exitValuesIn(flow).forEach(take);
  for (const place of places.values()) {
    valuesAssignedTo(flow, place).forEach(take);
    // A loop's variable yields what is there already.
    for (const { node } of mentionsOf(flow, place)) if (isLoopVariable(node)) values.push(node);
  }
  return { values, places: [...places.values()] };
}

function overViews<T>(model: RoutineModel, question: (flow: Flow) => T): T[] | undefined {
  const answers = attempt(() => model.flows.map(question));
  return answers instanceof Unanalysable ? undefined : answers;
}

const weakest = (all: readonly Novelty[]): Novelty =>
  all.length === 0 || all.includes('existing') ? 'existing' : all.includes('perhaps') ? 'perhaps' : 'new';

function noveltyOfResult(model: RoutineModel, depth: number): Novelty {
  if (!mayCreate(model.routine)) return 'existing';
  if (depth === 0) return 'perhaps';
  const noveltiesIn = (flow: Flow): Novelty[] =>
    (returnedValues(flow)?.values ?? []).map((value) => noveltyOf(flow, value, depth - 1));
  return summarise(model, `novelty ${depth}`, () => weakest(overViews(model, noveltiesIn)?.flat() ?? ['perhaps']));
}

/** Whether the value of an expression is an object that has just been made. */
export function noveltyOf(flow: Flow, value: Expression, depth = FACTORY_DEPTH): Novelty {
  const core = flow.names.core(value);
  if (core.kind === 'choice') return weakest(core.operands.slice(1).map((each) => noveltyOf(flow, each, depth)));
  if (flow.names.constructedBy(core)) return 'new';
  const reference = core.kind === 'call' ? core.target : core;
  if (!isReference(reference) || flow.names.isConstructor(reference)) return 'existing';
  const site = siteOf(flow, reference)!;
  if (site.binding?.kind === 'fact') return site.binding.fact.result === 'new' ? 'new' : 'existing';
  const guess = NOT_A_FACTORY.test(site.name) ? 'existing' : 'perhaps';
  if (!site.binding) return core.kind === 'call' || /^(create|new|make|clone)/.test(site.name) ? guess : 'existing';
  if (site.binding.kind !== 'routine') return 'existing';
  const { bodies, isOpen } = targetsOf(flow, site, exactReceiver(flow, site));
  const novelty = bodies.length > 0 ? weakest(bodies.map((body) => noveltyOfResult(body, depth))) : guess;
  return isOpen && novelty === 'new' ? 'perhaps' : novelty;
}

/** What a function does with its result besides returning it. */
function effectsOnResult(model: RoutineModel, depth: number, focus: 'hazards' | undefined): readonly Effect[] {
  const effectsIn = (flow: Flow): (Effect | undefined)[] => {
    const { values, places } = returnedValues(flow) ?? { values: [], places: [] };
    const exact = values.length === 1 ? exactTypeOf(flow, values[0]!) : undefined;
    const uses = [
      ...values.flatMap((value) => birthUses(flow, value, depth - 1, focus)),
      ...places.flatMap((place) => escapesOf(flow, place, { exact, depth: depth - 1, focus })),
    ];
    // A factory that frees its result does so when it fails.
    return uses
      .filter(({ fate, via }) => fate !== 'return' && (fate !== 'free' || via === 'part'))
      .map((use) => effectOf(flow, use.fate === 'rebind' ? recast(use, 'store') : use));
  };
  return summarise(model, `result ${depth} ${focus}`, () => distinct(overViews(model, effectsIn)?.flat() ?? []));
}

const selfEnding = new WeakMap<Type, boolean>();

function endsItself(type: Type): boolean {
  const name = type.key;
  const says = (routine: Routine): boolean => routine.header?.owners.at(-1)?.name === name && mentionsOwnEnd(routine);
  if (!selfEnding.has(type))
    selfEnding.set(
      type,
      type.source!.scope.unit.outlines.some(({ routines }) => routines.some(says)),
    );
  return selfEnding.get(type)!;
}

/** What an object of this class does to itself unasked. */
function classUses(creation: Expression, type: Type, depth: number): Use[] {
  const uses: Use[] = [];
  for (const each of lineageOf(type)) {
    if (!each.source || each.library) continue;
    const hooks = flatMap(HOOKS, (name) => {
      const hook = ownMember(each, name);
      return hook?.kind === 'routine' ? flatMap(hook.overloads.filter(isDispatched), bodiesOf) : NONE;
    });
    for (const { fate, gap } of flatMap(hooks, (body) => effectsOn(body, 'self', { exact: type, depth })))
      uses.push(useOf(fate, creation, 'given away by a method that its library calls', { via: 'self', gap }));
    if (endsItself(each)) uses.push(useOf('store', creation, 'of a class that may free itself', { via: 'self' }));
  }
  return uses;
}

/** The classes of this unit that descend from the type and override a hook. A class reference may name one. */
const hookedDescendantsOf = ({ model: { unit } }: Flow, type: Type): Type[] =>
  HOOKS.flatMap((name) => unit.routinesNamed(name))
    .flatMap((routine) => modelOf(routine, unit).scope.selfType ?? [])
    .filter((each) => descendsFrom(each, type.key));

/** What has been done with a new object by the time the expression yields it. */
export function birthUses(flow: Flow, value: Expression, depth = FULL_DEPTH, focus?: 'hazards'): Use[] {
  const core = flow.names.core(value);
  if (core.kind === 'choice') return core.operands.slice(1).flatMap((each) => birthUses(flow, each, depth, focus));
  const type = flow.names.constructedBy(core);
  if (type) {
    const uses = constructorUses(flow, core, { exact: exactTypeOf(flow, core), depth, focus });
    if (isThread(type)) uses.push(useOf('store', core, 'a thread', { via: 'self' }));
    if (focus || uses.some(({ fate }) => fate === 'owner')) return uses;
    const candidates = exactTypeOf(flow, core) ? [type] : [type, ...hookedDescendantsOf(flow, type)];
    return [...uses, ...candidates.flatMap((each) => classUses(core, each, depth))];
  }
  const site = siteOf(flow, core.kind === 'call' ? core.target : core);
  if (!site) return [];
  const callee = flow.quote(site.reference);
  const uses: Use[] = [];
  if (noveltyOf(flow, core) !== 'new') {
    const key = /\w+$/.exec(callee)?.[0];
    const fact = key && !site.receiver ? { [key]: { result: 'new' as const } } : undefined;
    uses.push(useOf('retain', core, `returned by ${callee}`, { gap: { callee, fact } }));
  }
  if (site.binding?.kind !== 'routine' || depth === 0) return uses;
  const effects = targetsOf(flow, site, exactReceiver(flow, site)).bodies.flatMap((body) =>
    effectsOnResult(body, depth, focus),
  );
  const kept = effects.filter(({ holder }) => holder !== 'result');
  return [...uses, ...usesFrom(flow, site, kept, core, 'also kept by', { exact: undefined, depth })];
}
