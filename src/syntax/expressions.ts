import { LIMITS, misread, Unanalysable } from './limits.js';
import type { Piece } from './spelling.js';
import type { Expression } from './tree.js';

const [parent, id] = [undefined, 0];

/** Loosest first. The first level holds what only looks like an operator: ranges, widths, named arguments, `raise .. at`. */
const LEVELS = ['.. : := , at', '= <> < > <= >= in is not', '+ - or xor ><'];
const TIGHTEST = LEVELS.length;
const LEVEL_OF = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((word) => [word, index])));

export function operandOf({ role, token, start, end, detail }: Piece): Expression {
  if (role === 'inherited') return { kind: 'inherited', start, end, parent, id, name: detail?.name };
  if (role === 'declaration') {
    const { name, at } = detail!.variables![0] ?? misread(start);
    return { kind: 'name', start: at, end: at + name.length, parent, id, name, typeArgs: undefined };
  }
  if (token.kind === 'name')
    return { kind: 'name', start, end, parent, id, name: token.word, typeArgs: detail?.typeArgs };
  if (token.closure) return { kind: 'closure', start, end, parent, id, routine: token.closure };
  if (token.kind === 'directive' || role === 'asm') misread(start);
  return { kind: token.word === 'nil' ? 'nil' : 'literal', start, end, parent, id };
}

/** Reads expressions with Pascal's precedence, which the grammar gets wrong. Throws Unanalysable. */
export class ExpressionReader {
  /** The index of the next piece. The last piece is an `end`, which no expression takes. */
  at = 0;
  private depth = 0;

  constructor(private readonly pieces: readonly Piece[]) {}

  read(loosest = 0): Expression {
    let left = this.readPrefixed();
    for (let level = this.nextLevel(); level >= loosest; level = this.nextLevel()) {
      const operators: string[] = [];
      const operands = [left];
      do {
        operators.push(this.pieces[this.at++]!.token.word);
        operands.push(this.read(level + 1));
      } while (this.nextLevel() === level);
      const { end } = operands[operands.length - 1]!;
      left = { kind: 'operation', start: left.start, end, parent, id, operators, operands };
    }
    return left;
  }

  private nextLevel(): number {
    const { spelling, token } = this.pieces[this.at]!;
    return spelling === '+' ? (LEVEL_OF.get(token.word) ?? TIGHTEST) : -1;
  }

  private expect(spelling: string): Piece {
    const piece = this.pieces[this.at]!;
    if (piece.spelling !== spelling) misread(piece.start);
    this.at++;
    return piece;
  }

  private readPrefixed(): Expression {
    const { spelling, start, token } = this.pieces[this.at]!;
    if (++this.depth > LIMITS.nesting) throw new Unanalysable(`it nests more than ${LIMITS.nesting} deep`, start);
    let expression: Expression;
    if (spelling === 'prefix') {
      this.at++;
      const operand = this.readPrefixed();
      expression = { kind: 'unary', start, end: operand.end, parent, id, operator: token.word, operand };
    } else expression = spelling === 'choice' ? this.readChoice() : this.readSuffixes(this.readPrimary());
    this.depth--;
    return expression;
  }

  private readChoice(): Expression {
    const { start } = this.expect('choice');
    const operands = [this.read()];
    for (const keyword of ['then', 'else']) {
      this.expect(keyword);
      operands.push(this.read());
    }
    return { kind: 'choice', start, end: operands[2]!.end, parent, id, operands };
  }

  private readPrimary(): Expression {
    const { spelling, start } = this.pieces[this.at]!;
    if (spelling === '(') {
      this.at++;
      const operand = this.read();
      return { kind: 'unary', start, end: this.expect(')').end, parent, id, operator: '(', operand };
    }
    if (spelling !== '[') return operandOf(this.expect('a'));
    const operands = this.readList(']');
    return { kind: 'list', start, end: this.expect(']').end, parent, id, operands };
  }

  /** From the opening bracket up to the closing one. Delphi allows a comma after the last argument. */
  private readList(closer: string): Expression[] {
    const items: Expression[] = [];
    do {
      if (this.pieces[++this.at]!.spelling === closer) break;
      items.push(this.read());
    } while (this.pieces[this.at]!.spelling === ',');
    return items;
  }

  private readSuffixes(primary: Expression): Expression {
    const { start } = primary;
    for (let target = primary; ;) {
      const { spelling, end } = this.pieces[this.at]!;
      if (spelling === '.') {
        this.at++;
        const { token, end, detail } = this.expect('a');
        if (token.kind !== 'name') misread(start);
        target = { kind: 'member', start, end, parent, id, target, name: token.word, typeArgs: detail?.typeArgs };
      } else if (spelling === '(' || spelling === '[') {
        const closer = spelling === '(' ? ')' : ']';
        const args = this.readList(closer);
        const kind = spelling === '(' ? 'call' : 'index';
        target = { kind, start, end: this.expect(closer).end, parent, id, target, args };
      } else if (spelling === '^') {
        this.at++;
        target = { kind: 'unary', start, end, parent, id, operator: '^', operand: target };
      } else return target;
    }
  }
}
