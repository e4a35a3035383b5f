import type { View } from '../syntax/body.js';
import type { Variable } from '../syntax/declarations.js';
import { signatureOf } from '../syntax/read-header.js';
import { type Call, type Expression, type Name, type Node, type Reference, unparenthesised } from '../syntax/tree.js';
import { DeclaredVariable, resolveType, unknownType } from './bind.js';
import { defaultMember, descendsFrom, findMember, hasKnownMembers, lineageOf, rootClass } from './members.js';
import { type Binding, type Overload, PLAIN, type Type, UNKNOWN, type VariableBinding } from './model.js';
import type { RoutineScope } from './routine-scope.js';

export interface Resolution {
  readonly binding: Binding | undefined;
  /** The object that it is a member of: written before a dot, the subject of a `with`, or `Self`. */
  readonly receiver: Expression | 'self' | undefined;
  /** Subjects of enclosing `with` statements, innermost first, that may have a member of this name. */
  readonly mayBelongTo: readonly Expression[];
}

const NOWHERE: readonly Expression[] = [];
const BUILT_IN = new Set(['true', 'false', 'maxint']);
/** Library properties that take an index although their values have a default property too. */
const INDEXED = /^(?:Rows|Cols|Objects|Arrays|Elements)$/;
const TYPE_LIKE = /^(?:[TE][A-Z][A-Za-z]|[Tt]frm|P[A-Z][a-z])/;

export const isReference = (node: Node): node is Reference =>
  node.kind === 'name' || node.kind === 'member' || node.kind === 'inherited';

/** False only if the argument certainly cannot be passed at this position. */
function accepts({ header, scope }: Overload, position: number, argument: Type): boolean {
  if (argument.kind !== 'class' && argument.kind !== 'plain') return true;
  const parameter = resolveType(signatureOf(header).parameters[position]!.type, scope);
  if (argument.kind === 'plain') return parameter.kind !== 'class';
  if (parameter.kind !== 'class') return parameter.kind !== 'plain' && parameter.kind !== 'array';
  return !hasKnownLineage(argument) || descendsFrom(argument, parameter.name.toLowerCase());
}

/** The call that a reference is the target of. */
export const callOf = (reference: Expression): Call | undefined =>
  reference.parent?.kind === 'call' && reference.parent.target === reference ? reference.parent : undefined;

/** What the names in one view of one routine mean. */
export class Names {
  /** By the id of their node. */
  private readonly resolutions: (Resolution | undefined)[];
  private readonly types: (Type | undefined)[];
  private readonly inline = new Map<Variable, VariableBinding>();
  private readonly hasInnerScopes: boolean;

  constructor(
    readonly scope: RoutineScope,
    readonly view: View,
    /** For an anonymous method, where it stands in the routine around it. */
    private readonly host?: { readonly names: Names; readonly node: Node },
  ) {
    this.resolutions = new Array<undefined>(view.nodes.length);
    this.types = new Array<undefined>(view.nodes.length);
    this.hasInnerScopes = view.tokens.some(
      ({ word }) => word === 'with' || word === 'var' || word === 'const' || word === 'on',
    );
  }

  textOf(node: Node): string {
    return this.scope.routine.file.slice(node);
  }

  resolve(reference: Reference): Resolution {
    return (this.resolutions[reference.id] ??= this.findMeaning(reference));
  }

  /** The variable that an expression names outright. */
  variableOf(expression: Expression): VariableBinding | undefined {
    const binding = isReference(expression) ? this.resolve(expression).binding : undefined;
    return binding?.kind === 'variable' ? binding : undefined;
  }

  typeOf(expression: Expression): Type {
    return (this.types[expression.id] ??= this.findType(expression));
  }

  /** The type that an expression names, as the target of a cast or a constructor call does. */
  typeNamedBy(expression: Expression): Type | undefined {
    if (!isReference(expression)) return undefined;
    const { binding } = this.resolve(expression);
    if (binding) return binding.kind === 'type' ? binding.type : undefined;
    const spelling = this.textOf(expression)
      .replace(/<[^]*/, '')
      .replace(/^[^]*\./, '');
    const isQualifiedByValue = expression.kind === 'member' && this.resolve(expression).receiver !== undefined;
    return TYPE_LIKE.test(spelling) && !isQualifiedByValue ? unknownType(spelling) : undefined;
  }

  isCast(call: Call): boolean {
    return call.args.length === 1 && this.typeNamedBy(call.target) !== undefined;
  }

  /** The expression less parentheses and casts. */
  core(expression: Expression): Expression {
    const inner = unparenthesised(expression);
    if (inner.kind === 'call' && this.isCast(inner)) return this.core(inner.args[0]!);
    const isAs = inner.kind === 'operation' && inner.operators.length === 1 && inner.operators[0] === 'as';
    return isAs && this.typeOf(inner).kind !== 'interface' ? this.core(inner.operands[0]!) : inner;
  }

  receiverType({ receiver }: Resolution): Type | undefined {
    return receiver === 'self' ? this.scope.self?.type : receiver && this.typeOf(receiver);
  }

  /** The declared routines that a reference may call, given how many arguments it has. */
  overloadsOf(reference: Reference): readonly Overload[] {
    const { binding } = this.resolve(reference);
    if (binding?.kind !== 'routine') return [];
    const isBare = reference.kind === 'inherited' && reference.name === undefined;
    const count = isBare ? this.scope.signature.parameters.length : (callOf(reference)?.args.length ?? 0);
    const fitting = binding.overloads.filter(({ header }) => {
      const { parameters } = signatureOf(header);
      return count <= parameters.length && (count === parameters.length || parameters[count]!.optional);
    });
    const args = fitting.length > 1 ? (callOf(reference)?.args ?? []) : [];
    const matching = fitting.filter((overload) => args.every((each, at) => accepts(overload, at, this.typeOf(each))));
    return matching.length > 0 ? matching : fitting.length > 0 || count > 0 ? fitting : binding.overloads;
  }

  /** True for a declared routine that cannot be called by its name alone. */
  needsArguments(reference: Reference): boolean {
    const { binding } = this.resolve(reference);
    if (binding?.kind !== 'routine' || reference.name === undefined) return false;
    return binding.overloads.every(({ header }) => signatureOf(header).parameters.some(({ optional }) => !optional));
  }

  isConstructor(reference: Reference): boolean {
    const { binding } = this.resolve(reference);
    if (binding?.kind === 'routine') return binding.overloads[0]!.header.form === 'constructor';
    if (binding) return binding.kind === 'fact' && binding.fact.is === 'constructor';
    if (reference.kind !== 'member' || !reference.name.startsWith('create')) return false;
    return reference.name === 'create' || this.typeOf(reference.target).kind === 'classref';
  }

  /** The class that the expression makes an instance of, if it is a constructor call on a class. */
  constructedBy(expression: Expression): Type | undefined {
    const reference = expression.kind === 'call' ? expression.target : expression;
    if (!isReference(reference) || !this.isConstructor(reference)) return undefined;
    const resolution = this.resolve(reference);
    const receiver = this.receiverType(resolution) ?? UNKNOWN;
    if (receiver.kind === 'classref')
      return receiver.of!.kind === 'class' || receiver.of!.kind === 'unknown' ? receiver.of : undefined;
    // A name out of reach before `.Create` is a class or a class reference; a declared variable is neither.
    const isOutOfReach =
      reference.kind === 'member' && receiver.kind === 'unknown' && !/^T\w*[^s]$/.test(receiver.name);
    return isOutOfReach ? unknownType(this.textOf(reference.target)) : undefined;
  }

  /** The property behind `X[I]` or `X.Items[I]`. */
  indexedMember(target: Expression): Binding | undefined {
    const binding = isReference(target) ? this.resolve(target).binding : undefined;
    if (binding?.kind === 'property' && binding.declaration.indexed) return binding;
    if (
      binding?.kind === 'fact' &&
      binding.fact.is === 'property' &&
      (INDEXED.test(binding.name) || binding.owner?.library?.fact.default === binding.name)
    )
      return binding;
    const isIndexedFact = binding?.kind === 'fact' && binding.fact.is === 'property' && !this.hasDefault(binding.type);
    return isIndexedFact ? binding : defaultMember(this.typeOf(target), this.scope.unit.codebase);
  }

  private hasDefault(type: Type): boolean {
    return defaultMember(type, this.scope.unit.codebase) !== undefined;
  }

  private memberOf(type: Type, name: string, skip = 0): Binding | undefined {
    const holder = type.kind === 'classref' || type.kind === 'pointer' ? (type.of ?? UNKNOWN) : type;
    return findMember(holder, name, this.scope.unit.codebase, skip);
  }

  private findMeaning(reference: Reference): Resolution {
    const { scope } = this;
    if (reference.kind === 'inherited') {
      const name = reference.name ?? scope.routine.header?.name ?? '';
      return { binding: this.memberOf(scope.selfType ?? UNKNOWN, name, 1), receiver: 'self', mayBelongTo: NOWHERE };
    }
    const typeArgs = reference.typeArgs?.map((each) => resolveType(each, scope));
    if (reference.kind === 'name') return this.lookUp(reference, reference, typeArgs);
    const { target, name } = reference;
    const qualifier = this.qualifierOf(target);
    if (qualifier !== undefined) {
      const unit = scope.unit.qualifiedBy(qualifier);
      const type = typeArgs && unit?.findType(name, typeArgs);
      if (unit)
        return { binding: type ? { kind: 'type', type } : unit.find(name), receiver: undefined, mayBelongTo: NOWHERE };
    }
    return { binding: this.memberOf(this.typeOf(target), name), receiver: target, mayBelongTo: NOWHERE };
  }

  /** The dotted name, if it could be a unit's. */
  private qualifierOf(expression: Expression): string | undefined {
    if (expression.kind === 'name') return this.resolve(expression).binding ? undefined : expression.name;
    const head = expression.kind === 'member' ? this.qualifierOf(expression.target) : undefined;
    return head && expression.kind === 'member' ? `${head}.${expression.name}` : undefined;
  }

  private lookUp(reference: Name, from: Node, typeArgs: readonly Type[] | undefined): Resolution {
    const { name } = reference;
    let mayBelongTo = NOWHERE;
    for (let inner = from, outer = from.parent; this.hasInnerScopes && outer; inner = outer, outer = outer.parent) {
      const binding = this.declaredInline(name, outer, inner);
      if (binding) return { binding, receiver: undefined, mayBelongTo };
      if (outer.kind !== 'with') continue;
      const before = outer.subjects.indexOf(inner as Expression);
      for (const receiver of outer.subjects.slice(0, before < 0 ? undefined : before).reverse()) {
        const type = this.typeOf(receiver);
        const member = name === 'self' ? undefined : this.memberOf(type, name);
        if (member) return { binding: member, receiver, mayBelongTo };
        if (!hasKnownMembers(type.kind === 'classref' ? type.of! : type)) mayBelongTo = [...mayBelongTo, receiver];
      }
    }
    if (this.host && !this.scope.local(name)) {
      const outside = this.host.names.lookUp(reference, this.host.node, typeArgs);
      return { ...outside, mayBelongTo: [...mayBelongTo, ...outside.mayBelongTo] };
    }
    const result = this.resultNamedBy(reference);
    if (result) return { binding: result, receiver: undefined, mayBelongTo };
    if (BUILT_IN.has(name) && !this.scope.local(name))
      return { binding: { kind: 'constant' }, receiver: undefined, mayBelongTo: NOWHERE };
    const { binding, onSelf } = this.scope.lookUp(name, typeArgs);
    return { binding, receiver: onSelf ? 'self' : undefined, mayBelongTo };
  }

  /** Inside a function, its own name stands for its result unless it is called. */
  private resultNamedBy(reference: Name): VariableBinding | undefined {
    for (let scope: RoutineScope | undefined = this.scope; scope; scope = scope.outer) {
      if (scope.local(reference.name)) return undefined;
      if (scope.routine.header?.name === reference.name) return callOf(reference) ? undefined : scope.result;
    }
    return undefined;
  }

  private declaredInline(name: string, outer: Node, inner: Node): VariableBinding | undefined {
    const isDeclarer = (node: Node): boolean =>
      node.kind === 'declaration'
        ? node.variables.some((each) => each.name === name)
        : 'declares' in node && node.declares?.name === name;
    const inList = (node: Node): boolean => node.start < inner.start && node.kind !== 'for' && isDeclarer(node);
    const isInitialiser = outer.kind === 'assignment' && inner === outer.value;
    const declarer =
      outer.kind === 'block'
        ? outer.statements.findLast(inList)
        : !isInitialiser && isDeclarer(outer)
          ? outer
          : undefined;
    if (!declarer) return undefined;
    const variable =
      declarer.kind === 'declaration'
        ? declarer.variables.find((each) => each.name === name)!
        : (declarer as { declares: Variable }).declares;
    if (!this.inline.has(variable)) {
      const isInferred = variable.type.kind === 'unknown' && declarer.kind === 'assignment';
      const type = (): Type => (isInferred ? this.typeOf(declarer.value) : resolveType(variable.type, this.scope));
      this.inline.set(variable, new DeclaredVariable(name, variable, 'local', this.scope.routine, this.scope, type));
    }
    return this.inline.get(variable);
  }

  private typeOfReference(reference: Reference): Type {
    const named = this.typeNamedBy(reference);
    if (named) return { kind: 'classref', name: '', of: named };
    const resolution = this.resolve(reference);
    if (this.isConstructor(reference)) {
      const receiver = this.receiverType(resolution) ?? UNKNOWN;
      return this.constructedBy(reference) ?? (receiver.kind === 'classref' ? receiver.of! : receiver);
    }
    const { binding } = resolution;
    if (binding?.kind === 'fact' && binding.name === 'ClassType')
      return { kind: 'classref', name: '', of: rootClass() };
    if (binding?.kind !== 'routine') return binding ? (binding.kind === 'constant' ? PLAIN : binding.type) : UNKNOWN;
    const results = this.overloadsOf(reference).map(({ header, scope }) => {
      const { result } = signatureOf(header);
      return !result
        ? PLAIN
        : result.kind === 'name' && header.typeParameters.includes(result.name)
          ? UNKNOWN
          : resolveType(result, scope);
    });
    const agree = results.every(
      ({ kind, name }) => kind === results[0]!.kind && (kind === 'plain' || name === results[0]!.name),
    );
    return (agree && results[0]) || UNKNOWN;
  }

  private findType(expression: Expression): Type {
    switch (expression.kind) {
      case 'name':
      case 'member':
      case 'inherited':
        return this.typeOfReference(expression);
      case 'call': {
        if (this.isCast(expression)) return this.typeNamedBy(expression.target)!;
        const type = this.typeOf(expression.target);
        return type.kind === 'event' || type.kind === 'closure' ? UNKNOWN : type;
      }
      case 'index': {
        const member = this.indexedMember(expression.target);
        if (member && 'type' in member) return member.type;
        let type = this.typeOf(expression.target);
        for (let left = expression.args.length; left > 0 && type.kind !== 'plain'; left--) type = type.of ?? UNKNOWN;
        return type;
      }
      case 'unary':
        if (expression.operator === '(') return this.typeOf(expression.operand);
        if (expression.operator === '^') return this.typeOf(expression.operand).of ?? UNKNOWN;
        return expression.operator === '@' ? { kind: 'pointer', name: '' } : PLAIN;
      case 'operation': {
        if (expression.operators.at(-1) === 'as')
          return this.typeNamedBy(expression.operands.at(-1)!) ?? unknownType(this.textOf(expression.operands.at(-1)!));
        const first = /^[+-]$/.test(expression.operators[0]!) ? this.typeOf(expression.operands[0]!) : PLAIN;
        return first.kind === 'pointer' || first.kind === 'array' ? first : PLAIN;
      }
      case 'closure':
        return { kind: 'closure', name: '' };
      case 'literal':
        return PLAIN;
      default:
        return UNKNOWN;
    }
  }
}

/** True if nothing out of reach stands in the type's lineage. */
export const hasKnownLineage = (type: Type): boolean => lineageOf(type).at(-1)!.kind !== 'unknown';
