import { readDirective } from './directive.js';
import { Lexer, type TokenKind } from './lexer.js';
import type { SourceFile, Span } from './source-file.js';

interface Group {
  /** How many tokens had been read when its current branch opened. */
  openedAt: number;
  /** The list of declarations that it opened in; absent if it opened inside a declaration. */
  list: object | undefined;
}

/** Stands for an `{$ELSE}` between declarations until `settle` decides on it. */
const ELSE = '$else';

/**
 * Tokens for reading declarations. Where the branches of a conditional hold whole declarations it yields them all;
 * where they are rival parts of one declaration it yields the first.
 */
export class Cursor {
  kind: TokenKind = 'eof';
  word = '';
  start = 0;
  end = 0;
  previousEnd = 0;
  /** Yields every branch, as a uses clause wants. */
  allBranches = false;
  /** Branches passed over. */
  readonly skipped: Span[] = [];
  /** Include files met and not yet claimed by the reader. */
  readonly includes: string[] = [];
  private readonly lexer: Lexer;
  private readonly groups: Group[] = [];
  private count = 0;

  constructor(
    readonly file: SourceFile,
    from = 0,
    limit = file.text.length,
  ) {
    this.lexer = new Lexer(file, from, limit);
    this.advance();
  }

  get conditionalDepth(): number {
    return this.groups.length;
  }

  get done(): boolean {
    return this.kind === 'eof';
  }

  is(word: string): boolean {
    return this.word === word;
  }

  isName(): boolean {
    return this.kind === 'name';
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.advance();
    return true;
  }

  advance(): void {
    const { lexer } = this;
    if (this.word === ELSE) this.skipBranches();
    const betweenDeclarations = this.word === ';';
    this.previousEnd = this.end;
    this.count++;
    let pending = false;
    while (!pending && lexer.next() && lexer.kind === 'directive') pending = this.follow(betweenDeclarations);
    this.kind = lexer.kind;
    this.word = pending ? ELSE : lexer.word;
    this.start = lexer.start;
    this.end = lexer.end;
  }

  /** Advances, passing over tokens that are plainly not block keywords. */
  skim(): void {
    const passed = this.word === ELSE ? -1 : this.lexer.skim();
    if (passed >= 0) {
      this.word = this.file.text[passed - 1] === ';' ? ';' : '';
      this.end = passed;
      this.count++;
    }
    this.advance();
  }

  /** To be called before each declaration of `list`. */
  settle(list: object): void {
    while (this.word === ELSE) {
      if (this.groups.at(-1)!.list !== list) this.skipBranches();
      else this.groups.at(-1)!.openedAt = this.count + 1;
      this.word = ';';
      this.advance();
    }
    for (let index = this.groups.length - 1; index >= 0 && this.groups[index]!.openedAt === this.count; index--) {
      this.groups[index]!.list = list;
    }
  }

  /** Enters the `{$ELSE}` that comes next, if one does, wherever its conditional opened. */
  enterRival(): boolean {
    if (this.word !== ELSE) return false;
    this.settle(this.groups.at(-1)!.list!);
    return true;
  }

  /** The token after the current one. */
  peek(): Lexer {
    const ahead = new Lexer(this.file, this.end);
    while (ahead.next() && ahead.kind === 'directive');
    return ahead;
  }

  /** Passes the bracketed run that opens here. */
  skipBrackets(): void {
    let depth = 0;
    do {
      if (this.word === '(' || this.word === '[') depth++;
      else if (this.word === ')' || this.word === ']') depth--;
      else if (this.word === 'begin' || this.word === 'implementation') return;
      this.advance();
    } while (depth > 0 && !this.done);
  }

  /** Returns true to stop at the directive. */
  private follow(betweenDeclarations: boolean): boolean {
    const directive = readDirective(this.file.text, this.lexer);
    const group = this.groups.at(-1);
    if (directive.kind === 'if') this.groups.push({ openedAt: this.count, list: undefined });
    else if (directive.kind === 'endif') this.groups.pop();
    else if (directive.kind === 'include') this.includes.push(directive.file);
    else if (directive.kind === 'else' || directive.kind === 'elseif') {
      if (this.allBranches || group?.openedAt === this.count) return false;
      if (betweenDeclarations && group?.list) return true;
      this.skipBranches();
    }
    return false;
  }

  private skipBranches(): void {
    const { lexer } = this;
    const start = lexer.end;
    for (let depth = 1; depth > 0 && lexer.next();) {
      const kind = lexer.kind === 'directive' && readDirective(this.file.text, lexer).kind;
      if (kind === 'if') depth++;
      else if (kind === 'endif') depth--;
    }
    this.groups.pop();
    this.skipped.push({ start, end: lexer.start });
  }
}
