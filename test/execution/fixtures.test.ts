import { expect, test } from '@jest/globals';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { findFault, findHarm, findLostComment } from './verdict.mjs';
import { describeWithCompiler } from './with-compiler.mjs';
import { buildsOf } from './workbench.mjs';

const root = fileURLToPath(new URL('../../__fixtures__', import.meta.url));
const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'latin1') : undefined);

const names = globSync('*/*.input.pas', { cwd: root })
  .filter((path) => /\buses\b[^;]*\bRig\b/i.test(read(path)))
  .map((path) => path.replace(/\.input\.pas$/, ''))
  .sort();

describeWithCompiler('fixtures, compiled and run', (workbench) => {
  test.each(names)('%s', async (name) => {
    const input = read(`${name}.input.pas`);
    const output = read(`${name}.output.pas`) ?? input;
    expect(findLostComment(input, output)).toBeUndefined();

    const faults = { input: [], output: [] };
    for (const defines of buildsOf(input)) {
      const before = await workbench().execute(input, { defines });
      const after = output === input ? before : await workbench().execute(output, { defines });
      expect(before).not.toHaveLength(0);
      expect(before.filter((subject) => !subject.finished).map((subject) => subject.title)).toEqual([]);
      const harms = before.flatMap((subject, index) => findHarm(subject, after[index]) ?? []);
      expect({ defines, harms }).toEqual({ defines, harms: [] });
      faults.input.push(...before.flatMap((subject) => findFault(subject) ?? []));
      faults.output.push(...after.flatMap((subject) => findFault(subject) ?? []));
    }

    if (/^(fix|unsafe)-/.test(basename(name))) {
      expect(faults.input).not.toHaveLength(0);
      expect(faults.output).toEqual([]);
    }
  });
});
