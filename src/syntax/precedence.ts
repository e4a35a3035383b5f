import type { Expression } from './tree.js';

/** Operands and operators as they stand. A prefix operator follows a gap in the operands. */
export interface Chain {
  readonly kind: 'chain';
  readonly operands: (Expression | undefined)[];
  readonly operators: { readonly word: string; readonly start: number }[];
}

/** Loosest first. The first level holds what only looks like an operator: ranges, widths, named arguments, `raise .. at`. */
const LEVELS = ['.. : := , at', '= <> < > <= >= in is not', '+ - or xor ><', '* / div mod and shl shr as **'].map(
  (level) => new Set(level.split(' ')),
);

function group(operands: readonly Expression[], operators: readonly string[], level: number): Expression {
  if (operands.length === 1) return operands[0]!;
  const parts: Expression[] = [];
  const joiners: string[] = [];
  let from = 0;
  operators.forEach((operator, index) => {
    if (level < LEVELS.length - 1 && !LEVELS[level]!.has(operator)) return;
    parts.push(group(operands.slice(from, index + 1), operators.slice(from, index), level + 1));
    joiners.push(operator);
    from = index + 1;
  });
  if (from === 0) return group(operands, operators, level + 1);
  parts.push(group(operands.slice(from), operators.slice(from), level + 1));
  const { start } = parts[0]!;
  return { kind: 'operation', start, end: parts.at(-1)!.end, parent: undefined, operators: joiners, operands: parts };
}

/** Gives a chain Pascal's precedence, which the grammar gets wrong. */
export function associate(chain: Chain): Expression {
  const operands: Expression[] = [];
  const operators: string[] = [];
  for (let index = chain.operands.length - 1; index >= 0; index--) {
    const [operand, operator] = [chain.operands[index], chain.operators[index]];
    if (operand) {
      operands.push(operand);
      if (operator) operators.push(operator.word);
    } else {
      const inner = operands.pop()!;
      const { word, start } = operator!;
      operands.push({ kind: 'unary', start, end: inner.end, parent: undefined, operator: word, operand: inner });
    }
  }
  return group(operands.reverse(), operators.reverse(), 0);
}
