import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runProcess } from './pasfix.mjs';

const finding = (rule, fix, more = {}) => ({
  file: 'a.pas',
  line: 2,
  message: 'Oops',
  related: [],
  rule,
  fix,
  ...more,
});
const report = {
  findings: [
    finding('wrap', 'safe'),
    finding('wrap', 'unsafe', { reason: 'global' }),
    finding('wrap', null, { reason: 'unknown-callee', suggestedFact: { 'TGrid.Adopt': {} } }),
    finding('wrap', null, { reason: 'unknown-callee', suggestedFact: { 'TGrid.Adopt': {}, Post: {} } }),
  ],
  skipped: [
    { file: 'a.pas', line: 3, routine: 'A', reason: 'syntax error on line 4' },
    { file: 'a.pas', line: 9, routine: 'B', reason: 'syntax error on line 12' },
    { file: 'b.pas', reason: 'binary' },
  ],
  routines: { candidates: 8, analysed: 6 },
};
const patch = `--- a/a.pas\n+++ b/a.pas\n${[1, 11, 21].map((n) => `@@ -${n},1 +${n},1 @@\n-old ${n}\n+new ${n}\n`).join('')}`;

let folder;

// A stand-in for pasfix, so that the counts do not change with its rules.
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'pasfix-survey-'));
  writeFileSync(join(folder, 'a.pas'), 'first\nsecond\n');
  const script = `
    const given = (word) => process.argv.includes(word);
    if (given('unknown')) { console.error('no such rule'); process.exit(2); }
    if (given('check')) { console.log(${JSON.stringify(JSON.stringify(report))}); process.exitCode = 1; }
    else if (given('wrap')) process.stdout.write(${JSON.stringify(patch)});`;
  writeFileSync(join(folder, 'cli.mjs'), script);
});

afterAll(() => rmSync(folder, { recursive: true }));

function survey(...args) {
  const script = fileURLToPath(new URL('../../bench/survey.mjs', import.meta.url));
  return runProcess(process.execPath, [script, ...args], { cwd: folder, env: { ...process.env, PASFIX: 'cli.mjs' } });
}

test('counts tiers, reasons, callees and what was not analysed', async () => {
  expect(JSON.parse((await survey('.', '--json')).stdout)).toEqual({
    'All rules': { safe: 1, unsafe: 1, 'no fix': 2 },
    'Rule wrap': { safe: 1, unsafe: 1, 'unsafe: global': 1, 'no fix': 2, 'no fix: unknown-callee': 2 },
    'Unknown callees': { 'TGrid.Adopt': 2, Post: 1 },
    'Routines not analysed': { 'syntax error on line N': 2 },
    'Files not analysed': { binary: 1 },
    'Routines that create or free': { all: 8, analysed: 6 },
  });
});

test('sums folders and shows changes, vanished counts too', async () => {
  writeFileSync(join(folder, 'old.json'), JSON.stringify({ 'Rule wrap': { safe: 1, 'no fix: goto': 5 } }));
  const { stdout } = await survey('.', '.', '--compare', 'old.json');
  expect(stdout).toMatch(/Rule wrap\n[^A-Z]* 0 +-5 {2}no fix: goto\n[^A-Z]* 2 +\+1 {2}safe\n/);
  expect(stdout).toContain('Share analysed: 75.00%');
});

test('samples hunks, or findings where there are none', async () => {
  const { stdout } = await survey('.', '--sample', 'wrap', '2', '--seed', '4');
  expect(stdout.match(/a\.pas:(\d+)\n-old \1\n\+new \1\n/g)).toHaveLength(2);
  expect(stdout).toContain('2 of 3 hunks');
  expect((await survey('.', '--sample', 'report-only', '1')).stdout).toMatch(/Oops\n +1 first\n> +2 second/);
});

test.each([
  [['missing'], 'missing is not a folder'],
  [['.', '--compare', 'a.pas'], 'a.pas is not the output'],
  [['.', '--sample', 'wrap', 'many'], 'must be a whole number'],
  [['.', '--sample', 'unknown', '1'], 'no such rule'],
])('refuses %j', async (args, message) => {
  expect(await survey(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
