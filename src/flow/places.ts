import { hasKnownMembers, lineageOf } from '../symbols/members.js';
import { type Type, UNKNOWN, type VariableBinding } from '../symbols/model.js';
import { isReference } from '../symbols/names.js';
import type { Routine } from '../syntax/declarations.js';
import type { Expression, Index, Node, Reference, With } from '../syntax/tree.js';
import { accessorOf, isPlainAccessor } from './callees.js';
import { type Flow, perFlow, perKey, perNode } from './flow.js';

/** Somewhere that holds a reference. Its key is the same in every view and version of the routine. */
export interface Place {
  readonly key: string;
  /** `with` is the unnamed subject of a `with`; `shared` is whatever other code can reach. */
  readonly kind: 'local' | 'result' | 'self' | 'with' | 'shared';
  readonly spelling: string;
  /** The last names that it can be written with. */
  readonly names: readonly string[];
  readonly variable: VariableBinding | undefined;
  /** The places that say which one it is: `I` and `Items` for `Items[I]`. */
  readonly path: readonly Place[];
  /** It is read through a getter without effects, and written through a setter that may have some. */
  readonly readOnly: boolean;
  /** Some name in it is out of reach, so it may be a call. */
  readonly unresolved: boolean;
  readonly type: () => Type;
}

export interface Mention {
  readonly node: Expression;
  /** The node is a member of the place, named without it: inside a `with`, or on `Self`. */
  readonly implicit: boolean;
}

const depthOf = (routine: Routine | undefined): number => (routine?.parent ? depthOf(routine.parent) + 1 : 0);
const SIMPLE = { path: [], readOnly: false, unresolved: false } as const;

export function placeOfVariable(flow: Flow, variable: VariableBinding, spelling: string): Place {
  const { name, storage, declaration, routine } = variable;
  const { model } = flow;
  const isOwn = depthOf(routine) === depthOf(model.routine);
  const isByReference = declaration?.mode === 'var' || declaration?.mode === 'out';
  const isPrivate = storage === 'self' || (isOwn && !isByReference && (storage === 'local' || storage === 'result'));
  let key = routine ? `${depthOf(routine)}:${name}` : name;
  if (declaration && routine && declaration.file === routine.file && declaration.at > routine.body.start) {
    // Inline variables of one name are told apart by their order.
    const declares = /^(var|const|on|,)$/;
    let declarer = model;
    while (declarer.routine !== routine && declarer.outer) declarer = declarer.outer;
    const { tokens } = declarer.body;
    key += `#${tokens.filter((each, at) => each.start < declaration.at && each.word === name && declares.test(tokens[at - 1]!.word)).length}`;
  }
  const names = storage === 'result' ? [name, routine!.header!.name] : [name];
  const kind = isPrivate ? (storage as Place['kind']) : 'shared';
  return {
    key,
    kind,
    spelling,
    names,
    variable,
    path: [],
    readOnly: false,
    unresolved: false,
    type: () => variable.type,
  };
}

export const selfOf = perFlow((flow) => {
  const { self } = flow.model.scope;
  return self && placeOfVariable(flow, self, 'Self');
});

export const resultOf = perFlow((flow) => {
  const { result } = flow.model.scope;
  return result && placeOfVariable(flow, result, 'Result');
});

/** The unnamed subjects of the flow's `with` statements, by key. */
const withSubjects = perFlow((flow) => {
  const subjects = new Map<Expression, Place>();
  if (!flow.model.body.words.has('with')) return subjects;
  const starts = flow.model.body.tokens.filter(({ word }) => word === 'with').map(({ start }) => start);
  for (const node of flow.view.nodes) {
    if (node.kind !== 'with') continue;
    node.subjects.forEach((subject, index) => {
      const key = `with ${starts.indexOf(node.start)}.${index}`;
      const type = (): Type => flow.names.typeOf(subject);
      subjects.set(subject, {
        ...SIMPLE,
        key,
        kind: 'with',
        spelling: flow.quote(subject),
        names: [],
        variable: undefined,
        type,
      });
    });
  }
  return subjects;
});

/** The place that a `with` statement keeps the value of `subject` in. */
export const placeOfSubject = (flow: Flow, subject: Expression): Place | undefined =>
  subject.parent?.kind === 'with' ? withSubjects(flow).get(subject) : undefined;

/** The expression that gives a `with` statement's unnamed place its value. */
export const subjectOf = (flow: Flow, place: Place): Expression | undefined =>
  place.kind === 'with' ? [...withSubjects(flow)].find(([, { key }]) => key === place.key)?.[0] : undefined;

/** The place of the object that a member belongs to. */
export function placeOfReceiver(flow: Flow, receiver: Expression | 'self' | undefined): Place | undefined {
  if (receiver === undefined) return undefined;
  return receiver === 'self' ? selfOf(flow) : (placeOfSubject(flow, receiver) ?? placeOf(flow, receiver));
}

function extended(
  flow: Flow,
  node: Expression,
  base: Place | undefined,
  own: Partial<Place> & Pick<Place, 'key' | 'names'>,
): Place {
  const path = [...(base ? [base, ...base.path] : []), ...(own.path ?? [])];
  const unresolved = Boolean(own.unresolved) || path.some((each) => each.unresolved);
  const type = (): Type => flow.names.typeOf(node);
  return {
    kind: 'shared',
    spelling: flow.quote(node),
    variable: undefined,
    readOnly: false,
    type,
    ...own,
    path,
    unresolved,
  };
}

function placeOfReference(flow: Flow, reference: Reference): Place | undefined {
  const { binding, receiver } = flow.names.resolve(reference);
  const { name } = reference;
  if (name === undefined) return undefined;
  const variable = binding?.kind === 'variable' ? binding : undefined;
  if (variable && variable.storage !== 'field') return placeOfVariable(flow, variable, flow.quote(reference));
  let readOnly = false;
  if (binding?.kind === 'property') {
    const [getter, setter] = (['read', 'write'] as const).map((access) => accessorOf(binding, access, flow.model.unit));
    if (!isPlainAccessor(getter)) return undefined;
    const isSplit = getter?.kind === 'variable' && setter?.kind === 'variable' && getter !== setter;
    readOnly = isSplit || !isPlainAccessor(setter);
  } else if (binding?.kind === 'fact') {
    if (binding.fact.is !== 'field' && binding.fact.is !== 'property') return undefined;
    readOnly = binding.fact.is === 'property';
  } else if (binding && !variable) return undefined;
  const base = placeOfReceiver(flow, receiver);
  if (receiver && !base) return undefined;
  const key = base ? `${base.key}.${name}` : name;
  return extended(flow, reference, base, { key, names: [name], variable, readOnly, unresolved: !binding });
}

function placeOfElement(flow: Flow, element: Index): Place | undefined {
  const base = placeOf(flow, element.target);
  const member = base && flow.names.indexedMember(element.target);
  if (!base || (member && member.kind !== 'fact')) return undefined;
  const path: Place[] = [];
  const isSteady = (index: Expression): boolean => {
    if (index.kind === 'operation') return index.operands.every(isSteady);
    if (index.kind === 'literal' || (isReference(index) && flow.names.resolve(index).binding?.kind === 'constant'))
      return true;
    const place = placeOf(flow, index);
    return place !== undefined && path.push(place, ...place.path) > 0;
  };
  if (!element.args.every(isSteady)) return undefined;
  const key = `${base.key}[${element.args.map((index) => flow.spellingOf(index)).join()}]`;
  const unresolved = !member && base.type().kind === 'unknown';
  return extended(flow, element, base, { key, names: base.names, path, readOnly: member !== undefined, unresolved });
}

function mayPointAtReference(target: Expression, pointer: Place): boolean {
  const { kind } = pointer.type().of ?? UNKNOWN;
  const isFreed = target.parent?.kind === 'member' && /^(?:free|destroy|disposeof)$/.test(target.parent.name);
  return kind === 'class' || kind === 'interface' || (kind === 'unknown' && isFreed);
}

/** The place that an expression reads, if reading it has no effect. Casts make no difference. */
export const placeOf: (flow: Flow, expression: Expression) => Place | undefined = perNode(
  (flow, expression: Expression) => {
    const core = flow.names.core(expression);
    if (isReference(core)) return placeOfReference(flow, core);
    if (core.kind === 'index') return placeOfElement(flow, core);
    // `P^.Field` and `P.Field` are one place.
    const isSelected =
      core.kind === 'unary' && core.operator === '^' && /^(member|index|with)$/.test(core.parent!.kind);
    const pointer = core.kind === 'unary' && core.operator === '^' ? placeOf(flow, core.operand) : undefined;
    // Where P points at a reference, `P^.Free` frees something other than P.
    if (pointer && isSelected && mayPointAtReference(core, pointer)) return undefined;
    return pointer && (isSelected ? { ...pointer, type: () => pointer.type().of ?? UNKNOWN } : undefined);
  },
);

function implicitMentions(flow: Flow, place: Place): Reference[] {
  const { names, view, model } = flow;
  const candidates = (nodes: readonly Node[]): Reference[] =>
    nodes.filter((node) => node.kind === 'name' || node.kind === 'inherited');
  if (place.kind === 'self') {
    const mayHaveAny = !hasKnownMembers(model.scope.selfType ?? UNKNOWN);
    return candidates(view.nodes).filter((reference) => {
      const { binding, receiver } = names.resolve(reference);
      return (
        receiver === 'self' || (mayHaveAny && !binding && !names.typeNamedBy(reference) && !isIntrinsic(reference))
      );
    });
  }
  const subject = subjectOf(flow, place);
  if (!subject) return [];
  const { end } = subject.parent as With;
  return candidates(view.nodes.filter((node) => node.start >= subject.end && node.end <= end)).filter((reference) => {
    const { binding, receiver, mayBelongTo } = names.resolve(reference);
    if (receiver === subject) return true;
    // A name that means something else as well is taken for a member only if the subject's type is out of reach.
    const isOpen =
      mayBelongTo.includes(subject) && (!binding || (binding.kind !== 'variable' && binding.kind !== 'type'));
    return isOpen && !isIntrinsic(reference) && !names.typeNamedBy(reference) && binding?.kind !== 'constant';
  });
}

const isIntrinsic = ({ name }: Reference): boolean => name === 'exit' || name === 'break' || name === 'continue';

/** Every expression in the flow that names the place, in source order. */
export const mentionsOf = perKey(
  (place: Place) => place.key,
  (flow, place): Mention[] => {
    const mentions: Mention[] = [];
    for (const reference of place.names.flatMap((name) => flow.referencesNamed(name))) {
      let node: Expression = reference;
      while (placeOf(flow, node)?.key !== place.key && node.parent?.kind === 'index' && node.parent.target === node)
        node = node.parent;
      if (placeOf(flow, node)?.key === place.key) mentions.push({ node, implicit: false });
    }
    if (place.kind === 'self' || place.kind === 'with') {
      for (const node of implicitMentions(flow, place)) mentions.push({ node, implicit: true });
    }
    return mentions.sort((a, b) => a.node.start - b.node.start);
  },
);

/** The subject of an enclosing `with`, of a type out of reach, that could have a member of this name. */
export function shadowingSubject(flow: Flow, node: Expression): Expression | undefined {
  if (node.kind !== 'name') return undefined;
  const isOutOfReach = (subject: Expression): boolean =>
    lineageOf(flow.names.typeOf(subject)).some(({ kind }) => kind === 'unknown');
  return flow.names.resolve(node).mayBelongTo.find(isOutOfReach);
}

/** The right-hand sides of the flow's assignments to the place. */
export const valuesAssignedTo = (flow: Flow, place: Place): Expression[] =>
  mentionsOf(flow, place).flatMap(({ node: { parent }, node, implicit }) =>
    !implicit && parent?.kind === 'assignment' && parent.target === node ? [parent.value] : [],
  );
