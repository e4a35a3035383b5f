import { operandOf } from './expressions.js';
import { misread } from './limits.js';
import type { Piece } from './spelling.js';
import type { Block, Expression, Handler, Node, Statement } from './tree.js';

/** A finished node, a token, or the children of a rule that adds nothing of its own. */
export type Part = Node | Piece | Part[];

const [parent, id] = [undefined, 0];
const isPiece = (part: Part | undefined): part is Piece => part !== undefined && 'role' in part;
const wordOf = (part: Part | undefined): string => (isPiece(part) ? part.token.word : '');
const isKeyword = (part: Part, word: string): boolean =>
  isPiece(part) && part.role === 'token' && part.token.word === word;

function expressionOf(part: Part | undefined): Expression {
  return isPiece(part) ? operandOf(part) : (part as Expression);
}

function expressionsIn(parts: readonly Part[]): Expression[] {
  return parts.filter((part) => wordOf(part) !== ',').map(expressionOf);
}

export function statementsIn(parts: readonly Part[]): Statement[] {
  return parts.filter((part): part is Statement => !isPiece(part));
}

function blockOf(opener: Piece, parts: readonly Part[], closer: Piece): Block {
  const statements = statementsIn(parts);
  return {
    kind: 'block',
    start: opener.start,
    end: closer.end,
    parent,
    id,
    statements,
    open: opener.end,
    close: closer.start,
  };
}

/** The statement of a branch. Labels before it make it a list. */
function branchIn(parts: readonly Part[]): Statement | undefined {
  const statements = statementsIn(parts);
  if (statements.length < 2) return statements[0];
  const [start, end] = [statements[0]!.start, statements.at(-1)!.end];
  return { kind: 'block', start, end, parent, id, statements, open: start, close: end };
}

/** Where a statement ends, given that semicolons are not part of it. */
function endOf(parts: readonly Part[]): number {
  const last = parts.findLast((part) => wordOf(part) !== ';' && !(isPiece(part) && part.role === 'filler'));
  return (last as Piece | Node).end;
}

export function simpleStatement(part: Part): Statement {
  if (isPiece(part)) {
    const { role, token, start, end, detail } = part;
    if (role === 'asm') return { kind: 'asm', start, end, parent, id };
    if (role === 'declaration') return { kind: 'declaration', start, end, parent, id, variables: detail!.variables! };
    if (token.kind === 'directive') return { kind: 'include', start, end, parent, id };
  }
  const value = expressionOf(part);
  return { kind: 'evaluation', start: value.start, end: value.end, parent, id, value };
}

const declaredBy = (part: Part | undefined): Handler['declares'] =>
  isPiece(part) ? part.detail?.variables?.[0] : undefined;

export function assignmentOf(left: Part, operator: Part, right: Part): Statement {
  const target = expressionOf(left);
  const value = expressionOf(right);
  const word = wordOf(operator);
  const compound = word !== ':=' && word !== '=';
  const { start } = left as Piece | Node;
  return { kind: 'assignment', start, end: value.end, parent, id, target, value, compound, declares: declaredBy(left) };
}

/** True if an `else` straight after the statement would belong to it. */
function takesElse(statement: Statement | undefined): boolean {
  if (statement?.kind === 'if') return !statement.hasElse || takesElse(statement.no);
  const hasBody = statement?.kind === 'while' || statement?.kind === 'for' || statement?.kind === 'with';
  return hasBody && takesElse(statement.body);
}

function lowerIf(parts: Part[]): Statement {
  const { start } = parts[0] as Piece;
  const elseAt = parts.findIndex((part) => isKeyword(part, 'else'));
  const yes = branchIn(parts.slice(3, elseAt < 0 ? undefined : elseAt));
  const no = elseAt < 0 ? undefined : branchIn(parts.slice(elseAt));
  if (elseAt >= 0 && takesElse(yes)) misread(start);
  const [condition, thenEnd] = [expressionOf(parts[1]), (parts[2] as Piece).end];
  return { kind: 'if', start, end: endOf(parts), parent, id, condition, yes, no, thenEnd, hasElse: elseAt >= 0 };
}

function lowerCase(parts: Part[]): Statement {
  const [opener, closer] = [parts[0] as Piece, parts.at(-1) as Piece];
  const elseAt = parts.findIndex((part, index) => index > 2 && /^(else|otherwise)$/.test(wordOf(part)));
  const arms = parts.slice(3, elseAt).filter((part) => !isPiece(part)) as Block[];
  const otherwise = elseAt < 0 ? undefined : blockOf(parts[elseAt] as Piece, parts.slice(elseAt), closer);
  const branches = arms.map((arm) => branchIn([...arm.statements]));
  return {
    kind: 'case',
    start: opener.start,
    end: closer.end,
    parent,
    id,
    selector: expressionOf(parts[1]),
    branches,
    otherwise,
  };
}

function lowerTry(parts: Part[]): Statement {
  const [opener, closer] = [parts[0] as Piece, parts.at(-1) as Piece];
  const middleAt = parts.findIndex((part) => isKeyword(part, 'finally') || isKeyword(part, 'except'));
  const middle = parts[middleAt] as Piece;
  const rest = parts.slice(middleAt);
  const handlers = rest.filter((part): part is Handler => 'kind' in part && part.kind === 'handler');
  const cleanupAt = handlers.length === 0 ? 0 : rest.findIndex((part) => isKeyword(part, 'else'));
  const cleanup = cleanupAt < 0 ? undefined : blockOf(rest[cleanupAt] as Piece, rest.slice(cleanupAt), closer);
  if (cleanup?.statements.some((each) => (each as Node).kind === 'handler')) misread(middle.start);
  const body = blockOf(opener, parts.slice(1, middleAt), middle);
  const isFinally = middle.token.word === 'finally';
  return { kind: 'try', start: opener.start, end: closer.end, parent, id, body, isFinally, handlers, cleanup };
}

/** Free Pascal allows a cast round the variable of a loop. */
const uncast = (variable: Expression): Expression =>
  variable.kind === 'call' && variable.args.length === 1 ? uncast(variable.args[0]!) : variable;

function lowerLoop(rule: string, parts: Part[]): Statement {
  const { start } = parts[0] as Piece;
  const doAt = parts.findIndex((part) => isKeyword(part, 'do'));
  const [body, end] = [branchIn(parts.slice(doAt)), endOf(parts)];
  if (rule === 'while') return { kind: 'while', start, end, parent, id, condition: expressionOf(parts[1]), body };
  if (rule === 'with') {
    const subjects = expressionsIn(parts.slice(1, doAt));
    return { kind: 'with', start, end, parent, id, subjects, body, doEnd: (parts[doAt] as Piece).end };
  }
  const [first, bound] = [parts[1]!, expressionOf(parts[3])];
  if ('kind' in first && first.kind === 'assignment') {
    return {
      kind: 'for',
      start,
      end,
      parent,
      id,
      variable: uncast(first.target),
      declares: first.declares,
      range: [first.value, bound],
      body,
    };
  }
  return {
    kind: 'for',
    start,
    end,
    parent,
    id,
    variable: uncast(expressionOf(first)),
    declares: declaredBy(first),
    range: [bound],
    body,
  };
}

/** Builds the typed node for one grammar rule from its finished children. */
export function lower(rule: string, parts: Part[]): Part {
  const first = parts[0] as Piece;
  const { start } = first;
  switch (rule) {
    case 'statement':
      return Array.isArray(parts[0]) ? parts[0] : simpleStatement(first);
    case 'assignment':
      return assignmentOf(first, parts[1]!, parts[2]!);
    case 'raise': {
      if (first.role === 'filler') return simpleStatement(parts[1]!);
      const value = parts[1] && wordOf(parts[1]) !== ';' ? expressionOf(parts[1]) : undefined;
      return { kind: 'raise', start, end: (value ?? first).end, parent, id, value };
    }
    case 'block':
      return blockOf(first, parts, parts.findLast((part) => wordOf(part) !== ';') as Piece);
    case 'if':
    case 'ifElse':
      return lowerIf(parts);
    case 'case':
      return lowerCase(withoutSemicolon(parts));
    case 'caseCase':
      return blockOf(first, parts, first);
    case 'caseLabel':
      return parts.at(-1)!;
    case 'try':
      return lowerTry(withoutSemicolon(parts));
    case 'exceptionHandler': {
      const [declares, catches] = [declaredBy(parts[1]), wordOf(parts[1])];
      return { kind: 'handler', start, end: endOf(parts), parent, id, declares, catches, body: branchIn(parts) };
    }
    case 'repeat': {
      const untilAt = parts.findIndex((part) => isKeyword(part, 'until'));
      const body = blockOf(first, parts.slice(0, untilAt), parts[untilAt] as Piece);
      const condition = expressionOf(parts[untilAt + 1]);
      return { kind: 'repeat', start, end: condition.end, parent, id, condition, body };
    }
    case 'while':
    case 'with':
    case 'for':
    case 'foreach':
      return lowerLoop(rule, parts);
    case 'goto':
    case 'label':
      return { kind: rule, start, end: endOf(parts), parent, id, label: parts[rule === 'goto' ? 1 : 0] as Node };
    case 'statements':
    case 'exceptionElse':
    case 'typeref':
      return parts;
    default:
      return misread(start);
  }
}

function withoutSemicolon(parts: Part[]): Part[] {
  return parts.slice(0, parts.findLastIndex((part) => wordOf(part) !== ';') + 1);
}
