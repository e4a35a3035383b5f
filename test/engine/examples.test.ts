import { expect, test } from '@jest/globals';
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { sandbox } from '../cli/sandbox.js';
import { describeWithCompiler } from '../execution/with-compiler.mjs';

const examples = fileURLToPath(new URL('../../examples', import.meta.url));
const FREE_AND_NIL = ['--transform', `${examples}/free-and-nil.js`, '--rules', 'free-and-nil'];

function legacy() {
  const box = sandbox();
  cpSync(`${examples}/legacy`, box.root, { recursive: true });
  return box;
}

const findingsIn = (box) =>
  JSON.parse(box.pasfix(['check', '--format', 'json', '.']).stdout).findings.map(
    ({ routine, rule, fix }) => `${routine}: ${rule}, ${fix}`,
  );

const LEFT_BY_DEFAULT = ['WriteReminder: wrap-try-finally, unsafe', 'MarkSent: use-after-free, null'];

test('examples/legacy shows the main rules and all three tiers', () => {
  expect(findingsIn(legacy())).toEqual([
    'TInvoiceBook.Destroy: redundant-assigned, safe',
    'TInvoiceBook.Total: wrap-try-finally, safe',
    'TInvoiceBook.Load: protect-result, safe',
    'TInvoiceBook.Archive: nil-init, safe',
    'TInvoiceBook.ListInto: wrap-resource-pair, safe',
    LEFT_BY_DEFAULT[0],
    'IsDisputed: missing-free, safe',
    LEFT_BY_DEFAULT[1],
  ]);
});

test('its patch applies, and leaves only what is not safe to fix', () => {
  const box = legacy();
  box.git(['apply'], { input: box.pasfix(['.']).bytes });
  expect(findingsIn(box)).toEqual(LEFT_BY_DEFAULT);
});

test('free-and-nil.js rewrites it', () => {
  const box = legacy();
  const expected = box.read('Reminders.pas').replaceAll('Letter.Free;\n  Letter := nil;', 'FreeAndNil(Letter);');
  expect(expected).toContain('FreeAndNil');
  expect(box.pasfix(['fix', ...FREE_AND_NIL, '.']).status).toBe(0);
  expect(box.read('Reminders.pas')).toBe(expected);
});

describeWithCompiler('examples/legacy', () => {
  test('compiles before and after every fix', () => {
    const box = legacy();
    const compile = () => box.run('fpc', ['-Mdelphi', '-B', '-l-', '-v0e', 'Reminders.pas']);
    expect(compile()).toMatchObject({ status: 0 });
    expect(box.pasfix(['fix', '--unsafe', '.']).status).toBe(0);
    expect(box.pasfix(['fix', ...FREE_AND_NIL, '.']).status).toBe(0);
    expect(compile()).toMatchObject({ status: 0 });
  });
});
