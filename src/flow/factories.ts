import { type TypeSyntax, textTest } from '../syntax/declarations.js';
import { compactMap, flatMap } from '../syntax/lists.js';
import { wordEndBefore, wordStartBefore } from '../syntax/raw-text.js';
import type { Member } from '../syntax/tree.js';
import { isWrittenAt } from '../syntax/words.js';
import { bodiesOf } from './callees.js';
import { FACTORY_LIKE } from './conventions.js';
import type { Flow } from './flow.js';
import { perModel, type RoutineModel } from './routine-model.js';

const CALL_ASSIGNED = /:=\s*((?:\w+\.)*)(\w+)\s*(?:[(;]|end\b|else\b)/iy;
const LONGEST_TARGET = 40;
const NONE: ReadonlySet<string> = new Set();

const looksLikeClass = (type: TypeSyntax | undefined): boolean =>
  type?.kind === 'name' && (type.name[0] === 't' || type.name[0] === 'e');

const namesCreate = textTest(/\.\s*create/i);
const creates = ({ routine }: RoutineModel): boolean => namesCreate(routine);

/** The members whose names start with `Create`. */
export const createCallsIn = ({ view }: Flow): Member[] =>
  view.references.filter((node): node is Member => node.kind === 'member' && node.name.startsWith('create'));

function mayHoldObject({ routine, scope }: RoutineModel, name: string): boolean {
  const local = routine.locals.get(name)?.[0];
  if (local) return local.kind === 'variable' && looksLikeClass(local.type);
  return (
    routine.header?.form === 'function' &&
    (name === 'result' || name === routine.header.name) &&
    looksLikeClass(scope.signature.result)
  );
}

function isAmong(words: readonly string[], text: string, start: number, end: number): boolean {
  for (let index = 0; index < words.length; index++) if (isWrittenAt(words[index]!, text, start, end)) return true;
  return false;
}

function findFactoryNames(model: RoutineModel): ReadonlySet<string> {
  const { text, routine } = model;
  const holders = compactMap(routine.locals.all, ({ name }) => (mayHoldObject(model, name) ? name : undefined));
  if (routine.header?.form === 'function') {
    if (mayHoldObject(model, 'result')) holders.push('result');
    if (holders.length > 0 && mayHoldObject(model, routine.header.name)) holders.push(routine.header.name);
  }
  if (holders.length === 0) return NONE;
  let names: Set<string> | undefined;
  for (let at = text.indexOf(':='); at >= 0; at = text.indexOf(':=', at + 2)) {
    const end = wordEndBefore(text, at);
    if (!isAmong(holders, text, Math.max(wordStartBefore(text, end), at - LONGEST_TARGET), end)) continue;
    CALL_ASSIGNED.lastIndex = at;
    const call = CALL_ASSIGNED.exec(text);
    if (!call) continue;
    const name = call[2]!.toLowerCase();
    const isLikely = FACTORY_LIKE.test(name);
    if ((call[1] && !isLikely) || names?.has(name) || routine.locals.has(name) || name === 'nil') continue;
    const binding = isLikely ? undefined : model.scope.find(name);
    if (isLikely || (binding?.kind === 'routine' && flatMap(binding.overloads, bodiesOf).some(creates)))
      (names ??= new Set()).add(name);
  }
  return names ?? NONE;
}

/** The functions whose results the routine keeps in variables of its own, and that may make a new object. */
export const factoryNamesIn = perModel(findFactoryNames);

/** Tells from the text alone whether the routine may put a new object in a variable of its own. */
export const mayGetNewObject = (model: RoutineModel): boolean => creates(model) || factoryNamesIn(model).size > 0;
