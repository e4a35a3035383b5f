import { expect, test } from '@jest/globals';
import { BARE, FAULTY, FIXED, GUARDED, routine, sandbox, unit } from './sandbox.js';
import { describeInTerminal, inTerminal } from './terminal.js';

const twoRoutines = (first, second) => unit(routine('P', first), routine('Q', second));

describeInTerminal('the preview in a terminal', () => {
  const box = sandbox({ 'a.pas': Buffer.from(FAULTY.replace('x', 'a\xe7\xe3o').replaceAll('\n', '\r\n'), 'latin1') });

  test('is coloured and readable', async () => {
    const { status, screen } = await inTerminal(box, ['a.pas']);
    expect([status, screen]).toEqual([0, expect.stringContaining("\x1b[32m+    L.SaveToFile('ação');\x1b[39m\r\n")]);
  });

  test('has no colour under NO_COLOR', async () => {
    expect((await inTerminal(box, ['a.pas'], [], { NO_COLOR: '1' })).screen).toContain('\r\n+  try\r\n');
  });
});

describeInTerminal('fix --interactive', () => {
  const start = () => sandbox({ 'a.pas': twoRoutines(BARE, BARE), 'b.pas': FAULTY });

  test.each([
    ['yes and no', ['n', 'Y', 'n'], 0, twoRoutines(BARE, GUARDED), FAULTY],
    ['all, which reaches later files', ['n', 'a'], 0, twoRoutines(BARE, GUARDED), FIXED],
    ['quit, which keeps what was accepted', ['y', 'q'], 0, twoRoutines(GUARDED, BARE), FAULTY],
    ['Ctrl-C, which does too', ['y', '\x03'], 130, twoRoutines(GUARDED, BARE), FAULTY],
  ])('takes %s', async (_, keys, status, a, b) => {
    const box = start();
    const result = await inTerminal(box, ['fix', '--interactive', '.'], keys);
    expect(result).toMatchObject({ status, prompts: keys.length });
    expect([box.read('a.pas'), box.read('b.pas')]).toEqual([a, b]);
  });

  test('shows the place, the reason and the fix, and ends with a summary', async () => {
    const { screen } = await inTerminal(start(), ['fix', '-i', '.'], ['y', 'q'], { NO_COLOR: '1' });
    expect(screen).toMatch(/a\.pas:\d+:\d+: wrap-try-finally: \S.*\r\n@@ [^]*\n\+ {2}finally\r\n[^]*Apply\?/);
    expect(screen).toMatch(/Changed 1 of 2 files\.\r\n1 fix applied:\r\n.*\r\n2 safe fixes not applied/);
  });

  test('does not overwrite what was saved in an editor meanwhile', async () => {
    const box = start();
    const editThenAccept = () => (box.write('b.pas', 'edited'), 'a');
    const { status, screen } = await inTerminal(box, ['fix', '-i', '.'], [editThenAccept]);
    expect([status, box.read('a.pas'), box.read('b.pas')]).toEqual([2, twoRoutines(GUARDED, GUARDED), 'edited']);
    expect(screen).toContain('b.pas: not written: it changed after pasfix read it');
  });
});
