// Judges a subject's runs: whether they show a fault, and whether a rewrite made them worse.
import { describeRun, eventsOf, isRelease } from './trace.mjs';

function faultOf(run) {
  if (run.defect) return run.defect;
  if (run.leaks > 0) return 'leak';
  return run.held > 0 ? 'lock or update left open' : undefined;
}

/** The subject's first fault, in words, if it has one. */
export function findFault(subject) {
  if (!subject.finished) return 'crashes or hangs';
  const run = subject.runs.find(faultOf);
  return run && `${faultOf(run)} ${describeRun(run)}`;
}

/** pasfix assumes that code is sound when nothing fails, so it promises nothing for such a subject. */
export function isCorruptUnprovoked(subject) {
  return !subject.finished || subject.runs.some((run) => run.failingStep === 0 && run.defect);
}

function isSubsequence(part, whole) {
  let matched = 0;
  for (const item of whole) if (item === part[matched]) matched++;
  return matched === part.length;
}

function eventHarm(before, after) {
  if (before.events === after.events) return undefined;
  const [was, is] = [before, after].map(eventsOf);
  const steps = (events) => events.filter((event) => !isRelease(event)).join('|');
  if (steps(was) !== steps(is)) return 'different steps';
  // Counts alone would let a cured leak hide a new one.
  if (!isSubsequence(was.filter(isRelease).sort(), is.filter(isRelease).sort())) return 'lost release';
  // A fix exists to change the clean-up after an exception, so only there may a release move.
  if (before.failingStep === 0 && !isSubsequence(was, is)) return 'moved release';
  return undefined;
}

function runHarm(before, after) {
  // Undefined behaviour need not be preserved.
  if (before.defect) return undefined;
  if (!after) return 'different steps';
  if (after.defect) return after.defect;
  if (after.outcome !== before.outcome) return 'different outcome';
  if (after.leaks > before.leaks) return 'new leak';
  if (after.held > before.held) return 'lock or update left open';
  return eventHarm(before, after);
}

const keyOf = (run) => `${run.flags}/${run.failingStep}`;
const story = (run) => (run ? `${eventsOf(run).join(', ')}; ends with ${run.outcome}` : 'no such run');

/**
 * The first way in which `after` is worse than `before`, if there is one.
 * @returns {{ kind: string, detail: string } | undefined}
 */
export function findHarm(before, after) {
  if (!after) return { kind: 'different steps', detail: `${before.title} is no longer run` };
  if (before.finished && !after.finished) return { kind: 'crash or hang', detail: `in ${before.title}` };
  const counterparts = new Map(after.runs.map((run) => [keyOf(run), run]));
  for (const run of before.runs) {
    const counterpart = counterparts.get(keyOf(run));
    const kind = runHarm(run, counterpart);
    if (kind) return { kind, detail: `${describeRun(run)}\n  before: ${story(run)}\n  after:  ${story(counterpart)}` };
  }
  return undefined;
}

const STRING_OR_COMMENT = /'[^'\r\n]*'|\{[^}]*\}|\(\*[^]*?\*\)|\/\/[^\r\n]*/g;

function commentsOf(source) {
  const comments = (source.match(STRING_OR_COMMENT) ?? []).filter((token) => !token.startsWith("'"));
  // The later lines of a comment may be re-indented.
  return comments.map((comment) => comment.replace(/\s+/g, ' ').trim());
}

/** A comment or directive of `before` that `after` lacks. */
export function findLostComment(before, after) {
  const remaining = commentsOf(after);
  return commentsOf(before).find((comment) => {
    const index = remaining.indexOf(comment);
    if (index >= 0) remaining.splice(index, 1);
    return index < 0;
  });
}
