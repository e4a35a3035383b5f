// Branches, loops, handlers and early ways out.
import { caseOf, headed, ifDefined, ifThen, repeatUntil, tryExcept, tryFinally } from '../statements.mjs';
import { countedLoop, plain } from './lifetimes.mjs';

function loop(scope, inner = (inside) => inside.body()) {
  if (scope.dice.chance(60)) return [headed(countedLoop(scope), inner(scope.inLoop()))];
  const round = scope.local('Round', 'Integer');
  const body = [`Inc(${round})`, ...inner(scope.inLoop())];
  return [
    `${round} := 0`,
    scope.dice.chance(60) ? headed(`while ${round} < 2 do`, body) : repeatUntil(body, `${round} = 2`),
  ];
}

/** Leaves by `jump`, having released all, some or none of what `isLeft` picks. */
function leave(scope, jump, isLeft) {
  const care = scope.dice.pick([0, 0, 70, 100, 100]);
  const releases = scope.held
    .filter((thing) => thing.release && isLeft(thing) && scope.dice.chance(care))
    .map((thing) => thing.release)
    .reverse();
  const farewell = scope.dice.chance(15) ? [scope.step()] : [];
  const body = scope.dice.chance(50) ? [...farewell, ...releases, jump] : [...releases, ...farewell, jump];
  return [ifThen(scope.flag(), body, scope.dice.chance(15) ? [scope.work()] : undefined)];
}

function leaveLoop(scope) {
  const jump = (inside) =>
    leave(inside, inside.dice.pick(['Break', 'Continue']), (thing) => thing.loopDepth === inside.loopDepth);
  if (scope.loopDepth > 0) return jump(scope);
  return loop(scope, (inside) => plain(inside, (owner) => [...jump(owner), ...owner.body()]));
}

function handler(scope) {
  const report = scope.work();
  const handlers = [[], [report], [report, 'raise'], [headed('on E: Exception do', [report])]];
  return [tryExcept(scope.underHandler().body(), scope.dice.pick(handlers))];
}

export const ordinaryControl = {
  if: [14, (scope) => [ifThen(scope.flag(), scope.body())]],
  'if-else': [10, (scope) => [ifThen(scope.flag(), scope.body(), scope.body())]],
  'dangling else': [3, (scope) => [ifThen(scope.flag(), [ifThen(scope.flag(), scope.body(), scope.body())])]],
  case: [
    4,
    (scope) => {
      const otherwise = scope.dice.chance(50) ? scope.body() : undefined;
      return [caseOf('Ord(Flag(0)) + Ord(Flag(1))', [scope.body(), scope.body()], otherwise)];
    },
  ],
  loop: [12, (scope) => loop(scope)],
  Exit: [12, (scope) => leave(scope, 'Exit', () => true)],
  'Break or Continue': [4, leaveLoop],
  raise: [
    4,
    (scope) => leave(scope, "raise Exception.Create('refused')", (thing) => thing.handlerDepth === scope.handlerDepth),
  ],
  'try-except': [6, handler],
  'unrelated try-finally': [2, (scope) => [tryFinally(scope.body(), [scope.step()])]],
  'conditional block': [3, (scope) => [ifDefined(scope.body(), scope.dice.chance(40) ? scope.body() : undefined)]],
};
