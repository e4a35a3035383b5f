import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { catalog } from '../../transforms/catalog.js';
import { findingsOf, rewritten, unitWith } from './reports-support.js';

const fixture = (name) =>
  readFileSync(new URL(`../../__fixtures__/needless-freeandnil/${name}.pas`, import.meta.url), 'utf8');

test.each(catalog.filter(({ example }) => !example.after))(
  '$name reports its own example',
  async ({ name, example }) => {
    expect(await findingsOf(name, example.before)).toMatchObject([{ rule: name, fix: null }]);
  },
);

test('needless-freeandnil rewrites its own example', async () => {
  const { name, example } = catalog.find((rule) => rule.name === 'needless-freeandnil');
  expect(await rewritten(name, unitWith(example.before))).toBe(unitWith(example.after));
});

test('needless-freeandnil changes only the calls whose nil is not read', async () => {
  expect(await rewritten('needless-freeandnil', fixture('simplify-last-use.input'))).toBe(
    fixture('simplify-last-use.output'),
  );
});
