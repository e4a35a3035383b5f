// The benchmark's peer: ast-grep with the Delphi grammar as a custom language, kept in bench/.peer.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { EXTENSIONS } from './tree.mjs';

const home = fileURLToPath(new URL('.peer', import.meta.url));
const dependencies = { '@ast-grep/cli': '0.51.3', 'tree-sitter-delphi13': '1.3.0' };
const LIBRARY = 'delphi.so';
const RULE = { id: 'free', language: 'delphi', severity: 'hint', rule: { kind: 'identifier', regex: '^Free$' } };

function install() {
  const stamp = join(home, 'installed.json');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === JSON.stringify(dependencies)) return;
  console.error(`Installing the peer into ${home}, which needs a C compiler (cc, or $CC)`);
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, 'package.json'), JSON.stringify({ private: true, dependencies }));
  const options = { cwd: home, stdio: ['ignore', 2, 2] };
  execSync('npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund', options);
  const grammar = join(home, 'node_modules/tree-sitter-delphi13/src');
  const sources = ['parser.c', 'scanner.c'].map((name) => join(grammar, name)).filter(existsSync);
  execFileSync(process.env.CC ?? 'cc', ['-O2', '-shared', '-fPIC', '-I', grammar, '-o', LIBRARY, ...sources], options);
  writeFileSync(stamp, JSON.stringify(dependencies));
}

function writeConfig() {
  const anyCase = (extension) => [...extension].map((letter) => `[${letter}${letter.toUpperCase()}]`).join('');
  const delphi = { libraryPath: join(home, LIBRARY), languageSymbol: 'tree_sitter_delphi13', extensions: EXTENSIONS };
  const languageGlobs = { delphi: EXTENSIONS.map((extension) => `*.${anyCase(extension)}`) };
  const path = join(home, 'sgconfig.yml');
  // JSON is YAML.
  writeFileSync(path, JSON.stringify({ ruleDirs: [], customLanguages: { delphi }, languageGlobs }));
  return path;
}

/** Installs the peer if need be, and returns the command that searches the current folder. */
export function peerCommand() {
  install();
  // The native program itself: the npm launcher would add Node's start-up to the peer's time.
  const [binary] = globSync('node_modules/@ast-grep/cli-*/ast-grep{,.exe}', { cwd: home, absolute: true });
  if (!binary) throw new Error(`ast-grep has no build for this platform in ${home}`);
  const rule = ['--config', writeConfig(), '--custom-languages', 'allow', '--inline-rules', JSON.stringify(RULE)];
  return [binary, 'scan', ...rule, '--report-style', 'short', '--inspect', 'entity', '.'];
}

/** What the peer says that it did. Throws if it found nothing, as it would with no grammar. */
export function describePeerWork({ stdout, stderr }, fileCount) {
  const parsed = stderr.match(/\|file\|.*: language=delphi,appliedRuleCount=1/g)?.length ?? 0;
  const matches = stdout.match(/help\[free\]/g)?.length ?? 0;
  if (matches === 0) throw new Error(`The peer parsed ${parsed} files and matched nothing, so its time means nothing`);
  const skipped = [...stderr.matchAll(/\|file\|(.*): skipped=(.*)/g)].map(([, file, why]) => `  ${file}: ${why}`);
  return [`The peer parsed ${parsed} of ${fileCount} files and found ${matches} matches.`, ...skipped].join('\n');
}
