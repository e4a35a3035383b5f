import { isReference, type Names } from '../symbols/names.js';
import type { View } from '../syntax/body.js';
import type { Span } from '../syntax/source-file.js';
import type { BodyToken } from '../syntax/spelling.js';
import type { Node, Reference } from '../syntax/tree.js';
import type { RoutineModel } from './routine-model.js';

/** One conditional view of one routine: what every question about behaviour is asked of. */
export class Flow {
  /** Answers, by the question that gave them. */
  readonly answers = new Array<{ readonly value: unknown } | undefined>(questionCount);
  private references?: Map<string, Reference[]>;

  constructor(
    readonly model: RoutineModel,
    readonly view: View,
    readonly names: Names,
  ) {}

  /** The names and members spelled `name`, in source order. */
  referencesNamed(name: string): readonly Reference[] {
    if (!this.references) {
      this.references = new Map();
      for (const node of this.view.nodes) {
        if (!isReference(node)) continue;
        const namesakes = this.references.get(node.name ?? '');
        if (namesakes) namesakes.push(node);
        else this.references.set(node.name ?? '', [node]);
      }
    }
    return this.references.get(name) ?? [];
  }

  tokensIn({ start, end }: Span): BodyToken[] {
    const { tokens } = this.view;
    let [low, high] = [0, tokens.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (tokens[middle]!.start < start) low = middle + 1;
      else high = middle;
    }
    while (high < tokens.length && tokens[high]!.start < end) high++;
    return tokens.slice(low, high);
  }

  /** Equal for two spans that differ only in layout, comments and letter case. */
  spellingOf(span: Span): string {
    const { file } = this.model.routine;
    const spell = (token: BodyToken): string =>
      token.closure ? file.slice(token).replace(/\s+/g, '') : token.word || file.slice(token);
    return this.tokensIn(span).map(spell).join(' ');
  }

  /** The source as written, on one line, for messages. */
  quote(node: Span): string {
    const written = this.model.routine.file.slice(node);
    const text = /\s\s|[^\S ]/.test(written) ? written.replace(/\s+/g, ' ') : written;
    return text.length > 60 ? `${text.slice(0, 57)}...` : text;
  }

  lineOf(node: Span): number {
    return this.model.routine.file.lineAt(node.start);
  }
}

const NOTHING = Symbol();
let questionCount = 0;

/** A question that is answered once for each flow. */
export function perFlow<T>(question: (flow: Flow) => T): (flow: Flow) => T {
  const index = questionCount++;
  return (flow) => (flow.answers[index] ??= { value: question(flow) }).value as T;
}

/** A question that is answered once for each key in each flow. */
export function perKey<A, T>(
  keyOf: (subject: A) => unknown,
  question: (flow: Flow, subject: A) => T,
): (flow: Flow, subject: A) => T {
  const answersOf = perFlow(() => new Map<unknown, T>());
  return (flow, subject) => {
    const answers = answersOf(flow);
    const key = keyOf(subject);
    let answer = answers.get(key);
    if (answer === undefined && !answers.has(key)) answers.set(key, (answer = question(flow, subject)));
    return answer as T;
  };
}

export function perNode<N extends Node, T>(question: (flow: Flow, node: N) => T): (flow: Flow, node: N) => T {
  const answersOf = perFlow((flow) => new Array<T | typeof NOTHING | undefined>(flow.view.nodes.length));
  return (flow, node) => {
    const answers = answersOf(flow);
    const answer = (answers[node.id] ??= question(flow, node) ?? NOTHING);
    return (answer === NOTHING ? undefined : answer) as T;
  };
}
