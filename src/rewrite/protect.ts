import type { Flow } from '../flow/flow.js';
import { mentionsOf, type Place } from '../flow/places.js';
import { clearedBy, onlyCleansUp, releaseOf } from '../flow/releases.js';
import { leakingLifetimesIn } from '../flow/lifetimes.js';
import { type Lifetime, onlyDisposesOf, surveyOf, surveyOfSubject } from '../flow/survey.js';
import type { Subject } from '../flow/tracker.js';
import { contains } from '../syntax/source-file.js';
import { type Node, type Statement, statementOf, statementsOf } from '../syntax/tree.js';
import { Editor } from './editor.js';
import type { Proposal } from './gate.js';
import { isListed } from './region.js';
import { endsWith, leavesAbruptly, neighbourOf, siblingsOf, spanOf, statementsAround, withGuards } from './spans.js';
import { addAfter, addBefore, addTry, type TryBlock } from './try-block.js';

// Ways to put a try around a lifetime, the most natural first. The gate says which of them is right.

const flowOf = ({ survey }: Lifetime): Flow => survey.flow;

export const nilFor = ({ spelling }: Place): string => `${spelling} := nil;`;

export function freeFor(editor: Editor, place: Place): string {
  return `${place.kind === 'with' ? '' : `${place.spelling}.`}${editor.style.name('Free')};`;
}

function subjectOf(members: readonly Lifetime[]): Subject {
  const { subject } = members[0]!.survey;
  return subject.resource ? subject : { places: members.map(({ place }) => place) };
}

/** A proposal that is to leave none of the lifetimes leaking. */
export function curing(members: readonly Lifetime[], editor: Editor, subject = subjectOf(members)): Proposal {
  const isCured = (after: Flow): boolean =>
    members.every(({ survey, place, leaks }) => {
      const left = survey.leakingOrigins(place) - new Set(leaks.map(({ origin }) => origin)).size;
      return (
        (subject.resource ? surveyOfSubject(after, subject) : surveyOf(after, place)).leakingOrigins(place) <= left
      );
    });
  return { edit: editor.finish(), subject, isCured };
}

/** True if the statement only frees objects of the lifetimes or sets their variables to nil. */
function isCleanUpOf(members: readonly Lifetime[]): (statement: Statement) => boolean {
  const flow = flowOf(members[0]!);
  const isOwn = (statement: Statement): boolean =>
    members.some(
      ({ releases, place }) => releases.includes(statement) || clearedBy(flow, statement)?.key === place.key,
    );
  return (statement) => onlyCleansUp(flow, statement, isOwn);
}

/** The leaking lifetimes whose last Free stands next to this one's. */
export function freedTogetherWith(lifetime: Lifetime): Lifetime[] {
  const flow = flowOf(lifetime);
  const closingOf = (each: Lifetime): Statement =>
    statementsAround([...each.origins.map(({ root }) => root), ...each.releases]).at(-1)!;
  const isEligible = (each: Lifetime): boolean =>
    each.place.kind === 'local' && each.releases.length > 0 && isCleanUpOf([each])(closingOf(each));
  if (!isEligible(lifetime)) return [lifetime];
  const others = leakingLifetimesIn(flow).filter(
    (each) => each !== lifetime && isEligible(each) && each.place.variable?.declaration?.mode === 'plain',
  );
  const members = new Set([lifetime]);
  for (const direction of [-1, 1]) {
    for (let next = neighbourOf(closingOf(lifetime), direction); next; next = neighbourOf(next, direction)) {
      const owner = [lifetime, ...others].find(
        (each) =>
          closingOf(each) === next ||
          (clearedBy(flow, next!)?.key === each.place.key && each.releases.includes(neighbourOf(next!, -1)!)),
      );
      if (!owner) break;
      members.add(owner);
    }
  }
  const isDistinct = new Set([...members].map(({ place }) => place.key)).size === members.size;
  return isDistinct ? [...members].sort((a, b) => a.origins[0]!.root.start - b.origins[0]!.root.start) : [lifetime];
}

/** Makes a Free leave its variable nil. False if there is no variable. */
export function clearAfter(editor: Editor, statement: Statement, place: Place): boolean {
  const { flow, style } = editor;
  const release = releaseOf(flow, statement);
  if (!release || place.kind === 'with') return false;
  const isDirect = release.place?.key === place.key;
  const next = neighbourOf(statement, 1);
  if ((isDirect && release.form === 'freeandnil') || (next && clearedBy(flow, next)?.key === place.key)) return true;
  const isVariable = isDirect && place.variable !== undefined && flow.names.variableOf(release.subject!) !== undefined;
  if (isVariable && flow.model.unit.hasSysUtils)
    editor.replace(statement, `${style.name('FreeAndNil')}(${flow.quote(release.subject!)})`);
  else addAfter(editor, statement, [nilFor(place)]);
  return true;
}

/** Drops an early Free that the finally block would repeat straight away. False if it has to stay. */
export function dropEarlyRelease(
  editor: Editor,
  places: readonly Place[],
  release: Statement,
  last: Statement,
): boolean {
  const { flow } = editor;
  const isCleanUp = (each: Statement): boolean => each === release || onlyDisposesOf(flow, each, places);
  const statement = withGuards(flow, release, places, isCleanUp);
  const siblings = siblingsOf(statement);
  const rest = siblings.slice(siblings.indexOf(statement) + 1);
  const next = rest.find((each) => !isCleanUp(each));
  if (next ? !leavesAbruptly(flow, next) : !endsWith(last, siblings.at(-1)!)) return false;
  const isAlone = siblings.every(isCleanUp);
  const branch = isListed(statement) ? statement.parent! : statement;
  if (!isAlone) {
    editor.remove(statement);
    if (rest[0] && clearedBy(flow, rest[0]) && isCleanUp(rest[0])) editor.remove(rest[0]);
  } else if (
    branch.parent?.kind === 'if' &&
    branch.parent.no === branch &&
    branch.parent.yes &&
    siblings.length === 1
  ) {
    editor.replace({ start: branch.parent.yes.end, end: branch.end }, '');
  } else return false;
  return true;
}

/** The statements from the first creation to the last use or release, and whether the first only creates. */
function extentOf(
  members: readonly Lifetime[],
  toEnd: boolean,
): { statements: Statement[]; head: Statement | undefined } {
  const [{ place, origins }] = members as [Lifetime];
  const creations = members.flatMap((each) => each.origins.map(({ root }) => root));
  const later = members.flatMap((each): Node[] => [...each.releases, ...each.survey.stepsNaming(each)]);
  const opener = statementOf(origins[0]!.root);
  if (place.kind === 'with' && opener.kind === 'with') {
    const inside = statementsOf(opener.body);
    const end = toEnd || later.length === 0 ? Infinity : Math.max(...later.map((each) => each.end));
    return { statements: inside.filter(({ start }) => start < end), head: undefined };
  }
  const statements = statementsAround([...creations, ...later]);
  const flow = flowOf(members[0]!);
  const reassigns = (statement: Statement): boolean =>
    mentionsOf(flow, place).some(({ node }) => contains(statement, node));
  for (
    let next = neighbourOf(statements.at(-1)!, 1);
    toEnd && next && !reassigns(next) && !leavesAbruptly(flow, next);
    next = neighbourOf(next, 1)
  ) {
    statements.push(next);
  }
  const [first] = statements as [Statement];
  const inFirst = creations.filter((root) => contains(first, root));
  const onlyCreates =
    statements.length > 1 &&
    inFirst.length > 0 &&
    inFirst.every((root) => root === statementOf(root) && endsWith(first, statementOf(root)) && first.kind !== 'try');
  return { statements, head: onlyCreates ? first : undefined };
}

/** Where the try may open, and which variables are set to nil before it. */
function* openingsOf(
  members: readonly Lifetime[],
  statements: readonly Statement[],
  head: Statement | undefined,
): Iterable<Pick<TryBlock, 'prelude' | 'head'>> {
  const flow = flowOf(members[0]!);
  const isMadeBy = ({ origins }: Lifetime): boolean => origins.some(({ root }) => root === head);
  const isNilAlready = ({ place }: Lifetime): boolean => {
    const earlier = siblingsOf(statements[0]!).filter(({ start }) => start < statements[0]!.start);
    const latest = earlier.findLast((each) => mentionsOf(flow, place).some(({ node }) => contains(each, node)));
    return latest !== undefined && clearedBy(flow, latest)?.key === place.key;
  };
  const canBeNil = members.every(({ place, survey }) => place.kind !== 'with' && !survey.subject.resource);
  const unset = members.filter((each) => !isMadeBy(each) && !isNilAlready(each)).map(({ place }) => nilFor(place));
  for (const opening of head && !members.some(isMadeBy) ? [head, undefined] : [head]) {
    if (members.length === 1 || unset.length === 0) yield { prelude: [], head: opening };
    if (canBeNil && unset.length > 0) yield { prelude: unset, head: opening };
  }
}

export interface Options {
  /** The statement that releases it, for a finally block that no existing statement can be moved into. */
  readonly release?: string;
  /** Keeps the object to the end of its statement list rather than to its last use. */
  readonly toEnd?: boolean;
}

/** Proposes try/finally around lifetimes that end together. */
export function* finallyProposals(members: readonly Lifetime[], options: Options = {}): Iterable<Proposal> {
  const flow = flowOf(members[0]!);
  const { statements, head } = extentOf(members, options.toEnd ?? false);
  const isCleanUp = isCleanUpOf(members);
  if (statements.length === 0) return;
  for (
    let next = neighbourOf(statements.at(-1)!, 1);
    next && isCleanUp(next) && isCleanUp(statements.at(-1)!);
    next = neighbourOf(next, 1)
  )
    statements.push(next);
  const closing = statements.slice(Math.max(1, statements.findLastIndex((each) => !isCleanUp(each)) + 1));
  const isConditional = closing.some((each) => each.kind === 'if');
  const isShared = members.some(({ place }) => place.kind === 'shared');
  for (const moved of isConditional && members.length === 1 ? [closing, []] : [closing]) {
    const early = members.flatMap(({ releases, place }) =>
      releases
        .filter((release) => !moved.some((each) => contains(each, release)))
        .map((release) => ({ release, place })),
    );
    for (const opening of openingsOf(members, statements, head)) {
      for (const isCautious of early.length > 0 || isShared ? [false, true] : [false]) {
        const editor = new Editor(flow);
        const body = statements.slice(opening.head ? 1 : 0, statements.length - moved.length);
        if (body.length === 0) continue;
        const isSettled = ({ release, place }: (typeof early)[number]): boolean =>
          (!isCautious &&
            dropEarlyRelease(
              editor,
              members.map((each) => each.place),
              release,
              body.at(-1)!,
            )) ||
          clearAfter(editor, release, place) ||
          members[0]!.survey.subject.resource !== undefined;
        if (!early.every(isSettled)) continue;
        for (const { releases, place } of isCautious && isShared ? members : [])
          if (moved.includes(releases.at(-1)!)) clearAfter(editor, releases.at(-1)!, place);
        freeBeforeOverwriting(editor, members, body);
        const added =
          moved.length > 0
            ? []
            : members.map(
                ({ place }) => options.release ?? (isShared ? clearingFreeFor(editor, place) : freeFor(editor, place)),
              );
        addTry(editor, { ...opening, body, handler: 'finally', moved, added });
        yield curing(members, editor);
      }
    }
  }
}

function clearingFreeFor(editor: Editor, place: Place): string {
  const canClear = editor.flow.model.unit.hasSysUtils && place.variable;
  return canClear
    ? `${editor.style.name('FreeAndNil')}(${place.spelling});`
    : `${freeFor(editor, place)} ${nilFor(place)}`;
}

function freeBeforeOverwriting(editor: Editor, members: readonly Lifetime[], body: readonly Statement[]): void {
  for (const { leaks, place, survey } of members) {
    const overwrites = new Set(
      leaks.flatMap(({ overwrittenAt, raisedAt }) =>
        overwrittenAt && !raisedAt && contains(spanOf(body), overwrittenAt) ? [overwrittenAt] : [],
      ),
    );
    for (const statement of survey.subject.resource ? [] : overwrites) {
      if (statement.kind === 'assignment') addBefore(editor, statement, [clearingFreeFor(editor, place)]);
    }
  }
}

/** Proposes `try … except X.Free; raise; end` around the steps that may raise before the object moves on. */
export function* exceptProposals(lifetime: Lifetime, risks = lifetime.risks()): Iterable<Proposal> {
  const flow = flowOf(lifetime);
  const { origins, place, releases, survey } = lifetime;
  if (risks.length === 0 || place.kind === 'with' || survey.subject.resource) return;
  const statements = statementsAround([...origins.map(({ root }) => root), ...risks]);
  const [first] = statements as [Statement];
  const onlyCreates =
    statements.length > 1 &&
    origins.every(({ root }) => !contains(first, root) || (endsWith(first, statementOf(root)) && first.kind !== 'try'));
  for (const opening of openingsOf([lifetime], statements, onlyCreates ? first : undefined)) {
    const editor = new Editor(flow);
    const body = statements.slice(opening.head ? 1 : 0);
    for (const release of releases) {
      const next = neighbourOf(release, 1);
      if (!contains(spanOf(body), release)) continue;
      if (next?.kind === 'raise' && next.value && isListed(release)) editor.remove(release);
      else if (!next || !leavesAbruptly(flow, next) || next.kind === 'raise') clearAfter(editor, release, place);
    }
    addTry(editor, { ...opening, body, handler: 'except', moved: [], added: [freeFor(editor, place), 'raise;'] });
    yield curing([lifetime], editor);
  }
}

/** Proposes a try inside the branch that runs if a test has acquired the resource, or after the branch that gives up. */
export function* branchProposals(lifetime: Lifetime, release: string): Iterable<Proposal> {
  const flow = flowOf(lifetime);
  const { origins, releases, place } = lifetime;
  const test = statementOf(origins[0]!.root);
  if (test.kind !== 'if' || origins.length > 1) return;
  const last = releases.at(-1)!;
  const after = statementsAround([test, last]).slice(1);
  const layouts: Pick<TryBlock, 'head' | 'body'>[] = [{ head: test, body: after }];
  for (const branch of [test.yes, test.no]) {
    const inside = statementsOf(branch);
    const end = releases.findLast((each) => branch && contains(branch, each))?.end ?? Infinity;
    layouts.push({ head: undefined, body: inside.filter(({ start }) => start < end) });
  }
  for (const { head, body: all } of leavesAbruptly(flow, statementsOf(test.yes).at(-1)) ? layouts : layouts.slice(1)) {
    const moved = releases.includes(all.at(-1)!) ? all.slice(-1) : [];
    const body = all.slice(0, all.length - moved.length);
    if (body.length === 0) continue;
    const editor = new Editor(flow);
    for (const each of releases)
      if (contains(spanOf(body), each)) dropEarlyRelease(editor, [place], each, body.at(-1)!);
    if (!head && moved.length === 0 && after.length === 1 && after[0] === last) editor.remove(last);
    addTry(editor, { prelude: [], head, body, handler: 'finally', moved, added: moved.length > 0 ? [] : [release] });
    yield curing([lifetime], editor);
  }
}
