// Each __fixtures__/RULE/NAME.input.pas must become NAME.output.pas, or stay as it is if there is none.
// UPDATE_FIXTURES=1 writes the outputs afresh. __fixtures__/README.md explains the names.
import { describe, expect, test } from '@jest/globals';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { catalog } from '../../transforms/catalog.js';
import { rewriteOf } from './support.js';

const root = fileURLToPath(new URL('../../__fixtures__', import.meta.url));
const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'latin1') : undefined);
const stemsOf = (suffix) => globSync(`*/*${suffix}`, { cwd: root }).map((path) => path.slice(0, -suffix.length));
const names = stemsOf('.input.pas').sort();

function optionsFor(name) {
  const rule = catalog.find((each) => each.name === dirname(name));
  const context = globSync(`${dirname(name)}/context/*`, { cwd: root });
  return {
    rules: catalog.filter((each) => each.enabledByDefault || each === rule).map((each) => each.name),
    files: Object.fromEntries(context.map((path) => [basename(path), read(path)])),
    unsafe: basename(name).startsWith('unsafe-'),
  };
}

function update(name, input, output) {
  const path = join(root, `${name}.output.pas`);
  if (output === input) rmSync(path, { force: true });
  else writeFileSync(path, output, 'latin1');
}

describe.each(names)('%s', (name) => {
  const input = read(`${name}.input.pas`);
  const options = optionsFor(name);
  const expected = () => read(`${name}.output.pas`) ?? input;

  test('gives its output', async () => {
    const { text, applied } = await rewriteOf(input, options);
    if (process.env.UPDATE_FIXTURES) update(name, input, text);
    expect(text).toBe(expected());
    if (basename(name).startsWith('keep-')) expect(applied).toEqual([]);
    else if (!basename(name).startsWith('trap-')) expect(applied.map(({ rule }) => rule)).toContain(dirname(name));
  });

  test('is left alone by a second run', async () => {
    expect((await rewriteOf(expected(), options)).applied).toEqual([]);
  });

  test('gives the same with Windows line ends', async () => {
    const withCrlf = (text) => text.replace(/\r?\n/g, '\r\n');
    expect((await rewriteOf(withCrlf(input), options)).text).toBe(withCrlf(expected()));
  });

  if (options.unsafe) {
    test('is left alone without --unsafe', async () => {
      expect((await rewriteOf(input, { ...options, unsafe: false })).text).toBe(input);
    });
  }
});

test('every output has an input', () => {
  expect(stemsOf('.output.pas').filter((name) => !names.includes(name))).toEqual([]);
});

test('the folders are those of the rules that fix', () => {
  const fixing = catalog.filter(({ example }) => example.after).map(({ name }) => name);
  expect([...new Set(names.map(dirname))].sort()).toEqual(fixing.sort());
});
