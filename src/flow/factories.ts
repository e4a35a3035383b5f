import type { TypeSyntax } from '../syntax/declarations.js';
import { bodiesOf } from './callees.js';
import type { RoutineModel } from './routine-model.js';

/** How functions that return a new object are usually named. */
export const FACTORY_LIKE = /^(?:create|new|make|clone|build|load|parse|open)/;

const ASSIGNED_CALL = /(\w+)\s*(?::\s*[\w.<>, ]+)?:=\s*([\w.<>, ]*?(\w+))\s*(?:[(;]|end\b|else\b|$)/gi;
const CREATES = /\.\s*create/i;
const answers = new WeakMap<RoutineModel, boolean>();

const looksLikeClass = (type: TypeSyntax | undefined): boolean => type?.kind === 'name' && /^[te]/.test(type.name);

function assignsFactoryResult({ text, routine, scope }: RoutineModel): boolean {
  const holders = [...routine.locals.values()].flatMap(([local]) =>
    local?.kind === 'variable' && looksLikeClass(local.type) ? [local.name] : [],
  );
  if (routine.header?.form === 'function' && looksLikeClass(scope.signature.result))
    holders.push('result', routine.header.name);
  if (holders.length === 0) return /\bvar\b/i.test(text) && CREATES.test(text);
  if (CREATES.test(text)) return true;
  for (const [, target, callee, last] of text.matchAll(ASSIGNED_CALL)) {
    if (!holders.includes(target!.toLowerCase())) continue;
    const name = last!.toLowerCase();
    if (FACTORY_LIKE.test(name)) return true;
    const binding = callee === last ? scope.find(name) : undefined;
    if (binding?.kind === 'routine' && binding.overloads.flatMap(bodiesOf).some((body) => CREATES.test(body.text)))
      return true;
  }
  return false;
}

/** Tells from the text alone whether the routine may put a new object in a variable of its own. */
export function mayGetNewObject(model: RoutineModel): boolean {
  if (!answers.has(model)) answers.set(model, assignsFactoryResult(model));
  return answers.get(model)!;
}
