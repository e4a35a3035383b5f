import { Names } from '../symbols/names.js';
import { RoutineScope } from '../symbols/routine-scope.js';
import type { Unit } from '../symbols/unit.js';
import { Body } from '../syntax/body.js';
import type { Defines } from '../syntax/conditionals.js';
import type { Routine } from '../syntax/declarations.js';
import { Unanalysable } from '../syntax/limits.js';
import { appended, NONE } from '../syntax/lists.js';
import type { View } from '../syntax/view.js';
import { Flow } from './flow.js';

/** One routine or anonymous method, with a flow for each of its conditional views. */
export class RoutineModel {
  readonly scope: RoutineScope;
  /** Answers, by the question that gave them. */
  answers: unknown[] | undefined = undefined;
  readonly text: string;
  private knownFlows: Flow[] | undefined = undefined;
  private cachedFlows: readonly Flow[] | undefined = undefined;
  private cachedBody: Body | undefined = undefined;
  private cachedClosures: readonly RoutineModel[] | undefined = undefined;

  constructor(
    readonly routine: Routine,
    readonly unit: Unit,
    readonly outer: RoutineModel | undefined,
  ) {
    this.scope = new RoutineScope(routine, unit, outer?.scope);
    this.text = routine.file.slice(routine.body);
  }

  get body(): Body {
    return (this.cachedBody ??= new Body(this.routine));
  }

  get isClosure(): boolean {
    return this.routine.header?.name === '' && this.outer !== undefined;
  }

  /** Throws Unanalysable. */
  get flows(): readonly Flow[] {
    return (this.cachedFlows ??= this.body.views.map((view) => this.flowOf(view)));
  }

  get closures(): readonly RoutineModel[] {
    return (this.cachedClosures ??= this.body.closures.map((closure) => new RoutineModel(closure, this.unit, this)));
  }

  get nested(): readonly RoutineModel[] {
    if (this.routine.nested.length === 0) return NONE;
    return this.routine.nested.map((routine) => modelOf(routine, this.unit, this));
  }

  /** Undefined if the body does not parse with these defines. */
  flowUnder(defines: Defines): Flow | undefined {
    const view = this.body.viewUnder(defines);
    return view instanceof Unanalysable ? undefined : this.flowOf(view);
  }

  private flowOf(view: View): Flow {
    let flow = this.knownFlows?.find((each) => each.view === view);
    if (!flow) {
      flow = new Flow(this, view, new Names(this.scope, view, this.isClosure ? this.host() : undefined));
      this.knownFlows = appended(this.knownFlows, flow);
    }
    return flow;
  }

  private host(): ConstructorParameters<typeof Names>[2] {
    for (const { names, view } of this.outer!.flows) {
      const node = view.nodes.find((each) => each.kind === 'closure' && each.routine === this.routine);
      if (node) return { names, node };
    }
    return undefined;
  }
}

/** The routine and the anonymous methods in it, in source order. */
export const withClosures = (model: RoutineModel): RoutineModel[] =>
  model.body.closures.length === 0 ? [model] : [model, ...model.closures.flatMap(withClosures)];

let questionCount = 0;

/** A question that is answered once for each model. */
export function perModel<T>(question: (model: RoutineModel) => T): (model: RoutineModel) => T {
  const index = questionCount++;
  return (model) => ((model.answers ??= new Array<unknown>(questionCount))[index] ??= question(model)) as T;
}

// These hold every tree. With a WeakMap, or a Map that is cleared, they would outlive each young collection.
let models = new Map<Routine, RoutineModel>();

export function modelOf(routine: Routine, unit: Unit, outer?: RoutineModel): RoutineModel {
  let model = models.get(routine);
  if (model?.unit !== unit) {
    model = new RoutineModel(routine, unit, outer ?? (routine.parent && modelOf(routine.parent, unit)));
    models.set(routine, model);
  }
  return model;
}

/** Lets go of the parsed bodies. What was learnt from them stays in the summaries. */
export function forgetModels(): void {
  if (models.size > 0) models = new Map();
}
