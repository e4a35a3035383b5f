import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { pasfixScript } from '../execution/pasfix.mjs';

export const routine = (name, body) =>
  `procedure ${name};\nvar\n  L: TStringList;\nbegin\n  L := TStringList.Create;\n${body}end;\n`;
export const unit = (...routines) => `unit U;\ninterface\nimplementation\nuses Classes;\n${routines.join('')}end.\n`;

export const BARE = `  L.SaveToFile('x');\n  L.Free;\n`;
export const GUARDED = `  try\n    L.SaveToFile('x');\n  finally\n    L.Free;\n  end;\n`;
export const FAULTY = unit(routine('P', BARE));
export const FIXED = unit(routine('P', GUARDED));

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A temporary folder that holds these files. */
export function sandbox(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pasfix-test-')));
  folders.push(root);
  const at = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (command, args, { cwd = '.', ...options } = {}) => {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: at(cwd),
      maxBuffer: Infinity,
      ...options,
    });
    if (error) throw error;
    return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
  };
  const pasfix = (args, options) => run(process.execPath, [pasfixScript(), ...args], options);
  return {
    root,
    at,
    write,
    run,
    pasfix,
    read: (name) => readFileSync(at(name), 'latin1'),
    /** The files in which `check` finds something. */
    flagged: (args, options) => {
      const { findings } = JSON.parse(pasfix(['check', '--format', 'json', ...args], options).stdout);
      return [...new Set(findings.map(({ file }) => file))];
    },
    git: (args, options) => {
      const settings = [
        'user.name=Test',
        'user.email=test@example.invalid',
        'core.autocrlf=false',
        'commit.gpgsign=false',
      ];
      const { status, stderr } = run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], options);
      if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stderr}`);
    },
  };
}
