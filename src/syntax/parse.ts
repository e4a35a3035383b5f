import { ExpressionReader } from './expressions.js';
import { LIMITS, misread, Unanalysable } from './limits.js';
import { assignmentOf, lower, type Part, simpleStatement, statementsIn } from './lower.js';
import { CLOSE, LEAF, type Shape, shapeOf } from './shapes.js';
import type { SourceFile } from './source-file.js';
import { type BodyToken, type Piece, spell } from './spelling.js';
import { type Block, childrenOf, type Node, type Statement } from './tree.js';

// The grammar is shown one statement at a time, with each expression and each inner list of statements folded into
// one token. Statements then repeat themselves, so that nearly every shape has been parsed before.

export interface ParsedBody {
  readonly root: Block;
  /** Every node, parents before children, in source order. A node's `id` is its index here. */
  readonly nodes: readonly Node[];
}

/** What stands between an opening keyword and its closing one. */
interface Frame {
  /** The index of its first leaf. */
  readonly from: number;
  /** Absent for the arms of a `case` and for `on` handlers, which the grammar is shown whole. */
  readonly statements: Statement[] | undefined;
}

const startOf = (part: Part): number => (Array.isArray(part) ? startOf(part[0]!) : part.start);

/** The statements of a block with this shape, whose leaves are given without its `begin` and `end`. */
function build(shape: Shape, leaves: readonly Part[]): Statement[] {
  const rules: string[] = [];
  const open: Part[][] = [];
  let parts: Part[] = [];
  let next = 0;
  for (let index = 2; index < shape.length - 2; index++) {
    const entry = shape[index]!;
    if (entry === LEAF) parts.push(leaves[next++] ?? misread(startOf(leaves[0]!)));
    else if (entry !== CLOSE) {
      rules.push(entry);
      open.push(parts);
      parts = [];
    } else {
      const part = lower(rules.pop() ?? misread(startOf(leaves[0]!)), parts);
      parts = open.pop()!;
      if (Array.isArray(part)) for (const each of part) parts.push(each);
      else parts.push(part);
    }
  }
  if (next !== leaves.length || open.length > 0) misread(startOf(leaves[0]!));
  return statementsIn(parts);
}

class Folder {
  /** The leaves of the unfinished statements: how the grammar sees each, and what it stands for. */
  private readonly spellings: string[] = [];
  private readonly parts: Part[] = [];
  private readonly frames: Frame[] = [{ from: 0, statements: [] }];
  private readonly reader: ExpressionReader;

  constructor(private readonly pieces: readonly Piece[]) {
    this.reader = new ExpressionReader(pieces);
  }

  run(): Block {
    const { pieces, reader, frames } = this;
    while (reader.at < pieces.length) this.take(pieces[reader.at]!);
    if (frames.length > 1) misread(pieces.at(-1)!.start);
    this.finishStatement(undefined);
    const statements = frames[0]!.statements!;
    return statements.length === 1 ? (statements[0] as Block) : misread(statements[0]!.end);
  }

  private add(spelling: string, part: Part): void {
    this.spellings.push(spelling);
    this.parts.push(part);
  }

  private take(piece: Piece): void {
    const { spelling, role, token } = piece;
    const { reader } = this;
    const isOperand = spelling === 'a' && role !== 'asm' && role !== 'declaration' && token.kind !== 'directive';
    if (isOperand || spelling === '(' || spelling === '[' || spelling === 'prefix' || spelling === 'choice')
      return this.add('a', reader.read());
    reader.at++;
    switch (spelling) {
      case ';':
        return this.frames[this.frames.length - 1]!.statements ? this.finishStatement(piece) : this.add(';', piece);
      case 'begin':
      case 'try':
      case 'repeat':
      case 'case':
        return this.open(piece);
      case 'finally':
      case 'except':
        this.close(piece);
        return this.open(piece);
      case 'end':
      case 'until':
        this.close(piece);
    }
    this.add(spelling, piece);
  }

  private open(keyword: Piece): void {
    this.add(keyword.spelling, keyword);
    const isList = keyword.spelling !== 'case' && this.pieces[this.reader.at]!.spelling !== 'on';
    this.frames.push({ from: this.parts.length, statements: isList ? [] : undefined });
  }

  private close(keyword: Piece): void {
    if (this.frames.length === 1) misread(keyword.start);
    this.finishStatement(undefined);
    const { statements } = this.frames.pop()!;
    if (statements && statements.length > 0) this.add('a', statements);
  }

  private finishStatement(semicolon: Piece | undefined): void {
    const { spellings, parts } = this;
    const { from, statements } = this.frames[this.frames.length - 1]!;
    const count = parts.length - from;
    if (!statements || count === 0) return;
    const startsWithOperand = spellings[from] === 'a';
    if (startsWithOperand && count === 1) statements.push(simpleStatement(parts[from]!));
    else if (startsWithOperand && count === 3 && spellings[from + 1] === ':=' && spellings[from + 2] === 'a')
      statements.push(assignmentOf(parts[from]!, parts[from + 1]!, parts[from + 2]!));
    else {
      if (semicolon) this.add(';', semicolon);
      const leaves = parts.slice(from);
      const shape = shapeOf(spellings.slice(from).join(' '));
      if (typeof shape === 'number') misread(startOf(leaves[Math.min(shape, leaves.length - 1)]!));
      for (const statement of build(shape, leaves)) statements.push(statement);
    }
    while (parts.length > from) {
      parts.pop();
      spellings.pop();
    }
  }
}

function link(node: Node, parent: Node | undefined, nodes: Node[], depth: number): void {
  if (depth > LIMITS.nesting) throw new Unanalysable(`it nests more than ${LIMITS.nesting} deep`, node.start);
  node.parent = parent;
  node.id = nodes.push(node) - 1;
  const children = childrenOf(node);
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child) link(child, node, nodes, depth + 1);
  }
}

/** Parses one view of a body. Throws Unanalysable. */
export function parseBody(file: SourceFile, tokens: readonly BodyToken[]): ParsedBody {
  const root = new Folder(spell(file, tokens)).run();
  const nodes: Node[] = [];
  link(root, undefined, nodes, 0);
  return { root, nodes };
}
