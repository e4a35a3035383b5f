// Locks, updates and raw memory.
import { ifThen, tryFinally } from '../statements.mjs';

function pair(scope, acquire, free, uses) {
  if (scope.dice.chance(15)) return [acquire, tryFinally(scope.using({ uses }).body(), [free])];
  return [acquire, ...scope.owning({ uses, free }).body(), free];
}

export const ordinaryResources = {
  lock: [4, (scope) => pair(scope, 'Lock.Enter', 'Lock.Leave', [])],
  BeginUpdate: [5, (scope) => pair(scope, 'View.BeginUpdate', 'View.EndUpdate', ['View.Paint'])],
  GetMem: [
    3,
    (scope) => {
      const name = scope.local('Buffer', 'Pointer');
      return pair(scope, `GetMem(${name}, 64)`, `FreeMem(${name})`, [`BorrowBlock(${name})`]);
    },
  ],
  New: [
    2,
    (scope) => {
      const name = scope.local('Counter', 'PInteger');
      return pair(scope, `New(${name})`, `Dispose(${name})`, [`${name}^ := 7`, `BorrowBlock(${name})`]);
    },
  ],
};

export const nastyResources = {
  'lock let go in the middle': [
    2,
    (scope) => {
      const pause = ['Lock.Leave', scope.step(), 'Lock.Enter'];
      const middle = scope.dice.chance(50) ? pause : [ifThen(scope.flag(), pause)];
      return ['Lock.Enter', scope.work(), ...middle, ...scope.body(), 'Lock.Leave'];
    },
  ],
  'optional update': [
    2,
    (scope) => {
      const batch = scope.local('Batch', 'Boolean');
      const [begin, end] = ['View.BeginUpdate', 'View.EndUpdate'].map((call) => ifThen(batch, [call]));
      return [`${batch} := ${scope.flag()}`, begin, ...scope.body(), end];
    },
  ],
  'blocks freed together': [
    2,
    (scope) => {
      const names = [scope.local('Buffer', 'Pointer'), scope.local('Buffer', 'Pointer')];
      const [first, second] = names.map((name) => `GetMem(${name}, 32)`);
      const frees = (scope.dice.chance(50) ? names : names.toReversed()).map((name) => `FreeMem(${name})`);
      const body = scope.using({ uses: names.map((name) => `BorrowBlock(${name})`) }).body();
      const rest = scope.dice.chance(30) ? [tryFinally(body, frees)] : [...body, ...frees];
      return [first, scope.step(), second, ...rest];
    },
  ],
  'optional block': [
    1,
    (scope) => {
      const name = scope.local('Buffer', 'Pointer');
      const free = scope.dice.chance(50) ? `FreeMem(${name})` : ifThen(`${name} <> nil`, [`FreeMem(${name})`]);
      return [`${name} := nil`, ifThen(scope.flag(), [`GetMem(${name}, 8)`]), ...scope.body(), free];
    },
  ],
  'acquired inside its try': [
    2,
    (scope) => {
      const name = scope.dice.chance(50) && scope.local('Buffer', 'Pointer');
      const [acquire, free] = name ? [`GetMem(${name}, 8)`, `FreeMem(${name})`] : ['Lock.Enter', 'Lock.Leave'];
      const before = scope.dice.chance(50) ? [scope.step()] : [];
      return [tryFinally([...before, acquire, ...scope.body()], [free])];
    },
  ],
  'lock and update that cross': [
    2,
    (scope) => {
      const between = scope.dice.chance(30) ? [scope.step()] : [];
      return ['Lock.Enter', 'View.BeginUpdate', ...scope.body(), 'Lock.Leave', ...between, 'View.EndUpdate'];
    },
  ],
  'reallocated block': [
    1,
    (scope) => {
      const name = scope.local('Buffer', 'Pointer');
      const body = scope.using({ uses: [`BorrowBlock(${name})`] }).body();
      return [`GetMem(${name}, 16)`, scope.step(), `ReallocMem(${name}, 256)`, ...body, `FreeMem(${name})`];
    },
  ],
};
