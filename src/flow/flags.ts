import { isReference } from '../symbols/names.js';
import { signatureOf } from '../syntax/read-header.js';
import { contains } from '../syntax/source-file.js';
import {
  ancestorsOf,
  childrenOf,
  type Expression,
  type If,
  isLoopVariable,
  type Node,
  statementOf,
  unparenthesised,
} from '../syntax/tree.js';
import { innerMentionsOf } from './escapes.js';
import { type Flow, perFlow } from './flow.js';
import { mentionsOf, type Place, placeOf } from './places.js';
import { isAssigned, NEVER, riskOf } from './raising.js';
import { nilTestOf } from './releases.js';
import { siteOf } from './sites.js';

/** A condition whose value is carried along a path, so that two tests of it agree. */
export interface Flag {
  readonly key: string;
  /** The variables that it reads. */
  readonly places: readonly Place[];
  /** Nothing can change it unseen. Other flags serve to spare the user false alarms, never to justify a fix. */
  readonly isSound: boolean;
}

export interface FlagTest {
  readonly node: Expression;
  readonly whenSet: boolean;
}

const MOST_FLAGS = 4;
const LEAVES = /^(?:exit|break|continue|raise|goto|abort)$/;

function atomsOf(condition: Expression): Expression[] {
  const test = unparenthesised(condition);
  if (test.kind === 'unary' && test.operator === 'not') return atomsOf(test.operand);
  const isJoined = test.kind === 'operation' && /^(?:(?:and)+|(?:or)+)$/.test(test.operators.join(''));
  return isJoined ? test.operands.flatMap(atomsOf) : [test];
}

function keyOf(flow: Flow, atom: Expression): { key: string; whenSet: boolean } {
  const nilTest = nilTestOf(flow, atom);
  if (nilTest) return { key: `assigned ${flow.spellingOf(nilTest.subject)}`, whenSet: nilTest.whenAssigned };
  const isUnequal = atom.kind === 'operation' && atom.operators.join() === '<>';
  return {
    key: isUnequal ? atom.operands.map((each) => flow.spellingOf(each)).join(' = ') : flow.spellingOf(atom),
    whenSet: !isUnequal,
  };
}

/** The tests in the flow, by the key of their condition. */
export const testsIn = perFlow((flow) => {
  const tests = new Map<string, FlagTest[]>();
  for (const statement of flow.view.nodes) {
    for (const node of 'condition' in statement ? atomsOf(statement.condition) : []) {
      const { key, whenSet } = keyOf(flow, node);
      if (!tests.has(key)) tests.set(key, []);
      tests.get(key)!.push({ node, whenSet });
    }
  }
  return tests;
});

/** How a call may treat the variable that the expression names: `perhaps` if the callee is out of reach. */
export function passesByReference(flow: Flow, mention: Expression): boolean | 'perhaps' {
  let argument = mention;
  while (argument.parent?.kind === 'call' && flow.names.isCast(argument.parent)) argument = argument.parent;
  const call = argument.parent;
  if (call?.kind !== 'call' || call.target === argument) return false;
  const position = call.args.indexOf(argument);
  const binding = siteOf(flow, call.target)?.binding;
  if (binding?.kind === 'fact' && binding.fact.is !== 'field') return binding.fact.args?.[position] === 'var';
  if (binding?.kind !== 'routine' || !isReference(call.target)) return 'perhaps';
  const overloads = flow.names.overloadsOf(call.target);
  if (overloads.length === 0) return 'perhaps';
  return overloads.some(({ header }) => /^(var|out)$/.test(signatureOf(header).parameters[position]?.mode ?? ''));
}

export const takesAddress = ({ parent }: Node): boolean => parent?.kind === 'unary' && parent.operator === '@';

/** True if the mention may give the variable, or a part of it, another value. */
export function mayChange(flow: Flow, mention: Expression, suspectsUnknownCalls = true): boolean {
  const { parent } = mention;
  if (isAssigned(mention) || isLoopVariable(mention)) return true;
  if (parent?.kind === 'call' && flow.names.isCast(parent) && isAssigned(parent)) return true;
  const byReference = takesAddress(mention) ? 'perhaps' : passesByReference(flow, mention);
  return byReference === 'perhaps' ? suspectsUnknownCalls : byReference;
}

function flagFor(flow: Flow, key: string, atom: Expression): Flag {
  const subject = nilTestOf(flow, atom)?.subject ?? atom;
  const places: Place[] = [];
  let isSound = riskOf(flow, subject) === NEVER;
  const visit = (node: Node | undefined): void => {
    if (node && isReference(node) && flow.names.resolve(node).binding?.kind !== 'constant') {
      const place = placeOf(flow, node);
      if (place) places.push(place);
      const isPrivate =
        (place?.kind === 'local' || place?.kind === 'result') && innerMentionsOf(flow, place).length === 0;
      isSound &&=
        isPrivate &&
        !place.variable?.declaration?.overlays &&
        !mentionsOf(flow, place).some((each) => takesAddress(each.node));
    }
    if (node) childrenOf(node).forEach(visit);
  };
  visit(subject);
  return { key, places, isSound };
}

/** The conditions worth carrying for the steps that they guard, the first steps' first. */
export function flagsGuarding(flow: Flow, steps: readonly Node[], isDecided: (atom: Expression) => boolean): Flag[] {
  const flags = new Map<string, Flag>();
  const all = { start: Math.min(...steps.map(({ start }) => start)), end: Math.max(...steps.map(({ end }) => end)) };
  // A test that leads to all of the steps or to none tells nothing about them.
  const separates = (guard: Node): guard is If =>
    guard.kind === 'if' && ![guard.yes, guard.no].some((branch) => branch && contains(branch, all));
  const guards = new Set(steps.flatMap(ancestorsOf).filter(separates));
  const matters = ({ node }: FlagTest): boolean => {
    const statement = statementOf(node);
    return (
      (statement.kind === 'if' && guards.has(statement)) ||
      (contains(all, node) && flow.tokensIn(statement).some(({ word }) => LEAVES.test(word)))
    );
  };
  for (const atom of [...guards].flatMap(({ condition }) => atomsOf(condition))) {
    const { key } = keyOf(flow, atom);
    if (flags.size === MOST_FLAGS || flags.has(key) || isDecided(atom)) continue;
    const isRepeated = testsIn(flow).get(key)!.filter(matters).length > 1;
    const flag = isRepeated || atom.kind === 'name' ? flagFor(flow, key, atom) : undefined;
    if (flag && (isRepeated || flag.isSound)) flags.set(key, flag);
  }
  return [...flags.values()];
}
