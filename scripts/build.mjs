// usage: node scripts/build.mjs [OUTDIR] [--no-types]
// Bundles everything that pasfix needs into one folder: a few large files start faster than many small ones.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { resolve: locate } = createRequire(import.meta.url);
const { values, positionals } = parseArgs({ allowPositionals: true, options: { 'no-types': { type: 'boolean' } } });
const outdir = resolve(positionals[0] ?? join(root, 'dist'));

const GRAMMAR = 'tree-sitter-delphi13-pure';
const WASM = [`${GRAMMAR}/tree-sitter-delphi13_pure.wasm`, 'web-tree-sitter/web-tree-sitter.wasm'];
const CHUNK = /^part-.*\.js$/;
const MANIFEST = '{ "type": "module" }\n';

/** yargs measures only our ASCII help text, but loading its Unicode tables would slow every start. */
const asciiHelp = {
  name: 'ascii-help',
  setup(builder) {
    builder.onResolve({ filter: /^string-width$/ }, ({ path, importer }) =>
      /node_modules[\\/](?:yargs|cliui|wrap-ansi)[\\/]/.test(importer) ? { path, namespace: 'ascii' } : undefined,
    );
    builder.onLoad({ filter: /.*/, namespace: 'ascii' }, () => ({ contents: 'export default (text) => text.length;' }));
  },
};

async function bundle() {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'src/engine/worker.ts' },
    outdir,
    // Flat, because the worker and the .wasm files are looked for beside whichever chunk needs them.
    chunkNames: 'part-[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Fields that are defined and then assigned make every constructor call a second function.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    // CommonJS libraries require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
    plugins: [asciiHelp],
    metafile: true,
    logLevel: 'warning',
  });
  const current = new Set(Object.keys(metafile.outputs).map((path) => basename(path)));
  for (const name of readdirSync(outdir)) if (CHUNK.test(name) && !current.has(name)) rmSync(join(outdir, name));
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file && name !== GRAMMAR) throw new Error(`${name} has no licence file to ship`);
  // The grammar's licence is published only with its twin package, tree-sitter-delphi13.
  const text = readFileSync(file ? join(folder, file) : join(root, 'scripts/grammar-license.txt'), 'utf8');
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

function writeLicences(inputs) {
  const folders = inputs.flatMap((input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const licences = [...new Set([`node_modules/${GRAMMAR}`, ...folders])].map((folder) =>
    licenceOf(resolve(root, folder)),
  );
  writeFileSync(
    join(outdir, 'THIRD-PARTY-LICENSES.txt'),
    [...new Set(licences)].sort().join(`\n${'-'.repeat(80)}\n\n`),
  );
}

function writeTypes() {
  const options = ['--project', root, '--declaration', '--emitDeclarationOnly', '--outDir', join(outdir, 'types')];
  execFileSync(process.execPath, [locate('typescript/bin/tsc'), ...options], { stdio: 'inherit' });
}

try {
  const manifest = join(outdir, 'package.json');
  if (existsSync(manifest) && readFileSync(manifest, 'utf8') !== MANIFEST)
    throw new Error(`${outdir} holds another package`);
  writeLicences(await bundle());
  for (const file of WASM) copyFileSync(locate(file), join(outdir, basename(file)));
  writeFileSync(manifest, MANIFEST);
  chmodSync(join(outdir, 'cli.js'), 0o755);
  if (!values['no-types']) writeTypes();
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) console.error(error.message);
  process.exitCode = 1;
}
