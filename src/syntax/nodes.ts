import type { Routine, TypeSyntax, Variable } from './declarations.js';
import type {
  Assignment,
  Block,
  Call,
  Closure,
  Compound,
  Evaluation,
  Expression,
  Index,
  Inherited,
  Literal,
  Member,
  Name,
  Node,
  Operation,
  Raise,
  Statement,
  Unary,
} from './tree.js';

// V8 reads a property quickly only where it meets at most four layouts of object, and `kind` is read of every node.
// So all kinds share these four, and each leaves the fields of the others undefined.

const [parent, id] = [undefined, 0];

type TypeArguments = readonly TypeSyntax[] | undefined;

const atom = (
  kind: Node['kind'],
  start: number,
  end: number,
  name?: string,
  typeArgs?: TypeArguments,
  target?: Expression,
): unknown => ({ kind, start, end, parent, id, target, name, typeArgs });

function composite(
  kind: Node['kind'],
  start: number,
  end: number,
  target: Expression | undefined,
  args: readonly Expression[] | undefined,
  operator?: string,
  operand?: Expression,
  operators?: readonly string[],
  operands?: readonly Expression[],
  routine?: Routine,
): unknown {
  return { kind, start, end, parent, id, target, args, operator, operand, operators, operands, routine };
}

function simple(
  kind: Node['kind'],
  start: number,
  end: number,
  value: Expression | undefined,
  target?: Expression,
  compound?: boolean,
  declares?: Variable,
  statements?: readonly Statement[],
  open = 0,
  close = 0,
): unknown {
  return { kind, start, end, parent, id, target, value, compound, declares, statements, open, close };
}

type Structured = Exclude<Node, Expression | Evaluation | Raise | Assignment | Block>;
type OwnFields<N> = N extends Node ? Omit<N, 'start' | 'end' | 'parent' | 'id'> : never;

/** Any statement that has no maker of its own. */
export function structured<F extends OwnFields<Structured>>(start: number, end: number, fields: F): Structured & F {
  const no = undefined;
  // prettier-ignore
  const blank = {
    kind: fields.kind, start, end, parent, id, condition: no, yes: no, no, thenEnd: 0, hasElse: no, body: no,
    declares: no, selector: no, branches: no, otherwise: no, variable: no, range: no, subjects: no, doEnd: 0,
    catches: no, isFinally: no, handlers: no, cleanup: no, label: no, variables: no,
  };
  return Object.assign(blank as object, fields) as Structured & F;
}

export const nameNode = (start: number, end: number, name: string, typeArgs: TypeArguments): Name =>
  atom('name', start, end, name, typeArgs) as Name;

export const memberNode = (target: Expression, end: number, name: string, typeArgs: TypeArguments): Member =>
  atom('member', target.start, end, name, typeArgs, target) as Member;

export const inheritedNode = (start: number, end: number, name: string | undefined): Inherited =>
  atom('inherited', start, end, name) as Inherited;

export const literalNode = (kind: Literal['kind'], start: number, end: number): Literal =>
  atom(kind, start, end) as Literal;

export const applicationNode = (
  kind: 'call' | 'index',
  target: Expression,
  args: readonly Expression[],
  end: number,
): Call | Index => composite(kind, target.start, end, target, args) as Call | Index;

export const unaryNode = (start: number, end: number, operator: string, operand: Expression): Unary =>
  composite('unary', start, end, undefined, undefined, operator, operand) as Unary;

function withOperands(
  kind: Node['kind'],
  start: number,
  end: number,
  operands: readonly Expression[],
  operators?: readonly string[],
  routine?: Routine,
): unknown {
  return composite(kind, start, end, undefined, undefined, undefined, undefined, operators, operands, routine);
}

export const operationNode = (operators: readonly string[], operands: readonly Expression[]): Operation =>
  withOperands('operation', operands[0]!.start, operands[operands.length - 1]!.end, operands, operators) as Operation;

export const compoundNode = (
  kind: Compound['kind'],
  start: number,
  end: number,
  operands: readonly Expression[],
): Compound => withOperands(kind, start, end, operands) as Compound;

export const closureNode = (start: number, end: number, routine: Routine): Closure =>
  withOperands('closure', start, end, [], undefined, routine) as Closure;

export const evaluationNode = (value: Expression): Evaluation =>
  simple('evaluation', value.start, value.end, value) as Evaluation;

export const raiseNode = (start: number, end: number, value: Expression | undefined): Raise =>
  simple('raise', start, end, value) as Raise;

export const assignmentNode = (
  start: number,
  target: Expression,
  value: Expression,
  compound: boolean,
  declares: Variable | undefined,
): Assignment => simple('assignment', start, value.end, value, target, compound, declares) as Assignment;

export const blockNode = (
  start: number,
  end: number,
  statements: readonly Statement[],
  open: number,
  close: number,
): Block => simple('block', start, end, undefined, undefined, undefined, undefined, statements, open, close) as Block;
