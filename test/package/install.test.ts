import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { FAULTY, FIXED, sandbox } from '../cli/sandbox.js';

const user = sandbox({ 'package.json': '{ "type": "module" }', 'a.pas': FAULTY, 'b.pas': FAULTY });

function succeed(box, line) {
  const { status, stdout, stderr } = box.run(line, [], { shell: true });
  if (status !== 0) throw new Error(`${line}:\n${stdout}${stderr}`);
  return stdout;
}

// Packs a copy, so that the checkout's own build is left alone.
beforeAll(() => {
  const checkout = sandbox();
  const parts = ['src', 'transforms', 'scripts', 'package.json', 'tsconfig.json', 'pasfix.schema.json', 'LICENSE'];
  for (const part of parts) cpSync(part, checkout.at(part), { recursive: true });
  symlinkSync(resolve('node_modules'), checkout.at('node_modules'), 'junction');
  const tarball = succeed(checkout, 'npm pack --silent --ignore-scripts=false').trim().split('\n').at(-1);
  succeed(user, `npm install --ignore-scripts --offline --no-audit "${checkout.at(tarball)}"`);
});

test('the packed package runs with nothing else installed', () => {
  succeed(user, 'npm exec --offline -- pasfix fix --jobs 2 a.pas b.pas');
  expect([user.read('a.pas'), user.read('b.pas')]).toEqual([FIXED, FIXED]);
});

test('it ships the schema and the licences of what it bundles', () => {
  expect(JSON.parse(user.read('node_modules/pasfix/pasfix.schema.json')).title).toBe('pasfix.json');
  const licences = user.read('node_modules/pasfix/dist/THIRD-PARTY-LICENSES.txt');
  for (const name of ['tree-sitter-delphi13-pure', 'web-tree-sitter', 'yargs'])
    expect(licences).toMatch(new RegExp(`^${name} `, 'm'));
});

test('its types stand on their own', () => {
  user.write(
    'use.ts',
    `import { run, transform, type Transform } from 'pasfix';
    export const text: string = (await transform('')).text;
    export let mine: Transform | undefined;
    // @ts-expect-error
    await run(['.'], { command: 'write' });`,
  );
  const tsc = resolve('node_modules/typescript/bin/tsc');
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  expect(user.run(process.execPath, [tsc, ...options, 'use.ts'])).toMatchObject({ status: 0, stdout: '' });
});
