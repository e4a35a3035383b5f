import type { Unit } from '../symbols/unit.js';
import { readDirective, type Test } from '../syntax/directive.js';
import { Lexer } from '../syntax/lexer.js';
import type { Node } from '../syntax/tree.js';
import type { Flow } from './flow.js';
import type { RoutineModel } from './routine-model.js';

// In pas2js, `Free` needs a variable and sets it to nil, so it is no stand-in for `Destroy`.

const TESTS_FOR_IT = /\$(?:if|elseif)[^}\r\n]*\bpas2js\b/i;
const OWN_UNIT = /^(?:js|nodejs|browserconsole|weblib\..*)$/;
const targets = new WeakMap<Unit, boolean>();

export function targetsPas2js(unit: Unit): boolean {
  let known = targets.get(unit);
  known ??=
    unit.uses.some(({ name }) => OWN_UNIT.test(name)) || unit.outlines.some(({ file }) => TESTS_FOR_IT.test(file.text));
  targets.set(unit, known);
  return known;
}

const excludesIt = ({ symbol, expected }: Test): boolean => symbol === 'pas2js' && !expected;

/** True if the whole body stands in a branch that pas2js skips. */
function isSkipped(model: RoutineModel): boolean {
  if (model.isClosure) return isSkipped(model.outer!);
  const { file, body } = model.routine;
  const { whole } = file;
  // A draft has offsets of its own, but starts on the same line.
  const line = file.lineAt(body.start);
  const groups: Test[][] = [];
  for (const lexer = new Lexer(whole); lexer.next();) {
    if (lexer.kind !== 'directive') continue;
    if (whole.lineAt(lexer.start) >= line) break;
    const directive = readDirective(whole.text, lexer);
    if (directive.kind === 'if') groups.push([]);
    else if (directive.kind === 'endif') groups.pop();
    const tests = groups.at(-1) ?? [];
    const failed = directive.kind === 'else' || directive.kind === 'elseif' ? tests.pop() : undefined;
    if (failed) tests.push({ ...failed, expected: !failed.expected });
    if ('test' in directive) tests.push(directive.test);
  }
  return groups.flat().some(excludesIt);
}

/** True in a unit that is written for pas2js, alone or among other compilers, outside the branches for the others. */
export const mayBePas2js = ({ model }: Flow, { start }: Node): boolean =>
  targetsPas2js(model.unit) && !model.body.conditionals.branchAt(start).tests.some(excludesIt) && !isSkipped(model);
