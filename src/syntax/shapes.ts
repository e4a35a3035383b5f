import type { Tree } from 'web-tree-sitter';
import { grammar } from './grammar.js';

export const [LEAF, CLOSE] = [0, 1] as const;

/** A tree with no text: the rule that each inner node opens, its leaves, and where it closes. */
export type Shape = readonly (string | typeof LEAF | typeof CLOSE)[];

const HEADER = 'procedure a; begin';
const MOST_REMEMBERED = 200_000;

/** The statements that start with some spellings. Following it costs less than joining them into a key. */
class Prefix {
  shape: Shape | number | undefined = undefined;
  private firstLonger: Prefix | undefined = undefined;
  private sibling: Prefix | undefined = undefined;

  constructor(private readonly last: string) {}

  followedBy(spelling: string): Prefix {
    let previous: Prefix | undefined;
    for (let each = this.firstLonger; each; previous = each, each = each.sibling)
      if (each.last === spelling) return each;
    prefixCount++;
    return previous ? (previous.sibling = new Prefix(spelling)) : (this.firstLonger = new Prefix(spelling));
  }
}

let [remembered, prefixCount] = [new Prefix(''), 0];

/** One pass of the cursor. The leaves are the tokens in order, so it never has to ask for a position. */
function shapeOfBody(tree: Tree): Shape {
  const { ruleNames } = grammar();
  const cursor = tree.walk();
  const shape: Shape[number][] = [];
  try {
    cursor.gotoFirstChild();
    cursor.gotoFirstChild();
    cursor.gotoNextSibling();
    for (let depth = 0; ;) {
      const rule = ruleNames[cursor.nodeTypeId];
      if (rule !== undefined && cursor.gotoFirstChild()) {
        shape.push(rule);
        depth++;
        continue;
      }
      shape.push(LEAF);
      while (depth > 0 && !cursor.gotoNextSibling()) {
        cursor.gotoParent();
        shape.push(CLOSE);
        depth--;
      }
      if (depth === 0) return shape;
    }
  } finally {
    cursor.delete();
  }
}

function tokensBeforeError(tree: Tree, text: string): number {
  let node = tree.rootNode;
  for (let inner; (inner = node.children.find((child) => child.hasError || child.isMissing));) node = inner;
  return text.slice(HEADER.length, node.startIndex).match(/\S+/g)?.length ?? 0;
}

function parse(spelling: string): Shape | number {
  const text = `${HEADER} ${spelling} end;`;
  const tree = grammar().parse(text);
  try {
    return tree.rootNode.hasError ? tokensBeforeError(tree, text) : shapeOfBody(tree);
  } finally {
    tree.delete();
  }
}

/** The shape of a block around a respelled statement, or else how many of its tokens come before the first error. */
export function shapeOf(spellings: readonly string[], from: number, to: number): Shape | number {
  if (prefixCount > MOST_REMEMBERED) [remembered, prefixCount] = [new Prefix(''), 0];
  let prefix = remembered;
  for (let index = from; index < to; index++) prefix = prefix.followedBy(spellings[index]!);
  return (prefix.shape ??= parse(spellings.slice(from, to).join(' ')));
}
