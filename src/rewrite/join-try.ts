import { mentionsOf } from '../flow/places.js';
import { releaseOf } from '../flow/releases.js';
import type { Lifetime } from '../flow/survey.js';
import { contains } from '../syntax/source-file.js';
import type { Statement, Try } from '../syntax/tree.js';
import { freeFor, nilFor } from './clean-up.js';
import { curing, flowOf } from './curing.js';
import { Editor } from './editor.js';
import type { Proposal } from './gate.js';
import { isListed } from './region.js';
import { isNilBefore, neighbourOf, siblingsOf } from './spans.js';
import { addBefore, addPrelude } from './try-block.js';

/** The try that comes straight after the creation, or whose body opens with it and other assignments. */
function tryBeside(creation: Statement, last: Statement): Try | undefined {
  const next = neighbourOf(creation, 1);
  if (next?.kind === 'try' && next === last) return next;
  const around = creation.parent?.parent;
  const siblings = siblingsOf(creation);
  const opensBody = siblings.slice(0, siblings.indexOf(creation)).every(({ kind }) => kind === 'assignment');
  return around?.kind === 'try' && around.body === creation.parent && opensBody && siblings.at(-1) === last
    ? around
    : undefined;
}

/**
 * Proposes freeing a forgotten object in a finally block that is there already, and that does nothing but free
 * older objects. `last` is the last statement that it has to outlive.
 */
export function* joiningProposals(lifetime: Lifetime, last: Statement): Iterable<Proposal> {
  const flow = flowOf(lifetime);
  const { origins, place, releases } = lifetime;
  const creation = origins[0]!.root;
  if (origins.length > 1 || releases.length > 0 || place.kind !== 'local') return;
  if (creation.kind !== 'assignment' || creation.declares) return;
  const block = tryBeside(creation, last);
  const frees = block?.isFinally && isListed(block) ? block.cleanup!.statements : [];
  const others = frees.flatMap((each) => releaseOf(flow, each)?.place ?? []);
  if (!block || frees.length === 0 || others.length < frees.length) return;
  const settings = others.flatMap((other) =>
    mentionsOf(flow, other).flatMap(({ node }) =>
      node.parent?.kind === 'assignment' && node.parent.target === node ? node.parent : [],
    ),
  );
  if (settings.some(({ start }) => start > creation.start && start < block.end)) return;
  const editor = new Editor(flow);
  if (contains(block, creation) && !isNilBefore(flow, place, block)) {
    // The try stays straight after the creation that it protects.
    const previous = settings.find((each) => each === neighbourOf(block, -1));
    addPrelude(editor, previous ?? block, [nilFor(place)]);
  }
  addBefore(editor, frees[0]!, [freeFor(editor, place)]);
  yield curing([lifetime], editor);
}
