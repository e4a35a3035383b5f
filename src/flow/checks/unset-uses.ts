import { isReference } from '../../symbols/names.js';
import type { Routine } from '../../syntax/declarations.js';
import { Lexer } from '../../syntax/lexer.js';
import { contains } from '../../syntax/source-file.js';
import { ancestorsOf, type If, type Node } from '../../syntax/tree.js';
import { earlyCleanUpsIn } from '../early-clean-up.js';
import { innerMentionsOf } from '../escapes.js';
import type { Misuse } from '../explore.js';
import { takesAddress } from '../flags.js';
import type { Flow } from '../flow.js';
import { graphOf, type Step } from '../graph.js';
import { mentionsOf, type Place, placeOfVariable, shadowingSubject } from '../places.js';
import { releasesIn } from '../releases.js';
import type { RoutineModel } from '../routine-model.js';
import { surveyOf } from '../survey.js';
import { changesOf, leadsOnlyTo, stepsFrom, waysKnowing } from './paths.js';
import { wordsOf } from './words.js';

/** A step that meets a local object variable before anything is put in it. */
export interface UnsetUse {
  readonly place: Place;
  readonly kind: Misuse['kind'];
  readonly node: Node;
  /** The condition that the assignment depends on; absent if no path assigns it. */
  readonly skippedBy: Node | undefined;
}

const PLAINLY_NO_OBJECT = /^(?:integer|boolean|string|cardinal|longint|int64|word|byte|char|double|trect|tpoint)$/;
const HANDLES_OBJECTS = /\.\s*(?:create|free)|freeandnil/i;

function possibleObjectsOf({ locals }: Routine): Set<string> {
  const names = new Set<string>();
  for (const [name, [local]] of locals) {
    if (local?.kind !== 'variable' || local.mode !== 'plain' || local.overlays) continue;
    if (local.type.kind === 'name' && !PLAINLY_NO_OBJECT.test(local.type.name)) names.add(name);
  }
  return names;
}

/** The locals whose first mention reads them. It stops early, since most are assigned at the top. */
function readFirst({ file, body }: Routine, pending: Set<string>): string[] {
  const names: string[] = [];
  let [beforeLast, last, name] = ['', '', ''];
  for (const lexer = new Lexer(file, body.start, body.end); (pending.size > 0 || name) && lexer.next();) {
    const { word } = lexer;
    if (name && (word === '.' || word === '[' || word === '<>' || word === '=' || word === 'do')) names.push(name);
    name = last !== '.' && pending.delete(word) ? word : '';
    if (name && last === '(' && (beforeLast === 'freeandnil' || beforeLast === 'assigned')) names.push(name);
    beforeLast = last;
    last = word;
  }
  return names;
}

/** True if the first assignment stands in an `if` with no `else`, and the next mention after that reads it. */
function isAssignedOnOneSide(model: RoutineModel, name: string): boolean {
  const words = wordsOf(model);
  const first = words.next(name, 0);
  if (words.at(first + 1) !== ':=' || words.at(first + 2) === 'nil') return false;
  const branch = [first, ...words.openersAround(first)].find((at) => words.at(at - 1) === 'then');
  if (branch === undefined) return false;
  const end = words.statementEnd(branch);
  const next = words.at(end) === 'else' ? -1 : words.next(name, end);
  return next >= 0 && words.at(next + 1) !== ':=';
}

const suspects = new WeakMap<RoutineModel, readonly string[]>();

/** The local objects that the tokens do not show to be assigned before they are read. */
export function perhapsUnset(model: RoutineModel): readonly string[] {
  const candidates = model.routine.locals.size > 0 ? possibleObjectsOf(model.routine) : undefined;
  if (!candidates?.size) return [];
  if (suspects.has(model)) return suspects.get(model)!;
  const oneSided = HANDLES_OBJECTS.test(model.text)
    ? [...candidates].filter((name) => isAssignedOnOneSide(model, name))
    : [];
  const isObject = (name: string): boolean => {
    const local = model.scope.local(name);
    const kind = local?.kind === 'variable' && local.type.kind;
    // A type out of reach may be a record, unless it is freed.
    return kind === 'class' || (kind === 'unknown' && wordsOf(model).releases.some((each) => each.name === name));
  };
  const names = [...new Set([...readFirst(model.routine, candidates), ...oneSided])].filter(isObject);
  suspects.set(model, names);
  return names;
}

/** The one `if` with no `else` that holds every assignment before the use, if skipping it leads straight to the use. */
function skippedIf(flow: Flow, place: Place, root: Node): If | undefined {
  const changes = changesOf(flow, place);
  const earlier = [...changes].filter(({ start }) => start < root.start);
  const guard = (earlier[0] ? ancestorsOf(earlier[0]) : []).findLast(
    (node) => node.kind !== 'block' && node.kind !== 'try' && !contains(node, root),
  );
  if (guard?.kind !== 'if' || guard.hasElse || !earlier.every((each) => contains(guard, each))) return undefined;
  // In a loop, the first round may be the one that assigns it.
  if (ancestorsOf(guard).some(({ kind }) => kind === 'for' || kind === 'while' || kind === 'repeat')) return undefined;
  const ways = (step: Step): readonly Step[] => waysKnowing(flow, step, place, false);
  const exits = [...stepsFrom([graphOf(flow).entry], ({ next }) => next)]
    .filter((step) => step.kind === 'test' && contains(guard.condition, step.node))
    .flatMap(({ next }) => next.filter((step) => !contains(guard, step.node)));
  return exits.some((start) => leadsOnlyTo(start, root, ways, changes)) ? guard : undefined;
}

function firstUnsetUse(flow: Flow, place: Place): UnsetUse | undefined {
  const mentions = mentionsOf(flow, place);
  const isOverlaid = [...flow.model.routine.locals.values()].some(
    ([local]) => local?.kind === 'variable' && local.overlays === place.names[0],
  );
  if (isOverlaid || mentions.some(({ node }) => takesAddress(node) || shadowingSubject(flow, node))) return undefined;
  if (innerMentionsOf(flow, place).length > 0) return undefined;
  // `X.Create` is for constructor-on-instance to report.
  const isConstructed = ({ parent }: Node): boolean =>
    parent !== undefined && isReference(parent) && flow.names.isConstructor(parent);
  if (mentions.some(({ node }) => isConstructed(node))) return undefined;
  const { subject, hopeful } = surveyOf(flow, place);
  const cleanUps = earlyCleanUpsIn(flow).filter((each) => each.place.key === place.key);
  const misuses = hopeful.misuses
    .filter(({ content, raisedAt }) => content === 'garbage' && !raisedAt)
    .filter(({ node }) => !cleanUps.some(({ misuses: reported }) => reported.some((each) => each.node === node)))
    .sort((a, b) => a.node.start - b.node.start);
  for (const { kind, node, slot } of misuses) {
    const misused = subject.places[slot]!;
    if (misused.key !== place.key && misused.kind !== 'with') continue;
    const root = graphOf(flow).rootOf(node) ?? node;
    if (hopeful.worldsAt(root).every(({ slots }) => slots[slot] === undefined))
      return { place, kind, node, skippedBy: undefined };
    const guard = skippedIf(flow, place, root);
    if (guard) return { place, kind, node, skippedBy: guard.condition };
  }
  return undefined;
}

/** Throws Unanalysable. */
export function unsetUsesIn(flow: Flow): UnsetUse[] {
  if (flow.view.nodes.some(({ kind }) => kind === 'asm' || kind === 'include')) return [];
  return perhapsUnset(flow.model).flatMap((name) => {
    const variable = flow.model.scope.local(name);
    const mention = flow.referencesNamed(name).find(({ kind }) => kind === 'name');
    if (variable?.kind !== 'variable' || !mention) return [];
    const place = placeOfVariable(flow, variable, flow.quote(mention));
    const isObject = variable.type.kind === 'class' || releasesIn(flow).some((each) => each.place?.key === place.key);
    return (isObject && firstUnsetUse(flow, place)) || [];
  });
}
