import { LIMITS, Unanalysable } from './limits.js';
import { lower, type Part } from './lower.js';
import { CLOSE, LEAF, type Shape, shapeOf } from './shapes.js';
import type { SourceFile } from './source-file.js';
import { type BodyToken, type Piece, spell } from './spelling.js';
import { type Block, childrenOf, type Node } from './tree.js';

// Respelled code repeats itself: there are few shapes of expression. Each is parsed once, and the body is parsed
// with every expression, and every run of simple statements, folded into one token.

export interface ParsedBody {
  readonly root: Block;
  /** Every node, parents before children, in source order. */
  readonly nodes: readonly Node[];
}

/** A token for the grammar, and the piece or finished part that it stands for. */
interface Leaf {
  readonly spelling: string;
  readonly start: number;
  readonly part: Part;
}

const OPENS_LIST = new Set(['begin', 'try', 'finally', 'except', 'repeat', ';']);
/** What `begin a := … end` adds to the shape of an expression. */
const [BEFORE_VALUE, AFTER_VALUE] = [5, 3];

function build(shape: Shape, from: number, to: number, leaves: readonly Part[], offset: number): Part {
  const [rules, open]: [string[], Part[][]] = [[], []];
  let parts: Part[] = [];
  let next = 0;
  for (let index = from; index < to; index++) {
    const entry = shape[index]!;
    if (entry === LEAF) parts.push(leaves[next++]!);
    else if (entry !== CLOSE) {
      rules.push(entry);
      open.push(parts);
      parts = [];
    } else {
      if (next > leaves.length) break;
      const part = lower(rules.pop()!, parts);
      parts = open.pop()!;
      if (Array.isArray(part)) for (const each of part) parts.push(each);
      else parts.push(part);
    }
  }
  if (next !== leaves.length || parts.length !== 1) throw new Unanalysable('it does not parse', offset);
  return parts[0]!;
}

/** Where the expression that starts at `from` ends, and how it is spelled. */
function expressionAt(pieces: readonly Piece[], from: number): { end: number; spelling: string } {
  let [end, depth, spelling] = [from, 0, 'begin a :='];
  for (; end < pieces.length; end++) {
    const each = pieces[end]!.spelling;
    if (each === '(' || each === '[') depth++;
    else if (each === ')' || each === ']' || each === ',') {
      if (depth === 0) break;
      if (each !== ',') depth--;
    } else if (each !== 'a' && each !== '+' && each !== '.') break;
    spelling += ` ${each}`;
  }
  return { end, spelling: `${spelling} end` };
}

function foldExpressions(pieces: readonly Piece[]): Leaf[] {
  const leaves: Leaf[] = [];
  for (let index = 0; index < pieces.length;) {
    const { start, spelling: first } = pieces[index]!;
    const { end, spelling } = first.length === 1 ? expressionAt(pieces, index) : { end: index, spelling: '' };
    const shape = end > index + 1 ? shapeOf(spelling) : 0;
    if (typeof shape !== 'number') {
      leaves.push({
        spelling: 'a',
        start,
        part: build(shape, BEFORE_VALUE, shape.length - AFTER_VALUE, pieces.slice(index, end), start),
      });
      index = end;
    } else {
      // A keyword inside an expression, or an error: the parse of the whole body will tell.
      do leaves.push({ spelling: pieces[index]!.spelling, start: pieces[index]!.start, part: pieces[index]! });
      while (++index < end);
    }
  }
  return leaves;
}

function foldStatements(leaves: readonly Leaf[]): Leaf[] {
  const folded: Leaf[] = [];
  const lengthAt = (at: number): number => {
    if (leaves[at]?.spelling !== 'a') return 0;
    if (leaves[at + 1]?.spelling === ';') return 2;
    return leaves[at + 1]?.spelling === ':=' && leaves[at + 2]?.spelling === 'a' && leaves[at + 3]?.spelling === ';'
      ? 4
      : 0;
  };
  for (let index = 0; index < leaves.length; index++) {
    const { start } = leaves[index]!;
    const statements: Part[] = [];
    for (
      let length;
      OPENS_LIST.has(leaves[index - 1]?.spelling ?? '') && (length = lengthAt(index)) > 0;
      index += length
    ) {
      const parts = leaves.slice(index, index + length - 1).map(({ part }) => part);
      statements.push(lower(length === 2 ? 'statement' : 'assignment', parts));
    }
    if (statements.length > 0) folded.push({ spelling: 'a', start, part: statements }, leaves[--index]!);
    else folded.push(leaves[index]!);
  }
  return folded;
}

function link(node: Node, nodes: Node[], depth: number): void {
  if (depth > LIMITS.nesting) throw new Unanalysable(`it nests more than ${LIMITS.nesting} deep`, node.start);
  nodes.push(node);
  for (const child of childrenOf(node)) {
    if (!child) continue;
    child.parent = node;
    link(child, nodes, depth + 1);
  }
}

/** Parses one view of a body. Throws Unanalysable. */
export function parseBody(file: SourceFile, tokens: readonly BodyToken[]): ParsedBody {
  const leaves = foldStatements(foldExpressions(spell(file, tokens)));
  const shape = shapeOf(leaves.map(({ spelling }) => spelling).join(' '));
  if (typeof shape === 'number')
    throw new Unanalysable('it does not parse', leaves[Math.min(shape, leaves.length - 1)]!.start);
  const root = build(
    shape,
    0,
    shape.length,
    leaves.map(({ part }) => part),
    leaves[0]!.start,
  ) as Block;
  const nodes: Node[] = [];
  link(root, nodes, 0);
  return { root, nodes };
}
