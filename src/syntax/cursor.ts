import { type Directive, readDirective, type Test } from './directive.js';
import { Lexer, type TokenKind } from './lexer.js';
import { NONE } from './lists.js';
import type { SourceFile, Span } from './source-file.js';

interface Group {
  readonly start: number;
  readonly test: Test;
  inFirstBranch: boolean;
  /** How many tokens had been read when its current branch opened. */
  openedAt: number;
  /** The list of declarations that it opened in; absent if it opened inside a declaration. */
  list: object | undefined;
}

/** While a body is passed over, its conditionals are followed as one build would, so that begin and end pair up. */
interface Build {
  /** The innermost conditional that the body began in. */
  readonly home: Group | undefined;
  /** All those that it began in. */
  readonly entered: readonly Group[];
  assumed: Map<string, boolean> | undefined;
}

/** Stands for an `{$ELSE}` between declarations until `settle` decides on it. */
const ELSE = '$else';

/** Moves to the `{$ELSE}`, `{$ELSEIF}` or `{$ENDIF}` that ends the current branch. Undefined if none does. */
function skipBranch(lexer: Lexer, text: string): Directive | undefined {
  for (let depth = 0; lexer.next();) {
    if (lexer.kind !== 'directive') continue;
    const directive = readDirective(text, lexer);
    if (directive.kind === 'if') depth++;
    else if (directive.kind === 'endif' ? depth-- === 0 : depth === 0 && directive.kind.startsWith('else'))
      return directive;
  }
  return undefined;
}

function skipToEndif(lexer: Lexer, text: string): void {
  while (skipBranch(lexer, text)?.kind.startsWith('else'));
}

/** Few bodies have a conditional, so this is worked out for the first. */
function assumptionsOf(build: Build): Map<string, boolean> {
  if (build.assumed) return build.assumed;
  build.assumed = new Map();
  for (const { test, inFirstBranch } of build.entered)
    passes(build, { symbol: test.symbol, expected: test.expected === inFirstBranch });
  return build.assumed;
}

/** The first test of each symbol is taken to pass. */
function passes(build: Build, { symbol, expected }: Test): boolean {
  const assumed = assumptionsOf(build);
  if (!assumed.has(symbol)) assumed.set(symbol, expected);
  return assumed.get(symbol) === expected;
}

/**
 * Tokens for reading declarations. Where the branches of a conditional hold whole declarations it yields them all;
 * where they are rival parts of one declaration it yields the first.
 */
export class Cursor {
  kind: TokenKind = 'eof';
  word = '';
  id = 0;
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
  private build: Build | undefined = undefined;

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

  /** True where a branch ends and another may follow. */
  get atBranchEnd(): boolean {
    return this.word === ELSE;
  }

  /** Where the open conditional at this depth starts. */
  conditionalStart(depth: number): number | undefined {
    return this.groups[depth]?.start;
  }

  enterBody(): void {
    this.build = {
      home: this.groups.at(-1),
      entered: this.groups.length > 0 ? this.groups.slice() : NONE,
      assumed: undefined,
    };
  }

  leaveBody(): void {
    this.build = undefined;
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
    this.id = lexer.id;
    this.start = lexer.start;
    this.end = lexer.end;
    // An `{$ENDIF}` is left to be read again, as the end of an empty last branch.
    if (pending && readDirective(this.file.text, lexer).kind === 'endif') lexer.end = lexer.start;
  }

  /** Advances, passing over tokens that are plainly not block keywords nor, with `inBrackets`, brackets or commas. */
  skim(inBrackets = false): void {
    const passed = this.word === ELSE ? -1 : this.lexer.skim(inBrackets);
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
      else Object.assign(this.groups.at(-1)!, { openedAt: this.count + 1, inFirstBranch: false });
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

  /** Passes the bracketed run that opens here. Returns how many items its commas divide it into. */
  skipBrackets(): number {
    let depth = 0;
    let items = 1;
    do {
      if (this.word === '(' || this.word === '[') depth++;
      else if (this.word === ')' || this.word === ']') depth--;
      else if (this.word === ',' && depth === 1) items++;
      else if (this.word === 'begin' || this.word === 'implementation') break;
      if (depth > 0) this.skim(true);
      else this.advance();
    } while (depth > 0 && !this.done);
    return items;
  }

  /** Returns true to stop at the directive. */
  private follow(betweenDeclarations: boolean): boolean {
    const directive = readDirective(this.file.text, this.lexer);
    if (this.build) return this.followInBody(directive, this.build);
    const group = this.groups.at(-1);
    if (directive.kind === 'if') this.openGroup(directive.test);
    else if (directive.kind === 'endif') this.groups.pop();
    else if (directive.kind === 'include') this.includes.push(directive.file);
    else if (directive.kind === 'else' || directive.kind === 'elseif') {
      if (group) group.inFirstBranch = false;
      if (this.allBranches || group?.openedAt === this.count) return false;
      if (betweenDeclarations && group?.list) return true;
      this.skipBranches();
    }
    return false;
  }

  /** Stops where the branch that the body began in ends, if the branches share nothing but the closing `end`. */
  private followInBody(directive: Directive, build: Build): boolean {
    const { lexer, groups } = this;
    if (directive.kind === 'define') assumptionsOf(build).delete(directive.symbol);
    else if (directive.kind === 'if') {
      this.openGroup(directive.test);
      let opener: Directive | undefined = directive;
      while (opener && 'test' in opener && !passes(build, opener.test)) opener = skipBranch(lexer, this.file.text);
      if (opener?.kind === 'endif') groups.pop();
    } else if (directive.kind === 'endif' || directive.kind.startsWith('else')) {
      if (build.home && groups.at(-1) === build.home && this.onlyEndFollows()) return true;
      if (directive.kind === 'endif') groups.pop();
      else this.skipBranches();
    }
    return false;
  }

  private onlyEndFollows(): boolean {
    const ahead = new Lexer(this.file, this.lexer.start);
    skipToEndif(ahead, this.file.text);
    return ahead.next() && ahead.word === 'end';
  }

  private openGroup(test: Test): void {
    this.groups.push({ start: this.lexer.start, test, inFirstBranch: true, openedAt: this.count, list: undefined });
  }

  private skipBranches(): void {
    const { lexer } = this;
    const start = lexer.end;
    skipToEndif(lexer, this.file.text);
    this.groups.pop();
    this.skipped.push({ start, end: lexer.start });
  }
}
