// Reads what pascal/rigtrace.pas writes.

/**
 * @typedef {object} Run
 * @property {number} flags One bit for each Flag(N).
 * @property {number} failingStep Which step raised, from 1; 0 if none did.
 * @property {string} events Steps and releases, each ending in "|". A release starts with "-".
 * @property {number} leaks Heap blocks left over.
 * @property {number} held Locks and updates left open.
 * @property {string} defect The first corruption seen, or "".
 * @property {string} outcome
 *
 * @typedef {object} Subject
 * @property {string} title
 * @property {Run[]} runs
 * @property {boolean} finished False if the program died or hung in this subject.
 */

/** @returns {Subject[]} */
export function parseTrace(text) {
  const subjects = [];
  for (const line of text.split('\n')) {
    const fields = line.split('\t');
    if (fields[0] === 'subject') subjects.push({ title: fields[1], runs: [], finished: false });
    else if (fields[0] === 'done') subjects.at(-1).finished = true;
    else if (fields[0] === 'run' && fields.length >= 8) {
      const [, flags, failingStep, events, leaks, held, defect, outcome] = fields;
      const run = { flags: +flags, failingStep: +failingStep, events, leaks: +leaks, held: +held, defect, outcome };
      subjects.at(-1).runs.push(run);
    }
  }
  return subjects;
}

export const eventsOf = (run) => run.events.split('|').slice(0, -1);
export const isRelease = (event) => event.startsWith('-');

export function describeRun(run) {
  const set = [...run.flags.toString(2)].reverse().flatMap((bit, index) => (bit === '1' ? [`Flag(${index})`] : []));
  const flags = set.length > 0 ? `with ${set.join(', ')}` : 'with no flag set';
  if (run.failingStep === 0) return `${flags} and no injected exception`;
  const step = eventsOf(run).filter((event) => !isRelease(event))[run.failingStep - 1];
  return `${flags} and step ${run.failingStep} (${step}) raising`;
}
