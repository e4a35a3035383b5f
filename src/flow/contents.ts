import { attempt, Unanalysable } from '../syntax/limits.js';
import { contains } from '../syntax/source-file.js';
import { type Expression, type Node, statementOf } from '../syntax/tree.js';
import type { Cause } from './actions.js';
import { withAliases, withCasts } from './aliases.js';
import { escapesOf } from './escapes.js';
import type { Flow } from './flow.js';
import {
  COPIES_ITEMS,
  dealingsWith,
  type Gift,
  giftsAt,
  isBorrowingList,
  mayOwnItems,
  nameOfObject,
  switchesOwnership,
  valuesOf,
} from './gifts.js';
import { birthUses, noveltyOf, returnedValues } from './origins.js';
import { mentionsOf, type Place, placeOf, placeOfVariable, valuesAssignedTo } from './places.js';
import { releasesIn } from './releases.js';
import type { RoutineModel } from './routine-model.js';
import { exactReceiver, siteOf, targetsOf } from './sites.js';
import { summarise } from './summaries.js';
import type { Use } from './use.js';

// An object that its author never frees may hold things that are not its to destroy.

const DEPTH = 3;
const MAKES_HANDLE = /^(?:\w+\.)?(?:create|load|copy|extract)\w*(?: \(|$)/;

/** True for a new object that the routine neither frees nor gives to anything else. */
function isMadeToBeGiven(flow: Flow, gift: Expression): boolean {
  const isKept = ({ fate, via }: Use): boolean => fate !== 'unknown' && via !== 'part';
  const isFresh = (value: Expression): boolean =>
    noveltyOf(flow, value) === 'new' &&
    (flow.names.constructedBy(value) !== undefined || !birthUses(flow, value, 2, 'hazards').some(isKept));
  const place = placeOf(flow, gift);
  if (!place) return isFresh(gift);
  if (place.kind !== 'local' || place.variable?.declaration?.mode !== 'plain') return false;
  const values = valuesAssignedTo(flow, place).filter(({ kind }) => kind !== 'nil');
  const uses = escapesOf(flow, place, { exact: undefined, depth: 2, focus: 'hazards' });
  return values.length > 0 && values.every(isFresh) && !uses.some((use) => isKept(use) && !contains(gift, use.node));
}

function isForeign(flow: Flow, { site, value, kind }: Gift, ownsNothing: boolean): boolean {
  if (kind === 'handle') return !MAKES_HANDLE.test(flow.spellingOf(value));
  if (ownsNothing) return false;
  if (kind !== 'kept') return kind === 'items' || !isMadeToBeGiven(flow, value);
  // A writer flushes into its stream as it is destroyed.
  const key = placeOf(flow, value)?.key;
  const block = statementOf(site.node).parent!;
  return releasesIn(flow).some(({ place, statement }) => key && place?.key === key && contains(block, statement));
}

export const inAnyView = (model: RoutineModel, question: string, test: (flow: Flow) => boolean): boolean =>
  summarise(model, question, () => {
    const answer = attempt(() => model.flows.some(test));
    return answer instanceof Unanalysable || answer;
  });

/** True if the value is a call of a function that puts someone else's object in its result. */
function comesFilled(flow: Flow, value: Expression, depth: number): boolean {
  const core = flow.names.core(value);
  const site = siteOf(flow, core.kind === 'call' ? core.target : core);
  if (site?.binding?.kind !== 'routine' || flow.names.constructedBy(core) || depth === 0) return false;
  const fillsResult = (callee: Flow): boolean => {
    const { values, places } = returnedValues(callee) ?? { values: [], places: [] };
    return (
      places.some((place) => sharingIn(callee, place, depth - 1, false)) ||
      values.some((each) => each.parent?.kind !== 'assignment' && comesFilled(callee, each, depth - 1))
    );
  };
  return targetsOf(flow, site, exactReceiver(flow, site)).bodies.some((body) =>
    inAnyView(body, `fills result ${depth}`, fillsResult),
  );
}

/** True if the argument's callee puts someone else's object in it, or copies its items. */
function isFilledAsArgument(flow: Flow, place: Place, mention: Expression, depth: number, isPlain: boolean): boolean {
  const argument = withCasts(flow, mention);
  const call = argument.parent;
  const site = call?.kind === 'call' && call.target !== argument ? siteOf(flow, call.target) : undefined;
  if (!site) return false;
  if (COPIES_ITEMS.test(site.name)) return mayOwnItems(flow, place);
  if (site.binding?.kind !== 'routine' || depth === 0) return false;
  const position = site.args.indexOf(argument);
  const fillsParameter = (callee: Flow): boolean => {
    const { scope } = callee.model;
    const name = scope.signature.parameters[position]?.name;
    const parameter = name === undefined ? undefined : scope.local(name);
    if (parameter?.kind !== 'variable') return false;
    return sharingIn(callee, placeOfVariable(callee, parameter, parameter.name), depth - 1, isPlain) !== undefined;
  };
  return targetsOf(flow, site, exactReceiver(flow, site)).bodies.some((body) =>
    inAnyView(body, `fills ${position} ${depth} ${isPlain}`, fillsParameter),
  );
}

/** `wasPlain`: the caller has made it a list that owns nothing. */
function sharingIn(flow: Flow, start: Place, depth: number, wasPlain: boolean): Node | undefined {
  const values = valuesOf(flow, start);
  const isPlain =
    values.length > 0 ? values.every((value) => isBorrowingList(flow, value)) : wasPlain && !switchesOwnership(flow);
  for (const place of withAliases(flow, [start])) {
    const gifts = dealingsWith(flow, place).flatMap((site) => giftsAt(flow, site, place));
    const node =
      gifts.find((gift) => isForeign(flow, gift, isPlain))?.value ??
      valuesOf(flow, place).find((value) => comesFilled(flow, value, depth)) ??
      mentionsOf(flow, place).find(
        (each) => !each.implicit && isFilledAsArgument(flow, place, each.node, depth, isPlain),
      )?.node.parent;
    if (node) return node;
  }
  return undefined;
}

/** Where the place's object comes to hold something that it may free or use, and that may not be its own. */
export function foreignContentOf(flow: Flow, place: Place): Cause | undefined {
  const node = sharingIn(flow, place, DEPTH, false);
  if (!node) return undefined;
  const name = nameOfObject(place);
  const isCall =
    valuesOf(flow, place).includes(node as Expression) ||
    mentionsOf(flow, place).some((each) => each.node.parent === node);
  const given = isCall ? `what ${flow.quote(node)} puts in it` : flow.quote(node);
  return {
    reason: 'holds-another',
    node,
    blocker: `${name} holds ${given} from line ${flow.lineOf(node)}, and may free or use that as it is destroyed`,
    assumption: `destroying ${name} while it holds ${given} is harmless`,
  };
}
