import type { Lifetime } from '../flow/survey.js';
import { contains } from '../syntax/source-file.js';
import { type Node, type Statement, statementOf, statementsOf } from '../syntax/tree.js';
import {
  clearAfter,
  clearingFreeFor,
  dropEarlyRelease,
  freeBeforeOverwriting,
  freeFor,
  nilFor,
  nilsFor,
} from './clean-up.js';
import { curing, flowOf } from './curing.js';
import { Editor } from './editor.js';
import { extentOf, isCleanUpOf, openingsOf, withGuarded, withInnerFrees } from './extent.js';
import type { Proposal } from './gate.js';
import { joiningProposals } from './join-try.js';
import { isListed } from './region.js';
import { endsWith, leavesAbruptly, neighbourOf, spanOf, statementsAround } from './spans.js';
import { addTry, type TryBlock } from './try-block.js';

// Ways to put a try around a lifetime, the most natural first. The gate says which of them is right.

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
  if (options.toEnd) yield* joiningProposals(members[0]!, statements.at(-1)!);
  if (members.every(({ releases }) => releases.length > 0)) {
    // An overwrite may be the only leak, and needs no try.
    const editor = new Editor(flow);
    freeBeforeOverwriting(editor, members, statements);
    if (!editor.isEmpty) yield curing(members, editor);
  }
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
        const prelude = moved.length > 0 ? nilsFor(editor, spanOf(moved), opening.unset) : opening.unset.map(nilFor);
        addTry(editor, { prelude, head: opening.head, body, handler: 'finally', moved, added });
        yield curing(members, editor);
      }
    }
  }
}

/** Proposes `try … except X.Free; raise; end` around the steps that may raise before the object moves on. */
export function exceptProposals(lifetime: Lifetime, risks = lifetime.risks()): Iterable<Proposal> {
  return handlerProposals([lifetime], risks);
}

/** The same with one handler for several objects, given in the order of their creation. */
export function* handlerProposals(members: readonly Lifetime[], risks: readonly Node[]): Iterable<Proposal> {
  const flow = flowOf(members[0]!);
  if (risks.length === 0 || members.some(({ place, survey }) => place.kind === 'with' || survey.subject.resource))
    return;
  const roots = members.flatMap(({ origins }) => origins.map(({ root }) => root));
  const statements = withInnerFrees(members, withGuarded(members, statementsAround([...roots, ...risks])));
  const [first] = statements as [Statement];
  const onlyCreates =
    statements.length > 1 &&
    roots.some((root) => contains(first, root)) &&
    roots.every((root) => !contains(first, root) || (endsWith(first, statementOf(root)) && first.kind !== 'try'));
  const releases = members.flatMap(({ releases, place }) => releases.map((release) => ({ release, place })));
  const asFreedLater = members.toSorted((a, b) => (a.releases.at(-1)?.start ?? 0) - (b.releases.at(-1)?.start ?? 0));
  for (const { unset, head } of openingsOf(members, statements, onlyCreates ? first : undefined)) {
    const editor = new Editor(flow);
    const body = statements.slice(head ? 1 : 0);
    for (const { release, place } of releases) {
      const next = neighbourOf(release, 1);
      if (!contains(spanOf(body), release)) continue;
      if (next?.kind === 'raise' && next.value && isListed(release)) editor.remove(release);
      else if (!next || !leavesAbruptly(flow, next) || next.kind === 'raise') clearAfter(editor, release, place);
    }
    const added = [...asFreedLater.map(({ place }) => freeFor(editor, place)), 'raise;'];
    addTry(editor, { prelude: unset.map(nilFor), head, body, handler: 'except', moved: [], added });
    yield curing(members, editor);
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
