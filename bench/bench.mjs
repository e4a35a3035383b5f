import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCommand, wholeNumber } from '../test/execution/command.mjs';
import { pasfixScript } from '../test/execution/pasfix.mjs';
import { formatRace, race } from './measure.mjs';
import { describePeerWork, peerCommand } from './peer.mjs';
import { longRoutine, manyRoutines, SYNTHETIC_FILE } from './synthetic.mjs';
import { asUtf8, loadTree, unitsOfAbout, writeTree } from './tree.mjs';

const SINGLE_UNITS = 15;
const readFiles = fileURLToPath(new URL('read-files.mjs', import.meta.url));
const dryRun = (name, cwd, path = '.') => ({ name, cwd, command: [process.execPath, pasfixScript(), 'diff', path] });
const hunksIn = ({ output }) => output.stdout.match(/^@@ /gm)?.length ?? 0;

async function wholeTree(files, tree, scratch, runs) {
  const [peer, pasfix, read] = await race(
    [
      { name: 'ast-grep', cwd: writeTree(join(scratch, 'utf8'), files.map(asUtf8)), command: peerCommand() },
      dryRun('pasfix diff', tree),
      { name: 'plain read', cwd: tree, command: [process.execPath, readFiles] },
    ],
    runs,
  );
  console.log(formatRace('The whole tree', [peer, pasfix, read]));
  console.log(describePeerWork(peer.output, files.length));
  console.log(`The patch has ${hunksIn(pasfix)} hunks.`);
}

/** Several units, since the time goes mostly to reading the units that each one uses. */
async function startUp(files, tree, runs) {
  const units = unitsOfAbout(2000, SINGLE_UNITS, files);
  if (units.length === 0) return console.log('\nNo unit creates and frees an object, so start-up is not timed.');
  const bare = { name: 'node -e 0', cwd: tree, command: [process.execPath, '-e', '0'] };
  const alone = units.map(({ path, lines }) => dryRun(`${basename(path).slice(0, 17)} ${lines}`, tree, path));
  // Short runs are noisy and cheap.
  const [node, ...results] = await race([bare, ...alone], 2 * runs + 1);
  results.sort((a, b) => a.seconds - b.seconds);
  console.log(formatRace('One unit inside the tree, with its number of lines', [node, ...results]));
  const goal = 6 * node.seconds + 0.15;
  const within = results.filter(({ seconds }) => seconds <= goal).length;
  console.log(
    `${within} of ${results.length} take at most six times Node's start plus 150 ms, or ${goal.toFixed(3)} s.`,
  );
  if (process.env.NODE_EXTRA_CA_CERTS) console.log("NODE_EXTRA_CA_CERTS is set, which slows Node's start.");
}

async function growth(title, contestants, runs) {
  const results = await race(contestants, runs);
  console.log(formatRace(title, results));
  console.log(`The patches have ${results.map(hunksIn).join(' and ')} hunks.`);
}

async function scale(files, tree, scratch, runs) {
  const copies = join(scratch, 'copies');
  for (const copy of ['a', 'b', 'c', 'd']) writeTree(join(copies, copy), files);
  await growth('Tree size', [dryRun('one copy', tree), dryRun('four copies', copies)], runs);

  const tenfold = (make, count, unit) =>
    [count, 10 * count].map((n) => dryRun(`${n} ${unit}`, writeTree(join(scratch, unit + n), make(n)), SYNTHETIC_FILE));
  await growth('Unit size', tenfold(manyRoutines, 200, 'routines'), runs);
  await growth('Routine size', tenfold(longRoutine, 20, 'objects'), runs);
}

await runCommand(
  'npm run bench -- DIR [options]\n\nTimes the dry run beside ast-grep and a plain read of the files.',
  (parser) =>
    parser.demandCommand(1, 1, 'Name one folder.', 'Name one folder.').options({
      runs: wholeNumber('runs', 'How many runs to take the median of', 3),
      scale: { type: 'boolean', describe: 'Time growth instead: four copies of the tree, tenfold units and routines' },
    }),
  async ({ _: [folder], runs, scale: scaleMode }) => {
    if (runs < 1) throw new Error('--runs must be at least 1');
    const files = loadTree(folder);
    const total = (size) => files.reduce((sum, file) => sum + size(file), 0);
    const megabytes = (total(({ bytes }) => bytes.length) / 2 ** 20).toFixed(1);
    console.log(`${folder}: ${files.length} files, ${total(({ lines }) => lines)} lines, ${megabytes} MB`);
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, runs: ${runs}`);

    const scratch = mkdtempSync(join(tmpdir(), 'pasfix-bench-'));
    try {
      const tree = writeTree(join(scratch, 'tree'), files);
      if (scaleMode) return await scale(files, tree, scratch, runs);
      await wholeTree(files, tree, scratch, runs);
      await startUp(files, tree, runs);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  },
);
