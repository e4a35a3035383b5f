import { type EarlyCleanUp, earlyCleanUpsIn, misusesAfterRaise } from '../flow/early-clean-up.js';
import type { Flow } from '../flow/flow.js';
import { mentionsOf, type Place } from '../flow/places.js';
import { isAssigned } from '../flow/raising.js';
import { clearedBy, type Release, releasesIn } from '../flow/releases.js';
import type { Lifetime } from '../flow/survey.js';
import { contains } from '../syntax/source-file.js';
import { type Statement, statementOf, type Try } from '../syntax/tree.js';
import { clearAfter, dropEarlyRelease, nilFor, preferFree } from './clean-up.js';
import { curing } from './curing.js';
import { Editor } from './editor.js';
import type { Proposal } from './gate.js';
import { endsWith, siblingsOf, statementsAround } from './spans.js';
import { addBefore, lowerTry, raiseTry } from './try-block.js';

// Ways to mend a try that is already there.

const releasesBy = (flow: Flow, block: Try): Release[] =>
  releasesIn(flow).filter(({ statement }) => statement.start >= block.body.close && statement.end <= block.end);

/** Sets the places to nil, and makes sure that the clean-up can stand that. */
function nilsFor(editor: Editor, block: Try, places: readonly Place[]): string[] {
  for (const release of releasesBy(editor.flow, block)) {
    if (release.form === 'destroy' && places.some(({ key }) => key === release.place?.key)) preferFree(editor, release);
  }
  return places.map(nilFor);
}

/** Proposes moving a try up to where its object is made. */
export function* earlierTryProposals(lifetime: Lifetime, block: Try): Iterable<Proposal> {
  const { flow } = lifetime.survey;
  const roots = lifetime.origins.map(({ root }) => root);
  const [head, ...rest] =
    lifetime.place.kind === 'with'
      ? siblingsOf(block).slice(0, siblingsOf(block).indexOf(block) + 1)
      : statementsAround([...roots, block]);
  if (!head || rest.at(-1) !== block) return;
  const freed = [
    ...new Map(
      (lifetime.survey.subject.resource ? [] : releasesBy(flow, block)).flatMap(({ place }) =>
        place ? [[place.key, place] as const] : [],
      ),
    ).values(),
  ];
  const firstSetAt = (place: Place): number =>
    mentionsOf(flow, place).find(({ node }) => node.start >= head.start && isAssigned(node))?.node.start ?? Infinity;
  const isNil = (place: Place): boolean => {
    const latest = siblingsOf(head).findLast(
      (each) => each.start < head.start && mentionsOf(flow, place).some(({ node }) => contains(each, node)),
    );
    return latest !== undefined && clearedBy(flow, latest)?.key === place.key;
  };
  const covers = !roots.some(
    (root) =>
      contains(head, root) && root === statementOf(root) && endsWith(head, statementOf(root)) && head.kind !== 'try',
  );
  const isMadeByHead = (place: Place): boolean => head.kind === 'assignment' && firstSetAt(place) === head.start;
  const unset = freed
    .filter(
      (place) => place.kind !== 'with' && firstSetAt(place) < block.body.end && !isMadeByHead(place) && !isNil(place),
    )
    .sort((a, b) => firstSetAt(a) - firstSetAt(b));
  const others = unset.filter(({ key }) => key !== lifetime.place.key);
  for (const places of others.length < unset.length && !covers ? [others, unset] : [unset]) {
    const editor = new Editor(flow);
    // A reset that stood in the gap has been overtaken.
    const resets = rest.filter((each) =>
      places.some((place) => clearedBy(flow, each)?.key === place.key && firstSetAt(place) === each.start),
    );
    resets.forEach((reset) => editor.remove(reset));
    for (const { statement, place } of releasesIn(flow)) {
      if (statement.start < head.start || statement.start > block.start || !freed.some(({ key }) => key === place?.key))
        continue;
      if (!block.isFinally || !dropEarlyRelease(editor, freed, statement, block)) clearAfter(editor, statement, place!);
    }
    raiseTry(editor, head, block, nilsFor(editor, block, places), covers);
    yield curing([lifetime], editor, lifetime.survey.subject.resource ? undefined : { places: freed });
  }
}

/** Proposes making sure that what a try frees is nil or alive whenever it is reached. */
export function* initialisationProposals(
  flow: Flow,
  own: EarlyCleanUp,
  together: readonly EarlyCleanUp[],
): Iterable<Proposal> {
  const { block } = own;
  const propose = (editor: Editor, cured: readonly EarlyCleanUp[]): Proposal => {
    const isCured = (after: Flow): boolean =>
      cured.every(({ place, misuses }) => {
        const count = (all: readonly { node: object }[]): number => new Set(all.map(({ node }) => node)).size;
        const remaining = (each: Flow): number =>
          earlyCleanUpsIn(each).filter((other) => other.place.key === place.key).length;
        return (
          remaining(after) < remaining(flow) &&
          count(misusesAfterRaise(after, place)) <= count(misusesAfterRaise(flow, place)) - count(misuses)
        );
      });
    return { edit: editor.finish(), subject: { places: cured.map(({ place }) => place) }, isCured };
  };
  const moveOut = function* (leaving: readonly Statement[]): Iterable<Proposal> {
    const editor = new Editor(flow);
    if (leaving.at(-1) === own.at && leaving.length < block.body.statements.length && lowerTry(editor, block, leaving))
      yield propose(editor, [own]);
  };
  const { statements } = block.body;
  const leading = statements.slice(0, statements.indexOf(own.at) + 1);
  if (together.length === 1 && leading.length === 1) yield* moveOut(leading);
  for (const cured of together.length > 1
    ? [together.toSorted((a, b) => a.at.start - b.at.start), [own]]
    : [together]) {
    const editor = new Editor(flow);
    const isFreedInside = (freedAt: EarlyCleanUp['misuses'][number]['freedAt']): boolean =>
      freedAt !== undefined && contains(block.body, freedAt);
    for (const { place, misuses } of cured) {
      if (!misuses.some(({ freedAt }) => isFreedInside(freedAt))) continue;
      for (const release of releasesIn(flow))
        if (release.place?.key === place.key && isFreedInside(release.statement))
          clearAfter(editor, release.statement, place);
    }
    const unset = cured.filter(
      ({ misuses }) => misuses.length === 0 || misuses.some(({ freedAt }) => !isFreedInside(freedAt)),
    );
    if (unset.length > 0)
      addBefore(
        editor,
        block,
        nilsFor(
          editor,
          block,
          unset.map(({ place }) => place),
        ),
      );
    if (!editor.isEmpty) yield propose(editor, cured);
  }
  if (together.length > 1 || leading.length > 1) yield* moveOut(leading);
}
