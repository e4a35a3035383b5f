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
  'reallocated block': [
    1,
    (scope) => {
      const name = scope.local('Buffer', 'Pointer');
      const body = scope.using({ uses: [`BorrowBlock(${name})`] }).body();
      return [`GetMem(${name}, 16)`, scope.step(), `ReallocMem(${name}, 256)`, ...body, `FreeMem(${name})`];
    },
  ],
};
