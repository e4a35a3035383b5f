import { readDirective, type Test } from './directive.js';
import { Unanalysable } from './limits.js';
import type { SourceFile } from './source-file.js';
import type { BodyToken } from './spelling.js';

/** The symbols that count as true in one view. */
export type Defines = ReadonlySet<string>;

export interface Branch {
  /** All that must hold for it to be compiled, its enclosing branches' tests included. */
  readonly tests: readonly Test[];
  readonly depth: number;
}

interface Run {
  readonly branch: Branch;
  /** Where the text under this branch resumes. */
  readonly start: number;
  readonly tokens: BodyToken[];
}

const EXHAUSTIVE_UP_TO = 3;
const NO_DEFINES: Defines = new Set();
const LOGS = /^(?:debugln\w*|dbgout|writeln|outputdebugstring|log|trace|assert)$/;
const OPERATOR = /^(?:and|or|not|div|mod|in|is|nil)$/;
const BEFORE_STATEMENT = /^(?:;|begin|try|finally|repeat)$/;
const NEVER = new Set(['(0)', '(false)']);

export const isActive = ({ tests }: Branch, defines: Defines): boolean =>
  tests.every(({ symbol, expected }) => defines.has(symbol) === expected);

/** A body's tokens, sorted into the branches of its conditional directives. */
export class Conditionals {
  private readonly runs: Run[] = [{ branch: { tests: [], depth: 0 }, start: 0, tokens: [] }];
  private readonly symbols = new Set<string>();

  constructor(file: SourceFile, tokens: readonly BodyToken[]) {
    const groups: { outer: Branch; failed: Test[] }[] = [];
    const redefinitions = new Map<string, string>();
    for (const token of tokens) {
      const run = this.runs.at(-1)!;
      const directive = token.kind === 'directive' ? readDirective(file.text, token) : undefined;
      if (!directive || directive.kind === 'include') run.tokens.push(token);
      else if (directive.kind === 'literal') run.tokens.push({ ...token, kind: 'literal' });
      else if (directive.kind === 'define') {
        redefinitions.set(directive.symbol, `${redefinitions.get(directive.symbol) ?? directive.symbol}'`);
      } else if (directive.kind !== 'other') {
        if (directive.kind === 'if') groups.push({ outer: run.branch, failed: [] });
        const group = directive.kind === 'endif' ? groups.pop() : groups.at(-1);
        if (!group) throw new Unanalysable('a conditional opens outside its body and closes inside', token.start);
        const tests = [...group.outer.tests, ...group.failed];
        if ('test' in directive) {
          const { expected } = directive.test;
          const symbol = redefinitions.get(directive.test.symbol) ?? directive.test.symbol;
          tests.push({ symbol, expected });
          group.failed.push({ symbol, expected: !expected });
          if (!NEVER.has(symbol)) this.symbols.add(symbol);
        }
        const branch = directive.kind === 'endif' ? group.outer : { tests, depth: groups.length };
        this.runs.push({ branch, start: token.end, tokens: [] });
      }
    }
    if (groups.length > 0)
      throw new Unanalysable('a conditional opens inside its body and closes outside', tokens.at(-1)!.start);
  }

  /** The branches that hold code and that some build compiles. */
  get branches(): Branch[] {
    if (this.runs.length === 1) return [this.runs[0]!.branch];
    const branches = new Set(this.runs.filter((run) => run.tokens.length > 0).map((run) => run.branch));
    return [...branches].filter((branch) => isActive(branch, this.definesFor(branch)));
  }

  branchAt(offset: number): Branch {
    return this.runs.findLast((run) => run.start <= offset)!.branch;
  }

  /** The first offset from `offset` on that is in `branch`, if only directives lie between. */
  resumeOf(branch: Branch, offset: number): number | undefined {
    if (this.branchAt(offset) === branch) return offset;
    return this.runs.find((run) => run.start > offset && run.branch === branch)?.start;
  }

  /** The fewest defines that compile the branch. */
  definesFor(branch: Branch): Defines {
    return new Set(branch.tests.filter((test) => test.expected && !NEVER.has(test.symbol)).map((test) => test.symbol));
  }

  /** Defines that compile the branch, and as many as possible of those that no view has yet. */
  fullestWith(branch: Branch, views: readonly { readonly defines: Defines }[]): Defines {
    if (this.runs.length === 1) return NO_DEFINES;
    const chosen = new Map<string, boolean>();
    for (const each of [branch, ...this.branches]) {
      const isWanted = each === branch || !views.some(({ defines }) => isActive(each, defines));
      const fits = each.tests.every(({ symbol, expected }) => (chosen.get(symbol) ?? expected) === expected);
      if (isWanted && fits) for (const { symbol, expected } of each.tests) chosen.set(symbol, expected);
    }
    return new Set([...chosen].flatMap(([symbol, isSet]) => (isSet ? symbol : [])));
  }

  /** A symbol that only ever adds log lines needs no view without them: such a view can show nothing new. */
  private onlyAddsLogging(symbol: string): boolean {
    return this.runs.every(({ branch, tokens }, index) => {
      const test = branch.tests.find((each) => each.symbol === symbol);
      if (!test || tokens.length === 0) return true;
      const before = this.runs.findLast((run, at) => at < index && run.tokens.length > 0)?.tokens.at(-1)?.word ?? '';
      const isLogging = tokens.every(({ word, kind }, at) =>
        at === 0 || tokens[at - 1]!.word === ';'
          ? LOGS.test(word)
          : word !== ':=' && (kind !== 'keyword' || OPERATOR.test(word)),
      );
      return test.expected && isLogging && tokens.at(-1)!.word === ';' && BEFORE_STATEMENT.test(before);
    });
  }

  /** Every combination of a few symbols; of more, enough to show each pair of them in all four states. */
  combinations(): Defines[] {
    const logging = [...this.symbols].filter((symbol) => this.onlyAddsLogging(symbol));
    const symbols = [...this.symbols].filter((symbol) => !logging.includes(symbol));
    const chosen = (test: (index: number) => boolean): Defines =>
      new Set([...logging, ...symbols.filter((_, index) => test(index))]);
    if (symbols.length <= EXHAUSTIVE_UP_TO) {
      return Array.from({ length: 2 ** symbols.length }, (_, bits) => chosen((index) => ((bits >> index) & 1) === 1));
    }
    const combinations = [chosen(() => false), chosen(() => true)];
    for (let bit = 1; bit < symbols.length; bit *= 2) {
      combinations.push(
        chosen((index) => (index & bit) !== 0),
        chosen((index) => (index & bit) === 0),
      );
    }
    return combinations;
  }

  /** Equal for two sets of defines that compile the same code. */
  signatureOf(defines: Defines): string {
    return this.runs.map((run) => (run.tokens.length > 0 && isActive(run.branch, defines) ? 1 : 0)).join('');
  }

  tokensUnder(defines: Defines): BodyToken[] {
    if (this.runs.length === 1) return this.runs[0]!.tokens;
    const tokens: BodyToken[] = [];
    for (const run of this.runs) if (isActive(run.branch, defines)) for (const token of run.tokens) tokens.push(token);
    return tokens;
  }
}
