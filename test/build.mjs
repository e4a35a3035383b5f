// Jest's global set-up. Tests run a build of their own, so a watcher or a second run cannot change it under them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export default function buildForTests() {
  if (process.env.PASFIX) return;
  const folder = mkdtempSync(join(tmpdir(), 'pasfix-build-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  // If the build fails, so do the tests that need it; the others still run.
  const script = fileURLToPath(new URL('../scripts/build.mjs', import.meta.url));
  spawnSync(process.execPath, [script, folder, '--no-types'], { stdio: 'inherit' });
  process.env.PASFIX = join(folder, 'cli.js');
}
