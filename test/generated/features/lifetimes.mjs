// Ways in which a routine creates an object and frees it itself.
import { headed, ifDefined, ifThen, label, tryExcept, tryFinally } from '../statements.mjs';

export function plain(scope, inner = (inside) => inside.body()) {
  const object = scope.object();
  return [object.create, ...inner(scope.owning(object)), ...scope.release(object)];
}

function twoObjects(scope, inFreeingOrder) {
  const objects = [scope.object(), scope.object()];
  const inside = scope.owning(objects[0]).owning(objects[1]);
  const [first, last] = inFreeingOrder(objects);
  return [
    objects[0].create,
    ...(scope.dice.chance(40) ? [scope.use(objects[0])] : []),
    objects[1].create,
    ...inside.body(),
    ...scope.release(first),
    ...(scope.dice.chance(25) ? [scope.use(last)] : []),
    ...scope.release(last),
  ];
}

function protectedAfter(scope, gap) {
  const object = scope.object();
  return [object.create, ...gap(scope.owning(object)), tryFinally(scope.using(object).body(), scope.release(object))];
}

function createInsideTry(scope, startsNil) {
  const objects = scope.dice.chance(35) ? [scope.object(), scope.object()] : [scope.object()];
  const body = [...objects.map(({ create }) => create), ...scope.using(...objects).body()];
  if (scope.dice.chance(30)) body.unshift(scope.work());
  const cleanUp = objects.flatMap((object) => (scope.dice.chance(35) ? scope.guardedRelease(object) : [object.free]));
  return [...(startsNil ? objects.map(({ name }) => `${name} := nil`) : []), tryFinally(body, cleanUp)];
}

/** Optional object: `test` tells later whether it exists. */
function optional(scope, condition, test, startsNil) {
  const object = scope.object();
  const guard = test ?? `Assigned(${object.name})`;
  const free = ifThen(guard, [object.free]);
  const inside = scope.owning({ uses: [ifThen(guard, [scope.use(object)])], free });
  return [...(startsNil ? [`${object.name} := nil`] : []), ifThen(condition, [object.create]), ...inside.body(), free];
}

function underHandler(scope, handlerFor) {
  const object = scope.object();
  const body = [...scope.owning(object).underHandler().body(), object.free];
  return [object.create, tryExcept(body, handlerFor(object))];
}

export const ordinaryLifetimes = {
  plain: [40, plain],
  'two objects': [8, (scope) => twoObjects(scope, (objects) => objects.toReversed())],
  'crossed lifetimes': [7, (scope) => twoObjects(scope, (objects) => objects)],
  'already protected': [9, (scope) => protectedAfter(scope, () => [])],
  'already nil-initialised': [3, (scope) => createInsideTry(scope, true)],
  'work before the try': [11, (scope) => protectedAfter(scope, (inside) => [inside.work()])],
  'Create inside the try': [8, (scope) => createInsideTry(scope, false)],
  'two Creates before a try': [
    8,
    (scope) => {
      const objects = [scope.object(), scope.object()];
      const order = scope.dice.chance(50) ? objects : objects.toReversed();
      const cleanUp = order.flatMap((object) => scope.release(object));
      return [...objects.map(({ create }) => create), tryFinally(scope.using(...objects).body(), cleanUp)];
    },
  ],
  'reused variable': [
    4,
    (scope) => {
      const object = scope.object();
      const life = () => [object.create, ...scope.owning(object).body(), ...scope.release(object)];
      return [...life(), ...life()];
    },
  ],
  'created in branches': [
    3,
    (scope) => {
      const object = scope.object('TRes');
      const creation = ifThen(scope.flag(), [object.create], [`${object.name} := NewRes('other')`]);
      return [creation, ...scope.owning(object).body(), ...scope.release(object)];
    },
  ],
  'freed in branches': [
    3,
    (scope) => {
      const object = scope.object();
      const body = scope.owning(object).body();
      const afterFree = scope.dice.chance(40) ? [scope.work()] : [];
      return [
        object.create,
        ...body,
        ifThen(scope.flag(), [scope.use(object), object.free], [object.free, ...afterFree]),
      ];
    },
  ],
  'optional object': [4, (scope) => optional(scope, scope.flag(), undefined, true)],
  'correlated flag': [
    3,
    (scope) => {
      const wanted = scope.local('Wanted', 'Boolean');
      return [`${wanted} := ${scope.flag()}`, ...optional(scope, wanted, wanted, scope.dice.chance(40))];
    },
  ],
  'library factory': [
    4,
    (scope) => {
      const object = scope.object('TRes');
      return [`${object.name} := NewRes('made')`, ...scope.owning(object).body(), ...scope.release(object)];
    },
  ],
  'never freed': [
    4,
    (scope) => {
      const object = scope.object();
      return [object.create, ...scope.using(object).body()];
    },
  ],
  'with Create': [
    5,
    (scope) => {
      const body = scope.using({ uses: ['Work', 'Tag := Size'] }).body();
      const forms = [[...body, 'Free'], [...body, 'Free'], [tryFinally(body, ['Free'])], body];
      return [headed("with TRes.Create('unnamed') do", scope.dice.pick(forms))];
    },
  ],
  'unnamed object': [
    2,
    (scope) => [scope.dice.pick(["TRes.Create('unnamed').Work", "Step(IntToStr(TRes.Create('unnamed').Size))"])],
  ],
  'handler frees': [
    3,
    (scope) => underHandler(scope, ({ free }) => (scope.dice.chance(60) ? [free, 'raise'] : [free])),
  ],
};

export const nastyLifetimes = {
  'handler uses': [
    4,
    (scope) => underHandler(scope, (object) => [scope.use(object), ...(scope.dice.chance(50) ? [object.free] : [])]),
  ],
  'Create under a handler that frees': [
    3,
    (scope) => {
      const object = scope.object();
      const body = [object.create, ...scope.using(object).underHandler().body(), `FreeAndNil(${object.name})`];
      const start = scope.dice.chance(50) ? [`${object.name} := nil`] : [];
      const report = scope.dice.chance(40) ? [ifThen(`${object.name} <> nil`, [scope.use(object)])] : [];
      return [...start, tryExcept([...body, scope.step()], [...report, object.free])];
    },
  ],
  'finally uses': [
    2,
    (scope) => {
      const object = scope.object();
      return [tryFinally([object.create, ...scope.using(object).body()], [scope.use(object), object.free])];
    },
  ],
  'freed early, then again': [
    3,
    (scope) => {
      const object = scope.object();
      const early = ifThen(scope.flag(), [`FreeAndNil(${object.name})`]);
      return [object.create, scope.use(object), early, ...scope.body(), object.free];
    },
  ],
  recreated: [
    4,
    (scope) => {
      const object = scope.object();
      const end = scope.dice.pick([[object.free], [object.free], [`FreeAndNil(${object.name})`], []]);
      const renewal = [...end, ...(scope.dice.chance(50) ? [scope.step()] : []), object.create];
      const middle = scope.dice.pick([ifThen(scope.flag(), renewal), headed(countedLoop(scope), renewal)]);
      return [object.create, scope.use(object), middle, ...scope.owning(object).body(), object.free];
    },
  ],
  'flag that changes': [
    2,
    (scope) => {
      const object = scope.object();
      const owned = scope.local('Owned', 'Boolean');
      const letGo = ifThen(scope.flag(), [object.free, scope.step(), `${owned} := False`]);
      return [`${owned} := True`, object.create, letGo, ...scope.body(), ifThen(owned, [object.free])];
    },
  ],
  'correlated calls': [2, (scope) => ((flag) => optional(scope, flag, flag, false))(scope.flag())],
  goto: [
    3,
    (scope) => {
      const name = `Done${scope.plan.nextNumber++}`;
      scope.routine.labels.push(name);
      const jump = ifThen(scope.flag(), [`goto ${name}`]);
      if (scope.dice.chance(40))
        return [...plain(scope, (inside) => [jump, ...inside.body()]), label(name), scope.step()];
      return plain(scope, (inside) => [jump, ...inside.body(), label(name), inside.work()]);
    },
  ],
  'lifetime split by directives': [
    4,
    (scope) => {
      const object = scope.object('TRes');
      const [created, freed] = scope.dice.pick([
        [[ifDefined([object.create], [`${object.name} := SharedRes`])], []],
        [[ifDefined([object.create], [`${object.name} := NewRes('other')`])], [object.free]],
        [[object.create], [ifDefined([object.free], [`Keep(${object.name})`])]],
        [[object.create], [ifDefined([object.free], [scope.step(), `FreeAndNil(${object.name})`])]],
      ]);
      return [...created, ...scope.using(object).body(), ...freed];
    },
  ],
  'corrupt as written': [
    1,
    (scope) => {
      const object = scope.object();
      return [object.create, ifThen(scope.flag(), [object.free]), ...scope.using(object).body(), object.free];
    },
  ],
};

export function countedLoop(scope) {
  return `for ${scope.local('I', 'Integer')} := 0 to 1 do`;
}
