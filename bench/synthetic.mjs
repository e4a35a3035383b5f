// Source of a chosen size, to show how time and memory grow.
import { readFileSync } from 'node:fs';
import { packProgram } from '../test/generated/program.mjs';
import { generateRoutines } from '../test/generated/routines.mjs';

const rig = { path: 'rig.pas', bytes: readFileSync(new URL('../test/execution/pascal/rig.pas', import.meta.url)) };

export const SYNTHETIC_FILE = 'synthetic.dpr';

const filesOf = (routines) => [rig, { path: SYNTHETIC_FILE, bytes: Buffer.from(packProgram(routines)) }];

export function manyRoutines(count) {
  return filesOf(generateRoutines(count, 1));
}

/** One routine with `count` unprotected objects, one after another. */
export function longRoutine(count) {
  const names = Array.from({ length: count }, (_, index) => `Item${index}`);
  const life = (name) => [
    `  ${name} := TRes.Create('item');`,
    '  if Flag(0) then',
    `    Borrow(${name})`,
    '  else',
    `    ${name}.Work;`,
    `  ${name}.Free;`,
  ];
  const lines = ['procedure Long;', 'var', ...names.map((name) => `  ${name}: TRes;`), 'begin', ...names.flatMap(life)];
  return filesOf([{ name: 'Long', text: `${lines.join('\n')}\nend;\n` }]);
}
