import { Cursor } from './cursor.js';
import { DeclarationTable } from './declaration-table.js';
import type { Header, Outline, Routine } from './declarations.js';
import { readDirective } from './directive.js';
import { Lexer } from './lexer.js';
import { attempt, LIMITS, Unanalysable } from './limits.js';
import { readNamed, type Section, sectionOpenedBy } from './read-declaration.js';
import { isModifier, readHeader, skipToSemicolon, startsHeader } from './read-header.js';
import type { SourceFile } from './source-file.js';

const NO_BODY = { start: 0, end: 0 };
const BODILESS = new Set(['forward', 'external', 'weakexternal', 'syscall', 'internproc']);

const isBodiless = (modifier: string): boolean => BODILESS.has(modifier);

function hasStatements(file: SourceFile): boolean {
  if (!/\b(?:begin|asm)\b/i.test(file.text)) return false;
  for (const lexer = new Lexer(file); lexer.next();) if (lexer.word === 'begin' || lexer.word === 'asm') return true;
  return false;
}

/** True if, within one conditional branch, nothing but declarations of data stands between here and a body. */
function leadsToBody(file: SourceFile, from: number): boolean {
  let [depth, previous] = [0, ';'];
  for (const lexer = new Lexer(file, from); lexer.next();) {
    const { word } = lexer;
    if (lexer.kind === 'directive') {
      const { kind } = readDirective(file.text, lexer);
      if (kind === 'if') depth++;
      else if (kind === 'endif' ? depth-- === 0 : depth === 0 && kind.startsWith('else')) return false;
    } else if (word === 'begin' || word === 'asm') return true;
    else if (previous !== ':' && previous !== '=' && startsHeader(word)) return false;
    else previous = word;
  }
  return false;
}

/** Finds declarations and the bounds of routines without parsing statements, so that an error costs one routine. */
class OutlineReader {
  readonly outline: Outline;
  private readonly section: Section;
  /** Routines whose header is read and whose body is still to come, outermost first. */
  private readonly open: Routine[] = [];
  private headersOnly = false;
  private finished = false;
  private allowsAnonymous = false;
  private depthAtHeader = 0;
  private depthAtSection = 0;

  constructor(private readonly cursor: Cursor) {
    const declarations = new DeclarationTable();
    const { file } = cursor;
    this.outline = {
      file,
      form: 'fragment',
      uses: [],
      includes: [],
      declarations,
      routines: [],
      unread: [],
      hasImplementation: false,
      readRest: undefined,
      failure: undefined,
    };
    this.section = { table: declarations, keyword: 'type', hidden: false };
  }

  readInterface(): Outline {
    const { cursor, outline } = this;
    if (/^(unit|program|library)$/.test(cursor.word) && cursor.peek().kind === 'name') {
      outline.form = cursor.is('unit') ? 'unit' : 'program';
      this.section.hidden = outline.form === 'program';
      skipToSemicolon(cursor);
    } else this.headersOnly = !hasStatements(cursor.file);
    while (!cursor.done && !this.finished && !outline.hasImplementation) this.readItem();
    if (outline.hasImplementation) outline.readRest = () => this.readRest();
    else this.readRest();
    return outline;
  }

  private readRest(): void {
    const { cursor, outline } = this;
    while (!cursor.done && !this.finished) this.readItem();
    this.claimIncludes();
    this.abandonOpenRoutines();
    outline.unread.push(...cursor.skipped);
    outline.declarations.finish();
  }

  private get innermost(): Routine | undefined {
    return this.open.length > 0 ? this.open[this.open.length - 1] : undefined;
  }

  /** Reads the one routine or statement section that starts under the cursor. */
  readOne(): Routine | undefined {
    this.allowsAnonymous = true;
    do this.readItem();
    while (!this.cursor.done && this.open.length > 0);
    return this.outline.routines[0];
  }

  private readItem(): void {
    const { cursor, section } = this;
    const routine = this.innermost;
    cursor.settle(routine ?? this);
    this.claimIncludes();
    const { word, start } = cursor;
    const keyword = sectionOpenedBy(word);
    if (keyword) {
      section.keyword = keyword;
      this.depthAtSection = cursor.conditionalDepth;
      cursor.advance();
    } else if (word === 'class' || word === 'generic') {
      const next = cursor.peek().word;
      if (word === 'generic' && !startsHeader(next) && next !== 'class') return this.readDeclaration(routine);
      cursor.advance();
      if (startsHeader(next) || next === 'operator') this.readRoutineHeader(start, word === 'class');
    } else if (startsHeader(word) || (word === 'operator' && !/^[:,]$/.test(cursor.peek().word))) {
      this.readRoutineHeader(start, false);
    } else if (cursor.isName()) this.readDeclaration(routine);
    else if (word === 'begin' || word === 'asm' || word === 'initialization' || word === 'finalization')
      this.readBody();
    else if (word === 'uses') this.readUses();
    else if (word === '[') cursor.skipBrackets();
    else {
      if (word === 'interface' && !section.hidden && this.outline.form === 'unit') this.headersOnly = true;
      if (word === 'implementation') {
        this.abandonOpenRoutines();
        [this.headersOnly, section.hidden] = [false, true];
        this.outline.hasImplementation = this.outline.form === 'unit';
      }
      if (word === 'label' || word === 'exports' || word === 'property') skipToSemicolon(cursor);
      cursor.advance();
      if (word === 'end' && cursor.is('.') && cursor.conditionalDepth === 0) this.finished = true;
    }
  }

  private readDeclaration(routine: Routine | undefined): void {
    const { cursor, section } = this;
    const { start, end } = cursor;
    if (!readNamed(cursor, section)) {
      const last = this.outline.unread.at(-1);
      const joins = last && last.start >= (this.outline.routines.at(-1)?.body.end ?? 0) && start - last.end < 200;
      this.outline.unread.push({ start: joins ? this.outline.unread.pop()!.start : start, end });
    } else if (routine && section.keyword === 'var' && cursor.is(';')) {
      const unconditional =
        cursor.conditionalDepth === this.depthAtHeader && this.depthAtSection === this.depthAtHeader;
      if (unconditional) routine.variablesEnd = cursor.end;
    }
  }

  private claimIncludes(): void {
    if (this.cursor.includes.length === 0) return;
    const routine = this.innermost;
    if (routine) routine.problem = 'some of its declarations are in an include file';
    for (const file of this.cursor.includes.splice(0))
      this.outline.includes.push({ file, hidden: this.section.hidden });
  }

  private readUses(): void {
    const { cursor } = this;
    const depth = cursor.conditionalDepth;
    cursor.allBranches = true;
    for (cursor.advance(); !cursor.done && !cursor.is(';') && (cursor.kind !== 'keyword' || cursor.is('in'));) {
      if (!cursor.isName()) {
        cursor.advance();
        continue;
      }
      const conditional = depth > 0 || cursor.conditionalDepth > 0;
      const parts: string[] = [];
      do {
        parts.push(cursor.word);
        cursor.advance();
      } while (cursor.accept('.'));
      this.outline.uses.push({ name: parts.join('.'), conditional, hidden: this.section.hidden });
    }
    cursor.allBranches = false;
  }

  private readRoutineHeader(start: number, isClassMethod: boolean): void {
    const { cursor, section, open } = this;
    this.depthAtHeader = cursor.conditionalDepth;
    const header = readHeader(cursor, isClassMethod, section.hidden);
    // A method never nests, so whatever is still open had no body.
    if (header.owners.length > 0 || open.length > LIMITS.nesting) this.abandonOpenRoutines();
    if (header.owners.length === 0 && header.name !== '') section.table.add(header);
    if (this.headersOnly || header.modifiers.some(isBodiless)) return;
    const routine = this.openRoutine(header, start);
    if (header.name === '' && !this.allowsAnonymous) routine.problem = 'it has no name';
  }

  private openRoutine(header: Header | undefined, start: number): Routine {
    const routine: Routine = {
      file: this.cursor.file,
      header,
      parent: this.innermost,
      locals: new DeclarationTable(),
      nested: [],
      start,
      body: NO_BODY,
      sharesEnd: false,
      variablesEnd: undefined,
      problem: undefined,
      patternsTried: 0,
    };
    this.open.push(routine);
    this.section.table = routine.locals;
    return routine;
  }

  /** Headers that never got a body were declarations; what seemed to nest in them belongs to the file. */
  private abandonOpenRoutines(): void {
    this.section.table = this.outline.declarations;
    if (this.open.length === 0) return;
    for (const { locals, nested } of this.open.splice(0)) {
      for (const declaration of locals.all) this.outline.declarations.add(declaration);
      for (const routine of nested) this.outline.routines.push(Object.assign(routine, { parent: undefined }));
    }
  }

  private readBody(): void {
    const { cursor, outline, open } = this;
    const { start } = cursor;
    const isSection = !cursor.is('begin') && !cursor.is('asm');
    if (isSection) this.abandonOpenRoutines();
    const routine = open.at(-1) ?? this.openRoutine(undefined, start);
    const branchStart = cursor.conditionalStart(this.depthAtHeader);
    const skippedBefore = cursor.skipped.length;
    cursor.enterBody();
    const closed = this.skipStatements(isSection || routine.header !== undefined) || (isSection && cursor.done);
    cursor.leaveBody();
    routine.body = { start, end: closed ? cursor.end : cursor.previousEnd };
    routine.sharesEnd = closed && cursor.atBranchEnd;
    // Variables that rival bodies share are no place for one body's new ones.
    if (branchStart !== undefined) routine.variablesEnd = undefined;
    if (cursor.skipped.length > skippedBefore) cursor.skipped.length = skippedBefore;
    if (!closed) routine.problem = 'its begin and end do not pair up';
    else if (cursor.is('end')) cursor.advance();
    const isLast = cursor.is('.');
    if (isLast && routine.header) {
      // The program's own body: the open headers were declarations.
      this.abandonOpenRoutines();
      this.openRoutine(undefined, start).body = routine.body;
    }
    const done = open.pop()!;
    done.locals.finish();
    const standsAlone = done.header || isSection || isLast;
    if (!standsAlone) done.problem = 'its statements stand outside any routine';
    (done.parent?.nested ?? outline.routines).push(done);
    this.section.table = open.at(-1)?.locals ?? outline.declarations;
    if (isLast && cursor.conditionalDepth === 0) this.finished = true;
    if (done.header && cursor.conditionalDepth > this.depthAtHeader)
      this.reopenForRivalBody(done, branchStart ?? start);
    if (isLast && outline.form === 'fragment' && !isSection) outline.form = 'program';
  }

  /** One header may have a body in each branch of a conditional, or in each of several conditionals. */
  private reopenForRivalBody({ header, start, locals, nested, problem }: Routine, sharedEnd: number): void {
    const { cursor } = this;
    if (!cursor.atBranchEnd && !cursor.accept(';')) return;
    const isElse = cursor.enterRival();
    if (cursor.conditionalDepth <= this.depthAtHeader) return;
    if (isElse ? BODILESS.has(cursor.word) : !leadsToBody(cursor.file, cursor.start)) return;
    const rival = this.openRoutine(header, start);
    for (const declaration of locals.all) if (declaration.at < sharedEnd) rival.locals.add(declaration);
    rival.problem = nested.length > 0 ? 'it shares nested routines with a body in another conditional branch' : problem;
  }

  /**
   * Stops on the keyword that closes the body, or where its branch ends just before an `end` that rival bodies share.
   * False if the next routine or the end of the file comes first.
   */
  private skipStatements(mayShareEnd: boolean): boolean {
    const { cursor } = this;
    const isInitialization = cursor.is('initialization');
    let depth = 1;
    for (cursor.skim(); !cursor.done; cursor.skim()) {
      if (mayShareEnd && depth === 1 && cursor.atBranchEnd) return true;
      if (cursor.kind !== 'keyword') continue;
      switch (cursor.word) {
        case 'begin':
        case 'try':
        case 'case':
        case 'asm':
        case 'record':
          depth++;
          break;
        case 'end':
          if (--depth === 0) return true;
          break;
        case 'finalization':
          return isInitialization;
        case 'implementation':
        case 'initialization':
        case 'constructor':
        case 'destructor':
          return false;
        case 'procedure':
        case 'function': {
          const next = cursor.peek();
          if (next.kind === 'name' && !isModifier(next.word)) return false;
        }
      }
    }
    return false;
  }
}

/** A unit's interface, or the whole of any other file. Throws Unanalysable. */
export function readOutline(file: SourceFile): Outline {
  return new OutlineReader(new Cursor(file)).readInterface();
}

/** Completes the outline of a unit. An implementation that is past the limits is left with no routines. */
export function readImplementation(outline: Outline): void {
  const { readRest } = outline;
  outline.readRest = undefined;
  const failure = readRest && attempt(readRest);
  if (!(failure instanceof Unanalysable)) return;
  outline.failure = failure;
  outline.routines.length = 0;
}

/** The routine, anonymous method or statement section that starts at `offset`. */
export function readRoutineAt(file: SourceFile, offset: number): Routine | undefined {
  return new OutlineReader(new Cursor(file, offset)).readOne();
}
