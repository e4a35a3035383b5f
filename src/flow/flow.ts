import type { Names } from '../symbols/names.js';
import type { Span } from '../syntax/source-file.js';
import { type BodyToken, tokenIndexAt } from '../syntax/body-token.js';
import type { Node, Reference } from '../syntax/tree.js';
import type { View } from '../syntax/view.js';
import type { RoutineModel } from './routine-model.js';

/** One conditional view of one routine: what every question about behaviour is asked of. */
export class Flow {
  /** Answers, by the question that gave them. */
  readonly answers = new Array<unknown>(questionCount);

  constructor(
    readonly model: RoutineModel,
    readonly view: View,
    readonly names: Names,
  ) {}

  /** The names and members spelled `name`, in source order. */
  referencesNamed(name: string): readonly Reference[] {
    return this.view.referencesNamed(name);
  }

  tokensIn({ start, end }: Span): BodyToken[] {
    const { tokens } = this.view;
    return tokens.slice(tokenIndexAt(tokens, start), tokenIndexAt(tokens, end));
  }

  /** Equal for two spans that differ only in layout, comments and letter case. */
  spellingOf({ start, end }: Span): string {
    const { tokens } = this.view;
    const first = tokenIndexAt(tokens, start);
    let spelling = '';
    for (let at = first; at < tokens.length && tokens[at]!.start < end; at++) {
      const word = this.spellingOfToken(tokens[at]!);
      spelling = at === first ? word : `${spelling} ${word}`;
    }
    return spelling;
  }

  spellingOfToken(token: BodyToken): string {
    const { file } = this.model.routine;
    return token.closure ? file.slice(token).replace(/\s+/g, '') : token.word || file.slice(token);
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
  return (flow) => {
    const answer = (flow.answers[index] ??= question(flow) ?? NOTHING);
    return (answer === NOTHING ? undefined : answer) as T;
  };
}

/** A question that is answered once for each key in each flow. */
export function perKey<A, T>(
  keyOf: (subject: A) => unknown,
  question: (flow: Flow, subject: A) => T,
): (flow: Flow, subject: A) => T {
  const index = questionCount++;
  return (flow, subject) => {
    const answers = (flow.answers[index] ??= new Map()) as Map<unknown, T>;
    const key = keyOf(subject);
    let answer = answers.get(key);
    if (answer === undefined && !answers.has(key)) answers.set(key, (answer = question(flow, subject)));
    return answer as T;
  };
}

export function perNode<N extends Node, T>(question: (flow: Flow, node: N) => T): (flow: Flow, node: N) => T {
  const index = questionCount++;
  return (flow, node) => {
    const answers = (flow.answers[index] ??= new Array(flow.view.nodes.length)) as unknown[];
    const answer = (answers[node.id] ??= question(flow, node) ?? NOTHING);
    return (answer === NOTHING ? undefined : answer) as T;
  };
}
