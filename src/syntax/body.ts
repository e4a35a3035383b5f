import { Conditionals, type Defines, isActive } from './conditionals.js';
import type { Routine } from './declarations.js';
import { Lexer } from './lexer.js';
import { LIMITS, Unanalysable } from './limits.js';
import { readRoutineAt } from './outline.js';
import { type ParsedBody, parseBody } from './parse.js';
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
    // An include file may end without closing its initialization section.
    if (!/^(end|finalization)$/.test(this.tokens.at(-1)?.word ?? '')) {
      this.tokens.push({ kind: 'keyword', word: 'end', start: body.end, end: body.end });
    }
  }

  get conditionals(): Conditionals {
    return (this.cachedConditionals ??= new Conditionals(this.routine.file, this.tokens));
  }

  /** Enough views to cover every branch. Throws Unanalysable. */
  get views(): readonly View[] {
    try {
      this.cachedViews ??= this.chooseViews();
    } catch (error) {
      if (!(error instanceof Unanalysable)) throw error;
      this.cachedViews = error;
    }
    if (this.cachedViews instanceof Unanalysable) throw this.cachedViews;
    return this.cachedViews;
  }

  private parse(defines: Defines): View {
    const tokens = this.conditionals.tokensUnder(defines);
    const { root, nodes } = parseBody(this.routine.file, tokens);
    return { root, nodes, defines, tokens };
  }

  /** A combination that does not parse is nobody's build, but each branch must be in one that does. */
  private chooseViews(): View[] {
    if (this.routine.problem) throw new Unanalysable(this.routine.problem);
    const { conditionals } = this;
    const views: View[] = [];
    const tried = new Set<string>();
    let failure: Unanalysable | undefined;
    const attempt = (defines: Defines): void => {
      const signature = conditionals.signatureOf(defines);
      if (tried.has(signature)) return;
      if (tried.add(signature).size > LIMITS.views)
        throw new Unanalysable(`it has more than ${LIMITS.views} conditional views`);
      try {
        views.push(this.parse(defines));
      } catch (error) {
        if (!(error instanceof Unanalysable)) throw error;
        failure ??= error;
      }
    };
    conditionals.combinations().forEach(attempt);
    for (const branch of conditionals.branches) {
      const isCovered = (): boolean => views.some((view) => isActive(branch, view.defines));
      if (!isCovered()) attempt(conditionals.definesFor(branch));
      if (!isCovered()) throw failure!;
    }
    return views;
  }
}
