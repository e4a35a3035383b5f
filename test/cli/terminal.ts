import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe } from '@jest/globals';
import { pasfixScript } from '../execution/pasfix.mjs';

const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');
const usable = hasScript || process.env.CI === 'true';
if (!usable) process.stderr.write('SKIPPED the tests in a terminal: they need "script" from util-linux.\n');

export const describeInTerminal = usable ? describe : describe.skip;

export const PROMPT = '[q]uit: ';

/** Runs pasfix in a pseudo-terminal, and presses the next key at each prompt. A key may be a function that returns one. */
export async function inTerminal(box, args, keys = [], env = {}) {
  const command = [process.execPath, pasfixScript(), ...args].map((word) => `'${word}'`).join(' ');
  const child = spawn('script', ['--quiet', '--return', '--command', `exec ${command}`, '/dev/null'], {
    cwd: box.root,
    env: { ...process.env, TERM: 'xterm', NO_COLOR: '', ...env },
  });
  let screen = '';
  let prompts = 0;
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
    for (; prompts < screen.split(PROMPT).length - 1; prompts++) {
      const key = keys[prompts] ?? 'q';
      child.stdin.write(typeof key === 'function' ? key() : key);
    }
  });
  const [status] = await once(child, 'close');
  return { status, screen, prompts };
}
