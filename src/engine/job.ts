import { debuglog } from 'node:util';
import { createPatch } from '../rewrite/patch.js';
import { type Codec, loadCodec } from '../source/codecs.js';
import { createWorkspace } from '../source/context.js';
import { decode, type Decoded, readBytes, reusedRoom } from '../source/decode.js';
import { causeOf, NotSource } from '../source/problems.js';
import { Analyzer } from './analyzer.js';
import { type Goal, type Outcome, type Setup, type Task, unanalysed } from './outcome.js';
import type { Approver, Rewrite } from './results.js';

const debug = debuglog('pasfix');

interface Source extends Decoded {
  /** The next file overwrites them. */
  readonly bytes: Buffer;
}

class ReadFailure extends Error {}

/** Takes files from bytes to outcomes, on one thread. Whatever goes wrong with a file is its outcome. */
export class Processor {
  private readonly room = reusedRoom();

  private constructor(
    private analyzer: Analyzer,
    private readonly codec: Codec | undefined,
    private readonly createAnalyzer: () => Promise<Analyzer>,
  ) {}

  /** Throws if the settings are wrong. */
  static async create(setup: Setup, pinned?: ReadonlyMap<string, Uint8Array>): Promise<Processor> {
    const codec = await loadCodec(setup.encoding);
    const workspace = createWorkspace(setup.context, codec, pinned);
    const createAnalyzer = (): Promise<Analyzer> => Analyzer.create(setup.settings, workspace);
    return new Processor(await createAnalyzer(), codec, createAnalyzer);
  }

  get rules(): Analyzer['rules'] {
    return this.analyzer.rules;
  }

  process(task: Task, goal: Goal): Promise<Outcome> {
    return this.attempt(task, (source) => {
      if (goal !== 'findings') return rewritten(task, source, this.analyzer.rewrite(task.path, source.text), goal);
      const inspection = this.analyzer.inspect(task.path, source.text);
      const shown = inspection.findings.length > 0 && { text: source.text, codePage: source.codePage() };
      return { path: task.path, name: task.name, applied: [], remaining: [], ...inspection, ...shown };
    });
  }

  review(task: Task, approverFor: (codePage: string | undefined) => Approver): Promise<Outcome> {
    return this.attempt(task, async (source) => {
      const rewrite = await this.analyzer.review(task.path, source.text, approverFor(source.codePage()));
      return rewritten(task, source, rewrite, 'rewrite');
    });
  }

  private read({ path, bytes: given }: Task): Source {
    try {
      const bytes = given ? Buffer.from(given) : readBytes(path, this.room);
      return { ...decode(bytes, this.codec), bytes };
    } catch (error) {
      throw error instanceof NotSource ? error : new ReadFailure(`it cannot be read: ${causeOf(error)}`);
    }
  }

  private async attempt(task: Task, work: (source: Source) => Outcome | Promise<Outcome>): Promise<Outcome> {
    try {
      return await work(this.read(task));
    } catch (error) {
      if (error instanceof NotSource) return unanalysed(task, error.message, false);
      if (error instanceof ReadFailure) return unanalysed(task, error.message, true);
      debug('%s: %O', task.name, error);
      // What the analyzer had cached may be half built.
      this.analyzer = await this.createAnalyzer();
      const cause = causeOf(error);
      return { ...unanalysed(task, `internal error: ${cause}`, true), outOfStack: cause.includes('call stack size') };
    }
  }
}

function rewritten({ path, name }: Task, source: Source, { text, ...rewrite }: Rewrite, goal: Goal): Outcome {
  const outcome = { path, name, findings: [], ...rewrite };
  if (text === source.text) return outcome;
  const [before, after] = [source.bytes, source.encode(text)];
  return goal === 'patch'
    ? { ...outcome, patch: createPatch(name, before, after) }
    : { ...outcome, change: { before: Buffer.from(before), after } };
}
