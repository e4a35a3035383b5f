import { isReference } from '../symbols/names.js';
import { contains } from '../syntax/source-file.js';
import { ancestorsOf, type Expression, type Node, type Statement, statementOf, statementsOf } from '../syntax/tree.js';
import { withAliases } from './aliases.js';
import { FACTORY_LIKE } from './conventions.js';
import { factoryNamesIn } from './factories.js';
import { type Flow, perFlow } from './flow.js';
import { noveltyOf } from './origins.js';
import { mentionsOf, type Place, placeOf, placeOfSubject, subjectOf } from './places.js';
import { isAssigned } from './raising.js';
import { releaseOf, releasesIn } from './releases.js';
import { type Lifetime, mayHoldObject, surveyOf } from './survey.js';

/** The commonest case by far, told without following any path: `X := …; try … finally X.Free end`. */
function isPlainlyProtected(flow: Flow, creation: Statement, place: Place): boolean {
  const siblings = statementsOf(creation.parent?.kind === 'block' ? creation.parent : undefined);
  const next = creation.kind === 'with' ? statementsOf(creation.body)[0] : siblings[siblings.indexOf(creation) + 1];
  if (next?.kind !== 'try' || !next.isFinally) return false;
  const frees = (statement: Statement): boolean => releaseOf(flow, statement)?.place?.key === place.key;
  const isReassigned = mentionsOf(flow, place).some(
    ({ node, implicit }) => !implicit && contains(next.body, node) && isAssigned(node),
  );
  return !isReassigned && next.cleanup!.statements.some(frees);
}

/** The name that an expression ends in: `Create` for `T.Create(A) as U`. */
function lastNameOf(expression: Expression): string {
  if (isReference(expression)) return expression.name ?? '';
  if (expression.kind === 'unary') return lastNameOf(expression.operand);
  if (expression.kind === 'operation')
    return expression.operators[0] === 'as' ? lastNameOf(expression.operands[0]!) : '';
  if (expression.kind === 'choice') return lastNameOf(expression.operands[1]!);
  return expression.kind === 'call' || expression.kind === 'index' ? lastNameOf(expression.target) : '';
}

/** The places that may be given a new object, less those that are plainly protected. */
function placesOfCreation(flow: Flow): Place[] {
  const released = releasesIn(flow).flatMap(({ place }) => place ?? []);
  const freed = withAliases(flow, released);
  for (const place of released.filter(({ kind }) => kind === 'with')) {
    const subject = subjectOf(flow, place);
    const named = subject && placeOf(flow, subject);
    if (named) freed.push(named);
  }
  const freedNames = new Set(freed.flatMap(({ names }) => names));
  const places = new Map<string, Place>();
  const consider = (value: Expression, target: Expression | undefined): void => {
    const name = lastNameOf(value);
    const looksNew = FACTORY_LIKE.test(name) || factoryNamesIn(flow.model).has(name);
    if (name === '' || (!looksNew && target && !freedNames.has(lastNameOf(target)))) return;
    const place = target ? placeOf(flow, target) : placeOfSubject(flow, value);
    if (!place || places.has(place.key)) return;
    if (!freed.some(({ key }) => key === place.key) && (!looksNew || place.kind === 'shared')) return;
    if (!mayHoldObject(place) || isPlainlyProtected(flow, statementOf(value), place)) return;
    if (noveltyOf(flow, value) !== 'existing') places.set(place.key, place);
  };
  for (const node of flow.view.statements) {
    if (node.kind === 'assignment') consider(node.value, node.target);
    else if (node.kind === 'with') for (const subject of node.subjects) consider(subject, undefined);
  }
  for (const { parent } of flow.referencesNamed('createform')) {
    const place = parent?.kind === 'call' && parent.args[1] ? placeOf(flow, parent.args[1]) : undefined;
    if (place && freed.some(({ key }) => key === place.key) && !isPlainlyProtected(flow, statementOf(parent!), place))
      places.set(place.key, place);
  }
  return [...places.values()];
}

/** A field or global counts only where it is used as a local would be: made, and then always freed. */
export function isOwnAffair({ place, origins, releases, survey }: Lifetime): boolean {
  if (place.kind !== 'shared') return true;
  const slot = survey.subject.places.findIndex(({ key }) => key === place.key);
  const guardsOnlyTheEnd = (node: Node, release: Node): boolean =>
    node.kind === 'try' && !node.isFinally && !contains(node, origins[0]!.root) && contains(node.body, release);
  if (releases.every((release) => ancestorsOf(release).some((node) => guardsOnlyTheEnd(node, release)))) return false;
  return origins.every(({ root }) => survey.hopeful.diligenceAt(root, slot, true) === 'always');
}

/** Every lifetime of an object that leaks on some path, in source order. Throws Unanalysable. */
export const leakingLifetimesIn = perFlow((flow): Lifetime[] => {
  const surveys = new Set(placesOfCreation(flow).map((place) => surveyOf(flow, place)));
  const lifetimes = [...surveys]
    .flatMap(({ leaking }) => leaking)
    .filter((lifetime) => mayHoldObject(lifetime.place) && isOwnAffair(lifetime));
  return lifetimes.sort((a, b) => a.origins[0]!.root.start - b.origins[0]!.root.start);
});
