import { isReference } from '../../symbols/names.js';
import { contains } from '../../syntax/source-file.js';
import { ancestorsOf, type Expression, type Node, someNode, statementsOf } from '../../syntax/tree.js';
import type { Misuse } from '../explore.js';
import type { Flow } from '../flow.js';
import { graphOf, type Step } from '../graph.js';
import { cleanUpAround } from '../leak-kinds.js';
import type { Place } from '../places.js';
import { isAssigned } from '../raising.js';
import { clearedBy, releaseOf, releasesIn } from '../releases.js';
import type { RoutineModel } from '../routine-model.js';
import { type Survey, surveyOf } from '../survey.js';
import { withCasts } from '../tracker.js';
import { changesOf, leadsOnlyTo, mayLeadTo, stepsAfter, waysKnowing } from './paths.js';
import { type Words, wordsOf, type WrittenRelease } from './words.js';

/** A step that counts on an object which the routine has freed. */
export interface StaleUse {
  readonly kind: Misuse['kind'] | 'return';
  readonly place: Place;
  readonly node: Node;
  readonly freedAt: Node;
  /** The variable was set to nil as well. */
  readonly isNil: boolean;
}

/** Routines that take an object's address only to look it up or to show it. */
const TAKES_ADDRESS_ONLY =
  /remov|delet|extract|indexof|find|contains|unregister|exclude|forget|assigned|dbg|hex|assert|check/;

const isLoop = ({ kind }: Node): boolean => kind === 'for' || kind === 'while' || kind === 'repeat';

/** The names that `A := B` joins to this one. */
function aliasesOf(words: Words, name: string): string[] {
  const aliases: string[] = [];
  for (let at = words.next(name, 0); at >= 0; at = words.next(name, at + 1)) {
    const isCast = words.at(at - 1) === '(' && words.at(at + 1) === ')';
    const operator = at - (isCast ? 3 : 1);
    if (words.at(at + 1) === ':=' && words.at(at + 3) === ';' && words.tokens[at + 2]!.kind === 'name')
      aliases.push(words.at(at + 2));
    else if (words.at(operator) === ':=' && /^(?:;|as|end|else)$/.test(words.at(at + (isCast ? 2 : 1))))
      aliases.push(words.at(operator - 1));
  }
  return aliases;
}

function isReadAfter(words: Words, name: string, last: number): boolean {
  let next = words.next(name, last + 1);
  if (next < 0) return name === 'result' && words.at(last + 2) !== 'raise';
  while (next >= 0 && words.at(next + 1) === ':=' && words.at(next + 2) === 'nil') next = words.next(name, next + 1);
  return next >= 0 && words.at(words.at(next + 1) === '[' ? words.partner(next + 1) + 1 : next + 1) !== ':=';
}

function isFreedEachRound(words: Words, { at, name }: WrittenRelease): boolean {
  if (words.at(at - 2) !== name) return false;
  const [opener = 0] = words.at(at - 3) === 'do' ? [at - 2] : words.openersAround(at);
  if (words.at(opener) !== 'repeat' && words.at(opener - 1) !== 'do') return false;
  for (let next = words.next(name, opener); next >= 0 && next < at; next = words.next(name, next + 1))
    if (words.at(next + 1) === ':=') return false;
  return true;
}

/** False if the tokens show that nothing is read once it is freed. */
export function mayUseFreed(model: RoutineModel): boolean {
  const words = wordsOf(model);
  return words.releases.some((release) => {
    const { name, last } = release;
    if (name === '' || name === 'self')
      return !model.body.words.has('with') || (words.at(last + 1) === ';' && words.at(last + 2) !== 'end');
    const isLocal = name === 'result' || model.routine.locals.has(name);
    return (
      [name, ...aliasesOf(words, name)].some((each) => isReadAfter(words, each, last)) ||
      (isLocal && isFreedEachRound(words, release))
    );
  });
}

/** The steps that may run code of the project's own, which can give a field or a global another object. */
function callsIn(flow: Flow, { variable }: Place): Node[] {
  const graph = graphOf(flow);
  const mayRunOwnCode = (node: Node): boolean => {
    if (!isReference(node)) return false;
    const { binding } = flow.names.resolve(node);
    if (binding?.kind === 'routine') return binding.overloads.some(({ scope }) => scope.unit === variable?.scope.unit);
    return binding ? binding.kind === 'property' && isAssigned(node) : node.kind !== 'member';
  };
  return flow.view.nodes.filter(
    (node) => graph.rootOf(node) === node && !releaseOf(flow, node) && someNode(node, mayRunOwnCode),
  );
}

/** True if another routine assigns the variable, as the freed object's destructor may when it unlinks itself. */
function isResetElsewhere({ model }: Flow, { variable, names }: Place): boolean {
  const assignment = new RegExp(`\\b${names[0]!.replace(/\W/g, '.')}\\s*:=(?!\\s*\\w+\\.create)`, 'i');
  return (variable?.scope.unit ?? model.unit).outlines.some(({ routines }) =>
    routines.some(({ header, file, body }) => header !== model.routine.header && assignment.test(file.slice(body))),
  );
}

/** A freed object's address may still be compared, or taken out of a list. */
function needsObject(flow: Flow, mention: Expression): boolean {
  const value = withCasts(flow, mention);
  const { parent } = value;
  if (!/^(class|unknown)$/.test(flow.names.typeOf(value).kind)) return false;
  if (parent?.kind === 'operation') return parent.operators.includes('is');
  if (parent?.kind !== 'call' || !isReference(parent.target)) return false;
  return !TAKES_ADDRESS_ONLY.test(parent.target.name ?? '');
}

/** The next round of a loop meets what each round frees. */
function repeats(release: Node, root: Node): Node | undefined {
  const loop = ancestorsOf(release).find(isLoop);
  if (!loop || !('body' in loop) || !contains(loop, root) || root.start > release.start) return undefined;
  return statementsOf(loop.body as never).includes(release as never) && loop.kind === 'for' ? loop : undefined;
}

function explain({ flow, subject, hopeful }: Survey, misuse: Misuse): StaleUse | undefined {
  const { kind, node, slot, content } = misuse;
  const place = subject.places[slot]!;
  const isNil = content === 'nil';
  const isReturn = node === flow.view.root;
  const isShared = place.kind === 'shared';
  if (content === 'garbage' || place.readOnly || place.unresolved) return undefined;
  // What a clean-up meets after an exception is for nil-init to report.
  if (misuse.raisedAt && cleanUpAround(node)) return undefined;
  if (kind === 'pass' && !isReturn && !needsObject(flow, node as Expression)) return undefined;
  const root = graphOf(flow).rootOf(node) ?? node;
  const obstacles = new Set([...changesOf(flow, place), ...(isShared ? callsIn(flow, place) : [])]);
  if (isNil) for (const each of obstacles) if (clearedBy(flow, each)) obstacles.delete(each);
  if (isShared && !isNil && isResetElsewhere(flow, place)) return undefined;
  const worlds = hopeful.worldsAt(root).filter(({ raisedAt }) => !raisedAt);
  const isAlwaysDead =
    worlds.length > 0 && worlds.every(({ slots }) => (isNil ? !slots[slot] : slots[slot]?.freedAt[0]));
  const isCertainAfter = (release: Node): boolean => {
    if (isAlwaysDead) return mayLeadTo(flow, release, root, obstacles) || (!isShared && !isNil);
    const loop = isShared ? undefined : repeats(release, root);
    const ways = (step: Step): readonly Step[] =>
      step.kind === 'choose' && step.node === loop ? step.next.slice(0, 1) : waysKnowing(flow, step, place, isNil);
    return stepsAfter(flow, release).some((start) => leadsOnlyTo(start, root, ways, obstacles));
  };
  const releases = releasesIn(flow).filter(
    (each) => each.place?.key === place.key && (isNil || each.form !== 'freeandnil'),
  );
  const freedAt = [...(misuse.freedAt ? [misuse.freedAt] : []), ...releases.map((each) => each.statement)].find(
    isCertainAfter,
  );
  return freedAt && { kind: isReturn ? 'return' : kind, place, node: isReturn ? freedAt : node, freedAt, isNil };
}

/** For each release, the first step that is certain to meet the freed object. Throws Unanalysable. */
export function staleUsesIn(flow: Flow): StaleUse[] {
  const surveys = new Set(releasesIn(flow).flatMap(({ place }) => (place ? surveyOf(flow, place) : [])));
  const uses = [...surveys]
    .flatMap((survey) => survey.hopeful.misuses.flatMap((misuse) => explain(survey, misuse) ?? []))
    .sort((a, b) => Number(a.kind === 'test') - Number(b.kind === 'test') || a.node.start - b.node.start);
  return uses.filter((use) => uses.find(({ freedAt }) => freedAt === use.freedAt) === use);
}
