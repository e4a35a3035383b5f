import { Conditionals, type Defines, isActive } from './conditionals.js';
import type { Routine } from './declarations.js';
import { Lexer } from './lexer.js';
import { attempt, LIMITS, Unanalysable } from './limits.js';
import { readRoutineAt } from './outline.js';
import { parseBody, type ParsedBody } from './parse.js';
import type { BodyToken } from './spelling.js';

/** A body as one set of defines compiles it. */
export interface View extends ParsedBody {
  readonly defines: Defines;
  readonly tokens: readonly BodyToken[];
}

/** A routine's statements: read as tokens at once, parsed only when asked. */
export class Body {
  /** With directives, without comments. */
  readonly tokens: BodyToken[] = [];
  /** The names and keywords in it, not counting those in its anonymous methods. */
  readonly words = new Set<string>();
  readonly closures: Routine[] = [];
  private readonly parsed = new Map<string, View | Unanalysable>();
  private cachedConditionals?: Conditionals;
  private cachedViews?: View[] | Unanalysable;

  constructor(readonly routine: Routine) {
    const { file, body } = routine;
    for (const lexer = new Lexer(file, body.start, body.end); lexer.next();) {
      const { word, start } = lexer;
      const closure = word === 'procedure' || word === 'function' ? readRoutineAt(file, start) : undefined;
      if (closure?.header?.name === '' && closure.body.end < body.end) {
        closure.parent = routine;
        this.closures.push(closure);
        this.tokens.push({ kind: 'keyword', word, start, end: closure.body.end, closure });
        lexer.end = closure.body.end;
      } else {
        this.tokens.push(lexer.snapshot());
        if (lexer.kind === 'name' || lexer.kind === 'keyword') this.words.add(word);
      }
    }
    const last = this.tokens.at(-1)?.word;
    if (routine.sharesEnd) this.closeAt(this.tokens.pop()!.start);
    // An include file may end without closing its initialization section.
    else if (last !== 'end' && last !== 'finalization') this.closeAt(body.end);
  }

  get conditionals(): Conditionals {
    return (this.cachedConditionals ??= new Conditionals(this.routine.file, this.tokens));
  }

  /** A few views that between them hold every branch. Throws Unanalysable. */
  get views(): readonly View[] {
    this.cachedViews ??= attempt(() => this.coverBranches());
    if (this.cachedViews instanceof Unanalysable) throw this.cachedViews;
    return this.cachedViews;
  }

  /** One view serves all defines that compile the same code. */
  viewUnder(defines: Defines): View | Unanalysable {
    const signature = this.conditionals.signatureOf(defines);
    let view = this.parsed.get(signature);
    if (view) return view;
    if (this.parsed.size >= LIMITS.views) throw new Unanalysable(`it has more than ${LIMITS.views} conditional views`);
    const tokens = this.conditionals.tokensUnder(defines);
    view = attempt(() => ({ ...parseBody(this.routine.file, tokens), defines, tokens }));
    this.parsed.set(signature, view);
    return view;
  }

  /** Stands in for an `end` that is not written here. */
  private closeAt(offset: number): void {
    this.tokens.push({ kind: 'keyword', word: '', start: offset, end: offset });
  }

  /** A combination that does not parse is nobody's build, but each branch must be in one that does. */
  private coverBranches(): View[] {
    if (this.routine.problem) throw new Unanalysable(this.routine.problem);
    const { conditionals } = this;
    const views: View[] = [];
    for (const branch of conditionals.branches) {
      if (views.some((view) => isActive(branch, view.defines))) continue;
      let failure: Unanalysable | undefined;
      const parses = (defines: Defines): boolean => {
        const view = this.viewUnder(defines);
        if (view instanceof Unanalysable) failure ??= view;
        return !(view instanceof Unanalysable) && views.push(view) > 0;
      };
      const others = (): Defines[] => conditionals.combinations().filter((defines) => isActive(branch, defines));
      if (
        !parses(conditionals.fullestWith(branch, views)) &&
        !parses(conditionals.definesFor(branch)) &&
        !others().some(parses)
      )
        throw failure!;
    }
    return views;
  }
}
