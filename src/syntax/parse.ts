import type { Tree } from 'web-tree-sitter';
import { grammar } from './grammar.js';
import { LIMITS, Unanalysable } from './limits.js';
import { lower, type Part } from './lower.js';
import type { SourceFile } from './source-file.js';
import { type BodyToken, type Piece, spell } from './spelling.js';
import { type Block, childrenOf, type Node } from './tree.js';

export interface ParsedBody {
  readonly root: Block;
  /** Every node, parents before children, in source order. */
  readonly nodes: readonly Node[];
}

/** One pass of the cursor. The leaves are the pieces in order, so it never has to ask for a position. */
function lowerTree(tree: Tree, pieces: readonly Piece[]): Block {
  const { ruleNames } = grammar();
  const cursor = tree.walk();
  try {
    cursor.gotoFirstChild();
    cursor.gotoFirstChild();
    cursor.gotoNextSibling();
    const open: { rule: string; parts: Part[] }[] = [];
    let next = 0;
    for (;;) {
      const rule = ruleNames[cursor.nodeTypeId];
      if (rule !== undefined && cursor.gotoFirstChild()) {
        open.push({ rule, parts: [] });
        continue;
      }
      if (open.length === 0 || next === pieces.length) throw new Unanalysable('it does not parse', pieces[0]!.start);
      open.at(-1)!.parts.push(pieces[next++]!);
      while (!cursor.gotoNextSibling()) {
        cursor.gotoParent();
        const finished = open.pop()!;
        const part = lower(finished.rule, finished.parts);
        const siblings = open.at(-1)?.parts;
        if (!siblings && next < pieces.length) throw new Unanalysable('it does not parse', pieces[next]!.start);
        if (!siblings) return part as Block;
        if (Array.isArray(part)) for (const each of part) siblings.push(each);
        else siblings.push(part);
      }
    }
  } finally {
    cursor.delete();
  }
}

function firstErrorIn(tree: Tree, text: string, pieces: readonly Piece[]): number {
  let node = tree.rootNode;
  for (let inner; (inner = node.children.find((child) => child.hasError || child.isMissing));) node = inner;
  const piecesBefore = (text.slice(0, node.startIndex).match(/\w+|:=|\S/g)?.length ?? 0) - 3;
  return pieces[Math.max(0, Math.min(piecesBefore, pieces.length - 1))]!.start;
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
  const { text, pieces } = spell(file, tokens);
  const tree = grammar().parse(text);
  try {
    if (tree.rootNode.hasError) throw new Unanalysable('it does not parse', firstErrorIn(tree, text, pieces));
    const root = lowerTree(tree, pieces);
    const nodes: Node[] = [];
    link(root, nodes, 0);
    return { root, nodes };
  } finally {
    tree.delete();
  }
}
