import { availableParallelism } from 'node:os';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import type { RuleDocumentation } from '../../transforms/documentation.js';
import { statIfPossible } from '../source/paths.js';
import { causeOf } from '../source/problems.js';
import { byName, type Goal, type Outcome, type Task } from './outcome.js';
import type { Plan } from './plan.js';

/** A worker takes about as long to start and warm up as this much source takes to analyse. */
const BYTES_PER_WORKER = 2 * 2 ** 20;
/** Each worker holds its own copy of the shared units. */
const MOST_WORKERS = 4;

export interface BatchOptions {
  /** Threads; chosen from the amount of source if absent. */
  readonly jobs?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Batch {
  /** For every task and omission of the plan, by name. */
  readonly outcomes: readonly Outcome[];
  readonly rules: readonly RuleDocumentation[];
}

function threadsFor(tasks: readonly Task[]): number {
  const most = Math.min(availableParallelism(), MOST_WORKERS);
  let bytes = 0;
  for (const { path } of tasks) {
    bytes += statIfPossible(path)?.size ?? 0;
    if (bytes >= most * BYTES_PER_WORKER) break;
  }
  return Math.min(most, Math.floor(bytes / BYTES_PER_WORKER));
}

/** Writes nothing. Throws only if the settings are wrong. */
export async function analyse({ setup, tasks, omitted }: Plan, goal: Goal, options: BatchOptions = {}): Promise<Batch> {
  const outcomes: Outcome[] = [];
  const report = (outcome: Outcome): void => {
    outcomes.push(outcome);
    options.onProgress?.(outcomes.length, tasks.length);
  };
  const inWorkers = async (some: readonly Task[], count: number): Promise<Batch['rules']> =>
    (await import('./pool.js')).runInWorkers(some, { setup, goal }, count, report);
  const here = async (): Promise<Batch['rules']> => {
    const processor = await (await import('./job.js')).Processor.create(setup);
    const tooDeep: Task[] = [];
    for (const task of tasks) {
      const outcome = await processor.process(task, goal);
      if (outcome.outOfStack) tooDeep.push(task);
      else report(outcome);
      await yieldToEvents();
    }
    // A worker's stack is larger, and the result must not depend on which thread had the file.
    if (tooDeep.length > 0) await inWorkers(tooDeep, 1);
    return processor.rules;
  };
  const threads = Math.min(options.jobs ?? threadsFor(tasks), tasks.length);
  const rules = await (threads > 1 ? inWorkers(tasks, threads) : here());
  return { outcomes: [...outcomes, ...omitted].sort(byName), rules };
}

/** The outcome with its fixes still to be made. */
export function unsaved(outcome: Outcome): Outcome {
  return { ...outcome, change: undefined, applied: [], remaining: [...outcome.applied, ...outcome.remaining] };
}

export interface Saved {
  /** Only those that were written still have a change. */
  readonly outcomes: readonly Outcome[];
  readonly errors: readonly { readonly file: string; readonly reason: string }[];
}

/** Writes the changes, each whole or not at all, until `stop` is aborted. */
export async function save(planned: readonly Outcome[], stop?: AbortSignal): Promise<Saved> {
  const { replaceFile } = await import('../source/write.js');
  const outcomes: Outcome[] = [];
  const errors: Saved['errors'][number][] = [];
  for (const outcome of planned) {
    const { path, name, change } = outcome;
    if (change) await yieldToEvents();
    try {
      if (change && !stop?.aborted) replaceFile(path, change.before, change.after);
      outcomes.push(stop?.aborted ? unsaved(outcome) : outcome);
    } catch (error) {
      errors.push({ file: name, reason: `not written: ${causeOf(error)}` });
      outcomes.push(unsaved(outcome));
    }
  }
  return { outcomes, errors };
}
