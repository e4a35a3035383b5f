import type { Declaration } from '../syntax/declarations.js';
import { Lexer } from '../syntax/lexer.js';
import type { Type } from './model.js';
import type { RoutineScope } from './routine-scope.js';

/** The type parameters after a declared name that carry a constraint. */
function constrainedBy({ file, at }: Declaration): string[] {
  const constrained: string[] = [];
  let group: string[] = [];
  let [depth, inConstraint] = [0, false];
  const lexer = new Lexer(file, at);
  lexer.next();
  while (lexer.next()) {
    const { word, kind } = lexer;
    depth += word === '<' ? 1 : word === '>' || word === '>=' ? -1 : 0;
    if (depth <= 0) break;
    if (word === ';') [group, inConstraint] = [[], false];
    else if (word === ':') inConstraint = true;
    else if (inConstraint && word !== 'record') constrained.push(...group.splice(0));
    else if (kind === 'name') group.push(word);
  }
  return constrained;
}

/** The type parameters in scope that need not be classes. */
function openParametersOf(scope: RoutineScope | undefined): string[] {
  const header = scope?.routine.header;
  if (!scope || !header) return [];
  const open = openParametersOf(scope.outer);
  const add = (parameters: readonly string[], declarations: readonly Declaration[]): void => {
    const constrained = declarations.flatMap(constrainedBy);
    open.push(...parameters.filter((name) => !constrained.includes(name)));
  };
  if (header.typeParameters.length > 0) add(header.typeParameters, [header, ...scope.declaredHeaders]);
  let lookUp = (name: string): readonly Declaration[] => scope.unit.declarationsOf(name, true);
  for (const { name, arity } of header.owners) {
    const types = lookUp(name).filter((each) => each.kind === 'type');
    const owner = types.find(({ parameters }) => parameters.length === arity) ?? types[0];
    if (!owner) break;
    if (owner.parameters.length > 0) add(owner.parameters, [owner]);
    lookUp = (inner) => ('members' in owner.type && owner.type.members.get(inner)) || [];
  }
  return open;
}

export const isInOpenGeneric = (scope: RoutineScope): boolean => openParametersOf(scope).length > 0;

/**
 * Free Pascal checks a generic's code only once it is specialised, so whatever has the type of an unconstrained
 * parameter may be a record or an old-style object with a `Create`, `Destroy` or `Free` of its own.
 */
export function mayBeOpenParameter(type: Type | undefined, scope: RoutineScope): boolean {
  if (type?.kind !== 'unknown') return false;
  const open = openParametersOf(scope);
  // A parameter resolves to a type with no name.
  return type.name === '' ? open.length > 0 : open.includes(type.key);
}
