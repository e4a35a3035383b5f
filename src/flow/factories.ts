import type { TypeSyntax } from '../syntax/declarations.js';
import { bodiesOf } from './callees.js';
import { FACTORY_LIKE } from './conventions.js';
import { perModel, type RoutineModel } from './routine-model.js';

const CALL_ASSIGNED = /:=\s*((?:\w+\.)*)(\w+)\s*(?:[(;]|end\b|else\b)/gi;
const NAME_BEFORE = /(\w+)\s*$/;
const CREATES = /\.\s*create/i;
const NONE: ReadonlySet<string> = new Set();

const looksLikeClass = (type: TypeSyntax | undefined): boolean => type?.kind === 'name' && /^[te]/.test(type.name);

const creates = perModel(({ text }) => CREATES.test(text));

function mayHoldObject({ routine, scope }: RoutineModel, name: string): boolean {
  const local = routine.locals.get(name)?.[0];
  if (local) return local.kind === 'variable' && looksLikeClass(local.type);
  return (
    routine.header?.form === 'function' &&
    (name === 'result' || name === routine.header.name) &&
    looksLikeClass(scope.signature.result)
  );
}

function findFactoryNames(model: RoutineModel): ReadonlySet<string> {
  const { text, routine } = model;
  let hasObjects = false;
  for (const { name } of routine.locals.all) hasObjects ||= mayHoldObject(model, name);
  if (!hasObjects && !mayHoldObject(model, 'result')) return NONE;
  const names = new Set<string>();
  for (const { 1: qualifier, 2: callee, index } of text.matchAll(CALL_ASSIGNED)) {
    const name = callee!.toLowerCase();
    const isLikely = FACTORY_LIKE.test(name);
    if ((qualifier && !isLikely) || names.has(name) || routine.locals.has(name) || name === 'nil') continue;
    if (!mayHoldObject(model, NAME_BEFORE.exec(text.slice(Math.max(0, index - 40), index))?.[1]!.toLowerCase() ?? ''))
      continue;
    const binding = isLikely ? undefined : model.scope.find(name);
    if (isLikely || (binding?.kind === 'routine' && binding.overloads.flatMap(bodiesOf).some(creates))) names.add(name);
  }
  return names;
}

/** The functions whose results the routine keeps in variables of its own, and that may make a new object. */
export const factoryNamesIn = perModel(findFactoryNames);

/** Tells from the text alone whether the routine may put a new object in a variable of its own. */
export const mayGetNewObject = (model: RoutineModel): boolean => creates(model) || factoryNamesIn(model).size > 0;
